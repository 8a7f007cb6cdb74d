//! `grade`.

use std::io::Read;
use std::path::PathBuf;

use automata_core::algorithm::Difference;
use automata_core::format::{Format, ReadOptions};
use automata_core::grade::{Edit, Grade, Grader, Rubric, Rule};
use itertools::Itertools;
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyString};

use super::Automaton;
use crate::Object;
use crate::arguments::{Keywords, Natural, items_of, limits_from, named, wrong_type};
use crate::call::run;
use crate::file::File;
use crate::messages::{warn, with_keyword};
use crate::words;

enum Answer<'a> {
    Automaton(&'a Automaton),
    Text(String),
    File(PathBuf),
}

#[pymethods]
impl Automaton {
    /// A `Grade` for `answer`, with this as the key: a verdict, a score and feedback for the student.
    ///
    /// `answer` is an `Automaton`, a `str` with an automaton or one expression in `syntax`, or the `Path` of such a file. A
    /// malformed one is "unreadable", and raises nothing. `require` has any of "dfa", "complete", "minimal", "automaton" and
    /// "expression", and `state_limit` is the most states that an answer may have. `split_commas` reads the JFLAP label `0,1` as
    /// "0 or 1". With `repair=False`, the student is not told what to change.
    ///
    /// >>> key = Automaton.from_regex("(0+10*1)*", syntax="textbook")
    /// >>> grade = key.grade("(0+11)*")
    /// >>> grade.verdict, grade.should_accept
    /// ('wrong', '101')
    #[pyo3(signature = (answer, require=None, *, state_limit=None, syntax="textbook", split_commas=false, repair=true, **limits))]
    #[allow(clippy::too_many_arguments, reason = "they are Python's keywords")]
    fn grade<'py>(
        &self,
        answer: &Object<'py>,
        require: Option<&Object>,
        state_limit: Option<Natural>,
        syntax: &str,
        split_commas: bool,
        repair: bool,
        limits: Option<&Keywords>,
    ) -> PyResult<Object<'py>> {
        let mut rubric = Rubric::default();
        rubric.rules = require.map(rules_from).transpose()?.unwrap_or_default();
        rubric.rules.extend(state_limit.map(|Natural(most)| Rule::StateLimit(most)));
        rubric.syntax = named(syntax)?;
        rubric.hides_repair = !repair;
        rubric.wording = with_keyword;

        let (py, answer) = (answer.py(), answer_from(answer)?);
        let limits = limits_from(limits)?;
        let grader = run(py, limits, |limits| Grader::new(&self.nfa, rubric, limits))?;
        warn(py, grader.warning())?;
        let grade = run(py, limits, |limits| {
            let mut options = ReadOptions::default().with_split_commas(split_commas);
            let source: Box<dyn Read> = match &answer {
                Answer::Automaton(answer) => return grader.grade(&answer.nfa, limits),
                Answer::Text(text) => Box::new(text.as_bytes()),
                Answer::File(path) => {
                    options.format = path.extension().and_then(|text| Format::for_extension(text.to_str()?));
                    Box::new(File::new(path))
                }
            };
            grader.grade_file(source, options, limits)
        })?;
        to_python(py, grade)
    }
}

fn rules_from(require: &Object) -> PyResult<Vec<Rule>> {
    let rule = |name: Object| named(&name.extract::<String>()?);
    if require.is_instance_of::<PyString>() {
        Ok(vec![rule(require.clone())?])
    } else {
        items_of(require, "require", rule)
    }
}

fn answer_from<'a>(answer: &'a Object) -> PyResult<Answer<'a>> {
    if let Ok(automaton) = answer.cast::<Automaton>() {
        Ok(Answer::Automaton(automaton.get()))
    } else if answer.is_instance_of::<PyString>() {
        Ok(Answer::Text(answer.extract()?))
    } else {
        answer
            .extract()
            .map(Answer::File)
            .map_err(|_| wrong_type("answer", "an Automaton, a str or a Path", answer))
    }
}

fn to_python(py: Python, grade: Grade) -> PyResult<Object> {
    let word = |word: Option<Difference>| {
        word.map(|word| words::to_python(py, &word.alphabet, &word.word)).transpose()
    };
    let edits = |edits: Vec<Edit>| {
        edits.iter().map(|edit| edit.fields().into_py_dict(py)).collect::<PyResult<Vec<_>>>()
    };
    py.import("automata_core._types")?.getattr("Grade")?.call1((
        grade.verdict.to_string(),
        f64::from(grade.score) / 100.0,
        grade.broken.iter().map(|rule| rule.name()).collect_vec(),
        word(grade.should_accept)?,
        word(grade.should_reject)?,
        grade.repair.map(edits).transpose()?,
        grade.feedback,
    ))
}

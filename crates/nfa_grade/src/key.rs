//! Reading a key. What is wrong with it is the teacher's to mend, so it goes to standard error and not into feedback.

use std::path::Path;

use anyhow::{Result, ensure};
use automata_cli::{Context, ExpressionArgs, Origin, ReadArgs};
use automata_core::algorithm::thompson;
use automata_core::grade::{Grader, Rubric};
use automata_core::regex::Regex;
use automata_core::{Diagnostic, Error, Nfa};

pub(crate) enum Key<'a> {
    File(&'a Path, &'a ReadArgs),
    /// The one expression of `-e` or `-f`.
    Arguments(&'a ExpressionArgs),
    /// An expression on a line of an assignment.
    Expression {
        text: &'a str,
        file: &'a str,
        line: u64,
    },
}

impl Key<'_> {
    /// `None` after reporting why the key is bad.
    pub(crate) fn grader(self, rubric: Rubric, context: &Context) -> Result<Option<Grader>> {
        let limits = &context.limits;
        let mut grader = None;
        let mut take_key = |key: Nfa| {
            ensure!(grader.is_none(), "this is a second key; for several problems, use --assignment");
            grader = Some(Grader::new(&key, rubric.clone(), limits)?);
            Ok(())
        };
        let mut take_read = |file: &str, line, read: automata_core::Result<(Nfa, Vec<Diagnostic>)>| {
            let warnings = read.iter().flat_map(|(_, warnings)| warnings.iter().cloned());
            let warnings = warnings.map(|warning| Error::from(warning).starting_on_line(line)).collect();
            let key = read.map(|(key, _)| key).map_err(|error| error.starting_on_line(line));
            context.visit_item(Origin { file, line: Some(line) }, key, warnings, &mut take_key)
        };

        match self {
            Key::File(path, read) => context.each_file(&[path.into()], "a key", |file, source| {
                take_read(file, 1, rubric.read_key(source, read.options_for(path), limits))
            })?,
            Key::Arguments(args) => {
                context.each_expression(&[], args, |regex| take_key(thompson(&regex, limits)?))?
            }
            Key::Expression { text, file, line } => {
                let regex =
                    Regex::parse_within(text, rubric.syntax, rubric.scope, rubric.alphabet.as_ref(), limits);
                take_read(
                    file,
                    line,
                    regex.and_then(|regex| Ok((thompson(&regex, limits)?, regex.warnings().to_vec()))),
                )?;
            }
        }
        Ok(grader.filter(|_| !context.has_failed()))
    }
}

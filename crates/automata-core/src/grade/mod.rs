//! Grading an answer against a key: a verdict, a score, and feedback that a student can act on.
//!
//! ```
//! use automata_core::grade::{Grader, Rubric, Rule, Verdict};
//! use automata_core::{Limits, Nfa, regex::Syntax};
//!
//! let (key, limits) = (Nfa::from_regex("(0+10*1)*", Syntax::Textbook)?, Limits::default());
//! let mut rubric = Rubric::default();
//! rubric.rules.push(Rule::Dfa);
//! let answer: Nfa = "even odd\n0 1\neven\n\neven 0 even\neven 1 odd\nodd 0 odd\nodd 1 even\n".parse()?;
//!
//! let grade = Grader::new(&key, rubric, &limits)?.grade(&answer, &limits)?;
//! assert_eq!((grade.verdict, grade.score), (Verdict::Wrong, 66));
//! assert_eq!(grade.repair.unwrap()[0].to_string(), "make 'even' an accept state");
//! # Ok::<(), automata_core::Error>(())
//! ```
//!
//! An answer with another language earns the greater of two marks, by words and by repair, as in Alur and others,
//! "Automated grading of DFA constructions" (2013). Each has a budget of steps, so a score is the same on every machine.

mod aligned;
mod causes;
mod findings;
mod key;
mod mark;
mod outcome;
mod repair;
mod rubric;
mod rules;
mod sentences;

use std::io::Read;

use aligned::{Aligned, respelled};
use findings::Findings;
pub use outcome::{Grade, Verdict};
pub use repair::Edit;
pub use rubric::{Rubric, Rule};

use crate::automaton::{Alphabet, Dfa, Nfa};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::format::ReadOptions;
use crate::read::AutomatonOrExpression;

/// One problem: a key and a rubric, ready for any number of answers.
#[derive(Clone, Debug)]
pub struct Grader {
    /// Minimal and complete.
    key: Dfa,
    /// That over which an expression is read. It may have characters that `key` leaves out, so that `.` is never narrowed to a dialect's key.
    alphabet: Alphabet,
    rubric: Rubric,
}

impl Grader {
    /// It is an error if the key's minimal DFA has over 100,000 states.
    ///
    /// A key over all characters, as a dialect's pattern is, is graded over those that its words have.
    pub fn new(key: &Nfa, rubric: Rubric, limits: &Limits) -> Result<Grader> {
        let minimal = key::minimal_key(key, rubric.alphabet.as_ref(), limits)?;
        let alphabet = if rubric.alphabet.is_some() { &minimal.alphabet } else { &key.alphabet }.clone();
        Ok(Grader { key: minimal, alphabet, rubric })
    }

    /// Why the problem may not be what its teacher meant, as when no answer can meet its rules.
    pub fn warning(&self) -> Option<String> {
        key::warning(&self.key, &self.rubric)
    }

    /// Grades an automaton.
    pub fn grade(&self, answer: &Nfa, limits: &Limits) -> Result<Grade> {
        self.grade_answer(&answer.clone().into(), None, limits)
    }

    /// Grades the automaton or the expression in a file. A malformed one is [`Verdict::Unreadable`], and no error.
    pub fn grade_file(&self, source: impl Read, options: ReadOptions, limits: &Limits) -> Result<Grade> {
        let bytes = rubric::read_whole(source)?;
        let read = |options| self.rubric.read(&bytes, options, Some(&self.alphabet), limits);
        let error = match read(options.clone()) {
            Ok(answer) if self.rubric.is_strict && !answer.warnings.is_empty() => {
                answer.warnings[0].clone().into()
            }
            Ok(answer) => {
                let has_commas = !answer.warnings.is_empty() && answer.nfa.alphabet.find(",").is_some();
                let split = has_commas.then(|| read(options.with_split_commas(true)).ok()).flatten();
                return self.grade_answer(&answer, split.map(|split| split.nfa).as_ref(), limits);
            }
            Err(limit @ Error::Limit(_)) => return Err(limit),
            Err(error) => error,
        };
        Ok(Grade::unreadable(sentences::about_error(&error, &self.key.alphabet, &self.rubric)))
    }

    fn grade_answer(
        &self,
        answer: &AutomatonOrExpression,
        with_commas_split: Option<&Nfa>,
        limits: &Limits,
    ) -> Result<Grade> {
        let Grader { key, rubric, .. } = self;
        let aligned = Aligned::new(key, answer, limits)?;
        let findings = Findings::new(&aligned, rubric, limits)?;

        let remarks = answer.warnings.iter().chain(&answer.notes);
        let mut feedback =
            remarks.map(|remark| sentences::about_place(remark, &key.alphabet, rubric)).collect();
        findings.explain(&mut feedback, &aligned, with_commas_split, rubric, limits)?;
        // A second reading or a guess that failed may have been canceled.
        limits.check_canceled()?;

        Ok(Grade {
            verdict: if findings.score() == 100 { Verdict::Right } else { Verdict::Wrong },
            score: findings.score(),
            broken: findings.violations.rules,
            should_accept: findings.should_accept.map(|word| respelled(&word, &key.alphabet)),
            should_reject: findings.should_reject.map(|word| respelled(&word, &answer.nfa.alphabet)),
            repair: findings.repair.map(|repair| repair.edits),
            feedback,
        })
    }
}

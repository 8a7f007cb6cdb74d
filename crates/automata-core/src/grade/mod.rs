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
//! "Automated grading of DFA constructions" (2013). Each has a budget of steps and not of time, so it is the same on every machine.

mod aligned;
mod causes;
mod findings;
mod key;
mod mark;
mod outcome;
mod readings;
mod repair;
mod rubric;
mod rules;
mod sentences;

use std::io::Read;

use aligned::{Aligned, respelled};
use findings::Findings;
use key::Key;
pub use outcome::{Grade, Verdict};
use readings::Reading;
pub use repair::Edit;
pub use rubric::{Rubric, Rule};

use crate::automaton::Nfa;
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::format::ReadOptions;
use crate::read::AutomatonOrExpression;

/// One problem: a key and a rubric, ready for any number of answers.
#[derive(Clone, Debug)]
pub struct Grader {
    key: Key,
    rubric: Rubric,
}

impl Grader {
    /// It is an error if the key's minimal DFA has over 100,000 states.
    ///
    /// A key over all characters, as a dialect's pattern is, is graded over those that its words have.
    pub fn new(key: &Nfa, rubric: Rubric, limits: &Limits) -> Result<Grader> {
        Ok(Grader { key: Key::new(key, rubric.alphabet.as_ref(), limits)?, rubric })
    }

    /// Why the problem may not be what its teacher meant, as when no answer can meet its rules.
    pub fn warning(&self) -> Option<String> {
        self.key.warning(&self.rubric)
    }

    /// Grades an automaton.
    pub fn grade(&self, answer: &Nfa, limits: &Limits) -> Result<Grade> {
        self.grade_answer(&answer.clone().into(), &[], limits)
    }

    /// Grades the automaton or the expression in a file. A malformed one is [`Verdict::Unreadable`], and no error.
    pub fn grade_file(&self, source: impl Read, options: ReadOptions, limits: &Limits) -> Result<Grade> {
        let Grader { key, rubric } = self;
        let bytes = rubric::read_whole(source)?;
        let read = |options| rubric.read(&bytes, options, Some(&key.reading_alphabet), limits);
        let error = match read(options.clone()) {
            Ok(answer) if rubric.is_strict && !answer.warnings.is_empty() => {
                answer.warnings[0].clone().into()
            }
            Ok(answer) => {
                let readings = match &answer.line {
                    Some(line) => readings::of_expression(line, &key.reading_alphabet, rubric, limits),
                    None => Vec::from_iter(readings::of_commas(&answer, || {
                        read(options.with_split_commas(true)).ok()
                    })),
                };
                return self.grade_answer(&answer, &readings, limits);
            }
            Err(limit @ Error::Limit(_)) => return Err(limit),
            Err(error) => error,
        };
        Ok(Grade::unreadable(sentences::about_error(&error, &key.dfa.alphabet, rubric)))
    }

    fn grade_answer(
        &self,
        answer: &AutomatonOrExpression,
        readings: &[Reading],
        limits: &Limits,
    ) -> Result<Grade> {
        let Grader { key, rubric } = self;
        let aligned = Aligned::new(&key.dfa, answer, limits)?;
        let has_foreign_symbols = !aligned.foreign_labels().is_empty();
        let wider_key = key.over_all_characters.as_ref().filter(|_| has_foreign_symbols);
        let widened = wider_key.map(|key| Aligned::new(key, answer, limits)).transpose()?;
        let findings = Findings::new(&aligned, widened.as_ref(), readings, rubric, limits)?;

        let remarks = answer.warnings.iter().chain(&answer.notes);
        let mut feedback =
            remarks.map(|remark| sentences::about_place(remark, &key.dfa.alphabet, rubric)).collect();
        findings.explain(&mut feedback, &aligned, rubric, limits)?;
        // Another reading, a guess or the counting of words may have ended early because it was canceled.
        limits.check_canceled()?;

        let is_right = findings.score() == 100;
        let may_be_misread =
            !answer.warnings.is_empty() || has_foreign_symbols || findings.misreading.is_some();
        Ok(Grade {
            verdict: if is_right { Verdict::Right } else { Verdict::Wrong },
            score: findings.score(),
            needs_review: !is_right && may_be_misread,
            broken: findings.violations.rules,
            should_accept: findings.should_accept.map(|word| respelled(&word, &key.dfa.alphabet)),
            should_reject: findings.should_reject.map(|word| respelled(&word, &answer.nfa.alphabet)),
            repair: findings.repair.map(|repair| repair.edits),
            feedback,
        })
    }
}

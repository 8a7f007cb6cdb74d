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
mod feedback;
mod mark;
mod outcome;
mod repair;
mod rubric;
mod rules;

use std::io::Read;

use aligned::{Aligned, respelled};
use itertools::Itertools;
use mark::Mark;
pub use outcome::{Grade, Verdict};
pub use repair::Edit;
pub use rubric::{Rubric, Rule};

use crate::algorithm::{Completion, Side, minimal_dfa};
use crate::automaton::{Alphabet, Dfa, Nfa};
use crate::base::budget::Budget;
use crate::base::error::{Error, Limit, Result};
use crate::base::limits::Limits;
use crate::format::ReadOptions;
use crate::machinery::common_alphabet::on_wider_alphabet;
use crate::read::AutomatonOrExpression;

/// Grading takes time in the size of the key's minimal DFA for each answer, and a larger one may take minutes to refuse.
const MAX_KEY_STATES: u64 = 100_000;

/// For a word that should be accepted, once one is known that should be rejected. Only that search can blow up.
const SECOND_WORD_BUDGET: Budget = Budget::of_steps(4_000_000);

/// One problem: a key and a rubric, ready for any number of answers.
#[derive(Clone, Debug)]
pub struct Grader {
    /// Minimal and complete.
    key: Dfa,
    rubric: Rubric,
}

impl Grader {
    /// It is an error if the key's minimal DFA has over 100,000 states.
    pub fn new(key: &Nfa, rubric: Rubric, limits: &Limits) -> Result<Grader> {
        let more_symbols = rubric.alphabet.clone().unwrap_or_default();
        let (alphabet, mut graphs) = on_wider_alphabet(&[key], &more_symbols, limits)?;
        let key = Nfa::with_generated_names(alphabet, graphs.remove(0).into_owned());

        let limits = limits.with_max_states(limits.max_states.min(MAX_KEY_STATES));
        match minimal_dfa(&key, Completion::Complete, &limits) {
            Ok(key) => Ok(Grader { key, rubric }),
            Err(Error::Limit(Limit::States(MAX_KEY_STATES))) => Err(Error::Invalid(format!(
                "the DFA of this key needs more than {MAX_KEY_STATES} states, the most for grading"
            ))),
            Err(other) => Err(other),
        }
    }

    /// Grades an automaton.
    pub fn grade(&self, answer: &Nfa, limits: &Limits) -> Result<Grade> {
        self.grade_answer(&answer.clone().into(), limits)
    }

    /// Grades the automaton or the expression in a file. A malformed one is [`Verdict::Unreadable`], and no error.
    pub fn grade_file(&self, source: impl Read, options: ReadOptions, limits: &Limits) -> Result<Grade> {
        let bytes = rubric::read_whole(source)?;
        let error = match self.rubric.read(&bytes, options, Some(self.alphabet()), limits) {
            Ok(answer) if self.rubric.is_strict && !answer.warnings.is_empty() => {
                answer.warnings[0].clone().into()
            }
            Ok(answer) => return self.grade_answer(&answer, limits),
            Err(limit @ Error::Limit(_)) => return Err(limit),
            Err(error) => error,
        };
        Ok(Grade::unreadable(feedback::about_error(&error, self.alphabet(), &self.rubric)))
    }

    fn alphabet(&self) -> &Alphabet {
        &self.key.alphabet
    }

    fn grade_answer(&self, answer: &AutomatonOrExpression, limits: &Limits) -> Result<Grade> {
        let aligned = Aligned::new(&self.key, answer, limits)?;
        let should_reject = aligned.shortest_word(Side::Second, Budget::UNLIMITED, limits)?;
        let budget = if should_reject.is_some() { SECOND_WORD_BUDGET } else { Budget::UNLIMITED };
        let should_accept = aligned.shortest_word(Side::First, budget, limits)?;
        let words =
            should_accept.iter().chain(&should_reject).sorted_by_key(|word| word.word.len()).collect_vec();

        let is_equal = words.is_empty();
        let repair = if is_equal || answer.is_expression { None } else { repair::find(&aligned, limits)? };
        let mark = if is_equal { Mark::FULL } else { Mark::partial(&aligned, repair.as_ref(), limits)? };
        let repair = repair.filter(|_| !self.rubric.hides_repair);
        let violations = rules::check(&self.rubric.rules, &aligned, limits)?;

        let mut feedback = feedback::about_reading(answer, self.alphabet(), &self.rubric);
        feedback.extend(causes::about_alphabet(&aligned, is_equal, &self.rubric, limits)?);
        if !is_equal && feedback.is_empty() {
            feedback.extend(causes::about_language(&aligned, &self.rubric, limits)?);
        }
        for word in words {
            feedback.push(feedback::about_word(word, &aligned, limits)?);
        }
        feedback.extend(repair.as_ref().map(|repair| feedback::about_repair(repair, &self.rubric)));
        feedback.extend(violations.sentences);
        if !is_equal || !violations.rules.is_empty() {
            feedback.extend(feedback::about_generated_states(&answer.generated_states, &aligned));
        }
        feedback.extend(mark.caveat());

        let is_halved = !violations.rules.is_empty();
        if is_halved && mark.hundredths > 0 {
            feedback
                .push("The score is halved, since this is not the form that the problem asks for.".into());
        }
        Ok(Grade {
            verdict: if is_equal && !is_halved { Verdict::Right } else { Verdict::Wrong },
            score: if is_halved { mark.hundredths / 2 } else { mark.hundredths },
            broken: violations.rules,
            should_accept: should_accept.map(|word| respelled(&word, self.alphabet())),
            should_reject: should_reject.map(|word| respelled(&word, &answer.nfa.alphabet)),
            repair: repair.map(|repair| repair.edits),
            feedback,
        })
    }
}

//! What grading gives.

use std::fmt;

use super::{Edit, Rule};
use crate::algorithm::Difference;

/// The result for one answer.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Grade {
    /// Whether the answer is right, and if not, in what way.
    pub verdict: Verdict,
    /// In hundredths. Only a right answer gets 100.
    pub score: u8,
    /// Whether marks may have been lost to how the file was found or read, so that a teacher should look at it.
    pub needs_review: bool,
    /// The rules that the answer breaks, in order.
    pub broken: Vec<Rule>,
    /// A shortest word that only the key accepts, in its alphabet. If there is a word to reject, the search for this one
    /// has a budget.
    pub should_accept: Option<Difference>,
    /// A shortest word that only the answer accepts, in its alphabet.
    pub should_reject: Option<Difference>,
    /// A shortest list of edits that gives the key's language, if one of at most two was found.
    pub repair: Option<Vec<Edit>>,
    /// Sentences for the student, the likeliest cause first. Each is one line.
    pub feedback: Vec<String>,
}

impl Grade {
    /// For a file that cannot be graded. The `reason` is its feedback.
    #[doc(hidden)]
    pub fn unreadable(reason: impl Into<String>) -> Grade {
        Grade {
            verdict: Verdict::Unreadable,
            score: 0,
            needs_review: true,
            broken: Vec::new(),
            should_accept: None,
            should_reject: None,
            repair: None,
            feedback: vec![reason.into()],
        }
    }

    /// For a file that is not there.
    #[doc(hidden)]
    pub fn missing(reason: impl Into<String>) -> Grade {
        Grade { verdict: Verdict::Missing, ..Grade::unreadable(reason) }
    }
}

/// It displays in lowercase.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// The language is the key's, and no rule is broken.
    Right,
    /// The language is another, or a rule is broken.
    Wrong,
    /// The file holds no automaton or expression that can be graded.
    Unreadable,
    /// There is no file.
    Missing,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Verdict::Right => "right",
            Verdict::Wrong => "wrong",
            Verdict::Unreadable => "unreadable",
            Verdict::Missing => "missing",
        })
    }
}

//! All that is found about one answer, and the order in which a student is told of it.

use itertools::Itertools;

use super::aligned::{ADDED_START, Aligned, WITHIN_LABEL};
use super::mark::Mark;
use super::readings::Reading;
use super::repair::{self, Edit, Repair};
use super::rules::{self, Violations};
use super::{Rubric, causes, sentences};
use crate::algorithm::{Difference, Side};
use crate::automaton::Form;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::limits::Limits;

/// For a word that should be accepted, once one is known that should be rejected. Only that search can blow up.
const SECOND_WORD_BUDGET: Budget = Budget::of_steps(4_000_000);

pub(super) struct Findings {
    pub(super) should_accept: Option<Difference>,
    pub(super) should_reject: Option<Difference>,
    pub(super) repair: Option<Repair>,
    pub(super) violations: Violations,
    /// How the file would have to be read to have the key's language.
    pub(super) misreading: Option<String>,
    mark: Mark,
}

impl Findings {
    /// `widened` is as for [`Mark::partial`].
    pub(super) fn new(
        aligned: &Aligned,
        widened: Option<&Aligned>,
        readings: &[Reading],
        rubric: &Rubric,
        limits: &Limits,
    ) -> Result<Findings> {
        let should_reject = aligned.shortest_word(Side::Second, Budget::UNLIMITED, limits)?;
        let budget = if should_reject.is_some() { SECOND_WORD_BUDGET } else { Budget::UNLIMITED };
        let should_accept = aligned.shortest_word(Side::First, budget, limits)?;

        let is_equal = should_accept.is_none() && should_reject.is_none();
        let has_states = aligned.provenance.form != Form::Expression;
        let repair = if !is_equal && has_states { repair::find(aligned, limits)? } else { None };
        Ok(Findings {
            should_accept,
            should_reject,
            mark: if is_equal {
                Mark::FULL
            } else {
                Mark::partial(aligned, widened, repair.as_ref(), limits)
            },
            misreading: if is_equal { None } else { causes::misreading(aligned, readings, limits) },
            repair: repair.filter(|_| !rubric.hides_repair),
            violations: rules::check(rubric, aligned, limits)?,
        })
    }

    /// In hundredths.
    pub(super) fn score(&self) -> u8 {
        if self.violations.rules.is_empty() { self.mark.hundredths } else { self.mark.hundredths / 2 }
    }

    /// Adds to `feedback`, which has what was said in reading the file.
    pub(super) fn explain(
        &self,
        feedback: &mut Vec<String>,
        aligned: &Aligned,
        rubric: &Rubric,
        limits: &Limits,
    ) -> Result<()> {
        let words = self.should_accept.iter().chain(&self.should_reject);
        let is_equal = words.clone().next().is_none();
        feedback.extend(causes::about_alphabet(aligned, is_equal));
        // What is amiss in the reading or the alphabet is the likeliest cause, and a warning may be that no state accepts.
        let is_read_cleanly = feedback.is_empty();
        let empty_language =
            (is_read_cleanly && !is_equal).then(|| causes::about_empty_language(aligned)).flatten();
        let repair = self.repair.as_ref().filter(|repair| can_be_drawn(repair, aligned));
        let is_one_slip = is_read_cleanly
            && empty_language.is_none()
            && repair.is_some_and(|repair| repair.edits.len() == 1);
        feedback.extend(empty_language);
        if is_equal && !self.violations.rules.is_empty() {
            feedback.push("The language is right.".into());
        }

        // One slip is likelier than a misunderstanding.
        let cause = if is_equal || rubric.hides_repair || is_one_slip {
            None
        } else {
            self.misreading.clone().or_else(|| causes::whole_cause(aligned, limits))
        };
        let repair = repair.filter(|_| cause.is_none());
        feedback.extend(cause);
        for word in words.sorted_by_key(|word| word.word.len()) {
            feedback.push(sentences::about_word(word, aligned, limits)?);
        }
        feedback.extend(repair.map(|repair| sentences::about_repair(repair, rubric)));

        feedback.extend_from_slice(&self.violations.sentences);
        feedback.extend(self.mark.caveat());
        if self.score() < self.mark.hundredths {
            feedback
                .push("The score is halved, since this is not the form that the problem asks for.".into());
        }
        Ok(())
    }
}

/// The edits of a grammar's automaton do not say which rule to change, and a state that reading has added is not in the student's drawing.
fn can_be_drawn(repair: &Repair, aligned: &Aligned) -> bool {
    aligned.provenance.form == Form::Automaton
        && repair
            .edits
            .iter()
            .flat_map(Edit::fields)
            .all(|(_, name)| ![ADDED_START, WITHIN_LABEL].contains(&name))
}

//! The fewest edits, up to two, that give an answer the key's language.
//!
//! Some edit of a repair must touch the run on any word that the answer gets wrong, and edits can be made in any order. So
//! the search takes such a word, tries each edit along its run, and goes on from there. A draft is first run on the words
//! that have refuted earlier ones, which settles nearly all. Only one that passes them is compared with the key.
//!
//! An edit on a set of characters is on the part of it that the key tells apart.

mod draft;
mod edit;

use draft::{Draft, States, members};
use edit::Change;
pub use edit::Edit;
use hashbrown::HashSet;

use super::aligned::Aligned;
use crate::automaton::{Graph, NONE, target_on};
use crate::base::budget::{Budget, Meter, Stop};
use crate::base::error::Result;
use crate::base::limits::Limits;

const MAX_EDITS: usize = 2;

/// About a second. A step is one state of a run on one symbol. Where the key's language is that of some 12 states over two
/// symbols, the costliest search of such an answer that we could make takes a third of these.
const BUDGET: Budget = Budget::of_steps(200_000_000);
const STEPS_PER_RUN: usize = 8;
const STEPS_PER_PAIR: usize = 200;

/// The most states times symbols, so that a file with a huge alphabet needs no huge table.
const MAX_DRAFT_SIZE: usize = 1 << 20;

pub(super) struct Repair {
    pub(super) edits: Vec<Edit>,
    /// Whether they give a DFA.
    pub(super) is_deterministic: bool,
}

/// Of the shortest repairs, the likeliest to be what the student meant. The answer's language is not the key's.
pub(super) fn find(aligned: &Aligned, limits: &Limits) -> Result<Option<Repair>> {
    let (key, answer) = (&aligned.key.graph, &aligned.answer);
    let (state_count, label_count) = (answer.states().len(), answer.alphabet.len());
    if state_count > States::BITS as usize || state_count * label_count > MAX_DRAFT_SIZE {
        return Ok(None);
    }

    let draft = Draft::new(&answer.graph, label_count);
    let meter = Meter::new(BUDGET, limits);
    let mut search = Search { key, draft, edits: Vec::new(), tests: Vec::new(), best: None, meter };
    for edit_count in 1..=MAX_EDITS {
        match search.extend(edit_count) {
            Ok(()) if search.best.is_none() => {}
            Ok(()) | Err(Stop::OverBudget) => break,
            Err(Stop::Limit(limit)) => return Err(limit.into()),
        }
    }

    let name = |state: usize| answer.names.get(state as u32).into_owned();
    let text = |symbol: usize| answer.alphabet.iter().nth(symbol).unwrap_or_default().to_owned();
    Ok(search.best.map(|(oddness, edits)| Repair {
        edits: edits.into_iter().map(|edit| edit.named(name, text)).collect(),
        is_deterministic: !oddness.is_nondeterministic,
    }))
}

/// A word, and the key's verdict on it.
#[derive(Clone)]
struct Test {
    word: Vec<usize>,
    should_accept: bool,
}

/// How unlikely it is that a student meant a draft. The first field weighs most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Oddness {
    is_nondeterministic: bool,
    gap_count: usize,
    of_edits: usize,
}

struct Search<'a> {
    key: &'a Graph,
    /// The answer after `edits`.
    draft: Draft,
    edits: Vec<Change>,
    /// The one that last refuted a draft comes first.
    tests: Vec<Test>,
    best: Option<(Oddness, Vec<Change>)>,
    meter: Meter<'a>,
}

impl Search<'_> {
    /// Tries each way to finish the draft with so many more edits. No shorter repair exists.
    fn extend(&mut self, edits_left: usize) -> Result<(), Stop> {
        if edits_left == 0 {
            return self.judge();
        }
        if self.passes_tests()? {
            self.is_equivalent()?;
        }
        let guide = self.tests[0].clone();

        // For each symbol, the states in which the run reads it.
        let mut sources = vec![0; self.draft.epsilon + 1];
        self.meter.spend(sources.len() + guide.word.len())?;
        let mut states = self.draft.start_states();
        for &symbol in &guide.word {
            sources[symbol] |= states;
            sources[self.draft.epsilon] |= states;
            states = self.draft.step(states, symbol);
        }
        sources[self.draft.epsilon] |= states;

        if guide.should_accept {
            members(states).try_for_each(|state| self.try_edit(Change::Accept { state }, edits_left))?;
        } else {
            let mut accepting = members(states & self.draft.accepting);
            accepting.try_for_each(|state| self.try_edit(Change::Reject { state }, edits_left))?;
        }
        let mut other_states = members(self.draft.all_states() & !(1 << self.draft.start));
        other_states.try_for_each(|state| self.try_edit(Change::Start { state }, edits_left))?;
        for (symbol, states) in sources.into_iter().enumerate() {
            members(states).try_for_each(|from| self.try_transitions(from, symbol, &guide, edits_left))?;
        }
        Ok(())
    }

    /// Tries the edits of `from` on `symbol` that can help with `guide`: those that add a target, or else those that remove one.
    fn try_transitions(
        &mut self,
        from: usize,
        symbol: usize,
        guide: &Test,
        edits_left: usize,
    ) -> Result<(), Stop> {
        let present = self.draft.targets(from, symbol);
        let absent = self.draft.all_states() & !present;
        let (helpful, others) = if guide.should_accept { (absent, present) } else { (present, absent) };

        for to in members(helpful) {
            let edit = if guide.should_accept {
                Change::Add { from, symbol, to }
            } else {
                Change::Remove { from, symbol, to }
            };
            // The other half of a redirection works against the guide, so if this edit alone fails it, they all do.
            if edits_left == 1 && !self.with_edit(edit, |search| search.passes(guide))? {
                continue;
            }
            self.try_edit(edit, edits_left)?;
            for other in members(others) {
                let (to, new_to) = if guide.should_accept { (other, to) } else { (to, other) };
                self.try_edit(Change::Redirect { from, symbol, to, new_to }, edits_left)?;
            }
        }
        Ok(())
    }

    fn try_edit(&mut self, edit: Change, edits_left: usize) -> Result<(), Stop> {
        self.with_edit(edit, |search| search.extend(edits_left - 1))
    }

    fn with_edit<T>(&mut self, edit: Change, job: impl FnOnce(&mut Self) -> T) -> T {
        let undo = self.draft.apply(edit);
        self.edits.push(edit);
        let result = job(self);
        self.edits.pop();
        self.draft.apply(undo);
        result
    }

    /// Keeps the edits if they are the best repair so far.
    fn judge(&mut self) -> Result<(), Stop> {
        if !self.passes_tests()? {
            return Ok(());
        }
        self.meter.spend(self.draft.size())?;
        let oddness = self.oddness();
        if self.best.as_ref().is_none_or(|(best, _)| oddness < *best) && self.is_equivalent()? {
            self.best = Some((oddness, self.edits.clone()));
        }
        Ok(())
    }

    fn oddness(&self) -> Oddness {
        let of_edit = |edit: &Change| match *edit {
            Change::Accept { .. } | Change::Reject { .. } => 0,
            Change::Add { symbol, .. } if symbol == self.draft.epsilon => 4,
            Change::Add { .. } | Change::Remove { .. } => 1,
            Change::Redirect { .. } => 2,
            Change::Start { .. } => 3,
        };
        let is_deterministic = self.draft.is_deterministic();
        Oddness {
            is_nondeterministic: !is_deterministic,
            gap_count: if is_deterministic { self.draft.gap_count() } else { 0 },
            of_edits: self.edits.iter().map(of_edit).sum(),
        }
    }

    fn passes(&self, test: &Test) -> Result<bool, Stop> {
        let (mut states, mut steps) = (self.draft.start_states(), STEPS_PER_RUN);
        for &symbol in &test.word {
            steps += 1 + states.count_ones() as usize;
            states = self.draft.step(states, symbol);
        }
        self.meter.spend(steps)?;
        Ok((states & self.draft.accepting != 0) == test.should_accept)
    }

    /// If not, the test that it fails becomes the first.
    fn passes_tests(&mut self) -> Result<bool, Stop> {
        for index in 0..self.tests.len() {
            if !self.passes(&self.tests[index])? {
                self.tests[..=index].rotate_right(1);
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether the draft has the key's language. If not, a shortest word that shows it becomes the first test.
    fn is_equivalent(&mut self) -> Result<bool, Stop> {
        // Each pair of a state of the key, or `NONE`, and states of the draft; the index of the pair before it; and the symbol between.
        let start = (self.key.start, self.draft.start_states());
        let (mut queue, mut seen) = (vec![(start, 0, 0)], HashSet::<_>::from([start]));
        for mut index in 0.. {
            let Some(&((state, states), ..)) = queue.get(index) else { break };
            let should_accept = state != NONE && self.key.accepts(state);
            if should_accept != (states & self.draft.accepting != 0) {
                let mut word = Vec::new();
                while index > 0 {
                    let (_, previous, symbol) = queue[index];
                    word.push(symbol);
                    index = previous;
                }
                word.reverse();
                self.tests.insert(0, Test { word, should_accept });
                return Ok(false);
            }

            self.meter.spend(STEPS_PER_PAIR * self.draft.epsilon)?;
            let key_row = if state == NONE { &[] } else { self.key.delta.row(state) };
            for symbol in 0..self.draft.epsilon {
                let pair =
                    (target_on(key_row, symbol as u32).unwrap_or(NONE), self.draft.step(states, symbol));
                if seen.insert(pair) {
                    queue.push((pair, index, symbol));
                }
            }
        }
        Ok(true)
    }
}

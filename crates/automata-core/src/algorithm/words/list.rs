//! Listing words in order, without determinizing, after Ackerman and Shallit (2007).
//!
//! For each length, a depth-first walk over sets of states keeps only the states that can accept after
//! exactly the symbols that remain. So every branch ends in a word, and each word comes once.

use std::cmp::Reverse;
use std::ops::RangeInclusive;

use super::Lengths;
use super::layers::Layers;
use crate::automaton::{Alphabet, Edge, Graph, Nfa, Symbol};
use crate::base::error::{Limit, Result};
use crate::base::limits::Limits;
use crate::machinery::contract::contract;
use crate::machinery::state_set::StateSet;
use crate::machinery::trim::trimmed;

/// An edge that is still to be taken. One on a set is taken once for each character.
#[derive(Clone, Copy)]
struct Choice {
    /// The next character of a set, or the first of a symbol's text; `None` if the alphabet has no sets. Choices
    /// are ordered by this first, so that the characters of different sets interleave.
    character: Option<char>,
    /// 0 for a character of a set, which goes before the multi-character symbols that start with it.
    rank: u32,
    edge: Edge,
}

impl Choice {
    fn new(edge: Edge, alphabet: &Alphabet) -> Choice {
        if let Some(chars) = alphabet.set(edge.label) {
            return Choice { character: chars.chars().next(), rank: 0, edge };
        }
        let character =
            if alphabet.has_sets() { alphabet.text(Symbol::new(edge.label)).chars().next() } else { None };
        Choice { character, rank: edge.label + 1, edge }
    }

    fn order(&self) -> (Option<char>, u32) {
        (self.character, self.rank)
    }
}

/// A lazy iterator over the accepted words, by length and then in the order of symbols and characters.
///
/// ```
/// use automata_core::{Nfa, algorithm::{Lengths, Words}};
///
/// let nfa: Nfa = "p q\na b\np\nq\np a p\np b p\np b q\n".parse()?;
/// let words = Words::new(&nfa, Lengths::Any, &Default::default()).strings();
/// assert_eq!(words.take(3).collect::<Result<Vec<_>, _>>()?, ["b", "ab", "bb"]);
/// # Ok::<(), automata_core::Error>(())
/// ```
pub struct Words {
    alphabet: Alphabet,
    graph: Graph,
    layers: Layers,
    limits: Limits,
    /// The lengths after the current one; `None` once there are no more words.
    later_lengths: Option<RangeInclusive<usize>>,
    length: usize,
    word: Vec<Symbol>,
    /// The stack of the walk. It has a level for each symbol of `word`, sorted with the least choice last.
    choices: Vec<Choice>,
    /// Where each level begins in `choices`.
    level_starts: Vec<usize>,
    /// The states that `word` leads to, before their ε-closure.
    states: StateSet,
}

impl Words {
    /// The words of `nfa` that have one of `lengths`.
    pub fn new(nfa: &Nfa, lengths: Lengths, limits: &Limits) -> Words {
        let graph = contract(&trimmed(&nfa.graph)).into_owned();
        Words {
            alphabet: nfa.alphabet.clone(),
            layers: Layers::new(&graph),
            limits: *limits,
            later_lengths: Some(lengths.range()),
            length: 0,
            word: Vec::new(),
            choices: Vec::new(),
            level_starts: Vec::new(),
            states: StateSet::new(graph.state_count()),
            graph,
        }
    }

    /// The words as text.
    pub fn strings(self) -> impl Iterator<Item = Result<String>> {
        let alphabet = self.alphabet.clone();
        self.map(move |word| Ok(alphabet.spell_word(&word?)))
    }

    /// Moves to the next length that has a word, and says whether there is one.
    fn next_length(&mut self) -> Result<bool, Limit> {
        while let Some(length) = self.later_lengths.as_mut().and_then(Iterator::next) {
            self.layers.extend_to(length, &mut self.states, &self.limits)?;
            let layer = self.layers.get(length);
            if layer.is_empty() {
                self.later_lengths = None;
            } else if layer.binary_search(&self.graph.start).is_ok() {
                // Too long a word is refused at once, and not when the walk has filled the memory.
                self.limits.check_memory(length.saturating_mul(size_of::<(Symbol, Symbol, usize)>()))?;
                self.length = length;
                self.word.clear();
                self.states.assign([self.graph.start]);
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Adds a level with the ways to go on from `states`.
    fn push_level(&mut self) -> Result<(), Limit> {
        let remaining = self.length - self.word.len();
        let accepts_after = |state, length| self.layers.get(length).binary_search(&state).is_ok();
        self.states.close_within(&self.graph, |state| accepts_after(state, remaining));
        let edges = self.states.members().iter().flat_map(|&state| self.graph.delta.symbol_edges(state));
        let useful = edges.filter(|edge| accepts_after(edge.target, remaining - 1));

        let level_start = self.choices.len();
        self.level_starts.push(level_start);
        self.choices.extend(useful.map(|&edge| Choice::new(edge, &self.alphabet)));
        self.choices[level_start..].sort_unstable_by_key(|choice| Reverse(choice.order()));
        self.limits.check_memory(self.layers.memory() + size_of_val(&self.choices[..]))
    }

    /// Backtracks to the deepest level that has a choice left, and ends `word` with its least symbol. Says
    /// whether there was such a level.
    fn take_next_symbol(&mut self) -> bool {
        while let Some(&level_start) = self.level_starts.last() {
            let level = &self.choices[level_start..];
            let Some(&least) = level.last() else {
                self.level_starts.pop();
                continue;
            };
            // All edges on the least symbol are taken together.
            let taken_start = level_start + level.partition_point(|other| other.order() > least.order());
            self.states.assign(self.choices[taken_start..].iter().map(|choice| choice.edge.target));

            let label = least.edge.label;
            let set = self.alphabet.set(label);
            self.word.truncate(self.level_starts.len() - 1);
            self.word.push(Symbol { label, character: set.and(least.character) });

            let next_in_set = set.and_then(|chars| chars.first_from((least.character?..=char::MAX).nth(1)?));
            match next_in_set {
                Some(next) => self.requeue(level_start, taken_start, next),
                None => self.choices.truncate(taken_start),
            }
            return true;
        }
        false
    }

    /// Gives the choices from `taken_start` on the character `next`, and sorts them back into their level.
    fn requeue(&mut self, level_start: usize, taken_start: usize, next: char) {
        let taken_count = self.choices.len() - taken_start;
        for choice in &mut self.choices[taken_start..] {
            choice.character = Some(next);
        }

        let others = &self.choices[level_start..taken_start];
        let new_start = level_start + others.partition_point(|other| other.character >= Some(next));
        self.choices[new_start..].rotate_right(taken_count);
    }

    fn next_word(&mut self) -> Result<Option<Vec<Symbol>>, Limit> {
        if !self.take_next_symbol() && !self.next_length()? {
            return Ok(None);
        }
        while self.word.len() < self.length {
            self.limits.check_canceled()?;
            self.push_level()?;
            self.take_next_symbol();
        }
        Ok(Some(self.word.clone()))
    }
}

impl Iterator for Words {
    type Item = Result<Vec<Symbol>>;

    fn next(&mut self) -> Option<Self::Item> {
        let word = self.next_word();
        if word.is_err() {
            // An error is the last item.
            self.later_lengths = None;
            self.level_starts.clear();
        }
        word.map_err(Into::into).transpose()
    }
}

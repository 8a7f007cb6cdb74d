//! The tables of a matcher.
//!
//! State 0 is dead, and the useful states of the DFA follow it. Class 0 holds the characters that lead only to
//! state 0, and the symbol classes on useful edges follow it.

use itertools::Itertools;

use crate::automaton::{CharSet, Dfa};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::base::quoting::quoted;
use crate::machinery::symbol_classes::SymbolClasses;
use crate::machinery::trim::trimmed;

const DEAD_STATE: u32 = 0;
const DEAD_CLASS: u32 = 0;

/// The first code point beyond ASCII.
const ASCII_END: u32 = 128;

/// The most ranges of a class that its comment shows.
const MAX_SHOWN_RANGES: usize = 6;

/// Each has a bit in a mask of one byte.
const MAX_LOOPING_STATES: usize = u8::BITS as usize;

/// After its targets, a record says whether the state accepts, and has its loop bit.
const EXTRA_RECORD_FIELDS: usize = 2;

pub(super) struct Tables {
    /// The characters of each class. Those of the dead class are not listed.
    classes: Vec<CharSet>,
    /// The class of each ASCII character.
    pub(super) ascii_classes: Vec<u32>,
    /// Beyond ASCII, where each range of one class begins, and that class.
    pub(super) range_starts: Vec<u32>,
    pub(super) range_classes: Vec<u32>,
    /// The targets, with a row for each state and a column for each class.
    pub(super) next: Vec<u32>,
    /// 1 or 0 for each state.
    pub(super) accepting: Vec<u32>,
    pub(super) start: u32,
    /// The states with loops on the most ASCII characters. The C matcher skips over runs of those characters.
    looping_states: Vec<usize>,
}

impl Tables {
    pub(super) fn new(dfa: &Dfa, limits: &Limits) -> Result<Tables> {
        let useful = trimmed(&dfa.graph);
        let (symbol_classes, graph) = SymbolClasses::compress(&useful, dfa.alphabet.len());

        let mut classes = vec![CharSet::default()];
        let mut column_of_label = vec![DEAD_CLASS as usize; symbol_classes.len()];
        for label in graph.delta.edges().iter().map(|edge| edge.label).unique().sorted() {
            column_of_label[label as usize] = classes.len();
            classes.push(characters(dfa, &symbol_classes, label)?);
        }

        let cell_count = (graph.state_count() + 1).saturating_mul(classes.len());
        // The records are built beside `next`, so a cell takes 8 bytes, like an edge.
        limits.check_graph(0, cell_count.saturating_add(EXTRA_RECORD_FIELDS * graph.state_count()), 0)?;
        let mut next = vec![DEAD_STATE; cell_count];
        for (source, edge) in graph.delta.iter() {
            let row = (source as usize + 1) * classes.len();
            next[row + column_of_label[edge.label as usize]] = edge.target + 1;
        }
        let accepting = [false].iter().chain(&graph.accepting).map(|&accepts| u32::from(accepts)).collect();

        let ranges = class_ranges(&classes);
        let index_of = |code: u32| ranges.partition_point(|range| range.start <= code) - 1;
        let beyond_ascii = &ranges[index_of(ASCII_END)..];

        let mut tables = Tables {
            classes,
            ascii_classes: (0..ASCII_END).map(|code| ranges[index_of(code)].class).collect(),
            range_starts: beyond_ascii.iter().map(|range| range.start.max(ASCII_END)).collect(),
            range_classes: beyond_ascii.iter().map(|range| range.class).collect(),
            next,
            accepting,
            start: graph.start + 1,
            looping_states: Vec::new(),
        };
        tables.looping_states = tables.states_with_widest_loops();
        Ok(tables)
    }

    pub(super) fn state_count(&self) -> usize {
        self.accepting.len()
    }

    pub(super) fn class_count(&self) -> usize {
        self.classes.len()
    }

    pub(super) fn reads_beyond_ascii(&self) -> bool {
        self.range_classes.iter().any(|&class| class != DEAD_CLASS)
    }

    pub(super) fn has_looping_states(&self) -> bool {
        !self.looping_states.is_empty()
    }

    fn has_loop(&self, state: usize, class: u32) -> bool {
        self.next[state * self.class_count() + class as usize] as usize == state
    }

    fn states_with_widest_loops(&self) -> Vec<usize> {
        let width = |state| self.ascii_classes.iter().filter(|&&class| self.has_loop(state, class)).count();
        let live_states = 1..self.state_count();
        let loops = live_states.map(|state| (width(state), state)).filter(|&(width, _)| width > 0);
        loops.k_largest(MAX_LOOPING_STATES).map(|(_, state)| state).collect()
    }

    /// For each ASCII character, the loop bits of the states that have a loop on it.
    pub(super) fn loop_masks(&self) -> Vec<u32> {
        let mask = |&class: &u32| {
            let indexes = self.looping_states.iter().positions(|&state| self.has_loop(state, class));
            indexes.fold(0, |mask, index| mask | 1 << index)
        };
        self.ascii_classes.iter().map(mask).collect()
    }

    /// The C matcher's one table, which its template calls `@lines`. A state goes by the offset of its record,
    /// which saves a multiplication for each character.
    pub(super) fn records(&self) -> Vec<u32> {
        let mut records = Vec::new();
        for (state, targets) in self.next.chunks(self.class_count()).enumerate() {
            let loop_bit = match self.looping_states.iter().position(|&looping| looping == state) {
                Some(index) => 1 << index,
                None => 0,
            };
            records.extend(targets.iter().map(|&target| self.record_offset(target)));
            records.extend([self.accepting[state], loop_bit]);
        }
        records
    }

    pub(super) fn record_length(&self) -> usize {
        self.class_count() + EXTRA_RECORD_FIELDS
    }

    pub(super) fn record_offset(&self, state: u32) -> u32 {
        state * self.record_length() as u32
    }

    /// The characters of `class`, for a comment. Only letters and digits stand as they are, so none can end it.
    pub(super) fn description(&self, class: usize) -> String {
        if class == DEAD_CLASS as usize {
            return "any other".into();
        }
        let shown = |c: char| {
            if c.is_ascii_alphanumeric() { c.to_string() } else { format!("U+{:04X}", u32::from(c)) }
        };

        let chars = &self.classes[class];
        let mut pieces = Vec::new();
        for range in chars.ranges().take(MAX_SHOWN_RANGES) {
            let (first, last) = range.into_inner();
            pieces.push(if first == last {
                shown(first)
            } else {
                format!("{}-{}", shown(first), shown(last))
            });
        }
        if chars.ranges().len() > MAX_SHOWN_RANGES {
            pieces.push("...".into());
        }
        pieces.join(" ")
    }
}

/// The characters of a symbol class. It is an error if the class has a multi-character symbol.
fn characters(dfa: &Dfa, symbol_classes: &SymbolClasses, class: u32) -> Result<CharSet> {
    let is_multi_character = |&symbol: &u32| dfa.alphabet.chars([symbol]).is_empty();
    if let Some(symbol) = symbol_classes.symbols(class).find(is_multi_character) {
        let symbol = quoted(dfa.label_text(symbol).unwrap_or_default());
        return Err(Error::Invalid(format!(
            "the code reads characters, and knows no symbol {symbol}; make it a character by renaming it"
        )));
    }
    Ok(dfa.alphabet.chars(symbol_classes.symbols(class)))
}

/// Code points of one class, from `start` up to the start of the next range.
struct ClassRange {
    start: u32,
    class: u32,
}

/// All code points from 0 on, as ranges in increasing order.
fn class_ranges(classes: &[CharSet]) -> Vec<ClassRange> {
    // The strings of Python and JavaScript may hold surrogates. They belong to the dead class, so a range that
    // spans them is cut in two.
    let around_surrogates =
        ['\0'..='\u{d7ff}', '\u{e000}'..=char::MAX].map(|range| CharSet::from_iter([range]));
    let mut listed = Vec::new();
    for (chars, class) in classes.iter().zip(0..) {
        for half in &around_surrogates {
            for range in chars.intersection(half).ranges() {
                listed.push((u32::from(*range.start()), u32::from(*range.end()), class));
            }
        }
    }
    listed.sort_unstable();

    // A dead range follows each listed one, and is taken back if it turns out to be empty.
    let mut ranges = vec![ClassRange { start: 0, class: DEAD_CLASS }];
    for (first, last, class) in listed {
        ranges.pop_if(|dead| dead.start == first);
        ranges.push(ClassRange { start: first, class });
        ranges.push(ClassRange { start: last + 1, class: DEAD_CLASS });
    }
    ranges
}

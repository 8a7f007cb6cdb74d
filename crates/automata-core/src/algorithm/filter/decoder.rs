//! Decoding the bytes of a line into the symbol classes of its word.
//!
//! The decoder is a DFA over bytes, whose states are called *nodes* to tell them from those of the automaton.
//! There is one decoder for the whole automaton, so a set costs its ranges once, and not at every edge.
//!
//! A symbol is one character in UTF-8. If the alphabet has a multi-character symbol, a line is like
//! `open read \x20 close` instead: blanks separate the symbols, and a symbol ends only at the next blank.

use std::ops::RangeInclusive;

use hashbrown::HashMap;
use itertools::Itertools;
use regex_syntax::utf8::Utf8Sequences;

use crate::algorithm::minimal_dfa::minimal_dfa_of;
use crate::algorithm::minimize::Completion;
use crate::automaton::{Alphabet, CharSet, DeltaBuilder, Edge, Graph, Symbol, target_on};
use crate::base::error::Limit;
use crate::base::limits::Limits;
use crate::base::memory::in_vector;
use crate::base::text::is_unprintable;
use crate::machinery::symbol_classes::SymbolClasses;

/// The labels below this are bytes. The label of a symbol class is this plus its number.
const FIRST_CLASS_LABEL: u32 = 256;

/// The start node, which is also the node after each symbol.
pub(super) const BETWEEN_SYMBOLS: u32 = 0;

/// The byte-order mark. No later character is unprintable.
const LAST_UNPRINTABLE: char = '\u{feff}';

/// What a byte does.
pub(super) enum Step {
    /// It ends no symbol, and leads to this node.
    Continue(u32),
    /// It ends a symbol of this class, and leads to `BETWEEN_SYMBOLS`.
    Symbol(u32),
    /// It shows that the line is no word over the alphabet.
    Invalid,
}

#[derive(Clone)]
pub(super) struct SymbolDecoder {
    /// The minimal DFA of the bytes of each symbol followed by the label of its class.
    graph: Graph,
    /// Whether blanks separate the symbols.
    is_spaced: bool,
}

impl SymbolDecoder {
    pub(super) fn new(
        alphabet: &Alphabet,
        classes: &SymbolClasses,
        limits: &Limits,
    ) -> Result<SymbolDecoder, Limit> {
        let is_spaced = alphabet.has_multi_character_symbol();
        let mut nfa = SpellingNfa::new(classes.len());
        for class in 0..classes.len() as u32 {
            nfa.add_class_edge(class);

            let mut chars = alphabet.chars(classes.symbols(class));
            if is_spaced {
                // Between blanks, a blank or a control character is written as an escape.
                let escaped = unprintable_members(&chars);
                let members = escaped.chars().filter_map(|c| alphabet.find(c.encode_utf8(&mut [0; 4])));
                let plain = classes.symbols(class).filter(|&label| alphabet.set(label).is_none());
                for symbol in members.chain(plain.map(Symbol::new)) {
                    nfa.add_text(&alphabet.spell_in_word(symbol), class);
                }
                chars = chars.minus(&escaped);
            }
            nfa.add_chars(&chars, class);

            let edge_count = nfa.delta.len();
            limits.check_graph(0, edge_count, in_vector::<Edge>(edge_count))?;
        }

        // The limit on states is about the user's automaton, so it does not apply to the decoder.
        let limits = limits.with_max_states(u64::MAX);
        let label_count = FIRST_CLASS_LABEL as usize + classes.len();
        let graph = minimal_dfa_of(&nfa.finish(), label_count, Completion::Partial, &limits)?;
        Ok(SymbolDecoder { graph, is_spaced })
    }

    /// The *byte class* of each byte: a number from 0 up, the same for bytes that act alike.
    pub(super) fn byte_classes(&self) -> [u8; 256] {
        let mut edges_on = vec![Vec::new(); FIRST_CLASS_LABEL as usize];
        for (source, edge) in self.graph.delta.iter().filter(|(_, edge)| edge.label < FIRST_CLASS_LABEL) {
            edges_on[edge.label as usize].push((source, edge.target));
        }

        let mut classes = HashMap::new();
        std::array::from_fn(|byte| {
            let ends_line = byte == usize::from(b'\n');
            let behavior = (&edges_on[byte], ends_line, self.is_separator(byte as u8));
            let new_class = classes.len() as u8;
            *classes.entry(behavior).or_insert(new_class)
        })
    }

    fn is_separator(&self, byte: u8) -> bool {
        byte == b'\n' || (self.is_spaced && matches!(byte, b' ' | b'\t'))
    }

    /// The class of the symbol whose bytes lead to `node`, if they are a whole symbol.
    fn class_at(&self, node: u32) -> Option<u32> {
        // The label of a class sorts after all bytes.
        let last_edge = self.graph.delta.row(node).last()?;
        last_edge.label.checked_sub(FIRST_CLASS_LABEL)
    }

    /// An LF is either invalid or leads to `BETWEEN_SYMBOLS`.
    #[inline]
    pub(super) fn step(&self, node: u32, byte: u8) -> Step {
        if self.is_separator(byte) {
            if node == BETWEEN_SYMBOLS {
                return Step::Continue(BETWEEN_SYMBOLS);
            }
            return self.class_at(node).map_or(Step::Invalid, Step::Symbol);
        }

        match target_on(self.graph.delta.row(node), byte.into()) {
            Some(next) if self.is_spaced => Step::Continue(next),
            Some(next) => self.class_at(next).map_or(Step::Continue(next), Step::Symbol),
            None => Step::Invalid,
        }
    }

    /// Puts the symbol classes of `line`, which ends in LF, in `classes`. Says whether it is a word at all.
    pub(super) fn decode(&self, line: &[u8], classes: &mut Vec<u32>) -> bool {
        classes.clear();
        let mut node = BETWEEN_SYMBOLS;
        for &byte in line {
            match self.step(node, byte) {
                Step::Continue(next) => node = next,
                Step::Symbol(class) => {
                    classes.push(class);
                    node = BETWEEN_SYMBOLS;
                }
                Step::Invalid => return false,
            }
        }
        true
    }
}

fn unprintable_members(chars: &CharSet) -> CharSet {
    chars.chars().take_while(|&c| c <= LAST_UNPRINTABLE).filter(|&c| is_unprintable(c)).collect()
}

/// The NFA from which the decoder is made. The bytes of a symbol lead from the start to the state of its
/// class, and from there the label of the class leads to the accept state.
struct SpellingNfa {
    delta: DeltaBuilder,
    state_count: u32,
}

impl SpellingNfa {
    const START: u32 = 0;
    const ACCEPT: u32 = 1;
    const FIRST_CLASS_STATE: u32 = 2;

    fn new(class_count: usize) -> SpellingNfa {
        SpellingNfa {
            delta: DeltaBuilder::default(),
            state_count: Self::FIRST_CLASS_STATE + class_count as u32,
        }
    }

    fn add_class_edge(&mut self, class: u32) {
        self.delta.push(Self::FIRST_CLASS_STATE + class, FIRST_CLASS_LABEL + class, Self::ACCEPT);
    }

    fn add_text(&mut self, text: &str, class: u32) {
        self.add_path(text.bytes().map(|byte| byte..=byte), class);
    }

    fn add_chars(&mut self, chars: &CharSet, class: u32) {
        for range in chars.ranges() {
            for sequence in Utf8Sequences::new(*range.start(), *range.end()) {
                self.add_path(sequence.as_slice().iter().map(|bytes| bytes.start..=bytes.end), class);
            }
        }
    }

    /// Adds a path from the start to the state of `class`, with a range of bytes for each step.
    fn add_path(&mut self, steps: impl ExactSizeIterator<Item = RangeInclusive<u8>>, class: u32) {
        let length = steps.len();
        let mut source = Self::START;
        for (index, bytes) in steps.enumerate() {
            let target = if index + 1 == length { Self::FIRST_CLASS_STATE + class } else { self.add_state() };
            for byte in bytes {
                self.delta.push(source, byte.into(), target);
            }
            source = target;
        }
    }

    fn add_state(&mut self) -> u32 {
        self.state_count += 1;
        self.state_count - 1
    }

    fn finish(self) -> Graph {
        let accepting = (0..self.state_count).map(|state| state == Self::ACCEPT).collect_vec();
        Graph { start: Self::START, delta: self.delta.finish(accepting.len()), accepting }
    }
}

//! Running one automaton on many words, by a DFA that is built as the words need it.
//!
//! A known transition costs one lookup in a table. A new one costs a step of the NFA, so the time is O(|M|·|w|) at worst.
//! When the table is full it is emptied, which bounds the memory whatever the automaton.

use std::borrow::Cow;

use crate::automaton::{Alphabet, Nfa, Symbol};
use crate::base::error::{Limit, Result};
use crate::base::limits::Limits;
use crate::machinery::contract::contract;
use crate::machinery::subsets::{Keep, Subsets};
use crate::machinery::symbol_classes::SymbolClasses;

/// The entries of the table that are no rows: a transition not yet taken, and one after which nothing is accepted.
const UNKNOWN: u32 = u32::MAX;
const DEAD: u32 = u32::MAX - 1;

/// The table and its subsets may take some bytes for any automaton, and more for each of its states and edges.
const BASE_CACHE_BYTES: usize = 16 << 20;
const CACHE_BYTES_PER_ELEMENT: usize = 32;

/// With this much, the offset of every row is far below [`DEAD`].
const MAX_CACHE_BYTES: usize = 1 << 30;

/// Says of many words in turn whether an automaton accepts them. After the first few, a symbol takes one lookup.
///
/// ```
/// use automata_core::{Nfa, algorithm::Matcher, regex::Syntax};
///
/// let nfa = Nfa::from_regex(r"\w+@\w+", Syntax::Python)?;
/// let mut matcher = Matcher::new(&nfa, &Default::default());
/// assert!(matcher.accepts_str("zoë@home")? && !matcher.accepts_str("zoë at home")?);
/// # Ok::<(), automata_core::Error>(())
/// ```
pub struct Matcher {
    alphabet: Alphabet,
    classes: SymbolClasses,
    /// The columns of the ASCII characters seen so far. A column is a symbol class, or after those, all that is not in the alphabet.
    ascii_columns: [u32; 128],
    subsets: Subsets<'static>,
    /// A row for each subset, in their order. An entry is the offset of the target's row.
    table: Vec<u32>,
    /// The offset of the start's row.
    start: u32,
    max_cache_bytes: usize,
    limits: Limits,
}

impl Matcher {
    /// Takes time linear in the size of `nfa`. No word makes it meet a limit, but it can be canceled.
    pub fn new(nfa: &Nfa, limits: &Limits) -> Matcher {
        let contracted = contract(&nfa.graph);
        let (classes, graph) = SymbolClasses::compress(&contracted, nfa.alphabet.len());

        let useful_bytes = BASE_CACHE_BYTES + CACHE_BYTES_PER_ELEMENT * graph.size();
        let unlimited = Limits::default().with_max_states(u64::MAX).with_max_memory(u64::MAX);
        Matcher {
            alphabet: nfa.alphabet.clone(),
            ascii_columns: [UNKNOWN; 128],
            subsets: Subsets::new(
                Cow::Owned(graph.into_owned()),
                classes.len(),
                Keep::Significant,
                &unlimited,
            ),
            classes,
            table: Vec::new(),
            start: UNKNOWN,
            max_cache_bytes: limits.max_memory.min(useful_bytes.min(MAX_CACHE_BYTES) as u64) as usize,
            limits: *limits,
        }
    }

    /// Whether the automaton accepts `word`, which is written as for [`Alphabet::parse_word`].
    pub fn accepts_str(&mut self, word: &str) -> Result<bool> {
        if self.alphabet.has_multi_character_symbol() {
            return self.alphabet.parse_word(word).map_or(Ok(false), |word| self.accepts(&word));
        }
        let column = |matcher: &mut Matcher, c: char| match matcher.ascii_columns.get(c as usize) {
            None | Some(&UNKNOWN) => matcher.look_up(c),
            Some(&column) => column,
        };
        Ok(self.run(word.chars(), column)?)
    }

    /// Whether the automaton accepts `word`, whose symbols are of its own alphabet. Others may cause a panic.
    pub fn accepts(&mut self, word: &[Symbol]) -> Result<bool> {
        Ok(self.run(word.iter(), |matcher, symbol| matcher.classes.of(symbol.label))?)
    }

    fn look_up(&mut self, c: char) -> u32 {
        let symbol = self.alphabet.find(c.encode_utf8(&mut [0; 4]));
        let column = symbol.map_or(self.classes.len() as u32, |symbol| self.classes.of(symbol.label));
        if let Some(known) = self.ascii_columns.get_mut(c as usize) {
            *known = column;
        }
        column
    }

    fn row_length(&self) -> u32 {
        self.classes.len() as u32 + 1
    }

    fn run<T>(
        &mut self,
        word: impl Iterator<Item = T>,
        column_of: impl Fn(&mut Matcher, T) -> u32,
    ) -> Result<bool, Limit> {
        if self.start == UNKNOWN {
            let start = self.subsets.closure([self.subsets.graph().start])?;
            self.start = self.row_of(start);
        }

        let mut row = self.start;
        for symbol in word {
            let column = column_of(self, symbol);
            let mut next = self.table[row as usize + column as usize];
            if next >= DEAD {
                if next == UNKNOWN {
                    next = self.add_transition(row, column)?;
                }
                if next == DEAD {
                    return Ok(false);
                }
            }
            row = next;
        }
        Ok(self.subsets.accepts(row / self.row_length()))
    }

    /// The row of `subset`, which is added if it is new.
    fn row_of(&mut self, subset: u32) -> u32 {
        self.table.resize(self.subsets.len() * self.row_length() as usize, UNKNOWN);
        subset * self.row_length()
    }

    /// Fills in an entry, and returns it. No earlier offset of a row is valid after this.
    #[cold]
    fn add_transition(&mut self, row: u32, column: u32) -> Result<u32, Limit> {
        self.limits.report("subsets", self.subsets.len())?;
        let mut source = row / self.row_length();
        if self.subsets.memory() + size_of_val(&self.table[..]) > self.max_cache_bytes {
            let members = self.subsets.members(source).to_vec();
            self.subsets.clear();
            self.table.clear();
            self.start = UNKNOWN;
            source = self.subsets.exactly(members)?;
        }

        let target = self.subsets.successor(source, column)?;
        let target_row = self.row_of(target);
        let entry = if self.subsets.members(target).is_empty() { DEAD } else { target_row };
        let index = self.row_of(source) as usize + column as usize;
        self.table[index] = entry;
        Ok(entry)
    }
}

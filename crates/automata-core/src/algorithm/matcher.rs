//! Running one automaton on many words, by a DFA that is built as the words need it.
//!
//! A known transition costs one lookup in a table. A new one costs a step of the NFA, so the time is O(|M|·|w|) at worst.
//! When the table is full it is emptied, which bounds the memory whatever the automaton.

use crate::automaton::{Alphabet, NONE, Nfa, Symbol};
use crate::base::error::{Limit, Result};
use crate::base::limits::Limits;
use crate::machinery::contract::contract;
use crate::machinery::dfa_cache::{Configuration, DfaCache, UNKNOWN};
use crate::machinery::symbol_classes::SymbolClasses;

/// The target after which nothing is accepted. It sorts with [`UNKNOWN`] before every state, so one test finds both.
const DEAD: u32 = UNKNOWN + 1;

/// The cache may take some bytes for any automaton, and more for each of its states and edges.
const BASE_CACHE_BYTES: usize = 16 << 20;
const CACHE_BYTES_PER_ELEMENT: usize = 32;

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
    dfa: DfaCache,
    start: u32,
    limits: Limits,
}

impl Matcher {
    /// Takes time linear in the size of `nfa`. No word makes it meet a limit, but it can be canceled.
    pub fn new(nfa: &Nfa, limits: &Limits) -> Matcher {
        let contracted = contract(&nfa.graph);
        let (classes, graph) = SymbolClasses::compress(&contracted, nfa.alphabet.len());

        let max_bytes = limits.max_bytes().min(BASE_CACHE_BYTES + CACHE_BYTES_PER_ELEMENT * graph.size());
        Matcher {
            alphabet: nfa.alphabet.clone(),
            ascii_columns: [NONE; 128],
            dfa: DfaCache::new(graph.into_owned(), classes.len(), classes.len() as u32 + 1, max_bytes),
            classes,
            start: UNKNOWN,
            limits: *limits,
        }
    }

    /// Whether the automaton accepts `word`, which is written as for [`Alphabet::parse_word`].
    pub fn accepts_str(&mut self, word: &str) -> Result<bool> {
        if self.alphabet.has_multi_character_symbol() {
            return self.alphabet.parse_word(word).map_or(Ok(false), |word| self.accepts(&word));
        }
        let column = |matcher: &mut Matcher, c: char| match matcher.ascii_columns.get(c as usize) {
            None | Some(&NONE) => matcher.look_up(c),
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

    fn run<T>(
        &mut self,
        word: impl Iterator<Item = T>,
        column_of: impl Fn(&mut Matcher, T) -> u32,
    ) -> Result<bool, Limit> {
        if self.start == UNKNOWN {
            self.start = self.dfa.start()?;
        }

        let mut state = self.start;
        for symbol in word {
            let column = column_of(self, symbol);
            let mut next = self.dfa.cells[state as usize + column as usize];
            if next <= DEAD {
                if next == UNKNOWN {
                    next = self.add_edge(state, column)?;
                }
                if next == DEAD {
                    return Ok(false);
                }
            }
            state = next;
        }
        Ok(self.dfa.subsets.accepts(self.dfa.configuration(state).subset))
    }

    /// Fills in a cell, and returns its target. No other state is valid after this.
    #[cold]
    fn add_edge(&mut self, mut source: u32, column: u32) -> Result<u32, Limit> {
        let dfa = &mut self.dfa;
        self.limits.report("subsets", dfa.state_count())?;
        let mut subset = dfa.configuration(source).subset;
        if dfa.is_full() {
            let members = dfa.subsets.members(subset).to_vec();
            dfa.clear();
            self.start = UNKNOWN;
            subset = dfa.subsets.exactly(members)?;
            source = dfa.state(Configuration { subset, node: 0 });
        }

        let subset = dfa.subsets.successor(subset, column)?;
        let target = if dfa.subsets.members(subset).is_empty() {
            DEAD
        } else {
            dfa.state(Configuration { subset, node: 0 })
        };
        dfa.cells[source as usize + column as usize] = target;
        Ok(target)
    }
}

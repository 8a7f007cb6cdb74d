//! Building an automaton from names.

use std::ops::RangeInclusive;

use hashbrown::HashMap;
use itertools::Itertools;

use super::names::add_generated;
use super::{
    Alphabet, CharSet, DeltaBuilder, EPSILON, Graph, Meaning, Minterms, Names, Nfa, Provenance, StateId,
};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::base::strings::Interner;
use crate::base::text::only_char;

/// Collects states, symbols and transitions in any order. Repeats count once.
///
/// ```
/// use automata_core::NfaBuilder;
///
/// let mut builder = NfaBuilder::default();
/// let (even, odd) = (builder.state("even"), builder.state("odd"));
/// builder.add_start(even);
/// builder.add_accepting(odd);
/// builder.add_transition(even, Some("a"), odd);
/// builder.add_transition(odd, Some("a"), even);
/// assert!(builder.build()?.is_complete());
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct NfaBuilder {
    states: Interner,
    symbols: Interner,
    sets: HashMap<String, CharSet>,
    starts: Vec<u32>,
    accepting: Vec<u32>,
    delta: DeltaBuilder,
    last_generated: u64,
    pub(crate) provenance: Provenance,
}

impl NfaBuilder {
    /// The state with this name, which is added if it is new.
    pub fn state(&mut self, name: &str) -> StateId {
        StateId(self.states.intern(name))
    }

    /// Adds a symbol to the alphabet. Those on transitions are added anyway.
    pub fn add_symbol(&mut self, symbol: &str) {
        self.symbols.intern(symbol);
    }

    /// Makes the symbol `name`, of two characters or more, stand for any one character of `ranges`. Sets may overlap each
    /// other and plain symbols, and are then split.
    ///
    /// ```
    /// let mut builder = automata_core::NfaBuilder::default();
    /// let only = builder.state("only");
    /// builder.add_start(only);
    /// builder.add_set("digit", ['0'..='9']);
    /// builder.add_symbol("0");
    /// assert!(builder.build()?.alphabet().iter().eq(["0", "[1-9]"]));
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    pub fn add_set(&mut self, name: &str, ranges: impl IntoIterator<Item = RangeInclusive<char>>) {
        self.add_symbol(name);
        let chars = self.sets.entry_ref(name).or_default();
        *chars = chars.union(&ranges.into_iter().collect());
    }

    /// Marks a start state. Several become one new start state with an ε-move to each.
    pub fn add_start(&mut self, state: StateId) {
        self.starts.push(state.0);
    }

    /// Marks an accept state.
    pub fn add_accepting(&mut self, state: StateId) {
        self.accepting.push(state.0);
    }

    /// Adds a transition on `symbol`, or an ε-move for `None`.
    pub fn add_transition(&mut self, source: StateId, symbol: Option<&str>, target: StateId) {
        let label = symbol.map_or(EPSILON, |symbol| self.symbols.intern(symbol));
        self.delta.push(source.0, label, target.0);
    }

    /// The automaton. It is an error to have no start state, an empty name, symbol or set, or a set
    /// whose name is one character. Sets are split within the default limits.
    pub fn build(self) -> Result<Nfa> {
        self.build_within(&Limits::default())
    }

    pub(crate) fn build_within(mut self, limits: &Limits) -> Result<Nfa> {
        if self.sets.iter().any(|(name, chars)| chars.is_empty() || only_char(name).is_some()) {
            return Err(Error::Invalid("a set is empty, or its name is one character".into()));
        }
        if self.states.find(b"").or(self.symbols.find(b"")).is_some() {
            return Err(Error::Invalid("a state name or a symbol is the empty string".into()));
        }
        let start = self.single_start()?;

        let mut accepting = vec![false; self.states().len()];
        for &state in &self.accepting {
            accepting[state as usize] = true;
        }

        let rows = self.delta.into_rows(accepting.len());
        let (alphabet, delta) = if self.sets.is_empty() {
            let (symbols, labels) = self.symbols.sorted();
            (Alphabet::from_sorted(symbols), rows.relabeled(&labels).normalized())
        } else {
            let meanings = self.symbols.strings().iter().map(|text| Meaning::new(text, self.sets.get(text)));
            Minterms::apply(&meanings.collect_vec(), &rows, limits)?
        };

        let names = Names::Listed(self.states.into_strings());
        Ok(Nfa { alphabet, names, graph: Graph { start, accepting, delta } })
    }

    /// The only start state, or a new one with an ε-move to each, which then takes their place.
    pub(crate) fn single_start(&mut self) -> Result<u32> {
        let starts = self.starts.iter().copied().unique().collect_vec();
        match starts[..] {
            [] => Err(Error::Invalid("there is no start state".into())),
            [only] => Ok(only),
            _ => {
                let new = self.generated_state().0;
                for old in starts {
                    self.delta.push(new, EPSILON, old);
                }
                self.starts = vec![new];
                self.provenance.added_start = Some(new);
                Ok(new)
            }
        }
    }

    /// Adds a transition on each character of `range`.
    pub(crate) fn add_range(&mut self, source: StateId, range: RangeInclusive<char>, target: StateId) {
        for c in range {
            self.add_transition(source, Some(c.encode_utf8(&mut [0; 4])), target);
        }
    }

    pub(crate) fn states(&self) -> impl ExactSizeIterator<Item = StateId> + use<> {
        (0..self.states.strings().len() as u32).map(StateId)
    }

    pub(crate) fn find_state(&self, name: &str) -> Option<StateId> {
        self.states.find(name.as_bytes()).map(StateId)
    }

    /// A new state with this name, or with a suffix if the name is taken.
    pub(crate) fn distinct_state(&mut self, name: &str) -> StateId {
        StateId(self.states.add_distinct(name))
    }

    /// A new state with a generated name.
    pub(crate) fn generated_state(&mut self) -> StateId {
        let is_symbol = |name: &str| self.symbols.find(name.as_bytes()).is_some();
        StateId(add_generated(&mut self.states, &mut self.last_generated, is_symbol))
    }

    pub(crate) fn has_symbol(&self, symbol: &str) -> bool {
        self.symbols.find(symbol.as_bytes()).is_some()
    }

    pub(crate) fn has_start(&self) -> bool {
        !self.starts.is_empty()
    }

    pub(crate) fn has_accepting(&self) -> bool {
        !self.accepting.is_empty()
    }

    pub(crate) fn replace_starts(&mut self, state: StateId) {
        self.starts = vec![state.0];
    }

    /// An estimate of the bytes that building takes at its peak.
    pub(crate) fn memory(&self) -> usize {
        // Each text is held once more, in a hash table or a sorted copy.
        let text_bytes = 2 * (self.states.strings().memory() + self.symbols.strings().memory());
        text_bytes + self.delta.peak_memory()
    }
}

//! A DFA of bounded size, whose states and edges are built when some text first needs them.
//!
//! A known edge costs one lookup, in a table with a row for each state. A state is the offset of its row, so a step needs
//! no multiplication. The caller gives the columns their meaning, works out each new edge, and clears a full cache.

use std::borrow::Cow;

use hashbrown::HashMap;

use super::subsets::{Keep, Subsets};
use crate::automaton::Graph;
use crate::base::error::Limit;
use crate::base::limits::Limits;
use crate::base::memory::in_table;

/// The target in a cell that is not filled in yet. Its own row is never filled in, so it never leaves itself.
pub(crate) const UNKNOWN: u32 = 0;

/// The rows before that of the first state. All but that of [`UNKNOWN`] are the caller's, for targets of its own.
const RESERVED_ROWS: u32 = 3;

/// With this much, every offset fits in 32 bits.
const MAX_BYTES: usize = 1 << 30;

/// What a state stands for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Configuration {
    /// Where the whole symbols so far lead the automaton.
    pub(crate) subset: u32,
    /// What has been read of the next symbol, where that takes several steps. It is 0 between symbols.
    pub(crate) node: u32,
}

#[derive(Clone)]
pub(crate) struct DfaCache {
    pub(crate) subsets: Subsets<'static>,
    pub(crate) cells: Vec<u32>,
    /// The length of a row.
    pub(crate) stride: u32,
    /// That of each state, in the order of their rows.
    configurations: Vec<Configuration>,
    states: HashMap<Configuration, u32>,
    max_bytes: usize,
}

impl DfaCache {
    pub(crate) fn new(graph: Graph, label_count: usize, stride: u32, max_bytes: usize) -> DfaCache {
        let unlimited = Limits::default().with_max_states(u64::MAX).with_max_memory(u64::MAX);
        DfaCache {
            subsets: Subsets::new(Cow::Owned(graph), label_count, Keep::Significant, &unlimited),
            cells: Vec::new(),
            stride,
            configurations: Vec::new(),
            states: HashMap::new(),
            max_bytes: max_bytes.min(MAX_BYTES),
        }
    }

    pub(crate) fn state_count(&self) -> usize {
        self.configurations.len()
    }

    pub(crate) fn is_full(&self) -> bool {
        let lookup_bytes = in_table::<(Configuration, u32)>(self.states.len());
        self.subsets.memory() + size_of_val(&self.cells[..]) + lookup_bytes > self.max_bytes
    }

    /// Forgets every state and subset.
    pub(crate) fn clear(&mut self) {
        self.subsets.clear();
        self.cells.clear();
        self.configurations.clear();
        self.states.clear();
    }

    pub(crate) fn first_state(&self) -> u32 {
        RESERVED_ROWS * self.stride
    }

    /// A reserved row has the configuration of the first state.
    pub(crate) fn configuration(&self, state: u32) -> Configuration {
        self.configurations[(state / self.stride).saturating_sub(RESERVED_ROWS) as usize]
    }

    /// The start state, which is added if it is not there.
    pub(crate) fn start(&mut self) -> Result<u32, Limit> {
        let subset = self.subsets.closure([self.subsets.graph().start])?;
        Ok(self.state(Configuration { subset, node: 0 }))
    }

    /// The state for `configuration`, which is added if there is none.
    pub(crate) fn state(&mut self, configuration: Configuration) -> u32 {
        *self.states.entry(configuration).or_insert_with(|| {
            let state = (RESERVED_ROWS + self.configurations.len() as u32) * self.stride;
            self.configurations.push(configuration);
            self.cells.resize((state + self.stride) as usize, UNKNOWN);
            state
        })
    }
}

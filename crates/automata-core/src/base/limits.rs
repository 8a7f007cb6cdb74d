//! Bounds on the work that one operation may do.

use super::error::Limit;

/// Bounds on one operation, which fails with [`Error::Limit`](crate::Error::Limit) rather than pass one.
///
/// ```
/// use automata_core::{Error, Limit, Limits, algorithm::thompson, regex::{Regex, Syntax}};
///
/// let limits = Limits::default().with_max_states(3);
/// let regex = Regex::parse("ab|", Syntax::Postfix, None, &limits)?;
/// assert!(matches!(thompson(&regex, &limits), Err(Error::Limit(Limit::States(3)))));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub(crate) max_states: u64,
    pub(crate) max_memory: u64,
    pub(crate) max_length: u64,
    progress: Option<fn(&'static str, u64)>,
}

impl Default for Limits {
    /// Ten million states, 4 GiB and ten million symbols.
    fn default() -> Self {
        Limits { max_states: 10_000_000, max_memory: 4 << 30, max_length: 10_000_000, progress: None }
    }
}

/// Ids are `u32`s, with room at the top for sentinels and for one row built between two checks.
const CAPACITY: u64 = 4_000_000_000;

/// An edge of a graph is a label and a target.
const BYTES_PER_EDGE: usize = 2 * size_of::<u32>();

/// A state of a graph is the offset of its row, and whether it accepts.
const BYTES_PER_STATE: usize = size_of::<u32>() + size_of::<bool>();

impl Limits {
    /// Sets the most states that an operation may build or explore.
    #[must_use]
    pub fn with_max_states(self, max_states: u64) -> Self {
        Limits { max_states, ..self }
    }

    /// Sets the most bytes that an operation's own tables may take, by its own estimate.
    #[must_use]
    pub fn with_max_memory(self, max_memory: u64) -> Self {
        Limits { max_memory, ..self }
    }

    /// Sets the most symbols in an expression made from an automaton.
    #[must_use]
    pub fn with_max_length(self, max_length: u64) -> Self {
        Limits { max_length, ..self }
    }

    /// Sets a function that long work calls, often, with a unit (`"states"`) and a count so far.
    #[must_use]
    pub fn with_progress(self, progress: fn(&'static str, u64)) -> Self {
        Limits { progress: Some(progress), ..self }
    }

    #[inline]
    pub(crate) fn report(&self, unit: &'static str, count: usize) {
        if let Some(progress) = self.progress {
            progress(unit, count as u64);
        }
    }

    #[inline]
    pub(crate) fn check_states(&self, states: usize) -> Result<(), Limit> {
        if states as u64 > self.max_states {
            return Err(Limit::States(self.max_states));
        }
        check_capacity(states)
    }

    #[inline]
    pub(crate) fn check_memory(&self, bytes: usize) -> Result<(), Limit> {
        if bytes as u64 > self.max_memory { Err(Limit::Memory(self.max_memory)) } else { Ok(()) }
    }

    /// For work that can go on long in little memory. `max_steps` is its allowance under the limit on states.
    pub(crate) fn check_steps(&self, steps: usize, max_steps: usize) -> Result<(), Limit> {
        if steps > max_steps { Err(Limit::States(self.max_states)) } else { Ok(()) }
    }

    /// Checks an automaton of this size, held beside `other_bytes` of working tables.
    #[inline]
    pub(crate) fn check_graph(&self, states: usize, edges: usize, other_bytes: usize) -> Result<(), Limit> {
        self.check_states(states)?;
        let graph_bytes = edges.saturating_mul(BYTES_PER_EDGE).saturating_add(states * BYTES_PER_STATE);
        self.check_memory(graph_bytes.saturating_add(other_bytes))?;
        check_capacity(edges)
    }
}

#[inline]
pub(crate) fn check_capacity(count: usize) -> Result<(), Limit> {
    if count as u64 > CAPACITY { Err(Limit::Capacity) } else { Ok(()) }
}

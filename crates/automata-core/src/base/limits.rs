//! The bounds that the user sets on one operation. They refuse; to choose a strategy, there is a [`budget`](super::budget).

use std::fmt;
use std::panic::RefUnwindSafe;

use super::error::{Error, Limit, Result};

/// Bounds on one operation, which fails with [`Error::Limit`] rather than pass one.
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
    cancellation: Option<Cancellation>,
}

/// A reference and not an `Arc`, since `Limits` is `Copy`.
#[derive(Clone, Copy)]
struct Cancellation(&'static (dyn Fn() -> bool + Sync + RefUnwindSafe));

impl fmt::Debug for Cancellation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Cancellation")
    }
}

impl Default for Limits {
    /// Ten million states, 4 GiB and ten million symbols.
    fn default() -> Self {
        Limits {
            max_states: 10_000_000,
            max_memory: 4 << 30,
            max_length: 10_000_000,
            progress: None,
            cancellation: None,
        }
    }
}

/// Ids are `u32`s, with room at the top for sentinels and for one row built between two checks.
const CAPACITY: u64 = 4_000_000_000;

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

    /// The most bytes that an operation may take.
    pub fn max_memory(&self) -> u64 {
        self.max_memory
    }

    /// Reads a number of bytes such as `500M`, `1.5GB` or `4 GiB`. All units are powers of 1024.
    pub fn parse_size(text: &str) -> Result<u64> {
        let malformed = || Error::Invalid("expected a size such as 500M or 4G".into());

        let unit_start = text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len());
        let (number, unit) = text.split_at(unit_start);
        let number: f64 = number.parse().map_err(|_| malformed())?;

        let unit = unit.trim().to_ascii_uppercase();
        let prefix = unit.strip_suffix("IB").or(unit.strip_suffix('B')).unwrap_or(&unit);
        let power =
            ["", "K", "M", "G", "T"].iter().position(|&known| known == prefix).ok_or_else(malformed)?;

        Ok((number * 1024f64.powi(power as i32)) as u64)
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

    /// Sets a question that long work asks, often and from any of its threads. Once the answer is `true`, the work
    /// fails with [`Limit::Canceled`]. A pass over its input that takes linear time may end first.
    ///
    /// The answer must stay `true` until the work has returned. For a flag of each worker in place of the
    /// `static` here, make the function with [`Box::leak`], once a worker.
    ///
    /// ```
    /// use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
    /// use automata_core::algorithm::{Completion, minimal_dfa};
    /// use automata_core::{Error, Limit, Limits, Nfa, regex::Syntax};
    ///
    /// static STOP: AtomicBool = AtomicBool::new(false);
    /// let limits = Limits::default().with_cancellation(&|| STOP.load(Relaxed));
    /// let huge = Nfa::from_regex("[ab]*a[ab]{40}", Syntax::Infix)?;
    /// let worker = std::thread::spawn(move || minimal_dfa(&huge, Completion::Partial, &limits));
    /// STOP.store(true, Relaxed);
    /// assert!(matches!(worker.join().unwrap(), Err(Error::Limit(Limit::Canceled))));
    /// # Ok::<(), Error>(())
    /// ```
    #[must_use]
    pub fn with_cancellation(self, is_canceled: &'static (dyn Fn() -> bool + Sync + RefUnwindSafe)) -> Self {
        Limits { cancellation: Some(Cancellation(is_canceled)), ..self }
    }

    /// The limit on memory, or all that this machine can address if that is less.
    pub(crate) fn max_bytes(&self) -> usize {
        usize::try_from(self.max_memory).unwrap_or(usize::MAX)
    }

    pub(crate) fn without_cancellation(self) -> Self {
        Limits { cancellation: None, ..self }
    }

    /// Says how far the work has come, and fails if it is canceled. Each loop that can take long calls this.
    #[inline]
    pub(crate) fn report(&self, unit: &'static str, count: usize) -> Result<(), Limit> {
        if let Some(progress) = self.progress {
            progress(unit, count as u64);
        }
        self.check_canceled()
    }

    /// For work that has no count to report, or that has gone on after a part of it failed.
    #[inline]
    pub(crate) fn check_canceled(&self) -> Result<(), Limit> {
        match self.cancellation {
            Some(Cancellation(is_canceled)) if is_canceled() => Err(Limit::Canceled),
            _ => Ok(()),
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

    /// Checks an automaton of this size, held beside `other_bytes` of working tables.
    #[inline]
    pub(crate) fn check_graph(&self, states: usize, edges: usize, other_bytes: usize) -> Result<(), Limit> {
        self.check_states(states)?;
        // An edge is a label and a target. A state is the offset of its row, and whether it accepts.
        let graph_bytes = edges
            .saturating_mul(size_of::<(u32, u32)>())
            .saturating_add(states.saturating_mul(size_of::<u32>() + 1));
        self.check_memory(graph_bytes.saturating_add(other_bytes))?;
        check_capacity(edges)
    }
}

#[inline]
pub(crate) fn check_capacity(count: usize) -> Result<(), Limit> {
    if count as u64 > CAPACITY { Err(Limit::Capacity) } else { Ok(()) }
}

//! What each operation costs in steps, the unit of every budget here.
//!
//! Steps stand in for time, so that a search ends at the same point on every machine. The costs are rough
//! weights. A change to one moves the point where a budget runs out, and so can change the expressions.

/// Finding a term in the table, or adding it.
pub(super) const INTERN_TERM: u64 = 20;

/// Applying the rules to a union or a concatenation, beyond one step for each operand.
pub(super) const SIMPLIFY: u64 = 10;

/// Each comparison within a test of inclusion, beyond one step for the test.
pub(super) const COMPARE_TERMS: u64 = 2;

/// Replacing one path through an eliminated state by an edge, beyond building its term.
pub(super) const REPLACE_PATH: u64 = 40;

/// The same in the beam's look-ahead, which only adds up sizes.
pub(super) const ESTIMATE_PATH: u64 = 3;

/// Copying a generalized NFA, for each of its states.
pub(super) const COPY_STATE: u64 = 20;

/// Visiting a DFA state while a pruned NFA is checked against the DFA.
pub(super) const CHECK_STATE: u64 = 10;

/// Following an edge in that check, beyond one step for each NFA state in the subset.
pub(super) const CHECK_EDGE: u64 = 10;

/// What a pass in a given order may take for each unit of size that its result may have: about a path for each symbol.
pub(super) const IN_ORDER_PER_SIZE: u64 = 10;

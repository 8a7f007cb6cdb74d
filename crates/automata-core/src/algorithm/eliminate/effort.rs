//! The levels of effort, and the steps that each allows.

const MAX_LEVEL: u8 = 9;

/// The budget grows with the cube of the states between these two counts, since a small automaton has few orders.
const MIN_BUDGETED_STATES: usize = 4;
const MAX_BUDGETED_STATES: usize = 20;

/// Scales every budget, trading time for shorter expressions.
const STEPS_PER_CUBED_STATE: u64 = 36;

/// How hard [`eliminate_in_style`](crate::algorithm::eliminate_in_style) searches.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Effort(u8);

impl Effort {
    /// Level 0 is one greedy pass over the automaton as given. Each level up to 9 triples the search.
    pub fn new(level: u8) -> Option<Effort> {
        (level <= MAX_LEVEL).then_some(Effort(level))
    }

    /// The level.
    pub fn level(self) -> u8 {
        self.0
    }

    pub(super) fn is_single_pass(self) -> bool {
        self.level() == 0
    }

    /// The steps for a search on an automaton of `state_count` states.
    pub(super) fn budget(self, state_count: usize) -> u64 {
        let states = state_count.clamp(MIN_BUDGETED_STATES, MAX_BUDGETED_STATES) as u64;
        STEPS_PER_CUBED_STATE * states.pow(3) * 3u64.pow(self.level().into())
    }
}

impl Default for Effort {
    /// Level 5.
    fn default() -> Self {
        Effort(5)
    }
}

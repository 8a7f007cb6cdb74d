//! Random automata, each in linear time.

use hashbrown::HashSet;
use itertools::Itertools;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};

use super::minimize::{Completion, minimal_graph};
use crate::automaton::{Alphabet, Delta, DeltaBuilder, Graph, NONE, Nfa};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::base::memory::in_table;

/// Most draws of a DFA are minimal. Where this many are not, as with one symbol and few accept states, one is built.
const MAX_DRAWS: usize = 32;

/// What kind of automaton is drawn.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum RandomModel {
    /// Tabakov and Vardi's NFAs: each symbol has `density` times as many transitions as there are states, drawn uniformly.
    Nfa {
        /// From 0 to the number of states.
        density: f64,
    },
    /// Complete DFAs: a random tree that reaches all states, and the other transitions drawn uniformly.
    Dfa,
    /// Those of them that are minimal.
    MinimalDfa,
}

/// An endless iterator over random automata. A seed gives the same ones on every platform.
///
/// ```
/// use automata_core::algorithm::{RandomAutomata, RandomModel};
///
/// let alphabet = automata_core::regex::parse_alphabet("ab")?;
/// let mut dfas = RandomAutomata::new(RandomModel::MinimalDfa, 5, &alphabet, 0.5, 7, &Default::default())?;
/// assert!(dfas.next().unwrap()?.is_complete());
/// # Ok::<(), automata_core::Error>(())
/// ```
pub struct RandomAutomata {
    model: RandomModel,
    alphabet: Alphabet,
    state_count: usize,
    accepting_count: usize,
    edges_per_symbol: usize,
    generator: Xoshiro256PlusPlus,
    limits: Limits,
}

impl RandomAutomata {
    /// `accepting` is the share of the states that accept. It is an error if no automaton fits the request.
    pub fn new(
        model: RandomModel,
        state_count: usize,
        alphabet: &Alphabet,
        accepting: f64,
        seed: u64,
        limits: &Limits,
    ) -> Result<RandomAutomata> {
        let density = if let RandomModel::Nfa { density } = model { density } else { 1.0 };
        // A positive ratio gives at least one.
        let times_states =
            |ratio: f64| ((ratio * state_count as f64).round() as usize).max(usize::from(ratio > 0.0));
        let accepting_count = times_states(accepting);
        let edges_per_symbol = times_states(density);

        let require =
            |holds: bool, message: &str| if holds { Ok(()) } else { Err(Error::Invalid(message.into())) };
        require(state_count > 0, "an automaton needs a state")?;
        require((0.0..=1.0).contains(&accepting), "the fraction of accept states must be from 0 to 1")?;
        if let RandomModel::Nfa { .. } = model {
            let edges_fit = edges_per_symbol <= state_count.saturating_mul(state_count);
            require(density >= 0.0 && edges_fit, "the density is from 0 to the number of states")?;
        } else if state_count > 1 {
            require(!alphabet.is_empty(), "with no symbol, only one state can be reached")?;
            if let RandomModel::MinimalDfa = model {
                let has_both_kinds = accepting_count != 0 && accepting_count != state_count;
                require(has_both_kinds, "if all states accept, or none, the minimal DFA has one state")?;
            }
        }

        let edge_count = edges_per_symbol.saturating_mul(alphabet.len());
        limits.check_graph(state_count, edge_count, in_table::<u64>(edge_count))?;

        let generator = Xoshiro256PlusPlus::seed_from_u64(seed);
        Ok(RandomAutomata {
            model,
            alphabet: alphabet.clone(),
            state_count,
            accepting_count,
            edges_per_symbol,
            generator,
            limits: *limits,
        })
    }

    /// A number below `bound`, by a multiplication and a shift: the values of `rand`'s ranges may change with its
    /// version.
    fn below(&mut self, bound: u64) -> u64 {
        ((u128::from(self.generator.next_u64()) * u128::from(bound)) >> 64) as u64
    }

    /// `count` different numbers below `bound`, in order, by Floyd's method.
    fn choose(&mut self, count: usize, bound: u64) -> Vec<u64> {
        let mut chosen = HashSet::with_capacity(count);
        for last in bound - count as u64..bound {
            if !chosen.insert(self.below(last + 1)) {
                chosen.insert(last);
            }
        }
        chosen.into_iter().sorted_unstable().collect()
    }

    fn with_accept_states(&mut self, delta: Delta) -> Graph {
        let mut accepting = vec![false; self.state_count];
        for state in self.choose(self.accepting_count, self.state_count as u64) {
            accepting[state as usize] = true;
        }
        Graph { start: 0, accepting, delta }
    }

    fn nfa(&mut self) -> Graph {
        let count = self.state_count as u64;
        let mut delta = DeltaBuilder::default();
        for label in self.alphabet.labels() {
            for pair in self.choose(self.edges_per_symbol, count * count) {
                delta.push((pair / count) as u32, label, (pair % count) as u32);
            }
        }
        self.with_accept_states(delta.finish(self.state_count))
    }

    /// `targets` has a row for each state. Those that are `NONE` are drawn.
    fn completed(&mut self, targets: &[u32]) -> Delta {
        let mut delta = Delta::with_capacity(self.state_count, targets.len());
        for state in 0..self.state_count {
            for label in self.alphabet.labels() {
                let target = match targets[state * self.alphabet.len() + label as usize] {
                    NONE => self.below(self.state_count as u64) as u32,
                    given => given,
                };
                delta.push(label, target);
            }
            delta.end_row();
        }
        delta
    }

    fn dfa(&mut self) -> Graph {
        let width = self.alphabet.len();
        let mut targets = vec![NONE; self.state_count * width];
        // The tree: each state becomes the target of a transition of an earlier state that has none yet.
        let mut free = Vec::from_iter(0..width);
        for state in 1..self.state_count {
            let index = self.below(free.len() as u64);
            targets[free.swap_remove(index as usize)] = state as u32;
            free.extend(state * width..(state + 1) * width);
        }

        let delta = self.completed(&targets);
        self.with_accept_states(delta)
    }

    fn minimal_dfa(&mut self) -> Result<Graph> {
        let count = self.state_count;
        let width = self.alphabet.len();
        for _ in 0..MAX_DRAWS {
            let graph = minimal_graph(self.dfa(), width, Completion::Complete, &self.limits)?;
            if graph.state_count() == count {
                return Ok(graph);
            }
        }

        // The first symbol goes round a cycle on which the accept states are consecutive, so it alone tells all
        // states apart.
        let mut targets = vec![NONE; count * width];
        for state in 0..count {
            targets[state * width] = ((state + 1) % count) as u32;
        }
        let shift = self.below(count as u64) as usize;
        let accepting = (0..count).map(|state| (state + shift) % count < self.accepting_count).collect();
        let graph = Graph { start: 0, accepting, delta: self.completed(&targets) };
        Ok(minimal_graph(graph, width, Completion::Complete, &self.limits)?)
    }
}

impl Iterator for RandomAutomata {
    type Item = Result<Nfa>;

    fn next(&mut self) -> Option<Result<Nfa>> {
        let graph = match self.model {
            RandomModel::Nfa { .. } => Ok(self.nfa()),
            RandomModel::Dfa => Ok(self.dfa()),
            RandomModel::MinimalDfa => self.minimal_dfa(),
        };
        Some(graph.map(|graph| Nfa::with_generated_names(self.alphabet.clone(), graph)))
    }
}

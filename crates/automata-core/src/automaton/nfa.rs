//! The public automaton types.

use std::borrow::Cow;

use hashbrown::HashMap;

use super::{Alphabet, EPSILON, Edge, Graph, Names, Symbol, by_label};
use crate::base::error::Error;

/// A state's index in its automaton.
///
/// It does not know which automaton that is. In another it means another state, or makes a method panic.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(pub(crate) u32);

impl StateId {
    /// The index, counted from 0.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// One transition of an automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Transition {
    /// The state that it leaves.
    pub source: StateId,
    /// The symbol that it reads, or `None` for ε.
    pub symbol: Option<Symbol>,
    /// The state that it enters.
    pub target: StateId,
}

impl Transition {
    pub(crate) fn new(source: u32, edge: Edge) -> Self {
        let symbol = (edge.label != EPSILON).then_some(Symbol::new(edge.label));
        Transition { source: StateId(source), symbol, target: StateId(edge.target) }
    }

    pub(crate) fn label(&self) -> u32 {
        self.symbol.map_or(EPSILON, |symbol| symbol.label)
    }
}

/// A nondeterministic finite automaton with ε-moves and one start state. It displays in the text format.
///
/// ```
/// use automata_core::Nfa;
///
/// let nfa: Nfa = "p q\na\np\nq\np a q\np a p\n".parse()?;
/// let targets = nfa.targets(nfa.start(), nfa.alphabet().find("a"));
/// assert_eq!(targets.map(|state| nfa.state_name(state)).collect::<Vec<_>>(), ["q", "p"]);
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Nfa {
    pub(crate) alphabet: Alphabet,
    pub(crate) names: Names,
    pub(crate) graph: Graph,
}

impl Nfa {
    pub(crate) fn with_generated_names(alphabet: Alphabet, graph: Graph) -> Self {
        Nfa { names: Names::generated(&alphabet), alphabet, graph }
    }

    /// One state, which accepts every word over `alphabet`.
    pub(crate) fn of_all_words(alphabet: Alphabet) -> Self {
        let graph = Graph::of_all_words(alphabet.len());
        Nfa::with_generated_names(alphabet, graph)
    }

    /// The symbols, used or not.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The states, in the order in which they were listed or made.
    pub fn states(&self) -> impl ExactSizeIterator<Item = StateId> + Clone + use<> {
        self.graph.states().map(StateId)
    }

    /// The name of `state`.
    pub fn state_name(&self, state: StateId) -> Cow<'_, str> {
        self.names.get(state.0)
    }

    /// The state with this name, by a linear search.
    pub fn find_state(&self, name: &str) -> Result<StateId, Error> {
        self.states()
            .find(|&state| self.state_name(state) == name)
            .ok_or_else(|| Error::UnknownState(name.into()))
    }

    /// The state with each of these names, by one linear search.
    pub fn find_states(&self, names: &[impl AsRef<str>]) -> Result<Vec<StateId>, Error> {
        let mut found: HashMap<&str, _> = names.iter().map(|name| (name.as_ref(), None)).collect();
        for state in self.states().take_while(|_| !names.is_empty()) {
            if let Some(slot) = found.get_mut(&*self.state_name(state)) {
                *slot = Some(state);
            }
        }
        names
            .iter()
            .map(AsRef::as_ref)
            .map(|name| found[name].ok_or_else(|| Error::UnknownState(name.into())))
            .collect()
    }

    /// The start state.
    pub fn start(&self) -> StateId {
        StateId(self.graph.start)
    }

    /// Whether `state` is an accept state.
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.graph.accepts(state.0)
    }

    /// The accept states, in order.
    pub fn accepting_states(&self) -> impl Iterator<Item = StateId> {
        self.graph.accepting_states().map(StateId)
    }

    /// The number of transitions.
    pub fn transition_count(&self) -> usize {
        self.graph.edge_count()
    }

    /// The transitions, by source and then symbol, ε last.
    pub fn transitions(&self) -> impl Iterator<Item = Transition> {
        self.graph.delta.iter().map(|(source, edge)| Transition::new(source, edge))
    }

    /// The transitions that leave `state`, by symbol, ε last.
    pub fn transitions_from(&self, state: StateId) -> impl ExactSizeIterator<Item = Transition> {
        self.graph.delta.row(state.0).iter().map(move |&edge| Transition::new(state.0, edge))
    }

    /// The targets of `state` on `symbol` (`None` is ε), in the order in which they were given.
    pub fn targets(&self, state: StateId, symbol: Option<Symbol>) -> impl Iterator<Item = StateId> {
        let edges = self.graph.delta.on(state.0, symbol.map_or(EPSILON, |symbol| symbol.label));
        edges.iter().map(|edge| StateId(edge.target))
    }

    /// Whether there is no ε-move, and at most one target for each state and symbol.
    pub fn is_deterministic(&self) -> bool {
        self.graph.is_deterministic()
    }

    /// Whether every state has a target on every symbol.
    pub fn is_complete(&self) -> bool {
        let symbol_count = |state| by_label(self.graph.delta.symbol_edges(state)).count();
        self.graph.states().all(|state| symbol_count(state) == self.alphabet.len())
    }

    /// For each symbol, whether a transition reads it.
    pub(crate) fn used_symbols(&self) -> Vec<bool> {
        let mut used = vec![false; self.alphabet.len()];
        for edge in self.graph.delta.edges().iter().filter(|edge| edge.label != EPSILON) {
            used[edge.label as usize] = true;
        }
        used
    }

    /// The text of the symbol with this label, or `None` for ε.
    pub(crate) fn label_text(&self, label: u32) -> Option<&str> {
        (label != EPSILON).then(|| self.alphabet.text(Symbol::new(label)))
    }
}

/// An [`Nfa`] that is known to be deterministic. It may be partial.
///
/// ```
/// use automata_core::{Dfa, Nfa};
///
/// let nfa: Nfa = "p q\na\np\nq\np a q\np a p\n".parse()?;
/// assert_eq!(Dfa::try_from(nfa).unwrap_err().to_string(), "not a DFA: state 'p' has several targets on 'a'");
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Dfa(pub(crate) Nfa);

impl std::ops::Deref for Dfa {
    type Target = Nfa;

    fn deref(&self) -> &Nfa {
        &self.0
    }
}

impl From<Dfa> for Nfa {
    fn from(dfa: Dfa) -> Nfa {
        dfa.0
    }
}

impl TryFrom<Nfa> for Dfa {
    type Error = Error;

    fn try_from(nfa: Nfa) -> Result<Dfa, Error> {
        match nfa.graph.first_nondeterminism() {
            None => Ok(Dfa(nfa)),
            Some((state, label)) => Err(Error::NotDeterministic {
                state: nfa.names.get(state).into(),
                symbol: nfa.label_text(label).map(String::from),
            }),
        }
    }
}

//! The accepting paths of a graph, as a graph with no ε-move, and the search for two that part and meet again.

use itertools::Itertools;

use super::Pump;
use crate::automaton::{Delta, EPSILON, Edge, Graph, NONE, by_label};
use crate::base::budget::{Meter, Stop, steps};
use crate::machinery::components::Components;
use crate::machinery::trim::useful;
use crate::machinery::walk::{Walk, shortest_path};

/// The label of an edge that stands for accepting. All such edges lead to one more state, whose origin is `NONE`.
const ACCEPT: u32 = EPSILON - 1;

/// An edge here is some ε-moves and then a symbol. Where several ways lead to that symbol, there are two parallel edges,
/// since more would change no answer. Every state is useful, and state 0 is the start.
pub(crate) struct Paths<'a> {
    /// Its tuples are the states of the original graph.
    walk: Walk<'a, u32>,
    pub(super) components: Components,
    /// The edges that lie on a cycle.
    pub(super) cycles: Delta,
    pub(super) meter: &'a Meter<'a>,
}

/// Two paths that read `labels`, share the state `from` and the state `to`, and no edge.
struct Detour {
    from: u32,
    labels: Vec<u32>,
    to: u32,
}

impl<'a> Paths<'a> {
    /// It is `None` if a cycle of ε-moves lies on an accepting path.
    pub(crate) fn new(graph: &Graph, meter: &'a Meter) -> Result<Option<Self>, Stop> {
        meter.spend(steps::STATE * graph.size())?;
        let useful = useful(graph);
        let Some(stand_ins) = stand_ins(graph, &useful) else { return Ok(None) };

        let mut walk = Walk::new([graph.start], meter)?;
        let mut visits = vec![0u8; graph.state_count()];
        let (mut closure, mut row) = (Vec::new(), Vec::new());
        while let Some(origin) = walk.visit() {
            // A state is taken twice if several ways lead to it, and so then are all that come after it.
            closure.extend((origin != NONE).then_some(origin));
            let mut index = 0;
            while let Some(&state) = closure.get(index) {
                index += 1;
                row.extend(graph.accepts(state).then_some((ACCEPT, NONE)));
                for edge in graph.delta.row(state).iter().filter(|edge| useful[edge.target as usize]) {
                    if edge.label != EPSILON {
                        row.push((edge.label, stand_ins[edge.target as usize]));
                    } else if visits[edge.target as usize] < 2 {
                        visits[edge.target as usize] += 1;
                        closure.push(edge.target);
                    }
                }
            }
            meter.spend(steps::MEMBER * closure.len())?;
            closure.drain(..).for_each(|state| visits[state as usize] = 0);

            row.sort_unstable();
            for (count, (label, target)) in row.drain(..).dedup_with_count() {
                (0..count.min(2)).try_for_each(|_| walk.step(label, target))?;
            }
        }

        let delta = &walk.delta;
        let components = Components::new(delta.row_count(), |state| delta.row(state));
        let cycles = components.cycles(delta);
        Ok(Some(Paths { walk, components, cycles, meter }))
    }

    pub(super) fn delta(&self) -> &Delta {
        &self.walk.delta
    }

    /// The state of the original graph that `state` stands for.
    pub(crate) fn origin(&self, state: u32) -> u32 {
        self.walk.tuples[state as usize]
    }

    /// The labels of a shortest path from the start to `state`.
    pub(crate) fn labels_to(&self, state: u32) -> Vec<u32> {
        self.walk.path_to(state).1
    }

    /// The labels of a shortest path from `state` to acceptance.
    pub(crate) fn labels_from(&self, state: u32) -> Result<Vec<u32>, Stop> {
        shortest_path(self.delta(), state, |state| !self.delta().on(state, ACCEPT).is_empty(), self.meter)
    }

    /// Whether some word has two accepting paths.
    pub(crate) fn are_ambiguous(&self) -> Result<bool, Stop> {
        Ok(self.detour(self.delta())?.is_some())
    }

    /// A word that two different cycles through one state read, so that each copy doubles the paths.
    pub(crate) fn exponential_pump(&self) -> Result<Option<Pump>, Stop> {
        let Some(Detour { from, mut labels, to }) = self.detour(&self.cycles)? else { return Ok(None) };
        let length_apart = labels.len();
        labels.extend(shortest_path(&self.cycles, to, |state| state == from, self.meter)?);
        Ok(Some(Pump { state: from, labels, length_apart, end: from }))
    }

    /// A shortest detour along the edges of `delta`.
    fn detour(&self, delta: &Delta) -> Result<Option<Detour>, Stop> {
        let has_choice = |&state: &u32| by_label(delta.row(state)).any(|edges| edges.len() > 1);
        let forks = (0..delta.row_count() as u32).filter(has_choice);

        // Paths that meet end the search, so only a start has the same state twice.
        let mut walk = Walk::new(forks.map(|state| (state, state)), self.meter)?;
        while let Some((left, right)) = walk.visit() {
            self.meter.spend(delta.row(left).len())?;
            for edge in delta.row(left) {
                let is_another = |other: &&Edge| !std::ptr::eq(edge, *other);
                for other in delta.on(right, edge.label).iter().filter(is_another) {
                    if edge.target == other.target {
                        let ((from, _), mut labels) = walk.path_to(walk.current());
                        labels.push(edge.label);
                        return Ok(Some(Detour { from, labels, to: edge.target }));
                    }
                    walk.step(edge.label, (edge.target.min(other.target), edge.target.max(other.target)))?;
                }
            }
        }
        Ok(None)
    }
}

/// For each state, the end of the chain of lone ε-moves that starts there; or `None` if useful ε-moves form a cycle.
///
/// The branches of a union then end in one state. Without this, `(x1 + ... + xn)*` would have n² edges.
fn stand_ins(graph: &Graph, useful: &[bool]) -> Option<Vec<u32>> {
    let components = Components::new(graph.state_count(), |state| graph.delta.epsilon_edges(state));
    let mut stand_ins = graph.states().collect_vec();
    for &state in components.sinks_first().iter().filter(|&&state| useful[state as usize]) {
        if graph.delta.epsilon_edges(state).iter().any(|edge| components.are_together(state, edge.target)) {
            return None;
        }
        if let [Edge { label: EPSILON, target }] = *graph.delta.row(state)
            && !graph.accepts(state)
        {
            stand_ins[state as usize] = stand_ins[target as usize];
        }
    }
    Some(stand_ins)
}

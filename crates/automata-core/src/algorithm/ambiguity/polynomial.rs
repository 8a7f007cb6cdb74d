//! The search for one word that a cycle at p, a path from p to q and a cycle at q all read.
//!
//! The pair (p, q) is then on a cycle of the square. So a third path starts at p while the pair moves within its
//! component, and has only to catch up with the pair's second state, anywhere. It can follow that one back to q.
//! Thus one search serves all pairs.

use super::Pump;
use super::paths::Paths;
use crate::base::budget::Stop;
use crate::machinery::components::Components;
use crate::machinery::walk::{Walk, shortest_path};

impl Paths<'_> {
    /// A word of which n copies have at least n paths. It may be missed if there is an exponential one.
    ///
    /// Only those states of the original graph are tried for q of which `may_end` holds.
    pub(crate) fn polynomial_pump(&self, may_end: impl Fn(u32) -> bool) -> Result<Option<Pump>, Stop> {
        let Walk { tuples: pairs, delta: square, .. } = self.square()?;
        let cycles = Components::new(pairs.len(), |pair| square.row(pair)).cycles(&square);

        let is_candidate = |&(pair, &(p, q)): &(u32, &(u32, u32))| {
            !cycles.row(pair).is_empty() && !self.components.are_together(p, q) && may_end(self.origin(q))
        };
        let starts = (0..).zip(&pairs).filter(is_candidate).map(|(pair, &(p, _))| (pair, p));
        let mut walk = Walk::new(starts, self.meter)?;

        while let Some((pair, third)) = walk.visit() {
            if third == pairs[pair as usize].1 {
                let ((first_pair, _), mut labels) = walk.path_to(walk.current());
                let length_apart = labels.len();
                labels.extend(shortest_path(&cycles, pair, |pair| pair == first_pair, self.meter)?);
                let (state, end) = pairs[first_pair as usize];
                return Ok(Some(Pump { state, labels, length_apart, end }));
            }
            self.meter.spend(cycles.row(pair).len())?;
            for edge in cycles.row(pair) {
                for other in self.delta().on(third, edge.label) {
                    walk.step(edge.label, (edge.target, other.target))?;
                }
            }
        }
        Ok(None)
    }

    /// The pairs that one word reaches from a single state, where the first path keeps to that state's component.
    fn square(&self) -> Result<Walk<'_, (u32, u32)>, Stop> {
        let states = 0..self.cycles.row_count() as u32;
        let on_cycles = states.filter(|&state| !self.cycles.row(state).is_empty());
        let mut walk = Walk::new(on_cycles.map(|state| (state, state)), self.meter)?;
        while let Some((first, second)) = walk.visit() {
            self.meter.spend(self.cycles.row(first).len())?;
            for edge in self.cycles.row(first) {
                for other in self.delta().on(second, edge.label) {
                    walk.step(edge.label, (edge.target, other.target))?;
                }
            }
        }
        Ok(walk)
    }
}

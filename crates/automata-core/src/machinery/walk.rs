//! A breadth-first search that numbers tuples, and remembers a shortest path to each.
//!
//! Unlike [`explore`](super::explore), it keeps parallel edges, so that paths can be counted, and its caller may stop it
//! at any edge.

use std::hash::Hash;

use hashbrown::HashMap;

use crate::automaton::{Delta, EPSILON, NONE};
use crate::base::budget::{Meter, Stop, steps};
use crate::base::memory::{in_table, in_vector};

/// How a tuple was first reached. A start has no `parent`.
#[derive(Clone, Copy)]
struct Arrival {
    parent: u32,
    label: u32,
}

/// The caller takes each tuple from [`visit`](Self::visit), and gives its edges to [`step`](Self::step).
pub(crate) struct Walk<'a, T> {
    pub(crate) tuples: Vec<T>,
    /// A row for each tuple that has been visited, with its edges as they were given.
    pub(crate) delta: Delta,
    numbers: HashMap<T, u32>,
    arrivals: Vec<Arrival>,
    /// The number of the tuple that is being visited.
    current: u32,
    meter: &'a Meter<'a>,
}

impl<'a, T: Copy + Eq + Hash> Walk<'a, T> {
    pub(crate) fn new(starts: impl IntoIterator<Item = T>, meter: &'a Meter) -> Result<Self, Stop> {
        let mut walk = Walk {
            tuples: Vec::new(),
            delta: Delta::default(),
            numbers: HashMap::new(),
            arrivals: Vec::new(),
            current: NONE,
            meter,
        };
        for start in starts {
            walk.number(start, EPSILON)?;
        }
        Ok(walk)
    }

    /// Moves on to the next tuple. It is not to be called again once there is none.
    pub(crate) fn visit(&mut self) -> Option<T> {
        if self.current != NONE {
            self.delta.end_row();
        }
        self.current = self.delta.row_count() as u32;
        self.tuples.get(self.current as usize).copied()
    }

    /// The number of the tuple that is being visited.
    pub(crate) fn current(&self) -> u32 {
        self.current
    }

    /// Adds an edge from the tuple that is being visited.
    pub(crate) fn step(&mut self, label: u32, target: T) -> Result<(), Stop> {
        let target = self.number(target, label)?;
        self.delta.push(label, target);

        let (count, limits) = (self.tuples.len(), self.meter.limits);
        let table_bytes = in_vector::<(T, Arrival)>(count) + in_table::<(T, u32)>(count);
        limits.check_graph(count, 2 * self.delta.edges().len(), table_bytes)?;
        self.meter.spend(steps::EDGE)
    }

    fn number(&mut self, tuple: T, label: u32) -> Result<u32, Stop> {
        let next = self.tuples.len() as u32;
        let number = *self.numbers.entry(tuple).or_insert(next);
        if number == next {
            self.tuples.push(tuple);
            self.arrivals.push(Arrival { parent: self.current, label });
            self.meter.limits.report("states", self.tuples.len())?;
            self.meter.spend(steps::PRODUCT_STATE)?;
        }
        Ok(number)
    }

    /// The start from which a shortest path leads to the tuple with this `number`, and the labels on that path.
    pub(crate) fn path_to(&self, mut number: u32) -> (T, Vec<u32>) {
        let mut labels = Vec::new();
        while let Arrival { parent, label } = self.arrivals[number as usize]
            && parent != NONE
        {
            labels.push(label);
            number = parent;
        }
        labels.reverse();
        (self.tuples[number as usize], labels)
    }
}

/// The labels of a shortest path in `delta` from `start` to a goal, which the caller knows to exist.
pub(crate) fn shortest_path(
    delta: &Delta,
    start: u32,
    is_goal: impl Fn(u32) -> bool,
    meter: &Meter,
) -> Result<Vec<u32>, Stop> {
    let mut walk = Walk::new([start], meter)?;
    loop {
        let state = walk.visit().expect("a goal can be reached");
        if is_goal(state) {
            return Ok(walk.path_to(walk.current()).1);
        }
        delta.row(state).iter().try_for_each(|edge| walk.step(edge.label, edge.target))?;
    }
}

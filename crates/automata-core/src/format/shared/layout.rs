//! Positions for the states of a picture, such that straight arrows keep clear of the states that they pass.
//!
//! States start in columns by their distance from the start state. In a small automaton a local search then
//! moves each in turn to the nearby grid point where it costs least. If some arrow still touches a state,
//! they all go on a circle. A pass of the search takes time quadratic in the size of the automaton.
//!
//! For a narrow page, the columns can be folded into rows before the search.
//!
//! The unit of length is the distance between two columns.

use std::collections::VecDeque;
use std::ops::RangeInclusive;

use itertools::Itertools;

use super::point::Point;
use crate::automaton::Graph;

/// The most states for which a picture is improved by searching. Larger automata stay in their columns.
pub(crate) const MAX_ARRANGED: usize = 30;

/// A denser automaton goes straight to the circle: it has little chance on a grid, and the search is long.
const MAX_LINES_PER_STATE: usize = 3;

/// How far successive columns of a large automaton are shifted, so that a long arrow has a chance to pass.
const COLUMN_SHIFTS: [f64; 3] = [0.0, 0.5, 0.2];

/// The most states in a column of a layout in rows. A page has room for about seven.
const MAX_COLUMN_HEIGHT: usize = 6;

/// How near an arrow may come to the center of a state that it passes.
pub(crate) const CLEARANCE: f64 = 0.3;

/// The spacing of the grid, and how many of its steps a state may go along each axis in one pass.
const GRID_STEP: f64 = 0.5;
const MAX_STEPS: i32 = 4;

/// More passes could find a better picture, and would take longer.
const MAX_PASSES: usize = 8;

/// The cost of two arrows that cross, where an arrow costs its length.
const CROSSING_COST: f64 = 1.5;

/// The cost of an arrow that touches a state. It is meant to outweigh all the other costs of a state.
const TOUCH_COST: f64 = 100.0;

/// The cost of moving a state, since a small gain is not worth leaving the columns for.
const SHIFT_COST: f64 = 0.3;

/// The position of each state. The least coordinates are 0, and y grows downwards.
pub(crate) fn layout(graph: &Graph) -> Vec<Point> {
    let columns = columns(graph);
    let positions = in_columns(&columns);
    if graph.state_count() > MAX_ARRANGED {
        return from_origin(positions);
    }

    let order = in_order_of(&columns);
    // The first column is left to the start state.
    let drawing = Drawing::improved(graph, positions, &order, 1.0..=f64::MAX);
    from_origin(
        drawing.filter(Drawing::is_clear).map_or_else(|| on_circle(&order), |drawing| drawing.positions),
    )
}

/// The same in rows of at most `row_length` columns, which run left to right and right to left by turns. An arrow may have
/// to bend around a state. `None` if the automaton is too dense for a grid.
pub(crate) fn layout_in_rows(graph: &Graph, row_length: usize) -> Option<Vec<Point>> {
    let columns = cut_short(&columns(graph));
    let mut positions = in_columns(&columns);

    let mut row_heights = vec![0.0; columns.len() / row_length + 1];
    for (position, column) in positions.iter().zip(&columns) {
        row_heights[column / row_length] = position.y.max(row_heights[column / row_length]);
    }
    let row_tops =
        row_heights.iter().scan(0.0, |top, height| Some(std::mem::replace(top, *top + height))).collect_vec();
    for (position, column) in positions.iter_mut().zip(&columns) {
        let (row, place) = (column / row_length, column % row_length);
        let x = if row % 2 == 0 { place } else { row_length - 1 - place };
        *position = Point::new(x as f64, row_tops[row] + position.y);
    }

    if graph.state_count() <= MAX_ARRANGED {
        positions =
            Drawing::improved(graph, positions, &in_order_of(&columns), 0.0..=(row_length - 1) as f64)?
                .positions;
    }
    Some(from_origin(positions))
}

/// The same order of states, with each tall column cut into several.
fn cut_short(columns: &[usize]) -> Vec<usize> {
    let order = in_order_of(columns);
    let whole_columns = order.chunk_by(|&one, &other| columns[one] == columns[other]);
    let mut new_columns = vec![0; columns.len()];
    for (column, states) in whole_columns.flat_map(|states| states.chunks(MAX_COLUMN_HEIGHT)).enumerate() {
        states.iter().for_each(|&state| new_columns[state] = column);
    }
    new_columns
}

fn from_origin(positions: Vec<Point>) -> Vec<Point> {
    let left = positions.iter().map(|position| position.x).fold(f64::MAX, f64::min);
    let top = positions.iter().map(|position| position.y).fold(f64::MAX, f64::min);
    positions.into_iter().map(|position| position - Point::new(left, top)).collect()
}

fn in_order_of(columns: &[usize]) -> Vec<usize> {
    (0..columns.len()).sorted_by_key(|&state| columns[state]).collect()
}

/// The column of each state: its distance from the start. Unreachable states share a last column.
fn columns(graph: &Graph) -> Vec<usize> {
    let mut distances = vec![None; graph.state_count()];
    distances[graph.start as usize] = Some(0);

    let mut queue = VecDeque::from([(graph.start, 0)]);
    while let Some((state, distance)) = queue.pop_front() {
        for edge in graph.delta.row(state) {
            let known = &mut distances[edge.target as usize];
            if known.is_none() {
                *known = Some(distance + 1);
                queue.push_back((edge.target, distance + 1));
            }
        }
    }

    let last_column = distances.iter().flatten().max().unwrap_or(&0) + 1;
    distances.into_iter().map(|distance| distance.unwrap_or(last_column)).collect()
}

/// Stacks the states of each column from the top.
fn in_columns(columns: &[usize]) -> Vec<Point> {
    let is_large = columns.len() > MAX_ARRANGED;
    let mut heights = vec![0u32; columns.len() + 1];
    let mut positions = Vec::with_capacity(columns.len());
    for &column in columns {
        heights[column] += 1;
        let shift = if is_large { COLUMN_SHIFTS[column % COLUMN_SHIFTS.len()] } else { 0.0 };
        positions.push(Point::new(column as f64, f64::from(heights[column]) + shift));
    }
    positions
}

/// The first state of `order` is on the left, and later ones go to the upper and the lower half by turns.
fn on_circle(order: &[usize]) -> Vec<Point> {
    let angle = 360.0 / order.len() as f64;

    // Neighbors must be a column apart, and an arrow between the two neighbors of a state must clear it.
    // Both distances are measured on the unit circle, and grow with the radius.
    let state = Point::new(1.0, 0.0);
    let neighbor = state.rotated(angle);
    let radius_for_spacing = 1.0 / neighbor.distance_to(state);
    let radius_for_clearance = CLEARANCE / (state.x - neighbor.x);
    let leftmost = Point::new(-radius_for_spacing.max(radius_for_clearance), 0.0);

    let mut positions = vec![Point::default(); order.len()];
    for (index, &state) in order.iter().enumerate() {
        let direction = if index % 2 == 1 { 1.0 } else { -1.0 };
        positions[state] = leftmost.rotated(direction * angle * index.div_ceil(2) as f64);
    }
    positions
}

/// States at their positions, joined by straight lines.
struct Drawing {
    positions: Vec<Point>,
    /// Each pair of different states that has an arrow in either direction, once.
    lines: Vec<[usize; 2]>,
    /// Where a state may move to.
    x_range: RangeInclusive<f64>,
}

impl Drawing {
    /// `positions` after the local search, unless `graph` is too dense for that.
    fn improved(
        graph: &Graph,
        positions: Vec<Point>,
        order: &[usize],
        x_range: RangeInclusive<f64>,
    ) -> Option<Drawing> {
        let mut lines = Vec::new();
        for (source, edge) in graph.delta.iter() {
            if source != edge.target {
                lines.push([source.min(edge.target) as usize, source.max(edge.target) as usize]);
            }
        }
        lines.sort_unstable();
        lines.dedup();
        if lines.len() > MAX_LINES_PER_STATE * order.len() {
            return None;
        }

        let mut drawing = Drawing { positions, lines, x_range };
        drawing.improve(order);
        Some(drawing)
    }

    /// Whether the lines clear all states.
    fn is_clear(&self) -> bool {
        (0..self.positions.len()).all(|state| self.cost_of(state) < TOUCH_COST)
    }

    /// Moves the states in `order` until none gains by it. The first is the start state, which stays.
    fn improve(&mut self, order: &[usize]) {
        // The shortest come first, so that they win a tie.
        let shifts = (-MAX_STEPS..=MAX_STEPS)
            .cartesian_product(-MAX_STEPS..=MAX_STEPS)
            .map(|(x, y)| Point::new(x.into(), y.into()) * GRID_STEP)
            .sorted_by(|one, other| one.length().total_cmp(&other.length()))
            .collect_vec();

        for _ in 0..MAX_PASSES {
            let before = self.positions.clone();
            for &state in &order[1..] {
                self.move_to_cheapest(state, &shifts);
            }
            if self.positions == before {
                break;
            }
        }
    }

    fn move_to_cheapest(&mut self, state: usize, shifts: &[Point]) {
        let original = self.positions[state];
        let mut best_position = original;
        let mut best_cost = self.cost_of(state);

        for &shift in shifts {
            let position = original + shift;
            if !self.has_room(state, position) {
                continue;
            }
            self.positions[state] = position;
            let cost = self.cost_of(state) + SHIFT_COST;
            if cost < best_cost {
                best_position = position;
                best_cost = cost;
            }
        }
        self.positions[state] = best_position;
    }

    /// Whether `position` is in range, and a unit from all other states.
    fn has_room(&self, state: usize, position: Point) -> bool {
        let mut others = (0..self.positions.len()).filter(|&other| other != state);
        self.x_range.contains(&position.x)
            && others.all(|other| self.positions[other].distance_to(position) >= 1.0)
    }

    /// The part of the drawing's cost that depends on where `state` is.
    fn cost_of(&self, state: usize) -> f64 {
        let mut cost = 0.0;
        for &line in &self.lines {
            if line.contains(&state) {
                cost += self.cost_of_line(line);
            } else if self.touches(line, state) {
                cost += TOUCH_COST;
            }
        }
        cost
    }

    fn cost_of_line(&self, line: [usize; 2]) -> f64 {
        let [from, to] = self.ends(line);
        let touches = (0..self.positions.len()).filter(|&state| self.touches(line, state)).count();
        let crossings = self
            .lines
            .iter()
            .filter(|&&other| self.straddles(line, other) && self.straddles(other, line))
            .count();
        from.distance_to(to) + TOUCH_COST * touches as f64 + CROSSING_COST * crossings as f64
    }

    fn ends(&self, [one, other]: [usize; 2]) -> [Point; 2] {
        [self.positions[one], self.positions[other]]
    }

    /// Whether `line` passes too near to a `state` that is not one of its ends.
    fn touches(&self, line: [usize; 2], state: usize) -> bool {
        if line.contains(&state) {
            return false;
        }
        let [from, to] = self.ends(line);
        let along = to - from;
        let to_state = self.positions[state] - from;
        let to_nearest_point = along * (to_state.dot(along) / along.dot(along)).clamp(0.0, 1.0);
        to_state.distance_to(to_nearest_point) < CLEARANCE
    }

    /// Whether the ends of `line` are on opposite sides of `other`. Lines that straddle each other cross.
    fn straddles(&self, line: [usize; 2], other: [usize; 2]) -> bool {
        let [from, to] = self.ends(other);
        let side_of = |point: Point| (to - from).cross(point - from);
        let [first, second] = self.ends(line);
        side_of(first) * side_of(second) < 0.0
    }
}

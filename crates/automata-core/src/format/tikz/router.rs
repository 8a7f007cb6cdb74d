//! Choosing a route for each arrow, so that arrows and labels keep off the states and off each other.
//!
//! The choice is greedy: each arrow in turn takes the route that costs least among those chosen so far.
//! That takes time quadratic in the number of arrows, so in a large picture each takes its plainest route.

use hashbrown::HashSet;
use itertools::{Either, Itertools};

use super::route::{self, Route};
use super::shapes::{Circle, Rectangle, Size};
use crate::format::shared::layout::MAX_ARRANGED;
use crate::format::shared::picture::ShownArrow;
use crate::format::shared::point::Point;

/// The costs of collisions, in the units of [`Route::penalty`]. Their ratios say which is worse.
const STATE_COLLISION_COST: f64 = 1000.0;
const LABEL_COLLISION_COST: f64 = 20.0;
const ARROW_COLLISION_COST: f64 = 2.0;

/// The room that an arrow leaves around a state that it passes.
const STATE_MARGIN: f64 = 0.12;

/// An arrow that comes this near to the middle of a loop goes through it.
const LOOP_RADIUS: f64 = 0.35;

/// The room that the start arrow takes.
const START_ARROW_SIZE: Size = Size { width: 0.6, height: 0.4 };

/// With more arrows there is no second pass, which would double the time.
const MAX_ARROWS_FOR_TWO_PASSES: usize = 5 * MAX_ARRANGED;

/// A route for each of `arrows`, between the circles of `states`. Those of a large picture are found as they are taken.
pub(super) fn routes(states: &[Circle], arrows: &[ShownArrow], start: u32) -> impl Iterator<Item = Route> {
    let mut router = Router::new(states, arrows);
    if states.len() > MAX_ARRANGED {
        return Either::Left(arrows.iter().filter_map(move |arrow| router.candidates(arrow).next()));
    }
    router.choose(arrows, start);
    Either::Right(router.chosen.into_iter().take(arrows.len()).flatten())
}

/// The size of a small picture with its [`routes`], and whether those keep off the states and their labels off each other.
pub(super) fn size_and_clearness(states: &[Circle], arrows: &[ShownArrow], start: u32) -> (Size, bool) {
    let mut router = Router::new(states, arrows);
    router.choose(arrows, start);

    let routes = router.chosen.iter().flatten();
    let labels = routes.clone().map(|route| route.label);
    let is_clear =
        arrows.iter().zip(routes.clone()).all(|(arrow, route)| router.state_collisions(arrow, route) == 0)
            && labels.array_combinations().all(|[one, other]| !one.overlaps(&other));

    let outline = routes.flat_map(|route| [route.controls, route.label.corners()]);
    (Size::around(outline.chain(states.iter().map(|state| state.corners())).flatten()), is_clear)
}

/// The start arrow as an obstacle, which is kept clear as a label is. The start state is leftmost, so
/// the arrow has room on its left.
fn start_arrow(state: Circle) -> Route {
    let center = state.center - Point::new(state.radius + START_ARROW_SIZE.width / 2.0, 0.0);
    Route {
        edge_options: String::new(),
        label_options: String::new(),
        curve: Vec::new(),
        controls: [center; 2],
        label: Rectangle { center, size: START_ARROW_SIZE },
        penalty: 0.0,
    }
}

struct Router<'a> {
    states: &'a [Circle],
    /// The source and the target of each arrow.
    joined: HashSet<(u32, u32)>,
    /// The route of each arrow that has one so far, and last that of the start arrow.
    chosen: Vec<Option<Route>>,
}

impl<'a> Router<'a> {
    fn new(states: &'a [Circle], arrows: &[ShownArrow]) -> Self {
        let joined = arrows.iter().map(|arrow| (arrow.source, arrow.target)).collect();
        Router { states, joined, chosen: Vec::new() }
    }

    fn choose(&mut self, arrows: &[ShownArrow], start: u32) {
        self.chosen.resize_with(arrows.len(), || None);
        self.chosen.push(Some(start_arrow(self.states[start as usize])));

        // In the second pass, an arrow also sees those that came after it in the first.
        let pass_count = if arrows.len() <= MAX_ARROWS_FOR_TWO_PASSES { 2 } else { 1 };
        for _ in 0..pass_count {
            for (index, arrow) in arrows.iter().enumerate() {
                // An arrow must not collide with its own earlier route.
                self.chosen[index] = None;
                self.chosen[index] = self.cheapest_route(arrow);
            }
        }
    }

    /// The ways to draw `arrow`, the plainest first. There is always one.
    fn candidates(&self, arrow: &ShownArrow) -> impl Iterator<Item = Route> + use<> {
        let source = self.states[arrow.source as usize];
        let target = self.states[arrow.target as usize];
        let label_size = Size::of_label(&arrow.label_lines);

        if arrow.source == arrow.target {
            Either::Left(route::loops(source, label_size))
        } else {
            let has_opposite = self.joined.contains(&(arrow.target, arrow.source));
            Either::Right(route::bends(source, target, has_opposite, label_size))
        }
    }

    fn cheapest_route(&self, arrow: &ShownArrow) -> Option<Route> {
        let mut best_route = None;
        let mut best_cost = f64::MAX;
        for route in self.candidates(arrow).sorted_by(|one, other| one.penalty.total_cmp(&other.penalty)) {
            if route.penalty >= best_cost {
                break;
            }
            let cost = route.penalty + self.collision_cost(arrow, &route, best_cost - route.penalty);
            if cost < best_cost {
                best_route = Some(route);
                best_cost = cost;
            }
        }
        best_route
    }

    /// How many states `route` runs into, with its curve and with its label.
    fn state_collisions(&self, arrow: &ShownArrow, route: &Route) -> usize {
        let collisions = |(&circle, state): (&Circle, u32)| {
            let is_end = state == arrow.source || state == arrow.target;
            let is_crossed = !is_end && comes_within(route, circle.radius + STATE_MARGIN, circle.center);
            usize::from(is_crossed) + usize::from(route.label.overlaps_circle(circle))
        };
        self.states.iter().zip(0..).map(collisions).sum()
    }

    /// The cost of all that `route` collides with. It may stop adding once it has reached `bound`.
    fn collision_cost(&self, arrow: &ShownArrow, route: &Route, bound: f64) -> f64 {
        let mut cost = STATE_COLLISION_COST * self.state_collisions(arrow, route) as f64;
        let is_loop = arrow.source == arrow.target;
        for other in self.chosen.iter().flatten() {
            if cost >= bound {
                break;
            }
            if route.label.overlaps(&other.label) {
                cost += LABEL_COLLISION_COST;
            }
            if route.label.is_crossed_by(&other.curve) {
                cost += ARROW_COLLISION_COST;
            }
            if other.label.is_crossed_by(&route.curve) {
                cost += ARROW_COLLISION_COST;
            }
            // Arrows may cross each other, but a loop is so small that an arrow through it hides it.
            if is_loop && comes_within(other, LOOP_RADIUS, route.curve[route.curve.len() / 2]) {
                cost += ARROW_COLLISION_COST;
            }
        }
        cost
    }
}

fn comes_within(route: &Route, distance: f64, center: Point) -> bool {
    route.curve.iter().any(|point| point.distance_to(center) < distance)
}

//! The ways to draw one arrow: the options to give TikZ, with a model of what it will draw for them.
//!
//! Each way has a penalty for how much worse it looks than the plainest one. The penalties are tuned
//! values, and are small beside the router's costs for collisions.

use itertools::Itertools;

use super::shapes::{Circle, Rectangle, Size};
use crate::format::shared::point::Point;

/// TikZ's names for the sides of a point, with their directions. A loop prefers the earlier ones.
const SIDES: [(&str, Point); 4] = [
    ("above", Point::new(0.0, 1.0)),
    ("below", Point::new(0.0, -1.0)),
    ("right", Point::new(1.0, 0.0)),
    ("left", Point::new(-1.0, 0.0)),
];

/// How far from the rim of its state a loop reaches.
const LOOP_REACH: f64 = 0.65;

/// TikZ's loop grows with its state, and has that reach at this radius. On a larger state it is made tighter.
const LOOP_STATE_RADIUS: f64 = 0.55;
const LOOP_LOOSENESS: f64 = 8.0;

/// A cubic curve bulges three quarters as far as its control points.
const CONTROL_PER_BULGE: f64 = 4.0 / 3.0;

/// A loop is modelled as points on its axis, at these fractions of its reach.
const LOOP_SAMPLES: [f64; 3] = [0.3, 0.6, 1.0];

/// The bends to try, in degrees to the left, the best first.
const BENDS: [i32; 9] = [0, 15, -15, 30, -30, 45, -45, 60, -60];

/// The bends for an arrow that has an opposite one. Both bend to their own left, and so keep apart.
const BENDS_WITH_OPPOSITE: [i32; 5] = [15, 8, 25, 40, 55];

/// TikZ puts a control point this far from its end of a bend, as a fraction of the distance between the ends.
const CONTROL_DISTANCE: f64 = 0.3915;

/// The arithmetic of TikZ's `bend` overflows at 36, so a longer arrow is given its control points.
const MAX_BEND_LENGTH: f64 = 30.0;

/// A curve is modelled as the ends of this many pieces. More would miss fewer collisions, and take longer.
const CURVE_PIECES: u32 = 40;

/// Where a label may go along its arrow, as TikZ's `pos`, whose default is the middle.
const LABEL_POSITIONS: [f64; 5] = [MIDDLE, 0.35, 0.65, 0.2, 0.8];
const MIDDLE: f64 = 0.5;

/// The direction of a curve is measured from this far before a position to this far after it.
const TANGENT_STEP: f64 = 0.01;

/// A unit vector with a smaller coordinate counts as lying along the other axis: `above`, not `above left`.
const AXIS_TOLERANCE: f64 = 0.15;

/// The penalty for each step down the list of sides, and of bends.
const LOOP_SIDE_PENALTY: f64 = 0.1;
const BEND_PENALTY: f64 = 0.2;

/// The penalty for a label inside its bend, and what is added if the opposite arrow is there too.
const INSIDE_PENALTY: f64 = 0.05;
const BETWEEN_ARROWS_PENALTY: f64 = 1.0;

/// One way to draw an arrow and its label.
pub(super) struct Route {
    /// The options of TikZ's `edge`, with their brackets.
    pub(super) edge_options: String,
    /// The options of the label's `node`, with their brackets.
    pub(super) label_options: String,
    /// Points along the arrow.
    pub(super) curve: Vec<Point>,
    /// Its control points, which TikZ counts in the size of a picture.
    pub(super) controls: [Point; 2],
    pub(super) label: Rectangle,
    pub(super) penalty: f64,
}

/// The ways to draw a loop at `state`, the plainest first.
pub(super) fn loops(state: Circle, label_size: Size) -> impl Iterator<Item = Route> {
    SIDES.into_iter().enumerate().map(move |(rank, (name, direction))| {
        let tightness = match state.radius > LOOP_STATE_RADIUS {
            true => format!(", looseness={:.1}", LOOP_LOOSENESS * LOOP_STATE_RADIUS / state.radius),
            false => String::new(),
        };
        let point_at = |fraction: f64| state.center + direction * (state.radius + fraction * LOOP_REACH);
        Route {
            edge_options: format!("[loop {name}{tightness}]"),
            label_options: String::new(),
            curve: LOOP_SAMPLES.map(point_at).into(),
            controls: [point_at(CONTROL_PER_BULGE); 2],
            label: Rectangle::beside(point_at(1.0), direction, label_size),
            penalty: LOOP_SIDE_PENALTY * rank as f64,
        }
    })
}

/// The ways to draw an arrow between two states, the plainest first.
pub(super) fn bends(
    source: Circle,
    target: Circle,
    has_opposite: bool,
    label_size: Size,
) -> impl Iterator<Item = Route> {
    let angles: &[i32] = if has_opposite { &BENDS_WITH_OPPOSITE } else { &BENDS };
    let inside_penalty = INSIDE_PENALTY + if has_opposite { BETWEEN_ARROWS_PENALTY } else { 0.0 };

    angles.iter().enumerate().flat_map(move |(rank, &angle)| {
        let curve = Curve::new(source, target, angle);
        let samples = curve.samples();

        LABEL_POSITIONS.into_iter().cartesian_product([false, true]).map(move |(position, is_inside)| {
            let side = curve.label_side(position, is_inside);
            let side_penalty = if is_inside { inside_penalty } else { 0.0 };
            Route {
                edge_options: curve.edge_options(),
                label_options: label_options(position, side),
                curve: samples.clone(),
                controls: [curve.start_control, curve.end_control],
                label: Rectangle::beside(curve.point_at(position), side, label_size),
                penalty: BEND_PENALTY * rank as f64 + (position - MIDDLE).abs() + side_penalty,
            }
        })
    })
}

fn label_options(position: f64, side: Point) -> String {
    let facing = SIDES.iter().filter(|(_, direction)| direction.dot(side) > 0.0);
    let names = facing.map(|(name, _)| name).join(" ");
    if position == MIDDLE { format!("[{names}]") } else { format!("[pos={position}, {names}]") }
}

/// The cubic Bézier curve that TikZ draws for a bend, from the rim of one state to the rim of another.
struct Curve {
    /// In degrees to the left.
    angle: i32,
    start: Point,
    start_control: Point,
    end_control: Point,
    end: Point,
}

impl Curve {
    fn new(source: Circle, target: Circle, angle: i32) -> Curve {
        let between_centers = target.center - source.center;
        let forwards = between_centers * (1.0 / between_centers.length());
        let out_of_source = forwards.rotated(angle.into());
        let out_of_target = (forwards * -1.0).rotated((-angle).into());

        let start = source.center + out_of_source * source.radius;
        let end = target.center + out_of_target * target.radius;
        let reach = CONTROL_DISTANCE * end.distance_to(start);
        Curve {
            angle,
            start,
            start_control: start + out_of_source * reach,
            end_control: end + out_of_target * reach,
            end,
        }
    }

    fn edge_options(&self) -> String {
        let at = |Point { x, y }| format!("({x:.2}, {y:.2})");
        match self.angle {
            0 => String::new(),
            _ if self.start.distance_to(self.end) > MAX_BEND_LENGTH => {
                format!("[controls={{{} and {}}}]", at(self.start_control), at(self.end_control))
            }
            1.. => format!("[bend left={}]", self.angle),
            _ => format!("[bend right={}]", -self.angle),
        }
    }

    /// The point at the parameter `t`, which goes from 0 to 1.
    fn point_at(&self, t: f64) -> Point {
        let s = 1.0 - t;
        // A straight arrow is a line to TikZ, and not a curve with control points.
        if self.angle == 0 {
            return self.start * s + self.end * t;
        }
        let start_terms = (self.start * s + self.start_control * (3.0 * t)) * (s * s);
        let end_terms = (self.end * t + self.end_control * (3.0 * s)) * (t * t);
        start_terms + end_terms
    }

    fn samples(&self) -> Vec<Point> {
        (0..=CURVE_PIECES).map(|index| self.point_at(f64::from(index) / f64::from(CURVE_PIECES))).collect()
    }

    /// The direction from the curve to a label at `position`, with each coordinate -1, 0 or 1. The outside
    /// of a straight arrow is its left.
    fn label_side(&self, position: f64, is_inside: bool) -> Point {
        let tangent = self.point_at(position + TANGENT_STEP) - self.point_at(position - TANGENT_STEP);
        let left = Point::new(-tangent.y, tangent.x) * (1.0 / tangent.length());
        let outside = if self.angle < 0 { left * -1.0 } else { left };
        let normal = if is_inside { outside * -1.0 } else { outside };

        let snapped =
            |coordinate: f64| if coordinate.abs() < AXIS_TOLERANCE { 0.0 } else { coordinate.signum() };
        Point::new(snapped(normal.x), snapped(normal.y))
    }
}

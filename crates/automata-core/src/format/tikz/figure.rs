//! Fitting a picture on a page: where the states go, and by how much it all shrinks.
//!
//! A picture that is too wide is tried in rows of fewer and fewer columns, before it shrinks much.

use itertools::Itertools;

use super::router;
use super::shapes::{Circle, Size};
use crate::automaton::Graph;
use crate::base::typeset::{TEXT_WIDTH, Typeset};
use crate::format::shared::layout::{CLEARANCE, MAX_ARRANGED, layout, layout_in_rows};
use crate::format::shared::picture::ShownArrow;
use crate::format::shared::point::Point;

/// The text of an `article` is 19.3 high, and a figure may have a caption.
const PAGE: Size = Size { width: TEXT_WIDTH, height: 18.0 };

/// At this scale a picture is good as it is, and its text has 8 points. Below the next, the text has under 6.
const GOOD_SCALE: f64 = 0.8;
const LEGIBLE_SCALE: f64 = 0.6;

/// With more states every layout is a blur on a page, so just one is tried.
const MAX_FITTED_STATES: usize = 1000;

/// The greatest width or height before scaling. TeX has no length over 575, and a curve goes beyond its ends.
const MAX_EXTENT: f64 = 250.0;

/// The numbers of columns to try in a row.
const ROW_LENGTHS: [usize; 6] = [8, 7, 6, 5, 4, 3];

/// The radius of a state with a short name.
const MIN_RADIUS: f64 = 0.45;

/// What TikZ puts around the text of a node.
const NAME_PADDING: f64 = 0.12;

/// The room for an arrow between two states, besides that for its label.
const ARROW_LENGTH: f64 = 1.1;

/// The room for the loops and labels around a picture whose arrows are not routed with care.
const MARGIN: f64 = 2.0;

pub(super) struct Figure {
    pub(super) circles: Vec<Circle>,
    /// What makes it fit: at most 1, in whole hundredths.
    pub(super) scale: f64,
    /// Whether arrows and labels keep off the states, and labels off each other.
    is_clear: bool,
}

impl Figure {
    /// `names` has the lines of each state's name.
    pub(super) fn new(graph: &Graph, names: &[Vec<Typeset>], arrows: &[ShownArrow]) -> Figure {
        let radii = names.iter().map(|lines| radius_for(lines)).collect_vec();
        let place = |positions: Vec<Point>| Figure::placed(&positions, &radii, arrows, graph.start);

        let mut best = place(layout(graph));
        for row_length in ROW_LENGTHS {
            if (best.is_clear && best.scale >= GOOD_SCALE) || graph.state_count() > MAX_FITTED_STATES {
                break;
            }
            if let Some(other) = layout_in_rows(graph, row_length).map(place)
                && other.rank() > best.rank()
            {
                best = other;
            }
        }
        best
    }

    /// What keeps it from being a good picture on a page.
    pub(super) fn flaws(&self) -> Vec<String> {
        let of_size = (self.scale < LEGIBLE_SCALE).then(|| {
            format!("to fit a page it is scaled by {}, and is too small to read in print", self.scale)
        });
        let of_arrows = match self.is_clear {
            true => None,
            false if self.circles.len() > MAX_ARRANGED => {
                Some(format!("with over {MAX_ARRANGED} states, arrows may cross states"))
            }
            false => Some("it is so crowded that some of its parts overlap".into()),
        };
        of_size.into_iter().chain(of_arrows).collect()
    }

    /// An arrow through a state misleads, and small print only tires.
    fn rank(&self) -> (bool, f64) {
        (self.is_clear, self.scale)
    }

    /// The states at `positions`, far enough apart for the labels of `arrows` to fit between them.
    fn placed(positions: &[Point], radii: &[f64], arrows: &[ShownArrow], start: u32) -> Figure {
        let largest_radius = radii.iter().copied().fold(0.0, f64::max);
        let label_sizes = arrows.iter().map(|arrow| Size::of_label(&arrow.label_lines));
        let largest_label = label_sizes.map(|size| size.width.max(size.height)).fold(0.0, f64::max);
        let column_distance =
            (2.0 * largest_radius + ARROW_LENGTH + largest_label).max(largest_radius / CLEARANCE);

        let extent = positions.iter().map(|position| position.x.max(position.y)).fold(1.0, f64::max);
        let unit = column_distance.min(MAX_EXTENT / extent);
        // The layout's y grows downwards. Negating it would give -0.0 in the top row, which prints with its sign.
        let centers = positions.iter().map(|position| Point::new(position.x, 0.0 - position.y) * unit);
        let circles = centers.zip(radii).map(|(center, &radius)| Circle { center, radius }).collect_vec();

        let (size, is_clear) = if circles.len() <= MAX_ARRANGED {
            router::size_and_clearness(&circles, arrows, start)
        } else {
            let with_margin =
                |circle: &Circle| Circle { radius: circle.radius + MARGIN, ..*circle }.corners();
            (Size::around(circles.iter().flat_map(with_margin)), false)
        };
        let scale = (PAGE.width / size.width).min(PAGE.height / size.height);
        Figure { circles, scale: ((scale * 100.0).floor() / 100.0).clamp(0.01, 1.0), is_clear }
    }
}

/// TikZ draws the circle through the corners of the text's box.
fn radius_for(name_lines: &[Typeset]) -> f64 {
    let text = Size::of_lines(name_lines.iter().map(|line| line.width));
    let to_corner = Point::new(text.width / 2.0 + NAME_PADDING, text.height / 2.0 + NAME_PADDING);
    if name_lines.len() == 1 && to_corner.x <= MIN_RADIUS { MIN_RADIUS } else { to_corner.length() }
}

//! The room that states and labels take on the page, and whether they collide.

use itertools::Itertools;

use crate::base::typeset::literal;
use crate::format::shared::point::Point;

/// The distance between two lines of text at 10 points.
pub(super) const LINE_HEIGHT: f64 = 0.42;

/// What the padding of a TikZ node adds to the width and to the height of its text.
const WIDTH_PADDING: f64 = 0.24;
const HEIGHT_PADDING: f64 = 0.1;

/// How far another label, or an arrow, may reach into a label. Its rim is only padding.
const LABEL_TOLERANCE: f64 = 0.1;
const ARROW_TOLERANCE: f64 = 0.04;

#[derive(Clone, Copy)]
pub(super) struct Circle {
    pub(super) center: Point,
    pub(super) radius: f64,
}

impl Circle {
    pub(super) fn corners(self) -> [Point; 2] {
        let size = Size { width: 2.0 * self.radius, height: 2.0 * self.radius };
        Rectangle { center: self.center, size }.corners()
    }
}

#[derive(Clone, Copy)]
pub(super) struct Size {
    pub(super) width: f64,
    pub(super) height: f64,
}

impl Size {
    pub(super) fn of_label(lines: &[String]) -> Size {
        let text = Size::of_lines(lines.iter().map(|line| literal(line).width));
        Size { width: text.width + WIDTH_PADDING, height: text.height + HEIGHT_PADDING }
    }

    pub(super) fn of_lines(widths: impl ExactSizeIterator<Item = f64>) -> Size {
        Size { height: LINE_HEIGHT * widths.len() as f64, width: widths.fold(0.0, f64::max) }
    }

    /// That of the smallest box around `points`.
    pub(super) fn around(points: impl Iterator<Item = Point> + Clone) -> Size {
        let span = |coordinate: fn(Point) -> f64| {
            points.clone().map(coordinate).minmax().into_option().map_or(0.0, |(least, most)| most - least)
        };
        Size { width: span(|point| point.x), height: span(|point| point.y) }
    }
}

/// The box around a label.
#[derive(Clone, Copy)]
pub(super) struct Rectangle {
    pub(super) center: Point,
    pub(super) size: Size,
}

impl Rectangle {
    /// The rectangle that touches `point` on this `side`, whose coordinates are -1, 0 or 1.
    pub(super) fn beside(point: Point, side: Point, size: Size) -> Rectangle {
        let to_center = Point::new(side.x * size.width, side.y * size.height) * 0.5;
        Rectangle { center: point + to_center, size }
    }

    /// Two opposite ones.
    pub(super) fn corners(self) -> [Point; 2] {
        let to_corner = Point::new(self.size.width, self.size.height) * 0.5;
        [self.center - to_corner, self.center + to_corner]
    }

    /// How far `point` is outside the rectangle along each axis. Both are negative for a point inside.
    fn gap_to(&self, point: Point) -> Point {
        let offset = point - self.center;
        Point::new(offset.x.abs() - self.size.width / 2.0, offset.y.abs() - self.size.height / 2.0)
    }

    pub(super) fn overlaps_circle(&self, circle: Circle) -> bool {
        let gap = self.gap_to(circle.center);
        Point::new(gap.x.max(0.0), gap.y.max(0.0)).length() < circle.radius
    }

    pub(super) fn overlaps(&self, other: &Rectangle) -> bool {
        let gap = self.gap_to(other.center);
        gap.x < other.size.width / 2.0 - LABEL_TOLERANCE && gap.y < other.size.height / 2.0 - LABEL_TOLERANCE
    }

    pub(super) fn is_crossed_by(&self, curve: &[Point]) -> bool {
        curve.iter().any(|&point| {
            let gap = self.gap_to(point);
            gap.x < -ARROW_TOLERANCE && gap.y < -ARROW_TOLERANCE
        })
    }
}

//! A `tikzpicture` for TikZ's `automata` library. It can be written, but not read.
//!
//! TikZ lays nothing out. So the shared [`layout`] gives the positions of the states, which are scaled to
//! make room for the text, and [`router`] chooses how each arrow bends and where its label goes.
//!
//! All lengths are in centimetres, and y grows upwards.

mod route;
mod router;
mod shapes;
mod tex;

use std::io::Write;

use itertools::Itertools;

use shapes::{Circle, Size};

use super::Format;
use super::shared::layout::{MAX_ARRANGED, layout};
use super::shared::picture::{ShownArrow, shown_arrows, shown_name};
use super::shared::point::Point;
use crate::automaton::{Graph, Nfa};
use crate::base::error::Result;
use crate::base::message::{Message, Remedy};

pub(super) const FORMAT: Format = Format { caveat, ..Format::written("tikz", write) };

/// The greatest width or height of a picture. TeX has no length over 575, and a curve goes beyond its ends.
const MAX_EXTENT: f64 = 250.0;

/// The radius of a state with a short name.
const MIN_RADIUS: f64 = 0.45;

/// The room between a long name and the circle around it.
const NAME_PADDING: f64 = 0.2;

/// Columns are apart by this many of the largest radius, the largest label, and [`COLUMN_PADDING`].
/// More would leave the arrows more room, in a larger picture.
const RADII_PER_COLUMN: f64 = 4.0;
const COLUMN_PADDING: f64 = 0.5;

fn caveat(nfa: &Nfa) -> Option<Message> {
    let warning =
        format!("with over {MAX_ARRANGED} states, arrows may cross states; {{}} is laid out by Graphviz");
    (nfa.graph.state_count() > MAX_ARRANGED).then(|| Remedy::WriteAs("dot").within(&warning))
}

fn write(nfa: &Nfa, out: &mut dyn Write) -> Result<()> {
    let graph = &nfa.graph;
    let names = graph.states().map(|state| shown_name(nfa, state)).collect_vec();
    let arrows = shown_arrows(nfa).collect_vec();
    let circles = circles(graph, &names, &arrows);
    let routes = router::routes(&circles, &arrows, graph.start);

    writeln!(out, r"% In the preamble: \usepackage{{tikz}} \usetikzlibrary{{automata}}")?;
    writeln!(out, r"\begin{{tikzpicture}}[->, >=stealth, semithick, initial text={{}}, align=center]")?;

    for state in graph.states() {
        let initial = if state == graph.start { ", initial left" } else { "" };
        let accepting = if graph.accepts(state) { ", accepting" } else { "" };
        let Point { x, y } = circles[state as usize].center;
        let name = tex::name(&names[state as usize]);
        writeln!(out, r"  \node[state{initial}{accepting}] (s{state}) at ({x:.2}, {y:.2}) {{{name}}};")?;
    }

    for (ShownArrow { source, target, label_lines }, route) in arrows.iter().zip(routes) {
        let edge = route.edge_options;
        let node = route.label_options;
        let label = label_lines.iter().map(|line| tex::text(line)).join(r"\\");
        writeln!(out, r"  \path (s{source}) edge{edge} node{node} {{{label}}} (s{target});")?;
    }
    Ok(writeln!(out, r"\end{{tikzpicture}}")?)
}

/// The circle of each state, far enough apart for the labels of `arrows` to fit between them.
fn circles(graph: &Graph, names: &[String], arrows: &[ShownArrow]) -> Vec<Circle> {
    let radius_for = |name: &String| (tex::width(name) / 2.0 + NAME_PADDING).max(MIN_RADIUS);
    let radii = names.iter().map(radius_for).collect_vec();
    let largest_radius = radii.iter().copied().fold(0.0, f64::max);

    let label_sizes = arrows.iter().map(|arrow| Size::of_label(&arrow.label_lines));
    let largest_label = label_sizes.map(|size| size.width.max(size.height)).fold(0.0, f64::max);
    let column_distance = RADII_PER_COLUMN * largest_radius + COLUMN_PADDING + largest_label;

    let positions = layout(graph);
    let extent = positions.iter().map(|position| position.x.max(position.y)).fold(1.0, f64::max);
    let scale = column_distance.min(MAX_EXTENT / extent);

    // The layout's y grows downwards. Negating it would give -0.0 in the top row, which prints with its sign.
    let centers = positions.iter().map(|position| Point::new(position.x, 0.0 - position.y) * scale);
    centers.zip(radii).map(|(center, radius)| Circle { center, radius }).collect()
}

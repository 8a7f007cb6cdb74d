//! A `tikzpicture` for TikZ's `automata` library. It can be written, but not read.
//!
//! TikZ lays nothing out. So [`figure`] places the states and fits them on the page, and [`router`] chooses how each
//! arrow bends and where its label goes.
//!
//! All lengths are in centimetres, and y grows upwards.

mod figure;
mod route;
mod router;
mod shapes;

use std::io::Write;

use itertools::Itertools;

use figure::Figure;

use super::shared::picture::{ShownArrow, shown_arrows, shown_name};
use super::shared::point::Point;
use super::{Format, Writing};
use crate::automaton::Nfa;
use crate::base::error::Result;
use crate::base::message::{Message, Remedy};
use crate::base::typeset::{Typeset, literal, name_in_lines};

pub(super) const FORMAT: Format = Format { writing: Writing::WithCaveat(write), ..Format::with_name("tikz") };

/// A wider name with commas is set in several lines, so that its circle stays small.
const MAX_NAME_WIDTH: f64 = 1.3;

fn caveat(figure: &Figure) -> Option<Message> {
    let flaws = figure.flaws();
    let warning = format!("this is a poor picture: {}; {{}} is laid out by Graphviz", flaws.join("; "));
    (!flaws.is_empty()).then(|| Remedy::WriteAs("dot").within(&warning))
}

/// The lines of each state's name. The more there are the wider they may be, which keeps them near a square.
fn names(nfa: &Nfa) -> Vec<Vec<Typeset>> {
    let lines_of = |name: String| {
        let width_of = |text| name_in_lines(text, f64::MAX)[0].width;
        let widest_member = name.split_inclusive(',').map(width_of).fold(0.0, f64::max);
        let side_of_square = (shapes::LINE_HEIGHT * width_of(&name)).sqrt();
        name_in_lines(&name, MAX_NAME_WIDTH.max(widest_member).max(side_of_square))
    };
    nfa.graph.states().map(|state| lines_of(shown_name(nfa, state))).collect()
}

fn write(nfa: &Nfa, out: &mut dyn Write) -> Result<Option<Message>> {
    let graph = &nfa.graph;
    let names = names(nfa);
    let arrows = shown_arrows(nfa).collect_vec();
    let figure = Figure::new(graph, &names, &arrows);
    let routes = router::routes(&figure.circles, &arrows, graph.start);

    let scale = figure.scale;
    let shrink = if scale < 1.0 { format!(", scale={scale}, transform shape") } else { String::new() };
    writeln!(out, r"% In the preamble: \usepackage{{tikz}} \usetikzlibrary{{automata}}")?;
    writeln!(
        out,
        r"\begin{{tikzpicture}}[->, >=stealth, semithick, initial text={{}}, align=center{shrink}]"
    )?;

    for state in graph.states() {
        let initial = if state == graph.start { ", initial left" } else { "" };
        let accepting = if graph.accepts(state) { ", accepting" } else { "" };
        let Point { x, y } = figure.circles[state as usize].center;
        let name = names[state as usize].iter().map(|line| &line.source).join(r"\\");
        writeln!(out, r"  \node[state{initial}{accepting}] (s{state}) at ({x:.2}, {y:.2}) {{{name}}};")?;
    }

    for (ShownArrow { source, target, label_lines }, route) in arrows.iter().zip(routes) {
        let edge = route.edge_options;
        let node = route.label_options;
        let label = label_lines.iter().map(|line| literal(line).source).join(r"\\");
        writeln!(out, r"  \path (s{source}) edge{edge} node{node} {{{label}}} (s{target});")?;
    }
    writeln!(out, r"\end{{tikzpicture}}")?;
    Ok(caveat(&figure))
}

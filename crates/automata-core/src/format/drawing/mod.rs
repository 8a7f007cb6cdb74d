//! A drawing: the nodes and arrows that Graphviz or Mermaid would show, and the automaton that they depict.
//!
//! The readers of those formats fill in a [`Drawing`], which says what there is to see. What that means is
//! decided here: [`markers`] tells the states from the loose ends of arrows, and [`automaton`] does the rest. For
//! writing pictures, see [`picture`](super::shared::picture).

mod automaton;
mod markers;
mod own_label;
mod parts;

pub(super) use automaton::read_automaton;
pub(super) use parts::{Arrow, Drawing, Heads, Look, Node};

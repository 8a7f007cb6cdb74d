//! What a drawing is made of. Each `place` is the slice of the input that a message points at.

use crate::base::error::Result;
use crate::format::shared::document::Document;

#[derive(Default)]
pub(crate) struct Drawing<'a> {
    pub(crate) nodes: Vec<Node<'a>>,
    pub(crate) arrows: Vec<Arrow<'a>>,
    /// Whether this toolkit drew it, so that its labels mean just one thing.
    pub(crate) is_own: bool,
}

/// How much of a node there is to see, from the most to the least.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Look {
    #[default]
    Outlined,
    TextOnly,
    /// A dot, or nothing at all.
    Textless,
    /// The `[*]` of a state diagram, which cannot be a state.
    Pseudostate,
}

#[derive(Default)]
pub(crate) struct Node<'a> {
    pub(crate) id: String,
    /// The text that it shows in place of its id.
    pub(crate) label: Option<String>,
    pub(crate) look: Look,
    pub(crate) has_double_outline: bool,
    /// Other words that it bears, such as the names of its classes.
    pub(crate) captions: Vec<&'a str>,
    pub(crate) place: &'a str,
}

/// The ends of an arrow that have a head.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Heads {
    Target,
    Source,
    Both,
    Neither,
}

/// A line that can be seen between two nodes, which are given by their indexes.
pub(crate) struct Arrow<'a> {
    pub(crate) source: usize,
    pub(crate) target: usize,
    pub(crate) label: String,
    pub(crate) place: &'a str,
}

impl<'a> Drawing<'a> {
    /// Adds an arrow for each of `heads`.
    pub(crate) fn add_arrows(
        &mut self,
        arrow: Arrow<'a>,
        heads: Heads,
        document: &mut Document,
    ) -> Result<()> {
        document.charge_entry::<Arrow>(&arrow.label)?;
        let reversed = |arrow: &Arrow<'a>| Arrow {
            source: arrow.target,
            target: arrow.source,
            label: arrow.label.clone(),
            place: arrow.place,
        };
        match heads {
            Heads::Target => self.arrows.push(arrow),
            Heads::Source => self.arrows.push(reversed(&arrow)),
            Heads::Both => {
                document.charge_entry::<Arrow>(&arrow.label)?;
                let back = reversed(&arrow);
                self.arrows.extend([arrow, back]);
            }
            Heads::Neither => {
                let error = document.source.at(arrow.place, "this edge has no direction");
                return Err(error.hint("a transition is an arrow, with a head").into());
            }
        }
        Ok(())
    }
}

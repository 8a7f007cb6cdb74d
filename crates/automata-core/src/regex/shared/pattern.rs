//! A pattern as infix and the dialects mean it, with no flags or spellings left.
//!
//! Its groups nest within [`MAX_NESTING`], so the functions on it may recurse.

use std::hash::{Hash, Hasher};
use std::ops::Range;

use super::request::Scope;
use crate::automaton::CharSet;
use crate::regex::Direction;

/// How deep the `regex` crate and PCRE2 let a pattern nest.
pub(crate) const MAX_NESTING: u32 = 250;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Pattern {
    Class(CharSet),
    Sequence(Vec<Pattern>),
    Choice(Vec<Pattern>),
    Repeat(Repeat),
    /// Of the ways in which it can match at a place, only the one that a backtracking engine finds first.
    Atomic(Box<Pattern>),
    Look {
        direction: Direction,
        is_negated: bool,
        inner: Box<Pattern>,
    },
    /// An assertion that is sure to hold where there is no text in this direction.
    Anchor(Direction, Box<Pattern>),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Repeat {
    pub(crate) inner: Box<Pattern>,
    pub(crate) min: u32,
    pub(crate) max: Option<u32>,
    /// Whether fewer copies are tried first. That changes which words match only in an atomic group.
    pub(crate) is_lazy: bool,
    pub(crate) span: Span,
}

/// The bytes of the text that a repeat takes, with its quantifier; none if it is part of another construct.
///
/// All spans are equal, so that a pattern is equal to its copy at another place.
#[derive(Clone, Default, Eq)]
pub(crate) struct Span(pub(crate) Range<usize>);

impl PartialEq for Span {
    fn eq(&self, _: &Span) -> bool {
        true
    }
}

impl Hash for Span {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl Pattern {
    pub(crate) const EMPTY: Pattern = Pattern::Sequence(Vec::new());

    pub(crate) fn repeated(self, min: u32, max: Option<u32>) -> Pattern {
        Pattern::Repeat(Repeat { inner: self.into(), min, max, is_lazy: false, span: Span::default() })
    }

    pub(crate) fn look(direction: Direction, is_negated: bool, inner: Pattern) -> Pattern {
        Pattern::Look { direction, is_negated, inner: inner.into() }
    }

    pub(crate) fn lookahead(inner: Pattern) -> Pattern {
        Pattern::look(Direction::Ahead, false, inner)
    }

    /// The next character in `direction` is one of `chars`.
    pub(crate) fn next_is(direction: Direction, chars: &CharSet) -> Pattern {
        Pattern::look(direction, false, Pattern::Class(chars.clone()))
    }

    /// The next character in `direction`, if there is one, is none of `chars`.
    pub(crate) fn next_is_not(direction: Direction, chars: &CharSet) -> Pattern {
        Pattern::look(direction, true, Pattern::Class(chars.clone()))
    }

    /// The text ends in `direction`, or goes on with one of `breaks`.
    pub(crate) fn line_edge(direction: Direction, breaks: &CharSet) -> Pattern {
        Pattern::Anchor(direction, Pattern::next_is_not(direction, &breaks.complement()).into())
    }

    pub(crate) fn text_edge(direction: Direction) -> Pattern {
        Pattern::line_edge(direction, &CharSet::default())
    }

    /// The `$` of Python and PCRE: the text ends here, or after one more LF.
    pub(crate) fn end_or_final_newline() -> Pattern {
        let newline = Pattern::Class(CharSet::of('\n')).repeated(0, Some(1));
        let rest = Pattern::Sequence(vec![newline, Pattern::text_edge(Direction::Ahead)]);
        Pattern::Anchor(Direction::Ahead, Pattern::lookahead(rest).into())
    }

    /// One of `word_chars` stands on the `inside`, and none on the other side.
    pub(crate) fn word_edge(inside: Direction, word_chars: &CharSet) -> Pattern {
        let side =
            |direction| Pattern::look(direction, direction != inside, Pattern::Class(word_chars.clone()));
        Pattern::Sequence(vec![side(Direction::Behind), side(Direction::Ahead)])
    }

    pub(crate) fn word_boundary(is_negated: bool, word_chars: &CharSet) -> Pattern {
        let edges =
            [Direction::Behind, Direction::Ahead].map(|inside| Pattern::word_edge(inside, word_chars));
        Pattern::look(Direction::Ahead, is_negated, Pattern::Choice(edges.into()))
    }

    /// The patterns directly within this one.
    fn parts(&self) -> &[Pattern] {
        match self {
            Pattern::Class(_) => &[],
            Pattern::Sequence(parts) | Pattern::Choice(parts) => parts,
            Pattern::Repeat(Repeat { inner, .. })
            | Pattern::Atomic(inner)
            | Pattern::Look { inner, .. }
            | Pattern::Anchor(_, inner) => std::slice::from_ref(inner),
        }
    }

    /// This pattern and all those within it.
    pub(crate) fn subpatterns(&self) -> impl Iterator<Item = &Pattern> {
        let mut todo = vec![self];
        std::iter::from_fn(move || todo.pop().inspect(|pattern| todo.extend(pattern.parts())))
    }

    /// A pattern for the whole of each word that this one matches within `scope`.
    pub(crate) fn for_whole_words(mut self, scope: Scope) -> Pattern {
        let anything = || Pattern::Class(CharSet::all()).repeated(0, None);
        match scope {
            Scope::Search => Pattern::Sequence(vec![anything(), self, anything()]),
            Scope::Prefix => {
                self.drop_outer_anchors(Direction::Behind);
                Pattern::Sequence(vec![self, anything()])
            }
            Scope::Whole => {
                self.drop_outer_anchors(Direction::Behind);
                self.drop_outer_anchors(Direction::Ahead);
                self
            }
        }
    }

    /// Drops the anchors that say nothing about a whole word, so that `^a$` costs what `a` does.
    fn drop_outer_anchors(&mut self, side: Direction) {
        match self {
            Pattern::Anchor(direction, _) if *direction == side => *self = Pattern::EMPTY,
            Pattern::Choice(branches) => {
                for branch in branches {
                    branch.drop_outer_anchors(side);
                }
            }
            Pattern::Sequence(parts) => {
                let outer = if side == Direction::Behind { parts.first_mut() } else { parts.last_mut() };
                if let Some(outer) = outer {
                    outer.drop_outer_anchors(side);
                }
            }
            _ => {}
        }
    }
}

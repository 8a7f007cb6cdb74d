//! Random patterns, and a naive backtracking matcher that counts its steps.

use std::cell::Cell;

use automata_core::regex::{Scope, Syntax};
use itertools::Itertools;

use crate::random::Random;

/// The matcher gives up here.
pub(super) const MAX_STEPS: u64 = 3_000_000;

pub(super) enum Tree {
    OneOf(&'static str),
    Empty,
    Sequence(Box<Tree>, Box<Tree>),
    Choice(Box<Tree>, Box<Tree>),
    Repeat { inner: Box<Tree>, min: usize, max: Option<usize>, is_lazy: bool },
    Atomic(Box<Tree>),
    Look { inner: Box<Tree>, is_behind: bool, is_negated: bool },
}

impl Tree {
    /// Only JavaScript gets lookbehinds, which may have any length there, and only the others get atomic groups.
    pub(super) fn random(random: &mut Random, syntax: Syntax, depth: usize) -> Tree {
        let inner = |random: &mut Random| Box::new(Tree::random(random, syntax, depth - 1));
        match if depth == 0 { 0 } else { random.below(14) } {
            0 if random.chance(0.15) => Tree::Empty,
            0 => Tree::OneOf(random.pick(&["a", "a", "b", "ab", "abc"])),
            1..=4 => Tree::Sequence(inner(random), inner(random)),
            5 | 6 => Tree::Choice(inner(random), inner(random)),
            7..=10 => {
                let (min, max) =
                    random.pick(&[(0, None), (0, None), (1, None), (1, None), (0, Some(1)), (1, Some(2))]);
                Tree::Repeat { inner: inner(random), min, max, is_lazy: random.chance(0.3) }
            }
            11 | 12 if syntax != Syntax::Js => Tree::Atomic(inner(random)),
            kind => Tree::Look { inner: inner(random), is_behind: kind < 13, is_negated: random.chance(0.5) },
        }
    }

    pub(super) fn text(&self) -> String {
        match self {
            Tree::OneOf(chars) => format!("[{chars}]"),
            Tree::Empty => String::new(),
            Tree::Sequence(first, second) => first.text() + &second.text(),
            Tree::Choice(first, second) => format!("(?:{}|{})", first.text(), second.text()),
            Tree::Repeat { inner, min, max, is_lazy } => {
                format!(
                    "(?:{}){{{min},{}}}{}",
                    inner.text(),
                    max.iter().join(""),
                    if *is_lazy { "?" } else { "" }
                )
            }
            Tree::Atomic(inner) => format!("(?>{})", inner.text()),
            Tree::Look { inner, is_behind, is_negated } => {
                format!(
                    "(?{}{}{})",
                    if *is_behind { "<" } else { "" },
                    if *is_negated { '!' } else { '=' },
                    inner.text()
                )
            }
        }
    }

    /// The steps that it takes to match `text`, up to about [`MAX_STEPS`].
    pub(super) fn steps(&self, text: &str, syntax: Syntax, scope: Scope) -> u64 {
        let steps = Cell::new(0);
        let matcher = Matcher { text: text.as_bytes(), syntax, is_backwards: false, steps: &steps };
        let mut starts = 0..=if scope == Scope::Search { text.len() } else { 0 };
        starts.any(|start| matcher.matches(self, start, &|end| scope != Scope::Whole || end == text.len()));
        steps.get()
    }
}

#[derive(Clone, Copy)]
struct Matcher<'a> {
    text: &'a [u8],
    syntax: Syntax,
    is_backwards: bool,
    steps: &'a Cell<u64>,
}

type Rest<'a> = &'a dyn Fn(usize) -> bool;

impl Matcher<'_> {
    /// Whether `tree` matches from `at` in some way after which `rest` does.
    fn matches(self, tree: &Tree, at: usize, rest: Rest) -> bool {
        self.steps.update(|steps| steps + 1);
        if self.steps.get() > MAX_STEPS {
            return true;
        }
        match tree {
            Tree::OneOf(chars) => {
                let next = if self.is_backwards { at.wrapping_sub(1) } else { at + 1 };
                let index = if self.is_backwards { next } else { at };
                self.text.get(index).is_some_and(|c| chars.as_bytes().contains(c)) && rest(next)
            }
            Tree::Empty => rest(at),
            Tree::Sequence(first, second) => {
                let (first, second) = if self.is_backwards { (second, first) } else { (first, second) };
                self.matches(first, at, &|at| self.matches(second, at, rest))
            }
            Tree::Choice(first, second) => self.matches(first, at, rest) || self.matches(second, at, rest),
            Tree::Repeat { inner, min, max, is_lazy } => self.repeats(inner, *min, *max, *is_lazy, at, rest),
            Tree::Atomic(inner) => {
                let first_end = Cell::new(None);
                self.matches(inner, at, &|end| first_end.replace(Some(end)).is_none());
                first_end.get().is_some_and(rest)
            }
            Tree::Look { inner, is_behind, is_negated } => {
                Matcher { is_backwards: *is_behind, ..self }.matches(inner, at, &|_| true) != *is_negated
                    && rest(at)
            }
        }
    }

    fn repeats(
        self,
        inner: &Tree,
        min: usize,
        max: Option<usize>,
        is_lazy: bool,
        at: usize,
        rest: Rest,
    ) -> bool {
        let copy = || {
            self.matches(inner, at, &|end| match self.syntax {
                Syntax::Js if end == at && min == 0 => false,
                Syntax::Python if end == at && min == 0 => rest(end),
                Syntax::Pcre if end == at && min <= 1 && max.is_none() => rest(end),
                _ => self.repeats(inner, min.saturating_sub(1), max.map(|max| max - 1), is_lazy, end, rest),
            })
        };
        match (min, max) {
            (_, Some(0)) => rest(at),
            (1.., _) => copy(),
            _ if is_lazy => rest(at) || copy(),
            _ => copy() || rest(at),
        }
    }
}

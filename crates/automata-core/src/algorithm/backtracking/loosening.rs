//! Counts made endless, to find the texts on which they are slow.
//!
//! A count bounds the time in theory and may fail to in practice: `(a|a){1,100}` takes 2¹⁰⁰ steps. As a loop, it shows
//! the growth. But a loop also succeeds where the count would fail, which can hide the growth elsewhere. So counts are
//! loosened in several ways, and what each way finds is only a suspect, for a [`trial`](super::trial).
//!
//! Counts are made endless one at a time and together. A limit on length, such as `(?=.{1,253}$)`, is a count too. This is
//! a search and not a proof: several counts that limit each other may hide a slow text.

use itertools::{Itertools, chain, iproduct};

use crate::algorithm::ambiguity::Ambiguity;
use crate::regex::{Pattern, Repeat};

/// A smaller count is loosened only to look for exponential growth. It would take many in a row to slow a text by a
/// polynomial, and a long pattern often has many apart.
const LARGE_COUNT: u32 = 16;

#[derive(Clone, Copy)]
pub(super) struct Loosening<'a> {
    /// An upper bound of this or more is dropped, as if the text were too short to reach it.
    horizon: u64,
    /// The text is too short for this repeat's larger part: its optional copies, or else its required ones.
    singled_out: Option<&'a Repeat>,
}

/// The copies that a repeat takes.
pub(super) enum Copies {
    Between(u32, u32),
    AtLeast(u32),
    /// The same, in place of a count.
    Loosened(u32),
    /// Any number, after which it fails.
    NeverEnough,
}

impl<'a> Loosening<'a> {
    pub(super) const NONE: Self = Loosening::beyond(u64::MAX);

    /// It keeps every path of the pattern, and so gives an upper bound wherever the order of choices is ignored.
    pub(super) const ALL_UPPER_BOUNDS: Self = Loosening::beyond(1);

    /// It changes nothing on a text of this `length`.
    pub(super) const fn beyond(length: u64) -> Self {
        Loosening { horizon: length.saturating_add(1), singled_out: None }
    }

    /// The ways to try on `pattern`, each with the least growth that is worth a trial.
    pub(super) fn all_for(pattern: &'a Pattern) -> impl Iterator<Item = (Self, Ambiguity)> {
        let counts = pattern.subpatterns().filter_map(|part| match part {
            Pattern::Repeat(repeat) if repeat.max.unwrap_or(repeat.min) > 1 => Some(repeat),
            _ => None,
        });
        let counts = counts.unique().collect_vec();
        let least_growth =
            |count| if count < LARGE_COUNT { Ambiguity::Exponential } else { Ambiguity::Polynomial };

        // Copies that offer no choice matter alone only if they limit the length, as in `(?!.{254})`.
        let suspects =
            counts.iter().filter(|repeat| repeat.inner.offers_a_choice() || repeat.min >= LARGE_COUNT);
        let singly = iproduct!([Self::NONE, Self::ALL_UPPER_BOUNDS], suspects.copied().collect_vec()).map(
            move |(others, repeat)| {
                (Loosening { singled_out: Some(repeat), ..others }, least_growth(repeat.min))
            },
        );

        let upper_bounds = counts.iter().filter_map(|repeat| repeat.max).sorted_unstable().rev().dedup();
        chain!(singly, upper_bounds.map(move |max| (Self::beyond(u64::from(max) - 1), least_growth(max))))
    }

    pub(super) fn copies(self, repeat: &Repeat) -> Copies {
        let is_singled_out = self.singled_out == Some(repeat);
        match (repeat.min, repeat.max) {
            (min, max) if is_singled_out && max.is_none_or(|max| max - min < min) => Copies::NeverEnough,
            (min, max) if is_singled_out || u64::from(max.unwrap_or(min)) >= self.horizon => {
                Copies::Loosened(min)
            }
            (min, Some(max)) => Copies::Between(min, max),
            (min, None) => Copies::AtLeast(min),
        }
    }
}

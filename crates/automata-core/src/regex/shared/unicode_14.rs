//! The tables of Unicode 14, which Python 3.11 and PCRE2 10.42 have.
//!
//! They cannot be had by leaving the newer characters out of the current tables: old characters have changed their
//! properties since, and code points have some before they are assigned.

use regex_syntax_unicode_14::Parser;
use regex_syntax_unicode_14::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};

use super::unicode::{Table, worth_folding};
use crate::automaton::CharSet;

pub(super) static PYTHON_DIGIT: Table = Table::new(|| class(r"\p{Nd}"));
pub(super) static PYTHON_WORD: Table = Table::new(|| class(r"[\pL\pN_]"));
pub(super) static WITH_UPPER_CASE: Table = Table::new(|| class(r"\p{Changes_When_Uppercased}"));

fn chars_of(class: &ClassUnicode) -> CharSet {
    class.iter().map(|range| range.start()..=range.end()).collect()
}

fn parse_class(text: &str) -> Option<CharSet> {
    match Parser::new().parse(text).ok()?.kind() {
        HirKind::Class(Class::Unicode(class)) => Some(chars_of(class)),
        _ => None,
    }
}

/// The characters of a class that is written here, in the syntax of the `regex` crate.
pub(super) fn class(text: &str) -> CharSet {
    parse_class(text).expect("the class is valid")
}

/// The characters of `\p{query}`, if the tables have it. Names are matched loosely.
pub(super) fn property(query: &str) -> Option<CharSet> {
    parse_class(&format!(r"\p{{{query}}}"))
}

/// `chars`, and every character that simple case folding makes equal to one of them.
pub(super) fn folded(chars: &CharSet) -> CharSet {
    let cased = worth_folding(chars);
    let mut class =
        ClassUnicode::new(cased.ranges().map(|range| ClassUnicodeRange::new(*range.start(), *range.end())));
    class.case_fold_simple();
    chars.union(&chars_of(&class))
}

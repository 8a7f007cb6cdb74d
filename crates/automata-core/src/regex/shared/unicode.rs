//! Unicode's current tables, as `regex-syntax` has them. Each is built when it is first needed.
//!
//! These are the tables of Unicode 16, for JavaScript and Rust. Python and PCRE are read by those of Unicode 14. An engine
//! with newer tables has more characters in `\p{L}`, in Python's `\w` and `\d` and in case folding, and fewer in `\p{Cn}`
//! and `\p{Unknown}`. Some old characters change too:
//!
//! - Python 3.12 and 3.13 (Unicode 15.0 and 15.1): none.
//! - PCRE2 10.47 (16.0): some 50 scripts gain punctuation and accents, so `\p{Latin}` and `\p{Greek}` match `·` and
//!   U+0301, though `\p{sc=Latin}` does not. A few characters join or leave `Mn`, `Mc` and 15 binary properties.
//! - Node.js 20.20 (17.0): `\p{Extended_Pictographic}` loses 672 symbols that are no emoji, such as `★`. `ʕ` moves from
//!   `Ll` to `Lo`, `Diacritic` gains 39 characters, and a few change in the case properties and in 9 script extensions.
//!
//! An older engine knows fewer characters: Python 3.9's `\w` lacks 525 of ours. A property that is written by name follows
//! the engine's tables, whatever they are.

use std::sync::LazyLock;

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use crate::automaton::CharSet;

pub(super) type Table = LazyLock<CharSet>;

pub(crate) static ASCII_DIGIT: Table = LazyLock::new(|| class("[0-9]"));
pub(crate) static ASCII_WORD: Table = LazyLock::new(|| class("[0-9A-Za-z_]"));
pub(crate) static ASCII_SPACE: Table = LazyLock::new(|| class(r"[\t-\r ]"));

pub(crate) static RUST_DIGIT: Table = LazyLock::new(|| class(r"\d"));
pub(crate) static RUST_WORD: Table = LazyLock::new(|| class(r"\w"));
pub(crate) static RUST_SPACE: Table = LazyLock::new(|| class(r"\s"));

pub(crate) static PYTHON_SPACE: Table = LazyLock::new(|| class(r"[\s\x1c-\x1f]"));

pub(crate) static JS_SPACE: Table = LazyLock::new(|| class(r"[[\s\u{feff}]--\x85]"));

static CASED: Table = LazyLock::new(|| class(r"\p{Changes_When_Casemapped}"));

/// The characters of a class that is written here, in the syntax of the `regex` crate.
pub(crate) fn class(text: &str) -> CharSet {
    chars_of(&regex_syntax::parse(text).expect("the class is valid"))
}

/// The characters of `\p{query}`, if the tables have it. Names are matched loosely.
pub(crate) fn property(query: &str) -> Option<CharSet> {
    Some(chars_of(&regex_syntax::parse(&format!(r"\p{{{query}}}")).ok()?))
}

/// `chars`, and every character that simple case folding makes equal to one of them.
pub(crate) fn folded(chars: &CharSet) -> CharSet {
    let mut class = to_crate_class(&worth_folding(chars));
    class.case_fold_simple();
    chars.union(&CharSet::from(&class))
}

/// Folding visits each member, and a negated class has a million. So a large set is cut down to those with a case.
pub(super) fn worth_folding(chars: &CharSet) -> CharSet {
    const FEW_ENOUGH_TO_VISIT: usize = 128;
    if chars.len() > FEW_ENOUGH_TO_VISIT { chars.intersection(&CASED) } else { chars.clone() }
}

pub(crate) fn to_crate_class(chars: &CharSet) -> ClassUnicode {
    ClassUnicode::new(chars.ranges().map(|range| ClassUnicodeRange::new(*range.start(), *range.end())))
}

/// The characters of a class or of a one-character literal.
pub(crate) fn chars_of(hir: &Hir) -> CharSet {
    match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => class.into(),
        HirKind::Class(Class::Bytes(class)) => {
            class.iter().map(|range| char::from(range.start())..=range.end().into()).collect()
        }
        HirKind::Literal(literal) => String::from_utf8_lossy(&literal.0).chars().collect(),
        _ => CharSet::default(),
    }
}

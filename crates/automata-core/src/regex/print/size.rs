//! Estimates of a compiled pattern, to set against the engine's `max_size`. They were fitted to the engines.
//!
//! | Engine | Unit | A counted repeat |
//! | --- | --- | --- |
//! | PCRE | bytes of its code | of a group is written out |
//! | Rust | bytes of its NFA over UTF-8 | is written out |
//! | JavaScript | characters along one path, where a choice counts as several, since V8 recurses on it | is a loop |
//!
//! Python has no `max_size`, so it does not matter that it gets JavaScript's estimates.

use regex_syntax::utf8::Utf8Sequences;

use super::pieces::Factor;
use crate::automaton::CharSet;
use crate::base::message::{Message, Remedy};
use crate::regex::shared::engine::Engine;

/// A table of the characters below 256, and its opcode.
const PCRE_BITMAP_BYTES: u64 = 33;

/// An opcode and a link. A group has two, and a branch one.
const PCRE_LINK_BYTES: u64 = 3;

/// A count, or the number of a capture.
const PCRE_NUMBER_BYTES: u64 = 2;

/// The opcode, type and value of a property. A name such as `\d` takes no more than its text.
const PCRE_PROPERTY_BYTES: usize = 3;

const RUST_STATE_BYTES: u64 = 32;

/// V8's stack overflows at some 5,500 choices in a row, and it takes 32,767 characters.
const JS_CHOICE: u64 = 6;

/// V8 recurses on the two ends of a capture too.
const JS_CAPTURE: u64 = 3;

/// V8 compiles a list of words of this many characters in about a second, and a longer one more slowly for its length.
const JS_QUICK_LENGTH: usize = 100_000;

pub(super) struct SizeEstimator {
    engine: Engine,
    captures: bool,
}

impl SizeEstimator {
    pub(super) fn new(engine: Engine, captures: bool) -> Self {
        SizeEstimator { engine, captures }
    }

    /// An ASCII character.
    pub(super) fn literal(&self) -> u64 {
        self.set(&CharSet::of('a'), "a")
    }

    /// `chars`, written as `text`.
    pub(super) fn set(&self, chars: &CharSet, text: &str) -> u64 {
        match self.engine {
            Engine::Pcre => pcre_set(chars, text),
            Engine::Rust => rust_set(chars),
            // A class with characters of two UTF-16 units is a choice.
            _ if chars.only().is_none() && chars.first_from('\u{10000}').is_some() => JS_CHOICE,
            _ => chars.only().map_or(1, |c| c.len_utf16() as u64),
        }
    }

    /// What parentheses add.
    pub(super) fn group(&self) -> u64 {
        let capture = u64::from(self.captures);
        match self.engine {
            Engine::Pcre => 2 * PCRE_LINK_BYTES + PCRE_NUMBER_BYTES * capture,
            Engine::Rust => 2 * RUST_STATE_BYTES * capture,
            _ => JS_CAPTURE * capture,
        }
    }

    pub(super) fn choice(&self, branches: &[u64]) -> u64 {
        let sum = branches.iter().copied().fold(0, u64::saturating_add);
        match self.engine {
            Engine::Pcre => sum.saturating_add(PCRE_LINK_BYTES * (branches.len() as u64 - 1)),
            Engine::Rust => sum.saturating_add(2 * RUST_STATE_BYTES),
            _ => branches.iter().copied().fold(0, u64::max).saturating_add(JS_CHOICE),
        }
    }

    /// A piece of size `inner` under a quantifier.
    pub(super) fn repeat(&self, Factor { min, max, .. }: Factor, inner: u64, is_group: bool) -> u64 {
        let copies = max.unwrap_or(min).max(1);
        let optional_copies = max.map_or(1, |max| max - min);
        let written_out =
            |per_optional: u64| inner.saturating_mul(copies).saturating_add(optional_copies * per_optional);
        match self.engine {
            // Each optional copy but the last is in a group of its own.
            Engine::Pcre if is_group => {
                written_out(1).saturating_add(optional_copies.saturating_sub(1) * 2 * PCRE_LINK_BYTES)
            }
            Engine::Pcre => inner + 1 + if copies > 1 { 2 * PCRE_NUMBER_BYTES } else { 0 },
            Engine::Rust => written_out(2 * RUST_STATE_BYTES),
            _ => inner.saturating_add(JS_CHOICE),
        }
    }
}

fn pcre_set(chars: &CharSet, text: &str) -> u64 {
    if let Some(c) = chars.only() {
        return 1 + c.len_utf8() as u64;
    }
    if !text.starts_with(['[', '(']) {
        return text.len().min(PCRE_PROPERTY_BYTES) as u64;
    }

    // What the bitmap cannot hold is listed, in about as many bytes as its text has.
    let members = if text.starts_with("[^") { &chars.complement() } else { chars };
    let has_bitmap = members.chars().next().is_some_and(|first| first <= '\u{ff}');
    let has_list = members.first_from('\u{100}').is_some();
    u64::from(has_bitmap) * PCRE_BITMAP_BYTES
        + u64::from(has_list) * (2 * PCRE_LINK_BYTES + text.len() as u64)
}

fn rust_set(chars: &CharSet) -> u64 {
    const TRANSITION_BYTES: u64 = 8;
    if let Some(c) = chars.only() {
        return RUST_STATE_BYTES * c.len_utf8() as u64;
    }
    if chars.first_from('\u{80}').is_none() {
        return 2 * RUST_STATE_BYTES + TRANSITION_BYTES * chars.ranges().len() as u64;
    }

    // The NFA for searching backwards is the larger. It is a tree of the characters' bytes, with a state for each range.
    let mut bytes = 2 * RUST_STATE_BYTES;
    let mut previous = Vec::new();
    for sequence in chars.ranges().flat_map(|range| Utf8Sequences::new(*range.start(), *range.end())) {
        let shared =
            sequence.as_slice().iter().zip(&previous).take_while(|(own, other)| own == other).count();
        bytes += TRANSITION_BYTES + RUST_STATE_BYTES * (sequence.len() - shared) as u64;
        previous = sequence.as_slice().to_vec();
    }
    bytes
}

/// Why `engine` may not run the pattern `text`.
pub(super) fn warning(engine: Engine, text: &str, fits_engine: bool) -> Option<Message> {
    let reason = match engine {
        Engine::Js if text.chars().count() > JS_QUICK_LENGTH => {
            "since Node.js takes seconds to compile one of over 100,000 characters"
        }
        _ if fits_engine => return None,
        Engine::Pcre => "which compiles at most 64 KiB as it is usually built",
        Engine::Rust => "unless the size_limit of the regex crate is raised",
        _ => "since Node.js compiles at most 32,767 characters, or some 5,000 choices, in a row",
    };
    let problem = format!("the pattern is likely too large for {}, {reason}", engine.name());
    Some(Remedy::WriteCode.within(&format!("{problem}; {{}} has no such limit")))
}

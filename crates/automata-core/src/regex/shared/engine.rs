//! Where the regex engines differ: their classes, their lines, their case folding and their limits.

use itertools::Itertools;

use super::unicode::{self, folded};
use super::unicode_14;
use crate::automaton::CharSet;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Engine {
    Python,
    /// JavaScript with the `u` flag.
    Js,
    /// JavaScript without it, but over code points.
    LegacyJs,
    Pcre,
    Rust,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Flags {
    pub(crate) ignores_case: bool,
    pub(crate) is_multiline: bool,
    pub(crate) dot_matches_all: bool,
    pub(crate) is_verbose: bool,
    /// PCRE's `xx`, which also skips blanks in a class.
    pub(crate) is_more_verbose: bool,
    /// Python's `a`.
    pub(crate) is_ascii: bool,
    /// PCRE's `r`, under which no ASCII letter has a case beyond ASCII.
    pub(crate) restricts_case: bool,
    /// PCRE's `U`, which swaps greedy and lazy quantifiers.
    pub(crate) is_ungreedy: bool,
}

/// What an engine refuses to compile. Each also takes [`MAX_NESTING`](super::pattern::MAX_NESTING) levels.
#[derive(Clone, Copy)]
pub(crate) struct EngineLimits {
    /// The largest number in `{m,n}`.
    pub(crate) max_count: u32,
    pub(crate) max_captures: u64,
    /// Whether classes, repeats, sequences and choices are levels of nesting, as groups are.
    pub(crate) nests_operators: bool,
    /// The largest compiled pattern, in the unit that `print::size` gives for the engine.
    pub(crate) max_size: u64,
}

/// Python takes each of these groups for one letter, which simple case folding in Unicode 14 does not.
const PYTHON_EXTRA_CASES: [&str; 4] = ["Iiİı", "\u{390}\u{1fd3}", "\u{3b0}\u{1fe3}", "\u{fb05}\u{fb06}"];

impl Engine {
    pub(crate) fn is_js(self) -> bool {
        matches!(self, Engine::Js | Engine::LegacyJs)
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Engine::Python => "Python",
            Engine::Js | Engine::LegacyJs => "JavaScript",
            Engine::Pcre => "PCRE",
            Engine::Rust => "Rust",
        }
    }

    /// The latest version whose syntax is read.
    pub(crate) fn newer_version(self) -> &'static str {
        match self {
            Engine::Python => "Python 3.14",
            Engine::Js | Engine::LegacyJs => "Node.js 24",
            Engine::Pcre => "PCRE2 10.47",
            Engine::Rust => "regex 1",
        }
    }

    pub(crate) fn limits(self) -> EngineLimits {
        let (max_count, max_captures, max_size) = match self {
            Engine::Python => (u32::MAX - 1, u64::MAX, u64::MAX),
            Engine::Js | Engine::LegacyJs => (u32::MAX, 32_767, 32_767),
            Engine::Pcre => (65_535, 65_535, 65_535),
            Engine::Rust => (u32::MAX, u64::MAX, 10 << 20),
        };
        EngineLimits { max_count, max_captures, nests_operators: self == Engine::Rust, max_size }
    }

    /// What matches at the very end of the text, and not before a final line break too.
    pub(crate) fn end_anchor(self) -> &'static str {
        match self {
            Engine::Python => r"\Z",
            Engine::Pcre => r"\z",
            Engine::Js | Engine::LegacyJs | Engine::Rust => "$",
        }
    }

    pub(crate) fn line_breaks(self) -> CharSet {
        if self.is_js() { "\n\r\u{2028}\u{2029}".chars().collect() } else { CharSet::of('\n') }
    }

    pub(crate) fn dot(self, flags: Flags) -> CharSet {
        if flags.dot_matches_all { CharSet::all() } else { self.line_breaks().complement() }
    }

    /// The characters of `\d`, `\w` or `\s`, or of their capitals.
    pub(crate) fn named_class(self, letter: char, flags: Flags) -> Option<CharSet> {
        let (digit, word, space) = match self {
            Engine::Python if !flags.is_ascii => {
                (&unicode_14::PYTHON_DIGIT, &unicode_14::PYTHON_WORD, &unicode::PYTHON_SPACE)
            }
            Engine::Python | Engine::Pcre => {
                (&unicode::ASCII_DIGIT, &unicode::ASCII_WORD, &unicode::ASCII_SPACE)
            }
            Engine::Js | Engine::LegacyJs => {
                (&unicode::ASCII_DIGIT, &unicode::ASCII_WORD, &unicode::JS_SPACE)
            }
            Engine::Rust => (&unicode::RUST_DIGIT, &unicode::RUST_WORD, &unicode::RUST_SPACE),
        };
        let chars = match letter.to_ascii_lowercase() {
            'd' => CharSet::clone(digit),
            'w' if self == Engine::Js && flags.ignores_case => folded(word),
            'w' => CharSet::clone(word),
            's' => CharSet::clone(space),
            _ => return None,
        };
        Some(if letter.is_ascii_uppercase() { chars.complement() } else { chars })
    }

    /// What the literal characters `chars` match under `flags`.
    pub(crate) fn with_cases(self, chars: CharSet, flags: Flags) -> CharSet {
        if !flags.ignores_case {
            return chars;
        }
        let ascii = CharSet::ascii();
        match self {
            Engine::Js | Engine::Rust => folded(&chars),
            Engine::LegacyJs => folded_by_upper_case(&chars),
            Engine::Python if flags.is_ascii => {
                folded(&chars.intersection(&ascii)).intersection(&ascii).union(&chars)
            }
            Engine::Python => {
                let groups =
                    PYTHON_EXTRA_CASES.iter().filter(|group| group.chars().any(|c| chars.contains(c)));
                let extra = groups.flat_map(|group| group.chars()).collect();
                unicode_14::folded(&chars.union(&extra))
            }
            Engine::Pcre if flags.restricts_case => {
                let beyond_ascii = unicode_14::folded(&chars.minus(&ascii)).minus(&ascii);
                folded(&chars.intersection(&ascii)).intersection(&ascii).union(&beyond_ascii)
            }
            Engine::Pcre => unicode_14::folded(&chars),
        }
    }
}

/// Where case is ignored, Python also matches these for a range of `chars` that passes U+FFFF. It looks at the first
/// character of an upper case alone, so `ŉ`, which becomes `ʼN`, counts as `ʼ`.
pub(crate) fn with_capital_in_wide_range(chars: &CharSet) -> CharSet {
    let Some(wide) = chars.ranges().find(|range| *range.end() > '\u{ffff}') else {
        return CharSet::default();
    };
    let has_capital_in_range =
        |c: &char| c.to_uppercase().next().is_some_and(|capital| wide.contains(&capital));
    unicode_14::WITH_UPPER_CASE.chars().filter(has_capital_in_range).collect()
}

/// Whether PCRE2 10.45 to 10.47 go wrong on a class that lists `chars`. They put six or more ranges beyond U+00FF into
/// tables, and those have two faults at a range that holds U+0100.
pub(crate) fn is_misread_by_newer_pcre(chars: &CharSet) -> bool {
    let wide = chars.ranges().filter(|range| *range.end() > '\u{ff}').take(6).collect_vec();
    let [first, second, _, _, _, _] = &wide[..] else { return false };
    let loses_the_range = *first.start() <= '\u{ff}' && *second.start() > '\u{7fff}';
    let gains_all_below = chars.chars().take(2).eq(['\u{100}', '\u{101}']);
    loses_the_range || gains_all_below
}

/// Without `u`, JavaScript compares upper cases, unless that is several characters or leads into ASCII.
fn folded_by_upper_case(chars: &CharSet) -> CharSet {
    let canonical = |c: char| match c.to_uppercase().exactly_one() {
        Ok(upper) if c.is_ascii() || !upper.is_ascii() => upper,
        _ => c,
    };
    let has_partner = |&c: &char| {
        folded(&CharSet::of(c)).intersection(chars).chars().any(|own| canonical(own) == canonical(c))
    };
    chars.union(&folded(chars).minus(chars).chars().filter(has_partner).collect())
}

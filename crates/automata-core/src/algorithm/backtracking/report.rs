//! The result of checking a pattern, as data and as text.

use std::fmt;
use std::ops::Range;

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::attempts::Finding;
use crate::algorithm::ambiguity::Ambiguity;
use crate::algorithm::eliminate::{Effort, eliminate_in_style};
use crate::algorithm::thompson::thompson;
use crate::automaton::Alphabet;
use crate::base::diagnostic::Diagnostic;
use crate::base::error::Result;
use crate::base::limits::Limits;
use crate::base::quoting::visible;
use crate::regex::{Regex, Scope, Style, Syntax};

/// A linear pattern is short if it has at most twice the characters of the slow one, and this many more.
const SHORT_PATTERN_SLACK: usize = 60;

/// The states that the search for one may build, and its length with every count written out. Few short patterns need more.
const MAX_STATES_FOR_SHORT_PATTERN: u64 = 2000;
const MAX_UNROLLED_LENGTH: u64 = 8000;

/// Of a longer pattern, this many characters are shown. The first mark comes within the first quarter.
const MAX_SHOWN_CHARS: usize = 160;

/// How the time of a plain backtracking engine grows with the text, at worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum RegexTime {
    /// In proportion to it.
    Linear,
    /// As its square, or a higher power.
    Polynomial,
    /// A few more characters double it.
    Exponential,
    /// It could be any of these.
    Unknown,
}

impl fmt::Display for RegexTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            RegexTime::Linear => "linear",
            RegexTime::Polynomial => "polynomial",
            RegexTime::Exponential => "exponential",
            RegexTime::Unknown => "unknown",
        })
    }
}

/// Texts on which a pattern is slow: the prefix, some copies of the pump, and the suffix.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SlowText {
    /// What leads the engine to the repeats that are at fault.
    pub prefix: String,
    /// What they read in several ways.
    pub pump: String,
    /// What makes the engine try all those ways.
    pub suffix: String,
    /// A number of copies that is slow. More are slower still, unless the pattern has a count that they pass.
    pub copies: usize,
}

impl fmt::Display for SlowText {
    /// As a sum of JSON strings, such as `"a" * 40 + "!"`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let end = |text: &str| (!text.is_empty()).then(|| json_string(text));
        // A copy of the pump that stands beside the others is counted with them.
        let (prefix, suffix) =
            (self.prefix.trim_end_matches(&self.pump), self.suffix.trim_start_matches(&self.pump));
        let absorbed =
            (self.prefix.len() - prefix.len() + self.suffix.len() - suffix.len()) / self.pump.len().max(1);
        let pumps = format!("{} * {}", json_string(&self.pump), self.copies + absorbed);
        f.pad(&[end(prefix), Some(pumps), end(suffix)].iter().flatten().join(" + "))
    }
}

/// With `\u` for whatever a terminal would hide or obey.
fn json_string(text: &str) -> String {
    let spell = |c: char| match c.to_string() {
        plain if visible(&plain) == plain => plain,
        hidden => hidden.encode_utf16().map(|unit| format!("\\u{unit:04x}")).join(""),
    };
    serde_json::Value::from(text).to_string().chars().map(spell).collect()
}

/// What was checked.
#[derive(Clone, Debug)]
pub(super) struct Subject {
    pub(super) pattern: String,
    pub(super) syntax: Syntax,
    pub(super) scope: Scope,
    pub(super) alphabet: Option<Alphabet>,
}

/// What [`check_regex`](super::check_regex) has found.
///
/// It displays as the time and the reason, then the pattern with the repeats marked, and then the slow text.
#[derive(Clone, Debug)]
pub struct RegexCheck {
    /// The verdict.
    pub time: RegexTime,
    /// Why, in a few words. It is empty if the time is linear.
    pub reason: String,
    /// There is one if the time is polynomial or exponential.
    pub slow_text: Option<SlowText>,
    /// The repeats that are at fault, as ranges of bytes in the pattern, in order. One may lie within another.
    pub repeats: Vec<Range<usize>>,
    /// What in the pattern may not mean what its author meant.
    pub warnings: Vec<Diagnostic>,
    pub(super) subject: Subject,
}

impl RegexCheck {
    pub(super) fn linear(subject: Subject) -> Self {
        RegexCheck {
            time: RegexTime::Linear,
            reason: String::new(),
            slow_text: None,
            repeats: Vec::new(),
            warnings: Vec::new(),
            subject,
        }
    }

    pub(super) fn unknown(subject: Subject, reason: &str) -> Self {
        RegexCheck { time: RegexTime::Unknown, reason: reason.into(), ..RegexCheck::linear(subject) }
    }

    /// `chars` has the character of each label.
    pub(super) fn slow(subject: Subject, finding: Finding, chars: &[char]) -> Self {
        let Finding { growth, prefix, pump, suffix, copies, mut repeats, .. } = finding;
        let time =
            if growth == Ambiguity::Exponential { RegexTime::Exponential } else { RegexTime::Polynomial };
        let [prefix, pump, suffix] =
            [prefix, pump, suffix].map(|labels| labels.iter().map(|&label| chars[label as usize]).collect());

        // The loop of a search is written nowhere.
        let is_of_search = repeats.iter().any(Range::is_empty);
        repeats.retain(|span| !span.is_empty());
        let reason = match (time, repeats.len(), is_of_search) {
            (RegexTime::Exponential, ..) => "the marked repeat can read one text in many ways",
            (_, 1, true) => {
                "the marked repeat reads the same text again from each place where the search starts"
            }
            (_, _, true) => {
                "the marked repeats read the same text again from each place where the search starts"
            }
            (_, 1, false) => "the marked repeat reads the same text many times",
            (_, _, false) => {
                "the marked repeats can each read the same text, and the engine tries one from each place in another"
            }
        };
        let slow_text = Some(SlowText { prefix, pump, suffix, copies });
        RegexCheck { time, reason: reason.into(), slow_text, repeats, ..RegexCheck::linear(subject) }
    }

    /// For a slow pattern, a short one that accepts the same texts in linear time, if one is found soon.
    ///
    /// It has no capturing group. Unless the scope is the whole text, it may match another part of a text.
    pub fn linear_pattern(&self, limits: &Limits) -> Result<Option<String>> {
        let Subject { ref pattern, syntax, scope, ref alphabet } = self.subject;
        if self.slow_text.is_none() {
            return Ok(None);
        }
        let style = Style::from(syntax).linear().non_capturing();
        let style = if scope == Scope::Whole { style } else { style.searching() };
        let max_chars = 2 * pattern.chars().count() + SHORT_PATTERN_SLACK;
        let limits = &limits.with_max_states(limits.max_states.min(MAX_STATES_FOR_SHORT_PATTERN));

        let written = Regex::parse_within(pattern, syntax, scope, alphabet.as_ref(), limits)
            .and_then(|regex| thompson(&regex, limits))
            .and_then(|nfa| {
                eliminate_in_style(
                    &nfa,
                    style,
                    Effort::default(),
                    &limits.with_max_length(MAX_UNROLLED_LENGTH),
                )
            })
            .and_then(|regex| regex.write(style, limits));
        limits.check_canceled()?;
        Ok(written
            .ok()
            .map(|written| with_visible_ends(written.text))
            .filter(|text| text.chars().count() <= max_chars))
    }

    /// The pattern, or the part of it around the first mark, and the line of marks below it.
    fn marked_pattern(&self) -> (String, String) {
        let chars = self.subject.pattern.char_indices().collect_vec();
        let is_marked = |offset: &usize| self.repeats.iter().any(|span| span.contains(offset));
        let first_mark =
            chars.partition_point(|&(offset, _)| offset < self.repeats.first().map_or(0, |span| span.start));
        let start =
            first_mark.saturating_sub(MAX_SHOWN_CHARS / 4).min(chars.len().saturating_sub(MAX_SHOWN_CHARS));

        let mut text = String::from(if start > 0 { "..." } else { "" });
        let mut marks = " ".repeat(text.len());
        for (offset, c) in chars[start..].iter().take(MAX_SHOWN_CHARS) {
            let shown = visible(&c.to_string());
            marks += &if is_marked(offset) { "^" } else { " " }.repeat(shown.width());
            text += &shown;
        }
        if chars.len() > start + MAX_SHOWN_CHARS {
            text += "...";
        }
        (text, marks.trim_end().into())
    }
}

impl fmt::Display for RegexCheck {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.time == RegexTime::Linear {
            return write!(f, "{}", self.time);
        }
        let (pattern, marks) = self.marked_pattern();
        write!(f, "{}: {}\n  {pattern}", self.time, self.reason)?;
        self.slow_text.iter().try_for_each(|text| write!(f, "\n  {marks}\n  slow text: {text}"))
    }
}

/// A space at an end of `pattern` would be lost when it is copied from a report.
fn with_visible_ends(mut pattern: String) -> String {
    if let Some(rest) = pattern.strip_prefix(' ') {
        pattern = format!("[ ]{rest}");
    }
    pattern.strip_suffix(' ').map(|rest| format!("{rest}[ ]")).unwrap_or(pattern)
}

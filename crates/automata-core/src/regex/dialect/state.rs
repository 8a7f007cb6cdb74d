//! The parser's state, what its methods return, and its ways to fail.

use std::ops::Range;

use hashbrown::HashMap;

use crate::automaton::CharSet;
use crate::base::cursor::Cursor;
use crate::base::diagnostic::Diagnostic;
use crate::base::error::{Error, Limit};
use crate::base::message::Message;
use crate::base::quoting::quoted;
use crate::regex::shared::engine::{Engine, Flags};
use crate::regex::shared::pattern::Pattern;
use crate::regex::shared::request::Request;

/// Nobody would read more, and placing one costs a pass over the text.
const MAX_WARNINGS: usize = 3;

pub(super) enum Failure {
    /// The engine does not take the pattern either.
    Rejected(Diagnostic),
    /// The engine may take it, so no other reading is to be tried.
    Unsupported(Diagnostic),
    /// A limit, or a literal outside the alphabet.
    Other(Error),
}

impl From<Limit> for Failure {
    fn from(limit: Limit) -> Failure {
        Failure::Other(limit.into())
    }
}

impl From<Failure> for Error {
    fn from(failure: Failure) -> Error {
        match failure {
            Failure::Rejected(error) | Failure::Unsupported(error) => error.into(),
            Failure::Other(error) => error,
        }
    }
}

pub(super) type Parsed<T> = Result<T, Failure>;

/// An element of a sequence, by whether a quantifier may follow it.
pub(super) enum Term {
    Repeatable(Pattern),
    Fixed(Pattern),
    /// A change of flags, or a setting.
    Nothing,
}

/// A method that takes `start`, the rest of the text where its construct began, quotes from there in messages.
pub(super) struct Parser<'a> {
    pub(super) engine: Engine,
    /// Whether this reads as [`Engine::newer_version`] does. Node.js has only gained syntax, so it is never asked.
    pub(super) is_newer: bool,
    pub(super) request: Request<'a>,
    pub(super) cursor: Cursor<'a>,
    pub(super) flags: Flags,
    /// How many groups are open.
    pub(super) depth: u32,
    /// Whether anything but flags and comments has been read.
    pub(super) has_begun: bool,
    /// Whether this is between PCRE's `\Q` and `\E`.
    pub(super) is_quoting: bool,
    /// The offset of the last group of each name.
    pub(super) group_names: HashMap<&'a str, usize>,
    /// For the pattern and each open group, the offsets of its branches before the current one.
    pub(super) earlier_branches: Vec<Range<usize>>,
    pub(super) allows_duplicate_names: bool,
    /// The capturing groups so far; for JavaScript, all of them.
    pub(super) group_count: u32,
    pub(super) has_named_group: bool,
    /// Whether the pattern is read for its time, and not for its words.
    pub(super) is_for_time: bool,
    /// The first construct that is not supported, but that can be read past. The engine may still reject what follows.
    pub(super) deferred: Option<Failure>,
    /// The places of a `\B`, and of a capital beyond U+FFFF, on which the versions of Python may differ.
    pub(super) first_non_boundary: Option<&'a str>,
    pub(super) last_wide_capital: Option<&'a str>,
    /// The offset at which the last capturing group or lazy quantifier ends.
    pub(super) captures_end: usize,
    /// The memory of the character classes read so far.
    class_bytes: usize,
    pub(super) warnings: Vec<Diagnostic>,
}

impl<'a> Parser<'a> {
    pub(super) fn new(engine: Engine, request: Request<'a>, is_for_time: bool) -> Self {
        Parser {
            engine,
            is_newer: false,
            request,
            cursor: Cursor::new(request.source),
            flags: Flags::default(),
            depth: 0,
            has_begun: false,
            is_quoting: false,
            group_names: HashMap::new(),
            earlier_branches: Vec::new(),
            allows_duplicate_names: false,
            group_count: 0,
            has_named_group: false,
            is_for_time,
            deferred: None,
            first_non_boundary: None,
            last_wide_capital: None,
            captures_end: 0,
            class_bytes: 0,
            warnings: Vec::new(),
        }
    }

    pub(super) fn newer(self) -> Self {
        Parser { is_newer: true, ..self }
    }

    pub(super) fn is_newer_pcre(&self) -> bool {
        self.is_newer && self.engine == Engine::Pcre
    }

    pub(super) fn offset(&self) -> usize {
        self.request.source.offset(self.cursor.rest())
    }

    /// Reads up to `max_digits` digits, if there is one. The number stops growing at `u32::MAX`.
    pub(super) fn number(&mut self, radix: u32, max_digits: usize) -> Option<u32> {
        let digits = self.cursor.take_at_most(max_digits, |c| c.is_digit(radix));
        (!digits.is_empty()).then(|| u32::from_str_radix(digits, radix).unwrap_or(u32::MAX))
    }

    pub(super) fn decimal(&mut self) -> Option<u32> {
        self.number(10, usize::MAX)
    }

    pub(super) fn word_chars(&self) -> CharSet {
        self.engine.named_class('w', self.flags).unwrap_or_default()
    }

    pub(super) fn charge_memory(&mut self, bytes: usize) -> Parsed<()> {
        self.class_bytes += bytes;
        Ok(self.request.limits.check_memory(self.class_bytes)?)
    }

    /// The engine rejects what has been read since `start`, which is a `what`.
    pub(super) fn rejected(&self, start: &'a str, what: &str) -> Failure {
        let version = self.engine.newer_version();
        let message = format!("{} is {what}, which {version} rejects", quoted(self.cursor.since(start)));
        Failure::Rejected(self.request.source.at(start, message))
    }

    /// What has been read since `start` is a `construct` that no automaton here stands for.
    pub(super) fn unsupported(&self, start: &'a str, construct: Construct) -> Failure {
        const READ_A_CHARACTER: &str =
            "make what is repeated read at least one character, as in (?:a+|b)*+ for (?:a*|b)*+";
        let (name, hint) = match construct {
            Construct::Backreference => ("a backreference", "write out the group's choices, if they are few"),
            Construct::Recursion => {
                ("recursion or a subroutine call", "write out the group, to the depth that is needed")
            }
            Construct::Conditional => ("a conditional", "write its two branches as alternatives"),
            Construct::EmptyLoop { is_group: true } => {
                ("an atomic group with a repeat of what can be empty", READ_A_CHARACTER)
            }
            Construct::EmptyLoop { is_group: false } => {
                ("a possessive quantifier with a repeat of what can be empty", READ_A_CHARACTER)
            }
            Construct::Other(name) => (name, "say the same with characters, classes and lookarounds"),
        };
        let message = format!("{} is {name}, which is not supported", quoted(self.cursor.since(start)));
        Failure::Unsupported(self.request.source.at(start, message).hint(hint))
    }

    /// Like [`unsupported`](Self::unsupported), but the failure comes only once the whole pattern has been read.
    pub(super) fn defer(&mut self, start: &'a str, construct: Construct) {
        if self.deferred.is_none() {
            self.deferred = Some(self.unsupported(start, construct));
        }
    }

    /// What has been read since `start` is a `what`, which only the older PCRE takes.
    pub(super) fn retired(&mut self, start: &'a str, what: &str, hint: &str) -> Parsed<()> {
        if self.is_newer {
            return Err(self.rejected(start, what));
        }
        self.warn(start, &format!("is {what}, which PCRE2 rejects from 10.45 on"), hint);
        Ok(())
    }

    /// Warns of what has been read since `start`.
    pub(super) fn warn(&mut self, start: &'a str, message: &str, hint: impl Into<Message>) {
        self.warn_of(self.cursor.since(start), message, hint);
    }

    pub(super) fn warn_of(&mut self, part: &str, message: &str, hint: impl Into<Message>) {
        if self.warnings.len() < MAX_WARNINGS {
            self.warnings
                .push(self.request.source.at(part, format!("{} {message}", quoted(part))).hint(hint));
        }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Construct {
    Backreference,
    Recursion,
    Conditional,
    /// A repeat of what can be empty, in an atomic group or else under a possessive quantifier.
    EmptyLoop {
        is_group: bool,
    },
    Other(&'static str),
}

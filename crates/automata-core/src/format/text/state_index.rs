//! From tokens to states.
//!
//! Generated names such as `q17` are looked up by their numbers, and only other names by hashing. Either
//! way the key is the writer's spelling, so that the fast path can look up raw bytes.

use super::hints::hint_about_undeclared;
use super::name_table::NameTable;
use super::swar;
use crate::automaton::{NONE, Names, TokenKind};
use crate::base::diagnostic::{Diagnostic, Passage};
use crate::base::quoting::quoted;
use crate::base::strings::Strings;
use crate::format::shared::tokens::tokens;

/// The most numbers that a table may span for each state; beyond that, hashing takes less room.
const MAX_NUMBERS_PER_STATE: usize = 32;

pub(super) enum StateIndex {
    /// Names such as `q1 q2 q3` or `0 1 2`, which need no table.
    Consecutive(Numbering),
    /// Such names in any order or with gaps. `state_by_number` has `NONE` in the gaps.
    Scattered { numbering: Numbering, state_by_number: Vec<u32>, names: Strings },
    /// Any other names.
    Listed(NameTable),
}

/// Names that are an optional letter, and then one of `count` numbers from `first` on.
#[derive(Clone, Copy)]
pub(super) struct Numbering {
    prefix: Option<u8>,
    first: u32,
    count: u32,
}

impl Numbering {
    /// How far past `first` the number of the name that starts `bytes` is, and the bytes after the name.
    #[inline(always)]
    pub(super) fn take_offset<'a>(&self, bytes: &'a [u8]) -> Option<(u32, &'a [u8])> {
        let (number, rest) = take_numbered_name(self.prefix, bytes)?;
        // A number below `first` wraps around, so one comparison checks both ends.
        let offset = number.wrapping_sub(self.first);
        (offset < self.count).then_some((offset, rest))
    }
}

/// Reads `prefix` and a number. Returns the number and the bytes after it.
#[inline(always)]
fn take_numbered_name(prefix: Option<u8>, bytes: &[u8]) -> Option<(u32, &[u8])> {
    let from_digits = match prefix {
        Some(prefix) => bytes.strip_prefix(&[prefix])?,
        None => bytes,
    };
    swar::take_number(from_digits)
}

/// Whether `line` is names of `prefix` and a number, one space apart, and `accept` takes each name with its
/// number.
#[inline(always)]
fn all_numbered_names(prefix: Option<u8>, line: &str, mut accept: impl FnMut(&str, u32) -> bool) -> bool {
    let mut rest = line;
    while let Some((number, after @ ([] | [b' ', ..]))) = take_numbered_name(prefix, rest.as_bytes()) {
        let (name, after) = rest.split_at(rest.len() - after.len());
        if !accept(name, number) {
            return false;
        }
        rest = after.get(1..).unwrap_or_default();
    }
    tokens(rest).next().is_none()
}

impl StateIndex {
    /// The index of the states that `line` lists, in the fastest form that fits their names.
    pub(super) fn new(line: &str) -> StateIndex {
        let prefix = line.bytes().next().filter(u8::is_ascii_alphabetic);
        StateIndex::consecutive(line, prefix)
            .or_else(|| StateIndex::scattered(line, prefix))
            .unwrap_or_else(|| StateIndex::listed(line))
    }

    fn consecutive(line: &str, prefix: Option<u8>) -> Option<StateIndex> {
        let (first, _) = take_numbered_name(prefix, line.as_bytes())?;
        let mut count = 0;
        let fits = all_numbered_names(prefix, line, |_, number| {
            let is_next = number == first + count;
            count += 1;
            is_next
        });
        fits.then_some(StateIndex::Consecutive(Numbering { prefix, first, count }))
    }

    fn scattered(line: &str, prefix: Option<u8>) -> Option<StateIndex> {
        let max_number = MAX_NUMBERS_PER_STATE * memchr::memchr_iter(b' ', line.as_bytes()).count();
        let mut state_by_number = Vec::new();
        let mut names = Strings::default();
        let fits = all_numbered_names(prefix, line, |name, number| {
            let number = number as usize;
            if number > max_number {
                return false;
            }
            state_by_number.resize(state_by_number.len().max(number + 1), NONE);
            if state_by_number[number] != NONE {
                return false;
            }

            state_by_number[number] = names.len() as u32;
            names.push(name);
            true
        });

        let numbering = Numbering { prefix, first: 0, count: state_by_number.len() as u32 };
        fits.then_some(StateIndex::Scattered { numbering, state_by_number, names })
    }

    fn listed(line: &str) -> StateIndex {
        // Unlike `any`, a fold has no early exit, so the compiler can vectorize it.
        let is_special = |byte: u8| !matches!(byte, b' '..=b'~') || byte == b'\\';
        let has_special_byte = line.bytes().fold(false, |found, byte| found | is_special(byte));

        let may_need_respelling = has_special_byte || line.contains("//") || line.contains("---");
        if may_need_respelling {
            StateIndex::Listed(NameTable::new(tokens(line).map(|token| TokenKind::State.canonical(token))))
        } else {
            StateIndex::Listed(NameTable::new(line.split_ascii_whitespace()))
        }
    }

    pub(super) fn len(&self) -> usize {
        match self {
            StateIndex::Consecutive(numbering) => numbering.count as usize,
            StateIndex::Scattered { names, .. } => names.len(),
            StateIndex::Listed(table) => table.spellings.len(),
        }
    }

    /// The state whose name starts `bytes`, and the bytes after it. The caller checks that the token ends
    /// there.
    #[inline(always)]
    pub(super) fn take<'a>(&self, bytes: &'a [u8]) -> Option<(u32, &'a [u8])> {
        match self {
            StateIndex::Consecutive(numbering) => numbering.take_offset(bytes),
            StateIndex::Scattered { numbering, state_by_number, .. } => {
                let (number, rest) = numbering.take_offset(bytes)?;
                let state = state_by_number[number as usize];
                (state != NONE).then_some((state, rest))
            }
            StateIndex::Listed(table) => table.take(bytes),
        }
    }

    /// Gives `visit` the states on `line` while they are spelled as the writer spells them. Returns the rest.
    pub(super) fn take_each<'a>(&self, mut line: &'a [u8], mut visit: impl FnMut(u32)) -> &'a [u8] {
        if let StateIndex::Listed(table) = self {
            return table.take_each(line, visit);
        }
        while let Some((state, [b' ', after @ ..])) = self.take(line) {
            visit(state);
            line = after;
        }
        line
    }

    fn find(&self, token: &str) -> Option<u32> {
        self.find_spelling(token).or_else(|| self.find_spelling(&TokenKind::State.canonical(token)))
    }

    fn find_spelling(&self, spelling: &str) -> Option<u32> {
        let (state, rest) = self.take(spelling.as_bytes())?;
        rest.is_empty().then_some(state)
    }

    /// The state that `token`, a slice of `line`, names in any spelling.
    pub(super) fn resolve(&self, token: &str, line: Passage) -> Result<u32, Diagnostic> {
        self.find(token).ok_or_else(|| self.undeclared(token, line))
    }

    fn undeclared(&self, token: &str, line: Passage) -> Diagnostic {
        let listed = match self {
            StateIndex::Listed(table) => &table.spellings,
            _ => &Strings::default(),
        };
        let hint = hint_about_undeclared(token, |other| self.find(other).is_some(), listed.iter())
            .unwrap_or_else(|| "check the spelling, or add it to the states on the first line".into());
        line.at(token, format!("undeclared state {}", quoted(token))).hint(hint)
    }

    pub(super) fn into_names(self) -> Names {
        match self {
            StateIndex::Consecutive(Numbering { prefix, first, .. }) => {
                Names::Numbered { prefix: prefix.map(char::from).into_iter().collect(), first }
            }
            StateIndex::Scattered { names, .. } => Names::Listed(names),
            // With no escapes, the spellings are the names.
            StateIndex::Listed(table) if !table.spellings.has_byte(b'\\') => Names::Listed(table.spellings),
            StateIndex::Listed(table) => {
                Names::Listed(table.spellings.iter().map(|token| TokenKind::State.decode(token)).collect())
            }
        }
    }
}

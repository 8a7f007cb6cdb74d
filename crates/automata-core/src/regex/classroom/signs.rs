//! Characters that are operators in some books and symbols in others: `(0 U 1)*`, `Λ+01`, `{0, 1}*`, `0+eps`.
//!
//! Only the alphabet can tell. Where it is known and lacks such a sign, the sign is an operator. Where it is not known,
//! the sign is a symbol, as it is in what earlier releases wrote, and draws a warning unless it is one letter among its like.

use itertools::Itertools;

use super::token::Operator;
use crate::automaton::Alphabet;
use crate::base::diagnostic::{Diagnostic, Passage};
use crate::base::message::Remedy;
use crate::base::quoting::quoted;
use crate::base::signs::{
    EMPTY_SET_SIGNS, EPSILON_LETTERS, EPSILON_LOOKALIKES, EPSILON_NAMES, TEXTBOOK_SYMBOLS,
};
use crate::base::text::{is_blank, only_char};

#[derive(Clone, Copy, PartialEq)]
struct Meaning {
    name: &'static str,
    /// `None` if we do not read it.
    operator: Option<Operator>,
}

const EPSILON: Meaning = Meaning { name: "the empty string", operator: Some(Operator::Epsilon) };

fn meaning_of(c: char) -> Option<Meaning> {
    let (name, operator) = match c {
        'U' | 'u' | '⋃' | '∨' | ',' => ("union", Some(Operator::Union)),
        '{' => ("a set", Some(Operator::Open)),
        '∩' | '⋂' | '∧' => ("intersection", None),
        '¬' => ("complement", None),
        _ if c == 'e' || EPSILON_LETTERS.contains(c) || EPSILON_LOOKALIKES.contains(c) => {
            return Some(EPSILON);
        }
        _ if EMPTY_SET_SIGNS.contains(c) => ("the empty set", Some(Operator::Empty)),
        _ => return None,
    };
    Some(Meaning { name, operator })
}

/// Exercises over these letters are so common that they say nothing of the letters beside them.
fn is_commonplace(c: char) -> bool {
    let c = c.to_ascii_lowercase();
    TEXTBOOK_SYMBOLS.contains(c) || "xyz".contains(c)
}

/// Whether `c` makes a name beside it a part of a longer word, as in `steps`.
fn continues_word(c: char) -> bool {
    c.is_ascii_alphabetic() && !is_commonplace(c) && c != 'U'
}

/// Whether `text`, with `c` after it, would end in a name for ε.
pub(super) fn completes_name(text: &str, c: char) -> bool {
    EPSILON_NAMES.iter().any(|name| {
        let (head, last) = name.split_at(name.len() - 1);
        let end = text.len().checked_sub(head.len()).and_then(|start| text.get(start..));
        last.starts_with(c.to_ascii_lowercase()) && end.is_some_and(|end| end.eq_ignore_ascii_case(head))
    })
}

/// The kinds of letter of which an expression has a telltale one, such as the `G` in `(A+C+G+U)*`.
pub(super) struct Letters(Vec<LetterKind>);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct LetterKind {
    is_greek: bool,
    is_capital: bool,
}

impl LetterKind {
    fn of(c: char) -> Option<LetterKind> {
        c.is_alphabetic().then(|| LetterKind {
            is_greek: ('\u{370}'..='\u{3ff}').contains(&c),
            is_capital: c.is_uppercase(),
        })
    }
}

impl Letters {
    pub(super) fn among(symbols: impl Iterator<Item = impl AsRef<str>>) -> Letters {
        let letters = symbols.filter_map(|symbol| only_char(symbol.as_ref()));
        let telltale = letters.filter(|&c| !is_commonplace(c) && meaning_of(c).is_none());
        Letters(telltale.filter_map(LetterKind::of).unique().collect())
    }

    /// Whether `c` is a sign, and not plainly one letter among its like.
    pub(super) fn leave_in_doubt(&self, c: char) -> bool {
        meaning_of(c).is_some() && LetterKind::of(c).is_none_or(|kind| !self.0.contains(&kind))
    }
}

#[derive(Clone, Copy, PartialEq)]
struct Sign<'a> {
    /// One character or a name, as a slice of the source.
    text: &'a str,
    meaning: Meaning,
    /// Whether it stands as only a union does: after an operand, and between blanks.
    stands_apart: bool,
}

/// What a character of the source turns out to be.
pub(super) enum Reading {
    Symbol,
    Operator(Operator),
    /// A later letter of a name that has been read as an operator.
    Nothing,
}

/// Reads the characters of one expression that are not escaped, in order.
pub(super) struct SignReader<'a> {
    source: Passage<'a>,
    alphabet: Option<&'a Alphabet>,
    /// The offset at which the last sign ends.
    sign_end: usize,
    open_braces: usize,
    /// The first of each sign that was read as symbols for lack of an alphabet.
    unsettled: Vec<Sign<'a>>,
}

impl<'a> SignReader<'a> {
    pub(super) fn new(source: Passage<'a>, alphabet: Option<&'a Alphabet>) -> Self {
        SignReader { source, alphabet, sign_end: 0, open_braces: 0, unsettled: Vec::new() }
    }

    /// Reads the character `text`, which is a slice of the source.
    pub(super) fn read(&mut self, text: &'a str, follows_operand: bool) -> Result<Reading, Diagnostic> {
        let offset = self.source.offset(text);
        if offset < self.sign_end {
            return Ok(if self.alphabet.is_some() { Reading::Nothing } else { Reading::Symbol });
        }
        if text == "}" && self.open_braces > 0 {
            self.open_braces -= 1;
            return Ok(Reading::Operator(Operator::Close));
        }
        let Some(sign) = self.sign_at(offset, follows_operand) else { return Ok(Reading::Symbol) };

        let Some(alphabet) = self.alphabet else {
            self.sign_end = offset + sign.text.len();
            if !self.unsettled.contains(&sign) {
                self.unsettled.push(sign);
            }
            return Ok(Reading::Symbol);
        };
        let is_symbol = match sign.text {
            // It means "or" only in a set, and there even if the alphabet has it.
            "," => self.open_braces == 0,
            text => text.chars().all(|c| alphabet.find_in_word(c.encode_utf8(&mut [0; 4])).is_some()),
        };
        if is_symbol {
            return Ok(Reading::Symbol);
        }

        let unread =
            || format!("{} is not in the alphabet, and {} is not read", quoted(text), sign.meaning.name);
        let operator =
            sign.meaning.operator.ok_or_else(|| self.source.at(text, unread()).hint(Remedy::Combine))?;
        self.open_braces += usize::from(operator == Operator::Open);
        self.sign_end = offset + sign.text.len();
        Ok(Reading::Operator(operator))
    }

    fn sign_at(&self, offset: usize, follows_operand: bool) -> Option<Sign<'a>> {
        let (before, rest) = self.source.text.split_at(offset);
        let as_name = |name: &&str| {
            let (text, after) = rest.split_at_checked(name.len())?;
            (text.eq_ignore_ascii_case(name)
                && !before.ends_with(continues_word)
                && !after.starts_with(continues_word))
            .then_some(text)
        };
        if let Some(text) = EPSILON_NAMES.iter().find_map(as_name) {
            return Some(Sign { text, meaning: EPSILON, stands_apart: false });
        }

        let c = rest.chars().next()?;
        let meaning = meaning_of(c)?;
        let (text, after) = rest.split_at(c.len_utf8());
        let could_join = follows_operand && meaning.operator == Some(Operator::Union);
        Some(Sign {
            text,
            meaning,
            stands_apart: could_join && before.ends_with(is_blank) && after.starts_with(is_blank),
        })
    }

    /// A warning for each sign that may have been meant as an operator, given all `symbols` of the expression.
    /// `escaped` spells a character so that it is sure to be a symbol.
    pub(super) fn warnings(&self, symbols: &Alphabet, escaped: fn(char) -> String) -> Vec<Diagnostic> {
        let letters = Letters::among(symbols.iter());
        let is_doubtful = |sign: &&Sign| {
            sign.stands_apart || only_char(sign.text).is_none_or(|c| letters.leave_in_doubt(c))
        };
        let warning = |&Sign { text, meaning, .. }: &Sign| {
            let reading =
                if only_char(text).is_some() { "as a symbol" } else { "as a symbol for each letter" };
            let mut hint = match meaning.operator {
                Some(_) => Remedy::GiveAlphabet.within(&format!("if it stands for {}, {{}}", meaning.name)),
                None => Remedy::Combine.within(&format!("{} is not read, so {{}}", meaning.name)),
            };
            let (head, last) = text.split_at(text.floor_char_boundary(text.len() - 1));
            write!(hint, "; for the symbol, write {head}{}", last.chars().map(escaped).format(""));
            self.source.at(text, format!("{} is read {reading}", quoted(text))).hint(hint)
        };
        self.unsettled.iter().filter(is_doubtful).unique_by(|sign| sign.text).map(warning).collect()
    }
}

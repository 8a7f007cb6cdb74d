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
        'U' | 'u' | '⋃' | '∨' | '∣' | ',' => ("union", Some(Operator::Union)),
        '⋅' | '•' | '∙' => ("concatenation", Some(Operator::Concat)),
        '⋆' | '＊' => ("a star", Some(Operator::Star)),
        '{' => ("a set", Some(Operator::Open)),
        '∩' | '⋂' | '∧' => ("intersection", None),
        '¬' => ("complement", None),
        '∖' | '−' => ("difference", None),
        _ if c == 'e' || EPSILON_LETTERS.contains(c) || EPSILON_LOOKALIKES.contains(c) => {
            return Some(EPSILON);
        }
        _ if c == '⌀' || EMPTY_SET_SIGNS.contains(c) => ("the empty set", Some(Operator::Empty)),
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
        let is_name = |end: &str| {
            end.eq_ignore_ascii_case(head) && !text[..text.len() - end.len()].ends_with(continues_word)
        };
        last.starts_with(c.to_ascii_lowercase()) && end.is_some_and(is_name)
    })
}

/// The kinds of letter of which an expression has a telltale one, such as the `G` in `(A+C+G+U)*`.
pub(super) struct Letters(Vec<LetterKind>);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct LetterKind {
    is_ascii: bool,
    is_greek: bool,
    is_capital: bool,
}

impl LetterKind {
    fn of(c: char) -> Option<LetterKind> {
        c.is_alphabetic().then(|| LetterKind {
            is_ascii: c.is_ascii(),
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
pub(super) enum Role {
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
    /// The first of each sign that was read as an operator or, if there is no alphabet, as symbols.
    seen: Vec<Sign<'a>>,
}

impl<'a> SignReader<'a> {
    pub(super) fn new(source: Passage<'a>, alphabet: Option<&'a Alphabet>) -> Self {
        SignReader { source, alphabet, sign_end: 0, open_braces: 0, seen: Vec::new() }
    }

    /// Reads the character `text`, which is a slice of the source.
    pub(super) fn read(&mut self, text: &'a str, follows_operand: bool) -> Result<Role, Diagnostic> {
        let offset = self.source.offset(text);
        if offset < self.sign_end {
            return Ok(if self.alphabet.is_some() { Role::Nothing } else { Role::Symbol });
        }
        if text == "}" && self.open_braces > 0 {
            self.open_braces -= 1;
            return Ok(Role::Operator(Operator::Close));
        }
        let Some(sign) = self.sign_at(offset, follows_operand) else { return Ok(Role::Symbol) };

        let Some(alphabet) = self.alphabet else {
            self.pass(sign);
            return Ok(Role::Symbol);
        };
        let is_symbol = match sign.text {
            // It means "or" only in a set, and there even if the alphabet has it.
            "," => self.open_braces == 0,
            // Its letters are then an error, which is better than a guess.
            text if alphabet.find(text).is_some() => true,
            text => text.chars().all(|c| alphabet.find_in_word(c.encode_utf8(&mut [0; 4])).is_some()),
        };
        if is_symbol {
            return Ok(Role::Symbol);
        }

        let unread =
            || format!("{} is not in the alphabet, and {} is not read", quoted(text), sign.meaning.name);
        let operator =
            sign.meaning.operator.ok_or_else(|| self.source.at(text, unread()).hint(Remedy::Combine))?;
        self.open_braces += usize::from(operator == Operator::Open);
        self.pass(sign);
        Ok(Role::Operator(operator))
    }

    fn pass(&mut self, sign: Sign<'a>) {
        self.sign_end = self.source.offset(sign.text) + sign.text.len();
        if !self.seen.contains(&sign) {
            self.seen.push(sign);
        }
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

    /// The first of each sign that looks like an operator, or else of each that is plainly one letter among `symbols`.
    fn signs(&self, symbols: &Alphabet, like_operators: bool) -> impl Iterator<Item = &Sign<'a>> {
        let letters = Letters::among(symbols.iter().filter(|_| !self.seen.is_empty()));
        let is_like_operator = move |sign: &Sign| {
            sign.stands_apart || only_char(sign.text).is_none_or(|c| letters.leave_in_doubt(c))
        };
        self.seen
            .iter()
            .filter(move |sign| is_like_operator(sign) == like_operators)
            .unique_by(|sign| sign.text)
    }

    /// A note for each letter that the alphabet has made an operator, though it may be a slip: `AUG` over `ACGT`.
    pub(super) fn notes(&self) -> impl Iterator<Item = Diagnostic> {
        self.alphabet.into_iter().flat_map(|alphabet| self.signs(alphabet, false)).map(|sign| {
            let message =
                format!("{} is not in the alphabet, and is read as {}", quoted(sign.text), sign.meaning.name);
            self.source.at(sign.text, message)
        })
    }

    /// A warning for each sign that may have been meant as an operator, given all `symbols` of the expression.
    /// `escaped` spells a character so that it is sure to be a symbol.
    pub(super) fn warnings(&self, symbols: &Alphabet, escaped: fn(char) -> String) -> Vec<Diagnostic> {
        if self.alphabet.is_some() {
            return Vec::new();
        }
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
        self.signs(symbols, true).map(warning).collect()
    }
}

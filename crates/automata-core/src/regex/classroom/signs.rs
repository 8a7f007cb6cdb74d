//! Characters that are operators in some books and symbols in others: `(0 U 1)*`, `Λ+01`, `{0, 1}*`, `0+eps`.
//!
//! Only the alphabet can tell. Where it is known and lacks such a sign, the sign is an operator. Where it is not known,
//! the sign is a symbol, as it is in what earlier releases wrote, and draws a warning unless it is one letter among its like.
//!
//! That takes another letter of its script and case, other than a, b, c, x, y and z, as in `(A+C+G+U)*`. The printer escapes
//! a symbol that would draw the warning. With an alphabet, a note tells of an operator that may be a slip, as in `AUG` over
//! `ACGT` or `1e5` over the digits.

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
        'U' | 'u' | '⋃' | '∨' | '∣' | '＋' | '｜' | ',' => ("union", Some(Operator::Union)),
        '⋅' | '•' | '∙' => ("concatenation", Some(Operator::Concat)),
        '⋆' | '＊' => ("a star", Some(Operator::Star)),
        '{' => ("a set", Some(Operator::Open)),
        '（' => ("a parenthesis", Some(Operator::Open)),
        '）' => ("a parenthesis", Some(Operator::Close)),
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
    setting: Setting,
}

/// What the text around a sign says of it.
#[derive(Clone, Copy, PartialEq)]
enum Setting {
    /// It stands as only a binary operator does: after an operand, and between blanks.
    Apart,
    /// It is a small letter between letters or digits, as in `cub` and `1e5`.
    WithinWord,
    Neutral,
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
    first_count: Option<&'a str>,
    /// The first of each sign that was read as an operator or, if there is no alphabet, as symbols.
    seen: Vec<Sign<'a>>,
}

impl<'a> SignReader<'a> {
    pub(super) fn new(source: Passage<'a>, alphabet: Option<&'a Alphabet>) -> Self {
        SignReader { source, alphabet, sign_end: 0, open_braces: 0, first_count: None, seen: Vec::new() }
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
            "," if self.open_braces > 0 => false,
            "," if alphabet.find(",").is_none() => {
                let hint = r"write (0+1), or a set: {0,1}, which in LaTeX is \{0,1\}";
                return Err(self
                    .source
                    .at(text, "',' is not in the alphabet, and is not within a set")
                    .hint(hint));
            }
            // For a name such as `eps`, its letters are then an error, which is better than a guess.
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
        if text == "{" {
            self.open_braces += 1;
            let (before, rest) = self.source.text.split_at(offset);
            self.first_count = self.first_count.or_else(|| set_like_count(before, rest));
        }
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
            return Some(Sign { text, meaning: EPSILON, setting: Setting::Neutral });
        }

        let c = rest.chars().next()?;
        let (text, after) = rest.split_at(c.len_utf8());
        let is_between =
            |is_neighbor: fn(char) -> bool| before.ends_with(is_neighbor) && after.starts_with(is_neighbor);
        let is_apart = follows_operand && is_between(is_blank);
        // A hyphen is a common symbol, so it is in doubt only where it is set as a minus.
        let meaning = meaning_of(if c == '-' && is_apart { '−' } else { c })?;
        let setting = if is_apart && matches!(meaning.operator, None | Some(Operator::Union)) {
            Setting::Apart
        } else if c.is_ascii_lowercase() && is_between(|c| c.is_ascii_alphanumeric()) {
            Setting::WithinWord
        } else {
            Setting::Neutral
        };
        Some(Sign { text, meaning, setting })
    }

    /// The first of each sign that is `wanted`, which is told whether it is plainly one letter among `symbols`.
    fn signs(&self, symbols: &Alphabet, wanted: fn(&Sign, bool) -> bool) -> impl Iterator<Item = &Sign<'a>> {
        // The symbols may be many, and most expressions have no sign.
        let letters = Letters::among(symbols.iter().filter(|_| !self.seen.is_empty()));
        let is_letter = move |sign: &Sign| {
            sign.setting != Setting::Apart && only_char(sign.text).is_some_and(|c| !letters.leave_in_doubt(c))
        };
        self.seen.iter().filter(move |sign| wanted(sign, is_letter(sign))).unique_by(|sign| sign.text)
    }

    /// A note for each letter that the alphabet has made an operator, though it may be a slip: `AUG` over `ACGT`.
    pub(super) fn notes(&self) -> impl Iterator<Item = Diagnostic> {
        let may_be_slip = |sign: &Sign, is_letter| is_letter || sign.setting == Setting::WithinWord;
        self.alphabet.into_iter().flat_map(move |alphabet| self.signs(alphabet, may_be_slip)).map(|sign| {
            let message =
                format!("{} is not in the alphabet, and is read as {}", quoted(sign.text), sign.meaning.name);
            self.source.at(sign.text, message)
        })
    }

    /// A warning for each sign that may have been meant otherwise, given all `symbols` of the expression.
    /// `escaped` spells a character so that it is sure to be a symbol.
    pub(super) fn warnings(&self, symbols: &Alphabet, escaped: fn(char) -> String) -> Vec<Diagnostic> {
        if self.alphabet.is_some() {
            let warning = |count| {
                let hint = "write out the copies of a count; for a set, put a blank before it";
                self.source
                    .at(count, format!("{} is read as a set, and not as a count", quoted(count)))
                    .hint(hint)
            };
            return Vec::from_iter(self.first_count.map(warning));
        }
        let warning = |&Sign { text, meaning, .. }: &Sign| {
            let mut hint = match meaning.operator {
                Some(_) => Remedy::GiveAlphabet.within(&format!("if it stands for {}, {{}}", meaning.name)),
                None => Remedy::Combine.within(&format!("{} is not read, so {{}}", meaning.name)),
            };
            let (reading, spelling) = match only_char(text) {
                Some(c) => ("as a symbol", escaped(c)),
                None => ("as a symbol for each letter", text.chars().join(" ")),
            };
            write!(hint, "; otherwise write {spelling}");
            self.source.at(text, format!("{} is read {reading}", quoted(text))).hint(hint)
        };
        self.signs(symbols, |_, is_letter| !is_letter).map(warning).collect()
    }
}

/// The set that opens `rest`, if it stands as a regex's count does: `(0+1){3}` or `1{2,4}`, but not `1{0,1}`.
fn set_like_count<'a>(before: &str, rest: &'a str) -> Option<&'a str> {
    let numbers = &rest[1..rest[1..].find(|c: char| !c.is_ascii_digit() && c != ',')? + 1];
    let set = rest.get(..numbers.len() + 2).filter(|set| set.ends_with('}'))?;
    let most = numbers.rsplit(',').next()?;
    let is_count = !["", "1"].contains(&most) && !most.starts_with('0') && numbers.matches(',').count() < 2;
    (is_count && before.ends_with(|c: char| c == ')' || c.is_ascii_alphanumeric() && c != 'U')).then_some(set)
}

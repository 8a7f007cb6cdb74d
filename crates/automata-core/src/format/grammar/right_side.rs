//! Cutting one right side, such as `abA1` or `"if" <rest>`, into terminals and variables.
//!
//! Text in quotes is one terminal, and text in angle brackets is one variable. Any other run of characters
//! is a *bare token*, which may hold several of each.
//!
//! A rule has no operators, so `a*`, `(a,b)S`, `0..9` and punctuation beside a terminal in quotes are terminals, with a
//! warning. There is one too for a lone `e`, `null` or `φ`, which may mean ε or nothing, and for a word such as the `if`
//! of `if S`, which is read a character at a time. Quotes make any terminal exact.

use hashbrown::HashSet;

use super::notation::{ARROWS, leading_bracketed, variable_name};
use super::rules::Part;
use crate::automaton::TokenKind;
use crate::base::cursor::Cursor;
use crate::base::diagnostic::Diagnostic;
use crate::base::quoting::quoted;
use crate::base::text::{is_blank, is_number, only_char};
use crate::format::shared::delimiters::QUOTES;
use crate::format::shared::document::{Document, Warning};
use crate::format::shared::label::{is_epsilon, may_be_epsilon, symbol_warning};

/// The most characters of a name that is looked for within a bare token, such as the `A1` of `abA1`.
/// The bound keeps the time for a long token linear.
const MAX_JOINED_NAME: usize = 32;

/// What the notations that extend grammars, such as EBNF, have as operators, separators, quotes or comments.
const OPERATORS: &str = "*+?()[]{},;:./\\#%^\"'`…–∣│∗⁺²³ⁿ·∘∪∅Σ";

/// A whole right side, by which each of its bare tokens is judged.
struct Side<'s> {
    parts: &'s [Part<'s>],
    bare_token_count: usize,
    has_quotes: bool,
}

pub(super) struct RightSideReader<'a, 'b> {
    /// The left sides of all rules, as they are spelled.
    variables: HashSet<&'a str>,
    /// The `q` of variables such as `q0`.
    numbered_letters: HashSet<&'a str>,
    pub(super) document: &'b mut Document<'a>,
}

impl<'a, 'b> RightSideReader<'a, 'b> {
    pub(super) fn new(variables: HashSet<&'a str>, document: &'b mut Document<'a>) -> Self {
        let letter = |name: &&'a str| {
            let (letter, number) = name.split_at_checked(1)?;
            (is_number(number) && letter.starts_with(char::is_lowercase)).then_some(letter)
        };
        RightSideReader {
            numbered_letters: variables.iter().filter_map(letter).collect(),
            variables,
            document,
        }
    }

    /// Reads up to a bar or the end of the line. A right side with `∅` derives nothing, and is `None`.
    pub(super) fn read(&mut self, cursor: &mut Cursor<'a>) -> Result<Option<Vec<Part<'a>>>, Diagnostic> {
        let mut parts = Vec::new();
        // Each with the range of its parts.
        let mut bare_tokens = Vec::new();
        let mut has_quotes = false;
        while !cursor.is_at_end() && !cursor.starts_with("|") {
            if cursor.starts_with("//") {
                cursor.skip_line();
            } else if let Some(terminal) = take_quoted(cursor) {
                has_quotes = true;
                parts.extend(self.quoted_terminal(terminal));
            } else if let Some(spelling) = self.take_bracketed_variable(cursor) {
                parts.push(Part::Variable(variable_name(spelling)));
            } else {
                let token = take_bare_token(cursor);
                let first_part = parts.len();
                self.split_bare_token(token, &mut parts)?;
                bare_tokens.push((token, first_part..parts.len()));
            }
            cursor.skip_blanks();
        }

        let side = Side { parts: &parts, bare_token_count: bare_tokens.len(), has_quotes };
        let is_sure = |token: &str| self.variables.contains(token) || is_epsilon(token) || token == "∅";
        for (token, own_parts) in bare_tokens.iter().filter(|(token, _)| !is_sure(token)) {
            if let Some(warning) = self.warning(token, &parts[own_parts.clone()], &side) {
                self.document.warn(token, warning.message, warning.hint);
            }
        }
        Ok(if bare_tokens.iter().any(|&(token, _)| token == "∅") { None } else { Some(parts) })
    }

    /// It is `None` for `""`.
    fn quoted_terminal(&mut self, inside: &'a str) -> Option<Part<'a>> {
        let terminal = TokenKind::Symbol.decode(inside);
        if terminal == inside && inside.contains('\\') && inside.len() > 1 {
            let message = format!("{} is read as it is spelled, and not as an escape", quoted(inside));
            self.document.warn(inside, message, r"give a character by its code, as in \x0a");
        }
        (!terminal.is_empty()).then_some(Part::Terminal(terminal))
    }

    /// `<eps>` is the empty string, unless it has a rule.
    fn take_bracketed_variable(&self, cursor: &mut Cursor<'a>) -> Option<&'a str> {
        let spelling = leading_bracketed(cursor.rest())?;
        if is_epsilon(spelling) && !self.variables.contains(spelling) {
            return None;
        }
        Some(cursor.take(spelling.len()))
    }

    /// At each point the longest name that has a rule is a variable. Failing that, a capital is a variable
    /// and any other character is a terminal.
    fn split_bare_token(&self, token: &'a str, parts: &mut Vec<Part<'a>>) -> Result<(), Diagnostic> {
        if self.variables.contains(token) {
            parts.push(Part::Variable(token.into()));
            return Ok(());
        }
        let mut cursor = Cursor::within(self.document.source, token);
        if ARROWS.iter().any(|arrow| token.contains(arrow)) {
            let error = cursor.error("a second rule starts on this line");
            return Err(error.hint("give each variable a line of its own"));
        }
        if is_epsilon(token) {
            return Ok(());
        }

        while let Some(c) = cursor.peek() {
            if let Some(name) = self.longest_leading_variable(cursor.rest()) {
                parts.push(Part::Variable(cursor.take(name.len()).into()));
                continue;
            }
            let character = cursor.take(c.len_utf8());
            if c.is_ascii_uppercase() {
                parts.push(Part::Variable(character.into()));
            } else if !is_epsilon(character) {
                parts.push(Part::Terminal(character.into()));
            }
        }
        Ok(())
    }

    fn longest_leading_variable(&self, text: &'a str) -> Option<&'a str> {
        let prefixes = text.char_indices().take(MAX_JOINED_NAME).map(|(at, c)| &text[..at + c.len_utf8()]);
        prefixes.filter(|prefix| self.variables.contains(prefix)).last()
    }

    /// A warning if `token`, which was cut into `parts`, may have been meant otherwise.
    fn warning(&self, token: &str, parts: &[Part], side: &Side) -> Option<Warning> {
        let has_variable = || side.parts.iter().any(|part| matches!(part, Part::Variable(_)));
        let is_alone = side.bare_token_count == 1 && !side.has_quotes && !has_variable();
        let is_several = parts.iter().filter_map(Part::as_terminal).count() > 1;
        let is_word = side.bare_token_count > 1 && token.chars().all(char::is_lowercase);
        let (reading, hint) = if is_alone && (token == "e" || may_be_epsilon(token)) {
            ("as it is spelled", "write ε for the empty string, or ∅ for nothing; put a terminal in quotes")
        } else if is_alone && only_char(token).is_some() && token != ";" {
            return symbol_warning(token);
        } else if has_operator(token, parts, side) {
            ("with its punctuation as terminals", "a rule has no operators; put a terminal in quotes")
        } else if self.ends_like_variable(token) {
            ("as terminals, since no variable of that name has a rule", "give it a rule, or put it in quotes")
        } else if is_several && (is_word || side.has_quotes) {
            // Someone who puts spaces between the parts, as in `if S`, or quotes other terminals, may mean each
            // token as one symbol.
            ("a character at a time", "put it in quotes if it is one symbol")
        } else {
            return None;
        };
        Some(Warning::new(format!("{} is read {reading}", quoted(token)), hint))
    }

    /// As `aq3` does, where `q0` is a variable and `q3` is not.
    fn ends_like_variable(&self, token: &str) -> bool {
        let stem = token.trim_end_matches(|c: char| c.is_ascii_digit());
        let Some((at, _)) = stem.char_indices().next_back().filter(|_| stem != token) else { return false };
        let has_rule = |(start, _)| self.variables.contains(&token[start..]);
        self.numbered_letters.contains(&stem[at..])
            && !token.char_indices().rev().take(MAX_JOINED_NAME).any(has_rule)
    }
}

/// As in `a*`, `(a, b)S` or `0..9`; and beside a terminal in quotes, any punctuation. In `+A`, it has nothing to
/// work on.
fn has_operator(token: &str, parts: &[Part], side: &Side) -> bool {
    let is_one_step = matches!(side.parts, [Part::Terminal(_), Part::Variable(_)]) && !side.has_quotes;
    let is_range = token.trim_matches('-').contains('-');
    let is_operator = |c: char| OPERATORS.contains(c) || (side.has_quotes && !c.is_alphanumeric());
    let mut terminals = parts.iter().filter_map(Part::as_terminal);
    if is_one_step {
        token.starts_with('Σ')
    } else {
        is_range || terminals.any(|terminal| terminal.contains(is_operator))
    }
}

/// What is between the quotes that come next. If they are never closed, the cursor stays.
fn take_quoted<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    let mut ahead = *cursor;
    let (opening, closing) = QUOTES.into_iter().find(|(opening, _)| ahead.eat(opening))?;
    // Stopping at another opening mark keeps the time for a run of them linear.
    let inside = ahead.take_while(|c| !closing.contains(c) && !opening.contains(c));
    if !ahead.eat(closing) {
        return None;
    }
    *cursor = ahead;
    Some(inside)
}

/// The first character is taken whatever it is, since it may be a `<` or a `"` that is never closed.
fn take_bare_token<'a>(cursor: &mut Cursor<'a>) -> &'a str {
    let start = cursor.rest();
    cursor.next();
    cursor.take_while(|c| !is_blank(c) && !"|<\"".contains(c));
    cursor.since(start)
}

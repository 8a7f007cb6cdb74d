//! Cutting one right side, such as `abA1` or `"if" <rest>`, into terminals and variables.
//!
//! Text in quotes is one terminal, and text in angle brackets is one variable. Any other run of characters
//! is a *bare token*, which may hold several of each.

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

/// What the notations that extend grammars, such as EBNF, have as operators, separators or comments.
const OPERATORS: &str = "*+?()[]{},;:/\\#^…∣│";

pub(super) struct RightSideReader<'a, 'b> {
    /// The left sides of all rules, as they are spelled.
    variables: HashSet<&'a str>,
    /// The `q` of variables such as `q0`.
    numbered_letters: HashSet<&'a str>,
    document: &'b mut Document<'a>,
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
        let mut bare_tokens = Vec::new();
        while !cursor.is_at_end() && !cursor.starts_with("|") {
            if cursor.starts_with("//") {
                cursor.skip_line();
            } else if let Some(terminal) = take_quoted(cursor) {
                if !terminal.is_empty() {
                    parts.push(Part::Terminal(TokenKind::Symbol.decode(terminal)));
                }
            } else if let Some(spelling) = self.take_bracketed_variable(cursor) {
                parts.push(Part::Variable(variable_name(spelling)));
            } else {
                let token = take_bare_token(cursor);
                self.split_bare_token(token, &mut parts)?;
                bare_tokens.push(token);
            }
            cursor.skip_blanks();
        }

        let is_sure = |token: &str| self.variables.contains(token) || is_epsilon(token) || token == "∅";
        for token in bare_tokens.iter().filter(|token| !is_sure(token)) {
            if let Some(warning) = self.warning(token, bare_tokens.len(), &parts) {
                self.document.warn(token, warning.message, warning.hint);
            }
        }
        Ok(if bare_tokens.contains(&"∅") { None } else { Some(parts) })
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

    /// A warning if `token`, which is one of `token_count` in the right side `parts`, may have been meant otherwise.
    fn warning(&self, token: &str, token_count: usize, parts: &[Part]) -> Option<Warning> {
        let is_alone = token_count == 1 && parts.iter().all(|part| matches!(part, Part::Terminal(_)));
        let (reading, hint) = if is_alone && (token == "e" || may_be_epsilon(token)) {
            ("as it is spelled", "write ε for the empty string, or ∅ for nothing; put a terminal in quotes")
        } else if is_alone && only_char(token).is_some() {
            return symbol_warning(token);
        } else if has_operator(token, parts) {
            ("with its punctuation as terminals", "a rule has no operators; put a terminal in quotes")
        } else if self.ends_like_variable(token) {
            ("as terminals, since no variable of that name has a rule", "give it a rule, or put it in quotes")
        } else if token_count > 1 && token.len() > 1 && token.chars().all(char::is_lowercase) {
            // Someone who puts spaces between the parts, as in `if S`, may mean each token as one symbol.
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

/// As in `a*`, `(a, b)S` or `0..9`. In `+A`, the punctuation has nothing to work on.
fn has_operator(token: &str, parts: &[Part]) -> bool {
    let is_one_step = matches!(parts, [Part::Terminal(_), Part::Variable(_)]);
    let is_range = token.contains("..") || token.trim_matches('-').contains('-');
    !is_one_step && (is_range || token.ends_with('.') || token.contains(|c| OPERATORS.contains(c)))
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

//! Textbook notation as it is typeset: `(a \cup b)^* \Sigma^{3}`.
//!
//! Braces and changes of font cannot be seen on the page, so they group nothing here either.

use std::ops::Range;

use super::textbook::{self, Style};
use super::token::{Operator, SUPERSCRIPT_DIGITS, Token, command, operator, unread_command};
use crate::base::cursor::Cursor;
use crate::base::diagnostic::{Diagnostic, Passage};
use crate::base::error::Result;
use crate::base::escape::leading_escape;
use crate::base::message::Remedy;
use crate::base::quoting::quoted;
use crate::base::text::{is_blank, is_zero_width, only_char};
use crate::base::{tex, typeset};
use crate::regex::Regex;
use crate::regex::shared::request::Request;

/// What may stand around a formula.
const MATH_DELIMITERS: [(&str, &str); 4] = [("$$", "$$"), ("$", "$"), (r"\(", r"\)"), (r"\[", r"\]")];

const FONTS: &str = "mathtt mathrm mathbf mathsf mathit text texttt textrm textbf textsf textit mbox";
const LAYOUT: &str =
    "left right big Big bigg Bigg bigl bigr Bigl Bigr quad qquad displaystyle tt rm bf allowbreak";

/// So much source is under a line on the page.
const MAX_UNBROKEN_BYTES: usize = 40;

struct Lexer<'a> {
    cursor: Cursor<'a>,
    /// Each comes with its text.
    tokens: Vec<(Token<'a>, &'a str)>,
    /// For each, its place and the number of tokens before it.
    open_braces: Vec<(&'a str, usize)>,
    /// The tokens inside the braces that closed last.
    last_braced: Range<usize>,
    warning: Option<Diagnostic>,
}

pub(crate) fn parse(request: Request) -> Result<Regex> {
    let source = request.source;
    let Lexer { tokens, warning, .. } = Lexer::run(source)?;
    let is_sigma = |token: &Token| matches!(token, Token::Operator(Operator::AnySymbol));
    let first_sigma = tokens.iter().find(|(token, _)| is_sigma(token)).map(|&(_, place)| place);

    let mut regex = textbook::assemble(request, tokens.into_iter().map(Ok), escaped)?;
    regex.warnings.extend(warning);
    regex.infers_sigma = first_sigma.is_some() && request.alphabet.is_none();
    if let Some(place) = first_sigma
        && regex.infers_sigma
        && regex.alphabet.len() < 2
    {
        let message = "Σ stands for the symbols that the expression names, and it names fewer than two";
        let diagnostic = source.at(place, message).hint(Remedy::GiveAlphabet);
        if regex.alphabet.is_empty() {
            return Err(diagnostic.into());
        }
        regex.warnings.push(diagnostic);
    }
    Ok(regex)
}

fn without_math_delimiters(text: &str) -> &str {
    let text = text.trim_matches(is_blank);
    let inside =
        MATH_DELIMITERS.iter().find_map(|(open, close)| text.strip_prefix(open)?.strip_suffix(close));
    inside.filter(|inside| !inside.is_empty()).unwrap_or(text)
}

/// The number that `digits` such as `¹²` spell. It stops growing at `u32::MAX`.
fn superscript_value(digits: &str) -> u32 {
    let values = digits.chars().filter_map(|c| SUPERSCRIPT_DIGITS.chars().position(|digit| digit == c));
    values.fold(0, |number, value| number.saturating_mul(10).saturating_add(value as u32))
}

impl<'a> Lexer<'a> {
    /// The lexer after it has read all of `source`.
    fn run(source: Passage<'a>) -> Result<Self, Diagnostic> {
        let mut lexer = Lexer {
            cursor: Cursor::within(source, without_math_delimiters(source.text)),
            tokens: Vec::new(),
            open_braces: Vec::new(),
            last_braced: 0..0,
            warning: None,
        };
        while !lexer.cursor.is_at_end() {
            let start = lexer.cursor.rest();
            if let Some(token) = lexer.token()? {
                lexer.tokens.push((token, lexer.cursor.since(start)));
            }
        }
        match lexer.open_braces.pop() {
            Some((place, _)) => {
                Err(source.at(place, "this '{' is never closed").hint(r"a literal brace is \{"))
            }
            None => Ok(lexer),
        }
    }

    fn error(&self, place: &str, message: &str) -> Diagnostic {
        self.cursor.source().at(place, message)
    }

    /// Only the first warning is kept.
    fn warn(&mut self, place: &str, message: &str, hint: &str) {
        self.warning.get_or_insert_with(|| self.cursor.source().at(place, message).hint(hint));
    }

    /// Reads a token, or passes something that cannot be seen on the page.
    fn token(&mut self) -> Result<Option<Token<'a>>, Diagnostic> {
        let start = self.cursor.rest();
        let c = self.cursor.next().unwrap_or_default();
        Ok(match c {
            '\\' => self.after_backslash(start)?,
            '{' => {
                self.open_braces.push((start, self.tokens.len()));
                None
            }
            '}' => {
                let (_, first) =
                    self.open_braces.pop().ok_or_else(|| self.error(start, "this '}' closes nothing"))?;
                self.last_braced = first..self.tokens.len();
                None
            }
            '_' => {
                return Err(self.error(start, "a subscript is not read").hint(r"a literal underscore is \_"));
            }
            '^' => Some(Token::Operator(self.superscript(start)?)),
            '⁺' => Some(Token::Operator(Operator::Plus)),
            'Σ' | '∑' => Some(Token::Operator(Operator::AnySymbol)),
            _ if SUPERSCRIPT_DIGITS.contains(c) => {
                self.cursor.take_while(|c| SUPERSCRIPT_DIGITS.contains(c));
                Some(Token::Operator(Operator::Power(superscript_value(self.cursor.since(start)))))
            }
            _ if is_blank(c) || c == '~' => None,
            _ if is_zero_width(c) => {
                return Err(self.error(start, "a combining accent or an invisible character stands here"));
            }
            _ => {
                if "?[".contains(c) {
                    let hint = format!(r"write \texttt{{{c}}} if it is one; a choice is (a \cup b)");
                    self.warn(start, &format!("'{c}' is read as a symbol"), &hint);
                }
                Some(operator(c).map_or(Token::Bare(self.cursor.since(start)), Token::Operator))
            }
        })
    }

    /// Whether the text so far ends like `{ab}`, which the author may take for a group.
    fn follows_braced_symbols(&self) -> bool {
        self.last_braced.end == self.tokens.len()
            && self.last_braced.len() > 1
            && matches!(self.tokens.last(), Some((Token::Symbol(_) | Token::Bare(_), _)))
    }

    /// Reads on from the `^` at `start`.
    fn superscript(&mut self, start: &'a str) -> Result<Operator, Diagnostic> {
        if self.follows_braced_symbols() {
            let hint = "braces do not show on the page; group with ( )";
            self.warn(start, "braces do not group, so this applies to the last symbol alone", hint);
        }

        self.cursor.skip_blanks();
        let is_braced = self.cursor.eat("{");
        self.cursor.skip_blanks();
        let operator = if self.cursor.eat_any(&["*", "∗", r"\ast", r"\star"]) {
            Some(Operator::Star)
        } else if self.cursor.eat("+") {
            Some(Operator::Plus)
        } else {
            // Without braces, TeX raises one digit.
            let max_digits = if is_braced { usize::MAX } else { 1 };
            let digits = self.cursor.take_at_most(max_digits, |c| c.is_ascii_digit());
            (!digits.is_empty()).then(|| Operator::Power(digits.parse().unwrap_or(u32::MAX)))
        };
        self.cursor.skip_blanks();
        let is_closed = !is_braced || self.cursor.eat("}");

        operator.filter(|_| is_closed).ok_or_else(|| {
            self.error(start, "a superscript must be *, + or a number").hint("write ^*, ^+, ^3 or ^{12}")
        })
    }

    fn after_backslash(&mut self, start: &'a str) -> Result<Option<Token<'a>>, Diagnostic> {
        if let Some((c, rest)) = escaped_char(start) {
            self.cursor.move_to(rest);
            // These are the braces that show on the page.
            let is_brace = start[1..].starts_with(['{', '}']);
            return Ok(Some(if is_brace {
                Token::Bare(&start[1..2])
            } else {
                Token::Symbol(c.to_string().into())
            }));
        }

        let name = self.cursor.take_while(|c| c.is_ascii_alphabetic());
        let is_among = |names: &str| names.split(' ').any(|known| known == name);
        if is_among(FONTS) {
            return Ok(self.lone_character(name).map(|c| Token::Symbol(c.to_string().into())));
        }
        let is_space = name.is_empty() && self.cursor.eat_any(&[",", ";", ":", "!", " "]);
        if is_space || is_among(LAYOUT) {
            return Ok(None);
        }

        if let Some(operation) = unread_command(name) {
            return Err(self.error(start, &format!("{operation} is not read")).hint(Remedy::Combine));
        }
        let token = match name {
            "operatorname" => self.braced_symbol().map(|symbol| Token::Symbol(symbol.into())),
            "mathinner" => self.boxed_symbol().map(|symbol| Token::Symbol(symbol.into())),
            _ => command(name).map(Token::Operator),
        };
        token.map(Some).ok_or_else(|| {
            let message = format!("{} is unknown or malformed", quoted(&format!("\\{name}")));
            let hint = r"the commands are \cup, \cdot, \varepsilon, \emptyset, \Sigma, \mathtt and the like";
            self.error(start, &message).hint(hint)
        })
    }

    /// The argument of a font command, if it is one character that would otherwise be an operator: `\texttt{+}`.
    fn lone_character(&mut self, font: &str) -> Option<char> {
        let is_literal = |c: char| (c.is_ascii_punctuation() || font == "texttt") && !r"\{}".contains(c);
        let mut ahead = self.cursor;
        ahead.next_if(|c| c == '{')?;
        let c = ahead.next_if(is_literal)?;
        ahead.next_if(|c| c == '}')?;
        self.cursor = ahead;
        Some(c)
    }

    /// The argument of `\mathinner`, as [`boxed`] writes it.
    fn boxed_symbol(&mut self) -> Option<String> {
        let (symbol, rest) = typeset::parse(self.cursor.rest().strip_prefix(r"{\mbox{")?);
        self.cursor.move_to(rest.strip_prefix("}}")?);
        (!symbol.is_empty()).then_some(symbol)
    }

    /// The argument of `\operatorname`, which is a multi-character symbol.
    fn braced_symbol(&mut self) -> Option<String> {
        self.cursor.next_if(|c| c == '{')?;
        let mut symbol = String::new();
        while !self.cursor.eat("}") {
            if let Some((c, rest)) = escaped_char(self.cursor.rest()) {
                symbol.push(c);
                self.cursor.move_to(rest);
            } else {
                symbol.push(self.cursor.next()?);
            }
        }
        (!symbol.is_empty()).then_some(symbol)
    }
}

/// The character that an escape at the start of `text` spells, and the rest.
fn escaped_char(text: &str) -> Option<(char, &str)> {
    if let Some(rest) = text.strip_prefix(r"\symbol{") {
        let (digits, rest) = rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
        return Some((char::from_u32(digits.parse().ok()?)?, rest.strip_prefix('}')?));
    }
    if let Some(rest) = text.strip_prefix(r"\backslash") {
        return Some(('\\', rest));
    }
    if let Some((c, length)) = leading_escape(text) {
        return Some((c, &text[length..]));
    }
    let mut chars = text.strip_prefix('\\')?.chars();
    let c = chars.next().filter(|&c| tex::takes_backslash(c) || "+*().".contains(c))?;
    Some((c, chars.as_str()))
}

fn push_symbol(out: &mut String, symbol: &str) {
    out.push_str(&match only_char(symbol)
        .filter(|&c| c == ' ' || c.is_ascii_graphic() || typeset::is_plain(c))
    {
        Some(c) if c.is_ascii_alphanumeric() || tex::takes_backslash(c) => tex::escaped(c),
        Some(c) => tex::in_typewriter(&tex::escaped(c)),
        None => boxed(symbol),
    });
}

/// Any symbol, with a little space around it. `\operatorname` would need a package.
fn boxed(symbol: &str) -> String {
    format!(r"\mathinner{{\mbox{{{}}}}}", typeset::literal(symbol).source)
}

fn escaped(c: char) -> String {
    match c {
        '{' => tex::in_typewriter(&tex::by_code(c)),
        _ if c.is_ascii() || typeset::is_plain(c) => tex::in_typewriter(&c.to_string()),
        _ => boxed(&c.to_string()),
    }
}

/// TeX ends a line of a formula only after a union, unless it is told of other places.
fn push_symbol_after_break(out: &mut String, symbol: &str) {
    if let Some(tail) =
        out.len().checked_sub(MAX_UNBROKEN_BYTES).map(|start| &out[out.floor_char_boundary(start)..])
        && ![r"\cup", r"\allowbreak"].iter().any(|command| tail.contains(command))
    {
        out.push_str(typeset::BREAK);
    }
    push_symbol(out, symbol);
}

pub(crate) fn print(regex: &Regex) -> String {
    let style = Style {
        empty: r"\emptyset ",
        epsilon: r"\varepsilon ",
        union: r" \cup ",
        star: "^*",
        can_stack_stars: false,
        push_symbol: push_symbol_after_break,
        escaped,
    };
    // The blank that ends a command is dropped where nothing needs it.
    style.print(regex).replace("  ", " ").replace(" )", ")").trim_end().into()
}

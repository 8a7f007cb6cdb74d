//! Regular expressions: the tree, and a parser and a printer for each notation.

// A map of the folder:
//
//   tree        `Regex`, and the `Tree` in which every parser builds one
//   classroom/  postfix, textbook and LaTeX, read and written; these go straight to a tree
//   infix/      reads infix, with the parser of the `regex` crate
//   dialect/    reads Python, JavaScript, PCRE and Rust
//   print/      writes infix and the dialects, in a `style`
//   shared/     a parser's `Request`; the `Pattern` that infix and the dialects make on the way to a
//               tree; what each engine means by a class, and its limits; Unicode's tables
//   hints       after a syntax error, tries the other notations

mod classroom;
mod dialect;
mod hints;
mod infix;
mod print;
mod shared;
mod style;
mod tree;

use std::fmt;
use std::str::FromStr;

pub use classroom::lexer::{parse_alphabet, parse_symbols};
use classroom::{latex, postfix, textbook};
pub(crate) use dialect::AsWritten;
pub use infix::parse_class_alphabet;
pub(crate) use print::{ClassWriter, repeats_as_loops, takes_longest_match};
use shared::engine::Engine;
pub(crate) use shared::pattern::{Pattern, Repeat};
pub(crate) use shared::request::Request;
pub use shared::request::Scope;
pub use style::{Style, Written};
use tree::Display;
pub use tree::Regex;
pub(crate) use tree::{Assertion, Direction, Node, NodeId, Tree};

use crate::automaton::Alphabet;
use crate::base::choice::choose;
use crate::base::diagnostic::{Diagnostic, Passage};
use crate::base::error::{Error, Limit, Result};
use crate::base::limits::Limits;
pub use crate::read::ExpressionReader;

/// The memory that is charged for parsing a byte of text, in a notation with character classes and without.
const PARSE_BYTES_WITH_CLASSES: usize = 240;
const PARSE_BYTES_WITHOUT_CLASSES: usize = 32;

/// The memory that is charged for writing a symbol, with its share of the operators.
const TEXT_BYTES_PER_SYMBOL: usize = 8;

/// A notation. It is never guessed, since `ab|` is valid in several of them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Syntax {
    /// `ab|*a&`, with `E` for the empty string.
    #[default]
    Postfix,
    /// `(a+b)*a`, with `ε` for the empty string.
    Textbook,
    /// `(a|b)*a`: the syntax of the `regex` crate, with no assertions and an ASCII `\w`.
    Infix,
    /// `(a \cup b)^* a`: textbook as it is typeset.
    Latex,
    /// As `re` of Python 3.11 reads a `str`, or that of 3.14 if only it does.
    Python,
    /// As JavaScript reads it with the `u` flag, or else without. Flags are a leading `(?ims)`.
    Js,
    /// As PCRE2 10.42 reads it, with UTF on and UCP off, or 10.47 if only it does.
    Pcre,
    /// As the `regex` crate reads it.
    Rust,
}

impl Syntax {
    /// Every notation.
    pub fn all() -> &'static [Syntax] {
        use Syntax::*;
        &[Postfix, Textbook, Infix, Latex, Python, Js, Pcre, Rust]
    }

    /// The name, such as `python`, which [`str::parse`] reads.
    pub fn name(self) -> &'static str {
        match self {
            Syntax::Postfix => "postfix",
            Syntax::Textbook => "textbook",
            Syntax::Infix => "infix",
            Syntax::Latex => "latex",
            Syntax::Python => "python",
            Syntax::Js => "js",
            Syntax::Pcre => "pcre",
            Syntax::Rust => "rust",
        }
    }

    fn engine(self) -> Option<Engine> {
        match self {
            Syntax::Python => Some(Engine::Python),
            Syntax::Js => Some(Engine::Js),
            Syntax::Pcre => Some(Engine::Pcre),
            Syntax::Rust => Some(Engine::Rust),
            _ => None,
        }
    }

    pub(crate) fn is_dialect(self) -> bool {
        self.engine().is_some()
    }

    /// Whether any set of characters can be written as one class.
    pub(crate) fn has_classes(self) -> bool {
        self == Syntax::Infix || self.is_dialect()
    }

    fn check(self, request: Request) -> Result<()> {
        request.scope.check(self)?;
        let bytes_per_byte =
            if self.has_classes() { PARSE_BYTES_WITH_CLASSES } else { PARSE_BYTES_WITHOUT_CLASSES };
        Ok(request.limits.check_memory(request.source.text.len() * bytes_per_byte)?)
    }

    pub(crate) fn parse(self, request: Request) -> Result<Regex> {
        self.check(request)?;
        let regex = match (self, self.engine()) {
            (_, Some(engine)) => dialect::parse(engine, request),
            (Syntax::Infix, _) => infix::parse(request),
            (Syntax::Textbook, _) => textbook::parse(request),
            (Syntax::Latex, _) => latex::parse(request),
            _ => postfix::parse(request),
        }?;
        Ok(Regex { display: Display::AsParsed(request.source.text.into()), ..regex })
    }

    pub(crate) fn parse_with_hints(self, request: Request) -> Result<Regex> {
        self.parse(request).map_err(|error| self.with_hints(error, request))
    }

    /// It is an error unless this is a dialect. The scope of `request` is left to the caller.
    pub(crate) fn parse_as_written(self, request: Request) -> Result<AsWritten> {
        let Some(engine) = self.engine() else {
            let message =
                format!("only a pattern of python, js, pcre or rust has an engine, and this is {self}");
            return Err(Error::Invalid(message));
        };
        self.check(request)?;
        dialect::parse_as_written(engine, request).map_err(|error| self.with_hints(error, request))
    }

    fn with_hints(self, error: Error, request: Request) -> Error {
        match error {
            Error::Syntax(error) => hints::with_likely_fix(error, self, request).into(),
            other => other,
        }
    }
}

impl Scope {
    /// Fails if `syntax` does not offer this scope.
    pub fn check(self, syntax: Syntax) -> Result<()> {
        match self {
            Scope::Prefix if !syntax.has_classes() => Err(syntax.lacks("a match at the start")),
            Scope::Search if !syntax.has_classes() => Err(syntax.lacks("a search")),
            _ => Ok(()),
        }
    }
}

impl FromStr for Syntax {
    type Err = Error;

    fn from_str(name: &str) -> Result<Syntax> {
        choose("syntax", name, Syntax::all(), Syntax::name)
    }
}

impl fmt::Display for Syntax {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Display for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let style = match &self.display {
            Display::AsParsed(text) => return f.pad(text),
            Display::In(style) => *style,
        };
        match self.write(style, &Limits::default()) {
            Ok(written) => f.pad(&written.text),
            // An error here would make `to_string` panic.
            Err(reason) => write!(f, "<{reason}>"),
        }
    }
}

impl Regex {
    /// Parses one expression, which must match a whole word. With an `alphabet`, a literal outside it is
    /// an error. Without, the alphabet is the symbols that the expression can match, or in the four
    /// dialects all characters.
    ///
    /// ```
    /// use automata_core::{Limits, regex::{Regex, Syntax}};
    ///
    /// let limits = Limits::default();
    /// let regex = Regex::parse("(a+b)*a", Syntax::Textbook, None, &limits)?;
    /// assert_eq!(regex.to_text(Syntax::Postfix, &limits)?, "ab|*a&");
    /// assert_eq!(regex.to_text(Syntax::Infix, &limits)?, "[ab]*a");
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    pub fn parse(text: &str, syntax: Syntax, alphabet: Option<&Alphabet>, limits: &Limits) -> Result<Regex> {
        Regex::parse_within(text, syntax, Scope::Whole, alphabet, limits)
    }

    /// Like [`Regex::parse`], for the words in which a pattern finds a match. It needs infix or a dialect.
    ///
    /// ```
    /// use automata_core::algorithm::thompson;
    /// use automata_core::{Limits, regex::{Regex, Syntax}};
    ///
    /// let limits = Limits::default();
    /// let nfa = thompson(&Regex::parse_search(r"\bcat\b", Syntax::Python, None, &limits)?, &limits)?;
    /// assert!(nfa.accepts_str("a cat!") && !nfa.accepts_str("écat"));
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    pub fn parse_search(
        text: &str,
        syntax: Syntax,
        alphabet: Option<&Alphabet>,
        limits: &Limits,
    ) -> Result<Regex> {
        Regex::parse_within(text, syntax, Scope::Search, alphabet, limits)
    }

    /// Like [`Regex::parse`], for the words that a pattern matches within `scope`.
    pub fn parse_within(
        text: &str,
        syntax: Syntax,
        scope: Scope,
        alphabet: Option<&Alphabet>,
        limits: &Limits,
    ) -> Result<Regex> {
        syntax.parse_with_hints(Request { source: Passage { text, line: 1 }, alphabet, scope, limits })
    }

    pub(crate) fn displayed_in(self, style: Style) -> Regex {
        Regex { display: Display::In(style), ..self }
    }

    /// What in the text may not mean what its author meant.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// What in the text is read in the usual way, though that may surprise.
    pub fn notes(&self) -> &[Diagnostic] {
        &self.notes
    }

    /// Whether it has a `Σ` and was given no alphabet, so that this stands for just the symbols that it names.
    #[doc(hidden)]
    pub fn infers_sigma(&self) -> bool {
        self.infers_sigma
    }

    /// Whether two patterns of a dialect differ up to their last capturing groups or lazy quantifiers. Their engine may
    /// then match or capture different text, even if they accept the same words.
    #[doc(hidden)]
    pub fn may_capture_otherwise(&self, other: &Regex) -> bool {
        let [own, other] = [self, other].map(|regex| match &regex.display {
            Display::AsParsed(text) => &text[..regex.captures_end],
            Display::In(_) => "",
        });
        own != other
    }

    /// The expression as one line that [`Regex::parse`] reads back to the same language.
    ///
    /// One with assertions is an error: [`thompson`](crate::algorithm::thompson) and
    /// [`eliminate_in_style`](crate::algorithm::eliminate_in_style) give one without.
    pub fn to_text(&self, syntax: Syntax, limits: &Limits) -> Result<String> {
        Ok(self.write(syntax.into(), limits)?.text)
    }

    /// Like [`Regex::to_text`], in a `style`, and with a warning if the pattern is likely too large for its engine.
    ///
    /// Counts, captures and nesting stay within the engine's limits, by another form where there is one.
    ///
    /// ```
    /// use automata_core::{Limits, regex::{Regex, Style, Syntax}};
    ///
    /// let limits = Limits::default();
    /// let regex = Regex::parse(r"(?s).*(ab)+", Syntax::Python, None, &limits)?;
    /// assert_eq!(regex.write(Style::from(Syntax::Pcre).searching(), &limits)?.text, r"ab\z");
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    pub fn write(&self, style: Style, limits: &Limits) -> Result<Written> {
        let writers = if style.syntax.has_classes() { ClassWriter::all(style) } else { Vec::new() };
        self.write_with(&writers, style, limits)
    }

    /// The same with the `writers` of the syntax at hand, which remember the classes that they have written.
    pub(crate) fn write_with(
        &self,
        writers: &[ClassWriter],
        style: Style,
        limits: &Limits,
    ) -> Result<Written> {
        style.check()?;
        let syntax = style.syntax;
        if !self.assertions.is_empty() {
            return Err(Error::Invalid("an expression with assertions cannot be written".into()));
        }

        // A class counts as one symbol, however many characters it has.
        let counts_classes = syntax.has_classes() && self.alphabet.has_sets();
        let length = if counts_classes { self.length(|_| 1) } else { self.symbol_count() };
        if length > limits.max_length {
            return Err(Limit::Length(limits.max_length).into());
        }
        limits.check_memory(
            usize::try_from(length).unwrap_or(usize::MAX).saturating_mul(TEXT_BYTES_PER_SYMBOL),
        )?;

        let text = match syntax {
            Syntax::Postfix => postfix::print(self),
            Syntax::Textbook => textbook::print(self),
            Syntax::Latex => latex::print(self),
            _ => return print::print(self, writers, style, limits),
        };
        Ok(Written::new(text, []))
    }
}

//! Streams of expressions: one a line, or a JSON object that holds one in the textbook notation.
//!
//! ```text
//! ab|*
//! {"regex": "(a+b)*"}
//! ```

use std::io::Read;

use serde::Deserialize;
use serde_json::value::RawValue;

use crate::automaton::Alphabet;
use crate::base::diagnostic::{Diagnostic, Passage};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::base::message::Remedy;
use crate::base::text::is_blank;
use crate::input::{BYTE_ORDER_MARK, Content, Lines, as_text, parse_json, relaxed_json};
use crate::regex::{Regex, Request, Scope, Syntax};

/// An iterator over the expressions in a stream. A bad line gives an error and the rest still come.
///
/// ```
/// use automata_core::regex::{ExpressionReader, Syntax};
///
/// let reader = ExpressionReader::new("ab|\n\nb|\nc*".as_bytes(), Syntax::Postfix, None, &Default::default());
/// assert_eq!(reader.map(|regex| regex.is_ok()).collect::<Vec<_>>(), [true, false, true]);
/// ```
pub struct ExpressionReader<'a> {
    input: Lines<'a>,
    settings: Settings<'a>,
    item_line: u64,
    item_text: Option<String>,
    has_given_item: bool,
}

/// How each expression is parsed.
struct Settings<'a> {
    syntax: Syntax,
    alphabet: Option<&'a Alphabet>,
    limits: Limits,
    scope: Scope,
}

impl Settings<'_> {
    fn request<'a>(&'a self, source: Passage<'a>) -> Request<'a> {
        Request { source, alphabet: self.alphabet, scope: self.scope, limits: &self.limits }
    }

    fn parse_line(&self, text: &str, line: u64) -> Result<Regex> {
        self.syntax.parse_with_hints(self.request(Passage { text, line }))
    }
}

/// What the first line of an item is.
enum FirstLine {
    Expression,
    /// The start of a JSON object with the key `regex`, or all of one.
    Json,
    /// A `{` alone, which opens a JSON object if a key follows it and is otherwise an expression.
    LoneBrace,
}

impl FirstLine {
    fn of(text: &str, syntax: Syntax) -> FirstLine {
        // In a dialect, a line that starts with a brace is a pattern that matches JSON.
        if syntax.is_dialect() {
            return FirstLine::Expression;
        }

        let after_brace = text.trim_start_matches(is_blank).strip_prefix('{');
        match after_brace.map(|rest| rest.trim_start_matches(is_blank)) {
            Some("") => FirstLine::LoneBrace,
            Some(rest) if rest.starts_with('"') && rest.contains("\"regex\"") => FirstLine::Json,
            _ => FirstLine::Expression,
        }
    }
}

/// The JSON object around an expression.
#[derive(Deserialize)]
struct Wrapped<'a> {
    #[serde(borrow)]
    regex: &'a RawValue,
    #[serde(borrow)]
    alphabet: Option<&'a RawValue>,
}

impl<'a> ExpressionReader<'a> {
    /// Reads UTF-8 or UTF-16 with any line ends. It does its own buffering.
    pub fn new(
        source: impl Read + 'a,
        syntax: Syntax,
        alphabet: Option<&'a Alphabet>,
        limits: &Limits,
    ) -> Self {
        let input = Lines::new(Box::new(source), Content::Text, limits);
        let settings = Settings { syntax, alphabet, limits: *limits, scope: Scope::Whole };
        ExpressionReader { input, settings, item_line: 1, item_text: None, has_given_item: false }
    }

    /// Reads each pattern as [`Regex::parse_search`] does.
    #[must_use]
    pub fn searching(self) -> Self {
        self.within(Scope::Search)
    }

    /// Reads each pattern as [`Regex::parse_within`] does.
    #[must_use]
    pub fn within(self, scope: Scope) -> Self {
        ExpressionReader { settings: Settings { scope, ..self.settings }, ..self }
    }

    /// The line on which the last expression began.
    pub fn line(&self) -> u64 {
        self.item_line
    }

    /// The last expression as it was written, if it was text.
    #[doc(hidden)]
    pub fn text(&self) -> Option<&str> {
        self.item_text.as_deref()
    }

    /// The next line that is not blank, unparsed. In a dialect, that is the next pattern.
    #[doc(hidden)]
    pub fn next_text(&mut self) -> Result<Option<String>> {
        let is_first = !self.has_given_item;
        self.has_given_item = true;

        self.item_text = None;
        self.input.begin_item();
        let found = self.input.skip_blank_lines();
        // The line is set before an error is returned, since that is reported with it.
        self.item_line = self.input.number();
        found?;

        let Some(line) = self.input.next_line()? else {
            return if is_first { Err(Error::EmptyInput) } else { Ok(None) };
        };
        let text = as_text(line, self.item_line)?.trim_start_matches(BYTE_ORDER_MARK);
        if is_first && is_jflap(text) {
            let source = Passage { text, line: self.item_line };
            let error = source.at_offset(0, "this is a JFLAP file, not an expression");
            // Its other lines are not expressions either.
            while self.input.next_line()?.is_some() {}
            return Err(error.hint(Remedy::ReadAsAutomaton).into());
        }
        Ok(Some(text.into()))
    }

    fn read_item(&mut self, first_line: String) -> Result<Regex> {
        self.item_text = Some(first_line.clone());
        match FirstLine::of(&first_line, self.settings.syntax) {
            FirstLine::Expression => self.settings.parse_line(&first_line, self.item_line),
            FirstLine::Json => self.read_json(first_line),
            FirstLine::LoneBrace => self.read_after_lone_brace(first_line),
        }
    }

    fn read_after_lone_brace(&mut self, brace_line: String) -> Result<Regex> {
        let is_json = self.input.skip_blank_lines()? && self.input.peek()?.is_some_and(has_json_key);
        if !is_json {
            return self.settings.parse_line(&brace_line, self.item_line);
        }

        // The blank lines are put back, so that messages give the right line numbers.
        let blank_lines = self.input.number() - self.item_line - 1;
        self.read_json(brace_line + &"\n".repeat(blank_lines as usize))
    }

    /// Reads the rest of the JSON object that starts with `text`, and a separator after it.
    fn read_json(&mut self, mut text: String) -> Result<Regex> {
        while !ends_with_closing_brace(&text) {
            let number = self.input.number();
            let Some(line) = self.input.next_in_item()? else { break };
            text.push('\n');
            text.push_str(as_text(line, number)?);
        }
        if self.input.skip_blank_lines()? && self.input.at_separator()? {
            self.input.next_line()?;
        }

        self.parse_wrapped(Passage { text: &relaxed_json(&text), line: self.item_line })
    }

    /// Parses the expression in the JSON object `source`, and places its errors and warnings there.
    fn parse_wrapped(&mut self, source: Passage) -> Result<Regex> {
        let wrapped = parse_json::<Wrapped>(source, source.text)?;
        let literal = wrapped.regex.get();
        let expression: String = parse_json(source, literal)?;
        self.item_text = Some(expression.clone());
        let move_to_source = |diagnostic: Diagnostic| {
            // Columns count from 1, which makes up for the opening quote. The place is exact unless the
            // literal has escapes before it.
            let offset = literal.char_indices().nth(diagnostic.column() as usize).map_or(0, |(at, _)| at);
            diagnostic.moved_to(source.at(&literal[offset..], ""))
        };

        match Syntax::Textbook.parse(self.settings.request(Passage { text: &expression, line: 1 })) {
            Ok(regex) => {
                let [mut warnings, notes]: [Vec<_>; 2] = [&regex.warnings, &regex.notes]
                    .map(|all| all.iter().cloned().map(move_to_source).collect());
                if let (Some(ignored), None) = (wrapped.alphabet, self.settings.alphabet) {
                    warnings.push(
                        source.at(ignored.get(), "this alphabet is not read").hint(Remedy::GiveAlphabet),
                    );
                }
                Ok(Regex { warnings, notes, ..regex })
            }
            Err(Error::Syntax(error)) => Err(move_to_source(error).into()),
            Err(other) => Err(other),
        }
    }
}

impl Iterator for ExpressionReader<'_> {
    type Item = Result<Regex>;

    fn next(&mut self) -> Option<Result<Regex>> {
        Some(self.next_text().transpose()?.and_then(|first_line| self.read_item(first_line)))
    }
}

/// Whether `line` is the first of a JFLAP file. A pattern for XML would escape the `?`.
fn is_jflap(line: &str) -> bool {
    (line.starts_with("<?xml version=") && line.contains("?>"))
        || line.trim_end() == "<structure>"
        || line.starts_with("<structure><type>re</type>")
}

fn has_json_key(line: &[u8]) -> bool {
    let line = String::from_utf8_lossy(line);
    line.trim_start_matches(is_blank).starts_with('"') && line.contains(':')
}

/// Whether the last line of `json` ends with `}`, apart from a comment.
fn ends_with_closing_brace(json: &str) -> bool {
    let last_line = json.rsplit('\n').next().unwrap_or_default();
    relaxed_json(last_line).trim_end().ends_with('}')
}

//! A file that holds either one automaton or one expression, as a student's answer does.

use itertools::Itertools;

use super::automata::Reader;
use super::detection::format_of_item;
use super::expressions::ExpressionReader;
use super::unread_formats::refusal;
use crate::algorithm::thompson;
use crate::automaton::{Alphabet, Form, Nfa, Provenance};
use crate::base::diagnostic::{Diagnostic, Passage};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::base::text::{content_lines, is_blank};
use crate::format::sexp;
use crate::format::shared::document::ReadOptions;
use crate::input::{Content, Lines, as_text, looks_like_json};
use crate::regex::{Regex, Scope, Syntax};

/// A file with more lines than this is more likely a faulty automaton than an expression with some prose.
const MAX_PROSE_LINES: usize = 4;

#[derive(Clone, Copy)]
pub(crate) struct ExpressionOptions<'a> {
    pub(crate) syntax: Syntax,
    pub(crate) scope: Scope,
    pub(crate) alphabet: Option<&'a Alphabet>,
}

pub(crate) struct AutomatonOrExpression {
    pub(crate) nfa: Nfa,
    pub(crate) provenance: Provenance,
    /// The first line, if the file is one expression.
    pub(crate) line: Option<String>,
    pub(crate) warnings: Vec<Diagnostic>,
    pub(crate) notes: Vec<Diagnostic>,
}

impl From<Nfa> for AutomatonOrExpression {
    fn from(nfa: Nfa) -> Self {
        Self { nfa, provenance: Provenance::default(), line: None, warnings: Vec::new(), notes: Vec::new() }
    }
}

impl AutomatonOrExpression {
    pub(crate) fn read(
        bytes: &[u8],
        as_automaton: ReadOptions,
        as_expression: ExpressionOptions,
        limits: &Limits,
    ) -> Result<Self> {
        let may_be_expression = as_automaton.format.is_none();
        let mut reader = Reader::new(bytes, as_automaton, limits);
        let automaton = reader.read_one();

        // `((0+1)(0+1))` is also an s-expression, but for an automaton with no transition.
        let has_transitions = automaton.as_ref().is_ok_and(|nfa| nfa.transition_count() > 0);
        if may_be_expression
            && !has_transitions
            && let Ok(text) = without_comments(bytes, as_expression.syntax, limits)
        {
            if is_one_expression(&text) {
                let expression = Self::read_expression(&text, as_expression, limits);
                if expression.is_ok() || automaton.is_err() {
                    return expression;
                }
            } else if automaton.is_err() {
                check_lines_beside_expression(&text, as_expression, limits)?;
            }
        }
        Ok(Self { warnings: reader.warnings().to_vec(), provenance: reader.provenance, ..automaton?.into() })
    }

    fn read_expression(text: &str, options: ExpressionOptions, limits: &Limits) -> Result<Self> {
        let reader = ExpressionReader::new(text.as_bytes(), options.syntax, options.alphabet, limits);
        let mut reader = reader.within(options.scope);
        let regex = reader.next().ok_or(Error::EmptyInput)??;
        if reader.next().is_some() {
            return Err(Error::Invalid("expected one expression, but there are several".into()));
        }
        Ok(Self {
            nfa: thompson(&regex, limits)?,
            provenance: Provenance { form: Form::Expression, ..Provenance::default() },
            line: content_lines(text).next().map(String::from),
            warnings: regex.warnings().to_vec(),
            notes: regex.notes().to_vec(),
        })
    }
}

/// The decoded text, with a blank line for each comment and each Markdown fence. A regex such as `//.*` is no comment, if
/// no other line could be meant.
fn without_comments(bytes: &[u8], syntax: Syntax, limits: &Limits) -> Result<String> {
    let mut lines = Lines::new(Box::new(bytes), Content::Text, limits);
    let mut text = String::new();
    while let Some(line) = lines.next_line()? {
        text.extend([as_text(line, 1)?, "\n"]);
    }
    if syntax.has_classes() && content_lines(&text).count() == 1 {
        return Ok(text);
    }
    let is_comment =
        |line: &str| ["//", "```"].iter().any(|mark| line.trim_start_matches(is_blank).starts_with(mark));
    Ok(text.lines().map(|line| if is_comment(line) { "" } else { line }).join("\n"))
}

/// Fails if `text` is a few lines in no format, of which one is an expression with an operator. The others are likely a name or a title.
fn check_lines_beside_expression(text: &str, options: ExpressionOptions, limits: &Limits) -> Result<()> {
    let source = Passage { text, line: 1 };
    if content_lines(text).nth(MAX_PROSE_LINES).is_some()
        || format_of_item(source).is_some()
        || refusal(source).is_some()
    {
        return Ok(());
    }
    let is_expression = |line: &&str| {
        line.contains(['*', '+', '|']) && Regex::parse(line, options.syntax, options.alphabet, limits).is_ok()
    };
    let (expressions, others): (Vec<&str>, Vec<&str>) = content_lines(text).partition(is_expression);
    match (&expressions[..], others.first()) {
        ([_], Some(other)) => {
            let error = source.at(other, "an expression must be alone in its file, on one line");
            Err(error.hint("join this line to it, remove it, or start it with //").into())
        }
        _ => Ok(()),
    }
}

/// Whether `text` is the JSON of an expression, or one line that no format of automata claims.
fn is_one_expression(text: &str) -> bool {
    if looks_like_json(text) {
        return text.contains("\"regex\"");
    }
    let mut lines = content_lines(text);
    let (Some(line), None) = (lines.next(), lines.next()) else { return false };
    let passage = Passage { text: line, line: 1 };
    match format_of_item(passage) {
        // Unless it is quoted, an s-expression opens as many expressions do.
        Some(format) => format == sexp::FORMAT && line.starts_with('('),
        None => refusal(passage).is_none(),
    }
}

//! Cutting the text of a grammar into rules: `S -> aA | b` is two.
//!
//! It takes two passes, since how a right side is cut depends on which variables have rules.
//!
//! Comments (`//`, or `#` at the start of a line), Markdown's bullets and backticks around a line are decoration. An `S`,
//! `start` or `q0` that does not come first, and that no other rule uses, draws a warning: it may be meant as the start.

use hashbrown::HashSet;

use super::notation::{ARROWS, leading_bracketed, variable_name};
use super::right_side::RightSideReader;
use super::rules::{Rule, build};
use crate::base::cursor::Cursor;
use crate::base::diagnostic::Diagnostic;
use crate::base::error::Result;
use crate::base::memory::once_parsed;
use crate::base::quoting::quoted;
use crate::base::text::{content_lines, is_blank};
use crate::format::shared::delimiters::unstyled;
use crate::format::shared::document::{Contents, Document};
use crate::format::shared::markup::without_bullet;

/// The two sides of a line, as they are spelled.
struct Line<'a> {
    left: &'a str,
    arrow: &'a str,
    /// Right sides, with bars between them.
    alternatives: &'a str,
}

const START_NAMES: [&str; 4] = ["S", "start", "Start", "q0"];

/// The first line must be a rule. If another is not, the reader says so.
pub(super) fn detect(text: &str) -> bool {
    let Some(first) = lines(text).next().and_then(split_at_arrow) else { return false };
    let is_match_arm = first.arrow == "=>" && first.alternatives.ends_with([',', ';', '{', '(']);
    !is_match_arm && !lists_edges(text)
}

/// Whether all lines are like `p -> q`, and some `q` has no line, so that a grammar would take it for terminals.
/// But `s -> a` is a grammar.
fn lists_edges(text: &str) -> bool {
    let edge = |line| {
        let Line { left, arrow, alternatives } = split_at_arrow(line)?;
        let right = alternatives.trim_matches(is_blank);
        let is_like_left = right.len() == left.len() && right.chars().all(|c| c.is_ascii_alphanumeric());
        (left.starts_with(char::is_lowercase) && arrow != "::=" && is_like_left).then_some((left, right))
    };
    let ends: Option<(HashSet<&str>, HashSet<&str>)> = lines(text).map(edge).collect();
    ends.is_some_and(|(sources, targets)| !sources.iter().eq(&["s"]) && !targets.is_subset(&sources))
}

pub(super) fn read(document: &mut Document) -> Result<Contents> {
    let source = document.source;
    document.charge(once_parsed(source.text))?;
    let lines = parse_lines(document)?;

    let mut reader = RightSideReader::new(lines.iter().map(|line| line.left).collect(), document);
    let mut rules = Vec::new();
    for line in lines {
        let mut cursor = Cursor::within(source, line.alternatives);
        loop {
            cursor.skip_blanks();
            let place = cursor.rest();
            let right = reader.read(&mut cursor)?;
            rules.push(Rule { left: variable_name(line.left), right, place });

            // A last bar could mean an empty right side, or that the rule goes on in the next line.
            if cursor.rest() == "|" {
                let hint = "write ε for the empty string, or start the next line with the bar";
                return Err(cursor.error("nothing follows this bar").hint(hint).into());
            }
            if cursor.starts_with("||") {
                reader.document.warn(
                    cursor.rest(),
                    "'||' is read as two bars, with ε between them",
                    "write one bar, or ε",
                );
            }
            if !cursor.eat("|") {
                break;
            }
        }
    }
    warn_of_late_start(&rules, document);
    Ok(build(&rules, document)?.into())
}

/// By another convention, the start variable is known by its name wherever it stands.
fn warn_of_late_start(rules: &[Rule], document: &mut Document) {
    let Some(rule) = rules.iter().find(|rule| START_NAMES.contains(&&*rule.left)) else { return };
    let is_used = rules.iter().any(|other| other.left != rule.left && other.variable() == Some(&rule.left));
    if rule.left != rules[0].left && !is_used {
        let message = format!(
            "the start variable is {}, which never leads to {}",
            quoted(&rules[0].left),
            quoted(&rule.left)
        );
        document.warn(rule.place, message, "put a rule of the start variable first");
    }
}

/// The lines that are neither blank nor comments, without the Markdown around them.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    let lines = content_lines(text).filter(|line| !line.starts_with("//") && !line.starts_with('#'));
    lines.map(|line| unstyled(without_bullet(line)))
}

/// A line that starts with a bar has the left side of the line before it.
fn parse_lines<'a>(document: &mut Document<'a>) -> Result<Vec<Line<'a>>, Diagnostic> {
    let source = document.source;
    let mut parsed: Vec<Line> = Vec::new();
    for text in lines(source.text) {
        if let Some(alternatives) = text.strip_prefix('|')
            && let Some(previous) = parsed.last()
        {
            if previous.alternatives.is_empty() {
                let message = "nothing stands between the arrow and the first bar, which is read as ε";
                document.warn(previous.alternatives, message, "write ε, or move the first choice up");
            }
            parsed.push(Line { alternatives, ..*previous });
        } else if let Some(line) = split_at_arrow(text) {
            parsed.push(line);
        } else {
            let hint = "write one variable, an arrow, and its choices: S -> aA | b | ε";
            return Err(source.at(text, "expected a rule").hint(hint));
        }
    }

    if parsed.is_empty() {
        return Err(source.at_end("there is no rule"));
    }
    Ok(parsed)
}

/// Cuts `line` at its first arrow, if one variable stands before that.
fn split_at_arrow(line: &str) -> Option<Line<'_>> {
    // An arrow within `<...>` is part of the name.
    let search_start = leading_bracketed(line).unwrap_or_default().len();
    let found =
        ARROWS.iter().filter_map(|arrow| Some((search_start + line[search_start..].find(arrow)?, arrow)));
    let (at, arrow) = found.min_by_key(|&(at, _)| at)?;

    let left = line[..at].trim_matches(is_blank);
    is_variable(left).then_some(Line { left, arrow, alternatives: &line[at + arrow.len()..] })
}

fn is_variable(text: &str) -> bool {
    let is_plain_name = text.starts_with(char::is_alphabetic)
        && text.chars().all(|c| c.is_alphanumeric() || "_'′".contains(c));
    is_plain_name || leading_bracketed(text) == Some(text)
}

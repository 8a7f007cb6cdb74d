//! The margins that Markdown puts before the lines of a block: the `>` of a quote, and the indentation of a list.
//!
//! They are cut off, and not made blank, since tables and AT&T files depend on where a line starts. So lines keep
//! their numbers, but the column in a message counts from the margin.

use std::borrow::Cow;

use itertools::Itertools;

use crate::base::diagnostic::Passage;
use crate::base::text::is_blank;
use crate::format::shared::markup::{Fence, fenced_blocks, is_table_rule, without_bullet};
use crate::format::table;

/// `text` without the margins of its block quotes and its fenced blocks.
pub(super) fn without_margins(text: &str) -> Cow<'_, str> {
    // A table that we wrote may start its lines with any symbols and names.
    if memchr::memchr3(b'>', b'`', b'~', text.as_bytes()).is_none() || table::is_own(text) {
        return text.into();
    }
    let unquoted = if text.lines().any(is_quoted) { unquoted(text).into() } else { Cow::Borrowed(text) };
    unindented(&unquoted).map_or(unquoted, Cow::Owned)
}

fn unquoted(text: &str) -> String {
    let lines = text.split_inclusive('\n').collect_vec();
    let is_break = |line: &&str| line.starts_with('#') || line.chars().all(is_blank);

    let mut unquoted = String::with_capacity(text.len());
    let mut start = 0;
    for run in lines.chunk_by(|left, right| is_quoted(left) && is_quoted(right)) {
        let end = start + run.len();
        let is_paragraph = lines[..start].last().is_none_or(is_break) && lines.get(end).is_none_or(is_break);
        let depth = quote_depth(run, is_paragraph);
        unquoted.extend(run.iter().filter_map(|line| inner_texts(line).take(depth + 1).last()));
        start = end;
    }
    unquoted
}

/// How many `>` before the lines of `run` are Markdown's, since one more may mark the start state of a table.
///
/// A closing fence or the rule of a table shows it. With neither, it takes a whole paragraph that has them on
/// every line.
fn quote_depth(run: &[&str], is_paragraph: bool) -> usize {
    let is_markdown =
        |text: &str| Fence::of(text).is_some_and(|fence| fence.info.is_empty()) || is_table_rule(text);
    // The depth of each line, and its text within all its marks.
    let innermost = || run.iter().filter_map(|line| inner_texts(line).enumerate().last());
    let of_markdown = innermost().filter(|(_, text)| is_markdown(text)).map(|(depth, _)| depth).max();
    let of_every_line = innermost().map(|(depth, _)| depth).min();
    of_markdown.or(of_every_line.filter(|_| is_paragraph && run.len() > 1)).unwrap_or(0)
}

fn is_quoted(line: &str) -> bool {
    inner_texts(line).nth(1).is_some()
}

/// All of `line`, and then what follows each `>` of its margin.
fn inner_texts(line: &str) -> impl Iterator<Item = &str> {
    std::iter::successors(Some(line), |text| {
        let inner = without_bullet(text).strip_prefix('>')?;
        Some(inner.strip_prefix([' ', '\u{a0}']).unwrap_or(inner))
    })
}

/// Takes the indentation of each fence off the lines of its block. It is `None` if no fence has any.
fn unindented(text: &str) -> Option<String> {
    let source = Passage { text, line: 1 };
    let mut unindented = String::new();
    let mut copied = 0;
    for block in fenced_blocks(source) {
        let start = source.offset(block.text);
        let fence = text[..start].lines().next_back().unwrap_or_default();
        let width = fence.chars().count() - without_bullet(fence).chars().count();
        if width == 0 {
            continue;
        }
        unindented += &text[copied..start];
        for line in block.text.split_inclusive('\n') {
            let margin = line.chars().take(width).take_while(|&c| c != '\n' && is_blank(c));
            unindented += &line[margin.map(char::len_utf8).sum()..];
        }
        copied = start + block.text.len();
    }
    (copied > 0).then(|| unindented + &text[copied..])
}

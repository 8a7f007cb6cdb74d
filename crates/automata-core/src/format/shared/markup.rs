//! The Markdown around a picture or a table, and the HTML in a label, such as `q<sub>0</sub>` or `&epsilon;`.

use html_escape::decode_html_entities;

use crate::base::diagnostic::Passage;
use crate::base::text::is_blank;

/// The fewest backticks or tildes that open or close a code block in Markdown.
const SHORTEST_FENCE: usize = 3;

/// The tags that change only how a label looks.
const STYLE_TAGS: [&str; 12] =
    ["b", "i", "u", "em", "strong", "sub", "sup", "font", "span", "code", "table", "tr"];

/// What may start an item of a list in Markdown, besides a number.
const BULLETS: [char; 4] = ['-', '*', '+', '•'];

/// A line that may open or close a code block.
pub(crate) struct Fence<'a> {
    /// Its backticks or tildes.
    marks: &'a str,
    /// The name of a language, and whatever follows that.
    pub(crate) info: &'a str,
}

impl Fence<'_> {
    pub(crate) fn of(line: &str) -> Option<Fence<'_>> {
        let line = without_bullet(line);
        let mark = line.chars().next().filter(|&c| c == '`' || c == '~')?;
        let (marks, info) = line.split_at(line.find(|c| c != mark).unwrap_or(line.len()));
        let info = info.trim_matches(is_blank);
        (marks.len() >= SHORTEST_FENCE && !info.contains(mark)).then_some(Fence { marks, info })
    }
}

/// The fenced code blocks of `source`.
///
/// One that is never closed runs to the end, if its fence has no more than the name of a language. Otherwise the
/// backticks may be a symbol or a state at the start of a row.
pub(crate) fn fenced_blocks(source: Passage<'_>) -> Vec<Passage<'_>> {
    let mut blocks = Vec::new();
    // While a block is open, its fence and all the text from its first line on.
    let mut open: Option<(Fence, Passage)> = None;
    for (line, number) in source.text.split_inclusive('\n').zip(source.line..) {
        let Some(fence) = Fence::of(line) else { continue };
        match &open {
            None => {
                let after_fence = source.offset(line) + line.len();
                open = Some((fence, Passage { text: &source.text[after_fence..], line: number + 1 }));
            }
            // People repeat the language at the end, though Markdown does not allow it.
            Some((opening, block))
                if ["", opening.info].contains(&fence.info) && fence.marks.starts_with(opening.marks) =>
            {
                blocks.push(Passage { text: &block.text[..block.offset(line)], ..*block });
                open = None;
            }
            Some(_) => {}
        }
    }
    let is_language = |info: &str| info.chars().all(|c| c.is_alphanumeric() || "{}.-".contains(c));
    blocks.extend(open.filter(|(fence, _)| is_language(fence.info)).map(|(_, block)| block));
    blocks
}

/// `line` without its indentation, and without the `- ` or `1. ` that starts an item of a list.
pub(crate) fn without_bullet(line: &str) -> &str {
    let line = line.trim_start_matches(is_blank);
    let after_number = line.trim_start_matches(|c: char| c.is_ascii_digit());
    let item = if after_number.len() < line.len() {
        after_number.strip_prefix(['.', ')'])
    } else {
        line.strip_prefix(BULLETS)
    };
    item.filter(|item| item.starts_with(is_blank)).map_or(line, |item| item.trim_start_matches(is_blank))
}

/// Whether `line` is the rule under the heading of a Markdown table. One dash a column is enough: `|-|:-:|`.
pub(crate) fn is_table_rule(line: &str) -> bool {
    line.contains('|') && line.contains('-') && line.chars().all(|c| is_blank(c) || "|-:".contains(c))
}

/// The text that `html` shows, with its entities decoded. An unknown tag stays, since it may be a symbol such as `<eps>`.
pub(crate) fn shown_text(html: &str) -> String {
    let mut text = String::new();
    let mut rest = html;
    while let Some((before, from_tag)) = rest.split_once('<')
        && let Some((tag, after)) = from_tag.split_once('>')
    {
        text.push_str(before);
        rest = after;

        let name = tag.trim_matches(['/', ' ']).split(' ').next().unwrap_or_default();
        match name.to_ascii_lowercase().as_str() {
            "br" => text.push('\n'),
            "td" if tag.starts_with('/') => text.push(' '),
            "td" => {}
            name if STYLE_TAGS.contains(&name) => {}
            _ => text.extend(["<", tag, ">"]),
        }
    }
    decode_html_entities(&(text + rest)).into()
}

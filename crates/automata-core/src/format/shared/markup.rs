//! The Markdown around a picture or a table, and the HTML in a label, such as `q<sub>0</sub>` or `&epsilon;`.

use html_escape::decode_html_entities;

use crate::base::diagnostic::Passage;

/// The fewest backticks or tildes that open or close a code block in Markdown.
const SHORTEST_FENCE: usize = 3;

/// The tags that change only how a label looks.
const STYLE_TAGS: [&str; 12] =
    ["b", "i", "u", "em", "strong", "sub", "sup", "font", "span", "code", "table", "tr"];

/// The fenced code blocks of `source`. One that is never closed runs to the end.
pub(crate) fn fenced_blocks(source: Passage<'_>) -> Vec<Passage<'_>> {
    let mut blocks = Vec::new();
    // While a block is open, all the text from its first line on.
    let mut open_block: Option<Passage> = None;
    for (line, number) in source.text.split_inclusive('\n').zip(source.line..) {
        if !is_fence(line.trim()) {
            continue;
        }
        if let Some(block) = open_block.take() {
            blocks.push(Passage { text: &block.text[..block.offset(line)], ..block });
        } else {
            let after_fence = source.offset(line) + line.len();
            open_block = Some(Passage { text: &source.text[after_fence..], line: number + 1 });
        }
    }
    blocks.extend(open_block);
    blocks
}

/// Whether `line` is a run of backticks or tildes, followed by at most the name of a language.
fn is_fence(line: &str) -> bool {
    let language = line.trim_start_matches(['`', '~']);
    let mark_count = line.len() - language.len();
    mark_count >= SHORTEST_FENCE
        && language.trim_start().chars().all(|c| c.is_alphanumeric() || "{}.-".contains(c))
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

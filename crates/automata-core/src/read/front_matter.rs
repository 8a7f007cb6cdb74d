//! The front matter of Mermaid and Markdown. It is decoration, and its lines `---` separate no items.
//!
//! ```text
//! ---
//! title: Multiples of three
//! ---
//! ```

use crate::base::error::Result;
use crate::format::shared::markup::Fence;
use crate::input::{Lines, valid_prefix};

/// One of these comes first. Mermaid has the first three.
#[rustfmt::skip]
const FIRST_KEYS: [&str; 14] = [
    "title", "config", "displayMode", "aliases", "author", "created", "date", "description", "id", "layout",
    "marp", "sidebar_position", "tags", "theme",
];

/// With one of these, the YAML is an automaton, which must not be passed in silence.
const AUTOMATON_KEYS: [&str; 4] = ["states", "transitions", "alphabet", "delta"];

/// Passes the front matter that comes next, if there is any, and says whether there was.
pub(super) fn skip_front_matter(input: &mut Lines) -> Result<bool> {
    if !input.at_separator()? {
        return Ok(false);
    }
    let take_front_matter = |input: &mut Lines| {
        input.next_line()?;
        let mut is_front_matter =
            input.peek()?.is_some_and(|line| has_key(line.trim_ascii_start(), &FIRST_KEYS));
        while is_front_matter && let Some(line) = input.next_in_item()? {
            is_front_matter = could_be_yaml(line) && !has_key(line, &AUTOMATON_KEYS);
        }
        Ok(is_front_matter && input.next_line()?.is_some())
    };
    input.undo_if(|outcome| matches!(outcome, Ok(false)), take_front_matter)
}

/// [`Lines::take_item`], with blank lines in place of the front matter of a Mermaid code block.
pub(super) fn take_item(input: &mut Lines, text: &mut Vec<u8>, enough: usize) -> Result<()> {
    loop {
        let old_length = text.len();
        input.take_item(text, enough)?;
        let first_line = input.number();
        if !ends_in_mermaid_fence(&text[old_length..]) || !skip_front_matter(input)? {
            return Ok(());
        }
        text.extend((first_line..input.number()).map(|_| b'\n'));
    }
}

fn ends_in_mermaid_fence(text: &[u8]) -> bool {
    let last_line = text.trim_ascii_end().rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
    Fence::of(valid_prefix(last_line)).is_some_and(|fence| fence.info.contains("mermaid"))
}

/// Whether `line` is blank, a comment, a member of a list, a key of one word and its value, or the indented
/// rest of a value. An arrow shows that the last is rather part of an automaton.
fn could_be_yaml(line: &[u8]) -> bool {
    let first_word = line.trim_ascii().split(u8::is_ascii_whitespace).next().unwrap_or_default();
    let has_arrow = ["->", "→"].iter().any(|arrow| memchr::memmem::find(line, arrow.as_bytes()).is_some());
    matches!(first_word, [] | [b'#', ..] | [b'-'] | [.., b':']) || (line.starts_with(b" ") && !has_arrow)
}

fn has_key(line: &[u8], keys: &[&str]) -> bool {
    keys.iter().any(|key| line.strip_prefix(key.as_bytes()).is_some_and(|rest| rest.starts_with(b":")))
}

//! What is settled about a JavaScript pattern by looking ahead of the parser.

use super::state::Parser;
use crate::regex::shared::pattern::MAX_NESTING;

/// The length of the class at the start of `text`, if the `v` flag takes it, and finds nested classes, a difference
/// (`--`), an intersection (`&&`) or strings (`\q{..}`) in it.
fn class_with_set_operations(text: &str) -> Option<usize> {
    let mut rest = text;
    let mut depth = 0;
    let mut has_operation = false;
    let mut has_operand = false;
    loop {
        let c = rest.chars().next()?;
        let is_operator = rest.starts_with("--") || rest.starts_with("&&");
        let length = match c {
            '\\' if ["p{", "P{", "q{", "u{"].iter().any(|opening| rest[1..].starts_with(opening)) => {
                has_operation |= rest[1..].starts_with('q');
                rest.find(['}', ']'])? + 1
            }
            '\\' => 1 + rest[1..].chars().next()?.len_utf8(),
            // The bound keeps many unclosed classes from taking quadratic time.
            '[' if depth == MAX_NESTING => return None,
            '[' => {
                has_operation |= depth > 0;
                depth += 1;
                1 + usize::from(rest.starts_with("[^"))
            }
            ']' if depth == 1 => return has_operation.then_some(text.len() - rest.len() + 1),
            ']' => {
                depth -= 1;
                1
            }
            _ if is_operator && has_operand && !rest[2..].starts_with(']') => {
                has_operation = true;
                2
            }
            '-' if !has_operand || rest[1..].starts_with(']') => return None,
            _ if is_operator || "(){}/|".contains(c) => return None,
            _ => c.len_utf8(),
        };
        has_operand = c != '[' && !is_operator;
        rest = &rest[length..];
    }
}

impl<'a> Parser<'a> {
    /// Warns if the class at `start` has another meaning under the `v` flag.
    pub(super) fn warn_of_set_operations(&mut self, start: &'a str) {
        let Some(length) = class_with_set_operations(start) else { return };
        let place = self.cursor;
        // A warning quotes what has been read.
        self.cursor.move_to(&start[length..]);
        let hint = r"for a difference or an intersection, use a lookahead, as in (?!\d)\w; as characters, write \[, \- and \x26";
        self.warn(start, "is read as without the v flag, under which it would mean something else", hint);
        self.cursor = place;
    }

    pub(super) fn begin_js(&mut self) {
        self.leading_flags();
        self.count_groups();
    }

    /// Reads the `(?ims)` that stands for the flags after a literal.
    fn leading_flags(&mut self) {
        let mut ahead = self.cursor;
        if !ahead.eat("(?") {
            return;
        }
        let letters = ahead.take_while(|c| "ims".contains(c));
        if !letters.is_empty() && ahead.eat(")") {
            self.set_flags(letters, true);
            self.cursor = ahead;
        }
    }

    /// The meaning of `\1` and `\k` depends on the groups that come after them too.
    fn count_groups(&mut self) {
        let mut ahead = self.cursor;
        let mut is_in_class = false;
        while let Some(c) = ahead.next() {
            match c {
                '\\' => _ = ahead.next(),
                '[' | ']' => is_in_class = c == '[',
                '(' if !is_in_class => {
                    let is_plain = !ahead.starts_with("?");
                    let is_named = ahead.eat("?<") && !matches!(ahead.peek(), Some('=' | '!'));
                    self.has_named_group |= is_named;
                    self.group_count += u32::from(is_named || is_plain);
                }
                _ => {}
            }
        }
    }
}

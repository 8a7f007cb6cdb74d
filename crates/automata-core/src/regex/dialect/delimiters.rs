//! A pattern that was pasted with the delimiters of its language, as in `/a+/i` or PHP's `#^a#`.

use itertools::Itertools;

use super::state::Parser;
use crate::regex::shared::engine::Engine;

/// PHP takes any punctuation. These others are in use, but also enclose much ordinary text, as in `%\w+%`.
const RARE_IN_PHP: &str = "%@!|;,=`{";

/// Whether `body` holds a `delimiter` that would have ended it. To JavaScript, one in a class does not.
fn ends_early(body: &str, delimiter: char, engine: Engine) -> bool {
    let mut chars = body.chars();
    let mut is_in_class = false;
    while let Some(c) = chars.next() {
        match c {
            '\\' if chars.next().is_none() => return true,
            '[' | ']' => is_in_class = c == '[' && engine.is_js(),
            _ if c == delimiter && !is_in_class => return true,
            _ => {}
        }
    }
    false
}

/// Whether `text` is more likely a pattern between delimiters, and then flags, than one that matches them.
pub(crate) fn is_delimited(text: &str, engine: Engine) -> bool {
    let (usual, rare, known_flags) = match engine {
        Engine::Js | Engine::LegacyJs => ("/", "", "dgimsuvy"),
        // Perl and online testers have `g` too.
        Engine::Pcre => ("/#~", RARE_IN_PHP, "gimnrsuxADJSUX"),
        Engine::Python | Engine::Rust => return false,
    };
    let Some(opening) = text.chars().next().filter(|&c| usual.contains(c) || rare.contains(c)) else {
        return false;
    };
    let is_brace = opening == '{';
    let Some((body, flags)) = text[1..].trim_end().rsplit_once(if is_brace { '}' } else { opening }) else {
        return false;
    };
    if body.is_empty() || !flags.chars().all(|flag| known_flags.contains(flag)) || !flags.chars().all_unique()
    {
        return false;
    }

    // Next to a delimiter that was meant as a character, an anchor could never hold.
    let is_anchored = body.starts_with('^') || (body.ends_with('$') && !body.ends_with(r"\$"));
    let is_well_formed = is_brace || !ends_early(body, opening, engine);
    let is_c_comment = text.starts_with(r"/\*") || text.starts_with("/[*]");
    let needs_flags = rare.contains(opening) || is_c_comment;
    is_anchored || (is_well_formed && !(needs_flags && flags.is_empty()))
}

impl Parser<'_> {
    pub(super) fn warn_of_delimiters(&mut self) {
        let text = self.cursor.rest();
        if is_delimited(text, self.engine) {
            let (marks, mark) =
                if self.engine.is_js() { ("slashes", "slash") } else { ("delimiters", "character") };
            let hint = format!(
                r"leave the {marks} out, and write flags first, as in (?i); a {mark} that is meant can be \{}",
                &text[..1]
            );
            self.warn_of(text, &format!("is read with its {marks}, as part of the pattern"), hint);
        }
    }
}

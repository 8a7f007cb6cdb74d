//! A Unicode property in JavaScript or PCRE: `\p{Lu}`, `\P{sc=Greek}`, `\pL`.

use super::state::{Construct, Parsed, Parser};
use crate::automaton::CharSet;
use crate::regex::shared::engine::Engine;
use crate::regex::shared::property::{in_newer_pcre, is_ignored_in_name, is_letter_case, loosely};

/// Whether the engine may have a property `name` that the tables lack.
fn may_be_known(name: &str, engine: Engine) -> bool {
    name.contains(['=', ':'])
        || loosely(name).starts_with("bidi")
        || (engine == Engine::Pcre && loosely(name) == "incb")
        || matches!(name, "CWKCF" | "Changes_When_NFKC_Casefolded")
}

impl<'a> Parser<'a> {
    /// Reads on from the `\p` or `\P` at `start`.
    pub(super) fn property(&mut self, start: &'a str, mut is_negated: bool) -> Parsed<CharSet> {
        let mut name = if self.cursor.eat("{") {
            self.cursor.take_until("}").unwrap_or_default()
        } else if self.engine == Engine::Pcre {
            // One letter needs no braces: `\pL`.
            self.cursor.take_at_most(1, |_| true)
        } else {
            ""
        };
        if self.is_newer {
            name = name.trim_start_matches(is_ignored_in_name);
        }
        if self.engine == Engine::Pcre && name.starts_with('^') {
            name = &name[1..];
            is_negated = !is_negated;
        }

        let chars = if self.engine == Engine::Pcre {
            self.pcre_property(start, name)
        } else {
            self.engine.property(name)
        };
        match chars {
            Some(chars) if self.engine == Engine::Js => Ok(self.js_property(start, chars, is_negated)),
            Some(chars) => Ok(if is_negated { chars.complement() } else { chars }),
            // JavaScript's reading without `u` must not be tried then.
            None if may_be_known(name, self.engine) => {
                Err(self.unsupported(start, Construct::Other("an unknown property or value")))
            }
            None => Err(self.rejected(start, "an unknown property")),
        }
    }

    fn pcre_property(&mut self, start: &'a str, name: &str) -> Option<CharSet> {
        let is_caseless = self.flags.ignores_case && is_letter_case(name);
        if self.is_newer {
            return in_newer_pcre(if is_caseless { "L&" } else { name });
        }
        if is_caseless {
            let message = "keeps to its case, as in PCRE2 10.42, but from 10.45 on stands for all cased letters where case is ignored";
            self.warn(
                start,
                message,
                r"write \p{L&} for all cased letters, or put (?-i:...) around it or its class",
            );
        } else if loosely(name) == "xwd" {
            let message = r"is read as in PCRE2 10.42, but from 10.43 on also has \p{Mn} and \p{Pc}";
            self.warn(start, message, r"write [\p{Xan}_], or [\p{Xan}\p{Mn}\p{Pc}] for the newer meaning");
        }
        self.engine.property(name)
    }

    /// The `u` flag negates a property and then ignores case, and `v` does so in the other order.
    fn js_property(&mut self, start: &'a str, chars: CharSet, is_negated: bool) -> CharSet {
        let with_cases = self.engine.with_cases(chars.clone(), self.flags);
        if !is_negated {
            return with_cases;
        }
        if with_cases != chars {
            let message = "is read as without the v flag: with case ignored, it matches some characters that have the property";
            self.warn(start, message, r"for the meaning under v, write [^\p{..}]");
        }
        self.engine.with_cases(chars.complement(), self.flags)
    }
}

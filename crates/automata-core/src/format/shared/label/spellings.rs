//! How people spell ε, and the symbols that may have been meant as something else.

use crate::base::quoting::quoted;
use crate::base::signs::{EMPTY_SET_SIGNS, EPSILON_LOOKALIKES, is_one_of, spells_epsilon};
use crate::base::text::{is_among, only_char};
use crate::format::shared::document::Warning;

/// On an arrow, some people write these for ε too.
const EPSILON_PUNCTUATION: &str = "@_-#!^$&";
const EPSILON_WORDS: [&str; 4] = ["empty", "null", "nil", "none"];

/// Some people write these for "any symbol", or for "any other".
const WILDCARDS: [&str; 11] =
    ["Σ", "∑", "…", "sigma", "any", "else", "other", "others", "otherwise", "default", "def"];

pub(super) const EPSILON_HINT: &str =
    "if it stands for the empty string, write ε; if not, put it in single quotes, or declare it in JSON";

/// Whether `text` surely stands for the empty string.
pub(crate) fn is_epsilon(text: &str) -> bool {
    text.is_empty() || spells_epsilon(text)
}

pub(crate) fn may_be_epsilon(text: &str) -> bool {
    [EPSILON_LOOKALIKES, EMPTY_SET_SIGNS, EPSILON_PUNCTUATION].iter().any(|signs| is_one_of(signs, text))
        || is_among(&EPSILON_WORDS, text)
}

/// A warning if `text`, which is read as one symbol, may have been meant as something else.
pub(crate) fn symbol_warning(text: &str) -> Option<Warning> {
    let hint = if may_be_epsilon(text) {
        EPSILON_HINT
    } else if is_among(&WILDCARDS, text) {
        "if it stands for several symbols, list them"
    } else if only_char(text).is_none() && !is_plain_word(text) {
        "put commas between symbols; if it is one, put it in single quotes, or declare it in JSON"
    } else {
        return None;
    };
    Some(Warning::new(format!("{} is read as one symbol", quoted(text)), hint))
}

/// Whether `text` is like `coin`, `42` or `log-in`, and not like the ranges `z-a` and `10-20`.
fn is_plain_word(text: &str) -> bool {
    let is_word = |word: &str| word.chars().all(|c| c.is_alphanumeric() || c == '_');
    let is_name = |word: &str| is_word(word) && word.starts_with(char::is_alphabetic) && word.len() > 1;
    is_word(text) || text.split(['-', '.']).all(is_name)
}

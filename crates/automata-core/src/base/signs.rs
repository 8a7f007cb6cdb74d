//! The signs that books and people use. Labels, expressions and words all take them from here.

use super::text::{is_among, only_char};

pub(crate) const EPSILON_LETTERS: &str = "εϵλΛƐɛ𝜀𝜖";

/// In any case. The longest of those that start alike comes first.
pub(crate) const EPSILON_NAMES: [&str; 4] = ["epsilon", "eps", "varepsilon", "lambda"];

/// Some write these for ε, though to others they are symbols.
pub(crate) const EPSILON_LOOKALIKES: &str = "E∈∊єЄ€𝜆";

pub(crate) const EMPTY_SET_SIGNS: &str = "∅ØøφϕΦɸФ";

/// The symbols of most exercises. Beside these alone, an `e` is more likely ε than a letter.
pub(crate) const TEXTBOOK_SYMBOLS: &str = "abc012";

/// Whether `text` is one of the characters of `signs`.
pub(crate) fn is_one_of(signs: &str, text: &str) -> bool {
    only_char(text).is_some_and(|c| signs.contains(c))
}

/// Whether `text` stands for the empty string wherever it is not declared as a symbol: `ε`, `Λ`, `eps`, `\lambda`,
/// `&epsilon;`, `<eps>` and the like.
#[doc(hidden)]
pub fn spells_epsilon(text: &str) -> bool {
    let as_command_or_entity = text.strip_prefix(['\\', '&']).map(|name| name.trim_end_matches(';'));
    let in_brackets = || text.strip_prefix('<')?.strip_suffix('>');
    is_one_of(EPSILON_LETTERS, text)
        || is_among(&EPSILON_NAMES, as_command_or_entity.or_else(in_brackets).unwrap_or(text))
}

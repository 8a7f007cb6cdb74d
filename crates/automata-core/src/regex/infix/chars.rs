//! An alphabet written as the inside of a class: `0-9a-f`.

use regex_syntax::ast::{Ast, ClassSet};

use super::parse::parse;
use crate::automaton::{Alphabet, CharSet, Meaning, Minterms};
use crate::base::diagnostic::Passage;
use crate::base::error::Result;
use crate::base::limits::Limits;
use crate::regex::shared::regex_crate;
use crate::regex::shared::request::{Request, Scope};

/// Up to this many characters, each is a symbol. Of more, those beyond ASCII are one set.
const MAX_SPELLED_OUT: usize = 256;

/// The alphabet of the characters that the infix class `[text]` matches.
///
/// ```
/// let alphabet = automata_core::regex::parse_class_alphabet(r"a-c\x20")?;
/// assert_eq!(alphabet.iter().collect::<String>(), " abc");
/// # Ok::<(), automata_core::Error>(())
/// ```
pub fn parse_class_alphabet(text: &str) -> Result<Alphabet> {
    let class = format!("[{text}]");
    let source = Passage { text: &class, line: 1 };
    let hint = r"as characters, write \[, \], \-, \& and \~";
    match &regex_crate::parse(source).map_err(|error| error.or_hint(hint))? {
        // To most engines `+--` is a range, and to this parser a difference.
        Ast::ClassBracketed(class) if !matches!(class.kind, ClassSet::BinaryOp(_)) => {}
        _ => {
            return Err(source
                .at_offset(0, "this is not one class of characters and ranges")
                .hint(hint)
                .into());
        }
    }

    let regex = parse(Request { source, alphabet: None, scope: Scope::Whole, limits: &Limits::default() })?;
    let chars = regex.alphabet.chars(regex.alphabet.labels());
    let in_set =
        if chars.len() > MAX_SPELLED_OUT { chars.minus(&CharSet::ascii()) } else { CharSet::default() };

    let symbols: Vec<String> = chars.minus(&in_set).chars().map(String::from).collect();
    let set = (!in_set.is_empty()).then_some(Meaning::Set { name: None, chars: &in_set });
    Ok(Minterms::new(symbols.iter().map(|symbol| Meaning::Plain(symbol)).chain(set)).alphabet)
}

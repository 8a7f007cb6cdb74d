//! Reading a label: the text on an arrow, over the column of a table, or in a move of JSON.
//!
//! A label such as `a, 'b', 0-9, eps` is a list of parts, each of which offers some [`Choice`]s. A part is
//! read in silence only if it is a character, a plain word or one of the [`notations`]. Anything else is
//! read as one symbol, with a warning.

mod list;
mod notations;
mod spellings;

use std::borrow::Cow;

use hashbrown::{HashMap, HashSet};

pub(crate) use notations::Choice;
pub(crate) use spellings::{is_epsilon, may_be_epsilon, symbol_warning};

use super::delimiters::{inside_quotes, unstyled};
use super::document::Document;
use crate::automaton::{NfaBuilder, StateId};
use crate::base::error::Result;
use crate::base::quoting::quoted;
use crate::base::signs::{TEXTBOOK_SYMBOLS, is_one_of};
use crate::base::text::{is_blank, only_char};

/// Reads the labels of one automaton. Each `place` is the slice of the source that a message points at.
#[derive(Default)]
pub(crate) struct LabelReader<'a> {
    /// The symbols that the file declares, if it declares any.
    pub(crate) alphabet: Option<HashSet<String>>,
    /// The file's own spelling of ε, if it gives one.
    pub(crate) epsilon: Option<String>,
    /// Each symbol of several characters that is not declared, with its first place.
    long_symbols: HashMap<String, &'a str>,
    /// The first place of an `e` that is not declared.
    letter_e: Option<&'a str>,
    /// Whether a symbol is not among [`TEXTBOOK_SYMBOLS`].
    has_uncommon_symbol: bool,
}

impl<'a> LabelReader<'a> {
    /// The choices of a label that is there to be looked at, in a picture or a table.
    pub(crate) fn typed<'l>(
        &mut self,
        label: &'l str,
        place: &'a str,
        document: &mut Document,
    ) -> Result<Vec<Choice<'l>>> {
        if !label.is_empty() && label.chars().all(is_blank) {
            let hint = "write ε for the empty string, or ' ' for a space";
            document.warn(place, "this label is only white space, and is read as ε", hint);
        }

        let parts = list::typed_parts(without_outer_quotes(unstyled(label)), place, document)?;
        if notations::may_be_of_other_machine(&parts) {
            let message = format!(
                "{} is read as three symbols, though a stack or a tape has such labels",
                quoted(label)
            );
            document.warn(place, message, "if they are symbols, give one of them an arrow of its own");
        }

        let mut choices = Vec::new();
        for part in parts {
            let part = notations::without_equal_output(unstyled(part));
            if let Some(inside) =
                inside_quotes(part).filter(|inside| !inside.contains('\\') || inside.len() == 1)
            {
                choices.push(if is_epsilon(inside) {
                    Choice::Epsilon
                } else {
                    Choice::Symbol(inside.into())
                });
                self.remember(inside, place, document)?;
            } else if let Some(ranges) = notations::ranges(part) {
                choices.extend(ranges);
                self.has_uncommon_symbol = true;
            } else if let Some(reason) = notations::refusal(part) {
                return Err(document
                    .source
                    .at(place, format!("the label {} {reason}", quoted(label)))
                    .into());
            } else {
                choices.push(self.symbol(part, place, document)?);
            }
        }
        Ok(choices)
    }

    /// The choices of a label that is data, in which a quote, a dash or a slash is no notation.
    pub(crate) fn literal<'l>(
        &mut self,
        label: &'l str,
        place: &'a str,
        document: &mut Document,
    ) -> Result<Vec<Choice<'l>>> {
        let is_declared = self.alphabet.as_ref().is_some_and(|alphabet| alphabet.contains(label));
        let parts =
            if is_declared { vec![label] } else { list::parts_between_commas(label, place, document)? };
        parts.into_iter().map(|part| self.symbol(part, place, document)).collect()
    }

    pub(crate) fn is_epsilon(&self, text: &str) -> bool {
        is_epsilon(text) || self.epsilon.as_deref() == Some(text)
    }

    /// What `text` stands for, given that it is no list and no notation.
    fn symbol<'l>(&mut self, text: &'l str, place: &'a str, document: &mut Document) -> Result<Choice<'l>> {
        if self.is_epsilon(text) {
            return Ok(Choice::Epsilon);
        }
        match &self.alphabet {
            Some(alphabet) if alphabet.contains(text) => {}
            Some(_) if may_be_epsilon(text) => {
                let message = format!("{} is not in the alphabet, so it is read as ε", quoted(text));
                document.warn(place, message, "write ε, or add it to the alphabet");
                return Ok(Choice::Epsilon);
            }
            Some(_) => {
                let error = document.source.at(place, format!("undeclared symbol {}", quoted(text)));
                return Err(error.hint("add it to the alphabet; the empty string is ε").into());
            }
            None => match symbol_warning(text) {
                Some(warning) => document.warn(place, warning.message, warning.hint),
                None if text == "e" => _ = self.letter_e.get_or_insert(place),
                None => self.remember(text, place, document)?,
            },
        }
        self.has_uncommon_symbol |= text != "e" && !is_one_of(TEXTBOOK_SYMBOLS, text);
        Ok(Choice::Symbol(Cow::Borrowed(text)))
    }

    fn remember(&mut self, symbol: &str, place: &'a str, document: &mut Document) -> Result<()> {
        if only_char(symbol).is_none() && !is_epsilon(symbol) && !self.long_symbols.contains_key(symbol) {
            document.charge_entry::<(String, &str)>(symbol)?;
            self.long_symbols.insert(symbol.into(), place);
        }
        Ok(())
    }

    /// Warns of what only the whole alphabet shows: an `e` that may be ε, and `ab` beside `a` and `b`.
    pub(crate) fn finish(self, builder: &NfaBuilder, document: &mut Document) {
        if let Some(place) = self.letter_e.filter(|_| !self.has_uncommon_symbol) {
            document.warn(place, "'e' is read as a symbol", spellings::EPSILON_HINT);
        }

        let is_symbol = |c: char| builder.has_symbol(c.encode_utf8(&mut [0; 4]));
        let words = self.long_symbols.into_iter().filter(|(symbol, _)| symbol.chars().all(is_symbol));
        if let Some((_, symbol, place)) = words.map(|(symbol, place)| (place.as_ptr(), symbol, place)).min() {
            let message = format!("{} is read as one symbol, and not as several in turn", quoted(&symbol));
            document.warn(place, message, "give each symbol a transition of its own");
        }
    }
}

/// Some languages need double quotes around a label, so people write them where they are not needed. Around
/// one character they make it exact, as other quotes do.
fn without_outer_quotes(label: &str) -> &str {
    inside_quotes(label)
        .filter(|inside| label.starts_with('"') && only_char(inside).is_none())
        .unwrap_or(label)
}

/// Adds a transition on each of `choices`.
pub(crate) fn add_choices(
    source: StateId,
    choices: &[Choice],
    target: StateId,
    builder: &mut NfaBuilder,
    document: &Document,
) -> Result<()> {
    for symbol in choices.iter().flat_map(Choice::symbols) {
        builder.add_transition(source, symbol.as_deref(), target);
        document.check_size(builder)?;
    }
    Ok(())
}

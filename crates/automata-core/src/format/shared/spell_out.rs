//! Replacing each set by its characters, for the formats that have no sets.
//!
//! A transition on a set becomes one for each character, so the result is checked against the limits.

use itertools::Itertools;

use crate::automaton::{Alphabet, CharSet, EPSILON, Meaning, Minterms, Nfa};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::base::message::Message;
use crate::base::quoting::quoted;
use crate::base::text::only_char;
use crate::machinery::trim::trimmed;

/// Of a larger set, only the ASCII characters are written.
const MAX_CHARS: usize = 65_536;

/// What to do where a format has no sets, and a set has over 65,536 characters, which are too many to spell out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Loss {
    /// Fail, if some word would be lost.
    Refuse,
    /// Write its ASCII characters alone, and warn.
    Warn,
}

/// `nfa` with a symbol for each character, and a warning if some are left out. `holds` says whether the
/// format can have an ASCII character as a symbol.
pub(crate) fn spell_out(
    nfa: &Nfa,
    format_name: &str,
    holds: fn(char) -> bool,
    loss: Loss,
    limits: &Limits,
) -> Result<(Nfa, Option<Message>)> {
    let alphabet = &nfa.alphabet;
    let mut kept = alphabet.labels().map(|label| alphabet.chars([label])).collect_vec();
    let Some(too_large) = kept.iter().position(|chars| chars.len() > MAX_CHARS) else {
        return Ok((with_single_characters(nfa, &kept, limits)?, None));
    };

    // Once the language is cut anyway, the characters that the format cannot hold are left out too. An
    // error would leave no way to write the automaton of a pattern that has a `.` in it.
    let unwritable = unwritable_chars(alphabet, holds);
    for chars in &mut kept {
        let writable = chars.minus(&unwritable);
        *chars = if chars.len() > MAX_CHARS { writable.intersection(&CharSet::ascii()) } else { writable };
    }

    let set = quoted(nfa.label_text(too_large as u32).unwrap_or_default());
    let problem = format!("{format_name} has no sets, and {set} has over {MAX_CHARS} characters");
    let is_cut = |label: u32| label != EPSILON && kept[label as usize].len() < alphabet.chars([label]).len();
    if loss == Loss::Refuse
        && trimmed(&nfa.graph).delta.edges().iter().map(|edge| edge.label).unique().any(is_cut)
    {
        return Err(Error::Invalid(format!(
            "{problem}, so words would be lost: choose a format with sets, such as text"
        )));
    }

    let mut warning = Message::from(problem + ": only the ASCII ones of such a set are written");
    if !unwritable.is_empty() {
        let chars = quoted(&unwritable.chars().collect::<String>());
        write!(warning, "; the characters {chars}, which {format_name} cannot hold, are left out too");
    }
    Ok((with_single_characters(nfa, &kept, limits)?, Some(warning)))
}

/// The ASCII characters that `alphabet` reads and the format cannot hold.
fn unwritable_chars(alphabet: &Alphabet, holds: fn(char) -> bool) -> CharSet {
    let never_held: CharSet = CharSet::ascii().chars().filter(|&c| !holds(c)).collect();
    alphabet.chars(alphabet.labels()).intersection(&never_held)
}

/// `nfa` with each label replaced by the characters `kept[label]`. Multi-character symbols stay.
fn with_single_characters(nfa: &Nfa, kept: &[CharSet], limits: &Limits) -> Result<Nfa> {
    let meanings = nfa.alphabet.meanings().zip(kept).map(|(meaning, chars)| match meaning {
        Meaning::Plain(text) if only_char(text).is_none() => meaning,
        _ => Meaning::Set { name: None, chars },
    });
    let meanings = meanings.collect_vec();

    // With each character as a symbol beside the sets, every minterm is a single character.
    let characters = kept.iter().flat_map(CharSet::chars).map(String::from).collect_vec();
    let singles = characters.iter().map(|text| Meaning::Plain(text));
    let minterms = Minterms::new(singles.chain(meanings.iter().copied()));

    let delta = minterms.relabel(&nfa.graph.delta, &meanings, limits)?;
    let graph = nfa.graph.with_delta(delta);
    Ok(Nfa { alphabet: minterms.alphabet, names: nfa.names.clone(), graph })
}

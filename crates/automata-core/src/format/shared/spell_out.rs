//! Replacing each set by its characters, for the formats that have no sets.
//!
//! A transition on a set becomes one for each character, so the result is checked against the limits.

use itertools::Itertools;

use crate::automaton::{Alphabet, CharSet, EPSILON, Meaning, Minterms, Nfa};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::base::quoting::quoted;
use crate::base::text::only_char;
use crate::machinery::trim::trimmed;

/// Of a larger set, only the ASCII characters are written.
const MAX_CHARS: usize = 65_536;

/// `nfa` with a symbol for each character, and a warning if some are left out. `holds` says whether the
/// format can have an ASCII character as a symbol.
pub(crate) fn spell_out(
    nfa: &Nfa,
    format_name: &str,
    holds: fn(char) -> bool,
    limits: &Limits,
) -> Result<(Nfa, Option<String>)> {
    let Selection { kept, first_too_large, unwritable } = Selection::new(&nfa.alphabet, holds);
    let warning = first_too_large
        .map(|label| truncation_warning(format_name, nfa.label_text(label).unwrap_or_default(), &unwritable));
    Ok((with_single_characters(nfa, &kept, limits)?, warning))
}

/// Fails if [`spell_out`] would leave out a character that some accepted word has.
pub(crate) fn check_no_word_is_lost(nfa: &Nfa, format_name: &str, holds: fn(char) -> bool) -> Result<()> {
    let alphabet = &nfa.alphabet;
    let selection = Selection::new(alphabet, holds);
    let Some(too_large) = selection.first_too_large else { return Ok(()) };

    let is_cut = |(label, kept): (u32, &CharSet)| kept.len() < alphabet.chars([label]).len();
    let is_cut = alphabet.labels().zip(&selection.kept).map(is_cut).collect_vec();
    let useful = trimmed(&nfa.graph);
    if useful.delta.edges().iter().all(|edge| edge.label == EPSILON || !is_cut[edge.label as usize]) {
        return Ok(());
    }
    let problem = too_large_problem(format_name, nfa.label_text(too_large).unwrap_or_default());
    Err(Error::Invalid(format!("{problem}, so words would be lost: choose a format with sets, such as text")))
}

/// Which characters are written.
struct Selection {
    /// Those of each label.
    kept: Vec<CharSet>,
    first_too_large: Option<u32>,
    unwritable: CharSet,
}

impl Selection {
    fn new(alphabet: &Alphabet, holds: fn(char) -> bool) -> Selection {
        let is_too_large = |label| alphabet.size(label) > MAX_CHARS;
        let first_too_large = alphabet.labels().find(|&label| is_too_large(label));

        // Once the language is cut anyway, the characters that the format cannot hold are left out too. An
        // error would leave no way to write the automaton of a pattern that has a `.` in it.
        let unwritable = match first_too_large {
            Some(_) => unwritable_chars(alphabet, holds),
            None => CharSet::default(),
        };

        let kept_chars = |label| {
            let chars = alphabet.chars([label]).minus(&unwritable);
            if is_too_large(label) { chars.intersection(&CharSet::ascii()) } else { chars }
        };
        Selection { kept: alphabet.labels().map(kept_chars).collect(), first_too_large, unwritable }
    }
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

fn too_large_problem(format_name: &str, set_name: &str) -> String {
    format!("{format_name} has no sets, and {} has over {MAX_CHARS} characters", quoted(set_name))
}

fn truncation_warning(format_name: &str, set_name: &str, unwritable: &CharSet) -> String {
    let mut warning =
        too_large_problem(format_name, set_name) + ": only the ASCII ones of such a set are written";
    if !unwritable.is_empty() {
        let chars = quoted(&unwritable.chars().collect::<String>());
        warning += &format!("; the characters {chars}, which {format_name} cannot hold, are left out too");
    }
    warning
}

//! Spelling a word so that `nfa_path` gives the verdict for it on each automaton.
//!
//! An automaton with a multi-character symbol takes spaces between the symbols of a word, and any other takes none.

use automata_core::{Alphabet, Nfa, Symbol, spells_epsilon};

use crate::context::Context;

/// The text of `word`, which is over `alphabet`. Each of `sides` is an automaton and whether it accepts the word.
pub fn spell_witness<'a>(
    word: &[Symbol],
    alphabet: &Alphabet,
    sides: impl Iterator<Item = (&'a Nfa, bool)> + Clone,
    context: &Context,
) -> String {
    let joined: String = word.iter().map(|&symbol| alphabet.text_in_word(symbol)).collect();
    let is_spaced = |(nfa, _): (&Nfa, bool)| nfa.alphabet().has_multi_character_symbol();
    // The first test spares a long list a pass for each of its items.
    let some_are_spaced = alphabet.has_multi_character_symbol() && sides.clone().any(is_spaced);
    let is_mixed = some_are_spaced && !sides.clone().all(is_spaced);
    let usual = if some_are_spaced { alphabet.spell_word(word) } else { joined.clone() };
    if !is_mixed && !spells_epsilon(&usual) {
        return usual;
    }

    // The space keeps a lone symbol `ab` from being read as an `a` and a `b`.
    let padded = format!("{usual} ");
    let accepts = |nfa: &Nfa, text: &str| match nfa.alphabet().parse_typed_word(text) {
        Ok(word) => nfa.accepts_str(if word.is_empty() { "" } else { text }),
        Err(_) => false,
    };
    let replays = |text: &&String| sides.clone().all(|(nfa, verdict)| accepts(nfa, text) == verdict);
    let found = [&usual, &joined, &padded].into_iter().find(replays);
    if found.is_none() && !is_mixed {
        context.note(&format!(
            "{usual:?} is not a symbol of every input, so nfa_path reads it as the empty word on another"
        ));
    } else if found.is_none() {
        let problem = "not every input has multi-character symbols";
        context
            .note(&format!("{problem}, so another reads {usual:?} as another word, a character at a time"));
    }
    found.unwrap_or(&usual).clone()
}

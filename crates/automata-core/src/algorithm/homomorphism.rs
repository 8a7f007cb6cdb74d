//! Replacing each symbol by a word, all at once, and the inverse of that.

use std::ops::Range;

use hashbrown::HashMap;
use itertools::Itertools;

use super::rewire::reachable_part;
use crate::automaton::{Alphabet, CharSet, Delta, EPSILON, Edge, Graph, Meaning, Minterms, Nfa};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::base::memory::in_vector;
use crate::base::quoting::quoted;
use crate::base::text::only_char;
use crate::machinery::state_set::StateSet;
use crate::machinery::trim::with_names_over;

/// `nfa` with the first symbol of each pair replaced by the second, or erased if that is empty.
///
/// A character may be taken out of a set, and the name of a set stands for each of its characters. A
/// symbol that `nfa` lacks changes nothing; to give one two replacements is an error.
///
/// ```
/// use automata_core::{Nfa, algorithm::{rename, shortest_word}};
///
/// let nfa = rename(&"S -> abc".parse::<Nfa>()?, &[("a", "b"), ("b", "a"), ("c", "")], &Default::default())?;
/// assert_eq!(nfa.alphabet().spell_word(&shortest_word(&nfa).unwrap()), "ba");
/// # Ok::<(), automata_core::Error>(())
/// ```
pub fn rename(nfa: &Nfa, pairs: &[(&str, &str)], limits: &Limits) -> Result<Nfa> {
    substitute(nfa, &pairs.iter().map(|&(from, to)| (from.into(), vec![to.into()])).collect_vec(), limits)
}

/// The image of `nfa` under a homomorphism: like [`rename`], but each symbol in `images` becomes a word. A transition on
/// it becomes a path through new states.
///
/// ```
/// use automata_core::{Nfa, algorithm::{inverse_substitute, substitute}};
///
/// let images = [("a".into(), vec!["0".into(), "1".into()])];
/// let image = substitute(&"S -> aS | a".parse::<Nfa>()?, &images, &Default::default())?;
/// assert!(image.accepts_str("0101"));
/// assert!(inverse_substitute(&image, &images, &Default::default())?.accepts_str("aa"));
/// # Ok::<(), automata_core::Error>(())
/// ```
pub fn substitute(nfa: &Nfa, images: &[(String, Vec<String>)], limits: &Limits) -> Result<Nfa> {
    let words = by_symbol(images)?;
    let alphabet = &nfa.alphabet;
    let replaced_chars: CharSet = words.keys().filter_map(|from| only_char(from)).collect();
    // What is left of each set. It is made here because `meanings` borrows it.
    let remainder = |label| alphabet.set(label).map(|chars| chars.minus(&replaced_chars));
    let remainders = alphabet.labels().map(remainder).collect_vec();
    let image_of = |symbol: &str| words[symbol].iter().map(|text| meaning_of(alphabet, text)).collect_vec();

    // The new symbols, which may overlap or repeat until they are split into minterms.
    let mut meanings = Vec::new();
    // For each old label, the words that it becomes, as indexes of `meanings`. Only a set has several.
    let mut paths = Vec::new();
    for ((text, remainder), label) in alphabet.iter().zip(&remainders).zip(0..) {
        // The characters taken out of a set are replaced one by one, and the rest as a whole.
        let taken_out =
            alphabet.set(label).map(|chars| chars.intersection(&replaced_chars)).unwrap_or_default();
        let mut own_words = taken_out.chars().map(|c| image_of(c.encode_utf8(&mut [0; 4]))).collect_vec();
        match remainder {
            Some(chars) if chars.is_empty() => {}
            _ if words.contains_key(text) => own_words.push(image_of(text)),
            Some(chars) => {
                let name = taken_out.is_empty().then_some(text);
                own_words.push(vec![Meaning::Set { name, chars }]);
            }
            None => own_words.push(vec![Meaning::Plain(text)]),
        }

        let add = |word: Vec<_>| {
            let first_index = meanings.len() as u32;
            meanings.extend(word);
            first_index..meanings.len() as u32
        };
        paths.push(own_words.into_iter().map(add).collect_vec());
    }

    let graph = with_paths_for_edges(&nfa.graph, &paths, limits)?;
    let (alphabet, delta) = Minterms::apply(&meanings, &graph.delta, limits)?;
    Ok(with_names_over(alphabet, nfa, reachable_part(&Graph { delta, ..graph }, limits)?))
}

/// The words over the symbols in `images` whose image `nfa` accepts. It has the states of `nfa` that it reaches, and
/// is a DFA if `nfa` is one. Each state counts against the limit once for each symbol of the images.
pub fn inverse_substitute(nfa: &Nfa, images: &[(String, Vec<String>)], limits: &Limits) -> Result<Nfa> {
    let words = by_symbol(images)?;
    let alphabet: Alphabet = words.keys().collect();
    // A word with a symbol that `nfa` lacks leads nowhere.
    let labels_of = |symbol| words[symbol].iter().map(|text| Some(nfa.alphabet.find(text)?.label)).collect();
    let old_labels: Vec<Option<Vec<u32>>> = alphabet.iter().map(labels_of).collect();

    let graph = &nfa.graph;
    let symbol_count: usize = words.values().map(Vec::len).sum();
    limits.check_states(graph.state_count().saturating_mul(symbol_count))?;
    let mut reached = StateSet::new(graph.state_count());
    let mut delta = Delta::default();
    for state in graph.states() {
        for (word, label) in old_labels.iter().zip(0..) {
            let Some(word) = word else { continue };
            // The ε-moves stay, so only those within the word are followed here.
            let mut targets = vec![state];
            for (index, &old_label) in word.iter().enumerate() {
                reached.assign(targets);
                if index > 0 {
                    reached.close(graph);
                }
                let edges = reached.members().iter().flat_map(|&source| graph.delta.on(source, old_label));
                targets = edges.map(|edge| edge.target).collect();
            }
            delta.extend(targets.into_iter().map(|target| Edge { label, target }));
        }
        delta.extend(graph.delta.epsilon_edges(state).iter().copied());
        delta.end_row();
        limits.check_graph(0, delta.edges().len(), 0)?;
        limits.report("states", state as usize)?;
    }
    Ok(with_names_over(alphabet, nfa, reachable_part(&graph.with_delta(delta.normalized()), limits)?))
}

/// The word of each symbol. An empty text in it is no symbol.
fn by_symbol(images: &[(String, Vec<String>)]) -> Result<HashMap<&str, Vec<&str>>> {
    let mut words = HashMap::new();
    for (from, to) in images {
        let word = to.iter().map(String::as_str).filter(|text| !text.is_empty()).collect_vec();
        if words.insert(from.as_str(), word.clone()).is_some_and(|earlier| earlier != word) {
            return Err(Error::Invalid(format!("the symbol {} has two replacements", quoted(from))));
        }
    }
    Ok(words)
}

/// What the replacement `text` stands for in `alphabet`.
fn meaning_of<'a>(alphabet: &'a Alphabet, text: &'a str) -> Meaning<'a> {
    match alphabet.find(text) {
        // One character is only itself, even where `find` gives the set that holds it.
        Some(symbol) if only_char(text).is_none() => alphabet.meaning(symbol.label),
        _ => Meaning::Plain(text),
    }
}

/// `old` with each edge on a symbol replaced by the `paths` of that symbol, each a range of labels. The states within
/// them come last. Rows are not sorted.
fn with_paths_for_edges(old: &Graph, paths: &[Vec<Range<u32>>], limits: &Limits) -> Result<Graph> {
    let mut delta = Delta::default();
    // The one edge of each new state.
    let mut inner_edges = Vec::new();
    for row in old.delta.rows() {
        for &edge in row {
            if edge.label == EPSILON {
                delta.extend([edge]);
                continue;
            }
            for labels in &paths[edge.label as usize] {
                // Each step leads to the next new state, and the last one to the old target.
                let first_new = (old.state_count() + inner_edges.len()) as u32;
                let targets = (first_new..).take(labels.len().saturating_sub(1)).chain([edge.target]);
                let mut steps = labels.clone().zip(targets).map(|(label, target)| Edge { label, target });
                delta.extend([steps.next().unwrap_or(Edge { label: EPSILON, ..edge })]);
                inner_edges.extend(steps);
            }
            let new_count = inner_edges.len();
            limits.check_graph(new_count, delta.edges().len() + new_count, in_vector::<Edge>(new_count))?;
        }
        delta.end_row();
    }

    for edge in inner_edges {
        delta.extend([edge]);
        delta.end_row();
    }
    let accepting = old.accepting.iter().copied().pad_using(delta.row_count(), |_| false).collect();
    Ok(Graph { start: old.start, accepting, delta })
}

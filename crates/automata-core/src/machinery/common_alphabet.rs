//! Bringing several automata onto one alphabet.

use std::borrow::Cow;

use itertools::Itertools;

use crate::automaton::{Alphabet, Edge, Graph, Minterms, Nfa};
use crate::base::error::Limit;
use crate::base::limits::Limits;
use crate::base::memory::in_vector;

/// The union of the alphabets, with their sets split to line up.
pub(crate) fn common_alphabet(nfas: &[&Nfa]) -> Alphabet {
    Minterms::new(nfas.iter().flat_map(|nfa| nfa.alphabet.meanings())).alphabet
}

/// That alphabet, and each graph relabeled for it.
pub(crate) fn on_one_alphabet<'a>(
    nfas: &[&'a Nfa],
    limits: &Limits,
) -> Result<(Alphabet, Vec<Cow<'a, Graph>>), Limit> {
    on_wider_alphabet(nfas, &Alphabet::default(), limits)
}

/// The same, with `more` symbols.
pub(crate) fn on_wider_alphabet<'a>(
    nfas: &[&'a Nfa],
    more: &Alphabet,
    limits: &Limits,
) -> Result<(Alphabet, Vec<Cow<'a, Graph>>), Limit> {
    let alphabets = || nfas.iter().map(|nfa| &nfa.alphabet).chain([more]);
    if !alphabets().any(Alphabet::has_sets) {
        let alphabet: Alphabet = alphabets().flat_map(Alphabet::iter).collect();
        let graphs = nfas.iter().map(|nfa| widened(nfa, &alphabet)).collect();
        return Ok((alphabet, graphs));
    }

    let minterms = Minterms::new(alphabets().flat_map(Alphabet::meanings));
    let mut graphs = Vec::new();
    let mut edge_count = 0;
    for Nfa { alphabet, graph, .. } in nfas {
        if *alphabet == minterms.alphabet {
            graphs.push(Cow::Borrowed(graph));
            continue;
        }
        let delta = minterms.relabel(&graph.delta, &alphabet.meanings().collect_vec(), limits)?;
        edge_count += delta.edges().len();
        limits.check_graph(0, edge_count, in_vector::<Edge>(edge_count))?;
        graphs.push(Cow::Owned(graph.with_delta(delta)));
    }
    Ok((minterms.alphabet, graphs))
}

/// The graph of `nfa` for an `alphabet` with no sets that includes its own.
fn widened<'a>(nfa: &'a Nfa, alphabet: &Alphabet) -> Cow<'a, Graph> {
    if nfa.alphabet.len() == alphabet.len() {
        return Cow::Borrowed(&nfa.graph);
    }
    let new_label = |text| alphabet.find(text).expect("the wider alphabet has every symbol").label;
    let labels = nfa.alphabet.iter().map(new_label).collect_vec();
    Cow::Owned(nfa.graph.with_delta(nfa.graph.delta.clone().relabeled(&labels)))
}

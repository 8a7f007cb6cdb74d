//! The table-filling method: a shortest word that tells two states of a DFA apart, for each two.
//!
//! It searches breadth-first over the pairs, backwards from those that the empty word tells apart. For n states and
//! k symbols that takes O(kn²) time, and a cell for each pair. A cell holds just the first symbol of its word, since
//! the rest is the word of the pair that this symbol leads to. Spelling out all the words may take O(n³).

use itertools::Itertools;

use crate::automaton::{Dfa, EPSILON, Graph, StateId, Symbol};
use crate::base::error::Result;
use crate::base::limits::Limits;
use crate::base::memory::in_vector;
use crate::machinery::completion::completed;
use crate::machinery::trim::{reachable, restrict};

/// What a symbol of a word is charged, which lets the words of one table take some seconds to write.
const SYMBOL_BYTES: usize = 2 * size_of::<Symbol>();

/// For each two reachable states of `dfa`, in the order listed, a shortest word that just one of them accepts, or `None`
/// if they are equivalent. A pair counts against the limit on states once for each symbol, and all the words
/// together against that on memory, though they are made one at a time.
///
/// ```
/// use automata_core::{Dfa, algorithm::distinguishing_words};
///
/// let dfa: Dfa = "p q r\na\np\nq r\np a q\nq a r\nr a q\n".parse()?;
/// let lengths = distinguishing_words(&dfa, &Default::default())?.map(|(_, _, word)| word.map(|word| word.len()));
/// assert!(lengths.eq([Some(0), Some(0), None]));
/// # Ok::<(), automata_core::Error>(())
/// ```
pub fn distinguishing_words(
    dfa: &Dfa,
    limits: &Limits,
) -> Result<impl Iterator<Item = (StateId, StateId, Option<Vec<Symbol>>)> + use<>> {
    let (graph, origins) = restrict(&dfa.graph, &reachable(&dfa.graph));
    limits.check_states(pair_count(origins.len()).saturating_mul(dfa.alphabet.len()))?;

    let graph = completed(&graph, dfa.alphabet.len(), limits)?.into_owned();
    let table = Table::fill(graph, &dfa.alphabet.witness_order(), limits)?;
    Ok((0..origins.len() as u32)
        .array_combinations()
        .map(move |[p, q]| (StateId(origins[p as usize]), StateId(origins[q as usize]), table.word(p, q))))
}

fn pair_count(state_count: usize) -> usize {
    state_count * state_count.saturating_sub(1) / 2
}

/// The index of the cell of two different states.
fn cell(p: u32, q: u32) -> usize {
    pair_count(p.max(q) as usize) + p.min(q) as usize
}

struct Table {
    /// It is complete.
    graph: Graph,
    /// The label that starts the word of each pair, which is ε for the empty word.
    first_labels: Vec<Option<u32>>,
}

impl Table {
    /// Of several shortest words, a pair gets the first by the order of `labels`.
    fn fill(graph: Graph, labels: &[u32], limits: &Limits) -> Result<Table> {
        let cell_count = pair_count(graph.state_count());
        limits.check_memory(size_of::<Option<u32>>() * cell_count + in_vector::<[u32; 2]>(cell_count))?;
        let inverse = graph.delta.inverse(|_| true).normalized();
        let mut first_labels = vec![None; cell_count];

        let pairs = graph.states().array_combinations();
        let mut layer = pairs.filter(|&[p, q]| graph.accepts(p) != graph.accepts(q)).collect_vec();
        for &[p, q] in &layer {
            first_labels[cell(p, q)] = Some(EPSILON);
        }

        let (mut filled_count, mut symbol_count) = (0, 0usize);
        for length in 0.. {
            if layer.is_empty() {
                break;
            }
            filled_count += layer.len();
            symbol_count = symbol_count.saturating_add(length * layer.len());
            limits.check_memory(symbol_count.saturating_mul(SYMBOL_BYTES))?;
            limits.report("pairs", filled_count)?;

            let mut next_layer = Vec::new();
            for (&label, &[p, q]) in labels.iter().cartesian_product(&layer) {
                for (into_p, into_q) in inverse.on(p, label).iter().cartesian_product(inverse.on(q, label)) {
                    let first_label = &mut first_labels[cell(into_p.target, into_q.target)];
                    if first_label.is_none() {
                        *first_label = Some(label);
                        next_layer.push([into_p.target, into_q.target]);
                    }
                }
            }
            layer = next_layer;
        }
        Ok(Table { graph, first_labels })
    }

    fn word(&self, mut p: u32, mut q: u32) -> Option<Vec<Symbol>> {
        let mut word = Vec::new();
        loop {
            let label = self.first_labels[cell(p, q)]?;
            if label == EPSILON {
                return Some(word);
            }
            word.push(Symbol::new(label));
            [p, q] = [p, q].map(|state| self.graph.delta.row(state)[label as usize].target);
        }
    }
}

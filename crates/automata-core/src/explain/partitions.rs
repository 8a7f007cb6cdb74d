//! The partition after each round of Moore's algorithm (1956), which ends in the same blocks as the fast method.
//!
//! Missing transitions lead to a sink, which has the number after the DFA's last state.

use std::hash::Hash;

use hashbrown::HashMap;
use itertools::Itertools;

use super::steps::Steps;
use super::{MAX_ENTRIES, MAX_STEPS, list_text, set_text, states_text};
use crate::automaton::{Dfa, Graph, NONE, target_on};
use crate::format::shared::picture::shown_name;
use crate::machinery::trim::reachable;

/// The most visits to states and edges that the rounds after the first may take.
const MAX_VISITS: usize = 2_000_000;

/// States in increasing order.
type Block = Vec<u32>;

#[doc(hidden)]
pub fn minimization_steps(dfa: &Dfa, minimal: &Dfa) -> Steps {
    let mut out = Steps::default();
    out.sentence(
        "Minimization. A round splits the states of a block that some symbol leads to different blocks.",
    );

    let graph = &dfa.graph;
    let is_reachable = reachable(graph);
    let (mut states, unreachable): (Vec<u32>, Vec<u32>) =
        graph.states().partition(|&state| is_reachable[state as usize]);
    if !unreachable.is_empty() {
        out.sentence(format!("Unreachable, so dropped: {}", states_text(dfa, &unreachable)));
    }
    if states.iter().any(|&state| graph.delta.row(state).len() < dfa.alphabet.len()) {
        out.sentence("Missing transitions lead to a dead state, written ∅.");
        states.push(sink(graph));
    }

    let blocks = write_rounds(dfa, &states, &mut out);
    write_final_blocks(dfa, minimal, blocks.as_deref().unwrap_or_default(), &mut out);
    if blocks.is_none_or(|blocks| blocks.len() > MAX_ENTRIES) {
        out.sentence(format!("The steps were cut short: the result has {} states.", minimal.states().len()));
    }
    out
}

/// Returns the final partition of `states`, or `None` if it takes too many rounds to show.
fn write_rounds(dfa: &Dfa, states: &[u32], out: &mut Steps) -> Option<Vec<Block>> {
    let graph = &dfa.graph;
    let visits_per_round = graph.size();
    let max_rounds = MAX_STEPS.min(1 + MAX_VISITS / visits_per_round);

    let mut blocks = partition_by(states, |state| state != sink(graph) && graph.accepts(state));
    for round in 0..max_rounds {
        let note = if round == 0 { " (accepting or not)" } else { "" };
        let partition = list_text(blocks.iter().map(|block| block_text(dfa, block)), " ");
        out.sentence(format!("Round {round}{note}: {partition}"));

        let finer = refine(graph, states, &blocks);
        if finer.len() == blocks.len() {
            out.sentence(format!("Round {} splits nothing. Each block is a state:", round + 1));
            return Some(blocks);
        }
        blocks = finer;
    }
    None
}

/// Says which state of `minimal` each block is.
fn write_final_blocks(dfa: &Dfa, minimal: &Dfa, blocks: &[Block], out: &mut Steps) {
    let images = images(&dfa.graph, &minimal.graph);
    for block in blocks.iter().take(MAX_ENTRIES) {
        let text = block_text(dfa, block);
        let block_images = block.iter().map(|&state| images[state as usize]);
        match block_images.filter(|&image| image != NONE).min() {
            Some(image) => out.item(format!("{} = {text}", shown_name(minimal, image))),
            None => out.item(format!("{text} is dead, so dropped")),
        }
    }
}

fn sink(graph: &Graph) -> u32 {
    graph.state_count() as u32
}

fn block_text(dfa: &Dfa, block: &[u32]) -> String {
    let name = |&state: &u32| if state == sink(&dfa.graph) { "∅".into() } else { shown_name(dfa, state) };
    set_text(block.iter().map(name))
}

/// A block for each key, in the order of their first states.
fn partition_by<K: Hash + Eq>(states: &[u32], key: impl Fn(u32) -> K) -> Vec<Block> {
    let mut blocks: HashMap<K, Block> = HashMap::new();
    for &state in states {
        blocks.entry(key(state)).or_default().push(state);
    }
    blocks.into_values().sorted_unstable().collect()
}

/// One round: two states of a block stay together if each symbol leads them to the same block.
fn refine(graph: &Graph, states: &[u32], blocks: &[Block]) -> Vec<Block> {
    let mut block_of = vec![usize::MAX; graph.state_count() + 1];
    for (index, block) in blocks.iter().enumerate() {
        for &state in block {
            block_of[state as usize] = index;
        }
    }
    let sink_block = block_of[sink(graph) as usize];

    partition_by(states, |state| {
        let row = if state == sink(graph) { &[] } else { graph.delta.row(state) };
        let edges = row.iter().map(|edge| (edge.label, block_of[edge.target as usize]));
        // An edge into the sink's block must look the same as a missing one.
        let edges = edges.filter(|&(_, block)| block != sink_block).collect_vec();
        (block_of[state as usize], edges)
    })
}

/// For each state of `graph` and then its sink, the state of `minimal` that the same words reach, or `NONE`.
fn images(graph: &Graph, minimal: &Graph) -> Vec<u32> {
    let mut images = vec![NONE; graph.state_count() + 1];
    images[graph.start as usize] = minimal.start;

    let mut todo = vec![graph.start];
    while let Some(state) = todo.pop() {
        for minimal_edge in minimal.delta.row(images[state as usize]) {
            let target = target_on(graph.delta.row(state), minimal_edge.label).unwrap_or(sink(graph));
            if target != sink(graph) && images[target as usize] == NONE {
                todo.push(target);
            }
            images[target as usize] = minimal_edge.target;
        }
    }
    images
}

//! Hopcroft's refinement over the edges that exist, so a partial DFA costs its own size.
//!
//! Invariant: only a block on the list of splitters can split another. When a block splits, its smaller
//! part gets the new number and joins the list, so a state is in a splitter O(log n) times.

use super::{DEAD, Partition};
use crate::automaton::{Graph, NONE};
use crate::limits::Limits;
use crate::machinery::prefetch::{AHEAD, prefetch};

/// `states[first..end]`, of which those before `unmarked` are marked.
#[derive(Clone, Copy, Default)]
struct Block {
    first: u32,
    unmarked: u32,
    end: u32,
}

#[derive(Clone, Copy)]
struct Place {
    block: u32,
    index: u32,
}

struct Refiner {
    states: Vec<u32>,
    places: Vec<Place>,
    blocks: Vec<Block>,
    touched: Vec<u32>,
    splitters: Vec<u32>,
}

#[inline(never)]
pub(super) fn refine(
    graph: &Graph,
    label_count: usize,
    guess: Partition,
    splitters: Vec<u32>,
    limits: &Limits,
) -> Partition {
    let mut refiner = Refiner::new(guess, splitters);
    let inverse = graph.delta.inverse(|source| refiner.may_split(source));
    let (mut sources_by_label, mut labels) = (vec![Vec::new(); label_count], Vec::new());
    while let Some(splitter) = refiner.splitters.pop() {
        let Block { first, end, .. } = refiner.blocks[splitter as usize];
        let members = &refiner.states[first as usize..end as usize];
        for (at, &state) in members.iter().enumerate() {
            inverse.prefetch_rows(&members[at..]);
            for edge in inverse.row(state) {
                let sources = &mut sources_by_label[edge.label as usize];
                if sources.is_empty() {
                    labels.push(edge.label);
                }
                sources.push(edge.target);
            }
        }
        for label in labels.drain(..) {
            let sources = &mut sources_by_label[label as usize];
            for (at, &source) in sources.iter().enumerate() {
                if let Some(&far) = sources.get(at + 2 * AHEAD) {
                    prefetch(&refiner.places, far as usize);
                    prefetch(&refiner.states, refiner.places[sources[at + AHEAD] as usize].index as usize);
                }
                refiner.mark(source);
            }
            sources.clear();
            refiner.split_marked();
        }
        limits.report("blocks", refiner.blocks.len());
    }
    let (mut numbers, mut next) = (vec![NONE; refiner.blocks.len()], DEAD + 1);
    numbers[DEAD as usize] = DEAD;
    let number = |place: &Place| {
        let number = &mut numbers[place.block as usize];
        if *number == NONE {
            (*number, next) = (next, next + 1);
        }
        *number
    };
    Partition { blocks: refiner.places.iter().map(number).collect(), block_count: refiner.blocks.len() }
}

impl Refiner {
    fn new(guess: Partition, splitters: Vec<u32>) -> Refiner {
        let mut blocks = vec![Block::default(); guess.block_count];
        guess.blocks.iter().for_each(|&block| blocks[block as usize].end += 1);
        blocks.iter_mut().fold(0, |first, block| {
            first + std::mem::replace(block, Block { first, unmarked: first, end: first }).end
        });
        let mut states = vec![0; guess.blocks.len()];
        let place = |(&block, state): (&u32, u32)| {
            let index = blocks[block as usize].end;
            blocks[block as usize].end += 1;
            states[index as usize] = state;
            Place { block, index }
        };
        let places = guess.blocks.iter().zip(0..).map(place).collect();
        Refiner { states, places, blocks, touched: Vec::new(), splitters }
    }

    fn may_split(&self, state: u32) -> bool {
        let block = self.places[state as usize].block;
        block != DEAD && self.blocks[block as usize].end - self.blocks[block as usize].first > 1
    }

    /// A state has one edge on a label, so it is never marked twice.
    #[inline]
    fn mark(&mut self, state: u32) {
        let Place { block: number, index } = self.places[state as usize];
        let block = &mut self.blocks[number as usize];
        if block.end - block.first == 1 {
            return;
        }
        if block.unmarked == block.first {
            self.touched.push(number);
        }
        let displaced = std::mem::replace(&mut self.states[block.unmarked as usize], state);
        self.states[index as usize] = displaced;
        self.places[displaced as usize].index = index;
        self.places[state as usize].index = block.unmarked;
        block.unmarked += 1;
    }

    fn split_marked(&mut self) {
        while let Some(number) = self.touched.pop() {
            let Block { first, unmarked, end } = self.blocks[number as usize];
            let marked = Block { first, unmarked: first, end: unmarked };
            let rest = Block { first: unmarked, unmarked, end };
            let (smaller, larger) =
                if unmarked - first <= end - unmarked { (marked, rest) } else { (rest, marked) };
            self.blocks[number as usize] = larger;
            if smaller.first < smaller.end {
                let new = self.blocks.len() as u32;
                for &state in &self.states[smaller.first as usize..smaller.end as usize] {
                    self.places[state as usize].block = new;
                }
                self.blocks.push(smaller);
                self.splitters.push(new);
            }
        }
    }
}

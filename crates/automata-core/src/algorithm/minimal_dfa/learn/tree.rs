//! The discrimination tree (Kearns and Vazirani, 1994), which sorts subsets by the words that they accept.
//!
//! An inner vertex has a word, a child for the subsets that reject it and a child for those that accept it.
//! The leaves are the hypothesis states. The tree is not balanced, and each level costs one intersection.

use super::word::{Word, accepts};
use crate::automaton::NONE;
use crate::base::bits::{BitMatrix, SparseBlock, add_all};

const ROOT: u32 = 0;

/// An inner vertex or a leaf. Both have the same fields, since an enum would be larger.
#[derive(Clone, Copy)]
struct Vertex {
    /// `NONE` at the root.
    parent: u32,
    depth: u32,
    /// The row of its word in `words`, or `NONE` in a leaf.
    word: u32,
    /// In an inner vertex, the rejecting child, which the accepting child follows. In a leaf, its hypothesis state.
    link: u32,
}

impl Vertex {
    fn leaf(parent: u32, depth: u32, hypothesis_state: u32) -> Vertex {
        Vertex { parent, depth, word: NONE, link: hypothesis_state }
    }

    fn is_leaf(self) -> bool {
        self.word == NONE
    }

    fn rejecting_child(self) -> u32 {
        self.link
    }
}

pub(super) struct DiscriminationTree {
    /// The root, and then the two children that each split made, in the order of the splits.
    vertices: Vec<Vertex>,
    /// The vertex of each hypothesis state.
    leaves: Vec<u32>,
    words: BitMatrix,
}

impl DiscriminationTree {
    /// A single leaf, the hypothesis state 0.
    pub(super) fn new(state_count: usize) -> DiscriminationTree {
        let root = Vertex::leaf(NONE, 0, 0);
        DiscriminationTree { vertices: vec![root], leaves: vec![ROOT], words: BitMatrix::new(0, state_count) }
    }

    pub(super) fn memory(&self) -> usize {
        self.words.memory() + size_of_val(&self.vertices[..])
    }

    fn vertex(&self, index: u32) -> Vertex {
        self.vertices[index as usize]
    }

    pub(super) fn depth(&self, hypothesis_state: u32) -> usize {
        self.vertex(self.leaves[hypothesis_state as usize]).depth as usize
    }

    /// The hypothesis state of `subset`.
    pub(super) fn sift(&self, subset: &[SparseBlock]) -> u32 {
        let mut vertex = self.vertex(ROOT);
        while !vertex.is_leaf() {
            let is_accepted = accepts(subset, self.words.row(vertex.word));
            vertex = self.vertices[vertex.rejecting_child() as usize + usize::from(is_accepted)];
        }
        vertex.link
    }

    /// Gives the subsets of `old` that accept `word` a new hypothesis state, and returns it. It is the next number.
    pub(super) fn split(&mut self, old: u32, word: &Word) -> u32 {
        let new = self.leaves.len() as u32;
        let parent = self.leaves[old as usize];
        let rejecting_child = self.vertices.len() as u32;

        let vertex = &mut self.vertices[parent as usize];
        vertex.word = self.words.push(word);
        vertex.link = rejecting_child;

        let depth = vertex.depth + 1;
        self.vertices.extend([Vertex::leaf(parent, depth, old), Vertex::leaf(parent, depth, new)]);
        self.leaves[old as usize] = rejecting_child;
        self.leaves.push(rejecting_child + 1);
        new
    }

    /// A word that just one of two different hypothesis states accepts: that of their lowest common ancestor.
    pub(super) fn separating_word(&self, one: u32, other: u32) -> &Word {
        let mut left = self.leaves[one as usize];
        let mut right = self.leaves[other as usize];
        while left != right {
            if self.vertex(left).depth > self.vertex(right).depth {
                left = self.vertex(left).parent;
            } else {
                right = self.vertex(right).parent;
            }
        }
        self.words.row(self.vertex(left).word)
    }

    /// The words that `hypothesis_state` rejects on its path, from the leaf up.
    pub(super) fn rejected_words(&self, hypothesis_state: u32) -> impl Iterator<Item = &Word> {
        let mut index = self.leaves[hypothesis_state as usize];
        std::iter::from_fn(move || {
            while index != ROOT {
                let child = index;
                index = self.vertex(child).parent;
                let parent = self.vertex(index);
                if parent.rejecting_child() == child {
                    return Some(self.words.row(parent.word));
                }
            }
            None
        })
    }

    /// For each hypothesis state, the states that accept one of its [rejected words](Self::rejected_words).
    /// None of its subsets has such a state.
    pub(super) fn forbidden_states(&self) -> BitMatrix {
        let mut forbidden = BitMatrix::new(self.leaves.len(), 64 * self.words.width());
        // The hypothesis state that each vertex was while it was a leaf.
        let mut state_at = vec![0; self.vertices.len()];

        // The splits are replayed in order, which takes one pass over the words. Split k made hypothesis state k.
        for (children, new) in self.vertices[1..].chunks_exact(2).zip(1..) {
            let parent = self.vertex(children[0].parent);
            let old = state_at[children[0].parent as usize];
            state_at[parent.rejecting_child() as usize] = old;
            state_at[parent.rejecting_child() as usize + 1] = new;

            forbidden.copy_row(old, new);
            add_all(forbidden.row_mut(old), self.words.row(parent.word));
        }
        forbidden
    }
}

//! A trie of expressions that have no operator but concatenation, such as `cat` and `[Cc]at`.

use hashbrown::HashMap;
use itertools::Itertools;

use crate::automaton::{CharSet, Delta, Edge, Graph, Meaning, Minterms, Nfa};
use crate::base::error::Limit;
use crate::base::limits::Limits;
use crate::base::memory::in_table;
use crate::regex::{Node, NodeId, Regex};

const ROOT: u32 = 0;

#[derive(Default)]
pub(super) struct Trie {
    labels: HashMap<CharSet, u32>,
    /// The target of a state on a label. Each state but the root is numbered as it is added here.
    children: HashMap<(u32, u32), u32>,
    accept_states: Vec<u32>,
    /// The list as a whole is to blame for a limit, so it is refused once, at its end.
    refusal: Option<Limit>,
}

impl Trie {
    /// Takes the part of `regex` at `root`, and says whether that has the form. Its size must have been checked.
    pub(super) fn try_add(&mut self, regex: &Regex, root: NodeId, limits: &Limits) -> bool {
        let mut leaves = Vec::new();
        let mut has_form = !regex.alphabet.has_multi_character_symbol();
        regex.for_each_in_postorder(root, |node| match node {
            Node::Symbols(leaf) => leaves.push(leaf),
            Node::Concat(..) => {}
            _ => has_form = false,
        });
        if !has_form {
            return false;
        }

        if self.refusal.is_some() {
            return true;
        }

        let mut state = ROOT;
        for leaf in leaves {
            let (new_label, new_state) = (self.labels.len() as u32, self.children.len() as u32 + 1);
            let label = *self.labels.entry(regex.leaf_chars(leaf)).or_insert(new_label);
            state = *self.children.entry((state, label)).or_insert(new_state);
        }
        self.accept_states.push(state);
        let count = self.children.len();
        self.refusal = limits.check_graph(count + 1, count, in_table::<((u32, u32), u32)>(count)).err();
        true
    }

    /// `None` if nothing was added.
    pub(super) fn finish(self, limits: &Limits) -> Result<Option<Nfa>, Limit> {
        self.refusal.map_or(Ok(()), Err)?;
        if self.accept_states.is_empty() {
            return Ok(None);
        }
        let mut accepting = vec![false; self.children.len() + 1];
        self.accept_states.iter().for_each(|&state| accepting[state as usize] = true);

        let edges =
            || self.children.iter().map(|(&(source, label), &target)| (source, Edge { label, target }));
        let rows = Delta::grouped(accepting.len(), edges).normalized();
        let sets = self.labels.iter().sorted_by_key(|&(_, label)| label);
        let meanings = sets.map(|(chars, _)| Meaning::Set { name: None, chars }).collect_vec();
        let (alphabet, delta) = Minterms::apply(&meanings, &rows, limits)?;
        Ok(Some(Nfa::with_generated_names(alphabet, Graph { start: ROOT, accepting, delta })))
    }
}

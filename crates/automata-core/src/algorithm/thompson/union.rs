//! One NFA for a list of expressions, on which a step does not cost more as the list grows.
//!
//! In the plain union of n patterns that are searched for, n loops on any text are active at every symbol. So patterns of
//! the form `x* p x*` share their loops, which are their *margins*. Words go into a trie, and what else begins or ends
//! alike is merged as bisimilar.

use itertools::Itertools;

use super::Sizes;
use super::trie::Trie;
use crate::algorithm::rewire::{concat, union};
use crate::automaton::{CharSet, Nfa};
use crate::base::error::Result;
use crate::base::limits::Limits;
use crate::machinery::contract::contract;
use crate::machinery::epsilon_free::EpsilonFreeNfa;
use crate::regex::{Node, NodeId, Regex};

/// Merging takes about as many rounds as the longest string that two patterns share has symbols.
const MAX_ROUNDS: usize = 128;

/// Gathers expressions, and gives an NFA for the words of any of them.
#[doc(hidden)]
#[derive(Default)]
pub struct ExpressionUnion {
    /// The characters of the shared loop, and its NFA.
    margin: Option<(CharSet, Nfa)>,
    between_margins: Alternatives,
    others: Alternatives,
}

impl ExpressionUnion {
    /// It fails if the NFA of `regex` meets a limit.
    pub fn add(&mut self, regex: &Regex, limits: &Limits) -> Result<()> {
        let sizes = Sizes::new(regex);
        if let Some((chars, margin, middle)) = split_at_margins(regex) {
            if self.margin.is_none() {
                self.margin = Some((chars.clone(), sizes.nfa(margin, limits)?));
            }
            if self.margin.as_ref().is_some_and(|(shared, _)| *shared == chars) {
                return self.between_margins.add(&sizes, middle, limits);
            }
        }
        self.others.add(&sizes, regex.root, limits)
    }

    /// The NFA. Its states have no meaning, and its alphabet may lack symbols that no word has.
    pub fn finish(mut self, limits: &Limits) -> Result<Nfa> {
        if let Some((_, margin)) = self.margin {
            let middle = self.between_margins.finish(limits)?;
            self.others.nfas.push(concat(&[&margin, &middle, &margin], limits)?);
        }
        self.others.finish(limits)
    }
}

/// The characters of `x`, the node of `x*` and that of `p`, if `regex` is `x* p x*` and has no assertion.
fn split_at_margins(regex: &Regex) -> Option<(CharSet, NodeId, NodeId)> {
    let Node::Concat(rest, after) = regex.node(regex.root) else { return None };
    let Node::Concat(before, middle) = regex.node(rest) else { return None };
    let Node::Star(repeated) = regex.node(before) else { return None };
    let Node::Symbols(leaf) = regex.node(repeated) else { return None };

    let is_plain = regex.assertions.is_empty() && !regex.alphabet.has_multi_character_symbol();
    (is_plain && regex.node(after) == regex.node(before)).then(|| (regex.leaf_chars(leaf), before, middle))
}

#[derive(Default)]
struct Alternatives {
    trie: Trie,
    nfas: Vec<Nfa>,
}

impl Alternatives {
    fn add(&mut self, sizes: &Sizes, root: NodeId, limits: &Limits) -> Result<()> {
        sizes.check(root, limits)?;
        if !self.trie.try_add(sizes.regex, root, limits) {
            self.nfas.push(sizes.nfa(root, limits)?);
        }
        Ok(())
    }

    fn finish(self, limits: &Limits) -> Result<Nfa> {
        let nfas = match self.nfas.into_iter().chain(self.trie.finish(limits)?).exactly_one() {
            Ok(only) => return Ok(only),
            Err(several) => several.collect_vec(),
        };
        let Nfa { alphabet, graph, .. } = union(&nfas.iter().collect_vec(), limits)?;
        drop(nfas);

        // To bisimulation, an ε-move that contraction leaves is an edge like any other.
        // Beginnings are merged first, since it is they that keep subsets small.
        let mut reversal = EpsilonFreeNfa::new(contract(&graph).into_owned()).reversed();
        reversal.merge_bisimilar_states(MAX_ROUNDS * reversal.size());
        Ok(Nfa::with_generated_names(alphabet, reversal.reversed().into_graph()))
    }
}

//! One NFA for a list of expressions, on which a step does not cost more as the list grows.
//!
//! In the plain union of n patterns that are searched for, n loops on any text are active at every symbol. So patterns of
//! the form `x* p x*` share their loops, and bisimilar states are merged, which makes a trie of a list of words.

use itertools::Itertools;

use super::{Sizes, thompson};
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
    between_margins: Vec<Nfa>,
    others: Vec<Nfa>,
}

impl ExpressionUnion {
    /// Fails as [`thompson`] does.
    pub fn add(&mut self, regex: &Regex, limits: &Limits) -> Result<()> {
        let shares_margin =
            |(chars, ..): &(CharSet, _, _)| self.margin.as_ref().is_none_or(|(shared, _)| shared == chars);
        let Some((chars, margin, middle)) = split_at_margins(regex).filter(shares_margin) else {
            self.others.push(thompson(regex, limits)?);
            return Ok(());
        };

        let sizes = Sizes::new(regex);
        let nfa_of = |root| {
            sizes.graph(root, limits).map(|graph| Nfa::with_generated_names(regex.alphabet.clone(), graph))
        };
        self.between_margins.push(nfa_of(middle)?);
        if self.margin.is_none() {
            self.margin = Some((chars, nfa_of(margin)?));
        }
        Ok(())
    }

    /// The NFA. Its states have no meaning.
    pub fn finish(mut self, limits: &Limits) -> Result<Nfa> {
        if let Some((_, margin)) = self.margin {
            let middle = merged_union(self.between_margins, Merge::Prefixes, limits)?;
            self.others.push(concat(&[&margin, &middle, &margin], limits)?);
        }
        merged_union(self.others, Merge::PrefixesAndSuffixes, limits)
    }
}

#[derive(PartialEq)]
enum Merge {
    Prefixes,
    /// That makes one of the loops that follow a match, if each pattern has its own.
    PrefixesAndSuffixes,
}

/// The characters of `x`, the node of `x*` and that of `p`, if `regex` is `x* p x*` and has no assertion.
fn split_at_margins(regex: &Regex) -> Option<(CharSet, NodeId, NodeId)> {
    let Node::Concat(rest, after) = regex.node(regex.root) else { return None };
    let Node::Concat(before, middle) = regex.node(rest) else { return None };
    let Node::Star(repeated) = regex.node(before) else { return None };
    let Node::Symbols(leaf) = regex.node(repeated) else { return None };

    let is_plain = regex.assertions.is_empty() && !regex.alphabet.has_multi_character_symbol();
    let chars = || regex.alphabet.chars(regex.leaf_labels[leaf as usize].iter().copied());
    (is_plain && regex.node(after) == regex.node(before)).then(|| (chars(), before, middle))
}

fn merged_union(nfas: Vec<Nfa>, merge: Merge, limits: &Limits) -> Result<Nfa> {
    let nfas = match nfas.into_iter().exactly_one() {
        Ok(only) => return Ok(only),
        Err(several) => several.collect_vec(),
    };
    let Nfa { alphabet, graph, .. } = union(&nfas.iter().collect_vec(), limits)?;
    drop(nfas);

    // To bisimulation, an ε-move that contraction leaves is an edge like any other.
    let mut reversal = EpsilonFreeNfa::new(contract(&graph).into_owned()).reversed();
    reversal.merge_forwards(MAX_ROUNDS * reversal.size());
    let mut nfa = reversal.reversed();
    if merge == Merge::PrefixesAndSuffixes {
        nfa.merge_forwards(MAX_ROUNDS * nfa.size());
    }
    Ok(Nfa::with_generated_names(alphabet, nfa.into_graph()))
}

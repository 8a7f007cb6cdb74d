//! A *factor* that each word of an automaton holds, found in linear time. It need not be the longest that there is.
//!
//! A *level* is the states that are equally far from accepting. A symbol gets at most one closer, so each word goes from
//! each level to the next. Where levels have no other way out, it does so with adjacent symbols.

use itertools::Itertools;

use crate::automaton::{EPSILON, Graph, NONE};

#[derive(Clone, Default)]
struct Level {
    /// The labels of the edges to the next level.
    labels: Vec<u32>,
    /// Whether some edge reads a symbol and gets no closer, or is an ε-move that leads further away.
    has_detour: bool,
}

/// The factor may be empty. `distances` has the fewest symbols that each state needs to accept, and `only_symbol` gives
/// the symbol of a label that has just one.
pub(super) fn required_factor<T>(
    graph: &Graph,
    distances: &[u32],
    only_symbol: impl Fn(u32) -> Option<T>,
) -> Vec<T> {
    let length = distances[graph.start as usize];
    let mut levels = vec![Level::default(); if length == NONE { 0 } else { length as usize }];
    for (source, edge) in graph.delta.iter() {
        let (from, to) = (distances[source as usize], distances[edge.target as usize]);
        let Some(level) = from.checked_sub(1).and_then(|index| levels.get_mut(index as usize)) else {
            continue;
        };
        if to < from {
            level.labels.push(edge.label);
        } else if to > from || edge.label != EPSILON {
            level.has_detour = true;
        }
    }

    let mut factors = vec![Vec::new()];
    for level in levels.iter().rev() {
        let symbol = level.labels.iter().all_equal_value().ok().and_then(|&label| only_symbol(label));
        match (factors.last_mut(), symbol) {
            (Some(factor), Some(symbol)) if !level.has_detour => factor.push(symbol),
            (_, symbol) => factors.push(Vec::from_iter(symbol)),
        }
    }
    factors.into_iter().max_by_key(Vec::len).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithm::inspect::distances_to_accept;
    use crate::algorithm::thompson;
    use crate::base::limits::Limits;
    use crate::regex::{Regex, Syntax};

    #[test]
    fn the_factor_stops_at_each_choice_and_loop() {
        let limits = Limits::default();
        for (pattern, wanted) in [
            ("abc", "abc"),
            ("a*bcd(a|b)c", "bcd"),
            ("abc*dab", "dab"),
            ("ab(cd)?abc", "abc"),
            ("a|b", ""),
            ("a*", ""),
        ] {
            let nfa =
                thompson(&Regex::parse(pattern, Syntax::Infix, None, &limits).unwrap(), &limits).unwrap();
            let factor =
                required_factor(&nfa.graph, &distances_to_accept(&nfa.graph), |label| nfa.label_text(label));
            assert_eq!(factor.concat(), wanted, "{pattern}");
        }
    }
}

//! State elimination as it is done by hand: on the input, in an order that is given, and with no rewriting.

use itertools::Itertools;

use super::candidates::{Candidate, Origin};
use super::class_sets::ClassSets;
use super::gnfa::{Cutoff, Gnfa};
use super::measure::Measure;
use super::safety::Safety;
use super::search::{Plan, max_size};
use super::subautomata::Subautomaton;
use super::term::Terms;
use super::{Solution, steps};
use crate::automaton::{Nfa, StateId};
use crate::base::budget::Stop;
use crate::base::error::{Error, Limit, Result};
use crate::base::limits::Limits;
use crate::base::quoting::quoted;
use crate::machinery::symbol_classes::SymbolClasses;
use crate::machinery::trim::{restrict, useful};
use crate::regex::{Regex, Style};

const UNSAFE_WARNING: &str = "in this order a repeat may read a text in two ways, so a backtracking engine may take \
    exponential time on this pattern";

/// The expression that comes of eliminating the states `first`, in that order, and then the others as `nfa` lists them.
///
/// Nothing is simplified, but for a needless ε or ∅. So unless `nfa` is a DFA, a pattern may be unsafe to run, and
/// [`Regex::write`] then warns. A `style` for a search, for the longest word or for linear time is an error.
///
/// ```
/// use automata_core::{Nfa, algorithm::eliminate_in_order, regex::Syntax};
///
/// let nfa: Nfa = "p q\na b\np\np\np a q\nq b p\n".parse()?;
/// let regex = eliminate_in_order(&nfa, &[nfa.start()], Syntax::Textbook.into(), &Default::default())?;
/// assert_eq!(regex.to_string(), "ε+a(ba)*b");
/// # Ok::<(), automata_core::Error>(())
/// ```
pub fn eliminate_in_order(nfa: &Nfa, first: &[StateId], style: Style, limits: &Limits) -> Result<Regex> {
    let Solution { terms, plan, .. } = solve_in_order(nfa, first, style, limits)?;
    Ok(plan.to_regex(&terms).displayed_in(style))
}

pub(crate) fn solve_in_order(
    nfa: &Nfa,
    first: &[StateId],
    style: Style,
    limits: &Limits,
) -> Result<Solution> {
    style.check()?;
    if style.is_search || style.is_longest_first || style.is_linear {
        let message =
            "a pattern for a search, for the longest word or for linear time needs an order of its own";
        return Err(Error::Invalid(message.into()));
    }
    if let Some(&state) = first.iter().duplicates().next() {
        return Err(Error::Invalid(format!(
            "the state {} is to be eliminated twice",
            quoted(&nfa.state_name(state))
        )));
    }

    // Without the useless states, all that is on an edge will be in the result, so one that is too long shows early.
    let (trimmed, input_states) = restrict(&nfa.graph, &useful(&nfa.graph));
    let (classes, graph) = SymbolClasses::compress(&trimmed, nfa.alphabet.len());
    let candidate = Candidate::new(Origin::Input, graph.into_owned());
    let chosen = first.iter().filter_map(|state| input_states.binary_search(&state.0).ok());
    let order = chosen.map(|index| index as u32).chain(candidate.graph.states()).unique().collect_vec();

    let measure = if style.syntax.has_classes() { Measure::Text(style) } else { Measure::Symbols };
    let mut terms = Terms::new(ClassSets::new(&nfa.alphabet, classes, measure.class_writers()));
    terms.applies_rules = false;

    limits.check_memory(Gnfa::memory_for(order.len(), candidate.graph.edge_count()))?;
    let whole = Subautomaton::whole(&candidate.graph);
    let mut gnfa = Gnfa::new(&candidate.graph, &whole, &mut terms);
    let max_size = max_size(&candidate.graph, None, limits);
    // Paths of ε-moves add nothing to the size, and may take cubic time.
    let last_step = terms.steps.saturating_add(max_size.saturating_mul(steps::IN_ORDER_PER_SIZE));
    for (count, &state) in order.iter().enumerate() {
        gnfa.try_eliminate(state, Cutoff { max_size, last_step, limits }, &mut terms).map_err(|stop| {
            match stop {
                Stop::Limit(limit) => limit,
                Stop::OverBudget => Limit::Length(limits.max_length),
            }
        })?;
        limits.report("states eliminated", count)?;
    }

    let result = gnfa.result();
    if terms.length(result) > limits.max_length {
        return Err(Limit::Length(limits.max_length).into());
    }
    let is_safe = candidate.is_unambiguous || Safety::of(style).holds_for(&terms, result, limits);
    limits.check_canceled()?;
    let caveat = (!is_safe).then(|| UNSAFE_WARNING.into());
    let plan = Plan { candidate, orders: vec![(whole, order)], result, is_safe, caveat };
    Ok(Solution { terms, plan, input_states })
}

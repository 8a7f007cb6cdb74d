//! Each state eliminated: the plan that gave the result, carried out again.

use itertools::Itertools;

use super::steps::{Expression, Level, Steps};
use super::{MAX_ENTRIES, MAX_STEPS, states_text};
use crate::algorithm::eliminate::{
    EMPTY_TERM, Gnfa, Origin, Plan, Solution, Subautomaton, Term, Terms, improved_by_following, solve,
    solve_in_order,
};
use crate::algorithm::{Effort, eliminate_in_order, eliminate_in_style};
use crate::automaton::{Nfa, StateId};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::base::message::Remedy;
use crate::format::shared::picture::shown_name;
use crate::regex::{Regex, Style, Syntax};

/// A longer expression is shown by its length alone.
const MAX_SHOWN_LENGTH: u64 = 200;

/// How the order of elimination is chosen.
#[doc(hidden)]
#[derive(Clone, Copy)]
pub enum Order<'a> {
    Searched(Effort),
    /// These states first.
    Given(&'a [StateId]),
}

impl Order<'_> {
    /// The expression that [`elimination_steps`] gives, without the steps.
    pub fn eliminate(self, nfa: &Nfa, style: Style, limits: &Limits) -> Result<Regex> {
        match self {
            Order::Searched(effort) => eliminate_in_style(nfa, style, effort, limits),
            Order::Given(first) => eliminate_in_order(nfa, first, style, limits),
        }
    }
}

/// A `style` for a search or for the longest word is an error.
#[doc(hidden)]
pub fn elimination_steps(nfa: &Nfa, style: Style, order: Order, limits: &Limits) -> Result<(Steps, Regex)> {
    style.check()?;
    if style.is_search || style.is_longest_first {
        return Err(Error::Invalid("only the steps to a pattern for whole words can be shown".into()));
    }
    let Solution { terms, plan, input_states } = match order {
        Order::Searched(effort) => solve(nfa, style, effort, limits)?,
        Order::Given(first) => solve_in_order(nfa, first, style, limits)?,
    };
    let mut replay = Replay { nfa, input_states: &input_states, plan: &plan, terms, style };

    let mut out = Steps::default();
    replay.write_introduction(&mut out);
    replay.write_steps(&mut out)?;
    replay.write_term(Level::Sentence, "Result:".into(), plan.result, &mut out)?;
    let followed = match order {
        Order::Searched(effort) => improved_by_following(&replay.terms, &plan, nfa, style, effort, limits)?,
        Order::Given(_) => None,
    };
    if followed.is_some() {
        out.sentence(
            "The language is finite, and following the paths of its minimal DFA gives a better expression.",
        );
    }
    Ok((out, followed.unwrap_or_else(|| plan.to_regex(&replay.terms)).displayed_in(style)))
}

struct Replay<'a> {
    nfa: &'a Nfa,
    /// The useful states of `nfa`, in increasing order.
    input_states: &'a [u32],
    plan: &'a Plan,
    terms: Terms,
    style: Style,
}

impl Replay<'_> {
    /// Says which automaton the steps are about.
    fn write_introduction(&self, out: &mut Steps) {
        let origin = self.plan.candidate.origin;
        let automaton = match origin {
            Origin::Input => "the input",
            Origin::MinimalDfa => "the minimal DFA",
            Origin::ReversedDfa => "the reversal of the minimal DFA of the reversed language",
            Origin::Reduced => "the input with states that act alike merged",
            Origin::DeterministicCycles => "an NFA whose cycles are made deterministic",
            Origin::Residual | Origin::MinimalFactors => "an NFA read off the minimal DFA",
        };
        out.sentence(format!("State elimination on {automaton}, with a new (start) and a new (end)."));

        if origin != Origin::Input {
            out.sentence(Remedy::LeastEffort.within(if self.style.syntax.has_classes() {
                "It gives a shorter or safer pattern than the input; {} keeps to the input where that is safe to run."
            } else {
                "It gives a shorter expression than the input; {} keeps to the input."
            }));
        } else if self.input_states.len() < self.nfa.states().len() {
            let is_useless = |state: &u32| self.input_states.binary_search(state).is_err();
            let useless = self.nfa.graph.states().filter(is_useless).collect_vec();
            out.sentence(format!("On no accepting path, so dropped: {}", states_text(self.nfa, &useless)));
        }

        let count = self.plan.orders.len();
        if count > 1 {
            out.sentence(format!("Every accepting path goes through {count} parts in turn, so their expressions are concatenated."));
        }
    }

    fn write_steps(&mut self, out: &mut Steps) -> Result<()> {
        let plan = self.plan;
        let mut steps_left = MAX_STEPS;
        for (subautomaton, order) in &plan.orders {
            let shown = order.len().min(steps_left);
            self.write_subautomaton(subautomaton, &order[..shown], out)?;
            steps_left -= shown;

            if shown < order.len() {
                let state_count = plan.candidate.graph.state_count();
                out.sentence(format!(
                    "The steps were cut short: {MAX_STEPS} of {state_count} states are shown."
                ));
                break;
            }
        }
        Ok(())
    }

    /// Writes the edges that it starts with, and then those that each elimination in `order` changes.
    fn write_subautomaton(
        &mut self,
        subautomaton: &Subautomaton,
        order: &[u32],
        out: &mut Steps,
    ) -> Result<()> {
        let mut gnfa = Gnfa::new(&self.plan.candidate.graph, subautomaton, &mut self.terms);

        out.sentence("Edges:");
        let sources = [gnfa.start()].into_iter().chain(gnfa.inner_states());
        let pairs = sources.flat_map(|source| {
            let targets_and_itself = gnfa.targets(source).merge([source]);
            targets_and_itself.map(move |target| (source, target))
        });
        self.write_edges(subautomaton, &gnfa, pairs, out)?;

        for &state in order {
            out.sentence(format!("Eliminate {}:", self.state_name(subautomaton, &gnfa, state)));
            // One more pair than is shown tells whether the list is cut short.
            let changed = gnfa.sources(state).cartesian_product(gnfa.targets(state));
            let changed = changed.take(MAX_ENTRIES + 1).collect_vec();
            gnfa.eliminate(state, &mut self.terms);
            self.write_edges(subautomaton, &gnfa, changed.into_iter(), out)?;
        }
        Ok(())
    }

    /// Writes a line for each of the pairs of a source and a target that has an edge.
    fn write_edges(
        &self,
        subautomaton: &Subautomaton,
        gnfa: &Gnfa,
        pairs: impl Iterator<Item = (u32, u32)>,
        out: &mut Steps,
    ) -> Result<()> {
        let name = |state| self.state_name(subautomaton, gnfa, state);
        let mut edges = pairs.filter(|&(source, target)| gnfa.term(source, target) != EMPTY_TERM);
        for (source, target) in edges.by_ref().take(MAX_ENTRIES) {
            let edge = format!("{} → {}:", name(source), name(target));
            self.write_term(Level::Item, edge, gnfa.term(source, target), out)?;
        }
        if edges.next().is_some() {
            out.item("... (cut short)");
        }
        Ok(())
    }

    /// The name of a state of `gnfa`, which was made from `subautomaton`.
    fn state_name(&self, subautomaton: &Subautomaton, gnfa: &Gnfa, state: u32) -> String {
        if state == gnfa.start() {
            return "(start)".into();
        }
        if state == gnfa.end() {
            return "(end)".into();
        }
        let in_candidate = subautomaton.states[state as usize];
        match self.plan.candidate.origin {
            Origin::Input => shown_name(self.nfa, self.input_states[in_candidate as usize]),
            _ => format!("p{}", in_candidate + 1),
        }
    }

    fn write_term(&self, level: Level, label: String, term: Term, out: &mut Steps) -> Result<()> {
        let length = self.terms.length(term);
        if length > MAX_SHOWN_LENGTH {
            out.line(level, format!("{label} ... (cut short: {length} symbols)").into(), None);
            return Ok(());
        }
        let regex = self.terms.to_regex(term);
        let text = regex.write(self.style, &Limits::default())?.text;
        let formula = (!self.style.syntax.has_classes())
            .then(|| regex.to_text(Syntax::Latex, &Limits::default()))
            .transpose()?;
        out.line(level, label.into(), Some(Expression { text, formula }));
        Ok(())
    }
}

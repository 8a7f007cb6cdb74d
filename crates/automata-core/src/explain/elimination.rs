//! Each state eliminated: the winning plan of the search, carried out again.

use itertools::Itertools;

use super::{MAX_ENTRIES, MAX_STEPS, states_text};
use crate::algorithm::Effort;
use crate::algorithm::eliminate::{
    EMPTY_TERM, Gnfa, Origin, Plan, Solution, Subautomaton, Term, Terms, improved_by_following, solve,
};
use crate::automaton::Nfa;
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::base::message::{Message, Remedy};
use crate::format::shared::picture::shown_name;
use crate::regex::{Regex, Style};

/// A longer expression is shown by its length alone.
const MAX_SHOWN_LENGTH: u64 = 200;

/// A `style` for a search or for the longest word is an error.
#[doc(hidden)]
pub fn elimination_steps(
    nfa: &Nfa,
    style: Style,
    effort: Effort,
    limits: &Limits,
) -> Result<(Message, Regex)> {
    style.check()?;
    if style.is_search || style.is_longest_first {
        return Err(Error::Invalid("only the steps to a pattern for whole words can be shown".into()));
    }
    let Solution { terms, plan, input_states } = solve(nfa, style, effort, limits)?;
    let mut replay = Replay { nfa, input_states: &input_states, plan: &plan, terms, style };

    let mut out = Message::default();
    replay.write_introduction(&mut out);
    replay.write_steps(&mut out)?;
    writeln!(out, "Result: {}", replay.term_text(plan.result)?);
    let followed = improved_by_following(&replay.terms, &plan, nfa, style, effort, limits)?;
    if followed.is_some() {
        writeln!(
            out,
            "The language is finite, and following the paths of its minimal DFA gives a better expression."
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
    fn write_introduction(&self, out: &mut Message) {
        let origin = self.plan.candidate.origin;
        let automaton = match origin {
            Origin::Input => "the input",
            Origin::MinimalDfa => "the minimal DFA",
            Origin::ReversedDfa => "the reversal of the minimal DFA of the reversed language",
            Origin::Reduced => "the input with states that act alike merged",
            Origin::DeterministicCycles => "an NFA whose cycles are made deterministic",
            Origin::Residual | Origin::MinimalFactors => "an NFA read off the minimal DFA",
        };
        writeln!(out, "State elimination on {automaton}, with a new (start) and a new (end).");

        if origin != Origin::Input {
            out.append(Remedy::LeastEffort.within(if self.style.syntax.has_classes() {
                "It gives a shorter or safer pattern than the input; {} keeps to the input where that is safe to run.\n"
            } else {
                "It gives a shorter expression than the input; {} keeps to the input.\n"
            }));
        } else if self.input_states.len() < self.nfa.states().len() {
            let is_useless = |state: &u32| self.input_states.binary_search(state).is_err();
            let useless = self.nfa.graph.states().filter(is_useless).collect_vec();
            writeln!(out, "On no accepting path, so dropped: {}", states_text(self.nfa, &useless));
        }

        let count = self.plan.orders.len();
        if count > 1 {
            writeln!(
                out,
                "Every accepting path goes through {count} parts in turn, so their expressions are concatenated."
            );
        }
    }

    fn write_steps(&mut self, out: &mut Message) -> Result<()> {
        let plan = self.plan;
        let mut steps_left = MAX_STEPS;
        for (subautomaton, order) in &plan.orders {
            let shown = order.len().min(steps_left);
            self.write_subautomaton(subautomaton, &order[..shown], out)?;
            steps_left -= shown;

            if shown < order.len() {
                let state_count = plan.candidate.graph.state_count();
                writeln!(out, "The steps were cut short: {MAX_STEPS} of {state_count} states are shown.");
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
        out: &mut Message,
    ) -> Result<()> {
        let mut gnfa = Gnfa::new(&self.plan.candidate.graph, subautomaton, &mut self.terms);

        writeln!(out, "Edges:");
        let sources = [gnfa.start()].into_iter().chain(gnfa.inner_states());
        let pairs = sources.flat_map(|source| {
            let targets_and_itself = gnfa.targets(source).merge([source]);
            targets_and_itself.map(move |target| (source, target))
        });
        self.write_edges(subautomaton, &gnfa, pairs, out)?;

        for &state in order {
            writeln!(out, "Eliminate {}:", self.state_name(subautomaton, &gnfa, state));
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
        out: &mut Message,
    ) -> Result<()> {
        let name = |state| self.state_name(subautomaton, gnfa, state);
        let mut edges = pairs.filter(|&(source, target)| gnfa.term(source, target) != EMPTY_TERM);
        for (source, target) in edges.by_ref().take(MAX_ENTRIES) {
            let expression = self.term_text(gnfa.term(source, target))?;
            writeln!(out, "  {} → {}: {expression}", name(source), name(target));
        }
        if edges.next().is_some() {
            writeln!(out, "  ... (cut short)");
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

    fn term_text(&self, term: Term) -> Result<String> {
        let length = self.terms.length(term);
        if length > MAX_SHOWN_LENGTH {
            return Ok(format!("... (cut short: {length} symbols)"));
        }
        Ok(self.terms.to_regex(term).write(self.style, &Limits::default())?.text)
    }
}

//! The table of the subset construction.
//!
//! The DFA does not keep its subsets, so they are found again by running the NFA alongside it.

use hashbrown::HashMap;
use itertools::Itertools;

use super::steps::Steps;
use super::{MAX_ENTRIES, MAX_STEPS, states_text};
use crate::algorithm::DeterminizeOptions;
use crate::automaton::{Dfa, Nfa, target_on};
use crate::base::message::Remedy;
use crate::format::list::marks;
use crate::format::shared::picture::{shown_label, shown_name};
use crate::machinery::state_set::StateSet;

#[doc(hidden)]
pub fn subset_steps(nfa: &Nfa, dfa: &Dfa, options: DeterminizeOptions) -> Steps {
    let mut reached = StateSet::new(nfa.graph.state_count());
    reached.assign([nfa.graph.start]);
    reached.close(&nfa.graph);
    let start_subset = sorted(&reached);
    let (start, closure) = (shown_name(nfa, nfa.graph.start), states_text(nfa, &start_subset));
    let mut out = Steps::default();
    out.sentence(format!("Subset construction. The start is the ε-closure of {start}: {closure}."));

    let mut subsets = HashMap::<_, _>::from([(dfa.graph.start, start_subset)]);
    if options.all_subsets {
        // The states are then the power set in order, and a partial DFA leaves out the empty set.
        let in_order = nfa.graph.states().powerset().skip(usize::from(options.partial));
        subsets.extend((0..).zip(in_order.take(MAX_STEPS)));
    }

    let mut table = Table { nfa, dfa, options, subsets, reached, shows_merged_subset: false };
    let mut rows = vec![table.heading()];
    rows.extend(dfa.graph.states().take(MAX_STEPS).map_while(|state| table.row(state)));
    let shown_states = rows.len() - 1;
    out.table(rows, 2);
    table.write_footnotes(shown_states, &mut out);
    out
}

fn sorted(states: &StateSet) -> Vec<u32> {
    states.members().iter().copied().sorted_unstable().collect()
}

struct Table<'a> {
    nfa: &'a Nfa,
    dfa: &'a Dfa,
    options: DeterminizeOptions,
    /// For each DFA state met so far, the subset by which it was first reached.
    subsets: HashMap<u32, Vec<u32>>,
    /// Scratch space for one step of the NFA.
    reached: StateSet,
    /// Whether some cell leads to a DFA state by another subset than its first.
    shows_merged_subset: bool,
}

impl Table<'_> {
    fn symbol_count(&self) -> u32 {
        self.nfa.alphabet.len() as u32
    }

    fn shown_symbol_count(&self) -> u32 {
        self.symbol_count().min(MAX_ENTRIES as u32)
    }

    fn heading(&self) -> Vec<String> {
        let mut heading = ["", "DFA state", "subset"].map(String::from).to_vec();
        heading.extend((0..self.shown_symbol_count()).map(|label| shown_label(self.nfa, label)));
        heading
    }

    /// `None` if no earlier row has led to `state`.
    fn row(&mut self, state: u32) -> Option<Vec<String>> {
        let subset = self.subsets.get(&state)?.clone();
        let edges = self.dfa.graph.delta.row(state);

        let mut row = vec![
            marks(self.dfa, state).join(" "),
            shown_name(self.dfa, state),
            states_text(self.nfa, &subset),
        ];
        for label in 0..self.shown_symbol_count() {
            row.push(self.cell(&subset, label, target_on(edges, label)));
        }

        // A symbol without a column may still be the first to reach a state that has a row.
        for label in self.shown_symbol_count()..self.symbol_count() {
            if let Some(target) = target_on(edges, label)
                && (target as usize) < MAX_STEPS
                && !self.subsets.contains_key(&target)
            {
                let reached = self.step(&subset, label);
                self.subsets.insert(target, reached);
            }
        }
        Some(row)
    }

    /// Shows where `label` leads from `subset`. In the DFA it leads to `target`.
    fn cell(&mut self, subset: &[u32], label: u32, target: Option<u32>) -> String {
        let reached = self.step(subset, label);
        let is_exact = match target {
            Some(target) => *self.subsets.entry(target).or_insert_with(|| reached.clone()) == reached,
            None => reached.is_empty(),
        };
        self.shows_merged_subset |= !is_exact;

        let name = match target {
            // Such a name already shows the subset.
            Some(target) if self.options.subset_names => return shown_name(self.dfa, target),
            Some(target) => shown_name(self.dfa, target),
            None => "none".into(),
        };
        let relation = if is_exact { '=' } else { '≈' };
        format!("{} {relation} {name}", states_text(self.nfa, &reached))
    }

    fn step(&mut self, subset: &[u32], label: u32) -> Vec<u32> {
        self.reached.assign_step(&self.nfa.graph, subset, label);
        sorted(&self.reached)
    }

    fn write_footnotes(&self, shown_states: usize, out: &mut Steps) {
        if self.shows_merged_subset {
            let note =
                "≈: the same but for states that neither read a symbol nor accept; {} keeps them apart.";
            out.sentence(Remedy::NameSubsets.within(note));
        }

        let states = self.dfa.states().len();
        let symbols = self.symbol_count();
        let shown_symbols = self.shown_symbol_count();
        if shown_states < states || shown_symbols < symbols {
            out.sentence(format!("The steps were cut short: {shown_states} of {states} states and {shown_symbols} of {symbols} symbols are shown."));
        }
    }
}

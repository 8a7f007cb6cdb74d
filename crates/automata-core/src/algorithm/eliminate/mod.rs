//! From an automaton to a short expression, by state elimination (Brzozowski and McCluskey, 1963).
//!
//! The length of the result depends on the automaton that one starts from and on the order in which its
//! states go, so both are searched. Budgets are counted in `steps` of work and not in time, so the result
//! is the same on every machine. Below, B(n) is the budget of an [`Effort`] for an automaton of n states.
//!
//! # 1. Build the candidates (`candidates`)
//!
//! A candidate is an automaton for the input's language. Effort 0 has the first alone. One that equals an
//! earlier one is left out, and so is one that passes its budget.
//!
//! | Candidate | Budget |
//! | --- | --- |
//! | the input, trimmed | none |
//! | its minimal DFA | about the input's states, or 1,024 if that is more (4,096 if measured as text) |
//! | the reversal of the minimal DFA of the reversed language | likewise |
//! | the input with bisimilar states merged | 2,000,000 visits to states and edges, in each direction |
//! | up to 8 pruned residual NFAs of each of the two DFAs | B(the input's states) / 8 steps for each DFA |
//! | if measured as text, the simplified residual NFA of each DFA | a DFA of 4,096 states |
//! | for a search, the minimal factors between two loops on every character | as for the minimal DFA |
//!
//! # 2. Give each candidate a greedy pass (`search`)
//!
//! A greedy pass always eliminates the state that adds least. The candidates go from the smallest to the
//! largest, by states plus edges; one of more than 5,000 states is skipped unless it is the smallest. Only
//! the caller's limits apply until there is a result. From then on a pass gets 20,000 steps an edge, and is
//! given up once its terms are about 4 times the size of the best result.
//!
//! # 3. Search for better orders (`search`, `beam`)
//!
//! From effort 1 on, the candidates that finished, if they have at most 5,000 states, get rounds of beam
//! search with widths 1, 3, 9 and so on. In a round, those with the smallest results go first. All rounds
//! share B(the states of the best candidate so far) steps. A candidate drops out when its results lag too far
//! behind the best, or when a wider beam would try nothing new.
//!
//! The shortest result of any pass wins. `measure` says what "shortest" means, and [`solve`] picks the measure.
//!
//! For an engine, it is the shortest that passes the test in `safety`. Where the best of the greedy passes fails
//! it, `safer_candidates` get a greedy pass too, at any effort.
//!
//! `longest_first` is another way to an expression, with no search, for a finite language. Each of the two ways is
//! tried where the other is asked for and may do badly. `in_order` is one pass in an order that is given.
//!
//! # What a pass is made of
//!
//! | Module | Job |
//! | --- | --- |
//! | `subautomata` | cuts a candidate into subautomata in series, which are eliminated one by one |
//! | `gnfa` | the generalized NFA, whose edges carry terms; eliminating a state; the greedy order |
//! | `term`, `class_sets` | the expressions under construction, and the symbols in them |
//! | `rules`, `inclusion` | the rewrites that shorten terms as they are built |

mod beam;
mod candidates;
mod class_sets;
mod effort;
mod gnfa;
mod in_order;
mod inclusion;
mod longest_first;
mod measure;
mod minimal_factors;
mod open_ends;
mod residual;
mod rules;
mod safer_candidates;
mod safety;
mod search;
mod steps;
mod subautomata;
mod term;

pub(crate) use candidates::Origin;
pub use effort::Effort;
pub(crate) use gnfa::Gnfa;
pub use in_order::eliminate_in_order;
pub(crate) use in_order::solve_in_order;
pub(crate) use search::Plan;
pub(crate) use subautomata::Subautomaton;
pub(crate) use term::{EMPTY_TERM, Term, Terms};

use std::cmp::min_by_key;

use candidates::Candidate;
use class_sets::ClassSets;
use longest_first::follow_minimal_dfa;
use measure::Measure;
use open_ends::{has_every_character, with_open_ends};
use safer_candidates::SaferCandidates;
use safety::Safety;
use search::{MAX_SEARCHED_STATES, Search};

use super::inspect::is_finite;
use crate::automaton::Nfa;
use crate::base::budget::{Budget, unbudgeted};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::machinery::symbol_classes::SymbolClasses;
use crate::machinery::trim::{restrict, useful};
use crate::regex::{ClassWriter, Regex, Style, Syntax, takes_longest_match};

/// The memory of all candidates, for each state and each edge of the input. Several are about as large as it.
const CANDIDATE_BYTES: usize = 64;

/// Pruning residual NFAs may take the effort's budget divided by this, for each of the two DFAs.
const PRUNING_BUDGET_DIVISOR: u64 = 8;

/// Infix text of up to this many characters is not worth a second search.
const SHORT_INFIX_LENGTH: u64 = 32;

/// From this length on, with counted repeats written out, the search's result is compared with `longest_first`'s.
const LONG_PATTERN_LENGTH: u64 = 1000;

/// An expression for the language of `nfa`, over its alphabet, that is short as [`Regex::write`] gives it in `style`.
///
/// In infix and the dialects, no repeat reads one text in two ways, unless that method warns of it.
///
/// ```
/// use automata_core::algorithm::{Effort, eliminate_in_style};
/// use automata_core::{Nfa, regex::{Style, Syntax}};
///
/// let nfa = Nfa::from_regex("go|goal|goat", Syntax::Js)?;
/// let style = Style::from(Syntax::Js).longest_first();
/// assert_eq!(eliminate_in_style(&nfa, style, Effort::default(), &Default::default())?.to_string(), "go(a[lt])?");
/// # Ok::<(), automata_core::Error>(())
/// ```
pub fn eliminate_in_style(nfa: &Nfa, style: Style, effort: Effort, limits: &Limits) -> Result<Regex> {
    style.check()?;
    if style.is_longest_first {
        return longest_first(nfa, Style { is_longest_first: false, ..style }, effort, limits);
    }
    let Solution { mut terms, plan, .. } = solve(nfa, style, effort, limits)?;
    let root = if style.is_search {
        with_open_ends(plan.result, nfa, style.is_linear, &mut terms, limits)
    } else {
        plan.result
    };
    let plan = Plan { result: root, ..plan };
    let followed = improved_by_following(&terms, &plan, nfa, style, effort, limits)?;
    Ok(followed.unwrap_or_else(|| plan.to_regex(&terms)).displayed_in(style))
}

fn longest_first(nfa: &Nfa, style: Style, effort: Effort, limits: &Limits) -> Result<Regex> {
    if !is_finite(nfa) {
        let message =
            "the language is infinite, and only a finite one can be written to take the longest word";
        return Err(Error::Invalid(message.into()));
    }

    let followed = unbudgeted(|budget| follow_minimal_dfa(nfa, style, budget, limits));
    // Following the DFA unrolls a count within a count, as in `a{1,9}(-a{1,9}){0,9}`, which the search keeps.
    let searched = (nfa.graph.state_count() <= MAX_SEARCHED_STATES)
        .then(|| solve(nfa, style, effort, limits).ok())
        .flatten()
        .map(|Solution { terms, plan, .. }| terms.to_regex(plan.result))
        .filter(|searched| takes_longest_match(searched, style.syntax));
    limits.check_canceled()?;

    let best = match (followed, searched) {
        (Ok(followed), Some(searched)) => {
            let writers = ClassWriter::all(style);
            min_by_key(followed, searched, |regex| cost(regex, &writers, style, limits))
        }
        (Err(_), Some(searched)) => searched,
        (followed, None) => followed?,
    };
    Ok(best.displayed_in(style))
}

/// The expression that follows the minimal DFA, if the search has `found` a long one for a dialect, and that is better.
///
/// The search weighs a counted repeat by all its copies, so it misses a form with many, such as `a.{9}|b(a.{8}|b…)`.
pub(crate) fn improved_by_following(
    terms: &Terms,
    found: &Plan,
    nfa: &Nfa,
    style: Style,
    effort: Effort,
    limits: &Limits,
) -> Result<Option<Regex>> {
    let is_long = style.syntax.is_dialect() && terms.length(found.result) > LONG_PATTERN_LENGTH;
    if !is_long || effort.is_single_pass() || nfa.graph.state_count() > MAX_SEARCHED_STATES || !is_finite(nfa)
    {
        return Ok(None);
    }
    let followed = follow_minimal_dfa(nfa, style, Budget::of_states(MAX_SEARCHED_STATES), limits).ok();
    limits.check_canceled()?;

    let cost = |regex: &Regex| cost(regex, &terms.class_sets.writers, style, limits);
    Ok(followed.filter(|followed| cost(followed) < cost(&found.to_regex(terms))))
}

/// A pattern that suits its engine costs less than one that does not, and then a shorter one does.
fn cost(regex: &Regex, writers: &[ClassWriter], style: Style, limits: &Limits) -> (usize, usize) {
    match regex.write_with(writers, style, limits) {
        Ok(written) => (written.messages.len(), written.text.chars().count()),
        Err(_) => (usize::MAX, 0),
    }
}

/// The result of the search, with all that `explain` needs to carry it out again.
pub(crate) struct Solution {
    pub(crate) terms: Terms,
    pub(crate) plan: Plan,
    /// For each state of the candidate [`Origin::Input`], its number in the untrimmed input.
    pub(crate) input_states: Vec<u32>,
}

/// Searches with the measure that suits `style`.
pub(crate) fn solve(nfa: &Nfa, style: Style, effort: Effort, limits: &Limits) -> Result<Solution> {
    // A search is pasted into programs, where `[1-9][0-9]*` beats the shorter `([1-9]0*)+`. So a group costs as much as `(?:)`.
    let style = if style.is_search { style.non_capturing() } else { style };
    let safety = Safety::of(style);
    let solution = if !style.syntax.has_classes() {
        solve_by(Measure::Symbols, safety, nfa, effort, limits)
    } else if style == Syntax::Infix.into() && !nfa.alphabet.has_sets() {
        solve_for_infix(safety, nfa, effort, limits)
    } else {
        solve_by(Measure::Text(style), safety, nfa, effort, limits)
    };
    // The search goes on when a part of it fails, so a canceled one may still have a result, though a worse one.
    limits.check_canceled()?;
    solution
}

/// Scripts may rely on the infix text that the search by symbols gives. So the search by text runs second,
/// and its result is taken only where it shortens a long one.
fn solve_for_infix(safety: Safety, nfa: &Nfa, effort: Effort, limits: &Limits) -> Result<Solution> {
    let as_text = Measure::Text(Syntax::Infix.into());
    let writers = as_text.class_writers();
    let rank = |solution: &Result<Solution>| match solution {
        Ok(Solution { terms, plan, .. }) => {
            (!plan.is_safe, as_text.length(terms, plan.result, &writers, limits))
        }
        Err(_) => (true, u64::MAX),
    };

    let by_symbols = solve_by(Measure::Symbols, safety, nfa, effort, limits);
    if effort.is_single_pass() || nfa.graph.state_count() > MAX_SEARCHED_STATES {
        return by_symbols;
    }
    let rank_to_beat = rank(&by_symbols);
    if rank_to_beat <= (false, SHORT_INFIX_LENGTH) {
        return by_symbols;
    }

    let by_text = solve_by(as_text, safety, nfa, effort, limits);
    if rank(&by_text) < rank_to_beat { by_text } else { by_symbols }
}

/// The three stages in the module's description.
fn solve_by(
    measure: Measure,
    safety: Safety,
    nfa: &Nfa,
    effort: Effort,
    limits: &Limits,
) -> Result<Solution> {
    limits.check_memory(CANDIDATE_BYTES * nfa.graph.size())?;
    let (trimmed, input_states) = restrict(&nfa.graph, &useful(&nfa.graph));
    let (classes, input) = SymbolClasses::compress(&trimmed, nfa.alphabet.len());
    let (label_count, input) = (classes.len(), Candidate::new(Origin::Input, input.into_owned()));

    let candidates = if effort.is_single_pass() {
        vec![input.clone()]
    } else {
        let pruning_budget = effort.budget(input.graph.state_count()) / PRUNING_BUDGET_DIVISOR;
        let may_be_unanchored = measure.is_search() && has_every_character(&nfa.alphabet);
        candidates::all(input.clone(), label_count, measure, may_be_unanchored, pruning_budget, limits)
    };

    let mut terms = Terms::new(ClassSets::new(&nfa.alphabet, classes, measure.class_writers()));
    terms.keeps_unambiguous = safety != Safety::Any;
    let mut search = Search::new(terms, measure, safety, limits);
    let mut finishers = search.run_greedy_passes(candidates)?;
    let safer = SaferCandidates { label_count, measure, limits };
    finishers.extend(search.run_safer_passes(&safer, &input.graph)?);
    if !effort.is_single_pass() {
        search.run_beam_rounds(finishers, effort);
    }

    let (terms, plan) = search.finish()?;
    Ok(Solution { terms, plan, input_states })
}

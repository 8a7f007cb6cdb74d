//! The same language as another automaton, as text or as a picture.

use automata_core::algorithm::{self, Completion, DeterminizeOptions, Effort, MinimizeOptions};
use automata_core::code::write_matcher;
use automata_core::explain::{Order, Steps, elimination_steps, minimization_steps, subset_steps};
use automata_core::format::{Format, Loss};
use automata_core::regex::{Style, Syntax};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use super::Automaton;
use crate::Object;
use crate::arguments::{Keywords, Natural, limits_from, named};
use crate::buffer::text_from;
use crate::call::run;
use crate::explain::Explainer;
use crate::messages::{message_text, warn};

/// A larger automaton has no picture in a notebook, since no one could read it.
const MAX_PICTURED_STATES: usize = 100;

#[pymethods]
impl Automaton {
    /// The same language, without the states that are on no accepting path.
    fn trim(&self, py: Python) -> PyResult<Self> {
        Self::made_by(py, None, |_| Ok(algorithm::trim(&self.nfa)))
    }

    /// The same language, without ε-moves.
    #[pyo3(signature = (**limits))]
    fn remove_eps(&self, py: Python, limits: Option<&Keywords>) -> PyResult<Self> {
        Self::made_by(py, limits, |limits| algorithm::remove_epsilon(&self.nfa, limits))
    }

    /// The same language from a smaller NFA, by simulation.
    #[pyo3(signature = (**limits))]
    fn reduce(&self, py: Python, limits: Option<&Keywords>) -> PyResult<Self> {
        Self::made_by(py, limits, |limits| algorithm::reduce(&self.nfa, limits))
    }

    /// The DFA of the subset construction. `partial` leaves out the empty subset, `subset_names` names states "{p,q}", and
    /// `all_subsets` builds the unreachable ones too.
    #[pyo3(signature = (*, partial=false, subset_names=false, all_subsets=false, explain=None, explain_as=None, **limits))]
    #[expect(clippy::too_many_arguments, reason = "they are keywords")]
    fn determinize<'py>(
        &self,
        py: Python<'py>,
        partial: bool,
        subset_names: bool,
        all_subsets: bool,
        explain: Option<&Object<'py>>,
        explain_as: Option<&str>,
        limits: Option<&Keywords>,
    ) -> PyResult<Self> {
        let options = DeterminizeOptions::default()
            .with_partial(partial)
            .with_subset_names(subset_names)
            .with_all_subsets(all_subsets);
        let explainer = Explainer::new(py, explain, explain_as)?;
        let dfa = run(py, limits_from(limits)?, |limits| algorithm::determinize(&self.nfa, options, limits))?;
        if let Some(explainer) = explainer {
            explainer.show(&subset_steps(&self.nfa, &dfa, options))?;
        }
        Ok(Self::of(dfa))
    }

    /// The minimal complete DFA, with its states in a canonical order. `partial` leaves out the dead state.
    ///
    /// `merged_names` names states "{p,q}", after those that they merge. That and `explain` need a DFA.
    #[pyo3(signature = (*, partial=false, merged_names=false, explain=None, explain_as=None, **limits))]
    fn minimize<'py>(
        &self,
        py: Python<'py>,
        partial: bool,
        merged_names: bool,
        explain: Option<&Object<'py>>,
        explain_as: Option<&str>,
        limits: Option<&Keywords>,
    ) -> PyResult<Self> {
        let completion = if partial { Completion::Partial } else { Completion::Complete };
        let explainer = Explainer::new(py, explain, explain_as)?;
        if !merged_names && explainer.is_none() {
            return Self::made_by(py, limits, |limits| algorithm::minimal_dfa(&self.nfa, completion, limits));
        }

        let options = MinimizeOptions::default().with_completion(completion).with_merged_names(merged_names);
        let (minimal, dfa) = run(py, limits_from(limits)?, |limits| {
            let dfa = self.dfa()?;
            Ok((algorithm::minimize(&dfa, options, limits)?, dfa))
        })?;
        if let Some(explainer) = explainer {
            explainer.show(&minimization_steps(&dfa, &minimal))?;
        }
        Ok(Self::of(minimal))
    }

    /// A short pattern in `syntax` that matches just its words whole, or with `search`, finds a match in just those.
    ///
    /// No repeat in it reads a text in two ways, and with `linear`, no word matches in two ways at all.
    /// `non_capturing` opens groups with "(?:". `longest`, for a finite language, makes a backtracking engine take the
    /// longest word at a place. `effort` is how hard to search, from 0 to 9, and `max_length` is a limit in symbols.
    ///
    /// `eliminate` lists states to eliminate first. The others then go as listed, and only a needless ε or ∅ is dropped.
    #[pyo3(signature = (syntax="python", *, search=false, non_capturing=false, longest=false, linear=false, effort=None, max_length=None, eliminate=None, explain=None, explain_as=None, **limits))]
    #[expect(clippy::too_many_arguments, reason = "they are keywords")]
    fn to_regex<'py>(
        &self,
        py: Python<'py>,
        syntax: &str,
        search: bool,
        non_capturing: bool,
        longest: bool,
        linear: bool,
        effort: Option<Natural>,
        max_length: Option<Natural>,
        eliminate: Option<&Object>,
        explain: Option<&Object<'py>>,
        explain_as: Option<&str>,
        limits: Option<&Keywords>,
    ) -> PyResult<String> {
        let style = Style::from(named::<Syntax>(syntax)?);
        let style = if search { style.searching() } else { style };
        let style = if non_capturing { style.non_capturing() } else { style };
        let style = if longest { style.longest_first() } else { style };
        let style = if linear { style.linear() } else { style };
        if effort.is_some() && eliminate.is_some() {
            return Err(PyValueError::new_err("effort and eliminate exclude each other"));
        }
        let effort = effort.map_or(Some(Effort::default()), |level| Effort::new(level.0.try_into().ok()?));
        let effort = effort.ok_or_else(|| PyValueError::new_err("effort must be from 0 to 9"))?;
        let limits = limits_from(limits)?;
        let limits = max_length.map_or(limits, |length| limits.with_max_length(length.0 as u64));

        let first = eliminate.map(|states| self.find_states(states, "eliminate")).transpose()?;
        let explainer = Explainer::new(py, explain, explain_as)?;
        let is_explained = explainer.is_some();

        let (steps, written) = run(py, limits, |limits| {
            let order = first.as_deref().map_or(Order::Searched(effort), Order::Given);
            let (steps, regex) = match is_explained {
                true => elimination_steps(&self.nfa, style, order, limits)?,
                false => (Steps::default(), order.eliminate(&self.nfa, style, limits)?),
            };
            Ok((steps, regex.write(style, limits)?))
        })?;
        explainer.map_or(Ok(()), |explainer| explainer.show(&steps))?;
        warn(py, written.messages.iter().map(message_text))?;
        Ok(written.text)
    }

    /// The automaton in the format `name`: "text", "list", "table", "markdown", "latex", "dot", "mermaid", "tikz", "json",
    /// "jff", "sexp", "att", "mata", "ba" or "grammar".
    #[pyo3(signature = (name, **limits))]
    fn format(&self, py: Python, name: &str, limits: Option<&Keywords>) -> PyResult<String> {
        let format: Format = named(name)?;
        let (text, warnings) = run(py, limits_from(limits)?, |limits| {
            text_from(limits, |out| format.write_with(&self.nfa, Loss::Warn, limits, out))
        })?;
        warn(py, warnings.iter().map(message_text))?;
        Ok(text)
    }

    /// The source code of a function `name` that says whether a string is accepted, in "c", "rust", "python" or "js".
    #[pyo3(signature = (language, *, name="matches", **limits))]
    fn to_code(&self, py: Python, language: &str, name: &str, limits: Option<&Keywords>) -> PyResult<String> {
        let language = named(language)?;
        run(py, limits_from(limits)?, |limits| {
            let dfa = algorithm::minimal_dfa(&self.nfa, Completion::Complete, limits)?;
            Ok(text_from(limits, |out| write_matcher(&dfa, language, name, limits, out))?.0)
        })
    }

    fn __str__(&self, py: Python) -> PyResult<String> {
        self.format(py, "text", None)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Object<'py>, (String, &'static str))> {
        Ok((py.get_type::<Self>().getattr("parse")?, (self.__str__(py)?, "text")))
    }

    fn _repr_svg_<'py>(this: &Bound<'py, Self>) -> PyResult<Option<Object<'py>>> {
        Self::picture(this, "by_graphviz")
    }

    #[pyo3(signature = (include=None, exclude=None))]
    fn _repr_mimebundle_<'py>(
        this: &Bound<'py, Self>,
        include: Option<&Object>,
        exclude: Option<&Object>,
    ) -> PyResult<Option<Object<'py>>> {
        // IPython filters the result by these itself.
        _ = (include, exclude);
        Self::picture(this, "by_mermaid")
    }
}

impl Automaton {
    /// What the function `way` of `_picture.py` gives, unless the automaton is too large.
    fn picture<'py>(this: &Bound<'py, Self>, way: &str) -> PyResult<Option<Object<'py>>> {
        let draw = || this.py().import("automata_core._picture")?.call_method1(way, (this,));
        (this.get().nfa.states().len() <= MAX_PICTURED_STATES).then(draw).transpose()
    }
}

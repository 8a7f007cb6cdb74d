//! From the rules of a regular grammar to an automaton, by the textbook construction, in linear time.
//!
//! Each variable is a state. The right-linear rule `A -> abB` is a path from `A` to `B` that reads `ab`, and
//! the left-linear rule `A -> Bab` is such a path from `B` to `A`.

use std::borrow::Cow;

use hashbrown::HashSet;

use crate::automaton::{Form, NfaBuilder, StateId};
use crate::base::diagnostic::{Diagnostic, Passage};
use crate::base::error::Result;
use crate::base::quoting::quoted;
use crate::format::shared::document::Document;

/// One element of a right side.
pub(crate) enum Part<'a> {
    Terminal(Cow<'a, str>),
    Variable(Cow<'a, str>),
}

pub(crate) struct Rule<'a> {
    pub(crate) left: Cow<'a, str>,
    /// `None` is a rule that derives nothing, and only declares its variable.
    pub(crate) right: Option<Vec<Part<'a>>>,
    /// The slice of the input that a message about the rule points at.
    pub(crate) place: &'a str,
}

/// The end of a right side at which a variable may stand.
enum Linearity {
    Right,
    Left,
}

impl Part<'_> {
    pub(super) fn as_terminal(&self) -> Option<&str> {
        match self {
            Part::Terminal(text) => Some(text),
            Part::Variable(_) => None,
        }
    }

    fn as_variable(&self) -> Option<&str> {
        match self {
            Part::Terminal(_) => None,
            Part::Variable(name) => Some(name),
        }
    }
}

impl Rule<'_> {
    fn parts(&self) -> &[Part<'_>] {
        self.right.as_deref().unwrap_or_default()
    }

    /// The variable of the right side. A linear rule has at most one.
    pub(super) fn variable(&self) -> Option<&str> {
        self.parts().iter().find_map(Part::as_variable)
    }

    fn is_right_linear(&self) -> bool {
        self.parts().iter().rev().skip(1).all(|part| matches!(part, Part::Terminal(_)))
    }

    fn is_left_linear(&self) -> bool {
        self.parts().iter().skip(1).all(|part| matches!(part, Part::Terminal(_)))
    }
}

/// There must be at least one rule, whose left side is the start variable.
pub(crate) fn build(rules: &[Rule], document: &mut Document) -> Result<NfaBuilder> {
    let linearity = linearity(rules, document.source)?;

    let mut builder = NfaBuilder::default();
    builder.provenance.form = Form::Grammar;
    add_variables(rules, &mut builder, document);
    match linearity {
        Linearity::Right => add_right_linear_rules(rules, &mut builder),
        Linearity::Left => add_left_linear_rules(rules, &mut builder),
    }

    document.warn_if_nothing_accepts(&builder, "no derivation ends; add a rule such as A -> ε");
    Ok(builder)
}

/// A grammar that is both right- and left-linear counts as right-linear.
fn linearity(rules: &[Rule], source: Passage) -> Result<Linearity, Diagnostic> {
    let Some(first_not_right) = rules.iter().position(|rule| !rule.is_right_linear()) else {
        return Ok(Linearity::Right);
    };
    let Some(first_not_left) = rules.iter().position(|rule| !rule.is_left_linear()) else {
        return Ok(Linearity::Left);
    };

    let rule = &rules[first_not_right.max(first_not_left)];
    let error = source.at(rule.place, "with this rule, the grammar is neither right- nor left-linear");
    Err(error.hint("a rule may have one variable, and it must be last in all rules or first in all"))
}

/// Adds a state for each variable, before any is generated that could take its name.
fn add_variables(rules: &[Rule], builder: &mut NfaBuilder, document: &mut Document) {
    let mut added = HashSet::new();
    for rule in rules {
        added.insert(&*rule.left);
        builder.state(&rule.left);
    }

    for rule in rules {
        if let Some(name) = rule.variable()
            && added.insert(name)
        {
            builder.state(name);
            let message = format!("the variable {} has no rule, so it derives nothing", quoted(name));
            let hint = "if it is a terminal, put it in quotes; the empty string is ε";
            document.warn(rule.place, message, hint);
        }
    }
}

/// The start variable is the start state. `A -> ε` makes `A` accept, and `A -> ab` leads to a new accept state.
fn add_right_linear_rules(rules: &[Rule], builder: &mut NfaBuilder) {
    let mut new_accept_state = None;
    for rule in rules.iter().filter(|rule| rule.right.is_some()) {
        let source = builder.state(&rule.left);
        if rule.parts().is_empty() {
            builder.add_accepting(source);
            continue;
        }
        let target = match rule.variable() {
            Some(name) => builder.state(name),
            None => *new_accept_state.get_or_insert_with(|| builder.generated_state()),
        };
        add_path(source, rule, target, builder);
    }

    let start_variable = builder.state(&rules[0].left);
    builder.add_start(start_variable);
    if let Some(state) = new_accept_state {
        builder.add_accepting(state);
    }
}

/// The start variable is the accept state, and `A -> ab` leads to `A` from a new start state.
fn add_left_linear_rules(rules: &[Rule], builder: &mut NfaBuilder) {
    let mut new_start_state = None;
    for rule in rules.iter().filter(|rule| rule.right.is_some()) {
        let source = match rule.variable() {
            Some(name) => builder.state(name),
            None => *new_start_state.get_or_insert_with(|| builder.generated_state()),
        };
        let target = builder.state(&rule.left);
        add_path(source, rule, target, builder);
    }

    // If every rule has a variable then no derivation ends, and the lack of an accept state draws a warning.
    if new_start_state.is_some() {
        let start_variable = builder.state(&rules[0].left);
        builder.add_accepting(start_variable);
    }
    let start = new_start_state.unwrap_or_else(|| builder.generated_state());
    builder.add_start(start);
}

/// Adds a path that reads the terminals of `rule`, or an ε-move if it has none.
fn add_path(mut source: StateId, rule: &Rule, target: StateId, builder: &mut NfaBuilder) {
    let mut terminals = rule.parts().iter().filter_map(Part::as_terminal);
    let last = terminals.next_back();
    for terminal in terminals {
        let next = builder.generated_state();
        builder.add_transition(source, Some(terminal), next);
        source = next;
    }
    builder.add_transition(source, last, target);
}

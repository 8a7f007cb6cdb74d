//! Reading a grammar. Each capital is a variable, and each other character a terminal.
//!
//! ```text
//! <structure><type>grammar</type>
//!   <production><left>S</left><right>aS</right></production>
//!   <production><left>S</left><right/></production>
//! </structure>
//! ```

use roxmltree::Node;

use super::file::File;
use crate::automaton::NfaBuilder;
use crate::base::diagnostic::Diagnostic;
use crate::base::error::Result;
use crate::base::memory::once_parsed;
use crate::base::quoting::quoted;
use crate::base::signs::EPSILON_LETTERS;
use crate::base::text::{is_blank, only_char};
use crate::format::grammar::{self, Part, Rule};
use crate::format::shared::xml::{children, content};

pub(super) fn read(file: &mut File, root: Node) -> Result<NfaBuilder> {
    file.document.charge(once_parsed(file.text))?;

    let mut rules = Vec::new();
    for production in children(root, "production") {
        rules.push(rule(file, production)?);
    }
    if rules.is_empty() {
        return Err(file.error(root, "this grammar has no <production>").into());
    }
    grammar::build(&rules, file.document)
}

fn rule<'a>(file: &mut File<'a, '_>, production: Node) -> Result<Rule<'a>, Diagnostic> {
    let left = content(file.only_child(production, "left")?);
    if !only_char(&left).is_some_and(char::is_uppercase) {
        let message =
            format!("the left side {} is not one variable, so the grammar is not linear", quoted(&left));
        return Err(file.error(production, message));
    }

    let right = children(production, "right").next().map(content).unwrap_or_default();
    if let Some(c) = right.chars().find(|&c| c == '|' || EPSILON_LETTERS.contains(c) || is_blank(c)) {
        let message = format!("{} is read as JFLAP reads it, as a terminal", quoted(&c.to_string()));
        let hint = "write a production for each choice, and for the empty string leave the right side empty";
        file.warn(production, message, hint);
    }

    let parts = right.chars().map(part).collect();
    Ok(Rule { left: left.into(), right: Some(parts), place: file.place(production) })
}

fn part(c: char) -> Part<'static> {
    let text = c.to_string().into();
    if c.is_uppercase() { Part::Variable(text) } else { Part::Terminal(text) }
}

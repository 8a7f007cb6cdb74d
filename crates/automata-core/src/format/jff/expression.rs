//! Reading a regular expression: `+` is union, `!` is ε, and all but brackets and stars is a symbol.
//!
//! ```text
//! <structure><type>re</type><expression>(a+!)b*</expression></structure>
//! ```

use roxmltree::Node;

use super::file::File;
use crate::base::error::{Error, Result};
use crate::base::escape::push_escape;
use crate::base::quoting::quoted;
use crate::base::text::is_blank;
use crate::format::shared::xml::content;
use crate::regex::{Regex, Syntax};

/// Operators of other notations, which are symbols to JFLAP.
const FOREIGN_OPERATORS: &str = "|?[∪^{,⋃∨∩¬∈ϵ";

pub(super) fn read(file: &mut File, root: Node) -> Result<Regex> {
    let node = file.only_child(root, "expression")?;
    let text = content(node);

    let regex = match Regex::parse(&in_textbook_syntax(&text), Syntax::Textbook, None, file.document.limits) {
        Ok(regex) => regex,
        // The error points into the translation, which the user never sees.
        Err(Error::Syntax(error)) => return Err(error.moved_to(file.error(node, "")).into()),
        Err(other) => return Err(other),
    };

    let hint = "its only operators are + for union, ! for ε, * and brackets";
    if let Some(c) = text.chars().find(|&c| is_blank(c) || FOREIGN_OPERATORS.contains(c)) {
        file.warn(node, format!("{} is read as JFLAP reads it, as a symbol", quoted(&c.to_string())), hint);
    }
    for warning in regex.warnings() {
        let warning = warning.clone().hint(hint).moved_to(file.error(node, ""));
        file.document.warnings.push(warning);
    }
    Ok(regex)
}

/// Every symbol but a letter becomes an escape, so that none is taken for an operator. A letter such as `U` may draw a warning.
fn in_textbook_syntax(text: &str) -> String {
    if text.is_empty() {
        return "ε".into();
    }

    let mut textbook = String::new();
    for c in text.chars() {
        match c {
            '!' | 'λ' | 'ε' => textbook.push('ε'),
            '+' | '*' | '(' | ')' => textbook.push(c),
            // JFLAP shows the empty set as ø when it turns an automaton into an expression.
            'ø' | '∅' => textbook.push('∅'),
            _ if c.is_alphabetic() && !FOREIGN_OPERATORS.contains(c) => textbook.push(c),
            _ => push_escape(&mut textbook, c),
        }
    }
    textbook
}

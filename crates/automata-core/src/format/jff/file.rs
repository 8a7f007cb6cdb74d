//! A JFLAP file that is being read, with errors and warnings that point at its elements.

use roxmltree::Node;

use crate::base::diagnostic::Diagnostic;
use crate::base::quoting::quoted;
use crate::format::shared::document::Document;
use crate::format::shared::xml::children;

pub(super) struct File<'a, 'b> {
    pub(super) document: &'b mut Document<'a>,
    /// The slice of the document that was parsed, which the ranges of nodes count from.
    pub(super) text: &'a str,
}

impl<'a> File<'a, '_> {
    /// The slice of the document that `node` covers.
    pub(super) fn place(&self, node: Node) -> &'a str {
        &self.text[node.range()]
    }

    pub(super) fn error(&self, node: Node, message: impl Into<String>) -> Diagnostic {
        self.document.source.at(self.place(node), message)
    }

    pub(super) fn warn(&mut self, node: Node, message: impl Into<String>, hint: &str) {
        self.document.warn(self.place(node), message, hint);
    }

    /// The child of `node` that has this `tag`. It is an error to have none, or several.
    pub(super) fn only_child<'tree, 'input>(
        &self,
        node: Node<'tree, 'input>,
        tag: &'static str,
    ) -> Result<Node<'tree, 'input>, Diagnostic> {
        let mut found = children(node, tag);
        let at_fault = match (found.next(), found.next()) {
            (Some(only), None) => return Ok(only),
            (Some(_), Some(second)) => second,
            (None, _) => node,
        };
        Err(self.error(at_fault, format!("<{}> needs one <{tag}>", node.tag_name().name())))
    }

    /// The error for a file of another `kind`, such as a Turing machine.
    pub(super) fn wrong_type(&self, node: Node, kind: &str) -> Diagnostic {
        let kind = quoted(kind);
        let message = format!(
            "this JFLAP file is of type {kind}, not a finite automaton (type 'fa', 're' or 'grammar')"
        );
        self.error(node, message)
    }
}

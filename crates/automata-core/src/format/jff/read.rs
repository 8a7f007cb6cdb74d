//! The two layouts of JFLAP's XML.

use hashbrown::HashMap;
use roxmltree::Node;

use super::label::Labels;
use crate::automaton::{NfaBuilder, StateId};
use crate::error::{Diagnostic, Result};
use crate::format::Document;
use crate::format::xml::{self, children, content};
use crate::machinery::escape::{is_blank, only_char, quoted};

struct Loader<'a, 'b> {
    document: &'a mut Document<'b>,
    /// The text that node positions count from.
    xml: &'b str,
    builder: NfaBuilder,
    /// By `id`, since names may repeat.
    states: HashMap<String, StateId>,
    labels: Labels,
}

pub(super) fn read(document: &mut Document) -> Result<NfaBuilder> {
    let xml = document.source.text.trim_start_matches(is_blank);
    let tree = xml::parse(document, xml)?;
    let root = tree.root_element();
    let mut loader = Loader {
        document,
        xml,
        builder: NfaBuilder::default(),
        states: HashMap::new(),
        labels: Labels::default(),
    };
    if !root.has_tag_name("structure") {
        return Err(loader.error(root, "this XML is not a JFLAP file, which starts with <structure>").into());
    }
    if root.has_attribute("type") {
        loader.version_8(root)?
    } else {
        loader.versions_4_to_7(root)?
    }
    Ok(loader.builder)
}

/// The parts of a version 8 file that have this `type`.
fn sections<'a, 'input>(
    node: Node<'a, 'input>,
    kind: &'static str,
) -> impl Iterator<Item = Node<'a, 'input>> {
    node.descendants()
        .filter(move |node| node.has_tag_name("structure") && node.attribute("type") == Some(kind))
}

impl Loader<'_, '_> {
    fn versions_4_to_7(&mut self, root: Node) -> Result<()> {
        let kind = self.child(root, "type")?;
        if content(kind).trim() != "fa" {
            return Err(self.wrong_type(kind, content(kind).trim()).into());
        }
        let all = |tag| {
            [root]
                .into_iter()
                .chain(children(root, "automaton"))
                .flat_map(move |parent| children(parent, tag))
        };
        for node in all("state") {
            let id = node.attribute("id").ok_or_else(|| self.error(node, "this <state> has no id"))?;
            let state = self.add_state(node, id, node.attribute("name"))?;
            children(node, "initial").for_each(|_| self.builder.add_start(state));
            children(node, "final").for_each(|_| self.builder.add_accepting(state));
        }
        for node in all("transition") {
            let (source, target) =
                (self.state(self.child(node, "from")?)?, self.state(self.child(node, "to")?)?);
            self.add_transitions(source, self.child(node, "read")?, target)?;
        }
        Ok(())
    }

    fn version_8(&mut self, root: Node) -> Result<()> {
        let Some(machine) = sections(root, "fsa").next() else {
            let kinds = root.descendants().filter_map(|node| Some((node, node.attribute("type")?)));
            let mut kinds = kinds.filter(|(_, kind)| !matches!(*kind, "editor_panel" | "transition_graph"));
            let (node, kind) = kinds.next().unwrap_or((root, "unknown"));
            return Err(self.wrong_type(node, kind).into());
        };
        let members = |kind, tag| sections(machine, kind).flat_map(move |section| children(section, tag));
        for node in members("state_set", "state") {
            let name = children(node, "name").next().map(content);
            self.add_state(node, &content(self.child(node, "id")?), name.as_deref())?;
        }
        for node in members("input_alph", "symbol") {
            let symbol = content(node);
            only_char(&symbol)
                .ok_or_else(|| self.error(node, "only symbols of one character are read from JFLAP 8"))?;
            self.builder.add_symbol(&symbol);
        }
        for node in members("start_state", "state").filter(|node| node.has_children()) {
            self.builder.add_start(self.state(self.child(node, "id")?)?);
        }
        for node in members("final_states", "state") {
            self.builder.add_accepting(self.state(self.child(node, "id")?)?);
        }
        for node in members("transition_set", "fsa_trans") {
            let end = |tag| self.state(self.child(self.child(node, tag)?, "id")?);
            self.add_transitions(end("from")?, self.child(node, "input")?, end("to")?)?;
        }
        Ok(())
    }

    fn add_state(&mut self, node: Node, id: &str, name: Option<&str>) -> Result<StateId, Diagnostic> {
        let id = id.trim();
        let name = name.filter(|name| !name.is_empty()).map_or_else(|| format!("q{id}"), String::from);
        let state = self.builder.distinct_state(&name);
        match self.states.insert(id.into(), state) {
            None => Ok(state),
            Some(_) => Err(self.error(node, format!("two states have the id {}", quoted(id)))),
        }
    }

    fn add_transitions(&mut self, source: StateId, label: Node, target: StateId) -> Result<()> {
        let text = content(label);
        let place = &self.xml[label.range()];
        if let Some((message, hint)) =
            self.labels.add(&mut self.builder, source, &text, target, self.document.options)
        {
            self.document.warn(|source| source.at(place, message).hint(hint));
        }
        self.document.check_size(&self.builder)
    }

    /// The state whose id `node` holds.
    fn state(&self, node: Node) -> Result<StateId, Diagnostic> {
        let id = content(node);
        self.states
            .get(id.trim())
            .copied()
            .ok_or_else(|| self.error(node, format!("no state has the id {}", quoted(&id))))
    }

    fn child<'a, 'input>(
        &self,
        node: Node<'a, 'input>,
        tag: &'static str,
    ) -> Result<Node<'a, 'input>, Diagnostic> {
        let mut found = children(node, tag);
        match (found.next(), found.next()) {
            (Some(only), None) => Ok(only),
            (_, second) => {
                Err(self
                    .error(second.unwrap_or(node), format!("<{}> needs one <{tag}>", node.tag_name().name())))
            }
        }
    }

    fn wrong_type(&self, node: Node, kind: &str) -> Diagnostic {
        self.error(
            node,
            format!("this JFLAP file is of type {}, not a finite automaton (type 'fa')", quoted(kind)),
        )
    }

    fn error(&self, node: Node, message: impl Into<String>) -> Diagnostic {
        self.document.source.at(&self.xml[node.range()], message)
    }
}

//! Reading a finite automaton. Versions 4 to 7 write it like this, some of them without `<automaton>`:
//!
//! ```text
//! <structure><type>fa</type><automaton>
//!   <state id="0" name="p"><initial/><final/></state>
//!   <transition><from>0</from><to>0</to><read>a</read></transition>
//! </automaton></structure>
//! ```
//!
//! Version 8 has a section for each part of the 5-tuple, such as `<structure type="state_set">`.
//!
//! States are told apart by `id`, and a repeated name gets a suffix. The reading differs from JFLAP's in two cases, each
//! with a warning: all initial states count, where JFLAP keeps one, and an ε-move after a range is followed, where
//! JFLAP skips it.

use hashbrown::{HashMap, HashSet};
use roxmltree::Node;

use super::file::File;
use super::label;
use crate::automaton::{NfaBuilder, StateId};
use crate::base::diagnostic::Diagnostic;
use crate::base::error::Result;
use crate::base::quoting::quoted;
use crate::base::text::only_char;
use crate::format::shared::xml::{children, content};

/// What a `<transition>` may hold besides its label: its ends, and the point that it bends through.
const TAGS_BESIDE_LABEL: [&str; 4] = ["from", "to", "controlx", "controly"];

/// The sections of version 8 that wrap a machine of any kind.
const WRAPPER_SECTIONS: [&str; 2] = ["editor_panel", "transition_graph"];

pub(super) fn read_versions_4_to_7(file: File, root: Node) -> Result<NfaBuilder> {
    let parents = || [root].into_iter().chain(children(root, "automaton"));
    let elements = |tag| parents().flat_map(move |parent| children(parent, tag));

    let mut reader = Reader::new(file);
    for node in elements("state") {
        reader.read_state(node)?;
    }
    for node in elements("transition") {
        reader.read_transition(node)?;
    }
    Ok(reader.finish())
}

pub(super) fn read_version_8(file: File, root: Node) -> Result<NfaBuilder> {
    let Some(machine) = sections(root, "fsa").next() else {
        return Err(wrong_type_in_version_8(&file, root).into());
    };
    let elements = |kind, tag| sections(machine, kind).flat_map(move |section| children(section, tag));

    let mut reader = Reader::new(file);
    for node in elements("state_set", "state") {
        let id = content(reader.file.only_child(node, "id")?);
        let name = children(node, "name").next().map(content);
        reader.add_state(node, &id, name.as_deref())?;
    }

    for node in elements("input_alph", "symbol") {
        let symbol = content(node);
        if only_char(&symbol).is_none() {
            return Err(reader
                .file
                .error(node, "only symbols of one character are read from JFLAP 8")
                .into());
        }
        reader.builder.add_symbol(&symbol);
    }

    // An empty <state/> means that there is no start state.
    for node in elements("start_state", "state").filter(Node::has_children) {
        reader.builder.add_start(reader.state_named_in(node, "id")?);
    }
    for node in elements("final_states", "state") {
        reader.builder.add_accepting(reader.state_named_in(node, "id")?);
    }

    for node in elements("transition_set", "fsa_trans") {
        let source = reader.state_named_in(reader.file.only_child(node, "from")?, "id")?;
        let label = reader.file.only_child(node, "input")?;
        let target = reader.state_named_in(reader.file.only_child(node, "to")?, "id")?;
        reader.add_transitions(source, label, target)?;
    }
    Ok(reader.finish())
}

/// The sections of a version 8 file, at any depth within `node`, whose `type` is `kind`.
fn sections<'tree, 'input>(
    node: Node<'tree, 'input>,
    kind: &'static str,
) -> impl Iterator<Item = Node<'tree, 'input>> {
    node.descendants()
        .filter(move |node| node.has_tag_name("structure") && node.attribute("type") == Some(kind))
}

fn wrong_type_in_version_8(file: &File, root: Node) -> Diagnostic {
    for node in root.descendants() {
        if let Some(kind) = node.attribute("type")
            && !WRAPPER_SECTIONS.contains(&kind)
        {
            return file.wrong_type(node, kind);
        }
    }
    file.wrong_type(root, "unknown")
}

struct Reader<'a, 'b> {
    file: File<'a, 'b>,
    builder: NfaBuilder,
    /// By `id`, since names may repeat.
    states: HashMap<String, StateId>,
    first_start: Option<StateId>,
    /// The target and the place of each label that is a range.
    ranges: Vec<(StateId, &'a str)>,
    /// The states that have an ε-move.
    epsilon_sources: HashSet<StateId>,
}

impl<'a, 'b> Reader<'a, 'b> {
    fn new(file: File<'a, 'b>) -> Self {
        Reader {
            file,
            builder: NfaBuilder::default(),
            states: HashMap::new(),
            first_start: None,
            ranges: Vec::new(),
            epsilon_sources: HashSet::new(),
        }
    }

    /// Reads a `<state>` of versions 4 to 7.
    fn read_state(&mut self, node: Node) -> Result<(), Diagnostic> {
        let id = node.attribute("id").ok_or_else(|| self.file.error(node, "this <state> has no id"))?;
        let state = self.add_state(node, id, node.attribute("name"))?;

        for mark in children(node, "initial") {
            let first_start = *self.first_start.get_or_insert(state);
            if state != first_start {
                let message = "this is a second initial state: both start here, though JFLAP keeps one";
                self.file.warn(mark, message, "mark one state as initial");
            }
            self.builder.add_start(state);
        }
        if children(node, "final").next().is_some() {
            self.builder.add_accepting(state);
        }
        Ok(())
    }

    /// Reads a `<transition>` of versions 4 to 7. One with no `<read>` is an ε-move.
    fn read_transition(&mut self, node: Node) -> Result<()> {
        let source = self.state_named_in(node, "from")?;
        let target = self.state_named_in(node, "to")?;
        if children(node, "read").next().is_some() {
            let label = self.file.only_child(node, "read")?;
            return self.add_transitions(source, label, target);
        }

        // A label under a misspelled tag must not pass for ε.
        let is_unknown =
            |child: &Node| child.is_element() && !TAGS_BESIDE_LABEL.contains(&child.tag_name().name());
        if let Some(unknown) = node.children().find(is_unknown) {
            let message = "this is not <read>, and the transition has no other label";
            return Err(self.file.error(unknown, message).into());
        }
        self.epsilon_sources.insert(source);
        self.builder.add_transition(source, None, target);
        Ok(())
    }

    fn add_state(&mut self, node: Node, id: &str, name: Option<&str>) -> Result<StateId, Diagnostic> {
        let id = id.trim();
        let state = match name {
            None | Some("") => self.builder.distinct_state(&format!("q{id}")),
            Some(name) => self.builder.distinct_state(name),
        };
        if self.states.insert(id.into(), state).is_some() {
            return Err(self.file.error(node, format!("two states have the id {}", quoted(id))));
        }
        Ok(state)
    }

    /// The state whose id is the text of the child `tag` of `parent`.
    fn state_named_in(&self, parent: Node, tag: &'static str) -> Result<StateId, Diagnostic> {
        let node = self.file.only_child(parent, tag)?;
        let id = content(node);
        match self.states.get(id.trim()) {
            Some(&state) => Ok(state),
            None => Err(self.file.error(node, format!("no state has the id {}", quoted(&id)))),
        }
    }

    /// Adds the transitions that the text of `label_node` stands for.
    fn add_transitions(&mut self, source: StateId, label_node: Node, target: StateId) -> Result<()> {
        let text = content(label_node);
        let place = self.file.place(label_node);
        if text.is_empty() {
            self.epsilon_sources.insert(source);
        } else if label::is_range(&text) {
            self.ranges.push((target, place));
        }

        let document = &mut *self.file.document;
        let choices = label::choices(&text, document.options);
        for choice in &choices {
            label::add_choice(&mut self.builder, source, choice, target);
        }
        if let Some(warning) = choices.into_iter().find_map(label::warning) {
            document.warn(place, warning.message, warning.hint);
        }
        document.check_size(&self.builder)
    }

    /// Warns of the first range that leads to an ε-move, where JFLAP and the textbook disagree.
    fn finish(self) -> NfaBuilder {
        let before_epsilon = self.ranges.iter().find(|(target, _)| self.epsilon_sources.contains(target));
        if let Some((_, place)) = before_epsilon {
            let message = "ε-moves are followed after this range, though JFLAP's simulator skips them";
            let hint = "give each character an arrow of its own";
            self.file.document.warn(place, message, hint);
        }
        self.builder
    }
}

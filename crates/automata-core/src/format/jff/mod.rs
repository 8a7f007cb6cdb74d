//! JFLAP's XML files: `.jff` from versions 4 to 7, and for reading `.jflap` from version 8.
//!
//! A file holds an [`automaton`], an [`expression`] or the [`productions`] of a grammar. It is read as JFLAP
//! reads it, with a warning where its author may have meant something else.

mod automaton;
mod expression;
mod file;
mod label;
mod productions;
mod write;

use file::File;

use super::shared::document::{Contents, Document};
use super::shared::xml;
use super::{Format, grammar};
use crate::base::error::Result;
use crate::base::text::is_blank;
use crate::format::Reading;

pub(super) const FORMAT: Format = Format {
    reading: Reading::Whole(read),
    detect,
    // XML 1.0 has no other control characters.
    holds: Some(|c| c >= ' ' || "\t\n\r".contains(c)),
    ..Format::written("jff", write::write)
};

fn detect(text: &str) -> bool {
    let opens_as_xml = ["<?xml", "<!", "<structure"].iter().any(|opening| text.starts_with(opening));
    // A variable of a grammar may look like a tag.
    opens_as_xml && !(grammar::FORMAT.detect)(text)
}

fn read(document: &mut Document) -> Result<Contents> {
    let text = document.source.text.trim_start_matches(is_blank);
    let tree = xml::parse(document, text)?;
    let root = tree.root_element();
    let mut file = File { document, text };

    if !root.has_tag_name("structure") {
        return Err(file.error(root, "this XML is not a JFLAP file, which starts with <structure>").into());
    }
    // Version 8 gives the type as an attribute, and earlier ones as an element.
    if root.has_attribute("type") {
        return automaton::read_version_8(file, root).map(Contents::Automaton);
    }

    let type_node = file.only_child(root, "type")?;
    match xml::content(type_node).trim() {
        "fa" => automaton::read_versions_4_to_7(file, root).map(Contents::Automaton),
        "re" => expression::read(&mut file, root).map(Contents::Expression),
        "grammar" => productions::read(&mut file, root).map(Contents::Automaton),
        other => Err(file.wrong_type(type_node, other).into()),
    }
}

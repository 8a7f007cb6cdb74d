//! The labels that pass for plain symbols, though the program that drew the graph means something else by them.

use crate::base::quoting::quoted;
use crate::base::text::{is_blank, is_number};
use crate::format::drawing::Drawing;
use crate::format::shared::document::Document;

struct Program {
    /// Text that all of its graphs have.
    signature: &'static str,
    is_special: fn(&str) -> bool,
    meaning: &'static str,
    hint: &'static str,
}

const PROGRAMS: [Program; 4] = [
    Program {
        signature: "\tENTRY -> ",
        is_special: |word| word == "SP" || is_number(word.trim_start_matches('-')),
        meaning: "Ragel writes it for a character",
        hint: "write the character in single quotes, as ragel -Vp does for most",
    },
    Program {
        signature: "digraph A {\nrankdir = LR;\nnode [shape=",
        is_special: |word| ["0", "?", ",", "|"].contains(&word),
        meaning: "foma writes 0 for ε and ? for any symbol, and lists symbols with spaces alone",
        hint: "use foma's 'write att'",
    },
    Program {
        signature: "\ncharset = UTF8;\nrankdir = LR;\n",
        is_special: |word| word == "00",
        meaning: "HFST writes it for ε",
        hint: "use hfst-fst2txt without -f dot",
    },
    Program {
        signature: "digraph FST {\nrankdir = ",
        is_special: |word| ["0", "0:0"].contains(&word),
        meaning: "with no table of symbols, OpenFst writes it for ε",
        hint: "write ε, or '0' for the digit",
    },
];

pub(super) fn warn_of_special_labels(drawing: &Drawing, document: &mut Document) {
    let text = document.source.text;
    let Some(program) = PROGRAMS.iter().find(|program| text.contains(program.signature)) else { return };
    for arrow in &drawing.arrows {
        let mut words = arrow.label.split(is_blank).flat_map(|word| [word, word.trim_end_matches(',')]);
        if let Some(word) = words.find(|word| (program.is_special)(word)) {
            let message = format!("{} may be misread: {}", quoted(word), program.meaning);
            return document.warn(arrow.place, message, program.hint);
        }
    }
}

//! The note for `-o out.jff` without `--to jff`. An extension never chooses the format that is written.

use std::path::Path;

use automata_core::format::Format;

use crate::context::Context;

/// The extensions that are not the name of their format.
const ALIASES: [(&str, &str); 10] = [
    ("nfa", "text"),
    ("dfa", "text"),
    ("gv", "dot"),
    ("mmd", "mermaid"),
    ("md", "markdown"),
    ("tex", "tikz"),
    ("jflap", "jff"),
    ("xml", "jff"),
    ("scm", "sexp"),
    ("rkt", "sexp"),
];

const PICTURES: [&str; 5] = ["svg", "png", "pdf", "jpg", "jpeg"];

pub(crate) fn note_other_format(output: &Path, context: &Context) {
    let Some(extension) = output.extension().and_then(|text| text.to_str()).map(str::to_lowercase) else {
        return;
    };
    let name = ALIASES.iter().find(|(alias, _)| *alias == extension).map_or(&*extension, |(_, name)| name);
    // A tool that writes no automaton may have a flag for such a format: `--json` or `--dot`.
    if context.argument(name) == Some(&false) {
        return context.note(&format!(
            "the output is plain text, though its name ends in .{extension}\n  hint: pass --{name}"
        ));
    }
    let Some(&written) = context.argument::<Format>("to") else { return };
    let hint = match Format::named(name).filter(|format| format.is_writable()) {
        // Both are LaTeX, and a picture in Mermaid is kept in Markdown.
        Some(format)
            if matches!((format.name(), written.name()), ("tikz", "latex") | ("markdown", "mermaid")) =>
        {
            return;
        }
        Some(format) if format != written => format!("pass --to {format}"),
        None if PICTURES.contains(&name) => {
            format!("Graphviz makes pictures: pipe the format dot through dot -T{name}")
        }
        _ => return,
    };
    context.note(&format!(
        "the output is in the format {written}, though its name ends in .{extension}\n  hint: {hint}"
    ));
}

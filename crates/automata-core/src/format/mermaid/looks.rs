//! What the shapes and styles of a flowchart show.

use super::scanner::{drawn, list};
use crate::base::quoting::quoted;
use crate::base::text::is_among;
use crate::format::drawing::{Look, Node};
use crate::format::shared::delimiters::{inside_quotes, split_outside_groups, unwrapped};
use crate::format::shared::document::Document;

/// The brackets around a node's text, the longest first. Some shapes lean either way, so they have two closings.
pub(super) const BRACKETS: [(&str, &[&str]); 13] = [
    (DOUBLE_CIRCLE, &[")))"]),
    ("((", &["))"]),
    ("([", &["])"]),
    ("(-", &["-)"]),
    ("[[", &["]]"]),
    ("[(", &[")]"]),
    ("[/", &["/]", "\\]"]),
    ("[\\", &["/]", "\\]"]),
    ("{{", &["}}"]),
    ("(", &[")"]),
    ("[", &["]"]),
    ("{", &["}"]),
    (">", &["]"]),
];

pub(super) const DOUBLE_CIRCLE: &str = "(((";

/// The names of shapes in `@{ shape: ... }`, each with its look and whether it has two outlines.
const NAMED_SHAPES: [(&str, Look, bool); 4] = [
    ("dbl-circ double-circle doublecircle", Look::Outlined, true),
    (
        "sm-circ small-circle start f-circ filled-circle junction fr-circ framed-circle stop",
        Look::Textless,
        false,
    ),
    ("text", Look::TextOnly, false),
    (
        "circle circ rect rectangle proc process rounded event stadium pill terminal diam diamond decision hex hexagon",
        Look::Outlined,
        false,
    ),
];

/// The keys of `@{ ... }`, other than `shape` and `label`.
const DECORATION_KEYS: [&str; 11] =
    ["icon", "img", "form", "pos", "w", "h", "constraint", "labelType", "animate", "animation", "curve"];

/// The declarations of CSS that hide something if their value [`is_nothing`].
const HIDING_STYLES: [(&str, Look); 6] = [
    ("stroke", Look::TextOnly),
    ("stroke-width", Look::TextOnly),
    ("stroke-opacity", Look::TextOnly),
    ("display", Look::Textless),
    ("visibility", Look::Textless),
    ("opacity", Look::Textless),
];

/// Takes in what is between the braces of `@{ shape: circle, label: "text" }`. With no `node`, they follow a link.
pub(super) fn apply_settings(settings: &str, mut node: Option<&mut Node>, document: &mut Document) {
    for setting in split_outside_groups(settings, |c| ",\n".contains(c)).into_iter().map(str::trim) {
        let (key, value) = setting.split_once(':').unwrap_or((setting, ""));
        let value = value.trim();
        let value = if ["\"\"", "''"].contains(&value) { "" } else { inside_quotes(value).unwrap_or(value) };
        let is_known = match (unwrapped(key), node.as_deref_mut()) {
            ("shape", Some(node)) => set_shape(node, value),
            ("label", Some(node)) => {
                node.label = Some(drawn(value));
                true
            }
            (key, _) => setting.is_empty() || DECORATION_KEYS.contains(&key),
        };
        if !is_known {
            let message = format!("{} is not known here, and is skipped", quoted(setting));
            document.warn(setting, message, "a state has the shape circle, and an accept state dbl-circ");
        }
    }
}

/// Gives `node` the shape `name`, and says whether that is one of those known here.
fn set_shape(node: &mut Node, name: &str) -> bool {
    let shape = NAMED_SHAPES.iter().find(|(names, ..)| names.split(' ').any(|known| known == name));
    (node.look, node.has_double_outline) =
        shape.map_or((Look::Outlined, false), |&(_, look, is_double)| (look, is_double));
    shape.is_some()
}

/// How much a style such as `fill:none,stroke:none` leaves to see.
pub(super) fn look_of_style(style: &str) -> Look {
    let look = |declaration: &str| {
        let (name, value) = declaration.split_once(':')?;
        let (_, look) = HIDING_STYLES.iter().find(|(known, _)| known.eq_ignore_ascii_case(name.trim()))?;
        is_nothing(value.trim_end_matches("!important").trim()).then_some(*look)
    };
    list(style).filter_map(look).max().unwrap_or_default()
}

/// Whether `value` is a word such as `none`, a length or a share of 0, or a color whose alpha is 0.
fn is_nothing(value: &str) -> bool {
    match value.as_bytes() {
        [b'#', _, _, _, b'0'] | [b'#', _, _, _, _, _, _, b'0', b'0'] => true,
        _ if is_among(&["none", "transparent", "hidden"], value) => true,
        _ => value.trim_end_matches(|c: char| c.is_alphabetic() || c == '%').parse() == Ok(0.0),
    }
}

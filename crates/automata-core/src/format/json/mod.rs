//! JSON. What we write has the five keys of automata courses, and is read by [`own`]:
//!
//! ```text
//! {"states": ["p", "q"], "letters": ["a"], "transition_function": [["p", "a", "q"], ["q", "$", "p"]],
//!  "start_states": ["p"], "final_states": ["q"]}
//! ```
//!
//! Any other object is read by [`machine`], [`states`] and [`moves`]. Each takes the parts of an object by the
//! tables in [`keys`], and hands the rest to [`leftovers`].

mod automatarium;
mod keys;
mod leftovers;
mod machine;
mod moves;
mod own;
mod positions;
mod states;
mod value;
mod write;

use value::Json;

use super::shared::document::{Contents, Document};
use super::{Format, Reading};
use crate::base::diagnostic::Passage;
use crate::base::error::Result;
use crate::base::message::Remedy;
use crate::input::{looks_like_json, relaxed_json};

pub(super) const FORMAT: Format = Format {
    reading: Reading::Whole(read),
    detect: looks_like_json,
    holds: Some(|c| !own::EPSILON.contains(c)),
    ..Format::written("json", write::write)
};

fn read(original: &mut Document) -> Result<Contents> {
    let source = Passage { text: &relaxed_json(original.source.text), ..original.source };
    let document =
        &mut Document::new(source, original.sets, original.options, original.limits, original.warnings);
    document.charge(source.text.len())?;

    let object = Json::parse(source)?;
    if !object.is_object() {
        return Err(object.not_an_object().into());
    }
    if let [Some(_), None] = object.parts([&["regex"], &["states"]])? {
        let error = object.error("there are no states here");
        return Err(error.hint(Remedy::ReadAsExpression.within("this holds an expression: {}")).into());
    }
    let read = if own::detect(object) { own::read } else { machine::read };
    read(object, document).map(Contents::from)
}

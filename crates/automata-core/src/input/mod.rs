//! From bytes as people save them to lines of UTF-8, for every reader.

mod decode;
mod json;
mod lines;

pub(crate) use decode::{Content, as_text};
pub(crate) use json::{looks_like_json, parse_json, relaxed_json};
pub(crate) use lines::Lines;

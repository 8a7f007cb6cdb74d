//! From bytes as people save them to lines of UTF-8, for every reader.

mod binary;
mod decode;
mod json;
mod lines;
mod owned_passage;

pub(crate) use binary::{PICTURE_HINT, refusal as binary_refusal};
pub(crate) use decode::{BYTE_ORDER_MARK, Content, as_text, valid_prefix};
pub(crate) use json::{looks_like_json, parse_json, relaxed_json};
pub(crate) use lines::Lines;
pub(crate) use owned_passage::OwnedPassage;

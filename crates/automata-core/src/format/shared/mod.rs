//! What several formats share.

pub(crate) mod columns;
pub(crate) mod delimiters;
pub(crate) mod document;
pub(crate) mod label;
pub(crate) mod layout;
pub(crate) mod markdown;
pub(crate) mod marks;
pub(crate) mod markup;
pub(crate) mod picture;
pub(crate) mod point;
pub(crate) mod set_definitions;
pub(crate) mod spell_out;
pub(crate) mod tabular;
pub(crate) mod tokens;
pub(crate) mod xml;

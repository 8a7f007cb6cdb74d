//! What several notations share.

pub(super) mod atomic;
pub(super) mod engine;
mod lowering;
pub(super) mod pattern;
pub(super) mod property;
mod property_names;
pub(super) mod regex_crate;
pub(super) mod request;
pub(super) mod unicode;
mod unicode_14;

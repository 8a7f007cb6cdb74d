//! S-expressions, as Scheme writes them: the accept states, and then a list for each state.
//!
//! ```text
//! '((3)
//!   (0 (a 1 3) (eps 2))  ; The first state is the start.
//!   (1 ("b c" 3)))
//! ```

mod lexer;
mod read;
mod write;

use super::{Format, Reading};

pub(crate) const FORMAT: Format = Format {
    reading: Reading::Whole(read::read),
    detect: read::detect,
    holds: Some(|_| true),
    ..Format::written("sexp", write::write)
};

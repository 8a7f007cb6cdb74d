//! The text format: a header of four lines, and then one transition a line.
//!
//! ```text
//! even odd      // the states
//! a b           // the symbols
//! even          // the start state
//! odd           // the accept states
//! even a odd
//! odd & even    // an ε-move
//! ```
//!
//! Reading and writing text is most of a pipeline's time, so the reader works on chunks as they arrive. A
//! line that is spelled as the writer spells it takes `fast_path`. Any other line goes to `transition`,
//! which allows comments and any blanks, and gives the error messages.
//!
//! The reader is bound by its hundred instructions a line. Neither a second thread nor predicting the length of a state's number
//! makes it faster.

mod fast_path;
mod header;
mod hints;
mod label_index;
mod line;
mod name_table;
mod path;
mod read;
mod spellings;
mod state_index;
mod swar;
mod transition;
mod write;

pub(crate) use header::{Header, read_header};
pub use path::{spell_states, write_path};
pub(crate) use read::read;
pub(crate) use write::write;

use super::{Format, Reading};

pub(crate) const FORMAT: Format = Format { reading: Reading::Text, ..Format::written("text", write::write) };

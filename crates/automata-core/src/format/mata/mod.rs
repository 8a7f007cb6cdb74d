//! The NFAs of the Mata library: a section type, `%` keys, and one transition a line.
//!
//! ```text
//! @NFA-explicit
//! %Alphabet-enum a b
//! %Initial q0
//! %Final !q0      # every state but q0
//! q0 a "last one"
//! ```
//!
//! In `@NFA-bits`, a transition has a [formula](bits) in place of its symbol.

pub(super) mod bits;
mod lexer;
mod read;
mod write;

use super::{Format, Reading};

pub(super) const FORMAT: Format = Format {
    reading: Reading::Whole(read::read),
    detect: read::detect,
    holds: Some(|c| !"\n\r".contains(c)),
    has_sets_of: bits::is_alphabet_of_letters,
    // Mata's program ignores `%Epsilon`, and takes the symbol that it names for an ordinary one.
    has_epsilon: false,
    ..Format::written("mata", write::write)
};

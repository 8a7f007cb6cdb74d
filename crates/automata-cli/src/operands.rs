//! What to check of automata that are compared or combined.

use anyhow::Result;
use automata_core::Nfa;
use automata_core::format::mixes_bits_with_symbols;

use crate::context::Context;

impl Context {
    /// Warns if some of `operands` read bit formulas and others symbols, which do not line up.
    pub fn check_bits<'a>(&self, operands: impl IntoIterator<Item = &'a Nfa>) -> Result<()> {
        if !mixes_bits_with_symbols(&Vec::from_iter(operands.into_iter().map(Nfa::alphabet))) {
            return Ok(());
        }
        let problem = "one input reads the letters of @NFA-bits, and no symbol of another is such a letter";
        self.warn(format!("{problem}\n  hint: give every input as @NFA-bits, or none"))
    }
}

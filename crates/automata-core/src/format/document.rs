//! What the readers of whole items share.

use super::ReadOptions;
use crate::automaton::NfaBuilder;
use crate::error::{Diagnostic, Passage, Result};
use crate::limits::Limits;

/// Placing a warning costs a pass over the text, and more than these would not be read.
const MAX_WARNINGS: usize = 10;

/// One item of input, held whole.
pub(super) struct Document<'a> {
    pub(super) source: Passage<'a>,
    pub(super) options: &'a ReadOptions,
    pub(super) limits: &'a Limits,
    pub(super) warnings: &'a mut Vec<Diagnostic>,
}

impl Document<'_> {
    pub(super) fn warn(&mut self, warning: impl FnOnce(Passage) -> Diagnostic) {
        if self.warnings.len() < MAX_WARNINGS {
            self.warnings.push(warning(self.source));
        }
    }

    /// Checks what has been built so far, for labels that expand.
    pub(super) fn check_size(&self, builder: &NfaBuilder) -> Result<()> {
        Ok(self.limits.check_memory(self.source.text.len() + builder.memory())?)
    }
}

//! Choosing one of a few things by its name.

use itertools::Itertools;

use super::error::{Error, Result};
use super::quoting::quoted;

/// The one of `choices` that is called `name`. The error lists them all, as the kinds of `what`.
pub(crate) fn choose<T: Copy>(
    what: &str,
    name: &str,
    choices: &[T],
    name_of: fn(T) -> &'static str,
) -> Result<T> {
    choices.iter().copied().find(|&choice| name_of(choice) == name).ok_or_else(|| {
        let names = choices.iter().copied().map(name_of).join(", ");
        Error::Invalid(format!("there is no {what} {}: expected one of {names}", quoted(name)))
    })
}

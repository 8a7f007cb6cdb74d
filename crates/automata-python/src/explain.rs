//! The keywords `explain` and `explain_as`.

use automata_core::explain::{Notation, Steps};
use pyo3::prelude::*;
use pyo3::types::PyBool;

use crate::Object;
use crate::arguments::{named, wrong_type};
use crate::messages::with_keyword;

/// Where the steps go, and in what notation.
pub(crate) struct Explainer<'py> {
    file: Object<'py>,
    notation: Notation,
}

impl<'py> Explainer<'py> {
    /// `None` if neither keyword asks for the steps.
    pub(crate) fn new(
        py: Python<'py>,
        explain: Option<&Object<'py>>,
        explain_as: Option<&str>,
    ) -> PyResult<Option<Self>> {
        let file = match explain {
            Some(file) if file.hasattr("write")? => file.clone(),
            Some(other) if !other.is_instance_of::<PyBool>() => {
                return Err(wrong_type("explain", "a bool or a file", other));
            }
            _ if explain.map_or(Ok(explain_as.is_some()), Bound::is_truthy)? => {
                py.import("sys")?.getattr("stderr")?
            }
            _ => return Ok(None),
        };
        Ok(Some(Explainer { file, notation: explain_as.map_or(Ok(Notation::Text), named)? }))
    }

    pub(crate) fn show(&self, steps: &Steps) -> PyResult<()> {
        self.file.call_method1("write", (self.notation.write(steps, with_keyword),)).map(drop)
    }
}

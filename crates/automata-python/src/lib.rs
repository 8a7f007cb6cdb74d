//! The Python package `automata_core`. It converts values and gives names, and `automata-core` does the work.
//!
//! The doc comments of what Python sees are its docstrings. `_native.pyi` has the types.

mod arguments;
mod automaton;
mod buffer;
mod call;
mod cells;
mod check;
mod explain;
mod file;
mod many;
mod messages;
mod names;
mod parts;
mod pattern;
mod states;
mod words;

use pyo3::exceptions::PyImportError;
use pyo3::prelude::*;

use automaton::Automaton;

type Object<'py> = Bound<'py, PyAny>;

#[pymodule]
fn _native(module: &Bound<PyModule>) -> PyResult<()> {
    if cfg!(panic = "abort") {
        return Err(PyImportError::new_err("a panic would end the interpreter: build with --profile python"));
    }
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<Automaton>()?;
    module.add_function(wrap_pyfunction!(check::check_regex, module)?)?;
    module.add_function(wrap_pyfunction!(many::find, module)?)?;
    module.add_function(wrap_pyfunction!(many::overlaps, module)?)?;
    module.add_function(wrap_pyfunction!(many::shadowed, module)?)
}

//! A file whose errors are Python's, and whose wait for input Ctrl-C can end.
//!
//! It is not one of Python's own. Those take the interpreter back by themselves, and in a daemon thread at exit, that aborts.

use std::io::{self, ErrorKind, Read};
use std::path::Path;

use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;

pub(crate) struct File<'a> {
    path: &'a Path,
    /// It is opened by the first read, when the interpreter has been let go, since opening a pipe can wait too.
    opened: Option<std::fs::File>,
}

impl<'a> File<'a> {
    pub(crate) fn new(path: &'a Path) -> Self {
        File { path, opened: None }
    }

    fn open_and_read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match &mut self.opened {
            Some(file) => file.read(buffer),
            none => none.insert(std::fs::File::open(self.path)?).read(buffer),
        }
    }
}

impl Read for File<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.open_and_read(buffer).map_err(|error| {
            let exception = Python::try_attach(|py| match error.raw_os_error() {
                _ if error.kind() == ErrorKind::Interrupted => py.check_signals().err(),
                Some(code) => {
                    let reason = py.import("os").and_then(|os| os.call_method1("strerror", (code,))).ok()?;
                    Some(PyOSError::new_err((code, reason.unbind(), self.path.as_os_str().to_owned())))
                }
                None => None,
            });
            exception.flatten().map_or(error, io::Error::other)
        })
    }
}

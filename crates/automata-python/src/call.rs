//! Calling the library so that other threads go on, Ctrl-C stops it, and a panic is an ordinary exception.
//!
//! Python runs its signal handlers only when it is asked to. So whenever the library asks whether its work is
//! canceled, and [`INTERVAL`] has passed, the answer is whether a handler has raised an exception.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use automata_core::{Limits, Result};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::messages::exception;

/// Each look at the signals needs the interpreter, which a busy thread may keep for 5 ms.
const INTERVAL: Duration = Duration::from_millis(50);

/// What this thread is doing. The library's own second thread is always idle, and stops when the first one does.
#[derive(Default)]
enum Activity {
    #[default]
    Idle,
    Working {
        /// `None` until the first question, so that a call with none never reads the clock.
        next_look: Option<Instant>,
        holds_interpreter: bool,
    },
    Interrupted(PyErr),
}

thread_local! {
    static ACTIVITY: Cell<Activity> = const { Cell::new(Activity::Idle) };
}

/// Whether a signal handler has raised an exception during the current call.
pub(crate) fn is_interrupted() -> bool {
    let mut activity = ACTIVITY.take();
    if let Activity::Working { next_look, holds_interpreter } = &mut activity {
        let now = Instant::now();
        if now >= *next_look.get_or_insert_with(|| now + INTERVAL) {
            *next_look = None;
            if let Some(Err(raised)) = Python::try_attach(|py| look_at_signals(py, *holds_interpreter)) {
                activity = Activity::Interrupted(raised);
            }
        }
    }

    let is_interrupted = matches!(activity, Activity::Interrupted(_));
    ACTIVITY.set(activity);
    is_interrupted
}

fn look_at_signals(py: Python, gives_way: bool) -> PyResult<()> {
    if gives_way {
        py.detach(|| ());
    }
    py.check_signals()
}

/// Runs `job` within `limits`, and lets go of the interpreter meanwhile.
pub(crate) fn run<T: Send>(
    py: Python,
    limits: Limits,
    job: impl FnOnce(&Limits) -> Result<T> + Send,
) -> PyResult<T> {
    let limits = limits.with_cancellation(&is_interrupted);
    watched(false, || py.detach(|| job(&limits)))
}

/// For a `job` that is most often too short to be worth letting go. If it is long, other threads get a turn now and then.
pub(crate) fn run_briefly<T>(job: impl FnOnce() -> Result<T>) -> PyResult<T> {
    watched(true, job)
}

fn watched<T>(holds_interpreter: bool, job: impl FnOnce() -> Result<T>) -> PyResult<T> {
    // A signal handler may itself make a call.
    let outer = ACTIVITY.replace(Activity::Working { next_look: None, holds_interpreter });
    let outcome = catch_unwind(AssertUnwindSafe(job));

    match (ACTIVITY.replace(outer), outcome) {
        (Activity::Interrupted(raised), _) => Err(raised),
        (_, Ok(result)) => result.map_err(exception),
        // PyO3's own exception for a panic would pass through `except Exception`.
        (_, Err(_)) => Err(PyRuntimeError::new_err("a bug in automata_core: standard error has its place")),
    }
}

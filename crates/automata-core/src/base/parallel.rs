//! A second thread for large inputs. No result depends on whether there is one.

use std::cell::Cell;
use std::sync::{LazyLock, Mutex, PoisonError};
use std::thread;

static HAS_SECOND_CORE: LazyLock<bool> =
    LazyLock::new(|| thread::available_parallelism().is_ok_and(|cores| cores.get() > 1));

thread_local! {
    static IS_SECOND_CORE_TAKEN: Cell<bool> = const { Cell::new(false) };
}

/// Runs `job` so that each [`join`] within it stays on this thread.
pub(crate) fn on_one_thread<T>(job: impl FnOnce() -> T) -> T {
    let was_taken = IS_SECOND_CORE_TAKEN.replace(true);
    let result = job();
    IS_SECOND_CORE_TAKEN.set(was_taken);
    result
}

/// Runs `here` on this thread and `beside` on another. If that is not `is_worth_it` (starting a thread
/// takes about 0.1 ms), or there is no other core or thread to be had, as within another `join`, it runs them in turn.
pub(crate) fn join<A, B: Send>(
    is_worth_it: bool,
    here: impl FnOnce() -> A,
    beside: impl FnOnce() -> B + Send,
) -> (A, B) {
    if !is_worth_it || IS_SECOND_CORE_TAKEN.get() || !*HAS_SECOND_CORE {
        return (here(), beside());
    }

    // This thread takes the job back if the other has not begun it by then, or could not be started.
    let unclaimed = Mutex::new(Some(beside));
    let run_if_unclaimed = || {
        let job = unclaimed.lock().unwrap_or_else(PoisonError::into_inner).take();
        job.map(on_one_thread)
    };
    thread::scope(|scope| {
        let other_thread = thread::Builder::new().spawn_scoped(scope, run_if_unclaimed);
        let first = on_one_thread(here);
        let wait = || other_thread.ok()?.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        let second = run_if_unclaimed().or_else(wait).expect("one of the two threads ran it");
        (first, second)
    })
}

//! A second thread for large inputs. No result depends on whether there is one.

use std::cell::{Cell, OnceCell};
use std::iter::from_fn;
use std::sync::{LazyLock, Mutex, PoisonError};
use std::thread;

use rayon_core::{ThreadPool, ThreadPoolBuilder};

static HAS_SECOND_CORE: LazyLock<bool> =
    LazyLock::new(|| thread::available_parallelism().is_ok_and(|cores| cores.get() > 1));

thread_local! {
    static IS_SECOND_CORE_TAKEN: Cell<bool> = const { Cell::new(false) };
}

/// Runs `job` so that no [`SecondThread`] is used within it.
pub(crate) fn on_one_thread<T>(job: impl FnOnce() -> T) -> T {
    let was_taken = IS_SECOND_CORE_TAKEN.replace(true);
    let result = job();
    IS_SECOND_CORE_TAKEN.set(was_taken);
    result
}

/// A thread that starts when it is first needed, and ends when this is dropped.
///
/// An algorithm keeps one for all its rounds, since in a virtual machine Linux often starts a new thread on the core of
/// its parent. It is not global, since it would be missing in a forked process.
#[derive(Default)]
pub(crate) struct SecondThread(OnceCell<Option<ThreadPool>>);

impl SecondThread {
    /// `None` if there is no other core or thread to be had, as within another `join`.
    fn pool(&self) -> Option<&ThreadPool> {
        let start = || ThreadPoolBuilder::new().num_threads(1).build().ok();
        let is_core_free = !IS_SECOND_CORE_TAKEN.get() && *HAS_SECOND_CORE;
        is_core_free.then(|| self.0.get_or_init(start))?.as_ref()
    }

    /// Runs `here` on this thread and `beside` on the other, if that `is_worth_it` and can be had, or else the two in turn.
    pub(crate) fn join(&self, is_worth_it: bool, here: impl FnOnce(), beside: impl FnOnce() + Send) {
        let Some(pool) = is_worth_it.then(|| self.pool()).flatten() else {
            here();
            return beside();
        };
        pool.in_place_scope(|scope| {
            scope.spawn(|_| on_one_thread(beside));
            on_one_thread(here);
        });
    }

    /// Calls `visit` on each of `items`, with the one of `scratches` that belongs to its thread. A thread takes the next
    /// item when it is free, since one core is often much slower than the other.
    pub(crate) fn for_each<S: Send, T>(
        &self,
        is_worth_it: bool,
        items: impl Iterator<Item = T> + Send,
        scratches: &mut [S; 2],
        visit: impl Fn(T, &mut S) + Sync,
    ) {
        let items = Mutex::new(items);
        let next_item = || items.lock().unwrap_or_else(PoisonError::into_inner).next();
        let work = |scratch: &mut S| from_fn(next_item).for_each(|item| visit(item, scratch));
        let [first, second] = scratches;
        self.join(is_worth_it, || work(first), || work(second));
    }
}

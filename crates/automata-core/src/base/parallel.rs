//! A second thread for large inputs. No result depends on whether there is one.

use std::cell::{Cell, OnceCell};
use std::iter::from_fn;
use std::sync::{LazyLock, Mutex, PoisonError};
use std::thread::{self, JoinHandle};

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

/// A thread that starts when it is first needed, and has ended once this is dropped.
///
/// An algorithm keeps one for all its rounds, since in a virtual machine Linux often starts a new thread on the core of
/// its parent. It is not global, since it would be missing in a forked process.
#[derive(Default)]
pub(crate) struct SecondThread(OnceCell<Option<(ThreadPool, JoinHandle<()>)>>);

fn start_pool() -> Option<(ThreadPool, JoinHandle<()>)> {
    let mut handle = None;
    let builder = ThreadPoolBuilder::new().num_threads(1).spawn_handler(|worker| {
        handle = Some(thread::Builder::new().spawn(|| worker.run())?);
        Ok(())
    });
    builder.build().ok().zip(handle)
}

impl Drop for SecondThread {
    fn drop(&mut self) {
        if let Some((pool, handle)) = self.0.take().flatten() {
            drop(pool);
            _ = handle.join();
        }
    }
}

impl SecondThread {
    /// `None` if there is no other core or thread to be had, as within another `join`.
    fn pool(&self) -> Option<&ThreadPool> {
        // A caller's own rayon worker would run that caller's other jobs while it waited here, perhaps under a lock.
        if IS_SECOND_CORE_TAKEN.get() || rayon_core::current_thread_index().is_some() || !*HAS_SECOND_CORE {
            return None;
        }
        self.0.get_or_init(start_pool).as_ref().map(|(pool, _)| pool)
    }

    /// Runs `here` on this thread and `beside` on the other, if that `is_worth_it` and can be had, or else the two in turn.
    pub(crate) fn join(&self, is_worth_it: bool, here: impl FnOnce(), beside: impl FnOnce() + Send) {
        let Some(pool) = is_worth_it.then(|| self.pool()).flatten() else {
            here();
            return beside();
        };
        pool.in_place_scope(|scope| {
            scope.spawn(|_| beside());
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
        let may_be_several = items.size_hint().1.is_none_or(|most| most > 1);
        let items = Mutex::new(items);
        let next_item = || items.lock().unwrap_or_else(PoisonError::into_inner).next();
        let work = |scratch: &mut S| from_fn(next_item).for_each(|item| visit(item, scratch));
        let [first, second] = scratches;
        self.join(is_worth_it && may_be_several, || work(first), || work(second));
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;

    #[test]
    fn each_round_visits_each_item_once() {
        let second_thread = SecondThread::default();
        for count in 0..500 {
            let mut visited = [Vec::new(), Vec::new()];
            second_thread.for_each(true, 0..count, &mut visited, |item, visited| visited.push(item));
            assert!(visited.concat().into_iter().sorted().eq(0..count), "{visited:?}");
        }
    }

    #[test]
    fn one_item_starts_no_thread() {
        let second_thread = SecondThread::default();
        second_thread.for_each(true, 0..1, &mut [(), ()], |_, ()| {});
        assert!(second_thread.0.get().is_none());
    }

    #[test]
    fn work_within_other_parallel_work_stays_on_its_thread() {
        let nested = || {
            let outer = thread::current().id();
            SecondThread::default().join(true, || {}, || assert_eq!(thread::current().id(), outer));
        };
        SecondThread::default().join(true, nested, nested);
        ThreadPoolBuilder::new().build().unwrap().install(nested);
    }

    #[test]
    #[should_panic(expected = "beside")]
    fn a_panic_reaches_the_caller() {
        SecondThread::default().join(true, || {}, || panic!("beside"));
    }
}

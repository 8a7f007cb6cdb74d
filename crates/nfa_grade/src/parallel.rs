//! Work on all cores, with its results in order.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use automata_cli::report_progress;
use itertools::Itertools;

/// Each thread takes the next item when it is free, since a few may take far longer than the rest. The line of progress counts them in `unit`.
pub(crate) fn map<'a, T: Sync, R: Send>(
    items: &'a [T],
    unit: &'static str,
    job: impl Fn(&'a T) -> R + Sync,
) -> Vec<R> {
    let next = AtomicUsize::new(0);
    let work = || {
        let indexes = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        let indexes = indexes.inspect(|&index| report_progress(unit, index as u64));
        indexes.map_while(|index| Some((index, job(items.get(index)?)))).collect_vec()
    };

    let thread_count = thread::available_parallelism().map_or(1, usize::from).min(items.len());
    let results = thread::scope(|scope| {
        // If the system gives no thread, this one does it all.
        let others =
            (1..thread_count).flat_map(|_| thread::Builder::new().spawn_scoped(scope, work)).collect_vec();
        let mut results = work();
        results.extend(others.into_iter().flat_map(|other| other.join().expect("a job does not panic")));
        results
    });
    results.into_iter().sorted_unstable_by_key(|&(index, _)| index).map(|(_, result)| result).collect()
}

//! Selecting the lines of one input, on several threads if it has sections. The selections come in order either way.

use std::io::{Read, Seek, SeekFrom};
use std::iter::once;
use std::mem::take;
use std::ops::ControlFlow::{self, Break, Continue};
use std::ops::Range;
use std::sync::Mutex;
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::thread;

use automata_cli::Input;
use automata_core::algorithm::LineFilter;
use automata_core::{Limits, Result};

use crate::Args;
use crate::sections::Sections;
use crate::selection::Selection;

/// More would mostly wait for memory, or for the one thread that prints.
const MAX_THREADS: usize = 4;

/// What a thread may hold: its filter's cache, and the selections that wait for their turn. A longer line than that
/// is held to the limit by each thread alone.
const BYTES_PER_THREAD: u64 = 48 << 20;

/// A thread hands over a selection once it is this large, and at the end of each section.
const SELECTION_BYTES: usize = 256 << 10;

/// It also does after this much text, since a section may be long, and only then does it learn that the search is over.
const MAX_STRETCH_BYTES: usize = 4 << 20;

/// Enough for a section whose lines are all selected, so that its thread need not wait for those before it.
const WAITING_SELECTIONS: usize = 12;

type Visit<'a> = &'a mut dyn FnMut(Result<Selection>) -> ControlFlow<()>;

pub(crate) struct Search<'a> {
    /// One for each thread. All but the first are made when they are needed.
    filters: Vec<LineFilter>,
    args: &'a Args,
    limits: Limits,
}

impl<'a> Search<'a> {
    pub(crate) fn new(filter: LineFilter, args: &'a Args, limits: Limits) -> Self {
        Search { filters: vec![filter], args, limits }
    }

    /// Gives `visit` the selections of `input` and any error in reading it, until it breaks.
    pub(crate) fn run(&mut self, input: &mut Input, visit: Visit) {
        if Sections::of(input.file()).and_then(|sections| self.run_on_threads(&sections, visit)).is_some() {
            // Standard input may be read again, by this tool or the next.
            _ = input.file().seek(SeekFrom::End(0));
        } else {
            // The next lines may be slow to come, so no selection waits for them.
            select(&mut self.filters[0], input, self.args, 0, visit);
        }
    }

    /// `None` if there are no threads to be had, and then nothing has been visited.
    fn run_on_threads(&mut self, sections: &Sections, visit: Visit) -> Option<()> {
        let affordable = (self.limits.max_memory() / BYTES_PER_THREAD) as usize;
        let thread_count = thread::available_parallelism().ok()?.get().min(MAX_THREADS).min(affordable);
        if thread_count < 2 {
            return None;
        }
        while self.filters.len() < thread_count {
            self.filters.push(self.filters[0].clone());
        }

        let work = Work { sections, unclaimed: Mutex::new(0..sections.count), args: self.args };
        thread::scope(|scope| {
            let (announcer, channels) = sync_channel(2 * thread_count);
            for filter in &mut self.filters {
                let (work, announcer) = (&work, announcer.clone());
                let job = move || while work.do_next_section(filter, &announcer).is_some() {};
                thread::Builder::new().spawn_scoped(scope, job).ok()?;
            }
            drop(announcer);
            _ = channels.into_iter().flatten().try_for_each(visit);
            Some(())
        })
    }
}

/// What the threads share.
struct Work<'a> {
    sections: &'a Sections<'a>,
    unclaimed: Mutex<Range<u64>>,
    args: &'a Args,
}

impl Work<'_> {
    /// Each section has a channel for its selections, and those are announced in order. `None` if no section is left, or
    /// nobody listens.
    fn do_next_section(
        &self,
        filter: &mut LineFilter,
        announcer: &SyncSender<Receiver<Result<Selection>>>,
    ) -> Option<()> {
        let (sender, receiver) = sync_channel(WAITING_SELECTIONS);
        let mut unclaimed = self.unclaimed.lock().ok()?;
        let index = unclaimed.next()?;
        announcer.send(receiver).ok()?;
        drop(unclaimed);

        let mut send = |selection: Result<Selection>| {
            // One with a long line is followed by empty ones, so that each place in the channel stands for under twice
            // `SELECTION_BYTES`.
            let places = selection.as_ref().map_or(0, Selection::memory) / SELECTION_BYTES;
            let mut all = once(selection).chain((1..places).map(|_| Ok(Selection::default())));
            all.try_for_each(|selection| sender.send(selection).map_or(Break(()), Continue))
        };
        select(filter, self.sections.get(index), self.args, SELECTION_BYTES, &mut send);
        Some(())
    }
}

/// Gives `visit` a selection whenever one reaches `min_bytes`, and at the end.
fn select(filter: &mut LineFilter, source: impl Read, args: &Args, min_bytes: usize, visit: Visit) {
    let mut selection = Selection::default();
    let mut flow = Continue(());
    let outcome = filter.scan(source, &mut |lines| {
        selection.add(&lines, args);
        let is_large = selection.memory() >= min_bytes || selection.byte_count >= MAX_STRETCH_BYTES;
        if is_large || (args.quiet && selection.count > 0) {
            flow = visit(Ok(take(&mut selection)));
        }
        flow
    });
    if flow.is_continue() {
        _ = once(Ok(selection)).chain(outcome.err().map(Err)).try_for_each(visit);
    }
}

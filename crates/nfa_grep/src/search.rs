//! Selecting the lines of one input, on several threads if it has sections. The selections come in order either way.

use std::io::{Read, Seek, SeekFrom};
use std::mem::take;
use std::ops::ControlFlow::{self, Break, Continue};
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

/// What a thread may hold: its filter's cache, and the selections that wait for their turn.
const BYTES_PER_THREAD: u64 = 48 << 20;

/// A thread hands over a selection once it is this large, and at the end of each section.
const SELECTION_BYTES: usize = 256 << 10;

/// Enough for two sections whose lines are all selected, so that a thread can get ahead of the others.
const WAITING_SELECTIONS: usize = 16;

type Visit<'a> = &'a mut dyn FnMut(Selection) -> ControlFlow<()>;

enum Message {
    Selected(Selection),
    EndOfSection(Selection, Result<()>),
}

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

    /// Gives `visit` the selections of `input`, until it breaks.
    pub(crate) fn run(&mut self, input: &mut Input, visit: Visit) -> Result<()> {
        if let Some(sections) = Sections::of(input.file())
            && let Some(outcome) = self.run_on_threads(&sections, visit)
        {
            // Standard input may be read again, by this tool or the next.
            input.file().seek(SeekFrom::End(0))?;
            return outcome;
        }
        // The next lines may be slow to come, so no selection waits for them.
        select(&mut self.filters[0], input, self.args, 0, visit).1
    }

    /// `None` if there are no threads to be had, and then nothing has been visited.
    fn run_on_threads(&mut self, sections: &Sections, visit: Visit) -> Option<Result<()>> {
        let affordable = (self.limits.max_memory() / BYTES_PER_THREAD) as usize;
        let thread_count = thread::available_parallelism().ok()?.get().min(MAX_THREADS).min(affordable);
        if thread_count < 2 {
            return None;
        }
        while self.filters.len() < thread_count {
            self.filters.push(self.filters[0].clone());
        }

        let args = self.args;
        thread::scope(|scope| {
            let mut receivers = Vec::new();
            for (filter, first) in self.filters.iter_mut().zip(0..) {
                let own = (first..sections.count).step_by(thread_count).map(|index| sections.get(index));
                let (sender, receiver) = sync_channel(WAITING_SELECTIONS);
                thread::Builder::new()
                    .spawn_scoped(scope, move || send_selections(filter, own, args, sender))
                    .ok()?;
                receivers.push(receiver);
            }
            Some(receive_in_order(&receivers, visit))
        })
    }
}

/// Gives `visit` each selection that reaches `min_bytes`. Returns what is left over, and how reading ended.
fn select(
    filter: &mut LineFilter,
    source: impl Read,
    args: &Args,
    min_bytes: usize,
    visit: Visit,
) -> (Selection, Result<()>) {
    let mut selection = Selection::default();
    let outcome = filter.scan(source, &mut |lines| {
        selection.add(&lines, args);
        let is_due = selection.memory() >= min_bytes || (args.quiet && selection.count > 0);
        if is_due { visit(take(&mut selection)) } else { Continue(()) }
    });
    (selection, outcome)
}

/// It ends early if the receiver is gone.
fn send_selections(
    filter: &mut LineFilter,
    sections: impl Iterator<Item = impl Read>,
    args: &Args,
    sender: SyncSender<Message>,
) {
    let send = |message| if sender.send(message).is_ok() { Continue(()) } else { Break(()) };
    _ = sections.into_iter().try_for_each(|section| {
        let (rest, outcome) =
            select(filter, section, args, SELECTION_BYTES, &mut |part| send(Message::Selected(part)));
        send(Message::EndOfSection(rest, outcome))
    });
}

/// The threads have the sections in turn, so the first that has no more marks the end.
fn receive_in_order(receivers: &[Receiver<Message>], visit: Visit) -> Result<()> {
    let mut turn = 0;
    while let Ok(message) = receivers[turn % receivers.len()].recv() {
        let (selection, outcome) = match message {
            Message::Selected(selection) => (selection, Ok(())),
            Message::EndOfSection(selection, outcome) => {
                turn += 1;
                (selection, outcome)
            }
        };
        if visit(selection).is_break() {
            break;
        }
        outcome?;
    }
    Ok(())
}

//! Opening and grading a stranger's file. Whatever goes wrong becomes its grade, and touches no other.

use std::cell::Cell;
use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;
use std::time::{Duration, Instant};

use automata_cli::{describe, is_stdin};
use automata_core::format::ReadOptions;
use automata_core::grade::{Grade, Grader};
use automata_core::{Error, Limits};
use rustix::time::{ClockId, clock_gettime};

use crate::key;

/// Far more than a classroom automaton needs. One answer is in memory for each core.
const MAX_MEMORY: u64 = 128 << 20;

/// Of the processor's time, so that a busy or a suspended machine fails no one. The searches that decide a score have
/// budgets of steps, so the clock can only turn a grade into "too large".
const MAX_TIME: Duration = Duration::from_secs(3);

thread_local! {
    /// When this thread began its answer, by the wall clock and by its own.
    static BEGAN: Cell<Option<(Instant, Duration)>> = const { Cell::new(None) };
}

fn thread_time() -> Duration {
    clock_gettime(ClockId::ThreadCPUTime).try_into().unwrap_or_default()
}

/// The wall clock is asked first, since it needs no system call.
fn is_out_of_time() -> bool {
    BEGAN.get().is_some_and(|(wall, own)| wall.elapsed() > MAX_TIME && thread_time() - own > MAX_TIME)
}

/// The names under which a shell passes a pipe, as for `<(command)`.
const PIPES: [&str; 3] = ["/dev/stdin", "/dev/fd", "/proc/self/fd"];

/// Opens a file of the command line. Nothing says which folder is its student's, so it may be no link at all.
pub(crate) fn open(file: &Path) -> io::Result<Box<dyn Read>> {
    if is_stdin(file) || PIPES.iter().any(|pipe| [Some(file), file.parent()].contains(&Some(Path::new(pipe))))
    {
        return key::open(file);
    }
    if file.is_symlink() {
        return Err(io::Error::other("it is a link, and is not followed"));
    }
    open_regular(file)
}

/// Feedback quotes a file, so a link must not lead to the key, to a classmate or to any other file outside `folder`.
pub(crate) fn open_within(folder: &Path, file: &Path) -> io::Result<Box<dyn Read>> {
    let leads_within = || Some(file.canonicalize().ok()?.starts_with(folder.canonicalize().ok()?));
    // A broken link gets the same words, which then tell nothing of what is outside.
    if file.is_symlink() && leads_within() != Some(true) {
        return Err(io::Error::other(
            "it is a link to no file within the student's folder, and is not followed",
        ));
    }
    open_regular(file)
}

fn open_regular(file: &Path) -> io::Result<Box<dyn Read>> {
    match file.metadata()? {
        kind if kind.is_file() => Ok(Box::new(File::open(file)?)),
        kind if kind.is_dir() => Err(io::Error::other("it is a folder")),
        // Opening a pipe would wait for ever.
        _ => Err(io::Error::other("it is a pipe or a device")),
    }
}

pub(crate) fn grade(
    source: io::Result<Box<dyn Read>>,
    grader: &Grader,
    options: ReadOptions,
    limits: &Limits,
) -> Grade {
    let limits = limits.with_max_memory(limits.max_memory().min(MAX_MEMORY));
    // The line of progress counts answers.
    let limits = limits.with_cancellation(&is_out_of_time).with_progress(|_, _| {});
    BEGAN.set(Some((Instant::now(), thread_time())));

    match source.map_err(Error::from).and_then(|source| grader.grade_file(source, options, &limits)) {
        Ok(grade) => grade,
        Err(Error::Io(error)) if error.kind() == ErrorKind::NotFound => {
            Grade::missing("There is no such file.")
        }
        // The words do not say which limit, since that may depend on the machine.
        Err(Error::Limit(_)) => Grade::unreadable(
            "The answer is too large to grade within the limits of time, memory and states, so a person has to look at it.",
        ),
        Err(error) => {
            Grade::unreadable(format!("The file cannot be graded: {}.", describe(None, &error.into())))
        }
    }
}

//! A line of progress on standard error, once work has gone on for a second.
//!
//! It goes by what the algorithms report, not by the clock alone, so a tool that only waits for its
//! input shows nothing and leaves the line to the one that is busy. It is drawn by hand, because
//! `indicatif` links the maths library, and loading that would slow every start.

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use automata_core::Limits;

const TICK: Duration = Duration::from_millis(100);
const BUSY_TICKS_BEFORE_SHOWING: u32 = 10;
const IDLE_TICKS_BEFORE_HIDING: u32 = 8;

struct Display {
    report: Option<(&'static str, u64)>,
    busy_ticks: u32,
    /// The characters now on the line.
    width: usize,
}

static DISPLAY: Mutex<Display> = Mutex::new(Display { report: None, busy_ticks: 0, width: 0 });

/// Set at each tick. Until then, a report costs one load.
static WANTS_REPORT: AtomicBool = AtomicBool::new(false);

fn display() -> MutexGuard<'static, Display> {
    DISPLAY.lock().unwrap_or_else(PoisonError::into_inner)
}

/// `limits`, reporting to that line if standard error is a terminal.
pub(crate) fn watch(tool: &str, limits: Limits) -> Limits {
    let tool = tool.to_owned();
    let is_watched =
        io::stderr().is_terminal() && std::thread::Builder::new().spawn(move || animate(&tool)).is_ok();
    if is_watched { limits.with_progress(report) } else { limits }
}

/// Clears the line for other text.
pub(crate) fn hide() {
    display().hide();
}

impl Display {
    fn hide(&mut self) {
        self.busy_ticks = 0;
        if self.width > 0 {
            self.show("");
        }
    }

    /// Writes over the line and goes back to its start, so that whatever comes next writes over it in turn.
    fn show(&mut self, text: &str) {
        let width = std::mem::replace(&mut self.width, text.len());
        _ = io::stderr().write_all(format!("{text:width$}\r").as_bytes());
    }
}

fn report(unit: &'static str, count: u64) {
    if WANTS_REPORT.load(Ordering::Relaxed) {
        WANTS_REPORT.store(false, Ordering::Relaxed);
        display().report = Some((unit, count));
    }
}

fn animate(tool: &str) {
    let (started, mut idle_ticks) = (Instant::now(), 0);
    loop {
        WANTS_REPORT.store(true, Ordering::Relaxed);
        std::thread::sleep(TICK);
        let mut display = display();
        let report = display.report.take();
        idle_ticks = if report.is_some() { 0 } else { idle_ticks + 1 };
        display.busy_ticks += u32::from(report.is_some());
        if idle_ticks >= IDLE_TICKS_BEFORE_HIDING {
            display.hide();
        } else if let Some((unit, count)) = report.filter(|_| display.busy_ticks >= BUSY_TICKS_BEFORE_SHOWING)
        {
            display.show(&format!("{tool}: {count} {unit}, {} s", started.elapsed().as_secs()));
        }
    }
}

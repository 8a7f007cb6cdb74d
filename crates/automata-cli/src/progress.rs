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

/// How far an algorithm has come, such as 5000 states.
struct Report {
    unit: &'static str,
    count: u64,
}

struct Display {
    /// The report that has come since the last tick.
    report: Option<Report>,
    /// The ticks that have had a report since the line was last hidden.
    busy_ticks: u32,
    /// The characters now on the line.
    width: usize,
}

static DISPLAY: Mutex<Display> = Mutex::new(Display { report: None, busy_ticks: 0, width: 0 });

/// Set at each tick, and cleared by the next report. The other reports cost one load and take no lock.
static WANTS_REPORT: AtomicBool = AtomicBool::new(false);

fn display() -> MutexGuard<'static, Display> {
    DISPLAY.lock().unwrap_or_else(PoisonError::into_inner)
}

/// `limits`, reporting to the line of progress if standard error is a terminal.
pub(crate) fn watch(tool: &str, limits: Limits) -> Limits {
    if !io::stderr().is_terminal() {
        return limits;
    }

    let tool = tool.to_owned();
    match std::thread::Builder::new().spawn(move || animate(&tool)) {
        Ok(_) => limits.with_progress(report_progress),
        Err(_) => limits,
    }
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
        let old_width = std::mem::replace(&mut self.width, text.len());
        _ = io::stderr().write_all(format!("{text:old_width$}\r").as_bytes());
    }
}

/// Says how far work has come that the tool does itself. It costs little, and shows only on a terminal.
pub fn report_progress(unit: &'static str, count: u64) {
    if WANTS_REPORT.load(Ordering::Relaxed) {
        WANTS_REPORT.store(false, Ordering::Relaxed);
        display().report = Some(Report { unit, count });
    }
}

/// Updates the line at each tick, until the process ends.
fn animate(tool: &str) {
    let started = Instant::now();
    let mut idle_ticks = 0;
    loop {
        WANTS_REPORT.store(true, Ordering::Relaxed);
        std::thread::sleep(TICK);

        let mut display = display();
        if let Some(Report { unit, count }) = display.report.take() {
            idle_ticks = 0;
            display.busy_ticks += 1;
            if display.busy_ticks >= BUSY_TICKS_BEFORE_SHOWING {
                display.show(&format!("{tool}: {count} {unit}, {} s", started.elapsed().as_secs()));
            }
        } else {
            idle_ticks += 1;
            if idle_ticks >= IDLE_TICKS_BEFORE_HIDING {
                display.hide();
            }
        }
    }
}

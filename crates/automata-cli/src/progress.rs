//! A spinner on standard error, once work has gone on for a second.
//!
//! It goes by what the algorithms report, not by the clock alone, so a tool that only waits for its
//! input shows nothing and leaves the line to the one that is busy.

use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use automata_core::Limits;
use indicatif::{HumanCount, ProgressBar};

const TICK: Duration = Duration::from_millis(100);
const BUSY_TICKS_BEFORE_SHOWING: u32 = 10;
const IDLE_TICKS_BEFORE_HIDING: u32 = 8;

struct Display {
    report: Option<(&'static str, u64)>,
    busy_ticks: u32,
    spinner: Option<ProgressBar>,
}

static DISPLAY: Mutex<Display> = Mutex::new(Display { report: None, busy_ticks: 0, spinner: None });

/// Set at each tick. Until then, a report costs one load.
static WANTS_REPORT: AtomicBool = AtomicBool::new(false);

fn display() -> MutexGuard<'static, Display> {
    DISPLAY.lock().unwrap_or_else(PoisonError::into_inner)
}

/// `limits`, reporting to the spinner if standard error is a terminal.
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
        self.spinner.take().inspect(|spinner| spinner.finish_and_clear());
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
            let spinner = display.spinner.get_or_insert_with(ProgressBar::new_spinner);
            spinner.set_message(format!(
                "{tool}: {} {unit}, {} s",
                HumanCount(count),
                started.elapsed().as_secs()
            ));
            spinner.tick();
        }
    }
}

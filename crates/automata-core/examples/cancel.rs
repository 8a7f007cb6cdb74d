//! Gives up on a DFA that takes too long, by canceling the work from another thread.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::thread;
use std::time::Duration;

use automata_core::algorithm::{Completion, minimal_dfa};
use automata_core::regex::Syntax;
use automata_core::{Error, Limit, Limits, Nfa};

static TIME_IS_UP: AtomicBool = AtomicBool::new(false);

fn main() -> Result<(), Error> {
    thread::spawn(|| {
        thread::sleep(Duration::from_millis(500));
        TIME_IS_UP.store(true, Relaxed);
    });
    let limits = Limits::default().with_max_states(u64::MAX).with_cancellation(&|| TIME_IS_UP.load(Relaxed));

    for pattern in ["[ab]*a[ab]{4}", "[ab]*a[ab]{40}"] {
        match minimal_dfa(&Nfa::from_regex(pattern, Syntax::Infix)?, Completion::Partial, &limits) {
            Ok(dfa) => println!("{pattern}: {} states", dfa.states().len()),
            Err(Error::Limit(Limit::Canceled)) => println!("{pattern}: out of time"),
            Err(other) => return Err(other),
        }
    }
    Ok(())
}

//! Running an optional program. One that is not installed is skipped, unless `NO_SKIPS` is set.

use std::io::Write;
use std::process::{Command, Stdio};

/// Writes past the test harness, which would hide it.
pub(crate) fn announce_skip(reason: &str) {
    std::io::stderr().write_all(format!("SKIP: {reason}\n").as_bytes()).unwrap();
}

pub(crate) fn skip_missing(program: &str) {
    assert!(std::env::var_os("NO_SKIPS").is_none(), "{program} is not installed");
    announce_skip(&format!("{program} is not installed"));
}

/// The output of `program`, or `None` if it is skipped.
pub(crate) fn run(program: &str, arguments: &[&str], input: String) -> Option<String> {
    let spawned = Command::new(program).args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
    let Ok(mut child) = spawned else {
        skip_missing(program);
        return None;
    };
    let mut stdin = child.stdin.take().unwrap();
    let writer = std::thread::spawn(move || stdin.write_all(input.as_bytes()));
    let output = child.wait_with_output().unwrap();
    writer.join().unwrap().unwrap();
    assert!(output.status.success(), "{program} failed");
    Some(String::from_utf8_lossy(&output.stdout).into_owned())
}

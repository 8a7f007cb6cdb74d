//! Links a tool so that it starts about as soon as `cat` does.
//!
//! Unicode's tables hold some 20,000 pointers. In a position-independent executable the loader patches them all at each
//! start, and it also loads `libgcc_s`. So on Linux with glibc a tool gets a fixed address and its own copy of the unwinder.
//!
//! Each tool's build script asks for that. Flags in `.cargo/config.toml` would not reach `cargo install --git`, and
//! would reach the macros and the Python module, which must be position-independent.

use std::env;
use std::process::{Command, Stdio};

const FIXED_ADDRESS: &str = "-no-pie";
const STATIC_UNWINDER: &str = "static:-bundle,+whole-archive=gcc_eh";

/// The whole of a tool's build script. It changes nothing where the builder's own flags say how to link.
pub fn for_quick_start() {
    println!("cargo::rerun-if-changed=build.rs");
    let flags = variable("CARGO_ENCODED_RUSTFLAGS");
    let has_chosen = flags.contains("relocation-model") || flags.contains("crt-static");
    if variable("TARGET").contains("-linux-gnu") && !has_chosen && can_link(&flags) {
        println!("cargo::rustc-link-arg-bins={FIXED_ADDRESS}");
        println!("cargo::rustc-link-lib={STATIC_UNWINDER}");
    }
}

/// Tries an empty program, since not every toolchain has `libgcc_eh`.
fn can_link(flags: &str) -> bool {
    let folder = variable("OUT_DIR");
    let mut rustc = Command::new(variable("RUSTC"));
    rustc.args([&format!("{folder}/probe.rs"), "--out-dir", &folder, "--target", &variable("TARGET")]);
    rustc.args(flags.split_terminator('\x1f'));
    rustc.args(env::var("RUSTC_LINKER").map(|linker| format!("-Clinker={linker}")));
    rustc.args(["-Cstrip=symbols", &format!("-Clink-arg={FIXED_ADDRESS}"), "-l", STATIC_UNWINDER]);

    std::fs::write(format!("{folder}/probe.rs"), "fn main() {}").is_ok()
        && rustc.stderr(Stdio::null()).status().is_ok_and(|status| status.success())
}

fn variable(name: &str) -> String {
    env::var(name).unwrap_or_default()
}

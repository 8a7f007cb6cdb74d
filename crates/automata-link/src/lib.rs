//! Links a tool so that it starts about as soon as `cat` does.
//!
//! Most of a tiny run goes to the loader: it opens shared libraries, and in a position-independent executable it patches
//! the 20,000 pointers in Unicode's tables. So on Linux with glibc a tool is linked statically, at a fixed address.
//! A system with no `libc.a` gets just the fixed address, and other systems and cross builds are left alone.
//!
//! Each tool's build script asks for that. The compiler's own flag, `crt-static`, would have to stand in
//! `.cargo/config.toml`. There it would not reach `cargo install --git`, and would break the macros and the Python module.

use std::process::{Command, Stdio};
use std::{env, fs};

/// Each shared library that the compiler names to the linker, and the archives that `crt-static` has in its place.
const ARCHIVES: [(&str, &str); 7] = [
    ("c", "libc.a libgcc_eh.a libgcc.a"),
    ("dl", "libdl.a"),
    ("gcc_s", "libgcc_eh.a libgcc.a"),
    ("m", "libm.a"),
    ("pthread", "libpthread.a"),
    ("rt", "librt.a"),
    ("util", "libutil.a"),
];

/// Threads are what a static glibc is most likely to get wrong.
const PROBE: &str = "fn main() { std::thread::spawn(|| ()).join().unwrap() }";

/// The whole of a tool's build script. It changes nothing in a build for another system, or whose flags say how to link.
pub fn for_quick_start() {
    println!("cargo::rerun-if-changed=build.rs");
    let (target, flags) = (variable("TARGET"), variable("CARGO_ENCODED_RUSTFLAGS"));
    let has_chosen = flags.contains("relocation-model") || flags.contains("crt-static");
    if !target.contains("-linux-gnu") || target != variable("HOST") || has_chosen {
        return;
    }

    // The linker finds these scripts before the libraries of their names.
    let folder = variable("OUT_DIR");
    for (library, archives) in ARCHIVES {
        fs::write(format!("{folder}/lib{library}.so"), format!("GROUP({archives})"))
            .expect("OUT_DIR is writable");
    }

    // Not every system has the archives.
    let choices: [&[&str]; 2] = [&["-no-pie", "-static", &format!("-L{folder}")], &["-no-pie"]];
    for argument in
        choices.into_iter().find(|arguments| works(arguments, &flags, &folder)).unwrap_or_default()
    {
        println!("cargo::rustc-link-arg-bins={argument}");
    }
}

/// Whether a small program links with these `arguments`, and then runs.
fn works(arguments: &[&str], flags: &str, folder: &str) -> bool {
    let (source, program) = (format!("{folder}/probe.rs"), format!("{folder}/probe"));
    fs::write(&source, PROBE).expect("OUT_DIR is writable");

    let mut rustc = Command::new(variable("RUSTC"));
    rustc.args([&source, "-o", &program, "-Cstrip=symbols"]).args(flags.split_terminator('\x1f'));
    rustc.args(env::var("RUSTC_LINKER").map(|linker| format!("-Clinker={linker}")));
    rustc.args(arguments.iter().map(|argument| format!("-Clink-arg={argument}")));

    let succeeds =
        |command: &mut Command| command.stderr(Stdio::null()).status().is_ok_and(|status| status.success());
    succeeds(&mut rustc) && succeeds(&mut Command::new(program))
}

fn variable(name: &str) -> String {
    env::var(name).unwrap_or_default()
}

//! Makes inputs, runs the tools beside their peers, checks that the results agree, and prints Markdown tables.

mod boolean;
mod chart;
mod code;
mod conversion;
mod grading;
mod growth;
mod inputs;
mod matching;
mod patterns;
mod shell;
mod sizes;
mod table;

use std::path::PathBuf;
use std::process::Command;

use anyhow::{Result, ensure};
use clap::{Parser, ValueEnum};
use shell::Shell;

/// Benchmark the tools that are in the same folder as this program
#[derive(Parser)]
struct Args {
    /// What to measure; everything if nothing is named
    sections: Vec<Section>,

    /// Runs of each command, of which the median counts
    #[arg(long, default_value_t = 5, value_parser = clap::value_parser!(u16).range(1..))]
    runs: u16,

    /// Draw the speed-ups as an SVG chart in FILE
    #[arg(long, value_name = "FILE")]
    chart: Option<PathBuf>,

    /// Run a shell command, and print the peak memory of its largest process in KiB
    #[arg(long, hide = true, value_name = "COMMAND")]
    peak_of: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Section {
    /// Determinizing and minimizing, beside foma and OpenFst
    Convert,
    /// Small answers from huge subset constructions
    Hard,
    /// Lists of words, beside foma and dawgdic
    Words,
    /// The cost of state names
    Names,
    /// nfa_path -q, beside the PikeVM of regex-automata
    Match,
    /// Printing and counting lines with nfa_grep, beside ripgrep
    Grep,
    /// Everyday patterns, and nfa_cmp --pairs beside interegular
    Patterns,
    /// Patterns with bounded gaps
    Gaps,
    /// Questions about many automata, and products that are reduced as they grow
    Boolean,
    /// re_check, on many patterns and on large ones
    Check,
    /// nfa_grade, on a class and on costly answers
    Grade,
    /// The C of dfa_to_code, beside that of re2c
    Code,
    /// Start-up, and the cost of an item in a batch
    Batch,
    /// What ten times the input costs
    Scale,
    /// The Python package, beside automata-lib, interegular and greenery
    Python,
}

fn main() -> Result<()> {
    let args = Args::parse();
    if let Some(command) = &args.peak_of {
        return shell::print_peak(command);
    }

    let sections = if args.sections.is_empty() { Section::value_variants() } else { &args.sections };
    let shell = Shell::new(args.runs.into())?;
    let mut speedups = Vec::new();
    for section in sections {
        match section {
            Section::Convert => conversion::run(&shell, &mut speedups)?,
            Section::Hard => sizes::small_answers(&shell)?,
            Section::Words => sizes::word_lists(&shell)?,
            Section::Names => sizes::names(&shell)?,
            Section::Match => matching::words(&shell, &mut speedups)?,
            Section::Grep => matching::lines(&shell, &mut speedups)?,
            Section::Patterns => {
                patterns::minimal_dfas(&shell)?;
                patterns::overlaps(&shell)?;
            }
            Section::Gaps => patterns::gaps(&shell)?,
            Section::Boolean => boolean::run(&shell)?,
            Section::Check => patterns::checks(&shell)?,
            Section::Grade => grading::run(&shell)?,
            Section::Code => code::run(&shell)?,
            Section::Batch => {
                growth::batches(&shell)?;
                growth::start_up(&shell)?;
            }
            Section::Scale => growth::scaling(&shell)?,
            Section::Python => python(args.runs)?,
        }
    }

    if let Some(file) = args.chart {
        std::fs::write(file, chart::draw(&speedups))?;
    }
    Ok(())
}

/// This section is a Python program, which prints its own tables.
fn python(runs: u16) -> Result<()> {
    let with_python = concat!(env!("CARGO_MANIFEST_DIR"), "/../../scripts/with-python");
    let succeeds = |command: &[&str]| {
        Command::new(with_python).args(command).status().is_ok_and(|status| status.success())
    };
    if succeeds(&["true"]) {
        ensure!(succeeds(&["python", "bench.py", &runs.to_string()]), "bench.py failed");
    } else {
        println!("\nThe Python package cannot be installed, and is left out.");
    }
    Ok(())
}

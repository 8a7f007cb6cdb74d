//! The regexes on which a backtracking engine is slow.

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Result, ensure};
use automata_cli::{Context, ExpressionArgs};
use automata_core::algorithm::{RegexCheck, Time};
use clap::{Parser, ValueEnum};
use itertools::Itertools;
use serde_json::Value;

const CLOSING_HELP: &str = "\
The verdict is about an engine with no optimizations. A real one may be spared some slow texts.

Examples:
  $ re_check --syntax js --search -e '\\s+$'
  $ re_check --syntax python --deny polynomial -e '[a-z]+(-[a-z]+)*' && echo linear
  $ re_check --syntax pcre --json -e '\\d+\\.?\\d*'

Exit status:
  0 no pattern is exponential or denied; 1 some pattern is; 2 bad input or usage; 3 a limit was reached";

/// Find the regexes on which a backtracking engine is slow, each with a text that shows it
#[derive(Parser)]
#[command(version, after_help = CLOSING_HELP)]
#[command(mut_arg("syntax", |arg| arg.hide_default_value(true).hide_possible_values(true).help("The engine: python, js, pcre or rust")))]
#[command(mut_arg("search", |arg| arg.help("The engine looks for a match anywhere, as re.search and test do; by default it matches the whole text")))]
#[command(mut_arg("prefix", |arg| arg.help("The engine looks for a match at the start, as re.match does")))]
struct Args {
    /// Files of patterns, one per line; standard input if there is no file, -e or -f
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Exit with 1 for this verdict too; may be repeated
    #[arg(long, value_name = "VERDICT", value_delimiter = ',')]
    deny: Vec<Verdict>,

    /// Print one JSON object per pattern, each on one line
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    expressions: ExpressionArgs,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Verdict {
    Polynomial,
    Unknown,
}

fn main() -> ExitCode {
    automata_cli::main(run)
}

fn run(args: Args, context: &Context) -> Result<()> {
    ensure!(
        args.expressions.is_dialect(),
        "the time of a pattern depends on its engine\n  hint: pass --syntax python, js, pcre or rust"
    );
    args.expressions.check(context)?;

    context.each_checked_pattern(&args.files, &args.expressions, |file, pattern, check| {
        let is_denied = match check.time {
            Time::Linear => false,
            Time::Polynomial => args.deny.contains(&Verdict::Polynomial),
            Time::Exponential => true,
            Time::Unknown => args.deny.contains(&Verdict::Unknown),
        };
        if is_denied {
            context.answer_no();
        }

        let line = context.item_line();
        if args.json {
            writeln!(context.out(), "{}", to_json(file, line, pattern, &check))?;
        } else if check.time != Time::Linear {
            let linear = check.linear_pattern(&context.limits)?;
            writeln!(context.out(), "{file}:{line}: {check}")?;
            if let Some(linear) = linear {
                writeln!(context.out(), "  linear for the same texts: {linear}")?;
            }
        }
        Ok(())
    })
}

fn to_json(file: &str, line: u64, pattern: &str, check: &RegexCheck) -> String {
    let mut members: Vec<(&str, Value)> = vec![
        ("file", file.into()),
        ("line", line.into()),
        ("pattern", pattern.into()),
        ("time", check.time.to_string().into()),
    ];
    if let Some(text) = check.slow_text.clone() {
        members.extend([
            ("prefix", text.prefix.into()),
            ("pump", text.pump.into()),
            ("suffix", text.suffix.into()),
            ("copies", text.copies.into()),
        ]);
    }
    if check.time == Time::Unknown {
        members.push(("reason", check.reason.as_str().into()));
    }
    format!("{{{}}}", members.iter().map(|(key, value)| format!("\"{key}\": {value}")).join(", "))
}

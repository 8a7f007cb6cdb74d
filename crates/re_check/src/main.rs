//! The regexes on which a backtracking engine is slow.

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use automata_cli::{Context, ExpressionArgs};
use automata_core::algorithm::{RegexCheck, RegexTime, check_regex};
use automata_core::regex::Syntax;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Arg, Parser, ValueEnum};
use serde_json::Value;

const CLOSING_HELP: &str = "\
A pattern is linear, polynomial, exponential or unknown, and a linear one prints nothing. The
verdict is about an engine with no optimizations. A real one may be spared some slow texts.

Examples:
  $ re_check --syntax js --search -e '\\s+$'
  $ re_check --syntax python --deny polynomial -e '[a-z]+(-[a-z]+)*' && echo linear
  $ re_check --syntax pcre --json -e '\\d+\\.?\\d*'

Exit status:
  0 no pattern is exponential or denied; 1 some pattern is; 2 bad input or usage; 3 a limit was reached";

/// Find the regexes on which a backtracking engine is slow, each with a text that shows it
#[derive(Parser)]
#[command(version, after_help = CLOSING_HELP)]
#[command(mut_arg("syntax", only_engines))]
#[command(mut_arg("search", |arg| arg.help("The engine looks for a match anywhere, as re.search and test do; by default it matches the whole text")))]
#[command(mut_arg("prefix", |arg| arg.help("The engine looks for a match at the start, as re.match does")))]
struct Args {
    /// Files of patterns, one per line and without quotes; standard input if there is no file, -e or -f
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Exit with 1 for this verdict, as for exponential; may be repeated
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
    // It is always denied, and to say so does no harm.
    #[value(hide = true)]
    Exponential,
    Unknown,
}

fn only_engines(syntax: Arg) -> Arg {
    let engines =
        PossibleValuesParser::new(["python", "js", "pcre", "rust"]).try_map(|name| name.parse::<Syntax>());
    syntax.default_value(None).required(true).value_parser(engines).help("The engine that runs the patterns")
}

fn main() -> ExitCode {
    automata_cli::main(run)
}

fn run(args: Args, context: &Context) -> Result<()> {
    let expressions = &args.expressions;
    expressions.check(context)?;
    let read = |pattern: String| {
        let check = check_regex(
            &pattern,
            expressions.syntax(),
            expressions.scope(),
            expressions.alphabet(),
            &context.limits,
        )?;
        let warnings = check.warnings.clone();
        Ok(((pattern, check), warnings))
    };

    context.each_pattern(&args.files, expressions, read, |file, (pattern, check)| {
        let is_denied = match check.time {
            RegexTime::Linear => false,
            RegexTime::Polynomial => args.deny.contains(&Verdict::Polynomial),
            RegexTime::Exponential => true,
            RegexTime::Unknown => args.deny.contains(&Verdict::Unknown),
        };
        if is_denied {
            context.answer_no();
        }

        let line = context.item_line();
        if args.json {
            writeln!(context.out(), "{}", to_json(file, line, &pattern, &check))?;
        } else if check.time != RegexTime::Linear {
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
    if check.time == RegexTime::Unknown {
        members.push(("reason", check.reason.as_str().into()));
    }
    automata_cli::json_object(&members)
}

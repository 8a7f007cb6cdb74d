//! Automata to regular expressions.

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use automata_cli::{Context, ExplainArgs, ReadArgs, check_style, syntax_parser};
use automata_core::algorithm::Effort;
use automata_core::explain::{Order, elimination_steps};
use automata_core::regex::{Style, Syntax};
use clap::Parser;

const CLOSING_HELP: &str = "\
Examples:
  $ echo 'ab|*a&b&' | re_to_nfa | nfa_to_dfa | dfa_to_re --syntax textbook
  $ echo 'aa*&b&' | re_to_nfa | nfa_to_dfa | dfa_to_re --syntax infix --effort 0 --explain
  $ echo 'ab&*' | re_to_nfa | nfa_to_dfa | dfa_to_re --syntax textbook --eliminate q2 --explain
  $ re_to_nfa --syntax js --search -e '^(?!0)\\d+$' | dfa_to_re --syntax rust --search
  $ printf '%s\\n' go goal goat | dfa_to_re --from words --syntax python --longest --non-capturing
  $ re_to_nfa --syntax python -e '.*a.*b.*' | dfa_to_re --syntax python --linear

Exit status:
  0 done; 2 bad input or usage; 3 a limit was reached";

/// Turn DFAs or NFAs into short regular expressions, one per line
#[derive(Parser)]
#[command(version, after_help = CLOSING_HELP)]
#[command(mut_arg("explain", |arg| arg.help("Show the steps on standard error: each state as it is eliminated")))]
struct Args {
    /// Files of automata; standard input if none is given
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// The notation: postfix is ab|*a&, textbook is (a+b)*a, infix is (a|b)*a; or LaTeX, or a regex engine's
    #[arg(long, default_value = "postfix", value_parser = syntax_parser())]
    syntax: Syntax,

    /// Write for an engine that searches: the pattern finds a match in just the accepted words, and has anchors
    /// where it needs them. This and the next three need --syntax infix, python, js, pcre or rust
    #[arg(long, conflicts_with_all = ["explain", "explain_as"])]
    search: bool,

    /// Open groups with (?:
    #[arg(long)]
    non_capturing: bool,

    /// For a finite language, make a backtracking engine take the longest word at a place
    #[arg(long, conflicts_with_all = ["explain", "explain_as"])]
    longest: bool,

    /// Match no word in two ways, so that a backtracking engine takes linear time, and not just less than
    /// exponential. With --search, the pattern is anchored at the start
    #[arg(long)]
    linear: bool,

    /// How hard to search for a short expression, from 0 (one greedy pass) to 9; each level triples the search
    #[arg(long, value_name = "LEVEL", default_value = Effort::default().level().to_string(), value_parser = parse_effort)]
    effort: Effort,

    /// Eliminate STATE next; may be repeated. The other states then go as listed, and only a needless ε or ∅ is dropped
    #[arg(long, value_name = "STATE", conflicts_with_all = ["search", "longest", "linear", "effort"])]
    eliminate: Vec<String>,

    /// Stop rather than write an expression of more than N symbols; in a syntax with character classes, of more
    /// than about N characters with each counted repeat written out
    #[arg(long, value_name = "N", default_value_t = 10_000_000)]
    max_length: u64,

    #[command(flatten)]
    explain: ExplainArgs,

    #[command(flatten)]
    read: ReadArgs,
}

fn parse_effort(text: &str) -> Result<Effort, &'static str> {
    text.parse().ok().and_then(Effort::new).ok_or("expected a level from 0 to 9")
}

fn main() -> ExitCode {
    automata_cli::main(run)
}

fn run(args: Args, context: &Context) -> Result<()> {
    let limits = context.limits.with_max_length(args.max_length);
    let mut style = Style::from(args.syntax);
    if args.search {
        style = style.searching();
    }
    if args.non_capturing {
        style = style.non_capturing();
    }
    if args.longest {
        style = style.longest_first();
    }
    if args.linear {
        style = style.linear();
    }
    check_style(style)?;

    context.each_automaton(&args.files, &args.read, |nfa| {
        let first = nfa.find_states(&args.eliminate)?;
        let order = if first.is_empty() { Order::Searched(args.effort) } else { Order::Given(&first) };
        let regex = if args.explain.is_asked() {
            let (steps, regex) = elimination_steps(&nfa, style, order, &limits)?;
            args.explain.show(&steps, context);
            regex
        } else {
            order.eliminate(&nfa, style, &limits)?
        };
        let written = regex.write(style, &limits)?;
        written.messages.into_iter().try_for_each(|warning| context.warn(warning))?;
        Ok(writeln!(context.out(), "{}", written.text)?)
    })
}

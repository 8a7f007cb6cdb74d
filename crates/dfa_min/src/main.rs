//! DFAs to minimal DFAs.

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use automata_cli::{Context, ExplainArgs, ReadArgs, WriteArgs};
use automata_core::algorithm::{Completion, MinimizeOptions, distinguishing_words, minimize};
use automata_core::format::spell_states;
use automata_core::{Dfa, explain};
use clap::Parser;
use serde_json::Value;

const CLOSING_HELP: &str = "\
Examples:
  $ echo 'ab|*' | re_to_nfa | nfa_to_dfa | dfa_min
  $ echo 'ab&cb&|' | re_to_nfa | nfa_to_dfa | dfa_min --partial --merged-names --explain
  $ echo 'ab&cb&|' | re_to_nfa | nfa_to_dfa | dfa_min --pairs

Exit status:
  0 done; 2 bad input or usage, or the input is not a DFA; 3 a limit was reached";

/// Minimize DFAs, and number their states in a canonical order
#[derive(Parser)]
#[command(version, after_help = CLOSING_HELP)]
#[command(mut_arg("explain", |arg| arg.help("Show the steps on standard error: the partition of the states after each round")))]
struct Args {
    /// Files of DFAs; standard input if none is given
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Give every state a transition on every symbol (the default for a complete DFA)
    #[arg(long, conflicts_with = "partial")]
    complete: bool,

    /// Leave out the dead state, from which nothing is accepted (the default for a partial DFA)
    #[arg(long)]
    partial: bool,

    /// Name each state after the states merged into it, as in {q1,q2}
    #[arg(long)]
    merged_names: bool,

    /// In place of the DFA, print a line for each two reachable states: their names, and a shortest word that tells them
    /// apart, or else "equivalent"
    #[arg(long, conflicts_with_all = ["complete", "partial", "merged_names", "to"])]
    pairs: bool,

    #[command(flatten)]
    explain: ExplainArgs,

    #[command(flatten)]
    read: ReadArgs,

    #[command(flatten)]
    write: WriteArgs,
}

fn main() -> ExitCode {
    automata_cli::main(run)
}

fn run(args: Args, context: &Context) -> Result<()> {
    let mut options = MinimizeOptions::default();
    if args.complete {
        options.completion = Some(Completion::Complete);
    } else if args.partial {
        options.completion = Some(Completion::Partial);
    }
    options.merged_names = args.merged_names;

    context.each_automaton(&args.files, &args.read, |nfa| {
        let dfa = Dfa::try_from(nfa)?;
        let minimal = minimize(&dfa, options, &context.limits)?;
        if args.explain.is_asked() {
            args.explain.show(&explain::minimization_steps(&dfa, &minimal), context);
        }
        if args.pairs { write_pairs(&dfa, context) } else { args.write.write(&minimal, context) }
    })
}

fn write_pairs(dfa: &Dfa, context: &Context) -> Result<()> {
    let pairs = distinguishing_words(dfa, &context.limits).inspect_err(|_| {
        context.advise_on_limit(
            "see which states are equivalent with --merged-names, which needs no table of pairs",
        )
    })?;

    let mut out = context.next_item();
    out.keep_item()?;
    let mut is_listed: Vec<bool> = dfa.states().map(|state| state == dfa.start()).collect();
    for (p, q, word) in pairs {
        (is_listed[p.index()], is_listed[q.index()]) = (true, true);
        let [p, q] = [p, q].map(|state| spell_states(dfa, [state]));
        match word {
            Some(word) => writeln!(out, "{p}\t{q}\t{}", Value::from(dfa.alphabet().spell_word(&word)))?,
            None => writeln!(out, "{p}\t{q}\tequivalent")?,
        }
    }
    drop(out);

    // A table with no equivalent pair would pass for a proof that the DFA is minimal.
    let mut unreachable = dfa.states().filter(|state| !is_listed[state.index()]);
    if let Some(first) = unreachable.next() {
        let others = match unreachable.count() {
            0 => String::new(),
            count => format!(" and {count} more"),
        };
        context.note(&format!("unreachable, so left out: {}{others}", spell_states(dfa, [first])));
    }
    Ok(())
}

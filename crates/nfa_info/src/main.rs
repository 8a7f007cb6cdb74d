//! Sizes and properties of automata.

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Result, ensure};
use automata_cli::{Context, ReadArgs};
use automata_core::algorithm::{ambiguity, is_finite, is_minimal, is_universal, longest_word, shortest_word};
use automata_core::format::spell_states;
use automata_core::regex::parse_alphabet;
use automata_core::{Alphabet, Limits, Nfa, Symbol};
use clap::Parser;
use itertools::Itertools;
use serde_json::Value;

const CLOSING_HELP: &str = "\
Examples:
  $ echo 'ab|*a&' | re_to_nfa | nfa_info
  $ re_to_nfa -e 'ab&' -e 'a*' | nfa_info --json
  $ echo 'a*a*&' | re_to_nfa | nfa_info --all
  $ echo 'a*b|' | re_to_nfa | nfa_info --next q6 '&'

Exit status:
  0 done; 2 bad input or usage; 3 a limit was reached";

/// Show the sizes and properties of automata
#[derive(Parser)]
#[command(version, after_help = CLOSING_HELP)]
struct Args {
    /// Files of automata; standard input if none is given
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Print one JSON object per automaton, each on one line
    #[arg(long)]
    json: bool,

    /// Add what may take long: minimal, universal, the length of the longest word, and the ambiguity
    #[arg(long)]
    all: bool,

    /// Print only the states that STATE goes to on SYMBOL (& is the empty string)
    #[arg(long, num_args = 2, value_names = ["STATE", "SYMBOL"], allow_hyphen_values = true)]
    #[arg(action = clap::ArgAction::Set, conflicts_with_all = ["json", "all"])]
    next: Vec<String>,

    #[command(flatten)]
    read: ReadArgs,
}

fn main() -> ExitCode {
    automata_cli::main(run)
}

fn run(args: Args, context: &Context) -> Result<()> {
    context.each_automaton(&args.files, &args.read, |nfa| {
        if let [state, symbol] = &args.next[..] {
            let targets = nfa.targets(nfa.find_state(state)?, find_symbol(nfa.alphabet(), symbol)?);
            return Ok(writeln!(context.out(), "{}", spell_states(&nfa, targets))?);
        }

        let mut properties = Vec::from(quick_properties(&nfa));
        if args.all {
            properties.extend(costly_properties(&nfa, &context.limits)?);
        }
        if args.json {
            writeln!(context.out(), "{}", automata_cli::json_object(&properties))?;
        } else {
            let mut lines = properties.iter().map(|(key, value)| format!("{key}: {value}"));
            writeln!(context.next_item(), "{}", lines.join("\n"))?;
        }
        Ok(())
    })
}

/// The symbol as a transition would spell it, or `None` for ε.
fn find_symbol(alphabet: &Alphabet, text: &str) -> Result<Option<Symbol>> {
    if text == "&" {
        return Ok(None);
    }
    if let Some(symbol) = alphabet.find(text).or_else(|| find_escaped(alphabet, text)) {
        return Ok(Some(symbol));
    }

    ensure!(automata_core::spells_epsilon(text), "there is no symbol '{}'", text.escape_debug());
    Ok(None)
}

/// The symbol that an escape such as `\x26` stands for.
fn find_escaped(alphabet: &Alphabet, text: &str) -> Option<Symbol> {
    if !text.starts_with('\\') {
        return None;
    }
    let unescaped = parse_alphabet(text).ok()?;
    let name = unescaped.iter().exactly_one().ok()?;
    alphabet.find(name)
}

fn quick_properties(nfa: &Nfa) -> [(&'static str, Value); 8] {
    let shortest = shortest_word(nfa).map(|word| nfa.alphabet().spell_word(&word));
    [
        ("states", nfa.states().len().into()),
        ("symbols", nfa.alphabet().len().into()),
        ("transitions", nfa.transition_count().into()),
        ("deterministic", nfa.is_deterministic().into()),
        ("complete", nfa.is_complete().into()),
        ("empty", shortest.is_none().into()),
        ("finite", is_finite(nfa).into()),
        ("shortest", shortest.into()),
    ]
}

fn costly_properties(nfa: &Nfa, limits: &Limits) -> Result<[(&'static str, Value); 4]> {
    let longest = if is_finite(nfa) { longest_word(nfa)? } else { None };
    Ok([
        ("minimal", is_minimal(nfa, limits)?.into()),
        ("universal", is_universal(nfa, limits)?.into()),
        ("longest", longest.map(|word| word.len()).into()),
        ("ambiguity", ambiguity(nfa, limits)?.to_string().into()),
    ])
}

//! Do two Python regexes match the same strings?
//!
//! `cargo run --example compare_regexes -- 'a+b*' 'a*b+'`

use automata_core::algorithm::{Side, compare, xor};
use automata_core::regex::Syntax;
use automata_core::{Error, Limits, Nfa};

fn main() -> Result<(), Error> {
    let mut args = std::env::args().skip(1);
    let first = args.next().unwrap_or(r"[0-9]+|[0-9]+\.[0-9]+".into());
    let second = args.next().unwrap_or(r"[0-9]+\.?[0-9]*".into());
    let nfas = [Nfa::from_regex(&first, Syntax::Python)?, Nfa::from_regex(&second, Syntax::Python)?];

    let limits = Limits::default();
    let Some(difference) = compare(&nfas[0], &nfas[1], &limits)? else {
        println!("they agree");
        return Ok(());
    };
    let pattern = if difference.side == Side::First { first } else { second };
    println!("only {pattern} matches {:?}", difference.word_str());
    println!("they differ on {}", xor(&nfas[0], &nfas[1], &limits)?.to_regex(Syntax::Python)?);
    Ok(())
}

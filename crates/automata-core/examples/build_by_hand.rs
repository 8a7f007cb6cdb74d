//! Builds a DFA for the binary multiples of 6, minimizes it, and asks about its words.

use automata_core::algorithm::{Completion, Lengths, Words, count_words, minimal_dfa};
use automata_core::{Error, Limits, NfaBuilder};

const DIVISOR: usize = 6;

fn main() -> Result<(), Error> {
    let mut builder = NfaBuilder::default();
    let remainders: Vec<_> = (0..DIVISOR).map(|remainder| builder.state(&remainder.to_string())).collect();
    builder.add_start(remainders[0]);
    builder.add_accepting(remainders[0]);
    for (remainder, &state) in remainders.iter().enumerate() {
        builder.add_transition(state, Some("0"), remainders[2 * remainder % DIVISOR]);
        builder.add_transition(state, Some("1"), remainders[(2 * remainder + 1) % DIVISOR]);
    }

    let limits = Limits::default();
    let dfa = minimal_dfa(&builder.build()?, Completion::Complete, &limits)?;
    print!("{dfa}");

    let words: Vec<String> =
        Words::new(&dfa, Lengths::Exactly(4), &limits).strings().collect::<Result<_, _>>()?;
    println!("of 4 bits: {}", words.join(" "));
    println!("of 100 bits: {} words", count_words(&dfa, Lengths::Exactly(100), &limits)?);
    println!("accepts 101010: {}", dfa.accepts_str("101010"));
    Ok(())
}

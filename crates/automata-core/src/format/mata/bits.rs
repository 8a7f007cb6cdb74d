//! The labels of `@NFA-bits`: formulas over the variables `a0` to `a19`, as sets of characters.
//!
//! A *letter* is an assignment to all twenty variables. There are as many of those as characters from U+10000 up, so a
//! letter is the character that far on, with `a0` as the highest bit. Every file has the same encoding, so files line
//! up as any sets of characters do, and keep doing so in every format that has sets. A variable of another name
//! has no bit that all files would agree on, and is refused.

use std::ops::Range;

use itertools::Itertools;

use super::lexer::{FALSE, TRUE};
use crate::automaton::{Alphabet, CharSet};
use crate::base::bits::members;
use crate::base::diagnostic::{Diagnostic, Passage};
use crate::base::formula::{Connective, Node, Notation, Postfix};
use crate::base::quoting::quoted;

const VARIABLE_COUNT: u32 = 20;
const FIRST_LETTER: u32 = 0x1_0000;

/// A 64-bit block is the truth table of this many variables.
const VARIABLES_PER_BLOCK: u32 = 6;

const NOTATION: Notation = Notation {
    not: "!",
    connectives: &[("&", Connective::And), ("|", Connective::Or)],
    atom: "a variable",
    // Each level may hold two truth tables of up to 128 KiB.
    max_depth: 256,
};

#[derive(Clone, Copy)]
enum Atom {
    Constant(bool),
    Variable(u32),
}

pub(super) fn all_letters() -> CharSet {
    letters_in(std::iter::once(0..1 << VARIABLE_COUNT))
}

fn letters_in(ranges: impl IntoIterator<Item = Range<u32>>) -> CharSet {
    let letter = |number| char::from_u32(FIRST_LETTER + number).expect("there are 2^20 of these characters");
    ranges.into_iter().map(|numbers| letter(numbers.start)..=letter(numbers.end - 1)).collect()
}

/// The index of the variable `token`, which is a slice of `source`.
pub(super) fn parse_variable(source: Passage, token: &str) -> Result<u32, Diagnostic> {
    let digits = token.strip_prefix('a').filter(|&digits| digits == "0" || !digits.starts_with(['0', '+']));
    let hint = match digits.map(str::parse) {
        Some(Ok(index @ ..VARIABLE_COUNT)) => return Ok(index),
        Some(Ok(_)) => "at most 20 variables are read, and they are numbered from 0",
        _ if matches!(token, "true" | "false") => r"the constants are \true and \false",
        _ => "files line up by these names, so rename it in each file that has it",
    };
    Err(source.at(token, format!("{} is not one of the variables a0 to a19", quoted(token))).hint(hint))
}

/// The letters that satisfy the formula of these `tokens`. If it names only the first k variables, each of its
/// operators costs 2^k / 64 steps, and the letters are at most 2^k ranges.
pub(super) fn parse_letters<'a>(source: Passage<'a>, tokens: &[&'a str]) -> Result<CharSet, Diagnostic> {
    let formula = Postfix::parse(source, tokens, &NOTATION, |token| match token {
        TRUE | FALSE => Ok(Atom::Constant(token == TRUE)),
        _ => parse_variable(source, token).map(Atom::Variable),
    })?;
    let count_up_to = |atom| if let Atom::Variable(index) = atom { index + 1 } else { 0 };
    let variable_count = formula.atoms().map(count_up_to).fold(VARIABLES_PER_BLOCK, u32::max);

    let table = truth_table(&formula, variable_count);

    // The table changes its value where it differs from itself shifted by one row.
    let padded = [0].into_iter().chain(table).chain([0]);
    let changes =
        padded.tuple_windows().map(|(before, block)| block ^ (block << 1 | before >> 63)).collect_vec();
    let bounds = members(&changes).map(|row| row << (VARIABLE_COUNT - variable_count));
    Ok(letters_in(bounds.tuples().map(|(start, end)| start..end)))
}

/// A bit for each assignment to the first `variable_count` variables, in the order of the letters.
fn truth_table(formula: &Postfix<Atom>, variable_count: u32) -> Vec<u64> {
    let pop = |stack: &mut Vec<Vec<u64>>| stack.pop().expect("an operator comes after its operands");
    let mut stack = Vec::new();
    for &node in formula.nodes() {
        let table = match node {
            Node::Atom(atom) => table_of_atom(atom, variable_count),
            Node::Not => pop(&mut stack).into_iter().map(|block| !block).collect(),
            Node::Binary { connective, .. } => {
                let blocks = pop(&mut stack).into_iter().zip(pop(&mut stack));
                // With the choice outside the loops, they are vectorized.
                match connective {
                    Connective::And => blocks.map(|(right, left)| left & right).collect(),
                    Connective::Xor => blocks.map(|(right, left)| left ^ right).collect(),
                    Connective::Or => blocks.map(|(right, left)| left | right).collect(),
                }
            }
        };
        stack.push(table);
    }
    pop(&mut stack)
}

fn table_of_atom(atom: Atom, variable_count: u32) -> Vec<u64> {
    let block_count = 1 << (variable_count - VARIABLES_PER_BLOCK);
    let bit = match atom {
        Atom::Constant(value) => return vec![if value { u64::MAX } else { 0 }; block_count],
        Atom::Variable(index) => variable_count - 1 - index,
    };
    match bit.checked_sub(VARIABLES_PER_BLOCK) {
        Some(block_bit) => {
            let period = [0, u64::MAX].map(|block| vec![block; 1 << block_bit]).concat();
            period.repeat(block_count / period.len())
        }
        None => vec![(0..64).map(|row| (row >> bit & 1) << row).sum(); block_count],
    }
}

/// Whether the symbols of `alphabet` are all the letters, and nothing else.
pub(crate) fn is_alphabet_of_letters(alphabet: &Alphabet) -> bool {
    alphabet.has_sets()
        && !alphabet.has_multi_character_symbol()
        && alphabet.chars(alphabet.labels()) == all_letters()
}

/// Whether one of `alphabets` is that of `@NFA-bits`, and another has symbols but none of its letters.
#[doc(hidden)]
pub fn mixes_bits_with_symbols(alphabets: &[&Alphabet]) -> bool {
    let has_no_letter = |alphabet: &Alphabet| {
        !alphabet.is_empty() && alphabet.chars(alphabet.labels()).intersection(&all_letters()).is_empty()
    };
    alphabets.iter().copied().any(is_alphabet_of_letters) && alphabets.iter().copied().any(has_no_letter)
}

/// A formula that just these `letters` satisfy.
pub(super) fn spell_letters(letters: &CharSet) -> String {
    let number = |letter: &char| u32::from(*letter) - FIRST_LETTER;
    let ranges = letters.ranges().map(|range| number(range.start())..number(range.end()) + 1);
    expansion(&ranges.collect_vec(), 0..1 << VARIABLE_COUNT, 0)
}

/// The Shannon expansion of the letters in `span`, which agree on the variables before `index`. `ranges` are those of
/// the set that meet `span`.
fn expansion(ranges: &[Range<u32>], span: Range<u32>, index: u32) -> String {
    match ranges {
        [] => return FALSE.into(),
        [only] if only.start <= span.start && span.end <= only.end => return TRUE.into(),
        _ => {}
    }

    let middle = span.start.midpoint(span.end);
    let lower = &ranges[..ranges.partition_point(|range| range.start < middle)];
    let upper = &ranges[ranges.partition_point(|range| range.end <= middle)..];
    let if_false = expansion(lower, span.start..middle, index + 1);
    let if_true = expansion(upper, middle..span.end, index + 1);
    match (&*if_false, &*if_true) {
        _ if if_false == if_true => if_true,
        (FALSE, TRUE) => format!("a{index}"),
        (TRUE, FALSE) => format!("!a{index}"),
        (FALSE, rest) => format!("a{index} & {rest}"),
        (rest, FALSE) => format!("!a{index} & {rest}"),
        (rest, TRUE) => format!("(a{index} | {rest})"),
        (TRUE, rest) => format!("(!a{index} | {rest})"),
        _ => format!("(!a{index} & {if_false} | a{index} & {if_true})"),
    }
}

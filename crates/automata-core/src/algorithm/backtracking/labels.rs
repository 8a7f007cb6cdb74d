//! The sets of characters that a pattern cannot tell apart, numbered from the easiest to read.

use hashbrown::HashMap;
use itertools::Itertools;

use crate::automaton::{CharSet, Meaning, Minterms};
use crate::base::budget::{Meter, Stop, steps};
use crate::base::indexes::indexes_in;
use crate::regex::Pattern;

pub(super) struct Labels<'a> {
    /// For each label, the character that stands for it in a text.
    pub(super) chars: Vec<char>,
    /// The labels of each class in the pattern, in order.
    pub(super) of_class: HashMap<&'a CharSet, Vec<u32>>,
}

impl<'a> Labels<'a> {
    /// The labels for `pattern` on texts that keep to `universe`.
    pub(super) fn new(pattern: &'a Pattern, universe: &CharSet, meter: &Meter) -> Result<Self, Stop> {
        let classes = pattern.subpatterns().filter_map(|part| match part {
            Pattern::Class(chars) => Some(chars),
            _ => None,
        });
        let classes = classes.unique().collect_vec();
        let meaning = |chars| Meaning::Set { name: None, chars };
        let sets = classes.iter().copied().chain([universe]).filter(|chars| !chars.is_empty());
        let minterms = Minterms::new(sets.map(meaning));

        let alphabet = &minterms.alphabet;
        let with_char = |symbol| Some((symbol, alphabet.chars([symbol]).readable()?));
        let readable_first = alphabet.witness_order().into_iter().filter_map(with_char);
        let (symbols, chars): (Vec<_>, Vec<_>) =
            readable_first.filter(|&(_, c)| universe.contains(c)).unzip();
        let label_of = indexes_in(&symbols, alphabet.len());

        let mut of_class = HashMap::new();
        for class in classes {
            let symbols = minterms.labels(meaning(class));
            meter.spend(steps::HASHED * symbols.len())?;
            let labels = symbols.into_iter().map(|symbol| label_of[symbol as usize]);
            of_class.insert(class, labels.filter(|&label| (label as usize) < chars.len()).sorted().collect());
        }
        Ok(Labels { chars, of_class })
    }
}

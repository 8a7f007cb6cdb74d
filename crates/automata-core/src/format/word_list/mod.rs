//! A list of words, one a line, which is read as its minimal DFA.
//!
//! ```text
//! tap
//! taps
//! top
//! ```
//!
//! While the words come in code point order, only the DFA is kept. The first word that is out of order
//! makes the reader hold them all, and sort them at the end.

mod unsorted;
mod word_graph;

use unsorted::UnsortedWords;
use word_graph::WordGraph;

use super::{Format, Reading};
use crate::automaton::{Alphabet, Dfa, Nfa};
use crate::base::diagnostic::{Diagnostic, Passage};
use crate::base::error::{Error, Limit, Result};
use crate::base::limits::Limits;
use crate::base::text::is_blank;
use crate::input::{BYTE_ORDER_MARK, Lines, as_text};

pub(crate) const FORMAT: Format = Format { reading: Reading::WordList, ..Format::with_name("words") };

impl Dfa {
    /// The canonical minimal partial DFA of `words`, in which each character is a symbol. They may come in any order.
    ///
    /// ```
    /// let dfa = automata_core::Dfa::from_words(["top", "tap", ""], &Default::default())?;
    /// assert_eq!((dfa.states().len(), dfa.accepts_str("")), (4, true));
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    pub fn from_words(words: impl IntoIterator<Item = impl AsRef<str>>, limits: &Limits) -> Result<Dfa> {
        let mut read = WordsRead::InOrder(WordGraph::new());
        for word in words {
            read.add(word.as_ref(), limits)?;
        }
        Ok(Dfa(read.finish(limits)?))
    }

    /// Like [`Dfa::from_words`], for words whose symbols may have several characters.
    ///
    /// ```
    /// let dfa = automata_core::Dfa::from_sequences(&[vec!["go", "stop"], vec!["stop"]], &Default::default())?;
    /// assert!(dfa.accepts_sequence(["go", "stop"]) && !dfa.accepts_sequence(["go"]));
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    pub fn from_sequences(words: &[Vec<impl AsRef<str>>], limits: &Limits) -> Result<Dfa> {
        // Each symbol is stood in for by a character. The two have the same order, and so the same labels.
        let alphabet: Alphabet = words.iter().flatten().collect();
        let stand_ins: Vec<char> = ('\0'..=char::MAX).take(alphabet.len()).collect();
        let stand_in = |text: &str| {
            let symbol =
                alphabet.find(text).ok_or_else(|| Error::Invalid("a symbol is the empty string".into()))?;
            let too_many = || Error::Invalid("there are more symbols than Unicode has characters".into());
            stand_ins.get(symbol.index()).copied().ok_or_else(too_many)
        };
        let spelled = words.iter().map(|word| word.iter().map(|text| stand_in(text.as_ref())).collect());
        let spelled: Vec<String> = spelled.collect::<Result<_>>()?;

        let graph = Dfa::from_words(spelled, limits)?.0.graph;
        Ok(Dfa(Nfa::with_generated_names(alphabet, graph)))
    }
}

/// The words read so far.
enum WordsRead {
    InOrder(WordGraph),
    OutOfOrder(UnsortedWords),
}

impl WordsRead {
    #[inline]
    fn add(&mut self, word: &str, limits: &Limits) -> Result<(), Limit> {
        match self {
            WordsRead::OutOfOrder(unsorted) => unsorted.push(word, limits),
            WordsRead::InOrder(graph) => {
                if graph.add(word) {
                    return graph.check_limits(limits);
                }

                let graph = std::mem::replace(graph, WordGraph::new());
                let mut unsorted = UnsortedWords::default();
                graph.try_for_each_word(|earlier| unsorted.push(earlier, limits))?;
                unsorted.push(word, limits)?;
                *self = WordsRead::OutOfOrder(unsorted);
                Ok(())
            }
        }
    }

    fn finish(self, limits: &Limits) -> Result<Nfa> {
        let graph = match self {
            WordsRead::InOrder(graph) => graph,
            WordsRead::OutOfOrder(unsorted) => unsorted.into_graph(limits)?,
        };
        let (alphabet, graph) = graph.finish();
        Ok(Nfa::with_generated_names(alphabet, graph))
    }
}

/// Reads all of `input`. Blank lines are not words.
pub(crate) fn read(input: &mut Lines, limits: &Limits, warnings: &mut Vec<Diagnostic>) -> Result<Nfa> {
    let mut words = WordsRead::InOrder(WordGraph::new());
    let mut has_word = false;
    let mut epsilon = None;
    loop {
        let line = input.number();
        let chunk = as_text(input.chunk()?, line)?;
        if chunk.is_empty() {
            break;
        }

        let mut start = 0;
        let mut line_count = 0;
        for end in memchr::memchr_iter(b'\n', chunk.as_bytes()) {
            let word = chunk[start..end].trim_start_matches(BYTE_ORDER_MARK);
            if !word.chars().all(is_blank) {
                words.add(word, limits)?;
                has_word = true;
            }
            if word == "ε" || word == "λ" {
                let message = format!("'{word}' is read as a symbol, and not as the empty word");
                let diagnostic = Passage { text: word, line: line + line_count as u64 }.at(word, message);
                epsilon = Some(
                    diagnostic.hint("a list cannot hold the empty word: write an expression, as in ε+ab"),
                );
            }
            start = end + 1;
            line_count += 1;
        }
        input.consume(start, line_count);
    }
    if !has_word {
        return Err(Error::EmptyInput);
    }
    let nfa = words.finish(limits)?;
    // In a Greek list, it is one letter among its like.
    let greek_count =
        nfa.alphabet.iter().filter(|symbol| symbol.starts_with(|c| ('α'..='ω').contains(&c))).count();
    warnings.extend(epsilon.filter(|_| greek_count == 1));
    Ok(nfa)
}

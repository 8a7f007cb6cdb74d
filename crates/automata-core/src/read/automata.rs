//! Streams of automata: finding each item, and handing it to the reader of its format.
//!
//! The text format and word lists are read as they arrive. An item in any other format is held whole.

use std::borrow::Cow;
use std::collections::VecDeque;
use std::io::Read;

use super::detection::{DETECTION_BYTES, check_text_header, format_of_item, head, without_markdown};
use super::front_matter::{skip_front_matter, take_item};
use super::margins::without_margins;
use super::unread_formats::refusal;
use crate::algorithm::thompson;
use crate::automaton::{Form, Nfa, Provenance};
use crate::base::diagnostic::{Diagnostic, Passage};
use crate::base::error::{Error, Limit, Result};
use crate::base::limits::Limits;
use crate::base::message::Remedy;
use crate::format::shared::document::{Contents, Document, ReadOptions};
use crate::format::shared::set_definitions::Definitions;
use crate::format::shared::xml;
use crate::format::{Format, ReadFn, Reading, text, word_list};
use crate::input::{BYTE_ORDER_MARK, Content, Lines, OwnedPassage, as_text};

/// An iterator over the automata in a stream, where a line `---` separates them.
///
/// A bad item gives an error and the rest still come. One item is in memory at a time.
///
/// ```
/// use automata_core::format::{ReadOptions, Reader};
///
/// let stream = "p\n\nq\n---\n'((1) (0 (a 1)))";
/// let mut reader = Reader::new(stream.as_bytes(), ReadOptions::default(), &Default::default());
/// assert!(reader.next().unwrap().unwrap_err().to_string().starts_with("3:1: undeclared state 'q'"));
/// assert_eq!(reader.next().unwrap()?.transition_count(), 1);
/// assert!(reader.next().is_none());
/// # Ok::<(), automata_core::Error>(())
/// ```
pub struct Reader<'a> {
    input: Lines<'a>,
    options: ReadOptions,
    limits: Limits,
    warnings: Vec<Diagnostic>,
    item_line: u64,
    has_given_item: bool,
    /// Of the last item that was held whole.
    pub(super) provenance: Provenance,
    /// The rest of an item that has split into several, each with its reader.
    waiting_parts: VecDeque<(OwnedPassage, ReadFn)>,
}

impl<'a> Reader<'a> {
    /// Reads UTF-8 or UTF-16 with any line ends. It does its own buffering.
    pub fn new(source: impl Read + 'a, options: ReadOptions, limits: &Limits) -> Self {
        let input = Lines::new(Box::new(source), Content::Text, limits);
        Reader {
            input,
            options,
            limits: *limits,
            warnings: Vec::new(),
            item_line: 1,
            has_given_item: false,
            provenance: Provenance::default(),
            waiting_parts: VecDeque::new(),
        }
    }

    /// The line on which the last item began.
    pub fn line(&self) -> u64 {
        self.item_line
    }

    /// The warnings about the last item: places that may not be read as their author meant.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// The only automaton of the input. It is an error if there are more.
    pub fn read_one(&mut self) -> Result<Nfa> {
        let nfa = self.next_item()?.ok_or(Error::EmptyInput)?;
        let warnings = std::mem::take(&mut self.warnings);
        match self.next_item() {
            Ok(None) => self.warnings = warnings,
            Err(error @ (Error::Io(_) | Error::Limit(Limit::Canceled))) => return Err(error),
            _ => return Err(Error::Invalid("expected one automaton, but there are several".into())),
        }
        Ok(nfa)
    }

    fn next_item(&mut self) -> Result<Option<Nfa>> {
        self.warnings.clear();
        if !self.waiting_parts.is_empty() {
            return self.read_next_part().map(Some);
        }
        let is_first = !std::mem::replace(&mut self.has_given_item, true);
        let format = self.options.format.unwrap_or(Format::TEXT);
        if let Reading::WordList = format.reading {
            return is_first.then(|| self.read_word_list()).transpose();
        }

        let Some(mut sets) = self.begin_item(is_first)? else { return Ok(None) };
        match format.reading {
            Reading::Text => self.read_text_or_detect(&mut sets).map(Some),
            _ => self.read_whole_item(format, Vec::new(), &mut sets).map(Some),
        }
    }

    fn read_word_list(&mut self) -> Result<Nfa> {
        let nfa = word_list::read(&mut self.input, &self.limits, &mut self.warnings)?;
        self.with_chosen_states(nfa)
    }

    /// Goes to the first line of the next item, and returns the sets that are defined for it. `None` if there is no item.
    fn begin_item(&mut self, is_first: bool) -> Result<Option<Definitions>> {
        if !is_first {
            // An error may have left a part of the last item unread.
            self.input.skip_item()?;
        }
        self.input.begin_item();
        let sets = self.skip_preamble();
        // The line is set before an error is returned, since that is reported with it.
        self.item_line = self.input.number();
        let sets = sets?;

        if self.input.at_separator()? {
            let separator = Passage { text: "---", line: self.item_line };
            return Err(separator.at_offset(0, "there is no automaton before this separator").into());
        }
        if self.input.peek()?.is_some() {
            return Ok(Some(sets));
        }
        // No automaton follows that could declare the sets.
        sets.check(|_| false, &mut self.warnings)?;
        if is_first { Err(Error::EmptyInput) } else { Ok(None) }
    }

    /// Passes blank lines, comments, one separator and front matter. Returns the sets that the comments define.
    fn skip_preamble(&mut self) -> Result<Definitions> {
        let mut sets = Definitions::read(&mut self.input)?;
        let mut has_passed_separator = false;
        while sets.is_empty() && self.input.at_separator()? {
            let is_separator = !skip_front_matter(&mut self.input)?;
            if is_separator && has_passed_separator {
                break;
            } else if is_separator {
                self.input.next_line()?;
            }
            has_passed_separator = true;
            sets = Definitions::read(&mut self.input)?;
        }
        Ok(sets)
    }

    /// Reads the item as text if it has the header of text. If it has not, and no format was asked for,
    /// reads it in the format that it looks like.
    fn read_text_or_detect(&mut self, sets: &mut Definitions) -> Result<Nfa> {
        let may_detect = self.options.format.is_none();
        let header = self.input.undo_on_error(|input| {
            let header = text::read_header(input, &mut self.warnings)?;
            if may_detect {
                check_text_header(&header, self.item_line, &mut self.warnings)?;
            }
            Ok(header)
        });

        match header {
            Ok(header) => {
                let nfa = text::read(header, &mut self.input, sets, &self.limits, &mut self.warnings)?;
                self.with_chosen_states(nfa)
            }
            Err(error_as_text @ Error::Syntax(_)) if may_detect => {
                let mut bytes = Vec::new();
                take_item(&mut self.input, &mut bytes, DETECTION_BYTES)?;
                let head = head(&bytes);
                let head = Passage { text: &without_margins(&head), line: self.item_line };
                let format =
                    format_of_item(head).ok_or_else(|| refusal(head).map_or(error_as_text, Error::from))?;
                self.read_whole_item(format, bytes, sets)
            }
            Err(other) => Err(other),
        }
    }

    /// Reads an item in a format that does not stream. `bytes` is the part already taken from the input.
    fn read_whole_item(&mut self, format: Format, mut bytes: Vec<u8>, sets: &mut Definitions) -> Result<Nfa> {
        take_item(&mut self.input, &mut bytes, usize::MAX)?;
        let text = decode_item(&bytes, self.item_line)?;
        let text = without_margins(&text);
        // Any warnings so far come from the attempt to read the item as text.
        self.warnings.clear();
        let source = without_markdown(Passage { text: &text, line: self.item_line }, &mut self.warnings)?;

        match format.reading {
            Reading::Whole(read) => self.read_document(read, source, sets),
            Reading::Parts { split, read } => {
                self.waiting_parts.extend(split(source).into_iter().map(|part| (part, read)));
                if self.waiting_parts.is_empty() {
                    self.read_document(read, source, sets)
                } else {
                    self.read_next_part()
                }
            }
            _ => Err(Error::Invalid(format!("{format} can be written, but not read"))),
        }
    }

    fn read_next_part(&mut self) -> Result<Nfa> {
        let (part, read) = self.waiting_parts.pop_front().expect("a part is waiting");
        self.item_line = part.line;
        self.read_document(read, part.passage(), &mut Definitions::default())
    }

    fn read_document(&mut self, read: ReadFn, source: Passage, sets: &mut Definitions) -> Result<Nfa> {
        let Reader { options, limits, warnings, .. } = self;
        let mut builder = match read(&mut Document::new(source, sets, options, limits, warnings))? {
            Contents::Automaton(builder) => builder,
            Contents::Expression(regex) => {
                self.provenance = Provenance { form: Form::Expression, ..Provenance::default() };
                return self.with_chosen_states(thompson(&regex, &self.limits)?);
            }
        };

        if let Some(name) = &options.start {
            let start = builder.find_state(name).ok_or_else(|| Error::UnknownState(name.clone()))?;
            builder.replace_starts(start);
        }
        if !builder.has_start() {
            let error = source.at_offset(0, "there is no initial state");
            return Err(error.hint(Remedy::NameStart.within("mark a start state in the file, or {}")).into());
        }
        builder.single_start()?;
        self.provenance = std::mem::take(&mut builder.provenance);
        let nfa = builder.build_within(limits)?;
        self.with_chosen_accepting(nfa)
    }

    /// `nfa` with the start state and the accept states that the options name.
    fn with_chosen_states(&self, mut nfa: Nfa) -> Result<Nfa> {
        if let Some(name) = &self.options.start {
            nfa.graph.start = nfa.find_state(name)?.0;
        }
        self.with_chosen_accepting(nfa)
    }

    fn with_chosen_accepting(&self, mut nfa: Nfa) -> Result<Nfa> {
        if let Some(names) = &self.options.accepting {
            let states = nfa.find_states(names)?;
            nfa.graph.accepting.fill(false);
            states.into_iter().for_each(|state| nfa.graph.accepting[state.index()] = true);
        }
        Ok(nfa)
    }
}

/// The text of an item that begins on line `line`. It is UTF-8, unless it is XML that declares otherwise.
fn decode_item(bytes: &[u8], line: u64) -> Result<Cow<'_, str>> {
    match as_text(bytes, line) {
        Ok(text) => Ok(text.trim_start_matches(BYTE_ORDER_MARK).into()),
        Err(error) => Ok(xml::decode_as_declared(bytes).ok_or(error)?),
    }
}

impl Iterator for Reader<'_> {
    type Item = Result<Nfa>;

    fn next(&mut self) -> Option<Result<Nfa>> {
        self.next_item().transpose()
    }
}

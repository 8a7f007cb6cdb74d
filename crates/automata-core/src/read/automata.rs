//! Streams of automata: finding each item, and handing it to the reader of its format.
//!
//! The text format and word lists are read as they arrive. An item in any other format is held whole.

use std::borrow::Cow;
use std::collections::VecDeque;
use std::io::Read;

use super::detection::{DETECTION_BYTES, check_text_header, format_of_item, head, without_markdown};
use super::front_matter::{skip_front_matter, take_item};
use super::unread_formats::refusal;
use crate::algorithm::thompson;
use crate::automaton::Nfa;
use crate::base::diagnostic::{Diagnostic, Passage};
use crate::base::error::{Error, Limit, Result};
use crate::base::limits::Limits;
use crate::base::message::Remedy;
use crate::format::shared::document::{Contents, Document, ReadOptions};
use crate::format::shared::set_definitions::Definitions;
use crate::format::shared::xml;
use crate::format::{Format, att, text, word_list};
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
    /// The machines still to be read of an AT&T file that has separators of its own.
    att_machines: VecDeque<OwnedPassage>,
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
            att_machines: VecDeque::new(),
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
        if !self.att_machines.is_empty() {
            return self.next_att_machine().map(Some);
        }

        let is_first = !self.has_given_item;
        self.has_given_item = true;
        if self.options.format == Some(word_list::FORMAT) {
            return if is_first { self.read_word_list().map(Some) } else { Ok(None) };
        }

        if !is_first {
            // An error may have left a part of the last item unread.
            self.input.skip_item()?;
        }
        self.input.begin_item();
        let found = self.find_item();
        // The line is set before an error is returned, since that is reported with it.
        self.item_line = self.input.number();
        let mut sets = found?;

        if self.input.peek()?.is_none() {
            return if is_first { Err(Error::EmptyInput) } else { Ok(None) };
        }
        if self.input.at_separator()? {
            let separator = Passage { text: "---", line: self.item_line };
            return Err(separator.at_offset(0, "there is no automaton before this separator").into());
        }

        let nfa = match self.options.format {
            Some(format) if format != Format::TEXT => self.read_whole_item(format, Vec::new(), &mut sets)?,
            _ => self.read_text_or_detect(&mut sets)?,
        };
        Ok(Some(nfa))
    }

    /// A word list has no separators, so the whole input is one item.
    fn read_word_list(&mut self) -> Result<Nfa> {
        let nfa = word_list::read(&mut self.input, &self.limits)?;
        self.with_chosen_start(nfa)
    }

    /// Passes blank lines, comments, one separator and front matter. Returns the sets that the comments define.
    fn find_item(&mut self) -> Result<Definitions> {
        let mut sets = Definitions::read(&mut self.input)?;
        let mut has_passed_separator = false;
        while sets.is_empty() && self.input.at_separator()? {
            if !skip_front_matter(&mut self.input)? {
                if has_passed_separator {
                    break;
                }
                self.input.next_line()?;
            }
            has_passed_separator = true;
            sets = Definitions::read(&mut self.input)?;
        }
        if self.input.peek()?.is_none() {
            // No automaton follows that could declare the sets.
            sets.check(|_| false, &mut self.warnings)?;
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
                self.with_chosen_start(nfa)
            }
            Err(error_as_text @ Error::Syntax(_)) if may_detect => {
                let mut bytes = Vec::new();
                take_item(&mut self.input, &mut bytes, DETECTION_BYTES)?;
                let head = Passage { text: &head(&bytes), line: self.item_line };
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
        // Any warnings so far come from the attempt to read the item as text.
        self.warnings.clear();
        let source = without_markdown(Passage { text: &text, line: self.item_line }, &mut self.warnings)?;

        if format == att::FORMAT && source.text.lines().any(att::is_separator) {
            self.att_machines = att::machines(source);
            return self.next_att_machine();
        }
        self.read_document(format, source, sets)
    }

    fn next_att_machine(&mut self) -> Result<Nfa> {
        let machine = self.att_machines.pop_front().expect("a machine is waiting");
        self.item_line = machine.line;
        self.read_document(att::FORMAT, machine.passage(), &mut Definitions::default())
    }

    fn read_document(&mut self, format: Format, source: Passage, sets: &mut Definitions) -> Result<Nfa> {
        let Some(read) = format.read else {
            return Err(Error::Invalid(format!("{} can be written, but not read", format.name())));
        };

        let Reader { options, limits, warnings, .. } = self;
        let mut builder = match read(&mut Document::new(source, sets, options, limits, warnings))? {
            Contents::Automaton(builder) => builder,
            Contents::Expression(regex) => return self.with_chosen_start(thompson(&regex, &self.limits)?),
        };

        if let Some(name) = &options.start {
            let start = builder.find_state(name).ok_or_else(|| Error::UnknownState(name.clone()))?;
            builder.replace_starts(start);
        }
        if !builder.has_start() {
            let error = source.at_offset(0, "there is no initial state");
            return Err(error.hint(Remedy::NameStart.within("mark a start state in the file, or {}")).into());
        }
        builder.build_within(limits)
    }

    fn with_chosen_start(&self, mut nfa: Nfa) -> Result<Nfa> {
        if let Some(name) = &self.options.start {
            nfa.graph.start = nfa.find_state(name)?.0;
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

//! Encodings and line ends: what comes out is UTF-8 with LF, and starts with no byte-order mark.
//!
//! UTF-8 is read straight into the caller's buffer, and costs one search for CR. Bytes that are not valid
//! text pass through, so that the reader can report them with their place.

use std::io::{self, Read};

use encoding_rs::{DecoderResult, UTF_16BE, UTF_16LE};

use super::binary;
use crate::base::diagnostic::{Diagnostic, Passage};

/// The decoder drops the mark at the start of the input, but `cat` leaves others between files.
pub(crate) const BYTE_ORDER_MARK: char = '\u{feff}';

/// The bytes in the longest byte-order mark, that of UTF-32.
const LONGEST_MARK: usize = 4;

/// The most bytes that are read to detect the encoding and the line ends.
const HEAD_BYTES: usize = 4096;

/// The most bytes of UTF-16 that are decoded at a time.
const UTF16_READ_BYTES: usize = 64 << 10;

/// Room in the output for a character that began in the read before.
const CARRY_OVER_BYTES: usize = 16;

/// A byte that no UTF-8 text holds. It stands for malformed UTF-16.
const MALFORMED: u8 = 0xff;

/// The bytes kept after one that is not UTF-8, which are more than the excerpt in a message shows.
const EXCERPT_BYTES: usize = 200;

/// How much may be assumed of the input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Content {
    /// Automata or expressions, which are always text.
    Text,
    /// Lines to filter, which may be binary: a lone CR ends a line only if the first [`HEAD_BYTES`] have
    /// no LF, and UTF-16 needs both its mark and a NUL among them.
    AnyBytes,
    /// A word, in which a CR may be a symbol: line ends stay as they are.
    Word,
}

pub(crate) struct Decoder<'a> {
    source: Box<dyn Read + 'a>,
    content: Content,
    has_started: bool,
    has_ended: bool,
    /// `None` if the input is UTF-8.
    utf16: Option<encoding_rs::Decoder>,
    /// Decoded bytes not yet handed out.
    pending: io::Cursor<Vec<u8>>,
    /// Whether a CR that no LF follows ends a line. If not, it is data.
    lone_cr_ends_line: bool,
    /// Whether the last read ended in a CR.
    is_after_cr: bool,
}

impl<'a> Decoder<'a> {
    pub(crate) fn new(source: Box<dyn Read + 'a>, content: Content) -> Self {
        Decoder {
            source,
            content,
            has_started: false,
            has_ended: false,
            utf16: None,
            pending: io::Cursor::default(),
            lone_cr_ends_line: true,
            is_after_cr: false,
        }
    }

    /// Fills the start of `buffer`, which has room for two bytes or more. Returns the number of bytes,
    /// which is 0 at the end of the input.
    pub(crate) fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if !self.has_started {
            self.has_started = true;
            self.detect_encoding()?;
            if self.content == Content::AnyBytes {
                self.detect_line_ends()?;
            }
        }
        if self.content == Content::Word {
            return self.read_utf8(buffer);
        }

        loop {
            // A CR that may be data was held back from the last read, to see whether LF follows.
            let held_back = usize::from(self.is_after_cr && !self.lone_cr_ends_line);
            buffer[0] = b'\r';
            let count = self.read_utf8(&mut buffer[held_back..])?;
            if count == 0 {
                return Ok(0);
            }

            let count = self.normalize_line_ends(&mut buffer[..held_back + count]);
            if count > 0 {
                return Ok(count);
            }
        }
    }

    fn read_raw(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while !self.has_ended {
            match self.source.read(buffer) {
                Ok(0) => self.has_ended = true,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => return result,
            }
        }
        Ok(0)
    }

    /// The first bytes of the input: as few as tell the encoding, since more may be slow to come.
    fn read_head(&mut self) -> io::Result<Vec<u8>> {
        let is_enough = |head: &[u8]| match head {
            [0xff, 0xfe, ..] | [0xfe, 0xff, ..] if !head.contains(&0) => head.len() == HEAD_BYTES,
            _ => head.len() >= LONGEST_MARK || head.ends_with(b"\n"),
        };
        let mut head = vec![0; HEAD_BYTES];
        let mut count = 0;
        while !self.has_ended && !is_enough(&head[..count]) {
            count += self.read_raw(&mut head[count..])?;
        }
        head.truncate(count);
        Ok(head)
    }

    fn detect_encoding(&mut self) -> io::Result<()> {
        let head = self.read_head()?;
        let is_text = self.content == Content::Text;
        if is_text && let Some(refusal) = binary::refusal(&head) {
            return Err(io::Error::new(io::ErrorKind::InvalidData, refusal));
        }
        let (utf16, after_mark) = match &head[..] {
            [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] if is_text => {
                return Err(io::Error::new(io::ErrorKind::InvalidData, "this is UTF-32; save it as UTF-8"));
            }
            [0xef, 0xbb, 0xbf, rest @ ..] => (None, rest),
            [0xff, 0xfe, rest @ ..] if is_text || head.contains(&0) => (Some(UTF_16LE), rest),
            [0xfe, 0xff, rest @ ..] if is_text || head.contains(&0) => (Some(UTF_16BE), rest),
            // With no mark, UTF-16 shows by the NUL beside an ASCII character.
            all @ [1..=0x7f, 0, ..] if is_text => (Some(UTF_16LE), all),
            all @ [0, 1..=0x7f, ..] if is_text => (Some(UTF_16BE), all),
            all => (None, all),
        };

        self.utf16 = utf16.map(|encoding| encoding.new_decoder_without_bom_handling());
        self.decode_to_pending(after_mark);
        Ok(())
    }

    /// It waits for an LF or a whole head, so that the answer does not depend on how a pipe cuts the bytes.
    fn detect_line_ends(&mut self) -> io::Result<()> {
        let mut head = vec![0; HEAD_BYTES];
        let mut count = 0;
        while count < HEAD_BYTES && !head[..count].contains(&b'\n') {
            match self.read_utf8(&mut head[count..])? {
                0 => break,
                fresh => count += fresh,
            }
        }
        head.truncate(count);

        // A CR at the very end may be the first half of a CRLF.
        let has_inner_cr = head.split_last().is_some_and(|(_, rest)| rest.contains(&b'\r'));
        self.lone_cr_ends_line = has_inner_cr && !head.contains(&b'\n');

        self.pending.read_to_end(&mut head)?;
        self.pending = io::Cursor::new(head);
        Ok(())
    }

    fn decode_to_pending(&mut self, mut raw: &[u8]) {
        let Some(decoder) = &mut self.utf16 else {
            self.pending = io::Cursor::new(raw.to_vec());
            return;
        };

        // Two bytes of UTF-16 become three of UTF-8 at most.
        let mut decoded = vec![0; 2 * raw.len() + CARRY_OVER_BYTES];
        let mut count = 0;
        loop {
            let (result, read, written) =
                decoder.decode_to_utf8_without_replacement(raw, &mut decoded[count..], self.has_ended);
            raw = &raw[read..];
            count += written;
            if !matches!(result, DecoderResult::Malformed(..)) {
                break;
            }
            decoded[count] = MALFORMED;
            count += 1;
        }

        decoded.truncate(count);
        self.pending = io::Cursor::new(decoded);
    }

    /// Like [`Decoder::read`], but line ends stay as they are.
    fn read_utf8(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let count = self.pending.read(buffer)?;
            if count > 0 || self.has_ended {
                return Ok(count);
            }
            if self.utf16.is_none() {
                return self.read_raw(buffer);
            }

            let mut raw = vec![0; UTF16_READ_BYTES];
            let count = self.read_raw(&mut raw)?;
            self.decode_to_pending(&raw[..count]);
        }
    }

    /// Rewrites `bytes` in place so that lines end in LF, and returns the new length.
    fn normalize_line_ends(&mut self, bytes: &mut [u8]) -> usize {
        let cr_ends_line = self.lone_cr_ends_line;

        // Where a CRLF spans two reads, its CR has ended the line already.
        let starts_within_crlf = cr_ends_line && self.is_after_cr && bytes[0] == b'\n';
        self.is_after_cr = bytes.ends_with(b"\r");

        let mut from = usize::from(starts_within_crlf);
        let mut kept = 0;
        while from < bytes.len() {
            let cr = memchr::memchr(b'\r', &bytes[from..]).map_or(bytes.len(), |at| from + at);
            if from != kept {
                bytes.copy_within(from..cr, kept);
            }
            kept += cr - from;
            if cr == bytes.len() {
                break;
            }

            from = cr + 1;
            bytes[kept] = match bytes.get(from) {
                Some(b'\n') => continue,
                _ if cr_ends_line => b'\n',
                Some(_) => b'\r',
                // This CR is held back until the next read.
                None => break,
            };
            kept += 1;
        }
        kept
    }
}

/// `bytes` as text, or an error at the first byte that is not UTF-8. They start on line `line`.
pub(crate) fn as_text(bytes: &[u8], line: u64) -> Result<&str, Diagnostic> {
    str::from_utf8(bytes).map_err(|error| {
        let at = error.valid_up_to();
        let shown = &bytes[..bytes.len().min(at + EXCERPT_BYTES)];
        let hint = match binary::refusal(shown) {
            Some(refusal) => refusal,
            None if binary::look_binary(shown) => "this looks like a binary file, which is not read".into(),
            None => "save the file as UTF-8, or convert it: iconv -f WINDOWS-1252 -t UTF-8".into(),
        };
        let message = format!("byte 0x{:02x} is not UTF-8 text", bytes[at]);
        Passage { text: &String::from_utf8_lossy(shown), line }.at_offset(at, message).hint(hint)
    })
}

/// The text before the first of `bytes` that is not UTF-8.
pub(crate) fn valid_prefix(bytes: &[u8]) -> &str {
    bytes.utf8_chunks().next().map_or("", |run| run.valid())
}

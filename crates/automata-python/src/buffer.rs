//! Lists and texts that the tools would stream, and that are held whole here. They count against the memory limit.

use std::io::{self, Write};

use automata_core::{Limit, Limits, Result};

use crate::call::is_interrupted;

/// An estimate of what an item of a list takes beside its text, here and as a Python object.
const BYTES_PER_ITEM: usize = 200;

/// Adds `count` items, with `text_bytes` in all, to the `bytes` of a list.
pub(crate) fn charge_items(
    bytes: &mut usize,
    count: usize,
    text_bytes: usize,
    limits: &Limits,
) -> Result<(), Limit> {
    *bytes = bytes.saturating_add(count.saturating_mul(BYTES_PER_ITEM)).saturating_add(text_bytes);
    check(*bytes, limits)
}

fn check(bytes: usize, limits: &Limits) -> Result<(), Limit> {
    if bytes as u64 > limits.max_memory() {
        return Err(Limit::Memory(limits.max_memory()));
    }
    if is_interrupted() { Err(Limit::Canceled) } else { Ok(()) }
}

/// The text that `write` writes, and its own result.
pub(crate) fn text_from<T>(
    limits: &Limits,
    write: impl FnOnce(&mut dyn Write) -> Result<T>,
) -> Result<(String, T)> {
    let mut buffer = io::BufWriter::new(Buffer { bytes: Vec::new(), limits });
    let result = write(&mut buffer)?;
    let bytes = buffer.into_inner().map_err(io::Error::from)?.bytes;
    Ok((String::from_utf8(bytes).expect("every writer writes UTF-8"), result))
}

struct Buffer<'a> {
    bytes: Vec<u8>,
    limits: &'a Limits,
}

impl Write for Buffer<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        // Python will copy the text.
        check(2 * (self.bytes.len() + bytes.len()), self.limits).map_err(io::Error::other)?;
        self.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

//! Where results go: standard output, or a file that is replaced all at once.

use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::os::fd::AsFd;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::paths::{is_stdin, printable};
use crate::progress;
use crate::replacement::Replacement;

const BUFFER: usize = 64 << 10;

/// As many links as Linux follows.
const MAX_LINKS: usize = 40;

enum Sink {
    Direct { file: File, is_terminal: bool, is_widened: bool },
    Replacement(Replacement),
}

impl Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Sink::Direct { file, is_terminal, is_widened } => {
                if bytes.len() >= BUFFER / 2 && !std::mem::replace(is_widened, true) {
                    widen_pipe(file);
                }
                is_terminal.then(progress::hide);
                file.write(bytes)
            }
            Sink::Replacement(replacement) => replacement.file().write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Buffered results. After one write fails, all do, so a failure cannot be missed.
#[derive(Default)]
pub struct Output {
    writer: Option<BufWriter<Sink>>,
    name: String,
    failure: Option<io::Error>,
    has_items: bool,
    is_in_new_item: bool,
}

impl Output {
    pub(crate) fn open(&mut self, path: Option<&Path>) -> Result<()> {
        let path = path.filter(|path| !is_stdin(path));
        self.name = path.map_or("the output".into(), printable);
        let sink = path
            .map_or_else(|| duplicate(io::stdout()), sink_for)
            .with_context(|| format!("cannot write {}", self.name))?;
        self.writer = Some(BufWriter::with_capacity(BUFFER, sink));
        Ok(())
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    /// Whether what is written would land in `input`, and be read again.
    pub(crate) fn feeds(&self, input: &File) -> bool {
        let identity = |file: &File| {
            file.metadata().ok().filter(Metadata::is_file).map(|found| (found.dev(), found.ino()))
        };
        match self.writer.as_ref().map(BufWriter::get_ref) {
            Some(Sink::Direct { file, .. }) => identity(file).is_some_and(|own| identity(input) == Some(own)),
            _ => false,
        }
    }

    pub(crate) fn begin_item(&mut self) {
        self.is_in_new_item = true;
    }

    /// Counts the current item as written even if it is empty, so that the separators around it are there.
    pub fn keep_item(&mut self) -> io::Result<()> {
        if std::mem::take(&mut self.is_in_new_item) && std::mem::replace(&mut self.has_items, true) {
            self.attempt(|writer| writer.write_all(b"---\n"))
        } else {
            Ok(())
        }
    }

    /// A person at a terminal sees each result as soon as it is ready.
    pub(crate) fn end_item(&mut self) {
        self.is_in_new_item = false;
        if matches!(
            self.writer.as_ref().map(BufWriter::get_ref),
            Some(Sink::Direct { is_terminal: true, .. })
        ) {
            self.flush_early();
        }
    }

    /// A failure shows at the next write or check.
    pub(crate) fn flush_early(&mut self) {
        _ = self.flush();
    }

    pub(crate) fn check(&self) -> io::Result<()> {
        self.failure
            .as_ref()
            .map_or(Ok(()), |failure| Err(io::Error::new(failure.kind(), failure.to_string())))
    }

    /// Flushes, and replaces the file if the run `succeeded`.
    pub(crate) fn close(&mut self, succeeded: bool) -> io::Result<()> {
        self.flush()?;
        match self.writer.take().map(|writer| writer.into_parts().0) {
            Some(Sink::Replacement(file)) if succeeded => file.commit(),
            _ => Ok(()),
        }
    }

    fn attempt(&mut self, action: impl FnOnce(&mut BufWriter<Sink>) -> io::Result<()>) -> io::Result<()> {
        if let (None, Some(writer)) = (&self.failure, &mut self.writer) {
            self.failure = action(writer).err();
        }
        self.check()
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.keep_item()?;
        self.attempt(|writer| writer.write_all(bytes)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.attempt(BufWriter::flush)
    }
}

fn direct(file: File) -> Sink {
    Sink::Direct { is_terminal: file.is_terminal(), file, is_widened: false }
}

/// A larger pipe lets two stages run for longer without waking each other. What is not a pipe refuses.
/// A user's pipes share a quota, so only a large output asks.
fn widen_pipe(_file: &File) {
    #[cfg(target_os = "linux")]
    let _ = rustix::pipe::fcntl_setpipe_size(_file, 1 << 20);
}

/// A handle of our own, without the line buffering of the standard one.
fn duplicate(stream: impl AsFd) -> io::Result<Sink> {
    Ok(direct(stream.as_fd().try_clone_to_owned()?.into()))
}

/// Follows links, so that the file they lead to is replaced. A device, a pipe or an open descriptor is written in place.
fn sink_for(path: &Path) -> io::Result<Sink> {
    let in_place = |path: &Path| File::options().append(true).open(path).map(direct);
    let mut path = PathBuf::from(path);
    for _ in 0..MAX_LINKS {
        // `Path` would drop such an ending, and so name the file before it.
        if [&b"/"[..], b"/."].iter().any(|ending| path.as_os_str().as_encoded_bytes().ends_with(ending)) {
            return Err(io::Error::other("a name that ends in a slash is that of a folder"));
        }
        let folder = path
            .parent()
            .filter(|folder| !folder.as_os_str().is_empty())
            .unwrap_or(Path::new("."))
            .canonicalize()?;
        if folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd")) {
            return match path.file_name().and_then(|name| name.to_str()) {
                Some("1") => duplicate(io::stdout()),
                Some("2") => duplicate(io::stderr()),
                _ => in_place(&path),
            };
        }
        match fs::symlink_metadata(&path) {
            Ok(found) if found.is_symlink() => path = folder.join(fs::read_link(&path)?),
            Ok(found) if !found.is_file() => return in_place(&path),
            _ => return Replacement::open(&path, &folder).map(Sink::Replacement),
        }
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

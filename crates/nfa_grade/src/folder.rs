//! Finding the answers in a student's folder.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use automata_cli::printable;
use automata_core::grade::Grade;
use globset::{Glob, GlobMatcher};
use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;
use walkdir::WalkDir;

/// The most files and folders that are looked at for one student.
const MAX_ENTRIES: usize = 20_000;

/// The most files that a sentence lists.
const MAX_LISTED: usize = 8;

const ARCHIVE_EXTENSIONS: [&str; 6] = ["zip", "tar", "gz", "tgz", "7z", "rar"];

/// A glob on the names of files.
pub(crate) struct NamePattern {
    text: String,
    matcher: GlobMatcher,
}

impl NamePattern {
    pub(crate) fn new(text: String) -> Result<NamePattern> {
        ensure!(!text.contains('/'), "files is matched with names at any depth, so it cannot hold a '/'");
        Ok(NamePattern { matcher: Glob::new(&folded(&text))?.compile_matcher(), text })
    }
}

/// One spelling for the names that a person takes for the same. macOS keeps an accent apart from its letter.
fn folded(name: &str) -> String {
    name.to_lowercase().nfc().collect()
}

/// Whether a system or an editor made this, as it does `._q1.jff` and `q1.jff~` beside `q1.jff`.
fn is_clutter(name: &OsStr) -> bool {
    let name = name.to_string_lossy();
    name.starts_with('.') || name.ends_with('~') || name == "__MACOSX" || name.ends_with(":Zone.Identifier")
}

pub(crate) struct Folder<'a> {
    pub(crate) path: &'a Path,
    /// Each with its folded name, or why they cannot be listed.
    files: Result<Vec<(PathBuf, String)>, String>,
}

impl<'a> Folder<'a> {
    pub(crate) fn list(path: &'a Path) -> Folder<'a> {
        Folder { path, files: files_in(path).map_err(|error| printable(error.to_string())) }
    }

    /// The one file that matches, or else the grade for having none or several.
    pub(crate) fn find(&self, pattern: &NamePattern) -> Result<&Path, Box<Grade>> {
        let files = self.files.as_ref();
        let files =
            files.map_err(|reason| Grade::unreadable(format!("The folder cannot be searched: {reason}.")))?;
        let matches = files.iter().filter(|(_, name)| pattern.matcher.is_match(name));
        let pattern = printable(&pattern.text);

        let grade = match &matches.map(|(file, _)| file.as_path()).collect_vec()[..] {
            [only] => return Ok(only),
            [] if files.is_empty() => {
                Grade::missing(format!("No file is named like {pattern}. The folder has none."))
            }
            [] => {
                let list = self.list_text(&files.iter().map(|(file, _)| file.as_path()).collect_vec());
                let is_archive =
                    |name: &str| ARCHIVE_EXTENSIONS.contains(&name.rsplit('.').next().unwrap_or(name));
                let has_archive = files.iter().any(|(_, name)| is_archive(name));
                let advice =
                    if has_archive { " An archive is not opened: hand in the files themselves." } else { "" };
                Grade::missing(format!("No file is named like {pattern}. The folder has {list}.{advice}"))
            }
            several => Grade::unreadable(format!(
                "Several files are named like {pattern}, so none is graded: {}. Keep just one.",
                self.list_text(several)
            )),
        };
        Err(grade.into())
    }

    fn list_text(&self, files: &[&Path]) -> String {
        let quoted = |file: &&Path| format!("'{}'", printable(file.strip_prefix(self.path).unwrap_or(file)));
        let shown = files.iter().take(MAX_LISTED).map(quoted).join(", ");
        match files.len().saturating_sub(MAX_LISTED) {
            0 => shown,
            more => format!("{shown} and {more} more"),
        }
    }
}

/// At any depth, in order. No link to a folder is entered: what it holds is either outside, or found anyway.
fn files_in(folder: &Path) -> Result<Vec<(PathBuf, String)>> {
    ensure!(folder.is_dir(), "it is a file; if it is an archive, unpack it");
    let entries =
        WalkDir::new(folder).min_depth(1).into_iter().filter_entry(|entry| !is_clutter(entry.file_name()));

    let mut files = Vec::new();
    for (count, entry) in entries.enumerate() {
        ensure!(count < MAX_ENTRIES, "it holds over {MAX_ENTRIES} files and folders");
        let entry = entry?;
        if !entry.file_type().is_dir() {
            let name = folded(&entry.file_name().to_string_lossy());
            files.push((entry.into_path(), name));
        }
    }
    files.sort_unstable();
    Ok(files)
}

/// The last part of each path, or all of each if that does not tell them apart.
pub(crate) fn student_names(folders: &[PathBuf]) -> Vec<String> {
    let last_parts = folders.iter().map(|folder| folder.file_name().unwrap_or(folder.as_os_str()));
    let names = match last_parts.clone().all_unique() {
        true => last_parts.collect_vec(),
        false => folders.iter().map(|folder| folder.as_os_str()).collect(),
    };
    names.into_iter().map(|name| name.to_string_lossy().into()).collect()
}

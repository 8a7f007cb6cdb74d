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

/// Students hand in such a file beside the one that it shows.
const PICTURE_EXTENSIONS: [&str; 12] =
    ["pdf", "png", "jpg", "jpeg", "gif", "heic", "svg", "doc", "docx", "odt", "pages", "rtf"];

/// A glob on the names of files.
#[derive(Clone)]
pub(crate) struct NamePattern {
    text: String,
    matcher: GlobMatcher,
    /// The globs of other problems that are within this one, as `1.2.*` is within `1.*`.
    narrower: Vec<GlobMatcher>,
}

impl NamePattern {
    pub(crate) fn new(text: String) -> Result<NamePattern> {
        ensure!(
            !text.contains('/'),
            "files, which is NAME.* by default, is matched with names at any depth, so it cannot hold a '/'"
        );
        Ok(NamePattern { matcher: Glob::new(&folded(&text))?.compile_matcher(), text, narrower: Vec::new() })
    }

    /// Leaves to `other` the files that it names more exactly.
    pub(crate) fn give_way_to(&mut self, other: &NamePattern) {
        let covers = |wide: &NamePattern, narrow: &NamePattern| wide.matcher.is_match(narrow.sample());
        if covers(self, other) && !covers(other, self) {
            self.narrower.push(other.matcher.clone());
        }
    }

    /// A name that matches: the glob itself, with the first choice for each `{jff,txt}`.
    fn sample(&self) -> String {
        let text = folded(&self.text);
        let parts = text.split(['{', '}']).zip([false, true].into_iter().cycle());
        parts
            .flat_map(|(part, is_choice)| if is_choice { part.split(',').next() } else { Some(part) })
            .collect()
    }

    fn matches(&self, folded_name: &str) -> bool {
        self.matcher.is_match(folded_name) && !self.narrower.iter().any(|other| other.is_match(folded_name))
    }
}

/// One spelling for the names that a person takes for the same. macOS keeps an accent apart from its letter.
fn folded(name: &str) -> String {
    name.to_lowercase().nfc().collect()
}

/// Whether a system or an editor made this, as it does `._q1.jff` and `q1.jff~` beside `q1.jff`.
fn is_clutter(name: &OsStr) -> bool {
    let name = name.to_string_lossy();
    [".", "~$", "__MACOSX"].iter().any(|start| name.starts_with(start))
        || ["~", ".bak", ":Zone.Identifier"].iter().any(|end| name.ends_with(end))
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Entry {
    path: PathBuf,
    folded_name: String,
}

impl Entry {
    fn has_extension(&self, extensions: &[&str]) -> bool {
        self.folded_name.rsplit_once('.').is_some_and(|(_, extension)| extensions.contains(&extension))
    }
}

pub(crate) struct Folder<'a> {
    pub(crate) path: &'a Path,
    /// Or why they cannot be listed.
    files: Result<Vec<Entry>, String>,
}

impl<'a> Folder<'a> {
    pub(crate) fn list(path: &'a Path) -> Folder<'a> {
        Folder { path, files: files_in(path).map_err(|error| printable(error.to_string())) }
    }

    /// The one file that matches and its grade, or else this folder and the grade for having none or several.
    pub(crate) fn grade(
        &self,
        pattern: &NamePattern,
        grade_file: impl FnOnce(&Path) -> Grade,
    ) -> (&Path, Grade) {
        let files = match &self.files {
            Ok(files) => files.iter().collect_vec(),
            Err(reason) => {
                return (self.path, Grade::unreadable(format!("The folder cannot be searched: {reason}.")));
            }
        };
        let matches = files.iter().copied().filter(|file| pattern.matches(&file.folded_name)).collect_vec();
        let pattern = printable(&pattern.text);
        let several = format!("Several files are named like {pattern}: {}.", self.list_text(&matches));

        let readable = matches.iter().filter(|file| !file.has_extension(&PICTURE_EXTENSIONS));
        match (&matches[..], readable.exactly_one()) {
            ([], _) => (
                self.path,
                Grade::missing(format!("No file is named like {pattern}. {}", self.contents(&files))),
            ),
            ([only], _) => (&only.path, grade_file(&only.path)),
            (_, Ok(&chosen)) => {
                let mut grade = grade_file(&chosen.path);
                grade.feedback.push(format!("{several} Only {} is graded.", self.list_text(&[chosen])));
                (&chosen.path, grade)
            }
            _ => (self.path, Grade::unreadable(format!("{several} None is graded, so keep just one."))),
        }
    }

    fn contents(&self, files: &[&Entry]) -> String {
        if files.is_empty() {
            return "The folder is empty.".into();
        }
        let has_archive = files.iter().any(|file| file.has_extension(&ARCHIVE_EXTENSIONS));
        let advice =
            if has_archive { " An archive is not opened: hand in the files themselves." } else { "" };
        format!("The folder has {}.{advice}", self.list_text(files))
    }

    fn list_text(&self, files: &[&Entry]) -> String {
        let quoted = |Entry { path, .. }: &Entry| {
            format!("'{}'", printable(path.strip_prefix(self.path).unwrap_or(path)))
        };
        let shown = files.iter().copied().take(MAX_LISTED).map(quoted).join(", ");
        match files.len().saturating_sub(MAX_LISTED) {
            0 => shown,
            more => format!("{shown} and {more} more"),
        }
    }
}

/// At any depth, in order. No link to a folder is entered: what it holds is either outside, or found anyway.
fn files_in(folder: &Path) -> Result<Vec<Entry>> {
    ensure!(folder.is_dir(), "it is a file; if it is an archive, unpack it");
    let entries =
        WalkDir::new(folder).min_depth(1).into_iter().filter_entry(|entry| !is_clutter(entry.file_name()));

    let mut files = Vec::new();
    for (count, entry) in entries.enumerate() {
        ensure!(count < MAX_ENTRIES, "it holds over {MAX_ENTRIES} files and folders");
        let entry = entry?;
        if !entry.file_type().is_dir() {
            let folded_name = folded(&entry.file_name().to_string_lossy());
            files.push(Entry { path: entry.into_path(), folded_name });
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

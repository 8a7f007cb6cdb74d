//! The rows of `scripts/grade`, which keep their released form: automata only, one word, and the score of `nfa_cmp`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context as _, Result, bail};
use automata_cli::{Context, Origin, ReadArgs, describe, is_stdin, printable, spell_witness};
use automata_core::algorithm::{Side, compare, score};
use automata_core::format::Reader;
use automata_core::{Error, Nfa};

use crate::key::open;
use crate::plain_text::{json, path_prefix};

struct Row {
    verdict: &'static str,
    /// The word or the error, then the first warning, then why there is no score.
    details: Vec<String>,
    score: String,
}

impl Row {
    fn unreadable(reason: String) -> Row {
        Row { verdict: "unreadable", details: vec![reason], score: "0.00".into() }
    }
}

pub(crate) fn print(files: &[PathBuf], read: &ReadArgs, has_score: bool, context: &Context) -> Result<()> {
    let Some((key, answers @ [_, ..])) = files.split_first() else { bail!("give a key and the answers") };
    let Some(key) = context.one_automaton(key, read)? else { return Ok(()) };

    for path in answers {
        let name = path.to_string_lossy();
        let file =
            if is_stdin(path) { "<stdin>".into() } else { printable(path_prefix(&name).to_owned() + &name) };
        let Row { verdict, details, score } = match open(path) {
            Ok(source) => {
                let reader = Reader::new(source, read.options_for(path), &context.limits);
                grade(&key, reader, &file, has_score, context)
            }
            Err(error) => Row::unreadable(first_line(Origin { file: &file, line: None }, error)),
        };
        if verdict != "right" {
            context.answer_no();
        }

        let mut cells = vec![verdict.to_owned()];
        cells.extend((has_score || !details.is_empty()).then(|| details.join("; ")));
        cells.extend(has_score.then_some(score));
        let out = &mut *context.out();
        write_name(path, out)?;
        writeln!(out, "\t{}", cells.join("\t"))?;
    }
    Ok(())
}

/// A byte that is not UTF-8 stays as it is, so that the row still names the file.
fn write_name(path: &Path, out: &mut impl Write) -> io::Result<()> {
    out.write_all(path_prefix(&path.to_string_lossy()).as_bytes())?;
    path.as_os_str().as_encoded_bytes().utf8_chunks().try_for_each(|chunk| {
        out.write_all(printable(chunk.valid().replace(['\t', '\n', '\r'], " ")).as_bytes())?;
        out.write_all(chunk.invalid())
    })
}

fn first_line(origin: Origin, error: impl Into<anyhow::Error>) -> String {
    describe(Some(origin), &error.into()).lines().take(1).collect()
}

fn grade(key: &Nfa, mut reader: Reader, file: &str, has_score: bool, context: &Context) -> Row {
    let answer = reader.next().unwrap_or(Err(Error::EmptyInput));
    let origin = Origin { file, line: Some(reader.line()) };
    let warning = reader.warnings().first().cloned();
    if let Some(warning) = warning.clone().filter(|_| context.is_strict) {
        return Row::unreadable(first_line(origin, Error::from(warning)));
    }

    let mut row = match (answer, reader.next()) {
        (Err(error), _) => Row::unreadable(first_line(origin, error)),
        (_, Some(Err(error))) => {
            Row::unreadable(first_line(Origin { file, line: Some(reader.line()) }, error))
        }
        (_, Some(Ok(_))) => Row::unreadable("it holds more than one automaton".into()),
        (Ok(answer), None) => judge(key, &answer, origin, has_score, context),
    };
    if let Some(warning) = warning {
        row.details.insert(usize::from(row.verdict != "right"), format!("warning: {}", warning.message()));
    }
    row
}

fn judge(key: &Nfa, answer: &Nfa, origin: Origin, has_score: bool, context: &Context) -> Row {
    let difference = match compare(key, answer, &context.limits) {
        Ok(Some(difference)) => difference,
        Ok(None) => return Row { verdict: "right", details: Vec::new(), score: "1.00".into() },
        Err(error) => return Row::unreadable(first_line(origin, error)),
    };
    let should_accept = difference.side == Side::First;
    let sides = [(key, should_accept), (answer, !should_accept)];
    let word = json(&spell_witness(&difference.word, &difference.alphabet, sides.into_iter(), context));
    let mut details = vec![format!("should {} {word}", if should_accept { "accept" } else { "reject" })];

    let score = match has_score.then(|| score(key, answer, &context.limits)).transpose().context("no score") {
        Ok(hundredths) => format!("0.{:02}", hundredths.unwrap_or(0)),
        Err(error) => {
            details.push(first_line(origin, error));
            "-".into()
        }
    };
    Row { verdict: "wrong", details, score }
}

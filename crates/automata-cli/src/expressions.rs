//! The flags for expressions, and the loop over them.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use automata_core::regex::{ExpressionReader, Regex, Scope, Syntax};
use automata_core::{Alphabet, Diagnostic, Error};
use clap::Args;
use itertools::Itertools;

use crate::alphabet::AlphabetArgs;
use crate::args::{syntax_parser, with_syntax_hint};
use crate::context::Context;
use crate::report::Origin;

/// How expressions are read.
#[derive(Args)]
pub struct ExpressionArgs {
    /// Use the regular expression EXPR; may be repeated
    #[arg(short = 'e', long = "expression", value_name = "EXPR", allow_hyphen_values = true)]
    expressions: Vec<String>,

    /// Use the expressions in FILE, one on each line that is not blank, as if each came with -e; may be repeated
    #[arg(short = 'f', long = "expression-file", value_name = "FILE")]
    expression_files: Vec<PathBuf>,

    /// The notation of expressions: postfix is ab|*a&, textbook is (a+b)*a, infix is (a|b)*a and latex is
    /// (a \cup b)^*a; python, js, pcre and rust follow those regex engines
    #[arg(long, default_value = "postfix", value_parser = syntax_parser())]
    syntax: Syntax,

    /// Accept a word if the pattern matches anywhere in it, as grep does; for infix and the regex engines
    #[arg(long)]
    search: bool,

    /// Accept a word if the pattern matches at its start, as re.match and a first-match lexer do
    #[arg(long, conflicts_with = "search")]
    prefix: bool,

    #[command(flatten)]
    alphabet: AlphabetArgs,
}

/// One argument that gives input.
#[derive(Clone, Copy)]
pub enum Source<'a> {
    /// The `-e` with this index.
    Inline(usize),
    /// A file with an expression on each line.
    Expressions(&'a Path),
    /// A file of automata.
    Automata(&'a Path),
}

impl ExpressionArgs {
    /// Each `-e` and `-f`, and each of `automata`, which is the tool's argument `files`, in the order of the command line.
    pub fn sources<'a>(&'a self, automata: &'a [PathBuf], context: &Context) -> Vec<Source<'a>> {
        let mut sources = context.positions("expressions").zip((0..).map(Source::Inline)).collect_vec();
        sources.extend(
            context
                .positions("expression_files")
                .zip(self.files().iter().map(|file| Source::Expressions(file))),
        );
        sources.extend(context.positions("files").zip(automata.iter().map(|file| Source::Automata(file))));
        sources.sort_unstable_by_key(|&(position, _)| position);
        sources.into_iter().map(|(_, source)| source).collect()
    }

    /// Each `-e` and `-f`, and then `files`, which hold expressions too. With none of these, standard input.
    fn with_files<'a>(&'a self, files: &'a [PathBuf], context: &Context) -> impl Iterator<Item = Source<'a>> {
        let stdin = (files.is_empty() && self.is_empty()).then_some(Path::new("-"));
        let files = files.iter().map(PathBuf::as_path).chain(stdin);
        self.sources(&[], context).into_iter().chain(files.map(Source::Expressions))
    }

    /// Whether the expressions are the patterns of some engine.
    pub fn is_dialect(&self) -> bool {
        matches!(self.syntax, Syntax::Python | Syntax::Js | Syntax::Pcre | Syntax::Rust)
    }

    /// The notation.
    pub fn syntax(&self) -> Syntax {
        self.syntax
    }

    /// The alphabet, if one is given.
    pub fn alphabet(&self) -> Option<&Alphabet> {
        self.alphabet.get()
    }

    /// How much of a word each pattern has to match.
    pub fn scope(&self) -> Scope {
        match (self.search, self.prefix) {
            (true, _) => Scope::Search,
            (_, true) => Scope::Prefix,
            _ => Scope::Whole,
        }
    }

    /// Whether there is no `-e` or `-f`.
    pub fn is_empty(&self) -> bool {
        self.expressions.is_empty() && self.expression_files.is_empty()
    }

    /// The files of `-f`.
    pub fn files(&self) -> &[PathBuf] {
        &self.expression_files
    }

    /// Warns of doubtful flags.
    pub fn check(&self, context: &Context) -> Result<()> {
        self.scope().check(self.syntax).map_err(with_syntax_hint)?;
        self.alphabet.check(context)
    }

    /// Like [`check`](Self::check), for a tool whose files hold automata. It fails on a flag that would be ignored there.
    pub fn check_beside_automata(&self, context: &Context) -> Result<()> {
        ensure!(
            self.scope() == Scope::Whole || !self.is_empty(),
            "{} applies only to -e and -f; give a file of expressions with -f",
            if self.search { "--search" } else { "--prefix" }
        );
        self.check(context)
    }
}

impl Context {
    /// Calls `visit` with each expression: those of `-e` and `-f`, then those in `files`. With none of these, it reads
    /// standard input.
    pub fn each_expression(
        &self,
        files: &[PathBuf],
        args: &ExpressionArgs,
        mut visit: impl FnMut(Regex) -> Result<()>,
    ) -> Result<()> {
        let mut sources = args.with_files(files, self);
        sources
            .try_for_each(|source| self.each_expression_or_error(source, args, |_, _, regex| visit(regex?)))
    }

    /// Like [`Context::each_automaton_or_error`], for the expressions of one `-e` or file. `visit` gets the text of each too.
    /// Messages show the nth `-e` as line n of a file `-e`.
    pub fn each_expression_or_error(
        &self,
        source: Source,
        args: &ExpressionArgs,
        mut visit: impl FnMut(Origin, Option<&str>, Result<Regex>) -> Result<()>,
    ) -> Result<()> {
        let index = match source {
            Source::Inline(index) => index,
            Source::Expressions(file) | Source::Automata(file) => {
                return self.each_expression_in_file(file, args, visit);
            }
        };
        let line = index as u64 + 1;

        let text = &args.expressions[index];
        let item = Regex::parse_within(text, args.syntax, args.scope(), args.alphabet.get(), &self.limits);
        let origin = Origin { file: "-e", line: Some(line) };
        self.visit_expression(origin, item, line, |regex| visit(origin, Some(text), regex))
    }

    fn each_expression_in_file(
        &self,
        file: &Path,
        args: &ExpressionArgs,
        mut visit: impl FnMut(Origin, Option<&str>, Result<Regex>) -> Result<()>,
    ) -> Result<()> {
        self.each_file(&[file.into()], "expressions", |file, source| {
            let mut reader = ExpressionReader::new(source, args.syntax, args.alphabet.get(), &self.limits)
                .within(args.scope());
            while let Some(item) = reader.next() {
                let origin = Origin { file, line: Some(reader.line()) };
                self.visit_expression(origin, item, 1, |regex| visit(origin, reader.text(), regex))?;
            }
            Ok(())
        })
    }

    /// Like [`Context::each_expression`], for a dialect and a tool that reads each pattern itself. `read` gives an item and
    /// the warnings about its text, and `visit` gets the name of the file too.
    pub fn each_pattern<T>(
        &self,
        files: &[PathBuf],
        args: &ExpressionArgs,
        read: impl Fn(String) -> automata_core::Result<(T, Vec<Diagnostic>)>,
        mut visit: impl FnMut(&str, T) -> Result<()>,
    ) -> Result<()> {
        let mut handle = |file: &str, line, text: automata_core::Result<String>| {
            let item = text.and_then(|text| read(text).map_err(|error| error.starting_on_line(line)));
            let warnings =
                item.iter().flat_map(|(_, warnings)| warnings).map(|warning| placed(warning, line)).collect();
            self.visit_item(Origin { file, line: Some(line) }, item, warnings, |item| visit(file, item?.0))
        };

        args.with_files(files, self).try_for_each(|source| match source {
            Source::Inline(index) => handle("-e", index as u64 + 1, Ok(args.expressions[index].clone())),
            Source::Expressions(file) | Source::Automata(file) => {
                self.each_file(&[file.into()], "patterns", |file, source| {
                    let mut reader = ExpressionReader::new(source, args.syntax, None, &self.limits);
                    while let Some(text) = reader.next_text().transpose() {
                        handle(file, reader.line(), text)?;
                    }
                    Ok(())
                })
            }
        })
    }

    /// The places in `item` count from the line `first_line`.
    fn visit_expression(
        &self,
        origin: Origin,
        item: automata_core::Result<Regex>,
        first_line: u64,
        visit: impl FnOnce(Result<Regex>) -> Result<()>,
    ) -> Result<()> {
        let placed = |remark| placed(remark, first_line);
        if !self.is_quiet() {
            item.iter().flat_map(Regex::notes).for_each(|note| self.say_at(origin, "note", &placed(note)));
        }
        let warnings = item.iter().flat_map(Regex::warnings).map(placed).collect();
        self.visit_item(origin, item.map_err(|error| error.starting_on_line(first_line)), warnings, visit)
    }
}

/// `remark` about a text that began on the line `first_line`.
fn placed(remark: &Diagnostic, first_line: u64) -> Error {
    Error::from(remark.clone()).starting_on_line(first_line)
}

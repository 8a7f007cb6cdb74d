//! The files and expressions to compare, in the order of the command line.
//!
//! Clap's derived types keep the kinds in separate lists, so `A -e B` would look like `-e B A`.

use std::path::{Path, PathBuf};

use automata_cli::{ExpressionArgs, ExpressionSource};
use clap::{ArgMatches, Args, Command, Error, FromArgMatches};
use itertools::Itertools;

#[derive(Clone, Copy)]
pub(crate) enum Operand<'a> {
    Automata(&'a Path),
    Expressions(&'a ExpressionSource),
}

/// Where each of the argument `files` stands on the command line. This adds no argument.
pub(crate) struct FilePositions(Vec<usize>);

impl FilePositions {
    pub(crate) fn operands<'a>(
        &self,
        files: &'a [PathBuf],
        expressions: &'a ExpressionArgs,
    ) -> Vec<Operand<'a>> {
        let files = self.0.iter().zip(files.iter().map(|file| Operand::Automata(file)));
        let sources =
            expressions.sources().iter().map(|(position, source)| (position, Operand::Expressions(source)));
        files.merge_by(sources, |left, right| left.0 < right.0).map(|(_, operand)| operand).collect()
    }
}

impl FromArgMatches for FilePositions {
    fn from_arg_matches(matches: &ArgMatches) -> Result<FilePositions, Error> {
        Ok(FilePositions(matches.indices_of("files").into_iter().flatten().collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), Error> {
        *self = FilePositions::from_arg_matches(matches)?;
        Ok(())
    }
}

impl Args for FilePositions {
    fn augment_args(command: Command) -> Command {
        command
    }

    fn augment_args_for_update(command: Command) -> Command {
        command
    }
}

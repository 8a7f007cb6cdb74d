//! The order of files and expressions on the command line, which clap's derived types forget.

use clap::{ArgMatches, Args, Command, Error, FromArgMatches};

/// For each operand in turn, whether it is an expression rather than a file.
pub(crate) struct Order(pub(crate) Vec<bool>);

impl FromArgMatches for Order {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Order, Error> {
        let places = |id, is_expression| {
            matches.indices_of(id).into_iter().flatten().map(move |place| (place, is_expression))
        };
        let mut operands: Vec<_> = places("files", false).chain(places("expressions", true)).collect();
        operands.sort_unstable();
        Ok(Order(operands.into_iter().map(|(_, is_expression)| is_expression).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), Error> {
        Order::from_arg_matches(matches).map(|order| *self = order)
    }
}

impl Args for Order {
    fn augment_args(command: Command) -> Command {
        command
    }

    fn augment_args_for_update(command: Command) -> Command {
        command
    }
}

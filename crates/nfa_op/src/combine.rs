//! Combining all the inputs into one automaton.

use anyhow::Result;
use automata_cli::Context;
use automata_core::{Dfa, Limits, Nfa, algorithm};

use crate::Args;

/// The states, transitions and symbols that [`join_all`] holds before its first join. A larger value
/// saves copying, and a smaller one meets the limits sooner.
const FIRST_BATCH_SIZE: usize = 1 << 18;

/// Combines the inputs two at a time, from the left.
pub(crate) fn fold(
    operation: fn(&Nfa, &Nfa, &Limits) -> automata_core::Result<Nfa>,
    args: &Args,
    context: &Context,
) -> Result<()> {
    let combine = |so_far: Nfa, next: Nfa| operation(&so_far, &next, &context.limits);
    fold_from(|first| Ok(algorithm::trim(&first)), combine, args, context)
}

/// The product of the inputs, which must be DFAs, with their names.
pub(crate) fn named_product(accepts: fn(bool, bool) -> bool, args: &Args, context: &Context) -> Result<()> {
    let combine = |so_far: Nfa, next: Nfa| {
        algorithm::named_product(&so_far.try_into()?, &next.try_into()?, accepts, &context.limits)
            .map(Nfa::from)
    };
    fold_from(|first| Dfa::try_from(first).map(Nfa::from), combine, args, context)
}

/// After a bad input nothing is written, since the result would lack an operand.
fn fold_from(
    begin: impl Fn(Nfa) -> automata_core::Result<Nfa>,
    combine: impl Fn(Nfa, Nfa) -> automata_core::Result<Nfa>,
    args: &Args,
    context: &Context,
) -> Result<()> {
    let advise =
        |_: &_| args.operation.advice().into_iter().for_each(|advice| context.advise_on_limit(advice));
    let mut result = None;
    context.each_automaton(&args.files, &args.read, |nfa| {
        result = match result.take() {
            _ if context.has_failed() => None,
            Some(so_far) => {
                context.check_bits([&so_far, &nfa])?;
                Some(combine(so_far, nfa).inspect_err(advise)?)
            }
            None => Some(begin(nfa)?),
        };
        Ok(())
    })?;

    match result {
        Some(nfa) if !context.has_failed() => args.write.write(&nfa, context),
        _ => Ok(()),
    }
}

/// Like [`fold`], for an operation that takes any number of operands.
///
/// Joining in pairs would copy the first inputs again and again, so they are joined in batches that
/// double. That is linear in all, and meets the limits before memory grows far past them.
pub(crate) fn join_all(
    join: fn(&[&Nfa], &Limits) -> automata_core::Result<Nfa>,
    args: &Args,
    context: &Context,
) -> Result<()> {
    let joined = |nfas: &[Nfa]| -> Result<Nfa> {
        context.check_bits(nfas)?;
        Ok(join(&Vec::from_iter(nfas), &context.limits)?)
    };

    let mut batch = Vec::new();
    let mut total_size = 0;
    let mut next_join_size = FIRST_BATCH_SIZE;
    context.each_automaton(&args.files, &args.read, |nfa| {
        if context.has_failed() {
            return Ok(());
        }
        if total_size > next_join_size {
            batch = vec![joined(&batch)?];
            next_join_size = 2 * total_size;
        }
        total_size += nfa.states().len() + nfa.transition_count() + nfa.alphabet().len();
        batch.push(nfa);
        Ok(())
    })?;

    if context.has_failed() {
        return Ok(());
    }
    args.write.write(&joined(&batch)?, context)
}

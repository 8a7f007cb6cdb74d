//! From a pattern to a tree, over ASCII, the characters that it names, and sets of the rest.

use super::reach::translate_widely;
use super::survey::{Findings, survey};
use crate::base::error::Result;
use crate::regex::Regex;
use crate::regex::shared::pattern::Pattern;
use crate::regex::shared::regex_crate::{self, assertion_pattern, to_pattern, translation_error};
use crate::regex::shared::request::{Request, Scope};

pub(crate) fn parse(request: Request) -> Result<Regex> {
    let Request { source, alphabet, limits, scope } = request;
    let ast = regex_crate::parse(source)?;
    let Findings { own_chars, reaches_all, warnings } = survey(request, &ast)?;
    let universe = request.universe();

    let mut hir = regex_crate::translate(source, &ast, limits)?;
    if alphabet.is_none() && reaches_all {
        hir = translate_widely(source.text, &ast, &own_chars)
            .map_err(|error| translation_error(source, &error))?;
    }
    let reach = if alphabet.is_none() && !reaches_all { &own_chars } else { &universe };
    let pattern = match scope {
        // The survey let through only assertions that hold of any whole word.
        Scope::Whole => to_pattern(&hir, reach, |_| Pattern::EMPTY),
        _ => to_pattern(&hir, reach, assertion_pattern).for_whole_words(scope),
    };

    let (mut tree, root) = pattern.to_tree(&universe, limits)?;
    if alphabet.is_none() {
        for c in tree.class_chars().intersection(&own_chars).chars() {
            tree.add_symbol(c.encode_utf8(&mut [0; 4]));
        }
    }
    Ok(Regex { warnings, ..tree.finish(root, alphabet, limits)? })
}

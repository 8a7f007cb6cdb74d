//! The `regex` crate, by its own parser.

use regex_syntax::ast::{self, Ast, Visitor};

use super::WholePattern;
use crate::automaton::CharSet;
use crate::base::diagnostic::Diagnostic;
use crate::base::error::Result;
use crate::regex::shared::regex_crate::{
    self, assertion_pattern, check_literal, to_pattern, turns_on_ignore_case,
};
use crate::regex::shared::request::Request;

pub(super) fn parse(request: Request) -> Result<WholePattern> {
    let ast = regex_crate::parse(request.source)?;
    let captures_end = ast::visit(&ast, Survey { request, may_ignore_case: false, captures_end: 0 })?;
    let hir = regex_crate::translate(request.source, &ast, request.limits)?;
    Ok(WholePattern {
        pattern: to_pattern(&hir, &CharSet::all(), assertion_pattern),
        warnings: Vec::new(),
        captures_end,
    })
}

/// Finds a literal outside the alphabet, and where the last capturing group or lazy quantifier ends.
struct Survey<'a> {
    request: Request<'a>,
    may_ignore_case: bool,
    captures_end: usize,
}

impl Visitor for Survey<'_> {
    type Output = usize;
    type Err = Diagnostic;

    fn finish(self) -> Result<usize, Diagnostic> {
        Ok(self.captures_end)
    }

    fn visit_post(&mut self, ast: &Ast) -> Result<(), Diagnostic> {
        // A group that is repeated captures its last copy.
        if let Ast::Repetition(repetition) = ast
            && (!repetition.greedy || self.captures_end > repetition.span.start.offset)
        {
            self.captures_end = self.captures_end.max(repetition.span.end.offset);
        }
        Ok(())
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Diagnostic> {
        let swaps_greed = |flags: &ast::Flags| flags.flag_state(ast::Flag::SwapGreed) == Some(true);
        self.captures_end = self.captures_end.max(match ast {
            Ast::Group(group) if group.flags().is_none_or(swaps_greed) => group.span.end.offset,
            Ast::Flags(set) if swaps_greed(&set.flags) => self.request.source.text.len(),
            _ => 0,
        });
        match ast {
            Ast::Flags(set) => self.may_ignore_case |= turns_on_ignore_case(&set.flags),
            Ast::Group(group) => self.may_ignore_case |= group.flags().is_some_and(turns_on_ignore_case),
            Ast::Literal(literal) => check_literal(self.request, literal, self.may_ignore_case)?,
            _ => {}
        }
        Ok(())
    }
}

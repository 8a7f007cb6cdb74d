//! The `regex` crate, by its own parser.

use itertools::Itertools;
use regex_syntax::ast::{self, Ast, RepetitionKind, RepetitionRange, Visitor};
use regex_syntax::hir::translate::TranslatorBuilder;

use super::WholePattern;
use crate::automaton::CharSet;
use crate::base::diagnostic::Diagnostic;
use crate::base::error::Result;
use crate::regex::shared::pattern::{Pattern, Repeat, Span};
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

/// Like [`parse`], but keeps the choices that the crate's translation would merge, such as those of `a|a`.
pub(super) fn parse_as_written(request: Request) -> Result<WholePattern> {
    let whole = parse(request)?;
    let mut flags = FlagsInForce { translator: TranslatorBuilder::new(), swaps_greed: false };
    Ok(WholePattern {
        pattern: flags.pattern(request.source.text, &regex_crate::parse(request.source)?),
        ..whole
    })
}

#[derive(Clone)]
struct FlagsInForce {
    translator: TranslatorBuilder,
    swaps_greed: bool,
}

impl FlagsInForce {
    fn set(&mut self, flags: &ast::Flags) {
        let named = flags.items.iter().filter_map(|item| match item.kind {
            ast::FlagsItemKind::Flag(flag) => Some((flag, flags.flag_state(flag)?)),
            ast::FlagsItemKind::Negation => None,
        });
        for (flag, is_on) in named {
            match flag {
                ast::Flag::CaseInsensitive => _ = self.translator.case_insensitive(is_on),
                ast::Flag::MultiLine => _ = self.translator.multi_line(is_on),
                ast::Flag::DotMatchesNewLine => _ = self.translator.dot_matches_new_line(is_on),
                ast::Flag::Unicode => _ = self.translator.unicode(is_on),
                ast::Flag::CRLF => _ = self.translator.crlf(is_on),
                ast::Flag::SwapGreed => self.swaps_greed = is_on,
                ast::Flag::IgnoreWhitespace => {}
            }
        }
    }

    /// `ast` is a part of `text`, all of which has been translated once.
    fn pattern(&mut self, text: &str, ast: &Ast) -> Pattern {
        let mut each = |parts: &[Ast]| parts.iter().map(|part| self.pattern(text, part)).collect_vec();
        match ast {
            Ast::Concat(concat) => Pattern::Sequence(each(&concat.asts)),
            Ast::Alternation(alternation) => Pattern::Choice(each(&alternation.asts)),
            Ast::Flags(change) => {
                self.set(&change.flags);
                Pattern::EMPTY
            }
            Ast::Group(group) => {
                let mut within = self.clone();
                group.flags().inspect(|flags| within.set(flags));
                within.pattern(text, &group.ast)
            }
            Ast::Repetition(repetition) => {
                let (min, max) = match repetition.op.kind {
                    RepetitionKind::ZeroOrOne => (0, Some(1)),
                    RepetitionKind::ZeroOrMore => (0, None),
                    RepetitionKind::OneOrMore => (1, None),
                    RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
                    RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
                    RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
                };
                let is_lazy = repetition.greedy == self.swaps_greed;
                let span = Span(repetition.span.start.offset..repetition.span.end.offset);
                Pattern::Repeat(Repeat {
                    inner: self.pattern(text, &repetition.ast).into(),
                    min,
                    max,
                    is_lazy,
                    span,
                })
            }
            _ => {
                let hir =
                    self.translator.build().translate(text, ast).expect("it was translated with these flags");
                to_pattern(&hir, &CharSet::all(), assertion_pattern)
            }
        }
    }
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

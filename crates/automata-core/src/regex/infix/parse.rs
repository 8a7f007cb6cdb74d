//! From `regex-syntax`'s tree to ours.

use itertools::Itertools;
use regex_syntax::ast::{Span, parse::ParserBuilder};
use regex_syntax::hir::translate::{Translator, TranslatorBuilder};
use regex_syntax::hir::{Hir, HirKind, Repetition};

use super::MAX_NESTING;
use super::reach::{Widener, chars_of};
use super::survey::{Findings, survey};
use crate::automaton::{Alphabet, CharSet};
use crate::error::{Passage, Result};
use crate::limits::Limits;
use crate::regex::{Node, NodeId, Regex, Tree};

pub(crate) fn parse(source: Passage, alphabet: Option<&Alphabet>, limits: &Limits) -> Result<Regex> {
    let placed = |span: &Span, kind: String| source.at_offset(span.start.offset, kind);
    let ast = ParserBuilder::new().nest_limit(MAX_NESTING).build().parse(source.text);
    let ast = ast.map_err(|error| placed(error.span(), error.kind().to_string()))?;
    let Findings { own_chars, reaches_all } = survey(source, &ast, alphabet)?;
    // A named class translates to hundreds of ranges, each time that it is written.
    let is_named = |after: &&str| after.starts_with(['w', 'W', 'p', 'P', 'd', 'D']);
    limits.check_memory(source.text.split('\\').filter(is_named).count() * 8192)?;
    let mut hir = Translator::new().translate(source.text, &ast);
    let universe = match alphabet {
        Some(alphabet) => alphabet.chars(alphabet.labels()),
        None if reaches_all => {
            let mut widener =
                Widener { pattern: source.text, own_chars: &own_chars, translator: TranslatorBuilder::new() };
            hir = hir.and_then(|_| widener.translate(&ast));
            CharSet::all()
        }
        None => own_chars.clone(),
    };
    let hir = hir.map_err(|error| placed(error.span(), error.kind().to_string()))?;

    let mut converter = Converter { tree: Tree::default(), universe, limits };
    let root = converter.convert(&hir)?;
    let mut tree = converter.tree;
    if alphabet.is_none() {
        for c in tree.class_chars().intersection(&own_chars).chars() {
            tree.add_symbol(c.encode_utf8(&mut [0; 4]));
        }
    }
    Ok(tree.finish(root, alphabet, limits)?)
}

struct Converter<'a> {
    tree: Tree,
    universe: CharSet,
    limits: &'a Limits,
}

impl Converter<'_> {
    fn convert(&mut self, hir: &Hir) -> Result<NodeId> {
        let (parts, operator): (Vec<NodeId>, fn(_, _) -> _) = match hir.kind() {
            // The survey let through only assertions that always hold.
            HirKind::Empty | HirKind::Look(_) => (Vec::new(), Node::Concat),
            HirKind::Literal(literal) => (
                String::from_utf8_lossy(&literal.0)
                    .chars()
                    .map(|c| self.class(&CharSet::of(c)))
                    .try_collect()?,
                Node::Concat,
            ),
            HirKind::Class(_) => return self.class(&chars_of(hir)),
            HirKind::Capture(capture) => return self.convert(&capture.sub),
            HirKind::Repetition(repetition) => (self.repeat(repetition)?, Node::Concat),
            HirKind::Concat(parts) => {
                (parts.iter().map(|part| self.convert(part)).try_collect()?, Node::Concat)
            }
            HirKind::Alternation(parts) => {
                (parts.iter().map(|part| self.convert(part)).try_collect()?, Node::Union)
            }
        };
        Ok(self.tree.join(parts, operator, Node::Epsilon))
    }

    fn class(&mut self, chars: &CharSet) -> Result<NodeId> {
        self.limits.check_memory(self.tree.memory())?;
        Ok(self.tree.class(chars.intersection(&self.universe)))
    }

    /// The factors of a repetition. They share one node, so only the automaton is ever written out in full.
    fn repeat(&mut self, repetition: &Repetition) -> Result<Vec<NodeId>> {
        let inner = self.convert(&repetition.sub)?;
        let (min, copies) = (repetition.min as usize, repetition.max.unwrap_or(repetition.min) as usize);
        self.limits.check_states(copies)?;
        self.limits.check_memory(self.tree.memory() + 48 * copies)?;
        let mut factors = vec![inner; min];
        if repetition.max.is_none() {
            let last = if factors.pop().is_some() { Node::Plus(inner) } else { Node::Star(inner) };
            factors.push(self.tree.push(last));
        } else if copies > min {
            // Nested as (x(x)?)?, since x?x? would put every later copy in each ε-closure.
            let epsilon = self.tree.push(Node::Epsilon);
            let mut tail = self.tree.push(Node::Union(inner, epsilon));
            for _ in min + 1..copies {
                let longer = self.tree.push(Node::Concat(inner, tail));
                tail = self.tree.push(Node::Union(longer, epsilon));
            }
            factors.push(tail);
        }
        Ok(factors)
    }
}

//! The text of each piece, and what it counts for against an engine's limits.
//!
//! A piece that occurs many times is spelled once, so every measure is known before the text is built.

use itertools::Itertools;

use super::class::ClassWriter;
use super::pieces::{Factor, Piece, PieceId, PieceTable};
use super::size::SizeEstimator;
use crate::automaton::CharSet;
use crate::regex::Direction;
use crate::regex::dialect::is_delimited;
use crate::regex::shared::engine::Engine;

/// How a piece is written: text, and other pieces in place.
#[derive(Default)]
pub(super) struct Spelling {
    parts: Vec<Part>,
    length: u64,
    /// No less than the depth of nesting that the engine counts.
    pub(super) depth: u32,
    pub(super) group_count: u64,
    /// See [`SizeEstimator`].
    pub(super) size: u64,
    binding: Binding,
    /// A set of two symbols as `a|b`, which is shorter where it needs no parentheses.
    as_branches: Option<String>,
}

enum Part {
    Text(String),
    Piece(PieceId),
}

/// How tightly a text holds together, the loosest first.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
enum Binding {
    Choice,
    Sequence,
    #[default]
    Atom,
}

impl Spelling {
    fn push_text(&mut self, text: &str) {
        self.length = self.length.saturating_add(text.chars().count() as u64);
        self.parts.push(Part::Text(text.into()));
    }
}

/// One way to write a factor: plain copies of its piece, and then perhaps one more under a quantifier.
struct FactorForm {
    copies: u64,
    quantified: Option<Factor>,
}

/// The spellings of a table's pieces, under one choice of flags.
pub(super) struct Speller<'a> {
    writer: &'a ClassWriter,
    engine: Engine,
    sizes: SizeEstimator,
    /// What opens a group.
    opening: &'static str,
    /// The levels of nesting that the engine counts for an operator: 0 or 1.
    pub(super) operator_depth: u32,
    spellings: Vec<Spelling>,
    /// An estimate of the bytes in `spellings`.
    pub(super) memory: usize,
}

impl<'a> Speller<'a> {
    /// Spells every piece of `table`. It is `None` if `writer` cannot write one of the `sets`.
    pub(super) fn new(
        table: &PieceTable,
        sets: &[CharSet],
        writer: &'a ClassWriter,
        engine: Engine,
        captures: bool,
    ) -> Option<Self> {
        let mut speller = Speller {
            writer,
            engine,
            sizes: SizeEstimator::new(engine, captures),
            opening: if captures { "(" } else { "(?:" },
            operator_depth: engine.limits().nests_operators.into(),
            spellings: Vec::with_capacity(table.pieces.len()),
            memory: 0,
        };
        for (piece, chars) in table.pieces.iter().zip(sets) {
            let is_set = matches!(piece, Piece::OneOf(_));
            speller.add(if is_set { speller.spell_set(chars)? } else { speller.spell(piece) });
        }
        speller.spell_new_pieces(table);
        Some(speller)
    }

    /// Spells the pieces that `table` has gained. None of them may be a set.
    pub(super) fn spell_new_pieces(&mut self, table: &PieceTable) {
        for piece in &table.pieces[self.spellings.len()..] {
            self.add(self.spell(piece));
        }
    }

    fn add(&mut self, spelling: Spelling) {
        self.memory += size_of::<Spelling>() + size_of_val(&spelling.parts[..]);
        self.spellings.push(spelling);
    }

    pub(super) fn get(&self, piece: PieceId) -> &Spelling {
        &self.spellings[piece as usize]
    }

    /// The characters in `root` as a whole pattern.
    pub(super) fn length(&self, root: PieceId) -> u64 {
        self.get(root).length.saturating_add(self.writer.prefix().len() as u64)
    }

    /// `root` as a whole pattern.
    pub(super) fn text(&self, root: PieceId) -> String {
        let whole = self.spell_choice(&[root]);
        let mut out = String::from(self.writer.prefix());
        let mut stack = whole.parts.iter().collect_vec();
        while let Some(part) = stack.pop() {
            match part {
                Part::Text(text) => out.push_str(text),
                Part::Piece(piece) => stack.extend(self.get(*piece).parts.iter().rev()),
            }
        }
        if is_delimited(&out, self.engine) {
            out.insert(0, '\\');
        }
        // A blank line would be skipped.
        if out.trim().is_empty() { out.replacen(' ', "[ ]", 1) } else { out }
    }

    fn spell(&self, piece: &Piece) -> Spelling {
        let mut spelling = Spelling::default();
        match piece {
            Piece::OneOf(_) => unreachable!("sets are spelled from their characters"),
            Piece::Choice(branches) => return self.spell_choice(branches),
            Piece::Sequence(factors) if !factors.is_empty() => return self.spell_sequence(factors),
            Piece::Sequence(_) => {
                spelling = Spelling { depth: 1, group_count: 1, size: self.sizes.group(), ..spelling };
                spelling.push_text(&format!("{})", self.opening));
            }
            Piece::Anchor(Direction::Behind) => spelling.push_text("^"),
            Piece::Anchor(Direction::Ahead) => spelling.push_text(self.engine.end_anchor()),
        }
        spelling
    }

    fn spell_set(&self, chars: &CharSet) -> Option<Spelling> {
        let text = self.writer.text(chars)?;
        // To `regex-syntax`, the brackets are a level and the list inside them is another.
        let depth = if chars.only().is_some() { 0 } else { 2 * self.operator_depth };
        let mut spelling = Spelling { depth, size: self.sizes.set(chars, &text), ..Spelling::default() };

        match text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) {
            Some(two_classes) => {
                spelling =
                    Spelling { binding: Binding::Choice, depth: depth + self.operator_depth, ..spelling };
                spelling.push_text(two_classes);
            }
            None => spelling.push_text(&text),
        }

        if let Some([first, second]) =
            chars.chars().collect_array().filter(|_| self.writer.prefix().is_empty())
        {
            let branches = format!("{}|{}", self.writer.literal(first), self.writer.literal(second));
            spelling.as_branches =
                Some(branches).filter(|text| (text.chars().count() as u64) < spelling.length);
        }
        Some(spelling)
    }

    /// Adds `piece`, under so many `operators`, in parentheses if it binds less than `needed`. Returns its size.
    fn push_piece(&self, spelling: &mut Spelling, piece: PieceId, needed: Binding, operators: u32) -> u64 {
        let inner = self.get(piece);
        let is_wrapped = inner.binding < needed;
        if is_wrapped {
            spelling.push_text(self.opening);
        }
        spelling.parts.push(Part::Piece(piece));
        if is_wrapped {
            spelling.push_text(")");
        }

        let depth = inner.depth + operators * self.operator_depth + u32::from(is_wrapped);
        spelling.depth = spelling.depth.max(depth);
        spelling.length = spelling.length.saturating_add(inner.length);
        spelling.group_count = spelling.group_count.saturating_add(inner.group_count + u64::from(is_wrapped));
        inner.size.saturating_add(if is_wrapped { self.sizes.group() } else { 0 })
    }

    fn spell_choice(&self, branches: &[PieceId]) -> Spelling {
        let mut spelling = Spelling { binding: Binding::Choice, ..Spelling::default() };
        let mut sizes = Vec::with_capacity(branches.len());
        for (index, &branch) in branches.iter().enumerate() {
            if index > 0 {
                spelling.push_text("|");
            }
            match &self.get(branch).as_branches {
                Some(text) => {
                    spelling.push_text(text);
                    sizes.extend([self.sizes.literal(); 2]);
                }
                None => sizes.push(self.push_piece(&mut spelling, branch, Binding::Choice, 1)),
            }
        }
        Spelling { size: self.sizes.choice(&sizes), ..spelling }
    }

    fn spell_sequence(&self, factors: &[Factor]) -> Spelling {
        let max_count = self.engine.limits().max_count.into();
        let factors = factors.iter().flat_map(|&factor| with_counts_up_to(max_count, factor)).collect_vec();

        let mut spelling = Spelling { binding: Binding::Sequence, ..Spelling::default() };
        let mut size: u64 = 0;
        for &factor in &factors {
            let FactorForm { copies, quantified } = self.shortest_form(factor);
            let operators = u32::from(factors.len() > 1 || copies > 0);
            for _ in 0..copies {
                let copy = self.push_piece(&mut spelling, factor.piece, Binding::Sequence, operators);
                size = size.saturating_add(copy);
            }
            if let Some(factor) = quantified {
                let inner = self.push_piece(&mut spelling, factor.piece, Binding::Atom, operators + 1);
                let is_group = self.get(factor.piece).binding < Binding::Atom;
                size = size.saturating_add(self.sizes.repeat(factor, inner, is_group));
                spelling.push_text(&quantifier(factor));
            }
        }
        Spelling { size, ..spelling }
    }

    /// The shorter of `xxx?` and `x{2,3}`.
    fn shortest_form(&self, factor: Factor) -> FactorForm {
        let Factor { piece, min, max } = factor;
        let unrolled = match max {
            Some(max) => FactorForm {
                copies: min,
                quantified: (max > min).then_some(Factor { piece, min: 0, max: Some(max - min) }),
            },
            None => FactorForm {
                copies: min.saturating_sub(1),
                quantified: Some(Factor { min: min.min(1), ..factor }),
            },
        };
        let counted = FactorForm { copies: 0, quantified: Some(factor) };

        let inner = self.get(piece);
        let parentheses = self.opening.len() as u64 + 1;
        let inner_length =
            |needed| inner.length.saturating_add(if inner.binding < needed { parentheses } else { 0 });
        std::cmp::min_by_key(unrolled, counted, |form| {
            let quantified =
                form.quantified.map(|factor| inner_length(Binding::Atom) + quantifier(factor).len() as u64);
            form.copies
                .saturating_mul(inner_length(Binding::Sequence))
                .saturating_add(quantified.unwrap_or(0))
        })
    }
}

/// Factors that in a row match what `factor` does: `x{7,12}` is `x{5}x{2,5}x{0,2}` if counts end at 5.
fn with_counts_up_to(max_count: u64, factor: Factor) -> impl Iterator<Item = Factor> {
    let mut rest = Some(factor);
    std::iter::from_fn(move || {
        let Factor { piece, min, max } = rest.take()?;
        if max.unwrap_or(min) <= max_count {
            return Some(Factor { piece, min, max });
        }
        rest =
            Some(Factor { piece, min: min.saturating_sub(max_count), max: max.map(|max| max - max_count) });
        Some(Factor { piece, min: min.min(max_count), max: Some(max_count) })
    })
}

fn quantifier(Factor { min, max, .. }: Factor) -> String {
    match (min, max) {
        (0, None) => "*".into(),
        (1, None) => "+".into(),
        (0, Some(1)) => "?".into(),
        (min, None) => format!("{{{min},}}"),
        (min, Some(max)) if min == max => format!("{{{min}}}"),
        (min, Some(max)) => format!("{{{min},{max}}}"),
    }
}

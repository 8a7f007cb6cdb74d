//! Terms: the expressions under construction.
//!
//! They are hash-consed, so equal terms have equal ids, and a term that is exponentially long as text takes
//! little memory. Its length is known before any text is built.

use std::hash::BuildHasher;

use foldhash::fast::FixedState;
use hashbrown::{HashMap, HashSet};
use itertools::Itertools;

use super::class_sets::{ClassSet, ClassSets};
use super::steps;
use crate::base::id_table::IdTable;
use crate::regex::{Node, Regex, Tree};

/// An index into [`Terms`]. A term comes after its operands.
pub(crate) type Term = u32;

/// The term ∅.
pub(crate) const EMPTY_TERM: Term = 0;
pub(super) const EPSILON_TERM: Term = 1;

/// The size of one symbol, where a star or an ε has size 1.
pub(super) const SYMBOL_SIZE: u64 = 8;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    Empty,
    Epsilon,
    /// Any one symbol of these classes.
    OneOf(ClassSet),
    /// Its operands are called branches.
    Union,
    /// Its operands are called factors.
    Concat,
    /// Its one operand is called the body.
    Star,
}

/// What is known of a term without a walk over it.
#[derive(Clone, Copy)]
pub(super) struct Facts {
    pub(super) kind: Kind,
    first_operand: usize,
    operand_count: u32,
    /// The lengths of all class sets in the text, which `max_length` limits.
    length: u64,
    /// What the search minimizes: the length, with stars and ε to break ties.
    pub(super) size: u64,
    /// Whether its language has the empty word.
    pub(super) is_nullable: bool,
    /// A bit for each symbol class that occurs, modulo 64.
    pub(super) class_mask: u64,
    /// The leftmost symbol class, or `u32::MAX` for ε and ∅. It orders the branches of a union.
    pub(super) leftmost_class: u32,
}

/// The table of all terms. [`union`](Self::union), [`concat`](Self::concat) and [`star`](Self::star) add to it
/// with the rules applied, and [`intern`](Self::intern) without.
pub(crate) struct Terms {
    pub(super) class_sets: ClassSets,
    facts: Vec<Facts>,
    /// The operands of all terms, one term after another.
    operands: Vec<Term>,
    table: IdTable,
    /// The steps of work done so far.
    pub(super) steps: u64,
    /// How deep the rules are in calls of each other.
    pub(super) rule_depth: u32,
    /// If not, only a needless ε or ∅ is dropped.
    pub(super) applies_rules: bool,
    /// Whether the rules have to keep an unambiguous term unambiguous.
    pub(super) keeps_unambiguous: bool,
}

impl Terms {
    pub(super) fn new(class_sets: ClassSets) -> Terms {
        let mut terms = Terms {
            class_sets,
            facts: Vec::new(),
            operands: Vec::new(),
            table: IdTable::default(),
            steps: 0,
            rule_depth: 0,
            applies_rules: true,
            keeps_unambiguous: false,
        };
        // These get the ids `EMPTY_TERM` and `EPSILON_TERM`.
        terms.intern(Kind::Empty, &[]);
        terms.intern(Kind::Epsilon, &[]);
        terms
    }

    pub(super) fn memory(&self) -> usize {
        size_of_val(&self.facts[..])
            + size_of_val(&self.operands[..])
            + self.table.memory()
            + self.class_sets.memory()
    }

    #[inline]
    pub(super) fn facts(&self, term: Term) -> &Facts {
        &self.facts[term as usize]
    }

    #[inline]
    pub(super) fn kind(&self, term: Term) -> Kind {
        self.facts(term).kind
    }

    pub(crate) fn length(&self, term: Term) -> u64 {
        self.facts(term).length
    }

    #[inline]
    pub(super) fn size(&self, term: Term) -> u64 {
        self.facts(term).size
    }

    #[inline]
    pub(super) fn is_nullable(&self, term: Term) -> bool {
        self.facts(term).is_nullable
    }

    #[inline]
    pub(super) fn operands(&self, term: Term) -> &[Term] {
        let facts = self.facts(term);
        &self.operands[facts.first_operand..][..facts.operand_count as usize]
    }

    /// The operands of `term` when it is read as a `kind`, which is a union or a concatenation. The unit of
    /// that operation has none, and any other term is its own only operand.
    #[inline]
    pub(super) fn operands_as<'a>(&'a self, kind: Kind, term: &'a Term) -> &'a [Term] {
        match self.kind(*term) {
            own if own == kind => self.operands(*term),
            Kind::Empty if kind == Kind::Union => &[],
            Kind::Epsilon if kind == Kind::Concat => &[],
            _ => std::slice::from_ref(term),
        }
    }

    #[inline]
    pub(super) fn branches<'a>(&'a self, term: &'a Term) -> &'a [Term] {
        self.operands_as(Kind::Union, term)
    }

    #[inline]
    pub(super) fn factors<'a>(&'a self, term: &'a Term) -> &'a [Term] {
        self.operands_as(Kind::Concat, term)
    }

    /// The term under the star, if `term` is a star.
    #[inline]
    pub(super) fn star_body(&self, term: Term) -> Option<Term> {
        (self.kind(term) == Kind::Star).then(|| self.operands(term)[0])
    }

    /// The class set, if `term` is nothing more.
    pub(super) fn class_set(&self, term: Term) -> Option<ClassSet> {
        match self.kind(term) {
            Kind::OneOf(set) => Some(set),
            _ => None,
        }
    }

    /// The term with exactly these operands, unless the operation is trivial. No rule is applied.
    pub(super) fn intern(&mut self, kind: Kind, operands: &[Term]) -> Term {
        match (kind, operands) {
            (Kind::Union | Kind::Concat, [only]) => return *only,
            (Kind::Union, []) => return EMPTY_TERM,
            (Kind::Concat, []) | (Kind::Star, [EMPTY_TERM | EPSILON_TERM]) => return EPSILON_TERM,
            _ => {}
        }
        self.steps += steps::INTERN_TERM;

        let hash = FixedState::default().hash_one((kind, operands)) as u32;
        let is_same = |term| self.kind(term) == kind && self.operands(term) == operands;
        if let Some(term) = self.table.find(hash, is_same) {
            return term;
        }

        let term = self.facts.len() as Term;
        self.facts.push(self.derive_facts(kind, operands));
        self.operands.extend(operands);
        self.table.insert(hash, term);
        term
    }

    /// The facts of the term that is added next.
    fn derive_facts(&self, kind: Kind, operands: &[Term]) -> Facts {
        let is_nullable = match kind {
            Kind::Empty | Kind::OneOf(_) => false,
            Kind::Epsilon | Kind::Star => true,
            Kind::Union => operands.iter().any(|&branch| self.is_nullable(branch)),
            Kind::Concat => operands.iter().all(|&factor| self.is_nullable(factor)),
        };
        let mut facts = Facts {
            kind,
            first_operand: self.operands.len(),
            operand_count: operands.len() as u32,
            length: 0,
            size: 0,
            is_nullable,
            class_mask: 0,
            leftmost_class: u32::MAX,
        };

        match kind {
            Kind::Union | Kind::Concat => {}
            Kind::Empty | Kind::Epsilon | Kind::Star => facts.size = 1,
            Kind::OneOf(set) => {
                let classes = self.class_sets.members(set);
                facts.length = self.class_sets.length(set);
                facts.size = SYMBOL_SIZE * facts.length;
                facts.class_mask = classes.iter().fold(0, |mask, class| mask | 1 << (class % u64::BITS));
                facts.leftmost_class = classes[0];
            }
        }

        for &operand in operands {
            let operand = self.facts(operand);
            facts.length = facts.length.saturating_add(operand.length);
            facts.size = facts.size.saturating_add(operand.size);
            facts.class_mask |= operand.class_mask;
        }
        if let Some(&first) = operands.first() {
            facts.leftmost_class = self.facts(first).leftmost_class;
        }
        facts
    }

    /// `root` as an expression over the whole alphabet. Sharing is kept.
    pub(crate) fn to_regex(&self, root: Term) -> Regex {
        let subterms = self.subterms(root);
        let mut tree = Tree::default();
        let mut leaf_labels = Vec::new();
        let mut nodes = HashMap::with_capacity(subterms.len());

        for term in subterms {
            let children = self.operands(term).iter().map(|operand| nodes[operand]).collect_vec();
            let node = match self.kind(term) {
                Kind::Empty | Kind::Union => tree.join(children, Node::Union, Node::Empty),
                Kind::Epsilon | Kind::Concat => tree.join(children, Node::Concat, Node::Epsilon),
                Kind::OneOf(set) => {
                    leaf_labels.push(self.class_sets.symbols(set).sorted_unstable().collect());
                    tree.push(Node::Symbols(leaf_labels.len() as u32 - 1))
                }
                Kind::Star => tree.push(Node::Star(children[0])),
            };
            nodes.insert(term, node);
        }
        tree.into_regex(nodes[&root], self.class_sets.alphabet.clone(), leaf_labels)
    }

    /// `root` and the distinct terms within it, each after its operands.
    fn subterms(&self, root: Term) -> Vec<Term> {
        let mut seen = HashSet::<_>::from([root]);
        let mut todo = vec![root];
        while let Some(term) = todo.pop() {
            for &operand in self.operands(term) {
                if seen.insert(operand) {
                    todo.push(operand);
                }
            }
        }
        seen.into_iter().sorted_unstable().collect()
    }
}

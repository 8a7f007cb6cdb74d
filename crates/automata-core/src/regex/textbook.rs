//! Textbook notation: `(a+b)*abb`, with `ε` and `∅`. Star binds tightest, then concatenation.

use super::classic::{self, Step, push_symbol};
use super::lexer::{Literals, Token, tokens};
use super::{Node, NodeId, Regex, Tree};
use crate::automaton::Alphabet;
use crate::error::{Passage, Result};
use crate::limits::Limits;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Operator {
    Union,
    Concat,
    Star,
    Open,
    Close,
    Epsilon,
    Empty,
}

/// `∗`, `ϵ` and `◦` are what a typeset page gives when it is pasted.
fn operator(c: char) -> Option<Operator> {
    Some(match c {
        '+' | '∪' | '|' => Operator::Union,
        '∘' | '·' | '.' | '◦' => Operator::Concat,
        '*' | '∗' => Operator::Star,
        '(' => Operator::Open,
        ')' => Operator::Close,
        'ε' | 'λ' | '$' | 'ϵ' => Operator::Epsilon,
        '∅' => Operator::Empty,
        _ => return None,
    })
}

/// What has been read inside one pair of parentheses.
#[derive(Default)]
struct Group {
    /// The offset of its `(`.
    opened_at: usize,
    branches: Option<NodeId>,
    factors: Option<NodeId>,
    /// The last operand, which a star may still follow. `None` where an operand must come next.
    operand: Option<NodeId>,
}

impl Group {
    fn end_factor(&mut self, tree: &mut Tree) -> Option<()> {
        let operand = self.operand.take()?;
        self.factors = Some(self.factors.map_or(operand, |left| tree.push(Node::Concat(left, operand))));
        Some(())
    }

    fn end_branch(&mut self, tree: &mut Tree) -> Option<NodeId> {
        self.end_factor(tree)?;
        let branch = self.factors.take()?;
        self.branches = Some(self.branches.map_or(branch, |left| tree.push(Node::Union(left, branch))));
        self.branches
    }
}

pub(super) fn parse(source: Passage, alphabet: Option<&Alphabet>, limits: &Limits) -> Result<Regex> {
    const HINT: &str = "+ is union, and the empty string is ε or $";
    let (mut tree, mut literals) = (Tree::default(), Literals::new(source, alphabet));
    let (mut group, mut outer) = (Group::default(), Vec::new());
    for token in tokens(source) {
        let (token, text) = token?;
        let missing = || source.at(text, format!("an operand is missing before '{text}'")).hint(HINT);
        let operator = if let Token::Plain(c) = token { operator(c) } else { None };
        if matches!(operator, None | Some(Operator::Open | Operator::Epsilon | Operator::Empty)) {
            group.end_factor(&mut tree);
        }
        group.operand = match operator {
            None => Some(literals.node(&mut tree, &token, text)?),
            Some(Operator::Epsilon) => Some(tree.push(Node::Epsilon)),
            Some(Operator::Empty) => Some(tree.push(Node::Empty)),
            Some(Operator::Star) => Some(tree.push(Node::Star(group.operand.ok_or_else(missing)?))),
            Some(Operator::Concat) => group.end_factor(&mut tree).map(|()| None).ok_or_else(missing)?,
            Some(Operator::Union) => group.end_branch(&mut tree).map(|_| None).ok_or_else(missing)?,
            Some(Operator::Open) => {
                outer.push(std::mem::replace(
                    &mut group,
                    Group { opened_at: source.offset(text), ..Group::default() },
                ));
                None
            }
            Some(Operator::Close) => {
                let parent = outer.pop().ok_or_else(|| source.at(text, "this ')' closes nothing"))?;
                Some(std::mem::replace(&mut group, parent).end_branch(&mut tree).ok_or_else(missing)?)
            }
        };
    }
    if !outer.is_empty() {
        return Err(source.at_offset(group.opened_at, "this '(' is never closed").into());
    }
    let root = group
        .end_branch(&mut tree)
        .ok_or_else(|| source.at_end("an operand is missing at the end").hint(HINT))?;
    Ok(tree.finish(root, alphabet, limits)?)
}

pub(super) fn print(regex: &Regex) -> String {
    let is_union = |id| match regex.node(id) {
        Node::Symbols(set) => regex.symbols(set).nth(1).is_some(),
        node => matches!(node, Node::Union(..)),
    };
    let operand = |id, needs_parentheses: bool| {
        let (open, close) = if needs_parentheses { ("(", ")") } else { ("", "") };
        [Step::Text(open), Step::Node(id), Step::Text(close)]
    };
    let factor = |id| operand(id, is_union(id));
    let starred = |id| {
        let is_compound = is_union(id) || matches!(regex.node(id), Node::Concat(..) | Node::Plus(_));
        operand(id, is_compound).into_iter().chain([Step::Text("*")])
    };
    let text = classic::print(regex.root, |id, out, next| match regex.node(id) {
        Node::Empty => out.push('∅'),
        Node::Epsilon => out.push('ε'),
        Node::Symbols(set) => {
            for (index, symbol) in regex.symbols(set).enumerate() {
                out.extend((index > 0).then_some('+'));
                push_symbol(out, &symbol, |c| operator(c).is_some());
            }
        }
        Node::Union(left, right) => next.extend([Step::Node(left), Step::Text("+"), Step::Node(right)]),
        Node::Concat(left, right) => next.extend(factor(left).into_iter().chain(factor(right))),
        Node::Star(inner) => next.extend(starred(inner)),
        Node::Plus(inner) => next.extend(factor(inner).into_iter().chain(starred(inner))),
    });
    // A line that starts like this could be taken for JSON.
    text.strip_prefix("{\"").map(|rest| format!("\\x7b\"{rest}")).unwrap_or(text)
}

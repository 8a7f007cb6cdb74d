//! Propositional formulas, parsed by Dijkstra's shunting yard and kept in postfix order, so that nothing recurses.

use super::diagnostic::{Diagnostic, Passage};
use super::quoting::quoted;

/// In order of rising precedence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Connective {
    Or,
    Xor,
    And,
}

/// The last operand of an operator is the node just before it.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Node<A> {
    Atom(A),
    Not,
    Binary { connective: Connective, left: usize },
}

/// How a kind of formula is spelled, apart from its atoms.
pub(crate) struct Notation {
    pub(crate) not: &'static str,
    pub(crate) connectives: &'static [(&'static str, Connective)],
    /// What messages call an atom.
    pub(crate) atom: &'static str,
    /// The most parentheses that may be open at one time.
    pub(crate) max_depth: usize,
}

/// What waits for the end of its operand.
enum Pending<'a> {
    Parenthesis(&'a str),
    Not,
    Binary { connective: Connective, left: usize },
}

#[derive(Clone, Debug)]
pub(crate) struct Postfix<A>(Vec<Node<A>>);

impl<A: Copy> Postfix<A> {
    /// `tokens` are slices of `source`. `parse_atom` gets each that is no operator or parenthesis.
    pub(crate) fn parse<'a>(
        source: Passage<'a>,
        tokens: &[&'a str],
        notation: &Notation,
        parse_atom: impl Fn(&str) -> Result<A, Diagnostic>,
    ) -> Result<Self, Diagnostic> {
        let mut formula = Postfix(Vec::new());
        let mut pending = Vec::new();
        let mut depth = 0;
        let mut expects_operand = true;

        for &token in tokens {
            let error = |message: String| Err(source.at(token, message));
            let connective = notation.connectives.iter().find(|(spelling, _)| *spelling == token);
            match (expects_operand, token, connective) {
                (true, "(", _) if depth == notation.max_depth => {
                    return error(format!("parentheses nest more than {depth} levels deep"));
                }
                (true, "(", _) => {
                    pending.push(Pending::Parenthesis(token));
                    depth += 1;
                }
                (true, ")", _) | (true, _, Some(_)) => {
                    return error(format!("expected {} before {}", notation.atom, quoted(token)));
                }
                (true, ..) if token == notation.not => pending.push(Pending::Not),
                (true, ..) => {
                    formula.0.push(Node::Atom(parse_atom(token)?));
                    expects_operand = false;
                }
                (false, ")", _) if depth == 0 => return error("this ')' has no '('".into()),
                (false, ")", _) => {
                    formula.take_operators(&mut pending, Connective::Or);
                    pending.pop();
                    depth -= 1;
                }
                (false, _, Some(&(_, connective))) => {
                    formula.take_operators(&mut pending, connective);
                    pending.push(Pending::Binary { connective, left: formula.0.len() - 1 });
                    expects_operand = true;
                }
                (false, _, None) => {
                    let spellings =
                        Vec::from_iter(notation.connectives.iter().map(|(spelling, _)| *spelling));
                    return error(format!("expected {} before {}", spellings.join(" or "), quoted(token)));
                }
            }
        }

        if expects_operand {
            let end = tokens.last().map_or(0, |last| source.offset(last) + last.len());
            return Err(
                source.at_offset(end, format!("the formula ends where {} is expected", notation.atom))
            );
        }
        formula.take_operators(&mut pending, Connective::Or);
        match pending.pop() {
            Some(Pending::Parenthesis(token)) => Err(source.at(token, "this '(' is not closed")),
            _ => Ok(formula),
        }
    }

    /// Moves over the operators since the last open parenthesis that bind at least as tightly as `weakest`.
    fn take_operators(&mut self, pending: &mut Vec<Pending>, weakest: Connective) {
        loop {
            self.0.push(match pending.last() {
                Some(Pending::Not) => Node::Not,
                Some(&Pending::Binary { connective, left }) if connective >= weakest => {
                    Node::Binary { connective, left }
                }
                _ => return,
            });
            pending.pop();
        }
    }

    /// The last is the whole formula.
    pub(crate) fn nodes(&self) -> &[Node<A>] {
        &self.0
    }

    /// As they are written, with repeats.
    pub(crate) fn atoms(&self) -> impl Iterator<Item = A> {
        self.0.iter().filter_map(|node| if let Node::Atom(atom) = node { Some(*atom) } else { None })
    }
}

//! Textbook notation: `(a+b)*abb`, with `ε` and `∅`. Star binds tightest, then concatenation.

use super::lexer::{self, Lexeme, SymbolNodes, lexemes};
use super::signs::{Letters, Role, SignReader, completes_name};
use super::token::{Operator, SUPERSCRIPT_DIGITS, Token, command, operator, unread_command};
use super::walk::{Step, text_of};
use crate::base::diagnostic::{Diagnostic, Passage};
use crate::base::error::Result;
use crate::base::escape::push_escape;
use crate::base::message::Remedy;
use crate::base::quoting::quoted;
use crate::base::text::only_char;
use crate::regex::shared::request::{Request, outside_alphabet};
use crate::regex::{Node, NodeId, Regex, Tree};

/// What has been read inside one pair of parentheses.
#[derive(Default)]
struct Group<'a> {
    /// Its `(` or `{`, as a slice of the source.
    opener: &'a str,
    /// The union of the finished branches.
    branches: Option<NodeId>,
    /// The concatenation of the finished factors of this branch.
    factors: Option<NodeId>,
    /// The last operand, which a star may still follow. `None` where an operand must come next.
    operand: Option<NodeId>,
}

impl Group<'_> {
    /// Ends the factor before, if there is one, and begins another.
    fn begin_factor(&mut self, tree: &mut Tree, operand: impl FnOnce(&mut Tree) -> NodeId) {
        self.end_factor(tree);
        self.operand = Some(operand(tree));
    }

    /// It is `None` if the operand is missing.
    fn end_factor(&mut self, tree: &mut Tree) -> Option<()> {
        let operand = self.operand.take()?;
        self.factors = Some(self.factors.map_or(operand, |left| tree.push(Node::Concat(left, operand))));
        Some(())
    }

    /// The union of the branches so far, or `None` if the operand is missing.
    fn end_branch(&mut self, tree: &mut Tree) -> Option<NodeId> {
        self.end_factor(tree)?;
        let branch = self.factors.take()?;
        self.branches = Some(self.branches.map_or(branch, |left| tree.push(Node::Union(left, branch))));
        self.branches
    }
}

/// The notation in which `c`, a symbol here, is an operator.
fn likely_syntax(c: char) -> Option<&'static str> {
    match c {
        '?' | '[' => Some("infix"),
        _ if "^Σ∑⁺ⁿ".contains(c) || SUPERSCRIPT_DIGITS.contains(c) => Some("latex"),
        _ => None,
    }
}

/// The warning for the lexeme `text`, if it looks like part of another notation.
fn other_notation_warning(source: Passage, lexeme: &Lexeme, text: &str) -> Option<Diagnostic> {
    match *lexeme {
        Lexeme::Plain(c) => {
            let remedy = Remedy::Syntax(vec![likely_syntax(c)?]);
            let hint = remedy.within(&format!("{{}} if it is an operator, or write \\{c} if it is a symbol"));
            Some(source.at(text, format!("'{c}' is read as a symbol")).hint(hint))
        }
        Lexeme::Escaped(_) => {
            let after_backslash = &source.text[source.offset(text) + 1..];
            let name = after_backslash.split(|c: char| !c.is_ascii_alphabetic()).next()?;
            command(name).map(drop).or(unread_command(name).map(drop))?;
            let message = format!("'\\{name}' is read as a symbol for each letter");
            Some(source.at(text, message).hint(Remedy::Syntax(vec!["latex"]).within("{} if it is a command")))
        }
    }
}

pub(crate) fn parse(request: Request) -> Result<Regex> {
    let mut warning = None;
    let tokens = lexemes(request.source).map(|lexeme| {
        let (lexeme, text) = lexeme?;
        // The usual hint, to add it to the alphabet, would give another language than was meant.
        if let Lexeme::Plain(c) = lexeme
            && likely_syntax(c).is_some()
            && request.alphabet.is_some_and(|alphabet| alphabet.find_in_word(text).is_none())
        {
            let hint = "it is no operator in textbook, so do without it";
            return Err(outside_alphabet(request.source, text, text).hint(hint));
        }
        if warning.is_none() {
            warning = other_notation_warning(request.source, &lexeme, text);
        }
        let token = match lexeme {
            Lexeme::Plain(c) => operator(c).map_or(Token::Bare(text), Token::Operator),
            Lexeme::Escaped(symbol) => Token::Symbol(symbol),
        };
        Ok((token, text))
    });
    let mut regex = assemble(request, tokens, escaped)?;
    regex.warnings.extend(warning);
    Ok(regex)
}

/// The expression that `tokens` make. Each comes with its text. `escaped` is as in [`Style`].
pub(super) fn assemble<'a>(
    request: Request<'a>,
    tokens: impl Iterator<Item = Result<(Token<'a>, &'a str), Diagnostic>>,
    escaped: fn(char) -> String,
) -> Result<Regex> {
    const HINT: &str = "+ is union, and the empty string is ε or $";
    let Request { source, alphabet, limits, .. } = request;
    let mut tree = Tree::default();
    let mut symbol_nodes = SymbolNodes::new(source, alphabet);
    let mut signs = SignReader::new(source, alphabet);
    let mut note = None;
    let mut any_symbol = None;
    let mut group = Group::default();
    let mut outer_groups = Vec::new();

    for token in tokens {
        let (token, text) = token?;
        let missing = || source.at(text, format!("an operand is missing before {}", quoted(text))).hint(HINT);
        // Unlike the other signs for ε, this one is an operator whatever the alphabet.
        if text == "ϵ" && alphabet.is_none() {
            note.get_or_insert_with(|| source.at(text, "'ϵ' is read as ε, the empty string"));
        }
        let (role, symbol) = match token {
            Token::Operator(operator) => (Role::Operator(operator), text.into()),
            Token::Symbol(symbol) => (Role::Symbol, symbol),
            Token::Bare(symbol) => (signs.read(symbol, group.operand.is_some())?, symbol.into()),
        };
        let operator = match role {
            Role::Operator(operator) => operator,
            Role::Nothing => continue,
            Role::Symbol => {
                group.end_factor(&mut tree);
                group.operand = Some(symbol_nodes.node(&mut tree, &symbol, text)?);
                continue;
            }
        };
        match operator {
            Operator::Epsilon => group.begin_factor(&mut tree, |tree| tree.push(Node::Epsilon)),
            Operator::Empty => group.begin_factor(&mut tree, |tree| tree.push(Node::Empty)),
            Operator::AnySymbol => {
                group.begin_factor(&mut tree, |tree| *any_symbol.get_or_insert_with(|| tree.any_symbol()));
            }
            Operator::Star => group.operand = Some(tree.push(Node::Star(group.operand.ok_or_else(missing)?))),
            Operator::Plus => group.operand = Some(tree.push(Node::Plus(group.operand.ok_or_else(missing)?))),
            Operator::Power(count) => {
                let base = group.operand.ok_or_else(missing)?;
                group.operand = Some(tree.repeat(base, count, Some(count), limits)?);
            }
            Operator::Concat => group.end_factor(&mut tree).ok_or_else(missing)?,
            Operator::Union => _ = group.end_branch(&mut tree).ok_or_else(missing)?,
            Operator::Open => {
                group.end_factor(&mut tree);
                outer_groups.push(group);
                group = Group { opener: text, ..Group::default() };
            }
            Operator::Close => {
                let is_set = group.opener.ends_with('{');
                let parent = outer_groups.pop().filter(|_| is_set == text.ends_with('}'));
                let parent =
                    parent.ok_or_else(|| source.at(text, format!("this {} closes nothing", quoted(text))))?;
                if is_set && group.operand.or(group.factors).or(group.branches).is_none() {
                    group.operand = Some(tree.push(Node::Empty));
                }
                let inside = group.end_branch(&mut tree).ok_or_else(missing)?;
                group = Group { operand: Some(inside), ..parent };
            }
        }
    }

    if !outer_groups.is_empty() {
        return Err(source.at(group.opener, format!("this {} is never closed", quoted(group.opener))).into());
    }
    let root = group
        .end_branch(&mut tree)
        .ok_or_else(|| source.at_end("an operand is missing at the end").hint(HINT))?;
    let regex = tree.finish(root, alphabet, limits)?;
    let notes = note.into_iter().chain(signs.notes()).collect();
    Ok(Regex { warnings: signs.warnings(&regex.alphabet, escaped), notes, ..regex })
}

/// How textbook notation and LaTeX differ when they are written.
pub(super) struct Style {
    pub(super) empty: &'static str,
    pub(super) epsilon: &'static str,
    pub(super) union: &'static str,
    pub(super) star: &'static str,
    pub(super) can_stack_stars: bool,
    pub(super) push_symbol: fn(&mut String, &str),
    /// Spells a character that could be taken for one of the [`signs`](super::signs).
    pub(super) escaped: fn(char) -> String,
}

impl Style {
    pub(super) fn print(&self, regex: &Regex) -> String {
        let is_union = |id| match regex.node(id) {
            Node::Symbols(leaf) => regex.symbols(leaf).nth(1).is_some(),
            node => matches!(node, Node::Union(..)),
        };
        let operand = |id, needs_parentheses: bool| {
            let (open, close) = if needs_parentheses { ("(", ")") } else { ("", "") };
            [Step::Text(open), Step::Node(id), Step::Text(close)]
        };
        let factor = |id| operand(id, is_union(id));
        let starred = |id| {
            let is_compound = match regex.node(id) {
                Node::Concat(..) | Node::Plus(_) => true,
                Node::Star(_) => !self.can_stack_stars,
                _ => is_union(id),
            };
            operand(id, is_compound).into_iter().chain([Step::Text(self.star)])
        };
        let letters =
            Letters::among((0..regex.leaf_labels.len() as u32).flat_map(|leaf| regex.symbols(leaf)));
        text_of(regex.root, |id, out, next| match regex.node(id) {
            Node::Empty => out.push_str(self.empty),
            Node::Epsilon | Node::Assert(_) => out.push_str(self.epsilon),
            Node::Symbols(leaf) => {
                for (index, symbol) in regex.symbols(leaf).enumerate() {
                    if index > 0 {
                        out.push_str(self.union);
                    }
                    match only_char(&symbol).filter(|&c| letters.leave_in_doubt(c) || completes_name(out, c))
                    {
                        Some(c) => out.push_str(&(self.escaped)(c)),
                        None => (self.push_symbol)(out, &symbol),
                    }
                }
            }
            Node::Union(left, right) => {
                next.extend([Step::Node(left), Step::Text(self.union), Step::Node(right)])
            }
            Node::Concat(left, right) => next.extend(factor(left).into_iter().chain(factor(right))),
            Node::Star(inner) => next.extend(starred(inner)),
            Node::Plus(inner) => next.extend(factor(inner).into_iter().chain(starred(inner))),
        })
    }
}

pub(crate) fn print(regex: &Regex) -> String {
    let push_symbol = |out: &mut String, symbol: &str| {
        lexer::push_symbol(out, symbol, |c| operator(c).is_some() || likely_syntax(c).is_some());
    };
    Style { empty: "∅", epsilon: "ε", union: "+", star: "*", can_stack_stars: true, push_symbol, escaped }
        .print(regex)
}

/// A backslash before `{` or `u` means something else, and so may one before a letter that ends a name, as in `\ast`.
fn escaped(c: char) -> String {
    if !"{uasS".contains(c) {
        return format!("\\{c}");
    }
    let mut text = String::new();
    push_escape(&mut text, c);
    text
}

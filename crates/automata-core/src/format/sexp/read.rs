//! Reading. The lists nest to a fixed depth, so nothing here recurses.

use super::lexer::{Name, Token, skip_to_token, take_token};
use crate::automaton::{NfaBuilder, StateId};
use crate::base::cursor::Cursor;
use crate::base::diagnostic::{Diagnostic, Passage};
use crate::base::error::Result;
use crate::format::shared::document::{Contents, Document};

const SHAPE_HINT: &str = "the form is '((accept states) (state (symbol target ...) ...) ...)";

pub(super) fn detect(text: &str) -> bool {
    // After a quote or a comment, a bracket is enough, so that a faulty automaton gets this reader's errors.
    let opens_list =
        || Parser::new(Passage { text, line: 1 }).next_token().is_ok_and(|token| token == Token::Open);
    (text.starts_with(['\'', ';']) && opens_list()) || starts_with_accept_states(text).unwrap_or(false)
}

fn starts_with_accept_states(text: &str) -> Result<bool, Diagnostic> {
    let mut parser = Parser::new(Passage { text, line: 1 });
    parser.enter_accept_states()?;
    while let Token::Name(_) = parser.next_token()? {}
    if parser.last_token.starts_with("(") {
        return Ok(true);
    }

    // A text file may start with a name such as `((a,b),c)`, where an atom follows the first inner list.
    Ok(!matches!(parser.next_token()?, Token::Name(Name::Atom(_))))
}

pub(super) fn read(document: &mut Document) -> Result<Contents> {
    let mut parser = Parser::new(document.source);
    let mut builder = NfaBuilder::default();

    let wrapper_count = parser.enter_accept_states()?;
    let mut accepting = Vec::new();
    while let Some(name) = parser.next_name("an accept state or ')'")? {
        accepting.push(name);
    }

    let transitions = read_state_lists(&mut parser, &mut builder)?;
    for _ in 0..wrapper_count {
        parser.expect(&Token::Close, "')'")?;
    }
    parser.expect(&Token::End, "the end of the automaton")?;

    for PendingTransition { source, symbol, target } in transitions {
        let target = builder.state(target.text());
        builder.add_transition(source, symbol.as_ref().map(Name::text), target);
    }
    for name in accepting {
        let state = builder.state(name.text());
        builder.add_accepting(state);
    }
    Ok(builder.into())
}

/// A transition whose target has no number yet. States are numbered in the order of their lists, and
/// before those that are only mentioned.
struct PendingTransition<'a> {
    source: StateId,
    /// `None` for an ε-move.
    symbol: Option<Name<'a>>,
    target: Name<'a>,
}

/// Reads each list `(state (symbol target ...) ...)`, and adds its state and its symbols to `builder`.
fn read_state_lists<'a>(
    parser: &mut Parser<'a>,
    builder: &mut NfaBuilder,
) -> Result<Vec<PendingTransition<'a>>, Diagnostic> {
    let mut transitions = Vec::new();
    while let Some(name) = parser.enter_inner_list("a state")? {
        let source = builder.state(name.text());
        if !builder.has_start() {
            builder.add_start(source);
        }

        while let Some(label) = parser.enter_inner_list("a symbol")? {
            let symbol = if label.is_epsilon() { None } else { Some(label) };
            if let Some(symbol) = &symbol {
                builder.add_symbol(symbol.text());
            }
            while let Some(target) = parser.next_name("a target state or ')'")? {
                transitions.push(PendingTransition { source, symbol: symbol.clone(), target });
            }
        }
    }
    Ok(transitions)
}

/// In its methods, `expected` describes what should come next, for the error if something else does.
struct Parser<'a> {
    cursor: Cursor<'a>,
    /// The start of the last token, where errors point.
    last_token: Cursor<'a>,
}

impl<'a> Parser<'a> {
    fn new(source: Passage<'a>) -> Self {
        let cursor = Cursor::new(source);
        Parser { cursor, last_token: cursor }
    }

    fn next_token(&mut self) -> Result<Token<'a>, Diagnostic> {
        skip_to_token(&mut self.cursor);
        self.last_token = self.cursor;
        take_token(&mut self.cursor)
    }

    fn unexpected_token(&self, expected: &str) -> Diagnostic {
        let error = if self.last_token.is_at_end() {
            self.cursor.source().at_end(format!("expected {expected}, but the input ends"))
        } else {
            self.last_token.error(format!("expected {expected}"))
        };
        error.hint(SHAPE_HINT)
    }

    fn expect(&mut self, wanted: &Token, expected: &str) -> Result<(), Diagnostic> {
        if self.next_token()? == *wanted { Ok(()) } else { Err(self.unexpected_token(expected)) }
    }

    /// The next name in a list, or `None` at its end. The dot of a pair is not a name.
    fn next_name(&mut self, expected: &str) -> Result<Option<Name<'a>>, Diagnostic> {
        match self.next_token()? {
            Token::Name(Name::Atom(".")) | Token::Open | Token::End => Err(self.unexpected_token(expected)),
            Token::Name(name) => Ok(Some(name)),
            Token::Close => Ok(None),
        }
    }

    /// Enters the next inner list and returns its first name, or `None` at the end of the outer list.
    fn enter_inner_list(&mut self, expected: &str) -> Result<Option<Name<'a>>, Diagnostic> {
        match self.next_token()? {
            Token::Open => match self.next_name(expected)? {
                None => Err(self.unexpected_token(expected)),
                name => Ok(name),
            },
            Token::Close => Ok(None),
            _ => Err(self.unexpected_token("'(' or ')'")),
        }
    }

    /// Enters the automaton and its list of accept states. Returns the number of wrappers, `(define name`
    /// or `(quote`, that it passed on the way.
    fn enter_accept_states(&mut self) -> Result<usize, Diagnostic> {
        let mut wrapper_count = 0;
        loop {
            self.expect(&Token::Open, "'('")?;
            match self.next_token()? {
                Token::Open => return Ok(wrapper_count),
                Token::Name(Name::Atom("define")) => {
                    self.next_name("a name")?;
                }
                Token::Name(Name::Atom("quote")) => {}
                _ => return Err(self.unexpected_token("the list of accept states")),
            }
            wrapper_count += 1;
        }
    }
}

//! The tokens of textbook notation, as they are typed and as LaTeX spells them.

use std::borrow::Cow;

pub(super) const SUPERSCRIPT_DIGITS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operator {
    Union,
    Concat,
    Star,
    Open,
    Close,
    Epsilon,
    Empty,
    // These three are LaTeX's alone.
    Plus,
    Power(u32),
    /// `Σ`
    AnySymbol,
}

pub(super) enum Token<'a> {
    Operator(Operator),
    /// A symbol that is escaped, and so is sure to be one.
    Symbol(Cow<'a, str>),
    /// A character that is a symbol, unless it is one of the [`signs`](super::signs).
    Bare(&'a str),
}

/// `∗`, `ϵ` and `◦` are what a typeset page gives when it is pasted.
pub(super) fn operator(c: char) -> Option<Operator> {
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

/// The operator that LaTeX spells as `\name`.
pub(super) fn command(name: &str) -> Option<Operator> {
    Some(match name {
        "cup" | "mid" | "vert" | "vee" | "lor" | "bigcup" => Operator::Union,
        "circ" | "cdot" => Operator::Concat,
        "ast" | "star" => Operator::Star,
        "varepsilon" | "epsilon" | "lambda" | "Lambda" => Operator::Epsilon,
        "emptyset" | "varnothing" | "phi" | "varphi" | "Phi" => Operator::Empty,
        "Sigma" => Operator::AnySymbol,
        _ => return None,
    })
}

/// The operation that LaTeX spells as `\name`, if it is one that no regular expression has.
pub(super) fn unread_command(name: &str) -> Option<&'static str> {
    Some(match name {
        "cap" | "bigcap" | "wedge" | "land" => "intersection",
        "neg" | "lnot" | "overline" | "bar" | "complement" => "complement",
        "setminus" => "difference",
        _ => return None,
    })
}

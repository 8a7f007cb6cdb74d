//! What a text that one notation rejects may have been meant as.

use itertools::Itertools;

use super::Syntax;
use super::shared::request::Request;
use crate::base::diagnostic::{Diagnostic, Passage};
use crate::base::message::Remedy;

const DIALECTS: [Syntax; 4] = [Syntax::Python, Syntax::Js, Syntax::Pcre, Syntax::Rust];

/// `error`, from reading as `syntax`, with the likely fix.
pub(super) fn with_likely_fix(error: Diagnostic, syntax: Syntax, request: Request) -> Diagnostic {
    let text = request.source.text;
    if text.starts_with("```") || text.starts_with("// ") || text.starts_with("# ") {
        return error.or_hint("remove this line: a list of expressions has no comments or Markdown fences");
    }
    // Such an error is about a construct that the engine has. Another engine would take it for something else.
    if matches!(syntax, Syntax::Python | Syntax::Js | Syntax::Pcre) && error.has_hint() {
        return error;
    }
    let reads = |syntax: Syntax, text: &str| {
        let request = Request { source: Passage { text, line: 1 }, ..request };
        // A notation that would warn is not the one that was meant.
        syntax.parse(request).is_ok_and(|regex| regex.warnings.is_empty())
    };
    if syntax == Syntax::Postfix && text.contains('+') && reads(syntax, &text.replace('+', "|")) {
        return error.hint("'+' is a symbol in postfix, where union is '|'");
    }

    // The hint names the notations that read the text, from the first family that has any.
    let families: &[&[Syntax]] = match syntax {
        Syntax::Infix => &[&DIALECTS, &[Syntax::Postfix, Syntax::Textbook]],
        _ if syntax.is_dialect() => &[&DIALECTS],
        _ => &[&[Syntax::Postfix, Syntax::Textbook, Syntax::Infix], &[Syntax::Latex], &DIALECTS],
    };
    for family in families {
        let others = family.iter().filter(|&&other| other != syntax && reads(other, text));
        let names = others.map(|other| other.name()).collect_vec();
        if !names.is_empty() {
            return error.or_hint(Remedy::Syntax(names).within(&format!("{{}} if this is not {syntax}")));
        }
    }
    error
}

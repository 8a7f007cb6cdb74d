//! Postfix and textbook expressions, and Thompson's construction.

use automata_core::regex::{ExpressionReader, Regex, Syntax};
use automata_core::{Error, Limits};

use crate::judge::{Machine, all_words, assert_same_language, compile, text_of};
use crate::random::{Random, cases};

enum Tree {
    Leaf(&'static str),
    Union(Box<Tree>, Box<Tree>),
    Concat(Box<Tree>, Box<Tree>),
    Star(Box<Tree>),
}

impl Tree {
    fn random(random: &mut Random, size: usize) -> Tree {
        if size <= 1 {
            return Tree::Leaf(random.pick(&["a", "a", "b", "b", "ε", "∅"]));
        }
        let (kind, left) = (random.below(5), 1 + random.below(size - 1));
        let mut part = |size| Box::new(Tree::random(random, size));
        match kind {
            0 => Tree::Star(part(size - 1)),
            1 | 2 => Tree::Union(part(left), part(size - left)),
            _ => Tree::Concat(part(left), part(size - left)),
        }
    }

    fn text(&self, syntax: Syntax) -> String {
        let binary = |left: &Tree, right: &Tree, postfix, infix| match syntax {
            Syntax::Postfix => format!("{}{} {postfix}", left.text(syntax), right.text(syntax)),
            _ => format!("({}{infix}{})", left.text(syntax), right.text(syntax)),
        };
        match self {
            Tree::Leaf(text) => (*text).into(),
            Tree::Union(left, right) => binary(left, right, '|', " + "),
            Tree::Concat(left, right) => binary(left, right, '&', ""),
            Tree::Star(inner) => inner.text(syntax) + "*",
        }
    }

    fn matches(&self, word: &[String]) -> bool {
        match self {
            Tree::Leaf("ε") => word.is_empty(),
            Tree::Leaf(symbol) => word == [*symbol],
            Tree::Union(left, right) => left.matches(word) || right.matches(word),
            Tree::Concat(left, right) => {
                (0..=word.len()).any(|cut| left.matches(&word[..cut]) && right.matches(&word[cut..]))
            }
            Tree::Star(inner) => {
                word.is_empty()
                    || (1..=word.len()).any(|cut| inner.matches(&word[..cut]) && self.matches(&word[cut..]))
            }
        }
    }
}

fn parse(text: &str, syntax: Syntax) -> Result<Regex, Error> {
    Regex::parse(text, syntax, None, &Limits::default())
}

#[test]
fn thompson_accepts_what_the_expression_means() {
    cases(400, |random| {
        let tree = Tree::random(random, 9);
        let nfa = compile(&tree.text(Syntax::Postfix), Syntax::Postfix);
        assert_eq!(text_of(&nfa), text_of(&compile(&tree.text(Syntax::Textbook), Syntax::Textbook)));
        for word in all_words(&["a", "b"], 4) {
            assert_eq!(Machine::of(&nfa).accepts(&word), tree.matches(&word), "{word:?}");
        }
    });
}

#[test]
fn every_notation_reads_back_what_it_prints() {
    cases(600, |random| {
        let text = Tree::random(random, 14).text(Syntax::Postfix);
        for &syntax in Syntax::all() {
            let printed = parse(&text, Syntax::Postfix).unwrap().to_text(syntax, &Limits::default()).unwrap();
            assert_same_language(&compile(&printed, syntax), &compile(&text, Syntax::Postfix));
        }
    });
}

#[test]
fn textbook_has_its_precedence_and_its_spellings() {
    for text in ["a+bc*", "a ∪ b∘c∗", "a|b·c*", "(a)+(b.(c)*)"] {
        assert_eq!(
            text_of(&compile(text, Syntax::Textbook)),
            text_of(&compile("abc*&|", Syntax::Postfix)),
            "{text}"
        );
    }
    assert_same_language(&compile("ε+λ+$", Syntax::Textbook), &compile("E", Syntax::Postfix));
}

#[test]
fn escapes_make_symbols() {
    let nfa = compile(r"\E\*&\x20&\u{a0}&\{op\x7dn}&\\&", Syntax::Postfix);
    assert_eq!(Machine::of(&nfa).symbols, [" ", "*", "E", "\\", "op}n", "\u{a0}"]);
}

#[test]
fn generated_names_avoid_symbols() {
    assert!(text_of(&compile(r"\{q2}\{s1}|", Syntax::Postfix)).starts_with("ss1 ss2 "));
}

#[test]
fn errors_point_at_their_column() {
    let (postfix, textbook, infix) = (Syntax::Postfix, Syntax::Textbook, Syntax::Infix);
    let errors = [
        (postfix, "é|", "1:2: '|' is missing an operand"),
        (postfix, "abc&", "1:5: 2 operands are left over"),
        (postfix, "(a|b)*", "the syntax textbook or infix"),
        (postfix, "a\\", "1:2: nothing follows"),
        (postfix, r"a\x4", "1:2: this escape is malformed"),
        (postfix, r"\{open", "1:1: this multi-character symbol"),
        (textbook, "a+b+", "the syntax infix"),
        (textbook, "a()", "1:3: an operand is missing"),
        (textbook, "a(b(c)", "1:2: this '(' is never closed"),
        (textbook, "e\u{301}*", "1:2: a combining accent"),
        (postfix, "```json", "Markdown fences"),
        (textbook, "ab)", "1:3: this ')' closes nothing"),
        (textbook, "a.*", "1:3: an operand is missing"),
        (textbook, "", "1:1: an operand is missing"),
        (infix, r"é(a)\1", "1:5: backreferences are not supported"),
        (infix, r"a\b", r"1:2: the assertion '\b'"),
        (infix, "a^b", "1:2: the assertion '^'"),
        (infix, "(a$)*", "1:3: the assertion '$'"),
        (infix, "(?=a)", "look-around"),
    ];
    for (syntax, text, wanted) in errors {
        let message = parse(text, syntax).unwrap_err().to_string();
        assert!(message.contains(wanted), "{text}: {message}");
    }
}

#[test]
fn json_expressions_are_textbook_ones() {
    let stream = "{\"regex\": \"a+b\"}\n{\n\n\u{a0}\"regex\": \"c$\"\n}\n---\n{\"regex\": \"a+)\"}\n{\nab&\n";
    let reader = ExpressionReader::new(stream.as_bytes(), Syntax::Postfix, None, &Limits::default());
    let shown = |item: Result<Regex, Error>| {
        item.map_or_else(
            |error| error.to_string()[..5].into(),
            |regex| regex.to_text(Syntax::Postfix, &Limits::default()).unwrap(),
        )
    };
    assert_eq!(reader.map(shown).collect::<Vec<String>>(), ["ab|", "cE&", "7:14:", "{", "ab&"]);
}

#[test]
fn latex_is_read_as_it_is_typeset() {
    let limits = Limits::default();
    let as_textbook =
        |text| Regex::parse(text, Syntax::Latex, None, &limits)?.to_text(Syntax::Textbook, &limits);
    for (text, wanted) in [
        (r"$\left(0 \cup \varepsilon\right)^{\ast} \cdot 1^+$", "(0+ε)*11*"),
        (r"\(\mathtt{0 \mid 1}\,\emptyset^*\)", "0+1∅*"),
        (r"Σ²1⁺0^21^{3}", "(0+1)(0+1)11*00111"),
        (r"\texttt{+}\#\{\symbol{32}\operatorname{go}", r"\+#\x7b\x20\{go}"),
        ("$", "ε"),
    ] {
        assert_eq!(as_textbook(text).unwrap(), wanted, "{text}");
    }
    for (text, place) in
        [("a^n", "1:2"), ("a_1", "1:2"), (r"a \cap b", "1:3"), ("{a", "1:1"), (r"\Sigma^*", "1:1")]
    {
        assert!(as_textbook(text).unwrap_err().to_string().starts_with(place), "{text}");
    }
}

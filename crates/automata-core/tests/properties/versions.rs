//! Where the versions of an engine differ. The values are those of Python 3.11 and 3.14, Node.js 20 and 24, and
//! PCRE2 10.42 and 10.47.

use automata_core::Limits;
use automata_core::algorithm::{Effort, compare, eliminate_for};
use automata_core::regex::Syntax::{Js, Pcre, Python, Rust};
use automata_core::regex::{Regex, Syntax};
use itertools::Itertools;

use crate::engines::{ask, build, verdicts};
use crate::judge::compile;

fn warnings(pattern: &str, syntax: Syntax) -> String {
    Regex::parse(pattern, syntax, None, &Limits::default()).unwrap().warnings().iter().join("\n")
}

fn assert_same_quietly(syntax: Syntax, pattern: &str, plain: &str) {
    let difference = compare(&compile(pattern, syntax), &compile(plain, syntax), &Limits::default());
    assert!(difference.unwrap().is_none(), "{pattern} is not {plain}");
    assert_eq!(warnings(plain, syntax), "");
}

#[test]
fn newer_syntax_is_read() {
    let long_name = format!("(?<{}>a)", "n".repeat(128));
    for (syntax, pattern, plain) in [
        (Js, "(?i:a)b", "[aA]b"),
        (Js, "(?i)a(?s-i:b.)c", "[aA]b[^][cC]"),
        (Js, r"(?m-:a$)\n", r"a\n"),
        (Js, "(?i:k)", r"[kK\u212a]"),
        (Js, r"(?i:k)\-", "[kK]-"),
        (Js, "(?<y>a)|(?:(?<y>b)|c(?<y>d))e", "a|be|cde"),
        (Python, r"a\z\n?", "a"),
        (Pcre, "a*(?<=a{1,255})b", "a+b"),
        (Pcre, r"(?s).(?<!\R)", r"\V"),
        (Pcre, "[ab]{2}(?<=(?>ab|a))b", "abb"),
        (Pcre, r"[\ga][\k]", "[ga]k"),
        (Pcre, r"\x{ 61 }\o{ 142}\N{ U+63 }", "abc"),
        (Pcre, r"\N{ ,2}", ".?.?"),
        (Pcre, r"\p{ ^L}", r"\PL"),
        (Pcre, r"\p{Nag_Mundari}", r"[\x{1e4d0}-\x{1e4f9}]"),
        (Pcre, r"(?aDaWi-aP)a\d", "[aA][0-9]"),
        (Pcre, r"(?ir)k\x{17f}é(?^i)k", r"[kK]\x{17f}[éÉ][kK\x{212a}]"),
        (Pcre, &long_name, "a"),
        // No older version runs these, so the rest of each has its newer meaning too.
        (Pcre, "a{1, 2}(?<=a?)", "aa?"),
        (Pcre, r"(?ai)\p{Lu}", r"\p{L&}"),
        (Pcre, r"(?a)\p{Xwd}", r"[\p{Xan}\p{Mn}\p{Pc}]"),
        (Python, r"\B\z", ""),
    ] {
        assert_same_quietly(syntax, pattern, plain);
        assert_eq!(warnings(pattern, syntax), "");
    }
}

#[test]
fn a_refusal_names_the_version_or_the_construct() {
    for (syntax, pattern, wanted) in [
        (Js, "(?-:a)", "Node.js 24 rejects"),
        (Js, "(?i-i:a)", "Node.js 24 rejects"),
        (Js, "(?x:a)", "Node.js 24 rejects"),
        (Js, "a(?i)b", "Node.js 24 rejects"),
        (Js, "(?:(?<y>a)|b)(?<y>c)", "a second group of this name, which Node.js 24 rejects"),
        (Js, "(?<y>a|(?<y>b))", "a second group of this name"),
        (Python, r"[\z]", "Python 3.14 rejects"),
        (Python, "(?<=a?)", "Python 3.14 rejects"),
        (Python, "(?P<y>a)|(?P<y>b)", "Python 3.14 rejects"),
        (Pcre, "(?<=a+)", "can pass 255, which PCRE2 10.47 rejects"),
        (Pcre, "(?<=a?|b{256})", "can pass 255"),
        (Pcre, "(?aDS)", "PCRE2 10.47 rejects"),
        (Pcre, r"\N{a}", "PCRE2 10.47 rejects"),
        (Pcre, r"(?r)\x", "PCRE2 10.47 rejects"),
        (Pcre, "(?[[a]-[b]])", "an extended class, which is not supported"),
        (Pcre, "(a)(*scs:(1)a)", "a scan of a captured substring, which is not supported"),
        (Pcre, "(*TURKISH_CASING)i", "a setting, which is not supported"),
        (Pcre, r"\p{InCB}", "which is not supported"),
    ] {
        let error = build(pattern, syntax, false).unwrap_err().to_string();
        assert!(error.contains(wanted), "{error}");
    }
}

#[test]
fn what_versions_read_differently_draws_a_warning() {
    for (syntax, pattern, plain, wanted) in [
        (Pcre, "a{1, 2}", r"a\{1, 2}", "write {1,2} for a count"),
        (Pcre, "a{,2}", r"a\{,2}", "a count from 10.43 on"),
        (Pcre, "(?x)a{ 2\t}", r"a\{2}", "write {2} for a count"),
        (Pcre, r"(?i)\p{Lu}", r"(?i)(?-i:\p{Lu})", "from 10.45 on"),
        (Pcre, r"(?i)[^\P{ lt}]", r"\p{Lt}", "from 10.45 on"),
        (Pcre, r"\p{Xwd}", r"[\p{Xan}_]", "from 10.43 on"),
        (Pcre, r"\xg", r"\x00g", "rejects from 10.45 on"),
        (Pcre, r"(?xx)[\d -a]", r"[\d\-a]", "rejects from 10.45 on"),
        (Pcre, "[ÿĀ가나다라마]", "Ā|[ÿ가나다라마]", "10.45 to 10.47 get it wrong"),
        (Pcre, "[^Āā가나다라마]", "(?!Ā)[^ā가나다라마]", "10.45 to 10.47 get it wrong"),
        (Python, r"a?\B", r"a?(?!\b)", "not in 3.11"),
        (Python, "(?i)[𐐀a]", "[aA]", "write the small letter"),
        (Python, "(?i)x[𐐀]|xa", "(?i)x𐐨|xa", "write the small letter"),
        (Python, "(?i)(a|𐐀)", "(?i)[𐐀𐐨a]", "write the small letter"),
        (Python, "(?ai)[𐐀-𐐁]", "[𐐀𐐁]", "even under (?a)"),
    ] {
        assert_same_quietly(syntax, pattern, plain);
        assert!(warnings(pattern, syntax).contains(wanted), "{pattern}");
    }
    for (syntax, pattern) in [
        (Pcre, r"a{,} a{ } a{1 2} \p{Lu} (?i)\p{L}[[:upper:]]"),
        (Python, r"a\B|a{1, 2}"),
        (Python, "(?i)𐐀[𐐀][𐐀-𐐁]|a"),
        (Js, "a{1, 2}"),
    ] {
        assert_eq!(warnings(pattern, syntax), "");
    }
}

#[test]
fn python_takes_a_letter_for_the_start_of_its_capital_in_a_wide_range() {
    let words = vec!["ŉ".to_string()];
    for (pattern, wanted) in [(r"(?i)[\u02bc-\U00010000]", true), (r"(?i)[\u02bc-\uffff\U00010000]", false)] {
        assert_eq!(verdicts(&compile(pattern, Python), &words), [wanted]);
        let answers = ask(Python, &[(pattern.into(), false, words.clone())]);
        assert!(answers.is_none_or(|answers| answers == [Some(vec![wanted])]));
    }
}

#[test]
fn delimiters_draw_a_warning_unless_they_look_like_text() {
    for pattern in [
        "/^a+$/i",
        "/a/gm",
        "/a/i ",
        "/a/",
        r"/a\/b/uD",
        "#/a/b#",
        "~a~xs",
        "@a@i",
        "%^a%",
        "!a$!",
        "{^a{2}$}",
        "/^a/b$/",
    ] {
        assert!(warnings(pattern, Pcre).contains("is read with its delimiters"), "{pattern}");
    }
    for pattern in [
        "/api/v1/",
        "/usr/bin",
        r"/\*.*?\*/",
        "//",
        r"/a\/",
        r"\/a/",
        "/a/gg",
        r"%\w+%",
        "#[^#]*#",
        "{a}",
        "(a)s",
    ] {
        assert_eq!(warnings(pattern, Pcre), "");
    }
    assert!(warnings("/[/]/g", Js).contains("is read with its slashes"));
    assert_eq!(warnings("/api/v1/", Js) + &warnings("#a#", Js) + &warnings("/a/i", Python), "");
}

#[test]
fn what_is_written_reads_back_with_no_warning() {
    let limits = Limits::default();
    for source in [
        "/a+/i",
        "#a#",
        "[ÿĀ가나다라마]",
        "[Āā가나다라마]",
        r"a\{1, 2\}",
        r"(?i)\p{Lu}select",
        "(?i)[𐐀a]select",
        r"(?i)[\u02bc-\U00010000]select",
        r"[\w&&\P{Lu}&&[:ascii:]]|[\P{L}--[0-9_]]x",
    ] {
        let nfa = compile(source, Rust);
        for syntax in [Python, Js, Pcre] {
            let regex = eliminate_for(&nfa, syntax, Effort::new(1).unwrap(), &limits).unwrap();
            let text = regex.to_text(syntax, &limits).unwrap();
            assert_eq!(warnings(&text, syntax), "");
            assert!(
                compare(&compile(&text, syntax), &nfa, &limits).unwrap().is_none(),
                "{source} became {text}"
            );
        }
    }
}

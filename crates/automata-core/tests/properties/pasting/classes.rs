//! Classes that an engine takes, whatever its flags and its age.

use automata_core::Limits;
use automata_core::regex::{Regex, Syntax};
use itertools::Itertools;

use super::{are_equal, rewritten};
use crate::engines::is_release;
use crate::judge::compile;
use crate::programs::run;
use crate::random::cases;

#[test]
fn a_recent_script_is_named_only_where_it_is_the_whole_set() {
    assert_eq!(rewritten(r"\p{Kawi}", Syntax::Rust, Syntax::Rust).text, r"\p{Kawi}");
    let text = rewritten(r"\w", Syntax::Python, Syntax::Rust).text;
    assert!(
        text.contains(r"\p{") && !["Kawi", "Tulu", "Vithkuqi"].iter().any(|name| text.contains(name)),
        "{text}"
    );
}

#[test]
fn javascript_classes_are_valid_with_either_flag() {
    let punctuation = ('!'..='~').filter(char::is_ascii_punctuation).collect_vec();
    let mut patterns = Vec::new();
    cases(200, |random| {
        let members =
            (0..=random.below(12)).map(|_| format!(r"\x{:x}", u32::from(random.pick(&punctuation)))).join("");
        let source = format!("x[{}{members}]", random.pick(&["", "^"]));
        let text = rewritten(&source, Syntax::Js, Syntax::Js).text;
        let regex = Regex::parse(&text, Syntax::Js, None, &Limits::default()).unwrap();
        assert!(
            regex.warnings().is_empty()
                && are_equal(&compile(&text, Syntax::Js), &compile(&source, Syntax::Js))
        );
        patterns.push(text);
    });

    let script = r#"
        const chars = Array.from({length: 128}, (_, code) => "x" + String.fromCharCode(code));
        const matched = (pattern, flag) => chars.filter(text => new RegExp(pattern, flag).test(text)).join();
        const patterns = require("fs").readFileSync(0, "utf8").split("\n");
        console.log(patterns.filter(pattern => matched(pattern, "u") === matched(pattern, "v")).length);"#;
    if is_release("node", "--version", &["v20.", "v22."]).is_some() {
        assert_eq!(run("node", &["-e", script], patterns.join("\n")).unwrap().trim(), "200");
    }
}

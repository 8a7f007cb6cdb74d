//! The real regex engines, as judges, and our own answers to the same questions.

use automata_core::algorithm::{accepts, thompson};
use automata_core::regex::{Regex, Syntax};
use automata_core::{Error, Limits, Nfa};
use itertools::Itertools;

use crate::programs::{announce_skip, run};

pub(crate) const DIALECTS: [Syntax; 4] = [Syntax::Python, Syntax::Js, Syntax::Pcre, Syntax::Rust];

/// A pattern, whether to search with it, and words.
pub(crate) type Question = (String, bool, Vec<String>);

/// For each word whether it matches, or `None` if the engine rejects the pattern.
pub(crate) type Answer = Option<Vec<bool>>;

const PYTHON: &str = r#"
import json, re, sys
def answer(pattern, is_search, words):
    try:
        compiled = re.compile(pattern)
    except (re.error, OverflowError, ValueError):
        return None
    return [bool((compiled.search if is_search else compiled.fullmatch)(word)) for word in words]
json.dump([answer(*question) for question in json.load(sys.stdin.buffer)], sys.stdout)
"#;

/// The sticky flag and a lookahead at the end ask for a whole match whatever the other flags are.
const NODE: &str = r#"
const answer = ([text, isSearch, words]) => {
  const [, flags = "", pattern] = /^(?:\(\?([ims]+)\))?([^]*)$/.exec(text);
  for (const mode of [flags + "u", flags]) {
    try { new RegExp(pattern, mode); } catch { continue; }
    const regex = () => isSearch ? new RegExp(pattern, mode) : new RegExp(`(?:${pattern})(?![^])`, mode + "y");
    try { return words.map(word => regex().test(word)); } catch { return null; }
  }
  return null;
};
console.log(JSON.stringify(JSON.parse(require("fs").readFileSync(0, "utf8")).map(answer)));
"#;

/// Whether `program --version`, or the like, names the release whose rules the dialect follows.
pub(crate) fn is_release(program: &str, flag: &str, releases: &[&str]) -> Option<()> {
    let version = run(program, &[flag], String::new())?;
    let is_known = releases.iter().any(|release| version.contains(release));
    if !is_known {
        announce_skip(&format!("{} has other rules than {releases:?}", version.trim()));
    }
    is_known.then_some(())
}

fn by_script(program: &str, arguments: &[&str], questions: &[Question]) -> Option<Vec<Answer>> {
    Some(serde_json::from_str(&run(program, arguments, serde_json::to_string(questions).unwrap())?).unwrap())
}

fn by_pcre2test(questions: &[Question]) -> Option<Vec<Answer>> {
    let mut script = String::new();
    for (pattern, is_search, words) in questions {
        let hex = pattern.bytes().map(|byte| format!("{byte:02x}")).join(" ");
        let whole = if *is_search { "" } else { ",anchored,endanchored" };
        script += &format!("/{hex}/hex,utf,no_auto_possess,no_start_optimize{whole}\n");
        for word in words {
            script += &word.chars().map(|c| format!("\\x{{{:x}}}", u32::from(c))).join("");
            script += "\\\n";
        }
        script += "\n";
    }
    let output = run("pcre2test", &["-q"], script)?;
    let answer = |block: &str| {
        let verdicts = block.lines().filter(|line| line.starts_with(" 0:") || *line == "No match");
        (!block.contains("\nFailed: error")).then(|| verdicts.map(|line| line != "No match").collect())
    };
    Some(output.split_terminator("\n\n").map(answer).collect())
}

fn by_the_regex_crate((pattern, is_search, words): &Question) -> Answer {
    regex::Regex::new(pattern).ok()?;
    // The line break ends any comment.
    let regex =
        regex::Regex::new(&if *is_search { pattern.clone() } else { format!("\\A(?:{pattern}(?x)\n)\\z") })
            .unwrap();
    Some(words.iter().map(|word| regex.is_match(word)).collect())
}

/// `None` if the engine is skipped.
pub(crate) fn ask(syntax: Syntax, questions: &[Question]) -> Option<Vec<Answer>> {
    let answers = match syntax {
        Syntax::Python => {
            is_release("python3", "--version", &["3.11."])?;
            by_script("python3", &["-W", "ignore", "-c", PYTHON], questions)?
        }
        Syntax::Js => {
            is_release("node", "--version", &["v18.", "v20.", "v22."])?;
            by_script("node", &["-e", NODE], questions)?
        }
        Syntax::Pcre => {
            is_release("pcre2test", "-version", &["10.42"])?;
            by_pcre2test(questions)?
        }
        _ => questions.iter().map(by_the_regex_crate).collect(),
    };
    assert_eq!(answers.len(), questions.len());
    Some(answers)
}

pub(crate) fn build(pattern: &str, syntax: Syntax, is_search: bool) -> Result<Nfa, Error> {
    let (parse, limits) = (if is_search { Regex::parse_search } else { Regex::parse }, Limits::default());
    thompson(&parse(pattern, syntax, None, &limits)?, &limits)
}

pub(crate) fn verdicts(nfa: &Nfa, words: &[String]) -> Vec<bool> {
    words
        .iter()
        .map(|word| accepts(nfa, &nfa.alphabet().parse_word(word).unwrap(), &Limits::default()))
        .collect()
}

pub(crate) fn case_count() -> u64 {
    std::env::var("ENGINE_CASES").map_or(600, |count| count.parse().unwrap())
}

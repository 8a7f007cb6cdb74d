//! Atomic groups and possessive quantifiers, against a backtracking matcher and against the engines.

use automata_core::algorithm::thompson;
use automata_core::regex::{Regex, Syntax};
use automata_core::{Error, Limit, Limits};
use itertools::Itertools;

use crate::engines::{ask, build, case_count, verdicts};
use crate::judge::all_words;
use crate::random::{Random, cases};

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Greedy,
    Lazy,
    Possessive,
}

enum Tree {
    OneOf(&'static str),
    End,
    Sequence(Box<Tree>, Box<Tree>),
    Choice(Box<Tree>, Box<Tree>),
    Repeat(Box<Tree>, usize, Option<usize>, Mode),
    Atomic(Box<Tree>),
    NotAhead(Box<Tree>),
}

impl Tree {
    fn random(random: &mut Random, depth: usize) -> Tree {
        let inner = |random: &mut Random| Box::new(Tree::random(random, depth - 1));
        match if depth == 0 { 0 } else { random.below(12) } {
            0 if random.chance(0.05) => Tree::End,
            0 => Tree::OneOf(random.pick(&["a", "a", "b", "ab", "c"])),
            1..=3 => Tree::Sequence(inner(random), inner(random)),
            4 | 5 => Tree::Choice(inner(random), inner(random)),
            6..=8 => {
                let (min, max) = random.pick(&[
                    (0, None),
                    (1, None),
                    (0, Some(1)),
                    (0, Some(2)),
                    (1, Some(3)),
                    (2, Some(2)),
                ]);
                Tree::Repeat(
                    inner(random),
                    min,
                    max,
                    random.pick(&[Mode::Greedy, Mode::Lazy, Mode::Possessive]),
                )
            }
            9 | 10 => Tree::Atomic(inner(random)),
            _ => Tree::NotAhead(inner(random)),
        }
    }

    fn text(&self) -> String {
        match self {
            Tree::OneOf(chars) => format!("[{chars}]"),
            Tree::End => "$".into(),
            Tree::Sequence(first, second) => first.text() + &second.text(),
            Tree::Choice(first, second) => format!("(?:{}|{})", first.text(), second.text()),
            Tree::Repeat(inner, min, max, mode) => {
                let suffix = ["", "?", "+"][*mode as usize];
                format!("(?:{}){{{min},{}}}{suffix}", inner.text(), max.iter().join(""))
            }
            Tree::Atomic(inner) => format!("(?>{})", inner.text()),
            Tree::NotAhead(inner) => format!("(?!{})", inner.text()),
        }
    }

    /// Where a match from `at` can end, in the order in which a backtracking engine tries them.
    fn ends(&self, word: &str, at: usize) -> Vec<usize> {
        let ends = match self {
            Tree::OneOf(chars) => {
                Vec::from_iter(word[at..].starts_with(|c| chars.contains(c)).then_some(at + 1))
            }
            Tree::End => Vec::from_iter((at == word.len()).then_some(at)),
            Tree::Sequence(first, second) => {
                first.ends(word, at).into_iter().flat_map(|at| second.ends(word, at)).collect()
            }
            Tree::Choice(first, second) => [first.ends(word, at), second.ends(word, at)].concat(),
            Tree::Repeat(inner, min, max, mode) => inner.repeat_ends(word, at, *min, *max, *mode),
            Tree::Atomic(inner) => inner.ends(word, at).into_iter().take(1).collect(),
            Tree::NotAhead(inner) => Vec::from_iter(inner.ends(word, at).is_empty().then_some(at)),
        };
        ends.into_iter().unique().collect()
    }

    fn repeat_ends(&self, word: &str, at: usize, min: usize, max: Option<usize>, mode: Mode) -> Vec<usize> {
        if mode == Mode::Possessive {
            return self.repeat_ends(word, at, min, max, Mode::Greedy).into_iter().take(1).collect();
        }
        if max == Some(0) {
            return vec![at];
        }
        let copies = self.ends(word, at).into_iter().filter(|&end| end > at || min > 0 || max.is_some());
        let rest = |end| self.repeat_ends(word, end, min.saturating_sub(1), max.map(|max| max - 1), mode);
        let mut ends = copies.flat_map(rest).collect_vec();
        if min == 0 {
            ends.insert(if mode == Mode::Lazy { 0 } else { ends.len() }, at);
        }
        ends
    }
}

fn words() -> Vec<String> {
    all_words(&["a", "b", "c"], 4).iter().map(|word| word.concat()).collect()
}

/// A tree in an atomic group, with something after it.
fn random_tree(random: &mut Random) -> Tree {
    let group = Tree::Atomic(Tree::random(random, 3).into());
    Tree::Sequence(group.into(), Tree::random(random, 2).into())
}

/// The verdicts on [`words`], or `None` if the pattern is refused for a repeat of what can be empty.
fn our_verdicts(pattern: &str, syntax: Syntax, is_search: bool) -> Option<Vec<bool>> {
    match build(pattern, syntax, is_search) {
        Ok(nfa) => Some(verdicts(&nfa, &words())),
        Err(error) if error.to_string().contains("a repeat of what can be empty") => None,
        Err(error) => panic!("{pattern}: {error}"),
    }
}

#[test]
fn the_first_path_is_that_of_a_backtracking_matcher() {
    let mut compared = 0;
    cases(600, |random| {
        let tree = random_tree(random);
        let Some(got) = our_verdicts(&tree.text(), Syntax::Pcre, false) else { return };
        let wanted = words().iter().map(|word| tree.ends(word, 0).contains(&word.len())).collect_vec();
        assert!(got == wanted, "{}", tree.text());
        compared += 1;
    });
    assert!(compared > 400, "{compared}");
}

#[test]
fn the_engines_agree() {
    for syntax in [Syntax::Python, Syntax::Pcre] {
        let mut questions = Vec::new();
        cases(case_count(), |random| {
            let flags = if syntax == Syntax::Pcre { random.pick(&["", "", "(?U)"]) } else { "" };
            questions.push((format!("{flags}{}", random_tree(random).text()), random.chance(0.3), words()));
        });
        let Some(answers) = ask(syntax, &questions) else { continue };
        let mut compared = 0;
        for ((pattern, is_search, _), answer) in questions.iter().zip(answers) {
            let Some(got) = our_verdicts(pattern, syntax, *is_search) else { continue };
            assert!(Some(got) == answer, "{pattern} in {syntax:?}, search {is_search}");
            compared += 1;
        }
        assert!(compared > questions.len() / 2, "{compared}");
    }
}

#[test]
fn python_alone_commits_to_each_copy() {
    let accepts_aba = |pattern, syntax| verdicts(&build(pattern, syntax, false).unwrap(), &["aba".into()])[0];
    assert!(accepts_aba("(?:a|ab){2}+", Syntax::Pcre) && accepts_aba("(?>(?:a|ab){2})", Syntax::Python));
    assert!(!accepts_aba("(?:a|ab){2}+", Syntax::Python));
}

#[test]
fn long_groups_stay_small_or_stop_at_the_limits() {
    let limits = Limits::default().with_max_states(200_000);
    let nfa = |pattern: &str| thompson(&Regex::parse(pattern, Syntax::Pcre, None, &limits)?, &limits);
    assert!(nfa("a{0,20000}+").is_ok());
    assert!(nfa(&format!("(?>{})", (0..500).join("|"))).is_ok());
    assert!(nfa(&format!("{}a{}", "(?>b|".repeat(250), ")".repeat(250))).is_ok());
    assert!(matches!(nfa("(?>[ab]{0,20000}b)"), Err(Error::Limit(Limit::States(_)))));
}

#[test]
fn plain_lookarounds_count_against_the_limit_each_on_its_own() {
    let limits = Limits::default().with_max_states(1000);
    let pattern = ('a'..='f').map(|c| format!("(?!{c}{{200}})")).join("") + "x";
    assert!(thompson(&Regex::parse(&pattern, Syntax::Pcre, None, &limits).unwrap(), &limits).is_ok());
}

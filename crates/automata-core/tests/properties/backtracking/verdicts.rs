//! Verdicts, against the naive matcher and against PCRE2's own count of steps.

use automata_core::algorithm::RegexTime::{Exponential, Linear, Polynomial, Unknown};
use automata_core::algorithm::{SlowText, check_regex, thompson};
use automata_core::regex::Scope::{Prefix, Search, Whole};
use automata_core::regex::Syntax::{Js, Pcre, Python, Rust};
use automata_core::regex::{Regex, Syntax};
use automata_core::{Alphabet, Error, Limits};
use itertools::{Itertools, iproduct};

use super::matcher::{MAX_STEPS, Tree};
use super::{SCOPES, check};
use crate::engines::case_count;
use crate::judge::all_words;
use crate::programs::run;
use crate::random::cases;

fn pumped(text: &SlowText, copies: usize) -> String {
    [&*text.prefix, &text.pump.repeat(copies), &text.suffix].concat()
}

fn texts(longest: usize) -> Vec<String> {
    all_words(&["a", "b", "c"], longest).iter().map(|word| word.concat()).collect()
}

#[test]
fn each_verdict_holds_for_a_matcher_that_counts_its_steps() {
    let (ends, pumps) = (["", "a", "b", "c", "ab", "ba", "!"], texts(2));
    let mut seen = Vec::new();
    cases(3 * case_count(), |random| {
        let (syntax, scope) = (random.pick(&[Python, Js, Pcre]), random.pick(&SCOPES));
        let tree = Tree::random(random, syntax, 4);
        let (found, case) = (check(&tree.text(), syntax, scope), (tree.text(), syntax, scope));
        let steps = |text: String| tree.steps(&text, syntax, scope);
        let probes = iproduct!(ends, &pumps[1..], ends);
        let mut on_probes = probes.map(|(prefix, pump, suffix)| {
            move |copies| steps([prefix, &pump.repeat(copies), suffix].concat())
        });

        match (found.time, &found.slow_text) {
            // Twelve is a multiple of any period that so small a pattern has.
            (Linear, None) => {
                assert!(on_probes.all(|steps| steps(36) + steps(12) <= 2 * steps(24)), "{case:?}")
            }
            (Polynomial, Some(text)) => {
                let [short, middle, long] = [12, 24, 36].map(|copies| steps(pumped(text, copies)));
                assert!(long + short > 2 * middle || long > MAX_STEPS, "{case:?} {text:?}");
                // Half as many copies more multiply a fifth power by less than 8.
                let is_polynomial = |short: u64, long: u64| short < MAX_STEPS && long <= 8 * short;
                assert!(on_probes.all(|steps| is_polynomial(steps(24), steps(36))), "{case:?}");
            }
            (Exponential, Some(text)) => assert!(steps(pumped(text, 18)) >= 1 << 18, "{case:?} {text:?}"),
            (time, _) => assert!(time == Unknown && !found.reason.contains("large"), "{case:?}"),
        }
        assert_eq!(found.repeats.is_empty(), found.slow_text.is_none(), "{case:?}");
        seen.push(found.time);
    });
    let counts = seen.into_iter().map(|time| time.to_string()).counts();
    assert!(["linear", "polynomial", "exponential"].iter().all(|&time| counts[time] > 50), "{counts:?}");
}

#[test]
fn each_slow_text_passes_the_match_limit_of_pcre2() {
    let (mut script, mut patterns) = (String::new(), Vec::new());
    cases(case_count(), |random| {
        // PCRE2 does not count the steps of a repeat that never gives a character back.
        let pattern = Tree::random(random, Pcre, 4).text().replace("(?>", "(?:");
        let found = check(&pattern, Pcre, Whole);
        if let Some(text) = &found.slow_text {
            let text = pumped(text, if found.time == Exponential { 20 } else { 1000 });
            script += &format!(
                "/{pattern}/no_auto_possess,no_start_optimize,anchored,endanchored\n{text}\\=match_limit=200000\n\n"
            );
            patterns.push(pattern);
        }
    });
    let Some(output) = run("pcre2test", &["-q"], script) else { return };
    assert!(patterns.len() > 50);
    for (pattern, block) in patterns.iter().zip_eq(output.split_terminator("\n\n")) {
        assert!(block.contains("match limit exceeded"), "{pattern}");
    }
}

#[test]
fn order_assertions_and_engines_count() {
    for (pattern, syntax, scope, time) in [
        ("(a+)+", Pcre, Whole, Exponential),
        ("(a+)+", Pcre, Prefix, Linear),
        ("(?>a+)+", Pcre, Whole, Linear),
        ("(?>(a+)+b)", Pcre, Whole, Exponential),
        (r"(?:\w*\s*)*+x", Pcre, Whole, Linear),
        ("(?>a*)(?>a*)b", Python, Whole, Linear),
        ("a*+b", Python, Search, Polynomial),
        (r"(?s)(a|a)*.*", Python, Whole, Linear),
        (r"(a|a)*.*", Python, Whole, Exponential),
        ("((?=b)a|a)*", Js, Whole, Linear),
        (r"(\w+\b\s?)+", Js, Whole, Linear),
        (r"\s+$", Js, Search, Polynomial),
        (r"(?<!\s)\s+$", Js, Search, Linear),
        (r"(?m)^\s*x", Js, Search, Polynomial),
        ("(?<=a*)b", Js, Search, Polynomial),
        ("b(?<=a*b)", Js, Search, Linear),
        ("(?<=c(a+)+)b", Js, Search, Exponential),
        ("(a(|))*", Js, Whole, Exponential),
        ("(a(b?)?)*", Js, Whole, Linear),
        ("(a(b?)?)*", Pcre, Whole, Exponential),
        ("(a|a)*", Rust, Whole, Exponential),
        ("(a|(?i)A)*", Rust, Whole, Exponential),
        ("(a|(?i:b)|A)*", Rust, Whole, Linear),
        (r"(\d|٣)*", Python, Whole, Exponential),
        (r"(\d|٣)*", Js, Whole, Linear),
    ] {
        assert_eq!(check(pattern, syntax, scope).time, time, "{pattern} {syntax} {scope:?}");
    }
    let two_letters: Alphabet = ["a", "b"].into_iter().collect();
    let within = check_regex("(a|a)*[ab]*", Js, Whole, Some(&two_letters), &Limits::default()).unwrap();
    assert_eq!(within.time, Linear);
}

#[test]
fn a_count_is_judged_as_the_engine_suffers_it() {
    for (pattern, scope, time) in [
        ("(a|a){1,100}", Whole, Exponential),
        ("(a|a){1,5}", Whole, Linear),
        ("(a|a){40}", Prefix, Exponential),
        ("(a?){40}b", Whole, Exponential),
        ("((a|a){1,7}){1,7}", Whole, Exponential),
        (r"(\w+\s?){1,12}", Whole, Exponential),
        (r"(\w+\s?){1,3}", Whole, Polynomial),
        (r"(\w{1,63}\.?){1,4}", Whole, Polynomial),
        ("(?=.{1,253}$)(a+)+", Whole, Exponential),
        ("(?!.{60})(a+)+", Whole, Exponential),
        ("(?=.{1,8}$)(a+)+", Whole, Linear),
        ("((a|b){32})+", Whole, Linear),
        ("((a|b){32})+(c|c){1,100}", Whole, Exponential),
        (r"(\d{1,3}\.){3}\d{1,3}", Search, Linear),
        ("[0-9a-f]{64}", Search, Linear),
        (".{0,5000}x", Search, Polynomial),
        ("a{1,65535}", Whole, Linear),
        (r"\s*(?:\b|a){3}", Search, Polynomial),
        ("(a?){40,}b", Whole, Exponential),
        ("[0-9a-f]{40} (?:[a-z]{1,20} ?){1,30}", Whole, Exponential),
        ("((a|b){32})+(c|c){1,32}", Whole, Exponential),
        (r"(?:[0-9a-f]{40}|\d{40}){1,35}", Whole, Exponential),
        (r"(?:[0-9a-f]{2}|\d{2}){1,35}", Whole, Exponential),
        (r"(\w+\s?)+[\s\S]{0,1000}", Whole, Exponential),
        ("a{0,1000}+(a+)+", Whole, Exponential),
        (r"(a|a){1,50}[\s\S]{0,100}", Whole, Exponential),
        (r"(a|a){1,50}[\s\S]*", Whole, Linear),
        (r"(?!.{254})(\w{1,64}\.?){1,40}", Whole, Exponential),
        (r"https?://[\w.:]{1,256}\.[a-z]{1,6}\b[\w.:/]*", Search, Linear),
    ] {
        assert_eq!(check(pattern, Pcre, scope).time, time, "{pattern} {scope:?}");
    }
}

#[test]
fn a_slow_count_stays_slow_among_other_counts() {
    cases(25, |random| {
        let guard = random.pick(&["", "", "(?=.{1,400}$)", "(?!.{400})"]);
        let before = random.pick(&["", "x{3}", "x{40}", "[xy]{50,90}", "(x|yz){20}"]);
        let slow = random.pick(&["(a+)+", "(a|a){1,40}", "(a|a){35}", "(a{1,9}b?){1,30}", "(a|aa){3,60}"]);
        let after = random.pick(&["", "y{45}", ".{0,30}", r"[\s\S]{0,200}"]);
        let pattern = [guard, before, slow, after].concat();
        assert_ne!(check(&pattern, Pcre, Whole).time, Linear, "{pattern}");
    });
}

#[test]
fn what_cannot_be_judged_is_unknown_unless_the_engine_rejects_it() {
    for (pattern, syntax, reason) in [
        (r"(a)\1", Python, "backreference"),
        (r"(aa)(?<=\1|bb)", Python, "backreference"),
        (r"([\ud800-\udbff][\udc00-\udfff]|.)*", Js, "surrogate"),
        ("(a(?1)?b)", Pcre, "recursion"),
        ("(?<=(?=a*)b)", Js, "lookbehind"),
        ("((a{999}){999}){999}", Js, "too large"),
        (&format!("{}a{}", "(".repeat(300), ")".repeat(300)), Js, "nested"),
    ] {
        let found = check(pattern, syntax, Whole);
        assert!(found.time == Unknown && found.reason.contains(reason), "{pattern}: {found}");
    }
    let tight = Limits::default().with_max_states(5);
    assert_eq!(check_regex("(ab|cd)*ef", Js, Whole, None, &tight).unwrap().time, Unknown);

    let outcome = |pattern, syntax| check_regex(pattern, syntax, Whole, None, &Limits::default());
    assert!(matches!(outcome(r"(a)\1(", Python), Err(Error::Syntax(place)) if place.column() == 6));
    assert!(matches!(outcome(r"(a)\2", Python), Err(Error::Syntax(_))));
    assert!(matches!(outcome("a", Syntax::Textbook), Err(Error::Invalid(_))));
}

#[test]
fn the_repeats_at_fault_are_marked() {
    for (pattern, syntax, scope, repeats) in [
        (r"é*-(\w+\s?)+:y*", Python, Whole, &[r"(\w+\s?)+", r"\w+"][..]),
        (r"(x(a+)+y)*", Pcre, Whole, &["(a+)+", "a+"]),
        (r"x*-\d+\.?\d*?y+", Js, Whole, &[r"\d+", r"\d*?"]),
        (r"é*-(?:a|a)*", Rust, Whole, &["(?:a|a)*"]),
        (r"^a+|\s+$", Js, Search, &[r"\s+"]),
    ] {
        let marked =
            check(pattern, syntax, scope).repeats.into_iter().map(|span| &pattern[span]).collect_vec();
        assert_eq!(marked, repeats);
    }
}

#[test]
fn a_prefix_is_a_search_that_is_anchored() {
    let (limits, words) = (Limits::default(), texts(4));
    cases(200, |random| {
        let pattern = Tree::random(random, Js, 3).text() + random.pick(&["", "$", "|^b"]);
        let [prefix, search] =
            [(pattern.clone(), Prefix), (format!("^(?:{pattern})"), Search)].map(|(pattern, scope)| {
                thompson(&Regex::parse_within(&pattern, Js, scope, None, &limits).unwrap(), &limits).unwrap()
            });
        assert!(words.iter().all(|word| prefix.accepts_str(word) == search.accepts_str(word)), "{pattern}");
    });
}

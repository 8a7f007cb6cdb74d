"""Seeded random cases, judged by automata-lib, by `re` and by the filters."""

import json
import pickle
import random
import re
from itertools import islice, product

import pytest
from automata.fa.dfa import DFA
from automata.fa.nfa import NFA

from automata_core import Automaton, check_regex, find, overlaps, shadowed


@pytest.fixture(params=range(40))
def generator(request):
    return random.Random(request.param)


def words(symbols, longest):
    return ["".join(word) for length in range(longest + 1) for word in product(symbols, repeat=length)]


def random_nfa(generator):
    states = range(generator.randint(1, 5))

    def some(chance):
        return {state for state in states if generator.random() < chance}

    transitions = {state: {"a": some(0.35), "b": some(0.35), "": some(0.1)} for state in states}
    return NFA(
        states=set(states), input_symbols={"a", "b"}, transitions=transitions, initial_state=0, final_states=some(0.4)
    )


def ours(theirs):
    return Automaton(**theirs.input_parameters)


def assert_same_language(automaton, theirs):
    dfa = DFA.from_nfa(theirs) if isinstance(theirs, NFA) else theirs
    assert [word for word in words("ab", 6) if (word in automaton) != (word in dfa)] == []
    assert automaton == ours(dfa)


def test_operations_agree_with_automata_lib(generator):
    first, second = random_nfa(generator), random_nfa(generator)
    a, b, x, y = ours(first), ours(second), DFA.from_nfa(first), DFA.from_nfa(second)
    for automaton, theirs in [
        (a | b, x | y),
        (a & b, x & y),
        (a - b, x - y),
        (a ^ b, x ^ y),
        (~a, ~x),
        (a + b, first + second),
        (a.star(), first.kleene_star()),
        (a.reverse(), first.reverse()),
        (a.shuffle(b), first.shuffle_product(second)),
        (a.right_quotient(b), first.right_quotient(second)),
        *((same, x) for same in (a.trim(), a.remove_eps(), a.reduce(), a.determinize(), a.minimize())),
    ]:
        assert_same_language(automaton, theirs)
    assert len(a.minimize().states) == len(x.to_complete().minify().states)


def test_questions_agree_with_automata_lib(generator):
    first, second = random_nfa(generator), random_nfa(generator)
    for x, y in [(DFA.from_nfa(first), DFA.from_nfa(other)) for other in (first, second, first | second)]:
        a, b = ours(first), ours(y)
        assert (a == b, a != b, a <= b, a < b, a >= b, a > b) == (x == y, x != y, x <= y, x < y, x >= y, x > y)
        assert (bool(a), a.is_finite(), a.count(7)) == (not x.isempty(), x.isfinite(), x.count_words_of_length(7))
        assert (a.score(b) == 1.0) == (x == y)
        assert list(a.words(max_length=4)) == [word for word in words("ab", 4) if word in x]

        word = a.counterexample(b)
        if x == y:
            assert word is None and hash(a) == hash(b)
        else:
            assert word in x ^ y and len(word) == (x ^ y).minimum_word_length()
        assert bool(overlaps([a, b])) == (not x.isdisjoint(y))


def test_boolean_questions_agree_with_automata_lib(generator):
    x, y, z = theirs = [DFA.from_nfa(random_nfa(generator)) for _ in range(3)]
    automata = [*map(ours, theirs)]
    for formula, language in [("1 & ~(2 | 3)", x - (y | z)), ("~1 ^ 2 & 3", ~x ^ (y & z))]:
        word = find(formula, automata)
        assert language.isempty() if word is None else word in language

    covered = [x.isempty(), y <= x, z <= x | y]
    assert [found.item for found in shadowed(automata)] == [index for index in range(3) if covered[index]]
    assert all(len(by) < 2 or not (z <= x or z <= y) for _, by in shadowed(automata))


def test_every_kind_of_state_that_automata_lib_makes(generator):
    subsets, other = DFA.from_nfa(random_nfa(generator), retain_names=True, minify=False), random_nfa(generator)
    pairs = subsets.union(DFA.from_nfa(other), retain_names=True, minify=False)
    prefixes = DFA.from_finite_language({"a", "b"}, set(generator.sample(words("ab", 3), 4)))
    # As in von Neumann's numbers, a set of states may be a state too.
    numbers = [frozenset()]
    while len(numbers) < len(other.states):
        numbers.append(frozenset(numbers))
    rows = {
        numbers[state]: {symbol: {numbers[target] for target in targets} for symbol, targets in row.items()}
        for state, row in other.transitions.items()
    }
    nested = NFA(
        states={*numbers, "spare"},
        input_symbols={"a", "b"},
        transitions={**rows, "spare": {"a": ["spare"]}},
        initial_state=numbers[0],
        final_states={numbers[state] for state in other.final_states},
    )
    for theirs in (subsets, pairs, prefixes, nested, NFA.from_dfa(subsets), NFA.from_dfa(pairs)):
        assert len(ours(theirs).states) == len(theirs.states)
        assert_same_language(ours(theirs), theirs)


def random_pattern(generator, depth):
    if depth == 0:
        return generator.choice(["a", "é", "1", ".", r"\w", r"\d", "[^a]", r"\b", "^", "$", "(?<!a)"])
    shape = generator.choice(["{}{}", "{}{}", "(?:{}|{})", "(?:{})*", "(?:{})+?", "(?:{}){{1,2}}", "(?={}){}"])
    return shape.format(random_pattern(generator, depth - 1), random_pattern(generator, depth - 1))


@pytest.mark.parametrize("search", [False, True])
def test_patterns_agree_with_re(generator, search):
    matches = re.search if search else re.fullmatch
    for _ in range(4):
        pattern = random_pattern(generator, 3)
        automaton = Automaton.from_regex(pattern, search=search)
        written = automaton.to_regex(search=search)
        for word in [*words("aé1\n", 4), *islice(automaton, 5)]:
            assert (word in automaton) == bool(matches(pattern, word)) == bool(matches(written, word)), (pattern, word)


def test_paths_and_samples_are_of_accepted_words(generator):
    theirs = random_nfa(generator)
    automaton = ours(theirs)
    for word in words("ab", 3):
        path = automaton.path(word)
        assert (path is not None) == (word in theirs)
        if path is not None:
            states = [automaton.initial_state, *(target for _, _, target in path)]
            assert [source for source, _, _ in path] == states[:-1] and states[-1] in automaton.final_states
            assert "".join(symbol for _, symbol, _ in path) == word and set(path) <= set(automaton.transitions)
    if automaton.count(max_length=5):
        assert all(word in theirs for word in automaton.sample(9, max_length=5))


def test_any_name_survives_pickling_and_a_rebuild(generator):
    texts = ["p", "0", "&", "ε", "eps", "//", "---", "a b", "\n", "\\x20", "\ufeff", "{", "\0", "😀", "//! set"]
    states, symbols = generator.sample(texts, 3), [*generator.sample(texts, 3), ""]
    transitions = {state: {generator.choice(symbols): generator.sample(states, 2)} for state in states}
    built = Automaton(
        states=states, input_symbols=symbols, initial_state=states[0], final_states=states[1:], transitions=transitions
    )

    for automaton in (built, Automaton.from_regex(random_pattern(generator, 2))):
        triples = pickle.loads(pickle.dumps(automaton.transitions))
        parts = {
            name: getattr(automaton, name) for name in ("states", "input_symbols", "initial_state", "final_states")
        }
        for copy in (pickle.loads(pickle.dumps(automaton)), Automaton(transitions=triples, **parts)):
            assert copy == automaton and set(copy.transitions) == set(automaton.transitions)
            assert {name: getattr(copy, name) for name in parts} == parts


@pytest.mark.parametrize(
    ("command", "call"),
    [
        ("nfa_to_dfa --minimize", lambda a: a.minimize()),
        ("nfa_to_dfa --minimize --partial", lambda a: a.minimize(partial=True)),
        ("nfa_to_dfa --partial --subset-names", lambda a: a.determinize(partial=True, subset_names=True)),
        ("nfa_op prefixes", lambda a: a.prefixes()),
        ("nfa_op suffixes", lambda a: a.suffixes()),
        ("nfa_op factors", lambda a: a.factors()),
        ("nfa_op complement --alphabet c", lambda a: a.complement("c")),
        (
            "nfa_op left-quotient - /dev/fd/3 3<<END\nS -> ab\nEND",
            lambda a: a.left_quotient(Automaton.parse("S -> ab")),
        ),
        ("nfa_op edits --distance 1 --transpose --alphabet c", lambda a: a.edits(1, transpose=True, alphabet="c")),
        ("nfa_op rename --map a=go --map b=", lambda a: a.rename({"a": "go", "b": ""})),
        ("nfa_fmt --to jff", lambda a: a.format("jff")),
        ("nfa_to_dfa --minimize | dfa_to_code --language c --name f", lambda a: a.to_code("c", name="f")),
        ("dfa_to_re --syntax js --non-capturing", lambda a: a.to_regex("js", non_capturing=True) + "\n"),
        ("dfa_to_re --syntax js --linear", lambda a: a.to_regex("js", linear=True) + "\n"),
        ("nfa_words --sample 3 --length 9 --seed 5", lambda a: "\n".join(a.sample(3, 9, seed=5)) + "\n"),
    ],
)
def test_the_filters_give_the_same_bytes(shell, command, call):
    text = shell("nfa_random --states 6 --alphabet ab --seed 3 --density 1.8")
    assert str(call(Automaton.parse(text))) == shell(command, text)


@pytest.mark.parametrize("flag", ["", "search", "prefix"])
def test_a_check_agrees_with_the_filter(shell, flag):
    patterns = [r"é(\w+\s?)+:", "(a+)+", r"\s+$", r"(a)\1", "abc"]
    rows = shell(f"re_check --syntax python --json {flag and '--' + flag}; true", "\n".join(patterns)).splitlines()
    assert len(rows) == len(patterns)
    for row in map(json.loads, rows):
        check = check_regex(row["pattern"], **({flag: True} if flag else {}))
        assert all(getattr(check, key) == row.get(key) for key in ("time", "prefix", "pump", "suffix", "copies"))


def test_a_check_marks_characters_and_offers_a_linear_pattern():
    pattern = r"é(\w+\s?)+:"
    check = check_regex(pattern)
    assert [pattern[start:end] for start, end in check.repeats] == [r"(\w+\s?)+", r"\w+"]
    assert check_regex(check.linear).time == "linear"
    assert Automaton.from_regex(check.linear) == Automaton.from_regex(pattern)
    assert check_regex(pattern, max_states=2).time == "unknown"
    with pytest.raises(ValueError, match="exclude each other"):
        check_regex("a", search=True, prefix=True)


@pytest.mark.parametrize("pattern", ["a", "ab?(?=b)", "a$", r"a\b|b+a"])
def test_a_prefix_is_what_match_finds(pattern):
    automaton = Automaton.from_regex(pattern, prefix=True)
    assert all((word in automaton) == bool(re.match(pattern, word)) for word in words("ab\n", 4))


def test_the_costly_properties():
    automaton = Automaton.from_regex("a*a*", "textbook")
    assert (automaton.ambiguity(), automaton.is_universal(), automaton.is_minimal()) == ("polynomial", True, False)
    assert automaton.minimize().is_minimal() and not automaton.complement().is_universal()

"""The constructions of a first course, judged by the filters and by `re`."""

import io
import re

import pytest

from automata_core import AutomataWarning, Automaton, LimitError, ParseError, check_regex

N1 = "p q r\na b\np\nr\np a p\np b p\np a q\nq & r\n"


@pytest.fixture(params=range(8))
def dfas(request):
    return [Automaton.random(4, "ab", dfa=True, seed=2 * request.param + index) for index in (0, 1)]


def test_constructions_are_those_of_the_filters(dfas, shell):
    a, b = dfas
    for ours, command, inputs in [
        (a.union(b, keep_names=True), "nfa_op union --keep-names", dfas),
        (a.intersection(b, keep_names=True), "nfa_op intersect --keep-names", dfas),
        (a.difference(b, keep_names=True), "nfa_op minus --keep-names", dfas),
        (a.symmetric_difference(b, keep_names=True), "nfa_op xor --keep-names", dfas),
        (a.complement("c", keep_names=True), "nfa_op complement --keep-names --alphabet c", [a]),
        (a.substitute({"a": "01", "b": ""}), "nfa_op substitute --map a=01 --map b=", [a]),
        (a.substitute({"x": ["a", "b"]}, inverse=True), "nfa_op substitute --inverse --map x=ab", [a]),
        (a.minimize(merged_names=True), "dfa_min --merged-names", [a]),
        (a.determinize(all_subsets=True), "nfa_to_dfa --all-subsets", [a]),
        (Automaton.parse(str(a), accept={"q1", "q3"}), "nfa_fmt --accept q1 --accept q3", [a]),
        (a.format("latex"), "nfa_fmt --to latex", [a]),
        (a.to_regex("textbook", eliminate=["q3"]) + "\n", "dfa_to_re --syntax textbook --eliminate q3", [a]),
    ]:
        assert str(ours) == shell(command, "---\n".join(map(str, inputs))), command

    lines = [f"{p}\t{q}\t" + ("equivalent" if word is None else f'"{word}"') for (p, q), word in a.pairs().items()]
    assert lines == shell("dfa_min --pairs", str(a)).splitlines()


def test_random_and_glushkov_are_those_of_the_filters(shell):
    assert str(Automaton.random(5, "ab", seed=3)) == shell("nfa_random --states 5 --alphabet ab --seed 3")
    assert Automaton.random(5, "ab", minimal=True).is_minimal()
    positions = Automaton.from_regex("(a+b)*a", "textbook", construction="glushkov")
    assert str(positions) == shell("re_to_nfa --syntax textbook --construction glushkov -e '(a+b)*a'")


@pytest.mark.parametrize("notation", ["text", "markdown", "latex"])
def test_steps_are_those_of_the_filters(notation, shell, capsys):
    nfa = Automaton.parse(N1)
    dfa = nfa.determinize()
    for call, command, automaton in [
        (lambda **how: nfa.determinize(subset_names=True, **how), "nfa_to_dfa --subset-names", nfa),
        (dfa.minimize, "dfa_min", dfa),
        (lambda **how: nfa.to_regex("postfix", eliminate="q", **how), "dfa_to_re --eliminate q", nfa),
        (lambda **how: nfa.path("ab", **how), "nfa_path ab", nfa),
    ]:
        wanted = shell(f"{command} --explain-as {notation} 2>&1 >/dev/null", str(automaton))
        file = io.StringIO()
        assert str(call(explain=file, explain_as=notation)) == str(call(explain_as=notation))
        assert str(call(explain=False, explain_as=notation)) == str(call(explain=io.StringIO()))
        assert file.getvalue() == capsys.readouterr().err == wanted


def test_steps_make_the_trace():
    nfa = Automaton.parse(N1)
    states = [nfa.step(nfa.initial_state, "")]
    for symbol in "abac":
        states.append(nfa.step(states[-1], symbol))
    assert states == nfa.trace("abac") == [{"p"}, {"p", "q", "r"}, {"p"}, {"p", "q", "r"}, set()]
    numbered = Automaton(initial_state=0, final_states={1}, transitions={0: {"a": 1}})
    assert numbered.step(0, "a") == numbered.step([0, 1], "a") == {"1"}
    subset = frozenset({0, 1})
    of_subsets = Automaton(initial_state=subset, final_states=[], transitions=[(subset, "a", subset)])
    assert of_subsets.step(subset, "a") == {"{0,1}"}
    paired = Automaton(initial_state=(0, 1), final_states=[1], transitions={(0, 1): {"a": 1}, 0: {"a": 0}})
    assert (paired.step((0, 1), "a"), paired.step([0, 1], "a"), paired.step(0, "\ud800")) == ({"1"}, {"0"}, set())


@pytest.mark.parametrize("pattern", [r"[0-9]+(\.\d*)?", r"[^a]é|\W", "(?i)k*"])
def test_a_table_matches_as_re_does(pattern):
    nfa = Automaton.from_regex(pattern)
    for table in nfa.table(), nfa.minimize(partial=True).table():
        for word in ["", "1", "1.", "1.٣", "xé", "aé", "-", "k\u212aK", "\U0010ffff"]:
            state = table.start
            for c in word:
                (column,) = (i for i, ranges in enumerate(table.ranges) for first, last in ranges if first <= c <= last)
                state = table.rows[state][column]
            assert table.accepting[state] == bool(re.fullmatch(pattern, word)), word


def test_the_table_of_a_dfa_has_its_states():
    table = Automaton.parse("p q\ngo x\nq\np\nq go p\n").table()
    assert table == (
        [[2, 2], [0, 2], [2, 2]],
        [(), (("x", "x"),)],
        1,
        [True, False, False],
        ["p", "q", "∅"],
        ["go", "x"],
    )


@pytest.mark.parametrize(
    "flags", [0, re.IGNORECASE, re.DOTALL | re.VERBOSE, re.ASCII | re.IGNORECASE, re.MULTILINE, re.UNICODE]
)
@pytest.mark.parametrize("pattern", [r"k \w.", r"(?s)a.$\n^k # note"])
def test_flags_and_compiled_patterns_match_as_re_does(pattern, flags):
    compiled = re.compile(pattern, flags)
    automaton = Automaton.from_regex(compiled)
    assert automaton == Automaton.from_regex(pattern, flags=flags)
    for word in ["k a.", "K é.", "\u212a a.", "ka\n", "k a\n", "a\n\nk # note", "a\n\nk"]:
        assert (word in automaton) == bool(compiled.fullmatch(word)), word


def test_places_are_those_in_the_pattern_without_its_flags():
    with pytest.raises(ParseError, match="1:3") as caught:
        Automaton.from_regex("éb)", flags=re.IGNORECASE)
    assert (caught.value.line, caught.value.column) == (1, 3)
    assert check_regex(re.compile("x(a|A)*b", re.IGNORECASE)).repeats == check_regex("x(a|a)*b").repeats != []


def test_chars_and_longest():
    names = Automaton.from_regex(r"\w{1,3}")
    assert all(re.fullmatch("[a-c]{3}", word) for word in names.sample(20, 3, chars="a-c"))
    assert (names.count(chars="01"), list(names.words(1, chars="a-b!"))) == (14, ["a", "b"])
    assert (names.longest(chars="x"), (names - names).longest()) == ("xxx", None)


def test_faults():
    nfa = Automaton.parse(N1)
    for error, match, call in [
        (ValueError, "call determinize", nfa.pairs),
        (ValueError, "not a DFA", lambda: nfa.union(nfa, keep_names=True)),
        (ValueError, "not a DFA", lambda: nfa.minimize(explain=True)),
        (ValueError, "no state 'z'", lambda: nfa.step({"z"}, "a")),
        (ValueError, "not one symbol", lambda: nfa.step("p", "ab")),
        (ValueError, "no state 'z'", lambda: nfa.to_regex(eliminate=["z"])),
        (ValueError, "order of its own", lambda: nfa.to_regex(eliminate=["p"], linear=True)),
        (ValueError, "notation", lambda: nfa.determinize(explain_as="html")),
        (TypeError, "a bool or a file", lambda: nfa.determinize(explain="latex")),
        (ValueError, "own flags", lambda: Automaton.from_regex(re.compile("a"), flags=re.IGNORECASE)),
        (ValueError, 'syntax="python"', lambda: Automaton.from_regex("a", "js", flags=re.IGNORECASE)),
        (ParseError, "flag", lambda: Automaton.from_regex("a", flags=re.ASCII | re.UNICODE)),
        (ValueError, "for NFAs", lambda: Automaton.random(2, "a", dfa=True, density=1)),
        (ValueError, "0x4", lambda: Automaton.from_regex("a", flags=re.LOCALE)),
        (TypeError, "not bytes", lambda: Automaton.from_regex(re.compile(b"a"))),
        (LimitError, "max_states", Automaton.random(9999, "ab", dfa=True).pairs),
    ]:
        with pytest.raises(error, match=match):
            call()
    with pytest.warns(AutomataWarning, match='no symbol "z"'):
        nfa.substitute({"x": "az"}, inverse=True)
    for call in lambda: nfa.substitute({"a": "ε"}), lambda: nfa.step("p", "ε"):
        with pytest.warns(AutomataWarning, match="the empty word"):
            call()

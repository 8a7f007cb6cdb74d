"""How Python's values go in and come out."""

import doctest
import inspect
import math
import os
import random
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import automata_core as fa
from automata_core import Automaton

DOOR = Automaton(initial_state=0, final_states=[0], transitions={0: {"open": 1, "x": 0}, 1: {"close": 0}})


def test_with_longer_symbols_a_word_is_a_sequence():
    assert ["open", "close"] in DOOR and ("open",) not in DOOR and "xx" in DOOR and "" in DOOR
    assert list(DOOR.words(2)) == [("open", "close"), ("x", "x")]
    assert DOOR.counterexample(Automaton.from_regex("x*")) == ("open", "close")
    assert DOOR.path(["open", "close"]) == [("0", "open", "1"), ("1", "close", "0")]
    assert list(Automaton.from_words([("open", "close"), "xx", []])) == [(), ("open", "close"), ("x", "x")]
    assert fa.overlaps([DOOR, Automaton.from_words([["open", "close"]])]) == [(0, 1, "superset", ("open", "close"))]
    with pytest.warns(fa.AutomataWarning, match="in a list"):
        assert "open close" not in DOOR


def test_symbols_that_the_text_format_escapes_stay_as_they_are():
    words = [("a b", "&"), (" ", r"\x20")]
    automaton = Automaton.from_words(words)
    assert sorted(automaton) == sorted(words) and all(word in automaton for word in words)
    assert fa.overlaps([automaton, automaton])[0].word in words


def test_a_set_of_characters_is_one_symbol_and_no_part_of_a_word():
    digits = Automaton.from_regex("[0-9]").minimize(partial=True)
    ((_, symbol, _),) = digits.transitions
    assert isinstance(symbol, fa.CharSet) and (symbol, symbol.ranges) == ("[0-9]", (("0", "9"),))
    assert ["7"] in digits and [symbol] not in digits and len(digits) == 10


def test_from_words_takes_every_string():
    words = ["b", "", "a\nb", " ", "b", "\ufeff"]
    assert list(Automaton.from_words(iter(words))) == ["", " ", "b", "\ufeff", "a\nb"]
    assert not Automaton.from_words([]) and Automaton.from_words([""])
    assert "\ud800" not in Automaton.from_regex("(?s).*")


def test_a_tuple_is_one_state_unless_it_holds_states():
    pairs = Automaton(initial_state=(0, 0), final_states=[], transitions={(0, 0): {"a": (0, frozenset("yx"))}})
    assert pairs.transitions == (("(0,0)", "a", "(0,{x,y})"),)
    listed = Automaton(initial_state=0, final_states=[], transitions={0: {"a": (0, 1), "b": ()}})
    assert listed.transitions == (("0", "a", "0"), ("0", "a", "1"))


def test_counts_are_numbers():
    assert Automaton.from_regex("[ab]*").count() == math.inf
    assert Automaton.from_regex("[ab]*").count(20_000) == 2**20_000
    assert Automaton.from_regex(".").count() == 1_112_063
    for pattern in ("a*", "[ab]{63}"):
        with pytest.raises(OverflowError, match="count"):
            len(Automaton.from_regex(pattern))


def test_samples_follow_the_seed():
    words = Automaton.from_regex("[ab]{1,30}")
    assert words.sample(3, seed=-1) == words.sample(3, seed=2**64 - 1) != words.sample(3, seed=1)
    random.seed(1)
    first, second = words.sample(3), words.sample(3)
    random.seed(1)
    assert words.sample(3) == first != second
    assert sorted(words.sample(9, 2, distinct=True)) == ["aa", "ab", "ba", "bb"] and words.sample(0) == []


def test_equal_languages_are_one_key():
    ways = [
        Automaton.from_regex("[ab]|ab"),
        Automaton.from_regex("ab?|b", "infix"),
        Automaton.from_words(["a", "b", "ab"]),
    ]
    assert len({*ways, (ways[0] | DOOR) - DOOR, DOOR}) == 2


def test_the_text_does_not_depend_on_hashes():
    program = """import automata_core as fa; names = {"p", "q10", "q2", "r"}
print(fa.Automaton(states=names, initial_state="p", final_states=names, transitions={"p": {"a": names}}))"""
    texts = {
        subprocess.check_output([sys.executable, "-c", program], env={**os.environ, "PYTHONHASHSEED": seed}, text=True)
        for seed in "123"
    }
    assert texts == {"p r q2 q10\na\np\np r q2 q10\np a p\np a r\np a q2\np a q10\n\n"}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_reads_however_it_was_saved(tmp_path, encoding):
    path = tmp_path / "é.nfa"
    path.write_bytes(str(DOOR).replace("\n", "\r\n").encode(encoding))
    assert Automaton.read(path) == Automaton.read(str(path)) == DOOR


def test_options_of_reading(tmp_path):
    (tmp_path / "a.att").write_text("0 1 7\n1\n")
    assert list(Automaton.read(tmp_path / "a.att")) == ["7"]
    assert Automaton.parse(str(DOOR), start="1").initial_state == "1"
    jflap = Automaton.from_words(["a"]).format("jff").replace("<read>a", "<read>a,b")
    assert list(Automaton.parse(jflap, split_commas=True)) == ["a", "b"]
    assert list(Automaton.from_regex(".", alphabet="xy")) == ["x", "y"]


def test_threads_can_share_an_automaton():
    automaton, words = Automaton.from_regex("[ab]*a[ab]{9}"), [("ab" * 50_000)[:-length] for length in range(1, 41)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(automaton.__contains__, words)) == [False, True] * 20


def test_an_automaton_is_immutable():
    for name in ("states", "transitions", "other"):
        with pytest.raises(AttributeError):
            setattr(DOOR, name, None)


def test_graphviz_draws_the_picture(graphviz):
    marked_up = Automaton(initial_state="<b>&", final_states=[], transitions={})
    assert "&lt;b&gt;&amp;</text>" in marked_up._repr_svg_() and marked_up._repr_mimebundle_() is None
    assert Automaton.from_regex("a{500}")._repr_svg_() is None


def test_without_graphviz_the_picture_is_mermaid(monkeypatch):
    monkeypatch.setenv("PATH", "")
    assert DOOR._repr_svg_() is None
    assert Automaton.parse(DOOR._repr_mimebundle_(include=None, exclude=None)["text/vnd.mermaid"]) == DOOR


def test_all_is_documented_and_the_examples_hold():
    public = [value for name, value in [*vars(fa).items(), *inspect.getmembers(Automaton)] if not name.startswith("_")]
    assert len(public) > 40 and [value for value in public if not value.__doc__] == []
    for documented in (fa, Automaton, fa.overlaps):
        test = doctest.DocTestParser().get_doctest(documented.__doc__, dict(vars(fa)), "docstring", None, None)
        assert test.examples and doctest.DocTestRunner().run(test).failed == 0


def test_a_sign_for_epsilon_is_one_where_the_alphabet_lacks_it():
    parts = {"initial_state": "p", "final_states": {"q"}, "transitions": [("p", "Λ", "q"), ("q", "a", "q")]}
    automaton = fa.Automaton(**parts, input_symbols="a")
    assert automaton == fa.Automaton.from_regex("a*")
    with pytest.warns(fa.AutomataWarning, match="read as a symbol"):
        assert "Λa" in fa.Automaton(**parts)
    with pytest.warns(fa.AutomataWarning, match='the empty word is ""'):
        assert "ε" not in automaton


def test_min_length_bounds_words_counts_and_samples():
    automaton = fa.Automaton.from_regex("a{0,4}")
    assert list(automaton.words(min_length=3)) == ["aaa", "aaaa"]
    assert automaton.count(min_length=1, max_length=2) == 2
    assert automaton.sample(2, min_length=4) == ["aaaa", "aaaa"]
    with pytest.raises(ValueError, match="more than max_length"):
        automaton.count(min_length=2, max_length=1)


def test_grade_takes_an_automaton_a_text_or_a_path(tmp_path):
    key = fa.Automaton.from_regex("(0+10*1)*", syntax="textbook")
    slip = "e o\n0 1\ne\ne\ne 0 e\ne 1 o\no 0 e\no 1 e\n"
    (tmp_path / "slip").write_text(slip, encoding="utf-16")
    repair = [{"edit": "redirect", "from": "o", "symbol": "0", "to": "e", "new_to": "o"}]
    for answer in (fa.Automaton.parse(slip), slip, tmp_path / "slip"):
        assert key.grade(answer)[:-1] == ("wrong", 0.66, [], "101", "10", repair)
    assert key.grade(slip, repair=False).repair is None
    assert key.grade("0*(10*10*)*", require="expression") == ("right", 1.0, [], None, None, None, [])
    assert key.grade(key, require=["minimal", "dfa"], state_limit=2)[:3] == (
        "wrong",
        0.5,
        ["dfa", "minimal", "state-limit"],
    )
    assert key.grade("(0+").verdict == "unreadable"
    with pytest.raises(ValueError, match="no rule 'nfa'"):
        key.grade(key, require=["nfa"])
    with pytest.raises(TypeError, match="an Automaton, a str or a Path"):
        key.grade(7)
    with pytest.raises(FileNotFoundError):
        key.grade(tmp_path / "lost")


def test_trace_has_a_set_before_the_word_and_after_each_symbol():
    automaton = fa.Automaton.parse("p q r\na\np\nr\np a p\np a q\nq & r\n")
    assert automaton.trace("") == [{"p"}]
    assert automaton.trace("axa") == [{"p"}, {"p", "q", "r"}, set(), set()]
    with pytest.raises(fa.LimitError):
        automaton.trace("a" * 10_000, max_memory="1M")

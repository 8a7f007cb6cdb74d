"""Bad input, limits and Ctrl-C. None of them may end the interpreter."""

import os
import pickle
import random
import signal
import subprocess
import sys
import threading
import warnings
from contextlib import contextmanager
from pathlib import Path

import pytest

import automata_core as fa
from automata_core import Automaton

ALL = Automaton.from_regex("[ab]*")
WIDE = Automaton.from_regex("[ab]*a[ab]{12}")
HUGE = Automaton.from_regex("[ab]*a[ab]{40}|[ab]{40}a[ab]*")
MULTIPLES_OF_41 = {state: {"0": 2 * state % 41, "1": (2 * state + 1) % 41} for state in range(41)}
NO_LIMITS = {"max_states": 10**30}


def built(**parts):
    return Automaton(**{"initial_state": "p", "final_states": ["p"], "transitions": {"p": {"a": "p"}}, **parts})


def test_a_parse_error_has_its_place(tmp_path):
    with pytest.raises(fa.ParseError) as caught:
        Automaton.from_regex("ab)")
    copy = pickle.loads(pickle.dumps(caught.value))
    assert isinstance(copy, ValueError) and (copy.line, copy.column, str(copy)) == (1, 3, str(caught.value))

    (tmp_path / "two.nfa").write_text("S -> a\n---\nS -> b\n")
    with pytest.raises(fa.ParseError, match="two.nfa:3:1: expected one automaton"):
        Automaton.read(tmp_path / "two.nfa")


@pytest.mark.parametrize(
    ("kind", "message", "call"),
    [
        (fa.ParseError, "empty", lambda: Automaton.parse(" ")),
        (fa.ParseError, 'pass format="words"', lambda: Automaton.parse("tap\ntop\n")),
        (fa.ParseError, 'pass syntax="js" or syntax="pcre"', lambda: Automaton.from_regex(r"\p{L}")),
        (fa.ParseError, "'q' is not in states", lambda: built(states=["p"], final_states=["q"])),
        (fa.ParseError, "'a' is not in input_symbols", lambda: built(input_symbols="b")),
        (fa.ParseError, "may be one state", lambda: built(initial_state=(), transitions={(): {"a": ()}})),
        (ValueError, "empty string", lambda: Automaton.from_words([["a", ""]])),
        (TypeError, "not CharSet", lambda: Automaton.from_words([[fa.CharSet("xy", (("x", "y"),))]])),
        (fa.LimitError, "max_memory", lambda: Automaton.from_words([["go"] * 10**4] * 10**4, max_memory="10M")),
        (ValueError, "no syntax 'perl': expected one of", lambda: Automaton.from_regex("a", "perl")),
        (ValueError, "not written", lambda: ALL.format("words")),
        (ValueError, "not -1", lambda: ALL.count(-1)),
        (ValueError, "not both", lambda: ALL.words(1, max_length=2)),
        (ValueError, "0 to 9", lambda: ALL.to_regex(effort=256)),
        (ValueError, "500M", lambda: ALL.minimize(max_memory="lots")),
        (ValueError, "infinite", lambda: ALL.sample(1)),
        (ValueError, "no word", lambda: WIDE.sample(1, 3)),
        (FileNotFoundError, "missing.nfa", lambda: Automaton.read("missing.nfa")),
        (IsADirectoryError, "directory", lambda: Automaton.read(".")),
        (TypeError, "not int", lambda: 1 in ALL),
        (TypeError, "not bytes", lambda: b"" in ALL),
        (TypeError, "not set", lambda: {"a"} in ALL),
        (TypeError, "a symbol must be a str", lambda: ["z", 1] in ALL),
        (TypeError, "words must be a collection", lambda: Automaton.from_words("word")),
        (TypeError, "final_states must be a collection", lambda: built(final_states="p")),
        (TypeError, "a symbol must be a str", lambda: built(transitions={"p": {0: "p"}})),
        (TypeError, "not NoneType", lambda: built(transitions={"p": {"a": None}})),
        (TypeError, "a tuple of three", lambda: built(transitions=[("p", "a")])),
        (TypeError, "must be a mapping", lambda: built(transitions={"p": ["p"]})),
        (TypeError, "unsupported operand", lambda: ALL | "a"),
        (TypeError, "max_state'", lambda: ALL.minimize(max_state=1)),
        (TypeError, "integer", lambda: ALL.minimize(max_states=1e6)),
        (fa.LimitError, "raise max_states", lambda: WIDE.determinize(max_states=1000)),
        (fa.LimitError, "raise max_memory", lambda: WIDE.determinize(max_memory="1K")),
        (fa.LimitError, "raise max_length", lambda: WIDE.to_regex(max_length=3)),
        (fa.LimitError, "raise max_states", lambda: Automaton.from_regex("(a{9999}){9999}")),
        (fa.LimitError, "arithmetic.*raise max_states", lambda: ALL.count(9_000_000)),
        (fa.LimitError, "raise max_memory", lambda: ALL.sample(10**30, 5)),
        (fa.LimitError, "raise max_memory", lambda: Automaton.from_words(ALL, max_memory="1M")),
        (fa.ParseError, "1:4: the formula ends", lambda: fa.find("1 &", [ALL])),
        (ValueError, "names item 2", lambda: fa.find("2", [ALL])),
        (fa.LimitError, "raise max_states", lambda: fa.find("1", [WIDE], max_states=3)),
        (fa.LimitError, "raise max_states", lambda: fa.shadowed([WIDE], max_states=3)),
        (fa.LimitError, "raise max_memory", lambda: fa.overlaps([ALL] * 200, max_memory=2**20)),
        (fa.LimitError, "raise max_memory", lambda: WIDE.determinize().format("table", max_memory="99K")),
        (fa.LimitError, "raise max_memory", lambda: next(ALL.words(10**30))),
    ],
)
def test_each_fault_has_its_exception(kind, message, call):
    with pytest.raises(kind, match=message):
        call()


@pytest.mark.parametrize(
    ("message", "slip", "declaration"),
    [
        ("in no transition", {"final_states": ["P"]}, {"states": ["p", "P"]}),
        ("in no transition", {"initial_state": "P"}, {"states": ["p", "P"]}),
        ("read as a symbol", {"transitions": {"p": {"ε": "p"}}}, {"input_symbols": "ε"}),
        ("not the same state", {"transitions": {"p": {"a": [1, "1"]}}}, {"states": ["p", 1, "1"]}),
    ],
)
def test_a_likely_slip_draws_a_warning_unless_it_is_declared(message, slip, declaration):
    with pytest.warns(fa.AutomataWarning, match=message):
        doubtful = built(**slip)
    assert len(built(**slip, **declaration).states) == len(doubtful.states)


def test_warnings_point_at_the_caller_and_can_be_errors():
    with pytest.warns(fa.AutomataWarning, match="only the ASCII") as caught:
        Automaton.from_regex(".").format("json")
    assert caught[0].filename == __file__
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        for call in (lambda: ALL.rename({"ab": "c"}), lambda: Automaton.from_regex("a?", "textbook")):
            with pytest.raises(fa.AutomataWarning):
                call()


@pytest.mark.filterwarnings("ignore::automata_core.AutomataWarning")
def test_odd_arguments_raise_ordinary_exceptions():
    small = Automaton.from_regex("ab?")
    values = [None, True, -1, 0, 3, 2**70, 1.5, "", "a", "js", "dot", "\0", "\ud800", "(" * 10**5, b"a", object()]
    values += [[], ["a"], [None], [["go"]], {"a": "b"}, {1: {}}, {"a"}, small, [small], fa.CharSet("xy", (("b", "a"),))]
    methods = [getattr(small, name) for name in dir(small) if not name.startswith("_") or name == "__contains__"]
    calls = [fa.find, fa.overlaps, fa.shadowed, *filter(callable, methods)]
    calls += [lambda *arguments: built(**dict(zip(["transitions", "states", "input_symbols"], arguments)))]

    generator, answers = random.Random(1), 0
    for _ in range(30_000):
        try:
            generator.choice(calls)(*generator.choices(values, k=generator.randint(1, 3)))
            answers += 1
        except (TypeError, ValueError, OSError, fa.LimitError):
            pass
    assert answers > 200


@contextmanager
def ctrl_c_soon():
    """Only the second signal raises, so both must be handled within the call. Timers run only if the call lets them."""
    timers = [threading.Timer(0.05, os.kill, (os.getpid(), signal.SIGINT)) for _ in range(2)]

    def on_first_signal(*_):
        signal.signal(signal.SIGINT, signal.default_int_handler)
        timers[1].start()

    signal.signal(signal.SIGINT, on_first_signal)
    timers[0].start()
    try:
        with pytest.raises(KeyboardInterrupt):
            yield
    finally:
        for timer in timers:
            timer.cancel()
        signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.mark.parametrize(
    "call",
    [
        lambda: HUGE.determinize(**NO_LIMITS),
        lambda: HUGE.minimize(**NO_LIMITS),
        lambda: ~HUGE,
        lambda: HUGE.count(80),
        lambda: ALL.count(9_000_000, **NO_LIMITS),
        lambda: ALL.sample(10**6, 2000),
        lambda: ALL.edits(10**9, **NO_LIMITS),
        lambda: built(initial_state=0, final_states=[0], transitions=MULTIPLES_OF_41).to_regex(effort=9),
        lambda: fa.overlaps([WIDE] * 3000),
        lambda: Automaton.from_regex("(?=.*a.{40}$)(?=.{40}b).*", **NO_LIMITS),
        lambda: "a" * 4000 in Automaton.from_regex("(a?b*){900000}"),
        lambda: Automaton.from_regex("(a?b*){90000}").path("a" * 10**5),
        lambda: next(Automaton.from_regex("(a?b*){9000}").words(10**6)),
    ],
)
def test_ctrl_c_stops_long_work(call):
    with ctrl_c_soon():
        call()
    assert "ab" in ALL and len(ALL.minimize().states) == 2


def test_ctrl_c_ends_a_wait_for_a_file(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    writer = os.open(tmp_path / "pipe", os.O_RDWR)
    with ctrl_c_soon():
        Automaton.read(tmp_path / "pipe")
    os.close(writer)


def test_a_signal_stops_an_endless_list():
    """`list` lets no other thread run, so the kernel sends this one."""
    handler = signal.signal(signal.SIGALRM, signal.default_int_handler)
    signal.setitimer(signal.ITIMER_REAL, 0.1)
    with pytest.raises(KeyboardInterrupt):
        list(ALL.words())
    signal.signal(signal.SIGALRM, handler)


def test_a_signal_handler_can_ask_for_what_is_being_made():
    automaton, seen = Automaton.from_regex("[ab]{200000}"), []
    handler = signal.signal(signal.SIGALRM, lambda *_: seen.append(automaton.transitions))
    signal.setitimer(signal.ITIMER_REAL, 0.001)
    assert [automaton.transitions] == seen
    signal.signal(signal.SIGALRM, handler)


def test_the_interpreter_can_exit_while_other_threads_work():
    program = """import automata_core as fa, sys, threading, time
def work():
    while True:
        fa.Automaton.read(sys.argv[1]).minimize()
for _ in range(2):
    threading.Thread(target=work, daemon=True).start()
time.sleep(0.05)"""
    for _ in range(5):
        subprocess.run([sys.executable, "-c", program, Path(__file__).parents[3] / "examples/n1.nfa"], check=True)


@pytest.mark.skipif(not Path("/proc/self/task").exists(), reason="threads are counted in /proc")
def test_a_process_that_has_used_a_second_thread_can_fork():
    program = """import automata_core as fa, os, time
def work():
    return len(fa.Automaton.from_regex("[ab]*a[ab]{16}").determinize().minimize().states)
count = work()
while len(os.listdir("/proc/self/task")) > 1:
    time.sleep(0.001)
if os.fork() == 0:
    os._exit(work() != count)
assert os.wait()[1] == 0"""
    subprocess.run([sys.executable, "-c", program], check=True, timeout=60)

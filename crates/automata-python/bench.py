"""Times the package beside automata-lib, interegular and greenery, and prints Markdown tables.

Usage: bench.py [RUNS]. A time is the median of that many runs, and the answers must agree.
"""

from __future__ import annotations

import gc
import random
import statistics
import sys
import time
from collections.abc import Callable
from itertools import islice
from typing import Any, NamedTuple

import greenery
import interegular
from automata.fa.dfa import DFA
from automata.fa.gnfa import GNFA
from automata.fa.nfa import NFA

from automata_core import Automaton

RUNS = int(sys.argv[1]) if len(sys.argv) > 1 else 5
CLASSROOM_CALLS = 200
Table = dict[int, dict[str, int]]


class Machine(NamedTuple):
    """A complete DFA over a and b that starts in state 0."""

    table: Table
    finals: set[int]


class Library(NamedTuple):
    name: str
    from_regex: Callable[[str], Any]
    from_table: Callable[[Machine], Any]
    minimize: Callable[[Any], Any]
    are_equal: Callable[[Any, Any], bool]
    count_accepted: Callable[[Any, list[str]], int]


def ours_from(machine: Machine) -> Automaton:
    return Automaton(initial_state=0, final_states=machine.finals, transitions=machine.table)


def automata_lib_from(machine: Machine) -> Any:
    table, finals = machine
    return DFA(states=set(table), input_symbols={"a", "b"}, transitions=table, initial_state=0, final_states=finals)


def interegular_from(machine: Machine) -> Any:
    alphabet = interegular.fsm.Alphabet({"a": 0, "b": 1})
    table = {state: {0: row["a"], 1: row["b"]} for state, row in machine.table.items()}
    return interegular.FSM(alphabet, set(table), 0, machine.finals, table)


def greenery_from(machine: Machine) -> Any:
    a, b, other = greenery.Charclass("a"), greenery.Charclass("b"), ~greenery.Charclass("ab")
    table = {state: {a: row["a"], b: row["b"], other: -1} for state, row in machine.table.items()}
    table[-1] = {a: -1, b: -1, other: -1}
    return greenery.Fsm(alphabet={a, b, other}, states=set(table), initial=0, finals=machine.finals, map=table)


LIBRARIES = [
    Library(
        "`automata_core`",
        lambda pattern: Automaton.from_regex(pattern).minimize(),
        ours_from,
        lambda dfa: dfa.minimize(),
        lambda first, second: first == second,
        lambda dfa, words: sum(word in dfa for word in words),
    ),
    Library(
        "automata-lib",
        lambda pattern: DFA.from_nfa(NFA.from_regex(pattern, input_symbols={"a", "b"})),
        automata_lib_from,
        lambda dfa: dfa.minify(),
        lambda first, second: first == second,
        lambda dfa, words: sum(dfa.accepts_input(word) for word in words),
    ),
    Library(
        "interegular",
        lambda pattern: interegular.parse_pattern(pattern).to_fsm(),
        interegular_from,
        lambda dfa: dfa.reduce(),
        lambda first, second: first.equivalent(second),
        lambda dfa, words: sum(dfa.accepts(word) for word in words),
    ),
    Library(
        "greenery",
        lambda pattern: greenery.parse(pattern).to_fsm(),
        greenery_from,
        lambda dfa: dfa.reduce(),
        lambda first, second: first.equivalent(second),
        lambda dfa, words: sum(dfa.accepts(word) for word in words),
    ),
]


def nth_from_end(n: int, copies: int = 1) -> Machine:
    """The words whose nth symbol from the end is a, with that many times the 2^n states that are needed.

    interegular and greenery minimize by reversing twice, so on a random DFA of this size they would never finish.
    """
    count = copies * 2**n
    table = {state: {"a": (2 * state + 1) % count, "b": 2 * state % count} for state in range(count)}
    return Machine(table, {state for state in table if state >> (n - 1) & 1})


def timed(job: Callable[[Any], Any], make: Callable[[], Any], calls: int = 1) -> tuple[float, Any]:
    """The seconds of a call, and its result. Each call gets a new object from `make`, so no cache helps."""
    seconds = []
    for _ in range(RUNS):
        subjects = [make() for _ in range(calls)]
        gc.disable()
        began = time.perf_counter()
        results = [job(subject) for subject in subjects]
        seconds.append((time.perf_counter() - began) / calls)
        gc.enable()
    return statistics.median(seconds), results[0]


def print_heading(*headings: str) -> None:
    print(f"\n| {' | '.join(headings)} |\n| --- |{' ---: |' * (len(headings) - 1)}")


def race(name: str, job: Callable[[Library, Any], Any], make: Callable[[Library], Any], words: list[str]) -> None:
    """Prints a row. A result that is an automaton is judged by how many of `words` it accepts."""

    def time_and_answer(library: Library) -> tuple[float, int]:
        seconds, result = timed(lambda subject: job(library, subject), lambda: make(library))
        return seconds, result if isinstance(result, int) else library.count_accepted(result, words)

    times, answers = zip(*map(time_and_answer, LIBRARIES))
    if len(set(answers)) > 1:
        sys.exit(f"{name}: the answers differ: {answers}")
    cells = " | ".join(f"{1e3 * seconds:.{2 if seconds < 0.01 else 0}f} ms" for seconds in times)
    print(f"| {name} | {cells} | {min(times[1:]) / times[0]:.1f} |", flush=True)


def large_automata() -> None:
    generator = random.Random(1)
    short_words = ["".join(generator.choices("ab", k=20)) for _ in range(10_000)]
    long_words = ["".join(generator.choices("ab", k=1_000)) for _ in range(200)]
    minimal, redundant, probes = nth_from_end(10), nth_from_end(10, copies=2), short_words[:200]

    print_heading("1,024 minimal states", *(library.name for library in LIBRARIES), "The fastest peer / ours")
    race("Build from `(a\\|b)*a(a\\|b){9}`", lambda it, text: it.from_regex(text), lambda _: "(a|b)*a(a|b){9}", probes)
    race("Build from dicts", lambda it, machine: it.from_table(machine), lambda _: minimal, probes)
    race("Minimize 2,048 states", lambda it, dfa: it.minimize(dfa), lambda it: it.from_table(redundant), probes)
    race(
        "Compare the two",
        lambda it, pair: it.are_equal(*pair),
        lambda it: (it.from_table(minimal), it.from_table(redundant)),
        probes,
    )
    for name, words in [("200 words of 1,000", long_words), ("10,000 words of 20", short_words)]:
        race(
            f"Match {name} symbols",
            lambda it, dfa_and_words: it.count_accepted(*dfa_and_words),
            lambda it, words=words: (it.from_table(minimal), words),  # type: ignore[misc]
            probes,
        )


def classroom() -> None:
    pattern, word = "(a|b)*a(a|b)b", "abbabaabab"
    machine, other = nth_from_end(3), nth_from_end(2)
    ours_other, theirs_other = ours_from(other), automata_lib_from(other)
    dfas = (lambda: ours_from(machine), lambda: automata_lib_from(machine))
    nfas = (lambda: Automaton.from_regex(pattern), lambda: NFA.from_regex(pattern, input_symbols={"a", "b"}))
    nothing = (lambda: None, lambda: None)

    calls: list[tuple[str, Any, Callable[[Any], Any], Callable[[Any], Any]]] = [
        ("`Automaton(...)`", nothing, lambda _: dfas[0](), lambda _: dfas[1]()),
        ("`from_regex`", nothing, lambda _: nfas[0](), lambda _: nfas[1]()),
        ("`word in dfa`", dfas, lambda a: word in a, lambda a: word in a),
        ("`word in nfa`", nfas, lambda a: word in a, lambda a: word in a),
        ("`path`", dfas, lambda a: a.path(word), lambda a: list(a.read_input_stepwise(word, ignore_rejection=True))),
        ("`bool`", dfas, bool, lambda a: not a.isempty()),
        ("`==`", dfas, lambda a: a == ours_other, lambda a: a == theirs_other),
        ("`<=`", dfas, lambda a: a <= ours_other, lambda a: a <= theirs_other),
        ("`&`", dfas, lambda a: a & ours_other, lambda a: a.intersection(theirs_other, minify=False)),
        ("`~`", dfas, lambda a: ~a, lambda a: a.complement(minify=False)),
        ("`star`", nfas, lambda a: a.star(), lambda a: a.kleene_star()),
        ("`determinize`", nfas, lambda a: a.determinize(), lambda a: DFA.from_nfa(a, minify=False)),
        ("`minimize`", dfas, lambda a: a.minimize(), lambda a: a.minify()),
        ("`to_regex`", dfas, lambda a: a.to_regex(), lambda a: GNFA.from_dfa(a).to_regex()),
        ("`to_regex(effort=0)`", dfas, lambda a: a.to_regex(effort=0), lambda a: GNFA.from_dfa(a).to_regex()),
        ("Ten `words`", dfas, lambda a: list(islice(a, 10)), lambda a: list(islice(a, 10))),
        ("`count(10)`", dfas, lambda a: a.count(10), lambda a: a.count_words_of_length(10)),
        ("`sample(1, 10)`", dfas, lambda a: a.sample(1, 10, seed=1), lambda a: a.random_word(10, seed=1)),
    ]
    print_heading("A call, on 8 states", "`automata_core`", "automata-lib", "automata-lib / ours")
    for name, makers, *jobs in calls:
        ours, theirs = (timed(job, make, CLASSROOM_CALLS)[0] for job, make in zip(jobs, makers))
        print(f"| {name} | {1e6 * ours:.1f} µs | {1e6 * theirs:.1f} µs | {theirs / ours:.1f} |", flush=True)


if __name__ == "__main__":
    large_automata()
    classroom()

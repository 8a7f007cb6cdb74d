"""The exceptions and plain values that the native module raises and returns."""

from __future__ import annotations

from typing import Any, Literal, NamedTuple


class ParseError(ValueError):
    """The input is malformed. `line` and `column` count from 1, and are None where the input is not text."""

    __module__ = "automata_core"

    def __init__(self, message: str, line: int | None = None, column: int | None = None) -> None:
        super().__init__(message)
        self.line = line
        self.column = column


class LimitError(RuntimeError):
    """The work would pass `max_states`, `max_memory` or another limit that the message names."""

    __module__ = "automata_core"


class AutomataWarning(UserWarning):
    """The input may not be read as its author meant, or the output may not serve its purpose."""

    __module__ = "automata_core"


class Overlap(NamedTuple):
    """Two automata that share a word: their indexes, how the first relates to the second, and a shortest such word."""

    first: int
    second: int
    relation: Literal["equal", "subset", "superset", "overlap"]
    word: Any


class Shadowed(NamedTuple):
    """The index of an automaton that is never the first to accept, and those of earlier ones that cover it.

    None of `by` can be spared. It is empty if the automaton has no word.
    """

    item: int
    by: list[int]


class RegexCheck(NamedTuple):
    """How the `time` of a backtracking engine grows with the text, and the `reason`, which is "" if it is linear.

    If it is polynomial or exponential, `prefix + pump * copies + suffix` is a slow text, and `repeats` has the start and
    the end of each repeat at fault. `linear` is then a pattern for the same texts, if a short one was found.
    """

    time: Literal["linear", "polynomial", "exponential", "unknown"]
    reason: str
    prefix: str | None
    pump: str | None
    suffix: str | None
    copies: int | None
    repeats: list[tuple[int, int]]
    linear: str | None


class Grade(NamedTuple):
    """The result for one answer: a `score` from 0.0 to 1.0, the rules that are `broken`, and sentences of `feedback`.

    `should_accept` and `should_reject` are shortest words that the answer gets wrong. `repair` has one or two edits that
    give the key's language, such as `{"edit": "accept", "state": "q2"}`. Each of the three may be None.
    """

    verdict: Literal["right", "wrong", "unreadable"]
    score: float
    broken: list[str]
    should_accept: Any
    should_reject: Any
    repair: list[dict[str, str]] | None
    feedback: list[str]


class Table(NamedTuple):
    """A complete DFA as numbers: `rows[state][column]` is the next state, and `accepting[state]` says whether it accepts.

    A column reads the characters in its `ranges`, each a first and a last character. `states` and `symbols` name the rows
    and the columns. The column of a multi-character symbol has no ranges.
    """

    rows: list[list[int]]
    ranges: list[tuple[tuple[str, str], ...]]
    start: int
    accepting: list[bool]
    states: list[str]
    symbols: list[str]


class CharSet(str):
    """The name of a symbol that stands for any one character of `ranges`, each a first and a last character."""

    __module__ = "automata_core"
    ranges: tuple[tuple[str, str], ...]

    def __new__(cls, name: str, ranges: tuple[tuple[str, str], ...]) -> CharSet:  # noqa: PYI034 (Self needs 3.11)
        symbol = super().__new__(cls, name)
        symbol.ranges = ranges
        return symbol

    def __reduce__(self) -> tuple[type[CharSet], tuple[str, tuple[tuple[str, str], ...]]]:
        return CharSet, (str(self), self.ranges)

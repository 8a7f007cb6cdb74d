import os
import re
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from typing import Any, Literal, TypedDict, final

from _typeshed import SupportsWrite
from typing_extensions import TypeAlias, Unpack

from ._types import Grade, Overlap, RegexCheck, Shadowed, Table

__all__ = ["Automaton", "__version__", "check_regex", "find", "overlaps", "shadowed"]
__version__: str

# A word that comes back is a str, or a tuple of symbols if the alphabet has a multi-character symbol. With Any, code
# that knows which it has needs no cast.
_Word: TypeAlias = str | Any
_Triple: TypeAlias = tuple[str, str, str]
_States: TypeAlias = str | int | Iterable[Hashable]
_Explain: TypeAlias = bool | SupportsWrite[str] | None
_Notation: TypeAlias = Literal["text", "markdown", "latex"] | None

class _Limits(TypedDict, total=False):
    max_states: int | None
    max_memory: int | str | None

def check_regex(
    pattern: str | re.Pattern[str],
    syntax: str = "python",
    search: bool = False,
    *,
    flags: int = 0,
    prefix: bool = False,
    alphabet: Iterable[str] | None = None,
    **limits: Unpack[_Limits],
) -> RegexCheck: ...
def find(formula: str, automata: Iterable[Automaton], **limits: Unpack[_Limits]) -> _Word | None: ...
def overlaps(automata: Iterable[Automaton], **limits: Unpack[_Limits]) -> list[Overlap]: ...
def shadowed(automata: Iterable[Automaton], **limits: Unpack[_Limits]) -> list[Shadowed]: ...

@final
class Automaton:
    def __new__(
        cls,
        *,
        initial_state: Hashable,
        final_states: Iterable[Hashable],
        transitions: Mapping[Any, Mapping[str, Any]] | Iterable[tuple[Hashable, str, Hashable]],
        states: Iterable[Hashable] | None = None,
        input_symbols: Iterable[str] | None = None,
        allow_partial: bool | None = None,
    ) -> Automaton: ...
    @classmethod
    def from_regex(
        cls,
        pattern: str | re.Pattern[str],
        syntax: str = "python",
        search: bool = False,
        *,
        flags: int = 0,
        prefix: bool = False,
        alphabet: Iterable[str] | None = None,
        construction: Literal["thompson", "glushkov"] = "thompson",
        **limits: Unpack[_Limits],
    ) -> Automaton: ...
    @classmethod
    def from_words(cls, words: Iterable[Sequence[str]], **limits: Unpack[_Limits]) -> Automaton: ...
    @classmethod
    def random(
        cls,
        states: int,
        alphabet: Iterable[str],
        *,
        seed: int | None = None,
        density: float | None = None,
        accepting: float = 0.5,
        dfa: bool = False,
        minimal: bool = False,
        **limits: Unpack[_Limits],
    ) -> Automaton: ...
    @classmethod
    def parse(
        cls,
        text: str,
        format: str | None = None,
        *,
        start: str | None = None,
        accept: _States | None = None,
        split_commas: bool = False,
        **limits: Unpack[_Limits],
    ) -> Automaton: ...
    @classmethod
    def read(
        cls,
        path: str | os.PathLike[str],
        format: str | None = None,
        *,
        start: str | None = None,
        accept: _States | None = None,
        split_commas: bool = False,
        **limits: Unpack[_Limits],
    ) -> Automaton: ...

    # Ask
    def __contains__(self, word: Sequence[str], /) -> bool: ...
    def __bool__(self) -> bool: ...
    def __hash__(self) -> int: ...
    def __eq__(self, other: object, /) -> bool: ...
    def __le__(self, other: Automaton, /) -> bool: ...
    def __lt__(self, other: Automaton, /) -> bool: ...
    def __ge__(self, other: Automaton, /) -> bool: ...
    def __gt__(self, other: Automaton, /) -> bool: ...
    def issubset(self, other: Automaton, **limits: Unpack[_Limits]) -> bool: ...
    def counterexample(self, other: Automaton, **limits: Unpack[_Limits]) -> _Word | None: ...
    def path(
        self, word: Sequence[str], *, explain: _Explain = None, explain_as: _Notation = None, **limits: Unpack[_Limits]
    ) -> list[_Triple] | None: ...
    def score(self, answer: Automaton, **limits: Unpack[_Limits]) -> float: ...
    def trace(self, word: Sequence[str], **limits: Unpack[_Limits]) -> list[frozenset[str]]: ...
    def step(self, states: _States, symbol: str) -> frozenset[str]: ...
    def pairs(self, **limits: Unpack[_Limits]) -> dict[tuple[str, str], _Word | None]: ...
    def grade(
        self,
        answer: Automaton | str | os.PathLike[str],
        require: str | Iterable[str] | None = None,
        *,
        state_limit: int | None = None,
        syntax: str = "textbook",
        split_commas: bool = False,
        repair: bool = True,
        **limits: Unpack[_Limits],
    ) -> Grade: ...
    def is_deterministic(self) -> bool: ...
    def is_complete(self) -> bool: ...
    def is_minimal(self, **limits: Unpack[_Limits]) -> bool: ...
    def is_universal(self, **limits: Unpack[_Limits]) -> bool: ...
    def ambiguity(self, **limits: Unpack[_Limits]) -> Literal["unambiguous", "finite", "polynomial", "exponential"]: ...
    def is_finite(self) -> bool: ...

    # Combine
    def __or__(self, other: Automaton, /) -> Automaton: ...
    def __and__(self, other: Automaton, /) -> Automaton: ...
    def __sub__(self, other: Automaton, /) -> Automaton: ...
    def __xor__(self, other: Automaton, /) -> Automaton: ...
    def __add__(self, other: Automaton, /) -> Automaton: ...
    def __invert__(self) -> Automaton: ...
    def union(self, other: Automaton, *, keep_names: bool = False, **limits: Unpack[_Limits]) -> Automaton: ...
    def intersection(self, other: Automaton, *, keep_names: bool = False, **limits: Unpack[_Limits]) -> Automaton: ...
    def difference(self, other: Automaton, *, keep_names: bool = False, **limits: Unpack[_Limits]) -> Automaton: ...
    def symmetric_difference(
        self, other: Automaton, *, keep_names: bool = False, **limits: Unpack[_Limits]
    ) -> Automaton: ...
    def concat(self, other: Automaton, **limits: Unpack[_Limits]) -> Automaton: ...
    def complement(
        self, alphabet: Iterable[str] | None = None, *, keep_names: bool = False, **limits: Unpack[_Limits]
    ) -> Automaton: ...
    def shuffle(self, other: Automaton, **limits: Unpack[_Limits]) -> Automaton: ...
    def left_quotient(self, other: Automaton, **limits: Unpack[_Limits]) -> Automaton: ...
    def right_quotient(self, other: Automaton, **limits: Unpack[_Limits]) -> Automaton: ...
    def star(self, **limits: Unpack[_Limits]) -> Automaton: ...
    def reverse(self, **limits: Unpack[_Limits]) -> Automaton: ...
    def prefixes(self, **limits: Unpack[_Limits]) -> Automaton: ...
    def suffixes(self, **limits: Unpack[_Limits]) -> Automaton: ...
    def factors(self, **limits: Unpack[_Limits]) -> Automaton: ...
    def edits(
        self,
        distance: int,
        *,
        transpose: bool = False,
        alphabet: Iterable[str] | None = None,
        **limits: Unpack[_Limits],
    ) -> Automaton: ...
    def rename(self, mapping: Mapping[str, str], **limits: Unpack[_Limits]) -> Automaton: ...
    def substitute(
        self, mapping: Mapping[str, Sequence[str]], *, inverse: bool = False, **limits: Unpack[_Limits]
    ) -> Automaton: ...

    # Convert
    def trim(self) -> Automaton: ...
    def remove_eps(self, **limits: Unpack[_Limits]) -> Automaton: ...
    def reduce(self, **limits: Unpack[_Limits]) -> Automaton: ...
    def determinize(
        self,
        *,
        partial: bool = False,
        subset_names: bool = False,
        all_subsets: bool = False,
        explain: _Explain = None,
        explain_as: _Notation = None,
        **limits: Unpack[_Limits],
    ) -> Automaton: ...
    def minimize(
        self,
        *,
        partial: bool = False,
        merged_names: bool = False,
        explain: _Explain = None,
        explain_as: _Notation = None,
        **limits: Unpack[_Limits],
    ) -> Automaton: ...
    def to_regex(
        self,
        syntax: str = "python",
        *,
        search: bool = False,
        non_capturing: bool = False,
        longest: bool = False,
        linear: bool = False,
        effort: int | None = None,
        max_length: int | None = None,
        eliminate: _States | None = None,
        explain: _Explain = None,
        explain_as: _Notation = None,
        **limits: Unpack[_Limits],
    ) -> str: ...
    def format(self, name: str, **limits: Unpack[_Limits]) -> str: ...
    def table(self, **limits: Unpack[_Limits]) -> Table: ...
    def to_code(self, language: str, *, name: str = "matches", **limits: Unpack[_Limits]) -> str: ...
    def _repr_svg_(self) -> str | None: ...
    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str] | None: ...

    # Look
    @property
    def states(self) -> frozenset[str]: ...
    @property
    def input_symbols(self) -> frozenset[str]: ...
    @property
    def initial_state(self) -> str: ...
    @property
    def final_states(self) -> frozenset[str]: ...
    @property
    def transitions(self) -> tuple[_Triple, ...]: ...

    # Words
    def __iter__(self) -> Iterator[_Word]: ...
    def __len__(self) -> int: ...
    def words(
        self,
        length: int | None = None,
        *,
        min_length: int | None = None,
        max_length: int | None = None,
        chars: str | None = None,
        **limits: Unpack[_Limits],
    ) -> Iterator[_Word]: ...
    def count(
        self,
        length: int | None = None,
        *,
        min_length: int | None = None,
        max_length: int | None = None,
        chars: str | None = None,
        **limits: Unpack[_Limits],
    ) -> int | Any: ...
    def sample(
        self,
        k: int,
        length: int | None = None,
        seed: int | None = None,
        *,
        min_length: int | None = None,
        max_length: int | None = None,
        chars: str | None = None,
        distinct: bool = False,
        even_lengths: bool = False,
        **limits: Unpack[_Limits],
    ) -> list[_Word]: ...
    def longest(self, *, chars: str | None = None, **limits: Unpack[_Limits]) -> _Word | None: ...

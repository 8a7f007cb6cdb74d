r"""Finite automata and regular expressions as sets of strings.

>>> import automata_core as fa
>>> old = fa.Automaton.from_regex(r"[0-9]+|[0-9]+\.[0-9]+")
>>> new = fa.Automaton.from_regex(r"[0-9]+\.?[0-9]*")
>>> old < new, old.counterexample(new)
(True, '0.')
"""

from ._native import Automaton, __version__, check_regex, find, overlaps, shadowed
from ._types import AutomataWarning, CharSet, Grade, LimitError, Overlap, ParseError, RegexCheck, Shadowed, Table

__all__ = [
    "AutomataWarning",
    "Automaton",
    "CharSet",
    "Grade",
    "LimitError",
    "Overlap",
    "ParseError",
    "RegexCheck",
    "Shadowed",
    "Table",
    "__version__",
    "check_regex",
    "find",
    "overlaps",
    "shadowed",
]

"""An automaton's picture in a notebook: Graphviz draws it if it is installed, and otherwise the notebook's Mermaid."""

from __future__ import annotations

import shutil
import subprocess

from ._native import Automaton

# The time of a layout grows quickly, and a dense picture of 100 states can take minutes.
GRAPHVIZ_SECONDS = 5


def by_graphviz(automaton: Automaton) -> str | None:
    """The picture as SVG, or None if Graphviz gives none."""
    source = automaton.format("dot").encode()
    try:
        drawn = subprocess.run(
            ["dot", "-Tsvg"], input=source, capture_output=True, check=True, timeout=GRAPHVIZ_SECONDS
        )
    except (OSError, subprocess.SubprocessError):
        return None
    return drawn.stdout.decode()


def by_mermaid(automaton: Automaton) -> dict[str, str] | None:
    """The picture by its MIME type, or None if there is Graphviz. JupyterLab would prefer this to the better one."""
    return None if shutil.which("dot") else {"text/vnd.mermaid": automaton.format("mermaid")}

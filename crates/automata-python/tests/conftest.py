import os
import shutil
import subprocess
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def shell():
    """Runs a pipeline of the filters, and returns what it prints."""
    tools = os.environ.get("TOOLS", Path(__file__).parents[3] / "target/release")
    environment = {**os.environ, "PATH": f"{tools}{os.pathsep}{os.environ['PATH']}"}
    return lambda command, text="": (
        subprocess.run(
            command, shell=True, input=text, env=environment, check=True, capture_output=True, encoding="utf-8"
        ).stdout
    )


@pytest.fixture
def graphviz():
    if not shutil.which("dot") and not os.environ.get("NO_SKIPS"):
        pytest.skip("dot is not installed")

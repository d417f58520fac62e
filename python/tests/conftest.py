import os
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.fixture
def python() -> Callable[..., "subprocess.Popen[str]"]:
    """Starts another Python that can import the package."""

    def start(*arguments: str) -> "subprocess.Popen[str]":
        env = os.environ | {"PYTHONPATH": str(ROOT / "python")}
        return subprocess.Popen([sys.executable, *arguments], cwd=ROOT, env=env, stdout=subprocess.PIPE, text=True, start_new_session=True)

    return start

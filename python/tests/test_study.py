import re
import subprocess
from collections.abc import Callable
from pathlib import Path

import matplotlib
import numpy as np
import pytest

import nocross

Python = Callable[..., "subprocess.Popen[str]"]


def test_from_arrays_to_a_table_and_a_model(tmp_path: Path) -> None:
    batch = np.random.default_rng(4).random((6, 13, 2))
    assert nocross.label(batch, tmp_path / "rows", preset="paper")["done"] == 6
    rows = nocross.open_dataset(tmp_path / "rows").to_pydict()
    its = np.array(rows["instance"]) == "points-2"
    a, b, scaled = (np.array(rows[column])[its] for column in ("a", "b", "distance"))
    ratios = scaled / np.linalg.norm(batch[2, a] - batch[2, b], axis=1)
    assert ratios == pytest.approx(ratios[0])

    report = nocross.run("train", tmp_path / "rows", trees=2, features=["distance", "nn_a"], out=tmp_path / "m", json=True)
    assert report["model"]["features"] == ["distance", "nn_a"]
    assert nocross.solve(batch[0], preset="paper", model=tmp_path / "m").status == "optimal"


def test_a_command_raises_its_cause(tmp_path: Path) -> None:
    with pytest.raises(nocross.InputError, match=r"^unknown flag: --cont"):
        nocross.generate(tmp_path, cont=3)


def test_the_examples(python: Python) -> None:
    with python("examples/python/solve.py") as solve, python("examples/python/study.py", "14", "10") as study:
        assert solve.communicate()[0] == "optimal: 4 nodes, length 14\n0 2 1 3\noptimal 46 [0, 1, 2, 3]\n20 of 20 proved\n"
        gains = re.findall(r"([\d.]+) \(([\d.]+) to ([\d.]+)\)", study.communicate()[0])
    assert len(gains) == 4
    assert all(0 < float(low) <= float(mean) <= float(high) for mean, low, high in gains)


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_code_in_the_docs(page: str, monkeypatch: pytest.MonkeyPatch, capsys: pytest.CaptureFixture[str]) -> None:
    monkeypatch.chdir(Path(__file__).parents[2])
    matplotlib.use("agg")
    code = "".join(re.findall(r"```python\n(.*?)```", Path(page).read_text(encoding="utf-8"), re.DOTALL))
    exec(code, {})
    assert capsys.readouterr().out.splitlines() == re.findall(r"print\(.*\)  # (.*)", code) != []

"""The steps of a study: instances, labels, and the other commands."""

import json
import os
import subprocess
import tempfile
import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from ._errors import Error, InputError, NocrossWarning
from ._pipe import executable
from ._request import Array, Rows, flags, npy

if TYPE_CHECKING:
    import pyarrow

FilePath: TypeAlias = str | os.PathLike[str]

_BAD_INPUT = 2


def run(*arguments: FilePath, **options: object) -> Any:
    """Run any command, as in run("train", "dataset", for_="speed", out="my.model").

    Return what it prints: as text, or with json=True as an object. Nodes in that count from 1.
    """
    with flags(options) as values:
        typed = [f"--{name.strip('_').replace('_', '-')}={value}" for name, several in values.items() for value in several]
        done = subprocess.run([executable(), *arguments, *typed], stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8")
    for line in done.stderr.splitlines():
        if line.startswith("warning: "):
            warnings.warn(line.removeprefix("warning: "), NocrossWarning, stacklevel=2)
    if done.returncode != 0:
        _, said, cause = ("\n" + done.stderr).rpartition("\nnocross: ")
        error = InputError if done.returncode == _BAD_INPUT else Error
        raise error(cause.strip() if said else f"nocross ended with status {done.returncode}. {cause}".strip())
    return json.loads(done.stdout) if options.get("json") else done.stdout


def generate(out: FilePath, **options: object) -> list[Path]:
    """Write random instances to a folder, and return the paths of all that it now holds.

    The options are those of `nocross generate`, such as nodes="20-24", count=80 or class_="uniform".
    """
    run("generate", out=out, **options)
    return sorted(path for path in Path(out).iterdir() if path.suffix in {".tsp", ".gtsp", ".sop"})


def label(instances: FilePath | Iterable[FilePath | Rows] | Array, out: FilePath, **options: object) -> dict[str, int]:
    """Label files, folders or lists of points into the dataset in a folder, and return the counts.

    The options are those of `nocross label`. In the dataset, the points at index i are named "points-i".
    """
    given: Any = [instances] if isinstance(instances, str | os.PathLike) else instances
    with tempfile.TemporaryDirectory() as scratch:
        paths: list[FilePath] = []
        for i, each in enumerate(given):
            if isinstance(each, str | os.PathLike):
                paths.append(Path(each).absolute())
                continue
            Path(scratch, f"points-{i}.npy").write_bytes(npy("points", each))
            if scratch not in paths:
                paths.append(scratch)
        counts: dict[str, int] = run("label", *paths, out=out, json=True, **options)
    return counts


def open_dataset(path: FilePath, **options: object) -> "pyarrow.Table":
    """Return a dataset's rows, as `nocross dataset export` gives them, but with the nodes a and b counted from 0.

    It needs pyarrow. With theta=, the rows are labelled again from their counters.
    """
    import pyarrow.compute
    import pyarrow.ipc

    with tempfile.TemporaryDirectory() as scratch:
        exported = Path(scratch, "rows.arrow")
        run("dataset", "export", Path(path).absolute(), out=exported, **options)
        table = pyarrow.ipc.open_file(exported.read_bytes()).read_all()
    for name in ("a", "b"):
        nodes = table[name]
        table = table.set_column(table.column_names.index(name), name, pyarrow.compute.subtract(nodes, pyarrow.scalar(1, nodes.type)))
    return table

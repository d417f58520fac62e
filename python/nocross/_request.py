"""From Python's values to the pipe's requests and the command's flags."""

import contextlib
import csv
import datetime
import decimal
import io
import math
import numbers
import operator
import os
import struct
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, Protocol, SupportsFloat, TypeAlias, runtime_checkable

from ._errors import InputError


class Array(Protocol):
    """An array of NumPy, PyTorch or JAX."""

    def tolist(self) -> Any: ...


@runtime_checkable
class Frame(Protocol):
    """A table of pandas."""

    def to_dict(self, orient: Any) -> Any: ...


Rows: TypeAlias = Array | Iterable[Iterable[SupportsFloat | None]]
Instance: TypeAlias = Rows | str | os.PathLike[str] | Mapping[str, Iterable[object]] | Frame
Scalar: TypeAlias = str | float

# The options that name nodes, which the command counts from 1.
_NODE = {"start"}
_PAIRS = {"path", "require", "forbid", "before"}
# Those that name a file, and may be given its content.
_MATRICES = {"edge_scores", "travel"}
_TOURS = {"initial_tour"}


def plain(value: Any) -> Any:
    """Arrays and their scalars as Python's own lists and numbers."""
    return value.tolist() if hasattr(value, "tolist") else value


def _numbers(name: str, table: Any) -> list[list[float]]:
    if hasattr(table, "to_numpy"):
        table = table.to_numpy()
    try:
        return [[math.inf if x is None else float(x) for x in row] for row in map(_not_text, plain(table))]
    except (TypeError, ValueError) as cause:
        raise InputError(f"{name} must be rows of numbers, in two dimensions: {cause}") from None


def _rows(name: str, table: Any) -> list[list[float | None]]:
    """A table for JSON, in which None stands for infinity."""
    found = _numbers(name, table)
    for i, row in enumerate(found):
        if not math.isfinite(sum(row)):
            for j, x in enumerate(row):
                if not math.isfinite(x) and (x != math.inf or name == "points"):
                    raise InputError(f"{name}[{i}][{j}] is {x}")
    return [[None if x == math.inf else x for x in row] for row in found]


def _not_text(row: Any) -> Any:
    if isinstance(row, str | bytes):
        raise TypeError(f"{row!r} is text")
    return row


def source(points: Instance | None, costs: Rows | str | None) -> dict[str, Any]:
    """The keys of a request that give its instance."""
    if isinstance(costs, str) and points is not None:  # the flag of that name
        return source(points, None) | {"options": {"costs": costs}}
    if (points is None) == (costs is None):
        raise InputError("pass either points or costs=")
    if isinstance(costs, str | os.PathLike):
        return {"file": os.fspath(costs)}
    if costs is not None:
        return {"costs": _rows("costs", costs)}
    if isinstance(points, str | os.PathLike):
        return {"file": os.fspath(points)}
    if isinstance(points, Mapping):
        return {"text": _table(points)}
    if isinstance(points, Frame):
        return {"text": _table(points.to_dict("list"))}
    return {"points": _rows("points", points)}


def loads(demands: Array | Iterable[SupportsFloat] | None) -> dict[str, Any]:
    """The key of a request that gives the stops' demands."""
    return {} if demands is None else {"demands": _rows("demands", [plain(demands)])[0]}


def _table(columns: Mapping[str, Iterable[object]]) -> str:
    cells = [["" if x is None or x != x else x for x in plain(column)] for column in columns.values()]  # NaN is a blank too
    if len({len(column) for column in cells}) > 1:
        raise InputError(f"the columns differ in length: {dict(zip(columns, map(len, cells), strict=True))}")
    text = io.StringIO()
    csv.writer(text).writerows([columns, *zip(*cells, strict=True)])
    return text.getvalue()


@contextlib.contextmanager
def flags(options: Mapping[str, object]) -> Iterator[dict[str, list[Scalar]]]:
    """Give the values of each flag. Arrays become files, which last as long as the context."""
    with contextlib.ExitStack() as stack:
        values: dict[str, list[Scalar]] = {}
        for name, given in options.items():
            value = plain(given)
            if value is None:
                continue
            if name in _MATRICES | _TOURS and not isinstance(value, str | os.PathLike):
                path = Path(stack.enter_context(tempfile.TemporaryDirectory()), name)
                path.write_bytes(_tour(name, value) if name in _TOURS else npy(name, value))
                value = path
            values[name] = _values(name, value)
        yield values


def _values(name: str, value: Any) -> list[Scalar]:
    several = isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping)
    items = [plain(item) for item in value] if several else [value]
    if name in _NODE:
        return [_node(name, value)]
    if name not in _PAIRS:
        return [_scalar(name, item) for item in items]
    is_pair = len(items) == 2 and not any(isinstance(item, list | tuple) or ":" in str(item) for item in items)
    return [_pair(name, pair) for pair in ([items] if is_pair else items)]


def _scalar(name: str, value: object) -> Scalar:
    if isinstance(value, datetime.timedelta):
        return f"{value.total_seconds():f}s"
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, float):  # a flag for a count takes no 5.0, and one for a time no 1e-05
        return int(value) if value.is_integer() else f"{decimal.Decimal(repr(value)):f}"
    if isinstance(value, str | int):
        return value
    raise InputError(f"{name} takes text, a number or a path, not {value!r}")


def _node(name: str, node: object) -> str:
    """Text is passed as typed, and so is a name."""
    if isinstance(node, str):
        return node
    if isinstance(node, bool) or not isinstance(node, numbers.Integral) or int(node) < 0:
        raise InputError(f"{name}: a node is a name or an index from 0, not {node!r}")
    return str(int(node) + 1)


def _pair(name: str, pair: object) -> str:
    if isinstance(pair, str):
        return pair
    if not isinstance(pair, list | tuple) or len(pair) != 2:
        raise InputError(f"{name} takes pairs of nodes, not {pair!r}")
    return ":".join("" if node is None else _node(name, node) for node in pair)


def _tour(name: str, tour: Any) -> bytes:
    try:
        return "\n".join(["TOUR_SECTION", *(str(operator.index(node) + 1) for node in tour), "-1\n"]).encode()
    except TypeError as cause:
        raise InputError(f"{name} must list indices from 0: {cause}") from None


def npy(name: str, given: Any) -> bytes:
    """A table in NumPy's format, which needs no NumPy to write."""
    table = _numbers(name, given)
    widths = {len(row) for row in table}
    if len(widths) != 1:
        raise InputError(f"{name} must have rows, all of one length")
    (width,) = widths
    header = f"{{'descr': '<f8', 'fortran_order': False, 'shape': ({len(table)}, {width}), }}".ljust(117) + "\n"
    start = b"\x93NUMPY\x01\x00" + struct.pack("<H", len(header)) + header.encode()
    return start + b"".join(struct.pack(f"<{width}d", *row) for row in table)

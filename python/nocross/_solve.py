"""Solving one instance, or many."""

import contextlib
import operator
import os
import threading
import warnings
from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor, as_completed
from typing import Any, SupportsFloat, SupportsIndex, TypeAlias

from ._errors import Error, InputError, Interrupted, NocrossWarning
from ._pipe import Message, Pipe, borrow
from ._request import Array, Instance, Rows, flags, loads, plain, source
from ._result import Points, Result


class _Coordinates:
    """Gives a request's points. Those of a file are read when they are first asked for."""

    def __init__(self, request: Message) -> None:
        self._points: Points | None = request.get("points")
        self._request = None
        if "file" in request or "text" in request:
            # The file of an array of travel times is gone by then, and moves no point.
            options = {name: values for name, values in request["options"].items() if name != "travel"}
            self._request = request | {"options": options, "describe": True, "offers": False}
            if "file" in request:
                self._request["file"] = os.path.abspath(request["file"])  # noqa: PTH100 (a request holds text)

    def __call__(self) -> Points | None:
        request = self._request
        if request is not None:
            with borrow() as pipe:
                pipe.send(request)
                self._points, self._request = pipe.receive()["points"], None
        return self._points


class Offer:
    """What a selector chooses from. It is valid until the selector returns."""

    task: str
    """The kind of candidate, as `task=` names it."""
    candidates: list[tuple[int, int]]
    """The two nodes of each."""

    def __init__(self, message: Message, pipe: Pipe, points: _Coordinates) -> None:
        self.task = message["offer"]
        self.candidates = [(a - 1, b - 1) for a, b in zip(message["a"], message["b"], strict=True)]
        self._pipe: Pipe | None = pipe
        self._points = points

    def __len__(self) -> int:
        return len(self.candidates)

    def __repr__(self) -> str:
        return f"<Offer of {len(self)} {self.task}>"

    @property
    def points(self) -> Points | None:
        """The coordinates of the instance's nodes, if they have any."""
        return self._points()

    def features(self, *names: str) -> list[list[float]]:
        """Return a row of the named features for each candidate. No others are computed.

        With no names they are all the task's, in the order of a dataset's columns.
        """
        if self._pipe is None or self._pipe.answered:
            raise InputError("the offer is over: ask for its features before the selector returns")
        self._pipe.send({"features": names})
        reply = self._pipe.receive()
        if "rows" not in reply:
            raise _Ended(reply)
        rows: list[list[float]] = reply["rows"]
        return rows


class _Ended(BaseException):
    """Carries out of a selector the answer of a solve that has ended meanwhile."""


Selector: TypeAlias = Callable[[Offer], Iterable[SupportsIndex] | Array]


def _choice(offer: Offer, selector: Selector) -> list[int]:
    try:
        chosen = selector(offer)
    finally:
        offer._pipe = None
    try:
        items = [plain(item) for item in plain(chosen)]
        if not any(isinstance(item, bool) for item in items):
            return [operator.index(item) for item in items]
    except TypeError as cause:
        raise InputError(f"a selector returns indices into offer.candidates, or a mask: {cause}") from None
    if len(items) != len(offer):
        raise InputError(f"the selector's mask has {len(items)} entries, for {len(offer)} candidates")
    return [i for i, wanted in enumerate(items) if wanted]


def _converse(pipe: Pipe, selector: Selector | None, points: _Coordinates) -> Message:
    """Return a request's answer, after replying to its offers."""
    message = pipe.receive()
    while selector is not None and "offer" in message:
        try:
            chosen = _choice(Offer(message, pipe, points), selector)
        except _Ended as ended:
            answer: Message = ended.args[0]
            return answer
        if pipe.answered:
            raise InputError("the selector went on after an error that ended the solve")
        pipe.send({"chosen": chosen})
        message = pipe.receive()
    return message


def _solve(pipe: Pipe, request: Message, selector: Selector | None) -> Result:
    points = _Coordinates(request)
    pipe.send(request)
    try:
        return Result(_converse(pipe, selector, points), points)
    except KeyboardInterrupt:
        pipe.hang_up()
        with contextlib.suppress(Error, ValueError):  # Ctrl-C may have cut a line in two
            while not pipe.answered:
                message = pipe.receive()
                if pipe.answered:
                    raise Interrupted(Result(message, points)) from None
        raise


def _request(instance: Message, options: Mapping[str, Any], selector: Selector | None) -> Message:
    if selector is not None and not callable(selector):
        raise InputError(f"selector must be a function of an offer, not {selector!r}; for a built-in one, pass select=")
    if selector is not None and "select" in options:
        raise InputError("pass either selector= or select=")
    return instance | {"options": {**instance.get("options", {}), **options}, "offers": selector is not None}


def _warn(result: Result) -> None:
    for warning in result.warnings:
        warnings.warn(warning, NocrossWarning, stacklevel=3)


def solve(
    points: Instance | None = None,
    *,
    costs: Rows | str | None = None,
    demands: Array | Iterable[SupportsFloat] | None = None,
    selector: Selector | None = None,
    **options: object,
) -> Result:
    """Find the shortest tour, and prove that none is shorter.

    points: pairs of coordinates; or a file's path; or a table, as a dict of columns or a data frame.
    costs: in place of points, a square matrix. None or infinity is no way through.
    demands: with an array and capacity=, what vehicles carry to each stop.
    selector: chooses among the solver's candidates, and cannot change the optimum.
    options: the flags of `nocross solve`, such as time_limit=5, path=(0, None) or forbid=[(1, 2)].

    Several threads may call it at once. Ctrl-C raises Interrupted, with the best tour so far.
    """
    instance = source(points, costs) | loads(demands)
    with flags(options) as values, borrow() as pipe:
        result = _solve(pipe, _request(instance, values, selector), selector)
    _warn(result)
    return result


def solve_many(
    instances: Iterable[Instance] | Array | None = None,
    *,
    costs: Iterable[Rows] | Array | None = None,
    selector: Selector | None = None,
    workers: int | None = None,
    **options: object,
) -> list[Result]:
    """Solve instances with the same options, by default one on each core, and return the results in order.

    The first bad instance ends them all. A selector is called from several threads.
    """
    given: Any = costs if instances is None else instances
    if (instances is None) == (costs is None) or isinstance(given, str | os.PathLike):
        raise InputError("pass either a list of instances, or one of matrices as costs=")
    if workers is not None and workers < 1:
        raise InputError(f"workers must be at least 1, not {workers}")
    busy: set[Pipe] = set()
    stopping, lock = threading.Event(), threading.Lock()

    def one(index: int, each: Any) -> Result:
        try:
            request = _request(source(each, None) if costs is None else source(None, each), values, selector)
            with borrow() as pipe:
                with lock:
                    if stopping.is_set():
                        raise Error("the batch has ended")
                    busy.add(pipe)
                try:
                    return _solve(pipe, request, selector)
                finally:
                    with lock:
                        busy.discard(pipe)
        except InputError as cause:
            raise InputError(f"instance {index}: {cause}") from None

    with flags(options) as values, ThreadPoolExecutor(workers or _cores(values.get("threads", [1])[0])) as threads:
        try:
            futures = [threads.submit(one, *each) for each in enumerate(given)]
            for future in as_completed(futures):
                future.result()
        finally:
            threads.shutdown(wait=False, cancel_futures=True)
            with lock:
                stopping.set()
                for pipe in busy:
                    pipe.kill()
    results = [future.result() for future in futures]
    for result in results:
        _warn(result)
    return results


def _cores(threads: object) -> int:
    """How many solves of so many threads fill the cores that this process may use."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return max(1, cores // max(1, threads) if isinstance(threads, int) else cores)


def read_points(path: str | os.PathLike[str], **options: object) -> Points:
    """Return the coordinates in a file of one instance. The options are the flags that say how to read it."""
    with flags(options) as values:
        points = _Coordinates({"file": os.fspath(path), "options": values})()
    if points is None:
        raise InputError(f"{os.fspath(path)} has costs, and no coordinates")
    return points

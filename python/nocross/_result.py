"""What a solve found and proved."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Literal

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Points = list[list[float]]

# The keys that list nodes, which the command counts from 1.
_NODE_LISTS = ("tour", "routes", "skipped", "conflict")


def _from_zero(nodes: Any) -> Any:
    if isinstance(nodes, list):
        return [_from_zero(node) for node in nodes]
    return nodes - 1 if isinstance(nodes, int) else nodes


class Result:
    """Has every key of `solve --json` as an attribute, and counts nodes from 0. `vars(result)` is a dict of them."""

    __slots__ = ("__dict__", "_points")

    name: str
    nodes: int
    metric: str
    status: Literal["optimal", "feasible", "infeasible", "unknown"]
    stop: str
    length: float | None
    lower_bound: float | None
    gap: float | None
    closed: bool
    tour: list[int]
    names: list[str] | None = None
    asymmetric: bool = False
    search_nodes: int
    constraints: dict[str, int]
    exchanges: dict[str, int]
    work: int
    seconds: dict[str, float]
    notes: list[str]
    warnings: list[str]

    def __init__(self, answer: dict[str, Any], points: Callable[[], Points | None]) -> None:
        vars(self).update(answer, **{key: _from_zero(answer[key]) for key in _NODE_LISTS if key in answer})
        self._points = points

    if TYPE_CHECKING:

        def __getattr__(self, key: str) -> Any:
            """The keys that only some options bring."""

    @property
    def points(self) -> Points | None:
        """The coordinates of the nodes, if they have any. On a map, x is the longitude."""
        return self._points()

    def __repr__(self) -> str:
        return f"<Result {self._summary()}>"

    def __str__(self) -> str:
        routes = vars(self).get("routes") or [self.tour]
        return "\n".join([self._summary(), *(" ".join(map(str, route)) for route in routes if route)])

    def _summary(self) -> str:
        text = f"{self.status}: {self.nodes} nodes"
        if self.length is not None:
            text += f", length {self.length:.10g}"
        if self.gap:
            text += f", gap {self.gap:.2%}"
        return text

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the tour with Matplotlib, in a new figure unless axes are given."""
        points = self.points
        if points is None:
            raise ValueError("a plot needs coordinates, and this instance has only costs")
        if ax is None:
            from matplotlib import pyplot

            ax = pyplot.figure().add_subplot()
        for route in vars(self).get("routes") or [self.tour]:
            stops = [points[node] for node in route + route[: self.closed]]
            ax.plot([x for x, _ in stops], [y for _, y in stops], linewidth=1)
        ax.scatter([x for x, _ in points], [y for _, y in points], s=min(16, 2000 / len(points)), color="black", zorder=3)
        ax.set(aspect="equal", title=self._summary())
        return ax

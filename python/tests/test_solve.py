import datetime
import itertools
import math
import pickle
import re
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from matplotlib.figure import Figure
from numpy.typing import NDArray

import nocross

SQUARE = [(0, 0), (3, 4), (3, 0), (0, 4)]
CAPITALS = Path(__file__).parents[2] / "examples" / "capitals.csv"


def scatter(*shape: int) -> NDArray[np.float64]:
    return np.random.default_rng(1).random((*shape, 2))


def distances(points: NDArray[np.float64]) -> Any:
    return np.linalg.norm(points[:, None] - points, axis=2)


def length(costs: Any, tour: list[int]) -> float:
    return float(costs[tour, np.roll(tour, -1)].sum())


def shortest(costs: Any) -> float:
    return min(length(costs, [0, *rest]) for rest in itertools.permutations(range(1, len(costs))))


def test_points_in_any_container() -> None:
    points = scatter(7)
    for given in [points, points.tolist(), list(points), zip(*points.T, strict=True), {"x": points[:, 0], "y": points[:, 1]}]:
        result = nocross.solve(given)
        assert result.status == "optimal"
        assert result.length == pytest.approx(shortest(distances(points)))
        assert result.length == pytest.approx(length(distances(points), result.tour))
        assert result.points == points.tolist()


def test_costs_keep_their_direction_and_missing_ways() -> None:
    costs = np.random.default_rng(2).integers(1, 100, (7, 7)).astype(float)
    costs[0, 1:4] = math.inf
    result = nocross.solve(costs=costs)
    assert result.asymmetric
    assert result.length == length(costs, result.tour) == shortest(costs)
    assert nocross.solve(costs=[[0, 2], [3, 0]]).length == 5
    assert nocross.solve(costs=[[0, None], [3, 0]]).status == "infeasible"


def test_nodes_count_from_zero() -> None:
    assert nocross.solve(SQUARE, start=np.int64(2)).tour[0] == 2
    assert nocross.solve(SQUARE, path=(3, 0)).tour == [3, 1, 2, 0]
    assert nocross.solve(SQUARE, path=(None, 1)).tour[-1] == 1
    assert nocross.solve(SQUARE, require=[(0, 1)], forbid=np.array([[0, 3]])).tour == [0, 1, 3, 2]
    assert nocross.solve(SQUARE, before=(3, 2)).tour == [0, 3, 1, 2]
    best = nocross.solve(scatter(60))
    assert nocross.solve(scatter(60), initial_tour=best.tour, work_limit=1).tour == best.tour


def test_options_are_the_flags(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    nocross.solve(SQUARE)  # from the old folder
    monkeypatch.chdir(tmp_path)
    result = nocross.solve(
        CAPITALS, path=("Lisbon", "Moscow"), tour="a.gpx", stats=True, time_limit=datetime.timedelta(minutes=1), gap=None
    )
    assert result.names is not None
    assert (result.names[0], result.names[-1], result.closed) == ("Lisbon", "Moscow", False)
    assert sum(part["work"] for part in result.components) == result.work
    assert (tmp_path / "a.gpx").exists()
    assert nocross.solve(SQUARE, metric="manhattan", node_limit=1e6, time_limit=1e-5).metric == "MANHATTAN"
    shops: dict[str, list[object]] = {"x": [0, 9, 1, 0], "y": [0, 9, 0, 1], "kind": ["home", "bread", "bread", "milk"]}
    assert sorted(nocross.solve(shops, set_column="kind").tour) == [0, 2, 3]


def test_a_day_with_prizes_and_travel_times() -> None:
    stops: dict[str, list[object]] = {"x": [0, 1, 50, 0], "y": [0, 0, 50, 1], "prize": [None, 5, 5, 5]}
    minutes = [[0, 1, 70, 2], [2, 0, 70, 1], [70, 70, 0, 70], [1, 2, 70, 0]]
    result = nocross.solve(stops, prize_column="prize", budget=10, travel=minutes)
    assert (result.tour, result.skipped, result.prize, result.length) == ([0, 1, 3], [2], 10, 3)
    assert len(result.plot(Figure().add_subplot()).lines[0].get_path()) == 4


def test_routes_count_from_zero() -> None:
    stops = {"x": [0, 3, -3, 4], "y": [0, 0, 0, 0], "load": [0, 1, 2, 1]}
    result = nocross.solve(stops, vehicles=2, capacity=2, demand_column="load")
    assert sorted(map(sorted, result.routes)) == [[0, 1, 3], [0, 2]]
    assert len(result.plot(Figure().add_subplot()).lines) == 2


def test_an_array_takes_demands() -> None:
    points = [(0, 0), (3, 0), (-3, 0), (4, 0)]
    assert sorted(nocross.solve(points, demands=[0, 1, 2, 1], capacity=2).loads) == [2, 2]
    with pytest.raises(nocross.InputError, match="3 demands for 4 nodes"):
        nocross.solve(points, demands=[0, 1, 2], capacity=2)
    with pytest.raises(nocross.InputError, match="demands need a capacity"):
        nocross.solve(points, demands=[0, 1, 2, 1])


@pytest.mark.parametrize(
    ("points", "options", "cause"),
    [
        (None, {}, "either points or costs="),
        ([], {}, "at least one node"),
        ([1, 2, 3], {}, "rows of numbers"),
        (["12", "34"], {}, "'12' is text"),
        (np.zeros((2, 5, 2)), {}, "two dimensions"),
        (np.zeros((5, 3)), {}, "has 3 numbers, and needs 2"),
        ([(0, 0), (1, math.nan)], {}, "points[1][1] is nan"),
        (None, {"costs": [[0, 1], [1]]}, "row 2 of 2 has 1 numbers"),
        (None, {"costs": [[0, -1], [1, 0]]}, "negative"),
        ({"x": [1, 2], "y": [1]}, {}, "differ in length"),
        ("absent.csv", {}, "absent.csv"),
        (SQUARE, {"time_limt": 1}, 'unknown option "time-limt"'),
        (SQUARE, {"time_limit": math.nan}, "time-limit"),
        (SQUARE, {"bound": "best"}, "unknown bound"),
        (SQUARE, {"start": -1}, "an index from 0"),
        (SQUARE, {"require": [0, 1, 2]}, "pairs of nodes"),
        (SQUARE, {"initial_tour": [0, 1, 1, 2]}, "twice"),
        (SQUARE, {"selector": "all"}, "select="),
    ],
)
def test_bad_input_names_its_cause(points: Any, options: dict[str, Any], cause: str) -> None:
    with pytest.raises(nocross.InputError, match=re.escape(cause)):
        nocross.solve(points, **options)
    assert nocross.solve(SQUARE).length == 14


def test_doubts_are_warnings() -> None:
    with pytest.warns(nocross.NocrossWarning, match="--metric"):
        nocross.solve(CAPITALS, metric="manhattan")


def test_a_result_prints_plots_and_pickles() -> None:
    result = pickle.loads(pickle.dumps(nocross.solve(SQUARE)))
    assert str(result) == "optimal: 4 nodes, length 14\n0 2 1 3"
    assert result.plot(Figure().add_subplot()).lines[0].get_xydata().tolist() == [[0, 0], [3, 0], [3, 4], [0, 4], [0, 0]]
    path = nocross.solve(CAPITALS, path=":")
    assert len(path.plot(Figure().add_subplot()).lines[0].get_path()) == path.nodes
    with pytest.raises(ValueError, match="needs coordinates"):
        nocross.solve(costs=[[0]]).plot()


def test_many_come_back_in_order() -> None:
    batch = scatter(9, 6)
    want = [pytest.approx(shortest(distances(points))) for points in batch]
    assert [result.length for result in nocross.solve_many(batch, workers=3)] == want
    assert [result.length for result in nocross.solve_many(costs=map(distances, batch))] == want


def test_a_bad_instance_ends_the_endless_ones() -> None:
    with pytest.raises(nocross.InputError, match="instance 1: "):
        nocross.solve_many([scatter(3000), [(1, 2, 3)], scatter(3000)], workers=2)


@pytest.mark.parametrize("save", [np.savez, np.savez_compressed])
def test_files_as_numpy_writes_them(tmp_path: Path, save: Any) -> None:
    batch = scatter(3, 6) * 100
    for array in [batch, np.asfortranarray(batch), batch.astype(">f4"), batch.astype(np.int16)]:
        np.save(tmp_path / "a.npy", array)
        save(tmp_path / "b.npz", tours=np.zeros((3, 6)), locs=array)
        printed = nocross.run("solve", tmp_path / "a.npy", tmp_path / "b.npz")
        lengths = [float(found) for found in re.findall(r"length ([\d.]+)", printed)]
        assert lengths == 2 * [pytest.approx(shortest(distances(points.astype(float))), abs=1e-2) for points in array]
    np.save(tmp_path / "c.npy", np.array([batch[0], batch[1, :4]], dtype=object))
    (tmp_path / "d.pkl").write_bytes(pickle.dumps(batch))
    for name in ["c.npy", "d.pkl"]:
        with pytest.raises(nocross.InputError, match="pickle"):
            nocross.solve(tmp_path / name)

import datetime
import itertools
import math
from pathlib import Path
from typing import Any

import numpy as np
import pytest

import nocross

EXAMPLES = Path(__file__).parents[2] / "examples"


def best_total(minutes: list[list[int]], opens: list[int], closes: list[int], prizes: list[int]) -> float:
    """The least length and prizes forgone, over every tour that is on time with five minutes at each stop."""
    best, others = math.inf, range(1, len(minutes))
    for visits in itertools.chain.from_iterable(itertools.permutations(others, k) for k in range(len(minutes))):
        now, length, late = opens[0], 0, False
        for a, b in itertools.pairwise([0, *visits, 0]):
            now, length = max(now + minutes[a][b] + (5 if a else 0), opens[b]), length + minutes[a][b]
            late = late or now > closes[b]
        if not late:
            best = min(best, length + sum(prizes[v] for v in others if v not in visits))
    return best


def as_time(minutes: int) -> datetime.time:
    return datetime.time(*divmod(minutes, 60))


def as_datetime(minutes: int) -> datetime.datetime:
    return datetime.datetime.combine(datetime.date(2026, 3, 14), as_time(minutes))


@pytest.mark.parametrize(("seed", "written"), list(enumerate([int, as_time, as_datetime] * 3)))
def test_windows_and_prizes_agree_with_enumeration(seed: int, written: Any) -> None:
    random, n = np.random.default_rng(seed), 7
    minutes = (random.integers(5, 30, (n, n)) * (1 - np.eye(n, dtype=int))).tolist()
    opens = [480, *random.integers(480, 560, n - 1).tolist()]
    closes, prizes = [620, *(x + 25 for x in opens[1:])], random.integers(10, 40, n).tolist()
    stops: dict[str, list[Any]] = {
        "name": list("ABCDEFG"),
        "opens": [written(x) for x in opens],
        "closes": [written(x) for x in closes],
        "service": [None, *[datetime.timedelta(minutes=5)] * (n - 1)],
        "prize": [None, *prizes[1:]],
    }
    result = nocross.solve(
        stops, travel=minutes, open_column="opens", close_column="closes", service_column="service", prize_column="prize"
    )
    assert (result.status, result.total) == ("optimal", best_total(minutes, opens, closes, prizes))
    assert sorted(result.tour + result.skipped) == list(range(n))
    assert all(arrival <= closes[v] for v, arrival in zip(result.tour, result.arrivals, strict=True))


def test_a_day_from_files_within_a_duration() -> None:
    day: dict[str, Any] = {"travel": EXAMPLES / "day-minutes.csv", "open_column": "opens", "close_column": "closes"}
    result = nocross.solve(EXAMPLES / "day.csv", **day, service_column="service", max_duration=datetime.timedelta(hours=5))
    assert (result.length, result.clock[0]) == (91, "07:30:00")


def test_a_conflict_counts_from_zero() -> None:
    stops: dict[str, list[Any]] = {"x": [0, 1, 30, -30], "y": [0, 1, 0, 0], "by": [None, None, 40, 40]}
    result = nocross.solve(stops, close_column="by")
    assert (result.status, result.conflict) == ("infeasible", [2, 3])

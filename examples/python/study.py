"""A whole study: invent features, train scikit-learn on them, solve with it, and measure the gain.

    python examples/python/study.py [NODES [INSTANCES]]

It needs numpy, pyarrow and scikit-learn.
"""

import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike, NDArray
from sklearn.tree import DecisionTreeClassifier

import nocross

NODES = int(sys.argv[1]) if len(sys.argv) > 1 else 20
INSTANCES = int(sys.argv[2]) if len(sys.argv) > 2 else 60


def own_features(points: ArrayLike, a: ArrayLike, b: ArrayLike) -> NDArray[np.intp]:
    """For each pair: how many nodes are nearer to a than b is, to b than a is, and to both."""
    xy, a, b = np.asarray(points), np.asarray(a), np.asarray(b)
    distances = np.linalg.norm(xy[:, None] - xy, axis=2)
    near_a, near_b = distances[a] < distances[a, b, None], distances[b] < distances[a, b, None]
    return np.column_stack([near_a.sum(1), near_b.sum(1), (near_a & near_b).sum(1)])


def train(folder: Path) -> DecisionTreeClassifier:
    paths = nocross.generate(folder / "training", class_="uniform", nodes=NODES, count=INSTANCES, seed=1)
    nocross.label(paths, folder / "dataset", preset="paper", node_limit=20_000)
    rows = nocross.open_dataset(folder / "dataset")
    names, a, b, useful = (rows[column].to_numpy() for column in ("instance", "a", "b", "useful"))
    inputs, labels = [], []
    for path in paths:
        its = names == path.stem
        inputs.append(own_features(nocross.read_points(path), a[its], b[its]))
        labels.append(useful[its])
    return DecisionTreeClassifier(max_depth=4, random_state=0).fit(np.concatenate(inputs), np.concatenate(labels))


def measure(points: list[list[float]], selector: nocross.Selector | None = None, select: str | None = None) -> list[float]:
    """Return the solver's counted work, and the time by the clock, which includes Python's."""
    start = time.perf_counter()
    result = nocross.solve(points, preset="paper", selector=selector, select=select)
    return [result.work, time.perf_counter() - start]


def gain(ratios: NDArray[np.float64]) -> str:
    """The geometric mean, with a 95% bootstrap interval over the instances."""
    logs = np.log(ratios)
    means = np.random.default_rng(0).choice(logs, (2000, len(logs))).mean(1)
    low, high = np.exp(np.percentile(means, [2.5, 97.5]))
    return f"{np.exp(logs.mean()):.2f} ({low:.2f} to {high:.2f})"


with tempfile.TemporaryDirectory() as scratch:
    model = train(Path(scratch))
    fresh = nocross.generate(Path(scratch, "fresh"), class_="uniform", nodes=NODES, count=INSTANCES, seed=2)
    tests = [nocross.read_points(path) for path in fresh]


def choose(offer: nocross.Offer) -> NDArray[np.intp]:
    a, b = np.transpose(offer.candidates)
    return np.flatnonzero(model.predict(own_features(np.asarray(offer.points), a, b)))


runs = np.array([[measure(points, choose), measure(points, select="all"), measure(points, select="none")] for points in tests])
for column, control in enumerate(["all", "none"], 1):
    work, seconds = (runs[:, column] / runs[:, 0]).T
    print(f"gain over {control}: {gain(work)} by work, {gain(seconds)} by the clock")

"""Measure what heat-maps save at 500 points. They are made from the optimal tours, in place of a network's.

    python examples/python/heatmap.py [INSTANCES]

It needs numpy.
"""

import sys

import numpy as np

import nocross

NODES, INSTANCES = 500, int(sys.argv[1]) if len(sys.argv) > 1 else 100

rng = np.random.default_rng(2)
gains: dict[str, list[float]] = {"a tenth wrong": [], "random": []}
for points in rng.random((INSTANCES, NODES, 2)):
    plain = nocross.solve(points)
    a, b = np.array(plain.tour), np.roll(plain.tour, -1)
    # A wrong edge goes to one of the eight nearest other nodes, as a network's would.
    distances = np.linalg.norm(points[:, None] - points, axis=2)
    distances[a, a] = distances[a, b] = distances[b, a] = np.inf
    wrong = rng.choice(NODES, NODES // 10, replace=False)
    b[wrong] = distances.argsort()[a[wrong], rng.integers(8, size=len(wrong))]
    good = np.zeros((NODES, NODES))
    good[a, b] = 1
    for logs, scores in zip(gains.values(), [good, rng.random((NODES, NODES))], strict=True):
        guided = nocross.solve(points, edge_scores=scores)
        assert np.isclose(guided.length or 0, plain.length or 0)
        logs.append(np.log(guided.work / plain.work))

for name, logs in gains.items():
    low, mean, high = np.exp(np.mean(logs) + np.array([-1.96, 0, 1.96]) * np.std(logs) / np.sqrt(len(logs)))
    print(f"{name}: {mean:.2f} ({low:.2f} to {high:.2f}) times the work")

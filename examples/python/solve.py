"""Solve points, a matrix of costs and a batch. It needs only the package nocross."""

import random

import nocross

print(nocross.solve([(0, 0), (3, 4), (3, 0), (0, 4)]))

minutes: list[list[float | None]] = [
    [0, 12, 30, 21],
    [15, 0, 25, None],  # no way through
    [28, 20, 0, 9],
    [18, 17, 14, 0],
]
result = nocross.solve(costs=minutes, path=(0, None))
print(result.status, result.length, result.tour)

batch = [[(random.random(), random.random()) for _ in range(50)] for _ in range(20)]
results = nocross.solve_many(batch, time_limit=10)
print(sum(result.status == "optimal" for result in results), "of", len(results), "proved")

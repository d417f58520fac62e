"""Solve from Python: send nocross the stops on standard input, and read its JSON.

It needs nocross on the PATH, and nothing beyond Python's own library.
"""

import json
import subprocess


def run(text, *flags):
    """Return a result for each instance in the text. Its "tour" counts from 1."""
    done = subprocess.run(["nocross", "solve", "-", "--json", *flags], input=text, stdout=subprocess.PIPE, encoding="utf-8")
    if not done.stdout:  # nocross has said why on standard error
        raise RuntimeError(f"nocross failed with exit status {done.returncode}")
    return [json.loads(line) for line in done.stdout.rstrip("\n").split("\n")]


def solve_matrix(costs, *flags):
    """Solve costs[a][b], the way from a to b. None or infinity is no way through."""
    return run("\n".join(",".join(map(str, row)) for row in costs), "--costs", "matrix", *flags)[0]


def solve_points(instances, *flags):
    """Solve lists of (x, y), on all cores."""
    return run("\n".join(" ".join(f"{x} {y}" for x, y in points) + " output" for points in instances), *flags)


if __name__ == "__main__":
    minutes = [
        [0, 12, 30, 21],
        [15, 0, 25, None],
        [28, 20, 0, 9],
        [18, 17, 14, 0],
    ]
    result = solve_matrix(minutes, "--path", "1:")
    print(result["status"], result["length"], result["tour"])

    for result in solve_points([[(0, 0), (3, 4), (3, 0), (0, 4)], [(0, 0), (6, 0), (6, 8)]]):
        print(result["status"], result["length"], result["tour"])

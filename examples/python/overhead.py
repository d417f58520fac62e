"""Compare the CPU time of a loop in Python with that of one batch of the command, on POSIX."""

import os
import random
import tempfile
from pathlib import Path

import nocross


def cpu() -> float:
    """The seconds of this process, and of those that it has waited for."""
    nocross.close()
    return sum(os.times()[:4])


random.seed(1)
batch = loop = 0.0
with tempfile.TemporaryDirectory() as folder:
    # The two take turns, so that a slow minute of the machine weighs on both.
    for _ in range(10):
        instances = [[(random.random(), random.random()) for _ in range(100)] for _ in range(100)]
        lines = Path(folder, "lines.txt")
        lines.write_text("".join(" ".join(f"{x} {y}" for x, y in points) + "\n" for points in instances))
        start = cpu()
        nocross.run("solve", lines, "--json")
        between = cpu()
        for points in instances:
            nocross.solve(points)
        batch, loop = batch + between - start, loop + cpu() - between
print(f"batch {batch:.2f} s, loop {loop:.2f} s: {loop / batch:.2f} times")

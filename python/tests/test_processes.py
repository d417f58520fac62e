import os
import signal
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

import pytest

import nocross
from nocross import _pipe

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="looks for processes in /proc")

Python = Callable[..., "subprocess.Popen[str]"]

# A program that tells the solver's process, and that can say when a solve is under way.
PROGRAM = """
import multiprocessing, os, random, threading, time, nocross
from nocross import _pipe
square, endless = [(0, 0), (3, 4), (3, 0), (0, 4)], [(random.random(), random.random()) for _ in range(3000)]
def tell(): print(*(pipe._process.pid for pipe in _pipe._pool.all), flush=True)
def soon(): threading.Timer(0.3, tell).start()
nocross.solve(square)
"""


def told(program: "subprocess.Popen[str]") -> list[int]:
    assert program.stdout is not None
    pids = [int(pid) for pid in program.stdout.readline().split()]
    assert pids
    return pids


def running(pid: int) -> bool:
    try:
        return ") Z " not in Path(f"/proc/{pid}/stat").read_text()
    except OSError:
        return False


def wait_for_end(pids: list[int]) -> None:
    deadline = time.monotonic() + 30
    while any(map(running, pids)):
        assert time.monotonic() < deadline
        time.sleep(0.01)


def test_ctrl_c_gives_the_best_tour(python: Python) -> None:
    code = """
try:
    soon(); nocross.solve(endless)
except nocross.Interrupted as stop:
    print(stop.result.stop, len(stop.result.tour), nocross.solve(square).length)
"""
    with python("-c", PROGRAM + code) as program:
        pids = told(program)
        os.killpg(program.pid, signal.SIGINT)  # as a terminal does
        assert program.communicate(timeout=30)[0] == "interrupted 3000 14\n"
    wait_for_end(pids)


def test_ctrl_c_ends_a_batch(python: Python) -> None:
    code = """
try:
    soon(); nocross.solve_many([endless] * 9, workers=2)
except KeyboardInterrupt:
    print(len(_pipe._pool.all))
"""
    with python("-c", PROGRAM + code) as program:
        pids = told(program)
        os.killpg(program.pid, signal.SIGINT)
        assert program.communicate(timeout=30)[0] == "0\n"
    wait_for_end(pids)


def test_the_solver_dies_with_python_though_a_forked_child_lives(python: Python) -> None:
    code = """
if os.fork() == 0:
    time.sleep(60); os._exit(0)
soon(); nocross.solve(endless)
"""
    with python("-c", PROGRAM + code) as program:
        try:
            pids = told(program)
            program.kill()
            wait_for_end(pids)
        finally:
            os.killpg(program.pid, signal.SIGKILL)


def test_forked_workers_have_solvers_of_their_own(python: Python) -> None:
    code = """
def work(size):
    return nocross.solve([(size * x, size * y) for x, y in square]), [pipe._process.pid for pipe in _pipe._pool.all]
with multiprocessing.get_context("fork").Pool(2) as pool:
    results, pids = zip(*pool.map(work, range(1, 21), chunksize=1))
assert [result.length for result in results] == [14 * size for size in range(1, 21)]
assert work(1)[1] not in pids
print(*sum(pids, work(1)[1]))
"""
    with python("-c", PROGRAM + code) as program:
        wait_for_end(told(program))
    assert program.returncode == 0


def test_a_process_is_kept_and_replaced() -> None:
    nocross.close()
    nocross.solve([(0, 0)])
    (first,) = _pipe._pool.all
    nocross.solve([(0, 0)])
    assert _pipe._pool.all == {first}
    first.kill()
    assert nocross.solve([(0, 0)]).tour == [0]
    assert first not in _pipe._pool.all

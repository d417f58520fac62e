"""Processes of `nocross pipe`. Each serves one call at a time, and is kept for the next."""

import atexit
import contextlib
import io
import json
import os
import shutil
import subprocess
import sys
import threading
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ._errors import Error, InputError

Message = dict[str, Any]


def executable() -> str:
    """The command that the wheel brought, or in a clone the one on the PATH."""
    bundled = Path(__file__).parent / "bin" / ("nocross.exe" if os.name == "nt" else "nocross")
    found = str(bundled) if bundled.exists() else shutil.which("nocross")
    if found is None:
        raise Error("the command nocross is neither in this package nor on the PATH: install the package with pip")
    return found


class Pipe:
    """One process. It ends as soon as its input closes, and so cannot outlive this one."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._writing = threading.Lock()  # another thread may cancel
        # In a group of its own it is spared the terminal's Ctrl-C, which is this process's to pass on.
        self._process = subprocess.Popen(
            [executable(), "pipe", "--attached"],
            bufsize=0,  # so that a forked child has no half-written line to flush
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            cwd=folder,
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        assert isinstance(self._process.stdin, io.FileIO)
        assert isinstance(self._process.stdout, io.FileIO)
        self._requests, self._answers = self._process.stdin, io.BufferedReader(self._process.stdout, 1 << 16)
        self.answered = True  # the last line read was a request's answer

    def send(self, message: Message) -> None:
        line = memoryview((json.dumps(message, separators=(",", ":"), allow_nan=False) + "\n").encode())
        self.answered = False
        with self._writing, contextlib.suppress(OSError):  # receive() says what became of the process
            while line:
                line = line[self._requests.write(line) :]

    def receive(self) -> Message:
        """Return the next line, or raise the error that it holds."""
        line = self._answers.readline()
        if not line.endswith(b"\n"):
            raise Error(f"the solver's process ended with status {self._process.wait()}")
        message: Message = json.loads(line)
        self.answered = "status" in message or "nodes" in message
        if message.get("status") == "error":
            raise (InputError if message["cause"] == "input" else Error)(message["error"])
        return message

    def hang_up(self) -> None:
        """Cancel the solve, whose answer can still be received. The process then ends."""
        with self._writing:
            self._requests.close()

    def usable(self) -> bool:
        return self.answered and not self._requests.closed and self._process.poll() is None

    def kill(self) -> None:
        self._process.kill()
        self._process.wait()

    def close(self) -> None:
        self.kill()
        self._requests.close()
        self._answers.close()

    def disown(self) -> None:
        """Let go of a parent's process after a fork. The locks, the reader's too, may be held for ever."""
        self._requests.close()
        self._answers.raw.close()
        self._process.returncode = 0  # it is not this process's to wait for


class _Pool:
    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.idle: list[Pipe] = []
        self.all: set[Pipe] = set()

    def take(self) -> Pipe:
        folder = Path.cwd()  # relative paths are the caller's
        with self.lock:
            while self.idle:
                pipe = self.idle.pop()
                if pipe.folder == folder and pipe.usable():
                    return pipe
                self._drop(pipe)
            pipe = Pipe(folder)
            self.all.add(pipe)
            return pipe

    def give_back(self, pipe: Pipe) -> None:
        with self.lock:
            if pipe.usable():
                self.idle.append(pipe)
            else:
                self._drop(pipe)

    def _drop(self, pipe: Pipe) -> None:
        self.all.discard(pipe)
        pipe.close()

    def close_idle(self) -> None:
        with self.lock:
            while self.idle:
                self._drop(self.idle.pop())

    def start_afresh(self) -> None:
        """In a forked child, which would otherwise share its parent's conversations and keep them open."""
        for pipe in self.all:
            pipe.disown()
        self.lock, self.idle, self.all = threading.Lock(), [], set()


_pool = _Pool()
atexit.register(_pool.close_idle)
if sys.platform != "win32":
    # Holding the lock keeps a fork from catching a process that is half started.
    os.register_at_fork(
        before=lambda: _pool.lock.acquire(),
        after_in_parent=lambda: _pool.lock.release(),
        after_in_child=_pool.start_afresh,
    )


@contextlib.contextmanager
def borrow() -> Iterator[Pipe]:
    """Lend a process. One that is given back in mid-conversation is ended."""
    pipe = _pool.take()
    try:
        yield pipe
    finally:
        _pool.give_back(pipe)


def close() -> None:
    """End the solver's idle processes now, and not at exit. A later call starts another."""
    _pool.close_idle()

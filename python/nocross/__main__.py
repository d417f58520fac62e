"""The command nocross, as pip installs it."""

import os
import signal
import subprocess
import sys

from ._pipe import executable


def main() -> None:
    command = [executable(), *sys.argv[1:]]
    if os.name == "posix":
        os.execv(command[0], command)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the command gets Ctrl-C too, and has a tour to report
    sys.exit(subprocess.call(command))


if __name__ == "__main__":
    main()

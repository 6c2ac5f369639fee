"""A small program that clears up after a private Ray, even if its owner was killed.

Without it, Ray's agents stay for a minute after a SIGKILL, and its folder stays for good. It is
given that folder, reads a line of process ids, and acts when its input gives another line or ends.
"""

import shutil
import sys
from contextlib import suppress

import psutil


def main(folder: str) -> None:
    """Wait for the owner, then end the processes that it named and remove `folder`."""
    processes = []
    for word in sys.stdin.readline().split():
        with suppress(psutil.Error):
            processes.append(psutil.Process(int(word)))  # which is safe from a reused id
    sys.stdin.readline()
    for process in processes:
        with suppress(psutil.Error):
            process.kill()
    shutil.rmtree(folder, ignore_errors=True)


if __name__ == "__main__":
    main(sys.argv[1])

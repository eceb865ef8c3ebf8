"""Starts a program so that all that it starts in turn can be ended."""

import ctypes
import os
import signal
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

_PR_SET_CHILD_SUBREAPER = 36


def python_name() -> str:
    """On Windows, `python3` only opens the Microsoft Store."""
    return "py" if sys.platform == "win32" else "python3"


@contextmanager
def started(command: Sequence[str], *streams: IO[bytes]) -> Iterator[subprocess.Popen[bytes]]:
    """`streams` are its standard input, output and error. It ends with the block."""
    given, out, err = streams
    with _adopting():
        process = subprocess.Popen(
            command, stdin=given, stdout=out, stderr=err, start_new_session=True
        )
        try:
            yield process
        finally:
            if sys.platform != "win32":
                with suppress(ProcessLookupError, PermissionError):
                    os.killpg(process.pid, signal.SIGKILL)
            elif process.poll() is None:
                whole_tree = ["taskkill", "/F", "/T", "/PID", str(process.pid)]
                subprocess.run(whole_tree, capture_output=True)
            process.wait()


@contextmanager
def _adopting() -> Iterator[None]:
    """A process may leave its group, as `timeout` does. Linux then hands it to us, to be ended."""
    if sys.platform != "linux":
        yield
        return
    prctl, others = ctypes.CDLL(None).prctl, _children()
    prctl(_PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
    try:
        yield
    finally:
        while orphans := _children() - others:  # each one's children come to us in turn
            for pid in orphans:
                others.add(pid)
                with suppress(ProcessLookupError, PermissionError, ChildProcessError):
                    os.kill(pid, signal.SIGKILL)
                    os.waitpid(pid, 0)
        prctl(_PR_SET_CHILD_SUBREAPER, 0, 0, 0, 0)


def _children() -> set[int]:
    """Those of the main thread, which is the one that adopts."""
    try:
        return set(map(int, Path(f"/proc/self/task/{os.getpid()}/children").read_text().split()))
    except OSError:
        return set()

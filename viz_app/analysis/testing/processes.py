"""Starts a program so that all that it starts in turn can be timed and ended."""

import os
import signal
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import IO

_PR_SET_CHILD_SUBREAPER = 36
_ENDING = 5  # seconds to wait for a program that was told to end


@dataclass
class Running:
    process: subprocess.Popen[bytes]
    seconds: float | None = None
    """The processor time that it and its children took, once it has ended, if the system tells."""


def python_name() -> str:
    """On Windows, `python3` only opens the Microsoft Store."""
    return "py" if sys.platform == "win32" else "python3"


@contextmanager
def started(command: Sequence[str], *streams: IO[bytes]) -> Iterator[Running]:
    """`streams` are its standard input, output and error. It ends with the block."""
    with (_on_windows if sys.platform == "win32" else _on_posix)(command, *streams) as running:
        yield running


@contextmanager
def _on_posix(command: Sequence[str], *streams: IO[bytes]) -> Iterator[Running]:
    given, out, err = streams
    before = _children_seconds()
    with _adopting():
        process = subprocess.Popen(
            command, stdin=given, stdout=out, stderr=err, start_new_session=True
        )
        try:
            yield (running := Running(process))
        finally:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()
    running.seconds = _children_seconds() - before


def _children_seconds() -> float:
    import resource  # which Windows and WebAssembly lack

    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


@contextmanager
def _on_windows(command: Sequence[str], *streams: IO[bytes]) -> Iterator[Running]:
    from .windows import Job

    given, out, err = streams
    # Python would write to a file in the system's code page, which has no φ.
    environment = {"PYTHONIOENCODING": "utf-8", **os.environ}
    process = subprocess.Popen(command, stdin=given, stdout=out, stderr=err, env=environment)
    job, running = Job(process.pid), Running(process)
    try:
        yield running
    finally:
        if process.poll() is None:
            with suppress(OSError, subprocess.TimeoutExpired):
                whole_tree = ["taskkill", "/F", "/T", "/PID", str(process.pid)]
                quiet = subprocess.DEVNULL
                subprocess.run(whole_tree, stdout=quiet, stderr=quiet, timeout=_ENDING)
            with suppress(OSError, subprocess.TimeoutExpired):
                process.kill()
                process.wait(_ENDING)
        running.seconds = job.end()


def memory(pid: int) -> int:
    """The bytes that a process and its descendants hold, or 0 where the system does not tell."""
    try:
        pages = int(Path(f"/proc/{pid}/statm").read_text().split()[1])
    except (OSError, IndexError, ValueError):
        return 0
    return pages * os.sysconf("SC_PAGE_SIZE") + sum(map(memory, _children(pid)))


@contextmanager
def _adopting() -> Iterator[None]:
    """A process may leave its group, as `timeout` does. Linux then hands it to us, to be ended."""
    if sys.platform != "linux":
        yield
        return
    import ctypes

    prctl, others = ctypes.CDLL(None).prctl, _children(os.getpid())
    prctl(_PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
    try:
        yield
    finally:
        while orphans := _children(os.getpid()) - others:  # each one's children come to us in turn
            for pid in orphans:
                others.add(pid)
                with suppress(ProcessLookupError, PermissionError, ChildProcessError):
                    os.kill(pid, signal.SIGKILL)
                    os.waitpid(pid, 0)
        prctl(_PR_SET_CHILD_SUBREAPER, 0, 0, 0, 0)


def _children(pid: int) -> set[int]:
    """Those of the main thread, which is the one that adopts."""
    try:
        return set(map(int, Path(f"/proc/{pid}/task/{pid}/children").read_text().split()))
    except OSError:
        return set()

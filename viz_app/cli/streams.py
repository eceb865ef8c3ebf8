"""Standard output and error, which may be closed, full, or a pipe that nobody reads any more."""

import errno
import io
import os
import sys
from contextlib import suppress
from pathlib import Path
from typing import TextIO


class _Closed(io.StringIO):
    def write(self, text: str) -> int:
        raise OSError(errno.EBADF, "It is closed")


def prepare() -> None:
    """Python leaves a closed stream None, and `print` then goes silent, or to the other stream."""
    sys.stdout = sys.stdout or _Closed()
    sys.stderr = sys.stderr or Path(os.devnull).open("w")  # noqa: SIM115
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a Windows pipe would not take φ or Δ
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")


def abandon(stream: TextIO) -> None:
    """Or else Python would try to write the rest on exit, complain, and change the status."""
    try:
        stream.flush()
    except OSError:
        with suppress(OSError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def is_closed_pipe(error: OSError) -> bool:
    on_windows = sys.platform == "win32" and error.errno == errno.EINVAL and not error.filename
    return isinstance(error, BrokenPipeError) or on_windows


def reason(error: OSError) -> str:
    why = (error.strerror or str(error)).lower().rstrip(".")
    if error.filename:
        return f"'{error.filename}': {why}."
    return f"Cannot write the output: {why}."

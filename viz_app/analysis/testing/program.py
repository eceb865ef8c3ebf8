"""Runs a program under test once, within limits, and says what became of it."""

import os
import signal
import subprocess
import sys
import time
import traceback
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from tempfile import TemporaryFile
from typing import IO, NamedTuple

from scc_route import InputError, Instance, check
from scc_route.numbers import Number, exact

from ..protocol import Answer, input_text, read_answer
from .cases import pairs

_MOST_OUTPUT, _MOST_ERRORS = 4 << 20, 64 << 20  # bytes
_TAIL_BYTES, _TAIL_LINES = 2000, 10


class Outcome(NamedTuple):
    instance: Instance
    reason: str = ""
    """Why it fails, or nothing if it passes."""
    answer: Answer | None = None
    output: bytes = b""
    errors: str = ""
    """The end of its standard error."""
    timed_out: bool = False


Program = Callable[[Instance, float], Outcome]
"""Runs on an instance for at most so many seconds."""
Function = Callable[[list[Number], list[tuple[int, int]]], Iterable[object]]


def _judged(outcome: Outcome, read: Callable[[], Answer]) -> Outcome:
    try:
        answer = read()
        violations = check(outcome.instance, answer.flow)
    except InputError as error:
        return outcome._replace(reason=f"Its output is not a flow. {error}")
    reason = f"Its flow is not valid. {violations[0].message}" if violations else ""
    return outcome._replace(reason=reason, answer=answer)


def from_function(function: Function) -> Program:
    """It runs in this process, so nothing limits its time."""

    def run(instance: Instance, seconds: float) -> Outcome:
        try:
            flow = list(function(list(instance.b), pairs(instance)))
        except Exception as error:
            errors = _last_lines(traceback.format_exc())
            return Outcome(instance, f"It raised {type(error).__name__}.", errors=errors)
        return _judged(Outcome(instance), lambda: Answer(tuple(exact(x, "A flow") for x in flow)))

    return run


def from_command(command: Sequence[str]) -> Program:
    def run(instance: Instance, seconds: float) -> Outcome:
        # Files, unlike pipes, never block, whatever the program or its children do with them.
        with TemporaryFile() as given, TemporaryFile() as out, TemporaryFile() as err:
            given.write(input_text(instance).encode())
            given.seek(0)
            try:
                process = subprocess.Popen(
                    command, stdin=given, stdout=out, stderr=err, start_new_session=True
                )
            except OSError as error:
                raise InputError(_cannot_start(command[0], error)) from None
            try:
                reason = _watch(process, out, err, seconds)
                timed_out = process.returncode is None and "did not finish" in reason
            finally:
                _end(process)
            err.seek(max(0, _size(err) - _TAIL_BYTES))
            errors = _last_lines(err.read(_TAIL_BYTES).decode(errors="replace"))
            out.seek(0)
            output = b"" if reason else out.read(_MOST_OUTPUT)
        outcome = Outcome(instance, reason, None, output, errors, timed_out)
        return outcome if reason else _judged(outcome, lambda: read_answer(output, instance))

    return run


def _cannot_start(name: str, error: OSError) -> str:
    hint = ""
    if name.endswith(".py"):
        hint = f" Try `-- python3 {name}`."
    elif os.path.isfile(name) and os.sep not in name:  # noqa: PTH113  (a Path would drop "./")
        hint = f" For the file in this folder, write .{os.sep}{name}."
    elif " " in name:
        hint = " Give the command after `--`, without quotes around it."
    return f"Cannot start '{name}': {error.strerror}.{hint}"


def _size(file: IO[bytes]) -> int:
    return os.fstat(file.fileno()).st_size


def _last_lines(text: str) -> str:
    return "\n".join(text.rstrip().splitlines()[-_TAIL_LINES:])


def _watch(process: subprocess.Popen[bytes], out: IO[bytes], err: IO[bytes], seconds: float) -> str:
    """Wait for the end or a limit. Returns the reason for failing, if that gives one."""
    due = time.monotonic() + seconds
    while True:
        with suppress(subprocess.TimeoutExpired):
            process.wait(0.01)
        for file, most, name in ((out, _MOST_OUTPUT, "output"), (err, _MOST_ERRORS, "error")):
            if _size(file) > most:
                return f"It printed without end: more than {most >> 20} MB to standard {name}."
        status = process.returncode
        if status is None and time.monotonic() > due:
            return f"It timed out: it did not finish in {seconds:g} s."
        if status is not None and status < 0:
            return f"It crashed: {signal.strsignal(-status)} (signal {-status})."
        if status is not None:
            return f"It crashed, or gave up, with exit status {status}." if status else ""


def _end(process: subprocess.Popen[bytes]) -> None:
    """End the program and all that it started."""
    if sys.platform == "win32":
        if process.poll() is None:
            subprocess.run(["taskkill", "/F", "/T", "/PID", str(process.pid)], capture_output=True)
    else:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
    process.wait()

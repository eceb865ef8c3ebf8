"""Runs a program under test once, within limits, and says what became of it."""

import os
import signal
import subprocess
import time
import traceback
from collections.abc import Callable, Iterable, Sequence
from contextlib import ExitStack, suppress
from tempfile import TemporaryFile
from typing import IO, NamedTuple

from scc_route import InputError, Instance, check
from scc_route.numbers import Number, exact

from ..protocol import IN_ORDER, Answer, input_text, read_answer
from .cases import pairs
from .processes import started

_MOST_OUTPUT, _MOST_ERRORS = 4 << 20, 64 << 20  # bytes
_TAIL_BYTES, _TAIL_LINES = 2000, 10
_TIMED_OUT = "It timed out"


class Outcome(NamedTuple):
    instance: Instance
    reason: str = ""
    """Why it fails, or nothing if it passes."""
    answer: Answer | None = None
    output: bytes = b""
    errors: str = ""
    """The end of its standard error."""
    timed_out: bool = False
    unreadable: bool = False

    @property
    def basic(self) -> bool:
        """Whether it fails before any step of the algorithm could matter."""
        return self.instance.n == 1 and not self.answer


Program = Callable[[Instance, float], Outcome]
"""Runs on an instance for at most so many seconds."""
Function = Callable[[list[Number], list[tuple[int, int]]], Iterable[object]]


def _judged(outcome: Outcome, read: Callable[[], Answer]) -> Outcome:
    try:
        answer = read()
        violations = check(outcome.instance, answer.flow)
    except InputError as error:
        return outcome._replace(reason=f"Its output is not a flow. {error}", unreadable=True)
    reason = f"Its flow is not valid. {violations[0].message}" if violations else ""
    return outcome._replace(reason=reason, answer=answer)


def from_function(function: Function) -> Program:
    """It runs in this process, so nothing limits its time."""

    def run(instance: Instance, seconds: float) -> Outcome:
        try:
            flow = list(function(list(instance.b), pairs(instance)))
        except Exception as error:
            errors = last_lines(traceback.format_exc())
            return Outcome(instance, f"It raised {type(error).__name__}.", errors=errors)
        return _judged(Outcome(instance), lambda: Answer(tuple(exact(x, "A flow") for x in flow)))

    return run


def from_command(command: Sequence[str]) -> Program:
    # `1 2 1` is three flows or one row. The program's way on other graphs decides.
    listing = False

    def run(instance: Instance, seconds: float) -> Outcome:
        nonlocal listing
        outcome = _run(command, instance, seconds)
        if outcome.reason:
            return outcome
        if instance.m and not outcome.output.strip():
            return outcome._replace(reason="It printed nothing.")
        outcome = _judged(outcome, lambda: read_answer(outcome.output, instance, listing=listing))
        if outcome.answer and instance.m % 3:
            listing = IN_ORDER in outcome.answer.notes
        return outcome

    return run


def _run(command: Sequence[str], instance: Instance, seconds: float) -> Outcome:
    # Files, unlike pipes, never block, whatever the program or its children do with them.
    with TemporaryFile() as given, TemporaryFile() as out, TemporaryFile() as err:
        given.write(input_text(instance).encode())
        given.seek(0)
        with ExitStack() as running:
            try:
                process = running.enter_context(started(command, given, out, err))
            except OSError as error:
                raise InputError(_cannot_start(command[0], error)) from None
            reason = _watch(process, out, err, seconds)
        err.seek(max(0, _size(err) - _TAIL_BYTES))
        errors = last_lines(err.read(_TAIL_BYTES).decode(errors="replace"))
        out.seek(0)
        timed_out = reason.startswith(_TIMED_OUT)
        return Outcome(instance, reason, None, out.read(_MOST_OUTPUT), errors, timed_out)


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


def last_lines(text: str) -> str:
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
            return f"{_TIMED_OUT}: it did not finish in {seconds:g} s."
        if status is not None and status < 0:
            return f"It crashed: {signal.strsignal(-status)} (signal {-status})."
        if status is not None:
            return f"It crashed, or gave up, with exit status {status}." if status else ""

"""Runs a program under test once, within limits, and says what became of it."""

import os
import re
import signal
import subprocess
import sys
import time
import traceback
from collections.abc import Callable, Iterable, Sequence
from contextlib import ExitStack, suppress
from functools import partial
from tempfile import TemporaryFile
from typing import IO, NamedTuple

from scc_route import InputError, Instance, check
from scc_route.numbers import Number, exact

from ..protocol import IN_ORDER, Answer, input_text, read_answer
from .cases import pairs
from .processes import memory, python_name, started

_MOST_OUTPUT, _MOST_ERRORS = 4 << 20, 64 << 20  # bytes
MOST_MEMORY = 2 << 30  # bytes, where a limit is asked for
_READ_BYTES, _TAIL_LETTERS, _TAIL_LINES = 200_000, 2000, 10
_TIMED_OUT = "It timed out"
_FRAMES = re.compile(r"^((?:[ \t]+at .*\n){3})(?:[ \t]+at .*\n?)+", re.MULTILINE)
"""Java and JavaScript print the cause first, and then up to a thousand calls."""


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
    status: int | None = None
    """Its exit status, if it was a command and ended by itself."""
    seconds: float | None = None
    """Its processor time, if that is known."""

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


def from_command(command: Sequence[str], most_memory: int | None = None) -> Program:
    """`most_memory` is in bytes, and holds on Linux."""
    return from_output(partial(_run, command, most_memory=most_memory))


def from_output(printing: Program) -> Program:
    """Reads and judges the output of a program that `printing` only runs."""
    # `1 2 1` is three flows or one row. The program's way on other graphs decides.
    listing: bool | None = None

    def read(output: bytes, instance: Instance) -> Answer:
        if listing is None:
            with suppress(InputError):
                return read_answer(output, instance, listing=True)
        return read_answer(output, instance, listing=bool(listing))

    def run(instance: Instance, seconds: float) -> Outcome:
        nonlocal listing
        outcome = printing(instance, seconds)
        if outcome.reason:
            return outcome
        if instance.m and not outcome.output.strip():
            return outcome._replace(reason="It printed nothing.")
        outcome = _judged(outcome, lambda: read(outcome.output, instance))
        if outcome.answer and instance.m % 3:
            listing = IN_ORDER in outcome.answer.notes
        return outcome

    return run


def _run(
    command: Sequence[str], instance: Instance, seconds: float, most_memory: int | None = None
) -> Outcome:
    # Files, unlike pipes, never block, whatever the program or its children do with them.
    with TemporaryFile() as given, TemporaryFile() as out, TemporaryFile() as err:
        given.write(input_text(instance).encode())
        given.seek(0)
        with ExitStack() as stack:
            try:
                running = stack.enter_context(started(command, given, out, err))
            except OSError as error:
                raise InputError(_cannot_start(command[0], error)) from None
            reason = _watch(running.process, out, err, seconds, most_memory)
            status = running.process.returncode
        err.seek(max(0, _size(err) - _READ_BYTES))
        errors = _FRAMES.sub(r"\1    …\n", _text(err.read(_READ_BYTES)))
        out.seek(0)
        return Outcome(
            instance,
            reason,
            output=out.read(_MOST_OUTPUT),
            errors=last_lines(errors.rstrip()[-_TAIL_LETTERS:]),
            timed_out=reason.startswith(_TIMED_OUT),
            status=status,
            seconds=running.seconds,
        )


def _text(errors: bytes) -> str:
    text = errors.decode(errors="replace")
    if sys.platform == "win32" and "\ufffd" in text.strip("\ufffd"):  # the ends may be cut letters
        from .windows import decoded

        return decoded(errors)
    return text


def _cannot_start(name: str, error: OSError) -> str:
    hint = ""
    if name.endswith(".py") or name in ("python", "python3", "py"):
        better = f"{python_name()} {name if name.endswith('.py') else 'route.py'}"
        hint = f" Try `-- {better}`." * (name != python_name())
    elif os.path.isfile(name) and os.sep not in name:  # noqa: PTH113  (a Path would drop "./")
        hint = f" For the file in this folder, write .{os.sep}{name}."
    elif " " in name:
        hint = " Give the command after `--`, without quotes around it."
    return f"Cannot start '{name}': {error.strerror}.{hint}"


def _size(file: IO[bytes]) -> int:
    return os.fstat(file.fileno()).st_size


def last_lines(text: str) -> str:
    return "\n".join(text.rstrip().splitlines()[-_TAIL_LINES:])


def _watch(
    process: subprocess.Popen[bytes],
    out: IO[bytes],
    err: IO[bytes],
    seconds: float,
    most_memory: int | None,
) -> str:
    """Wait for the end or a limit. Returns the reason for failing, if that gives one."""
    due = time.monotonic() + seconds
    while True:
        with suppress(subprocess.TimeoutExpired):
            process.wait(0.01)
        for file, most, name in ((out, _MOST_OUTPUT, "output"), (err, _MOST_ERRORS, "error")):
            if _size(file) > most:
                return f"It printed without end: more than {most >> 20} MB to standard {name}."
        if process.returncode is not None:
            return _crash(process.returncode)
        if most_memory and memory(process.pid) > most_memory:
            return f"It took more than {most_memory >> 20:,} MB of memory."
        if time.monotonic() > due:
            return f"{_TIMED_OUT}: it did not finish in {seconds:g} s."


def _crash(status: int) -> str:
    if sys.platform == "win32":
        from .windows import STATUSES

        if status == 9009:  # as from the `python3` that only offers the Microsoft Store
            return "Windows found no such command (status 9009). For Python, write `py`."
        if (code := status & 0xFFFFFFFF) >> 28 == 0xC:
            return f"It crashed: {STATUSES.get(code, 'Windows ended it')} (status 0x{code:X})."
    elif status < 0:
        return f"It crashed: {signal.strsignal(-status)} (signal {-status})."
    return f"It crashed, or gave up, with exit status {status}." if status else ""

"""What the commands that run someone's program share."""

import math
import signal
import sys
import threading
import time
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Iterator
from contextlib import contextmanager

from scc_route import InputError

from ..analysis.testing import RUNS, TIMEOUT, Progress
from ..analysis.testing.processes import python_name

_MOST_RUNS = 100_000


def add_limits(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--runs", type=runs, default=RUNS, metavar="N", help=f"instances to try (default: {RUNS})")
    add("--seed", type=int, default=0, metavar="S", help="for other instances (default: 0)")
    limit = f"for each run (default: {TIMEOUT:g})"
    add("--timeout", type=seconds, default=TIMEOUT, metavar="SECONDS", help=limit)


def command_of(args: Namespace, before: str) -> list[str]:
    """The words after `--`. `before` is what precedes them in an example."""
    command: list[str] = args.command[args.command[:1] == ["--"] :]
    if not command:
        example = f"scc-route {before} -- {python_name()} route.py"
        raise InputError(f"Name the program to test, as in `{example}`.")
    return command


def runs(text: str) -> int:
    if not (text.isdecimal() and 1 <= int(text) <= _MOST_RUNS):
        raise ArgumentTypeError(f"expected a whole number from 1 to {_MOST_RUNS:,}")
    return int(text)


def seconds(text: str) -> float:
    try:
        if 0 < float(text) < math.inf:
            return float(text)
    except ValueError:
        pass
    raise ArgumentTypeError("expected a number of seconds above 0")


@contextmanager
def progress_line() -> Iterator[Progress]:
    """One line that is rewritten on a terminal. Elsewhere, a line now and then."""
    terminal, due = sys.stderr.isatty(), 0.0

    def show(words: str) -> None:
        nonlocal due
        if terminal:
            print(f"\r{words:50}", end="", file=sys.stderr, flush=True)
        elif time.monotonic() >= due:
            due = time.monotonic() + 2
            print(words, file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        if terminal:
            print(f"\r{'':50}\r", end="", file=sys.stderr, flush=True)


@contextmanager
def interruptible() -> Iterator[None]:
    """Take a request to end as Ctrl+C, which ends the program under test too."""
    names = ("SIGTERM", "SIGHUP") if threading.current_thread() is threading.main_thread() else ()
    numbers = [getattr(signal, name) for name in names if hasattr(signal, name)]
    before = {number: signal.signal(number, signal.default_int_handler) for number in numbers}
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)

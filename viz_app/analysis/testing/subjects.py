"""The ways to run a program that can also record it: as a command, a function or source text."""

import inspect
import json
import re
import shlex
import shutil
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from scc_route import Instance

from .in_process import run_source, written
from .program import Function, Outcome, Program, from_command, from_function, from_output
from .recording import Recording, recorder
from .recording.naming import named
from .recording.recorder import Enough, Recorder
from .recording.set_lines import printed

Record = Callable[[Instance, float], Recording | None]
"""Records a run of at most so many seconds. None if nothing of it can be seen."""

_PYTHON = re.compile(r"(python|pypy|py)[0-9.]*t?(\.exe)?", re.IGNORECASE)
_SAVING = 2.0  # seconds, for the recorder to write what it has


@dataclass(frozen=True)
class Subject:
    """A Program that can be recorded."""

    run: Program
    record: Record

    def __call__(self, instance: Instance, seconds: float) -> Outcome:
        return self.run(instance, seconds)


def _width(instance: Instance) -> int:
    """Programs often make their lists as long as any input could need."""
    return 2 * max(instance.n, instance.m) + 2


def _python(command: Sequence[str]) -> tuple[list[str], list[str]] | None:
    """The words that start Python, and those that name the program, if the command is such."""
    with suppress(OSError, ValueError), Path(shutil.which(command[0]) or "").open("rb") as file:
        first = file.readline(200).decode()
        if first.startswith("#!") and command[0].endswith(".py"):
            return shlex.split(first[2:]), list(command)
    for i, word in enumerate(command[1:], 1):
        after_python = any(_PYTHON.fullmatch(Path(before).name) for before in command[:i])
        script = word.endswith(".py") and Path(word).is_file()
        if (after_python or command[i - 1] == "run") and (script or word == "-m"):
            return list(command[:i]), list(command[i:])
    return None


def of_command(command: Sequence[str]) -> Subject:
    """A Python file is recorded as it is. Any other program must print `set` lines."""
    run, python = from_command(command), _python(command)
    folders = [Path(), *(folder for word in command for folder in (Path(word), Path(word).parent))]

    def record(instance: Instance, seconds: float) -> Recording | None:
        if not python:
            return printed(run(instance, seconds), folders)
        with TemporaryDirectory(prefix="scc-route-") as folder:
            out = Path(folder, "run.json")
            ours = [recorder.__file__, str(out), str(_width(instance)), str(seconds)]
            recorded = from_command([*python[0], *ours, *python[1]])
            outcome = recorded(instance, seconds + _SAVING)
            try:
                return named(json.loads(out.read_bytes()), outcome, Path())
            except (OSError, ValueError, RecursionError):  # it ended before the recorder could save
                return None

    return Subject(run, record)


@contextmanager
def _tracing(trace: Callable[..., Any]) -> Iterator[None]:
    before = sys.gettrace()
    sys.settrace(trace)
    try:
        yield
    finally:
        sys.settrace(before)


def of_function(function: Function) -> Subject:
    """The files beside the function's own count as the program."""
    inner = inspect.unwrap(function.func if isinstance(function, partial) else function)
    code = getattr(inner, "__code__", None)

    def record(instance: Instance, seconds: float) -> Recording | None:
        if code is None:
            return None
        watcher = Recorder(str(Path(code.co_filename).parent), _width(instance), seconds)

        def watched(*arguments: Any) -> list[object]:
            try:
                with _tracing(watcher.trace):
                    return list(function(*arguments))
            except Exception as error:
                watcher.crashed(error)
                raise

        try:
            outcome = from_function(watched)(instance, seconds)
        except Enough:
            outcome = Outcome(instance, "It was stopped.", timed_out=True)
        return named(watcher.result(), outcome, Path()) if watcher.steps else None

    return Subject(from_function(function), record)


def of_source(files: Mapping[str, str]) -> Subject:
    """Python files by name, of which the first is run in this very process."""

    def printing(instance: Instance, seconds: float) -> Outcome:
        with written(files) as script:
            return run_source(script, instance, seconds)

    def record(instance: Instance, seconds: float) -> Recording | None:
        with written(files) as script:
            watcher = Recorder(str(script.parent), _width(instance), seconds)
            outcome = from_output(partial(run_source, script, recorder=watcher))(instance, seconds)
            return named(watcher.result(), outcome, script.parent)

    return Subject(from_output(printing), record)

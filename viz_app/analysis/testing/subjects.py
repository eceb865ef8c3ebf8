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

from .fixing.apart import apart
from .fixing.trials import Source
from .in_process import run_source, written
from .program import Function, Outcome, Program, from_command, from_function, from_output
from .recording import Recording, recorder
from .recording.naming import named
from .recording.recorder import Enough, Recorder, width
from .recording.set_lines import printed

Record = Callable[[Instance, float], Recording | None]
"""Records a run of at most so many seconds. None if nothing of it can be seen."""

OnSource = Callable[[Callable[[Source], Any], float], Any]
"""Does a task of about so many seconds with the program's source. None if that fails."""

_PYTHON = re.compile(r"(python|pypy|py)[0-9.]*t?(\.exe)?", re.IGNORECASE)
_SAVING = 2.0  # seconds, for the recorder to write what it has


@dataclass(frozen=True)
class Subject:
    """A Program that can be recorded."""

    run: Program
    record: Record
    on_source: OnSource | None = None
    """None unless it is in Python files."""

    def __call__(self, instance: Instance, seconds: float) -> Outcome:
        return self.run(instance, seconds)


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


def _apart(source: Source) -> OnSource:
    return lambda task, seconds: apart(partial(task, source), seconds)


def _source(words: Sequence[str]) -> Source:
    here = Path.cwd().resolve()
    if words[0] == "-m":
        return Source(str(here), words, here)
    script = Path(words[0] if Path(words[0]).is_file() else shutil.which(words[0]) or "").resolve()
    return Source(str(script.parent), [str(script), *words[1:]], here)


def of_command(command: Sequence[str]) -> Subject:
    """A Python file is recorded as it is. Any other program must print `set` lines."""
    run, python = from_command(command), _python(command)
    folders = [Path(), *(folder for word in command for folder in (Path(word), Path(word).parent))]

    def record(instance: Instance, seconds: float) -> Recording | None:
        if not python:
            return printed(run(instance, seconds), folders)
        with TemporaryDirectory(prefix="scc-route-") as folder:
            out = Path(folder, "run.json")
            ours = [recorder.__file__, str(out), str(width(instance.n, instance.m)), str(seconds)]
            recorded = from_command([*python[0], *ours, *python[1]])
            outcome = recorded(instance, seconds + _SAVING)
            try:
                return named(json.loads(out.read_bytes()), outcome, Path())
            except (OSError, ValueError, RecursionError):  # it ended before the recorder could save
                return None

    return Subject(run, record, _apart(_source(python[1])) if python else None)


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
        watcher = Recorder(
            str(Path(code.co_filename).parent), width(instance.n, instance.m), seconds
        )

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

    on_source = None
    if (
        code
        and inner is function
        and inspect.isfunction(inner)
        and Path(code.co_filename).is_file()
    ):
        file, where = Path(code.co_filename).resolve(), (inner.__module__, code.co_firstlineno)
        on_source = _apart(Source(str(file.parent), [str(file)], Path.cwd(), where))
    return Subject(from_function(function), record, on_source)


def of_source(files: Mapping[str, str]) -> Subject:
    """Python files by name, of which the first is run in this very process."""

    def printing(instance: Instance, seconds: float) -> Outcome:
        with written(files) as script:
            return run_source(script, instance, seconds)

    def record(instance: Instance, seconds: float) -> Recording | None:
        with written(files) as script:
            watcher = Recorder(str(script.parent), width(instance.n, instance.m), seconds)
            outcome = from_output(partial(run_source, script, recorder=watcher))(instance, seconds)
            return named(watcher.result(), outcome, script.parent)

    def on_source(task: Callable[[Source], Any], seconds: float) -> Any:
        with written(files) as script, suppress(Exception):  # as when a process of its own fails
            return task(Source(str(script.parent), [str(script)], script.parent))
        return None

    return Subject(from_output(printing), record, on_source)

"""Runs a Python file as a command would, but with no process, thread or signal, as in a browser."""

import io
import os
import runpy
import sys
import time
import traceback
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from types import FrameType
from typing import Any

from scc_route import InputError, Instance

from ..protocol import input_text
from .program import Outcome, last_lines
from .recording.recorder import Enough, Recorder

_MOST_OUTPUT = 4 << 20  # bytes
_DEPTH = 1000  # Python's own recursion limit


class _Flood(BaseException):
    pass


class _Stream(io.BytesIO):
    def write(self, data: Any) -> int:
        if self.tell() > _MOST_OUTPUT:
            raise _Flood
        return super().write(data)

    def close(self) -> None:
        """It is read after the program has done with it."""


class Console:
    """The standard streams of one run."""

    def __init__(self, given: bytes) -> None:
        self.given, self.out, self.err = io.BytesIO(given), _Stream(), _Stream()
        self.streams = {
            name: io.TextIOWrapper(x, "utf-8", write_through=True)
            for name, x in (("stdin", self.given), ("stdout", self.out), ("stderr", self.err))
        }

    @property
    def builtins(self) -> dict[str, object]:
        return {"open": self.open, "exit": sys.exit, "quit": sys.exit}

    def open(self, file: Any, mode: str = "r", *more: Any, **options: Any) -> Any:
        if file in (0, "/dev/stdin"):
            return self.given if "b" in mode else self.streams["stdin"]
        return open(file, mode, *more, **options)  # noqa: PTH123  (it may be a descriptor)


@contextmanager
def written(files: Mapping[str, str]) -> Iterator[Path]:
    """Puts the files where they can import each other, and gives the first."""
    with TemporaryDirectory(prefix="scc-route-") as name:
        folder = Path(name).resolve()
        for file, text in files.items():
            if Path(file).name != file or not file.endswith(".py"):
                raise InputError(f"'{file}' is not the plain name of a Python file.")
            (folder / file).write_text(text, "utf-8", "replace")
        yield folder / next(iter(files))


@contextmanager
def as_main(home: Path, argv: Sequence[str]) -> Iterator[None]:
    """Give the program the interpreter as it would find it, and take back what it changes."""
    folder = str(home)
    streams = {name: getattr(sys, name) for name in ("stdin", "stdout", "stderr")}
    settings = {**streams, "argv": list(argv), "path": [folder, *sys.path]}
    before = {name: getattr(sys, name) for name in settings}
    limit, trace = sys.getrecursionlimit(), sys.gettrace()
    own = [path.stem for path in home.glob("*.py") if path.stem != "__main__"]
    hidden = {name: sys.modules.pop(name) for name in own if name in sys.modules}
    vars(sys).update(settings)
    sys.setrecursionlimit(_DEPTH + sum(1 for _ in traceback.walk_stack(None)))
    try:
        yield
    finally:
        sys.settrace(trace)
        sys.setrecursionlimit(limit)
        vars(sys).update(before)
        for name in own:
            sys.modules.pop(name, None)
        sys.modules.update(hidden)
        sys.path_importer_cache.pop(folder, None)
        sys.path_importer_cache.pop(argv[0], None)


def run_source(
    script: Path, instance: Instance, seconds: float, recorder: Recorder | None = None
) -> Outcome:
    """What it printed is not yet judged."""
    folder, due = f"{script.parent}{os.sep}", time.monotonic() + seconds
    console = Console(input_text(instance).encode())

    def clock(frame: FrameType, event: str, arg: Any) -> Any:
        if event == "call" and not frame.f_code.co_filename.startswith(folder):
            return None
        if time.monotonic() > due:
            raise Enough
        return clock

    reason, errors, timed_out = "", "", False
    try:
        with as_main(script.parent, [str(script)]):
            vars(sys).update(console.streams)
            sys.settrace(recorder.trace if recorder else clock)
            runpy.run_path(str(script), console.builtins, "__main__")
    except Enough:
        reason, timed_out = f"It timed out: it did not finish in {seconds:g} s.", True
    except _Flood:
        reason = f"It printed without end: more than {_MOST_OUTPUT >> 20} MB."
    except SystemExit as end:
        reason = f"It gave up, with sys.exit({end.code!r:.60})." if end.code else ""
    except Exception as error:
        if recorder:
            recorder.crashed(error)
        told = traceback.TracebackException.from_exception(error)
        told.stack[:] = [frame for frame in told.stack if frame.filename.startswith(folder)]
        reason, errors = f"It raised {type(error).__name__}.", "".join(told.format())
    errors = console.err.getvalue()[-2000:].decode(errors="replace") + errors.replace(folder, "")
    return Outcome(instance, reason, None, console.out.getvalue(), last_lines(errors), timed_out)

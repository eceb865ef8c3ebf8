"""Runs a Python file as a command would, but with no process, thread or signal, as in a browser."""

import io
import os
import runpy
import sys
import time
import traceback
from collections.abc import Iterator, Mapping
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
def _as_main(script: Path, **streams: io.TextIOWrapper) -> Iterator[None]:
    """Give the program the interpreter as it would find it, and take back what it changes."""
    folder = str(script.parent)
    settings = {**streams, "argv": [str(script)], "path": [folder, *sys.path]}
    before = {name: getattr(sys, name) for name in settings}
    limit, trace = sys.getrecursionlimit(), sys.gettrace()
    own = [path.stem for path in script.parent.glob("*.py") if path != script]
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
        sys.path_importer_cache.pop(str(script), None)


def run_source(
    script: Path, instance: Instance, seconds: float, recorder: Recorder | None = None
) -> Outcome:
    """What it printed is not yet judged."""
    folder, due = f"{script.parent}{os.sep}", time.monotonic() + seconds
    given, out, err = _Stream(input_text(instance).encode()), _Stream(), _Stream()
    stdin, stdout, stderr = (
        io.TextIOWrapper(x, "utf-8", write_through=True) for x in (given, out, err)
    )

    def opened(file: Any, mode: str = "r", *more: Any, **options: Any) -> Any:
        if file in (0, "/dev/stdin"):
            return given if "b" in mode else stdin
        return open(file, mode, *more, **options)  # noqa: PTH123  (it may be a descriptor)

    def clock(frame: FrameType, event: str, arg: Any) -> Any:
        if event == "call" and not frame.f_code.co_filename.startswith(folder):
            return None
        if time.monotonic() > due:
            raise Enough
        return clock

    builtins = {"open": opened, "exit": sys.exit, "quit": sys.exit}
    reason, errors, timed_out = "", "", False
    try:
        with _as_main(script, stdin=stdin, stdout=stdout, stderr=stderr):
            sys.settrace(recorder.trace if recorder else clock)
            runpy.run_path(str(script), builtins, "__main__")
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
    errors = err.getvalue()[-2000:].decode(errors="replace") + errors.replace(folder, "")
    return Outcome(instance, reason, None, out.getvalue(), last_lines(errors), timed_out)

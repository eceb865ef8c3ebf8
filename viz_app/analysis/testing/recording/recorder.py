"""Records a Python program's run: each line, and what it changes in lists, dicts and objects.

As a script it runs in the student's own interpreter, so it needs the standard library alone, of
Python 3.8 or later:

    python recorder.py OUT.json WIDTH SECONDS route.py ARGUMENTS...     (or: -m MODULE ...)

A *box* is a list, dict or object, numbered as it is first seen. `naming` gives the boxes names.
"""

from __future__ import annotations

import json
import linecache
import math
import os
import re
import runpy
import sys
import threading
import time
import traceback
from array import array
from collections import deque
from collections.abc import Callable
from itertools import islice
from operator import is_
from pathlib import Path
from types import FrameType, ModuleType, SimpleNamespace
from typing import Any

MOST_STEPS, MOST_CHANGES = 20_000, 200_000
_LONGEST_TUPLE, _LONGEST_TEXT, _MOST_BITS = 6, 40, 200
_FUNCTION = 1  # inspect.CO_OPTIMIZED, which a class body lacks
_WORD = re.compile(r"[^\W\d]\w*")
_SCALARS = (type(None), bool, int, float, str)


class Enough(BaseException):
    """Ends a run at a limit. A program's `except Exception` lets it through."""


def width(n: int, m: int) -> int:
    """How much of a list to watch. Programs often make theirs as long as any input could need."""
    return 2 * max(n, m) + 2


def _give_up() -> None:
    raise Enough


class Box:
    def __init__(self, number: int, thing: Any, kind: str, width: int) -> None:
        self.number, self.thing, self.kind, self.width = number, thing, kind, width
        self.keys: list[Any] = []
        self.values: list[Any] = []
        self.known: dict[Any, Any] = {}
        """What was last recorded under each key."""

    def changes(self) -> list[tuple[Any, Any]]:
        """The entries that may be new. Comparing by identity runs none of the program's code."""
        thing, keys = self.thing, []
        if self.kind == "list":
            values = list(islice(thing, self.width))
        elif self.kind == "array":
            values = thing[: self.width].tolist()
            if values == self.values:
                return []
        else:
            entries = thing if self.kind == "dict" else _attributes(thing)
            keys, values = list(dict.keys(entries)), list(dict.values(entries))
        before, size = self.values, len(self.values)
        same_keys = all(map(is_, keys, self.keys))
        if same_keys and len(values) == size and all(map(is_, values, before)):
            return []
        self.keys, self.values = keys, values
        return [
            (keys[i] if keys else i, value)
            for i, value in enumerate(values)
            if not same_keys or i >= size or value is not before[i]
        ]


def _attributes(thing: Any) -> dict[str, Any]:
    if isinstance(thing, type):
        return {name: x for name, x in vars(thing).items() if not name.startswith("_")}
    if not hasattr(type(thing), "__slots__"):
        return vars(thing)  # type: ignore[no-any-return]
    names = [name for cls in type(thing).__mro__ for name in vars(cls).get("__slots__", ())]
    slots = {name: getattr(thing, name) for name in names if hasattr(thing, name)}
    return {**slots, **getattr(thing, "__dict__", {})}


class Recorder:
    """`folder` holds the program's own files. Of a list, the first `width` entries are watched."""

    def __init__(
        self, folder: str, width: int, seconds: float, give_up: Callable[[], None] = _give_up
    ) -> None:
        self.folder, self.width, self.give_up = Path(folder).resolve(), width, give_up
        self.due = time.monotonic() + seconds
        self.cut = False
        self.crash: list[Any] | None = None
        self.files: dict[str, int | None] = {}
        self.sources: list[list[str]] = []
        self.steps: list[list[Any]] = []
        """File, line, depth, and the plain variables that the line mentions."""
        self.changes: list[list[Any]] = []
        """Step, box, key, value."""
        self.bindings: list[list[Any]] = []
        """Step, box, and a variable that has come to stand for it."""
        self._boxes: dict[int, Box] = {}
        self._kinds: dict[type, str] = {}
        self._bound: set[tuple[int, str]] = set()
        self._frames: list[FrameType] = []

    def _file(self, name: str) -> int | None:
        """The number of one of the program's own files."""
        if name not in self.files:
            path, number = Path(name).resolve(), None
            inside = self.folder in path.parents and path != Path(__file__).resolve()
            if inside and not {"site-packages", "dist-packages"} & set(path.parts):
                linecache.checkcache(name)
                if lines := linecache.getlines(name):
                    number = len(self.sources)
                    self.sources.append([str(path), "".join(lines)])
            self.files[name] = number
        return self.files[name]

    def _kind(self, thing: Any) -> str:
        cls = type(thing)
        if cls is type:
            return "object" if self._own(thing) else ""
        if cls not in self._kinds:
            if issubclass(cls, (list, deque)):
                kind = "list"
            elif issubclass(cls, dict):
                kind = "dict"
            elif issubclass(cls, array) or cls.__name__ == "ndarray":
                kind = "array"
            elif issubclass(cls, (*_SCALARS, tuple, ModuleType)):
                kind = ""
            else:
                kind = "object" if cls is SimpleNamespace or self._own(cls) else ""
            self._kinds[cls] = kind
        kind = self._kinds[cls]
        return "" if kind == "array" and getattr(thing, "ndim", 1) != 1 else kind

    def _own(self, cls: type) -> bool:
        module = sys.modules.get(cls.__module__)
        if module is None:  # loaded without a name of its own, as pytest may do
            return any(frame.f_globals.get("__name__") == cls.__module__ for frame in self._frames)
        return self._file(getattr(module, "__file__", None) or "") is not None

    def _encoded(self, thing: Any, depth: int = 0) -> Any:
        """A value as JSON: a tuple is a list, and a box is {"box": its number}."""
        if thing is None or isinstance(thing, bool):
            return thing
        if isinstance(thing, int):
            return int(thing) if thing.bit_length() < _MOST_BITS else "…"
        if isinstance(thing, float):
            return int(thing) if math.isfinite(thing) and thing.is_integer() else str(thing)
        if isinstance(thing, str):
            return thing[:_LONGEST_TEXT]
        if isinstance(thing, tuple) and len(thing) <= _LONGEST_TUPLE and depth < 2:
            return [self._encoded(part, depth + 1) for part in thing]
        if id(thing) not in self._boxes and (kind := self._kind(thing)):
            self._boxes[id(thing)] = Box(len(self._boxes), thing, kind, self.width)
        if id(thing) in self._boxes:
            return {"box": self._boxes[id(thing)].number}
        if type(thing).__module__ == "numpy" and getattr(thing, "ndim", 1) == 0:
            return self._encoded(thing.item())
        return "…"

    def _look(self, frame: FrameType) -> None:
        """Put down what has changed to the latest step, which `frame` has run."""
        step, code = len(self.steps) - 1, frame.f_code
        scope = {name: frame.f_globals[name] for name in code.co_names if name in frame.f_globals}
        scope.update(frame.f_locals)
        mentioned = _WORD.findall(linecache.getline(code.co_filename, self.steps[-1][1]))
        for name, thing in scope.items():
            if name.startswith("__") or (type(thing) in _SCALARS and name not in mentioned):
                continue
            value = self._encoded(thing)
            if name in mentioned and value != "…":
                self.steps[-1][3][name] = value
            if isinstance(value, dict) and (value["box"], name) not in self._bound:
                self._bound.add((value["box"], name))
                self.bindings.append([step, value["box"], name])
        seen = 0
        while seen < len(self._boxes):  # a change may bring further boxes to light
            boxes, seen = list(self._boxes.values())[seen:], len(self._boxes)
            for box in boxes:
                for key, thing in box.changes():
                    place, value = self._encoded(key), self._encoded(thing)
                    if box.known.get(repr(place), box) != value:
                        box.known[repr(place)] = value
                        self.changes.append([step, box.number, place, value])

    def _step(self, frame: FrameType) -> None:
        place = [self._file(frame.f_code.co_filename), frame.f_lineno, len(self._frames)]
        idle = not self.changes or self.changes[-1][0] < len(self.steps) - 1
        if not (self.steps and self.steps[-1][:3] == place and idle):
            self.steps.append([*place, {}])
        full = len(self.steps) > MOST_STEPS or len(self.changes) > MOST_CHANGES
        if full or time.monotonic() > self.due:
            self.cut = True
            self.give_up()

    def trace(self, frame: FrameType, event: str, arg: Any) -> Any:
        """For `sys.settrace`. A comprehension or a lambda counts as part of its line."""
        if event == "call":
            code = frame.f_code
            function = code.co_flags & _FUNCTION and not code.co_name.startswith("<")
            if not (function or code.co_name == "<module>") or self._file(code.co_filename) is None:
                return None
            if self._frames and self.steps:
                self._look(self._frames[-1])
            self._frames.append(frame)
        elif event in ("line", "return") and self._frames and self._frames[-1] is frame:
            if self.steps and self.steps[-1][2] == len(self._frames):
                self._look(frame)
            if event == "return":
                self._frames.pop()
            if self._frames:  # after a return, the caller's line goes on
                self._step(self._frames[-1])
        return self.trace

    def crashed(self, error: BaseException) -> None:
        """Note the innermost of the program's own lines that an exception came through."""
        places = [
            (x.f_code.co_filename, line) for x, line in traceback.walk_tb(error.__traceback__)
        ]
        words = str(error)
        if isinstance(error, SyntaxError) and error.filename and error.lineno:
            places.append((error.filename, error.lineno))
            words = error.msg
        for name, line in reversed(places):
            if self._file(name) is not None:
                said = f"{type(error).__name__}{': ' * bool(words)}{words[:200]}"
                self.crash = [self._file(name), line, said]
                return

    def result(self) -> dict[str, Any]:
        boxes = [[box.kind, type(box.thing).__name__] for box in self._boxes.values()]
        fields = ("sources", "steps", "changes", "bindings", "crash", "cut")
        return {"boxes": boxes, **{name: getattr(self, name) for name in fields}}


def main() -> None:
    out, widest, seconds, *words = sys.argv[1:]
    out, module = str(Path(out).resolve()), words[0] == "-m"
    folder = str(Path.cwd() if module else Path(words[0]).resolve().parent)

    def save() -> None:
        Path(out).write_text(json.dumps(recorder.result()), "utf-8")

    def give_up() -> None:  # no `except` can catch this
        save()
        os._exit(1)

    recorder = Recorder(folder, int(widest), float(seconds), give_up)
    sys.argv, sys.path[:1] = words[module:], [folder]
    threading.excepthook = lambda told: recorder.crashed(told.exc_value or Exception())
    threading.settrace(recorder.trace)  # a deep recursion is often given a thread of its own
    sys.settrace(recorder.trace)
    try:
        if module:
            runpy.run_module(words[1], run_name="__main__", alter_sys=True)
        else:
            runpy.run_path(words[0], run_name="__main__")
        for thread in threading.enumerate():
            if thread is not threading.current_thread() and not thread.daemon:
                thread.join()
    except Exception as error:
        recorder.crashed(error)
        raise
    finally:
        sys.settrace(None)
        save()


if __name__ == "__main__":
    main()

"""Tell whoever waits for a long read how far it has come."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Progress = Callable[[str, float], None]
"""Is given what is being done, and the share of that which is finished."""

EVERY = 2**14
"""How many rows or edges lie between two reports."""

_watcher: ContextVar[Progress | None] = ContextVar("watcher", default=None)
_lines: ContextVar[int] = ContextVar("lines", default=0)


@contextmanager
def watched(progress: Progress | None, text: str) -> Iterator[None]:
    watcher = _watcher.set(progress)
    lines = _lines.set(text.count("\n") + 1 if progress else 0)
    try:
        yield
    finally:
        _watcher.reset(watcher)
        _lines.reset(lines)


def report(doing: str, done: int, total: int = 0) -> None:
    """Without a `total`, `done` is a line of the text."""
    if progress := _watcher.get():
        progress(doing, min(1.0, done / (total or _lines.get())))

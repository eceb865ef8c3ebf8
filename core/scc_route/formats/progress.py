"""Tell whoever waits for a long read how far it has come."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Progress = Callable[[str, float], None]
"""Is given what is being done, and the share of that which is finished."""

EVERY = 2**14
"""How many rows or edges lie between two reports."""

_watcher: ContextVar[Progress | None] = ContextVar("watcher", default=None)
_lines: ContextVar[int] = ContextVar("lines", default=1)


@contextmanager
def watched(progress: Progress | None) -> Iterator[None]:
    watcher = _watcher.set(progress)
    try:
        yield
    finally:
        _watcher.reset(watcher)


def begin(lines: int) -> None:
    """Say how many lines the text or the sheet has."""
    _lines.set(lines)


def report(doing: str, done: int, total: int = 0) -> None:
    """Without a `total`, `done` is a line of the text."""
    if progress := _watcher.get():
        progress(doing, min(1.0, done / (total or _lines.get())))


def scanned(pattern: re.Pattern[str], text: str) -> Iterator[re.Match[str]]:
    """`finditer` with reports, which count characters since all may stand in one line."""
    for i, match in enumerate(pattern.finditer(text), 1):
        if not i % (8 * EVERY):
            report("Parsing", match.end(), len(text))
        yield match

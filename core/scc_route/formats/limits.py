"""How large an input may be. Declared sizes are checked before anything is built for them."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

from .faults import Fault, Place, Unmarkable

MAX_BYTES = 512 * 2**20
MAX_VERTICES = 5_000_000
MAX_EDGES = 20_000_000
MAX_IMPLIED = 1_000_000
"""How many more vertices, or edges, a text may have than characters. DIMACS only counts them."""
MAX_NESTING = 100
"""Levels of brackets, elements or subgraphs."""
MAX_ATTRIBUTES = 1_000
"""Distinct attribute names, on vertices and on edges each."""
MAX_VALUES = 200_000_000
"""Those names, times the number of vertices or edges."""
MAX_CELLS = 10_000_000
"""Rows times columns from A1 to the last filled cell, over all sheets of a workbook."""


class Limits(NamedTuple):
    """Tighter limits than the above."""

    bytes: int
    vertices: int
    edges: int


SHARED = Limits(5 * 2**20, 30_000, 100_000)
"""For a server with many visitors. It admits every graph that the app can step through."""

_tighter: ContextVar[Limits | None] = ContextVar("tighter", default=None)
_characters: ContextVar[int] = ContextVar("characters", default=MAX_BYTES)


@contextmanager
def limited(limits: Limits | None) -> Iterator[None]:
    """Hold all that this thread reads meanwhile to these limits. None is for the usual ones."""
    before = _tighter.set(limits)
    try:
        yield
    finally:
        _tighter.reset(before)


@contextmanager
def in_proportion_to(text: str) -> Iterator[None]:
    before = _characters.set(len(text))
    try:
        yield
    finally:
        _characters.reset(before)


def _refusal(place: Place, what: str) -> Fault:
    here = " here. scc-route on your own computer takes more" if _tighter.get() else ""
    return Unmarkable(place, f"{what}, the limit{here}.")


def most_bytes() -> int:
    return tighter.bytes if (tighter := _tighter.get()) else MAX_BYTES


def check_bytes(size: int) -> None:
    if size > most_bytes():
        raise _refusal(None, f"The content is larger than {most_bytes() // 2**20} MiB")


def check_size(place: Place, *, vertices: int = 0, edges: int = 0) -> None:
    _, most_vertices, most_edges = _tighter.get() or (0, MAX_VERTICES, MAX_EDGES)
    if vertices > most_vertices:
        raise _refusal(place, f"The graph has more than {most_vertices:,} vertices")
    if edges > most_edges:
        raise _refusal(place, f"The graph has more than {most_edges:,} edges")
    if vertices + edges > MAX_IMPLIED and max(vertices, edges) > MAX_IMPLIED + _characters.get():
        size = f"{vertices:,} vertices" if vertices > edges else f"{edges:,} edges"
        message = f"This asks for {size}, but at most {MAX_IMPLIED:,} may go unlisted"
        raise _refusal(place, message)


def check_attributes(place: Place, names: int, items: int) -> None:
    if names > MAX_ATTRIBUTES:
        raise Unmarkable(place, f"There are more than {MAX_ATTRIBUTES:,} attributes, the limit.")
    if names * items > (most := min(MAX_VALUES, most_bytes())):
        raise _refusal(place, f"There are more than {most:,} attribute values")


def check_cells(cells: int) -> None:
    if cells > (most := MAX_CELLS if _tighter.get() is None else most_bytes() // 5):
        raise _refusal(None, f"The sheets span more than {most:,} cells")


def check_nesting(place: Place, depth: int) -> None:
    if depth > MAX_NESTING:
        raise Unmarkable(place, f"The nesting is deeper than {MAX_NESTING} levels, the limit.")

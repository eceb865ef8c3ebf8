"""How large an input may be. Declared sizes are checked before anything is built for them."""

from ..numbers import MAX_DIGITS
from .faults import Fault, Place

__all__ = [
    "MAX_ATTRIBUTES",
    "MAX_BYTES",
    "MAX_CELLS",
    "MAX_DIGITS",
    "MAX_EDGES",
    "MAX_NESTING",
    "MAX_VALUES",
    "MAX_VERTICES",
    "check_attributes",
    "check_bytes",
    "check_cells",
    "check_nesting",
    "check_size",
]

MAX_BYTES = 512 * 2**20
MAX_VERTICES = 5_000_000
MAX_EDGES = 20_000_000
MAX_NESTING = 100
"""Levels of brackets, elements or subgraphs."""
MAX_ATTRIBUTES = 1_000
"""Distinct attribute names, on vertices and on edges each."""
MAX_VALUES = 200_000_000
"""Those names, times the number of vertices or edges."""
MAX_CELLS = 10_000_000
"""Rows times columns from A1 to the last filled cell, over all sheets of a workbook."""


def check_bytes(size: int) -> None:
    if size > MAX_BYTES:
        raise Fault(None, f"The content is larger than {MAX_BYTES // 2**20} MiB, the limit.")


def check_size(place: Place, *, vertices: int = 0, edges: int = 0) -> None:
    if vertices > MAX_VERTICES:
        raise Fault(place, f"The graph has more than {MAX_VERTICES:,} vertices, the limit.")
    if edges > MAX_EDGES:
        raise Fault(place, f"The graph has more than {MAX_EDGES:,} edges, the limit.")


def check_attributes(place: Place, names: int, items: int) -> None:
    if names > MAX_ATTRIBUTES:
        raise Fault(place, f"There are more than {MAX_ATTRIBUTES:,} attributes, the limit.")
    if names * items > MAX_VALUES:
        raise Fault(place, f"There are more than {MAX_VALUES:,} attribute values, the limit.")


def check_cells(cells: int) -> None:
    if cells > MAX_CELLS:
        raise Fault(None, f"The sheets span more than {MAX_CELLS:,} cells, the limit.")


def check_nesting(place: Place, depth: int) -> None:
    if depth > MAX_NESTING:
        raise Fault(place, f"The nesting is deeper than {MAX_NESTING} levels, the limit.")

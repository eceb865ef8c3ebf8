"""How large an input may be. Declared sizes are checked before anything is built for them."""

from ..numbers import MAX_DIGITS
from .faults import Fault, Place

__all__ = [
    "MAX_ATTRIBUTES",
    "MAX_BYTES",
    "MAX_DIGITS",
    "MAX_EDGES",
    "MAX_NESTING",
    "MAX_VERTICES",
    "check_bytes",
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


def check_bytes(size: int) -> None:
    if size > MAX_BYTES:
        raise Fault(None, f"The content is larger than {MAX_BYTES // 2**20} MiB, the limit.")


def check_size(place: Place, *, vertices: int = 0, edges: int = 0) -> None:
    if vertices > MAX_VERTICES:
        raise Fault(place, f"The graph has more than {MAX_VERTICES:,} vertices, the limit.")
    if edges > MAX_EDGES:
        raise Fault(place, f"The graph has more than {MAX_EDGES:,} edges, the limit.")


def check_nesting(place: Place, depth: int) -> None:
    if depth > MAX_NESTING:
        raise Fault(place, f"The nesting is deeper than {MAX_NESTING} levels, the limit.")

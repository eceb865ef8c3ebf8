"""The forms in which Python programs hold edges: tuples, dicts, and those of networkx and pandas.

Neither library is imported. Their objects are known by what they offer.
"""

import reprlib
import warnings
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping, Set
from itertools import starmap
from numbers import Integral
from typing import Any

from .errors import InputError

Triple = tuple[Hashable, Hashable, object]
"""A tail, a head, and a capacity or None."""

_ENDS = (("source", "target"), ("from", "to"), ("tail", "head"), ("src", "dst"), ("u", "v"))
_FORMS = "(tail, head) or (tail, head, capacity)"


def name_of(node: object) -> str:
    """The text that stands for a node. numpy's numbers read as Python's.

    >>> import numpy as np
    >>> name_of((np.int64(0), "a")), name_of(np.float64(3))
    ("(0, 'a')", '3')
    """
    return node if type(node) is str else str(_native(node))


def _native(node: Any) -> object:
    if type(node) is tuple:
        return tuple(map(_native, node))
    if type(node).__module__ != "numpy" or node.ndim:
        return node
    # In an array with one fractional capacity, the vertex numbers are floats too.
    value = node.item()
    return int(value) if isinstance(value, float) and value.is_integer() else value


def is_blank(value: object) -> bool:
    """None, or an empty cell as csv, numpy or pandas gives it."""
    if isinstance(value, str):
        return not value.strip()
    return value is None or (type(value) is not int and str(value) in ("nan", "<NA>"))


def triples(edges: Any) -> list[Triple]:
    if hasattr(edges, "is_directed"):
        raise InputError("Expected edges, not a whole graph. `route` takes the graph as it is.")
    if isinstance(edges, str | bytes) or not isinstance(edges, Iterable):
        raise InputError(f"Expected a list of edges, each {_FORMS}, not {reprlib.repr(edges)}.")
    if hasattr(edges, "columns") and hasattr(edges, "to_dict"):  # a DataFrame
        return list(map(_triple, edges.to_dict("records")))
    if isinstance(edges, Mapping) or getattr(getattr(edges, "index", None), "nlevels", 1) > 1:
        return list(_mapped(edges))
    if getattr(edges, "keys", None) is True:  # a multigraph's edges(..., keys=True)
        return [_triple((u, v, *data)) for u, v, _, *data in edges]
    given = list(edges)
    found = list(map(_triple, given))
    if are_keys(found) and all(type(x) in (tuple, list) and type(x[-1]) is int for x in given):
        warnings.warn(
            "The edges' third entries were taken as capacities, but they look like a multigraph's "
            "keys. If they are, pass G.edges itself in place of a list of it.",
            stacklevel=3,
        )
    return found


def _mapped(edges: Any) -> Iterator[Triple]:
    """{(u, v): capacity}, as which `G.edges` counts, or else {u: [v]} or {u: {v: capacity}}."""
    by_tail = not isinstance(edges, Set) and any(starmap(_lists_heads, edges.items()))
    for key, value in edges.items():
        if not by_tail:
            u, v, _ = _triple(key)
            yield u, v, _capacity(value)
        elif isinstance(value, Mapping):
            for v, data in value.items():
                keyed = isinstance(data, Mapping) and _holds_mappings(data)  # a multigraph's
                yield from (_triple((key, v, x)) for x in (data.values() if keyed else [data]))
        elif _lists_heads(key, value):
            yield from (_triple((key, v)) for v in value)
        else:
            raise InputError(f"Expected a list of heads for {key!r}, not {reprlib.repr(value)}.")


def _holds_mappings(data: Mapping[object, object]) -> bool:
    return bool(data) and all(isinstance(x, Mapping) for x in data.values())


def _lists_heads(key: object, value: object) -> bool:
    if isinstance(value, Mapping) and isinstance(key, tuple):
        # Beside a pair, words name attributes, and the heads of a grid's node are pairs.
        return any(isinstance(head, tuple) for head in value)
    return isinstance(value, Iterable) and not isinstance(value, str)


def _triple(edge: Any) -> Triple:
    if type(edge) is tuple or type(edge) is list:
        parts = edge
    elif isinstance(edge, Mapping):
        parts = _record(edge)
    elif isinstance(edge, str):  # "ab" is short for an edge, but "v1" is a name
        parts = tuple(edge) if len(edge) == 2 and edge.isalpha() else ()
    elif isinstance(edge, bytes | Set) or not isinstance(edge, Iterable):
        parts = ()
    else:  # itertuples() puts the row's index first
        parts = tuple(edge)[getattr(edge, "_fields", ())[:1] == ("Index",) :]
    if len(parts) == 4 and isinstance(parts[3], Mapping):  # (u, v, key, data)
        parts = (parts[0], parts[1], parts[3])
    if len(parts) not in (2, 3):
        raise InputError(f"Edge {reprlib.repr(edge)} is not {_FORMS}.")
    for end in parts[:2]:
        if type(end) not in (str, int) and (not isinstance(end, Hashable) or is_blank(end)):
            raise InputError(
                f"Edge {reprlib.repr(edge)} has {reprlib.repr(end)} where a vertex belongs."
            )
    return parts[0], parts[1], _capacity(parts[2]) if len(parts) == 3 else None


def _record(row: Mapping[object, object]) -> tuple[object, ...]:
    """A table's row. Its columns count by their names or, if they have none, by their order."""
    if all(isinstance(column, Integral) for column in row):
        return tuple(row.values())
    cells = {str(column).strip().lower(): x for column, x in row.items()}
    for tail, head in _ENDS:
        if tail in cells and head in cells:
            return cells[tail], cells[head], row
    raise InputError(
        f"Cannot tell an edge's ends among {reprlib.repr(list(row))}. "
        "Name them 'source' and 'target'."
    )


def _capacity(value: object) -> object:
    """From a number, or from an edge's attributes."""
    if isinstance(value, Mapping):
        cells = {str(name).strip().lower(): x for name, x in value.items()}
        names = ["capacity", "cap", *(name for name in cells if "capacit" in name)]
        value = next((cells[name] for name in names if name in cells), None)
    return None if is_blank(value) else value


def are_keys(edges: list[Triple]) -> bool:
    """Whether the capacities count 0, 1, … among parallel edges, as `list(G.edges)` does."""
    seen: Counter[tuple[Hashable, Hashable]] = Counter()
    for u, v, c in edges:
        if type(c) is not int or c != seen[u, v]:
            return False
        seen[u, v] += 1
    return len(edges) > 1


def import_items(imports: Any) -> list[tuple[Hashable, object]]:
    """From a dict or a pandas Series."""
    if imports is None:
        return []
    if not hasattr(imports, "items") or hasattr(imports, "columns"):
        if isinstance(imports, list | tuple) and not imports:
            return []
        raise InputError(
            f"Expected the imports as a dict or a Series by vertex, not a {type(imports).__name__}."
        )
    items = list(imports.items())
    if not isinstance(imports, Mapping):
        for node, times in Counter(node for node, _ in items).most_common(1):
            if times > 1:
                raise InputError(f"Vertex '{name_of(node)}' has {times} imports; expected one.")
    return items

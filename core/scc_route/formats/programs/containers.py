"""Read a graph from one dictionary or list, be it in a program's source or in JSON."""

from collections.abc import Iterator
from dataclasses import replace

from ...python_edges import are_keys
from .. import progress
from ..attributes import CAPACITY, find, plain
from ..content import Content
from ..draft import Draft
from ..faults import Fault, Place, shown
from ..graphs.node_link import is_node_link, read_edges, read_node_link
from ..json_text import Numeral, as_list, as_name, kind_of
from ..literals import Bracketed, Key, Tuple
from ..tables.readers import read_cells
from ..tables.table import Table
from .frames import frame_rows, matrix_rows

CAPACITIES = (*CAPACITY, "caps", "c")
"""What programs call them."""
_EDGES = ("edges", "arcs", "e", "edgelist", "links")
_HEAD = ("to", "target", "head", "v", "node", "id")


def read_container(
    content: Content, value: object, place: Place, name: str = "", first: int = 1
) -> Draft:
    """`name` is the variable's, and `first` the number of a matrix's first vertex."""
    if isinstance(value, dict):
        if is_node_link(value):
            return read_node_link(value)
        if frame := frame_rows(value):
            return read_cells(content, Table.of(_row(row, place) for row in frame))
        if content.asks_for("adjacency-list") or not (matrix := matrix_rows(value)):
            return _read_dictionary(value, place)
        table = Table.of(_row(row, place) for row in matrix)
        draft = read_cells(replace(content, format="matrix", header=True), table)
        draft.note(
            "Each key was read as a row. If it is a column, as in pandas, reverse the edges."
        )
        return draft
    rows = [[] if row == {} else row for row in as_list(value, place)]  # C's empty braces
    cells = [cell for row in rows if isinstance(row, list) for cell in row]
    if content.format in (None, "adjacency-list") and _lists_heads(content, rows, cells, name):
        return _read_dictionary({str(v): row for v, row in enumerate(rows)}, place)
    records = any(isinstance(row, dict) for row in rows)
    if not rows or records or any(isinstance(cell, list | dict) for cell in cells):
        draft = Draft("program data")
        read_edges(draft, rows, name, True)
        return draft
    table = Table.of(_row(row, place) for row in rows)
    table.first_vertex = first
    if content.format is None and plain(name) in _EDGES:
        content = replace(content, format="edge-list")
    hint = "matrix" if plain(name) in CAPACITIES or "matrix" in plain(name) else content.name
    draft = read_cells(replace(content, name=hint), table)
    if content.format is None and draft.choice == "edge-list" and _could_list_heads(rows):
        draft.note("If row u lists the heads of u's edges, set the format to 'adjacency-list'.")
        draft.others.append("adjacency-list")
    from_1 = draft.choice == "matrix" and not draft.header and next(iter(draft.ids)) == "1"
    if from_1 and ":" not in (content.format or ""):
        draft.doubts.append(
            "The matrix's vertices were numbered from 1, but a program counts from 0. To settle "
            "it, set the format to 'matrix:0' or 'matrix:1'."
        )
        draft.others += "matrix:0", "matrix:1"
    _drop_keys(draft)
    return draft


def _drop_keys(draft: Draft) -> None:
    """networkx prints a multigraph's edges as (u, v, key), and numbers parallel edges from 0."""
    column = draft.unnamed_capacity or ""
    if draft.choice == "edge-list" and draft.edges.get(0, column) == "0":
        keys = zip(draft.pairs(), draft.edges.column(column), strict=True)
        if are_keys([(u, v, int(str(x)) if _is_small(x) else x) for (u, v), x in keys]):
            draft.unnamed_capacity = None
            draft.note("The third values count parallel edges, as a multigraph's keys do.")


def _is_small(cell: object) -> bool:
    return isinstance(cell, str) and cell.isascii() and cell.isdigit() and len(cell) < 10


def _could_list_heads(rows: list[object]) -> bool:
    """Whether each row has only the numbers of other rows, and none twice."""
    return len(rows) > 2 and all(
        isinstance(row, list)
        and not isinstance(row, Tuple)
        and all(_is_small(x) and int(x) < len(rows) for x in row)
        and len({str(v), *row}) > len(row)
        for v, row in enumerate(rows)
    )


def _lists_heads(content: Content, rows: list[object], cells: list[object], name: str) -> bool:
    """Whether row u has the heads of u's edges, as in [[1, 2], [2], []] or [[(1, 7)], []]."""
    widths = [len(row) for row in rows if isinstance(row, list) and not isinstance(row, Tuple)]
    if len(widths) < len(rows) or not all(isinstance(cell, Numeral | list) for cell in cells):
        return False
    if any(isinstance(cell, list) for cell in cells):
        return all(isinstance(cell, list) for cell in cells)
    square = set(widths) == {len(rows)}
    named = plain(name).startswith(("adj", "neighb")) and "matrix" not in plain(name)
    ragged = min(widths, default=0) < 2 or (len(set(widths)) > 1 and _could_list_heads(rows))
    return bool(cells) and (bool(content.format) or ragged or (named and not square))


def _row(row: object, place: Place) -> tuple[int, list[str]]:
    if not isinstance(row, list):
        raise Fault(place, f"Expected rows, like [[0, 1], [1, 0]], but found {kind_of(row)}.")
    line = row.line if isinstance(row, Bracketed) else 1
    words = (str(x) if isinstance(x, bool) else "" if x is None else x for x in row)
    return line, [as_name(word, line) for word in words]


def _read_dictionary(graph: dict[str, object], place: Place) -> Draft:
    """{u: {v: capacity}}, {u: [v]}, {u: [(v, capacity)]} or {(u, v): capacity}."""
    pairs = {key: key.parts for key in graph if isinstance(key, Key) and len(key.parts) == 2}
    if graph and len(pairs) == len(graph) and not any(map(_holds_heads, graph.values())):
        draft = Draft("edge list")
        for key, (u, v) in pairs.items():
            _add(draft, as_name(u, place), as_name(v, place), graph[key], place)
        return draft
    draft = Draft("adjacency list")
    for tail, heads in graph.items():
        if not isinstance(heads, dict | list | None):
            raise Fault(
                place,
                "Expected node-link JSON with the keys 'nodes' and 'edges', or the heads of each "
                f"vertex's edges; but {shown(tail)} has {kind_of(heads)}.",
            )
        draft.vertex(as_name(tail, place), place)
    for i, (tail, heads) in enumerate(graph.items(), 1):
        if not i % progress.EVERY:
            progress.report("Reading edges", i, len(graph))
        at = heads.line if isinstance(heads, Bracketed) else f"key {shown(tail)}"
        for head, data in _heads(heads, isinstance(tail, Key), at):
            draft.vertex(as_name(head, at), at)
            _add(draft, str(tail), as_name(head, at), data, at)
    return draft


def _holds_heads(value: object) -> bool:
    """Where vertices are tuples, their heads tell them from edges with attributes."""
    if isinstance(value, dict):
        return any(isinstance(key, Key) for key in value)
    return isinstance(value, list)


def _heads(heads: object, tuples: bool, place: Place) -> Iterator[tuple[object, object]]:
    """Each head, with what is said of the edge to it. `tuples` says that vertices are tuples."""
    for item in [heads] if isinstance(heads, dict) else as_list(heads or [], place):
        if isinstance(item, dict):
            key = None if item is heads else find(item, _HEAD)
            rest = {name: x for name, x in item.items() if name != key}
            yield from [(item[key], rest)] if key else rest.items()
        elif not isinstance(item, list) or (tuples and not any(isinstance(x, list) for x in item)):
            yield item, None
        elif len(item) == 2:
            yield item[0], item[1]
        else:
            raise Fault(place, f"Expected a head and its capacity, but found {len(item)} values.")


def _add(draft: Draft, tail: str, head: str, data: object, place: Place) -> None:
    if not isinstance(data, dict):
        draft.unnamed_capacity = "value"
        draft.edge(tail, head, place, {} if data is None else {"value": data})
        return
    keyed = data and all(isinstance(x, dict) for x in data.values())  # networkx's multigraphs
    for attributes in data.values() if keyed else [data]:
        draft.edge(tail, head, place, attributes)

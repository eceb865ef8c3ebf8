"""Read a graph that a program keeps in dictionaries and lists, be they in its source or in JSON."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from ..attributes import CAPACITY, find, find_ends, import_names, plain
from ..content import Content
from ..draft import Draft
from ..faults import Fault, Place, listed, shown
from ..json_text import Numeral, as_list, as_name, kind_of
from ..literals import Key, Tuple
from ..numerals import whole
from ..parts import one_part
from ..tables.readers import read_cells
from ..tables.table import Table
from .node_link import is_node_link, read_edges, read_node_link

_EDGES = ("edges", "arcs", "e", "edgelist", "links")
_CAPACITIES = (*CAPACITY, "caps", "c")
_GRAPHS = (
    "graph",
    "adj",
    "adjacency",
    "adjlist",
    "matrix",
    "adjacencymatrix",
    "network",
    *CAPACITY,
)
_VERTICES = ("nodes", "vertices", "v", "names", "labels", "nodenames")
_COUNTS = ("n", "v", "numnodes", "numvertices", "nodes", "vertices")
_ROLES = {"source": ("source", "src", "s"), "sink": ("sink", "target", "t"), "root": ("root",)}

Variables = Mapping[str, tuple[object, Place]]
"""Each name's value, and where it stands."""


def read_value(
    content: Content, value: object, place: Place, name: str = "", first: int = 1
) -> Draft:
    """`name` is the variable's, and `first` the number of a matrix's first vertex."""
    if isinstance(value, dict):
        if is_node_link(value):
            return read_node_link(value)
        lists = [key for key in value if isinstance(value[key], list)]
        if (
            (len(lists) == len(value) or len(lists) > 1) and _are_columns(value, lists)
        ) or isinstance(value.get(find(value, _GRAPHS) or ""), dict | list):
            return read_variables(content, {key: (x, place) for key, x in value.items()}, 0)
        return _read_dictionary(value, place)
    rows = [[] if row == {} else row for row in as_list(value, place)]  # C's empty braces
    cells = [cell for row in rows if isinstance(row, list) for cell in row]
    nested = any(isinstance(cell, list) for cell in cells)
    if all(type(row) is list for row in rows) and not content.format:
        short = any(len(as_list(row, place)) < 2 for row in rows)
        uneven = len({len(as_list(row, place)) for row in rows}) > 1
        named = plain(name).startswith(("adj", "neighb")) and "matrix" not in plain(name)
        square = len(cells) == len(rows) ** 2 and not uneven
        numbers = all(isinstance(cell, Numeral | list) for cell in cells)
        if cells and numbers and (nested or short or (named and not square)):
            return _read_dictionary({str(v): row for v, row in enumerate(rows)}, place)
    if not rows or nested or any(isinstance(x, dict) for x in (*rows, *cells)):
        draft = Draft("program data")
        read_edges(draft, rows, name, True)
        return draft
    line = place if isinstance(place, int) else 1
    table = Table.of((getattr(row, "line", line), _cells(row, place)) for row in rows)
    table.first_vertex = first
    if content.format is None and plain(name) in _EDGES:
        content = replace(content, format="edge-list")
    hint = "matrix" if plain(name) in _CAPACITIES or "matrix" in plain(name) else content.name
    return read_cells(replace(content, name=hint), table)


def _cells(row: object, place: Place) -> list[str]:
    if not isinstance(row, list):
        raise Fault(place, f"Expected rows, like [[0, 1], [1, 0]], but found {kind_of(row)}.")
    return [str(x) if isinstance(x, bool) else "" if x is None else as_name(x, place) for x in row]


def _are_columns(value: dict[str, object], lists: list[str]) -> bool:
    """Whether this is {'from': [...], 'to': [...]}, and not the lists of vertices so named."""
    ends = find_ends(map(_singular, lists))
    tails = next((value[key] for key in lists if ends and _singular(key) == ends[0]), None)
    return isinstance(tails, list) and not any(str(x) in value for x in tails)


def _read_dictionary(graph: dict[str, object], place: Place) -> Draft:
    """{u: {v: capacity}}, {u: [v]}, {u: [(v, capacity)]} or {(u, v): capacity}."""
    draft = Draft("adjacency list")
    pairs = {key: key.parts for key in graph if isinstance(key, Key) and len(key.parts) == 2}
    lists = any(isinstance(x, list) or _has_key_tuples(x) for x in graph.values())
    if graph and len(pairs) == len(graph) and not lists:
        draft.format = "edge list"
        for key, (u, v) in pairs.items():
            _add(draft, as_name(u, place), as_name(v, place), graph[key], place)
        return draft
    for tail, heads in graph.items():
        if not isinstance(heads, dict | list | None):
            raise Fault(
                place,
                "Expected node-link JSON with the keys 'nodes' and 'edges', or the heads of each "
                f"vertex's edges; but {shown(tail)} has {kind_of(heads)}.",
            )
        draft.vertex(as_name(tail, place), place)
    for tail, heads in graph.items():
        at = place or f"key {shown(tail)}"
        for head, data in heads.items() if isinstance(heads, dict) else _listed(heads, graph, at):
            draft.vertex(as_name(head, at), at)
            _add(draft, str(tail), as_name(head, at), data, at)
    return draft


def _has_key_tuples(value: object) -> bool:
    return isinstance(value, dict) and (not value or any(isinstance(key, Key) for key in value))


def _listed(heads: object, graph: dict[str, object], place: Place) -> list[tuple[object, object]]:
    pairs: list[tuple[object, object]] = []
    for item in as_list(heads or [], place):
        if isinstance(item, dict) and (
            key := find(item, ("to", "target", "head", "v", "node", "id"))
        ):
            pairs.append((item[key], {name: x for name, x in item.items() if name != key}))
        elif isinstance(item, dict):
            pairs += item.items()
        elif (
            isinstance(item, list) and len(item) == 2 and not any(isinstance(k, Key) for k in graph)
        ) or (isinstance(item, Tuple) and len(item) == 2 and isinstance(item[0], list)):
            pairs.append((item[0], item[1]))
        elif isinstance(item, list) and not isinstance(next(iter(graph)), Key):
            raise Fault(place, f"Expected a head and its capacity, but found {len(item)} values.")
        else:
            pairs.append((item, None))
    return pairs


def _add(draft: Draft, tail: str, head: str, data: object, place: Place) -> None:
    if not isinstance(data, dict):
        draft.unnamed_capacity = "value"
        draft.edge(tail, head, place, {} if data is None else {"value": data})
        return
    keyed = data and all(isinstance(x, dict) for x in data.values())  # networkx's multigraphs
    for attributes in data.values() if keyed else [data]:
        draft.edge(tail, head, place, attributes)


def _singular(name: str) -> str:
    """
    >>> _singular("start_nodes"), _singular("Heads")
    ('startnode', 'head')
    """
    return plain(name).replace("vertices", "vertex").removesuffix("s")


def read_variables(content: Content, variables: Variables, first: int) -> Draft:
    """Find the graph among a program's variables, and add what the others say about it."""
    lists = {name: x for name, (x, _) in variables.items() if isinstance(x, list)}
    flat = {name: x for name, x in lists.items() if not any(isinstance(y, list | dict) for y in x)}
    singular = {_singular(name): name for name in flat}
    if ends := find_ends(singular):
        tails, heads = (singular[end] for end in ends)
        draft, used, place = Draft("program data"), [tails, heads], variables[heads][1]
        if len(flat[tails]) != len(flat[heads]):
            sizes = f"{len(flat[tails]):,} and {len(flat[heads]):,}"
            raise Fault(
                place, f"{shown(tails)} and {shown(heads)} have {sizes} entries; expected as many."
            )
        for u, v in zip(flat[tails], flat[heads], strict=True):
            draft.edge(as_name(u, place), as_name(v, place), place, {})
    else:
        beside = {*flat, *import_names(variables).values(), find(variables, ("pos", "positions"))}
        graphs = [
            k
            for k, (x, _) in variables.items()
            if isinstance(x, list | dict) and x and k not in beside
        ]
        if not graphs:
            raise Fault(
                None, f"Expected a graph in a dictionary or in lists, not only {listed(variables)}."
            )
        # Beside lists of neighbours or of costs, the capacities tell the most.
        graphs = [
            name for name in graphs if plain(name) in _CAPACITIES and content.sheet is None
        ] or graphs
        parts = {
            name: partial(read_value, content, *variables[name], name, first) for name in graphs
        }
        draft = one_part(parts, content.sheet, "variable")
        used = [draft.sheet or ""]
    describe(draft, {name: x for name, x in variables.items() if name not in used}, first)
    return draft


def describe(draft: Draft, variables: Variables, first: int = 0) -> None:
    """Take the vertices, the imports, the terminals and any lists with an entry for each edge."""
    scalars = {name: x for name, (x, _) in variables.items() if isinstance(x, str)}
    used = {*import_names(variables).values()} - scalars.keys()
    indexed = all(key.isascii() and key.isdigit() for key in (*draft.ids, *draft.mentions))
    vertices: list[str] = []
    if name := find([x for x in variables if isinstance(variables[x][0], list)], _VERTICES):
        value, place = variables[name]
        vertices = [as_name(x, place) for x in as_list(value, place)]
        used.add(name)
        if indexed and not set(draft.mentions) <= set(vertices):  # the numbers index this list
            start = first if draft.format == "adjacency matrix" else 0
            draft.names = {draft.vertex(str(v), place): x for v, x in enumerate(vertices, start)}
            vertices = [str(v) for v in range(start, start + len(vertices))]
        for key in vertices:
            draft.vertex(key, place)
    draft.add_ends()
    start = int("0" not in draft.ids)
    if (name := find(scalars, _COUNTS)) and indexed and scalars[name].isdigit():
        n = whole(scalars[name], variables[name][1], "the number of vertices")
        used.add(name)
        for v in range(start, start + n) if len(draft.ids) < n <= 2 * len(draft.ids) else ():
            draft.vertex(str(v), variables[name][1])
    for name in import_names(variables).values():
        value, place = variables[name]
        if isinstance(value, list):
            keys = (
                vertices
                or [
                    str(v)
                    for v in range(int(start and str(len(value)) in draft.ids), len(value) + 1)
                ][: len(value)]
            )
            if len(value) != len(keys) or not draft.ids.keys() <= set(keys):
                raise Fault(place, f"Expected an entry for each vertex in {shown(name)}.")
            value = dict(zip(keys, value, strict=True))
        for key, x in value.items() if isinstance(value, dict) else ():
            draft.vertices.update(draft.vertex(as_name(key, place), place), {name: x})
    for role, words in _ROLES.items():
        if name := find(scalars, words):
            draft.graph[role] = scalars[name]
            used.add(name)
    for name, (value, place) in variables.items():
        capacities = plain(name) in _CAPACITIES
        if name in used or not isinstance(value, list) or any(isinstance(x, list) for x in value):
            continue
        if len(value) == draft.m:
            draft.edges.columns["capacity" if capacities else name] = list(value)
            used.add(name)
        elif capacities:
            message = (
                f"{shown(name)} has {len(value):,} entries; expected {draft.m:,}, one an edge."
            )
            raise Fault(place, message)
    if ignored := [name for name in variables if name not in used and name not in draft.sheets]:
        draft.note(f"Ignored the variables {listed(ignored)}.")

"""Find the graph among a program's variables, and add what the others say about it."""

from dataclasses import dataclass, field
from functools import partial

from ..attributes import CAPACITY, find, find_ends, import_names, plain
from ..content import Content
from ..draft import Draft
from ..faults import Fault, Place, listed, shown
from ..graphs.node_link import is_node_link
from ..json_text import as_name
from ..numerals import whole
from ..parts import one_part
from .containers import CAPACITIES, read_container

_GRAPHS = ("graph", "adj", "adjacency", "adjlist", "matrix", "adjacencymatrix", *CAPACITY)
_VERTICES = ("nodes", "vertices", "v", "names", "labels", "nodenames")
_COUNTS = ("n", "v", "numnodes", "numvertices")
_ROLES = {"source": ("source", "src", "s"), "sink": ("sink", "target", "t"), "root": ("root",)}


@dataclass
class Variables:
    """Each is removed once it has been given a meaning."""

    values: dict[str, object] = field(default_factory=dict)
    places: dict[str, Place] = field(default_factory=dict)
    first: int = 0
    """The number of a matrix's first vertex."""

    def take(self, name: str) -> tuple[object, Place]:
        return self.values.pop(name), self.places.get(name)

    def lists(self) -> dict[str, list[object]]:
        """The lists of plain values."""
        return {k: x for k, x in self.values.items() if isinstance(x, list) and not _is_nested(x)}

    def scalars(self) -> dict[str, str]:
        return {name: x for name, x in self.values.items() if isinstance(x, str)}

    def ends(self) -> tuple[str, str] | None:
        """The lists of the tails and of the heads, such as 'start_nodes' and 'end_nodes'."""
        names = {plain(x).replace("vertices", "").removesuffix("s"): x for x in self.lists()}
        ends = find_ends(names)
        return (names[ends[0]], names[ends[1]]) if ends else None


def _is_nested(value: object) -> bool:
    items = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    return any(isinstance(item, list | dict) for item in items)


def read_value(content: Content, value: object, place: Place) -> Draft:
    """A dictionary's keys may be vertices, or else the names of variables."""
    if isinstance(value, dict):
        variables = Variables(dict(value))
        ends, graph = variables.ends(), find(value, _GRAPHS)
        columns = ends and not any(str(x) in value for x in variables.lists()[ends[0]])
        named = graph and _is_nested(value[graph]) and (len(value) == 1 or variables.scalars())
        if not is_node_link(value) and (columns or named):
            return read_variables(content, variables)
    return read_container(content, value, place)


def read_variables(content: Content, variables: Variables) -> Draft:
    if ends := variables.ends():
        tails, heads = (variables.lists()[name] for name in ends)
        (_, place), _ = map(variables.take, ends)
        if len(tails) != len(heads):
            sizes = f"{len(tails):,} and {len(heads):,} entries"
            raise Fault(place, f"{listed(ends)} have {sizes}; expected as many of each.")
        draft = Draft("program data")
        for u, v in zip(tails, heads, strict=True):
            draft.edge(as_name(u, place), as_name(v, place), place, {})
    else:
        parts = {
            name: partial(read_container, content, *variables.take(name), name, variables.first)
            for name in _graphs(variables, content.sheet)
        }
        draft = one_part(parts, content.sheet, "variable")
    describe(draft, variables)
    return draft


def _graphs(variables: Variables, wanted: str | None) -> list[str]:
    values = variables.values
    others = {*variables.lists(), *import_names(values).values(), find(values, ["pos"])}
    names = [x for x in values if x not in others and isinstance(values[x], list | dict)]
    names = [name for name in names if values[name]]
    if not names:
        raise Fault(None, f"Expected a graph in a dictionary or in lists among {listed(values)}.")
    # Beside lists of neighbours or of costs, the capacities tell the most.
    return [name for name in names if plain(name) in CAPACITIES and wanted is None] or names


def describe(draft: Draft, variables: Variables) -> None:
    """Take the vertices, the imports, the terminals and any lists with an entry for each edge."""
    order = _read_vertices(draft, variables)
    for name in import_names(variables.values.keys() - variables.scalars()).values():
        _read_imports(draft, name, *variables.take(name), order)
    for role, words in _ROLES.items():
        if terminal := find(variables.scalars(), words):
            draft.graph[role], _ = variables.take(terminal)
    for name, column in variables.lists().items():
        if len(column) == draft.m:
            variables.take(name)
            draft.edges.columns["capacity" if plain(name) in CAPACITIES else name] = list(column)
        elif plain(name) in CAPACITIES:
            message = f"{shown(name)} has {len(column):,} entries; expected {draft.m:,}"
            raise Fault(variables.places.get(name), f"{message}, one for each edge.")
    if variables.values:
        draft.note(f"Ignored the variables {listed(variables.values)}.")


def _read_vertices(draft: Draft, variables: Variables) -> list[str]:
    """Their ids, if a list gives them an order."""
    numbered = all(key.isascii() and key.isdigit() for key in (*draft.ids, *draft.mentions))
    keys, place = [], None
    if name := find(variables.lists(), _VERTICES):
        listing, (_, place) = variables.lists()[name], variables.take(name)
        keys = [as_name(x, place) for x in listing]
        if numbered and not draft.mentions.keys() <= set(keys):  # the numbers index this list
            first = int(draft.format == "adjacency matrix" and "0" not in draft.ids)
            draft.names = {draft.vertex(str(v), place): x for v, x in enumerate(keys, first)}
            keys = [str(v) for v in range(first, first + len(keys))]
    for key in keys:
        draft.vertex(key, place)
    draft.add_ends()
    if numbered and (name := find(variables.scalars(), _COUNTS)):
        size, place = variables.take(name)
        n, first = whole(str(size), place, "the number of vertices"), int("0" not in draft.ids)
        if len(draft.ids) < n <= 2 * len(draft.ids):  # a larger one is the size of an array
            for v in range(first, first + n):
                draft.vertex(str(v), place)
    return keys


def _read_imports(draft: Draft, name: str, value: object, place: Place, order: list[str]) -> None:
    if isinstance(value, list):
        first = int("0" not in draft.ids and str(len(value)) in draft.ids)
        keys = order or [str(v) for v in range(first, first + len(value))]
        if len(value) != len(keys) or not draft.ids.keys() <= set(keys):
            raise Fault(place, f"Expected an entry for each vertex in {shown(name)}.")
        value = dict(zip(keys, value, strict=True))
    if not isinstance(value, dict):
        raise Fault(place, f"Expected a list or a dictionary as {shown(name)}.")
    for key, x in value.items():
        draft.vertices.update(draft.vertex(as_name(key, place), place), {name: x})

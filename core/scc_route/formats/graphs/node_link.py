"""Read node-link JSON: our saved files, and those of networkx, D3, vis-network and Cytoscape."""

from functools import lru_cache

from .. import progress
from ..attributes import find, find_ends
from ..draft import Draft
from ..faults import Fault, listed, shown
from ..json_text import Numeral, as_list, as_name, as_object, kind_of
from ..numerals import whole
from ..writers import FORMAT_VERSION

_NODES = ("nodes", "vertices")
_EDGES = ("edges", "links", "arcs")
_ALIASES = ("label", "name", "key", "index", "node")
_WRAPPERS = ("graph", "adjacency", "elements", "data", "options")

ends_among = lru_cache(maxsize=256)(find_ends)
"""`find_ends` for a tuple of keys. Most edges of a file have the same ones."""


def is_node_link(value: dict[str, object]) -> bool:
    top = _unwrap(value)
    return bool(find(top, _NODES + _EDGES))


def read_node_link(value: dict[str, object]) -> Draft:
    draft = Draft("node-link JSON")
    top = _unwrap(value)
    graph = top.get("graph") or {}
    draft.graph = {key: top[key] for key in top if isinstance(top[key], str)}
    draft.graph |= graph if isinstance(graph, dict) else {}
    draft.saved = _check_version(draft.graph.get("format_version"))
    for role in ("root", "source", "sink"):
        if isinstance(draft.graph.get(role), list):
            draft.graph[role] = as_name(draft.graph[role], f"graph.{role}")

    nodes, edges = find(top, _NODES), find(top, _EDGES)
    if nodes and isinstance(top[nodes], Numeral):  # only their number
        draft.note(f"Ignored the file's {shown(nodes)}, which is no list.")
    elif nodes:
        read_nodes(draft, top[nodes], nodes)
    directed = _directed(draft, top)
    if edges:
        if sum(bool(top.get(find(top, [key]) or key)) for key in _EDGES) > 1:
            raise Fault(None, "There are two lists of edges; expected 'edges' or 'links' only.")
        edges = find([key for key in top if top[key]], _EDGES) or edges
        read_edges(draft, as_list(top[edges], edges), edges, directed)
    elif "adjacency" in top:
        _read_adjacency(draft, as_list(top["adjacency"], "adjacency"))
    else:
        raise Fault(None, "The edges are missing; expected a list under 'edges' or 'links'.")

    unread = [key for key in top if isinstance(top[key], list | dict) and top[key]]
    if unread := [key for key in unread if key not in (nodes, edges, *_WRAPPERS)]:
        draft.note(f"Ignored the file's {listed(unread)}; data belongs on each node and edge.")
    if draft.saved:
        draft.require_declared_ends()
        for role in ("root", "source", "sink"):
            name = draft.graph.get(role)
            if name is not None and as_name(name, f"graph.{role}") not in draft.ids:
                raise Fault(f"graph.{role}", f"Found {shown(name)}; expected the id of a node.")
    return draft


def _unwrap(top: dict[str, object]) -> dict[str, object]:
    if not find(top, _NODES + _EDGES):
        if isinstance(elements := top.get("elements"), list):  # Cytoscape's, in one list
            items = [_flat(item, f"elements[{i}]") for i, item in enumerate(elements)]
            nodes = [item for item in items if "source" not in item]
            return {**top, "nodes": nodes, "edges": [item for item in items if "source" in item]}
        for key in ("elements", "graph"):  # Cytoscape, JSON Graph Format
            if isinstance(inner := top.get(key), dict) and find(inner, _NODES + _EDGES):
                return {**top, "graph": top.get("data"), **inner}
    return top


def _check_version(version: object) -> bool:
    """Whether this is one of our own files."""
    if version is None:
        return False
    if (
        whole(str(version).removesuffix(".0"), "graph.format_version", "the format's version")
        > FORMAT_VERSION
    ):
        raise Fault(
            "graph.format_version",
            f"The file has format version {shown(version)}, from a newer scc-route. This one reads "
            f"up to version {FORMAT_VERSION}; upgrade it to open the file.",
        )
    return True


def _directed(draft: Draft, top: dict[str, object]) -> bool:
    value = top.get(find(top, ["directed"]) or "directed")
    if value is None and isinstance(options := top.get("options"), dict) and "type" in options:
        return bool(options["type"] != "undirected")  # graphology
    if value is None:
        draft.note("The file does not say whether it is directed; it was read as directed.")
        return True
    return _flag(value, "directed")


def _flag(value: object, place: str) -> bool:
    if str(value).lower() not in ("true", "false", "1", "0"):
        raise Fault(place, f"Expected true or false, but found {kind_of(value)}.")
    return str(value).lower() in ("true", "1")


def _flat(item: object, place: str) -> dict[str, object]:
    """A copy, with the attributes that some tools keep one level down brought up."""
    data = dict(as_object(item, place))
    for key in ("data", "attributes", "metadata", "position"):
        if isinstance(data.get(key), dict):
            data = as_object(data.pop(key), place) | data
    return data


def read_nodes(draft: Draft, nodes: object, path: str) -> None:
    if isinstance(nodes, dict):
        for name, item in nodes.items():
            place = f"{path}[{shown(name)}]"
            draft.declare(as_name(name, place), place, _flat(item, place))
        return
    for i, item in enumerate(as_list(nodes, path)):
        place = f"{path}[{i}]"
        data = _flat(item, place) if isinstance(item, dict) else {"id": item}
        key = "id" if "id" in data else find(data, ("id", "key", "name", "label"))
        if key is None:
            raise Fault(place, "The node has no name; expected the key 'id'.")
        if isinstance(pos := data.get("pos"), list) and len(pos) == 2:
            del data["pos"]  # networkx layouts, with y upwards
            data = {"x": pos[0], "y": f"-{pos[1]}".removeprefix("--")} | data
        draft.declare(as_name(data.pop(key), place), place, data)


def read_edges(draft: Draft, items: list[object], path: str, directed: bool) -> None:
    numbered = True
    for i, item in enumerate(items):
        place = f"{path}[{i}]"
        if i and not i % progress.EVERY:
            progress.report("Reading edges", i, len(items))
        if isinstance(item, list) and len(item) == 4 and isinstance(item[3], dict):
            item = [*item[:2], item[3]]  # without a multigraph's key
        if isinstance(item, list) and len(item) in (2, 3):
            u, v, *rest = item
            if i == 0 and [u, v] in (["source", "target"], ["from", "to"]) and not rest:
                draft.note(f"{place} was read as a header.")
                continue
            data = {"third entry": rest[0]} if rest else {}
            if rest and isinstance(rest[0], dict):
                data = rest[0]
            draft.unnamed_capacity = "third entry"
        else:
            data = _flat(item, place)
            if (ends := ends_among(tuple(data))) is None:
                raise Fault(
                    place, "The edge lacks an end; expected the keys 'source' and 'target'."
                )
            u, v = data.pop(ends[0]), data.pop(ends[1])
            data.pop("key", None)  # networkx's serial number among parallel edges
        # Once D3 has laid a graph out, its links hold whole nodes.
        u, v = (x.get("id", x.get("name", x)) if isinstance(x, dict) else x for x in (u, v))
        numbered = numbered and isinstance(u, Numeral) and isinstance(v, Numeral)
        flag = data.pop("directed", None)
        one_way = directed if flag is None else _flag(flag, place)
        one_way = not data.pop("undirected", False) and one_way
        draft.edge(as_name(u, place), as_name(v, place), place, data, one_way)
    if not draft.saved:
        _resolve_ends(draft, numbered)


def _resolve_ends(draft: Draft, numbered: bool) -> None:
    """Ends that are no ids: positions in the list of nodes (D3, networkx 1), or another key."""
    used = set(draft.mentions)
    if used <= draft.ids.keys():
        return
    keys = list(draft.ids)
    ways = {"positions in the list of nodes, from 0": {str(v): key for v, key in enumerate(keys)}}
    if used.isdisjoint(keys):
        for name in filter(None, (find(draft.vertices.columns, [word]) for word in _ALIASES)):
            at = {
                str(x): keys[v] for v, x in enumerate(draft.vertices.column(name)) if x is not None
            }
            if len(at) == len(keys):
                ways = {f"the nodes' {shown(name)}": at} | ways
    elif not numbered:
        return
    for way, at in ways.items():
        if used <= at.keys():
            draft.rename_ends(at)
            draft.note(f"The ends of the edges were read as {way}.")
            return


def _read_adjacency(draft: Draft, lists: list[object]) -> None:
    """An undirected edge stands in the lists of both its ends, so all are read as directed."""
    if len(lists) != len(draft.ids):
        raise Fault("adjacency", f"Expected a list for each of the {len(draft.ids)} nodes.")
    for (tail, v), items in zip(draft.ids.items(), lists, strict=True):
        for i, item in enumerate(as_list(items, f"adjacency[{v}]")):
            place = f"adjacency[{v}][{i}]"
            data = _flat(item, place)
            data.pop("key", None)
            draft.edge(tail, as_name(data.pop("id", None), place), place, data)

"""The edits of a graph. Each gives a new document, or raises InputError."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import Any, TypeVar

from scc_route import InputError, Instance
from scc_route.instance import Edge
from scc_route.neat import induced
from scc_route.numbers import Number, exact, to_text

from ..scene.text import clean
from .checklist import edge_name
from .document import Document
from .drawing import MAX_COORDINATE, spare_names

MAX_NAME = 200

Edit = Mapping[str, Any]
"""`op` names a function of EDITS, and `id` its subject. What the user typed comes as text."""

T = TypeVar("T")


def _put(items: tuple[T, ...], index: int, item: T) -> tuple[T, ...]:
    return (*items[:index], item, *items[index + 1 :])


def _change(document: Document, **fields: Any) -> Document:
    return replace(document, instance=replace(document.instance, **fields))


def _with_edges(document: Document, edges: Iterable[Edge]) -> Document:
    return replace(document, instance=document.instance.with_edges(edges))


def _change_edge(document: Document, e: int, **fields: Any) -> Document:
    edges = document.instance.edges()
    edges[e] = edges[e]._replace(**fields)
    return _with_edges(document, edges)


def _name(document: Document, text: str) -> str:
    name = text.strip()
    if not name:
        raise InputError("A vertex needs a name.")
    if len(name) > MAX_NAME or not name.isprintable():
        raise InputError(f"A name is one line of up to {MAX_NAME} printable characters.")
    if name in (*document.instance.names, *document.instance.shown):
        raise InputError(f"Another vertex is already named '{clean(name, 40)}'.")
    return name


def _import(name: str, text: str) -> Number:
    return exact(text.strip() or 0, f"The import of vertex '{clean(name, 40)}'")


def _capacity(text: str) -> str | None:
    """The instance makes it exact, and refuses a negative one."""
    return None if text.strip() in ("", "Δ") else text


def capacity_text(instance: Instance, e: int) -> str:
    """What a field shows, and `_capacity` reads back."""
    c = instance.capacity[e]
    return "inf" if e in instance.unbounded else "" if c is None else to_text(c)


def _coordinate(value: object, axis: str) -> float:
    number = exact(value, f"The {axis} coordinate")
    if not -MAX_COORDINATE <= number <= MAX_COORDINATE:
        raise InputError(f"A coordinate lies between −{MAX_COORDINATE:,} and {MAX_COORDINATE:,}.")
    return float(number)


def _named(document: Document, text: str) -> int:
    if not text.strip():
        raise InputError("An edge needs the name of a vertex at each end.")
    return document.instance.vertex(text if text in document.instance.names else text.strip())


def add_vertex(document: Document, edit: Edit) -> Document:
    """With `from`, an edge from that vertex to the new one comes in the same undo step."""
    old, name = document.instance, edit.get("name", "")
    if not name.strip() or (name in (*old.names, *old.shown) and not edit.get("typed")):
        name = spare_names(old, 1)[0]
    name = _name(document, name)
    document = _change(
        replace(document, vertex_ids=(*document.vertex_ids, edit["id"])),
        names=(*old.names, name),
        b=(*old.b, _import(name, edit.get("import", ""))),
        positions=(*old.positions, (_coordinate(edit["x"], "x"), _coordinate(edit["y"], "y"))),
    )
    if "from" in edit:
        return add_edge(document, {"id": f"{edit['id']}e", "from": edit["from"], "to": edit["id"]})
    return document


def add_edge(document: Document, edit: Edit) -> Document:
    """Its ends are ids or, if `typed`, names."""
    old = document.instance
    u, v = (
        _named(document, end) if edit.get("typed") else document.vertex(end)
        for end in (edit["from"], edit["to"])
    )
    return _with_edges(
        replace(document, edge_ids=(*document.edge_ids, edit["id"])),
        [*old.edges(), Edge(u, v, _capacity(edit.get("capacity", "")))],
    )


def move(document: Document, edit: Edit) -> Document:
    v = document.vertex(edit["id"])
    x, y = document.instance.positions[v] or (0, 0)
    point = _coordinate(edit.get("x", x), "x"), _coordinate(edit.get("y", y), "y")
    return _change(document, positions=_put(document.instance.positions, v, point))


def set_field(document: Document, edit: Edit) -> Document:
    """What was typed in a table's cell."""
    old, field, text = document.instance, edit["field"], edit["text"]
    if field in ("x", "y"):
        return move(document, {"id": edit["id"], field: text})
    if field in ("name", "import"):
        v = document.vertex(edit["id"])
        if field == "import":
            return _change(document, b=_put(old.b, v, _import(old.shown[v], text)))
        if text.strip() == old.shown[v]:
            return document
        own = text.strip() == old.names[v]  # the name behind its label
        names = old.names if own else _put(old.names, v, _name(document, text))
        labels = {name: x for name, x in old.labels.items() if name != old.names[v]}
        return _change(document, names=names, labels=labels)
    e = document.edge(edit["id"])
    if field == "capacity":
        return _change_edge(document, e, capacity=_capacity(text))
    end = {"from": "tail", "to": "head"}[field]
    return _change_edge(document, e, **{end: _named(document, text)})


def set_root(document: Document, edit: Edit) -> Document:
    return _change(document, root=document.vertex(edit["id"]))


def delete_vertex(document: Document, edit: Edit) -> Document:
    gone = document.vertex(edit["id"])
    kept = [v for v in range(document.instance.n) if v != gone]
    return document.becoming(induced(document.instance, kept))


def _keeping(document: Document, order: list[int]) -> Document:
    edges, ids = document.instance.edges(), tuple(document.edge_ids[e] for e in order)
    return _with_edges(replace(document, edge_ids=ids), (edges[e] for e in order))


def delete_edge(document: Document, edit: Edit) -> Document:
    gone = document.edge(edit["id"])
    return _keeping(document, [e for e in range(document.instance.m) if e != gone])


def reverse(document: Document, edit: Edit) -> Document:
    old, e = document.instance, document.edge(edit["id"])
    return _change_edge(document, e, tail=old.head[e], head=old.tail[e])


def shift(document: Document, edit: Edit) -> Document:
    """Swap an edge with the one that the DFS takes before it (`by` −1) or after it (+1)."""
    old, e = document.instance, document.edge(edit["id"])
    siblings = [f for f in range(old.m) if old.tail[f] == old.tail[e]]
    place = siblings.index(e) + edit["by"]
    if not 0 <= place < len(siblings):
        end = "first" if place < 0 else "last"
        raise InputError(f"Edge {edge_name(old, e)} already comes {end} at its tail.")
    order, other = list(range(old.m)), siblings[place]
    order[e], order[other] = other, e
    return _keeping(document, order)


EDITS: dict[str, Callable[[Document, Edit], Document]] = {
    "addVertex": add_vertex,
    "addEdge": add_edge,
    "move": move,
    "set": set_field,
    "root": set_root,
    "deleteVertex": delete_vertex,
    "deleteEdge": delete_edge,
    "reverse": reverse,
    "shift": shift,
}

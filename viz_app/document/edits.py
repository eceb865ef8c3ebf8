"""The edits that the browser can ask for. Each gives a new drawing, or raises InputError."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import Any, TypeVar

from scc_route import InputError, Instance
from scc_route.instance import Edge
from scc_route.neat import induced
from scc_route.numbers import Number, exact, to_text

from ..scene.text import clean
from .checklist import edge_name
from .drawing import MAX_COORDINATE, Drawing

MAX_NAME = 200

Edit = Mapping[str, Any]
"""`op` names a function of EDITS, and `id` its subject. What the user typed comes as text."""

T = TypeVar("T")


def _put(items: tuple[T, ...], index: int, item: T) -> tuple[T, ...]:
    return (*items[:index], item, *items[index + 1 :])


def _change(drawing: Drawing, **fields: Any) -> Drawing:
    return replace(drawing, instance=replace(drawing.instance, **fields))


def _with_edges(drawing: Drawing, edges: Iterable[Edge]) -> Drawing:
    return replace(drawing, instance=drawing.instance.with_edges(edges))


def _change_edge(drawing: Drawing, e: int, **fields: Any) -> Drawing:
    edges = drawing.instance.edges()
    edges[e] = edges[e]._replace(**fields)
    return _with_edges(drawing, edges)


def _name(drawing: Drawing, text: str) -> str:
    name = text.strip()
    if not name:
        raise InputError("A vertex needs a name.")
    if len(name) > MAX_NAME or not name.isprintable():
        raise InputError(f"A name is one line of up to {MAX_NAME} printable characters.")
    if name in drawing.instance.names:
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


def _named(drawing: Drawing, text: str) -> int:
    if not text.strip():
        raise InputError("An edge needs the name of a vertex at each end.")
    return drawing.instance.vertex(text if text in drawing.instance.names else text.strip())


def add_vertex(drawing: Drawing, edit: Edit) -> Drawing:
    """With `from`, an edge from that vertex to the new one comes in the same undo step."""
    old, name = drawing.instance, edit.get("name", "")
    if not name.strip() or (name in old.names and not edit.get("typed")):
        name = drawing.spare_names(1)[0]
    name = _name(drawing, name)
    drawing = _change(
        replace(drawing, vertex_ids=(*drawing.vertex_ids, edit["id"])),
        names=(*old.names, name),
        b=(*old.b, _import(name, edit.get("import", ""))),
        positions=(*old.positions, (_coordinate(edit["x"], "x"), _coordinate(edit["y"], "y"))),
    )
    if "from" in edit:
        return add_edge(drawing, {"id": f"{edit['id']}e", "from": edit["from"], "to": edit["id"]})
    return drawing


def add_edge(drawing: Drawing, edit: Edit) -> Drawing:
    """Its ends are ids or, if `typed`, names."""
    old = drawing.instance
    u, v = (
        _named(drawing, end) if edit.get("typed") else drawing.vertex(end)
        for end in (edit["from"], edit["to"])
    )
    return _with_edges(
        replace(drawing, edge_ids=(*drawing.edge_ids, edit["id"])),
        [*old.edges(), Edge(u, v, _capacity(edit.get("capacity", "")))],
    )


def move(drawing: Drawing, edit: Edit) -> Drawing:
    v = drawing.vertex(edit["id"])
    x, y = drawing.points[v]
    point = _coordinate(edit.get("x", x), "x"), _coordinate(edit.get("y", y), "y")
    return _change(drawing, positions=_put(drawing.instance.positions, v, point))


def set_field(drawing: Drawing, edit: Edit) -> Drawing:
    """What was typed in a table's cell."""
    old, field, text = drawing.instance, edit["field"], edit["text"]
    if field in ("x", "y"):
        return move(drawing, {"id": edit["id"], field: text})
    if field in ("name", "import"):
        v = drawing.vertex(edit["id"])
        if field == "import":
            return _change(drawing, b=_put(old.b, v, _import(old.names[v], text)))
        if text.strip() == old.names[v]:
            return drawing
        return _change(drawing, names=_put(old.names, v, _name(drawing, text)))
    e = drawing.edge(edit["id"])
    if field == "capacity":
        return _change_edge(drawing, e, capacity=_capacity(text))
    end = {"from": "tail", "to": "head"}[field]
    return _change_edge(drawing, e, **{end: _named(drawing, text)})


def set_root(drawing: Drawing, edit: Edit) -> Drawing:
    return _change(drawing, root=drawing.vertex(edit["id"]))


def delete_vertex(drawing: Drawing, edit: Edit) -> Drawing:
    gone = drawing.vertex(edit["id"])
    kept = [v for v in range(drawing.instance.n) if v != gone]
    return drawing.becoming(induced(drawing.instance, kept))


def _keeping(drawing: Drawing, order: list[int]) -> Drawing:
    edges, ids = drawing.instance.edges(), tuple(drawing.edge_ids[e] for e in order)
    return _with_edges(replace(drawing, edge_ids=ids), (edges[e] for e in order))


def delete_edge(drawing: Drawing, edit: Edit) -> Drawing:
    gone = drawing.edge(edit["id"])
    return _keeping(drawing, [e for e in range(drawing.instance.m) if e != gone])


def reverse(drawing: Drawing, edit: Edit) -> Drawing:
    old, e = drawing.instance, drawing.edge(edit["id"])
    return _change_edge(drawing, e, tail=old.head[e], head=old.tail[e])


def shift(drawing: Drawing, edit: Edit) -> Drawing:
    """Swap an edge with the one that the DFS takes before it (`by` −1) or after it (+1)."""
    old, e = drawing.instance, drawing.edge(edit["id"])
    siblings = [f for f in range(old.m) if old.tail[f] == old.tail[e]]
    place = siblings.index(e) + edit["by"]
    if not 0 <= place < len(siblings):
        end = "first" if place < 0 else "last"
        raise InputError(f"Edge {edge_name(old, e)} already comes {end} at its tail.")
    order, other = list(range(old.m)), siblings[place]
    order[e], order[other] = other, e
    return _keeping(drawing, order)


EDITS: dict[str, Callable[[Drawing, Edit], Drawing]] = {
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

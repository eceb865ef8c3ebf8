"""Edits made in the player: the editor's own, but on a graph of any size, and kept in balance."""

from typing import NamedTuple

from scc_route import InputError, Instance
from scc_route.instance import Edge
from scc_route.neat import components
from scc_route.repairs import connecting_edges
from scc_route.wording import num

from .checklist import (
    REPAIRS,
    Place,
    balanced_at,
    balancing_places,
    changed_import,
    edge_name,
    edited,
    repaired,
    vertex_name,
)
from .drawing import Drawing
from .edits import EDITS, Edit, capacity_text


class Change(NamedTuple):
    """What an edit did."""

    report: str
    undo: str = "Undo"
    """The caption of the button that takes it back."""
    places: tuple[Place, ...] = ()
    """Where it could have been balanced. It was at the first."""
    edit: Edit | None = None
    """It can be made again with another `at`, or with a repair added to its `then`."""


def apply(old: Instance, edit: Edit) -> tuple[Instance, Change]:
    """Make an edit whose ids are vertex and edge numbers, as text. Raises InputError if refused."""
    new, change = _apply(old, edit)
    for name in edit.get("then", ()):
        new, report = _reconnected(old, new) if name == "connect" else repaired(new, name)
        change = change._replace(report=f"{change.report} {report}")
    return new, change._replace(edit=edit)


def amended(change: Change, edit: Edit) -> Edit | None:
    """The last edit with `edit` as part of it, if it is one, so that one undo takes back both."""
    last = change.edit
    if last and edit["op"] == "balanceAt":
        return {**last, "at": edit["at"]}
    if last and last["op"] != "repair" and edit.get("name") in ("connect", "widen"):
        return {**last, "then": [*last.get("then", ()), edit["name"]]}
    return None


def _apply(old: Instance, edit: Edit) -> tuple[Instance, Change]:
    drawing = Drawing(old, tuple(map(str, range(old.n))), tuple(map(str, range(old.m))))
    at = drawing.vertex(edit["at"]) if "at" in edit else None
    if edit["op"] == "repair":
        new, report = repaired(old, edit["name"], at)
        change = Change(report, REPAIRS[edit["name"]].undo)
        if edit["name"] == "balance" and new is not old:
            change = change._replace(places=balancing_places(old, changed_import(old, new)))
        return new, change
    new = EDITS[edit["op"]](drawing, edit).instance
    if new == old:
        return old, Change("")
    if edit["op"] == "root":  # the graph is the same, so it keeps its title
        return new, Change(f"Made {vertex_name(new, new.root)} the root.")
    if new.b != old.b:
        new, change = _balance(old, new, at)
        return edited(new), change
    return edited(new), Change(_edge_report(old, new, edit))


def _balance(old: Instance, new: Instance, at: int | None) -> tuple[Instance, Change]:
    v = changed_import(old, new)
    report = f"b({vertex_name(old, v)}): {num(old.b[v])} → {num(new.b[v])}."
    if not sum(new.b):
        return new, Change(report)
    if new.n == 1 or at == v:
        raise InputError("The imports must sum to 0, so another vertex has to balance this one.")
    if at is None:  # a supply is met by the largest demand, and a demand by the largest supply
        side = new.b[v] or old.b[v]
        at = min((w for w in reversed(range(new.n)) if w != v), key=lambda w: new.b[w] * side)
    return balanced_at(new, at), Change(report, places=balancing_places(new, at, but=v))


def _reconnected(old: Instance, broken: Instance) -> tuple[Instance, str]:
    """The fewest edges that connect it, if possible without the one just taken out."""
    had = set(zip(old.tail, old.head, strict=True))
    group = {v: members for members in components(broken) for v in members}
    edges = broken.edges()
    for u, v in connecting_edges(broken):
        others = ((x, y) for x in (u, *group[u]) for y in (v, *group[v]) if (x, y) not in had)
        edges.append(Edge(*next(others, (u, v))))
    new = edited(broken.with_edges(edges))
    return new, REPAIRS["connect"].report(broken, new)


def _edge_report(old: Instance, new: Instance, edit: Edit) -> str:
    if edit["op"] == "addEdge":
        return f"Added {edge_name(new, old.m)}, last at its tail."
    e = int(edit["id"])
    name = edge_name(old, e)
    match edit["op"]:
        case "deleteEdge":
            return f"Deleted {name}."
        case "reverse":
            return f"Reversed {name}."
        case "shift":
            side = "before" if edit["by"] < 0 else "after"
            return f"{name} now comes {side} {edge_name(new, e)}."
    was, now = (capacity_text(instance, e) or "Δ" for instance in (old, new))
    return f"Capacity of {name}: {was} → {now}."

"""Makes an edit or a repair, keeps the imports in balance, and says what it did."""

from dataclasses import replace

from scc_route import InputError, Instance
from scc_route.instance import Edge
from scc_route.neat import components
from scc_route.numbers import exact, to_text
from scc_route.repairs import balanced, connecting_edges
from scc_route.wording import num

from .checklist import REPAIRS, balancing_places, changed_import, edge_name, vertex_name
from .document import Change, Document
from .drawing import MAX_EDGES, MAX_VERTICES, drawable, too_big
from .edits import EDITS, Edit, capacity_text

OPS = (*EDITS, "repair", "balanceAt")


def edit(document: Document, message: Edit) -> Document:
    """`drawn` marks an edit of the Draw page, where the imports may be left out of balance."""
    op, drawn, old = message["op"], message.get("drawn", False), document
    if drawn and not old.drawn and not too_big(old.instance):
        old = replace(old, instance=drawable(old.instance), drawn=True)
    if op == "repair":
        new = _repaired(old, message)
    elif op == "balanceAt":
        new = _balanced_elsewhere(old, old.vertex(message["at"]))
    else:
        new = EDITS[op](old, message)
        new = replace(new, change=_change(old, new, message))
        if not drawn and message.get("field") == "import" and new.instance != old.instance:
            new = _kept_in_balance(new, old.vertex(message["id"]))
    if new.instance == old.instance and new.edge_ids == old.edge_ids:
        return document
    if drawn and too_big(new.instance):
        raise InputError(
            f"The editor holds up to {MAX_VERTICES:,} vertices and {MAX_EDGES:,} edges."
        )
    if op not in ("root", "move"):
        new = replace(new, instance=_retitled(new.instance))
    change = new.change._replace(marked=not drawn)
    return replace(new, own=True, edited=old.edited or op != "root", change=change)


def _retitled(instance: Instance) -> Instance:
    """A changed graph must not pass for the original, whose description may now be false."""
    title = instance.title.removesuffix(" (edited)")
    return replace(instance, title=title and f"{title} (edited)", description="")


def _change(before: Document, after: Document, message: Edit) -> Change:
    old, new, op, field = before.instance, after.instance, message["op"], message.get("field")
    if op == "addVertex":
        return Change(f"Added {vertex_name(new, old.n)}.")
    if op == "addEdge":
        return Change(f"Added {edge_name(new, old.m)}, last at its tail.")
    if message["id"] in before.vertex_ids:
        v = before.vertex(message["id"])
        name = vertex_name(old, v)
        if field == "import":
            return Change(f"b({name}): {num(old.b[v])} → {num(new.b[v])}.")
        if field == "name":
            return Change(f"Renamed {name} to {vertex_name(new, v)}.")
        words = {"root": f"Made {name} the root.", "deleteVertex": f"Deleted {name}."}
        return Change(words.get(op, f"Moved {name}."))
    e = before.edge(message["id"])
    name, ends = edge_name(old, e), (old.tail[e], old.head[e])
    if op in ("deleteEdge", "reverse"):
        if (twins := [*zip(old.tail, old.head, strict=True)].count(ends)) > 1:
            name = f"one of the {twins} edges {name}"
        return Change(f"{'Reversed' if op == 'reverse' else 'Deleted'} {name}.", removed=ends)
    if op == "shift":
        side = "before" if message["by"] < 0 else "after"
        return Change(f"{name} now comes {side} {edge_name(new, e)}.")
    if field != "capacity":
        return Change(f"{name} is now {edge_name(new, e)}.", removed=ends)
    was, now = (capacity_text(instance, e) or "Δ" for instance in (old, new))
    return Change(f"Capacity of {name}: {was} → {now}.")


def _balanced_at(document: Document, at: int, change: Change) -> Document:
    instance = document.instance
    if at == change.vertex:
        raise InputError("The imports must sum to 0, so another vertex has to balance this one.")
    b, surplus = list(instance.b), sum(instance.b)
    b[at] -= surplus
    places = balancing_places(instance, at, but=change.vertex)
    if change.vertex is None:  # the balance is all that there is to report
        values = f"from {num(instance.b[at])} to {num(b[at])}"
        change = Change(
            f"Changed the import of '{vertex_name(instance, at)}' {values}.",
            continues=change.continues,
        )
    change = change._replace(places=places, surplus=to_text(surplus))
    return replace(document, instance=replace(instance, b=tuple(b)), change=change)


def _kept_in_balance(document: Document, v: int) -> Document:
    """A supply is met by the largest demand, and a demand by the largest supply."""
    b = document.instance.b
    if not sum(b):
        return document
    side = b[v] or -sum(b)
    others = (w for w in reversed(range(len(b))) if w != v)
    at = min(others, key=lambda w: b[w] * side, default=v)
    return _balanced_at(document, at, document.change._replace(vertex=v))


def _balanced_elsewhere(document: Document, at: int) -> Document:
    """Move the last change's balance to another vertex."""
    change, b = document.change, list(document.instance.b)
    if not change.places:
        raise InputError("The last edit balanced nothing.")
    b[change.places[0].vertex] += exact(change.surplus, "The surplus")
    unbalanced = replace(document, instance=replace(document.instance, b=tuple(b)))
    return _balanced_at(unbalanced, at, change._replace(continues=True))


def _repaired(document: Document, message: Edit) -> Document:
    old, name = document.instance, message["name"]
    if name == "balance":
        if not sum(old.b):
            return document
        given = message.get("at")
        at = document.vertex(given) if given else changed_import(old, balanced(old))
        return _balanced_at(document, at, Change())
    removed = document.change.removed if name == "connect" else ()
    new = _reconnected(old, removed) if removed else REPAIRS[name].change(old)
    if new == old:
        return document
    return replace(document.becoming(new), change=Change(REPAIRS[name].report(old, new)))


def _reconnected(broken: Instance, removed: tuple[int, ...]) -> Instance:
    """The fewest edges that connect it, if possible without the one just taken out."""
    had = {removed, *zip(broken.tail, broken.head, strict=True)}
    group = {v: members for members in components(broken) for v in members}
    edges = broken.edges()
    for u, v in connecting_edges(broken):
        others = ((x, y) for x in (u, *group[u]) for y in (v, *group[v]) if (x, y) not in had)
        edges.append(Edge(*next(others, (u, v))))
    return broken.with_edges(edges)

"""Give a draft's attributes their meaning, and tell the user what was assumed on the way."""

import math
from collections import Counter
from dataclasses import dataclass

from ..instance import Instance, Point
from ..numbers import Number, to_text
from ..wording import count as counted
from . import attributes
from .draft import Draft
from .faults import Fault, listed, shown
from .numerals import Numerals, is_missing, is_numeric


@dataclass(frozen=True)
class Reading:
    """An instance, and how it was read."""

    instance: Instance
    format: str
    notes: tuple[str, ...] = ()
    """A sentence for each thing that was assumed or ignored."""
    columns: tuple[str, ...] = ()
    """The edge columns or attributes that could serve as the capacity."""
    capacity_column: str | None = None

    @property
    def summary(self) -> str:
        vertices = counted(self.instance.n, "vertex", "vertices")
        article = "an " if self.format.startswith(("edge list", "adjacency")) else ""
        return f"Read {vertices} and {counted(self.instance.m, 'edge')} as {article}{self.format}."


def interpret(draft: Draft, capacity: str | None) -> Reading:
    _add_undeclared(draft)
    names = _names(draft)
    if capacity is None:
        edge_names = draft.edges.names()
        spellings = [name for name in edge_names if attributes.plain(name) in attributes.CAPACITY]
        draft.edges.gather(attributes.find(spellings, attributes.CAPACITY), spellings)
    column = _capacity_column(draft, capacity)
    given = {} if column is None else _capacities(draft, column, names)
    _note_ignored(draft, "edge", [name for name in draft.edges.names() if name != column])

    tail, head, capacities = [], [], []
    for e, ends in enumerate(draft.ends):
        for u, v in (ends, ends[::-1]) if e in draft.undirected else (ends,):
            tail.append(draft.ids[u])
            head.append(draft.ids[v])
            capacities.append(given.get(e))
    if draft.undirected:
        count = counted(len(draft.undirected), "undirected edge")
        draft.note(f"{count} became {2 * len(draft.undirected):,} edges, one each way.")

    b = imports_of(draft, names)
    axes = [attributes.find(draft.vertices.names(), [axis]) or axis for axis in "xy"]
    used = [*axes, *attributes.import_names(draft.vertices.names()).values()]
    _note_ignored(draft, "vertex", [name for name in draft.vertices.names() if name not in used])
    instance = Instance(
        names,
        tuple(b),
        tuple(tail),
        tuple(head),
        tuple(capacities),
        positions=_positions(draft, axes),
        title=_text(draft, "title", "name", "label"),
        description=_text(draft, "description", "desc", "comment"),
        root=_special(draft, names, "root") or 0,
        source=_special(draft, names, "source"),
        sink=_special(draft, names, "sink"),
    )
    columns = [name for name in draft.edges.names() if name == column or _is_amount(draft, name)]
    return Reading(instance, draft.format, tuple(draft.notes), tuple(columns), column)


def _add_undeclared(draft: Draft) -> None:
    declared = len(draft.ids)
    for (u, v), place in zip(draft.ends, draft.edges.places, strict=True):
        draft.vertex(u, place)
        draft.vertex(v, place)
    if 0 < declared < len(draft.ids):
        added = listed(list(draft.ids)[declared:])
        draft.note(f"Added vertices that only the edges mention: {added}.")


def _names(draft: Draft) -> tuple[str, ...]:
    names = tuple(draft.labels.get(v, key) for key, v in draft.ids.items())
    if draft.labels and len(set(names)) < len(names):
        repeated = Counter(names).most_common(1)[0][0]
        draft.note(f"Vertices are named by their ids, as the label {shown(repeated)} is repeated.")
        return tuple(draft.ids)
    return names


def _capacity_column(draft: Draft, choice: str | None) -> str | None:
    names = draft.edges.names()
    if choice is None:
        column = attributes.find(names, attributes.CAPACITY)
        if column is None and draft.unnamed_capacity in names:
            column = draft.unnamed_capacity
            draft.note(f"Capacities were taken from {shown(column)}, as no column is named so.")
        return column
    if not choice:
        return None
    column = choice if choice in names else attributes.find(names, [attributes.plain(choice)])
    if column is None:
        known = f"expected one of {listed(names, 20)}" if names else "they have none at all"
        raise Fault(None, f"The edges have no column {shown(choice)}; {known}.")
    return column


def _capacities(draft: Draft, column: str, names: tuple[str, ...]) -> dict[int, Number]:
    values = draft.edges.column(column)
    numerals = Numerals(values.values(), draft.notes, draft.semicolons)
    capacities = {}
    for e, value in values.items():
        if attributes.is_unbounded(value):
            draft.note("An infinite capacity was read as none given, which stands for Δ.")
        elif is_missing(value):
            if value:
                draft.note(f"A capacity of {shown(value)} was read as none given, so as Δ.")
        else:
            u, v = draft.ends[e]
            what = f"The capacity of edge ({names[draft.ids[u]]}, {names[draft.ids[v]]})"
            c = capacities[e] = numerals.read(value, draft.edges.places[e], what)
            if c < 0:
                message = f"{what} is negative ({to_text(c)}); expected 0 or more."
                raise Fault(draft.edges.places[e], message)
    return capacities


def imports_of(draft: Draft, names: tuple[str, ...]) -> list[Number]:
    spelled = attributes.import_names(draft.vertices.names())
    found: dict[int, dict[str, Number]] = {}
    for role, column in spelled.items():
        others = [
            name for name in draft.vertices.names() if role in attributes.import_names([name])
        ]
        draft.vertices.gather(column, others)
        values = draft.vertices.column(column)
        numerals = Numerals(values.values(), draft.notes, draft.semicolons)
        for v, value in values.items():
            if not is_missing(value):
                what = f"The {role} of vertex '{names[v]}'"
                number = numerals.read(value, draft.vertices.places[v], what)
                found.setdefault(v, {})[role] = number
            elif value:
                draft.note(f"{shown(value)} under {shown(column)} was read as 0.")
    if "demand" in spelled:
        draft.note(f"As in networkx, {shown(spelled['demand'])} counts as minus the import.")
    if any("import" in roles and len(roles) > 1 for roles in found.values()):
        draft.note(f"Where a vertex has {shown(spelled['import'])}, supply and demand are ignored.")
    return [attributes.net_import(found[v]) if v in found else 0 for v in range(len(names))]


def _positions(draft: Draft, axes: list[str]) -> tuple[Point | None, ...]:
    xs, ys = map(draft.vertices.column, axes)
    if not xs and not ys:
        return ()
    positions: list[Point | None] = [None] * len(draft.ids)
    for v in xs.keys() | ys.keys():
        x, y = _coordinate(xs.get(v)), _coordinate(ys.get(v))
        if math.isfinite(x) and math.isfinite(y):
            positions[v] = x, y
        elif not (is_missing(xs.get(v)) and is_missing(ys.get(v))):
            draft.note("Ignored positions that are not two finite numbers.")
    return tuple(positions)


def _coordinate(value: object) -> float:
    try:
        return float(str(value).replace("−", "-").replace(",", "."))
    except ValueError:
        return math.nan


def _text(draft: Draft, *wanted: str) -> str:
    value = draft.graph.get(attributes.find(draft.graph, wanted) or "")
    return value.encode(errors="replace").decode() if isinstance(value, str) else ""


def _special(draft: Draft, names: tuple[str, ...], role: str) -> int | None:
    """The root, the source or the sink."""
    value = draft.graph.get(attributes.find(draft.graph, [role]) or role)
    if value is None:
        return None
    if str(value) in names:
        return names.index(str(value))
    if str(value) not in draft.ids:  # 'source' often says where the data came from
        draft.note(f"Ignored the graph's {role} {shown(value)}, which is not a vertex.")
    return draft.ids.get(str(value))


def _is_amount(draft: Draft, column: str) -> bool:
    values = [x for x in draft.edges.column(column).values() if not is_missing(x)]
    return bool(values) and all(is_numeric(x) and str(x)[0] not in "-−–(nN" for x in values)


def _note_ignored(draft: Draft, kind: str, names: list[str]) -> None:
    if names:
        draft.note(f"Ignored {kind} data: {listed(names, 20)}.")

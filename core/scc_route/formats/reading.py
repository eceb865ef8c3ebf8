"""Give a draft's attributes their meaning, and tell the user what was assumed on the way."""

import math
from array import array
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

from ..instance import Instance, Point
from ..numbers import Number
from ..wording import count as counted
from . import attributes, limits
from .capacities import bounds_of
from .draft import Draft
from .faults import Fault, article, listed, shown
from .numerals import Numerals, is_missing

T = TypeVar("T")

DIRECTIONS = ("directed", "undirected", "reversed")
_LABELS = ("label", "name", "sharedname")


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
    weight_column: str | None = None
    """The column that a maximum flow would take, where none holds capacities."""
    formats: tuple[str, ...] = ()
    """The `format` that asks for this reading, and then those that were possible too."""
    header: bool | None = None
    """Whether a row was taken for a header; None if the format leaves no choice."""
    sheet: str | None = None
    sheets: tuple[str, ...] = ()
    doubts: tuple[str, ...] = ()
    """Each says what else the file may mean, and how to say so. A sure reading has none."""

    @property
    def summary(self) -> str:
        vertices = counted(self.instance.n, "vertex", "vertices")
        return f"Read {vertices} and {counted(self.instance.m, 'edge')} as {article(self.format)}."


def interpret(
    draft: Draft, capacity: str | None = None, direction: str | None = None, weights: bool = False
) -> Reading:
    ends = _vertices_of_ends(draft)
    names, labels, label_column = _names(draft)
    _direct(draft, ends, direction)
    limits.check_size(None, edges=draft.m + len(draft.undirected))
    bounds = bounds_of(
        draft, capacity, weights, lambda e: f"({names[ends[2 * e]]}, {names[ends[2 * e + 1]]})"
    )
    _note_ignored(draft, "edge", [name for name in draft.edges.names() if name not in bounds.used])
    tail, head = ends[::2], ends[1::2]
    if draft.undirected:
        count = counted(len(draft.undirected), "undirected edge")
        draft.note(f"{count} became {2 * len(draft.undirected):,} edges, one each way.")

    b = imports_of(draft, names)
    axes = [attributes.find(draft.vertices.names(), [axis]) or axis for axis in "xy"]
    used = [*axes, label_column, *attributes.import_names(draft.vertices.names()).values()]
    _note_ignored(draft, "vertex", [name for name in draft.vertices.names() if name not in used])
    instance = Instance(
        names,
        tuple(b),
        _both_ways(draft, tail, head),
        _both_ways(draft, head, tail),
        _both_ways(draft, bounds.capacity, bounds.capacity),  # type: ignore[arg-type]  # takes inf
        positions=_positions(draft, axes),
        title=_text(draft, "title", "name", "label"),
        description=_text(draft, "description", "desc", "comment"),
        root=_special(draft, names, labels, "root") or 0,
        source=_special(draft, names, labels, "source"),
        sink=_special(draft, names, labels, "sink"),
        labels=labels,
    )
    if bounds.lower:
        lower = zip(instance.edges(), _both_ways(draft, bounds.lower, bounds.lower), strict=True)
        instance = instance.with_edges(edge._replace(lower=least) for edge, least in lower)
    return Reading(
        instance,
        draft.format,
        tuple(draft.notes),
        bounds.choices,
        bounds.choice,
        bounds.weight,
        (draft.choice, *draft.others) if draft.choice else (),
        draft.header,
        draft.sheet,
        draft.sheets,
    )


def _vertices_of_ends(draft: Draft) -> "array[int]":
    declared = len(draft.ids)
    draft.add_ends()
    if 0 < declared < len(draft.ids):
        added = listed(list(draft.ids)[declared:])
        draft.note(f"Added vertices that only the edges mention: {added}.")
    if list(draft.mentions) == list(draft.ids)[: len(draft.mentions)]:
        return draft.ends
    numbers = [draft.vertex(key, None) for key in draft.mentions]
    return array("i", map(numbers.__getitem__, draft.ends))


def _direct(draft: Draft, ends: "array[int]", direction: str | None) -> None:
    if direction == "reversed":
        ends[::2], ends[1::2] = ends[1::2], ends[::2]
        draft.note("Every edge was reversed, as asked.")
    elif direction in DIRECTIONS:
        draft.undirected = set(range(draft.m) if direction == "undirected" else ())
        draft.note(f"Every edge was read as {direction}, as asked.")
    elif direction is not None:
        raise Fault(
            None, f"Expected a direction among {listed(DIRECTIONS)}, not {shown(direction)}."
        )


def _both_ways(draft: Draft, forth: Sequence[T], back: Sequence[T]) -> tuple[T, ...]:
    """A value for each edge, with that of an undirected edge's way back right after it."""
    if not draft.undirected:
        return tuple(forth)
    pairs = enumerate(zip(forth, back, strict=True))
    return tuple(x for e, pair in pairs for x in pair[: 1 + (e in draft.undirected)])


def _names(draft: Draft) -> tuple[tuple[str, ...], dict[str, str], str | None]:
    """The vertices' names, the labels to show in their place, and the column that held those."""
    names = tuple(draft.ids)
    column = attributes.find(draft.vertices.names(), _LABELS)
    labels = draft.vertices.column(column) if column else []
    if draft.names:
        given = tuple(draft.names.get(v, key) for key, v in draft.ids.items())
        if len(set(given)) == len(given):
            names = given
        else:
            repeated, labels = Counter(given).most_common(1)[0][0], list(given)
            draft.note(
                f"Vertices are named by their ids, as the label {shown(repeated)} is repeated."
            )
    texts = {
        name: label.encode(errors="replace").decode()
        for name, label in zip(names, labels, strict=False)
        if isinstance(label, str) and label and label != name
    }
    if texts and not (draft.saved or draft.names):
        draft.note(f"Pictures show each vertex's {shown(column)}; output uses its id.")
    return names, texts, column


def imports_of(draft: Draft, names: tuple[str, ...]) -> list[Number]:
    spelled = attributes.import_names(draft.vertices.names())
    found: dict[int, dict[str, Number]] = {}
    for role, column in spelled.items():
        others = [
            name for name in draft.vertices.names() if role in attributes.import_names([name])
        ]
        draft.vertices.gather(column, others)
        values = draft.vertices.column(column)
        numerals = Numerals(values, draft.notes, draft.semicolons)
        for v, value in enumerate(values):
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
    b: list[Number] = [0] * len(names)
    for v, roles in found.items():
        b[v] = attributes.net_import(roles)
    return b


def _positions(draft: Draft, axes: list[str]) -> tuple[Point | None, ...]:
    if set(axes).isdisjoint(draft.vertices.names()):
        return ()
    positions: list[Point | None] = [None] * len(draft.ids)
    for v, pair in enumerate(zip(*map(draft.vertices.column, axes), strict=True)):
        x, y = map(_coordinate, pair)
        if math.isfinite(x) and math.isfinite(y):
            positions[v] = x, y
        elif not all(map(is_missing, pair)):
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


def _special(draft: Draft, names: tuple[str, ...], labels: dict[str, str], role: str) -> int | None:
    """The root, the source or the sink, given by its name, its id or its label."""
    value = draft.graph.get(attributes.find(draft.graph, [role]) or role)
    if value is None:
        return None
    labelled = [name for name, label in labels.items() if label == str(value)]
    if str(value) in names:
        return names.index(str(value))
    if (v := draft.find(str(value))) is not None:
        return v
    if len(labelled) == 1:
        return names.index(labelled[0])
    # 'source' often says where the data came from.
    draft.note(f"Ignored the graph's {role} {shown(value)}, which is not a vertex.")
    return None


def _note_ignored(draft: Draft, kind: str, names: list[str]) -> None:
    if names:
        draft.note(f"Ignored {kind} data: {listed(names, 20)}.")

"""What a parser found, before any attribute is given a meaning."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from . import limits
from .faults import Fault, Place, shown, where

Attributes = Mapping[str, object]


@dataclass
class Items:
    """The vertices or the edges: where each stands in the file, and their attributes by column."""

    places: list[Place] = field(default_factory=list)
    columns: dict[str, dict[int, object]] = field(default_factory=dict)
    defaults: dict[str, object] = field(default_factory=dict)

    def update(self, item: int, attributes: Attributes) -> None:
        for name, value in attributes.items():
            if name not in self.columns:
                if len(self.columns) >= limits.MAX_ATTRIBUTES:
                    message = (
                        f"There are more than {limits.MAX_ATTRIBUTES:,} attributes, the limit."
                    )
                    raise Fault(self.places[item], message)
                self.columns[name] = {}
            self.columns[name][item] = value

    def names(self) -> list[str]:
        return list({**self.columns, **self.defaults})

    def gather(self, name: str | None, others: list[str]) -> None:
        """Merge other spellings into this column, each unless some item has both."""
        column = self.columns.get(name or "")
        for other in others:
            values = self.columns.get(other)
            if column and values and column.keys().isdisjoint(values):
                column.update(self.columns.pop(other))

    def column(self, name: str) -> dict[int, object]:
        values = self.columns.get(name, {})
        if name in self.defaults:
            return dict.fromkeys(range(len(self.places)), self.defaults[name]) | values
        return values


@dataclass
class Draft:
    """Vertices are known by their ids in the file. An edge may come before its ends do."""

    format: str
    ids: dict[str, int] = field(default_factory=dict)
    labels: dict[int, str] = field(default_factory=dict)
    """Names for vertices whose ids are mere serial numbers."""
    vertices: Items = field(default_factory=Items)
    edges: Items = field(default_factory=Items)
    ends: list[tuple[str, str]] = field(default_factory=list)
    undirected: set[int] = field(default_factory=set)
    graph: dict[str, object] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    unnamed_capacity: str | None = None
    """The edge column that holds capacities by its position alone."""
    saved: bool = False
    """Whether this is our own JSON, in which what is left out was left out on purpose."""
    semicolons: bool = False
    """Whether semicolons separate the cells, which goes with decimal commas."""

    def vertex(self, key: str, place: Place) -> int:
        """The number of this vertex, which is added on its first mention."""
        v = self.ids.get(key)
        if v is None:
            v = self.ids[key] = len(self.ids)
            limits.check_size(place, vertices=v + 1)
            self.vertices.places.append(place)
        return v

    def declare(self, key: str, place: Place, attributes: Attributes) -> int:
        """Add a vertex that must be new."""
        if key in self.ids:
            first = where(self.vertices.places[self.ids[key]])
            raise Fault(
                place, f"Vertex {shown(key)} is already given at {first}; expected it once."
            )
        v = self.vertex(key, place)
        self.vertices.update(v, attributes)
        return v

    def edge(
        self, tail: str, head: str, place: Place, attributes: Attributes, directed: bool = True
    ) -> int:
        e = len(self.ends)
        if not directed:
            self.undirected.add(e)
        limits.check_size(place, edges=e + 1 + len(self.undirected))
        self.ends.append((tail, head))
        self.edges.places.append(place)
        self.edges.update(e, attributes)
        return e

    def require_declared_ends(self) -> None:
        for ends, place in zip(self.ends, self.edges.places, strict=True):
            for key in ends:
                if key not in self.ids:
                    raise Fault(place, f"The edge ends at {shown(key)}; expected the id of a node.")

    def note(self, note: str) -> None:
        if note not in self.notes:
            self.notes.append(note)

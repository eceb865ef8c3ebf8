"""What a reader found, before any attribute is given a meaning."""

import unicodedata
from array import array
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import count, repeat

from . import limits, progress
from .faults import Evidence, Fault, Place, shown, where

Attributes = Mapping[str, object]


def _as_seen(key: str) -> str:
    return unicodedata.normalize("NFC", key).replace("\xa0", " ")


@dataclass
class Items:
    """The vertices or the edges: where each stands in the file, and their attributes by column."""

    places: list[Place] = field(default_factory=list)
    columns: dict[str, list[object]] = field(default_factory=dict)
    """None where an item has no value. A column ends with the last item that has one."""
    defaults: dict[str, object] = field(default_factory=dict)

    def update(self, item: int, attributes: Attributes) -> None:
        for name, value in attributes.items():
            column = self.columns.get(name)
            if column is None or len(column) < item:
                column = self.filled(name, item)
            if len(column) == item:
                column.append(value)
            else:
                column[item] = value

    def filled(self, name: str, size: int) -> list[object]:
        """This column, made if need be, with at least `size` entries."""
        column = self.columns.setdefault(name, [])
        limits.check_attributes(self.places[-1], len(self.columns), len(self.places))
        column.extend(repeat(None, size - len(column)))
        return column

    def get(self, item: int, name: str) -> object:
        column = self.columns.get(name, ())
        return column[item] if item < len(column) else None

    def names(self) -> list[str]:
        return list({**self.columns, **self.defaults})

    def gather(self, name: str | None, others: list[str]) -> None:
        """Merge other spellings into this column, each unless some item has both."""
        for other in others:
            if name in self.columns and other in self.columns and other != name:
                given = {i: x for i, x in enumerate(self.columns[other]) if x is not None}
                if all(self.get(i, name) is None for i in given):
                    del self.columns[other]
                    for i, x in given.items():
                        self.update(i, {name: x})

    def column(self, name: str) -> list[object]:
        """A value or None for every item."""
        values = self.columns.get(name, [])
        if len(values) < len(self.places):
            values = values + [None] * (len(self.places) - len(values))
        if name in self.defaults:
            return [self.defaults[name] if x is None else x for x in values]
        return values

    def values(self, name: str) -> set[str]:
        """The different values that are given in this column."""
        return {str(x) for x in self.columns.get(name, ()) if x is not None}


@dataclass
class Draft:
    """Vertices are known by their ids in the file. An edge may come before its ends do."""

    format: str
    ids: dict[str, int] = field(default_factory=dict)
    names: dict[int, str] = field(default_factory=dict)
    """Names for vertices whose ids are mere serial numbers."""
    vertices: Items = field(default_factory=Items)
    edges: Items = field(default_factory=Items)
    mentions: dict[str, int] = field(default_factory=lambda: defaultdict(count().__next__))
    """The ids that edges use. Looking one up numbers it."""
    ends: "array[int]" = field(default_factory=lambda: array("i"))
    """The tail and then the head of each edge, by their numbers in `mentions`."""
    undirected: set[int] = field(default_factory=set)
    graph: dict[str, object] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    unnamed_capacity: str | None = None
    """The edge column that holds capacities by its position alone."""
    saved: bool = False
    """Whether this is our own JSON, in which what is left out was left out on purpose."""
    semicolons: bool = False
    """Whether semicolons separate the cells, which goes with decimal commas."""
    header: bool | None = None
    """Whether a row was taken for a header, in the formats that may or may not have one."""
    evidence: Evidence | None = None
    """What speaks for this reading, if that is not what is usual for its reader."""
    doubts: list[str] = field(default_factory=list)
    """Those that only the reader can see. `doubts.py` finds the others."""
    asked: bool = False
    """Whether the user, or the name of a variable, asked for this format."""
    guessed_ends: tuple[str, ...] = ()
    """The headings that were taken for those of the ends by their place alone."""
    skipped: list[str] = field(default_factory=list)
    """The cells above a table that has no header."""
    otherwise: str = ""
    """How a note on this reading begins, should another one be taken."""
    choice: str = ""
    """The `format` that asks for this reading."""
    others: list[str] = field(default_factory=list)
    """The formats that were possible too."""
    sheet: str | None = None
    sheets: tuple[str, ...] = ()
    _composed: dict[str, int] = field(default_factory=dict)

    @property
    def m(self) -> int:
        return len(self.edges.places)

    def find(self, key: str) -> int | None:
        """A vertex's number. Ids that look alike, but for how they are encoded, are one id."""
        v = self.ids.get(key)
        if v is None and not self.saved and (self._composed or not key.isascii()):
            return self._composed.get(_as_seen(key), self.ids.get(_as_seen(key)))
        return v

    def vertex(self, key: str, place: Place) -> int:
        """The number of this vertex, which is added on its first mention."""
        v = self.find(key)
        return self._add(key, place) if v is None else v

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

    def _add(self, key: str, place: Place) -> int:
        v = self.ids[key] = len(self.ids)
        limits.check_size(place, vertices=v + 1)
        self.vertices.places.append(place)
        if not key.isascii():
            self._composed[_as_seen(key)] = v
        return v

    def number_vertices(self, first: int, n: int, place: Place) -> None:
        """Begin with n vertices, whose ids count up from `first`."""
        limits.check_size(place, vertices=n)
        self.ids = dict(zip(map(str, range(first, first + n)), count()))
        self.vertices.places = [place] * n

    def edge(
        self, tail: str, head: str, place: Place, attributes: Attributes, directed: bool = True
    ) -> int:
        e = len(self.edges.places)
        if not directed:
            self.undirected.add(e)
        limits.check_size(place, edges=e + 1 + len(self.undirected))
        self.ends.fromlist([self.mentions[tail], self.mentions[head]])
        self.edges.places.append(place)
        self.edges.update(e, attributes)
        if e and not e % progress.EVERY and isinstance(place, int):
            progress.report("Reading edges", place)
        return e

    def extend(self, line: int, ends: Iterable[int], columns: Mapping[str, Sequence[str]]) -> None:
        """Add a directed edge for each line from `line` on. This is what makes large files fast."""
        m = self.m
        self.ends.fromlist(list(ends))
        more = len(self.ends) // 2 - m
        limits.check_size(line, vertices=len(self.mentions), edges=m + more)
        self.edges.places += range(line, line + more)
        for name, cells in columns.items():
            self.edges.filled(name, m).extend(cells)
        progress.report("Reading edges", line + more)

    def pairs(self) -> Iterator[tuple[str, str]]:
        """The ids of each edge's tail and head."""
        keys = map(list(self.mentions).__getitem__, self.ends)
        return zip(keys, keys, strict=True)

    def reverse(self, e: int) -> None:
        self.ends[2 * e], self.ends[2 * e + 1] = self.ends[2 * e + 1], self.ends[2 * e]

    def truncate(self, m: int) -> None:
        """Keep the first m edges."""
        del self.ends[2 * m :], self.edges.places[m:]
        for column in self.edges.columns.values():
            del column[m:]
        keys = list(self.mentions)
        self.mentions = defaultdict(count().__next__)
        self.ends = array("i", (self.mentions[keys[end]] for end in self.ends))

    def rename_ends(self, keys: Mapping[str, str]) -> None:
        old, self.mentions = self.mentions, defaultdict(count().__next__)
        numbers = [self.mentions[keys.get(key, key)] for key in old]
        self.ends = array("i", map(numbers.__getitem__, self.ends))

    def strays(self) -> Iterator[tuple[str, Place]]:
        """The ends that are no vertices, each with the place of its first mention."""
        at = 0
        for key in (
            []
            if self.mentions is self.ids
            else [key for key in self.mentions if key not in self.ids]
        ):
            at = self.ends.index(self.mentions[key], at)
            if self.find(key) is None:
                yield key, self.edges.places[at // 2]

    def require_declared_ends(self) -> None:
        for key, place in self.strays():
            raise Fault(place, f"The edge ends at {shown(key)}; expected the id of a node.")

    def add_ends(self) -> None:
        """Make a vertex of each end that is none yet."""
        if not self.ids and "".join(self.mentions).isascii():
            limits.check_size(None, vertices=len(self.mentions))
            self.ids = dict(self.mentions)
            self.vertices.places = [None] * len(self.ids)
        else:
            for key, place in self.strays():
                self._add(key, place)

    def drop(self, vertices: Iterable[int]) -> int:
        """Remove those of these vertices that no edge touches, and count them."""
        gone = set(vertices)
        gone -= {self.find(key) for key in self.mentions} if gone else set()
        if gone:
            kept = {v: key for key, v in self.ids.items() if v not in gone}
            old, names = self.vertices, self.names
            self.ids, self._composed, self.vertices = {}, {}, Items(defaults=old.defaults)
            self.names = {i: names[v] for i, v in enumerate(kept) if v in names}
            for v, key in kept.items():
                data = {name: x for name in old.columns if (x := old.get(v, name)) is not None}
                self.declare(key, old.places[v], data)
        return len(gone)

    def note(self, note: str) -> None:
        if note not in self.notes:
            self.notes.append(note)

"""The ways to read a variable: what its indices stand for, and which part of a value counts."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import Literal, NamedTuple

from ..recording import Index, Place, Recording, Value, Write, brief, indexed

_MOST_COLUMNS = 5


class Key(NamedTuple):
    """How a program refers to a vertex or an edge, counting from `base`.

    A vertex is its number or its rank in the preorder.
    An edge is its number, the pair of its ends, or its tail and its slot among that one's edges.
    """

    form: Literal["vertex", "rank", "edge", "pair", "slot"]
    base: int

    @property
    def on_edges(self) -> bool:
        return self.form not in ("vertex", "rank")


VERTEX_KEYS = (Key("vertex", 0), Key("vertex", 1))
RANK_KEYS = (Key("rank", 0), Key("rank", 1))
_NUMBERS = (Key("edge", 0), Key("edge", 1))
_PAIRS = (Key("pair", 0), Key("pair", 1), Key("slot", 0), Key("slot", 1))
EDGE_KEYS = _NUMBERS + _PAIRS


class View(NamedTuple):
    variable: str
    key: Key
    column: int | None = None
    """Only writes with this last index count, as in `edges[e][2]`."""
    part: tuple[int, int] | None = None
    """The slice of a tuple that counts."""

    @property
    def content(self) -> tuple[object, ...]:
        """What it reads, whatever the key."""
        return self.variable, self.column, self.part

    def holding(self, what: str) -> str:
        return f"{what} by preorder number" if self.key.form == "rank" else what

    def overlaps(self, other: "View") -> bool:
        whole = (self.variable, None, None) in (self.content, other.content)
        return self.variable == other.variable and (whole or self.content == other.content)


class Cell(NamedTuple):
    """A write, as one view reads it."""

    write: Write
    subject: int
    value: Value


class Run:
    """A recording, read through views."""

    def __init__(self, recording: Recording) -> None:
        self.recording, self.instance = recording, recording.outcome.instance
        answer, instance = recording.outcome.answer, self.instance
        self.flow = answer.flow if answer else None
        self.writes: dict[str, list[Write]] = defaultdict(list)
        for write in recording.writes:
            self.writes[write.variable].append(write)
        self.pre: Sequence[int] = ()
        """Set once its search is known, and before any rank is read."""
        self._cells: dict[View, list[Cell]] = {}
        self._subjects: dict[Key, dict[Index, int]] = {}
        self._slots, taken = [], [0] * instance.n
        for u in instance.tail:
            self._slots.append(taken[u])
            taken[u] += 1

    def index(self, key: Key, subject: int) -> Index:
        """A vertex or an edge, as the program has it."""
        if key.form == "rank":
            return (self.pre[subject] - 1 + key.base,)
        if key.form in ("vertex", "edge"):
            return (subject + key.base,)
        u, v = self.instance.tail[subject] + key.base, self.instance.head[subject] + key.base
        return u, v if key.form == "pair" else self._slots[subject]

    def subject(self, key: Key, value: Value) -> int | None:
        """Of parallel edges, a pair stands for the one on which the program printed a flow."""
        if key not in self._subjects:
            every = list(range(self.instance.m if key.on_edges else self.instance.n))[::-1]
            if key.form == "pair" and self.flow:
                every.sort(key=lambda e, flow=self.flow: bool(flow[e]))  # type: ignore[misc]
            self._subjects[key] = {self.index(key, subject): subject for subject in every}
        return self._subjects[key].get(value if isinstance(value, tuple) else (value,))  # type: ignore[arg-type]

    def cells(self, view: View) -> list[Cell]:
        if view not in self._cells:
            cells = self._cells[view] = []
            for write in self.writes.get(view.variable, ()):
                at, value = write.at, write.value
                if view.column is not None:
                    at = at[:-1] if at[-1:] == (view.column,) else ()
                if view.part:
                    part = value[slice(*view.part)] if isinstance(value, tuple) else ()
                    value = part[0] if len(part) == 1 else part or None
                if (subject := self.subject(view.key, at)) is not None:
                    cells.append(Cell(write, subject, value))
        return self._cells[view]

    def filled(self, view: View) -> list[Cell]:
        """The writes without the blanks: None, or a first value that all vertices share."""
        cells = self.cells(view)
        first = {cell.subject: cell for cell in reversed(cells)}
        blank = len(first) == self.instance.n > 1 and len({x.value for x in first.values()}) == 1
        blank &= len(cells) > len(first) or len({x.write.step for x in cells}) == 1
        return [x for x in cells if x.value is not None and not (blank and first[x.subject] is x)]

    def place(self, write: Write) -> Place | None:
        return self.recording.steps[write.step].place

    def name(self, view: View) -> str:
        """In brief, for a sentence or a label."""
        name = self._name(view)
        return brief(name.removesuffix("[]") if view.column is None else name)

    def _name(self, view: View) -> str:
        name = self.recording.names.get(view.variable, view.variable.partition("@")[0])
        if view.column is not None:
            name = f"[{view.column}]".join(name.rsplit("[]", 1))
        if view.part:
            start, end = view.part
            name += f"[{start}]" if end == start + 1 else f"[{start}:{end}]"
        return name

    def entry(self, view: View, subject: int) -> str:
        """Such as `sub[3]`."""
        return indexed(self._name(view), self.index(view.key, subject))


def views(runs: Iterable[Run]) -> Iterator[View]:
    nested = set()
    shapes: dict[str, set[tuple[int, int]]] = defaultdict(set)
    for run in runs:
        nested |= {x for x, name in run.recording.names.items() if name.count("[]") > 1}
        for write in run.recording.writes:
            width = len(write.value) if isinstance(write.value, tuple) else 0
            shapes[write.variable].add((len(write.at), width))
    keys = {1: VERTEX_KEYS + RANK_KEYS + _NUMBERS, 2: _PAIRS}
    for variable, seen in shapes.items():
        indices, width = max(seen)
        parts: list[tuple[int, int] | None] = [None, *((i, i + 1) for i in range(width))]
        parts += [(i, i + 2) for i in range(width - 1) if width > 2]
        for key, part in product(keys.get(indices, ()), parts):
            yield View(variable, key, None, part)
        for key, column in product(keys.get(indices - 1, ()), range(_MOST_COLUMNS)):
            if variable in nested:
                yield View(variable, key, column)

"""An instance (V, E, c, b) of the feasible-flow problem."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from functools import cached_property

from .errors import InputError
from .numbers import Number, exact, to_text

Point = tuple[float, float]


@dataclass(frozen=True)
class Instance:
    """An immutable directed multigraph with imports and capacities.

    Vertices are 0..n-1 and edges 0..m-1, both in input order. `from_edges` is the easy way in.

    >>> instance = Instance.from_edges([("a", "b", 5), ("b", "a")], {"a": 3, "b": -3})
    >>> instance.supply, instance.c
    (3, (5, 3))
    """

    names: tuple[str, ...]
    b: tuple[Number, ...]
    """Each vertex's import: positive for a supply, negative for a demand."""
    tail: tuple[int, ...]
    head: tuple[int, ...]
    capacity: tuple[Number | None, ...]
    """Each edge's capacity as given; None stands for Δ."""
    _: KW_ONLY
    root: int = 0
    positions: tuple[Point | None, ...] = ()
    """Where each vertex was drawn, with y growing downwards; empty if none was."""
    title: str = ""
    description: str = ""
    source: int | None = None
    """The source of a maximum-flow problem, where the file names one. Likewise `sink`."""
    sink: int | None = None

    def __post_init__(self) -> None:
        n, m = self.n, self.m
        if (
            len(self.b) != n
            or len(self.positions) not in (0, n)
            or not len(self.head) == len(self.capacity) == m
        ):
            raise InputError("An instance needs one entry for each vertex and for each edge.")
        if len(set(self.names)) != n:
            name = Counter(self.names).most_common(1)[0][0]
            raise InputError(f"Two vertices are named '{name}'.")
        used = [*self.tail, *self.head, *(v for v in (self.source, self.sink) if v is not None)]
        if n or self.root:
            used.append(self.root)
        if used and not 0 <= min(used) <= max(used) < n:
            raise InputError(f"A vertex number lies outside 0..{n - 1}.")
        b = tuple(
            x if type(x) is int else exact(x, f"The import of vertex '{name}'")
            for name, x in zip(self.names, self.b, strict=True)
        )
        capacity = tuple(
            c if c is None or (type(c) is int and c >= 0) else self._checked_capacity(e, c)
            for e, c in enumerate(self.capacity)
        )
        positions = tuple(self.positions) if any(self.positions) else ()
        for field, value in (("b", b), ("capacity", capacity), ("positions", positions)):
            object.__setattr__(self, field, value)
        for field in ("names", "tail", "head"):
            object.__setattr__(self, field, tuple(getattr(self, field)))

    def _checked_capacity(self, e: int, value: object) -> Number:
        what = f"The capacity of edge ({self.names[self.tail[e]]}, {self.names[self.head[e]]})"
        c = exact(value, what)
        if c < 0:
            raise InputError(f"{what} is negative ({to_text(c)}); expected 0 or more.")
        return c

    @classmethod
    def from_edges(
        cls,
        edges: Iterable[Sequence[object]],
        imports: Mapping[Hashable, object] | Mapping[str, object] | None = None,
        *,
        vertices: Iterable[Hashable] = (),
        root: Hashable | None = None,
        title: str = "",
    ) -> Instance:
        """Build from (tail, head) or (tail, head, capacity) and a map of names to imports.

        Names become text. Vertices are ordered by first mention in `vertices`, then in `edges`,
        then in `imports`.
        """
        index: dict[object, int] = {}
        for name in vertices:
            index.setdefault(name, len(index))
        tail, head = [], []
        capacity: list[object] = []
        for edge in edges:
            if len(edge) not in (2, 3):
                raise InputError(f"Edge {edge!r} is not (tail, head) or (tail, head, capacity).")
            tail.append(index.setdefault(edge[0], len(index)))
            head.append(index.setdefault(edge[1], len(index)))
            capacity.append(edge[2] if len(edge) == 3 else None)
        b = {index.setdefault(name, len(index)): x for name, x in (imports or {}).items()}
        instance = cls(
            tuple(map(str, index)),
            tuple(b.get(v, 0) for v in range(len(index))),  # type: ignore[misc]
            tuple(tail),
            tuple(head),
            tuple(capacity),  # type: ignore[arg-type]  # __post_init__ makes both exact
            title=title,
        )
        return instance.with_root(root)

    @property
    def n(self) -> int:
        return len(self.names)

    @property
    def m(self) -> int:
        return len(self.tail)

    @cached_property
    def supply(self) -> Number:
        """The total supply, Δ."""
        return sum(x for x in self.b if x > 0)

    @cached_property
    def demand(self) -> Number:
        """The total demand, as a number that is 0 or more."""
        return -sum(x for x in self.b if x < 0)

    @cached_property
    def c(self) -> tuple[Number, ...]:
        """Each edge's capacity, with Δ where none was given."""
        delta = self.supply
        return tuple(delta if c is None else c for c in self.capacity)

    @cached_property
    def _index(self) -> dict[str, int]:
        return {name: v for v, name in enumerate(self.names)}

    def vertex(self, name: Hashable) -> int:
        """The number of the vertex with this name."""
        try:
            return self._index[str(name)]
        except KeyError:
            some = ", ".join(self.names[:8]) + (", …" if self.n > 8 else "")
            known = f"The vertices are {some}." if self.n else "The graph is empty."
            raise InputError(f"No vertex is named '{name}'. {known}") from None

    def ends(self, e: int) -> tuple[str, str]:
        """The names of edge e's tail and head."""
        return self.names[self.tail[e]], self.names[self.head[e]]

    def with_root(self, name: Hashable | None) -> Instance:
        """The same instance with another root; None keeps the root."""
        root = self.root if name is None else self.vertex(name)
        return self if root == self.root else replace(self, root=root)

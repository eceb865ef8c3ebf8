"""An instance (V, E, c, b) of the feasible-flow problem."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple, cast

from .errors import InputError
from .number_limits import SHORT, check_each, common_denominator
from .numbers import Number, exact, is_infinite, to_text
from .python_edges import import_items, name_of, triples

if TYPE_CHECKING:
    import networkx as nx

Point = tuple[float, float]
_LONG: int = 10**SHORT
_Key = tuple[int, int, int]
"""An edge's tail, its head, and how many edges with the same ends come before it."""


class Edge(NamedTuple):
    """All that an instance knows about one edge."""

    tail: int
    head: int
    capacity: Number | float | str | None = None
    """None stands for Δ, and infinity for no bound."""
    lower: Number = 0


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
    """Each edge's capacity as given; None stands for Δ, unless the edge is `unbounded`."""
    _: KW_ONLY
    root: int = 0
    positions: tuple[Point | None, ...] = ()
    """Where each vertex was drawn, with y growing downwards; empty if none was."""
    title: str = ""
    description: str = ""
    source: int | None = None
    """The source of a maximum-flow problem, where the file names one. Likewise `sink`."""
    sink: int | None = None
    labels: Mapping[str, str] = field(default_factory=dict, hash=False)
    """What a picture shows in place of a name, for the names that have such a label."""
    # Kept by an edge's ends and not by its number, so that `replace` may change the other edges.
    _unbounded: frozenset[_Key] = field(default=frozenset(), repr=False)
    _lower: Mapping[_Key, Number] = field(default_factory=dict, hash=False, repr=False)
    # The caller's own objects, for `flow_dict`: the nodes by name, and a multigraph's keys.
    _nodes: Mapping[str, Hashable] = field(default_factory=dict, compare=False, repr=False)
    _edge_keys: Sequence[Hashable] = field(default=(), compare=False, repr=False)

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
        used = [v for v in (self.source, self.sink) if v is not None]
        used += (end(ends) for ends in (self.tail, self.head) if m for end in (min, max))
        if n or self.root:
            used.append(self.root)
        if used and not 0 <= min(used) <= max(used) < n:
            raise InputError(f"A vertex number lies outside 0..{n - 1}.")
        b = tuple(
            x if type(x) is int else exact(x, f"The import of vertex '{name}'")
            for name, x in zip(self.names, self.b, strict=True)
        )
        common_denominator(b, "The imports")
        labels = {v: x for v, x in self.labels.items() if x and x != v and v in self._index}
        positions = tuple(self.positions) if any(self.positions) else ()
        self._set(b=b, positions=positions, labels=labels)
        self._set(names=tuple(self.names), tail=tuple(self.tail), head=tuple(self.head))
        self._settle_bounds()

    def _set(self, **values: object) -> None:
        for name, value in values.items():
            object.__setattr__(self, name, value)

    def _settle_bounds(self) -> None:
        """Make the capacities exact, and forget the bounds of edges that are gone."""
        capacity, infinite, plain = list(self.capacity), set(), _all_plain(self.capacity)
        for e, c in enumerate(() if plain else capacity):
            if c is None or (type(c) is int and c >= 0):
                continue
            if type(c) is Fraction and c.denominator > 1 and c.numerator > 0:
                continue
            if is_infinite(c):
                infinite.add(e)
            capacity[e] = None if e in infinite else self._amount("capacity", e, c)
        self._set(capacity=tuple(capacity))
        check_each(() if plain else filter(None, capacity), "The capacities")
        if not (infinite or self._unbounded or self._lower):
            return
        unbounded, lower = set(), {}
        for e, (key, c) in enumerate(zip(_keys(self.tail, self.head), capacity, strict=True)):
            if e in infinite or (c is None and key in self._unbounded):
                unbounded.add(key)
            if key in self._lower and (least := self._amount("lower bound", e, self._lower[key])):
                if c is not None and c < least:
                    raise InputError(
                        f"The capacity of edge {shown_edge(self, e)} is {to_text(c)}, "
                        f"below its lower bound {to_text(least)}."
                    )
                lower[key] = least
        common_denominator([*lower.values()], "The lower bounds")
        self._set(_unbounded=frozenset(unbounded), _lower=lower)

    def _amount(self, kind: str, e: int, value: object) -> Number:
        what = f"The {kind} of edge {shown_edge(self, e)}"
        amount = exact(value, what)
        if amount < 0:
            raise InputError(f"{what} is negative ({to_text(amount)}); expected 0 or more.")
        return amount

    @classmethod
    def from_edges(
        cls,
        edges: Iterable[Any],
        imports: Mapping[Any, object] | None = None,
        *,
        vertices: Iterable[Hashable] = (),
        root: Hashable | None = None,
        title: str = "",
    ) -> Instance:
        """Build from (tail, head) or (tail, head, capacity) and a map of names to imports.

        The edges may also be a dict, a networkx graph's `edges` or a pandas DataFrame, and the
        imports a Series. Names become text. Vertices are ordered by first mention in `vertices`,
        then in `edges`, then in `imports`.
        """
        index = {node: v for v, node in enumerate(dict.fromkeys(vertices))}
        tail, head, capacity = [], [], []
        for u, v, c in triples(edges):
            tail.append(index.setdefault(u, len(index)))
            head.append(index.setdefault(v, len(index)))
            capacity.append(c)
        b = {index.setdefault(node, len(index)): x for node, x in import_items(imports)}
        names = tuple(map(name_of, index))
        instance = cls(
            names,
            tuple(b.get(v, 0) for v in range(len(index))),  # type: ignore[misc]
            tuple(tail),
            tuple(head),
            tuple(capacity),  # type: ignore[arg-type]  # __post_init__ makes both exact
            title=title,
            _nodes={name: x for name, x in zip(names, index, strict=True) if name is not x},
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
        """Each edge's capacity, with Δ where no finite one was given. Judge flows by `upper`."""
        delta = self.supply
        return tuple(delta if c is None else c for c in self.capacity)

    @cached_property
    def unbounded(self) -> frozenset[int]:
        """The edges whose capacity was given as infinite."""
        keys = _keys(self.tail, self.head) if self._unbounded else ()
        return frozenset(e for e, key in enumerate(keys) if key in self._unbounded)

    @cached_property
    def lower(self) -> tuple[Number, ...]:
        """The least that each edge may carry."""
        if not self._lower:
            return (0,) * self.m
        return tuple(self._lower.get(key, 0) for key in _keys(self.tail, self.head))

    @cached_property
    def upper(self) -> tuple[Number | float, ...]:
        """The most that each edge may carry: `math.inf` if unbounded, and never below `lower`."""
        if not (self._unbounded or self._lower):
            return self.c
        pairs = enumerate(zip(self.c, self.lower, strict=True))
        return tuple(math.inf if e in self.unbounded else max(pair) for e, pair in pairs)

    @cached_property
    def shown(self) -> tuple[str, ...]:
        """Each vertex's label, or else its name."""
        return tuple(self.labels.get(name, name) for name in self.names)

    @cached_property
    def nodes(self) -> tuple[Hashable, ...]:
        """The object that each vertex was made from, or else its name."""
        return tuple(self._nodes.get(name, name) for name in self.names)

    @cached_property
    def edge_keys(self) -> Sequence[Hashable]:
        """What tells parallel edges apart, as in networkx; empty unless this is a multigraph."""
        if len(self._edge_keys) == self.m:
            return self._edge_keys
        ranks = [rank for _, _, rank in _keys(self.tail, self.head)]
        return ranks if any(ranks) else ()

    @cached_property
    def _node_index(self) -> dict[Hashable, int]:
        return {node: v for v, node in enumerate(self.nodes)}

    @cached_property
    def _index(self) -> dict[str, int]:
        return {name: v for v, name in enumerate(self.names)}

    @cached_property
    def _labelled(self) -> dict[str, list[str]]:
        names: dict[str, list[str]] = {}
        for name, label in self.labels.items():
            names.setdefault(label, []).append(name)
        return names

    def vertex(self, name: Hashable) -> int:
        """The number of the vertex that is this node, or has this name, or else this label."""
        if self._nodes and isinstance(name, Hashable) and name in self._node_index:
            return self._node_index[name]
        text = name_of(name)
        found = [text] if text in self._index else self._labelled.get(text, [])
        if len(found) == 1:
            return self._index[found[0]]
        if found:
            raise InputError(f"Several vertices are labelled '{name}'. Name one: {_some(found)}.")
        known = f"The vertices are {_some(self.names)}." if self.n else "The graph is empty."
        raise InputError(f"No vertex is named '{name}'. {known}")

    def ends(self, e: int) -> tuple[str, str]:
        """The names of edge e's tail and head."""
        return self.names[self.tail[e]], self.names[self.head[e]]

    def with_root(self, name: Hashable | None) -> Instance:
        """The same instance with another root; None keeps the root."""
        root = self.root if name is None else self.vertex(name)
        return self if root == self.root else replace(self, root=root)

    def to_networkx(self, *, merge: bool = False) -> nx.DiGraph[Any]:
        """A graph that networkx's flow functions take, with `demand` and `capacity`.

        It is a MultiDiGraph if there are parallel edges, unless `merge` adds them up, as
        `maximum_flow` needs. An absent capacity becomes Δ if there is any supply.
        """
        import networkx as nx  # slow to import, and `route` does not need it

        nodes, keys = self.nodes, () if merge else self.edge_keys
        graph: Any = nx.MultiDiGraph() if keys else nx.DiGraph()
        roles = {"root": self.root if self.n else None, "source": self.source, "sink": self.sink}
        graph.graph.update({role: nodes[v] for role, v in roles.items() if v is not None})
        graph.name = self.title
        for v, node in enumerate(nodes):
            graph.add_node(node, demand=-self.b[v])
            if self.names[v] in self.labels:
                graph.nodes[node]["label"] = self.shown[v]
            if self.positions and (point := self.positions[v]):
                graph.nodes[node]["pos"] = (point[0], -point[1])
        for e, (u, v, given, lower) in enumerate(self.edges()):
            edge = (nodes[u], nodes[v], *keys[e : e + 1])
            bounds = {"lower": lower} if lower else {}
            capacity = {} if given is None and not self.supply else {"capacity": self.upper[e]}
            if graph.has_edge(*edge):
                data = graph.edges[edge]
                total = data.get("capacity", math.inf) + capacity.get("capacity", math.inf)
                capacity = {"capacity": total}
                bounds = {"lower": lower + data.get("lower", 0)} if lower else {}
            graph.add_edge(*edge, **capacity, **bounds)
        return cast("nx.DiGraph[Any]", graph)

    def edges(self) -> list[Edge]:
        """The edges with their bounds, in the form that `with_edges` takes."""
        capacity = (math.inf if e in self.unbounded else c for e, c in enumerate(self.capacity))
        return list(map(Edge, self.tail, self.head, capacity, self.lower))

    def with_edges(self, edges: Iterable[Edge]) -> Instance:
        """The same vertices with these edges, each with exactly the bounds that it brings."""
        tail, head, capacity, lower = tuple(zip(*edges, strict=True)) or ((),) * 4
        keyed = dict(zip(_keys(tail, head), lower, strict=True)) if any(lower) else {}
        return replace(
            self,
            tail=tail,
            head=head,
            capacity=capacity,
            _unbounded=frozenset(),
            _lower=keyed,
            _edge_keys=self._edge_keys if (tail, head) == (self.tail, self.head) else (),
        )


def shown_edge(instance: Instance, e: int) -> str:
    """For a message, which calls a vertex what the pictures call it."""
    return f"({instance.shown[instance.tail[e]]}, {instance.shown[instance.head[e]]})"


def _keys(tail: Sequence[int], head: Sequence[int]) -> Iterator[_Key]:
    seen: dict[tuple[int, int], int] = {}
    for ends in zip(tail, head, strict=True):
        seen[ends] = before = seen.get(ends, -1) + 1
        yield (*ends, before)


def _all_plain(capacity: Sequence[Number | None]) -> bool:
    """The usual case, which large graphs need told without a loop in Python."""
    if not set(map(type, capacity)) <= {int, type(None)}:
        return False
    given = [*filter(None, capacity), 0]
    return min(given) >= 0 and max(given) < _LONG


def _some(names: Sequence[str]) -> str:
    return ", ".join(names[:8]) + (", …" if len(names) > 8 else "")

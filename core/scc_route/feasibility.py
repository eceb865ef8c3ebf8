"""Whether any feasible flow exists, for instances that Theorem 1 does not cover."""

from collections import Counter
from typing import NamedTuple

from .instance import Instance
from .neat import narrow_edges
from .number_limits import common_denominator
from .numbers import Number, exact


class Cut(NamedTuple):
    """Vertices whose `surplus` is more than the `capacity` of the `edges` that leave them."""

    vertices: list[int]
    edges: list[int]
    surplus: Number
    capacity: Number
    forced: Number = 0
    """The part of the surplus that is no import: what lower bounds force into the vertices."""


def blocking_cut(instance: Instance) -> Cut | None:
    """A proof that a neat instance has no feasible flow, or None if it has one."""
    if not (narrow_edges(instance) or any(instance.lower)):
        return None
    import networkx as nx  # slow to import, and `route` does not need it

    source, sink = instance.n, instance.n + 1
    # What an edge must carry is taken as sent already (Hoffman's condition).
    b = list(instance.b)
    for u, v, least in zip(instance.tail, instance.head, instance.lower, strict=True):
        b[u] -= least
        b[v] += least
    supply = sum(x for x in b if x > 0)
    room = [
        supply if e in instance.unbounded else exact(c) - least
        for e, (least, c) in enumerate(zip(instance.lower, instance.upper, strict=True))
    ]
    arcs = [*zip(instance.tail, instance.head, room, strict=True)]
    arcs += [(source, v, x) if x > 0 else (v, sink, -x) for v, x in enumerate(b) if x]
    scale = common_denominator([c for _, _, c in arcs], "The capacities and imports")
    merged: Counter[tuple[int, int]] = Counter()
    for u, v, c in arcs:
        merged[u, v] += int(c * scale)
    graph: nx.DiGraph[int] = nx.DiGraph()
    graph.add_nodes_from(range(sink + 1))
    graph.add_edges_from((u, v, {"capacity": c}) for (u, v), c in merged.items())
    value, (side, _) = nx.minimum_cut(graph, source, sink)
    if value == supply * scale:
        return None
    vertices = sorted(side - {source})
    ends = list(enumerate(zip(instance.tail, instance.head, strict=True)))
    edges = [e for e, (u, v) in ends if u in side and v not in side]
    forced = sum(instance.lower[e] for e, (u, v) in ends if v in side and u not in side)
    surplus = forced + sum(instance.b[v] for v in vertices)
    return Cut(vertices, edges, surplus, sum(exact(instance.upper[e]) for e in edges), forced)

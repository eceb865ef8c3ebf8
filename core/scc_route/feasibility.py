"""Whether any feasible flow exists, for instances that Theorem 1 does not cover."""

from collections import Counter
from math import lcm
from typing import NamedTuple

from .instance import Instance
from .neat import narrow_edges
from .numbers import Number


class Cut(NamedTuple):
    """Vertices whose `surplus` is more than the `capacity` of the `edges` that leave them."""

    vertices: list[int]
    edges: list[int]
    surplus: Number
    capacity: Number


def blocking_cut(instance: Instance) -> Cut | None:
    """A proof that a neat instance has no feasible flow, or None if it has one."""
    if not narrow_edges(instance):
        return None
    import networkx as nx  # slow to import, and `route` does not need it

    source, sink = instance.n, instance.n + 1
    arcs = [*zip(instance.tail, instance.head, instance.c, strict=True)]
    arcs += [(source, v, b) if b > 0 else (v, sink, -b) for v, b in enumerate(instance.b) if b]
    scale = lcm(*(c.denominator for _, _, c in arcs))
    merged: Counter[tuple[int, int]] = Counter()
    for u, v, c in arcs:
        merged[u, v] += int(c * scale)
    graph: nx.DiGraph[int] = nx.DiGraph()
    graph.add_nodes_from(range(sink + 1))
    graph.add_edges_from((u, v, {"capacity": c}) for (u, v), c in merged.items())
    value, (side, _) = nx.minimum_cut(graph, source, sink)
    if value == instance.supply * scale:
        return None
    vertices = sorted(side - {source})
    edges = [e for e, (u, v, _) in enumerate(arcs[: instance.m]) if u in side and v not in side]
    return Cut(
        vertices, edges, sum(instance.b[v] for v in vertices), sum(instance.c[e] for e in edges)
    )

"""Whether an instance is neat, and whether Theorem 1 covers it."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from fractions import Fraction

from .algorithms.dfs import NONE, DfsTree, dfs
from .errors import NotNeatError
from .events import Event
from .instance import Edge, Instance, shown_edge
from .numbers import to_text

_EMPTY = "The graph has no vertices."


def unreachable_pair(instance: Instance, tree: DfsTree) -> tuple[int, int] | None:
    """Vertices (u, v) with no path from u to v, or None if the graph is strongly connected."""
    if len(tree.order) < instance.n:
        return instance.root, tree.pre.index(0)
    if tree.lowlink.count(NONE) > 1:  # no edge leaves some subtree
        return next(v for v in tree.order[1:] if tree.lowlink[v] == NONE), instance.root
    return None


def _faults(instance: Instance, tree: DfsTree) -> list[str]:
    faults = []
    if pair := unreachable_pair(instance, tree):
        u, v = (instance.shown[w] for w in pair)
        faults.append(f"The graph is not strongly connected: no path leads from '{u}' to '{v}'.")
    if surplus := sum(instance.b):
        side = "supply" if surplus > 0 else "demand"
        faults.append(
            f"The imports sum to {to_text(surplus)}, not 0: supply is {to_text(instance.supply)} "
            f"and demand is {to_text(instance.demand)}, "
            f"a surplus of {to_text(max(surplus, -surplus))} in {side}."
        )
    return faults


def faults(instance: Instance) -> list[str]:
    """A sentence for each reason why the instance is not neat."""
    return _faults(instance, dfs(instance)) if instance.n else [_EMPTY]


def neat_tree(instance: Instance, emit: Callable[[Event], None] | None = None) -> DfsTree:
    """The DFS tree of a neat instance. The search itself shows strong connectivity."""
    if not instance.n:
        raise NotNeatError(_EMPTY)
    tree = dfs(instance, emit)
    if found := _faults(instance, tree):
        raise NotNeatError(" ".join(found))
    return tree


def narrow_edges(instance: Instance) -> list[int]:
    """The edges with capacity below Δ. With any, the relative throughput is above 1."""
    delta = instance.supply
    return [e for e, c in enumerate(instance.c) if c < delta]


def throughput_warning(instance: Instance) -> str | None:
    """What to tell the user if Theorem 1 does not cover the instance."""
    return " ".join(filter(None, [_too_narrow(instance), _bounded_below(instance)])) or None


def _bounded_below(instance: Instance) -> str | None:
    if not any(instance.lower):
        return None
    e = max(range(instance.m), key=instance.lower.__getitem__)
    return (
        f"Edge {shown_edge(instance, e)} must carry at least {to_text(instance.lower[e])}. "
        "The algorithm takes no account of lower bounds, so its flow may break them."
    )


def _too_narrow(instance: Instance) -> str | None:
    narrow = narrow_edges(instance)
    if not narrow:
        return None
    e = min(narrow, key=instance.c.__getitem__)
    c, edge = instance.c[e], shown_edge(instance, e)
    ratio = to_text(Fraction(instance.supply, c)) if c else "infinite"
    return (
        f"The relative throughput is {ratio}, above 1: Δ = {to_text(instance.supply)}, but edge "
        f"{edge} has capacity {to_text(c)}. Theorem 1 no longer applies, so edges may overload."
    )


def strong_components(edges: Iterable[tuple[int, int]]) -> list[list[int]]:
    """The strongly connected components, largest first; ties go by their first vertex."""
    import networkx as nx  # slow to import, and `route` does not need it

    graph: nx.DiGraph[int] = nx.DiGraph()
    graph.add_edges_from(edges)
    found = map(sorted, nx.strongly_connected_components(graph))
    return sorted(found, key=lambda component: (-len(component), component[0]))


def components(instance: Instance) -> list[list[int]]:
    """As `strong_components`. Vertices without edges are kept from networkx, to save memory."""
    found = strong_components(zip(instance.tail, instance.head, strict=True))
    found += ([v] for v in set(range(instance.n)).difference(instance.tail, instance.head))
    return sorted(found, key=lambda component: (-len(component), component[0]))


def induced(instance: Instance, vertices: list[int]) -> Instance:
    """These vertices and the edges between them. A lost root moves to the first vertex."""
    new: dict[int | None, int] = {v: i for i, v in enumerate(vertices)}
    edges = (
        Edge(new[u], new[v], capacity, lower)
        for u, v, capacity, lower in instance.edges()
        if u in new and v in new
    )
    return replace(
        instance.with_edges([]),
        names=tuple(instance.names[v] for v in vertices),
        b=tuple(instance.b[v] for v in vertices),
        positions=instance.positions and tuple(instance.positions[v] for v in vertices),
        root=new.get(instance.root, 0),
        source=new.get(instance.source),
        sink=new.get(instance.sink),
    ).with_edges(edges)


def largest_component(instance: Instance) -> Instance:
    return induced(instance, components(instance)[0]) if instance.n else instance

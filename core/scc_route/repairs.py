"""Small changes that make an instance neat, or bring it under Theorem 1."""

import math
import random
from dataclasses import replace
from itertools import zip_longest

from .algorithms.dfs import dfs
from .generate import random_imports
from .instance import Instance
from .neat import components, narrow_edges


def connecting_edges(instance: Instance) -> list[tuple[int, int]]:
    """The fewest new edges that make the graph strongly connected (Eswaran and Tarjan, 1976).

    Among the components, that is the number of sources or of sinks, whichever is larger.
    """
    groups = components(instance)
    if len(groups) < 2:
        return []
    group_of = {v: g for g, members in enumerate(groups) for v in members}
    successors: list[list[int]] = [[] for _ in groups]
    for u, v in zip(instance.tail, instance.head, strict=True):
        if group_of[u] != group_of[v]:
            successors[group_of[u]].append(group_of[v])
    entered = {g for heads in successors for g in heads}
    sources = [g for g in range(len(groups)) if g not in entered]
    sink_of = _match(sources, successors)

    # One cycle runs through all the matched pairs. Every other source reaches it and every other
    # sink is reached from it, so one edge can serve one of each.
    starts, ends = list(sink_of), list(sink_of.values())
    links = list(zip(ends, starts[1:] + starts[:1], strict=True))
    matched = {*starts, *ends}
    spare_sinks = [g for g, heads in enumerate(successors) if not heads and g not in matched]
    spare_sources = [g for g in sources if g not in matched]
    links += zip_longest(spare_sinks, spare_sources, fillvalue=starts[0])
    return [_short_edge(instance, groups[a], groups[b]) for a, b in links]


def _match(sources: list[int], successors: list[list[int]]) -> dict[int, int]:
    """Pair sources with sinks along disjoint paths, until no further such path exists."""
    sink_of: dict[int, int] = {}
    seen: set[int] = set()
    for source in sources:
        stack = [source]
        while stack:
            g = stack.pop()
            if g in seen:
                continue
            seen.add(g)
            if not successors[g]:
                sink_of[source] = g
                break
            stack += successors[g]
    return sink_of


def _short_edge(instance: Instance, tails: list[int], heads: list[int]) -> tuple[int, int]:
    """Any tail and head would do; near ones keep a drawing tidy."""

    def nearest(among: list[int], to: int) -> int:
        if not instance.positions or not (goal := instance.positions[to]):
            return among[0]
        far = (math.inf, math.inf)
        # The slice keeps the time linear when many edges meet one big component.
        return min(among[:50], key=lambda v: math.dist(instance.positions[v] or far, goal))

    tail = nearest(tails, heads[0])
    return tail, nearest(heads, tail)


def connected(instance: Instance) -> Instance:
    """With `connecting_edges` added last, each with capacity Δ.

    >>> connected(Instance.from_edges(["ab", "bc"])).ends(2)
    ('c', 'a')
    """
    edges = connecting_edges(instance)
    return replace(
        instance,
        tail=(*instance.tail, *(u for u, _ in edges)),
        head=(*instance.head, *(v for _, v in edges)),
        capacity=instance.capacity + (None,) * len(edges),
    )


def balanced(instance: Instance) -> Instance:
    """With one import changed, so that they sum to 0.

    It is the one that leans furthest against the surplus, the last of them in a tie.

    >>> balanced(Instance.from_edges(["ab", "bc"], {"a": 5, "b": -2})).b
    (5, -5, 0)
    """
    surplus = sum(instance.b)
    if not surplus:
        return instance
    b = list(instance.b)
    b[min(reversed(range(instance.n)), key=lambda v: b[v] * surplus)] -= surplus
    return replace(instance, b=tuple(b))


def widened(instance: Instance) -> Instance:
    """With every capacity below Δ unset, so that it is Δ and follows later changes to Δ."""
    narrow = set(narrow_edges(instance))
    capacity = tuple(None if e in narrow else c for e, c in enumerate(instance.capacity))
    return replace(instance, capacity=capacity)


def with_some_imports(instance: Instance) -> Instance:
    """With small balanced imports, the same ones each time, if it has none.

    The last vertex that the search finds gets a supply. It is a leaf, so the run has a push.
    """
    if any(instance.b) or instance.n < 2:
        return instance
    b = random_imports(instance.n, random.Random(1))
    last, supplier = dfs(connected(instance)).order[-1], b.index(max(b))
    if b[last] <= 0:
        b[last], b[supplier] = b[supplier], b[last]
    return replace(instance, b=tuple(b))

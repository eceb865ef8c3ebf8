"""Makes a failing instance smaller for as long as the program still fails on it."""

from collections.abc import Callable, Iterator
from itertools import permutations

from scc_route import Instance
from scc_route.algorithms.dfs import dfs
from scc_route.neat import faults
from scc_route.numbers import Number

from .cases import numbered, pairs, renumbered
from .program import Outcome

_FEW = 40  # up to so many edges, each one is tried by itself


def _size(instance: Instance) -> tuple[Number, ...]:
    pre = dfs(instance).pre
    disorder = sum(pre[v] != v + 1 for v in range(instance.n))
    disorder += pairs(instance) != sorted(pairs(instance))
    return instance.n, instance.m, instance.supply, sum(map(bool, instance.b)), disorder


def _stretches(m: int) -> Iterator[range]:
    """Runs of edges, long ones first. Of a large graph only the outermost are tried."""
    length = m
    while length > 1:
        length = (length + 1) // 2
        starts = range(0, m, length)
        for start in starts if m <= _FEW or len(starts) <= 4 else (0, m // 2, m - length):
            yield range(start, min(m, start + length))


def _contracted(instance: Instance, edges: range) -> Instance:
    """The ends of each of these edges made one vertex, which keeps the instance neat."""
    leader = list(range(instance.n))

    def find(v: int) -> int:
        while leader[v] != v:
            leader[v] = v = leader[leader[v]]
        return v

    for e in edges:
        u, v = sorted((find(instance.tail[e]), find(instance.head[e])))
        leader[v] = u
    number = {v: i for i, v in enumerate(sorted(set(map(find, range(instance.n)))))}
    b: list[Number] = [0] * len(number)
    for v, x in enumerate(instance.b):
        b[number[find(v)]] += x
    kept = [edge for e, edge in enumerate(pairs(instance)) if e not in edges]
    return numbered(b, [(number[find(u)], number[find(v)]) for u, v in kept])


def _simpler_imports(instance: Instance) -> Iterator[list[Number]]:
    b = instance.b
    yield [0] * instance.n
    if instance.m <= _FEW:
        for u, v in permutations(range(instance.n), 2):
            if b[u] > 0 > b[v]:
                yield [(w == u) - (w == v) for w in range(instance.n)]
                most = min(b[u], -b[v])
                for less in filter(None, (most, most // 2, most // 4, most // 8)):
                    yield [x - less * ((w == u) - (w == v)) for w, x in enumerate(b)]


def _candidates(instance: Instance) -> Iterator[Instance]:
    edges = pairs(instance)
    for stretch in _stretches(instance.m):
        yield _contracted(instance, stretch)
        yield numbered(instance.b, edges[: stretch.start] + edges[stretch.stop :])
    for b in _simpler_imports(instance):
        yield numbered(b, edges)
    yield renumbered(instance, [i - 1 for i in dfs(instance).pre])
    yield numbered(instance.b, sorted(edges))


def shrink(failure: Outcome, attempt: Callable[[Instance], Outcome | None]) -> Outcome:
    """`attempt` runs the program, or gives None once time is up."""
    seen = {failure.instance}
    while True:
        size = _size(failure.instance)
        for candidate in _candidates(failure.instance):
            if candidate not in seen and not faults(candidate) and _size(candidate) < size:
                seen.add(candidate)
                outcome = attempt(candidate)
                if outcome is None:
                    return failure
                if outcome.reason:
                    failure = outcome
                    break
        else:
            return failure

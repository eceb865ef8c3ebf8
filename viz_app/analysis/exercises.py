"""Seeded graphs for pen and paper, alike in difficulty and with the features asked for.

The vertices lie on a triangular grid and edges join only neighbours, so no two edges cross, and the
picture owes nothing to the DFS tree. The imports are then changed one at a time until the run fits.
"""

import math
import random
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from itertools import combinations, pairwise
from string import ascii_uppercase
from typing import NamedTuple

from scc_route import InputError, Instance
from scc_route.algorithms.dfs import DfsTree, dfs
from scc_route.algorithms.scc_route import phase_2, phase_3
from scc_route.instance import Point
from scc_route.numbers import Number
from scc_route.wording import count, listed

FEWEST_VERTICES, MOST_VERTICES = 3, 60
MOST_EXERCISES = 1000
LARGEST_IMPORT = 9

_ACROSS, _DOWN = 170, 140  # between the points of the grid
_MOST_NEIGHBOURS = 5  # of the six around a point, which leaves a side free for the label
_MOST_IMPORTS, _MOST_PUSHES = 16, 7
_BRANCHING = 6  # vertices; with fewer, some features leave no choice of tree
_GRAPHS, _CHANGES = 6000, 25  # tries for one exercise, and for each import of one graph
_SEARCHES = 200  # graphs on which imports are tried
_PATIENCE = 20  # so many of them must have edges that no earlier exercise has

Pair = tuple[int, int]


def _crosses(graph: Instance, tree: DfsTree, pushers: Sequence[int]) -> bool:
    lowlinks = (tree.lowlink[v] for v in pushers)
    return any(not tree.below(graph.tail[e], graph.head[e]) for e in lowlinks)


def _shares(graph: Instance, tree: DfsTree, pushers: Sequence[int]) -> bool:
    return len({tree.lowlink[v] for v in pushers}) < len(pushers)


def _inherits(graph: Instance, tree: DfsTree, pushers: Sequence[int]) -> bool:
    return any(graph.tail[tree.lowlink[v]] != v for v in pushers)


FEATURES = {
    "cross-lowlink": "a push over a cross edge",
    "shared-lowlink": "a lowlink that two pushes share",
    "inherited-lowlink": "a push over an inherited lowlink",
    "full-edge": "an edge at exactly Δ",
}
"""Each feature's name and what it is."""
_OF_PUSHES: dict[str, Callable[[Instance, DfsTree, Sequence[int]], bool]] = {
    "cross-lowlink": _crosses,
    "shared-lowlink": _shares,
    "inherited-lowlink": _inherits,
}


def _lacking(
    graph: Instance, tree: DfsTree, pushers: Sequence[int], features: Collection[str]
) -> int:
    return sum(not has(graph, tree, pushers) for x, has in _OF_PUSHES.items() if x in features)


class Difficulty(NamedTuple):
    """What all exercises of one size have in common."""

    edges: int
    imports: int
    """How many are not 0."""
    pushes: int
    tree_flows: int
    """The fewest tree edges that carry flow."""
    supply: range

    @classmethod
    def of(cls, n: int) -> "Difficulty":
        imports = min(_MOST_IMPORTS, max(3, round(0.75 * n)))
        pushes = min(_MOST_PUSHES, max(2, n // 2))
        supply = range(imports + 2, 2 * imports + 1)
        return cls(3 * n // 2, imports, pushes, min(4, n // 2 - 1), supply)


def draws_tree(positions: Sequence[Point], tree: DfsTree) -> bool:
    """Whether a drawing gives the tree away, as its edges all point down or all point right."""
    return any(
        all(positions[v][axis] > positions[tree.parent[v]][axis] for v in tree.order[1:])
        for axis in (0, 1)
    )


def _points(n: int, rng: random.Random) -> list[Point]:
    """The points of the grid that lie nearest a random centre, in a patch wider than high."""
    reach, x, y = math.isqrt(n) + 2, rng.random() * _ACROSS, rng.random() * _DOWN
    span = range(-reach, reach + 1)
    grid = [((i + j % 2 / 2) * _ACROSS, float(j * _DOWN)) for i in span for j in span]
    points = sorted(grid, key=lambda p: (p[0] - x) ** 2 + 2 * (p[1] - y) ** 2)[:n]
    left, top = (min(axis) for axis in zip(*points, strict=True))
    rng.shuffle(points)
    return [(x - left, y - top) for x, y in points]


def _reaches(heads: Sequence[set[int]], start: int, goal: int) -> bool:
    queue, seen = [start], {start}
    for v in queue:
        if goal in heads[v]:
            return True
        queue += heads[v] - seen
        seen |= heads[v]
    return False


def _edges(points: Sequence[Point], rng: random.Random) -> list[Pair]:
    """Neighbours are joined both ways, and then one way wherever the other can be spared."""
    near = [
        (u, v) if rng.random() < 0.5 else (v, u)
        for u, v in combinations(range(len(points)), 2)
        if math.dist(points[u], points[v]) <= _ACROSS
    ]
    heads: list[set[int]] = [set() for _ in points]
    for u, v in near:
        heads[u].add(v)
        heads[v].add(u)
    rng.shuffle(near)
    for u, v in near:
        if len(points) < _BRANCHING and rng.random() < 0.3:  # else there are too few edges
            continue
        heads[u].remove(v)
        if not _reaches(heads, u, v):
            heads[u].add(v)
    return [(u, v) for u in range(len(points)) for v in sorted(heads[u])]


def _instance(points: Sequence[Point], edges: Sequence[Pair]) -> Instance:
    n = len(points)
    names = ascii_uppercase[:n] if n <= len(ascii_uppercase) else map(str, range(1, n + 1))
    tail, head = zip(*edges, strict=True)
    return Instance(
        tuple(names), (0,) * n, tail, head, (None,) * len(edges), positions=tuple(points)
    )


def _graph(n: int, m: int, rng: random.Random) -> Instance | None:
    """One with m edges in which no lowlink has a tie, so that each answer is the only one."""
    points = _points(n, rng)
    edges = _edges(points, rng)
    tree = dfs(_instance(points, edges))
    below_root = tree.order[1:]
    # These alone keep the graph strongly connected, and the search as it is.
    kept = {edges[e] for v in below_root for e in (tree.parentedge[v], tree.lowlink[v])}
    ties = {
        (x, y)
        for v in below_root
        for x, y in edges
        if y == edges[tree.lowlink[v]][1] and tree.below(x, v) and (x, y) != edges[tree.lowlink[v]]
    }
    spare = sorted(set(edges) - kept - ties)
    if kept & ties or not 0 <= m - len(kept) <= len(spare):
        return None
    edges = sorted([*kept, *rng.sample(spare, m - len(kept))])
    neighbours = Counter(v for pair in set(map(frozenset, edges)) for v in pair)
    return _instance(points, edges) if max(neighbours.values()) <= _MOST_NEIGHBOURS else None


def _hides_its_tree(graph: Instance, tree: DfsTree) -> bool:
    """The tree branches and has some depth, and neither the names nor the picture tell it."""
    if graph.n < _BRANCHING:
        return tree.order != sorted(tree.order) or graph.n == FEWEST_VERTICES
    leaves = sum(not children for children in tree.children)
    in_order = sum(v == u + 1 for u, v in pairwise(tree.order))
    return (
        min(3, graph.n // 2 - 1) <= leaves <= graph.n // 2
        and in_order <= graph.n // 3
        and not draws_tree([p for p in graph.positions if p], tree)
    )


def _shortfall(graph: Instance, tree: DfsTree, features: Collection[str]) -> float:
    """How far the run on a graph is from being an exercise. At 0 it is one."""
    level = Difficulty.of(graph.n)
    flow: list[Number] = [0] * graph.m
    pushes, need = phase_2(graph, tree, flow)
    phase_3(tree, need, flow)
    tree_flows = sum(bool(flow[tree.parentedge[v]]) for v in tree.order[1:])
    return (
        abs(len(pushes) - level.pushes)
        + max(0, level.tree_flows - tree_flows)
        + _lacking(graph, tree, [v for v, _ in pushes], features)
        + 4 * float(1 - max(flow) / graph.supply) * ("full-edge" in features)
    )


def _split(total: int, parts: int, rng: random.Random) -> list[int]:
    cuts = [0, *sorted(rng.sample(range(1, total), parts - 1)), total]
    return [b - a for a, b in pairwise(cuts)]


def _imports(n: int, level: Difficulty, rng: random.Random) -> list[Number]:
    supplies = (level.imports + rng.randrange(2)) // 2
    while True:
        total = rng.choice(level.supply)
        b = _split(total, supplies, rng)
        b += (-x for x in _split(total, level.imports - supplies, rng))
        if max(map(abs, b)) <= LARGEST_IMPORT:
            return rng.sample([*b, *[0] * (n - len(b))], n)


def _with_imports(
    graph: Instance, tree: DfsTree, features: Collection[str], rng: random.Random
) -> Instance | None:
    """Swaps two vertices' imports at a time, and keeps each swap that does no harm."""
    level = Difficulty.of(graph.n)
    b, least = _imports(graph.n, level, rng), math.inf
    for _ in range(_CHANGES * level.imports):
        u, v = rng.choice([w for w, x in enumerate(b) if x]), rng.randrange(graph.n)
        swapped = list(b)
        swapped[u], swapped[v] = b[v], b[u]
        graph = replace(graph, b=tuple(swapped))
        if (shortfall := _shortfall(graph, tree, features)) <= least:
            b, least = swapped, shortfall
        if not least:
            return graph
    return None


def _candidates(
    n: int, features: Collection[str], rng: random.Random
) -> Iterator[tuple[Instance, DfsTree]]:
    """Graphs that would have the features if every vertex pushed."""
    for _ in range(_GRAPHS):
        if graph := _graph(n, Difficulty.of(n).edges, rng):
            tree = dfs(graph)
            if _hides_its_tree(graph, tree) and not _lacking(graph, tree, tree.order[1:], features):
                yield graph, tree


def _check(n: int, features: Collection[str], total: int) -> None:
    if unknown := [name for name in features if name not in FEATURES]:
        known = listed(list(FEATURES), last="or")
        raise InputError(f"There is no feature '{unknown[0]}'. Choose {known}.")
    if not FEWEST_VERTICES <= n <= MOST_VERTICES:
        raise InputError(
            f"An exercise has {FEWEST_VERTICES} to {MOST_VERTICES} vertices, not {n:,}."
        )
    if not 1 <= total <= MOST_EXERCISES:
        raise InputError(f"Ask for 1 to {MOST_EXERCISES:,} exercises, not {total:,}.")


def exercises(
    total: int, n: int, features: Collection[str] = (), seed: int = 0
) -> Iterator[Instance]:
    """So many exercises, no two the same even if renamed. A longer list begins like a shorter."""
    _check(n, features, total)
    rng = random.Random(f"{seed}")  # as a number, its sign would be ignored
    shapes, seen = set(), set()
    for number in range(1, total + 1):
        searches = zip(range(_SEARCHES), _candidates(n, features, rng), strict=False)
        for tried, (graph, tree) in searches:
            pre = tree.pre
            shape = frozenset((pre[u], pre[v]) for u, v in zip(graph.tail, graph.head, strict=True))
            if shape in shapes and tried < _PATIENCE:
                continue
            found = _with_imports(graph, tree, features, rng)
            if found and (key := (shape, *(found.b[v] for v in tree.order))) not in seen:
                seen.add(key)
                shapes.add(shape)
                yield replace(found, title=f"Exercise {number}, seed {seed}")
                break
        else:
            raise InputError(_too_few(number - 1, n, features))


def _too_few(found: int, n: int, features: Collection[str]) -> str:
    wanted = listed([words for name, words in FEATURES.items() if name in features])
    some = f"only {count(found, 'different exercise')}" if found else "no exercise"
    ways = ["more vertices", *["fewer features"] * bool(features), *["a lower count"] * bool(found)]
    return (
        f"Found {some} of {n} vertices{f' with {wanted}' * bool(features)}. "
        f"Ask for {listed(ways, last='or')}."
    )


def exercise(n: int, features: Collection[str] = (), seed: int = 0) -> Instance:
    """The first of a seed's exercises."""
    return next(exercises(1, n, features, seed))

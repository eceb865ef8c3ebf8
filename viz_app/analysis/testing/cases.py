"""The seeded instances that a program is tried on. The root is 0, and each capacity is Δ."""

import random
from collections.abc import Iterator, Sequence
from itertools import pairwise

from scc_route import Instance
from scc_route.algorithms.mistakes import MISTAKES
from scc_route.generate import SHAPES, random_imports
from scc_route.numbers import Number

LONG_PATH = 5000
Pairs = list[tuple[int, int]]


def numbered(b: Sequence[Number], edges: Sequence[tuple[int, int]]) -> Instance:
    tail, head = zip(*edges, strict=True) if edges else ((), ())
    return Instance(tuple(map(str, range(len(b)))), tuple(b), tail, head, (None,) * len(edges))


def pairs(instance: Instance) -> Pairs:
    return list(zip(instance.tail, instance.head, strict=True))


def renumbered(instance: Instance, number: Sequence[int]) -> Instance:
    b = [x for _, x in sorted(zip(number, instance.b, strict=True))]
    return numbered(b, [(number[u], number[v]) for u, v in pairs(instance)])


def shuffled(instance: Instance, rng: random.Random) -> Instance:
    """The same search from vertex 0, with other numbers on the other vertices."""
    return renumbered(instance, [0, *rng.sample(range(1, instance.n), instance.n - 1)])


def search_tree(n: int, extra: int, rng: random.Random) -> Pairs:
    """A strongly connected graph, grown as a DFS would find it, so that cross edges are common."""
    edges: Pairs = []
    stack, low = [0], list(range(n))

    def finish() -> None:
        v = stack.pop()
        if low[v] >= v:
            low[v] = rng.randrange(v)
            edges.append((rng.randrange(v, size), low[v]))
        low[stack[-1]] = min(low[stack[-1]], low[v])

    for size in range(1, n + 1):
        while len(stack) > 1 and (size == n or rng.random() < 0.3):
            finish()
        if size < n:
            edges.append((stack[-1], size))
            stack.append(size)
    for _ in range(extra if n > 1 else 0):  # to a vertex found earlier, which keeps the tree
        v = rng.randrange(1, n)
        edges.insert(rng.randint(0, len(edges)), (v, rng.randrange(v)))
    return edges


def _random(n: int, rng: random.Random) -> Instance:
    if rng.random() < 0.6:
        edges = search_tree(n, rng.randint(0, n), rng)
    else:
        edges = rng.choice(list(SHAPES.values()))(n, rng)
        edges += [(rng.randrange(n), rng.randrange(n)) for _ in range(rng.randint(0, 2 * n))]
        rng.shuffle(edges)
    for _ in range(rng.choice([0, 0, 2])):  # a parallel edge
        edges.insert(rng.randint(0, len(edges)), rng.choice(edges))
    if rng.random() < 0.4:  # with one supply, any unit that uses an edge twice overloads it
        b, (u, v) = [0] * n, rng.sample(range(n), 2)
        b[u] = rng.randint(1, 9)
        b[v] = -b[u]
    else:
        b = random_imports(n, rng)
    return shuffled(numbered(b, edges), rng)


def small(rng: random.Random) -> Instance:
    return _random(rng.randint(3, 9), rng)


def wide_imports(n: int, rng: random.Random) -> list[int]:
    """Amounts that cannot be taken for each other, or for an index."""
    b = [rng.choice([1, 1, -1]) * rng.randint(100, 999) for _ in range(n - 1)]
    b = [-abs(x) if rng.random() < 0.2 else x for x in b]
    return [-sum(b), *b]


def probes(rng: random.Random, count: int) -> Iterator[Instance]:
    """Graphs on which a program's values tell what they are."""
    for _ in range(count):
        n = rng.randint(5, 8)
        edges = list(dict.fromkeys(search_tree(n, rng.randint(1, n), rng)))
        # In the order of the search, the input would look like the tree.
        edges = [edge for u in rng.sample(range(n), n) for edge in edges if edge[0] == u]
        yield shuffled(numbered(wide_imports(n, rng), edges), rng)


def _corners() -> list[Instance]:
    there_and_back = [(0, 1), (1, 0)]
    return [
        numbered([0], []),
        numbered([0], [(0, 0)]),
        numbered([0, 0], there_and_back),
        numbered([1, -1], there_and_back),
        numbered([-1, 1], there_and_back),
        numbered([-1_000_000, 1_000_000], there_and_back),
        numbered([2, -2], [(0, 0), (0, 1), (0, 1), (1, 0)]),
        numbered([-2, 2], [(1, 1), (1, 0), (0, 1), (1, 0)]),
        numbered([-3, 1, 2], [(0, 1), (1, 0), (1, 2), (2, 0)]),  # a tie
    ]


def _traps() -> list[Instance]:
    """Where the classic mistakes fail, also for programs that scan backwards or start last."""
    traps = [numbered(m.example.b, pairs(m.example)) for m in MISTAKES.values()]
    # Other ways of writing two of them need larger graphs.
    traps += [
        numbered([-1, 1, 0, 0], [(0, 2), (2, 1), (1, 3), (3, 1), (3, 2), (2, 0)]),
        numbered([0, 0, -1, 1, 0], [(0, 2), (2, 1), (1, 3), (3, 4), (4, 1), (4, 2), (2, 0)]),
    ]
    traps += [numbered(trap.b, pairs(trap)[::-1]) for trap in traps]
    traps += [renumbered(trap, [trap.n - 1, *range(trap.n - 1)]) for trap in traps]
    return list(dict.fromkeys(traps))


def cases(runs: int, seed: int) -> list[Instance]:
    """Small ones first. The last is a path too deep for most recursive searches."""
    rng = random.Random(seed)
    found = [*_corners(), *_traps()]
    if len(found) >= runs:
        found = rng.sample(found, max(1, runs - 1))
    while len(found) < runs - 1:
        large = len(found) % 10 == 0
        found.append(_random(rng.choice([20, 60, 300]), rng) if large else small(rng))
    found.sort(key=lambda instance: (instance.n, instance.m))
    if len(found) < runs:
        path = [edge for u, v in pairwise(range(LONG_PATH)) for edge in ((u, v), (v, u))]
        found.append(numbered(random_imports(LONG_PATH, rng), path))
    return found

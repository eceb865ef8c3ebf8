"""Seeded random neat instances."""

import math
import random
from collections.abc import Callable
from itertools import pairwise

from .errors import InputError
from .instance import Instance

Pairs = list[tuple[int, int]]


def _ears(n: int, rng: random.Random) -> Pairs:
    """Short paths, each leaving and rejoining what is already there."""
    pairs: Pairs = []
    size = 1
    while size < n:
        fresh = range(size, min(n, size + rng.randint(1, 3)))
        path = [rng.randrange(size), *fresh, rng.randrange(size)]
        pairs += pairwise(path)
        size = fresh.stop
    return pairs


def _tree(n: int, rng: random.Random) -> Pairs:
    """A bushy out-tree, with an edge from each leaf back to one of its ancestors."""
    parent = [0, *(rng.randint(max(0, (v - 2) // 3), (v - 1) // 2) for v in range(1, n))]
    pairs = [(parent[v], v) for v in range(1, n)]
    inner, served = set(parent), {0}
    for leaf in range(n - 1, 0, -1):
        if leaf not in inner:
            v = leaf
            while v not in served:  # up to an ancestor that already reaches the root
                served.add(v)
                v = parent[v]
            pairs.append((leaf, v))
    return pairs


def _ring(n: int, rng: random.Random) -> Pairs:
    return [(v, (v + 1) % n) for v in range(n)] if n > 1 else []


def _path(n: int, rng: random.Random) -> Pairs:
    return [pair for v in range(n - 1) for pair in ((v, v + 1), (v + 1, v))]


def _grid(n: int, rng: random.Random) -> Pairs:
    side = math.isqrt(n - 1) + 1
    links = [(v - 1, v) for v in range(n) if v % side] + [(v - side, v) for v in range(side, n)]
    return [pair for u, v in links for pair in ((u, v), (v, u))]


SHAPES: dict[str, Callable[[int, random.Random], Pairs]] = {
    "random": _ears,
    "tree": _tree,
    "ring": _ring,
    "path": _path,
    "grid": _grid,
}
"""Each makes a strongly connected skeleton."""


def random_imports(n: int, rng: random.Random) -> list[int]:
    """Small imports that sum to 0, on about two thirds of the vertices."""
    chosen = rng.sample(range(n), max(2, 2 * n // 3)) if n > 1 else []
    supplies, demands = chosen[::2], chosen[1::2]
    b = [0] * n
    for i, v in enumerate(supplies):
        b[v] = rng.randint(2, 9)
        part = rng.randint(1, b[v])
        b[demands[i % len(demands)]] -= part
        b[rng.choice(demands)] -= b[v] - part
    return b


def generate(n: int, density: float = 2, shape: str = "random", seed: int = 0) -> Instance:
    """A neat instance with capacities Δ.

    Random edges are added to the shape's skeleton until there are `density` for each vertex.

    >>> instance = generate(10, 3, seed=1)
    >>> instance.n, instance.m, sum(instance.b)
    (10, 30, 0)
    """
    if n < 1 or shape not in SHAPES:
        raise InputError(f"Choose at least 1 vertex and a shape among {', '.join(SHAPES)}.")
    rng = random.Random(seed)
    pairs = dict.fromkeys(SHAPES[shape](n, rng))
    while len(pairs) < min(round(density * n), n * (n - 1)):
        u, v = rng.randrange(n), rng.randrange(n)
        if u != v:
            pairs[u, v] = None
    edges = list(pairs)
    if shape == "random":
        rng.shuffle(edges)
    side = math.isqrt(n - 1) + 1
    grid = tuple((v % side * 150.0, v // side * 120.0) for v in range(n)) if shape == "grid" else ()
    return Instance(
        tuple(str(v + 1) for v in range(n)),
        tuple(random_imports(n, rng)),
        tuple(u for u, _ in edges),
        tuple(v for _, v in edges),
        (None,) * len(edges),
        positions=grid,
        title=f"Generated: {shape}, {n:,} vertices, seed {seed}",
    )

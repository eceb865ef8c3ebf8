"""The wheels router's counted work for each edge, from 1,000 to 100,000 vertices."""

import random
from collections.abc import Callable, Iterator
from functools import partial

from scc_route import Instance
from scc_route.algorithms import wheels
from scc_route.generate import generate, random_imports
from viz_app.analysis.experiments import work

from .report import table

SIZES = (1000, 10_000, 100_000)


def doubling(n: int) -> Instance:
    """Wheels of 2, 4, 8, … vertices along a path. Equal halves make union-find's deepest trees."""
    rng, edges = random.Random(0), []
    for v in range(1, n):
        edges.append((v - 1, v))
        size = 2
        while (v + 1) % size == 0:
            edges.append((v, rng.randrange(v + 1 - size, v + 1 - size // 2)))
            size *= 2
    return Instance.from_edges([*edges, (n - 1, 0)], dict(enumerate(random_imports(n, rng))))


SHAPES: dict[str, Callable[[int], Instance]] = {
    "random, m = 5n": partial(generate, density=5),
    "path": partial(generate, density=1, shape="path"),
    "ring": partial(generate, density=1, shape="ring"),
    "doubling wheels": doubling,
}


def rows() -> Iterator[list[str]]:
    for shape, make in SHAPES.items():
        lines, moves, ratios = [], [], []
        for n in SIZES:
            instance = make(n)
            counted = work(instance, "wheels")
            lines.append(f"{counted / instance.m:.1f}")
            moves.append(f"{len(wheels.build(instance)[1].log) / instance.m:.2f}")
            ratios.append(f"{counted / work(instance, 'scc-route'):.1f}")
        yield [shape, *(" / ".join(figures) for figures in (lines, moves, ratios))]


if __name__ == "__main__":
    print(f"At {' / '.join(f'{n:,}' for n in SIZES)} vertices:\n")
    columns = ["lines run for each edge", "union-find moves for each edge", "lines ÷ SCC-route's"]
    table(["shape", *columns], rows())

"""Iterations of binary blocking flow with each router, on seeded networks."""

import random
from collections.abc import Iterator
from dataclasses import replace
from statistics import mean

from scc_route import Instance, max_flow
from scc_route.generate import generate

from .report import table

SEEDS = range(50)


def network(n: int, shape: str, capacities: str, seed: int) -> Instance:
    instance, rng = generate(n, 4 if shape == "random" else 1, shape, seed), random.Random(seed)
    uniform = capacities == "uniform"
    capacity = [
        rng.randint(1, 1000) if uniform else int(10 ** rng.uniform(0, 6)) for _ in instance.tail
    ]
    return replace(instance, capacity=tuple(capacity), source=0, sink=n - 1)


def rows() -> Iterator[list[object]]:
    for shape in ("random", "grid"):
        for capacities in ("uniform", "log-uniform"):
            for n in (36, 196):
                networks = [network(n, shape, capacities, seed) for seed in SEEDS]
                ours, theirs = (
                    [max_flow(x, algorithm=algorithm).iterations for x in networks]
                    for algorithm in ("scc-route", "two-trees")
                )
                signs = [(a > b) - (a < b) for a, b in zip(ours, theirs, strict=True)]
                yield [
                    f"{shape}, {capacities}, n = {n}",
                    f"{mean(ours):.1f}",
                    f"{mean(theirs):.1f}",
                    f"{sum(ours) / sum(theirs):.3f}",
                    " / ".join(str(signs.count(sign)) for sign in (-1, 0, 1)),
                ]


if __name__ == "__main__":
    table(["networks", "SCC-route", "two-trees", "ratio", "fewer / same / more"], rows())

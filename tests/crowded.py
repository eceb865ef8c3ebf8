"""Small graphs with many parallel edges and loops, whose labels compete for room."""

import random

from scc_route import Instance

BUNDLES_AND_LOOPS = Instance.from_edges(
    [
        (*ends, c)
        for ends, capacities in {
            "ab": (5, 6, 7),
            "ba": (8, 9),
            "bb": (11, 12, 13),
            "bc": (14,),
            "ca": (15,),
        }.items()
        for c in capacities
    ],
    {"a": 3, "c": -3},
)


def crowded(seed):
    rng = random.Random(seed)
    n, delta = rng.randint(2, 7), rng.choice((3, 12, 250))
    ends = [(v, (v + 1) % n) for v in range(n)]
    for _ in range(rng.randint(2, 12)):
        (u, v), w = rng.choice(ends), rng.randrange(n)
        ends.append(rng.choice([(u, v), (v, u), (w, w), (u, w)]))
    rng.shuffle(ends)
    edges = [(u, v, rng.randint(delta, 3 * delta)) for u, v in ends]
    return Instance.from_edges(edges, {0: delta, n - 1: -delta}, vertices=range(n))

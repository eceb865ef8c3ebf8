"""Seeded graphs of awkward shapes, for the tests of readability."""

import random
from dataclasses import replace

from scc_route import Instance
from scc_route.generate import generate, random_imports


def shaped(shape, n, long_names=False):
    if shape == "star":
        edges = [edge for v in range(1, n) for edge in ((0, v), (v, 0))]
        instance = Instance.from_edges(edges, dict(enumerate(random_imports(n, random.Random(n)))))
    else:
        instance = generate(n, 2.5 if shape == "random" else 1, shape, seed=n)
    if long_names:
        towns = ("Frankfurt am Main", "WOLLONGONG WEST", "Ulm", "Saint-Rémy-de-Provence")
        instance = replace(instance, names=tuple(f"{towns[v % 4]} {v}" for v in range(n)))
    return instance

"""The graphs on which a patch is judged."""

import random
import time
from typing import NamedTuple

from scc_route import Instance

from ...protocol import input_text
from ..cases import cases, numbered, pairs, probes, shuffled, small, wide_imports
from .trials import MOST_ROUNDS, Trials

_FEWEST, _MOST, _FAILURES = 300, 2000, 12
_COUNTED = 60  # failing graphs, to measure how much a patch helps
_AT_FIRST = 3  # passing graphs, after which most patches are known to be of no use
_LARGEST = 20  # vertices


class Late(Exception):
    """The time for the search is up."""


class Graph(NamedTuple):
    instance: Instance
    text: bytes
    rounds: int
    """The most that a run on it may take."""
    fails: bool


class Graphs:
    def __init__(self, trials: Trials, failure: Instance, seed: int, due: float) -> None:
        self.trials, self.due, rng = trials, due, random.Random(seed)
        self.failure = self._graph(failure)
        graphs = [self._graph(x) for x in cases(120, seed) if x.n <= _LARGEST]
        # A rare failure needs many graphs, or a patch could pass them by luck.
        while len(graphs) < (_MOST if sum(x.fails for x in graphs) < _FAILURES else _FEWEST):
            graphs += [self._graph(small(rng)) for _ in range(50)]
        orders = (rng.sample(pairs(failure), failure.m) for _ in range(_FAILURES))
        graphs += [self._graph(shuffled(numbered(failure.b, edges), rng)) for edges in orders]
        self.failing = [x for x in graphs if x.fails]
        self.passing = [x for x in graphs if not x.fails]
        rng.shuffle(self.failing)
        wide = sorted(map(self._graph, probes(rng, 12)), key=lambda x: not x.fails)
        same = self._graph(numbered(wide_imports(failure.n, rng), pairs(failure)))
        self.telling = [*wide[:3], wide[-1], same]
        """Their amounts cannot be taken for indices."""

    def on_time(self) -> None:
        if time.monotonic() > self.due:
            raise Late

    def _graph(self, instance: Instance) -> Graph:
        self.on_time()
        text, n = input_text(instance).encode(), instance.n
        fails = not self.trials.passes(instance, text, 0, MOST_ROUNDS)
        used = MOST_ROUNDS - self.trials.rounds if self.trials.rounds > 0 else 0
        return Graph(instance, text, max(3 * used, 15 * (n + instance.m) + 3 * n * n), fails)

    def _passes(self, graph: Graph, k: int) -> bool:
        self.on_time()
        return self.trials.passes(graph.instance, graph.text, k, graph.rounds)

    def helped(self, k: int) -> float:
        """The share of the failing graphs that the k-th patch mends, or 0 if it spoils any."""
        if not self._passes(self.failure, k):
            return 0
        for i, graph in enumerate(self.passing):
            if not self._passes(graph, k):
                self.passing.insert(0, self.passing.pop(i))  # it may well stop the next one too
                return 0
            if i == _AT_FIRST and not self._mended(_AT_FIRST * 5, k):
                return 0
        share = self._mended(_COUNTED, k)
        return share if share < 1 or all(self._passes(x, k) for x in self.failing) else 0.99

    def _mended(self, count: int, k: int) -> float:
        some = self.failing[:: 1 + len(self.failing) // count]
        return sum(self._passes(x, k) for x in some) / len(some) if some else 1

"""Goldberg and Rao's binary blocking flow (BBF) algorithm, with the router as a parameter.

This version is for teaching. Its blocking-flow search is plain, without the dynamic trees that
the published time bound needs.

Edge e gives two residual arcs: 2e along it, and 2e + 1 against it. The algorithm needs whole
numbers, so a run counts in a unit that divides every capacity; `Run.amount` converts back.
"""

from collections import defaultdict, deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from math import ceil

from ..errors import InputError
from ..instance import Instance
from ..neat import strong_components
from ..number_limits import common_denominator
from ..numbers import Number, exact
from ..results import Solution


@dataclass(frozen=True)
class Routing:
    """One component's neat instance. Its vertex i is `vertices[i]`, and its edge j is `arcs[j]`."""

    vertices: list[int]
    arcs: list[int]
    solution: Solution


@dataclass
class Iteration:
    """One pass through the loop. It ends after `cut` if that lowers F."""

    F: int
    delta: int
    u: list[int]
    """The residual capacities at its start."""
    d: list[int | None]
    """Distances to the sink."""
    cut: tuple[int, int] | None = None
    """The j whose cut {v : d(v) ≥ j} is smallest, and its residual capacity."""
    special: list[int] = field(default_factory=list)
    core: list[int] = field(default_factory=list)
    between: dict[int, int] = field(default_factory=dict)
    """The flow on the arcs of the contracted network."""
    value: int = 0
    routings: list[Routing] = field(default_factory=list)

    @property
    def lowers_F(self) -> bool:
        return self.cut is not None and 2 * self.cut[1] <= self.F


class Run:
    """The state of one run. Exhaust `iterations`, and the flow is maximum."""

    def __init__(
        self, network: Instance, s: int, t: int, solve: Callable[[Instance], Solution], k: int
    ) -> None:
        """The router `solve` needs capacity kΔ to route Δ."""
        self.network, self.s, self.t, self.solve, self.k = network, s, t, solve, k
        self.tail = [v for ends in zip(network.tail, network.head, strict=True) for v in ends]
        self.head = [self.tail[a ^ 1] for a in range(2 * network.m)]
        self.arcs = [a for a, v in enumerate(self.tail) if v != self.head[a]]
        self.leaving: list[list[int]] = [[] for _ in range(network.n)]
        for a in self.arcs:
            self.leaving[self.tail[a]].append(a)
        self.Lambda = min(network.n ** (2 / 3), max(1, network.m) ** 0.5)
        self.scale = common_denominator([*filter(None, network.capacity)], "The capacities")
        """The number of units in 1."""
        self.u = [x for c in network.capacity for x in (int((c or 0) * self.scale), 0)]
        self.unbounded = {2 * e for e, c in enumerate(network.capacity) if c is None}
        self.first_side = self._unbounded_reach()
        """The source's side of the cut whose capacity F starts as."""
        leaving = (a for v in self.first_side for a in self.leaving[v])
        self.F = sum(self.u[a] for a in leaving if self.head[a] not in self.first_side)
        # An arc gains at most kF in all, so with this much it keeps length 0 to the end.
        for a in self.unbounded:
            self.u[a] = (2 * k + 1) * self.F + 1
        self.value = 0
        self._check_range()

    def _check_range(self) -> None:
        """Each digit of the flow's value, in units, takes several iterations over all edges."""
        most = min(2_000, max(50, 50_000 // max(1, self.network.m)))
        if 10**most <= self.F and self.t in self._reach(10**most):
            raise InputError(
                "Counted in a unit that divides every capacity, the flow has more than "
                f"{most:,} digits, the limit for a graph of this size. Round the capacities."
            )

    def amount(self, units: Number) -> Number:
        return units if self.scale == 1 else exact(Fraction(units, self.scale))

    @property
    def flow(self) -> list[Number]:
        """The amount on each edge."""
        return [self.amount(units) for units in self.u[1::2]]

    def iterations(self) -> Iterator[Iteration]:
        while self.F >= 1:
            delta = ceil(self.F / Fraction(self.Lambda))
            d = self._distances((self.k + 1) * delta)
            if d[self.s] is None:
                return
            iteration = Iteration(self.F, delta, list(self.u), d, self._smallest_cut(d))
            if iteration.cut and iteration.lowers_F:
                self.F = iteration.cut[1]
            else:
                self._augment(iteration)
            yield iteration

    def source_side(self) -> list[int]:
        """The vertices that s reaches in the residual network."""
        return self._reach(1)

    def _reach(self, least: int) -> list[int]:
        reached, found = {self.s}, [self.s]
        for v in found:
            for a in self.leaving[v]:
                if self.u[a] >= least and self.head[a] not in reached:
                    reached.add(self.head[a])
                    found.append(self.head[a])
        return sorted(found)

    def _unbounded_reach(self) -> set[int]:
        """The vertices that s reaches over unbounded edges. The sink must not be one."""
        before, found = {self.s: self.s}, [self.s]
        for v in found:
            for a in self.leaving[v]:
                if a in self.unbounded and self.head[a] not in before:
                    before[self.head[a]] = v
                    found.append(self.head[a])
        if self.t not in before:
            return set(found)
        path = [self.t]
        while path[-1] != self.s:
            path.append(before[path[-1]])
        names = [self.network.shown[v] for v in reversed(path)]
        cause = f"Edge ({names[0]}, {names[1]}) has no capacity limit"
        if len(names) > 2:
            shown = names if len(names) <= 8 else [*names[:4], "…", *names[-3:]]
            cause = f"No edge on the path {' → '.join(shown)} has a capacity limit"
        raise InputError(f"{cause}, so the flow from the source to the sink is unbounded.")

    def _distances(self, wide: int) -> list[int | None]:
        """Breadth-first search back from t. An arc has length 0 if u ≥ `wide`, else 1."""
        d: list[int | None] = [None] * self.network.n
        queue = deque([(self.t, 0)])
        while queue:
            w, distance = queue.popleft()
            if d[w] is None:
                d[w] = distance
                for a in self.leaving[w]:  # a ^ 1 enters w
                    if self.u[a ^ 1] >= wide:
                        queue.appendleft((self.head[a], distance))
                    elif self.u[a ^ 1]:
                        queue.append((self.head[a], distance + 1))
        return d

    def _smallest_cut(self, d: list[int | None]) -> tuple[int, int] | None:
        capacity = dict.fromkeys(range(1, (d[self.s] or 0) + 1), 0)
        for a in self.arcs:
            j = d[self.tail[a]]
            if j in capacity and d[self.head[a]] == j - 1:
                capacity[j] += self.u[a]
        return min(capacity.items(), key=lambda cut: cut[1], default=None)

    def _augment(self, iteration: Iteration) -> None:
        u, d, tail, head = self.u, iteration.d, self.tail, self.head
        enough, wide = self.k * iteration.delta, (self.k + 1) * iteration.delta
        level = []  # the core's arcs of length 0
        for a in self.arcs:
            above, below = d[tail[a]], d[head[a]]
            if above is None or below is None or not u[a]:
                continue
            if above == below and (u[a] >= wide or (u[a] >= enough and u[a ^ 1] >= wide)):
                level.append(a)
                if u[a] < wide:
                    iteration.special.append(a)
            elif above != below + 1:
                continue
            iteration.core.append(a)

        components = strong_components((tail[a], head[a]) for a in level)
        leader = list(range(self.network.n))
        for component in components:
            for v in component:
                leader[v] = component[0]
        inside: dict[int, list[int]] = defaultdict(list)
        across: dict[int, list[int]] = defaultdict(list)
        for a in iteration.core:
            (inside if leader[tail[a]] == leader[head[a]] else across)[leader[tail[a]]].append(a)
        self._blocking_flow(iteration, leader, across)

        b = [0] * self.network.n
        b[self.s], b[self.t] = iteration.value, -iteration.value
        for a, amount in iteration.between.items():
            b[tail[a]] -= amount
            b[head[a]] += amount
        iteration.routings = [self._route(c, inside[c[0]], b) for c in components if len(c) > 1]

        self.value += iteration.value
        sent = list(iteration.between.items())
        for routing in iteration.routings:
            sent += zip(routing.arcs, map(int, routing.solution.flow), strict=True)
        for a, amount in sent:
            u[a] -= amount
            u[a ^ 1] += amount

    def _blocking_flow(
        self, iteration: Iteration, leader: list[int], across: dict[int, list[int]]
    ) -> None:
        """Send Δ through the contracted network, which is acyclic, or else block it."""
        f = iteration.between
        untried = defaultdict(deque, {v: deque(arcs) for v, arcs in across.items()})
        path: list[int] = []
        while iteration.value < iteration.delta:
            v = leader[self.head[path[-1]] if path else self.s]
            if v == leader[self.t]:
                spare = (self.u[a] - f.get(a, 0) for a in path)
                amount = min([iteration.delta - iteration.value, *spare])
                for a in path:
                    f[a] = f.get(a, 0) + amount
                iteration.value += amount
                path.clear()
            elif not untried[v]:
                if not path:
                    return
                untried[leader[self.tail[path.pop()]]].popleft()  # it leads to a dead end
            elif f.get(untried[v][0]) == self.u[untried[v][0]]:
                untried[v].popleft()
            else:
                path.append(untried[v][0])

    def _route(self, vertices: list[int], arcs: list[int], b: list[int]) -> Routing:
        number = {v: i for i, v in enumerate(vertices)}
        network = self.network
        instance = Instance(
            tuple(network.names[v] for v in vertices),
            tuple(b[v] for v in vertices),
            tuple(number[self.tail[a]] for a in arcs),
            tuple(number[self.head[a]] for a in arcs),
            tuple(self.u[a] for a in arcs),
            positions=network.positions and tuple(network.positions[v] for v in vertices),
        )
        return Routing(vertices, arcs, self.solve(instance))

"""The O(m α(m, n)) router from Knuth's wheels within wheels and union-find.

Goldberg and Rao state that such a router exists. This derivation is our own.

A *wheel* is a cycle of vertex sets, its *parts*, each a single vertex or a smaller wheel. The
edges of the cycle are its *rim*. A search shrinks the whole graph into one wheel, and the wheels
are then opened from the outside in. A rim edge carries the net import of some run of parts, and
opening a wheel gives no part more supply than the wheel had, so no edge carries more than Δ.
"""

from collections.abc import Callable, Sequence
from itertools import accumulate
from typing import NamedTuple

from ..events import (
    CloseWheel,
    Discover,
    Done,
    EmptyRim,
    Event,
    OpenWheel,
    RimFlow,
    ShrinkWheel,
    Skip,
    Start,
    StartOpening,
)
from ..instance import Instance
from ..neat import neat_tree
from ..numbers import Number
from ..results import Solution, Trace
from .dfs import NONE, edge_lists

Emit = Callable[[Event], None] | None


class Sets:
    """Union-find by size with path compression. It sums imports, and can run backwards."""

    def __init__(self, b: Sequence[Number]) -> None:
        self.above = [NONE] * len(b)
        self.size = [1] * len(b)
        self.net = list(b)
        """The sum of the imports at and below each node; at a root, its set's net import."""
        self.log: list[tuple[int, int]] = []
        """Each node that was moved, and what it hung under before."""

    def find(self, v: int) -> int:
        """The root of v's set. Afterwards v is that root or hangs directly under it."""
        above, net = self.above, self.net
        parent = above[v]
        if parent == NONE:
            return v
        path = []
        while above[parent] != NONE:
            path.append(v)
            v, parent = parent, above[parent]
        for v in reversed(path):  # from the top, so that each move changes one sum
            self.log.append((v, above[v]))
            net[above[v]] -= net[v]
            above[v] = parent
        return parent

    def unite(self, roots: Sequence[int]) -> int:
        largest = max(roots, key=self.size.__getitem__)
        for v in roots:
            if v != largest:
                self.log.append((v, NONE))
                self.above[v] = largest
                self.size[largest] += self.size[v]
                self.net[largest] += self.net[v]
        return largest

    def undo(self, time: int) -> None:
        """Go back to when the log had this length. The imports stay as they are now."""
        above, net = self.above, self.net
        while len(self.log) > time:
            v, before = self.log.pop()
            if before == NONE:
                net[above[v]] -= net[v]
            else:
                net[before] += net[v]
            above[v] = before

    def add(self, v: int, amount: Number) -> None:
        """Add to the import of a root, or of a vertex directly under one."""
        self.net[v] += amount
        if self.above[v] != NONE:
            self.net[self.above[v]] += amount


class Wheel(NamedTuple):
    parts: list[int]
    """Their roots in `Sets`."""
    rim: list[int]
    """The edge out of each part, into the next."""
    time: int
    """The length of the log before the parts were united."""


def build(instance: Instance, emit: Emit = None) -> tuple[list[Wheel], Sets]:
    """Search from the root with a stack of sets, and shrink each cycle as it closes."""
    if not instance.n or sum(instance.b) != 0:
        neat_tree(instance)  # raises, and says why
    tail, head, v = instance.tail, instance.head, instance.root
    unscanned, following = edge_lists(instance.n, tail)
    sets, wheels = Sets(instance.b), list[Wheel]()
    stack, entering = [v], [NONE]  # each set's root, and the tree edge that entered it
    parent, count = [NONE] * instance.n, 1
    parent[v] = v
    if emit:
        emit(Discover(v, 1, None))
    while (e := unscanned[v]) != NONE or v != instance.root:
        if e == NONE:
            if len(stack) > 1 and head[entering[-1]] == v:  # no edge leaves the top set
                break
            v = parent[v]
            continue
        unscanned[v], w = following[e], head[e]
        if parent[w] == NONE:
            parent[w], v, count = v, w, count + 1
            stack.append(w)
            entering.append(e)
            if emit:
                emit(Discover(w, count, e))
        elif (lower := sets.find(w)) != stack[-1]:
            i = len(stack) - 2
            while stack[i] != lower:
                i -= 1
            parts, rim = stack[i:], [*entering[i + 1 :], e]
            for edge in rim:  # so that `Sets.add` will take constant time there
                sets.find(tail[edge])
                sets.find(head[edge])
            wheels.append(Wheel(parts, rim, len(sets.log)))
            stack[i:], entering[i + 1 :] = [sets.unite(parts)], []
            if emit:
                emit(CloseWheel(len(wheels), e, len(parts)))
                emit(ShrinkWheel(len(wheels), sets.size[stack[i]], sets.net[stack[i]]))
        elif emit:
            emit(Skip(e))
    if len(stack) > 1 or count < instance.n:
        neat_tree(instance)
    return wheels, sets


def open_wheels(
    instance: Instance, wheels: list[Wheel], sets: Sets, emit: Emit = None
) -> list[Number]:
    """Set f on each rim, from the last wheel to the first. That balances each of its parts."""
    f: list[Number] = [0] * instance.m
    for number, (parts, rim, time) in reversed(list(enumerate(wheels, 1))):
        sets.undo(time)
        net = [sets.net[part] for part in parts]
        running = list(accumulate(net))
        smallest = min(running)
        for e, total in zip(rim, running, strict=True):
            f[e] = total - smallest
            sets.add(instance.tail[e], -f[e])
            sets.add(instance.head[e], f[e])
        if emit:
            empty = running.index(smallest)
            emit(OpenWheel(number, len(parts)))
            emit(EmptyRim(number, rim[empty], net[empty], smallest))
            for i in range(empty + 1 - len(rim), empty):
                emit(RimFlow(number, rim[i], net[i], f[rim[i]]))
    return f


def solve(instance: Instance) -> Solution:
    return Solution(instance, tuple(open_wheels(instance, *build(instance))))


def trace(instance: Instance) -> Trace:
    events: list[Event] = [Start(instance.root)]
    wheels, sets = build(instance, events.append)
    events.append(StartOpening())
    open_wheels(instance, wheels, sets, events.append)
    return Trace(instance, "wheels", [*events, Done()], neat_tree(instance))

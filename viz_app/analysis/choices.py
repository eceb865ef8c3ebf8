"""What the paper leaves open: the root, the order of the edges, and ties between lowlinks."""

from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import dataclass, replace

from scc_route import Instance
from scc_route.algorithms.variants import Ties, Variant
from scc_route.numbers import Number
from scc_route.wording import listed

ORDERS: dict[str, Callable[[Instance, int], int]] = {
    "": lambda instance, e: e,
    "in reverse": lambda instance, e: -e,
    "by rising head": lambda instance, e: instance.head[e],
    "by falling head": lambda instance, e: -instance.head[e],
}
"""The usual orders in which a vertex scans its edges, as sort keys."""
TIES: dict[Ties, str] = {
    "first": "",
    "last": "the last one found",
    "number": "the first one listed",
    "own": "the one that starts earliest in preorder",
}
_WORK, _MOST_TRIES = 500_000, 2000  # about a second; the first is in vertices plus edges


@dataclass(frozen=True)
class Choices:
    """The defaults are ours."""

    root: int | None = None
    """None for the instance's own, and −1 for its last vertex."""
    order: str | tuple[int, ...] = ""
    """A key of ORDERS, or all the edges."""
    ties: Ties = "first"

    def rooted(self, instance: Instance) -> Instance:
        if self.root is None or self.root % instance.n == instance.root:
            return instance
        rooted = copy(
            instance
        )  # `with_root` would check every edge again, for each run of a search
        object.__setattr__(rooted, "root", self.root % instance.n)
        return rooted

    def variant(self, instance: Instance, mistake: str = "") -> Variant:
        if isinstance(self.order, tuple) or not self.order:
            return Variant(mistake, self.order or (), self.ties)
        key = ORDERS[self.order]
        return Variant(
            mistake, sorted(range(instance.m), key=lambda e: key(instance, e)), self.ties
        )

    def flow(self, instance: Instance) -> tuple[Number, ...]:
        return self.variant(instance).flow(self.rooted(instance))

    def describe(self, instance: Instance) -> str:
        """Words to follow "with", or none for our own choices."""
        parts = []
        if (root := self.rooted(instance).root) != instance.root:
            parts.append(f"root {instance.names[root]}")
        if isinstance(self.order, tuple):
            moved = [
                f"{instance.names[v]} scanning its edges to "
                + listed([instance.names[instance.head[e]] for e in edges], 8, "then")
                for v, edges in enumerate(by_tail(instance, self.order))
                if edges != sorted(edges)
            ]
            parts += (
                moved if len(moved) <= 3 else [f"another edge order at {len(moved):,} vertices"]
            )
        elif self.order:
            parts.append(f"each vertex's edges scanned {self.order}")
        if TIES[self.ties]:
            parts.append(f"ties between lowlinks going to {TIES[self.ties]}")
        return listed(parts)


USUAL = [Choices(None, order, ties) for ties in TIES for order in ORDERS]


def by_tail(instance: Instance, scan: Sequence[int]) -> list[list[int]]:
    edges: list[list[int]] = [[] for _ in range(instance.n)]
    for e in scan:
        edges[instance.tail[e]].append(e)
    return edges


def tries(instance: Instance) -> int:
    """How many runs a search can afford."""
    return max(1, min(_MOST_TRIES, _WORK // (instance.n + instance.m)))


def that_number(instance: Instance, pre: list[int], flow: Sequence[Number]) -> list[Choices]:
    """Choices with which the search gives these preorder numbers. There are none if no DFS does."""
    if sorted(pre) != list(range(1, instance.n + 1)):
        return []
    order = sorted(range(instance.m), key=lambda e: (pre[instance.head[e]], not flow[e]))
    candidates = [Choices(pre.index(1), way) for way in ORDERS]
    candidates.append(Choices(pre.index(1), tuple(order)))
    rooted = candidates[0].rooted(instance)
    fitting = [one for one in candidates if one.variant(instance).tree(rooted).pre == pre]
    return [replace(choices, ties=ties) for choices in fitting for ties in TIES]

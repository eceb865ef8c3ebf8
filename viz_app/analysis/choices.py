"""What the paper leaves open: the root, the order of the edges, and ties between lowlinks."""

import random
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, islice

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
        return instance.with_root(
            None if self.root is None else instance.names[self.root % instance.n]
        )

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
                for v, edges in enumerate(_by_tail(instance, self.order))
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


def _by_tail(instance: Instance, scan: Sequence[int]) -> list[list[int]]:
    edges: list[list[int]] = [[] for _ in range(instance.n)]
    for e in scan:
        edges[instance.tail[e]].append(e)
    return edges


def tries(instance: Instance) -> int:
    """How many runs a search can afford."""
    return max(1, min(_MOST_TRIES, _WORK // (instance.n + instance.m)))


def _candidates(instance: Instance, flow: Sequence[Number]) -> Iterator[Choices]:
    """The usual choices, then each root, then random orders that scan the used edges first."""
    b, rng = instance.b, random.Random(0)
    supply = next((v for v in range(instance.n) if b[v] > 0), 0)
    likely = (instance.root, 0, instance.n - 1, supply, b.index(max(b)), b.index(min(b)))
    roots = list(dict.fromkeys(chain(likely, range(instance.n))))
    yield from USUAL
    yield from (replace(usual, root=root) for usual in USUAL[:2] for root in roots[1:6])
    yield from (Choices(root) for root in roots[6:])
    for usual in USUAL[1:]:
        yield from (replace(usual, root=root) for root in roots[1 : 1 + tries(instance) // 40])
    while True:
        order = sorted(range(instance.m), key=lambda e: (not flow[e], rng.random()))
        yield Choices(rng.choice([None, rng.choice(roots)]), tuple(order))


def that_give(instance: Instance, flow: Sequence[Number]) -> Choices | None:
    """Choices with which SCC-route gives this very flow, if a short search finds any."""
    candidates = islice(_candidates(instance, flow), tries(instance))
    found = next((choices for choices in candidates if choices.flow(instance) == flow), None)
    if found and isinstance(found.order, tuple) and instance.n <= tries(instance):
        lists = _by_tail(instance, found.order)
        for v, edges in enumerate(lists):  # keep only the changes of order that matter
            simpler = [*lists[:v], sorted(edges), *lists[v + 1 :]]
            choices = replace(found, order=tuple(chain.from_iterable(simpler)))
            if edges != simpler[v] and choices.flow(instance) == flow:
                found, lists[v] = choices, simpler[v]
    return found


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

"""Sums over subtrees that stay quick while single values change, however deep the tree is."""

from collections.abc import Sequence
from itertools import accumulate

from scc_route.algorithms.dfs import NONE, DfsTree
from scc_route.numbers import Number


class RangeSums:
    """A Fenwick tree."""

    def __init__(self, values: Sequence[Number]) -> None:
        prefix: list[Number] = [0, *accumulate(values)]
        self._partial = [total - prefix[i & (i - 1)] for i, total in enumerate(prefix)]

    def add(self, index: int, amount: Number) -> None:
        index += 1
        while index < len(self._partial):
            self._partial[index] += amount
            index += index & -index

    def total(self, start: int, end: int) -> Number:
        return self._before(end) - self._before(start)

    def _before(self, index: int) -> Number:
        total: Number = 0
        while index:
            total += self._partial[index]
            index &= index - 1
        return total


class LowestSubtree:
    """The smallest subtree sum, in O(log² n) a change: heavy paths over a segment tree."""

    def __init__(self, tree: DfsTree, values: Sequence[Number]) -> None:
        n, self._parent = len(values), tree.parent
        sums = list(values)
        for v in tree.inverse_preorder:
            sums[tree.parent[v]] += sums[v]
        self._leaves = 1 << n.bit_length()
        self._top, self._slot = [NONE] * n, [0] * n
        line: list[int] = []  # the heavy paths, end to end
        for top in tree.order:
            v = top if self._top[top] == NONE else NONE
            while v != NONE:
                self._top[v], self._slot[v] = top, self._leaves + len(line)
                line.append(v)
                v = max(tree.children[v], key=tree.size.__getitem__, default=NONE)
        # Spare leaves stand for the root, whose sum is 0 when the values balance.
        root = tree.order[0]
        self._low: list[tuple[Number, int]] = [(sums[root], root)] * (2 * self._leaves)
        self._added: list[Number] = [0] * (2 * self._leaves)  # to all leaves below a node
        self._low[self._leaves : self._leaves + n] = [(sums[v], v) for v in line]
        for node in range(self._leaves - 1, 0, -1):
            self._refresh(node)

    @property
    def lowest(self) -> tuple[Number, int]:
        """The sum, and the root of its subtree."""
        return self._low[1]

    def add(self, v: int, amount: Number) -> None:
        while v != NONE:
            top = self._top[v]
            self._add_to_slots(self._slot[top], self._slot[v], amount)
            v = self._parent[top]

    def _add_to_slots(self, first: int, last: int, amount: Number) -> None:
        left, right = first, last + 1
        while left < right:
            for node in [left] * (left & 1) + [right - 1] * (right & 1):
                self._added[node] += amount
                self._low[node] = (self._low[node][0] + amount, self._low[node][1])
            left, right = (left + 1) // 2, right // 2
        while first > 1:
            first, last = first // 2, last // 2
            self._refresh(first)
            if last != first:
                self._refresh(last)

    def _refresh(self, node: int) -> None:
        value, v = min(self._low[2 * node], self._low[2 * node + 1])
        self._low[node] = (value + self._added[node], v)

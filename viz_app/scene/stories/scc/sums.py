"""Sums over subtrees that stay quick while single values change, however deep the tree is."""

from collections.abc import Sequence
from heapq import heappop, heappush
from itertools import accumulate, pairwise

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


class _Path:
    """A heavy path, top first. Each vertex holds its value and its light subtrees' sums, so a
    subtree's sum is that of a suffix. A segment tree keeps the smallest of those.
    """

    def __init__(self, vertices: list[int], values: list[Number]) -> None:
        self.vertices = vertices
        leaves = 1 << (len(vertices) - 1).bit_length()
        self.first = 2 * leaves - len(vertices)  # the spare leaves come before the top
        self.sums: list[Number] = [*[0] * self.first, *values]
        self.low = list(self.sums)
        for node in range(leaves - 1, 0, -1):
            left, right = 2 * node, 2 * node + 1
            self.sums[node] = self.sums[left] + self.sums[right]
            self.low[node] = min(self.low[right], self.low[left] + self.sums[right])

    def add(self, node: int, amount: Number) -> None:
        sums, low = self.sums, self.low
        low[node] = sums[node] = sums[node] + amount
        while node > 1:
            right, node = node | 1, node >> 1
            sums[node] += amount
            longer = low[right - 1] + sums[right]
            low[node] = longer if longer < low[right] else low[right]

    def suffix(self, node: int) -> Number:
        total = self.sums[node]
        while node > 1:
            if not node & 1:
                total += self.sums[node + 1]
            node >>= 1
        return total

    def lowest_vertex(self) -> int:
        node, low = 1, self.low
        while 2 * node < len(low):
            node = 2 * node + (low[node] == low[2 * node + 1])
        return self.vertices[node - self.first]


class LowestSubtree:
    """Subtree sums and the smallest of them, in O(log² n) a change."""

    def __init__(self, tree: DfsTree, values: Sequence[Number]) -> None:
        n, self._parent = len(values), tree.parent
        sums = list(values)
        for v in tree.inverse_preorder:
            sums[tree.parent[v]] += sums[v]
        self._paths: dict[int, _Path] = {}  # by top
        self._top, self._node = [NONE] * n, [0] * n
        for top in (v for v in tree.order if self._top[v] == NONE):
            line = [top]
            while children := tree.children[line[-1]]:
                line.append(max(children, key=tree.size.__getitem__))
            own = [sums[v] - sums[w] for v, w in pairwise(line)]
            path = self._paths[top] = _Path(line, [*own, sums[line[-1]]])
            for node, v in enumerate(line, path.first):
                self._top[v], self._node[v] = top, node
        self._heap = sorted((path.low[1], top) for top, path in self._paths.items())

    @property
    def lowest(self) -> tuple[Number, int]:
        """The sum, and the root of its subtree."""
        while True:
            low, top = self._heap[0]
            if self._paths[top].low[1] == low:
                return low, self._paths[top].lowest_vertex()
            heappop(self._heap)  # out of date

    def total(self, v: int) -> Number:
        return self._paths[self._top[v]].suffix(self._node[v])

    def add(self, v: int, amount: Number) -> None:
        while v != NONE:
            top = self._top[v]
            path = self._paths[top]
            before = path.low[1]
            path.add(self._node[v], amount)
            if path.low[1] != before:
                heappush(self._heap, (path.low[1], top))
            v = self._parent[top]

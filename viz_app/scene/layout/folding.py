"""Close-ups of a tree: which vertices show around one vertex, and what is folded away.

This runs for nearly every step of a scene, so it only collects numbers. `plans` draws them.
"""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

from scc_route import Instance
from scc_route.algorithms.dfs import NONE, DfsTree
from scc_route.numbers import Number, magnitude
from scc_route.wording import count

from ..model import CloseUp, Span
from .plans import ROOT, Arrow, Column, Join, Plan, Side, V, columns_in
from .sketch import Room

_MOST_PLANS = 2000


class Sums(NamedTuple):
    """What the children's folds show."""

    of: Callable[[int], Number]
    """A child's number."""
    words: Callable[[Number], str]
    on_edges: bool = False
    """Whether those numbers are the flows on the edges to the children."""


@lru_cache(4)
def _plans(_room: object, _inward: bool) -> dict[object, CloseUp]:
    """Those drawn so far, by shape. A scene after an edit needs much the same ones again."""
    return {}


class Folding:
    def __init__(
        self,
        instance: Instance,
        tree: DfsTree,
        room: Room,
        *,
        offset: int = 0,
        inward: bool = False,
    ) -> None:
        """The preorder starts at `offset` in `Scene.members`. `inward` edges point to the root."""
        self.tail, self.head = instance.tail, instance.head
        self.tree, self.room, self.offset, self.inward = tree, room, offset, inward
        self.root, self.columns = tree.order[0], columns_in(room)
        self.pre, parent = tree.pre, tree.parent
        self.end = [pre + size for pre, size in zip(tree.pre, tree.size, strict=True)]
        self.starts = [[tree.pre[w] for w in children] for children in tree.children]
        self.depth = depth = [0] * instance.n
        self.jump = jump = [self.root] * instance.n  # skew-binary: any ancestor in O(log n) jumps
        for v in tree.order[1:]:
            u = parent[v]
            depth[v] = depth[u] + 1
            even = depth[u] - depth[jump[u]] == depth[jump[u]] - depth[jump[jump[u]]]
            jump[v] = jump[jump[u]] if even else u
        self._plans = _plans(room.key, inward)
        # Of the close-up being made: its values, and where each vertex is among them.
        self._values: list[int | str] = []
        self._index: dict[int, int] = {}

    def around(
        self,
        v: int,
        edges: Sequence[int] = (),
        *,
        known: int = 0,
        child: int | None = None,
        sums: Sums | None = None,
        shaded: bool = False,
        secret: int | None = None,
        style: str = "",
    ) -> CloseUp:
        """v, and up to two more `edges` with tails in T_v: one on the left, one on the right.

        During a search, only the first `known` vertices exist, and no amounts show. `child` shows
        in any case. If two ends would share a triangle, the ends alone show below v. The edge
        `secret` is left out while the user is predicting. A `style` replaces the edges' own.
        """
        pre, low, high = self.pre, self.pre[v], self.end[v]
        values = self._values = [v, self.root]
        index = self._index = {self.root: ROOT, v: V}
        inside: dict[int, int] = {}  # by child, the vertex to show in its subtree
        beyond, drawn = [], []  # the heads outside T_v, and the edges, each with its side
        within: list[int] = []  # the ends below v
        for side, e in zip((-1, 1), edges, strict=False):
            if e == NONE:  # a mistaken run may lack a lowlink
                continue
            x, y = self.tail[e], self.head[e]
            for w in (x, y):
                if low < pre[w] < high and w not in within:
                    within.append(w)
                    inside[self.tree.children[v][bisect_right(self.starts[v], pre[w]) - 1]] = w
            if not low <= pre[y] < high:
                beyond.append((y, side))
            drawn.append((e, side))
        crowded = len(inside) < len(within)  # a triangle has room for one vertex
        if child is not None:
            inside.setdefault(child, child)
        spine, sides = self._above(v, beyond) if v != self.root else ((), ())
        columns: tuple[Column, ...]
        if crowded:
            columns = tuple((self._join(v, w), (), -1, -1, None) for w in within)
        else:
            columns = self._below(v, inside, known, sums)
        arrows: list[Arrow] = []
        for e, side in drawn:
            arrows.append(
                (index[self.tail[e]], index[self.head[e]], len(values), side, e == secret)
            )
            values.append(e)
        size = None
        if shaded:  # the caption's place may be a side head's
            size = self._put(count(high - low, "vertex", "vertices")) if len(edges) < 2 else -1
        shape = spine, sides, columns, tuple(arrows), size
        look = not known, bool(sums and sums.on_edges), style
        plan = self._plans.get((shape, look))
        if plan is None:
            if len(self._plans) > _MOST_PLANS:
                self._plans.clear()
            plan = self._plans[shape, look] = Plan(self.room, self.inward, *look).draw(*shape)
        return CloseUp(*plan[:-1], values)

    def _put(self, value: int | str) -> int:
        self._values.append(value)
        return len(self._values) - 1

    def _join(self, top: int, w: int) -> Join:
        values, between = self._values, self.depth[w] - self.depth[top] - 1
        at = self._index.setdefault(w, len(values))
        if at == len(values):
            values.append(w)
        values.append(between or self.tree.parentedge[w])
        return at, len(values) - 1, not between

    def _fork(self, v: int, w: int) -> int:
        """The lowest common ancestor."""
        pre, end, jump, parent, place = self.pre, self.end, self.jump, self.tree.parent, self.pre[w]
        if place <= pre[v] < end[w]:
            return w
        while not pre[v] <= place < end[v]:
            v = parent[v] if pre[jump[v]] <= place < end[jump[v]] else jump[v]
        return v

    def _above(
        self, v: int, beyond: list[tuple[int, int]]
    ) -> tuple[tuple[Join, ...], tuple[Side, ...]]:
        top, index = self.root, self._index
        forks = [self._fork(v, w) for w, _ in beyond]
        middle = [w for w in forks if w != top] or [self.tree.parent[v]]
        if self.pre[middle[0]] > self.pre[middle[-1]]:
            middle.reverse()
        spine, sides = [], []
        for w in (*middle, v):
            if w != top:
                spine.append(self._join(top, w))
                top = w
        for (w, side), fork in zip(beyond, forks, strict=True):
            if w not in index:
                sides.append((side, index[fork], self._join(fork, w)))
        return tuple(spine), tuple(sides)

    def _chosen(self, v: int, inside: dict[int, int], total: int, sums: Sums | None) -> list[int]:
        """The children that get a column. The first link's is on the left."""
        children = self.tree.children[v]
        room = self.columns if total <= self.columns else self.columns - 1
        if sums and total > room:
            others = sorted(children, key=lambda w: magnitude(sums.of(w)))
        else:
            others = children[max(0, total - room) : total]
        others = [w for w in others if w not in inside]
        others = sorted(
            others[max(0, len(others) + len(inside) - room) :], key=self.pre.__getitem__
        )
        featured = list(inside)
        return [*featured[:1], *others, *featured[1:]]

    def _below(
        self, v: int, inside: dict[int, int], known: int, sums: Sums | None
    ) -> tuple[Column, ...]:
        pre, values, children = self.pre, self._values, self.tree.children[v]
        total = bisect_right(self.starts[v], known) if known else len(children)
        new = bool(inside) and 0 < known < pre[next(iter(inside))]  # a child without a number yet
        total += new
        if total <= 1:
            shown = children[:total]
        else:
            shown = self._chosen(v, inside, total, sums)
            shown = [*shown[1:], shown[0]] if new else shown  # it comes after its siblings
        columns: list[Column] = []
        for w in shown:
            join, size = self._join(v, w), self.end[w] - pre[w]
            if size == 1 or 0 < known < pre[w]:
                columns.append((join, (), -1, -1, None))
                continue
            at, start, deep = len(values), self.offset + pre[w] - 1, inside.get(w, w)
            values += start, start + size, size
            words = self._put(sums.words(sums.of(w))) if sums else -1
            held = None if deep == w else self._join(w, deep)
            columns.append((join, ((at, at + 1),), at + 2, words, held))
        if len(shown) < total:
            columns.insert(max(1, len(shown) - 1), self._group(v, shown, total, known, sums))
        return tuple(columns)

    def _group(self, v: int, shown: list[int], total: int, known: int, sums: Sums | None) -> Column:
        """One triangle for the children that have no column."""
        start, end = self.pre[v], min(known or len(self.pre), self.end[v] - 1)
        spans: list[Span] = []
        for first, last in (*sorted((self.pre[w] - 1, self.end[w] - 1) for w in shown), (end, 0)):
            if start < min(first, end):
                spans.append(
                    (self._put(self.offset + start), self._put(self.offset + min(first, end)))
                )
            start = last
        words = -1
        if sums:
            rest = sum(sums.of(w) for w in self.tree.children[v] if w not in shown)
            words = self._put(sums.words(rest))
        return None, tuple(spans), self._put(total - len(shown)), words, None

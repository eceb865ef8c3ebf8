"""Close-ups of a tree: one vertex with its children, and all else folded.

Each role has its own place, so what stays from one step to the next does not move:

                 root
    side head    the parent, or where a head is or branches off    side head
                 v
    its children, each on a triangle that may hold a link's end
"""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from typing import NamedTuple

from scc_route import Instance
from scc_route.algorithms.dfs import NONE, DfsTree
from scc_route.numbers import Number, magnitude
from scc_route.wording import count

from ..model import CloseUp, Span
from ..text import mark
from .sketch import (
    BELOW,
    HEIGHT,
    LOWER_RIGHT,
    RIGHT,
    UPPER_LEFT,
    UPPER_RIGHT,
    WIDTH,
    Room,
    Sketch,
)

_SPINE = WIDTH / 2
_ROOT_Y, _SIDE_Y, _V_Y, _CHILD_Y, _INSIDE_Y, _COUNT_Y, _SUM_Y = 36, 192, 250, 354, 426, 476, 500
_MIDDLE_YS = ((), (140,), (107, 179))
_SIDE_X, _SIDE_NOTE_X, _MARGIN = 112, 196, 10
_PITCH = {1: 0, 2: 290, 3: 232, 4: 174}  # by the number of columns
_NARROW_NAME, _NARROW_AMOUNT = 15, 84  # up to these, four columns fit


class Sums(NamedTuple):
    """What the children's folds show."""

    of: Callable[[int], Number]
    """A child's number."""
    words: Callable[[Number], str]
    on_edges: bool = False
    """Whether those numbers are the flows on the edges to the children."""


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
        self.columns = 4 if room.stretch <= _NARROW_NAME and room.amount <= _NARROW_AMOUNT else 3
        root, parent = tree.order[0], tree.parent
        self.depth = depth = [0] * instance.n
        self.jump = jump = [root] * instance.n  # skew-binary: any ancestor in O(log n) jumps
        for v in tree.order[1:]:
            u = parent[v]
            depth[v] = depth[u] + 1
            even = depth[u] - depth[jump[u]] == depth[jump[u]] - depth[jump[jump[u]]]
            jump[v] = jump[jump[u]] if even else u

    def holds(self, v: int, w: int) -> bool:
        """Whether w is in T_v."""
        return 0 <= self.tree.pre[w] - self.tree.pre[v] < self.tree.size[v]

    def _meeting(self, v: int, w: int) -> int:
        """The lowest common ancestor."""
        while not self.holds(v, w):
            v = self.tree.parent[v] if self.holds(self.jump[v], w) else self.jump[v]
        return v

    def _children_up_to(self, v: int, pre: int) -> int:
        return bisect_right(self.tree.children[v], pre, key=self.tree.pre.__getitem__)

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
    ) -> CloseUp:
        """v, and up to two more `edges` with tails in T_v: one on the left, one on the right.

        During a search, only the first `known` vertices exist, and no amounts show. `child` shows
        in any case. The edge `secret` is left out while the user is predicting.
        """
        sketch = Sketch(self.room)
        inside: dict[int, int] = {}  # by child, the vertex to show in its subtree
        beyond: list[tuple[int, int]] = []  # heads outside T_v, with their sides
        for side, e in zip((-1, 1), edges, strict=False):
            if e == NONE:  # a mistaken run may lack a lowlink
                continue
            ends = [
                w
                for w in dict.fromkeys((self.tail[e], self.head[e]))
                if w != v and self.holds(v, w)
            ]
            homes = [
                self.tree.children[v][self._children_up_to(v, self.tree.pre[w]) - 1] for w in ends
            ]
            if len({*inside, *homes}) < len(inside) + len(homes):
                continue  # a triangle has room for one vertex
            inside.update(zip(homes, ends, strict=True))
            if not self.holds(v, self.head[e]):
                beyond.append((self.head[e], side))
            label = "" if known else None
            sketch.link(self.tail[e], self.head[e], e, side=side, label=label, secret=e == secret)
        if child is not None:
            inside.setdefault(child, child)
        self._above(sketch, v, beyond, labelled=not known, flows=bool(sums and sums.on_edges))
        self._below(sketch, v, inside, known, sums)
        if shaded:
            size = self.tree.size[v]
            sketch.shade = (
                _MARGIN,
                _V_Y - 34,
                WIDTH - _MARGIN,
                HEIGHT - 4 if size > 1 else _V_Y + 40,
            )
            if len(edges) < 2:
                words = mark("muted", f"subtree: {count(size, 'vertex', 'vertices')}")
                sketch.note(words, WIDTH - _MARGIN, _V_Y - 48, 1)
        return sketch.done()

    def _join(self, sketch: Sketch, top: int, bottom: int, flows: bool = False) -> int:
        """Draw the tree path between two spots, and return how many vertices it leaves out."""
        ends = (bottom, top) if self.inward else (top, bottom)
        if self.tree.parent[bottom] == top:
            sketch.link(*ends, self.tree.parentedge[bottom], label=None if flows else "")
        else:
            sketch.link(*ends, style="path", label="")
        return self.depth[bottom] - self.depth[top] - 1

    def _path(
        self, sketch: Sketch, top: int, bottom: int, x: float, y: float, align: int, flows: bool
    ) -> None:
        if between := self._join(sketch, top, bottom, flows):
            words = f"⟦muted|through {between:,} more⟧"
            sketch.note(words, x, y, align, None if self.inward else (top, bottom))

    def _above(
        self, sketch: Sketch, v: int, beyond: list[tuple[int, int]], labelled: bool, flows: bool
    ) -> None:
        tree, root = self.tree, self.tree.order[0]
        label = RIGHT if labelled else None
        sketch.spot(v, _SPINE, _V_Y, label)
        if v == root:
            return
        forks = {w: self._meeting(v, w) for w, _ in beyond}
        middle = sorted(
            {*forks.values()} - {root} or {tree.parent[v]} - {root}, key=tree.pre.__getitem__
        )
        top, top_y = sketch.spot(root, _SPINE, _ROOT_Y, label), _ROOT_Y
        for w, y in (*zip(middle, _MIDDLE_YS[len(middle)], strict=True), (v, _V_Y)):
            if w != v:
                sketch.spot(w, _SPINE, y, label)
            self._path(sketch, top, w, _SPINE + 8, (top_y + y) / 2, 0, flows and w == v)
            top, top_y = w, y
        for w, side in beyond:
            if w not in sketch.at:
                x = _SPINE + side * (_SPINE - _SIDE_X - self.room.stretch / 2)
                badge = UPPER_LEFT if side < 0 else UPPER_RIGHT
                sketch.spot(w, x, _SIDE_Y, LOWER_RIGHT if labelled else None, badge)
                y = min((int(sketch.at[forks[w]][1]) + _SIDE_Y) // 2 - 16, _SIDE_Y - 48)
                x = _SPINE + side * (_SPINE - _SIDE_NOTE_X)
                self._path(sketch, forks[w], w, x, y, side < 0, False)

    def _chosen(self, v: int, inside: dict[int, int], total: int, sums: Sums | None) -> list[int]:
        """The children that get a column. The first link's is on the left."""
        children = self.tree.children[v]
        room = self.columns if total <= self.columns else self.columns - 1
        if sums and total > room:
            others = sorted(children, key=lambda w: -magnitude(sums.of(w)))
        else:
            others = children[max(0, total - room) : total][::-1]
        others = [w for w in others if w not in inside][: max(0, room - len(inside))]
        featured = list(inside)
        return [*featured[:1], *sorted(others, key=self.tree.pre.__getitem__), *featured[1:]]

    def _below(
        self, sketch: Sketch, v: int, inside: dict[int, int], known: int, sums: Sums | None
    ) -> None:
        tree = self.tree
        new = [w for w in inside if known and tree.pre[w] > known]
        total = self._children_up_to(v, known) + len(new) if known else len(tree.children[v])
        shown = self._chosen(v, inside, total, sums)
        if new:  # it comes after its siblings
            shown.sort(key=new.__contains__)
        columns = len(shown) + (len(shown) < total)
        xs = [_SPINE + _PITCH[columns] * (i - (columns - 1) / 2) for i in range(columns)]
        if len(shown) < total:
            self._group(sketch, v, shown, total, xs.pop(max(1, len(shown) - 1)), known, sums)
        flows = bool(sums and sums.on_edges)
        for w, x in zip(shown, xs, strict=True):
            size = 1 if w in new else tree.size[w]
            badge = UPPER_RIGHT if x > _SPINE else UPPER_LEFT
            sketch.spot(w, x, _CHILD_Y, BELOW if size == 1 and not known else None, badge)
            self._join(sketch, v, w, flows)
            if size == 1:
                continue
            start = self.offset + tree.pre[w] - 1
            sketch.fold(((start, start + size),), x, _CHILD_Y, "triangle")
            sketch.note(f"⟦muted|{size:,} vertices⟧", x, _COUNT_Y)
            if sums:
                sketch.note(sums.words(sums.of(w)), x, _SUM_Y)
            if inside.get(w, w) != w:
                self._join(sketch, w, sketch.spot(inside[w], x, _INSIDE_Y, None, badge))

    def _group(
        self,
        sketch: Sketch,
        v: int,
        shown: list[int],
        total: int,
        x: float,
        known: int,
        sums: Sums | None,
    ) -> None:
        """One triangle for the children that have no column."""
        tree, offset = self.tree, self.offset
        start, end = tree.pre[v], min(known or len(tree.pre), tree.pre[v] - 1 + tree.size[v])
        spans: list[Span] = []
        for first, size in (*sorted((tree.pre[w] - 1, tree.size[w]) for w in shown), (end, 0)):
            if start < min(first, end):
                spans.append((offset + start, offset + min(first, end)))
            start = first + size
        key = sketch.fold(tuple(spans), x, _CHILD_Y, "triangle")
        ends = (key, v) if self.inward else (v, key)
        sketch.link(*ends, style="path", label="")
        sketch.note(f"⟦muted|{total - len(shown):,} more subtrees⟧", x, _COUNT_Y)
        if sums:
            rest = sum(sums.of(w) for w in tree.children[v] if w not in shown)
            sketch.note(sums.words(rest), x, _SUM_Y)

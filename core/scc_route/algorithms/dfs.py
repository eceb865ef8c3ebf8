"""Phase 1: the depth-first search that finds the tree and the lowlinks."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from ..events import Discover, EdgeKind, Event, Finish, Return, Scan
from ..instance import Instance

NONE = -1
"""Stands for a missing vertex or edge, such as the root's parent."""

Takes = Callable[[int, int, int, EdgeKind | Literal["child"], list[int]], bool]
"""Whether v takes the edge e in place of its best so far: (v, e, best, how e is offered, pre)."""


@dataclass(frozen=True)
class DfsTree:
    """The search's output, in lists indexed by vertex."""

    order: list[int]
    """The vertices reached, in preorder: pre⁻¹(i) is order[i - 1]."""
    pre: list[int]
    """1..n, or 0 for a vertex that was not reached."""
    parent: list[int]
    parentedge: list[int]
    lowlink: list[int]
    """An edge, or NONE where no edge leaves the subtree."""

    @cached_property
    def inverse_preorder(self) -> list[int]:
        """pre⁻¹(n), …, pre⁻¹(2): each vertex but the root, after all of its descendants."""
        return self.order[:0:-1]

    @cached_property
    def size(self) -> list[int]:
        """|T_v|. The subtree is the `size[v]` vertices of `order` that start at v."""
        size = [1] * len(self.pre)
        for v in self.inverse_preorder:
            size[self.parent[v]] += size[v]
        return size

    @cached_property
    def children(self) -> list[list[int]]:
        children: list[list[int]] = [[] for _ in self.pre]
        for v in self.order[1:]:
            children[self.parent[v]].append(v)
        return children

    @cached_property
    def postorder(self) -> list[int]:
        """Each vertex but the root, in the order in which the search finishes them."""
        return sorted(self.inverse_preorder, key=lambda v: self.pre[v] + self.size[v])

    def below(self, w: int, v: int) -> bool:
        """Whether w lies in T_v."""
        return 0 <= self.pre[w] - self.pre[v] < self.size[v]


def edge_lists(
    n: int, tail: Sequence[int], scan: Sequence[int] = ()
) -> tuple[list[int], list[int]]:
    """Link each vertex's edges, in input order or that of `scan`: its first, and each successor."""
    first, following = [NONE] * n, [NONE] * len(tail)
    for e in reversed(scan or range(len(tail))):
        v = tail[e]
        following[e] = first[v]
        first[v] = e
    return first, following


def dfs(
    instance: Instance,
    emit: Callable[[Event], None] | None = None,
    *,
    scan: Sequence[int] = (),
    takes: Takes | None = None,
) -> DfsTree:
    """Search from the root, reporting each step to `emit` if there is one.

    lowlink(v) is the edge with its tail in T_v whose head has the lowest preorder number. Only
    a head before v counts, and only a strictly lower one replaces it, so the first of a tie wins.
    `takes` stands in for that comparison, and `scan` for the input's order of the edges.
    """
    n, head, v = instance.n, instance.head, instance.root
    unscanned, following = edge_lists(n, instance.tail, scan)
    pre, low = [0] * n, [0] * n  # low[v] is pre(head(lowlink(v))), or pre(v) while there is none
    parent, parentedge, lowlink = [NONE] * n, [NONE] * n, [NONE] * n
    finished, watched = [False] * n, bool(emit or takes)
    order = [v]
    pre[v] = low[v] = count = 1
    if emit:
        emit(Discover(v, 1, None))
    e = unscanned[v]
    while True:  # the parent pointers serve as the stack
        while e != NONE:
            w = head[e]
            if pre[w]:
                lower = pre[w] < low[v]
                if watched:
                    kind = _kind(pre[v], pre[w], finished[w])
                    if takes:
                        lower = takes(v, e, lowlink[v], kind, pre)
                    if emit:
                        emit(Scan(e, kind, lower, _edge(lowlink[v])))
                if lower:
                    low[v], lowlink[v] = pre[w], e
                e = following[e]
            else:
                count += 1
                if emit:
                    emit(Scan(e, "tree", False, _edge(lowlink[v])))
                    emit(Discover(w, count, e))
                pre[w] = low[w] = count
                parent[w], parentedge[w] = v, e
                order.append(w)
                unscanned[v] = following[e]
                v, e = w, unscanned[w]
        u = parent[v]
        finished[v] = True
        if emit:
            emit(Finish(v, _edge(lowlink[v])))
        if u == NONE:
            return DfsTree(order, pre, parent, parentedge, lowlink)
        lower = takes(u, lowlink[v], lowlink[u], "child", pre) if takes else low[v] < low[u]
        if emit:
            emit(Return(u, v, lower, _edge(lowlink[u])))
        if lower:
            low[u], lowlink[u] = low[v], lowlink[v]
        v, e = u, unscanned[u]


def _kind(pre_tail: int, pre_head: int, head_finished: bool) -> EdgeKind:
    if not head_finished:
        return "back"
    return "forward" if pre_head > pre_tail else "cross"


def _edge(e: int) -> int | None:
    return None if e == NONE else e

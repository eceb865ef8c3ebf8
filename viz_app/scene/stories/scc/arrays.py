"""The arrays of the paper's Fig. 3 at every step. Vertices and edges count from 0 there."""

from scc_route.algorithms.dfs import NONE
from scc_route.events import (
    Discover,
    Event,
    Finish,
    NoPush,
    Push,
    Return,
    Scan,
    StartPushes,
    Surplus,
    TreeFlow,
)
from scc_route.numbers import Number
from scc_route.wording import num

from ...model import Array
from .board import Board


class Fig3:
    def __init__(self, board: Board) -> None:
        instance = board.instance
        self.board, self.tail, self.head = board, instance.tail, instance.head
        self.b, self.fp = list(instance.b), [-b for b in instance.b]
        self.f: dict[int, Number] = {}
        self.b_cell = board.allocate("cell", map(num, instance.b))
        self.fp_cell, self.parent, self.parentedge, self.lowlink, self.preinv = (
            board.allocate("cell", [""] * instance.n) for _ in range(5)
        )
        numbers = list(map(str, range(instance.n)))
        number = board.allocate("cell", numbers)
        names = [Array("name", "vertex", 0, board.name_cell)] * (board.names.vertex != numbers)
        board.scene.arrays = [
            *names,
            Array("b", "vertex", 0, self.b_cell),
            Array("fp", "vertex", 0, self.fp_cell),
            Array("parent", "vertex", 0, self.parent),
            Array("parentedge", "vertex", 0, self.parentedge),
            Array("lowlink", "vertex", 0, self.lowlink),
            Array("preinv", "preorder", 1, self.preinv),
            Array("tail", "edge", 0, [number[v] for v in instance.tail]),
            Array("head", "edge", 0, [number[v] for v in instance.head]),
            Array("f", "edge", 0, board.f_cell),
        ]

    def observe(self, event: Event) -> None:
        board, tree = self.board, self.board.tree
        if isinstance(event, Scan):  # the commonest by far
            if event.lower:
                board.set("cell", self.lowlink[self.tail[event.edge]], str(event.edge))
            return
        match event:
            case Discover(v, pre, e):
                board.set("cell", self.preinv[pre - 1], str(v))
                if e is not None:
                    board.set("cell", self.parent[v], str(self.tail[e]))
                    board.set("cell", self.parentedge[v], str(e))
            case Return(v, child, True):
                board.set("cell", self.lowlink[v], str(tree.lowlink[child]))
            case Finish(v) if tree.lowlink[v] != NONE:
                board.set("cell", self.lowlink[v], str(tree.lowlink[v]))
            case StartPushes():
                for cell, fp in zip(self.fp_cell, self.fp, strict=True):
                    board.set("cell", cell, num(fp))
            case Surplus(v, q):  # differs only once a mistake has pushed into a finished subtree
                self._add_b(v, q - self.b[v])
            case NoPush(v, q) if board.rule.sums_subtree:
                self._add_b(tree.parent[v], q)
            case Push(v, e, q, flow):
                added, self.f[e] = flow - self.f.get(e, 0), flow
                self._add_b(self.head[e], q)
                self._add_fp(board.rule.charged(v, self.tail[e]), added)
                self._add_fp(self.head[e], -added)
            case TreeFlow(v):
                self._add_fp(tree.parent[v], self.fp[v])

    def _add_b(self, v: int, amount: Number) -> None:
        if amount:
            self.b[v] += amount
            self.board.set("cell", self.b_cell[v], num(self.b[v]))

    def _add_fp(self, v: int, amount: Number) -> None:
        if amount:
            self.fp[v] += amount
            self.board.set("cell", self.fp_cell[v], num(self.fp[v]))

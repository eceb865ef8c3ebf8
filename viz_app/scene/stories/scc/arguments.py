"""Why Δ is enough: Lemmas 3 and 4 on the preorder line, with a run's own numbers."""

from itertools import accumulate

from scc_route.numbers import Number
from scc_route.wording import num

from ...model import Argument
from ...text import mark, short
from .board import Board

_BUTTON = "Why is Δ enough?"


class Arguments:
    """They hold for the paper's algorithm alone, so a what-if run has none."""

    def __init__(self, board: Board) -> None:
        self.board, self.delta = board, num(board.instance.supply)
        b, trace = board.instance.b, board.trace
        self.start = next(i for i, event in enumerate(trace) if event.phase == 2)
        self.supply_before = [0, *accumulate(max(b[v], 0) for v in board.tree.order)]

    def lowlink(self, e: int) -> Argument | None:
        """Lemma 3, just after a push on e."""
        board = self.board
        if board.mistake:
            return None
        head, f = board.instance.head[e], board.f[e]
        after = board.tree.pre[head]
        supply = board.instance.supply - self.supply_before[after]
        say = (
            f"The bars show how Phase 2 began: {mark('supply', num(supply))} of the supply lay to "
            f"the right of {board.names.said[head]}. Pushes move supply only to the left, so no "
            f"more can ever cross to it. {board.link(e)} now carries {mark('lowlink', num(f))}, "
            f"and never more than {num(supply)} ≤ Δ = {self.delta}."
        )
        brace = after, board.instance.n, mark("supply", f"a supply of {short(supply)} began here")
        return Argument(_BUTTON, say, [brace], [e], (self.start, "bars: φ before any push"))

    def tree_edge(self, v: int, lacks: Number) -> Argument | None:
        """Lemma 4, once the edge into v has its flow. T_v `lacks` −φ(T_v)."""
        board, tree = self.board, self.board.tree
        if board.mistake:
            return None
        e, link, subtree = tree.parentedge[v], tree.lowlink[v], board.names.subtree(v)
        edge, f = board.names.edge[e], board.f[e]
        passing = f - lacks
        stays = f"keeps {short(lacks) if lacks else 'none'} of the {short(f)}"
        braces = [(*board.region(v), mark("demand" if lacks else "muted", stays))]
        if not passing:
            say = (
                f"{subtree} keeps all of the {num(f)} for its own demands: no ancestor pushes "
                f"anything through it. So {edge} carries a part of the total demand, "
                f"Δ = {self.delta}."
            )
            return Argument(_BUTTON, say, braces, [e])
        head, pushed = tree.pre[board.instance.head[link]], mark("lowlink", num(passing))
        braces.append(
            (head, tree.pre[v] - 1, mark("lowlink", f"{short(passing)} pushed from here"))
        )
        say = f"{subtree} keeps none of the {pushed}: ancestors push it on to {board.link(link)}."
        if lacks:
            say = (
                f"{subtree} keeps {mark('demand', num(lacks))} of the {num(f)}. Ancestors set that "
                f"aside, then push {pushed} more through to {board.link(link)}."
            )
        say += (
            f" With the lowest head, this lowlink ends left of them all, so the {pushed} never "
            f"comes down {edge} again. No unit passes twice: {mark('flow', num(f))} ≤ Δ = "
            f"{self.delta}."
        )
        return Argument(_BUTTON, say, braces, [e, link])

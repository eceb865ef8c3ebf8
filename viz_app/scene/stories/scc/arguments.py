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
        b = board.instance.b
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
            f"Pushes move supply only to the left. To the right of {board.names.said[head]}, "
            f"{mark('supply', num(supply))} of the Δ = {self.delta} started, and no more can ever "
            f"get there. So {board.link(e)}, which now carries {mark('lowlink', num(f))}, never "
            f"carries more than {num(supply)}."
        )
        brace = after, board.instance.n, mark("supply", f"{short(supply)} started here")
        return Argument(_BUTTON, say, [brace], [e])

    def tree_edge(self, v: int, lacks: Number) -> Argument | None:
        """Lemma 4, once the edge into v has its flow. T_v `lacks` −φ(T_v)."""
        board, tree = self.board, self.board.tree
        if board.mistake:
            return None
        e, link, subtree = tree.parentedge[v], tree.lowlink[v], board.names.subtree(v)
        edge, f = board.names.edge[e], board.f[e]
        passing, demand = f - lacks, mark("demand", num(lacks))
        words = f"lacks {short(lacks)}" if lacks else "covers its own demand"
        braces = [(*board.region(v), mark("demand" if lacks else "muted", f"the subtree {words}"))]
        if not passing:
            say = (
                f"{edge} carries only the {demand} that {subtree} still lacks: no ancestor sends "
                "anything down it to a lowlink. That is a part of the total demand, "
                f"so it is at most Δ = {self.delta}."
            )
            return Argument(_BUTTON, say, braces, [e])
        head = tree.pre[board.instance.head[link]]
        braces.append(
            (head, tree.pre[v] - 1, mark("lowlink", f"{short(passing)} pushed from here"))
        )
        lack = f"the {demand} that {subtree} lacks, and " if lacks else ""
        aside = f", and the {num(lacks)} was set aside before they were pushed" if lacks else ""
        say = (
            f"{edge} carries {lack}{mark('lowlink', num(passing))} that ancestors send down to "
            f"{board.link(link)}. That has the lowest head, so those units land to the left of "
            f"all who use it and never come down again{aside}. No unit passes twice, "
            f"so {mark('flow', num(f))} ≤ Δ = {self.delta}."
        )
        return Argument(_BUTTON, say, braces, [e, link])

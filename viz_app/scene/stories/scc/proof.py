"""Lemmas 1 to 5, evaluated at every step on the numbers that the step shows.

A number that does not follow from those shown before it fails the lemma that rests on it.
"""

from scc_route.events import (
    Done,
    Event,
    NoPush,
    Push,
    StartPushes,
    StartTreeFlows,
    Surplus,
    TreeFlow,
)
from scc_route.numbers import Number
from scc_route.wording import num

from ...model import Check, Series
from .board import Board
from .sums import LowestSubtree, RangeSums

LEMMAS = [
    Check("Lemma 1", "After v's turn, T⟦sub|v⟧ has nothing to spare."),
    Check("Lemma 2", "A push at v never takes φ(v) below 0."),
    Check("Lemma 3", "A lowlink to y has 0 ≤ f ≤ f + Σ⟦sub|w > y⟧ φ⁺ ≤ Δ."),
    Check(
        "Lemma 4",
        "Every tree edge carries between 0 and Δ, because −Δ ≤ B(T⟦sub|v⟧) ≤ 0 after v's turn.",
    ),
    Check("Lemma 5", "In the end, every vertex balances."),
]


class Proof:
    def __init__(self, board: Board) -> None:
        instance, tree, scene = board.instance, board.tree, board.scene
        self.board, self.delta = board, instance.supply
        self.bound = f"Δ = {num(self.delta)}"
        # φ and f as the step before showed them, and sums of those.
        self.phi = list(instance.b)
        self.f: list[Number] = [0] * instance.m
        self.positive = RangeSums([max(instance.b[v], 0) for v in tree.order])
        self.all_positive = self.delta
        self.B = LowestSubtree(tree, instance.b)
        self.lowest = self.B.lowest
        self.excess: list[Number] = [0] * instance.n
        self.balances: list[Number] = []
        self.fullest: Number = 0
        self.failed = False

        scene.checks, scene.bound = LEMMAS, "Δ"
        scene.plot = [
            Series("Σφ⁺", "supply", []),
            Series("max f on lowlinks", "lowlink", []),
            Series("max −B(T⟦sub|v⟧)", "flow", []),
        ]
        board.allocate("verdict", [""] * 5)
        board.allocate("evidence", [f"Checked in Phase {phase}." for phase in (2, 2, 2, 2, 3)])

    def observe(self, event: Event) -> bool:
        """Update the checks for the step being built, and say whether one fails there."""
        board, self.failed = self.board, False
        match event:
            case Surplus(v, q):
                self._check_q(v, q)
            case NoPush(v, q):
                self._end_turn(v)
                self._check_q(v, q)
            case Push(v):
                self._push(event)
                self._end_turn(v)
                self._disturbed(board.instance.head[event.edge])
                self._plot()
            case TreeFlow(v, e, need):
                f = self._take_flow(e)
                fact = f"f{board.names.edge[e]} = {num(f)} {self._against_bounds(f)}"
                self._report(4, 0 <= f <= self.delta, fact)
                self._balance(v, -need)
            case StartPushes():
                self._start()
                self._plot()
            case StartTreeFlows():
                self.balances = [b + x for b, x in zip(board.instance.b, self.excess, strict=True)]
            case Done():
                self._balance(board.instance.root, board.B[board.instance.root])
        return self.failed

    def _report(self, lemma: int, holds: bool, evidence: str) -> None:
        if self.board.now["verdict"][lemma - 1] == "fails":
            return  # the counterexample stays on show
        self.failed |= not holds
        self.board.set("verdict", lemma - 1, "holds" if holds else "fails")
        self.board.set("evidence", lemma - 1, evidence)

    def _misshown(self, lemma: int, what: str, shown: Number, due: Number) -> None:
        evidence = f"{what} is shown as {num(shown)}, but the other numbers make it {num(due)}."
        self._report(lemma, False, evidence)

    def _against_bounds(self, x: Number) -> str:
        return "< 0" if x < 0 else f"{'≤' if x <= self.delta else '>'} {self.bound}"

    def _take_flow(self, e: int) -> Number:
        f, instance = self.board.f[e], self.board.instance
        self.excess[instance.tail[e]] -= f - self.f[e]
        self.excess[instance.head[e]] += f - self.f[e]
        self.f[e] = f
        return f

    def _start(self) -> None:
        board, names = self.board, self.board.names
        self._report(2, True, f"Σφ⁺ starts at {self.bound}.")
        self._report(3, True, "f = 0 on every lowlink.")
        for name, shown, b in zip(names.vertex, board.phi, self.phi, strict=True):
            if shown != b:
                self._misshown(2, f"φ({name})", shown, b)
        for name, shown in zip(names.edge, board.f, strict=True):
            if shown:
                self._misshown(3, f"f{name}", shown, 0)

    def _check_q(self, v: int, q: Number) -> None:
        board = self.board
        due = board.total[v] if board.rule.sums_subtree else board.phi[v]
        if q != due:
            self._misshown(1, f"q at {board.names.vertex[v]}", q, due)

    def _push(self, event: Push) -> None:
        board, v, e, q = self.board, event.vertex, event.edge, event.amount
        pre, names, n = board.tree.pre, board.names, board.instance.n
        x, y = board.instance.tail[e], board.instance.head[e]
        before = self.all_positive
        for w, change in ((v, -q), (y, q)) if v != y else ((v, 0),):
            old, new = self.phi[w], board.phi[w]
            if new != old + change:
                self._misshown(2, f"φ({names.vertex[w]})", new, old + change)
            if gain := max(new, 0) - max(old, 0):
                self.positive.add(pre[w] - 1, gain)
                self.all_positive += gain
            self.phi[w] = new
        holds = self.phi[v] >= 0
        self._report(
            2,
            holds,
            f"φ({names.vertex[v]}) = {num(self.phi[v])} {'≥' if holds else '<'} 0;  "
            f"Σφ⁺: {num(before)} → {num(self.all_positive)}",
        )

        old, f = self.f[e], self._take_flow(e)
        if f != (due := board.rule.flow(old, q)):
            self._misshown(3, f"f{names.edge[e]}", f, due)
        self.fullest = max(self.fullest, f)
        invariant = f + self.positive.total(pre[y], n)
        fact = f"f{names.edge[e]} = {num(f)}"
        if 0 <= f <= self.delta:
            fact += f". The φ⁺ after {names.vertex[y]} sum to {num(invariant - f)}; together "
            fact += f"{num(invariant)} {self._against_bounds(invariant)}"
        else:
            fact += f" {self._against_bounds(f)}"
        self._report(3, 0 <= f <= invariant <= self.delta, fact)
        self.B.add(x, old - f)
        self.B.add(y, f - old)
        self.lowest = self.B.lowest

    def _end_turn(self, v: int) -> None:
        board, subtree = self.board, self.board.names.subtree
        phi, B = board.total[v], self.B.total(v)
        self._report(1, phi <= 0, f"φ({subtree(v)}) = {num(phi)} {'≤' if phi <= 0 else '>'} 0")
        low, w = self.lowest
        if low < -self.delta or B > 0:
            w, B = (w, low) if low < -self.delta else (v, B)
            bound = "> 0" if B > 0 else f"< −Δ = {num(-self.delta)}"
            edge = board.names.edge[board.tree.parentedge[w]]
            self._report(
                4, False, f"B({subtree(w)}) = {num(B)} {bound}, so {edge} would carry {num(-B)}."
            )
        else:
            lowest = f"The lowest is B({subtree(w)}) = {num(low)} ≥ −Δ."
            self._report(4, True, f"B({subtree(v)}) = {num(B)} ≤ 0. {lowest}")

    def _disturbed(self, w: int) -> None:
        """A push to a vertex that has had its turn can undo Lemma 1 from there up."""
        board = self.board
        while board.turned[w] and board.total[w] <= 0:
            w = board.tree.parent[w]
        if board.turned[w]:
            total = f"φ({board.names.subtree(w)}) = {num(board.total[w])}"
            self._report(1, False, f"{total} > 0, though {board.names.vertex[w]} has had its turn.")

    def _balance(self, v: int, said: Number) -> None:
        board = self.board
        excess, b, name = self.excess[v], board.instance.b[v], board.names.vertex[v]
        self._report(
            5,
            excess + b == 0,
            f"At {name}: net inflow {num(excess)} and import {num(b)} make {num(excess + b)}.",
        )
        for shown in (board.B[v], said):
            if shown != self.balances[v]:
                self._misshown(5, f"B({{{name}}})", shown, self.balances[v])

    def _plot(self) -> None:
        values = (self.all_positive, self.fullest, -self.lowest[0])
        for series, value in zip(self.board.scene.plot, values, strict=True):
            share = round(float(value / (self.delta or 1)), 4)
            if not series.points or series.points[-1][1] != share:
                series.points.append((self.board.step, share))

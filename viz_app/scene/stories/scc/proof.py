"""Lemmas 1 to 5, evaluated at every step.

This keeps its own books from the pushed amounts and the flows, so a wrong run fails a check.
"""

from fractions import Fraction

from scc_route.events import Done, Event, NoPush, Push, StartPushes, TreeFlow
from scc_route.numbers import Number
from scc_route.wording import num

from ...model import Check, Series
from .board import Board
from .sums import LowestSubtree, RangeSums

LEMMAS = [
    Check("Lemma 1", "After v's turn, T⟦sub|v⟧ has nothing to spare."),
    Check("Lemma 2", "A push at v never takes φ(v) below 0."),
    Check("Lemma 3", "Every lowlink carries between 0 and Δ."),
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
        in_preorder = [instance.b[v] for v in tree.order]
        self.phi = list(instance.b)
        self.phi_sums, self.B_sums = RangeSums(in_preorder), RangeSums(in_preorder)
        self.positive = RangeSums([max(b, 0) for b in in_preorder])
        self.B = LowestSubtree(tree, instance.b)
        self.f: list[Number] = [0] * instance.m
        self.excess: list[Number] = [0] * instance.n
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
        self.failed = False
        match event:
            case StartPushes():
                self._report(2, True, f"Σφ⁺ starts at Δ = {num(self.delta)}.")
                self._report(3, True, "f = 0 on every lowlink.")
                self._plot()
            case Push():
                self._push(event)
                self._end_turn(event.vertex)
                self._plot()
            case NoPush():
                self._end_turn(event.vertex)
            case TreeFlow():
                self._add_flow(event.edge, event.flow)
                edge = self.board.names.edge[event.edge]
                self._bounded(4, event.flow, f"f{edge} = {num(event.flow)}")
                self._balance(event.vertex)
            case Done():
                self._balance(self.board.instance.root)
        return self.failed

    def _report(self, lemma: int, holds: bool, evidence: str) -> None:
        if self.board.now["verdict"][lemma - 1] == "fails":
            return  # the counterexample stays on show
        self.failed |= not holds
        self.board.set("verdict", lemma - 1, "holds" if holds else "fails")
        self.board.set("evidence", lemma - 1, evidence)

    def _bounded(self, lemma: int, f: Number, fact: str, more: str = "") -> None:
        relation = "< 0" if f < 0 else f"{'≤' if f <= self.delta else '>'} Δ = {num(self.delta)}"
        self._report(lemma, 0 <= f <= self.delta, f"{fact} {relation}{more}")

    def _add_flow(self, e: int, amount: Number) -> None:
        self.f[e] += amount
        self.excess[self.board.instance.tail[e]] -= amount
        self.excess[self.board.instance.head[e]] += amount

    def _push(self, event: Push) -> None:
        board, v, e, q = self.board, event.vertex, event.edge, event.amount
        pre, names, n = board.tree.pre, board.names, board.instance.n
        x, y = board.instance.tail[e], board.instance.head[e]
        before = self.positive.total(0, n)
        for w, change in ((v, -q), (y, q)):
            self.positive.add(pre[w] - 1, max(self.phi[w] + change, 0) - max(self.phi[w], 0))
            self.phi_sums.add(pre[w] - 1, change)
            self.phi[w] += change
        for w, change in ((x, -q), (y, q)):
            self.B_sums.add(pre[w] - 1, change)
            self.B.add(w, change)
        self._add_flow(e, q)
        self.fullest = max(self.fullest, self.f[e])

        holds = self.phi[v] >= 0
        self._report(
            2,
            holds,
            f"φ({names.vertex[v]}) = {num(self.phi[v])} {'≥' if holds else '<'} 0;  "
            f"Σφ⁺: {num(before)} → {num(self.positive.total(0, n))}",
        )
        later = self.positive.total(pre[y], n)
        more = f". Even f + Σ⟦sub|w > {names.vertex[y]}⟧ φ⁺(w) = {num(self.f[e] + later)} ≤ Δ."
        more = more if 0 <= self.f[e] <= self.f[e] + later <= self.delta else ""
        self._bounded(3, self.f[e], f"f{names.edge[e]} = {num(self.f[e])}", more)

    def _end_turn(self, v: int) -> None:
        region, subtree = self.board.region(v), self.board.names.subtree
        phi, B = self.phi_sums.total(*region), self.B_sums.total(*region)
        self._report(1, phi <= 0, f"φ({subtree(v)}) = {num(phi)} {'≤' if phi <= 0 else '>'} 0")
        low, w = self.B.lowest
        evidence = f"B({subtree(v)}) = {num(B)} {'≤' if B <= 0 else '>'} 0. "
        if low >= -self.delta:
            evidence += f"The lowest is B({subtree(w)}) = {num(low)} ≥ −Δ."
        else:
            edge = self.board.names.edge[self.board.tree.parentedge[w]]
            evidence = (
                f"B({subtree(w)}) = {num(low)} < −Δ = {num(-self.delta)}, "
                f"so {edge} would carry {num(-low)}."
            )
        self._report(4, B <= 0 and low >= -self.delta, evidence)

    def _balance(self, v: int) -> None:
        excess, b = self.excess[v], self.board.instance.b[v]
        self._report(
            5,
            excess + b == 0,
            f"At {self.board.names.vertex[v]}: net inflow {num(excess)} and import {num(b)} "
            f"make {num(excess + b)}.",
        )

    def _plot(self) -> None:
        values = (self.positive.total(0, self.board.instance.n), self.fullest, -self.B.lowest[0])
        for series, value in zip(self.board.scene.plot, values, strict=True):
            share = round(float(Fraction(value) / (self.delta or 1)), 4)
            if not series.points or series.points[-1][1] != share:
                series.points.append((self.board.step, share))

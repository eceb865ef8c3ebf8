"""What the scenes of all routers share: loads on edges, the edge table and the last step."""

import math
from collections.abc import Sequence

from scc_route import Instance, check
from scc_route.algorithms.dfs import DfsTree
from scc_route.feasibility import Cut, blocking_cut
from scc_route.neat import throughput_warning
from scc_route.numbers import Number, magnitude
from scc_route.wording import count, listed, num

from ..builder import Builder, import_label
from ..layout.folding import Folding, Sums
from ..layout.overview import overview
from ..layout.sketch import Room, Sketch
from ..model import CloseUp, Section, Step, Table
from ..styles import EDGE_STYLES
from ..text import braced, clean, load, mark, short, sign_role, signed
from .glossary import GLOSSARY

_ALL_LABELLED = 25  # with more edges, the faint ones go without their 0
_LONG_NAME = 20  # as a stretch: about six letters
_HEADROOM = 2  # a bar has its full height at this many times the largest import


def net_label(net: Number) -> str:
    """A net import, in the colour of a supply or a demand."""
    return mark(sign_role(net), f"net {'+' * (net > 0)}{short(net)}")


def _flow_in(f: Number) -> str:
    return mark("flow" if f else "muted", f"flow in: {short(f)}")


def show_load(builder: Builder, e: int, f: Number, style: str, text: str) -> None:
    """Style and label an edge that carries f. One that breaks its capacity is marked instead."""
    low, c = builder.instance.lower[e], builder.instance.upper[e]
    if not low <= f <= c:
        style = "bad-lowlink" if EDGE_STYLES[style].dash else "bad"
        label = mark("bad", f"{short(f)} > {short(c)}" if f > c else f"{short(f)} < {short(low)}")
    else:
        label = mark(EDGE_STYLES[style].colour if f else "muted", text)
    builder.set("edge", e, style)
    builder.set("edge_label", e, label)


class RouterBoard(Builder):
    """A Builder for a router that works on a tree. `f` is the flow shown so far."""

    def __init__(
        self, instance: Instance, sections: Sequence[Section], tree: DfsTree, mark_name: str
    ) -> None:
        super().__init__(instance, sections)
        self.tree = tree
        self.f: list[Number] = [0] * instance.m
        scene = self.scene
        scene.order, scene.up, scene.mark_name = tree.order, tree.parentedge, mark_name
        scene.notice = clean(throughput_warning(instance) or "")
        scene.members, scene.glossary = list(tree.order), GLOSSARY
        # No amount is longer than Δ, unless it is a fraction.
        delta = short(instance.supply) if all(type(b) is int for b in instance.b) else "0" * 7
        self.room = Room(scene.nodes, f"φ −{delta}→−{delta}", f"{delta}→{delta}", f"#{instance.n}")
        self.folding = Folding(instance, tree, self.room)
        self._tallest = _HEADROOM * max(map(magnitude, instance.b)) or 1
        self.allocate("stat", [f"Δ = {num(instance.supply)}"])
        self.name_cell = self.allocate("cell", self.captions)
        self.b_cell = self.allocate("cell", map(signed, instance.b))
        self.kind_cell, self.f_cell = (self.allocate("cell", [""] * instance.m) for _ in range(2))

    def edge_table(self, kind: str) -> Table:
        name = self.allocate("cell", map(self.brief, self.names.edge))
        c = self.allocate("cell", map(num, self.instance.upper))
        rows = list(zip(name, self.kind_cell, self.f_cell, c, strict=True))
        return Table("Edges", "edge", ["edge", kind, "f", "capacity"], range(len(rows)), rows)

    def in_row(self, e: int, *, tail_alone: bool = False) -> str:
        """An edge in a vertex's row of a table. Long names give way to preorder numbers."""
        u, v = self.instance.tail[e], self.instance.head[e]
        if self.room.stretch <= _LONG_NAME:
            return self.names.vertex[u] if tail_alone else self.names.edge[e]
        return f"#{self.tree.pre[u]}" if tail_alone else f"#{self.tree.pre[u]}→#{self.tree.pre[v]}"

    def region(self, v: int) -> tuple[int, int]:
        """T_v as a slice of the preorder."""
        start = self.tree.pre[v] - 1
        return start, start + self.tree.size[v]

    def bar(self, v: int, amount: Number) -> None:
        """Set v's bar on the preorder line. The square root keeps small amounts visible."""
        height = math.sqrt(min(magnitude(amount), self._tallest) / self._tallest)
        self.set("bar", v, f"{-height if amount < 0 else height:.2f}" if amount else "0")

    def edge_close_up(self, e: int) -> CloseUp:
        """Any edge with its label, in its place in the tree."""
        head = self.instance.head[e]
        if self.tree.parentedge[head] == e:
            return self.folding.around(head, sums=self.tree_flows())
        return self.folding.around(self.instance.tail[e], [e])

    def tree_flows(self) -> Sums:
        """For a close-up: the flow on the edge into each child."""
        return Sums(lambda w: self.f[self.tree.parentedge[w]], _flow_in, on_edges=True)

    def link(self, e: int) -> str:
        """The name of an edge that takes supply up, in that colour."""
        return mark("lowlink", self.names.edge[e])

    def zero_flow(self) -> None:
        for cell in self.f_cell:
            self.set("cell", cell, "0")

    def carry(self, e: int, f: Number, style: str) -> str:
        """Show f on an edge. Returns a sentence to add to the narration if that overloads it."""
        self.f[e], c = f, self.instance.upper[e]
        show_load(self, e, f, style, short(f))
        colour = EDGE_STYLES[self.now["edge"][e]].colour
        self.set("cell", self.f_cell[e], mark(colour, num(f)) if f else "0")
        return " " + mark("bad", f"That is over its capacity, {num(c)}.") if f > c else ""

    def outcome(self, step: Step) -> Step:
        """Make `step` the last: flow over capacity on the edges, and the checker's verdict."""
        instance, names = self.instance, self.names
        for v, b in enumerate(instance.b):
            self.set("label", v, import_label(b))
        for e, (f, c) in enumerate(zip(self.f, instance.upper, strict=True)):
            style = self.now["edge"][e]
            if f or instance.m <= _ALL_LABELLED or not EDGE_STYLES[style].faint:
                show_load(self, e, f, style, load(f, c))
        violations = check(instance, self.f)
        step.key, step.failed = True, bool(violations)
        broken = [v.index for v in violations if v.constraint == "capacity"]
        fullest = max(broken or range(instance.m), key=self.f.__getitem__, default=None)
        step.close_up = overview(self.scene) if fullest is None else self.edge_close_up(fullest)
        step.formula = (
            f"largest flow on an edge = {num(max(self.f, default=0))},\u2003"
            f"Δ = {num(instance.supply)}"
        )
        if not violations:
            step.say = (
                f"{mark('flow', '✓ The checker accepts this flow:')} every vertex balances, and no "
                f"edge carries more than its capacity. Edges show flow/capacity."
            )
            return step
        overloaded = [names.edge[e] for e in broken if self.f[e] > instance.upper[e]]
        faults = [f"it overloads {listed(overloaded, 2)}"] if overloaded else []
        if starved := [names.edge[e] for e in broken if self.f[e] < instance.lower[e]]:
            low = "below the lower bound" if any(instance.lower) else "negative"
            faults.append(f"it is {low} on {listed(starved, 2)}")
        if unbalanced := len(violations) - len(broken):
            faults.append(f"it leaves {count(unbalanced, 'vertex', 'vertices')} out of balance")
        step.say = f"{mark('bad', '✗ The checker rejects this flow:')} {' and '.join(faults)}. "
        cut = blocking_cut(instance)
        if cut is None:
            step.say += "A feasible flow does exist, but this run did not find it."
            return step
        step.shaded, step.edges, step.close_up = cut.vertices, cut.edges, self._cut_close_up(cut)
        step.say += (
            f"No feasible flow exists: the shaded vertices must send out {num(cut.surplus)}, "
            f"but the edges that leave them hold only {num(cut.capacity)}."
        )
        step.formula = (
            f"cut S = {braced([names.vertex[v] for v in cut.vertices])}:\u2003"
            f"b(S){' + lower bounds into S' if cut.forced else ''} "
            f"= {num(cut.surplus)} > {num(cut.capacity)} = capacity out of S"
        )
        return step

    def _cut_close_up(self, cut: Cut) -> CloseUp:
        sketch, inside = Sketch(self.room), set(cut.vertices)
        start = len(self.scene.members)
        self.scene.members += sorted(self.tree.order, key=lambda v: v not in inside)
        middle, end = start + len(inside), len(self.scene.members)
        left, right = (
            sketch.fold(((first, last),), x, 250, caption=f"{last - first:,}")
            for first, last, x in ((start, middle, 150), (middle, end, 570))
        )
        sketch.shade = (30, 170, 270, 350)
        sketch.note(mark("supply", f"must send out {short(cut.surplus)}"), 150, 312)
        sketch.note(mark("muted", "all other vertices"), 570, 312)
        sketch.note(mark("bad", f"room for {short(cut.capacity)}"), 390, 222)
        sketch.note(mark("muted", f"on {count(len(cut.edges), 'edge')}"), 390, 278)
        sketch.link(left, right, style="bad", label="")
        return sketch.done()

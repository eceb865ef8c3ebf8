"""What the scenes of all routers share: loads on edges, the edge table and the last step."""

from collections.abc import Sequence

from scc_route import Instance, check
from scc_route.algorithms.dfs import DfsTree
from scc_route.feasibility import blocking_cut
from scc_route.neat import throughput_warning
from scc_route.numbers import Number
from scc_route.wording import count, listed, num

from ..builder import Builder, import_label
from ..model import Section, Step, Table
from ..styles import EDGE_STYLES
from ..text import braced, clean, load, mark, short, signed

_ALL_LABELLED = 25  # with more edges, the faint ones go without their 0


def show_load(builder: Builder, e: int, f: Number, style: str, text: str) -> None:
    """Style and label an edge that carries f. One that breaks its capacity is marked instead."""
    c = builder.instance.c[e]
    if not 0 <= f <= c:
        style = "bad-lowlink" if EDGE_STYLES[style].dash else "bad"
        label = mark("bad", f"{short(f)} > {short(c)}" if f > 0 else f"{short(f)} < 0")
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
        self.allocate("stat", [f"Δ = {num(instance.supply)}"])
        self.name_cell = self.allocate("cell", self.names.vertex)
        self.b_cell = self.allocate("cell", map(signed, instance.b))
        self.kind_cell, self.f_cell = (self.allocate("cell", [""] * instance.m) for _ in range(2))

    def edge_table(self, kind: str) -> Table:
        name = self.allocate("cell", self.names.edge)
        c = self.allocate("cell", map(num, self.instance.c))
        rows = list(zip(name, self.kind_cell, self.f_cell, c, strict=True))
        return Table("Edges", "edge", ["edge", kind, "f", "capacity"], range(len(rows)), rows)

    def region(self, v: int) -> tuple[int, int]:
        """T_v as a slice of the preorder."""
        start = self.tree.pre[v] - 1
        return start, start + self.tree.size[v]

    def link(self, e: int) -> str:
        """The name of an edge that takes supply up, in that colour."""
        return mark("lowlink", self.names.edge[e])

    def zero_flow(self) -> None:
        for cell in self.f_cell:
            self.set("cell", cell, "0")

    def carry(self, e: int, f: Number, style: str) -> str:
        """Show f on an edge. Returns a sentence to add to the narration if that overloads it."""
        self.f[e], c = f, self.instance.c[e]
        show_load(self, e, f, style, short(f))
        colour = EDGE_STYLES[self.now["edge"][e]].colour
        self.set("cell", self.f_cell[e], mark(colour, num(f)) if f else "0")
        return " " + mark("bad", f"That is over its capacity, {num(c)}.") if f > c else ""

    def outcome(self, step: Step) -> Step:
        """Make `step` the last: flow over capacity on the edges, and the checker's verdict."""
        instance, names = self.instance, self.names
        for v, b in enumerate(instance.b):
            self.set("label", v, import_label(b))
        for e, (f, c) in enumerate(zip(self.f, instance.c, strict=True)):
            style = self.now["edge"][e]
            if f or instance.m <= _ALL_LABELLED or not EDGE_STYLES[style].faint:
                show_load(self, e, f, style, load(f, c))
        violations = check(instance, self.f)
        step.key, step.failed = True, bool(violations)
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
        overloaded = [names.edge[v.index] for v in violations if v.constraint == "capacity"]
        faults = [f"it overloads {listed(overloaded, 2)}"] if overloaded else []
        if unbalanced := len(violations) - len(overloaded):
            faults.append(f"it leaves {count(unbalanced, 'vertex', 'vertices')} out of balance")
        step.say = f"{mark('bad', '✗ The checker rejects this flow:')} {' and '.join(faults)}. "
        cut = blocking_cut(instance)
        if cut is None:
            step.say += "A feasible flow does exist, but this run did not find it."
            return step
        step.shaded, step.edges = cut.vertices, cut.edges
        step.say += (
            f"No feasible flow exists: the shaded vertices must send out {num(cut.surplus)}, "
            f"but the edges that leave them hold only {num(cut.capacity)}."
        )
        step.formula = (
            f"cut S = {braced([names.vertex[v] for v in cut.vertices])}:\u2003"
            f"b(S) = {num(cut.surplus)} > {num(cut.capacity)} = capacity out of S"
        )
        return step

"""The last step of any router: flow over capacity on the edges, and the checker's verdict."""

from collections.abc import Sequence

from scc_route import check
from scc_route._feasibility import blocking_cut
from scc_route._numbers import Number

from .builder import Builder, import_label
from .model import Step
from .styles import EDGE_STYLES
from .text import count, listed, mark, num, short


def show_load(builder: Builder, e: int, f: Number, style: str, text: str) -> None:
    """Style and label an edge that carries f. An overloaded one is marked instead."""
    c = builder.instance.c[e]
    if not 0 <= f <= c:
        style = "bad-lowlink" if EDGE_STYLES[style].dash else "bad"
        label = mark("bad", f"{short(f)} > {short(c)}" if f > 0 else f"{short(f)} < 0")
    else:
        label = mark(EDGE_STYLES[style].colour if f else "muted", text)
    builder.set("edge", e, style)
    builder.set("edge_label", e, label)


def show_outcome(builder: Builder, flow: Sequence[Number], step: Step) -> None:
    """Fill in the last step's picture and narration."""
    instance, names = builder.instance, builder.names
    for v, b in enumerate(instance.b):
        builder.set("label", v, import_label(b))
    for e, (f, c) in enumerate(zip(flow, instance.c, strict=True)):
        show_load(builder, e, f, builder.now["edge"][e], f"{short(f)}/{short(c)}")
    violations = check(instance, flow)
    step.key = True
    if not violations:
        step.say = (
            f"{mark('flow', '✓ The checker accepts this flow:')} every vertex balances, and no "
            f"edge carries more than its capacity. Edges show flow/capacity."
        )
        step.formula = f"largest flow on an edge = {num(max(flow, default=0))}"
        step.formula += f",  Δ = {num(instance.supply)}"
        return
    step.failed = True
    overloaded = [v.index for v in violations if v.constraint == "capacity"]
    unbalanced = [v.index for v in violations if v.constraint == "conservation"]
    faults = []
    if overloaded:
        faults.append(f"it overloads {listed([names.edge[e] for e in overloaded], 2)}")
    if unbalanced:
        faults.append(f"it leaves {count(len(unbalanced), 'vertex', 'vertices')} out of balance")
    step.say = f"{mark('bad', '✗ The checker rejects this flow:')} {' and '.join(faults)}. "
    cut = blocking_cut(instance)
    if cut is None:
        step.say += "A feasible flow does exist, but this run did not find it."
        return
    step.shaded, step.edges = cut.vertices, cut.edges
    step.say += (
        f"No feasible flow exists: the shaded vertices must send out {num(cut.surplus)}, "
        f"but the edges that leave them hold only {num(cut.capacity)}."
    )
    step.formula = (
        f"cut S = {{{listed([names.vertex[v] for v in cut.vertices], 5)}}}:  "
        f"b(S) = {num(cut.surplus)} > {num(cut.capacity)} = capacity out of S"
    )

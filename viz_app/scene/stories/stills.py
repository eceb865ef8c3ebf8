"""Scenes of a single step: a flow on its graph."""

from collections.abc import Sequence

from scc_route import Instance
from scc_route.algorithms.dfs import dfs
from scc_route.neat import unreachable_pair
from scc_route.numbers import Number
from scc_route.wording import num

from ...analysis.review import Review
from ..builder import IMPORT_KEYS, Builder
from ..layout.arrange import add_layouts
from ..layout.positions import COLUMN
from ..model import Key, Scene, Section, Step, Table
from ..text import clean, load, mark, short, signed
from .routing import show_load
from .scc.beside import said

_FLOW = Key("edge", "flow", "flow")


def _finish(builder: Builder, step: Step, narrowest: float = COLUMN) -> Scene:
    builder.add(step)
    first = builder.scene.first  # with a load on the edges, there is little room for the imports
    first["label"] = [label.replace("b = ", "") for label in first["label"]]
    tree = dfs(builder.instance)
    whole = unreachable_pair(builder.instance, tree) is None
    if whole:
        builder.scene.order, builder.scene.up = tree.order, tree.parentedge
    return add_layouts(builder.scene, tree if whole else None, narrowest=narrowest)


def flow_scene(instance: Instance, flow: Sequence[Number]) -> Scene:
    """The loads alone, drawn narrow. Every flow on one instance gets the same vertex positions."""
    builder = Builder(instance, [Section("Flow", [], [*IMPORT_KEYS, _FLOW])])
    for e, f in enumerate(flow):
        show_load(builder, e, f, "flow" if f else "other", short(f))
        if not f:
            builder.set("edge_label", e, "")
    return _finish(builder, Step(0, (), ""), narrowest=0)


def review_scene(instance: Instance, flow: Sequence[Number], review: Review) -> Scene:
    """Someone's flow, with each broken constraint or difference marked."""
    broken = [Key("edge", "bad", "breaks capacity"), Key("vertex", "bad", "out of balance")]
    builder = Builder(instance, [Section("Your flow", [], [*IMPORT_KEYS, _FLOW, *broken])])
    rest = list(instance.b)
    for e, (f, c) in enumerate(zip(flow, instance.c, strict=True)):
        rest[instance.tail[e]] -= f
        rest[instance.head[e]] += f
        show_load(builder, e, f, "flow" if f else "other", load(f, c))
    for v, amount in enumerate(rest):
        if amount:
            builder.set("vertex", v, "bad")
            words = f"{short(amount)} over" if amount > 0 else f"{short(-amount)} short"
            builder.set("label", v, mark("bad", words))

    by_edge = [
        (
            builder.names.edge[e],
            num(f) if 0 <= f <= c else mark("bad", f"✗ {num(f)}"),
            num(review.differences[e]) if e in review.differences else "",
            num(c),
        )
        for e, (f, c) in enumerate(zip(flow, instance.c, strict=True))
    ]
    by_vertex = [
        (name, signed(b), mark("bad", f"✗ {num(x)}") if x else "0")
        for name, b, x in zip(builder.names.vertex, instance.b, rest, strict=True)
    ]
    cells = [[builder.allocate("cell", row) for row in rows] for rows in (by_edge, by_vertex)]
    builder.scene.tables = [
        Table(
            "Edges",
            "edge",
            ["edge", "yours", "where ours differs", "capacity"],
            range(instance.m),
            cells[0],
        ),
        Table("Vertices", "vertex", ["v", "b", "b + in − out"], range(instance.n), cells[1]),
    ]
    findings = said(" ".join(review.findings))
    if review.violations:
        builder.scene.notice = findings
        step = Step(0, (), f"{mark('bad', '✗ ' + review.verdict)} {clean(review.details[0])}")
    else:
        say = f"{mark('flow', '✓')} {review.verdict} {findings}"
        step = Step(0, (), say, edges=list(review.differences))
        step.formula = "The highlighted edges differ from ours." if review.differences else ""
    return _finish(builder, step)

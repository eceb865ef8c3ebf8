"""The two panels of the paper's Fig. 2, for any neat instance."""

from collections.abc import Sequence
from dataclasses import replace

from scc_route import Instance
from scc_route.numbers import Number

from ...analysis.fig2 import Figure
from ...scene.builder import Builder, node
from ...scene.layout.arrange import arrange
from ...scene.layout.positions import tree_positions
from ...scene.model import Step
from ...scene.styles import Theme
from ...scene.text import mark, short, sign_role
from ..picture.geometry import Geometry
from ..picture.graph import graph_shapes
from ..picture.shapes import Picture, Shape, placed
from ..picture.typeset import centred, styled

_COLUMN, _ROW_SHARE = 136, 0.88  # flatter than the player's tree, as the labels are short
_GAP, _NARROWEST, _CAPTION = 16, 420, 20
_CAPTIONS = (
    "⟦strong|(a)⟧ Imports, and the flow on the ⟦lowlink|lowlinks⟧",
    "⟦strong|(b)⟧ −B({v}), and the flow on the ⟦flow|tree edges⟧",
)


def _panel(
    figure: Figure, edges: Sequence[int], labels: Sequence[str], second: bool
) -> tuple[Geometry, list[Shape]]:
    """A one-step scene of just these edges, with preorder numbers in plain circles."""
    instance, tree = figure.instance, figure.tree
    part = Instance(
        tuple(map(str, tree.pre)),
        (0,) * instance.n,
        tuple(instance.tail[e] for e in edges),
        tuple(instance.head[e] for e in edges),
        (None,) * len(edges),
    )
    builder = Builder(part, ())
    for v, label in enumerate(labels):
        builder.set("label", v, label)
    for i, e in enumerate(edges):
        in_tree, f = i < instance.n - 1, figure.flow[e]
        builder.set("edge", i, "tree" if in_tree else "lowlink")
        if in_tree == second:
            colour = "muted" if not f else "flow" if in_tree else "lowlink"
            builder.set("edge_label", i, mark(colour, short(f)))
    step, scene = builder.add(Step(0, (), "")), builder.scene
    scene.nodes = [node(name, 0)._replace(stretch=0) for name in part.names]
    scene.up = [pre - 2 for pre in tree.pre]  # the tree edges come first, in preorder
    widest = max(len(short(x)) for x in (*instance.b, *figure.need, *figure.flow))
    column, row_share = max(_COLUMN, 76 + 12 * widest), _ROW_SHARE if instance.n <= 15 else 1
    positions = [(x, y * row_share) for x, y in tree_positions(tree, column)]
    layout = arrange(scene, "DFS tree", positions)
    if second:  # a label in the middle of a short edge would touch its arrowhead
        layout = replace(layout, label_stops=[min(stop, 0.44) for stop in layout.label_stops])
    scene.layouts["tree"] = layout
    geometry = Geometry(scene)
    return geometry, graph_shapes(geometry, builder.now, step)


def _import(b: Number) -> str:
    return mark(sign_role(b), "+" * (b > 0) + short(b)) if b else ""


def panels(figure: Figure, theme: Theme = "light") -> Picture:
    """(a) and (b) side by side, with each vertex at the same height in both."""
    tree = figure.tree
    tree_edges = [tree.parentedge[v] for v in tree.order[1:]]
    lowlinks = dict.fromkeys(tree.lowlink[v] for v in tree.order[1:])
    needs = [mark(sign_role(-need), short(need)) for need in figure.need]
    halves = [
        _panel(figure, [*tree_edges, *lowlinks], [_import(b) for b in figure.instance.b], False),
        _panel(figure, tree_edges, needs, True),
    ]
    boxes = [geometry.box for geometry, _ in halves]
    top, bottom = min(box[1] for box in boxes), max(box[3] for box in boxes)
    width = max(_NARROWEST, *(box[2] - box[0] for box in boxes))
    size = _CAPTION * max(1, width / 700)
    shapes: list[Shape] = []
    for i, ((_, drawn), box) in enumerate(zip(halves, boxes, strict=True)):
        middle = i * (width + _GAP) + width / 2
        shapes += placed(drawn, (middle - (box[0] + box[2]) / 2, -top))
        shapes.append(
            centred(styled(_CAPTIONS[i]), (middle, bottom - top + 0.4 * size), size, width)
        )
    title = (
        "Two panels of the DFS tree: (a) with the imports and the flow on the lowlinks, "
        "(b) with −B({v}) and the flow on the tree edges."
    )
    return Picture(2 * width + _GAP, bottom - top + 1.4 * size, shapes, theme, title)

"""The two panels of the paper's Fig. 2, for any neat instance."""

from collections.abc import Sequence
from dataclasses import replace

from scc_route import InputError, Instance
from scc_route.numbers import Number

from ...analysis.fig2 import Figure
from ...scene.builder import Builder, node
from ...scene.layout.arrange import arrange
from ...scene.layout.positions import Point, drawn_positions, tree_positions
from ...scene.model import Step
from ...scene.styles import Theme
from ...scene.text import mark, plain, short, sign_role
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


def _positions(figure: Figure, drawn: bool) -> list[Point]:
    instance = figure.instance
    widest = max(len(short(x)) for x in (*instance.b, *figure.need, *figure.flow))
    column, row_share = max(_COLUMN, 76 + 12 * widest), _ROW_SHARE if instance.n <= 15 else 1
    if not drawn:
        return [(x, y * row_share) for x, y in tree_positions(figure.tree, column)]
    if not instance.positions:
        raise InputError("This graph has no positions of its own for the panels to keep.")
    return drawn_positions(instance, column)


def _panel(
    figure: Figure, positions: list[Point], edges: Sequence[int], labels: list[str], second: bool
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
    layout = arrange(scene, "DFS tree", positions)
    if second:  # a label in the middle of a short edge would touch its arrowhead
        layout = replace(layout, label_stops=[min(stop, 0.44) for stop in layout.label_stops])
    scene.layouts["tree"] = layout
    geometry = Geometry(scene)
    return geometry, graph_shapes(geometry, builder.now, step)


def _import(b: Number) -> str:
    return mark(sign_role(b), "+" * (b > 0) + short(b)) if b else ""


def each_panel(figure: Figure, theme: Theme = "light", *, drawn: bool = False) -> list[Picture]:
    """(a) and (b) in one size. With `drawn`, the vertices keep the graph's own positions."""
    tree, positions = figure.tree, _positions(figure, drawn)
    tree_edges = [tree.parentedge[v] for v in tree.order[1:]]
    lowlinks = dict.fromkeys(tree.lowlink[v] for v in tree.order[1:])
    imports = list(map(_import, figure.instance.b))
    needs = [mark(sign_role(-need), short(need)) for need in figure.need]
    halves = [
        _panel(figure, positions, [*tree_edges, *lowlinks], imports, False),
        _panel(figure, positions, tree_edges, needs, True),
    ]
    boxes = [geometry.box for geometry, _ in halves]
    top, bottom = min(box[1] for box in boxes), max(box[3] for box in boxes)
    width = max(_NARROWEST, *(box[2] - box[0] for box in boxes))
    size = _CAPTION * max(1, width / 700)
    return [
        Picture(
            width,
            bottom - top + 1.4 * size,
            [
                *placed(shapes, ((width - box[0] - box[2]) / 2, -top)),
                centred(styled(caption), (width / 2, bottom - top + 0.4 * size), size, width),
            ],
            theme,
            plain(caption),
        )
        for (_, shapes), box, caption in zip(halves, boxes, _CAPTIONS, strict=True)
    ]


def side_by_side(left: Picture, right: Picture) -> Picture:
    shapes = [*left.shapes, *placed(right.shapes, (left.width + _GAP, 0))]
    title = f"Two panels of the DFS tree. {left.title}. {right.title}."
    return left._replace(width=left.width + _GAP + right.width, shapes=shapes, title=title)


def panels(figure: Figure, theme: Theme = "light", *, drawn: bool = False) -> Picture:
    return side_by_side(*each_panel(figure, theme, drawn=drawn))

"""Gives a scene its layouts: positions first, then curves and the labels' places."""

from collections.abc import Mapping, Sequence

from scc_route import Instance
from scc_route.algorithms.dfs import DfsTree

from ..model import Layout, Scene
from ..styles import FORM_RADIUS, SIZES
from .needs import TREE, Needs
from .positions import COLUMN, Point, drawn_positions, tree_positions
from .rules import by_rule
from .search import by_search

# Vertices plus edges. A larger graph is arranged by rule, which suits trees best.
_SEARCHED, _SEARCHED_TREE = 800, 500
# So is one with more edges than this for each vertex, beyond a few: no search untangles that.
_DENSE, _FEW_EDGES = 4, 60
# The Free layout's straight edges read as well as arranged ones up to so many pairs of neighbours
# for each vertex. Beyond that they run under vertices, which matters while all of it is in view.
_SPARSE, _IN_VIEW = 1.5, 40
_COLUMN_AIR = 52  # a vertex's width, and some air beside its label
_STRIDE_AIR = 8


def add_layouts(
    scene: Scene,
    tree: DfsTree | None = None,
    *,
    narrowest: float = COLUMN,
    like: Scene | None = None,
) -> Scene:
    """Give a finished scene its layouts: the DFS tree if there is one, and as drawn or spread out.

    A picture that asks for narrow columns has a narrow place, so its tree stays upright.
    """
    needs, instance = Needs.of(scene), scene.instance
    column = _column(scene, needs, narrowest)
    if tree is not None:
        stride = _stride(scene, needs) if narrowest >= COLUMN else None
        positions = tree_positions(tree, column, stride)
        scene.layouts["tree"] = _arrange(needs, "DFS tree", positions, tree=True)
    if tree is None or instance.positions or _needs_spreading(instance):
        title = "As drawn" if instance.positions else "Spread out"
        scene.layouts["drawn"] = _arrange(needs, title, drawn_positions(instance, column))
    return scene


def arrange(scene: Scene, title: str, positions: Sequence[Point]) -> Layout:
    """A layout with the vertices exactly at `positions`."""
    return _arrange(Needs.of(scene), title, positions)


def _needs_spreading(instance: Instance) -> bool:
    if instance.n > _IN_VIEW:
        return False
    pairs = set(map(frozenset, zip(instance.tail, instance.head, strict=True)))
    return len(pairs) > _SPARSE * instance.n


def sprung_layout(scene: Scene, moved: Mapping[int, Point]) -> Layout:
    """The Free layout without a browser: its start, but for the vertices that are `moved`."""
    needs = Needs.of(scene)
    positions = [moved.get(v, at) for v, at in enumerate(spring_start(scene, needs))]
    return _arrange(needs, "Free", positions)


def spring_start(scene: Scene, needs: Needs) -> Sequence[Point]:
    """Where the vertices of the Free layout are before its springs move them."""
    if "drawn" in scene.layouts:
        return scene.layouts["drawn"].positions
    return drawn_positions(scene.instance, _column(scene, needs, COLUMN))


def _stretch(scene: Scene) -> float:
    return 2 * max((node.stretch for node in scene.nodes), default=0)


def _column(scene: Scene, needs: Needs, narrowest: float) -> float:
    """The room for a vertex with its label beside it."""
    return max(narrowest, _stretch(scene) + needs.widest("label") + _COLUMN_AIR)


def _stride(scene: Scene, needs: Needs) -> float:
    """The room for a vertex and a level tree edge with its label, or for the vertex's label."""
    labels = needs.sizes["edge_label"].items()
    widest = max((width for e, (width, _) in labels if needs.rank[e] == TREE), default=0)
    edge = _stretch(scene) + 2 * FORM_RADIUS["diamond"] + widest + SIZES["arrow"] + _STRIDE_AIR
    return round(max(edge, needs.widest("label")) + _STRIDE_AIR)


def _arrange(needs: Needs, title: str, positions: Sequence[Point], tree: bool = False) -> Layout:
    points = tuple((round(x, 1), round(y, 1)) for x, y in positions)
    if not points:
        return Layout(title, [], [], [], [], [], (0, 0, 0, 0))
    n, m = len(needs.nodes), len(needs.tail)
    if n + m > (_SEARCHED_TREE if tree else _SEARCHED) or m > _DENSE * n + _FEW_EDGES:
        return by_rule(needs, title, points)
    return by_search(needs, title, points)

"""Gives a scene its layouts: positions first, then curves and the labels' places."""

from collections.abc import Mapping, Sequence

from scc_route import Instance
from scc_route.algorithms.dfs import DfsTree

from ..model import Layout, Scene
from ..styles import FORM_RADIUS, SIZES
from .earlier import Arranged, Earlier, Match, match, still_fit
from .needs import TREE, Needs
from .overview import keep_miniature
from .positions import COLUMN, Point, Spacing, TidyTree, drawing_scale, drawn_positions, spare_room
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
_WIDENINGS = (1.25, 1.5, 2)  # of a small picture whose labels find no room
_LEAST_WIDENING, _WIDENED = 1.08, 60  # the latter in vertices plus edges
# After an edit, a distance stays while it is within these shares of what the labels now ask for.
_TIGHTEST, _LOOSEST = 0.9, 1.3


def add_layouts(
    scene: Scene,
    tree: DfsTree | None = None,
    *,
    narrowest: float = COLUMN,
    like: Scene | None = None,
) -> Scene:
    """Give a finished scene its layouts: the DFS tree if there is one, and as drawn or spread out.

    A picture that asks for narrow columns has a narrow place, so its tree stays upright.
    What an edit did not touch stays where it was in `like`, the scene before that edit. A graph
    that has lost its tree to the edit keeps the tree's positions.
    """
    needs, instance, roomy = Needs.of(scene), scene.instance, narrowest >= COLUMN
    column = _column(scene, needs, narrowest)
    same = match(like.instance, instance) if like else None
    before = {
        name: _earlier(layout, same) for name, layout in (like.layouts if like else {}).items()
    }
    old_tree, old_drawn = before.get("tree"), before.get("drawn")
    if tree is not None:
        tidy = TidyTree(tree)
        spacing = _tree_spacing(tidy, column, _stride(scene, needs) if roomy else None, old_tree)
        positions = spacing.widen(tidy.positions(spacing.column, spacing.stride))
        positions = old_tree.aligned(positions) if old_tree else positions
        layout = _arrange(instance, needs, "DFS tree", positions, spacing, old_tree, tree=True)
        scene.layouts["tree"] = _uncrowded(layout, old_tree, tree=True) if roomy else layout
    elif old_tree and (was := old_tree.layout.spacing):
        positions = old_tree.positions(instance, was.column)
        scene.layouts["tree"] = _arrange(
            instance, needs, "DFS tree", positions, was, old_tree, tree=True
        )
    offered = old_drawn and (tree is None or instance.n <= _IN_VIEW)
    if not scene.layouts or instance.positions or offered or _needs_spreading(instance):
        layout = _drawn(instance, needs, column, old_drawn)
        scene.layouts["drawn"] = _uncrowded(layout, old_drawn) if roomy else layout
    if like and same:
        keep_miniature(scene, like, same)
    return scene


def arrange(
    scene: Scene, title: str, positions: Sequence[Point], like: Layout | None = None
) -> Layout:
    """A layout with the vertices exactly at `positions`. `like` is the one before an edit."""
    same = match(like.instance, scene.instance) if isinstance(like, Arranged) else None
    return _arrange(scene.instance, Needs.of(scene), title, positions, None, _earlier(like, same))


def sprung_layout(scene: Scene, moved: Mapping[int, Point]) -> Layout:
    """The Free layout without a browser: its start, but for the vertices that are `moved`."""
    needs = Needs.of(scene)
    positions = [moved.get(v, at) for v, at in enumerate(spring_start(scene, needs))]
    return _arrange(scene.instance, needs, "Free", positions)


def spring_start(scene: Scene, needs: Needs) -> Sequence[Point]:
    """Where the vertices of the Free layout are before its springs move them."""
    if "drawn" in scene.layouts:
        return scene.layouts["drawn"].positions
    return drawn_positions(scene.instance, _column(scene, needs, COLUMN))


def _earlier(layout: Layout | None, same: Match | None) -> Earlier | None:
    return Earlier(layout, same) if same and isinstance(layout, Arranged) else None


def _needs_spreading(instance: Instance) -> bool:
    if instance.n > _IN_VIEW:
        return False
    pairs = set(map(frozenset, zip(instance.tail, instance.head, strict=True)))
    return len(pairs) > _SPARSE * instance.n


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


def _steady(wanted: float, was: float | None) -> float:
    return was if was and _TIGHTEST * wanted <= was <= _LOOSEST * wanted else wanted


def _tree_spacing(
    tidy: TidyTree, column: float, stride: float | None, earlier: Earlier | None
) -> Spacing:
    was = earlier.layout.spacing if earlier else None
    if was is None:
        return Spacing(column, stride if stride and tidy.lies_better(column, stride) else None)
    column, stride = _steady(column, was.column), stride and _steady(stride, was.stride)
    if not (stride and tidy.lies_better(column, stride, lay=was.stride is not None)):
        stride = None
    # A picture stays widened only while it still fits.
    room = spare_room(tidy.positions(column, stride), column)
    fits = all(by <= most + 0.01 for by, most in zip(was.widening, room, strict=True))
    return Spacing(column, stride, was.widening if fits else (1, 1))


def _drawn(instance: Instance, needs: Needs, column: float, earlier: Earlier | None) -> Arranged:
    """As drawn, or else spread out."""
    title = "As drawn" if instance.positions else "Spread out"
    was = earlier.layout.spacing if earlier and earlier.layout.title == title else None
    column = _steady(column, was and was.column)
    scale = _steady(drawing_scale(instance, column), was and was.scale)
    positions, spacing = drawn_positions(instance, column, scale), Spacing(column, scale=scale)
    if was and was.widening[0] <= min(spare_room(positions, column)) + 0.01:
        spacing = spacing._replace(widening=was.widening)
    positions = spacing.widen(positions)
    if earlier and was and not instance.positions:
        growth = column / was.column * spacing.widening[0] / was.widening[0]
        kept = earlier.positions(instance, column, growth)
        positions = kept if still_fit(instance, kept, positions) else positions
    return _arrange(instance, needs, title, positions, spacing, earlier)


def _crowding(layout: Arranged) -> int:
    return sum(map(len, layout.crowded or ()))


def _uncrowded(layout: Arranged, earlier: Earlier | None, *, tree: bool = False) -> Arranged:
    """Move the vertices apart if labels lack room and the picture is small."""
    spacing, best = layout.spacing, layout
    small = layout.instance.n + layout.instance.m <= _WIDENED
    if not (spacing and small) or _crowding(layout) <= (
        _crowding(earlier.layout) if earlier else 0
    ):
        return layout
    room = spare_room(layout.positions, spacing.column)
    tried = 1.0, 1.0
    for by in _WIDENINGS:
        # Only a tree may be stretched out of shape.
        x, y = (round(min(by, most if tree else min(room)), 2) for most in room)
        if _crowding(best) and max(x / tried[0], y / tried[1]) >= _LEAST_WIDENING:
            tried, (across, down) = (x, y), spacing.widening
            positions = spacing._replace(widening=tried).widen(layout.positions)
            wider = spacing._replace(widening=(across * x, down * y))
            found = _arrange(
                layout.instance, layout.needs, layout.title, positions, wider, tree=tree
            )
            best = min(best, found, key=_crowding)
    return best


def _arrange(
    instance: Instance,
    needs: Needs,
    title: str,
    positions: Sequence[Point],
    spacing: Spacing | None = None,
    earlier: Earlier | None = None,
    *,
    tree: bool = False,
) -> Arranged:
    points = tuple((round(x, 1), round(y, 1)) for x, y in positions)
    n, m, crowded = instance.n, instance.m, None
    searched = n + m <= (_SEARCHED_TREE if tree else _SEARCHED) and m <= _DENSE * n + _FEW_EDGES
    old = earlier.layout if earlier else None
    if not points:
        layout = Layout(title, [], [], [], [], [], (0, 0, 0, 0))
    elif old and (old.title, old.positions, old.needs) == (title, points, needs):
        layout, crowded = old, old.crowded
    elif searched:
        kept = earlier.kept(needs, points) if earlier and earlier.layout.crowded else None
        layout, crowded = by_search(needs, title, points, kept)
    else:
        layout = by_rule(needs, title, points)
    return Arranged(
        title,
        layout.positions,
        layout.bends,
        layout.label_angles,
        layout.badge_angles,
        layout.label_stops,
        earlier.box(layout.box) if earlier else layout.box,
        instance,
        needs,
        spacing,
        crowded,
    )

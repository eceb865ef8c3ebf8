import math
from dataclasses import replace
from itertools import combinations

import pytest

from scc_route import Instance, route
from scc_route.algorithms.dfs import dfs
from scc_route.generate import generate
from tests.shapes import shaped
from viz_app.document.examples import EXAMPLES, example
from viz_app.exports.picture.geometry import Geometry
from viz_app.exports.picture.stage import Stage
from viz_app.scene.catalog import build_scene
from viz_app.scene.layout import curves
from viz_app.scene.layout.arrange import sprung_layout
from viz_app.scene.layout.positions import COLUMN, ROW, TidyTree
from viz_app.scene.stories.stills import flow_scene
from viz_app.scene.styles import EDGE_STYLES, RADIUS


def star(n, name=str):
    edges = [pair for v in range(1, n) for pair in ((name(0), name(v)), (name(v), name(0)))]
    return Instance.from_edges(edges, {name(1): 12, name(n - 1): -12})


def hidden(scene, name):
    """What some text hides in some step, worked out from the shapes that are drawn."""
    geometry, instance = Geometry(scene, name), scene.instance
    layout, at, found = geometry.layout, geometry.positions, set()
    beside = {
        "label": (layout.label_angles, curves.LABEL_GAP),
        "badge": (layout.badge_angles, curves.BADGE_GAP),
    }
    heads = []
    for e in range(instance.m):
        shaft, tip = geometry.stroke(e)
        heads.append([tip, shaft[3], [(a + b) / 2 for a, b in zip(tip, shaft[3], strict=True)]])
    seen = set()
    for frame in scene.frames():
        boxes = {}
        for channel in ("label", "badge", "edge_label"):
            for i, text in enumerate(frame[channel]):
                size = curves.label_size(text, channel == "badge")
                if text and channel in beside:
                    angles, gap = beside[channel]
                    centre = curves.beside(at[i], scene.nodes[i], angles[i], size, gap)
                    boxes[channel, i] = (*centre, *size)
                elif text and layout.label_stops[i] >= 0 and EDGE_STYLES[frame["edge"][i]].width:
                    centre = curves.point_at(geometry.curve(i), layout.label_stops[i])
                    boxes[channel, i] = (*centre, *size)
        for key, (x, y, w, h) in boxes.items() - seen:
            for other, (a, b, c, d) in boxes.items():
                if other != key and abs(x - a) < (w + c) / 2 and abs(y - b) < (h + d) / 2:
                    found.add((key, other))
            for e, points in enumerate(heads):
                if any(abs(x - a) < w / 2 and abs(y - b) < h / 2 for a, b in points):
                    found.add((key, ("arrowhead", e)))
            for v, (a, b) in enumerate(at):
                dx, dy = max(0, abs(x - a) - w / 2), max(0, abs(y - b) - h / 2)
                own = key[0] in beside and key[1] == v
                if not own and curves.outside(scene.nodes[v], dx, dy) < 0:
                    found.add((key, ("vertex", v)))
        seen |= boxes.items()
    return found


SMALL = [
    *(generate(n, 2.5, shape, n) for n in (6, 9, 12) for shape in ("random", "tree")),
    generate(7, 1, "path"),
    generate(7, 1, "ring"),
    star(8),
    star(5, "warehouse {}".format),
]


@pytest.mark.parametrize("instance", [*map(example, EXAMPLES), *SMALL])
def test_no_text_hides_a_text_a_vertex_or_an_arrowhead(instance):
    assert hidden(build_scene(instance), "tree") == set()


@pytest.mark.parametrize("router", ["scc-route", "two-trees", "capped-trees"])
def test_nothing_is_hidden_in_the_pictures_on_compare(router):
    for instance in (example("fig2"), *SMALL[:4]):
        scene = flow_scene(instance, route(instance, algorithm=router).flow)
        assert hidden(scene, "tree") == set()


@pytest.mark.parametrize("long_names", [False, True])
def test_labels_placed_by_rule_cover_no_vertex_and_no_other_label(long_names, unsearched):
    scene = build_scene(shaped("random", 90, long_names))
    covered = {
        (text, other)
        for text, other in hidden(scene, "tree")
        if text[0] == "label"
        and (other[0] in ("label", "vertex") or (other[0] == "edge_label" and other[1] in scene.up))
    }
    assert covered == set()


def test_a_label_on_an_arrowhead_would_be_noticed():
    instance = example("fig2")
    scene = flow_scene(instance, route(instance).flow)
    e = next(e for e in scene.up if e >= 0 and scene.frame(0)["edge_label"][e])
    stops = list(scene.layouts["tree"].label_stops)
    stops[e] = 0.75
    scene.layouts["tree"] = replace(scene.layouts["tree"], label_stops=stops)
    assert (("edge_label", e), ("arrowhead", e)) in hidden(scene, "tree")


@pytest.mark.parametrize("shape", ["path", "ring", "tree", "random", "grid"])
@pytest.mark.parametrize("stride", [None, 130])
def test_tree_edges_all_run_one_way_and_vertices_stay_apart(shape, stride):
    for n in (1, 5, 30, 150):
        tree = dfs(generate(n, 1.5, shape))
        at = TidyTree(tree).positions(COLUMN, stride)
        down, right = (
            all(at[v][i] > at[tree.parent[v]][i] for v in tree.order[1:]) for i in (1, 0)
        )
        assert right if stride else down
        assert all(
            math.dist(p, q) > (4 * RADIUS if stride else ROW) - 1e-6 for p, q in combinations(at, 2)
        )


def test_only_a_deep_tree_lies_on_its_side():
    def lies(instance):
        return TidyTree(dfs(instance)).lies_better(COLUMN, 130)

    assert [lies(generate(n, 1, "ring")) for n in (4, 20, 1000)] == [False, True, True]
    assert not lies(star(9))


def test_a_large_graph_parts_parallel_edges_and_keeps_labels_near_tails():
    n = 300
    ring = [(v, (v + 1) % n) for v in range(n)]
    instance = Instance.from_edges([*ring, (0, 1), (1, 0), (5, 5), (5, 5)], {n - 1: 1, 0: -1})
    geometry = Geometry(build_scene(instance), "tree")
    middles = [curves.point_at(geometry.curve(e), 0.5) for e in (0, *range(n, n + 4))]
    assert all(math.dist(p, q) > 25 for p, q in combinations(middles, 2))
    label = curves.point_at(geometry.curve(n - 1), geometry.layout.label_stops[n - 1])
    assert 3 * RADIUS < math.dist(label, geometry.positions[n - 1]) < 250


@pytest.mark.parametrize("instance", [*map(example, EXAMPLES), generate(25, 1, "grid")])
def test_edges_curve_clear_of_vertices_and_of_each_other(instance):
    scene = build_scene(instance)
    for layout in (*scene.layouts.values(), sprung_layout(scene, {})):
        at, middles = layout.positions, []
        for u, v, bend in zip(instance.tail, instance.head, layout.bends, strict=True):
            if u != v:
                curve = curves.edge_curve(at[u], at[v], bend)
                middles.append(({u, v}, curves.point_at(curve, 0.5)))
                for x, y in (curves.point_at(curve, t / 40) for t in range(41)):
                    for w in set(range(instance.n)) - {u, v}:
                        assert curves.outside(scene.nodes[w], x - at[w][0], y - at[w][1]) > 2
        for (ends, p), (other_ends, q) in combinations(middles, 2):
            assert ends != other_ends or math.dist(p, q) > 15


@pytest.mark.parametrize(
    ("instance", "layouts"),
    [
        (generate(12, 1.4), ["tree", "free"]),
        (generate(12, 3), ["tree", "drawn", "free"]),
        (generate(9, 1, "grid"), ["tree", "drawn", "free"]),
        (generate(201, 1, "ring"), ["tree"]),
    ],
)
def test_free_replaces_our_own_spreading_on_sparse_graphs(instance, layouts):
    assert [
        name for name in build_scene(instance).views if name not in ("close-up", "line")
    ] == layouts


@pytest.mark.parametrize("name", ["free", "drawn"])
def test_an_export_of_the_free_layout_has_the_vertices_where_the_user_left_them(name):
    scene = build_scene(generate(8, 1, "ring"))
    start = Stage(scene, name).geometry.positions
    assert len({round(math.dist(p, (0, 0)), -1) for p in start}) <= 2  # a circle
    assert Stage(scene, name, {3: (900, 40)}).geometry.positions == [
        *start[:3],
        (900, 40),
        *start[4:],
    ]


def test_scenes_share_a_layout_only_if_they_need_the_same_room():
    def layout(amount, names="abc"):
        a, b, c = names
        instance = Instance.from_edges([(a, b), (b, c), (c, a)], {b: amount, c: -amount})
        return build_scene(instance).layouts["tree"]

    assert layout(5).bends is layout(5).bends
    assert layout(5).box != layout(555).box
    assert layout(5).box != layout(5, ("a", "b", "a long name")).box

"""After an edit the picture stays still, and after many it is as clear as a fresh one."""

import json
import math
import random
from collections import Counter
from dataclasses import replace
from itertools import combinations

import pytest

from scc_route import Instance
from scc_route.generate import generate
from scc_route.instance import Edge
from tests.crowded import BUNDLES_AND_LOOPS, crowded
from tests.random_edits import KINDS, edited
from tests.viz_app.test_layout import hidden
from viz_app.document.layout import quick_layout
from viz_app.scene import catalog
from viz_app.scene.builder import Builder
from viz_app.scene.catalog import build_scene, opening_scene
from viz_app.scene.layout import curves
from viz_app.scene.layout.arrange import add_layouts
from viz_app.scene.layout.earlier import match
from viz_app.scene.layout.positions import drawn_positions
from viz_app.scene.styles import RADIUS
from viz_app.scene.wire import scene_json


def changes(old, new, same):
    """How many of the vertices, curves and labels that an edit left are elsewhere."""
    return Counter(
        {
            name: sum(getattr(new, name)[i] != getattr(old, name)[j] for i, j in pairs.items())
            for pairs, names in (
                (same.vertices, ("positions", "label_angles", "badge_angles")),
                (same.edges, ("bends", "label_stops")),
            )
            for name in names
        }
    )


def through_vertices(scene, layout):
    """The edges that run through a vertex."""
    at, instance, found = layout.positions, scene.instance, set()
    for e, (u, v) in enumerate(zip(instance.tail, instance.head, strict=True)):
        curve = curves.edge_curve(at[u], at[v], layout.bends[e] * (u != v))
        points = [curves.point_at(curve, t / 30) for t in range(31)]
        others = (at[w] for w in range(instance.n) if w not in (u, v))
        if any(math.dist(p, q) < RADIUS for q in others for p in points):
            found.add(e)
    return found


@pytest.mark.parametrize("kind", ["import", "capacity", "rename"])
def test_an_edit_that_leaves_the_edges_moves_no_vertex_and_hardly_a_label(kind):
    before, rng, moved = build_scene(generate(30, 2)), random.Random(0), Counter()
    for _ in range(4):
        after = build_scene(edited(before.instance, kind, rng), like=before)
        assert after.instance != before.instance
        assert list(after.layouts) == ["tree", "drawn"]
        for name, layout in after.layouts.items():
            moved += changes(before.layouts[name], layout, match(before.instance, after.instance))
    assert moved["positions"] == 0
    assert moved.total() <= 8  # of 1,680


@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind != "move"])
def test_a_spread_out_graph_stays_still(kind):
    before, rng = build_scene(generate(24, 2.2)), random.Random(1)
    after = build_scene(edited(before.instance, kind, rng), like=before)
    same = match(before.instance, after.instance)
    moved = changes(before.layouts["drawn"], after.layouts["drawn"], same)
    assert moved["positions"] == 0
    assert moved.total() <= 0.2 * (2 * len(same.vertices) + 2 * len(same.edges))
    assert min(math.dist(p, q) for p, q in combinations(after.layouts["drawn"].positions, 2)) > 60


def test_the_first_steps_miniature_stays_still():
    before = build_scene(generate(30, 2))
    instance = edited(before.instance, "add edge", random.Random(0))
    kept, fresh = (build_scene(instance, like=like).steps[0].close_up for like in (before, None))
    assert kept.spots == before.steps[0].close_up.spots != fresh.spots
    assert kept.links == fresh.links


def test_a_new_leaf_leaves_the_rest_of_the_tree_in_place():
    edges = ["ab", "bc", "ca", "ad", "de", "ea"]
    before = build_scene(Instance.from_edges(edges))
    after = build_scene(Instance.from_edges([*edges, "cf", "fa"]), like=before)
    assert after.layouts["tree"].positions[:5] == before.layouts["tree"].positions


@pytest.mark.parametrize("drawn", [False, True])
def test_many_edits_leave_the_picture_as_clear_as_a_fresh_one(drawn):
    faults = Counter()
    for seed in range(2):
        rng, instance = random.Random(seed), generate(12, 2.2, seed=seed)
        instance = replace(instance, positions=drawn_positions(instance) if drawn else ())
        scene = build_scene(instance)
        for number in range(1, 31):
            instance = edited(instance, rng.choice(KINDS), rng)
            scene = build_scene(instance, like=scene)
            if number % 15:
                continue
            fresh = build_scene(instance)
            for key, each in (("kept", scene), ("fresh", fresh)):
                for name in fresh.layouts:
                    layout = each.layouts[name]
                    faults[key] += len(hidden(each, name)) + len(through_vertices(each, layout))
                    faults[key] += sum(stop < 0 for stop in layout.label_stops)
    assert faults["kept"] <= faults["fresh"] + 3


def test_an_edge_makes_way_for_a_dragged_vertex_and_then_straightens():
    scene, layout, bends = Builder(Instance.from_edges(["ab", "cd"]), ()).scene, None, []
    for y in (150, 5, 150):
        layout = quick_layout(scene, [(0, 0), (400, 0), (200, y), (200, 400)], layout)
        assert through_vertices(scene, layout) == set()
        bends.append(layout.bends[0])
    assert bends[0] == bends[2] == 0 != bends[1]


def test_a_drawing_keeps_parallel_edges_apart_and_the_last_one_straight():
    layout, bends = None, []
    for edges in (["ab"], ["ab", "ba"], ["ab", "ba", "ab"], ["ba"]):
        scene = Builder(Instance.from_edges(edges, vertices="ab"), ()).scene
        layout = quick_layout(scene, [(0, 0), (200, 0)], layout)
        sides = (1 if edge == "ab" else -1 for edge in edges)
        bends.append([side * bend for side, bend in zip(sides, layout.bends, strict=True)])
    assert [len(set(each)) for each in bends] == [1, 2, 3, 1]
    assert bends[-1] == [0]


def test_a_graph_that_has_lost_its_tree_keeps_the_trees_positions():
    before = build_scene(generate(8, 1, "ring"))
    old = before.instance
    broken = Instance.from_edges([*map(old.ends, range(1, old.m))], vertices=[*old.names, "new"])
    scene = add_layouts(Builder(broken, ()).scene, like=before)
    *kept, new = scene.layouts["tree"].positions
    assert tuple(kept) == before.layouts["tree"].positions
    assert min(math.dist(new, at) for at in kept) > 100
    assert build_scene(old, like=scene).layouts["tree"].positions == tuple(kept)


def test_vertices_and_edges_are_matched_through_an_edit():
    old = Instance.from_edges([("a", "b", 1), ("a", "b", 2), ("b", "c"), ("c", "a")])
    assert match(old, old.with_edges(old.edges()[1:])).edges == {0: 1, 1: 2, 2: 3}
    assert match(old, replace(old, names=("a", "x", "c"))).vertices == {0: 0, 1: 1, 2: 2}
    assert match(old, old.with_edges([*old.edges()[:3], Edge(0, 2)])).edges == {0: 0, 1: 1, 2: 2}


def test_a_graph_that_gains_many_vertices_starts_afresh():
    def path(n):
        return Instance.from_edges([(v, v + 1) for v in range(n)])

    assert match(path(100), path(110)) and not match(path(100), path(150))


def test_an_unrelated_scene_changes_nothing():
    instance, other = generate(20, 2, seed=1), build_scene(generate(20, 2, seed=2))
    assert scene_json(build_scene(instance, like=other)) == scene_json(build_scene(instance))


def test_crowded_labels_all_find_room():
    scenes = list(map(build_scene, (BUNDLES_AND_LOOPS, *map(crowded, range(40)))))
    assert not any(hidden(scene, name) for scene in scenes for name in scene.layouts)
    stops = [stop for scene in scenes for stop in scene.layouts["tree"].label_stops]
    assert min(stops[: BUNDLES_AND_LOOPS.m]) > 0
    assert sum(stop < 0 for stop in stops) <= len(stops) / 100  # a fifth loop at one vertex, say


@pytest.mark.parametrize(
    "algorithm", ["scc-route", "two-trees", "capped-trees", "wheels", "own-phi"]
)
def test_an_opening_scene_starts_like_the_whole_and_does_not_look_finished(
    algorithm, monkeypatch, unsearched
):
    for module in ("catalog", "layout.needs"):
        monkeypatch.setattr(f"viz_app.scene.{module}.LARGE", 300)
    instance = generate(150, 2)
    opening, whole = opening_scene(instance, algorithm), build_scene(instance, algorithm)
    (head, block, *_), (whole_head, whole_block, *_) = (
        list(map(json.loads, scene_json(scene).splitlines())) for scene in (opening, whole)
    )
    for key in ("network", "layouts", "views", "view", "tables", "sections", "order"):
        assert head[key] == whole_head[key]
    assert block == whole_block
    assert opening.frame(99) == whole.frame(99) == opening.frame(-1)
    assert [step.section for step in opening.steps] == [step.section for step in whole.steps]
    assert all("being prepared" in step.say and not step.key for step in opening.steps[100:])
    assert not any(opening.frame(-1)["verdict"])


def test_only_a_large_graph_with_steps_has_an_opening_scene(monkeypatch):
    assert opening_scene(generate(100, 3)) is None
    monkeypatch.setattr(catalog, "STEP_LIMIT", 2600)
    assert opening_scene(generate(1000, 2)) is None

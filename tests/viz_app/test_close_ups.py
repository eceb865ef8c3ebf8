"""What a close-up and the preorder line say is true of the run."""

import re
from itertools import combinations
from xml.etree import ElementTree

import pytest

from scc_route import trace
from scc_route.algorithms.mistakes import MISTAKES
from scc_route.events import Discover, Push
from tests.instances import neat
from tests.shapes import shaped
from viz_app.document.examples import EXAMPLES, example
from viz_app.exports import step_svg
from viz_app.exports.pages.slide import on_stage
from viz_app.exports.picture.shapes import Text
from viz_app.exports.picture.stage import Stage
from viz_app.exports.picture.typeset import measure
from viz_app.scene.catalog import build_scene
from viz_app.scene.text import plain

GRAPHS = [shaped("random", 60), shaped("star", 12), shaped("tree", 40, True), *map(neat, range(25))]


def members(scene, fold):
    return [v for span in fold.members for v in scene.members[slice(*span)]]


def number(text):
    return int(re.search(r"−?[\d,]+", plain(text))[0].replace("−", "-").replace(",", ""))


@pytest.mark.parametrize("algorithm", ["scc-route", "two-trees", "capped-trees", *MISTAKES])
def test_close_ups_are_small_and_show_the_steps_own_vertices_and_edges(algorithm, unsearched):
    for instance in GRAPHS[:8] if algorithm in MISTAKES else GRAPHS:
        for step in build_scene(instance, algorithm).steps[1:]:
            spots, folds, links, *_ = step.close_up.filled()
            shown = [spot.vertex for spot in spots]
            assert len(set(shown)) == len(shown) and len(spots) + len(folds) <= 16
            assert len({spot[1:3] for spot in spots}) == len(spots)
            for tail, head, edge, *_ in links:
                assert edge < 0 or (tail, head) == (instance.tail[edge], instance.head[edge])
            if not step.shaded:  # a cut is shown as two folds
                assert set(step.vertices) <= set(shown)
                assert set(step.edges) <= {link.edge for link in links}


def test_folds_hold_the_subtree_so_far_with_its_counts_and_sums(unsearched):
    for instance in GRAPHS[:3]:
        scene, run, phi, known = build_scene(instance), trace(instance), list(instance.b), 0
        tree = run.tree
        for step, event in zip(scene.steps, run, strict=True):
            known += isinstance(event, Discover)
            if isinstance(event, Push):
                phi[event.vertex], phi[instance.head[event.edge]] = event.phi, event.phi_head
            if not step.vertices:
                continue
            v, (spots, folds, _, notes, *_) = step.vertices[0], step.close_up.filled()
            below = {w for w in tree.order[tree.pre[v] : known] if tree.below(w, v)}
            folded = [w for fold in folds for w in members(scene, fold)]
            assert len(set(folded)) == len(folded) and set(folded) <= below
            assert below <= {*folded, *(spot.vertex for spot in spots)}
            for fold in folds:
                held = members(scene, fold)
                count, *total = (n.text for n in notes if n.x == fold.x and n.y > fold.y)
                tops = [w for w in held if tree.parent[w] == v]
                assert number(count) == len(tops if "subtrees" in count else held)
                if event.phase == 2:
                    assert number(*total) == sum(phi[w] for w in held)
                elif event.phase == 3:
                    assert -number(*total) == sum(run.flow_at()[tree.parentedge[w]] for w in tops)
            for note in (note for note in notes if note.path):
                top, w = note.path
                for _ in range(number(note.text) + 1):
                    w = tree.parent[w]
                assert w == top


def test_the_first_picture_is_the_graph_with_names_or_dots_or_else_its_sums(unsearched):
    for n, long_names, named in ((20, False, True), (20, True, False), (150, False, False)):
        scene = build_scene(instance := shaped("random", n, long_names))
        spots, folds, links, *_ = scene.steps[0].close_up
        vertex = {spot.vertex: spot.vertex for spot in spots}
        vertex |= {~i: members(scene, fold)[0] for i, fold in enumerate(folds)}
        assert len(spots if named else folds) == len(set(vertex.values())) == n
        drawn = {(vertex[link.tail], vertex[link.head]) for link in links}
        assert drawn == set(zip(instance.tail, instance.head, strict=True))
    scene = build_scene(instance := shaped("ring", 300))
    supplies, _, demands = (members(scene, fold) for fold in scene.steps[0].close_up.folds)
    assert sum(instance.b[v] for v in supplies) == instance.supply
    assert sum(instance.b[v] for v in demands) == -instance.supply


def test_the_bars_are_phi():
    scene = build_scene(example("fig2"))
    frame = scene.frame(63)
    phi = [number(label.split("→")[-1]) for label in frame["label"]]
    assert [float(bar) * abs(float(bar)) * 12 for bar in frame["bar"]] == pytest.approx(
        phi, abs=0.1
    )


def test_symbols_come_after_their_meaning():
    said = [plain(step.narration) for step in build_scene(example("fig2")).steps]
    for symbol, meaning in (
        ("T_", "its subtree T_"),
        ("head", "head (the vertex that it points to)"),
        ("φ", "what v has (+) or lacks (−)"),
        ("surplus", "surplus, what it has to spare"),
        ("turn", "It is 10's turn"),
        (" B", "its balance B: its import"),
        ("is final", "never has to come down"),
    ):
        assert meaning in next(words for words in said if symbol in words)


def test_exports_take_the_close_up_where_labels_would_be_too_small():
    assert {Stage(build_scene(example(name))).name for name in EXAMPLES} == {"tree"}
    scene = build_scene(shaped("random", 300))
    index, step = next((i, step) for i, step in enumerate(scene.steps) if step.trail)
    root = ElementTree.fromstring(step_svg(scene, index, caption=False))
    texts = {"".join(node.itertext()) for node in root.iter("{http://www.w3.org/2000/svg}text")}
    labels = [plain(scene.frame(index)["label"][v]) for v in step.vertices]
    assert {*(scene.instance.names[v] for v in step.vertices), *labels} <= texts
    assert len(texts) < 40


@pytest.mark.parametrize("shape", ["random", "path", "ring", "star"])
def test_every_key_slide_can_be_read(shape):
    for n, long_names, view in ((8, False, ""), (20, True, ""), (90, True, ""), (40, True, "line")):
        scene = build_scene(shaped(shape, n, long_names))
        stage = Stage(scene, view)
        for step, frame in zip(scene.steps, scene.frames(), strict=True):
            shapes = on_stage(stage, step, stage.shapes(frame, step)) if step.key else ()
            texts = [shape for shape in shapes if isinstance(shape, Text) and shape.runs]
            assert all(text.size >= 12 for text in texts)
            for a, b in combinations(texts, 2):
                across = (measure(a.runs) * a.size + measure(b.runs) * b.size) / 2
                apart = abs(a.at[0] - b.at[0]) >= across
                assert apart or abs(a.at[1] - b.at[1]) >= 0.75 * max(a.size, b.size), (a, b)


def test_a_lowlink_question_offers_a_rival_in_the_same_style(unsearched):
    for instance in (shaped("random", 20), GRAPHS[0]):
        scene, tree = build_scene(instance), trace(instance).tree
        for step in (step for step in scene.steps if step.question and step.question.accept):
            (v,), ends = step.vertices, zip(instance.tail, instance.head, strict=True)
            exits = {e: w for e, (u, w) in enumerate(ends) if tree.below(u, v) > tree.below(w, v)}
            drawn = [link for link in step.question.close_up.filled().links if link.edge in exits]
            assert {link.style for link in drawn} == {"plain"}
            lowest = sorted(set(exits.values()), key=tree.pre.__getitem__)[:2]
            assert sorted(link.head for link in drawn) == sorted(lowest)

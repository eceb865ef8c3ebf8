"""Every key step can be read at 1280x720, with nobody touching the zoom."""

from pathlib import Path

import pytest

from tests.shapes import shaped
from viz_app.scene.catalog import build_scene
from viz_app.scene.wire import scene_json

READ = Path(__file__).with_name("readable.js").read_text("utf-8")
SHAPES = ("random", "path", "ring", "star")


def faults_in(app, cases):
    app.page.evaluate("document.fonts.ready")
    faults = {}
    for shape, n, long_names, algorithm, view in cases:
        scene = build_scene(shaped(shape, n, long_names), algorithm)
        found = app.root.evaluate(READ, [scene_json(scene), view])
        assert found["steps"] == sum(step.key for step in scene.steps) > 3
        if found["faults"]:
            case = shape, n, long_names, algorithm, found["view"]
            faults[case] = len(found["faults"]), found["faults"][:3]
    return faults


def test_small_and_middling_graphs(app):
    cases = [
        (shape, n, long_names, "scc-route", "")
        for shape in (*SHAPES, "tree")
        for n in (8, 12, 20, 40, 100)
        for long_names in (False, True)
    ]
    assert faults_in(app, cases) == {}


@pytest.mark.parametrize(("shape", "long_names"), zip(SHAPES, (True, False) * 2, strict=True))
def test_2000_vertices(app, shape, long_names):
    assert faults_in(app, [(shape, 2000, long_names, "scc-route", "")]) == {}


def test_the_other_routers_and_the_line(app):
    runs = [("two-trees", ""), ("capped-trees", ""), ("wheels", ""), ("scc-route", "line")]
    cases = [
        (shape, n, long_names, *run)
        for shape in SHAPES
        for n, long_names in ((8, False), (30, True), (120, False))
        for run in runs
    ]
    assert faults_in(app, cases) == {}

"""Every key step can be read at 1280x720, with nobody touching the zoom."""

from pathlib import Path

import pytest

from scc_route.maximum_flow import start
from tests.browser.reach import unfold
from tests.browser.scenes import opened
from tests.shapes import shaped
from viz_app.analysis.networks import posed
from viz_app.scene.catalog import build_scene
from viz_app.scene.stories.max_flow import max_flow_scene

READ = Path(__file__).with_name("readable.js").read_text("utf-8")
SHAPES = ("random", "path", "ring", "star")


def faults_in(app, cases, build=build_scene):
    app.page.evaluate("document.fonts.ready")
    unfold(app.page)  # which leaves the picture the least room
    faults = {}
    for shape, n, long_names, algorithm, view in cases:
        scene = build(shaped(shape, n, long_names), algorithm)
        handle = opened(app, scene)
        found = app.root.evaluate(READ, [handle, view])
        handle.dispose()
        assert found["steps"] == sum(step.key for step in scene.steps) > 3
        if found["faults"]:
            case = shape, n, long_names, algorithm, found["view"]
            faults[case] = len(found["faults"]), found["faults"][:3]
    return faults


def test_each_step_has_its_own_words_in_any_order(shared_app, unsearched):
    scene = build_scene(shaped("random", 30))
    assert len(scene.steps) > 200  # several blocks
    questions, backwards = opened(shared_app, scene).evaluate(
        """({questions, steps}) =>
          [questions, steps.toReversed().map(s => [s.section, s.say, s.question?.prompt])]"""
    )
    assert backwards[::-1] == [
        [step.section, step.say, step.question and step.question.prompt] for step in scene.steps
    ]
    assert questions == 3 * 29  # each phase asks about every vertex but the root


def test_small_and_middling_graphs(shared_app):
    cases = [
        (shape, n, long_names, "scc-route", "")
        for shape in SHAPES
        for n in (8, 20, 50)
        for long_names in (False, True)
    ]
    assert faults_in(shared_app, cases) == {}


@pytest.mark.parametrize("shape", SHAPES)
def test_2000_vertices(shared_app, shape):
    long_names = shape in ("random", "ring")
    assert faults_in(shared_app, [(shape, 2000, long_names, "scc-route", "")]) == {}


def test_the_other_routers_and_the_line(shared_app, unsearched):
    runs = [
        ("two-trees", "close-up"),
        ("capped-trees", "close-up"),
        ("wheels", ""),
        ("scc-route", "line"),
    ]
    cases = [
        (shape, n, long_names, *run)
        for shape, n, long_names in zip(SHAPES, (100, 8, 20, 30), (False, True) * 2, strict=True)
        for run in runs
    ]
    assert faults_in(shared_app, cases) == {}


def test_maximum_flows(shared_app, unsearched):
    def build(instance, algorithm):
        run = start(posed(instance, varied=True).network, None, None, algorithm)
        return max_flow_scene(run, list(run.iterations()))

    graphs = [("random", 8, False), ("random", 20, True), ("tree", 100, False), ("ring", 12, True)]
    assert faults_in(shared_app, [(*graph, "scc-route", "") for graph in graphs], build) == {}

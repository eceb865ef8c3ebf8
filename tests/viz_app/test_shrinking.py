"""The two scenes in which sets of vertices shrink and open again: wheels and maximum flow."""

import random
from dataclasses import replace
from fractions import Fraction

import pytest

from scc_route import Instance, check, route, trace
from scc_route.events import CloseWheel, OpenWheel, RimFlow
from scc_route.generate import generate
from scc_route.maximum_flow import start
from tests.instances import neat
from viz_app.document.examples import example
from viz_app.scene.catalog import build_scene
from viz_app.scene.stories.max_flow import component, max_flow_scene
from viz_app.scene.stories.wheels.board import Board
from viz_app.scene.text import plain


def items(scene, step):
    """The vertices of each item in the step's close-up, by its key."""
    close_up = step.close_up.filled()
    found = {spot.vertex: [spot.vertex] for spot in close_up.spots}
    for i, fold in enumerate(close_up.folds):
        found[~i] = [v for span in fold.members for v in scene.members[slice(*span)]]
    return found


def named(scene, step):
    return {
        "".join(sorted(scene.instance.names[v] for v in x)) for x in items(scene, step).values()
    }


def assert_true_to_the_graph(scene, step):
    """No vertex is in two items, and each edge joins the items that hold its ends."""
    held = items(scene, step)
    assert sum(map(len, held.values())) == len(set().union(*held.values()))
    for link in step.close_up.links:
        if link.edge >= 0:
            assert scene.instance.tail[link.edge] in held[link.tail]
            assert scene.instance.head[link.edge] in held[link.head]


def test_a_wheel_closes_shrinks_and_opens():
    scene = build_scene(example("fig2"), "wheels")
    close, shrink = scene.steps[8:10]
    assert scene.view == "close-up"
    assert named(scene, close) == {"2", "345"}
    assert named(scene, shrink) == {"1", "2345", "106789"}
    assert (close.question.solution, shrink.question.solution) == ("2", "4")
    assert [plain(fold.label) for fold in shrink.close_up.folds] == ["net +4", "to be found"]
    opening, _, flow = scene.steps[40:43]
    assert named(scene, opening) == named(scene, flow) == {"2", "345"}
    assert [plain(fold.label) for fold in flow.close_up.folds] == ["net +8"]
    assert plain(flow.formula) == "f(4, 2) = 0 + 8 = 8"
    assert flow.argument.braces[0][:2] == (2, 5)


def told(instance):
    """The wheels scene without its layouts, which are slow to make, and its trace."""
    run = trace(instance, algorithm="wheels")
    board = Board(run)
    for event in run:
        board.add(board.show(event))
    return board.scene, run


def test_the_wheels_pictures_and_answers_are_true():
    for instance in [*map(neat, range(30)), generate(23, 1, "ring"), generate(60, 1.2)]:
        scene, run = told(instance)
        for step, event in zip(scene.steps[1:-1], run[1:-1], strict=True):
            assert_true_to_the_graph(scene, step)
            assert set(step.edges) <= {link.edge for link in step.close_up.links}
            if isinstance(event, CloseWheel | OpenWheel):
                members = sorted(v for x in items(scene, step).values() for v in x)
                assert members == sorted(scene.order[slice(*step.region)])
            if isinstance(event, RimFlow):
                assert Fraction(step.question.number) == event.flow


def test_a_vertex_never_passes_for_a_wheel():
    scene = build_scene(Instance.from_edges([("W1", "x"), ("x", "W1")]), "wheels")
    assert scene.steps[4].close_up.folds[0].caption == "W·1"


@pytest.mark.parametrize("shape", ["path", "ring", "random"])
def test_the_wheels_scene_grows_linearly(shape):
    def size(n):
        steps = told(generate(n, 1, shape))[0].steps
        return sum(len(s.say) + len(s.changes) + len(s.why) + len(s.close_up.links) for s in steps)

    assert size(450) < 3.3 * size(150)


def finished(network, **options):
    run = start(network, None, None, "scc-route")
    iterations = list(run.iterations())
    return max_flow_scene(run, iterations, **options), run, iterations


def test_a_component_shrinks_is_crossed_and_opens_with_its_imports():
    scene, run, iterations = finished(example("max-flow"))
    core, shrink, cross, opening = scene.steps[4:8]
    assert named(scene, core) == named(scene, opening) == set("sABCDt")
    assert named(scene, shrink) == named(scene, cross) == {"s", "ABCD", "t"}
    crossing = [plain(scene.frame(6)["edge_label"][link.edge]) for link in cross.close_up.links]
    assert sorted(crossing) == ["1/5", "2/9", "3/3", "4/4"]
    labels = dict(zip(scene.instance.names, map(plain, scene.frame(7)["label"]), strict=True))
    assert [labels[v] for v in "ABCD"] == ["net +3", "net −4", "net −1", "net +2"]
    problem = component(run, iterations, opening.actions[0][1])
    assert dict(zip(problem.names, problem.b, strict=True)) == {"A": 3, "B": -4, "C": -1, "D": 2}


def test_formulas_are_for_those_who_ask():
    words, formulas = (finished(example("max-flow"), formulas=x)[0] for x in (False, True))
    assert plain(words.steps[0].say).startswith("How much can flow from s to t?")
    assert [step.say for step in words.steps] == [step.say for step in formulas.steps]
    assert "Λ" in formulas.steps[1].formula
    texts = [*words.sections[0].code, *(step.say + step.formula for step in words.steps)]
    assert not set("".join(texts)) & set("Λ⌈←≥")


def test_decimal_and_unbounded_amounts_are_shown_as_given():
    ring = example("max-flow")
    capacity = tuple(None if c > 9 else Fraction(c, 10) for c in ring.capacity)
    scene, run, iterations = finished(replace(ring, capacity=capacity))
    assert "0.9 is the maximum flow" in plain(scene.steps[-1].say)
    assert {"0.4/0.4", "0.9/∞"} <= set(map(plain, scene.frame(-1)["edge_label"]))
    problem = component(run, iterations, 0)
    assert (problem.supply, len(problem.unbounded)) == (Fraction(1, 2), 4)
    assert check(problem, route(problem).flow) == []


@pytest.mark.parametrize(
    ("n", "density", "shape"), [(9, 2, "random"), (36, 1, "grid"), (50, 4, "random")]
)
def test_the_pictures_of_any_network_are_true(n, density, shape):
    rng, graph = random.Random(n), generate(n, density, shape)
    capacity = tuple(rng.randint(1, 30) for _ in graph.tail)
    scene, run, _ = finished(replace(graph, capacity=capacity, source=1, sink=n - 2))
    assert any(step.marked for step in scene.steps)
    for step, frame in zip(scene.steps, scene.frames(), strict=True):
        assert_true_to_the_graph(scene, step)
        if step.lines == (6,):  # what the picture sends out of the source is what the step sends
            held, sent = items(scene, step), 0
            for link in step.close_up.links:
                label = plain(frame["edge_label"][link.edge] if link.label is None else link.label)
                sent += int(label.split("/")[0]) if run.s in held[link.tail] and "/" in label else 0
            together = any({run.s, run.t} <= set(x) for x in held.values())
            assert together or f"⟦flow|{sent}⟧" in step.say

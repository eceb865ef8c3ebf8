import json
import random
import weakref
from dataclasses import replace
from fractions import Fraction

import pytest

from scc_route import Instance, check, route, trace
from scc_route.algorithms.dfs import dfs
from scc_route.events import Finish, NoPush, Push, TreeFlow
from scc_route.generate import generate
from scc_route.maximum_flow import start
from scc_route.routers import ROUTERS
from tests.instances import neat
from viz_app.document.examples import EXAMPLES, example
from viz_app.scene.builder import uncollected
from viz_app.scene.catalog import STORIES, build_scene
from viz_app.scene.stories.max_flow import max_flow_scene
from viz_app.scene.stories.scc import scc_scene
from viz_app.scene.stories.scc.sums import LowestSubtree
from viz_app.scene.styles import EDGE_STYLES, PALETTES, VERTEX_STYLES
from viz_app.scene.text import plain, spans
from viz_app.scene.wire import scene_json


@pytest.mark.parametrize("algorithm", STORIES)
def test_scenes_of_random_instances_are_sound(algorithm, unsearched):
    for seed in range(40):
        instance = neat(seed, tight=seed % 2)
        scene = build_scene(instance, algorithm)
        for step, frame in zip(scene.steps, scene.frames(), strict=True):
            assert step.say and step.narration.count("⟦") == step.narration.count("⟧")
            assert set(step.lines) <= set(range(len(scene.sections[step.section].code)))
            assert set(frame["edge"]) <= set(EDGE_STYLES)
            assert set(frame["vertex"]) <= set(VERTEX_STYLES)
        head, *blocks = map(json.loads, scene_json(scene).splitlines())
        assert head["steps"]["length"] == sum(x["length"] for x in blocks) == len(scene.steps)
        if algorithm in ROUTERS:
            solution = route(instance, algorithm=algorithm)
            assert len(scene.steps) == len(trace(instance, algorithm=algorithm))
            assert ("accepts" in scene.steps[-1].say) == (not check(instance, solution.flow))
            marked = tuple(e for e, style in enumerate(frame["edge"]) if style.startswith("bad"))
            assert marked == solution.overloaded


@pytest.mark.parametrize("algorithm", STORIES)
def test_a_breakpoint_on_any_line_can_fire(algorithm):
    scene = build_scene(example("fig2"), algorithm)
    lines = {(s, i) for s, section in enumerate(scene.sections) for i in range(len(section.code))}
    assert {(step.section, i) for step in scene.steps for i in step.lines} == lines


def test_the_push_at_3():
    scene = build_scene(example("fig2"))
    total, push = scene.steps[62:64]
    assert plain(total.formula) == "q = φ(T_3) = φ(3) + φ(4) + φ(5) = 6 + 3 − 3 = 6"
    assert plain(push.formula).split(",\u2003") == ["f(4, 2): 2 → 8", "φ(3): 6 → 0", "φ(2): 1 → 7"]
    assert [scene.instance.names[v] for v in scene.order[slice(*push.region)]] == ["3", "4", "5"]
    assert [scene.instance.names[v] for v in push.trail] == ["3", "4"]


def test_the_gallery_shows_what_it_promises():
    solved = {name: route(example(name)) for name in EXAMPLES}
    assert all(example(name).description for name in EXAMPLES)
    assert {name for name in EXAMPLES if not solved[name].feasible} == {"overload", "no-flow"}
    assert solved["first"].pushes == [("C", 5)]
    assert solved["cross-edge"].lowlink["E"] == ("E", "C")
    assert solved["cross-edge"].pushes == [("E", 6), ("C", 4)]
    assert solved["shared-lowlink"].pushes == [("D", 4), ("C", 2), ("B", 1)]
    assert solved["full-edge"].flow[2] == example("full-edge").supply
    assert solved["no-push"].pushes == []
    assert max(solved["two-trees"].flow) == example("two-trees").supply == 5
    assert max(route(example("two-trees"), algorithm="two-trees").flow) == 10
    assert "does exist" in build_scene(example("overload")).steps[-1].say
    last = build_scene(example("no-flow")).steps[-1]
    assert plain(last.formula) == "cut S = {C, D}:\u2003b(S) = 7 > 5 = capacity out of S"


def test_names_are_never_markup():
    name = "⟦bad|x⟧\n<b>"
    scene = build_scene(Instance.from_edges([(name, "b"), ("b", name)]))
    assert not any("bad" in roles for step in scene.steps for _, roles in spans(step.narration))
    assert "〚bad|x〛 <b>" in scene.steps[1].say


def test_right_to_left_names_are_isolated():
    scene = build_scene(Instance.from_edges(["אb", "bא"]))
    assert scene.steps[2].say.startswith("Scan (\u2068א\u2069, b)")


def test_the_lemmas_hold_on_random_instances(unsearched):
    for seed in range(100):
        instance = neat(seed)
        scene = build_scene(instance)
        assert not any(step.failed for step in scene.steps), seed
        assert "fails" not in scene.frame(-1)["verdict"]
        assert all(0 <= value <= 1 for series in scene.plot for _, value in series.points)
    assert build_scene(example("fig2")).frame(-1)["verdict"] == ["holds"] * 5


def test_lemma_4_fails_at_the_push_at_2_with_the_highest_head():
    scene = build_scene(example("lowest-head"), "highest-head")
    first = next(i for i, step in enumerate(scene.steps) if step.failed)
    assert plain(scene.steps[first].say).startswith("Push at 2")
    assert scene.frame(first - 1)["verdict"][3] == "holds"
    assert scene.frame(first)["verdict"] == ["holds", "holds", "holds", "fails", ""]
    assert "B(T_4) = −2 < −Δ = −1, so (3, 4) would carry 2" in plain(
        scene.frame(first)["evidence"][3]
    )


@pytest.mark.parametrize(
    ("lemma", "kind", "spoil"),
    [
        (1, Push, lambda push: NoPush(push.vertex, 0)),
        (2, Push, lambda push: replace(push, amount=push.amount + 1)),
        (3, Push, lambda push: replace(push, amount=16)),
        (4, TreeFlow, lambda event: replace(event, flow=-1)),
        (5, TreeFlow, lambda event: replace(event, flow=event.flow + 1)),
    ],
)
def test_each_check_can_fail(lemma, kind, spoil):
    run = trace(example("fig2"))
    events = list(run)
    step = next(i for i, event in enumerate(events) if isinstance(event, kind))
    events[step] = spoil(events[step])
    scene = scc_scene(replace(run, _events=events))
    assert scene.frame(step - 1)["verdict"][lemma - 1] != "fails"
    assert scene.frame(step)["verdict"][lemma - 1] == "fails"
    assert scene.steps[step].failed


def test_the_lowest_subtree_sum_follows_changes():
    for seed in range(30):
        rng, instance = random.Random(seed), generate(seed + 2, 1.3, seed=seed)
        tree, values = dfs(instance), list(instance.b)
        lowest = LowestSubtree(tree, values)
        for _ in range(20):
            amount = rng.randint(1, 9)
            for v, change in zip(rng.sample(tree.order, 2), (amount, -amount), strict=True):
                values[v] += change
                lowest.add(v, change)
            sums = [
                sum(values[w] for w in tree.order[pre - 1 : pre - 1 + size])
                for pre, size in zip(tree.pre, tree.size, strict=True)
            ]
            assert lowest.lowest[0] == min(sums) == sums[lowest.lowest[1]]


def test_questions_accept_the_right_answers_and_every_tie(unsearched):
    ties = 0
    for seed in range(60):
        instance = neat(seed)
        scene, run = build_scene(instance), trace(instance)
        asked = [(i, step.question) for i, step in enumerate(scene.steps) if step.question]
        assert len(asked) == 3 * (instance.n - 1)
        for i, question in asked:
            event = run[i]
            if isinstance(event, Finish):
                subtree = scene.order[slice(*question.region)]
                right = {
                    e
                    for e, (u, v) in enumerate(zip(instance.tail, instance.head, strict=True))
                    if u in subtree and v == instance.head[event.lowlink]
                }
                assert set(scene.edge_order[slice(*question.accept)]) == right
                ties += len(right) > 1
            else:
                right = event.flow if isinstance(event, TreeFlow) else max(event.q, 0)
                assert Fraction(question.number) == right
    assert ties


@pytest.mark.parametrize("shape", ["path", "ring", "random"])
def test_scenes_grow_linearly(shape, unsearched):
    small, large = (len(scene_json(build_scene(generate(n, 1, shape)))) for n in (160, 640))
    assert 3.5 < large / small < 4.5


def _luminance(colour):
    channels = [int(colour[i : i + 2], 16) / 255 for i in (1, 3, 5)]
    linear = [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels]
    return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]


@pytest.mark.parametrize("palette", PALETTES.values())
def test_text_colours_have_enough_contrast(palette):
    for text in ("ink", "muted", "supply", "demand", "lowlink", "flow", "bad"):
        for ground in ("paper", "panel", "region", "focus-fill"):
            dark, light = sorted(_luminance(palette[name]) + 0.05 for name in (text, ground))
            assert light / dark >= 4.5, (text, ground)


def test_the_max_flow_scene_ends_on_the_cut():
    network = example("max-flow")
    run = start(network, None, None, "scc-route")
    scene = max_flow_scene(run, list(run.iterations()))
    last = scene.steps[-1]
    assert plain(last.formula) == "capacity out of {s, B, C, D, A} = 9"
    assert [network.ends(e) for e in last.edges] == [("B", "t"), ("C", "t")]
    assert [plain(scene.frame(-1)["edge_label"][e]) for e in last.edges] == ["4/4", "5/5"]
    opening = next(i for i, step in enumerate(scene.steps) if step.marked)
    assert "with 2 pushes" in scene.steps[opening + 1].say


def test_the_max_flow_scene_accounts_for_distances_and_backward_arcs():
    network = example("max-flow")
    run = start(network, None, None, "scc-route")
    scene = max_flow_scene(run, list(run.iterations()))

    def why(kind, index):
        return [text for step in scene.steps for *of, text in step.why if of == [kind, index]]

    d = [scene.frame(-1)["cell"][row[1]] for row in scene.tables[1].rows]
    assert dict(zip(network.names, d, strict=True)) == dict.fromkeys("sABCD", "∞") | {"t": ""}
    assert {"d = 2", "d: 2 → 0", "d: 1 → ∞"} <= set(why("vertex", network.source))
    back = [scene.instance.ends(e) for e in range(scene.instance.m)].index(("B", "A"))
    assert why("edge", back)[0] == "u: 0 → 5"
    assert "Its import in {B, C, D, A} is 3." in why("vertex", network.vertex("A"))
    second = [step for step in scene.steps if step.marked][1]
    assert "What starts at the source is supply and what ends at the sink" in second.say


def test_the_max_flow_scene_with_an_unreachable_sink():
    run = start(Instance.from_edges([("t", "s", 3)]), "s", "t", "scc-route")
    scene = max_flow_scene(run, list(run.iterations()))
    assert plain(scene.steps[-1].formula) == "capacity out of {s} = 0"


@pytest.mark.parametrize("algorithm", ROUTERS)
def test_a_scene_is_freed_without_the_garbage_collector(algorithm):
    with uncollected():
        scene = weakref.ref(build_scene(example("first"), algorithm))
        assert scene() is None

"""The variants, their examples, and the What if switch's scenes."""

import random
from contextlib import suppress
from itertools import combinations, permutations, product

import pytest

from scc_route import check, route, trace
from scc_route.algorithms.mistakes import MISTAKES
from scc_route.algorithms.variants import Variant
from scc_route.generate import generate
from scc_route.neat import faults
from tests.instances import by_the_definitions, neat
from tests.programs import by_sets
from viz_app.analysis.choices import USUAL
from viz_app.analysis.testing.cases import numbered, pairs, search_tree, shuffled
from viz_app.scene import what_if
from viz_app.scene.catalog import build_scene
from viz_app.scene.stories.scc import scc_board


def test_every_free_choice_gives_a_valid_flow():
    for seed in range(60):
        instance = neat(seed)
        assert list(Variant().trace(instance)) == list(trace(instance))
        assert Variant(running_sums=True).flow(instance) == route(instance).flow
        assert not any(check(instance, choices.flow(instance)) for choices in USUAL)


# Programs that go by vertex number differ in their corners, so only the diagnosis compares them.
@pytest.mark.parametrize("mistake", [name for name in MISTAKES if name != "vertex-number"])
def test_a_variant_gives_the_flow_of_a_program_with_its_mistake(mistake):
    rng, telling = random.Random(0), 0
    for _ in range(120):
        b = [rng.randint(-3, 5) for _ in range(7)]
        instance = shuffled(numbered([-sum(b), *b], search_tree(8, 5, rng)), rng)
        with suppress(ValueError):  # it finds no lowlink
            if mistake == "highest-head":
                ties, theirs = "first", by_the_definitions(instance, max)[0]
            else:
                ties, theirs = "number", by_sets.route(instance.b, pairs(instance), [mistake])
            run, right = (
                Variant(mistake, ties=ties).trace(instance),
                Variant(ties=ties).trace(instance),
            )
            assert (run.flow_at(), len(run)) == (tuple(theirs), len(right))
            telling += run.flow_at() != right.flow_at()
    assert telling >= 3


def small_instances(n, m):
    """All without parallel edges, in every edge order, with imports of up to 2."""
    imports = [b for b in product(range(-2, 3), repeat=n) if not sum(b) and any(b)]
    for edges in combinations(product(range(n), repeat=2), m):
        if not faults(numbered([0] * n, edges)):
            own = [[edge for edge in edges if edge[0] == v] for v in range(n)]
            for lists, b in product(product(*map(permutations, own)), imports):
                yield numbered(b, [edge for part in lists for edge in part])


def test_no_smaller_graph_exposes_a_mistake():
    sizes = {name: (x.example.n, x.example.m) for name, x in MISTAKES.items()}
    for size in [(2, 2), (2, 3), (2, 4), (3, 3), (3, 4)]:
        larger = [name for name in MISTAKES if sizes[name] > size]
        for instance in small_instances(*size):
            assert not [name for name in larger if check(instance, Variant(name).flow(instance))]


@pytest.mark.parametrize(
    ("mistake", "broken"),
    {
        "own-phi": [4],
        "back-edges-only": [1, 4],
        "own-edges": [1, 4],
        "vertex-number": [1, 4],
        "highest-head": [4],
        "postorder": [1],
        "overwrite": [4],
        "tail-is-v": [5],
    }.items(),
)
def test_each_example_opens_where_a_lemma_breaks(mistake, broken):
    scene, step = what_if.example(mistake)
    assert "fails" not in scene.frame(step - 1)["verdict"]
    assert [i for i, x in enumerate(scene.frame(step)["verdict"], 1) if x == "fails"] == broken
    assert "rejects" in scene.steps[-1].say
    assert any("⟦bad|" in line for section in scene.sections for line in section.code)
    assert "accepts" in build_scene(scene.instance).steps[-1].say


@pytest.mark.parametrize("mistake", MISTAKES)
def test_a_lemma_fails_whenever_the_flow_is_not_valid(mistake):
    for seed in range(12):
        scene = scc_board(Variant(mistake).trace(generate(7, 2, seed=seed))).scene
        frame = scene.frame(-1)
        assert "accepts" in scene.steps[-1].say or "fails" in frame["verdict"]
        if mistake != "tail-is-v":  # whose mistake is a wrong number
            assert not any("is shown as" in words for words in frame["evidence"])


def test_a_saved_file_of_a_large_graph_keeps_one_mistake_and_every_example():
    scenes, settings = what_if.in_a_file(build_scene(generate(205, 2, seed=0)), "scc-route")
    assert [choice[:2] for choice in settings["choices"]] == [
        ("", False),
        ("highest-head", False),
        *((name, True) for name in MISTAKES),
    ]
    assert [scene.instance.n > 4 for scene in scenes] == [True] * 2 + [False] * 8

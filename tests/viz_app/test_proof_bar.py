"""The bar of Lemmas 3 and 4 says what is true of the run, at every step and for every edge."""

import random
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, pairwise

import orjson
import pytest

from scc_route import InputError, Instance
from scc_route.events import Push, Surplus
from scc_route.generate import generate
from viz_app.analysis.testing.cases import numbered, search_tree
from viz_app.document.examples import example
from viz_app.exports.jobs import Job, export
from viz_app.exports.picture.shapes import Text
from viz_app.exports.picture.stage import Stage
from viz_app.exports.picture.typeset import measure
from viz_app.scene.catalog import build_scene, trace_of
from viz_app.scene.proof import for_player, proof_scene
from viz_app.scene.proof.replay import COMING, Replay
from viz_app.scene.proof.steps import proof_steps
from viz_app.scene.proof.words import WORDS
from viz_app.scene.stories.scc import scc_board
from viz_app.scene.text import plain

LUCKY = replace(example("lowest-head"), b=(0, -1, 1, 0))
"""The highest head has a demand."""


def sample(seed):
    """Deep trees with much supply high up, so that pushes do pass through subtrees."""
    rng = random.Random(seed)
    n, unit = rng.randint(2, 14), rng.choice([1, 1, Fraction(1, 3), Fraction(1, 10), 10**20])
    b = [rng.randint(-4, 6) * unit for _ in range(n - 1)]
    edges = search_tree(n, rng.randint(0, n), rng) if seed % 3 else ring(n, rng)
    return numbered([-sum(b), *b] if any(b) else [-1, 1, *b[1:]], edges)


def ring(n, rng):
    chords = [(rng.randrange(n), rng.randrange(n)) for _ in range(rng.randint(0, 4))]
    return [*((v, (v + 1) % n) for v in range(n)), *chords]


def edges_of(scene):
    return sorted({e for v in scene.order[1:] for e in (scene.up[v], scene.proof.lowlink[v])})


def replays(algorithm, seeds):
    for instance in [LUCKY, *map(sample, seeds)]:
        run = trace_of(instance, algorithm)
        scene = scc_board(run).scene
        for e in edges_of(scene):
            yield run, Replay(scene, e)


def by_the_paper(run, v):
    """A, a, B_v, and Φ after v's turn and after each push that lowers B(T_v)."""
    tree, instance = run.tree, run.instance
    A = [
        z
        for z in tree.order[1:]
        if tree.below(v, z) and tree.below(instance.tail[tree.lowlink[z]], v)
    ]
    phi, later, found = list(instance.b), False, []
    for before, event in pairwise(run):
        if isinstance(event, Push):
            phi[event.vertex], phi[instance.head[event.edge]] = event.phi, event.phi_head
        Phi = sum(max(phi[w], 0) for w in tree.order[tree.pre[A[0]] - 1 :])
        if isinstance(before, Surplus) and before.vertex == v:
            later, B = True, sum(phi[w] for w in tree.order if tree.below(w, v))
            found.append(Phi)
        elif later and isinstance(event, Push) and tree.below(instance.tail[event.edge], v):
            found.append(Phi)
    return A, B, found


@pytest.mark.parametrize("algorithm", ["scc-route", "highest-head"])
def test_the_numbers_are_the_papers(algorithm):
    for run, replay in replays(algorithm, range(80)):
        assert replay.kept + replay.passed[-1] == run.flow_at()[replay.e]
        if replay.lemma == 4:
            A, B, Phi = by_the_paper(run, replay.v)
            shown = [m.supply for m in replay.moments if m.kind.endswith(("push", "supply"))]
            assert (list(replay.A)[::-1], replay.a, -replay.kept) == (A, A[0], B)
            assert shown == (Phi if len(A) > 1 else [])


def test_the_bar_never_grows_and_never_overflows():
    kinds = Counter()
    for _, replay in replays("scc-route", range(200)):
        moments = [moment for moment in replay.moments if moment.stage >= COMING]
        totals = [sum(replay.parts(moment)) for moment in moments]
        assert totals == sorted(totals, reverse=True)
        assert totals[0] <= replay.delta
        for moment in moments:
            kinds[replay.lemma, moment.kind] += 1
            if moment.kind == "push":
                assert moment.before - moment.supply == replay.data.pushed[moment.z]
                assert moment.supply >= replay.kept
            if moment.kind == "fed from the left":
                assert replay.passed == [0]
    assert min(kinds[3, "meanwhile"], kinds[4, "meanwhile"], kinds[4, "fed from the left"]) > 5
    assert not [kind for _, kind in kinds if kind.startswith(("short", "lucky", "overflow"))]


def test_each_step_is_drawn_within_its_room_and_all_words_are_used():
    unused = {(lemma, kind) for lemma, (kinds, _) in WORDS.items() for kind in kinds}
    for algorithm in ("scc-route", "highest-head"):
        for _, replay in replays(algorithm, range(45)):
            for moment, step in zip(replay.moments, proof_steps(replay), strict=True):
                unused.discard((replay.lemma, moment.kind))
                bar, amounts = step.proof_bar, replay.parts(moment)[replay.lemma == 3 :]
                assert [part.width > 0 for part in bar.parts[:-1]] == [x > 0 for x in amounts]
                assert sum(part.width for part in bar.parts) <= bar.end <= 10_000
                assert (bar.end > bar.bound) == (sum(amounts) > replay.delta)
                spots = [spot.vertex for spot in step.close_up.spots]
                assert len(set(spots)) == len(spots) <= 6
                assert {x for link in step.close_up.links for x in link[:2]} <= set(spots)
    assert not unused


def values(step):
    return [plain(part.value) for part in step.proof_bar.parts]


def test_the_example_keeps_4_then_passes_2_and_1():
    scene = build_scene(example("lemma4"))
    assert scene.instance.ends(scene.proof.offered[4]) == ("z", "v")
    steps = proof_scene(scene, "v").steps
    assert [values(step) for step in steps[4:]] == [
        ["−B_v = 4", "0", "Φ + B_v = 3", "0"],
        ["−B_v = 4", "2", "Φ + B_v = 1", "0"],
        ["−B_v = 4", "3", "Φ + B_v = 0", "0"],
        ["−B_v = 4", "3", "0", "0"],
    ]
    assert plain(steps[2].formula) == "A = {a, z, v}"
    assert [amount for _, amount in steps[-1].proof_bar.pushes] == ["2", "1"]


def test_the_highest_head_overflows_the_offered_edge():
    scene = build_scene(example("lowest-head"), "highest-head")
    *_, last = proof_steps(Replay(scene, scene.proof.offered[4]))
    assert plain(last.formula) == "f(3, 4) = 0 + 2 = 2 > Δ = 1"
    assert (last.proof_bar.bound, last.proof_bar.end) == (5000, 10_000)


def test_the_offered_edge_shows_the_hard_case_if_any_does():
    for seed in range(60):
        scene = scc_board(trace_of(sample(seed), "scc-route")).scene
        tree = {e: Replay(scene, e) for e in scene.up if e >= 0}
        hard = [e for e, replay in tree.items() if replay.kept and replay.passed[-1]]
        assert scene.proof.offered[4] in (hard or tree)


def test_the_scene_stays_linear_where_all_the_steps_are_quadratic():
    def size(n):
        imports = {0: 1 - n, **dict.fromkeys(range(1, n), 1)}
        scene = scc_board(trace_of(Instance.from_edges(cycle(n), imports), "scc-route")).scene
        assert len(Replay(scene, n - 2).passed) == n - 1
        return len(orjson.dumps(for_player(scene.proof)))

    def cycle(n):
        return [(v, (v + 1) % n) for v in range(n)]

    assert size(800) < 2.1 * size(400)


def extent(text):
    (x, y), width = text.at, measure(text.runs) * text.size
    left = x - text.centred * width / 2
    return left, y - 0.7 * text.size, left + width, y + 0.2 * text.size


@pytest.mark.parametrize("algorithm", ["scc-route", "highest-head"])
@pytest.mark.parametrize(
    ("n", "prefix", "unit"),
    [(12, "", 1), (1000, "", 1), (40, "Warehouse North-West ", Fraction(1234567, 7))],
)
def test_no_text_covers_another_or_leaves_the_picture(n, prefix, unit, algorithm):
    graph = generate(n, seed=5)
    graph = replace(
        graph, names=tuple(prefix + x for x in graph.names), b=tuple(unit * b for b in graph.b)
    )
    scene = scc_board(trace_of(graph, algorithm)).scene
    for e in (scene.proof.offered[4], *scene.up[1 :: n // 6]):
        proof = proof_scene(scene, graph.names[graph.head[e]])
        stage = Stage(proof)
        left, top, right, bottom = stage.box()
        for step in proof.steps[:14]:
            texts = [x for x in stage.shapes(proof.first, step) if isinstance(x, Text)]
            for a, b in combinations(texts, 2):
                p, q = extent(a), extent(b)
                assert any(p[i + 2] <= q[i] or q[i + 2] <= p[i] for i in (0, 1)), (a, b)
            for x0, y0, x1, y1 in map(extent, texts):
                assert left <= x0 and x1 <= right and top <= y0 and y1 <= bottom


def test_slides():
    scene = proof_scene(build_scene(generate(60, seed=3)), "7")
    assert export(Job(scene, "pdf", "key steps")).data.count(b"/Type/Page/") == len(scene.steps)


@pytest.mark.parametrize(
    ("change", "algorithm", "vertex", "complaint"),
    [
        ({}, "scc-route", "r", "into the root, 'r'. Try 'v'"),
        ({}, "scc-route", "nobody", "nobody"),
        ({}, "wheels", "v", "another algorithm"),
        ({"b": (0,) * 6}, "scc-route", "v", "no supply"),
    ],
)
def test_refusals(change, algorithm, vertex, complaint):
    with pytest.raises(InputError, match=complaint):
        proof_scene(build_scene(replace(example("lemma4"), **change), algorithm), vertex)

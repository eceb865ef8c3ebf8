"""One flow on one graph: reading it, its first wrong step, and our run beside it."""

import random
from contextlib import suppress
from fractions import Fraction

import pytest

from scc_route import InputError, route, trace
from scc_route.algorithms.mistakes import MISTAKES
from scc_route.events import Discover, Finish, NoPush, Push, TreeFlow
from tests.instances import neat
from tests.programs import by_sets
from viz_app.analysis import protocol
from viz_app.analysis.choices import Choices
from viz_app.analysis.protocol import Answer, Claims, answer_text, read_answer
from viz_app.analysis.review import review_flow
from viz_app.analysis.testing.cases import numbered, pairs, search_tree, shuffled
from viz_app.document.examples import example
from viz_app.scene.stories.scc.beside import beside_scene
from viz_app.scene.text import plain
from viz_app.scene.wire import scene_json

FIG2 = example("fig2")
TRIANGLE = numbered([0, 1, -1], [(0, 1), (1, 2), (2, 0)])


def answer_of(instance, words, talks=False):
    lines = []
    flow = by_sets.route(instance.b, pairs(instance), words.split(), lambda *x: lines.append(x))
    text = [" ".join(map(str, line)) for line in lines * talks]
    return read_answer("\n".join([*text, *map(str, flow)]), instance)


def event_at(instance, review):
    return review.explanation.run(instance)[review.explanation.step]


@pytest.mark.parametrize(
    "text",
    ["0\n1\n0", "0 1 0", "0.0\r\n1.0\r\n0e0\r\n", "[0, 1, 0]", "1,2,1", "1 2 1", "0 1 0\n1 2 1"],
)
def test_ways_to_give_a_flow(text):
    assert read_answer(text, TRIANGLE).flow == (0, 1, 0)


def test_numbers_that_could_be_a_row_or_the_flows():
    assert "give each a line" in read_answer("1 2 1", TRIANGLE).notes[-1]
    for text in ("1 2 1", "1, 2, 1"):
        assert read_answer(text, TRIANGLE, listing=True).flow == (1, 2, 1)
    assert read_answer("1/3\n0.1\n-2", TRIANGLE).flow == (Fraction(1, 3), Fraction(1, 10), -2)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("0\n1", "f: Expected 3 numbers, one an edge, but found 2."),
        ("pre 0 1\n0\nq = 1\n1\n0", "f: Expected 3 numbers, one an edge, but line 3 is 'q = 1'."),
        ("0\nnan\n0", "line 2 is 'nan'"),
        ("0,2,1", "no edge from '0' to '2'"),
    ],
)
def test_an_unreadable_flow_is_refused_with_its_place(text, message):
    with pytest.raises(InputError, match=message):
        read_answer(text, TRIANGLE, "f")


def test_the_optional_lines_are_read_and_senseless_ones_noted():
    text = "pre 0 0\npre 1 1\npre 2 2\nlowlink 0 -1\nlowlink 1 2\nlowlink 2 9\npush 2 1\n0 1 0"
    answer = read_answer(text, TRIANGLE)
    assert answer.claims == Claims({0: 1, 1: 2, 2: 3}, {0: -1, 1: 2}, {2: 1})
    assert "'lowlink 2 9'" in answer.notes[1] and "start at 0" in answer.notes[2]


def test_a_saved_failure_keeps_the_tests_findings_only_for_that_flow():
    tested = protocol.Tested(Choices(2, (2, 0, 1), "last"), ["own-phi"])
    answer = Answer((1, 2, 1), Claims({0: 1}, {1: 2}, {1: 1}))
    text = answer_text(TRIANGLE, answer, tested)
    assert read_answer(text, TRIANGLE)._replace(notes=()) == answer._replace(tested=tested)
    for old, new in (("\n2\n", "\n3\n"), ("[2, 0, 1]", "[7]"), ('"last"', "[]"), ("]]", "")):
        assert read_answer(text.replace(old, new), TRIANGLE).tested is None
    cleared = Answer((1, 2, 1), tested=protocol.Tested(Choices(), []))
    assert review_flow(TRIANGLE, cleared).explanation.mistakes == []


@pytest.mark.parametrize(
    ("mistake", "kind", "difference"),
    [
        ("own-phi", Push, "The push at vertex 4: yours 5, ours 2."),
        ("overwrite", Push, "The final flow on the lowlink (4, 2): yours 6, ours 8."),
        ("tail-is-v", TreeFlow, "The flow on the tree edge (2, 6): yours 2, ours 7."),
    ],
)
def test_the_flow_alone_names_the_mistake_on_fig_2(mistake, kind, difference):
    review = review_flow(FIG2, answer_of(FIG2, mistake))
    assert review.explanation.mistakes == [mistake]
    assert review.explanation.departure.sentence == difference
    assert isinstance(event_at(FIG2, review), kind)


def test_a_valid_flow_gets_only_what_was_verified():
    def said(flow):
        review = review_flow(FIG2, Answer(tuple(flow)))
        assert not review.violations
        return " ".join(review.findings), review.explanation

    words, _ = said(answer_of(FIG2, "own-phi").flow)
    assert "We found no root or edge order" in words and "(own-phi)" in words
    circulating = [
        f + (FIG2.ends(e) in {("8", "10"), ("10", "8")}) for e, f in enumerate(route(FIG2).flow)
    ]
    words, explanation = said(circulating)
    assert "We found no root" in words and "None of the classic" in words
    assert said(route(FIG2).flow) == ("", type(explanation)())


def test_a_valid_flow_from_another_root_or_order_is_traced_to_it():
    square = numbered([0, 1, 0, -1], [(0, 3), (1, 0), (1, 2), (2, 3), (3, 1), (2, 0)])
    others = {
        choices.flow(square) for choices in (Choices(2), Choices(1), Choices(3, "in reverse"))
    }
    for flow in others - {route(square).flow}:
        review = review_flow(square, Answer(flow))
        assert review.findings[0].startswith("SCC-route gives this very flow with ")
        if not review.explanation.mistakes:
            assert review.explanation.choices.flow(square) == flow and not review.explanation.step
    assert len(others - {route(square).flow}) >= 1


@pytest.mark.parametrize(("flow", "vertex"), [(0, 3), (1, 3), (2, 2), (5, 1), (7, 3), (4, 2)])
def test_which_push_on_a_shared_lowlink_is_blamed(flow, vertex):
    cycle = numbered([-9, 4, 3, 2], [(0, 1), (1, 2), (2, 3), (3, 0)])
    review = review_flow(cycle, Answer((0, 4, 7, flow)))
    assert event_at(cycle, review).vertex == vertex


def instances(count):
    rng = random.Random(0)
    for _ in range(count):
        b = [rng.randint(-4, 6) for _ in range(7)]
        edges = dict.fromkeys(search_tree(8, 4, rng))
        yield shuffled(numbered([-sum(b), *b], edges), rng)


@pytest.mark.parametrize("habits", ["last-root", "backwards richest-root", "sorted"])
def test_a_right_program_has_no_wrong_step_whatever_its_choices(habits):
    for instance in instances(15):
        review = review_flow(instance, answer_of(instance, habits, talks=True))
        assert not review.explanation.departure and not review.explanation.mistakes


@pytest.mark.parametrize("bug", [*MISTAKES, "first-way-out", "imports-only", "above-one"])
def test_the_lines_give_the_exact_step(bug):
    wrong = 0
    for instance in instances(40):
        with suppress(ValueError):  # it finds no lowlink
            answer, run = answer_of(instance, bug, talks=True), trace(instance)
            head, claims = instance.head, answer.claims
            steps = [
                i
                for i, x in enumerate(run)
                if isinstance(x, Finish) and x.vertex in claims.lowlink
                if head[claims.lowlink[x.vertex]] != head[x.lowlink]
            ] + [
                i
                for i, x in enumerate(run)
                if isinstance(x, Push | NoPush) and claims.push
                if claims.push.get(x.vertex, 0) != getattr(x, "amount", 0)
            ]
            if steps:
                explanation = review_flow(instance, answer).explanation
                assert (explanation.step, explanation.basis) == (steps[0], "lines")
                wrong += 1
    assert (wrong == 0) == (bug in ("overwrite", "tail-is-v"))  # which no line shows


def test_a_mistake_that_the_lines_contradict_is_not_named():
    assert review_flow(TRIANGLE, Answer((1, 2, 1))).explanation.mistakes == ["own-phi"]
    assert not review_flow(TRIANGLE, Answer((1, 2, 1), Claims(push={2: 1}))).explanation.mistakes


def test_a_preorder_that_no_search_gives_is_the_first_wrong_step():
    review = review_flow(TRIANGLE, Answer((0, 1, 0), Claims({0: 1, 1: 3, 2: 2})))
    assert review.explanation.departure.sentence == "pre(1): yours 3, ours 2."
    assert event_at(TRIANGLE, review) == Discover(1, 2, 0)


def test_flow_on_an_unused_edge_points_to_a_lowlink_in_phase_1():
    instance = numbered([-1, 0, 1], [(0, 1), (1, 2), (2, 1), (2, 0)])
    review = review_flow(instance, Answer((0, 0, 3, 0)))
    assert event_at(instance, review) == Finish(2, 3)
    assert (
        review.explanation.departure.sentence == "lowlink(2): yours apparently (2, 1), ours (2, 0)."
    )


def test_the_scene_has_yours_beside_ours_at_that_step_alone():
    answer = answer_of(FIG2, "own-phi", talks=True)
    review = review_flow(FIG2, answer)
    scene, step = beside_scene(FIG2, answer, review), review.explanation.step
    assert plain(scene.steps[step].formula) == "The push at vertex 4: yours 5, ours 2"
    assert [i for i, x in enumerate(scene.steps) if x.failed] == [step]
    labels = [plain(frame["edge_label"][5]) for frame in scene.frames()]
    assert labels[step - 1 : step + 2] == ["", "yours 5, ours 2", "2"]
    values, edges = scene.tables
    cells = scene.frame(step)["cell"]
    assert [plain(cells[i]) for i in values.rows[3]] == [
        "4",
        "#4",
        "#4",
        *["(4, 2)"] * 2,
        "2",
        "✗ 5",
    ]
    assert [plain(cells[i]) for i in edges.rows[5]] == ["(4, 2)", "back", "2", "8", "✗ 11"]


def test_any_flow_with_any_lines_gets_a_step_and_a_scene(unsearched):
    for seed in range(24):
        rng, instance = random.Random(seed), neat(seed, tight=seed % 4 == 0)
        flow, vertices = list(route(instance).flow), range(instance.n)
        if not flow:
            continue
        flow[rng.randrange(instance.m)] += rng.choice([-1, 1, Fraction(1, 7)])
        claims = Claims(
            {v: rng.randint(-1, 9) for v in vertices if rng.random() < 0.03},
            {v: rng.randint(-1, instance.m - 1) for v in vertices if rng.random() < 0.2},
            rng.choice([None, None, {rng.choice(vertices): 2}]),
        )
        answer = Answer(tuple(flow), claims)
        review = review_flow(instance, answer)
        assert review.explanation.departure or not review.violations
        if review.explanation.departure:
            scene = beside_scene(instance, answer, review)
            assert "This is the first" in scene.steps[review.explanation.step].say
            assert b"yours" in scene_json(scene)

"""The first wrong step is true: the flow is read as it was meant, and met with the nearest run."""

import random
from dataclasses import replace

import networkx as nx
import pytest

from scc_route import InputError, Instance, check, max_flow, route
from scc_route.formats import read_flow
from tests.programs import by_sets
from tests.slips import KINDS, blames_the_slip, graph, trial
from viz_app.analysis.nearest import nearest
from viz_app.analysis.protocol import Answer, Claims, read_answer
from viz_app.analysis.review import review_flow
from viz_app.analysis.testing.cases import numbered, pairs
from viz_app.document.examples import example

FIG2, NETWORK = example("fig2"), example("max-flow")
RING = numbered([3, 0, -3, 0, 0, 0], [(v, (v + 1) % 6) for v in range(6)])
TRIANGLE = [(0, 1), (1, 2), (2, 0)]


@pytest.mark.parametrize("amount", [3, 2, 0, 7])
def test_rows_stay_rows_whatever_the_verdict(amount):
    assert read_answer(f"0 1 3\n1 2 {amount}", RING).flow == (3, amount, 0, 0, 0, 0)
    assert read_answer(f"0 1 {amount + 1}", numbered([3, -3, 0], TRIANGLE)).flow[0] == amount + 1


@pytest.mark.parametrize("amount", [1, 2])
def test_a_list_stays_a_list_whatever_the_verdict(amount):
    assert read_answer(f"3 3 0\n0 0 {amount - 1}", RING).flow == (3, 3, 0, 0, 0, amount - 1)
    assert read_answer(f"0 1 {amount}", numbered([-1, 1, 0], TRIANGLE)).flow == (0, 1, amount)


def test_a_row_that_names_no_edge_is_refused_and_not_made_a_list():
    with pytest.raises(InputError, match=r"Line 2: .* It has one the other way"):
        read_answer("0 1 3\n2 1 3", RING)


@pytest.mark.parametrize("first", [0, 1])
@pytest.mark.parametrize("words", [["push"], ["lowlink"], ["push", "lowlink"], ["pre", "push"]])
def test_lines_may_count_from_0_or_use_the_names(words, first):
    lines = []
    flow = by_sets.route(FIG2.b, pairs(FIG2), say=lambda *line: lines.append(line))
    said = [f"{word} {v + first} {x}" for word, v, x in lines if word in words]
    answer = read_answer("\n".join([*said, *map(str, flow)]), FIG2)
    assert not review_flow(FIG2, answer).explanation.departure
    assert any("so 0 is '1'" in note for note in answer.notes) == (first == 0)
    if "push" in words:
        slip = [line.replace(f"push {3 + first} 2", f"push {3 + first} 5") for line in said]
        review = review_flow(FIG2, read_answer("\n".join([*slip, *map(str, flow)]), FIG2))
        assert review.explanation.departure.sentence == "The push at vertex 4: yours 5, ours 2."


def test_rows_may_count_from_0_too():
    flow = route(FIG2).flow
    rows = "\n".join(f"{u} {v} {f}" for (u, v), f in zip(pairs(FIG2), flow, strict=True) if f)
    answer = read_answer(rows, FIG2)
    assert answer.flow == flow and "so 0 is '1'" in answer.notes[1]


def reviewed(found):
    return review_flow(found.instance, read_answer(found.text, found.instance))


@pytest.mark.parametrize(
    ("n", "order"), [(7, "input"), (9, "reverse"), (12, "head"), (40, "input")]
)
def test_one_wrong_value_is_blamed_from_any_root(n, order):
    for seed in range(8):
        found = trial(seed, n, "value", order)
        assert blames_the_slip(found, reviewed(found)), seed


@pytest.mark.parametrize("kind", KINDS)
def test_with_the_lines_a_slip_is_blamed_in_any_edge_order(kind):
    for seed in range(6):
        found = trial(seed, 12, kind, "random", lines=("pre", "lowlink", "push"))
        assert blames_the_slip(found, reviewed(found)), seed


@pytest.mark.parametrize("kind", ["push", "tree"])
def test_a_slip_that_is_carried_on_is_blamed_where_it_began(kind):
    for seed in range(5):
        found = trial(seed, 9, kind, lines=("push",))
        assert blames_the_slip(found, reviewed(found)), seed


def test_the_root_is_found_among_hundreds():
    found = trial(1, 300, "value", "head")
    assert blames_the_slip(found, reviewed(found))


def test_the_run_is_named():
    found = trial(0, 40, "value")
    review = reviewed(found)
    root = review.explanation.run(found.instance).instance.root
    assert root and f"of the run with root {root}." in review.sentences(found.instance)[-1]


def test_a_classic_mistake_is_named_from_another_root():
    shown = 0
    for seed in range(16):
        instance = graph(8, random.Random(seed))
        flow = tuple(by_sets.route(instance.b, pairs(instance), ["last-root", "tail-is-v"]))
        if len(nearest(instance, flow, Claims())[0].wrong) > 1:  # one edge could be any slip
            shown += 1
            assert "tail-is-v" in review_flow(instance, Answer(flow)).explanation.mistakes
    assert shown > 3


def test_a_flow_far_from_every_run_gets_a_warning():
    review = review_flow(FIG2, Answer(tuple(range(FIG2.m))))
    assert "Nor is it close to a run" in review.findings[-1]


def test_a_maximum_flow_is_told_why_it_is_not_valid():
    def said(instance, flow):
        review = review_flow(instance, Answer(tuple(flow)))
        assert review.violations and not review.explanation.departure
        return review.findings[0]

    best = max_flow(NETWORK).flow
    assert said(NETWORK, best).startswith("The source s and the sink t were ignored")
    assert said(NETWORK, best).endswith("with the value 9, and is a maximum flow.")
    assert said(NETWORK, [1, 0, 1, 0, 0, 0, 1, 0]).endswith("value 1, but is not a maximum flow.")
    assert "not valid either. Vertex B is 1 short" in said(NETWORK, [1, 0, 1, 0, 0, 0, 2, 0])
    unnamed = replace(NETWORK, source=None, sink=None)
    assert "As a flow from s to t it is valid" in said(unnamed, best)


def test_a_missing_capacity_is_named_as_the_cause():
    G = nx.DiGraph([("a", "b"), ("b", "a")])
    nx.set_node_attributes(G, {"a": -1, "b": 1}, "demand")
    G.edges["b", "a"].update(capacity=5, weight=-1)
    theirs = nx.min_cost_flow(G)
    assert "none of its own, so that is Δ" in check(G, theirs)[0].message
    instance = Instance.from_edges([("a", "b"), ("b", "a", 5)], {"a": 1, "b": -1})
    cause = review_flow(instance, read_answer(str(theirs), instance)).findings[0]
    assert "no capacity for edge (a, b)" in cause and cause.endswith("then the flow is valid.")


def test_imports_of_the_other_sign_are_named_as_the_cause():
    (cause,) = review_flow(RING, Answer((0, 0, 3, 3, 3, 3))).findings
    assert "if each import had the other sign" in cause


LETTERS = Instance.from_edges([("A", "B"), ("B", "C"), ("C", "A"), ("A", "B")])


@pytest.mark.parametrize(
    "text",
    [
        "f(A,B) = 4\nf(B,C) = 1",
        "(A, B): 4\n(B, C): 1",
        "My flow\n- f(A, B) ← 4,\n- f((B, C)) := 1.  # the push",
        "f(A,B)=4, f(B,C)=1; f(C,A)=0",
        "f[A][B] = 4\nf['B', 'C'] = 1",
        "('A', 'B') 4\n('B', 'C') 1",
        "flow(A→B) = 4/8\nflow(B -> C) = 1/5",
        "(A, B, 4), (B, C, 1)",
        "f（A; B） = 4\nF(b,\xa0c) = 1",
        "A,B: 4\nB C: 1",
        "f(A, B)#2 = 0\nf(A, B) = 4\nf(B, C) = 1,0",
        "(5, {'A': {'B': 4}, 'B': {'C': 1}})",
        "defaultdict(<class 'int'>, {('A', 'B'): 4, ('B', 'C'): 1})",
    ],
)
def test_a_flow_as_one_writes_it(text):
    assert read_flow(text, LETTERS)[0] == read_answer(text, LETTERS).flow == (4, 1, 0, 0)


def test_names_with_commas_and_brackets():
    grid = Instance.from_edges([((0, 0), (0, 1)), ("Bonn, Rhein", "Gate 2 (north)")])
    assert read_flow("f((0, 0), (0, 1)) = 4\nf(Bonn, Rhein, Gate 2 (north)) = 1", grid)[0] == (4, 1)
    assert read_flow("(0, 0) -> (0, 1) 4".replace("(", '"(').replace(")", ')"'), grid)[0] == (4, 0)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("f(A,B) = 4\nf(B,X) = 1", "Line 2: .*No vertex is named 'X'"),
        ("f(B,A) = 4", "Line 1: .*It has one the other way"),
        ("f(A,B) = 4\nf(B,C) = ?", r"Line 2: Expected an edge and its flow, like 'f\(a, b\) = 5'"),
        ("f(A,B) = ?\nf(B,C) = 1", "Line 1: Expected an edge and its flow"),
        ("A-B = 4\nf(B,C) = 1", "Line 1: Expected an edge and its flow"),
        ("f(A,B)#3 = 4", "only 2 edges from 'A' to 'B'"),
        ("f(A,B) = 4\nf(A,B)#1 = 4", "Line 2: Edge #1 .* has its flow already"),
    ],
)
def test_a_slip_of_the_pen_is_refused_with_its_line(text, message):
    with pytest.raises(InputError, match=message):
        read_answer(text, LETTERS)


def test_set_lines_are_no_part_of_the_flow():
    answer = read_answer("set f 0 3 route.c:12\n3 3 0 0 0 0\nset sub 1 -3", RING)
    assert answer.flow == (3, 3, 0, 0, 0, 0) and not answer.senseless

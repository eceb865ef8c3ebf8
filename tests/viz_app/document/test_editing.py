"""Edits in the player, and the comparison of the runs before and after one."""

import random
from dataclasses import replace
from fractions import Fraction
from functools import reduce
from math import inf

import pytest

from scc_route import InputError, Instance, route
from scc_route.generate import generate
from scc_route.instance import Edge
from scc_route.neat import faults
from scc_route.routers import ROUTERS
from tests.tabs import Browser
from viz_app.document.differences import Run, counterparts, differences, outcome
from viz_app.document.document import Document
from viz_app.document.editing import edit
from viz_app.document.examples import example
from viz_app.document.picture import fault_scene
from viz_app.scene.catalog import build_scene
from viz_app.scene.text import plain

FIG2 = example("fig2")


def set_import(v, text):
    return {"op": "set", "id": f"v{v}", "field": "import", "text": text}


def at(v):
    return {"op": "balanceAt", "at": f"v{v}"}


def edited(instance, *messages):
    return reduce(edit, messages, Document.of(instance))


def run(instance, *messages, router="scc-route"):
    document = edited(instance, *messages)
    return Run(document, build_scene(document.instance, router))


@pytest.fixture(scope="module")
def fig2():
    return run(FIG2)


@pytest.mark.parametrize(
    ("messages", "changes", "place"),
    [
        ([set_import(3, "7")], {3: 7, 5: -8}, "6: −6 → −8"),
        ([set_import(3, "1")], {3: 1, 5: -2}, "6: −6 → −2"),
        ([set_import(5, "−6.5")], {5: Fraction(-13, 2), 3: Fraction(11, 2)}, "4: 5 → 5.5"),
        ([set_import(3, ""), at(1), at(0)], {3: 0, 0: 5}, "1: 0 → 5"),
    ],
)
def test_a_changed_import_is_balanced_where_it_says(messages, changes, place):
    new = edited(FIG2, *messages)
    assert {v: b for v, b in enumerate(new.instance.b) if b != FIG2.b[v]} == changes
    assert new.change.places[0].caption == place
    assert {v for v, _ in new.change.places} == set(range(10)) - {int(messages[0]["id"][1:])}


@pytest.mark.parametrize(
    ("instance", "messages", "words"),
    [
        (FIG2, [set_import(3, "lots")], "The import of vertex '4' is 'lots'"),
        (FIG2, [set_import(3, "7"), at(3)], "another vertex"),
        (FIG2, [at(3)], "balanced nothing"),
        (Instance.from_edges(["aa"]), [set_import(0, "1")], "another vertex"),
        (FIG2, [{"op": "shift", "id": "e0", "by": -1}], "already comes first"),
        (FIG2, [{"op": "deleteEdge", "id": "e17"}], "no longer"),
    ],
)
def test_refusals(instance, messages, words):
    with pytest.raises(InputError, match=words):
        edited(instance, *messages)


def test_edits_keep_labels_and_bounds():
    base = replace(Instance.from_edges(["ab"]), labels={"a": "Depot"})
    old = base.with_edges([Edge(0, 1, inf), Edge(0, 1, 5, 2), Edge(1, 0)])
    new = edited(old, {"op": "shift", "id": "e1", "by": -1})
    assert new.instance.edges() == [Edge(0, 1, 5, 2), Edge(0, 1, inf), Edge(1, 0)]
    new = edit(new, {"op": "reverse", "id": "e1"})
    assert new.instance.edges()[0] == Edge(1, 0, 5, 2)
    assert new.change.report == "Reversed one of the 2 edges (Depot, b)."
    new = edit(new, {"op": "set", "id": "e0", "field": "capacity", "text": ""})
    assert not new.instance.unbounded
    assert new.change.report == "Capacity of (Depot, b): inf → Δ."


def test_a_push_that_is_gone_lines_up_with_no_push(fig2):
    new = run(FIG2, set_import(6, "-1"), at(5))
    step = counterparts(fig2, new)[55]
    assert plain(fig2.scene.steps[55].say).startswith("Push at 7")
    assert plain(new.scene.steps[step].say).startswith("No push at 7")
    assert counterparts(new, fig2)[step] == 55
    found = differences(fig2, new)
    (link,) = (d for d in found if (d.kind, d.subject, d.column) == ("edge", 8, "f"))
    assert link.was == [(step, "3")]
    assert "(7, 3) 3 → 0" in outcome(new.scene, [link])


def test_the_twin_of_a_deleted_edge_is_not_taken_for_it():
    twins = Instance.from_edges(["ab", "ab", "ba"], {"a": 4, "b": -4})
    new = run(twins, {"op": "deleteEdge", "id": "e0"})
    assert "(a, b) 0 → 4" in outcome(new.scene, differences(run(twins), new))


@pytest.mark.parametrize("router", ROUTERS)
def test_each_step_of_a_run_lines_up_with_itself(router, unsearched):
    same = run(generate(20, seed=23), router=router)
    assert counterparts(same, same) == list(range(len(same.scene.steps)))


@pytest.mark.parametrize("seed", range(8))
def test_a_broken_graphs_close_up_holds_each_vertex_once(seed, unsearched):
    rng, n = random.Random(seed), 15 + 12 * seed
    pairs = [(rng.randrange(n), rng.randrange(n)) for _ in range(rng.randrange(n, 3 * n))]
    instance = Instance.from_edges((str(u), str(v)) for u, v in [*pairs, (0, n), (n + 1, 0)])
    scene = fault_scene(instance)
    spots, folds, links, *_ = scene.steps[0].close_up
    inside = {spot.vertex: [spot.vertex] for spot in spots}
    inside |= {~i: scene.members[slice(*fold.members[0])] for i, fold in enumerate(folds)}
    key = {v: key for key, vertices in inside.items() for v in vertices}
    assert sorted(v for vertices in inside.values() for v in vertices) == list(range(instance.n))
    assert len(inside) <= 9
    assert {(link.tail, link.head) for link in links} == {
        (key[u], key[v]) for u, v in zip(instance.tail, instance.head, strict=True)
    } - {(k, k) for k in inside}


def test_a_run_does_not_differ_from_itself(fig2):
    assert counterparts(fig2, fig2) == list(range(len(fig2.scene.steps)))
    assert differences(fig2, fig2) == []


@pytest.mark.parametrize("router", ROUTERS)
def test_random_edits_keep_the_phase_and_mark_exactly_the_flows_that_differ(router, unsearched):
    rng, compared = random.Random(router), 0
    for seed in range(4):
        old = generate(7, 2, seed=seed)
        u, v = rng.sample(range(old.n), 2)
        edits = [
            set_import(u, "9"),
            {"op": "root", "id": f"v{rng.randrange(1, old.n)}"},
            {"op": "addEdge", "id": "new", "from": f"v{u}", "to": f"v{v}"},
            {"op": "deleteEdge", "id": f"e{old.m - 1}"},
        ]
        new = edited(old, edits[seed]).instance
        if faults(new):
            continue
        compared += 1
        runs = run(old, router=router), run(old, edits[seed], router=router)
        before, after = (scene for _, scene in runs)
        turns = {(step.section, *step.vertices[:1]) for step in after.steps}
        for i, j in list(enumerate(counterparts(*runs)))[1:-1]:
            step, other = before.steps[i], after.steps[j]
            assert step.section == other.section
            if (step.section, *step.vertices[:1]) in turns and (
                before.steps[i - 1].section == step.section
            ):
                assert list(step.vertices[:1]) == list(other.vertices[:1])
        flows = [route(instance, algorithm=router).flow for instance in (old, new)]
        marked = {
            d.subject
            for d in differences(*runs)
            if (d.kind, d.column) == ("edge", "f") and d.was[-1][1]
        }
        assert marked == {e for e, (f, g) in enumerate(zip(*flows, strict=False)) if f != g}
    assert compared >= 3


def test_each_choice_of_the_balance_is_an_action_and_the_marks_are_for_the_whole_edit():
    browser = Browser(example("first"), page="step")
    browser.send(set_import(2, "6"))
    browser.send(at(0))
    assert browser.instance.b == (-1, -2, 6, -3)
    found = differences(run(example("first")), run(example("first"), set_import(2, "6"), at(0)))
    marks = browser.state["step"]["host"]["editing"]["differences"]
    assert [mark["cell"] for mark in marks] == [difference.cell for difference in found]
    browser.send({"op": "undo"}, {"op": "undo"})
    assert browser.instance == example("first")
    assert "change" not in browser.state["step"]["host"]["editing"]


def test_the_place_carries_over_a_broken_graph_its_repair_and_a_restart():
    browser = Browser(example("first"), page="step")
    first = browser.state["step"]["host"]["run"]
    browser.do("deleteEdge", id="e2")
    host = browser.state["step"]["host"]
    (fault,) = host["editing"]["change"]["faults"]
    assert (fault["title"], "carried" in host) == ("Not strongly connected", False)
    browser.restart()
    assert browser.do("repair", name="connect")["report"] == "Added 1 edge: (C, D)."
    host = browser.state["step"]["host"]
    assert host["carried"]["from"] == first and host["editing"]["differences"]


def test_a_question_keeps_its_name_while_its_answer_holds():
    def questions(message):
        browser = Browser(page="step")
        browser.send(message)
        return set(browser.state["step"]["host"]["questions"].values())

    before = questions({"op": "undo"})
    assert len(before) == sum(bool(step.question) for step in run(FIG2).scene.steps)
    assert questions({"op": "set", "id": "e0", "field": "capacity", "text": "99"}) == before
    assert questions({"op": "set", "id": "v3", "field": "name", "text": "x"}) == before
    assert 0 < len(questions(set_import(6, "-1")) - before) < len(before) / 2


def test_the_lesson_in_the_docs():
    edges = ["AB", "BC", "CD", "DB", "CA", "AE", "EF", "FD"]
    graph = Instance.from_edges(edges, {"A": -3, "B": -1, "C": 2, "D": 1, "E": -2, "F": 3})
    first = run(graph)
    for step, words in {
        14: "lowlink(B) = (C, A)",
        21: "lowlink(F)",
        41: "(B, C) brings 3",
    }.items():
        assert words in plain(first.scene.steps[step].say)
    assert route(edited(graph, set_import(5, "5"), at(4)).instance).flow[4] == 7
    for messages, words in [
        ([{"op": "deleteEdge", "id": "e4"}, {"op": "repair", "name": "connect"}], "Push at B"),
        ([{"op": "addEdge", "id": "new", "from": "v5", "to": "v0"}], "No push at B"),
    ]:
        new = run(graph, *messages)
        assert plain(new.scene.steps[counterparts(first, new)[36]].say).startswith(words)


def test_a_turn_that_is_gone_shows_no_difference_at_the_start_of_its_phase(fig2):
    new = run(FIG2, {"op": "root", "id": "v2"})
    start = next(i for i, step in enumerate(new.scene.steps) if step.section == 1)
    early = {d.column for d in differences(fig2, new) if dict(d.was).get(start)}
    assert not early & {"φ", "pushed", "f"}


def test_the_step_carries_over_edits_that_the_player_never_showed():
    browser = Browser(page="step")
    browser.visit("draw")
    browser.send({"op": "addEdge", "id": "new", "from": "v0", "to": "v4"}, set_import(3, "7"))
    step = browser.visit("step")["host"]["carried"]["steps"][63]
    assert plain(build_scene(browser.instance).steps[step].say).startswith("Push at 3")

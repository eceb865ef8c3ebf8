"""Edits in the player, and the comparison of the runs before and after one."""

import random
from dataclasses import replace
from fractions import Fraction
from math import inf

import pytest

from scc_route import InputError, Instance, route
from scc_route.generate import generate
from scc_route.instance import Edge
from scc_route.neat import faults
from scc_route.routers import ROUTERS
from viz_app.app.editing import Editing
from viz_app.app.state import Loaded, Visit
from viz_app.document.differences import counterparts, differences, outcome
from viz_app.document.examples import example
from viz_app.document.live import apply
from viz_app.document.picture import fault_scene
from viz_app.scene.catalog import build_scene
from viz_app.scene.text import plain

FIG2 = example("fig2")


def set_import(v, text, **more):
    return {"op": "set", "id": str(v), "field": "import", "text": text, **more}


@pytest.fixture(scope="module")
def fig2():
    return build_scene(FIG2)


@pytest.mark.parametrize(
    ("edit", "changes", "place"),
    [
        (set_import(3, "7"), {3: 7, 5: -8}, "6: −6 → −8"),
        (set_import(3, "1"), {3: 1, 5: -2}, "6: −6 → −2"),
        (set_import(5, "−6.5"), {5: Fraction(-13, 2), 3: Fraction(11, 2)}, "4: 5 → 5.5"),
        (set_import(3, "", at="0"), {3: 0, 0: 5}, "1: 0 → 5"),
    ],
)
def test_a_changed_import_is_balanced_where_it_says(edit, changes, place):
    new, change = apply(FIG2, edit)
    assert {v: b for v, b in enumerate(new.b) if b != FIG2.b[v]} == changes
    assert change.places[0].caption == place
    assert {v for v, _ in change.places} == set(range(10)) - {int(edit["id"])}


@pytest.mark.parametrize(
    ("instance", "edit", "words"),
    [
        (FIG2, set_import(3, "lots"), "The import of vertex '4' is 'lots'"),
        (FIG2, set_import(3, "7", at="3"), "another vertex"),
        (Instance.from_edges(["aa"]), set_import(0, "1"), "another vertex"),
        (FIG2, {"op": "shift", "id": "0", "by": -1}, "already comes first"),
        (FIG2, {"op": "deleteEdge", "id": "17"}, "no longer"),
    ],
)
def test_refusals(instance, edit, words):
    with pytest.raises(InputError, match=words):
        apply(instance, edit)


def test_edits_keep_labels_and_bounds():
    base = replace(Instance.from_edges(["ab"]), labels={"a": "Depot"})
    old = base.with_edges([Edge(0, 1, inf), Edge(0, 1, 5, 2), Edge(1, 0)])
    new, change = apply(old, {"op": "shift", "id": "1", "by": -1})
    assert new.edges() == [Edge(0, 1, 5, 2), Edge(0, 1, inf), Edge(1, 0)]
    new, change = apply(new, {"op": "reverse", "id": "0"})
    assert (new.edges()[0], change.report) == (Edge(1, 0, 5, 2), "Reversed (Depot, b).")
    new, change = apply(new, {"op": "set", "id": "1", "field": "capacity", "text": ""})
    assert (new.unbounded, change.report) == (set(), "Capacity of (Depot, b): inf → Δ.")


def test_a_push_that_is_gone_lines_up_with_no_push(fig2):
    new = build_scene(apply(FIG2, set_import(6, "-1", at="5"))[0])
    step = counterparts(fig2, new)[55]
    assert plain(fig2.steps[55].say).startswith("Push at 7")
    assert plain(new.steps[step].say).startswith("No push at 7")
    assert counterparts(new, fig2)[step] == 55
    found = differences(fig2, new)
    (link,) = (d for d in found if (d.kind, d.subject, d.column) == ("edge", 8, "f"))
    assert link.was == [(step, "3")]
    assert "(7, 3)" in outcome(new, [link]) and "3 → 0" in outcome(new, [link])


@pytest.mark.parametrize("router", ROUTERS)
def test_each_step_of_a_run_lines_up_with_itself(router, unsearched):
    scene = build_scene(generate(20, seed=23), router)
    assert counterparts(scene, scene) == list(range(len(scene.steps)))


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
    assert counterparts(fig2, fig2) == list(range(len(fig2.steps)))
    assert differences(fig2, fig2) == []


@pytest.mark.parametrize("router", ROUTERS)
def test_random_edits_keep_the_phase_and_mark_exactly_the_flows_that_differ(router, unsearched):
    rng, compared = random.Random(router), 0
    for seed in range(4):
        old = generate(7, 2, seed=seed)
        u, v = map(str, rng.sample(range(old.n), 2))
        edits = [
            set_import(u, "9"),
            {"op": "root", "id": str(rng.randrange(1, old.n))},
            {"op": "addEdge", "id": "new", "from": u, "to": v},
            {"op": "deleteEdge", "id": str(old.m - 1)},
        ]
        new = apply(old, edits[seed % 4])[0]
        if faults(new):
            continue
        compared += 1
        before, after = build_scene(old, router), build_scene(new, router)
        turns = {(step.section, *step.vertices[:1]) for step in after.steps}
        for i, j in list(enumerate(counterparts(before, after)))[1:-1]:
            step, other = before.steps[i], after.steps[j]
            assert step.section == other.section
            if (step.section, *step.vertices[:1]) in turns and (
                before.steps[i - 1].section == step.section
            ):
                assert list(step.vertices[:1]) == list(other.vertices[:1])
        flows = [route(instance, algorithm=router).flow for instance in (old, new)]
        marked = {
            d.subject
            for d in differences(before, after)
            if (d.kind, d.column) == ("edge", "f") and d.was[-1][1]
        }
        assert marked == {e for e, (f, g) in enumerate(zip(*flows, strict=False)) if f != g}
    assert compared >= 3


class Browser:
    """The other end of the exchange."""

    def __init__(self, instance=FIG2):
        self.visit = Visit(Loaded(instance))
        self.editing, self.count = Editing(self.visit), 0
        self.host = self.show()

    def show(self):
        return self.editing.host(self.editing.scene(self.visit.loaded))

    def send(self, edit, times=1):
        self.count += 1
        message = {"n": str(self.count), "place": self.editing.place, **edit}
        for _ in range(times):
            self.editing.receive(message)
        self.host = self.show()
        return self.host["editing"]


def test_choosing_where_to_balance_is_part_of_the_edit():
    browser = Browser(example("first"))
    browser.send(set_import(2, "6"), times=2)
    browser.send({"op": "balanceAt", "at": "0"})
    assert browser.visit.instance.b == (-1, -2, 6, -3)
    assert "change" not in browser.send({"op": "undo"})
    assert browser.visit.instance == example("first")
    browser.send({"op": "redo"})
    assert browser.visit.instance.b == (-1, -2, 6, -3)


def test_an_edit_for_another_graph_is_refused():
    browser = Browser(example("first"))
    answer = browser.send({"op": "deleteEdge", "id": "0", "place": "elsewhere"})["answer"]
    assert "The graph changed" in answer["refusal"]
    assert browser.visit.instance == example("first")


def test_the_place_carries_over_a_broken_graph_and_its_repair():
    browser = Browser(example("first"))
    place = browser.editing.place
    (fault,) = browser.send({"op": "deleteEdge", "id": "2"})["change"]["faults"]
    assert (fault["title"], "steps" in browser.host["start"]) == ("Not strongly connected", False)
    about = browser.send({"op": "repair", "name": fault["offers"][0].repair})
    assert (browser.host["start"]["from"], about["change"]["faults"]) == (place, [])
    assert about["change"]["report"] == "Deleted (C, A). Added 1 edge: (C, D)."
    assert about["differences"]
    browser.send({"op": "undo"})
    assert browser.visit.instance == example("first")


def test_two_runs_never_share_a_place():
    ring = Instance.from_edges(["ab", "bc", "ca"])
    one, other = (replace(ring, b=b) for b in [(3, -1, -2), (3, -2, -1)])
    assert len({Editing(Visit(Loaded(instance))).place for instance in (one, other)}) == 2


def test_the_lesson_in_the_docs():
    edges = ["AB", "BC", "CD", "DB", "CA", "AE", "EF", "FD"]
    graph = Instance.from_edges(edges, {"A": -3, "B": -1, "C": 2, "D": 1, "E": -2, "F": 3})
    run = build_scene(graph)
    for step, words in {
        14: "lowlink(B) = (C, A)",
        21: "lowlink(F)",
        41: "(B, C) carries 3",
    }.items():
        assert words in plain(run.steps[step].say)
    assert route(apply(graph, set_import(5, "5", at="4"))[0]).flow[4] == 7
    for edit, words in [
        ({"op": "deleteEdge", "id": "4", "then": ["connect"]}, "Push at B: T_B has 5"),
        ({"op": "addEdge", "id": "new", "from": "5", "to": "0"}, "No push at B"),
    ]:
        new = build_scene(apply(graph, edit)[0])
        assert plain(new.steps[counterparts(run, new)[36]].say).startswith(words)


def test_a_turn_that_is_gone_shows_no_difference_at_the_start_of_its_phase(fig2):
    new = build_scene(FIG2.with_root("3"))
    start = next(i for i, step in enumerate(new.steps) if step.section == 1)
    early = {d.column for d in differences(fig2, new) if dict(d.was).get(start)}
    assert not early & {"φ", "pushed", "f"}


def test_the_place_carries_over_a_run_that_the_browser_never_got():
    browser = Browser()
    first = browser.editing.place
    browser.send({"op": "addEdge", "id": "new", "from": "0", "to": "4"})
    browser.send(set_import(3, "7"))
    unseen = browser.host["start"]["unseen"]
    assert unseen["from"] == unseen["like"] == first
    assert plain(build_scene(browser.visit.instance).steps[unseen["steps"][63]].say).startswith(
        "Push at 3"
    )

"""The Draw page's edits, and the checklist."""

from dataclasses import replace
from fractions import Fraction

import pytest

from scc_route import Instance
from scc_route.algorithms.dfs import dfs
from scc_route.generate import generate
from tests import tabs
from viz_app.document.checklist import checklist
from viz_app.document.drawing import MAX_VERTICES, drawable, spare_names
from viz_app.document.examples import example
from viz_app.document.picture import fault_scene

BROKEN = Instance.from_edges([("a", "b", 2), ("b", "a", 9), ("b", "c")], {"a": 5, "c": -3})


class Browser(tabs.Browser):
    def do(self, op, **fields):
        return super().do(op, drawn=True, **fields)


@pytest.fixture
def browser():
    """A, B and C, with the ids a, b and c, and edges whose ids are their ends' ids."""
    browser = Browser()
    browser.do("blank")
    for i, id in enumerate("abc"):
        browser.do("addVertex", id=id, x=400 * i, y=7)
    for u, v in ("ab", "bc", "ac", "ca"):
        browser.do("addEdge", id=u + v, **{"from": u, "to": v})
    return browser


def test_edits_build_the_instance(browser):
    browser.do("set", id="a", field="import", text=" 0.1 ")
    browser.do("set", id="c", field="import", text="−1/10")
    browser.do("set", id="b", field="name", text=" 007 ")
    browser.do("set", id="ab", field="capacity", text="3")
    browser.do("set", id="ca", field="to", text="007")
    browser.do("set", id="c", field="y", text="-20")
    browser.do("reverse", id="bc")
    browser.do("root", id="c")
    browser.do("move", id="a", x=-5, y=6)
    assert browser.instance == Instance(
        ("A", "007", "C"),
        (Fraction(1, 10), 0, Fraction(-1, 10)),
        (0, 2, 0, 2),
        (1, 1, 2, 1),
        (3, None, None, None),
        root=2,
        positions=((-5, 6), (400, 7), (800, -20)),
    )


def test_shifting_an_edge_changes_the_dfs(browser):
    assert list(dfs(browser.instance).order) == [0, 1, 2]
    browser.do("shift", id="ac", by=-1)
    assert browser.edges == ["AC", "BC", "AB", "CA"]
    assert list(dfs(browser.instance).order) == [0, 2, 1]


def test_ids_outlast_a_deletion(browser):
    browser.do("deleteVertex", id="a")
    browser.do("set", id="bc", field="capacity", text="4")
    assert (browser.edges, browser.instance.capacity) == (["BC"], (4,))
    assert browser.instance.root == 0
    assert browser.do("deleteEdge", id="ab")["refusal"] == "That edge is no longer in the graph."


@pytest.mark.parametrize(
    ("id", "field", "text", "message"),
    [
        ("b", "name", "A", "Another vertex is already named 'A'."),
        ("b", "name", "  ", "A vertex needs a name."),
        ("b", "name", "x" * 201, "up to 200 printable characters"),
        ("b", "import", "abc", "The import of vertex 'B' is 'abc'; expected a number"),
        ("b", "import", "1/0", "divides by zero"),
        ("b", "x", "1e9", "between −1,000,000 and 1,000,000"),
        ("ab", "capacity", "-2", "The capacity of edge (A, B) is negative (-2)"),
        ("ab", "capacity", "nan", "is NaN"),
        ("ab", "to", "Z", "No vertex is named 'Z'."),
    ],
)
def test_bad_input_is_refused_and_loses_nothing(browser, id, field, text, message):
    before = browser.document
    reply = browser.do("set", id=id, field=field, text=text)
    assert message in reply["refusal"]
    assert browser.document is before


def test_undo_and_redo_retrace_every_kind_of_edit(browser):
    states = [browser.document]
    for op, fields in [
        ("addVertex", {"id": "d", "x": 0, "y": 200, "from": "c"}),
        ("repair", {"name": "connect"}),
        ("repair", {"name": "imports"}),
        ("deleteVertex", {"id": "b"}),
        ("load", {"file": {"text": "a -> b; b -> a; b -> c"}}),
        ("repair", {"name": "largest"}),
        ("blank", {}),
    ]:
        browser.do(op, **fields)
        states.append(browser.document)
    assert len({state.instance for state in states}) == 8
    for op, route in (("undo", states[-2::-1]), ("redo", states[1:])):
        for state in route:
            browser.do(op)
            assert browser.document == state


def test_a_new_edit_ends_redo_but_an_idle_one_does_not(browser):
    browser.do("undo")
    browser.do("set", id="a", field="name", text="A")
    assert browser.state["redo"]
    browser.do("root", id="b")
    assert not browser.state["redo"]


def test_vertices_drawn_close_together_stay_where_they_are(browser):
    browser.do("move", id="b", x=1, y=7)
    browser.do("move", id="c", x=2, y=7)
    browser.reload()
    assert [vertex["x"] for vertex in browser.visit("draw")["model"]["vertices"]] == [0, 1, 2]


def test_positions_in_other_units_are_brought_to_scale():
    points = list(drawable(replace(BROKEN, positions=((0, 0), (1, 0), (2, 0)))).positions)
    assert points == [(0, 0), (121, 0), (241, 0)]


@pytest.mark.parametrize("padding", [0, 400])
def test_edges_between_the_same_vertices_are_drawn_apart(padding):
    edges = ["ab", "ab", "ba", "ba", "aa", "aa", *(("c", i) for i in range(padding))]
    shown = Browser(Instance.from_edges(edges)).visit("draw")["model"]["edges"]
    bends = [edge["bend"] for edge in shown]
    assert len({bends[0], bends[1], -bends[2], -bends[3]}) == 4
    assert bends[4] != bends[5]


def test_new_names_follow_the_old_ones():
    assert spare_names(generate(3), 2) == ["4", "5"]
    assert spare_names(Instance.from_edges([]), 28)[-3:] == ["Z", "A2", "B2"]


def test_an_edited_example_does_not_pass_for_the_original():
    browser = Browser(example("first"))
    browser.do("move", id=browser.document.vertex_ids[0], x=9, y=9)
    assert browser.instance.title == "A first example"
    for id in browser.document.edge_ids[:2]:
        browser.do("reverse", id=id)
    assert browser.instance.title == "A first example (edited)"
    assert browser.instance.description == ""


def test_the_size_limit_holds():
    assert "has 1,001 and 2,002" in Browser(generate(MAX_VERTICES + 1)).visit("draw")["refusal"]
    browser = Browser(generate(MAX_VERTICES))
    assert "up to 1,000 vertices" in browser.do("addVertex", id="x", x=0, y=0)["refusal"]
    assert browser.instance.n == MAX_VERTICES


def test_the_checklist_names_each_fault():
    assert [(item.verdict, item.sentence) for item in checklist(BROKEN)] == [
        (
            "fails",
            "No path leads from 'c' to 'a'. There are 2 components; "
            "the largest has 2 of the 3 vertices.",
        ),
        ("fails", "The imports sum to 2, not 0: supply is 5 and demand is 3."),
        ("warns", "Edge (a, b) has capacity 2, below Δ = 5, and may overload."),
    ]


def test_repairs_say_what_they_did():
    report = Browser(BROKEN).do("repair", name="largest")["report"]
    assert report == "Removed 1 vertex (c) and 1 edge. A demand of 3 went too, at c."
    browser = Browser(BROKEN)
    for name, expected in [
        ("connect", "Added 1 edge: (c, b)."),
        ("balance", "Changed the import of 'c' from −3 to −5."),
        ("widen", "Raised 1 capacity to Δ."),
        ("balance", ""),
        ("imports", ""),  # a second click does not replace the imports
    ]:
        assert browser.do("repair", name=name)["report"] == expected
    assert [item.verdict for item in checklist(browser.instance)] == ["holds"] * 3


def test_the_picture_marks_each_fault():
    frame = fault_scene(BROKEN).frame(0)
    assert frame["vertex"] == ["group0", "group0", "group1"]
    assert frame["edge"] == ["plain", "plain", "tree"]
    assert frame["label"] == ["⟦bad|✗ b = +5⟧", "", "⟦demand|b = −3⟧"]
    assert frame["edge_label"] == ["⟦bad|2 < Δ⟧", "⟦muted|9⟧", ""]


def test_a_labelled_vertex_goes_by_its_label_until_it_is_renamed():
    browser = Browser(replace(BROKEN, labels={"a": "Depot"}))
    assert browser.visit("draw")["model"]["vertices"][0]["name"] == "Depot"
    assert "already named" in browser.do("set", id="v1", field="name", text="Depot")["refusal"]
    browser.do("addEdge", id="x", typed=True, **{"from": "c", "to": "Depot"})
    browser.do("set", id="v0", field="name", text="Mill")
    assert (browser.instance.shown[0], browser.edges[-1]) == ("Mill", "cMill")


def test_the_picture_after_edits_outlasts_a_reload():
    browser = tabs.Browser(generate(14, 2.2, seed=3), page="step")
    for v in range(3):
        browser.do("addEdge", id=f"x{v}", **{"from": f"v{v}", "to": f"v{9 + v}"})
    layouts = browser.state["step"]["kept_layouts"]
    assert layouts != tabs.Browser(browser.instance, page="step").state["step"]["kept_layouts"]
    browser.reload()
    assert browser.state["step"]["kept_layouts"] == layouts

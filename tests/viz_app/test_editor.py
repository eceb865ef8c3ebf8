import json
from dataclasses import replace
from fractions import Fraction

import pytest

from scc_route import Instance
from scc_route.algorithms.dfs import dfs
from scc_route.formats import read
from scc_route.generate import generate
from viz_app.document.checklist import checklist, repaired
from viz_app.document.desk import Desk
from viz_app.document.drawing import MAX_VERTICES, Drawing
from viz_app.document.examples import example
from viz_app.document.picture import fault_scene
from viz_app.document.wire import drawing_data

BROKEN = Instance.from_edges([("a", "b", 2), ("b", "a", 9), ("b", "c")], {"a": 5, "c": -3})


class Browser:
    """The other end of a desk's exchange."""

    def __init__(self, stored=None, pending=(), loaded=BROKEN):
        self.desk, self.loaded, self.count = Desk(), loaded, len(pending)
        self.desk.receive({"client": "page", "stored": stored, "edits": pending}, loaded)

    def do(self, op, **fields):
        self.count += 1
        edit = {"n": self.count, "op": op, **fields}
        self.desk.receive({"client": "page", "edits": [edit]}, self.loaded)
        return next((reply for reply in self.desk.replies if reply.edit == self.count), None)

    @property
    def instance(self):
        return self.desk.drawing.instance

    @property
    def edges(self):
        return ["".join(self.instance.ends(e)) for e in range(self.instance.m)]

    @property
    def stored(self):
        data = drawing_data(self.desk.drawing, self.desk.history.replaced)
        return json.loads(json.dumps(data["stored"]))


@pytest.fixture
def browser():
    """A, B and C, with the ids a, b and c, and edges whose ids are their ends' ids."""
    browser = Browser()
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
    assert browser.do("deleteEdge", id="ab").text == "That edge is no longer in the drawing."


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
    before = browser.desk.drawing
    reply = browser.do("set", id=id, field=field, text=text)
    assert reply.refused
    assert message in reply.text
    assert browser.desk.drawing is before


def test_undo_and_redo_retrace_every_kind_of_edit(browser):
    states = [browser.desk.drawing]
    for op, fields in [
        ("addVertex", {"id": "d", "x": 0, "y": 200, "from": "c"}),
        ("repair", {"name": "connect"}),
        ("repair", {"name": "imports"}),
        ("deleteVertex", {"id": "b"}),
        ("take", {}),
        ("repair", {"name": "largest"}),
        ("blank", {}),
    ]:
        browser.do(op, **fields)
        states.append(browser.desk.drawing)
    assert len(set(states)) == 8
    for op, route in (("undo", states[-2::-1]), ("redo", states[1:])):
        for state in route:
            browser.do(op)
            assert browser.desk.drawing == state


def test_a_new_edit_ends_redo_but_an_idle_one_does_not(browser):
    browser.do("undo")
    browser.do("set", id="a", field="name", text="A")
    assert browser.desk.history.future
    browser.do("root", id="b")
    assert not browser.desk.history.future


def test_a_repeated_message_is_applied_once():
    desk = Desk()
    edits = [{"n": n, "op": "addVertex", "id": str(n), "x": 90 * n, "y": 0} for n in (1, 2, 3)]
    desk.receive({"client": "page", "edits": edits}, BROKEN)
    assert desk.done == 0  # it waits for the stored drawing
    for sent in (edits[:2], edits[:1], edits):
        desk.receive({"client": "page", "stored": None, "edits": sent}, BROKEN)
    assert (desk.done, desk.drawing.instance.names) == (3, ("A", "B", "C"))


def test_a_replaced_drawing_outlasts_reloads_and_further_loads(browser):
    drawn = browser.instance
    for name in ("fig2", "first", "no-push"):
        browser.loaded = example(name)
        browser.do("take")
        browser = Browser(browser.stored)
    browser.do("undo")
    assert browser.instance == drawn


def test_a_new_desk_resumes_with_the_unconfirmed_edits(browser):
    browser.do("move", id="b", x=1, y=7)
    browser.do("move", id="c", x=2, y=7)
    resumed = Browser(browser.stored, [{"n": 1, "op": "deleteEdge", "id": "bc"}])
    assert resumed.edges == ["AB", "AC", "CA"]
    assert resumed.instance.positions == ((0, 7), (1, 7), (2, 7))


@pytest.mark.parametrize(
    "damage", [{"saved": "{"}, {"saved": 3}, {"vertex_ids": ["a"]}, {"edge_ids": list("aaaa")}]
)
def test_a_damaged_record_is_reported(browser, damage):
    resumed = Browser(browser.stored | damage, [{"n": 1, "op": "root", "id": "a"}])
    assert (resumed.desk.damaged, resumed.desk.done, resumed.instance.n) == (True, 1, 0)


def test_a_saved_drawing_reopens_exactly(browser):
    saved = read(browser.stored["saved"]).instance
    assert Drawing.of(saved).instance == browser.instance


def test_positions_in_other_units_are_brought_to_scale():
    points = Drawing.of(replace(BROKEN, positions=((0, 0), (1, 0), (2, 0)))).points
    assert points == [(0, 0), (121, 0), (241, 0)]


@pytest.mark.parametrize("padding", [0, 400])
def test_edges_between_the_same_vertices_are_drawn_apart(padding):
    edges = ["ab", "ab", "ba", "ba", "aa", "aa", *(("c", i) for i in range(padding))]
    shown = drawing_data(Drawing.of(Instance.from_edges(edges)))["model"]["edges"]
    bends = [edge["bend"] for edge in shown]
    assert len({bends[0], bends[1], -bends[2], -bends[3]}) == 4
    assert bends[4] != bends[5]


def test_new_names_follow_the_old_ones():
    assert Drawing.of(generate(3)).spare_names(2) == ["4", "5"]
    assert Drawing().spare_names(28)[-3:] == ["Z", "A2", "B2"]


def test_an_edited_example_does_not_pass_for_the_original():
    browser = Browser(loaded=example("first"))
    browser.do("take")
    browser.do("move", id=browser.desk.drawing.vertex_ids[0], x=9, y=9)
    assert browser.instance.title == "A first example"
    for id in browser.desk.drawing.edge_ids[:2]:
        browser.do("reverse", id=id)
    assert browser.instance.title == "A first example (edited)"
    assert browser.instance.description == ""


def test_the_size_limit_holds():
    browser = Browser(loaded=generate(MAX_VERTICES + 1))
    assert "this graph has 1,001 and 2,002" in browser.do("take").text
    browser.loaded = generate(MAX_VERTICES)
    browser.do("take")
    assert "up to 1,000 vertices" in browser.do("addVertex", id="x", x=0, y=0).text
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
    assert repaired(BROKEN, "largest")[1] == "Removed 1 vertex and 1 edge."
    instance = BROKEN
    for name, expected in [
        ("connect", "Added 1 edge: (c, a)."),
        ("balance", "Changed the import of 'c' from −3 to −5."),
        ("widen", "Raised 1 capacity to Δ."),
        ("balance", "That needs no repair."),
    ]:
        instance, report = repaired(instance, name)
        assert report == expected
    assert [item.verdict for item in checklist(instance)] == ["holds"] * 3


def test_a_second_click_does_not_replace_imports():
    assert repaired(BROKEN, "imports")[0] is BROKEN


def test_the_picture_marks_each_fault():
    frame = fault_scene(BROKEN).frame(0)
    assert frame["vertex"] == ["group0", "group0", "group1"]
    assert frame["edge"] == ["plain", "plain", "tree"]
    assert frame["label"] == ["⟦bad|✗ b = +5⟧", "", "⟦demand|b = −3⟧"]
    assert frame["edge_label"] == ["⟦bad|2 < Δ⟧", "⟦muted|9⟧", ""]

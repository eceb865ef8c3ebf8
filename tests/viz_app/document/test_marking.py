"""What the dialog for marking rows is told, and what its options then load."""

import base64
import json
import zlib
from pathlib import Path

import pytest

from viz_app.document.shell import Shell
from viz_app.document.tab import Tab

FOLDER = Path(__file__).parents[2] / "core/formats"


def file(name, data=None):
    data = data or (FOLDER / "unfamiliar" / name).read_bytes()
    return {"name": name, "packed": base64.b64encode(zlib.compress(data)).decode()}


def marks(edge="", vertex=""):
    def plain(text):
        lines, _, roles = text.partition(":")
        return {"lines": lines, "roles": roles.split(",")}

    return {"edge": plain(edge), "vertex": plain(vertex)}


@pytest.fixture
def tab():
    tab = Tab(Shell())
    tab.ask = lambda op, **fields: json.loads(json.dumps(tab.send({"op": op, **fields})))
    return tab


def test_a_doubted_file_begins_with_the_likely_marking(tab):
    tab.ask("load", file=file("b-flow.txt"))
    answer = tab.ask("marking")
    assert "no header says so" in answer["trouble"][0] and "--" not in answer["trouble"][0]
    assert answer["flags"] == "--edge-rows 6-10:tail,head,lower,capacity --vertex-rows 2-5:import"
    assert answer["result"]["imports"] == "Supply 5 at 0. Demand 5 at 3."
    rows = answer["files"][0]["rows"]
    assert [row["kind"] for row in rows] == ["", *["vertex"] * 4, *["edge"] * 5]
    assert [row["last"] for row in rows] == [1, *[5] * 4, *[10] * 5]
    tab.ask("load", options=answer["options"])
    assert tab.document.instance.capacity == (7, 4, 3, 5, 6)
    again = tab.ask("marking")
    assert (again["trouble"], again["marks"]) == ([], answer["marks"])


def test_a_wrong_marking_shows_its_line_and_changes_nothing(tab):
    before = tab.document
    answer = tab.ask("marking", file=file("prose-after.txt"), marks=marks("4-9:tail,head"))
    assert "line 4: Expected the head" in answer["result"]["refusal"]
    assert [row["line"] for row in answer["files"][0]["rows"] if row["fault"]] == [4]
    half_typed = tab.ask("marking", file=file("prose-after.txt"), marks=marks("5-x:tail,head"))
    assert "expected lines like" in half_typed["result"]["refusal"]
    assert tab.document is before


def test_the_vertex_rows_are_the_imports_tables_and_go_with_it(tab):
    tab.ask("load", file=file("imbalance-edges.csv"))
    table = file("imbalance-nodes.csv")
    assert tab.ask("load", imports=table)["ways"][0]["message"] == {"op": "marking"}
    assert tab.ask("marking", imports=table)["kind"] == "vertex"
    answer = tab.ask("marking", imports=table, marks=marks(vertex="2-:name,_,demand"))
    assert [x["kinds"] for x in answer["files"]] == [["edge"], ["vertex"]]
    tab.ask("load", imports=table, options=answer["options"])
    tab.ask("load", file=file("imbalance-edges.csv"))
    assert tab.document.instance.b == (5, 0, 0, -5)
    tab.ask("load", imports=None)
    assert (tab.document.instance.b, tab.document.instance.m) == ((0, 0, 0, 0), 5)


def test_a_long_and_wide_file_is_shown_in_part(tab):
    text = "".join(f"{v} {v + 1} {'7 ' * 50}\n" for v in range(2000)).encode()
    answer = tab.ask("marking", file=file("g", text), marks=marks("900-:tail,head"), around=[500])
    rows = {row["line"]: row for row in answer["files"][0]["rows"]}
    assert len(rows) < 250 and {1, 550, 899, 900, 2000} <= rows.keys()
    assert (len(rows[1]["cells"]), rows[1]["more"], rows[1]["last"]) == (40, 12, 2000)
    assert answer["result"]["summary"] == "1,102 vertices and 1,101 edges."


def test_a_workbook_is_marked_on_the_sheet_that_was_read(tab):
    tab.ask("load", file=file("pipes.xlsx", (FOLDER / "inputs/pipes.xlsx").read_bytes()))
    read = tab.document.instance
    tab.ask("load", options=tab.ask("marking")["options"])
    assert tab.document.source.read().format == "marked rows"
    assert tab.document.instance.edges() == read.edges()


@pytest.mark.parametrize("data", [b"\x89PNG", b"p max 5000000 1\na 1 2 1", b"PK\x03\x04 cut"])
def test_marking_is_not_offered_where_it_cannot_help(tab, data):
    ways = tab.ask("load", file=file("g", data))["ways"]
    assert [way["message"]["op"] for way in ways] == ["load"]


def test_edges_in_one_line_are_offered_their_columns(tab):
    tab.ask("load", file={"text": "edges = [(0, 1, 2, 7), (1, 0, 1, 4)]"})
    tab.ask(**tab.ask("marking")["ways"][-1]["message"])
    assert (tab.document.instance.capacity, tab.ask("marking")["trouble"]) == ((7, 4), [])

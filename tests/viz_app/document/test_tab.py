"""In any order of actions: one graph, one Undo for one action, and nothing lost."""

import json
import random
import zlib
from dataclasses import replace
from urllib.parse import parse_qsl

import pytest

from scc_route import Instance
from scc_route.formats import read
from scc_route.generate import generate
from tests.release.promises import saved
from tests.tabs import Browser, file
from viz_app.document import history, links, stored
from viz_app.document.document import Document
from viz_app.document.examples import example
from viz_app.document.shell import Shell
from viz_app.scene.wire import scene_json

pytestmark = pytest.mark.usefixtures("unsearched")
EDGES, TABLE = "source,target\na,b\nb,a\n", "vertex,import\na,4\nb,-4\n"


def sketch(instance):
    """What the model knows of a graph."""
    edges = [(*instance.ends(e), instance.capacity[e]) for e in range(instance.m)]
    root = instance.names[instance.root] if instance.n else None
    return {"b": dict(zip(instance.names, instance.b, strict=True)), "edges": edges, "root": root}


def random_action(rng, now, document, serial):
    """A message, and what it should make of the model's state."""
    b, edges, names = now["b"], now["edges"], list(now["b"])
    kinds = ["example", "type", "blank", "router", "flow", "formulas", "vertex"]
    kinds += ["edge", "edge", "import", "root", "delete vertex", "rename"] * bool(names)
    kinds += ["capacity", "reverse", "delete edge"] * 2 * bool(edges)
    u, v = (rng.choice(names or [None]) for _ in "uv")
    e = rng.randrange(len(edges) or 1)
    ids = dict(zip(names, document.vertex_ids, strict=True))
    edge = {"id": document.edge_ids[e] if edges else None, "drawn": rng.random() < 0.5}
    new, drawn = f"n{serial}", {"drawn": True}

    def with_edge(*replacement):
        return {"edges": [*edges[:e], *replacement, *edges[e + 1 :]]}

    match rng.choice(kinds):
        case "example":
            name = rng.choice(["first", "multigraph", "no-push"])
            return {"op": "example", "name": name}, sketch(example(name)) | {"router": "scc-route"}
        case "type":
            text = f"a -> b {serial}\nb -> a\na: +2\nb: -2"
            return {"op": "load", "file": {"text": text}}, sketch(read(text).instance)
        case "blank":
            return {"op": "blank"}, {"b": {}, "edges": [], "root": None, "serial": serial}
        case "router":
            name = rng.choice(["scc-route", "wheels", "two-trees"])
            return {"op": "router", "value": name}, {"router": name}
        case "flow":
            return {"op": "flow", "file": {"text": new}}, {"flow": (new, "")}
        case "formulas":
            value = not now["formulas"]
            return {"op": "switch", "name": "formulas", "value": value}, {"formulas": value}
        case "vertex":
            message = {"op": "addVertex", "id": new, "name": new, "x": serial, "y": 0, **drawn}
            return message, {"b": b | {new: 0}, "root": now["root"] or new}
        case "edge":
            message = {"op": "addEdge", "id": new, "from": ids[u], "to": ids[v]}
            return message, {"edges": [*edges, (u, v, None)]}
        case "import":
            message = {"op": "set", "id": ids[u], "field": "import", "text": str(serial), **drawn}
            return message, {"b": b | {u: serial}}
        case "root":
            return {"op": "role", "role": "root", "value": u}, {"root": u}
        case "rename":
            name = {x: new if x == u else x for x in names}
            return {"op": "set", "id": ids[u], "field": "name", "text": new, **drawn}, {
                "b": {name[x]: b[x] for x in names},
                "edges": [(name[x], name[y], c) for x, y, c in edges],
                "root": name[now["root"]],
            }
        case "delete vertex":
            rest = {x: b[x] for x in names if x != u}
            return {"op": "deleteVertex", "id": ids[u], **drawn}, {
                "b": rest,
                "edges": [x for x in edges if u not in x[:2]],
                "root": next(iter(rest), None) if u == now["root"] else now["root"],
            }
        case "capacity":
            message = {"op": "set", "field": "capacity", "text": str(serial), **edge}
            return message, with_edge((*edges[e][:2], serial))
        case "reverse":
            return {"op": "reverse", **edge}, with_edge((edges[e][1], edges[e][0], edges[e][2]))
    return {"op": "deleteEdge", **edge}, with_edge()


def assert_shows(browser, now):
    document, state = browser.document, browser.state
    assert sketch(document.instance) == {key: now[key] for key in ("b", "edges", "root")}
    assert (document.algorithm, document.flow) == (now["router"], now["flow"])
    assert document.formulas == now["formulas"]
    names, ends = list(now["b"]), [edge[:2] for edge in now["edges"]]
    if "g" in state["query"]:
        assert links.unpack(state["query"]["g"]) == document.instance
    if browser.page == "draw":
        model = state["draw"]["model"]
        name = {vertex["id"]: vertex["name"] for vertex in model["vertices"]}
        assert list(name.values()) == names
        assert [(name[edge["from"]], name[edge["to"]]) for edge in model["edges"]] == ends
    elif browser.page == "step" and names:
        network = json.loads(zlib.decompress(browser.scene).partition(b"\n")[0])["network"]
        assert [node["name"] for node in network["nodes"]] == names
        assert [(names[edge["from"]], names[edge["to"]]) for edge in network["edges"]] == ends


@pytest.mark.parametrize("seed", range(40))
def test_random_actions_against_a_model(seed):
    rng, browser = random.Random(seed), Browser()
    first = {"router": "scc-route", "flow": None, "formulas": False}
    states, at = [sketch(example("fig2")) | first], 0
    for serial in range(100, 150):
        luck, now = rng.random(), states[at]
        if luck < 0.5:
            message, changes = random_action(rng, now, browser.document, serial)
            before = browser.instance
            browser.send(message, times=rng.choice([1, 1, 2]))
            # An example is loaded even if it looks the same, as its title or positions may differ.
            loaded = message["op"] == "example" and browser.instance != before
            if now | changes != now or loaded:
                states, at = [*states[: at + 1], now | changes], at + 1
        elif luck < 0.8:
            by = -1 if luck < 0.7 else 1
            browser.do("undo" if by < 0 else "redo")
            at = max(0, min(len(states) - 1, at + by))
        elif luck < 0.9:
            before = browser.document
            rng.choice([browser.reload, browser.restart])()
            assert (browser.document, browser.document.change) == (before, before.change)
        else:
            browser.visit(rng.choice(["step", "draw", "compare", "maxflow", "check"]))
        assert_shows(browser, states[at])
        assert (bool(browser.state["undo"]), browser.state["redo"]) == (
            at > 0,
            at < len(states) - 1,
        )


def test_a_server_that_does_not_know_the_tab_asks_and_applies_nothing():
    browser = Browser()
    packet = {"client": "other", "number": 9, "page": "step", "messages": [{"n": 1, "op": "blank"}]}
    assert json.loads(browser.tab.receive(packet)).keys() == {"serial"}
    assert not browser.tab.known and browser.instance == example("fig2")


@pytest.mark.parametrize(
    "message",
    [
        {"op": "set"},
        {"op": "router", "value": "x"},
        {"op": "?"},
        {"op": "load", "file": {"packed": "x"}},
    ],
)
def test_a_damaged_message_is_refused_alone(message):
    browser = Browser()
    browser.send(message, {"op": "example", "name": "first"})
    assert "refusal" in browser.state["answers"]["1"] and browser.instance == example("first")


def test_an_edit_for_a_replaced_graph_is_refused():
    browser = Browser()
    edit = {"op": "deleteEdge", "id": "e0", "graph": browser.document.key}
    assert "replaced" in browser.send({"op": "example", "name": "first"}, edit)["refusal"]
    assert browser.instance == example("first")


def test_your_graphs_hears_of_a_graph_that_was_edited_and_replaced_in_one_packet():
    browser = Browser()
    browser.send({"op": "deleteEdge", "id": "e0"}, {"op": "example", "name": "first"})
    assert [graph["own"] for graph in browser.state["graphs"]] == [True, False]
    other = Browser(graph=browser.listed(0))  # a new tab, at the plain address
    assert (other.instance.m, other.instance.title) == (16, "Fig. 2 (reconstructed) (edited)")


def test_the_history_is_bounded_by_steps_and_by_size(monkeypatch):
    browser = Browser(example("first"))
    edits = [{"op": "set", "id": "e0", "field": "capacity", "text": str(c)} for c in range(230)]
    browser.send(*edits)
    browser.reload()
    browser.send(*[{"op": "undo"}] * 300)
    assert browser.instance.capacity[0] == 229 - history.UNDO_STEPS
    monkeypatch.setattr(history, "_ROOM", 1)
    browser.send(*edits[:9])
    assert len(browser.state["history"]["entries"]) == 2


def test_a_reading_can_be_corrected_after_an_edit_and_a_reload():
    browser = Browser()
    browser.do("load", file=file(EDGES, "edges.csv"))
    browser.do("load", imports=file(TABLE, "imports.csv"))
    browser.do("load", file=file(f"{EDGES}a,c\nc,b\n", "edges.csv"))
    assert (browser.instance.b, browser.state["sidebar"]["reading"]["table"]) == (
        (4, -4, 0),
        "imports.csv",
    )
    browser.do("role", role="root", value="b")
    browser.do("deleteEdge", id="e0")
    browser.reload()
    browser.do("load", options={"direction": "reversed"})
    assert (browser.edges, browser.instance.root) == (["ba", "ab", "ca", "bc"], 1)
    assert "without your edits" in browser.state["sidebar"]["notice"]
    assert Browser(graph=browser.listed(0)).edges == ["ba", "ac", "cb"]
    browser.do("load", imports=None)
    assert browser.instance.b == (0, 0, 0)


@pytest.mark.parametrize(
    "text", ["x -> y\ny -> x", "a -> b\nb -> a\na: +1\nb: -1", "a -> c\nc -> a"]
)
def test_a_table_of_imports_does_not_follow_to_a_graph_that_it_does_not_fit(text):
    browser = Browser()
    browser.do("load", file=file(EDGES, "edges.csv"), imports=file(TABLE, "imports.csv"))
    browser.do("load", file=file(text))
    assert browser.instance == read(text).instance
    assert not browser.state["sidebar"]["reading"]["table"]
    assert "imports.csv do not fit" in browser.state["sidebar"]["notice"]


def test_a_table_of_imports_leaves_the_edits():
    browser = Browser()
    browser.do("load", file=file(EDGES, "edges.csv"))
    browser.do("addVertex", id="x", x=0, y=0, drawn=True)
    browser.do("load", imports=file(TABLE, "imports.csv"))
    assert (browser.instance.names, browser.instance.b) == (("a", "b", "A"), (4, -4, 0))


def test_a_double_click_loads_once_and_back_from_a_link_finds_the_file():
    browser = Browser()
    browser.send(*[{"op": "load", "file": file(EDGES, "edges.csv")}] * 2)
    assert browser.state["history"]["at"] == 1
    address = browser.state["query"]
    browser.reload({"g": links.pack(Document.of(example("first")).saved.encode())}, followed=True)
    browser.reload(address, followed=True)
    assert browser.document.source.name == "edges.csv"
    browser.reload({}, followed=True)
    assert browser.instance == example("fig2")


def test_max_flow_keeps_its_choices_and_its_network_behind_a_component():
    browser = Browser(page="maxflow")
    browser.do("switch", name="as_network", value=True, network=True)
    browser.do("role", role="source", value="8", network=True)
    part = Document.of(example("first")).saved
    browser.do("derive", saved=part, report="", back=["Back", "maxflow"], network=True)
    browser.reload()
    values = {x["label"]: x["value"] for x in browser.state["sidebar"]["controls"]}
    assert (values["Network"], values["Source"]) == (True, "8")
    assert browser.instance == example("first")
    browser.do("back")
    assert browser.instance == replace(example("fig2"), source=7)


def test_which_graph_an_address_opens():
    browser = Browser()
    browser.do("deleteEdge", id="e0")
    edited, link = browser.document, browser.state["query"]
    for query in ({}, link):
        browser.reload(query, followed=bool(query))
        assert browser.document == edited
    browser.reload({"step": "63"}, followed=True)
    assert (browser.instance, browser.state["position"]["step"]) == (example("fig2"), 63)
    browser.do("undo")
    browser.reload({"g": "1.eNqr"}, followed=True)
    assert browser.document == edited and "Your last graph is shown" in browser.state["problem"]

    browser.shell = Shell(Document.of(example("first")))  # the server now has a FILE
    browser.reload()
    assert browser.document == edited
    browser.shell = Shell(Document.of(example("no-push")))
    browser.reload({})
    assert browser.instance == example("no-push")


def test_a_link_holds_saved_json_and_nothing_else():
    for text in (
        b"p max 5000000 0\nn 1 s\nn 2 t\n",
        b"a -> b",
        b'{"n": 5000000, "edges": [[0, 1]]}',
    ):
        browser = Browser(query={"g": links.pack(text)})
        assert browser.instance.n <= 10
        assert browser.state["problem"] or text.startswith(b"{")


def test_a_graph_that_is_too_large_to_keep_says_so_and_spares_the_history(monkeypatch):
    monkeypatch.setattr(stored, "_LONGEST_TEXT", 1500)
    browser = Browser()
    browser.do("deleteEdge", id="e0")
    browser.do("random", vertices=300, density=2, shape="random", seed=1)
    assert browser.state["graphs"][-1]["lost"]
    browser.do("undo")
    browser.do("redo")
    assert browser.instance.n == 300
    browser.restart()
    assert "too large for this browser" in browser.state["problem"]
    browser.do("undo")
    assert browser.instance.m == 16


def test_a_damaged_copy_gives_way_to_the_address():
    browser = Browser()
    browser.do("deleteEdge", id="e0")
    browser.texts = dict.fromkeys(browser.texts, "eNqr")
    browser.reload()
    assert browser.instance.m == 16


def test_a_shared_server_has_tighter_limits():
    browser = Browser(shell=Shell(shared=True))
    assert "limit" in browser.do("load", file=file("p max 40000 0\nn 1 s\nn 2 t\n"))["refusal"]
    assert "limit" in browser.do("load", file=file(" " * 6_000_000))["refusal"]
    assert (
        "10,000" in browser.do("random", vertices=10**5, density=2, shape="ring", seed=0)["refusal"]
    )


def test_a_large_run_sends_its_first_steps_ahead():
    browser = Browser(generate(900, 2), page="step")
    host = browser.state["step"]["host"]
    assert host["partial"]
    packet = {"client": browser.client, "number": 9, "messages": [], "page": "step"}
    reply = browser.tab.receive(packet | {"shown": {"graph": host["graph"]}})
    whole = scene_json(browser.tab.step_page.run(browser.document).scene)
    assert zlib.decompress(reply.partition(b"\n")[2]) == whole


def test_share_and_save():
    browser = Browser(example("first"))
    query = dict(
        parse_qsl(browser.do("share", step=4, layout="tree", moved={"1": [5, 6]})["query"])
    )
    link = links.Link(example("first"), position=links.Position(4, "tree", {1: (5, 6)}))
    assert links.decode(query) == link
    for format in ("json", "graphml", "dot", "dimacs"):
        assert read(browser.do("save", format=format)["text"]).instance == example("first")
    assert not browser.state["undo"]


def kept_drawing(record):
    return read(record["stored"]["saved"]).instance


@pytest.mark.parametrize(
    ("record", "outcome"),
    [("drawing", "drawing"), ("drawing-with-pending-edits", "drawing-after-those-edits")],
)
def test_the_drawings_of_a9dcdb8_become_your_graphs(record, outcome):
    browser = Browser(drawing=json.dumps(saved(f"{record}.json")))
    assert browser.instance == kept_drawing(saved(f"{outcome}.json"))
    replaced = saved(f"{record}.json")["stored"]["replaced"]
    assert Browser(graph=browser.listed(0)).instance == read(replaced["saved"]).instance


def test_what_5e77bee_kept_opens_whole():
    text = saved("5e77bee/browser-drawing.json")["local"]["scc-route.drawing"]
    instance, before = Browser(drawing=text).instance, kept_drawing(json.loads(text))
    assert instance.names == (*before.names, "late") and instance.edges() == before.edges()
    assert (instance.labels, instance.root) == (before.labels, 1) and any(instance.lower)

    tab = saved("5e77bee/browser-tab.json")
    query = dict(parse_qsl(tab["query"][1:]))
    document = Browser(query=query, kept=tab["session"]["scc-route.graph"]).document
    assert (document.instance.n, document.flow) == (500, (b"0 " * 1500, "mine.txt"))


@pytest.mark.parametrize(
    "damage", [{"saved": "{"}, {"saved": 3}, {"vertex_ids": ["a"]}, {"edge_ids": ["a"] * 9}]
)
def test_a_damaged_drawing_is_reported(damage):
    record = saved("drawing.json")
    record["stored"] |= damage
    state = Browser(drawing=json.dumps(record)).state
    assert state["damaged"] and "damaged" in state["problem"]


def test_every_field_of_a_document_is_stored():
    browser = Browser(Instance.from_edges(["ab", "ba"]))
    browser.do("load", file=file(EDGES, "e.csv"), imports=file(TABLE), options={"header": True})
    browser.do("flow", file=file("4 0", "f.txt"))
    browser.do("addVertex", id="x", x=0, y=0, drawn=True)
    for name in ("as_network", "random_capacities", "formulas"):
        browser.do("switch", name=name, value=True)
    browser.do("whatIf", mistake="overwrite", example=True)
    document = browser.document
    assert stored.restore(*stored.store(document)[:2]) == document
    plain = Document.of(example("first"))
    for name in set(Document.__dataclass_fields__):
        values = [getattr(x, name) for x in (document, document.back.document)]
        assert any(value != getattr(plain, name) for value in values), name


def test_a_scene_that_fails_leaves_the_graph_and_undo_at_hand(monkeypatch):
    browser = Browser(page="step")
    monkeypatch.setattr("viz_app.document.step_page.build_scene", lambda *_, **__: 1 / 0)
    browser.do("root", id="v1")
    assert "ZeroDivisionError" in browser.state["step"]["summary"]["messages"][0][1]
    browser.do("undo")
    assert browser.state["step"]["host"]["editing"]["root"] == 0

"""The user's graph through reloads, restarts, Back and other tabs."""

import random
import re
from contextlib import ExitStack

import pytest
from playwright.sync_api import expect

from tests.browser.reach import unfold
from tests.browser.test_editor import Editor
from tests.driving import App, serving
from viz_app.document.examples import example

SHOWN_EDGES = {
    "step": "({player}) => player.scene.network.edges.length",
    "draw": "({editor}) => editor.model.edges.length",
}


def ring(n):
    return "\n".join(f"v{i} -> v{(i + 1) % n}" for i in range(n)) + "\nv1: +2\nv0: -2"


def edit_in_player(app, **message):
    app.settle().root.evaluate("({player}, message) => player.editing.send(message)", message)
    app.settle()


def restarted(page, servers, port):
    servers.close()
    page.locator('[data-test-connection-state="CONNECTED"]').wait_for(state="detached")
    servers.enter_context(serving(port=port))
    page.locator('[data-test-connection-state="CONNECTED"]').wait_for()


@pytest.mark.parametrize("seed", range(2))
def test_random_actions_against_a_model(new_page, port, seed):
    """The model is the number of edges in each document of the history."""
    rng, app = random.Random(seed), App(new_page())
    page, states, at = app.page, [17], 0
    actions = ["edit", "undo", "visit"] * 3 + ["type", "example", "redo"]
    actions += ["back", "reload", "plain", "restart", "tab"]
    rng.shuffle(actions)
    with ExitStack() as servers:
        url = servers.enter_context(serving(port=port)).url
        app.open(url).visit("Draw")
        app.visit("Step through")
        for serial, action in enumerate(actions, 3):
            on = "draw" if "/draw" in page.url else "step"
            new = None
            if action == "type":
                app.type(ring(new := serial))
            elif action == "example":
                app.choose("Graph", "A first example")
                new = example("first").m
            elif action == "edit":
                u, v = app.document.vertex_ids[:2]
                message, new = (
                    {"op": "addEdge", "id": f"x{serial}", "from": u, "to": v},
                    states[at] + 1,
                )
                if on == "step":
                    edit_in_player(app, **message)
                else:
                    page.locator(".editor").evaluate("({editor}, x) => editor.edit(x)", message)
            elif action in ("undo", "redo"):
                page.evaluate("document.activeElement.blur()")
                page.keyboard.press("Control+z" if action == "undo" else "Control+y")
                at = max(0, at - 1) if action == "undo" else min(len(states) - 1, at + 1)
            elif action == "visit":
                app.visit("Draw" if on == "step" else "Step through")
            elif action == "back":
                page.go_back()
            elif action == "reload":
                page.reload()
            elif action == "plain":
                page.goto(url)
            elif action == "restart":
                restarted(page, servers, port)
            else:
                other = App(page.context.new_page()).open(url)
                other.type(ring(30))
                assert other.document.instance.m == 30
                other.page.close()
            if new:
                states, at = [*states[: at + 1], new], at + 1
            on = "draw" if "/draw" in page.url else "step"
            page.wait_for_function("x => globalThis.sccRoute?.connection.state?.page === x", arg=on)
            view = page.locator(".player" if on == "step" else ".editor")
            expect(view).to_have_attribute("aria-busy", "false")
            assert app.document.instance.m == states[at], actions[: serial - 2]
            assert view.evaluate(SHOWN_EDGES[on]) == states[at]


def test_the_first_click_after_a_restart_counts(new_page, port):
    app = App(new_page())
    with ExitStack() as servers:
        app.open(servers.enter_context(serving(port=port)).url).type(ring(5))
        app.visit("Compare")
        expect(app.page.get_by_text("Δ = 2, the total supply")).to_be_visible()
        restarted(app.page, servers, port)
        app.page.wait_for_function("sccRoute.connection.number > 3")
        app.settle().click("Load a graph on which Two trees needs 2Δ")
        app.click("Back to your graph")
        app.visit("Draw")
        assert Editor(app.page).instance.n == 5


def test_your_graphs_keep_a_drawing_and_both_tabs_edits(new_page, server):
    editor = Editor(new_page()).open(server.url)
    editor.draw("ABC", "AB")
    editor.choose("Graph", "A first example")
    expect(editor.part("vertexTab")).to_have_text("Vertices (4)")
    editor.root.evaluate("({editor}) => editor.edit({op: 'move', id: 'v0', x: 9, y: 9})")
    editor.choose("Graph", "No push at all")
    editor.settle().page.reload()
    drawing = "Drawing, 3 vertices and 1 edge"
    assert editor.your_graphs == ["A first example, 4 vertices and 5 edges", drawing]

    other = Editor(editor.page.context.new_page())
    other.page.goto(f"{server.url}/draw")
    for tab in (editor, other):
        tab.settled().choose("Graph", drawing)
        expect(tab.part("vertexTab")).to_have_text("Vertices (3)")
    for tab, count in ((editor, 1), (other, 2)):
        for i in range(count):
            tab.root.evaluate("({editor}, x) => editor.addVertex([x, 0])", 90 * i)
        tab.settle()
    sizes = {title.split(", ")[1] for title in editor.your_graphs}
    assert {"4 vertices and 1 edge", "5 vertices and 1 edge"} <= sizes


def test_breakpoints_and_the_score_follow_edits_and_say_what_drops_out(app, server):
    def breakpoints():
        return app.root.evaluate(
            "({player: {memory, stage}}) => [...memory.stops.values()].map((x) => stage.nameOf(x))"
        )

    quiz, bar = app.part("quiz"), app.root.locator(".edit-bar")
    app.click("Last step")
    for edge in ("(1, 6)", "(7, 3)"):
        app.root.evaluate(
            """({player}, name) => player.breakpoints.toggle({
              kind: "edge",
              index: player.scene.network.edges.findIndex((e) => e.name === name)})""",
            edge,
        )
    app.click("Predict")
    for step in (13, 53):
        app.seek(step)
        app.click("Next step")
        app.click("Show me")
    edit_in_player(app, op="set", id="e0", field="capacity", text="99")
    expect(app.page).to_have_url(re.compile("g=.*step=54"))
    app.open(server.url).open(app.settle().page.url)
    expect(quiz).to_contain_text("0 of 2 right")
    assert (app.step, breakpoints()) == (54, ["(1, 6)", "(7, 3)"])

    edit_in_player(app, op="set", id="v6", field="import", text="2")
    expect(bar).to_contain_text("One answer leaves your score")
    expect(quiz).to_contain_text("0 of 1 right")
    gone = example("fig2").edges().index((0, 5, 15, 0))
    edit_in_player(app, op="deleteEdge", id=f"e{gone}")
    expect(bar).to_contain_text("A breakpoint went with it")
    assert breakpoints() == ["(7, 3)"]
    for _ in range(2):
        edit_in_player(app, op="undo")
    expect(quiz).to_contain_text("0 of 2 right")
    assert sorted(breakpoints()) == ["(1, 6)", "(7, 3)"]


def test_parameters_that_are_not_ours_stay_in_the_address(new_page, server):
    app = App(new_page()).open(f"{server.url}/?embed=true&course=a%26b&step=3")
    unfold(app.page)
    edit_in_player(app, op="root", id="v1")
    expect(app.page).to_have_url(re.compile(r"\?embed=true&course=a%26b&g=1\."))
    app.root.evaluate("() => sccRoute.connection.send({op: 'blank'})")
    app.click("Draw a graph")
    expect(app.page).to_have_url(re.compile(r"/draw\?embed=true&course=a%26b&g=1\."))


def test_a_users_own_graph_keeps_its_name_while_predicting(app):
    app.type(ring(4))
    app.settle().click("Predict")
    expect(app.page.get_by_role("combobox", name="Graph")).to_be_visible()
    expect(app.page.get_by_text("name is hidden")).to_be_hidden()


def test_edits_made_while_the_server_is_down_outlast_their_tab(new_page, port):
    editor = Editor(new_page())
    with serving(port=port) as server:
        editor.open(server.url).draw("AB")
        editor.settle()
    for x in (0, 90, 180):
        editor.root.evaluate("({editor}, x) => editor.addVertex([x, 0])", x)
    editor.root.evaluate("({editor}) => editor.travel('undo')")
    editor.page.goto("about:blank")
    with serving(port=port):
        later = Editor(editor.page.context.new_page())
        later.page.goto(f"{server.url}/draw")
        expect(later.part("vertexTab")).to_have_text("Vertices (4)")
        assert later.your_graphs == ["Drawing, 4 vertices and 0 edges"]

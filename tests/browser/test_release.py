"""The release's addresses, links and stored drawing, in the browser."""

import json

import pytest
from playwright.sync_api import expect

from scc_route.formats import read
from tests.browser.test_editor import Editor
from tests.driving import PAGES, App
from tests.release.promises import queries, saved


def test_a_link_opens_where_it_was_made_and_the_pages_keep_their_addresses(new_page, server):
    app = App(new_page()).open(f"{server.url}/?{queries()[1]}")
    assert (app.step, app.part("layout").input_value()) == (17, "drawn")
    moved = app.root.evaluate("root => root.player.position().moved")
    assert moved == {"0": [-30, 45], "5": [200, -10]}

    app.click("More")
    for path in ("", "draw", "fig2", "check", "compare", "maxflow", "learn"):
        link = app.page.locator("a[href]:visible", has_text=PAGES[path][0])
        expect(link).to_have_attribute("href", f"{server.url}/{path}")


@pytest.mark.parametrize(
    ("record", "outcome"),
    [("drawing", "drawing"), ("drawing-with-pending-edits", "drawing-after-those-edits")],
)
def test_the_stored_drawing_opens_whole(new_page, server, record, outcome):
    editor, stored = Editor(new_page()), saved(f"{outcome}.json")["stored"]
    editor.open(server.url, json.dumps(saved(f"{record}.json")))
    assert editor.instance == read(stored["saved"]).instance
    expect(editor.part("vertexTab")).to_have_text("Vertices (6)")
    assert [title.split(", ")[-1] for title in editor.your_graphs][-1] == "1 vertex and 0 edges"
    assert editor.page.evaluate("localStorage['scc-route.drawing']") is None
    editor.choose("Graph", "Drawing, 1 vertex and 0 edges")
    assert editor.instance == read(saved("drawing.json")["stored"]["replaced"]["saved"]).instance

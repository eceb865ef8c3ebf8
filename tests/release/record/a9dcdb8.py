"""Fills saved/. It works only with the release's code, which has to come first on the path:

git worktree add ../release a9dcdb8
PYTHONPATH=../release:../release/core python tests/release/record/a9dcdb8.py
"""

import os
import sys
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

from scc_route import events, save
from viz_app import links

sys.path.insert(0, str(Path(__file__).parents[3]))
from tests.driving import SCREEN, free_port, launch, serving
from tests.release import promises
from tests.release.promises import GRAPHS, SAVED, keep, keep_lists

# One edit of each kind, as the editor journals them while the server is away.
EDITS = """({editor}) => {
  const {vertex_ids: v, edge_ids: e} = JSON.parse(localStorage["scc-route.drawing"]).stored;
  for (const edit of [
    {op: "addVertex", id: "new", name: "G", x: 300, y: 200, from: v[0]},
    {op: "addEdge", id: "back", from: "new", to: v[2]},
    {op: "move", id: v[1], x: 100, y: -90},
    {op: "set", id: "new", field: "import", text: "2.5"},
    {op: "set", id: "back", field: "capacity", text: "7"},
    {op: "set", id: v[5], field: "name", text: "F"},
    {op: "root", id: v[2]},
    {op: "shift", id: e[2], by: -1},
    {op: "reverse", id: e[8]},
    {op: "deleteEdge", id: e[4]},
    {op: "deleteVertex", id: v[4]},
    {op: "blank"}, {op: "undo"}, {op: "undo"}, {op: "redo"},
  ]) editor.edit(edit);
}"""


def record_drawing(page):
    def stored():
        return page.evaluate("localStorage['scc-route.drawing']")

    def settle():
        expect(editor).to_have_attribute("aria-busy", "false")

    port, editor = free_port(), page.locator(".editor")
    with serving(SAVED / "towns.json", port=port) as server:
        page.goto(f"{server.url}/draw")
        settle()
        page.mouse.click(560, 190)
        page.get_by_role("button", name="Start from the loaded graph").click()
        expect(page.get_by_text("Vertices (6)")).to_be_visible()
        settle()
        keep("drawing.json", stored())
    editor.evaluate(EDITS)
    keep("drawing-with-pending-edits.json", stored())
    with serving(port=port):
        settle()
        keep("drawing-after-those-edits.json", stored())


def record():
    SAVED.mkdir(exist_ok=True)
    for name in promises.FILES:
        save(GRAPHS[Path(name).stem], SAVED / name)
    for format in ("csv", "json"):
        keep(f"towns-flow.{format}", promises.printed(f"solve towns.json --{format}")[1])
    queries = [
        links.encode(links.Link(GRAPHS[graph], algorithm, links.Position(*position)))
        for graph, algorithm, *position in promises.LINKS
    ]
    keep("links.txt", "".join(f"{query}\n" for query in queries))
    names = [*promises.CALLABLES, *(f"events.{name}" for name in events.__all__)]
    keep_lists("parameters.json", {name: promises.parameters(name) for name in names})
    keep_lists("commands.json", {line: promises.outcome(line) for line in promises.COMMANDS})
    with sync_playwright() as playwright:
        record_drawing(launch(playwright).new_page(viewport=SCREEN))


if __name__ == "__main__":
    paths = os.environ["PYTHONPATH"].split(os.pathsep)  # the server starts in another folder
    os.environ["PYTHONPATH"] = os.pathsep.join(str(Path(path).resolve()) for path in paths)
    record()

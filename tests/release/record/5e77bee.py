"""Fills saved/5e77bee/. It works only with that release's code, first on the path:

git worktree add ../release 5e77bee
PYTHONPATH=$PWD/../release:$PWD/../release/core python tests/release/record/5e77bee.py
"""

import json
import runpy
import sys
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

import viz_app
from scc_route import events, save
from scc_route.generate import generate
from viz_app.exports import links

sys.path.insert(0, str(Path(__file__).parents[3]))
from tests.release import promises
from tests.release.promises import GRAPHS, LATER, keep, keep_lists

driving = runpy.run_path(Path(viz_app.__file__).parents[1] / "tests/driving.py")
App, serving = driving["App"], driving["serving"]
STATE = "() => ({query: location.search, local: {...localStorage}, session: {...sessionStorage}})"


def record_drawing(page):
    """A drawing that replaced another, with edits that the server never saw."""
    editor = page.locator(".editor")
    with serving(LATER / "bounded.json") as server:
        page.goto(f"{server.url}/draw")
        expect(editor).to_have_attribute("aria-busy", "false")
        page.mouse.click(560, 190)
        page.get_by_role("button", name="Start from the loaded graph").click()
        expect(page.get_by_text("Vertices (4)")).to_be_visible()
        editor.evaluate("({editor}) => editor.edit({op: 'root', id: editor.model.vertices[1].id})")
        expect(editor).to_have_attribute("aria-busy", "false")
    editor.evaluate("({editor}) => editor.addVertex([300, 200], {name: 'late'})")
    keep("5e77bee/browser-drawing.json", json.dumps(page.evaluate(STATE)))


def record_tab(page):
    """A tab with a graph too large for its address, and a flow to check."""
    large = generate(500, 3, "random", 1)
    with serving() as server:
        app = App(page).open(server.url)
        file = {"name": "large.json", "mimeType": "", "buffer": links.write(large, "json").encode()}
        page.locator("input[type=file]").set_input_files(file)
        page.wait_for_url("**kept=**")
        app.visit("Check my flow")
        flow = {"name": "mine.txt", "mimeType": "", "buffer": b"0 " * large.m}
        page.locator('[data-testid="stMain"] input[type=file]').set_input_files(flow)
        page.wait_for_url("**tab=**")
        keep("5e77bee/browser-tab.json", json.dumps(page.evaluate(STATE)))


def record():
    LATER.mkdir(exist_ok=True)
    for name in promises.LATER_FILES:
        save(GRAPHS[Path(name).stem], LATER / name)
    promises.printed("test -o 5e77bee/failing.json -- PYTHON ../inputs/no_flow.py")
    queries = [
        links.encode(links.Link(GRAPHS[graph], algorithm, links.Position(*position)))
        for graph, algorithm, *position in promises.LATER_LINKS
    ]
    keep("5e77bee/links.txt", "".join(f"{query}\n" for query in queries))
    names = [*promises.LATER_CALLABLES, *(f"events.{name}" for name in events.__all__)]
    keep_lists("5e77bee/parameters.json", {name: promises.parameters(name) for name in names})
    outcomes = {line: promises.outcome(line) for line in promises.LATER_COMMANDS}
    keep_lists("5e77bee/commands.json", outcomes)
    with sync_playwright() as playwright:
        browser = driving["launch"](playwright)
        record_drawing(browser.new_page(viewport=driving["SCREEN"]))
        record_tab(browser.new_page(viewport=driving["SCREEN"]))


if __name__ == "__main__":
    record()

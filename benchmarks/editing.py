"""From an edit in the player to the new run on screen, in Chromium."""

import tempfile
from pathlib import Path
from statistics import median

from playwright.sync_api import sync_playwright

from scc_route import save
from scc_route.generate import generate
from tests.driving import SCREEN, App, launch, serving

from .report import table

EDIT = """async ({player}, edit) => {
    const start = performance.now();
    player.editing.send(edit);
    do await new Promise(requestAnimationFrame);
    while (player.editing.awaited);
    return performance.now() - start;
}"""
REPEATS = 5


def measure(app: App, n: int) -> list[str]:
    """The median and the longest time of each kind of edit, each made on the loaded graph."""
    times: dict[str, list[float]] = {"import": [], "edge": [], "root": [], "undo": []}
    for v in map(str, range(1, REPEATS + 1)):
        edits = {
            "import": {"op": "set", "id": v, "field": "import", "text": "50"},
            "edge": {"op": "addEdge", "id": "new", "from": v, "to": str(n - 1)},
            "root": {"op": "root", "id": v},
        }
        for kind, edit in edits.items():
            times[kind].append(app.root.evaluate(EDIT, edit))
            times["undo"].append(app.root.evaluate(EDIT, {"op": "undo"}))
    return [f"{median(found):.0f} ({max(found):.0f})" for found in times.values()]


def main() -> None:
    rows = []
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        browser = launch(playwright)
        for n in (30, 100, 1000):
            save(generate(n, 2), file := Path(folder, "graph.json"))
            with serving(file) as server:
                app = App(browser.new_page(viewport=SCREEN)).open(server.url)
                app.click("Next push")
                rows.append([f"{n:,}", *measure(app, n)])
                app.page.close()
    table(["Vertices", "Import, ms (longest)", "New edge", "Root", "Undo"], rows)


if __name__ == "__main__":
    main()

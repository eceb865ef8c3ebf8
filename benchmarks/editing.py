"""Edits, the first picture and steps in Chromium, beside a checkout of release 5e77bee.

git worktree add ../release 5e77bee
python -m benchmarks.editing ../release
"""

import os
import sys
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from playwright.sync_api import Page, sync_playwright

from scc_route import Instance, save
from scc_route.generate import generate
from tests.driving import SCREEN, App, launch, serving

from .player import MEASURE
from .report import seconds, table

EDIT = """async (root, edit) => {
    const start = performance.now(), {editing} = root.player;
    for (const key of ["id", "from", "to"]) {
      if (edit[key] >= 0) edit[key] = editing.idOf?.("vertex", edit[key]) ?? `${edit[key]}`;
    }
    editing.send(edit);
    do await new Promise(requestAnimationFrame);
    while (editing.awaited || root.loading);
    return performance.now() - start;
}"""
SHOWN = """async (root, [n, whole]) => {
    do await new Promise(requestAnimationFrame);
    while (root.player.scene.network.nodes.length !== n || (whole && root.player.host.partial));
}"""
REPEATS = 5


def load(app: App, instance: Instance, file: Path) -> Iterator[tuple[str, float]]:
    save(instance, file)
    app.page.wait_for_timeout(1000)  # the page is still fetching Streamlit's widgets
    field = app.page.locator("input[type=file]").first
    first = seconds(
        lambda: (field.set_input_files(file), app.root.evaluate(SHOWN, [instance.n, 0]))
    )
    yield "first picture", 1000 * first
    yield "whole run", 1000 * (first + seconds(lambda: app.root.evaluate(SHOWN, [instance.n, 1])))


def edits(app: App, n: int, v: int) -> Iterator[tuple[str, float]]:
    for kind, edit in {
        "import": {"op": "set", "id": v, "field": "import", "text": "50"},
        "new edge": {"op": "addEdge", "id": "new", "from": v, "to": n - 1},
        "root": {"op": "root", "id": v},
    }.items():
        yield kind, app.root.evaluate(EDIT, edit)
        yield "undo", app.root.evaluate(EDIT, {"op": "undo"})


def trial(page: Page, url: str, n: int, seed: int, file: Path) -> Iterator[tuple[str, float]]:
    """Each is on a graph that the server has not seen."""
    app = App(page).open(url)
    loading = list(load(app, generate(n, 2 if n <= 100 else 5, seed=seed), file))
    if n <= 100:
        yield from edits(app, n, seed + 1)
    else:
        yield from loading
        clicks = [(i, "click", 0) for i in range(50, 22_000, 500)]
        yield from (("step", ms) for ms in app.root.evaluate(MEASURE, clicks))
    page.close()


def main(release: Path) -> None:
    old = {**os.environ, "PYTHONPATH": f"{release}{os.pathsep}{release / 'core'}"}
    with (
        serving(env=old) as before,
        serving() as now,
        tempfile.TemporaryDirectory() as folder,
        sync_playwright() as playwright,
    ):
        browser, rows = launch(playwright), []
        for n in (30, 100, 2000):
            times: dict[str, tuple[list[float], list[float]]] = defaultdict(lambda: ([], []))
            for seed in range(REPEATS):
                for i, server in enumerate((before, now)):
                    page, file = browser.new_page(viewport=SCREEN), Path(folder, "graph.json")
                    for kind, ms in trial(page, server.url, n, seed, file):
                        times[kind][i].append(ms)
            for kind, found in times.items():
                then, ours = map(median, found)
                rows.append([f"{n:,}", kind, f"{then:,.1f}", f"{ours:,.1f}", f"{then / ours:.2f}"])
    table(["Vertices", "What", "5e77bee, ms", "Now, ms", "Times as quick"], rows)


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())

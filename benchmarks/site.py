"""The course page's size and speed in Chromium, beside the saved HTML file's and the app's."""

import subprocess
import tempfile
import zlib
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser, Page, sync_playwright

from scc_route import save
from scc_route.generate import generate
from tests.course import COMMAND, Course, build, hosting
from tests.driving import SCREEN, App, launch, serving

from .report import seconds, table

REPEATS = 3
STEPS = Path(__file__).with_name("measure.js").read_text().strip().rstrip(";")
# Notes the milliseconds from the start of the navigation to the first picture, and to Python.
WATCH = """
const until = (seen) => new Promise((resolve) => {
  const look = () => requestAnimationFrame(seen() ? () => resolve(performance.now()) : look);
  look();
});
const within = () => document.querySelector("[data-part=view]")?.shadowRoot ?? document;
window.pictured = until(() => within().querySelector("[aria-label=Narration]")?.textContent);
window.readied = until(() => document.body?.dataset.python === "ready");
"""
EDIT = """async ({player}, edit) => {
    const [start, before] = [performance.now(), player.scene];
    sccRoute.connection.send(edit);
    do await new Promise(requestAnimationFrame);
    while (player.scene === before);
    return performance.now() - start;
}"""


def visit(page: Page, url: str, *moments: str) -> list[float]:
    page.goto("about:blank")
    page.goto(url)
    return [page.evaluate(moment) for moment in moments]


def visits(browser: Browser, url: str, *moments: str) -> list[float]:
    """The medians for a first visit, then for a second."""
    found = []
    for _ in range(REPEATS):
        with browser.new_page(viewport=SCREEN) as page:
            page.add_init_script(WATCH)
            found.append(visit(page, url, *moments) + visit(page, url, *moments))
    return list(map(median, zip(*found, strict=True)))


def at_work(app: App) -> list[float]:
    """The median milliseconds of a step, of a new import and of a new edge."""
    steps = app.root.evaluate(STEPS, [(i, "click", 0) for i in range(5, 125, 8)])
    imports = [{"op": "set", "id": f"v{v}", "field": "import", "text": "50"} for v in range(7)]
    edges = [{"op": "addEdge", "id": f"n{v}", "from": f"v{v}", "to": "v29"} for v in range(7)]
    edits = ([app.root.evaluate(EDIT, edit) for edit in kind] for kind in (imports, edges))
    found = [median(steps), *map(median, edits)]
    app.page.close()
    return found


def main() -> None:
    with tempfile.TemporaryDirectory() as name, sync_playwright() as playwright:
        root = Path(name)
        save(generate(30, 2), graph := root / "graph.json")
        building = seconds(lambda: build(root / "site", graph))
        export = [*COMMAND, "export", graph, "-o", root / "saved.html"]
        subprocess.run(export, check=True, capture_output=True)
        files = [path for path in (root / "site").rglob("*") if path.is_file()]
        early = [path for path in files if path.parent.name == "site"]
        sizes = [
            f"{sum(len(form(path.read_bytes())) for path in paths) / 1e6:.2f}"
            for paths in (files, early)
            for form in (bytes, zlib.compress)
        ]
        columns = [
            "Folder, MB",
            "compressed",
            "Before the first picture",
            "compressed",
            "Written in, s",
        ]
        table(columns, [[*sizes, f"{building:.0f}"]])

        browser = launch(playwright)
        with hosting(root) as host, serving(graph) as server:
            url = f"{host.url}/site/"
            saved = visits(browser, f"{host.url}/saved.html", "pictured")
            first, ready, second, ready_again = visits(browser, url, "pictured", "readied")
            ours = at_work(Course(browser.new_page(viewport=SCREEN)).open(url).ready())
            theirs = at_work(App(browser.new_page(viewport=SCREEN)).open(server.url).settle())
    compared = [
        ("First picture, first visit", first, saved[0], "HTML file"),
        ("First picture, second visit", second, saved[1], "HTML file"),
        *zip(("A step", "A new import", "A new edge"), ours, theirs, ["app"] * 3, strict=True),
    ]
    rows = [
        (what, f"{x:.0f}", f"{y:.0f} ({other})", f"{x / y:.1f}") for what, x, y, other in compared
    ]
    rows += [
        (f"Ready to edit, {which} visit", f"{x:.0f}", "", "")
        for which, x in (("first", ready), ("second", ready_again))
    ]
    table(["At 30 vertices", "Course page, ms", "Beside", "Ratio"], rows)


if __name__ == "__main__":
    main()

"""Step, seek and load times of the player in Chromium, against a rerun-and-iframe baseline."""

import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median, quantiles

from playwright.sync_api import Browser, Error, sync_playwright

from scc_route import Instance, save, trace
from scc_route.generate import generate
from tests.browser.reach import unfold
from tests.driving import SCREEN, App, free_port, launch, serving

from .report import table

HERE = Path(__file__).parent
MEASURE = (HERE / "measure.js").read_text("utf-8")
READY = """async (root, [last, whole]) => {
    do await new Promise(requestAnimationFrame);
    while (root.player.timeline.last !== last || (whole && root.player.host.partial));
}"""
CLICK_TO_IFRAME = """button => new Promise((resolve, reject) => {
    setTimeout(reject, 20000, "The iframe was not redrawn.");
    setTimeout(() => {
        const start = performance.now();
        window.onDrawn = () => resolve(performance.now() - start);
        button.click();
    }, 100);
})"""


def baseline(browser: Browser, file: Path) -> float:
    port = free_port()
    command = [sys.executable, "-m", "streamlit", "run", HERE / "baseline_app.py", file]
    command += [f"--server.port={port}", "--server.address=localhost", "--server.headless=true"]
    command += [
        "--browser.gatherUsageStats=false",
        "--logger.level=error",
        "--server.fileWatcherType=none",
    ]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as server:
        try:
            page = browser.new_page(viewport=SCREEN)
            for _ in range(100):
                try:
                    page.goto(f"http://localhost:{port}")
                    break
                except Error:
                    time.sleep(0.3)
            page.frame_locator("iframe").locator("canvas").wait_for()
            page.wait_for_timeout(1000)
            button = page.get_by_role("button", name="Next")
            times = [button.evaluate(CLICK_TO_IFRAME) for _ in range(15)]
            page.close()
        finally:
            server.kill()
    return median(times)


def upload(browser: Browser, url: str, file: Path, last: int) -> tuple[App, float, float]:
    """A new visitor's page with the file loaded, and the ms until a picture and all steps."""
    app = App(browser.new_page(viewport=SCREEN)).open(url)
    app.page.wait_for_timeout(1000)  # the page is still fetching Streamlit's widgets
    content, start = file.read_bytes(), time.perf_counter()
    app.upload(file.name, content)
    app.root.evaluate(READY, [last, False])
    first = time.perf_counter()
    app.root.evaluate(READY, [last, True])
    return app, 1000 * (first - start), 1000 * (time.perf_counter() - start)


def measure(
    browser: Browser, url: str, instances: list[Instance], file: Path, view: str
) -> list[list[float]]:
    """Milliseconds to load, to step and to seek, with a breakpoint set, on Values and on Proof."""
    rng, first, ready = random.Random(0), [], []
    for instance in instances:
        save(instance, file)
        last = len(trace(instance)) - 1
        app, shown, waited = upload(browser, url, file, last)
        first.append(shown)
        ready.append(waited)
        if instance is not instances[-1]:
            app.page.close()
    unfold(app.page)
    if view:
        app.part("layout").select_option(view)
    app.page.wait_for_timeout(1000)
    app.part("code").get_by_role("button").first.click()
    later = last - 3 * instance.n  # Phases 2 and 3 are short but draw the most
    steps, seeks = [], []
    for tab in ("Values", "Proof"):
        app.click(tab)
        starts = [rng.randrange(*span) for span in ((0, later), (later, last)) for _ in range(50)]
        steps += app.root.evaluate(MEASURE, [(i, "click", 0) for i in starts])
        jumps = [(0, last), (last, 0), *(rng.sample(range(last), 2) for _ in range(20))]
        seeks += app.root.evaluate(MEASURE, [(i, "seek", j) for i, j in jumps])
    app.page.close()
    return [first, ready, steps, seeks]


def rows(browser: Browser, url: str, folder: Path) -> Iterator[list[str]]:
    for n, density, shape, view in (
        (10, 3, "random", ""),
        (100, 3, "random", ""),
        (500, 3, "random", ""),
        (2000, 5, "random", ""),
        (2000, 1, "path", ""),
        (2000, 5, "random", "tree"),
    ):
        # Each upload is another graph, as the server remembers layouts.
        instances = [generate(n, density, shape, seed) for seed in (2, 1, 0)]
        file = folder / f"{shape}-{n}.json"
        first, ready, steps, seeks = measure(browser, url, instances, file, view)
        slow = baseline(browser, file) if n <= 100 else None
        yield [
            f"{n:,} / {instances[0].m:,}, {shape}" + ", whole graph" * bool(view),
            f"{median(steps):.1f} / {quantiles(steps, n=20)[-1]:.1f} / {max(steps):.0f}",
            f"{max(seeks):.0f}",
            f"{median(first) / 1000:.1f} / {median(ready) / 1000:.1f}",
            f"{slow:.0f} ({slow / median(steps):.0f}×)" if slow else "",
        ]


def main() -> None:
    columns = ["n / m", "step ms: median / 95% / max", "slowest seek ms"]
    columns += ["first picture / all steps, s", "baseline ms"]
    with serving() as server, sync_playwright() as p, tempfile.TemporaryDirectory() as folder:
        table(columns, rows(launch(p), server.url, Path(folder)))


if __name__ == "__main__":
    main()

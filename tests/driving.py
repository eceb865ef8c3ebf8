"""Starts the app and a browser. The browser tests and the benchmarks share this."""

import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import expect

from tests.browser.reach import press
from viz_app.document.stored import restore

SCREEN = {"width": 1280, "height": 720}
# By its path: each page's title, and something that it shows.
PAGES = {
    "": ("Step through", ".player canvas"),
    "draw": ("Draw", ".editor canvas"),
    "fig2": ("Fig. 2", ".scc-table"),
    "check": ("Check my flow", '[data-testid="stMain"] input[type=file]'),
    "compare": ("Compare", ".scc-picture"),
    "maxflow": ("Max flow", ".player .mark"),
    "learn": ("How it works", "table"),
}
_BROWSERS = (
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "chrome",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
    r"C:\Program Files (x86)\Google\Chrome\Application\chrome.exe",
)

PATIENCE = 60_000  # ms; a busy machine may take that long
expect.set_options(timeout=PATIENCE)


def find_browser(*preferred):
    chosen = os.environ.get("SCC_ROUTE_BROWSER")
    names = [chosen] if chosen else [*preferred, *_BROWSERS]
    return next(filter(None, map(shutil.which, names)), None)


def launch(playwright, *switches, browser=None):
    arguments = ["--disable-quic", *switches]
    return playwright.chromium.launch(executable_path=browser or find_browser(), args=arguments)


def free_port():
    with socket.create_server(("localhost", 0)) as probe:
        return probe.getsockname()[1]


@contextmanager
def running(command, config=None, **options):
    """Run a server outside the checkout, with `config` as that folder's Streamlit settings.

    Yields its process, with the address that it announces as `url`.
    """
    with tempfile.TemporaryDirectory() as folder, Path(folder, "log").open("w+") as log:
        if config:
            Path(folder, ".streamlit").mkdir()
            Path(folder, ".streamlit/config.toml").write_text(config)
        process = subprocess.Popen(
            list(map(str, command)),
            cwd=folder,
            stdout=subprocess.PIPE,
            stderr=log,
            text=True,
            **options,
        )
        try:
            process.log = Path(log.name)
            announced = re.search(r"is running at (\S+?)\.? ", process.stdout.readline())
            assert announced, process.log.read_text()
            process.url = announced[1]
            yield process
        finally:
            process.kill()
            process.wait()
            process.stdout.close()


def serving(*arguments, port=None, command=(sys.executable, "-m", "viz_app"), **options):
    """`running` for the scc-route command."""
    return running([*command, *arguments, "--no-browser", "--port", port or free_port()], **options)


class App:
    """A page that shows the player."""

    def __init__(self, page):
        self.page = page
        self.root = page.locator(".player")
        self.narration = page.get_by_role("status", name="Narration")

    def open(self, url):
        self.page.goto(url)
        # Cheaper than `expect`, which describes the whole page each time that it is not ready.
        self.root.locator('[aria-label="Narration"]:not(:empty)').wait_for(state="attached")
        return self

    def part(self, name):
        return self.root.locator(f'[data-part="{name}"]')

    def click(self, name):
        press(self.page, name)

    def settle(self):
        """Wait until every message is answered, and the page shows the reply."""
        self.page.wait_for_function(
            """() => {
              const connection = globalThis.sccRoute?.connection;
              if (!connection?.known || connection.sent) return false;
              const hosts = [...document.querySelectorAll("[class*=st-key-player-] *")];
              return !hosts.some((host) => host.shadowRoot?.querySelector("[aria-busy=true]"));
            }"""
        )
        return self

    @property
    def document(self):
        """The browser's own copy, once Python has answered everything."""
        copy = self.settle().page.evaluate("sccRoute.connection.copy")
        return restore(copy["current"]["names"][0], copy["texts"])

    @property
    def your_graphs(self):
        return (
            self.settle().page.locator('optgroup[label="Your graphs"] option').all_text_contents()
        )

    def reveal(self, locator):
        """Open the sidebar's group that holds it."""
        locator.evaluate("node => node.closest('details')?.setAttribute('open', '')")
        return locator

    def choose(self, label, option):
        """Pick from one of the sidebar's lists."""
        choice = self.page.locator(f'.sidebar select[aria-label="{label}"]')
        self.reveal(choice).select_option(label=option)

    def upload(self, name, content):
        data = content.encode() if isinstance(content, str) else content
        file = {"name": name, "mimeType": "", "buffer": data}
        self.page.get_by_label("Load a graph file").set_input_files(file)

    def type(self, text):
        self.reveal(self.page.locator(".sidebar textarea")).fill(text)
        self.page.get_by_role("button", name="Load text").click()

    def visit(self, title):
        if title not in ("Step through", "Draw", "Fig. 2"):
            self.page.get_by_role("button", name="More").click()
        self.page.locator("a[href]:visible", has_text=title).click()
        path = next(path for path, (other, _) in PAGES.items() if other == title)
        self.page.wait_for_function(
            "x => sccRoute.connection.state?.page === x", arg=path or "step"
        )

    def seek(self, step):
        self.part("scrubber").fill(str(step))

    @property
    def step(self):
        return int(self.part("scrubber").input_value())

    def point(self, vertex=None, edge=None):
        """Where a vertex or an edge, given by name, is on the screen."""
        return self.root.evaluate(
            """({player: {view}}, [vertex, edge]) => {
              const {geometry, network, container} = view;
              let [x, y] = [0, 0];
              if (edge) {
                const [p, q, r, s] = geometry.curve(geometry.edges.findIndex(e => e.name === edge));
                [x, y] = [0, 1].map(i => (p[i] + 3 * q[i] + 3 * r[i] + s[i]) / 8);
              } else [x, y] = geometry.position(geometry.nodes.findIndex(v => v.name === vertex));
              const at = network.canvasToDOM({x, y}), box = container.getBoundingClientRect();
              return [at.x + box.x, at.y + box.y];
            }""",
            [vertex, edge],
        )

    def drawn_text(self):
        """The words that a redraw puts on the canvas."""
        return self.root.evaluate(
            """root => {
              const ctx = root.querySelector(".shown canvas").getContext("2d"), words = [];
              ctx.fillText = (...a) => {
                words.push(a[0]);
                CanvasRenderingContext2D.prototype.fillText.apply(ctx, a);
              };
              root.player.stage.view.draw();
              delete ctx.fillText;
              return words;
            }"""
        )

    def pixels(self):
        return self.root.locator(".graph.shown canvas").evaluate("canvas => canvas.toDataURL()")

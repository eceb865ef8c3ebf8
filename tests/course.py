"""Builds and serves a course page. The browser tests and the benchmark share this."""

import os
import subprocess
import sys
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

from tests.driving import PATIENCE, App

INSTALLED = os.environ.get("SCC_ROUTE_COMMAND")
"""An installed scc-route to test, in place of the checkout."""
COMMAND = [INSTALLED] if INSTALLED else [sys.executable, "-m", "viz_app"]


def build(folder, *arguments):
    """Returns what the command said."""
    folder.parent.mkdir(parents=True, exist_ok=True)
    command = [*COMMAND, "site", *arguments, "-o", folder]
    done = subprocess.run(command, cwd=folder.parent, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    return done.stderr


class _Files(SimpleHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        if "/python/" in self.path:
            self.server.python_flows.wait()
        super().do_GET()

    def end_headers(self):
        for name, value in self.server.headers.items():
            self.send_header(name, value)
        super().end_headers()

    def log_message(self, *_):
        pass


class _Host(ThreadingHTTPServer):
    request_queue_size = 64

    def handle_error(self, *_):
        """A page that is closed drops its downloads."""


@contextmanager
def hosting(folder, headers=None):
    """A plain file server. It lists what it was `asked`; clear `python_flows` to hold that back."""
    with _Host(("localhost", 0), partial(_Files, directory=folder)) as host:
        host.url, host.headers = f"http://localhost:{host.server_port}", headers or {}
        host.asked, host.python_flows = [], threading.Event()
        host.python_flows.set()
        threading.Thread(target=host.serve_forever, args=(0.05,), daemon=True).start()
        try:
            yield host
        finally:
            host.python_flows.set()
            host.shutdown()


class Course(App):
    """The course page, in a tab or in a frame."""

    def ready(self):
        self.page.locator('body:not([data-python="loading"])[data-python]').wait_for()
        assert self.page.locator("body").get_attribute("data-python") == "ready"
        return self

    def settle(self):
        self.page.evaluate(
            """async () => {
              const { connection } = sccRoute;
              const view = document.querySelector("[data-part=view]").shadowRoot;
              do await new Promise((go) => setTimeout(go, 20));
              while (connection.sent || view.querySelector("[aria-busy=true]"));
            }"""
        )
        return self

    def visit(self, title):
        self.page.get_by_role("link", name=title, exact=True).click()

    @property
    def graph(self):
        """The caption in the sidebar's list."""
        return self.page.locator('.sidebar [aria-label="Graph"] option:checked')

    def set_import(self, vertex, value):
        """In the player's card for the vertex of this number."""
        self.click("Edit")
        self.root.evaluate(
            "({player}, index) => player.editing.pick({kind: 'vertex', index})", vertex
        )
        field = self.page.get_by_role("textbox", name="Import")
        field.fill(str(value))
        field.press("Enter")

    @property
    def report(self):
        return self.page.get_by_role("status", name="Report")

    def test(self, program=None, button="Test"):
        """Returns the report."""
        if program:
            self.page.get_by_role("textbox", name="Python program").fill(program)
        self.click(button)
        self.report.locator("p").first.wait_for(timeout=2 * PATIENCE)
        return self.report.inner_text()

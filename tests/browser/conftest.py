import os
from contextlib import ExitStack
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.profiles import Profiles
from tests.driving import App, find_browser, free_port, launch, serving
from viz_app.app.gallery import example
from viz_app.exports.jobs import Job, export
from viz_app.scene.catalog import build_scene

# A test's page lives too briefly to repay the best optimiser, early garbage collection, or a
# process of its own.
SHORT_LIVED = (
    "--js-flags=--no-turbofan --no-flush-bytecode --min-semi-space-size=64",
    "--disable-gpu",
    "--process-per-site",
)


@pytest.fixture(scope="session")
def browser():
    if not find_browser():
        reason = "no Chromium or Chrome found: install one, or set SCC_ROUTE_BROWSER to its path"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    with sync_playwright() as playwright:
        yield launch(playwright, *SHORT_LIVED)


@pytest.fixture(scope="session")
def profiles(browser):
    return Profiles(browser)


@pytest.fixture(scope="session")
def server(browser):
    with serving() as process:
        yield process
        assert "Traceback" not in process.log.read_text()


@pytest.fixture(scope="session")
def port(server):
    """For a test's own server. With one port for all, the browser's cache serves them all."""
    return free_port()


@pytest.fixture
def new_page(profiles):
    """Opens pages in clean profiles. A script error or a request to another host fails the test."""
    faults = []

    def watch(url):
        if url.startswith(("http", "ws")) and urlsplit(url).hostname != "localhost":
            faults.append(url)

    def open_page(**options):
        page = tabs.enter_context(profiles.page(**options))
        page.on("request", lambda request: watch(request.url))
        page.on("websocket", lambda socket: watch(socket.url))
        page.on("pageerror", lambda error: faults.append(str(error)))
        return page

    with ExitStack() as tabs:
        yield open_page
    assert faults == []


@pytest.fixture
def app(new_page, server):
    return App(new_page()).open(server.url)


@pytest.fixture(scope="session")
def fig2_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("saved") / "fig2.html"
    path.write_bytes(export(Job(build_scene(example("fig2")), "html")).data)
    return path


@pytest.fixture
def player(new_page, fig2_file):
    """For a test of the player alone: the saved file opens much sooner than the app."""
    return App(new_page()).open(fig2_file.as_uri())

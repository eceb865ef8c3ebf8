import os
from contextlib import ExitStack, contextmanager
from functools import cache
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.profiles import Profiles
from tests.driving import App, find_browser, free_port, launch, serving
from viz_app.document.examples import example
from viz_app.document.links import Link, encode
from viz_app.exports.jobs import Job, export
from viz_app.scene.catalog import build_scene

SWITCHES = (
    # A test's page lives too briefly to repay eager optimising, early garbage collection, or
    # processes and threads of its own.
    "--js-flags=--no-turbofan --invocation-count-for-maglev=2000 --no-lazy-source-positions"
    " --no-flush-bytecode --min-semi-space-size=16 --initial-old-space-size=1024"
    " --no-memory-reducer --no-incremental-marking --single-threaded",
    "--disable-gpu",
    "--in-process-gpu",
    "--process-per-site",
    # So a request to another host fails, and only failures have to be watched.
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost",
    "--no-proxy-server",
)


@pytest.fixture(scope="session")
def browser():
    found = find_browser("chromium-headless-shell")  # which has no windows or menus to draw
    if not found:
        reason = "no Chromium or Chrome found: install one, or set SCC_ROUTE_BROWSER to its path"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    with sync_playwright() as playwright:
        yield launch(playwright, *SWITCHES, browser=found)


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


@contextmanager
def watching(profiles):
    """Opens pages in clean profiles. A script error or a request to another host is a fault."""

    def watch(url):
        if url.startswith(("http", "ws")) and urlsplit(url).hostname != "localhost":
            faults.append(url)

    def open_page(**options):
        page = tabs.enter_context(profiles.page(**options))
        page.on("requestfailed", lambda request: watch(request.url))
        page.on("websocket", lambda socket: watch(socket.url))
        page.on("pageerror", lambda error: faults.append(str(error)))
        return page

    faults = open_page.faults = []
    with ExitStack() as tabs:
        open_page.close_all = tabs.close  # so that the next visitor gets a warm tab
        yield open_page
    assert faults == []


@pytest.fixture
def new_page(profiles):
    with watching(profiles) as open_page:
        yield open_page


@pytest.fixture(scope="module")
def shared_app(profiles, server):
    """For tests that each give the player a scene of their own, and change nothing else."""
    with watching(profiles) as open_page:
        yield App(open_page()).open(server.url)


@pytest.fixture
def app(new_page, server):
    return App(new_page()).open(server.url)


@pytest.fixture
def app_on(new_page, server):
    """Opens the app by a link to a graph, which is sooner than choosing that in the sidebar."""
    return lambda instance: App(new_page()).open(f"{server.url}/?{encode(Link(instance))}")


@pytest.fixture(scope="session")
def saved_players(tmp_path_factory):
    @cache
    def address(instance):
        path = tmp_path_factory.mktemp("saved") / "player.html"
        path.write_bytes(export(Job(build_scene(instance), "html")).data)
        return path.as_uri()

    return address


@pytest.fixture
def player_on(new_page, saved_players):
    """For a test of the player alone: a saved file opens much sooner than the app."""

    def open_saved(instance, **options):
        return App(new_page(offline=True, **options)).open(saved_players(instance))

    return open_saved


@pytest.fixture
def player(player_on):
    return player_on(example("fig2"))

import os
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import sync_playwright

from tests.driving import SCREEN, App, find_browser, launch, serving


@pytest.fixture(scope="session")
def browser():
    if not find_browser():
        reason = "no Chromium or Chrome found: install one, or set SCC_ROUTE_BROWSER to its path"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    with sync_playwright() as playwright:
        yield launch(playwright)


@pytest.fixture(scope="session")
def server(browser):
    with serving() as process:
        yield process
        assert "Traceback" not in process.log.read_text()


@pytest.fixture
def new_page(browser):
    """Opens pages in fresh profiles. A script error or a request to another host fails the test."""
    contexts, faults = [], []

    def watch(url):
        if url.startswith(("http", "ws")) and urlsplit(url).hostname != "localhost":
            faults.append(url)

    def open_page(**options):
        contexts.append(
            browser.new_context(**{"viewport": SCREEN, "reduced_motion": "reduce", **options})
        )
        page = contexts[-1].new_page()
        page.on("request", lambda request: watch(request.url))
        page.on("websocket", lambda socket: watch(socket.url))
        page.on("pageerror", lambda error: faults.append(str(error)))
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture
def app(new_page, server):
    return App(new_page()).open(server.url)

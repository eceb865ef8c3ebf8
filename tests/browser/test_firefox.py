"""One short pass in Firefox. CI runs it; it needs Firefox and the `firefox` extra."""

import pytest

from tests.browser.firefox import firefox
from tests.course import COMMAND, build, hosting
from tests.driving import serving
from viz_app.document.examples import example


@pytest.fixture(scope="module")
def window():
    with firefox() as window:
        yield window


def steps(window):
    window.narrates("Δ = 15")
    window.click("Next step")
    window.narrates("#1")
    window.click("Last step")
    window.narrates("accepts")


def steps_edits_and_reloads(window, url):
    window.client.navigate(url)
    steps(window)
    window.set_import(7)
    window.find(".edit-words", "0 → 7")
    window.client.refresh()
    window.find(".player .stats", "Δ = 22")
    assert int(window.find('[data-part="scrubber"]').get_property("value")) > 50
    window.click("Draw")
    window.find(".editor", "Δ = 22")


def test_the_app(window):
    with serving(command=COMMAND) as server:
        steps_edits_and_reloads(window, server.url)
        assert "Traceback" not in server.log.read_text()


def test_the_saved_file(window, saved_players):
    window.client.navigate(saved_players(example("fig2")))
    steps(window)


def test_the_course_page(window, tmp_path):
    build(tmp_path / "courses/flows")
    with hosting(tmp_path) as host:
        steps_edits_and_reloads(window, f"{host.url}/courses/flows/")
        window.click("Test my program")
        window.click("Test", "button")
        window.find('[aria-label="Report"]', "Failed on a graph of 2 vertices")

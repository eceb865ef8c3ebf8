"""The first screen is calm, the rest is two clicks away, and things show when they matter."""

import pytest
from playwright.sync_api import expect

from tests.browser.accessibility import serious_violations
from tests.browser.reach import GROUPS, unfold

CONTROLS = "button, input, select, textarea, summary, a[href]"


def controls(area):
    """The names of the controls there, but for the table's rows and the pseudocode's lines."""
    return area.locator(CONTROLS).evaluate_all(
        """all => all.filter(e => e.checkVisibility({visibilityProperty: true}))
          .filter(e => !e.closest(".code, .values")).map(e => e.ariaLabel ?? e.textContent)"""
    )


def test_few_controls_and_a_large_graph_with_the_rest_two_clicks_away(app):
    first = controls(app.root)
    assert len(first) <= 15, first
    assert len(first) < len(controls(app.page)) <= 28, controls(app.page)
    box = app.part("picture").bounding_box()
    assert box["width"] * box["height"] >= 0.4 * 1280 * 720
    for shown in (app.narration, app.part("code"), app.part("next")):
        expect(shown).to_be_in_viewport(ratio=1)
    assert serious_violations(app.page, "[data-testid=stMain]") == []
    for opener, offered in {
        "Tools": {"Edit", "Predict", "Present", "Share", "Export"},
        "Zoom": {"Zoom in", "Zoom out", "Follow the step", "Fit the whole graph"},
        "Tables, proof and debugging": {
            "Values",
            "Edges",
            "Arrays",
            "Proof",
            "Why?",
            "Breakpoints",
        },
        "Phase 2: Pushes": {"Next push", "Previous push"},
        "Play": {"Speed"},
    }.items():
        assert opener in first and not offered & set(first)
        app.click(opener)
        assert offered <= set(controls(app.root))


def test_what_is_opened_stays_open_until_it_is_closed(player):
    calm = controls(player.root)
    unfold(player.page)
    player.click("Edges")
    player.click("Next step")
    before = controls(player.root)
    player.page.reload()
    expect(player.root.get_by_role("table", name="Edges")).to_be_visible()
    assert controls(player.root) == before
    for group in GROUPS:
        player.root.locator(f'[data-opens="{group}"]').click()
    assert controls(player.root) == calm


def test_a_mode_that_is_on_stays_in_sight(player):
    player.click("Predict")
    player.click("Tools")
    assert {"Predict", "Present"} & set(controls(player.root)) == {"Predict"}


@pytest.mark.parametrize("order", [1, -1])
def test_columns_the_line_and_the_legend_come_when_they_matter(player, order):
    unfold(player.page, "panels")
    search = ["v", "pre", "parent", "lowlink", "b"]
    for step, columns, line, has, lacks in [
        (0, search, False, {"supply", "demand"}, {"preorder", "tree edge", "lowlink"}),
        (3, search, True, {"preorder", "tree edge"}, {"lowlink"}),
        (47, [*search, "φ", "pushed"], True, {"lowlink"}, {"subtree", "for Phase 3"}),
        (63, [*search, "φ", "pushed"], True, {"subtree", "for Phase 3"}, {"tree flow"}),
        (76, [*search, "φ", "pushed", "B", "ftree"], True, {"tree flow"}, {"subtree"}),
    ][::order]:
        player.seek(step)
        assert player.root.get_by_role("columnheader").all_text_contents() == columns
        assert player.part("line").is_visible() == line
        legend = set(player.part("legend").locator("li:visible").all_text_contents())
        assert has <= legend and not lacks & legend, step

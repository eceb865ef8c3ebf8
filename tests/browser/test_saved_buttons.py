"""A saved player has no server behind it, and still no button that does nothing."""

import pytest
from playwright.sync_api import expect

from tests.browser.scenes import max_flow
from tests.driving import App
from viz_app.document.examples import example
from viz_app.document.links import Position
from viz_app.exports.pages import offline
from viz_app.scene.catalog import build_scene

# Each button is pressed once, in a fresh player, at the first of these places that offers it.
PRESS_ALL = """async (root, steps) => {
  const {player} = root, {scene, host} = player, worked = {};
  const reset = (step, tab, layout, asking) => {
    player.present(false);
    player.load(scene, {...host, place: `${Math.random()}`, start: {step, layout}}, "light");
    for (const group of ["tools", "zoom", "panels"]) player.disclosures.set(group);
    if (player.tabs[tab] === player.why) player.why.explain({kind: "vertex", index: 1});
    player.openTab(player.tabs[tab]);
    if (asking) {
      player.quiz.switch(true);
      player.jump(scene.steps.findLastIndex(s => s.question?.zero ?? s.question) - 1);
      player.next();
      root.querySelector(".quiz input").value = "1";
    }
  };
  const state = () =>
    root.outerHTML + [...root.querySelectorAll(".graph.shown canvas")].map(c => c.toDataURL());
  // Buttons that differ only in a number or a row are one kind.
  const nameOf = b => b.closest(".code, .values")?.className
    ?? (b.ariaLabel ?? b.textContent).replace(/\\d+/g, "#");
  const untried = () => [...root.querySelectorAll("button")].find(b =>
    b.checkVisibility({visibilityProperty: true}) && !b.disabled && b.ariaDisabled !== "true"
    && !b.matches('.tabs [aria-pressed="true"], .phases [aria-current="true"]')
    && !(nameOf(b) in worked));
  const places = [
    ...player.tabs.map((_, tab) => [steps[0], tab, Object.keys(scene.layouts)[0]]),
    ...steps.map(step => [step, 0, "close-up"]),
    ...(scene.questions ? [[1, 0, "tree", true]] : []),
  ];
  for (const place of places) {
    for (reset(...place); untried(); reset(...place)) {
      const button = untried(), name = nameOf(button), before = state();
      button.click();
      await new Promise(requestAnimationFrame);
      worked[name] = state() !== before;
    }
  }
  return worked;
}"""


@pytest.fixture
def saved(new_page, tmp_path):
    def open_saved(scene, algorithm=None):
        path = tmp_path / "player.html"
        path.write_text(offline.player_html(scene, Position(0), algorithm), "utf-8")
        return App(new_page(offline=True)).open(path.as_uri())

    return open_saved


def steps_with(scene, field):
    return [i for i, step in enumerate(scene.steps) if getattr(step, field)]


@pytest.mark.parametrize(
    ("algorithm", "own"),
    [
        ("scc-route", {"Example", "Show me", "Why is Δ enough?", "Next push"}),
        ("wheels", {"Break here", "Whole graph"}),
        (None, {"Step through this routing", "Next routing"}),
    ],
)
def test_every_button_does_something(saved, algorithm, own):
    scene = build_scene(example("fig2"), algorithm) if algorithm else max_flow()
    last = len(scene.steps) - 1
    steps = [*steps_with(scene, "marked")[:2], *steps_with(scene, "argument")[:1], last]
    worked = saved(scene, algorithm).root.evaluate(PRESS_ALL, steps)
    assert own | {"Next step", "Present", "Zoom in", "Run"} <= set(worked)
    assert [name for name, did in worked.items() if not did] == []


def test_a_maximum_flow_leads_into_each_routing_and_back(saved):
    scene = max_flow(algorithm="two-trees")
    app = saved(scene)
    for index in steps_with(scene, "actions")[::2]:
        routing = build_scene(scene.opens(scene.steps[index].actions[0][1]), "two-trees")
        app.seek(index)
        app.click("Step through this routing")
        expect(app.part("counter")).to_have_text(f"Step 0 of {len(routing.steps) - 1}")
        expect(app.part("phases")).to_contain_text("Gather")
        app.click("Last step")
        expect(app.narration).to_contain_text("accepts")
        app.click("Back to the maximum flow")
        assert app.step == index


def test_a_routing_that_the_file_has_no_room_for_has_no_button(saved, monkeypatch):
    monkeypatch.setattr(offline, "_ROUTINGS_SIZE", 0)
    scene = max_flow()
    app = saved(scene)
    app.seek(steps_with(scene, "actions")[0])
    expect(app.part("actions")).to_contain_text("no room")
    expect(app.part("actions").get_by_role("button")).to_have_count(0)

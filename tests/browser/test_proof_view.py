"""The bar of Lemmas 3 and 4 in the player."""

from fractions import Fraction

import orjson
from playwright.sync_api import expect

from scc_route import Instance
from scc_route.generate import generate
from scc_route.wording import num
from tests.browser.accessibility import serious_violations
from tests.browser.reach import press
from tests.browser.scenes import opened, show
from tests.driving import App
from tests.viz_app.test_proof_bar import LUCKY, edges_of, sample
from viz_app.document.examples import example
from viz_app.exports.jobs import Job, export
from viz_app.scene.catalog import build_scene
from viz_app.scene.proof.replay import Replay
from viz_app.scene.proof.steps import proof_steps
from viz_app.web import assets

STEPS = f"""([scene, edges]) => {{
  {assets.script("proof/steps.js")}
  const {{proofData, Replay}} = modules["proof/replay.js"];
  const data = proofData(scene);
  return JSON.stringify(edges.map((e) => {{
    const replay = new Replay(scene, data, e);
    return replay.moments.map((_, i) => entry.proofStep(replay, i));
  }}));
}}"""
FIELDS = (
    "lines",
    "say",
    "formula",
    "close_up",
    "proof_bar",
    "edges",
    "vertices",
    "trail",
    "moving",
)


def as_json(value):
    """Records become objects, without the fields that are empty."""
    if hasattr(value, "_asdict"):
        value = value._asdict()
    if isinstance(value, dict):
        return {key: as_json(x) for key, x in value.items() if x not in (None, (), [])}
    return list(map(as_json, value)) if isinstance(value, list | tuple) else value


def test_the_browser_makes_the_steps_that_the_slides_have(player):
    long = [(v, (v + 1) % 20) for v in range(20)]
    many = Instance.from_edges(long, {0: -19, **dict.fromkeys(range(1, 20), 1)})
    for instance in [*map(sample, range(14)), many, LUCKY]:
        for algorithm in ("scc-route", "highest-head"):
            scene = build_scene(instance, algorithm)
            edges = edges_of(scene)
            theirs = orjson.loads(player.page.evaluate(STEPS, [opened(player, scene), edges]))
            for e, steps in zip(edges, theirs, strict=True):
                ours = proof_steps(Replay(scene, e))
                assert as_json(steps) == [as_json({x: getattr(s, x) for x in FIELDS}) for s in ours]


def test_amounts_read_as_in_python(player):
    tops = (0, 1, -7, 999, 1250, 123456789012, -(10**40), 10**40 + 1)
    numbers = [Fraction(p, q) for p in tops for q in (1, 3, 8, 10**8, 10**12, 7**20, 10**45)]
    script = f"""(all) => {{
      {assets.script("proof/amounts.js")}
      const amounts = new entry.Amounts(all);
      return all.map((x) => [amounts.text(amounts.of(x)), amounts.short(amounts.of(x))]);
    }}"""
    assert player.page.evaluate(script, list(map(str, numbers))) == [
        [num(x), num(x, 9)] for x in numbers
    ]


def test_a_reader_steps_through_an_edge_and_returns_to_the_run(player_on):
    app = player_on(example("lemma4"))
    page, bar = app.page, app.page.get_by_role("group", name="The bar")
    app.click("Last step")
    last = app.step
    app.click("Why is Δ enough?")
    expect(app.narration).to_contain_text("The tree edge (z, v)")
    for _ in range(5):
        app.click("Next step")
    expect(bar.get_by_role("listitem")).to_have_text(
        ["kept by Tv−Bv = 4", "passed through2", "may still comeΦ + Bv = 1", "never0"]
    )
    page.get_by_role("combobox", name="Edge").select_option(label="(s, z): carries 6")
    expect(app.narration).to_contain_text("The lowlink (s, z)")
    page.keyboard.press("End")
    expect(bar.get_by_role("listitem")).to_have_text(
        ["passed over itf = 6", "may still come0", "never1"]
    )
    page.keyboard.press("Escape")
    expect(app.narration).to_contain_text("accepts")
    assert app.step == last
    press(page, "Predict")
    expect(page.get_by_role("button", name="Why is Δ enough?")).to_be_hidden()


def test_a_large_graph_lists_its_edges_when_asked_and_is_accessible(player):
    scene = build_scene(generate(310, seed=1))
    show(player, scene)
    player.click("Last step")
    player.click("Why is Δ enough?")
    player.page.keyboard.press("End")
    assert serious_violations(player.page, ".proof") == []
    edges = player.page.get_by_role("combobox", name="Edge")
    edges.focus()
    expect(edges.locator("option")).to_have_count(len(edges_of(scene)))
    expect(edges).to_have_value(str(scene.proof.offered[4]))


def test_what_if_overflows_the_bar_or_offers_a_graph_where_it_does(new_page, tmp_path):
    path, scene = tmp_path / "player.html", build_scene(example("lemma4"))
    path.write_bytes(export(Job(scene, "html", algorithm="scc-route")).data)
    app = App(new_page(offline=True)).open(path.as_uri())
    page = app.page
    press(page, "Proof")
    app.click("Step through Lemma 4")
    page.keyboard.press("End")
    page.get_by_role("switch", name="What if").check()
    expect(app.narration).not_to_contain_text("overflows")
    page.get_by_role("button", name="Show one that does").click()
    expect(app.narration).to_contain_text("The bar overflows")
    expect(page.locator(".proof-bar .beyond")).to_be_visible()
    page.get_by_role("switch", name="What if").uncheck()
    expect(app.narration).to_contain_text("the bar has held")

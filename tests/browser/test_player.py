import pytest
from playwright.sync_api import expect

from tests.browser.reach import GROUPS, unfold
from tests.browser.scenes import as_in_the_app, show
from tests.driving import App
from viz_app.document.examples import EXAMPLES, example
from viz_app.scene.catalog import build_scene
from viz_app.scene.layout import curves
from viz_app.scene.styles import PALETTES
from viz_app.scene.text import spans

FIG2 = build_scene(example("fig2"))
WALK = """async (root, name) => {
  const seen = [], button = root.querySelector(`[aria-label="${name}"]`);
  for (let i = 0; i <= 76; i++, button.click()) {
    const pixels = new TextEncoder().encode(root.querySelector("canvas").toDataURL());
    const digest = String(new Uint8Array(await crypto.subtle.digest("SHA-1", pixels)));
    seen.push([root.player.parts.narration.textContent, root.innerText, digest]);
  }
  return seen;
}"""


def colours_along(app, palette, edge):
    """The palette's colours on the middle of an edge, at 40 points; "" for any other."""
    found = app.root.evaluate(
        """({player: {view}}, name) => {
          const e = view.geometry.edges.findIndex(edge => edge.name === name);
          const [p, q, r, s] = view.geometry.stroke(e).shaft;
          const ctx = view.container.querySelector("canvas").getContext("2d");
          return Array.from({length: 40}, (_, i) => {
            const t = 0.2 + i / 65, u = 1 - t;
            const [x, y] = [0, 1].map(
              k => u ** 3 * p[k] + 3 * u * u * t * q[k] + 3 * u * t * t * r[k] + t ** 3 * s[k]);
            const at = view.network.canvasToDOM({x, y});
            const [red, green, blue] = ctx.getImageData(at.x, at.y, 1, 1).data;
            return [red, green, blue];
          });
        }""",
        edge,
    )
    # Antialiasing may round a channel either way.
    known = {c: list(bytes.fromhex(c[1:])) for c in palette.values()}
    return [next((c for c in known if known[c] == pytest.approx(rgb, abs=1)), "") for rgb in found]


def test_fig2_forward_and_back(new_page, server):
    app, sent = App(new_page()), []
    app.page.on(
        "websocket", lambda socket: socket.on("framesent", lambda frame: sent.append(frame))
    )
    app.open(server.url)
    app.page.evaluate("document.fonts.ready")
    app.page.wait_for_load_state("networkidle")
    assert sent
    sent.clear()
    forward = app.root.evaluate(WALK, "Next step")
    backward = app.root.evaluate(WALK, "Previous step")
    said = ["".join(words for words, _ in spans(step.narration)) for step in FIG2.steps]
    assert [narration for narration, _, _ in forward] == said
    assert backward == forward[::-1]
    assert len({digest for _, _, digest in forward}) > 60
    assert sent == []  # no step asks Python


@pytest.mark.parametrize("theme", PALETTES)
def test_what_is_drawn(player_on, theme):
    app, palette = player_on(example("fig2"), color_scheme=theme), PALETTES[theme]
    assert {"b = +5", "b = −6", "10"} <= set(app.drawn_text())
    app.seek(46)
    assert set(colours_along(app, palette, "(1, 8)")) == {palette["ink"]}
    assert 10 < colours_along(app, palette, "(6, 1)").count(palette["lowlink"]) < 32  # dashed
    assert not {palette["ink"], palette["lowlink"]} & set(colours_along(app, palette, "(1, 6)"))
    app.seek(63)
    unfold(app.page, "panels")
    assert {"2→8", "φ 6→0", "φ 1→7"} <= set(app.drawn_text())
    expect(app.root.locator("td.changed")).to_have_text(["7", "0", "6"])
    expect(app.part("code").locator("[aria-current=true]").first).to_contain_text("lowlink(v)")
    app.click("Last step")
    flows = sorted(int(text[:-3]) for text in app.drawn_text() if text.endswith("/15"))
    assert [f for f in flows if f] == [3, 3, 3, 4, 5, 5, 6, 7, 8]
    assert palette["flow"] in colours_along(app, palette, "(1, 8)")
    expect(app.narration).to_contain_text("The checker accepts this flow")


@pytest.mark.parametrize("groups", [["tools"], GROUPS])
def test_nothing_is_clipped_on_a_projector(player, groups):
    app = as_in_the_app(player)
    unfold(app.page, *groups)
    for name in EXAMPLES:
        show(app, build_scene(example(name)))
        clipped = app.root.evaluate(
            """({player}) => player.scene.steps.flatMap((_, i) => {
              player.jump(i);
              const {narration, strip, code} = player.parts;
              return [narration, strip.parentElement, code, code.parentElement]
                .filter(e => e.scrollHeight > e.clientHeight + 1 || e.scrollWidth > e.clientWidth)
                .map(e => e.textContent);
            })"""
        )
        assert clipped == [], name
        assert app.part("next").bounding_box()["y"] < 720 - 36


def test_keys_jumps_and_presenting(app):
    presses = [("ArrowRight", 1), ("PageDown", 2), ("PageUp", 1), ("End", 76), ("ArrowLeft", 75)]
    for key, step in [*presses, ("Home", 0)]:
        app.page.keyboard.press(key)
        assert app.step == step
    for name, step in [("Next push", 51), ("Next push", 55), ("Previous push", 51)]:
        app.click(name)
        assert app.step == step
    app.click("Phase 3: Tree flow")
    assert app.step == 66
    app.click("Play")
    app.part("speed").select_option("16")
    app.click("Next step")
    app.page.keyboard.press("Space")
    expect(app.part("counter")).to_have_text("Step 76 of 76")
    expect(app.part("play")).to_have_accessible_name("Play")

    def size():
        return float(app.narration.evaluate("e => getComputedStyle(e).fontSize")[:-2])

    normal = size()
    app.click("Present")
    assert size() > 1.25 * normal
    assert app.root.bounding_box() == {"x": 0, "y": 0, "width": 1280, "height": 720}
    app.page.keyboard.press("Escape")
    expect(app.part("present")).to_have_attribute("aria-pressed", "false")
    assert size() == normal


@pytest.mark.parametrize(("motion", "moves"), [("no-preference", True), ("reduce", False)])
def test_a_push_moves_unless_motion_is_reduced(player_on, motion, moves):
    app = player_on(example("fig2"), reduced_motion=motion)
    app.seek(62)
    pictures = app.root.evaluate(
        """async root => {
          const seen = new Set();
          root.player.parts.next.click();
          for (let i = 0; i < 4; i++) {
            await new Promise(requestAnimationFrame);
            seen.add(root.querySelector("canvas").toDataURL());
          }
          return seen.size;
        }"""
    )
    assert (pictures > 1) == moves


def test_the_users_arrangement_survives_steps_reruns_and_pages(app):
    app.seek(62)
    mouse, (x, y) = app.page.mouse, app.point("7")
    mouse.move(x, y)
    mouse.down()
    mouse.move(x + 90, y + 50, steps=8)
    mouse.up()
    assert app.point("7") == pytest.approx([x + 90, y + 50], abs=25)
    before = app.point("1")
    mouse.wheel(0, -100)
    app.page.keyboard.press("Shift+ArrowLeft")
    places = [*app.point("1"), *app.point("7")]
    assert places[:2] != before
    app.seek(63)
    app.click("Share")
    expect(app.page.get_by_role("dialog")).to_contain_text("moved=6_")
    app.page.keyboard.press("Escape")
    app.visit("How it works")
    expect(app.page.get_by_role("heading", name="Notation")).to_be_visible()
    app.visit("Step through")
    expect(app.part("counter")).to_have_text("Step 63 of 76")
    assert [*app.point("1"), *app.point("7")] == pytest.approx(places, abs=2)


def test_hovering_a_row_highlights_its_vertex(player):
    unfold(player.page, "panels")
    player.part("counter").hover()
    plain = player.pixels()
    player.root.get_by_role("row").nth(7).hover()
    assert player.pixels() != plain
    player.part("counter").hover()
    assert player.pixels() == plain


def test_the_browsers_geometry_is_pythons(player_on):
    app = player_on(example("multigraph"))
    expect(app.part("stats")).to_have_text("Δ = 0.5")
    scene = build_scene(example("multigraph"))
    layout, instance = scene.layouts["tree"], scene.instance
    for e, (u, v) in enumerate(zip(instance.tail, instance.head, strict=True)):
        at, bend = layout.positions, layout.bends[e]
        loop = curves.loop_curve(at[u], scene.nodes[u], bend)
        curve = loop if u == v else curves.edge_curve(at[u], at[v], bend)
        tip = curves.point_at(curve, curves.leaving(curve, scene.nodes[v], 1, 1))
        label = curves.beside(at[v], scene.nodes[v], e, (50, 20), 4)
        drawn = app.root.evaluate(
            """({player: {view: {geometry}}}, [e, v]) =>
              [...geometry.stroke(e).tip, ...geometry.beside(v, e, [50, 20], 4)]""",
            [e, v],
        )
        assert drawn == pytest.approx([*tip, *label])


def test_another_root_and_router_last_until_the_example_is_chosen_again(app):
    app.choose("Root", "8")
    expect(app.part("hint")).to_contain_text("at the root, 8.")
    app.choose("Router", "Two trees")
    expect(app.part("phases")).to_contain_text("Gather")
    app.choose("Graph", example("fig2").title)
    expect(app.part("hint")).to_contain_text("root, 1")


def test_the_keys_work_after_a_click_in_the_top_bar_or_the_sidebar(app):
    for title in ("Max flow", "Step through"):
        app.visit(title)
        app.settle()
        expect(app.part("phases")).to_contain_text("DFS" if title == "Step through" else "cut")
        app.page.keyboard.press("Space")
        app.click("Pause")
    graphs, step = app.page.get_by_label("Graph", exact=True), app.step
    chosen = graphs.input_value()
    graphs.click()
    for key in ("Escape", "ArrowDown"):
        app.page.keyboard.press(key)
    assert (graphs.input_value(), app.step) == (chosen, step + 1)

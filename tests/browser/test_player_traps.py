"""Keys, focus, Why?, Predict and the camera, where they are easy to get wrong."""

import pytest
from playwright.sync_api import expect

from scc_route import Instance
from tests.browser.reach import unfold
from tests.browser.scenes import as_in_the_app, show
from tests.shapes import shaped
from viz_app.document.examples import example
from viz_app.scene.catalog import build_scene

FIG2 = build_scene(example("fig2"))
ON_SCREEN = """({player: {stage: {view, closeUp}}}, vertices) => vertices.filter(index => {
  if (view === closeUp) return view.locate({kind: "vertex", index});
  const [x, y] = view.geometry.position(index), at = view.network.canvasToDOM({x, y});
  return at.x > 9 && at.y > 9 && at.x < view.size[0] - 9 && at.y < view.size[1] - 9;
})"""


def test_after_a_click_on_any_control_the_keys_are_the_players(player):
    page = player.page
    page.evaluate(
        """document.querySelector("h1").insertAdjacentHTML("beforebegin",
          `<nav style="position: fixed; z-index: 9; bottom: 50%"><a href="#">a</a>
          <button onclick="event.detail || this.remove()">b</button>
          <select><option>c<option>d</select></nav>`)"""
    )
    player.click("Play")
    player.click("Pause")
    for control in (player.part("layout"), player.part("speed"), page.locator("nav select")):
        chosen, step = control.input_value(), player.step
        control.click()
        page.keyboard.press("Escape")
        for key in ("ArrowDown", "ArrowRight"):
            page.keyboard.press(key)
        assert (control.input_value(), player.step) == (chosen, step + 2)
    for control in (page.locator("nav a"), page.locator("nav button")):
        control.click()
        page.keyboard.press("Space")
        player.click("Pause")
        expect(control).to_be_visible()


def test_a_control_reached_by_tab_keeps_its_keys(player):
    player.root.get_by_role("button", name="Zoom", exact=True).focus()
    player.page.keyboard.press("Shift+Tab")
    for key in ("ArrowDown", "ArrowRight"):
        player.page.keyboard.press(key)
    assert (player.part("layout").input_value(), player.step) == ("free", 1)
    for key in ("Tab", "Space"):
        player.page.keyboard.press(key)
    expect(player.part("fit")).to_be_visible()


def test_typing_a_steps_number(player):
    for typed, step in [("63\n", 63), ("9,999\n", 76), (" 7\t", 7), ("for\n", 7), ("-1\n", 7)]:
        player.root.get_by_label("Go to step").click()
        player.page.keyboard.type(typed.rstrip("\t"))
        if typed.endswith("\t"):
            player.page.keyboard.press("Tab")
        assert (player.step, player.part("number").input_value()) == (step, str(step))
    for key in ("g", "5", "Escape", "ArrowRight", "g", "4", "0", "Enter", "ArrowRight"):
        player.page.keyboard.press(key)
    assert player.step == 41


def test_an_open_question_keeps_the_focus_and_is_not_skipped(player):
    player.click("Predict")
    player.seek(61)
    for _ in range(2):
        player.click("Next step")
    expect(player.page.get_by_label("Your answer")).to_be_focused()
    player.part("line").click()
    expect(player.page.get_by_label("Your answer")).to_be_focused()
    player.page.keyboard.type("6\n")
    expect(player.part("quiz")).to_contain_text("✓ Right")


def test_on_the_line_an_edge_is_asked_for_where_it_can_be_clicked(player):
    player.part("layout").select_option("line")
    player.click("Predict")
    player.seek(13)
    player.click("Next step")
    edge = {"kind": "edge", "index": FIG2.steps[14].edges[0]}
    x, y = player.root.evaluate("(root, edge) => root.player.stage.view.locate(edge)", edge)
    player.part("sketch").click(position={"x": x, "y": y})
    expect(player.part("quiz")).to_contain_text("✓ Right")
    expect(player.part("largeLine")).to_be_visible()


@pytest.mark.parametrize("instance", [example("fig2"), shaped("random", 20)], ids=["10", "20"])
def test_a_phone_shows_what_each_answer_needs(player, instance):
    scene = build_scene(instance)
    player.page.set_viewport_size({"width": 390, "height": 780})
    show(player, scene)
    player.click("Predict")
    asked = [(i, step) for i, step in enumerate(scene.steps) if step.question]
    for index, step in asked:
        player.root.evaluate("({player}, i) => { player.jump(i); player.next(); }", index - 1)
        ends = [end[e] for e in step.edges for end in (instance.tail, instance.head)]
        needed = [*step.question.vertices, *(ends if step.question.accept else ())]
        assert player.root.evaluate(ON_SCREEN, needed) == needed, index
    assert len(asked) == 3 * (instance.n - 1)


@pytest.mark.parametrize("groups", [["tools"], ["panels"]])
def test_a_low_window_shows_all_of_fig2(player, groups):
    player.page.set_viewport_size({"width": 1280, "height": 580})
    unfold(as_in_the_app(player).page, *groups)
    for step in (1, 20, 51, 63, 70):
        player.seek(step)
        assert player.part("layout").input_value() == "tree"
        assert player.root.evaluate(ON_SCREEN, list(range(10))) == list(range(10))
        expect(player.part("panelsOpener")).to_be_in_viewport(ratio=1)


def test_why_leads_with_the_value_and_the_steps_that_made_it(player):
    n = 60  # a ring, whose last edge is the lowlink of every vertex
    names = [str(v) for v in range(n)]
    edges = zip(names, [*names[1:], "0"], strict=True)
    show(player, build_scene(Instance.from_edges(edges, {"0": -5, "58": 2, "59": 3})))
    player.click("Last step")
    pick = "({player}, [kind, index]) => player.pick({kind, index})"
    player.root.evaluate(pick, ["edge", n - 1])
    lines = player.root.locator(".why li:visible")
    expect(player.root.locator(".why-values")).to_contain_text("f 5")
    expect(lines.nth(0)).to_contain_text("3 from the push at 59")
    expect(lines.nth(1)).to_contain_text("2 from the push at 58")
    assert lines.count() < 6
    player.root.locator(".why summary").click()
    assert lines.count() > n - 2
    player.root.evaluate(pick, ["vertex", n - 1])
    expect(lines.nth(1)).to_contain_text("(58, 59)")
    expect(lines.nth(1)).to_contain_text("= 2")


def test_a_signpost_stands_where_its_edge_leaves_the_picture(player):
    show(player, build_scene(shaped("random", 40)), "tree")
    gaps = player.root.evaluate(
        """({player}) => player.scene.steps.flatMap((step, i) => {
          if (step.edges?.length !== 1) return [];
          player.jump(i);
          const {geometry, network, container, size} = player.view, [e] = step.edges;
          const [p, q, r, s] = geometry.curve(e), frame = container.getBoundingClientRect();
          const seen = Array.from({length: 2001}, (_, k) => {
            const t = k / 2000, u = 1 - t;
            const [x, y] = [0, 1].map(
              k => u ** 3 * p[k] + 3 * u * u * t * q[k] + 3 * u * t * t * r[k] + t ** 3 * s[k]);
            return network.canvasToDOM({x, y});
          }).filter(({x, y}) => x > 0 && y > 0 && x < size[0] && y < size[1]);
          const ends = player.view.ends([e]).map(v => geometry.nodes[v].label);
          return [...container.querySelectorAll(".signposts > *")]
            .filter(sign => seen.length && ends.includes(sign.textContent.match(/\\d+/)[0]))
            .map(sign => sign.getBoundingClientRect())
            .map(b => Math.min(...seen.map(({x, y}) => Math.hypot(
              Math.max(0, b.left - frame.x - x, x + frame.x - b.right),
              Math.max(0, b.top - frame.y - y, y + frame.y - b.bottom)))));
        })"""
    )
    assert len(gaps) > 10 and max(gaps) < 70  # pixels; it may step aside for a label


OWN_LABELS = """({player}) => player.scene.steps.flatMap((step, i) => {
  if (!step.section || step.edges?.length !== 1 || !step.key) return [];
  player.jump(i);
  const {view} = player, ctx = view.container.querySelector("canvas").getContext("2d");
  const boxes = [];
  ctx.fillText = (words, x, y) => {
    if (ctx.textBaseline !== "alphabetic") return; // vis-network's own
    const ink = ctx.measureText(words), t = ctx.getTransform();
    const a = t.transformPoint({x: x - ink.width / 2, y: y - ink.actualBoundingBoxAscent});
    boxes.push([words, a, t.transformPoint({x: x + ink.width / 2, y})]);
  };
  view.draw();
  delete ctx.fillText;
  const wanted = player.timeline.frame.edge_label[step.edges[0]].replace(/⟦[\\w-]+\\||⟧/g, "");
  const [words, a, b] = boxes.at(-1);
  const meets = ([, c, d]) => a.x < d.x && c.x < b.x && a.y < d.y && c.y < b.y;
  const shows = words === wanted && a.x > 0 && a.y > 0 && b.x < view.size[0] && b.y < view.size[1];
  return [[i, shows && boxes.filter(meets).length === 1]];
})"""


@pytest.mark.parametrize(("n", "view"), [(12, "tree"), (100, "tree"), (20, "free")])
def test_the_label_of_the_steps_edge_is_in_view_and_clear(player, n, view):
    show(player, build_scene(shaped("random", n)), view)
    expect(player.root.locator(".graph[aria-busy]")).to_have_count(0)
    found = player.root.evaluate(OWN_LABELS)
    assert len(found) > 3 and [step for step, clear in found if not clear] == []


def test_a_hovered_row_means_nothing_to_the_picture_of_the_graph_before(player):
    show(player, build_scene(shaped("random", 40)))
    player.click("Edges")
    player.root.evaluate("({player}) => player.hover({kind: 'vertex', index: 39})")
    player.click("Next step")  # which resizes every picture; a script error fails the test
    assert player.step == 1

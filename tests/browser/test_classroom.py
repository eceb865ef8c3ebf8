"""What a lecturer does: edit in mid-run, reload, go back, and use whatever screen is there."""

import random
import re
from dataclasses import replace

import pytest
from playwright.sync_api import expect

from scc_route import Instance
from scc_route.formats import write
from scc_route.generate import generate
from tests.browser.accessibility import serious_violations
from tests.browser.reach import unfold
from tests.driving import App
from viz_app.document.examples import example
from viz_app.document.links import Position
from viz_app.exports.pages.offline import player_html
from viz_app.scene.catalog import build_scene

SCREENS = [(844, 390), (853, 480), (640, 300), (960, 540), (390, 844), (320, 568), (1024, 768)]


def settled(app):
    expect(app.root).to_have_attribute("aria-busy", "false")


def offline(new_page, tmp_path, instance, step=0):
    path = tmp_path / "player.html"
    path.write_text(player_html(build_scene(instance), Position(step), None), "utf-8")
    return App(new_page(offline=True)).open(path.as_uri())


def test_three_what_if_questions_in_the_presentation(new_page, server):
    app = App(new_page()).open(f"{server.url}/?step=55")
    page, bar = app.page, app.root.locator(".edit-bar")
    unfold(page)
    for key in "fe":
        page.keyboard.press(key)
    expect(bar).to_contain_text("Click a vertex")
    app.root.get_by_role("row").nth(7).click()
    page.keyboard.type("lots\n")
    expect(app.root.get_by_role("alert")).to_contain_text("The import of vertex '7' is 'lots'")
    app.root.get_by_label("Import").fill("-1")
    assert serious_violations(page) == []
    page.keyboard.press("Enter")
    expect(app.narration).to_contain_text("No push at 7")
    expect(bar).to_contain_text("f(7, 3) was 3")
    expect(app.root.locator(".differs")).not_to_have_count(0)
    bar.get_by_label("Balanced at").select_option(label="1: 0 → 4")
    expect(app.part("stats")).to_have_text("Δ = 16")
    settled(app)
    page.keyboard.press("Control+z")
    page.keyboard.press("Control+z")
    expect(app.narration).to_contain_text("Push at 7")
    expect(app.root.locator(".differs")).to_have_count(0)

    page.mouse.click(*app.point(edge="(7, 3)"))
    app.click("Delete")
    expect(bar).to_contain_text("Not strongly connected")
    app.click("Add 1 edge to connect it")
    expect(app.narration).to_contain_text("Push at 7")
    expect(app.narration).not_to_contain_text("(7, 3)")
    for _ in range(2):
        app.settle().click("Undo")
    expect(app.narration).to_contain_text("(7, 3)")

    page.mouse.click(*app.point("7"))  # the root has no turn, so the run goes to the phase's start
    app.click("Make root")
    expect(app.narration).to_contain_text("Phase 2")
    app.click("Undo")
    expect(app.narration).to_contain_text("Push at 7")
    assert (app.step, app.root.evaluate("root => root.matches('.presenting')")) == (55, True)


def test_one_graph_and_one_place_through_pages_back_and_a_reload(new_page, server):
    app = App(new_page()).open(f"{server.url}/?algorithm=two-trees")
    page = app.page
    app.part("layout").select_option("close-up")
    app.seek(21)
    expect(page).to_have_url(re.compile("algorithm=two-trees&layout=close-up&step=21$"))
    app.seek(22)
    said = app.narration.inner_text()
    page.reload()
    expect(app.narration).to_have_text(said)
    assert app.part("layout").input_value() == "close-up"
    app.part("layout").select_option("tree")

    unfold(page)
    app.click("Edit")
    app.root.get_by_role("row").nth(1).click()
    app.click("Add edge")
    page.mouse.click(*app.point("5"))
    expect(page.get_by_text("10 vertices and 18 edges.")).to_be_visible()
    turn = app.narration.inner_text().split(" has ")[0]
    app.visit("Draw")
    app.click("Edges (18)")
    page.get_by_role("button", name="Delete edge (1, 6)").click()
    expect(page.get_by_text("10 vertices and 17 edges.")).to_be_visible()
    app.click("Step through")
    expect(app.narration).to_contain_text(turn)
    page.go_back()
    expect(page.get_by_text("Edges (17)")).to_be_visible()
    page.go_back()
    expect(app.narration).to_contain_text(turn)


def test_a_graph_too_large_for_a_link(app, new_page):
    page = app.page
    file = {"name": "g.json", "mimeType": "text/plain"}
    wordy = replace(generate(60, 1.5), title=random.Random(0).randbytes(7000).hex())
    file["buffer"] = write(wordy, "json").encode()
    page.locator("input[type=file]").first.set_input_files(file)
    expect(page).to_have_url(re.compile("kept="))
    expect(app.part("layout")).to_have_value("close-up")
    # web/shell/streamlit.js reads these.
    page.locator('[data-test-script-state][data-test-connection-state="CONNECTED"]').wait_for()
    app.click("Next push")
    app.click("Edit")
    turn = app.narration.inner_text().split(":")[0]
    x, y = app.root.evaluate(
        """({player: {stage, focus, parts}}) => {
          const [x, y] = stage.closeUp.locate({kind: "vertex", index: focus.vertices[0]});
          const box = parts.picture.getBoundingClientRect();
          return [x + box.x, y + box.y];
        }"""
    )
    page.mouse.click(x, y)
    page.keyboard.type("99\n")
    expect(app.root.locator(".edit-words")).to_contain_text("→ 99.")
    expect(app.narration).to_contain_text(turn)
    said = app.narration.inner_text()
    page.reload()
    expect(app.narration).to_have_text(said)
    app.click("Share")
    expect(page.get_by_role("dialog")).to_contain_text("too large for a link")
    with page.expect_download() as download:
        app.click("Download the HTML file")
    assert f'"step": {app.step}' in download.value.path().read_text("utf-8")
    address = page.url
    new_page.close_all()
    other = App(new_page()).open(address)
    expect(other.page.get_by_role("alert")).to_contain_text("does not hold its graph")


def test_small_screens_keep_the_graph_the_sentence_and_next_in_view(new_page, server):
    page = new_page(viewport={"width": 844, "height": 390}, has_touch=True)
    app = App(page).open(f"{server.url}/?step=62&layout=tree")
    expect(page.get_by_role("combobox", name="Graph")).not_to_be_in_viewport()
    app.part("next").tap()
    assert app.step == 63
    unfold(page, "zoom")
    for width, height in SCREENS:
        page.set_viewport_size({"width": width, "height": height})
        expect(app.narration).to_be_in_viewport(ratio=0.99)
        expect(app.part("next")).to_be_in_viewport(ratio=0.99)
        expect(app.part("fit")).to_be_in_viewport(ratio=0.99)
        box = app.part("picture").bounding_box()
        assert box["width"] * box["height"] >= width * height / 3, (width, height)
    page.set_viewport_size({"width": 844, "height": 390})
    app.click("Edit")
    page.touchscreen.tap(*app.point("3"))
    expect(app.root.locator(".edit-card")).to_be_in_viewport(ratio=0.99)
    app.root.get_by_role("button", name="Make root").tap()
    expect(app.root).to_contain_text("Made 3 the root.")


def test_the_presentation_is_mostly_graph_and_has_all_ten_rows(new_page, tmp_path):
    app = offline(new_page, tmp_path, example("fig2"), 63)
    app.page.set_viewport_size({"width": 1920, "height": 1080})
    unfold(app.page)
    app.click("Present")
    box = app.part("picture").bounding_box()
    assert box["width"] * box["height"] > 1920 * 1080 / 2
    expect(app.root.get_by_role("row").nth(10)).to_be_in_viewport(ratio=0.99)


@pytest.mark.parametrize(
    ("supply", "right", "wrong"), [("1000", "1,000", "1,0"), ("1/8", "0,125", "1,250")]
)
def test_predict_reads_commas_and_hides_the_title(new_page, tmp_path, supply, right, wrong):
    imports = {"b": supply, "a": f"-{supply}"}
    instance = Instance.from_edges(["ab", "ba"], imports, title="One push")
    app = offline(new_page, tmp_path, instance)
    for answer, verdict in ((right, "✓ Right"), (wrong, "✗ Not")):
        app.seek(0)
        app.click("Predict")
        app.click("Phase 2: Pushes")
        app.click("Next step")
        assert app.page.title() != "One push"
        app.page.keyboard.type(f"{answer}\n")
        expect(app.part("quiz")).to_contain_text(verdict)
        app.click("Predict")
    assert app.page.title() == "One push"


def test_labels_at_the_rim_stay_on_the_drawing(new_page, server):
    page = new_page()
    page.goto(f"{server.url}/draw")
    editor = page.locator(".editor")
    page.get_by_role("button", name="Start blank").click()
    expect(editor).to_have_attribute("aria-busy", "false")
    box = editor.locator("canvas").bounding_box()
    for x, y in ((30, 30), (box["width"] - 30, 200), (200, box["height"] - 30)):
        page.mouse.click(box["x"] + x, box["y"] + y)
        page.keyboard.type("-1234\n")
    expect(editor).to_contain_text("demand is 3702")
    spans = editor.locator("canvas").evaluate(
        """canvas => {
          const ctx = canvas.getContext("2d"), spans = [];
          ctx.fillText = (words, x, y) => {
            const half = ctx.measureText(words).width / 2, t = ctx.getTransform();
            const a = t.transformPoint({x: x - half, y: y - 12});
            const b = t.transformPoint({x: x + half, y});
            spans.push([words, a.x > 0 && a.y > 0 && b.x < canvas.width && b.y < canvas.height]);
          };
          canvas.closest(".editor").editor.view.draw();
          return spans;
        }"""
    )
    assert sum("1234" in words for words, _ in spans) >= 3
    assert [words for words, inside in spans if not inside] == []

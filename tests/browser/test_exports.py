import re
from pathlib import Path

from playwright.sync_api import expect
from pypdf import PdfReader

from tests.driving import App
from viz_app.cli.main import main

EXAMPLES = Path(__file__).parents[2] / "examples"


def from_disk(new_page, path):
    return App(new_page(offline=True)).open(path.as_uri())


def download(page, button, folder):
    with page.expect_download() as started:
        page.get_by_role("button", name=button).click()
    path = folder / started.value.suggested_filename
    started.value.save_as(path)
    return path


def paste(app, text):
    app.page.get_by_test_id("stSidebar").get_by_text("Type or paste a graph").click()
    app.page.get_by_role("textbox", name="Any format").fill(text)
    app.click("Load text")


def test_the_html_export_steps_and_predicts_from_disk(new_page, tmp_path):
    path = tmp_path / "fig2.html"
    assert main(["export", str(EXAMPLES / "fig2.json"), "-o", str(path), "--step", "62"]) == 0
    app = from_disk(new_page, path)
    app.click("Next step")
    expect(app.narration).to_contain_text("Push at 3")
    assert "2→8" in app.drawn_text()

    app.seek(61)
    app.click("Predict")
    app.click("Next step")
    app.page.get_by_label("Your answer").fill("6")
    app.click("Answer")
    expect(app.part("quiz")).to_contain_text("Right: a push of 6")


def test_the_what_if_switch_works_from_disk(new_page, tmp_path):
    path = tmp_path / "what-if.html"
    main(["export", str(EXAMPLES / "lowest-head.json"), "-o", str(path), "--step", "-1"])
    app = from_disk(new_page, path)
    expect(app.narration).to_contain_text("accepts")
    app.click("Proof")
    app.page.get_by_label("What if").click()
    expect(app.narration).to_contain_text("overloads (3, 4)")
    app.page.get_by_label("What if").click()
    expect(app.narration).to_contain_text("accepts")


def test_the_dialog_exports_what_is_on_screen(app, new_page, tmp_path):
    app.seek(63)
    app.part("layout").select_option("tree")
    x, y = app.point("5")
    app.page.mouse.move(x, y)
    app.page.mouse.down()
    app.page.mouse.move(x + 50, y - 30, steps=5)
    app.page.mouse.up()
    where = "root => JSON.stringify(root.player.position())"
    position = app.root.evaluate(where)
    assert '"moved":{"4":' in position

    app.click("Export")
    dialog = app.page.get_by_role("dialog")
    dialog.get_by_text("SVG", exact=True).click()
    picture = download(app.page, "Download SVG", tmp_path)
    assert picture.name == "fig-2-reconstructed-step-63.svg"
    assert "2→8" in picture.read_text("utf-8")

    dialog.get_by_text("Animation").click()
    app.click("Make the file")
    assert download(app.page, "Download GIF", tmp_path).read_bytes().startswith(b"GIF89a")

    dialog.get_by_text("Worksheet", exact=True).click()
    dialog.get_by_text("Answer key", exact=True).click()
    dialog.get_by_text("Letter", exact=True).click()
    dialog.get_by_role("combobox", name="Phase").click()
    app.page.get_by_role("option", name="Phase 2: Pushes").click()
    expect(dialog.get_by_role("img", name="A preview of Answer key, page 1 of 1")).to_be_visible()
    key = download(app.page, "Download PDF", tmp_path)
    assert key.name == "fig-2-reconstructed-worksheet-phase-2-key.pdf"
    assert PdfReader(key).pages[0].mediabox.height == 792

    dialog.get_by_text("Offline player").click()
    saved = from_disk(new_page, download(app.page, "Download HTML", tmp_path))
    assert saved.root.evaluate(where) == position


def test_the_fig2_page_checks_whichever_graph_is_loaded(app, tmp_path):
    page = app.page
    app.visit("Fig. 2")
    for panel in "ab":
        picture = page.get_by_role("img", name=re.compile(rf"^\({panel}\)"))
        expect(picture).to_be_in_viewport(ratio=1)
    expect(page.get_by_role("cell", name="✓ f(4, 2) = 8")).to_be_in_viewport()
    expect(page.get_by_text("This graph is reconstructed")).to_be_visible()
    assert r"\begin{tikzpicture}" in download(page, "Panels as TikZ", tmp_path).read_text()

    paste(app, "**a** -> b\nb -> **a**\nb: +1\n**a**: -1")
    expect(page.get_by_role("cell", name="✗ pushes at 2")).to_be_visible()
    expect(page.get_by_text("1 is **a**, 2 is b")).to_be_visible()

    page.get_by_role("textbox", name="Any format").fill("a -> b")
    app.click("Load text")
    expect(page.get_by_text("The panels need a neat graph")).to_be_visible()
    app.click("Load Fig. 2")
    expect(page.get_by_role("cell", name="✓ f(4, 2) = 8")).to_be_visible()
    expect(page.get_by_role("button", name="Load Fig. 2")).to_be_hidden()
    app.click("Back to your graph")
    expect(page.get_by_text("The panels need a neat graph")).to_be_visible()

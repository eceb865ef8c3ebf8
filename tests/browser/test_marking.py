"""The dialog in which a file's rows are marked."""

from pathlib import Path

from playwright.sync_api import expect

from tests.browser.accessibility import violations

FOLDER = Path(__file__).parents[1] / "core/formats/unfamiliar"


def upload(app, name):
    app.upload(name, (FOLDER / name).read_bytes())
    dialog = app.page.get_by_role("dialog", name=f"Mark the rows of {name}")
    dialog.wait_for()
    return dialog


def test_a_doubt_stays_in_sight_until_it_is_settled(app):
    page, dialog = app.page, upload(app, "header-mst.txt")
    expect(dialog.locator("code")).to_have_text("--edge-rows 2-6:tail,head,capacity")
    assert violations(page, "body > div:last-child") == []
    dialog.get_by_role("button", name="Keep it as it was read").click()
    page.reload()
    settle = page.get_by_role("button", name="Check how it was read…")
    settle.click()
    dialog.get_by_role("button", name="Load this graph").click()
    expect(settle).to_be_hidden()
    expect(page.locator(".sidebar .notes")).to_have_text("4 vertices and 5 edges.")


def test_a_refused_file_is_marked_with_the_pointer(app):
    page, dialog = app.page, upload(app, "prose-after.txt")
    flags, load = dialog.locator("code"), dialog.get_by_role("button", name="Load this graph")

    def line(number):
        return dialog.locator(f'tr[data-line="{number}"]')

    line(2).click()
    expect(dialog.locator(".result")).to_contain_text("line 2: Expected the head in cell 2")
    expect(load).to_be_disabled()
    line(6).click()
    expect(flags).to_have_text("--edge-rows 6-9:tail,head,capacity")
    line(7).click(modifiers=["Shift"])
    expect(flags).to_have_text("--edge-rows 6-7:tail,head,capacity")
    line(8).drag_to(line(5))
    expect(flags).to_have_text("--edge-rows 5-8:tail,head,capacity")
    dialog.get_by_label("Cell 1 of the edges").select_option("head")
    dialog.get_by_label("Lines of the edges").fill("5-9")
    load.click()  # before the answer has come
    expect(page.locator(".sidebar tbody tr")).to_have_text(["217", "314", "323", "425", "436"])

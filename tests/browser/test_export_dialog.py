from playwright.sync_api import expect
from pypdf import PdfReader

from tests.browser.test_exports import download


def test_it_offers_a_deck_and_a_worksheet_that_hides_the_tree(app, tmp_path):
    app.click("Export")
    dialog = app.page.get_by_role("dialog")
    dialog.get_by_text("Slides", exact=True).click()
    dialog.get_by_text("Beamer", exact=True).click()
    deck = download(app.page, "Download Beamer", tmp_path)
    assert deck.name == "fig-2-reconstructed-key-steps.tex"
    assert deck.read_text("utf-8").count(r"\begin{frame}") > 20

    dialog.get_by_text("Worksheet", exact=True).click()
    expect(dialog.get_by_role("img", name="A preview of Worksheet, page 1 of 1")).to_be_attached()
    questions, key = PdfReader(download(app.page, "Download PDF", tmp_path)).pages
    assert ("#2" in questions.extract_text(), "#2" in key.extract_text()) == (False, True)

from playwright.sync_api import expect

from tests.browser.test_pages import upload


def test_the_report_shows_a_reading_and_one_click_changes_it(app):
    app.page.set_viewport_size({"width": 1280, "height": 1200})  # scrolling closes a select box
    rows = app.page.locator(".st-key-reading tbody tr")
    upload(app, "g.txt", "1 2 5 1\n2 3 5 1\n3 4 5 1\n4 1 5 1")
    app.click("Read as an edge list (4 vertices, 4 edges)")
    expect(rows).to_have_text(["125", "235", "345", "415"])
    expect(app.page.locator(".st-key-reading")).to_contain_text("taken from 'column 3'")
    app.choose("Direction", "All reversed")
    expect(rows).to_have_text(["215", "325", "435", "145"])
    app.page.get_by_text("Has a header").click()
    expect(rows).to_have_text(["32Δ", "43Δ", "14Δ"])
    app.choose("Format", "Adjacency matrix")
    expect(app.page.get_by_test_id("stSidebar")).to_contain_text("16 edges as an adjacency matrix")

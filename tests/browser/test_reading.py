from playwright.sync_api import expect


def test_the_report_shows_a_reading_and_one_click_changes_it(app):
    rows = app.page.locator(".sidebar tbody tr")
    app.upload("g.txt", "1 2 5 1\n2 3 5 1\n3 4 5 1\n4 1 5 1")
    app.page.get_by_role("dialog").get_by_role("button", name="Read as an edge list").click()
    app.page.get_by_text("What was read").click()
    expect(rows).to_have_text(["125", "235", "345", "415"])
    expect(app.page.locator(".sidebar")).to_contain_text("taken from 'column 3'")
    app.choose("Direction", "All reversed")
    expect(rows).to_have_text(["215", "325", "435", "145"])
    app.page.get_by_text("Has a header").click()
    expect(rows).to_have_text(["32Δ", "43Δ", "14Δ"])
    app.choose("Format", "Adjacency matrix")
    expect(app.page.get_by_test_id("stSidebar")).to_contain_text("16 edges as an adjacency matrix")

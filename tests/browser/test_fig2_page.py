"""A reader types in the printed figure, and plays it."""

from playwright.sync_api import expect

TYPED = "3 -> 1\n1 -> 3\n1 -> 2\n2 -> 1\n2: +1\n3: -1"


def test_the_page_orders_the_edges_stacks_on_a_phone_and_plays_its_graph(app):
    page = app.page
    app.type(TYPED)
    app.settle()
    app.visit("Fig. 2")
    expect(page.get_by_text("Preorder numbers: 1 is 3")).to_be_visible()
    app.click("Order the edges to match the names")
    expect(page.get_by_text("Preorder numbers:")).to_be_hidden()

    def boxes():
        return [page.get_by_alt_text(panel).bounding_box() for panel in ("(a)", "(b)")]

    first, second = boxes()
    assert first["y"] == second["y"]
    size = page.viewport_size
    page.set_viewport_size({"width": 390, "height": 750})
    first, second = boxes()
    assert second["y"] >= first["y"] + first["height"]
    page.set_viewport_size(size)
    app.click("Step through this graph")
    expect(app.narration).to_contain_text("Δ = 1 in all")

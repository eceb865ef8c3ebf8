import json
import re
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

from scc_route import save, trace
from scc_route.formats import write
from scc_route.generate import generate
from tests.browser.accessibility import serious_violations
from tests.driving import App, free_port, running, serving
from viz_app.document.examples import example
from viz_app.scene.styles import PALETTES

END_FADES = """() => {
  for (const x of document.getAnimations()) if (x instanceof CSSTransition) x.finish();
}"""


def upload_flow(app, name, text):
    field = app.page.get_by_test_id("stMain").locator("input[type=file]")
    field.set_input_files({"name": name, "mimeType": "text/plain", "buffer": text.encode()})


def test_a_good_file_a_bad_one_and_one_above_the_stepping_limit(app):
    hostile = "<img src=x onerror=alert(1)>"
    app.upload(
        "good.txt",
        f'"{hostile}" -> **b** 5\n**b** -> "{hostile}" 5\n"{hostile}": +3\n**b**: -3',
    )
    expect(app.page.get_by_test_id("stSidebar")).to_contain_text("Read 2 vertices and 2 edges")
    expect(app.part("stats")).to_have_text("Δ = 3")
    app.seek(3)
    expect(app.narration).to_contain_text("Discover **b**")
    assert app.root.locator("img").count() == 0
    app.upload("bad.csv", "source,target,capacity\na,b,1\nb,a,-4\n")
    app.page.get_by_role("dialog").get_by_role("button", name="Cancel").click()
    expect(app.page.get_by_role("alert")).to_contain_text("line 3")
    expect(app.narration).to_contain_text("Discover **b**")

    instance = generate(8000, 3)
    app.upload("big.json", write(instance, "json"))
    expect(app.page.get_by_text("Pictures and steps are limited to 30,000")).to_be_visible()
    with app.page.expect_download() as download:
        app.click("Download the whole flow as CSV")
    assert len(download.value.path().read_text("utf-8").splitlines()) == instance.m + 1


def test_choosing_the_capacity_column_and_saving(app):
    app.upload("g.csv", "source,target,cost,width\na,b,1,7\nb,a,2,8\n")
    app.choose("Capacity column", "width")
    app.click("Edges")
    expect(app.root.get_by_role("row").nth(2)).to_contain_text("8")
    app.page.get_by_text("Save", exact=True).click()
    with app.page.expect_download() as download:
        app.click("JSON")
    saved = json.loads(download.value.path().read_text("utf-8"))
    assert [edge["capacity"] for edge in saved["edges"]] == [7, 8]


def test_pasting_and_generating(app):
    app.type("a -> b\nb -> a\na: +4\nb: -4")
    expect(app.part("stats")).to_have_text("Δ = 4")
    app.page.get_by_text("Random graph").click()
    app.click("Generate")
    expect(app.part("stats")).to_have_text(f"Δ = {generate(10, 1.8, seed=1).supply}")


def test_typing_in_the_sidebar_does_not_step_and_outlasts_a_reload(app):
    app.page.get_by_text("Type or paste a graph").click()
    field = app.page.locator(".sidebar textarea")
    field.press_sequentially("r o f")
    app.page.keyboard.press("End")
    assert (app.step, field.input_value()) == (0, "r o f")
    app.page.reload()
    expect(field).to_be_visible()
    expect(field).to_have_value("r o f")


def test_a_file_on_the_command_line_plays_on_when_its_server_stops(new_page, port, tmp_path):
    save(example("first"), tmp_path / "first.graphml")
    with serving(tmp_path / "first.graphml", port=port) as server:
        app = App(new_page()).open(server.url)
        expect(app.part("stats")).to_have_text("Δ = 5")
        expect(app.page.get_by_text("Deploy")).to_have_count(0)
    advice = app.page.get_by_role("dialog").get_by_test_id("stErrorCodeBlock")
    expect(advice).to_be_visible(timeout=90_000)
    expect(app.page.get_by_text("streamlit run")).to_be_hidden()
    assert advice.evaluate("x => getComputedStyle(x, '::before').content") == '"scc-route"'
    app.click("Close")
    app.click("Last step")
    assert app.step == len(trace(example("first"))) - 1


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_nothing_serious(new_page, server, theme):
    def serious(awaited):
        expect(app.page.get_by_text(awaited).first).to_be_visible()
        expect(app.page.locator('[data-stale="true"]')).to_have_count(0)
        app.page.evaluate(END_FADES)  # or axe would judge the contrast of half-faded text
        return serious_violations(app.page, '[data-testid="stMain"]')

    app = App(new_page(color_scheme=theme)).open(server.url)
    expect(app.root).to_have_css("color-scheme", theme)
    app.seek(63)
    app.page.mouse.click(*app.point("4"))
    for name in ("Values", "Edges", "Proof", "Why?", "Breakpoints", "Predict", "Next step"):
        app.click(name)
        assert serious_violations(app.page) == [], name
    app.visit("Compare")
    expect(app.page.locator(".scc-picture")).to_have_count(3)
    assert serious_violations(app.page, '[data-testid="stHtml"]') == []
    app.visit("Fig. 2")
    assert serious("To check the printed figure") == []
    app.visit("Check my flow")
    expect(app.page.get_by_role("heading", name="Check my flow")).to_be_visible()
    upload_flow(app, "f.csv", "4,2,50\n")
    assert serious("breaks") == []
    app.visit("Step through")
    expect(app.part("stats")).to_have_text("Δ = 15")
    app.upload("g.txt", "a -> b\nb -> c\nb -> a\na: +3")
    assert serious("Not strongly connected") == []


def test_check_my_flow(app_on):
    app = app_on(example("overload"))
    expect(app.part("notice")).to_contain_text("Theorem 1 no longer applies")
    app.visit("Check my flow")
    expect(app.page.get_by_role("heading", name="Check my flow")).to_be_visible()
    upload_flow(app, "f.csv", "C,A,5\n")
    expect(app.narration).to_contain_text("the first wrong step")
    app.page.get_by_text("Whole flow").click()
    expect(app.narration).to_contain_text("breaks 3 constraints")
    assert {"5 > 4", "1 short", "1 over"} <= set(app.drawn_text())
    upload_flow(app, "g.csv", "C,A,3\nC,D,3\nD,A,3\n")
    expect(app.narration).to_contain_text("The flow is valid. It differs from SCC-route's on 3")
    app.click("Clear")
    expect(app.page.get_by_role("heading", name="Check my flow")).to_be_visible()


def test_a_typed_flow_can_be_mended_after_a_visit_to_another_page(app):
    app.visit("Check my flow")
    typing = app.page.get_by_test_id("stPopoverButton").filter(has_text="Type or paste").first
    field = app.page.get_by_role("textbox", name="A row for each edge")
    typing.click()
    field.fill("2,3,1")
    app.click("Check")
    expect(app.part("notice")).to_contain_text("not valid")
    app.page.get_by_text("Whole flow").click()
    expect(app.narration).to_contain_text("Vertex 2 is 2 short: 0 flows in, 1 flows out")
    app.visit("Step through")
    expect(app.part("stats")).to_have_text("Δ = 15")
    app.visit("Check my flow")
    expect(app.root).to_contain_text("not valid")
    app.settle()
    app.page.reload()
    expect(app.root).to_contain_text("not valid")
    typing.click()
    expect(field).to_have_value("2,3,1")


def test_long_names_give_way_to_the_numbers_in_the_table(app):
    towns = "Amsterdam -> Rotterdam -> Maastricht -> Amsterdam"
    app.upload("g.txt", f"{towns}\nRotterdam: +1200\nAmsterdam: -1200")
    expect(app.part("stats")).to_have_text("Δ = 1200")
    app.click("Last step")
    app.click("Values")
    for _ in range(2):
        app.page.wait_for_function(
            """table => table.scrollWidth <= table.clientWidth
              && [...table.querySelectorAll("td")].every(
                x => !/\\d/.test(x.textContent) || x.scrollWidth <= x.clientWidth)""",
            arg=app.root.locator(".values").element_handle(),
        )
        app.click("Present")


def test_compare_keeps_ones_graph_over_a_reload_and_an_example(app):
    page = app.page
    app.upload("g.txt", "a -> b\nb -> a\na: +4\nb: -4")
    expect(app.part("stats")).to_have_text("Δ = 4")
    app.visit("Compare")
    expect(page).to_have_url(re.compile(r"/compare\?g=1\."))
    page.reload()
    expect(page.get_by_text("Largest load: 4 = 1 Δ.")).to_have_count(4)

    app.click("Load a graph on which Two trees needs 2Δ")
    expect(page.get_by_text("Δ = 5, the total supply")).to_be_visible()
    expect(page.get_by_role("alert")).to_have_text("Largest load: 10 = 2 Δ. Overloads (X, Y).")
    expect(page.get_by_text("Largest load: 5 = 1 Δ. No overload.")).to_have_count(3)
    headings = ["Linear time, but 2Δ", "Δ, but not quite linear", "Both"]
    expect(page.get_by_role("heading", level=3)).to_have_text(headings)
    app.click("Back to your graph")
    expect(page.get_by_text("Δ = 4, the total supply")).to_be_visible()
    app.choose("Graph", example("fig2").title)
    expect(page).to_have_url(re.compile("/compare$"))


def test_compares_pictures_follow_the_theme_and_enlarge_and_its_charts_show(new_page, server):
    page = new_page()
    page.goto(f"{server.url}/compare")
    picture = page.locator(".scc-picture").first
    light = picture.get_attribute("src")
    page.emulate_media(color_scheme="dark")
    expect(picture).not_to_have_attribute("src", light)

    page.get_by_role("button", name="Enlarge").first.click()
    large = page.get_by_role("dialog").get_by_alt_text("The flow that Two trees finds")
    expect(large).to_be_visible()
    assert large.bounding_box()["height"] > 500
    page.keyboard.press("Escape")

    page.get_by_role("tab", name="On random graphs").click()
    expect(page.get_by_test_id("stVegaLiteChart").locator("svg.marks")).to_have_count(5)


def test_a_routing_opens_in_the_player_with_a_way_back(new_page, server):
    app = App(new_page()).open(f"{server.url}/maxflow")
    expect(app.narration).to_contain_text("Send as much as possible")
    expect(app.root.locator(".changed")).to_have_count(0)
    app.click("Next routing")
    step = app.step
    app.click("Step through this routing")
    expect(app.page.get_by_role("button", name="Back to the maximum flow")).to_be_visible()
    expect(app.narration).not_to_be_empty()
    app.click("Next push")
    expect(app.narration).to_contain_text("Push at A")
    app.choose("Router", "Two trees")
    expect(app.narration).to_contain_text("This router gathers")
    expect(app.page).to_have_url(re.compile("algorithm=two-trees"))
    app.page.go_back()
    expect(app.narration).to_contain_text("The flow has to get through")
    app.page.go_forward()
    expect(app.narration).to_contain_text("This router gathers")
    app.page.reload()
    app.click("Back to the maximum flow")
    expect(app.narration).to_contain_text("The flow has to get through")
    assert app.step == step
    app.click("Last step")
    expect(app.narration).to_contain_text("9 is the maximum flow")


def test_max_flow_on_the_loaded_graph(app):
    app.seek(63)
    app.visit("Max flow")
    app.choose("Network", "The graph above")
    expect(app.part("notice")).to_contain_text("names no source or sink")
    app.choose("Source", "8")
    expect(app.part("notice")).to_contain_text("names no sink")
    app.choose("Sink", "1")
    expect(app.narration).to_contain_text("How much can flow from 8 to 1?")
    expect(app.part("notice")).to_be_hidden()
    app.click("Last step")
    expect(app.narration).to_contain_text("15 is the maximum flow")
    app.visit("Step through")
    expect(app.narration).to_contain_text("Push at 3")
    app.visit("Fig. 2")
    expect(app.page.get_by_text("This graph is reconstructed")).to_be_visible()


def test_streamlit_run_gives_the_same_app_even_below_a_path(new_page):
    entry = Path(__file__).parents[2] / "viz_app/app/server/streamlit_app.py"
    options = ["--server.address=localhost", f"--server.port={free_port()}"]
    command = [sys.executable, "-m", "streamlit", "run", entry, *options]
    with running(command, config='[server]\nbaseUrlPath = "scc"') as server:
        app = App(new_page(color_scheme="dark"))
        app.page.goto(f"{server.url}/learn")  # a server's first visitor may ask for any page
        expect(app.page.get_by_role("heading", name="Notation")).to_be_visible()
        paper = "rgb({}, {}, {})".format(*bytes.fromhex(PALETTES["dark"]["paper"][1:]))
        expect(app.page.get_by_test_id("stApp")).to_have_css("background-color", paper)
        expect(app.page.get_by_text("Deploy")).to_have_count(0)
        app.visit("Step through")
        app.seek(9)
        app.click("Share")
        link = app.page.get_by_role("dialog").locator("code:not(:empty)").inner_text()
        assert re.match(rf"{server.url}/?\?g=1\.", link)
        assert app.open(link).step == 9


def test_the_player_works_where_streamlits_test_ids_have_changed(app):
    renamed = app.page.evaluate(
        """() => [...document.querySelectorAll("[data-testid]")]
          .map(node => node.removeAttribute("data-testid")).length"""
    )
    assert renamed
    app.click("Last step")
    expect(app.narration).to_contain_text("accepts")
    assert app.part("picture").bounding_box()["height"] > 200

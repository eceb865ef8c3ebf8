import json
import re

import pytest
from playwright.sync_api import expect

from scc_route.formats import read, write
from scc_route.generate import generate
from tests.browser.accessibility import violations
from tests.driving import App, serving

KEY = "scc-route.drawing"
HEXAGON = [(560, 190), (740, 290), (740, 480), (560, 590), (380, 480), (380, 290)]
SPOT = dict(zip("ABCDEF", HEXAGON, strict=True))


class Sheet(App):
    """A page that shows the editor."""

    def __init__(self, page):
        super().__init__(page)
        self.root = page.locator(".editor")

    def open(self, url, record=None):
        """`record` is what the browser has stored."""
        if record:
            self.page.goto(f"{url}/_stcore/health")
            self.page.evaluate("([key, text]) => localStorage.setItem(key, text)", [KEY, record])
        self.page.goto(f"{url}/draw")
        return self.settled()

    def settled(self):
        self.page.locator('.editor[aria-busy="false"]').wait_for()
        return self

    def point(self, vertex=None, edge=None):
        self.root.evaluate("root => { root.player = root.editor; }")  # both have a `view`
        return tuple(super().point(vertex, edge))

    def drawn_text(self):
        return self.root.evaluate(
            """root => {
              const ctx = root.querySelector("canvas").getContext("2d"), words = [];
              ctx.fillText = (text) => words.push(text);
              root.editor.view.draw();
              delete ctx.fillText;
              return words;
            }"""
        )

    def drag(self, start, end):
        mouse = self.page.mouse
        mouse.move(*start)
        mouse.down()
        mouse.move(*end, steps=2)
        mouse.up()

    def draw(self, vertices, *edges):
        for name in vertices:
            self.page.mouse.click(*SPOT[name])
        for u, v in edges:
            self.drag(SPOT[u], SPOT[v])

    def type_at(self, point, text):
        self.page.mouse.click(*point)
        self.page.keyboard.type(f"{text}\n")

    def cell(self, name):
        return self.part("tables").get_by_role("textbox", name=name, exact=True)

    def upload(self, name, text):
        file = {"name": name, "mimeType": "text/plain", "buffer": text.encode()}
        self.page.locator("input[type=file]").first.set_input_files(file)

    @property
    def instance(self):
        """The drawing in the browser's storage, once the server has confirmed it."""
        self.settled()
        record = json.loads(self.page.evaluate("key => localStorage.getItem(key)", KEY))
        return read(record["stored"]["saved"]).instance

    @property
    def edges(self):
        instance = self.instance
        return ["".join(instance.ends(e)) for e in range(instance.m)]


@pytest.fixture
def sheet(new_page, server):
    return Sheet(new_page()).open(server.url)


def test_draw_undo_repair_and_step_to_the_end(sheet):
    sheet.draw("ABCDEF", "AB", "BC", "CA", "CD", "DE", "EF", "FB")
    sheet.click("Undo")
    assert sheet.edges == ["AB", "BC", "CA", "CD", "DE", "EF"]
    sheet.type_at(SPOT["C"], 5)
    sheet.type_at(SPOT["E"], -3)
    sheet.settled().type_at(sheet.point(edge="(D, E)"), 2)
    expect(sheet.part("checklist").locator("strong")).to_have_text(
        ["Not strongly connected", "Not balanced", "Throughput above 1"]
    )
    for repair in ("Add 1 edge to connect it", "Balance the imports", "Raise capacities to Δ"):
        sheet.click(repair)
    expect(sheet.part("checklist").locator(".holds")).to_have_count(3)
    sheet.page.keyboard.press("Control+z")
    assert sheet.instance.capacity[4] == 2
    sheet.click("Redo")
    assert (sheet.instance.b, sheet.edges[-1]) == ((0, 0, 5, 0, -5, 0), "FA")
    for name, spot in SPOT.items():  # the camera has not moved
        assert sheet.point(name) == pytest.approx(spot, abs=1.5)

    sheet.click("Step through")
    player = App(sheet.page)
    expect(player.part("layout")).to_have_value("drawn")
    player.click("Last step")
    expect(player.narration).to_contain_text("checker")
    expect(player.narration).not_to_contain_text("overload")
    player.visit("Draw")
    assert sheet.instance.n == 6
    assert sheet.point("A") == pytest.approx(SPOT["A"], abs=1.5)


def test_every_gesture_on_the_canvas(sheet):
    page = sheet.page
    sheet.draw("AB", "AB", "AC", "BC")  # a drag to an empty spot adds the vertex too
    page.keyboard.down("Shift")
    sheet.drag(SPOT["C"], SPOT["D"])
    page.keyboard.up("Shift")
    sheet.click("Move vertices")
    sheet.drag(SPOT["A"], SPOT["F"])
    assert sheet.settled().point("C") == pytest.approx(SPOT["D"], abs=2)
    assert sheet.point("A") == pytest.approx(SPOT["F"], abs=2)
    page.mouse.click(*sheet.point(edge="(A, C)"))
    sheet.click("Earlier")
    assert sheet.edges == ["AC", "AB", "BC"]
    assert {"1st", "2nd"} <= set(sheet.drawn_text())
    sheet.click("Reverse")
    page.keyboard.press("Escape")
    page.mouse.dblclick(*SPOT["B"])
    page.keyboard.type("<b>rc</b>\n")
    page.mouse.click(*SPOT["D"])
    sheet.click("Make root")
    sheet.click("Add loop")
    page.mouse.click(*SPOT["F"])
    page.keyboard.press("Delete")
    assert sheet.edges == ["<b>rc</b>C", "CC"]
    assert sheet.instance.root == 1
    page.mouse.move(*SPOT["E"])  # a drag on the background pans, and adds nothing
    page.mouse.down()
    page.mouse.move(SPOT["E"][0], SPOT["E"][1] - 100, steps=20)
    page.mouse.up()
    sheet.click("Undo")
    assert sheet.instance.n == 3
    assert sheet.point("C")[1] == pytest.approx(SPOT["D"][1] - 100, abs=15)
    expect(sheet.root.locator("b")).to_have_count(0)
    expect(page.get_by_role("dialog")).to_have_count(0)  # Streamlit has shortcuts on R and C


def test_a_finger_draws(new_page, server):
    sheet = Sheet(new_page(has_touch=True)).open(server.url)
    for name in "AB":
        sheet.page.touchscreen.tap(*SPOT[name])
    session = sheet.page.context.new_cdp_session(sheet.page)
    for kind, spots in (("Start", "A"), ("Move", "C"), ("Move", "B"), ("End", "")):
        points = [{"x": SPOT[name][0], "y": SPOT[name][1]} for name in spots]
        session.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
    assert sheet.edges == ["AB"]
    assert sheet.point("A") == pytest.approx(SPOT["A"], abs=1.5)


def test_rapid_edits_all_arrive(sheet):
    spots = [(330 + 75 * (i % 7), 160 + 90 * (i // 7)) for i in range(35)]
    for i, spot in enumerate(spots):
        sheet.page.mouse.click(*spot)
        if i:
            sheet.drag(spots[i - 1], spot)
    for _ in range(4):
        sheet.page.keyboard.press("Control+z")
    instance = sheet.instance
    assert (instance.n, instance.tail, instance.head) == (33, (*range(32),), (*range(1, 33),))


def test_the_keyboard_reaches_everything(sheet):
    keyboard = sheet.page.keyboard

    def write_out(text):
        for letter in text:
            keyboard.press("Tab" if letter == "\t" else letter)

    def tab_to(name, key="Tab"):
        target = sheet.root.get_by_role("button", name=name).or_(
            sheet.root.get_by_role("textbox", name=name)
        )
        node = target.element_handle()
        for _ in range(80):
            keyboard.press(key)
            if node.evaluate("node => node.matches(':focus')"):
                return
        pytest.fail(f"Tab does not reach {name}")

    tab_to("Name (new vertex)")
    write_out("s\t4\nr\nt\t-4\nx\n")
    tab_to("Make vertex r the root")
    keyboard.press("Space")
    tab_to("Delete vertex x")
    keyboard.press("Enter")
    tab_to("Edges (0)", "Shift+Tab")
    keyboard.press("Enter")
    tab_to("From (new edge)")
    write_out("s\tr\ns\tt\t7\ns\tt\nr\tt\n")
    sheet.settled()
    tab_to("Take edge (s, r) later")
    keyboard.press("Enter")
    keyboard.press("Enter")  # the focus has moved with its row
    keyboard.press("ArrowUp")
    write_out("\t\t\n")  # past the capacity, to Reverse
    assert sheet.edges == ["st", "ts", "sr", "rt"]
    instance = sheet.instance
    assert (instance.b, instance.root, instance.capacity) == ((4, 0, -4), 1, (7, None, None, None))
    tab_to("Step through", "Shift+Tab")
    keyboard.press("Enter")
    expect(sheet.narration).not_to_be_empty()


def test_typing_outlasts_a_rerun_and_a_refusal(sheet):
    sheet.draw("ABC")
    sheet.cell("Import of vertex A").click()
    sheet.page.keyboard.type("abc\n12")
    expect(sheet.part("problem")).to_contain_text("The import of vertex 'A' is 'abc'")
    expect(sheet.cell("Import of vertex B")).to_be_focused()
    sheet.page.keyboard.type("3\n")
    assert sheet.instance.b == (0, 123, 0)
    wrong = sheet.cell("Import of vertex A")
    expect(wrong).to_have_value("abc")
    expect(wrong).to_have_attribute("aria-invalid", "true")
    wrong.press("Escape")
    expect(wrong).to_have_value("")
    expect(sheet.part("refusal")).to_be_hidden()
    sheet.cell("Name (new vertex)").press_sequentially("B\n")
    expect(sheet.part("problem")).to_have_text("Another vertex is already named 'B'.")
    expect(sheet.cell("Name (new vertex)")).to_have_value("B")


def test_a_saved_drawing_reopens_from_the_sidebar(sheet):
    sheet.draw("ACE", "AC")
    with sheet.page.expect_download() as download:
        sheet.click("Save")
    drawn = sheet.instance
    sheet.click("Start blank")
    sheet.draw("B")
    sheet.settled().upload("drawing.json", download.value.path().read_text())
    expect(sheet.part("vertexTab")).to_have_text("Vertices (3)")
    assert sheet.instance == drawn
    sheet.click("Undo")
    assert sheet.instance.n == 1
    sheet.visit("Step through")
    expect(App(sheet.page).root).to_be_visible()
    sheet.choose("Example", "A first example")
    expect(sheet.page.get_by_role("button", name="Next step")).to_be_visible()
    sheet.visit("Draw")
    expect(sheet.part("vertexTab")).to_have_text("Vertices (4)")
    assert sheet.edges == ["AB", "BC", "CA", "AD", "DA"]
    sheet.click("Undo")
    assert sheet.instance.n == 1
    sheet.click("Start from the loaded graph")
    assert sheet.edges == ["AB", "BC", "CA", "AD", "DA"]


def test_the_drawing_survives_a_reload_and_a_restart(new_page, port):
    sheet = Sheet(new_page())
    with serving(port=port) as server:
        sheet.open(server.url).draw("ABC", "AB")
        sheet.page.reload()
        assert sheet.edges == ["AB"]
        a, b, c = map(sheet.point, "ABC")
    sheet.drag(b, c)
    expect(sheet.part("edgeTab")).to_have_text("Edges (2)")
    expect(sheet.part("warning")).to_contain_text("The server is not answering")
    with serving(port=port):  # the open page reconnects
        assert sheet.edges == ["AB", "BC"]
        expect(sheet.part("warning")).to_be_empty()
        expect(sheet.page.get_by_role("dialog")).to_have_count(0)
    sheet.drag(c, a)
    sheet.page.goto("about:blank")
    with serving(port=port):
        assert sheet.open(server.url).edges == ["AB", "BC", "CA"]


@pytest.mark.parametrize("record", ["{", '{"stored": {"saved": "{"}, "pending": []}'])
def test_damaged_storage_is_set_aside(new_page, server, record):
    sheet = Sheet(new_page()).open(server.url, record)
    expect(sheet.part("problem")).to_contain_text("damaged")
    assert sheet.page.evaluate("key => localStorage.getItem(key + '.damaged')", KEY) == record
    sheet.draw("A")
    assert sheet.instance.n == 1


def test_full_storage_gets_a_message(sheet):
    sheet.page.evaluate(
        """() => {
          for (let size = 2 ** 22, i = 0; size >= 1; ) {
            try { localStorage.setItem(i++, "x".repeat(size)); } catch { size /= 2; }
          }
        }"""
    )
    sheet.draw("AB", "AB")
    expect(sheet.part("warning")).to_contain_text("storage is full")
    expect(sheet.settled().part("edgeTab")).to_have_text("Edges (1)")


def test_a_long_table_holds_few_rows_and_a_huge_graph_is_refused(sheet):
    sheet.upload("small.json", write(generate(40, 2), "json"))  # zoomed out, with all its edges
    sheet.click("Edges (80)")
    assert sheet.root.evaluate("root => root.editor.view.painter.drawnEdges.length") == 80
    sheet.upload("big.json", write(generate(500, 10), "json"))
    sheet.click("Edges (5,000)")
    table = sheet.root.get_by_role("table", name="Edges")
    table.evaluate("table => { table.scrollTop = table.scrollHeight; }")
    last = table.locator('[aria-rowindex="5001"]')
    last.get_by_role("button", name="Delete").click()
    assert table.get_by_role("row").count() < 30
    assert sheet.instance.m == 4999
    sheet.upload("huge.json", write(generate(1001), "json"))
    expect(sheet.part("problem")).to_contain_text("up to 1,000 vertices and 10,000 edges")
    assert sheet.instance.m == 4999


def test_the_main_page_repairs_the_loaded_graph(app):
    page, sheet = app.page, Sheet(app.page)
    sheet.upload("broken.txt", "a -> b 1\nb -> a 1\nb -> <i>c</i> 1\n")
    expect(page.get_by_text("No path leads from '<i>c</i>' to 'a'.")).to_be_visible()
    expect(app.narration).to_contain_text("Colours show the components")
    app.click("Keep the largest component")
    expect(page.get_by_text("Removed 1 vertex and 1 edge.")).to_be_visible()
    app.click("Undo removing vertices")
    app.click("Add 1 edge to connect it")
    expect(page.get_by_role("button", name="Open in the editor")).to_have_count(0)
    app.click("Place some imports")
    app.click("Raise capacities to Δ")
    for repair in ("raising capacities", "placing imports", "adding edges"):
        app.click(f"Undo {repair}")
    app.click("Open in the editor")
    expect(sheet.part("edgeTab")).to_have_text("Edges (3)")
    assert sheet.instance.names == ("a", "b", "<i>c</i>")


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_it_fits_the_screen_and_passes_axe(new_page, server, theme):
    sheet = Sheet(new_page(color_scheme=theme)).open(server.url)

    def assert_clean():
        assert violations(sheet.settled().page, '[class*="st-key-player-editor"]') == []
        main = sheet.page.get_by_test_id("stMain")
        assert main.evaluate("main => main.scrollHeight <= main.clientHeight")

    assert_clean()
    sheet.draw("ABC", "AB", "AC")
    sheet.type_at(SPOT["A"], 5)
    sheet.type_at(sheet.settled().point(edge="(A, B)"), 2)
    sheet.type_at(SPOT["B"], "1x")
    for point in (SPOT["B"], sheet.settled().point(edge="(A, B)")):
        sheet.page.keyboard.press("Escape")
        sheet.page.mouse.click(*point)
        expect(sheet.part("card")).to_have_attribute("aria-label", re.compile("^Edit"))
        assert_clean()

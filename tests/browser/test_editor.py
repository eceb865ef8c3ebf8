import re

import pytest
from playwright.sync_api import expect

from scc_route.formats import write
from scc_route.generate import generate
from tests.browser.accessibility import violations
from tests.driving import App, serving

KEY = "scc-route.drawing"
HEXAGON = [(560, 190), (740, 290), (740, 480), (560, 590), (380, 480), (380, 290)]
SPOT = dict(zip("ABCDEF", HEXAGON, strict=True))


class Editor(App):
    """A page that shows the editor."""

    def __init__(self, page):
        super().__init__(page)
        self.root = page.locator(".editor")

    def open(self, url, record=None):
        """`record` is what a release has stored. Without one, the drawing starts blank."""
        if record:
            self.page.goto(f"{url}/_stcore/health")
            self.page.evaluate("([key, text]) => localStorage.setItem(key, text)", [KEY, record])
        self.page.goto(f"{url}/draw")
        if not record:
            self.settled().click("Start blank")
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

    @property
    def instance(self):
        return self.settled().document.instance

    @property
    def edges(self):
        instance = self.instance
        return ["".join(instance.ends(e)) for e in range(instance.m)]


@pytest.fixture
def editor(new_page, server):
    return Editor(new_page()).open(server.url)


def test_draw_undo_repair_and_step_to_the_end(editor):
    editor.draw("ABCDEF", "AB", "BC", "CA", "CD", "DE", "EF", "FB")
    editor.click("Undo")
    assert editor.edges == ["AB", "BC", "CA", "CD", "DE", "EF"]
    editor.type_at(SPOT["C"], 5)
    editor.type_at(SPOT["E"], -3)
    editor.settled().type_at(editor.point(edge="(D, E)"), 2)
    expect(editor.part("checklist").locator("strong")).to_have_text(
        ["Not strongly connected", "Not balanced", "Throughput above 1"]
    )
    for repair in ("Add 1 edge to connect it", "Balance the imports", "Raise capacities to Δ"):
        editor.click(repair)
    expect(editor.part("checklist").locator(".holds")).to_have_count(3)
    editor.page.keyboard.press("Control+z")
    assert editor.instance.capacity[4] == 2
    editor.click("Redo")
    assert (editor.instance.b, editor.edges[-1]) == ((0, 0, 5, 0, -5, 0), "FA")
    for name, spot in SPOT.items():  # the camera has not moved
        assert editor.point(name) == pytest.approx(spot, abs=1.5)

    editor.click("Step through")
    player = App(editor.page)
    expect(player.part("layout")).to_have_value("drawn")
    player.click("Last step")
    expect(player.narration).to_contain_text("checker")
    expect(player.narration).not_to_contain_text("overload")
    player.visit("Draw")
    assert editor.instance.n == 6
    assert editor.point("A") == pytest.approx(SPOT["A"], abs=1.5)


def test_every_gesture_on_the_canvas(editor):
    page = editor.page
    editor.draw("AB", "AB", "AC", "BC")  # a drag to an empty spot adds the vertex too
    page.keyboard.down("Shift")
    editor.drag(SPOT["C"], SPOT["D"])
    page.keyboard.up("Shift")
    editor.click("Move vertices")
    editor.drag(SPOT["A"], SPOT["F"])
    assert editor.settled().point("C") == pytest.approx(SPOT["D"], abs=2)
    assert editor.point("A") == pytest.approx(SPOT["F"], abs=2)
    page.mouse.click(*editor.point(edge="(A, C)"))
    editor.click("Earlier")
    assert editor.edges == ["AC", "AB", "BC"]
    assert {"1st", "2nd"} <= set(editor.drawn_text())
    editor.click("Reverse")
    page.keyboard.press("Escape")
    page.mouse.dblclick(*SPOT["B"])
    page.keyboard.type("<b>rc</b>\n")
    page.mouse.click(*SPOT["D"])
    editor.click("Make root")
    editor.click("Add loop")
    page.mouse.click(*SPOT["F"])
    page.keyboard.press("Delete")
    assert editor.edges == ["<b>rc</b>C", "CC"]
    assert editor.instance.root == 1
    page.mouse.move(*SPOT["E"])  # a drag on the background pans, and adds nothing
    page.mouse.down()
    page.mouse.move(SPOT["E"][0], SPOT["E"][1] - 100, steps=20)
    page.mouse.up()
    editor.click("Undo")
    assert editor.instance.n == 3
    assert editor.point("C")[1] == pytest.approx(SPOT["D"][1] - 100, abs=15)
    expect(editor.root.locator("b")).to_have_count(0)
    expect(page.get_by_role("dialog")).to_have_count(0)  # Streamlit has shortcuts on R and C


def test_a_finger_draws(new_page, server):
    editor = Editor(new_page(has_touch=True)).open(server.url)
    for name in "AB":
        editor.page.touchscreen.tap(*SPOT[name])
    session = editor.page.context.new_cdp_session(editor.page)
    for kind, spots in (("Start", "A"), ("Move", "C"), ("Move", "B"), ("End", "")):
        points = [{"x": SPOT[name][0], "y": SPOT[name][1]} for name in spots]
        session.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
    assert editor.edges == ["AB"]
    assert editor.point("A") == pytest.approx(SPOT["A"], abs=1.5)


def test_rapid_edits_all_arrive(editor):
    spots = [(330 + 75 * (i % 7), 160 + 90 * (i // 7)) for i in range(35)]
    for i, spot in enumerate(spots):
        editor.page.mouse.click(*spot)
        if i:
            editor.drag(spots[i - 1], spot)
    for _ in range(4):
        editor.page.keyboard.press("Control+z")
    instance = editor.instance
    assert (instance.n, instance.tail, instance.head) == (33, (*range(32),), (*range(1, 33),))


def test_the_keyboard_reaches_everything(editor):
    keyboard = editor.page.keyboard

    def write_out(text):
        for letter in text:
            keyboard.press("Tab" if letter == "\t" else letter)

    def tab_to(name, key="Tab"):
        target = editor.root.get_by_role("button", name=name).or_(
            editor.root.get_by_role("textbox", name=name)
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
    editor.settled()
    tab_to("Take edge (s, r) later")
    keyboard.press("Enter")
    keyboard.press("Enter")  # the focus has moved with its row
    keyboard.press("ArrowUp")
    write_out("\t\t\n")  # past the capacity, to Reverse
    assert editor.edges == ["st", "ts", "sr", "rt"]
    instance = editor.instance
    assert (instance.b, instance.root, instance.capacity) == ((4, 0, -4), 1, (7, None, None, None))
    tab_to("Step through", "Shift+Tab")
    keyboard.press("Enter")
    expect(editor.narration).not_to_be_empty()


def test_typing_outlasts_a_rerun_and_a_refusal(editor):
    editor.draw("ABC")
    editor.cell("Import of vertex A").click()
    editor.page.keyboard.type("abc\n12")
    expect(editor.part("problem")).to_contain_text("The import of vertex 'A' is 'abc'")
    expect(editor.cell("Import of vertex B")).to_be_focused()
    editor.page.keyboard.type("3\n")
    assert editor.instance.b == (0, 123, 0)
    wrong = editor.cell("Import of vertex A")
    expect(wrong).to_have_value("abc")
    expect(wrong).to_have_attribute("aria-invalid", "true")
    wrong.press("Escape")
    expect(wrong).to_have_value("")
    expect(editor.part("refusal")).to_be_hidden()
    editor.cell("Name (new vertex)").press_sequentially("B\n")
    expect(editor.part("problem")).to_have_text("Another vertex is already named 'B'.")
    expect(editor.cell("Name (new vertex)")).to_have_value("B")


def test_a_saved_drawing_reopens_from_the_sidebar(editor):
    editor.draw("ACE", "AC")
    with editor.page.expect_download() as download:
        editor.click("Save")
    drawn = editor.instance
    editor.click("Start blank")
    editor.draw("B")
    editor.settled().upload("drawing.json", download.value.path().read_text())
    expect(editor.part("vertexTab")).to_have_text("Vertices (3)")
    assert editor.instance == drawn
    editor.click("Undo")
    assert editor.instance.n == 1


def test_the_drawing_survives_a_reload_and_a_restart(new_page, port):
    editor = Editor(new_page())
    with serving(port=port) as server:
        editor.open(server.url).draw("ABC", "AB")
        editor.page.reload()
        assert editor.edges == ["AB"]
        a, b, c = map(editor.point, "ABC")
    editor.drag(b, c)
    expect(editor.part("edgeTab")).to_have_text("Edges (2)")
    expect(editor.page.locator(".notices")).to_contain_text("The server is not answering")
    with serving(port=port):  # the open page reconnects
        assert editor.edges == ["AB", "BC"]
        expect(editor.page.locator(".notices")).to_be_hidden()
        expect(editor.page.get_by_role("dialog")).to_have_count(0)
    editor.drag(c, a)
    editor.page.goto("about:blank")
    with serving(port=port):
        editor.page.goto(f"{server.url}/draw")
        assert editor.edges == ["AB", "BC", "CA"]


@pytest.mark.parametrize("record", ["{", '{"stored": {"saved": "{"}, "pending": []}'])
def test_damaged_storage_is_set_aside(new_page, server, record):
    editor = Editor(new_page()).open(server.url, record)
    expect(editor.page.get_by_role("alert")).to_contain_text("damaged")
    assert editor.page.evaluate("key => localStorage.getItem(key + '.damaged')", KEY) == record
    assert editor.instance.n == 10


def test_full_storage_gets_a_message(editor):
    editor.page.evaluate(
        """() => {
          for (let size = 2 ** 22, i = 0; size >= 1; ) {
            try { localStorage.setItem(i++, "x".repeat(size)); } catch { size /= 2; }
          }
        }"""
    )
    editor.draw("AB", "AB")
    expect(editor.page.locator(".notices")).to_contain_text("storage is full")
    expect(editor.settled().part("edgeTab")).to_have_text("Edges (1)")


def test_a_long_table_holds_few_rows_and_a_huge_graph_is_refused(editor):
    editor.upload("small.json", write(generate(40, 2), "json"))  # zoomed out, with all its edges
    editor.click("Edges (80)")
    assert editor.root.evaluate("root => root.editor.view.painter.drawnEdges.length") == 80
    editor.upload("big.json", write(generate(500, 10), "json"))
    editor.click("Edges (5,000)")
    table = editor.root.get_by_role("table", name="Edges")
    table.evaluate("table => { table.scrollTop = table.scrollHeight; }")
    last = table.locator('[aria-rowindex="5001"]')
    last.get_by_role("button", name="Delete").click()
    assert table.get_by_role("row").count() < 30
    assert editor.instance.m == 4999
    editor.upload("huge.json", write(generate(1001), "json"))
    expect(editor.part("warning")).to_contain_text("up to 1,000 vertices and 10,000 edges")
    editor.draw("AB")
    assert editor.instance.n == 2 and len(editor.your_graphs) == 4


def test_the_main_page_repairs_the_loaded_graph(app):
    page, editor = app.page, Editor(app.page)
    editor.upload("broken.txt", "a -> b 1\nb -> a 1\nb -> <i>c</i> 1\n")
    expect(page.get_by_text("No path leads from '<i>c</i>' to 'a'.")).to_be_visible()
    expect(app.narration).to_contain_text("Colours show the components")
    app.click("Keep the largest component")
    expect(page.get_by_text("Removed 1 vertex (<i>c</i>) and 1 edge.")).to_be_visible()
    app.click("Undo")
    app.click("Add 1 edge to connect it")
    app.settle().click("Place some imports")
    app.settle().root.get_by_role("button", name="Raise capacities to Δ").click()
    for _ in range(3):
        app.settle().click("Undo")
    app.visit("Draw")
    expect(editor.part("edgeTab")).to_have_text("Edges (3)")
    assert editor.instance.names == ("a", "b", "<i>c</i>")


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_it_fits_the_screen_and_passes_axe(new_page, server, theme):
    editor = Editor(new_page(color_scheme=theme)).open(server.url)

    def assert_clean():
        assert violations(editor.settled().page, '[class*="st-key-player-editor"]') == []
        main = editor.page.get_by_test_id("stMain")
        assert main.evaluate("main => main.scrollHeight <= main.clientHeight")

    assert_clean()
    editor.draw("ABC", "AB", "AC")
    editor.type_at(SPOT["A"], 5)
    editor.type_at(editor.settled().point(edge="(A, B)"), 2)
    editor.type_at(SPOT["B"], "1x")
    for point in (SPOT["B"], editor.settled().point(edge="(A, B)")):
        editor.page.keyboard.press("Escape")
        editor.page.mouse.click(*point)
        expect(editor.part("card")).to_have_attribute("aria-label", re.compile("^Edit"))
        assert_clean()

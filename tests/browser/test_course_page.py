"""The course page in Chromium. It runs once `scc-route site` has fetched the runtime, and in CI."""

import json
import shutil
import zlib
from pathlib import Path

import pytest
from playwright.sync_api import expect

from scc_route.formats import write
from scc_route.generate import generate
from scc_route.routers import ROUTERS
from tests.course import INSTALLED, Course, build, hosting
from tests.driving import App
from tests.programs.bugs import STYLES
from viz_app.analysis.testing import examine
from viz_app.analysis.testing.subjects import of_source
from viz_app.document.examples import EXAMPLES, FOLDER
from viz_app.document.shell import Shell
from viz_app.document.tab import Tab
from viz_app.site import runtime

pytestmark = pytest.mark.skipif(
    not INSTALLED and not (runtime.cache_folder() / runtime.NUMPY.file).exists(),
    reason="the course page's runtime is not cached: run `scc-route site -o DIR` once",
)

TRIANGLE = "a -> b\nb -> c\nc -> a\na: +3\nc: -3\n"
PAIR = "x -> y\ny -> x\nx: +5\ny: -5\n"
CORRECT = (STYLES / "arrays.py").read_text("utf-8")
WORKBOOK = Path(__file__).parents[1] / "core/formats/inputs/pipes.xlsx"
OPEN, OTHER = "/courses/flows%202.0/", "/courses/other/index.html"


@pytest.fixture(scope="session")
def folder(browser, tmp_path_factory):
    root = tmp_path_factory.mktemp("host")
    (root / "week 1.txt").write_text(TRIANGLE)
    said = build(root / "courses/flows 2.0", root / "week 1.txt", FOLDER / "lemma4.json")
    assert "compile" not in said, said  # as in "could not compile"
    shutil.copytree(root / "courses/flows 2.0", root / "courses/other")
    return root


@pytest.fixture
def host(folder):
    with hosting(folder) as host:
        yield host


@pytest.fixture
def course(new_page, host):
    return Course(new_page()).open(host.url + OPEN)


def plays(course):
    course.click("Last step")
    expect(course.narration).to_contain_text("accepts")


def edits(course):
    course.set_import(0, 7)
    expect(course.root.locator(".edit-words")).to_contain_text("7")


def test_it_plays_before_python_comes_and_keeps_what_is_done_meanwhile(new_page, host):
    host.python_flows.clear()
    course = Course(new_page()).open(f"{host.url}{OPEN}?step=2")
    expect(course.graph).to_have_text("week 1")
    assert course.step == 2
    course.visit("Draw")
    expect(course.page.locator(".editor canvas")).to_be_visible()
    course.visit("Step through")
    course.click("Next step")
    course.set_import(0, 7)
    expect(course.page.get_by_text("Loading Python: 0%. Your action is kept.")).to_be_visible()
    host.python_flows.set()
    expect(course.root.locator(".edit-words")).to_contain_text("7")
    assert course.step == 3
    assert all(path.startswith(OPEN) for path in host.asked)

    course.page.go_back()
    expect(course.page.locator(".editor")).to_contain_text("Δ = 7")
    course.page.go_forward()
    expect(course.narration).not_to_be_empty()
    course.page.reload()
    course.ready().settle()
    assert course.step == 3
    assert course.root.evaluate("root => root.player.host.editing.imports[0]") == "7"


def test_a_students_visit(new_page, host, server):
    host.python_flows.clear()
    course = Course(new_page()).open(host.url + OPEN)
    page = course.page
    course.root.evaluate("root => { root.player.scene.first_shown = true; }")
    host.python_flows.set()
    course.ready().settle()
    assert course.root.evaluate("root => root.player.scene.first_shown"), "it was interrupted"

    course.upload("pipes.xlsx", WORKBOOK.read_bytes())
    expect(page.get_by_text("Workbooks need the scc-route app").first).to_be_visible()
    course.type("a -> b\nb -> c\na: +3\nc: -3")
    page.get_by_role("button", name="Add 1 edge to connect it").click()
    course.settle()
    plays(course)
    course.type(PAIR)
    course.settle()
    with page.expect_download() as saved:
        course.reveal(page.locator(".sidebar button", has_text="JSON")).click()
    assert [x["id"] for x in json.loads(saved.value.path().read_text())["nodes"]] == ["x", "y"]

    course.seek(3)
    said = course.narration.inner_text()
    course.click("Share")
    link = page.locator("dialog code:not([hidden])").inner_text()
    assert link.startswith(f"{host.url}{OPEN}?")
    for address in (link, f"{server.url}/?{link.partition('?')[2]}"):
        assert App(new_page()).open(address).narration.inner_text() == said

    yours = page.locator('optgroup[label="Your graphs"] option')
    page.goto(host.url + OTHER)
    expect(course.graph).to_have_text("week 1")
    expect(yours).to_have_count(0)
    page.goto(f"{host.url}{OPEN}index.html")
    expect(yours).to_have_count(2)


def test_its_scenes_are_the_apps(course):
    def lines(scene):
        """The last bit of a coordinate depends on the processor."""
        rounded = lambda text: round(float(text), 6)  # noqa: E731
        return [json.loads(x, parse_float=rounded) for x in zlib.decompress(scene).splitlines()]

    messages = [{"op": "example", "name": name} for name in EXAMPLES]
    messages += ({"op": "router", "value": name} for name in ROUTERS)
    for n in (20, 30, 100):
        messages.append({"op": "load", "file": {"text": write(generate(n, 2, seed=n), "json")}})
        messages.append({"op": "set", "id": "v1", "field": "import", "text": "7/2"})
    messages.append({"op": "random", "vertices": 40, "density": 2, "shape": "grid", "seed": 3})
    messages.append({"op": "load", "file": {"text": "a -> b\nb -> ç\na: +1"}})
    course.ready()
    tab = Tab(Shell())
    for n, message in enumerate(messages, 1):
        packet = {"client": "test", "number": n, "greeting": {}, "page": "step"}
        packet["messages"] = [{**message, "n": n}]
        head, _, ours = tab.receive(packet).partition(b"\n")
        theirs = course.page.evaluate(
            """async (packet) => {
              const reply = await sccRoute.connection.python.call("course.receive", packet);
              return reply.subarray(reply.indexOf(10) + 1).join();
            }""",
            packet,
        )
        assert "refusal" not in json.loads(head)["answers"][str(n)]
        assert lines(bytes(map(int, theirs.split(",")))) == lines(ours), message


@pytest.mark.parametrize("sandbox", ["", 'sandbox="allow-scripts"'])
def test_in_another_hosts_frame(new_page, host, tmp_path, sandbox):
    frame = f'<iframe {sandbox} src="{host.url}{OPEN}" width="1240" height="690"></iframe>'
    (tmp_path / "index.html").write_text(f'<link rel="icon" href="data:,">{frame}')
    with hosting(tmp_path) as system:
        page = new_page()
        page.goto(system.url)
        course = Course(page.frames[1]).ready()
        edits(course)
        expect(course.page.get_by_text("cannot keep your graph")).to_have_count(1 if sandbox else 0)
        course.visit("Test my program")
        assert "Failed on a graph of 2 vertices" in course.test()


def test_from_a_file(new_page, folder):
    edits(Course(new_page(offline=True)).open((folder / "courses/other/index.html").as_uri()))


@pytest.mark.parametrize(
    "policy",
    ["default-src 'self'", "default-src 'self' blob: data:"],
    ids=["no worker", "no WebAssembly"],
)
def test_under_a_strict_host_it_plays_and_says_why_it_cannot_edit(new_page, folder, policy):
    with hosting(folder, {"Content-Security-Policy": policy}) as host:
        course = Course(new_page()).open(host.url + OPEN)
        expect(course.page.get_by_role("alert")).to_contain_text("Content-Security-Policy")
        plays(course)
        course.set_import(0, 7)
        expect(course.root).to_contain_text("Python cannot start")
        course.visit("Test my program")
        assert "Content-Security-Policy" in course.test()


def test_a_host_that_forbids_only_the_programs_frame_is_named(new_page, folder):
    policy = "script-src 'self' blob: 'wasm-unsafe-eval'; worker-src data:"
    with hosting(folder, {"Content-Security-Policy": policy}) as host:
        course = Course(new_page())
        course.page.clock.install()
        course.page.goto(f"{host.url}{OPEN}#test")
        with course.ready().page.expect_console_message(lambda said: "inline script" in said.text):
            course.click("Test")
        course.page.clock.fast_forward(40_000)
        expect(course.report).to_contain_text("Content-Security-Policy")


def test_a_missing_file_is_named_and_a_link_is_not_lost(new_page, folder, tmp_path):
    shutil.copytree(folder / "courses/other", tmp_path, dirs_exist_ok=True)
    part = next((tmp_path / "python").iterdir())
    part.rename(tmp_path / "aside")
    with hosting(tmp_path) as host:
        course = Course(new_page()).open(f"{host.url}/?algorithm=wheels")
        expect(course.page.get_by_role("alert")).to_contain_text(f"{part.name} did not arrive")
        plays(course)
        (tmp_path / "aside").rename(part)
        course.click("Try again")
        expect(course.page.locator('.sidebar [aria-label="Router"]')).to_have_value("Wheels")


def test_a_python_that_breaks_down_is_replaced(course):
    edits(course)
    course.settle().page.evaluate("sccRoute.connection.python.stop(new Error('out of memory'))")
    course.type(PAIR)
    expect(course.page.get_by_role("alert")).to_contain_text("was left out")
    course.type(PAIR)
    expect(course.graph).to_contain_text("2 vertices")
    expect(course.page.locator('optgroup[label="Your graphs"] option')).to_have_count(2)


@pytest.fixture
def tester(new_page, host):
    course = Course(new_page())
    course.page.goto(f"{host.url}{OPEN}#test")
    return course


def test_a_bug_gets_its_graph_its_line_and_its_run(tester):
    page, source = tester.page, tester.page.get_by_role("textbox", name="Python program")
    expect(source).to_have_value((FOLDER / "starters/route.py").read_text("utf-8"))
    faulty = CORRECT.replace("f[e] += q", "f[e] = q")
    report = tester.test(faulty)
    as_on_the_command_line = " ".join(examine(of_source({"route.py": faulty})).lines())
    assert report.split() == as_on_the_command_line.replace("`", "").split()
    marked = int(page.locator(".source mark").inner_text())
    assert faulty.splitlines()[marked - 1].strip() == "f[e] = q"
    tester.click("Step through your run ↓")
    expect(page.get_by_role("group", name="Pseudocode")).to_contain_text("f[e] = q")
    step = tester.step
    page.keyboard.press("ArrowLeft")
    assert tester.step == step - 1

    tester.click("Open this graph")
    expect(tester.graph).to_contain_text("counterexample")
    tester.visit("Test my program")
    page.reload()
    expect(source).to_have_value(faulty)
    tester.ready()
    assert len(page.frames) == 1 and not tester.report.inner_text()  # nothing ran by itself
    tester.click("Back to the starter")
    page.keyboard.press("ControlOrMeta+z")
    expect(source).to_have_value(faulty)


def test_a_correct_program_passes_in_a_thread_and_runs_on_the_open_graph(tester):
    threaded = (
        "import resource, threading\nresource.setrlimit(resource.RLIMIT_STACK, (-1, -1))\n"
        f"def main():\n    exec({CORRECT!r}, {{}})\n"
        "threading.stack_size(1 << 26)\nthreading.Thread(target=main).start()\n"
    )
    assert tester.test(threaded) == "Passed: a valid flow on all 120 instances."
    tester.test(CORRECT, "Run on my graph")
    names = tester.root.evaluate("root => root.player.scene.network.nodes.length")
    assert names == 3


DEEP = """
import functools, sys
sys.setrecursionlimit(10**6)
@functools.cache
def depth(i):
    return i and 1 + sum(depth(j) for j in [i - 1])
"""


def test_a_full_stack_is_blamed_on_the_program_only_if_it_never_ends(tester):
    report = tester.test(f"{CORRECT}{DEEP}depth(n)")
    assert report.startswith("Passed") and "stack is too small" in report
    expect(tester.narration).not_to_be_empty()
    assert tester.test(f"{CORRECT}{DEEP}depth(-1)").startswith("Failed on a graph of 1 vertex")


def test_stop_and_the_timeout_end_a_program_that_python_cannot_interrupt(tester):
    page, stuck = tester.page, "import itertools\nsum(itertools.repeat(0))"
    page.clock.install()
    page.get_by_role("textbox", name="Python program").fill(stuck)
    for end, words in (
        (lambda: tester.click("Stop"), "Stopped."),
        (lambda: page.clock.fast_forward(30_000), "timed out"),
    ):
        tester.click("Test")
        expect(page.get_by_text("Testing: 1 of")).to_be_visible()
        end()
        expect(tester.report).to_contain_text(words)
        assert len(page.frames) == 1


REACHING = """
import js, sys
def attempt(name, action):
    try:
        action()
        print(name, "allowed", file=sys.stderr)
    except Exception as error:
        print(name, error.name, file=sys.stderr)
def request(url):
    asking = js.XMLHttpRequest.new()
    asking.open("GET", url, False)
    asking.send()
for url in URLS:
    attempt("request", lambda: request(url))
print("origin", js.self.origin, file=sys.stderr)
attempt("database", lambda: js.indexedDB.open("any"))
sys.exit(1)
"""


def test_a_program_reaches_neither_storage_nor_a_host(tester, host, tmp_path):
    with hosting(tmp_path, {"Access-Control-Allow-Origin": "*"}) as other:
        urls = [f"{server.url}/from-the-program" for server in (host, other)]
        report = tester.test(f"URLS = {urls}{REACHING}")
        assert report.count("request NetworkError") == 2
        assert "origin null" in report and "database SecurityError" in report
        assert "/from-the-program" not in host.asked + other.asked


def test_the_folder_is_small_and_carries_its_licences(folder):
    site = folder / "courses/other"
    size = {x: len(zlib.compress(x.read_bytes(), 1)) for x in site.rglob("*") if x.is_file()}
    assert sum(size.values()) < 15e6
    assert sum(n for path, n in size.items() if path.parent == site) < 1.5e6
    index = (site / "licences/README.txt").read_text("utf-8")
    for name in ("Pyodide", "Python", "numpy", "networkx", "pyvis", "scc-route"):
        assert f"{name}.txt" in index and (site / f"licences/{name}.txt").stat().st_size > 1000

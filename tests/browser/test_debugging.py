import shlex
import sys
from pathlib import Path

from playwright.sync_api import expect

from scc_route import save
from scc_route.algorithms.mistakes import MISTAKES
from scc_route.generate import generate
from tests.driving import App, serving
from viz_app.cli.main import main

ROOT = Path(__file__).parents[2]


def exported(new_page, graph, folder, step):
    main(["export", str(graph), "-o", str(folder / "a.html"), "--step", str(step)])
    return App(new_page(offline=True)).open((folder / "a.html").as_uri())


def row(app, name):
    heading = app.page.get_by_role("rowheader", name=name, exact=True)
    return app.root.locator(".arrays tr").filter(has=heading)


def test_the_printed_command_opens_the_first_wrong_step(new_page, port, tmp_path, capsys):
    program = [sys.executable, "-S", "-I", str(ROOT / "tests/programs/by_sets.py"), "own-phi"]
    assert main(["test", "-o", str(tmp_path / "small.txt"), "--", *program]) == 1
    out = capsys.readouterr().out
    with serving(
        *shlex.split(next(x for x in out.splitlines() if "--flow" in x))[1:], port=port
    ) as server:
        app = App(new_page()).open(server.url)
        expect(app.part("strip")).to_have_text("The push at vertex 1: yours 1, ours none")
        expect(app.part("notice")).to_contain_text("Likely mistake: q is φ(v)")
        assert app.step == 16 and "by_sets.py, line" in out
        assert "yours 1, ours none" in app.drawn_text()


def test_the_arrays_and_every_mistake_from_disk(new_page, tmp_path):
    app = exported(new_page, ROOT / "examples/fig2.json", tmp_path, 63)
    app.click("Arrays")
    expect(row(app, "fp").locator("td")).to_have_text(
        ["0", "−7", "−6", "3", "3", "2", "0", "2", "0", "3"]
    )
    expect(app.root.locator(".arrays .changed")).to_have_text(["5", "−7", "3", "8"])
    expect(row(app, "preinv").locator(".current")).to_have_text("2")
    app.click("Proof")
    for mistake in MISTAKES:
        app.page.get_by_label("Mistake").select_option(mistake)
        assert app.step == 63
        app.click("Example")
        expect(app.root.locator(".checks .fails").first).to_be_visible()
    app.page.get_by_label("What if").click()
    expect(app.narration).to_contain_text("Push at 3")


def test_long_arrays_follow_the_step_and_go_to_any_index(new_page, tmp_path):
    instance = generate(205, 2, seed=1)
    save(instance, tmp_path / "g.json")
    app = exported(new_page, tmp_path / "g.json", tmp_path, 0)
    app.click("Arrays")
    app.page.get_by_label("Show from edge").fill("300")
    expect(row(app, "head").locator("td").first).to_have_text(str(instance.head[300]))
    app.click("Next push")
    expect(app.root.locator(".arrays .changed")).to_have_count(4)  # b, fp twice, and f


def test_a_mistakes_example_leads_back_and_the_switch_ends_with_its_graph(app):
    app.click("Proof")
    app.page.get_by_label("Mistake").select_option("overwrite")
    expect(app.part("stats")).to_contain_text("What if: overwrite")
    app.root.get_by_role("button", name="Example").click()
    expect(app.narration).to_contain_text("It replaces the 1 that the edge carried")
    app.click("Back to the graph before")
    expect(app.part("stats")).to_contain_text("Δ = 15")

    app.root.get_by_role("switch").check()
    expect(app.part("stats")).to_contain_text("What if")
    app.choose("Graph", "A first example")
    expect(app.part("stats")).to_have_text("Δ = 5")

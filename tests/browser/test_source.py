"""A student's own source in the player."""

from playwright.sync_api import expect

from tests.programs.bugs import files
from viz_app.analysis import testing
from viz_app.analysis.testing.subjects import of_source
from viz_app.document.links import Position
from viz_app.exports.pages.offline import player_html
from viz_app.scene.stories.program import debug


def test_the_source_follows_the_run_takes_breakpoints_and_stays_text(
    new_page, tmp_path, monkeypatch
):
    for limit, seconds in (("_SHRINKING", 600), ("_RECORDING", 600), ("_DIAGNOSING", 0)):
        monkeypatch.setattr(testing, limit, seconds)
    markup = "# </script><img src=x onerror=document.title='run'>"
    lost_else = files("arrays")["arrays.py"].replace("    else:\n        sub", "    sub")
    text = lost_else + markup + "\n#" * 100
    session = debug(of_source({"route.py": text}))
    path = tmp_path / "run.html"
    path.write_text(player_html(session.scene, Position(session.step), None), "utf-8")
    page = new_page()
    page.goto(path.as_uri())

    code = page.get_by_role("group", name="Pseudocode")
    lit = code.locator('[aria-current="true"]')
    expect(page.get_by_role("status", name="Narration")).to_contain_text("Line 53 sets sub[1] to 1")
    expect(lit).to_contain_text("sub[parent[v]] += q")
    expect(lit).to_be_in_viewport()
    expect(code).to_contain_text(markup)
    expect(code.locator("img")).to_have_count(0)

    code.get_by_role("button", name="order.append(v)").click()
    page.get_by_role("button", name="Breakpoints").click()
    page.get_by_role("button", name="Run back").click()
    expect(lit).to_contain_text("order.append(v)")
    page.get_by_role("button", name="First step").click()
    page.get_by_role("button", name="Next step").click()
    expect(lit).to_contain_text("Fig. 3 in global lists")
    expect(lit).to_be_in_viewport()
    lit.focus()
    page.keyboard.press("Alt+ArrowDown")
    expect(code.get_by_role("button").nth(2)).to_be_focused()

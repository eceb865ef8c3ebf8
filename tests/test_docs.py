import re
from pathlib import Path

import pytest

from scc_route import trace
from viz_app.document.examples import example

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def python_block(page):
    return re.search(r"```python\n(.*?)```", (ROOT / page).read_text("utf-8"), re.S)[1]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        if path.startswith("https://"):
            continue
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_the_library_examples_run(monkeypatch, capsys):
    monkeypatch.chdir(ROOT)
    exec(python_block("docs/reference.md"), {})
    code = python_block("README.md")
    exec(code, {})
    assert code.endswith(f"# {capsys.readouterr().out}")


def test_ci_runs_the_readmes_test_command():
    (command,) = re.findall(r".*pytest\n", PAGES[0].read_text("utf-8"))
    assert command.strip() in (ROOT / ".ci/run").read_text("utf-8")


def test_the_scene_in_the_architecture_works():
    exec(python_block("docs/architecture.md"), names := {})
    scene = names["my_scene"](trace(example("fig2")))
    assert "accepts" in scene.steps[-1].say and all(step.close_up for step in scene.steps)


def test_the_readmes_report_is_part_of_the_manuals():
    readme, manual = (
        re.search(r"```console\n.*\n((?s:.*?))```", (ROOT / page).read_text("utf-8"))[1]
        for page in ("README.md", "docs/debugging.md")
    )
    assert set(readme.splitlines()) < set(manual.splitlines())

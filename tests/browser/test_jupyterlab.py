"""The example notebook in JupyterLab. It needs the `notebook` extra."""

import json
import os
import secrets
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.driving import free_port

pytest.importorskip("jupyterlab")

EXAMPLE = Path(__file__).parents[2] / "examples/notebook.ipynb"


@pytest.fixture
def lab(tmp_path):
    """Gives a notebook's address, in a JupyterLab that keeps all its files in `tmp_path`."""
    port, token = free_port(), secrets.token_hex()
    folders = ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR")
    config = tmp_path / ".JUPYTER_CONFIG_DIR/labconfig/page_config.json"
    config.parent.mkdir(parents=True)
    news = "@jupyterlab/apputils-extension:announcements"  # it would ask another host
    config.write_text(json.dumps({"disabledExtensions": {news: True}}))
    options = {
        "ip": "localhost",
        "port": port,
        "port-retries": 0,
        "LabApp.extension_manager": "readonly",
    }
    with subprocess.Popen(
        [sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root"]
        + [f"--{name}={value}" for name, value in options.items()],
        cwd=tmp_path,
        env=os.environ | {x: str(tmp_path / f".{x}") for x in folders} | {"JUPYTER_TOKEN": token},
        stderr=subprocess.PIPE,
        text=True,
    ) as process:
        try:
            assert any("is running at" in line for line in process.stderr)
            yield lambda name: f"http://localhost:{port}/doc/tree/{name}?token={token}"
        finally:
            process.terminate()
            process.communicate()


def menu(page, title, item):
    page.get_by_role("menuitem", name=title, exact=True).click()
    page.locator(".lm-Menu").get_by_text(item, exact=True).click()


def player(page, number):
    frame = page.locator("iframe.scc-route").nth(number)
    frame.scroll_into_view_if_needed()
    return frame.content_frame


def step_through(page):
    first = player(page, 0)
    first.get_by_role("button", name="Next step").click()
    page.keyboard.press("ArrowRight")
    expect(first.get_by_role("slider", name="Step")).to_have_value("2")
    second = player(page, 1)
    expect(second.get_by_role("status", name="Narration")).to_contain_text("accepts")
    second.get_by_role("button", name="First step").click()
    expect(second.get_by_role("slider", name="Step")).to_have_value("0")
    expect(player(page, 0).get_by_role("slider", name="Step")).to_have_value("2")
    expect(page.get_by_text("trust this notebook").first).to_be_hidden()


def test_players_share_a_notebook_and_survive_saving(lab, new_page, tmp_path):
    saved = Path(shutil.copy(EXAMPLE, tmp_path))
    page = new_page()
    page.goto(lab(saved.name))
    expect(page.get_by_text("(ipykernel) | Idle")).to_be_visible(timeout=90_000)
    menu(page, "Run", "Run All Cells")
    expect(page.locator("iframe.scc-route")).to_have_count(2, timeout=90_000)
    step_through(page)
    with page.expect_response(
        lambda response: response.request.method == "PUT" and "/api/contents/" in response.url
    ):
        menu(page, "File", "Save Notebook")
    page.close()
    assert [path.name for path in tmp_path.glob("[!.]*")] == [saved.name]

    # A copy has no kernel that ran it. With other text it has no signature either.
    shutil.copy(saved, tmp_path / "copy.ipynb")
    page = new_page()
    page.goto(lab("copy.ipynb"))
    step_through(page)
    page.close()

    notebook = json.loads(saved.read_text("utf-8"))
    notebook["cells"][0]["source"] = "From someone else"
    (tmp_path / "foreign.ipynb").write_text(json.dumps(notebook))
    page = new_page()
    page.goto(lab("foreign.ipynb"))
    expect(
        page.get_by_text("player for Flour. To see it, trust this notebook").first
    ).to_be_visible()

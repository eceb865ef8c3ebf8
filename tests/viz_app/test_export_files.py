"""An export loses no file, and reads in viewers other than browsers."""

import errno
import io
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from PIL import Image, ImageOps

from scc_route import load
from tests.tools import need
from viz_app import to_pyvis
from viz_app.cli.main import main
from viz_app.document.examples import example
from viz_app.exports.picture.shapes import Picture, Text
from viz_app.exports.picture.typeset import measure, styled
from viz_app.exports.writers.svg import svg

COSTS = "c mine\np min 2 2\nn 1 3\nn 2 -3\na 1 2 0 5 17\na 2 1 0 5 19\n"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("costs.min").write_text(COSTS)
    return lambda: {path.name: path.read_text() for path in tmp_path.iterdir()}


def test_a_file_exported_onto_itself_is_kept_beside_it(folder, capsys):
    line = ["export", "costs.min", "-o", str(Path("costs.min").resolve())]
    assert main(line) == 0
    assert "costs.original.min" in capsys.readouterr().err
    assert folder()["costs.original.min"] == COSTS != folder()["costs.min"]
    assert load("costs.min").b == (3, -3)
    assert main(line) == 0  # nothing changes, so nothing is kept
    assert len(folder()) == 2
    Path("costs.min").write_text(COSTS.replace("17", "18"))
    assert main(line) == 0
    assert (folder()["costs.original.min"], folder()["costs.original-2.min"]) == (
        COSTS,
        COSTS.replace("17", "18"),
    )


@pytest.mark.parametrize("name", ["costs.min", "old.json", "old.svg", "old.html"])
def test_a_full_disk_leaves_every_file_as_it_was(folder, monkeypatch, capsys, name):
    def full(descriptor):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    Path(name).write_text(COSTS)
    before = folder()
    monkeypatch.setattr(os, "fsync", full)
    assert main(["export", "costs.min", "-o", name]) == 2
    assert "no space left" in capsys.readouterr().err.lower()
    if name == "old.html":
        with pytest.raises(OSError, match="No space"):
            to_pyvis(example("first")).write_html(name)
    assert folder() == before


@pytest.mark.parametrize("family", ["", "DejaVu Sans"])
@pytest.mark.parametrize("text", ["Push at 3: T⟦sub|3⟧ has ⟦supply|6⟧ more", "⟦strong|φ −12→−12⟧"])
def test_a_line_keeps_to_its_length_in_librsvg(text, family):
    need("rsvg-convert")
    runs = styled(text)
    source = svg(Picture(900, 60, [Text((0, 40), runs, 40)]))
    if family:
        source = re.sub('font-family="[^"]*"', f'font-family="{family}"', source, count=1)
    drawn = subprocess.run(["rsvg-convert"], input=source.encode(), capture_output=True, check=True)
    right = ImageOps.invert(Image.open(io.BytesIO(drawn.stdout)).convert("L")).getbbox()[2]
    assert 0.7 * measure(runs) < right / 40 < measure(runs) + 0.5


def test_the_html_player_is_saved_without_matplotlib():
    code = (
        "import sys; sys.modules.update(matplotlib=None, PIL=None)\n"
        "import viz_app; from scc_route.generate import generate; viz_app.show(generate(3))"
    )
    subprocess.run([sys.executable, "-c", code], check=True)

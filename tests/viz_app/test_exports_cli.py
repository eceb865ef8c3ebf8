import re
import sys
from pathlib import Path

import pytest
from pypdf import PdfReader

from scc_route import load, save, trace
from scc_route.generate import generate
from viz_app.cli.main import main

EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.fixture
def export(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda line, name="first": main(
        ["export", f"{EXAMPLES / name}.json", "-o", *line.split()]
    )


@pytest.mark.parametrize(
    ("name", "start"),
    [
        ("a.html", b"<!doctype html>"),
        ("a.svg", b"<svg "),
        ("a.PNG", b"\x89PNG"),
        ("a.tex", b"% Made by"),
        ("a.tikz", b"% Made by"),
        ("a.pdf", b"%PDF"),
        ("a.gif", b"GIF89a"),
    ],
)
def test_the_suffix_sets_the_format(export, capsys, name, start):
    assert export(name) == 0
    assert Path(name).read_bytes().startswith(start)
    assert capsys.readouterr().out == ""


@pytest.mark.parametrize(
    ("options", "there", "absent"),
    [
        ("", "Step 76 of 76", "Step 0"),
        ("--step 0", "Step 0 of 76", "Press Next"),
        ("--step -14", "2→8", "8/15"),
        ("--graph-only", "8/15", "Phase 1"),
        ("--theme dark", "#0e1117", "#ffffff"),
        ("--panels", "−B({v})", "Phase"),
        ("--algorithm two-trees", "Two trees", "Pushes"),
    ],
)
def test_options_choose_the_picture(export, options, there, absent):
    assert export(f"a.svg {options}", "fig2") == 0
    text = Path("a.svg").read_text("utf-8")
    assert there in text
    assert absent not in text


def test_a_close_up_that_nobody_asked_for_is_announced(tmp_path, capsys):
    save(generate(60), tmp_path / "g.json")
    for options, announced in (([], True), (["--layout", "tree"], False)):
        main(["export", str(tmp_path / "g.json"), "-o", str(tmp_path / "g.svg"), *options])
        assert ("add --layout tree" in capsys.readouterr().err) == announced


def test_the_panels_can_keep_the_drawn_positions(export):
    assert export("a.svg --panels --layout drawn") == 2  # it has none
    save(generate(6, shape="grid"), "grid.json")
    for name in ("tree", "drawn"):
        assert main(["export", "grid.json", "-o", f"{name}.svg", "--panels", "--layout", name]) == 0
    assert Path("tree.svg").read_bytes() != Path("drawn.svg").read_bytes()


def test_a_pdf_of_one_step_has_one_page(export):
    assert export("a.pdf --step 3") == 0
    (page,) = PdfReader("a.pdf").pages
    assert "Step 3 of" in page.extract_text()


def test_a_worksheet_and_its_key_can_be_saved_apart(export):
    def pages(options, size):
        assert export(f"a.pdf --worksheet {options}") == 0
        found = PdfReader("a.pdf").pages
        assert {(page.mediabox.width, page.mediabox.height) for page in found} == {size}
        return [page.extract_text() for page in found]

    a4, letter = (595, 842), (612, 792)
    sheet, key = pages("--part questions", a4), pages("--part key", a4)
    assert sheet + key == pages("", a4)
    assert "Answer key" in key[0]
    assert "Answer key" not in "".join(sheet)
    assert "Phase 3:" not in "".join(pages("--paper Letter --phase 2", letter))


def test_slides_of_one_phase(export):
    assert export("a.pdf --phase 3 --layout line") == 0
    steps = [re.search(r"Step (\d+)", page.extract_text())[1] for page in PdfReader("a.pdf").pages]
    phases = [event.phase for event in trace(load(EXAMPLES / "first.json"))]
    assert (int(steps[0]), int(steps[-1])) == (phases.index(3), len(phases) - 1)


def test_the_proof_for_one_edge_as_slides_and_as_a_deck(export):
    assert export("a.pdf --proof v", "lemma4") == export("a.tex --proof v", "lemma4") == 0
    pages = [page.extract_text() for page in PdfReader("a.pdf").pages]
    assert all("Lemma 4" in page for page in pages)
    assert Path("a.tex").read_text("utf-8").count("\\begin{frame}") == len(pages) > 3


def test_a_terminal_sees_progress(export, capsys, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert export("a.pdf --steps all --graph-only") == 0
    assert f"Drawn 2 of {len(PdfReader('a.pdf').pages)}\r" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("a.jpg", "End its name in .html, .svg, .png, .tex, .tikz, .pdf, .gif, .json,"),
        ("a.svg --step 500", "There is no step 500."),
        ("a.gif --step 1", "--step goes with .html, .svg, .png, .tex, .tikz or .pdf, not with"),
        ("a.png --worksheet", "--worksheet goes with .pdf, not with .png."),
        ("a.svg --panels --layout line", "--panels goes with --layout tree or drawn, not with"),
        ("a.svg --panels --algorithm two-trees", "The panels show scc-route"),
        ("a.pdf --paper letter", "--paper goes with --worksheet."),
        ("a.pdf --phase 4", "This run has no phase 4. Choose 1, 2 or 3."),
        ("a.pdf --phase 1 --step 2", "--phase does not go with --step."),
        ("a.pdf --proof B --phase 1", "--phase does not go with --proof."),
        ("a.html --proof B", "--proof goes with .svg,"),
        ("nowhere/a.svg", "there is no folder 'nowhere'."),
    ],
)
def test_a_mistake_is_explained_and_writes_nothing(export, capsys, line, message):
    assert export(line) == 2
    assert message in capsys.readouterr().err
    assert not list(Path().iterdir())

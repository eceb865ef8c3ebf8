"""Compiles what is exported for LaTeX."""

import re
import subprocess
from pathlib import Path

import pytest
from pypdf import PdfReader

from scc_route import InputError, Instance, save
from scc_route.generate import generate
from tests.tools import need
from viz_app.cli.main import main
from viz_app.document.links import Position
from viz_app.exports.jobs import Job, export
from viz_app.exports.picture.shapes import Picture, line
from viz_app.exports.writers.latex import deck
from viz_app.scene.catalog import build_scene

NAMES = ["A", r"\end{frame}", "$x_1^2$ 5%", "#1 & ~{", "Žluť.ß", "Москва", "^^M\n(a);"]


@pytest.fixture
def tex(tmp_path, monkeypatch):
    """Exports a graph with awkward names, and gives the source."""
    monkeypatch.chdir(tmp_path)
    edges = zip(NAMES, [*NAMES[1:], "A"], strict=True)
    save(Instance.from_edges(edges, {NAMES[5]: 2, NAMES[1]: -2}, title="100% {#_"), "g.json")

    def make(options):
        assert main(["export", "g.json", "-o", *options.split()]) == 0
        return Path(options.split()[0]).read_text("utf-8")

    return make


def compiled(name):
    need("pdflatex")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", name]
    done = subprocess.run(command, capture_output=True, text=True, errors="replace", timeout=300)
    assert done.returncode == 0, done.stdout[-2000:]
    assert not re.findall("Overfull.*|Missing character.*", Path(f"{name}.log").read_text("latin1"))
    return PdfReader(f"{name}.pdf").pages


def preamble(source):
    return re.search(r"% ---- scc-route's preamble.*% ---- end.*?\n", source, re.S)[0]


def frames(source):
    return re.findall(r"^\\begin{frame}.*?^\\end{frame}\n", source, re.S | re.M)


def nodes(source):
    return re.findall(r"\] \((v[\w-]+)\) at (\S+)", source)


def test_a_picture_compiles_to_one_page(tex):
    tex("one.tex --step 3")
    (page,) = compiled("one")
    assert "Step3of" in page.extract_text().replace(" ", "")


def test_a_deck_compiles_to_a_wide_page_for_each_step(tex):
    steps = re.findall(r"% Step (\d+)", tex("deck.tex --steps key --phase 2"))
    pages = compiled("deck")
    assert [re.search(r"Step\s*(\d+)", page.extract_text())[1] for page in pages] == steps
    assert pages[0].mediabox.width / pages[0].mediabox.height == pytest.approx(16 / 9, 1e-3)


@pytest.mark.parametrize(
    "start",
    [r"\documentclass[aspectratio=169]{beamer}\usetheme{Madrid}", r"\documentclass{beamer}"],
)
def test_one_preamble_serves_a_lecturers_own_deck(tex, start):
    first, steps = tex("first.tex --step 0 --graph-only"), tex("deck.tex --steps all")
    tex("last.tex --theme dark")
    bare = tex("bare.tex --phase 2 --graph-only --layout close-up")
    arrows = r"\draw[red,<-] (v-A) -- +(40,-30); \draw (v2) -- (v6);\end{sccslide}"
    Path("own.tex").write_text(
        f"{start}\n{preamble(first) * (1 + ('169' in start))}\\begin{{document}}"
        r"\begin{frame}{Mine}\sccinput{last.tex}\end{frame}\sccinput{bare.tex}"
        + frames(steps)[-2].replace(r"\end{sccslide}", arrows)
        + r"\begin{frame}Thanks\end{frame}\end{document}",
        "utf-8",
    )
    pages = compiled("own")
    assert len(pages) == 3 + len(frames(bare))
    assert "Thanks" in pages[-1].extract_text()


def test_the_vertices_are_named_and_stay_still(tex):
    first, *others = map(nodes, frames(tex("deck.tex --steps all --layout tree")))
    assert [name for name, _ in first] == ["v-A", *(f"v{i}" for i in range(2, 8))]
    assert len(others) > 30 and all(other == first for other in others)


@pytest.mark.parametrize("layout", ["close-up", "line"])
def test_a_node_lies_on_its_own_vertex_in_any_view(layout):
    scene = build_scene(generate(40, seed=1))
    step = next(i for i, step in enumerate(scene.steps) if step.marked)
    source = export(Job(scene, "tex", position=Position(step, layout), caption=False)).data.decode()
    assert len(nodes(source)) > 1
    for name, at in nodes(source):
        x = float(at[1:].split(",")[0])
        xs = re.findall(rf"sccline{{}}{{([\d.]+)}}.*boldmath {name[2:]}}}", source)
        assert any(abs(float(other) - x) < 0.1 for other in xs)


def test_only_a_long_frame_gives_up_overlays_to_spare_memory():
    def frame(shapes):
        return (0, "", Picture(100, 100, [line((0, 0), (1, 1), "ink")] * shapes))

    short, long = frames(deck([frame(10), frame(4000)]))
    assert ("fragile" in short, "fragile" in long) == (False, True)
    with pytest.raises(InputError, match="4,001 shapes, and TeX has memory for about 4,000"):
        deck([frame(4001)])

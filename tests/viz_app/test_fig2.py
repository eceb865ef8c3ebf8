from dataclasses import replace

import pytest

from scc_route import InputError, Instance
from scc_route.formats import read
from scc_route.generate import generate
from viz_app.analysis.fig2 import facts, figure_of
from viz_app.document.examples import example
from viz_app.exports.pages.panels import panels
from viz_app.exports.picture.shapes import Path, Text

FIG2 = example("fig2")


def verdicts(instance):
    return [fact.holds for fact in facts(figure_of(instance))]


def test_the_bundled_graph_meets_every_fact():
    assert [(fact.computed, fact.holds) for fact in facts(figure_of(FIG2))] == [
        ("lowlink(3) = (4, 2)", True),
        ("pushes at 9, 7, 4, 3 and 2", True),
        ("a push of 2; f(4, 2): 0 → 2", True),
        ("a push of 6; f(4, 2): 2 → 8", True),
        ("f(4, 2) = 8", True),
        ("true of 9 of 9 tree edges", True),
    ]


def test_facts_go_by_preorder_number_not_by_name():
    assert all(verdicts(replace(FIG2, names=FIG2.names[::-1])))


def test_another_import_crosses_just_the_facts_that_it_changes():
    b = list(FIG2.b)
    b[2], b[0] = b[2] + 1, b[0] - 1
    assert verdicts(replace(FIG2, b=tuple(b))) == [True, True, True, False, False, True]


def test_a_figure_typed_in_as_the_page_says_gives_the_same_result():
    solid = "1 2, 2 3, 3 4, 4 5, 2 6, 6 7, 1 8, 8 9, 8 10"
    dashed = "10 8, 9 6, 7 3, 6 1, 5 3, 4 2"
    lines = [pair.replace(" ", " -> ") for pair in f"{solid}, {dashed}".split(", ")]
    lines += [f"{name}: {b:+}" for name, b in zip(FIG2.names, FIG2.b, strict=True) if b]
    assert all(verdicts(read("\n".join(lines), "").instance))


@pytest.mark.parametrize("n", [1, 2, 3, 4, 8, 30])
def test_any_graph_has_facts_and_panels(n):
    figure = figure_of(generate(n))
    found = facts(figure)
    assert [found[1].holds, found[-1].holds] == [False, True]
    assert ("no vertex 3" in found[0].computed) == (n < 3)
    assert {str(pre) for pre in range(1, n + 1)} <= {run.words for run in panels(figure).runs}


def test_the_panels_show_the_papers_quantities():
    picture = panels(figure_of(FIG2))
    texts = [shape for shape in picture.shapes if isinstance(shape, Text) and len(shape.runs) == 1]

    def labels(second, *colours):
        runs = [text.runs[0] for text in texts if (text.at[0] > picture.width / 2) == second]
        return " ".join(run.words for run in runs if run.colour in colours)

    assert labels(False, "ink") == labels(True, "ink") == "1 2 3 4 5 6 7 8 9 10"
    assert labels(False, "supply", "demand") == "−1 +3 +5 −3 −6 +3 −2 +4 −3"
    assert labels(False, "lowlink", "muted") == "5 8 0 3 4 0"
    assert labels(True, "flow") == "6 3 7 5 3"
    assert labels(True, "supply", "demand") == "−5 −7 −6 3 3 7 2 3"
    dashed = [shape for shape in picture.shapes if isinstance(shape, Path) and shape.dash]
    assert [path.start[0] < picture.width / 2 for path in dashed] == [True] * 6


def test_a_graph_that_is_too_big_or_not_neat_is_refused():
    with pytest.raises(InputError, match="401 vertices, and the two panels are limited to 400"):
        figure_of(generate(401))
    with pytest.raises(InputError, match="strongly connected"):
        figure_of(Instance.from_edges([("a", "b")]))

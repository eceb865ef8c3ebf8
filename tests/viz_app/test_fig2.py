import random
from dataclasses import replace

import pytest

from scc_route import InputError, Instance
from scc_route.formats import read
from scc_route.generate import generate
from viz_app.analysis.fig2 import facts, figure_of, in_named_order, misnumbered
from viz_app.document.examples import example
from viz_app.exports.pages.panels import each_panel, panels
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


@pytest.mark.parametrize("seed", range(10))
def test_a_figure_typed_in_any_order_gives_the_same_result_once_ordered(seed):
    edges = "1 2, 2 3, 3 4, 4 5, 2 6, 6 7, 1 8, 8 9, 8 10, 10 8, 9 6, 7 3, 6 1, 5 3, 4 2"
    lines = [pair.replace(" ", " -> ") for pair in edges.split(", ")]
    random.Random(seed).shuffle(lines)
    lines += [f"{name}: {b:+}" for name, b in zip(FIG2.names, FIG2.b, strict=True) if b]
    typed = read("\n".join(lines), "").instance
    assert misnumbered(figure_of(typed))
    ordered = in_named_order(typed)
    assert all(verdicts(ordered)) and not misnumbered(figure_of(ordered))
    assert sorted(ordered.edges()) == sorted(typed.edges())


def test_the_edges_are_ordered_whenever_some_order_fits_the_names():
    for seed in range(40):
        figure = figure_of(generate(9, 2.5, seed=seed))
        ordered = in_named_order(replace(figure.instance, names=tuple(map(str, figure.tree.pre))))
        assert figure_of(ordered).tree.parent == figure.tree.parent


def test_names_that_no_search_gives_are_explained():
    with pytest.raises(InputError, match=r"after 2, the search must take \(2, 4\) .* find 3"):
        in_named_order(read("1 -> 2 -> 4 -> 1 -> 3 -> 1", "").instance)
    assert not misnumbered(figure_of(example("first")))


def test_the_panels_can_keep_the_drawn_positions():
    in_a_row = replace(FIG2, positions=tuple((100.0 * v, 0.0) for v in range(FIG2.n)))
    for picture in each_panel(figure_of(in_a_row), drawn=True):
        texts = [shape for shape in picture.shapes if isinstance(shape, Text)]
        names = [text.at for text in texts if len(text.runs) == 1 and text.runs[0].colour == "ink"]
        assert len(names) == 10 and names == sorted(names) and len({y for _, y in names}) == 1
    with pytest.raises(InputError, match="no positions"):
        panels(figure_of(FIG2), drawn=True)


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

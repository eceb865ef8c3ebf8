import shutil
from dataclasses import replace
from pathlib import Path

import pytest
from pypdf import PdfReader

from scc_route import Instance, route, save, trace
from scc_route.events import Push, Surplus, TreeFlow
from scc_route.generate import generate
from scc_route.wording import num
from tests.viz_app.test_exports import assert_inside, words
from viz_app.analysis.exercises import FEATURES, draws_tree, exercise
from viz_app.cli.main import main
from viz_app.document.examples import example
from viz_app.document.links import Position
from viz_app.exports.pages.run_table import neutral_positions
from viz_app.exports.pages.worksheet import Printing, printed, worksheet
from viz_app.exports.picture.shapes import Path as Line
from viz_app.exports.picture.shapes import Text
from viz_app.scene.catalog import build_scene

CITIES = ("Saint Petersburg", "Москва", "São Paulo", "Frankfurt am Main", "$x_1^2$ 5%", *"abc")
RING = [(v, (v + 1) % 8) for v in range(8)]


def pages(graph, part, section=None, layout="", paper="letter"):
    sheet = worksheet(build_scene(graph), "scc-route", Position(0, layout), section)
    return printed([sheet], Printing(paper, part))


def rows(page, graph):
    """The table, as the words that stand level with each name at the left margin."""
    texts = [x for x in page.shapes if isinstance(x, Text) and x.centred]
    names = [x for x in texts if words(x.runs) in graph.names and x.at[0] < 100]
    return {
        words(name.runs): [words(x.runs) for x in texts if x.at[1] == name.at[1]][1:]
        for name in names
    }


def colours(page):
    return {x.stroke for x in page.shapes if isinstance(x, Line)}


@pytest.mark.parametrize(
    "graph",
    [
        exercise(8, FEATURES),
        generate(8, 7),
        replace(generate(8, 2.5, seed=3), names=CITIES),
        replace(Instance.from_edges(RING), positions=[(v % 2 * 50, v * -250) for v in range(8)]),
        example("multigraph"),
        generate(2),
    ],
    ids=["exercise", "complete", "long names", "tall", "multigraph", "two"],
)
def test_up_to_8_vertices_take_one_page_with_a_picture(graph):
    (page,), (key,) = pages(graph, "questions"), pages(graph, "key")
    assert_inside(page)
    assert_inside(key)
    assert len({x.vertex for x in page.shapes if isinstance(x, Line)} - {-1}) == graph.n
    assert min(x.size for x in page.shapes if isinstance(x, Text)) > 5


@pytest.mark.parametrize("seed", range(6))
def test_the_key_is_the_run(seed):
    graph = exercise(8, FEATURES, seed) if seed % 2 else generate(7, 2.5, seed=seed)
    run, lowlink = trace(graph), route(graph).lowlink
    q = {x.vertex: x.q for x in run if isinstance(x, Surplus)}
    pushed = {x.vertex: x.amount for x in run if isinstance(x, Push)}
    table = rows(pages(graph, "key")[0], graph)
    for x in (x for x in run if isinstance(x, TreeFlow)):
        v, name = x.vertex, graph.names[x.vertex]
        assert table[name] == [
            str(run.tree.pre[v]),
            graph.ends(x.edge)[0],
            "({}, {})".format(*lowlink[name]),
            *map(num, (q[v], pushed.get(v, 0), -x.need, x.flow)),
        ]


def test_the_questions_do_not_depend_on_the_search():
    graph = exercise(8, FEATURES)
    (page,), (other,) = (pages(graph.with_root(root), "questions") for root in "AE")
    assert route(graph).preorder != route(graph.with_root("E")).preorder
    assert [x for x in page.shapes if isinstance(x, Line)] == [
        x for x in other.shapes if isinstance(x, Line)
    ]
    table = rows(page, graph)
    assert list(table) == sorted(graph.names)
    assert [len(cells) for cells in table.values()] == [7] + [2] * 7  # the root's are dashes


def test_a_graph_that_was_drawn_as_its_tree_is_drawn_anew():
    scene = build_scene(example("fig2"))
    drawn, tree = scene.layouts["tree"].positions, trace(scene.instance).tree
    assert draws_tree(drawn, tree)
    anew = neutral_positions(build_scene(replace(scene.instance, positions=drawn)))
    assert not draws_tree(anew, tree)


def test_one_phase_is_given_the_earlier_ones():
    graph = exercise(8, FEATURES)
    whole = rows(pages(graph, "key")[0], graph)["B"]
    for section, (given, asked) in enumerate([(0, 3), (3, 5), (5, 7)]):
        assert rows(pages(graph, "questions", section)[0], graph)["B"][2:] == whole[:given]
        assert rows(pages(graph, "key", section)[0], graph)["B"] == whole[:asked]


@pytest.mark.parametrize("layout", ["", "tree"])
def test_a_key_does_not_give_away_a_later_phase(layout):
    for section in range(3):
        key = pages(example("fig2"), "key", section, layout)
        assert any("flow" in colours(page) for page in key) == (section == 2)
        labels = {words(x.runs) for page in key for x in page.shapes if isinstance(x, Text)}
        assert not any("/15" in label for label in labels) or section == 2


def test_a_large_exercise_is_still_asked_whole():
    graph = exercise(45)
    first, *others = pages(graph, "questions")
    assert len({x.vertex for x in first.shapes if isinstance(x, Line)} - {-1}) == 45
    assert {name for page in others for name in rows(page, graph)} == set(graph.names)


def test_a_long_row_goes_on_over_pages():
    graph = Instance.from_edges(["ab"] * 3 + [("b", "a" * 20)] * 150 + [("a" * 20, "a")])
    found = pages(graph, "questions")
    for page in found:
        assert_inside(page)
    texts = (words(x.runs) for page in found for x in page.shapes if isinstance(x, Text))
    assert len(found) > 2 and sum(text.count("a" * 20) for text in texts) >= 150


@pytest.fixture
def week(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(["generate", "--count", "5", "-o", "week"]) == 0
    return sorted(map(str, Path("week").iterdir()))


def class_set(*arguments):
    assert main(["export", *arguments, "-o", "a.pdf", "--worksheet"]) == 0
    return [page.extract_text() for page in PdfReader("a.pdf").pages]


def test_a_class_gets_numbered_pages_and_a_short_key(week):
    found = class_set(*week)
    assert [page[:11] for page in found[:5]] == [f"Worksheet {i}" for i in range(1, 6)]
    assert [page.count("exercise-0") for page in found] == [0] * 5 + [4, 1]
    assert class_set("week") == found
    assert class_set("week/*.json", "--part", "key") == found[5:]


def test_a_bad_file_among_many_is_named(week, capsys):
    save(Instance.from_edges(["ab"]), "week/path.json")
    assert main(["export", "week", "-o", "a.pdf", "--worksheet"]) == 2
    assert "path.json: " in capsys.readouterr().err
    assert main(["export", *week, "-o", "a.pdf"]) == 2
    assert "only --worksheet takes more than one" in capsys.readouterr().err
    assert not Path("a.pdf").exists()


def test_names_in_preorder_are_pointed_out(week, capsys):
    shutil.copy(Path(__file__).parents[2] / "examples/fig2.json", "fig2.json")
    class_set("fig2.json", week[0])
    (line,) = (x for x in capsys.readouterr().err.splitlines() if "in preorder" in x)
    assert line.startswith("fig2.json: ")

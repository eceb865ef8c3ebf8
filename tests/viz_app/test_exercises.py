from itertools import combinations, product
from pathlib import Path

import networkx as nx
import pytest

from scc_route import InputError, load, route, trace
from viz_app.analysis.exercises import FEATURES, exercise, exercises
from viz_app.cli.main import main


def features_of(graph):
    """From the trace's records, which the generator does not use."""
    records = list(trace(graph).records())
    kinds = {x["edge_index"]: x["kind"] for x in records if x["event"] == "scan"}
    pushes = [x for x in records if x["event"] == "push"]
    found = {
        "cross-lowlink": any(kinds[x["edge_index"]] == "cross" for x in pushes),
        "shared-lowlink": len({x["edge_index"] for x in pushes}) < len(pushes),
        "inherited-lowlink": any(x["edge"][0] != x["vertex"] for x in pushes),
        "full-edge": graph.supply in route(graph).flow,
    }
    return {name for name in found if found[name]}


def edges(graph):
    return list(zip(graph.tail, graph.head, strict=True))


@pytest.fixture(scope="module")
def thirty():
    return list(exercises(30, 8, list(FEATURES), seed=5))


@pytest.mark.parametrize("n", [6, 8, 13, 30])
def test_every_choice_of_features_is_met(n):
    for seed, chosen in enumerate(product((False, True), repeat=len(FEATURES))):
        wanted = {name for name, on in zip(FEATURES, chosen, strict=True) if on}
        graph = exercise(n, wanted, seed)
        assert graph.n == n and route(graph).feasible
        assert wanted <= features_of(graph)


def test_a_class_gets_graphs_that_differ_but_are_as_hard(thirty):
    assert {(g.m, len(route(g).pushes), sum(map(bool, g.b))) for g in thirty} == {(12, 4, 6)}
    assert all(8 <= g.supply <= 12 and max(map(abs, g.b)) <= 9 for g in thirty)
    assert all(route(g).preorder != sorted(g.names) for g in thirty)
    graphs = [nx.DiGraph(edges(g)) for g in thirty]
    for graph, g in zip(graphs, thirty, strict=True):
        nx.set_node_attributes(graph, dict(enumerate(g.b)), "b")
    assert not any(
        nx.is_isomorphic(*two, node_match=dict.__eq__) for two in combinations(graphs, 2)
    )


def test_no_lowlink_has_a_tie(thirty):
    for graph in thirty:
        tree = trace(graph).tree
        for v in tree.order[1:]:
            heads = [tree.pre[y] for x, y in edges(graph) if tree.below(x, v)]
            assert heads.count(min(heads)) == 1


def test_no_edges_cross(thirty):
    def side(p, q, r):
        return (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0])

    for graph in (*thirty, exercise(60)):
        assert len(set(graph.positions)) == graph.n
        assert max(degree for _, degree in nx.Graph(edges(graph)).degree) <= 5
        lines = [(graph.positions[u], graph.positions[v]) for u, v in edges(graph)]
        for (a, b), (c, d) in combinations(lines, 2):
            assert side(a, b, c) * side(a, b, d) >= 0 or side(c, d, a) * side(c, d, b) >= 0


def test_the_seed_decides_and_a_latecomer_changes_nothing(thirty):
    assert list(exercises(3, 8, list(FEATURES)[::-1], seed=5)) == thirty[:3]
    assert edges(exercise(8, list(FEATURES), -5)) != edges(thirty[0])


def test_more_than_there_are_is_refused():
    with pytest.raises(InputError, match=r"only \d+ different exercises of 3 vertices. Ask for"):
        list(exercises(500, 3))


@pytest.fixture
def generate(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda line: main(["generate", "-o", "new/week", *line.split()])


def test_the_command_writes_a_file_for_each(generate, thirty, capsys):
    assert generate(f"--count 3 --seed 5 --with {','.join(FEATURES)}") == 0
    assert [load(path) for path in sorted(Path("new/week").iterdir())] == thirty[:3]
    assert generate("--count 2") == 0
    said = capsys.readouterr().err
    assert "in place of 2 earlier ones" in said and "still holds exercise-03.json" in said


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("--with cross", "no feature 'cross'. Choose cross-lowlink, shared-lowlink,"),
        ("--vertices 2", "3 to 60 vertices, not 2"),
        ("--count 0", "1 to 1,000 exercises"),
        ("--vertices 3 --with cross-lowlink,shared-lowlink", "no exercise of 3 vertices with a"),
    ],
)
def test_an_impossible_request_gets_a_reason_and_no_files(generate, capsys, line, message):
    assert generate(line) == 2
    assert message in capsys.readouterr().err
    assert not list(Path().iterdir())

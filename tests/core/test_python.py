"""Graphs, edges and flows as networkx, numpy and pandas hold them."""

import math
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from scc_route import InputError, Instance, check, route
from scc_route.python_graphs import as_instance


class Alike:
    def __str__(self):
        return "same"


def ring(nodes, kind=nx.DiGraph):
    graph = nx.cycle_graph(nodes, kind)
    nx.set_node_attributes(graph, {nodes[1]: -3, nodes[0]: 3}, "demand")
    nx.set_edge_attributes(graph, 5, "capacity")
    return graph


NODES = [
    ["a", "b", "c"],
    [(0, 0), (0, 1), (1, 0)],
    list(np.arange(3)),
    [(np.int64(i), "x") for i in range(3)],
    [1, "1", "1 #2"],
    [frozenset([1]), 2.5, b"x"],
    [Alike(), Alike(), Alike()],
]


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize("nodes", NODES)
def test_flow_dicts_go_both_ways_with_any_nodes(nodes, kind):
    graph = ring(nodes, kind)
    theirs = nx.min_cost_flow(graph)
    solution = route(graph, nodes[1])
    assert solution.instance.root == 1
    assert solution.flow_dict == theirs
    assert all(mine is node for mine, node in zip(solution.flow_dict, nodes, strict=True))
    assert check(graph, theirs) == []
    del theirs[nodes[1]]
    assert [(v.constraint, v.index) for v in check(graph, theirs)] == [
        ("conservation", 1),
        ("conservation", 2),
    ]


def test_a_dicts_keys_are_not_its_flow():
    graph = nx.DiGraph([(1, 0), (0, 1)])
    nx.set_node_attributes(graph, {1: 1, 0: -1}, "import")
    assert check(graph, [1, 0]) == []
    assert len(check(graph, {1: {0: 0}, 0: {1: 0}})) == 2


def test_a_multigraph_keeps_its_keys():
    graph = ring("abc", nx.MultiDiGraph)
    graph.add_edge("b", "c", "rail", capacity=math.inf)
    assert route(graph).flow_dict["b"] == {"c": {0: 3, "rail": 0}}
    flow = {("b", "c", "rail"): 4, ("c", "a"): 4, ("a", "b", 0): 1, ("a", "c"): 0}
    assert check(graph, flow) == []
    assert check(graph, pd.Series({("b", "c", "rail"): 3, ("c", "a", 0): 3})) == []
    assert route(Instance.from_edges([(1, 2), (1, 2), (2, 1)])).flow_dict[1] == {2: {0: 0, 1: 0}}


@pytest.mark.parametrize(
    ("flow", "words"),
    [
        ({"b": {"c": 3}}, r"one value for the 2 edges \(b, c\)"),
        ({"b": {"c": {7: 3}}}, "with key 7, which the graph does not have"),
        ({"a": {"c": 1}}, r"edge \(a, c\), which the graph does not have"),
        ({"a": {"z": 1}}, "No vertex is named 'z'"),
        ({"a": {"b": "x"}}, r"flow on edge \(a, b\) is 'x'"),
        ({"a": {"b": 1}, ("a", "b"): 2}, "two values"),
        ({0: 0, 1: 3, 2: 0, 3: 3}, "entry 0: 0"),
        ({0, 1, 2, 3}, "not a set"),
        (None, "not a NoneType"),
    ],
)
def test_flows_that_do_not_fit(flow, words):
    with pytest.raises(InputError, match=words):
        check(Instance.from_edges(["ab", "bc", "bc", "ca"]), flow)


def test_what_a_graph_says_of_its_picture():
    graph = nx.DiGraph([(0, 1, {"capacity": math.nan})], name="Roads")
    graph.add_nodes_from([(0, {"pos": np.array([1, 2]), "label": "Ulm"}), (1, {"pos": "noun"})])
    instance = as_instance(graph)
    assert (instance.title, instance.shown) == ("Roads", ("Ulm", "1"))
    assert (instance.positions, instance.capacity) == (((1, -2), None), (None,))


def test_networkx_computes_flows_on_what_we_give_it():
    edges = [(0, 1, 0.5), (0, 1, 2), (1, 2, "inf"), (2, 0)]
    instance = Instance.from_edges(edges, {0: 2.5, 2: -2.5}, root=1)
    assert check(instance, nx.min_cost_flow(instance.to_networkx())) == []
    assert nx.maximum_flow_value(instance.to_networkx(merge=True), 0, 2) == 2.5
    network = Instance.from_edges([("s", "a"), ("a", "t", 3)])
    assert nx.maximum_flow_value(network.to_networkx(), "s", "t") == 3


def test_networkx_gives_back_what_we_give_it():
    graph = nx.MultiDiGraph(name="Roads", source=1)
    graph.add_node(0, label="Ulm", pos=(1, 2), demand=2)
    graph.add_edges_from([(0, 1, "rail", {"capacity": math.inf, "lower": 1}), (1, 0)])
    instance = as_instance(graph)
    back = as_instance(instance.to_networkx())
    assert (back, back.lower, back.edge_keys) == (instance, (1, 0), ("rail", 0))


FRAME = pd.DataFrame({"source": [1, 2], "target": [2, 1], "capacity": [5, None]})
GRAPH = nx.from_pandas_edgelist(FRAME, edge_attr=True, create_using=nx.DiGraph)
MULTI = nx.MultiDiGraph(GRAPH)


@pytest.mark.parametrize(
    "edges",
    [
        [(1, 2, {"capacity": 5}), (2, 1, {"weight": 9})],
        [[1, 2, "5"], [2, 1, ""]],
        {(1, 2): 5, (2, 1): None},
        {(1, 2): {"Cap": 5}, (2, 1): {}},
        {1: {2: 5}, 2: [1]},
        GRAPH.edges,
        GRAPH.edges(data=True),
        GRAPH.edges(data="capacity"),
        GRAPH.adj,
        MULTI.edges,
        MULTI.adj,
        MULTI.edges(keys=True, data="capacity"),
        list(MULTI.edges(keys=True, data=True)),
        FRAME,
        FRAME[["capacity", "target", "source"]],
        FRAME.set_axis(range(3), axis=1),
        FRAME.to_numpy(),
        FRAME.to_dict("records"),
        FRAME.set_index(["source", "target"])["capacity"],
        list(FRAME.itertuples()),
        list(FRAME.convert_dtypes().itertuples(index=False)),
    ],
)
def test_edges_in_every_form(edges):
    instance = Instance.from_edges(edges, pd.Series({1: 2, 2: -2}), root=2)
    assert instance == Instance(("1", "2"), (2, -2), (0, 1), (1, 0), (5, None), root=1)
    assert route(instance).flow_dict == {1: {2: 2}, 2: {1: 0}}


def test_pairs_as_nodes_of_an_adjacency_dict():
    assert Instance.from_edges({(0, 0): {(0, 1): 5}, (0, 1): {}}).nodes == ((0, 0), (0, 1))


def test_a_multigraphs_keys_are_no_capacities():
    graph = nx.MultiDiGraph(["ab", "ab", "ba"])
    for edges in (graph.edges, graph.edges(["a", "b"], keys=True)):
        assert Instance.from_edges(edges).capacity == (None,) * 3
    with pytest.warns(UserWarning, match="multigraph's keys"):
        Instance.from_edges(list(graph.edges))


@pytest.mark.parametrize(
    ("edges", "imports", "words"),
    [
        (["v1", "v2"], None, "Edge 'v1' is not"),
        (["v12"], None, "Edge 'v12' is not"),
        ([1, 2], None, "Edge 1 is not"),
        ([{"a", "b"}], None, "is not"),
        ("a -> b", None, "Expected a list of edges"),
        (nx.grid_2d_graph(2, 2), None, "not a whole graph"),
        ([("a", math.nan)], None, "nan where a vertex belongs"),
        ([([0, 0], [0, 1])], None, r"\[0, 0\] where a vertex belongs"),
        (list(FRAME.iterrows()), None, "where a vertex belongs"),
        (FRAME.set_axis(["ab", "cd", "ef"], axis=1), None, "Name them 'source' and 'target'"),
        (["ab"], [1, -1], "not a list"),
        (["ab"], np.array([1, -1]), "not a ndarray"),
        (["ab"], FRAME, "not a DataFrame"),
        (["ab"], pd.Series([1, 2], ["a", "a"]), "'a' has 2 imports"),
    ],
)
def test_what_is_no_list_of_edges(edges, imports, words):
    with pytest.raises(InputError, match=words):
        Instance.from_edges(edges, imports)


def test_the_manuals_way_to_networkx_works(monkeypatch):
    monkeypatch.chdir(Path(__file__).parents[2])
    section = Path("docs/reference.md").read_text("utf-8").partition("### With networkx")[2]
    exec(section.split("```")[1].removeprefix("python"), {})

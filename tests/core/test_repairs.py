import itertools
import random
from dataclasses import replace
from fractions import Fraction

import networkx as nx
import pytest

from scc_route import Instance, check, route
from scc_route.repairs import balanced, connected, connecting_edges, widened, with_some_imports


def digraph(instance):
    graph = nx.DiGraph(zip(instance.tail, instance.head, strict=True))
    graph.add_nodes_from(range(instance.n))
    return graph


def assert_connects_with_fewest_edges(instance):
    dag = nx.condensation(digraph(instance))
    sources = sum(degree == 0 for _, degree in dag.in_degree)
    sinks = sum(degree == 0 for _, degree in dag.out_degree)
    result = connected(instance)
    assert nx.is_strongly_connected(digraph(result))
    assert result.m - instance.m == (max(sources, sinks) if len(dag) > 1 else 0)
    assert (result.tail[: instance.m], result.head[: instance.m]) == (instance.tail, instance.head)


def test_connects_every_graph_on_four_vertices_with_the_fewest_edges():
    pairs = list(itertools.permutations(range(4), 2))
    for chosen in itertools.product((False, True), repeat=len(pairs)):
        edges = itertools.compress(pairs, chosen)
        assert_connects_with_fewest_edges(Instance.from_edges(edges, vertices=range(4)))


def test_connects_random_graphs_with_the_fewest_edges():
    rng = random.Random(1)
    for _ in range(1500):
        n = rng.randint(1, 24)
        edges = [(rng.randrange(n), rng.randrange(n)) for _ in range(rng.randint(0, 2 * n))]
        assert_connects_with_fewest_edges(Instance.from_edges(edges, vertices=range(n)))


def test_connects_a_long_path_with_one_edge():
    path = Instance.from_edges(itertools.pairwise(range(5000)))
    assert connecting_edges(path) == [(4999, 0)]


def test_a_new_edge_joins_near_vertices():
    instance = Instance.from_edges(["ab", "ba", "ac"])
    assert connecting_edges(replace(instance, positions=((0, 0), (200, 0), (300, 0)))) == [(2, 1)]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ((5, -2, -1), (5, -4, -1)),
        ((1, 2, -7), (1, 6, -7)),
        ((5, 0, 0), (5, 0, -5)),
        ((3, 1, 2), (3, -5, 2)),
        ((Fraction(1, 3), Fraction(-1, 10), 0), (Fraction(1, 3), Fraction(-1, 3), 0)),
        ((4, -4, 0), (4, -4, 0)),
    ],
)
def test_balancing_changes_one_import(before, after):
    instance = Instance.from_edges(["ab", "bc"], dict(zip("abc", before, strict=True)))
    assert balanced(instance).b == after


def test_widening_leaves_wide_edges_alone():
    edges = [("a", "b", 2), ("b", "a", 5), ("a", "b", 9), ("b", "a", 0)]
    result = widened(Instance.from_edges(edges, {"a": 5, "b": -5}))
    assert result.capacity == (None, 5, 9, None)
    assert result.c == (5, 5, 9, 5)


@pytest.mark.parametrize("n", [2, 3, 6, 40])
def test_bare_vertices_become_an_instance_with_a_valid_flow(n):
    instance = with_some_imports(connected(Instance.from_edges([], vertices=range(n))))
    assert instance.supply == instance.demand > 0
    assert not check(instance, route(instance).flow)


def test_an_empty_graph_needs_nothing():
    empty = Instance.from_edges([])
    assert (
        connected(empty) == balanced(empty) == widened(empty) == with_some_imports(empty) == empty
    )

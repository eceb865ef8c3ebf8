import math
import random
from dataclasses import replace
from fractions import Fraction
from functools import cache

import networkx as nx
import pytest

from scc_route import InputError, Instance, check, max_flow
from scc_route.maximum_flow import start
from scc_route.neat import faults
from scc_route.routers import ROUTERS
from tests.instances import maximum_flow_value, random_graph
from viz_app.document.examples import example


@cache
def network(seed):
    rng = random.Random(seed)
    n, top = rng.randint(2, 12), rng.choice([1, 10, 100, 10**20])
    pairs = random_graph(rng, n)
    pairs += [rng.choice([pair, pair[::-1]]) for pair in pairs if rng.random() < 0.5]
    return Instance.from_edges([(u, v, rng.randint(0, top)) for u, v in pairs], vertices=range(n))


@cache
def networkx_value(seed):
    instance = network(seed)
    return maximum_flow_value(zip(instance.tail, instance.head, instance.c, strict=True), 0, 1)


@pytest.mark.parametrize("algorithm", ROUTERS)
def test_agrees_with_networkx(algorithm):
    values = []
    for seed in range(300):
        instance = network(seed)
        result = max_flow(instance, 0, 1, algorithm=algorithm)
        arcs = [*zip(instance.tail, instance.head, instance.c, strict=True)]
        assert result.value == networkx_value(seed), seed
        b = (result.value, -result.value, *instance.b[2:])
        assert check(replace(instance, b=b), result.flow) == []
        side = set(map(int, result.cut))
        assert 0 in side and 1 not in side
        assert sum(c for u, v, c in arcs if u in side and v not in side) == result.value
        values.append(result.value)
    assert 20 < values.count(0) < 200  # unreachable sinks are among them


@pytest.mark.parametrize("algorithm", ROUTERS)
def test_F_bounds_what_is_missing_and_components_are_neat(algorithm):
    routed = special = 0
    for seed in range(150):
        instance = network(seed)
        best = networkx_value(seed)
        run = start(instance, 0, 1, algorithm)
        for iteration in run.iterations():
            assert best - run.value <= run.F
            special += len(iteration.special)
            for routing in iteration.routings:
                component = routing.solution.instance
                assert faults(component) == check(component, routing.solution.flow) == []
                assert component.supply * run.k <= min(component.c)
                routed += bool(component.supply)
    assert routed > 100 and special > 0


@pytest.mark.parametrize("algorithm", ROUTERS)
def test_decimal_and_unbounded_capacities_agree_with_networkx(algorithm):
    unbounded = 0
    for seed in range(120):
        rng, graph = random.Random(seed), nx.DiGraph()
        graph.add_nodes_from(range(8))
        for u, v in random_graph(rng, 8) + random_graph(rng, 8):
            c = rng.choice([Fraction(rng.randint(0, 99), rng.choice([1, 3, 10])) for _ in "abc"])
            graph.add_edge(u, v, **rng.choice([{}, {"capacity": math.inf}, *[{"capacity": c}] * 5]))
        try:
            expected = nx.maximum_flow_value(graph, 0, 1)
        except nx.NetworkXUnbounded:
            unbounded += 1
            with pytest.raises(InputError, match="is unbounded"):
                max_flow(graph, 0, 1, algorithm=algorithm)
            continue
        result = max_flow(graph, 0, 1, algorithm=algorithm)
        assert result.value == expected, seed
        excess, cut = dict.fromkeys(graph, 0), 0
        for (u, v, c), f in zip(graph.edges(data="capacity"), result.flow, strict=True):
            assert 0 <= f <= (math.inf if c is None else c)
            excess[u] -= f
            excess[v] += f
            cut += c if str(u) in result.cut and str(v) not in result.cut else 0
        assert list(excess.values()) == [-expected, expected, *[0] * 6]
        assert cut == expected
    assert 5 < unbounded < 60


def test_floats_count_as_the_decimals_that_they_print_as():
    edges, reports = [("s", "a", 0.1), ("s", "a", 0.2), ("a", "t")], []
    result = max_flow(Instance.from_edges(edges), "s", "t", progress=lambda *r: reports.append(r))
    assert result.flow == (Fraction(1, 10), Fraction(2, 10), Fraction(3, 10))
    assert result.value == reports[-1][0] == reports[0][1] == Fraction(3, 10)


def test_flow_dict_has_the_graphs_own_nodes():
    graph = nx.DiGraph([((0, 0), 1), (1, "t"), ("t", 1)])
    graph.edges[1, "t"]["capacity"] = 2.5
    assert max_flow(graph, (0, 0), "t").flow_dict == nx.maximum_flow(graph, (0, 0), "t")[1]


def test_an_unbounded_path_is_named():
    edges = [("s", "t", 4), ("s", "a"), ("a", "b"), ("b", "t")]
    with pytest.raises(InputError, match="No edge on the path s → a → b → t has a capacity"):
        max_flow(Instance.from_edges(edges), "s", "t")


def test_a_lower_bound_is_not_ignored():
    network = Instance.from_edges([("s", "t", 4), ("t", "s", 2)])
    network = network.with_edges(edge._replace(lower=e) for e, edge in enumerate(network.edges()))
    with pytest.raises(InputError, match=r"\(t, s\) has the lower bound 1"):
        max_flow(network, "s", "t")


def test_the_example_needs_real_pushes():
    run = start(example("max-flow"), None, None, "scc-route")
    (routing,) = next(run.iterations()).routings
    assert len(routing.vertices) == 4
    assert routing.solution.pushes == [("A", 3), ("D", 2)]
    assert max_flow(example("max-flow")).value == 9


def test_progress_is_reported_after_each_iteration():
    reports = []
    result = max_flow(example("max-flow"), progress=lambda *report: reports.append(report))
    assert len(reports) == result.iterations
    assert (reports[0], reports[-1][0]) == ((5, 12), 9)


@pytest.mark.parametrize(
    ("edge", "ends", "words"),
    [
        (("a", "b", 1), (None, None), "needs a source and a sink"),
        (("a", "b", 1), ("a", None), "needs a sink"),
        (("a", "b", 1), ("a", "a"), "both 'a'"),
        (("a", "b", 1), ("a", "c"), "No vertex is named 'c'"),
        (("a", "b", math.inf), ("a", "b"), "so the flow from the source to the sink is unbounded"),
        (("a", "b"), ("a", "b"), r"\(a, b\) has no capacity"),
    ],
)
def test_bad_input(edge, ends, words):
    with pytest.raises(InputError, match=words):
        max_flow(Instance.from_edges([edge]), *ends)

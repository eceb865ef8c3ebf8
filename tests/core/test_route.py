import random
import subprocess
import sys
from fractions import Fraction

import networkx as nx
import pytest

import scc_route
from scc_route import InputError, Instance, NotNeatError, check, route, trace
from scc_route.algorithms.variants import Variant
from scc_route.events import Finish, Push, Scan
from scc_route.feasibility import blocking_cut
from scc_route.generate import SHAPES, generate
from scc_route.neat import faults, throughput_warning
from scc_route.routers import ROUTERS
from tests.instances import by_the_definitions, has_feasible_flow, neat, random_graph, to_networkx
from viz_app.document.examples import example


def test_fig2():
    fig2 = example("fig2")
    solution = route(fig2)
    assert check(fig2, solution.flow) == []
    assert solution.preorder == [str(i) for i in range(1, 11)]
    assert {v: ",".join(e) for v, e in solution.lowlink.items()} == {
        **dict.fromkeys("26", "6,1"),
        **dict.fromkeys("34", "4,2"),
        **dict.fromkeys("89", "9,6"),
        **{"5": "5,3", "7": "7,3", "10": "10,8"},
    }
    assert solution.pushes == [("9", 4), ("7", 3), ("4", 2), ("3", 6), ("2", 5)]
    assert {",".join(fig2.ends(e)): f for e, f in enumerate(solution.flow) if f} == {
        **{"9,6": 4, "7,3": 3, "4,2": 8, "6,1": 5},
        **{"3,4": 6, "4,5": 3, "2,6": 7, "1,8": 5, "8,10": 3},
    }


def test_fig2_edge_kinds():
    fig2 = example("fig2")
    kinds = {}
    for scan in trace(fig2):
        if isinstance(scan, Scan):
            kinds.setdefault(scan.kind, []).append(",".join(fig2.ends(scan.edge)))
    assert len(kinds.pop("tree")) == 9
    assert kinds == {
        "back": ["5,3", "4,2", "6,1", "10,8"],
        "cross": ["7,3", "9,6", "10,9"],
        "forward": ["1,6"],
    }


def test_solver_trace_and_definitions_agree():
    for seed in range(600):
        instance = neat(seed)
        flow, order, lowlink, pushes = by_the_definitions(instance)
        solution, run = route(instance), trace(instance)
        assert check(instance, solution.flow) == [], seed
        assert solution.flow == run.flow_at() == flow, seed
        assert solution.preorder == [instance.names[v] for v in order]
        assert solution.pushes == [(instance.names[v], q) for v, q in pushes]
        assert [(e.vertex, e.amount) for e in run if isinstance(e, Push)] == pushes
        found = {e.vertex: e.lowlink for e in run if isinstance(e, Finish)}
        assert found == {**lowlink, instance.root: None}


def test_the_what_if_variant_takes_the_highest_head():
    for seed in range(200):
        instance = neat(seed)
        flow, _, lowlink, _ = by_the_definitions(instance, pick=max)
        run = Variant("highest-head").trace(instance)
        found = {e.vertex: e.lowlink for e in run if isinstance(e, Finish)}
        assert found == {**lowlink, instance.root: None}
        assert run.flow_at() == flow
        assert len(run) == len(trace(instance))


@pytest.mark.parametrize("algorithm", ROUTERS)
def test_routers_conserve_flow_within_their_bound(algorithm):
    worst = 0
    for seed in range(600):
        instance = neat(seed)
        flow = route(instance, algorithm=algorithm).flow
        assert trace(instance, algorithm=algorithm).flow_at() == flow
        assert [v for v in check(instance, flow) if v.constraint == "conservation"] == []
        assert min(flow, default=0) >= 0
        worst = max(worst, Fraction(max(flow, default=0), instance.supply or 1))
    assert worst == ROUTERS[algorithm].k


def test_feasibility_agrees_with_networkx():
    seen = set()
    for seed in range(400):
        instance = neat(seed, tight=True)
        solution, exists, cut = route(instance), has_feasible_flow(instance), blocking_cut(instance)
        assert solution.overloaded == tuple(v.index for v in check(instance, solution.flow))
        assert exists == (cut is None)
        if cut:
            side = set(cut.vertices)
            ends = zip(instance.tail, instance.head, instance.c, strict=True)
            assert cut.capacity == sum(c for u, v, c in ends if u in side and v not in side)
            assert sum(instance.b[v] for v in side) == cut.surplus > cut.capacity
        if throughput_warning(instance) is None:
            assert solution.feasible
        seen.add((solution.feasible, exists))
    assert seen == {(True, True), (False, True), (False, False)}


@pytest.mark.parametrize("algorithm", ["scc-route", "wheels"])  # each has a search of its own
def test_the_named_pair_is_really_unreachable(algorithm):
    refused = 0
    for seed in range(400):
        rng = random.Random(seed)
        n = rng.randint(1, 6)
        edges = random_graph(rng, n)
        graph = to_networkx(n, edges)
        instance = Instance.from_edges(edges, vertices=range(n), root=rng.randrange(n))
        if nx.is_strongly_connected(graph):
            assert check(instance, route(instance, algorithm=algorithm).flow) == []
            continue
        with pytest.raises(NotNeatError, match="no path leads from") as error:
            route(instance, algorithm=algorithm)
        u, v = map(int, str(error.value).split("'")[1::2])
        assert not nx.has_path(graph, u, v)
        refused += 1
    assert 50 < refused < 350


@pytest.mark.parametrize("run", [route, trace])
@pytest.mark.parametrize("algorithm", ROUTERS)
def test_unbalanced_and_empty_instances_are_refused(run, algorithm):
    with pytest.raises(NotNeatError, match=r"a surplus of 0\.5 in demand"):
        run(Instance.from_edges(["ab", "ba"], {"a": 1, "b": -1.5}), algorithm=algorithm)
    with pytest.raises(NotNeatError, match="no vertices"):
        run(Instance.from_edges([]), algorithm=algorithm)


def test_a_capacity_of_zero_warns_and_runs():
    instance = Instance.from_edges([("a", "b", 0), ("b", "a", 9)], {"a": 2, "b": -2})
    assert "throughput is infinite" in throughput_warning(instance)
    assert (route(instance).flow, route(instance).overloaded) == ((2, 0), (0,))


@pytest.mark.parametrize("algorithm", ROUTERS)
def test_a_long_path_needs_no_recursion(algorithm):
    instance = generate(20_000, 1, "path")
    assert check(instance, route(instance, algorithm=algorithm).flow) == []


def test_flow_at_a_step():
    run = trace(example("fig2"))
    assert [run.flow_at(step)[5] for step in (0, 60, 61, 62, 63, -1)] == [0, 0, 2, 2, 8, 8]


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph])
def test_networkx_graphs(kind):
    graph = kind([(1, 2), (2, 3), (3, 1)])
    nx.set_node_attributes(graph, {2: -0.1, 1: 0.1}, "demand")
    assert route(graph).flow == trace(graph).flow_at() == (0, Fraction(1, 10), Fraction(1, 10))
    assert check(graph, route(graph).flow) == []
    assert route(graph, root=3).preorder == ["3", "1", "2"]


def test_bad_arguments():
    with pytest.raises(InputError, match="No vertex is named 'x'"):
        route(example("fig2"), "x")
    with pytest.raises(InputError, match="No algorithm is named 'x'"):
        route(example("fig2"), algorithm="x")
    with pytest.raises(InputError, match="directed networkx graph"):
        route(nx.Graph())


@pytest.mark.parametrize("shape", SHAPES)
def test_generated_instances_are_neat_and_seeded(shape):
    for n in (1, 2, 3, 7, 40):
        for seed in range(10):
            instance = generate(n, 1, shape, seed)
            assert (instance.n, faults(instance)) == (n, [])
            assert instance.supply > 0 or n == 1
    assert generate(30, 5, shape, 1) == generate(30, 5, shape, 1)
    assert generate(30, 5, shape, 1).b != generate(30, 5, shape, 2).b
    assert generate(30, 5, shape).m == 150


def test_the_public_names():
    assert sorted(scc_route.__all__) == [
        *("InputError", "Instance", "MaxFlow", "NotNeatError", "Solution", "Trace", "Violation"),
        *("check", "events", "load", "max_flow", "route", "save", "trace"),
    ]


def test_the_library_imports_nothing_of_the_app():
    code = "import sys, scc_route; print({'viz_app', 'streamlit', 'pyvis'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"

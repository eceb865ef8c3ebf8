"""Labels, unbounded edges and lower bounds."""

import math
import pickle
import random
from dataclasses import replace
from itertools import product

import pytest

from scc_route import InputError, Instance, check, route
from scc_route.feasibility import blocking_cut
from scc_route.instance import Edge
from scc_route.neat import induced, throughput_warning
from scc_route.repairs import balanced, connected, widened

BARE = Instance.from_edges([], {"x": 0, "a": 2, "b": -2})
EDGES = [Edge(0, 1), Edge(1, 2, 1), Edge(1, 2, math.inf, 3), Edge(2, 1, 9, 1), Edge(2, 1)]
RICH = replace(BARE.with_edges(EDGES), labels={"a": "Aachen", "x": "b"})


def test_an_infinite_capacity_never_binds_and_an_absent_one_is_delta():
    instance = Instance.from_edges([("a", "b", "inf"), ("b", "a")], {"a": 1, "b": -1})
    assert (instance.capacity, instance.c, instance.upper) == ((None,) * 2, (1, 1), (math.inf, 1))
    assert [v.index for v in check(instance, [9, 8])] == [1]
    assert instance != Instance.from_edges(["ab", "ba"], {"a": 1, "b": -1})
    assert replace(instance, capacity=(4, None)).upper == (4, 1)


def test_a_flow_below_a_lower_bound_is_neither_valid_nor_feasible():
    instance = induced(BARE, [1, 2]).with_edges([Edge(0, 1, 5), Edge(1, 0, 5, 1)])
    solution = route(instance)
    assert (solution.feasible, solution.overloaded) == (False, ())
    [violation] = check(instance, solution.flow)
    assert violation.message == "Edge (b, a) carries 0, below its lower bound 1."
    assert check(instance, [3, 1]) == []
    assert "(b, a) must carry at least 1" in throughput_warning(instance)
    with pytest.raises(InputError, match="is 0, below its lower bound 1"):
        replace(instance, capacity=(5, 0))


def test_a_name_finds_a_vertex_before_a_label_does():
    assert RICH.shown == ("b", "Aachen", "b")
    assert [RICH.vertex(name) for name in ("a", "Aachen", "b")] == [1, 1, 2]
    with pytest.raises(InputError, match="Name one: a, b"):
        replace(RICH, labels={"a": "twin", "b": "twin"}).vertex("twin")


def test_labels_and_bounds_survive_changes():
    assert RICH.edges() == EDGES
    assert {pickle.loads(pickle.dumps(RICH))} == {RICH}
    repaired = widened(balanced(connected(RICH)))
    assert repaired.edges() == [EDGES[0], Edge(1, 2), *EDGES[2:], Edge(1, 0)]
    assert repaired.shown == RICH.shown
    part = induced(RICH, [2, 1])
    assert part.edges() == [e._replace(tail=2 - e.tail, head=2 - e.head) for e in EDGES[1:]]
    assert part.labels == {"a": "Aachen"}
    fewer = replace(RICH, tail=RICH.tail[1:], head=RICH.head[1:], capacity=RICH.capacity[1:])
    assert fewer.edges() == EDGES[1:]
    assert replace(RICH, names=("x", "y", "z")).edges() == EDGES
    assert RICH.with_edges(EDGES[::-1]).edges() == EDGES[::-1]


def test_a_cut_is_found_exactly_when_no_flow_keeps_the_bounds():
    rng, verdicts = random.Random(1), set()
    for _ in range(60):
        ends = [(0, 1), (1, 2), (2, 0), (rng.randrange(3), rng.randrange(3))]
        lower = [rng.choice([0, 0, 1, 3]) for _ in ends]
        upper = [rng.choice([None, x, x + 2]) for x in lower[:3]] + [math.inf]
        edges = [Edge(*e, c, x) for e, c, x in zip(ends, upper, lower, strict=True)]
        instance = BARE.with_edges(edges)
        ranges = [range(x, min(c, 9) + 1) for x, c in zip(lower, instance.upper, strict=True)]
        cut = blocking_cut(instance)
        assert (cut is None) == any(not check(instance, flow) for flow in product(*ranges))
        verdicts.add(cut is None)
        if cut:
            assert cut.surplus > cut.capacity == sum(instance.upper[e] for e in cut.edges)
    assert verdicts == {True, False}

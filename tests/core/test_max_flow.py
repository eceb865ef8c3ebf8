import random
from dataclasses import replace

import pytest

from scc_route import InputError, Instance, check, max_flow
from scc_route.maximum_flow import start
from scc_route.neat import faults
from scc_route.routers import ROUTERS
from tests.instances import maximum_flow_value, random_graph
from viz_app.app.gallery import example


def network(seed):
    rng = random.Random(seed)
    n, top = rng.randint(2, 12), rng.choice([1, 10, 100, 10**20])
    pairs = random_graph(rng, n)
    pairs += [rng.choice([pair, pair[::-1]]) for pair in pairs if rng.random() < 0.5]
    return Instance.from_edges([(u, v, rng.randint(0, top)) for u, v in pairs], vertices=range(n))


@pytest.mark.parametrize("algorithm", ROUTERS)
def test_agrees_with_networkx(algorithm):
    values = []
    for seed in range(300):
        instance = network(seed)
        result = max_flow(instance, 0, 1, algorithm=algorithm)
        arcs = [*zip(instance.tail, instance.head, instance.c, strict=True)]
        assert result.value == maximum_flow_value(arcs, 0, 1), seed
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
        best = max_flow(instance, 0, 1).value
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
        (("a", "b", 0.5), ("a", "b"), r"\(a, b\) has capacity 0.5"),
        (("a", "b"), ("a", "b"), r"\(a, b\) has no capacity"),
    ],
)
def test_bad_input(edge, ends, words):
    with pytest.raises(InputError, match=words):
        max_flow(Instance.from_edges([edge]), *ends)

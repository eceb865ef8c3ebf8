import json
from itertools import accumulate

from benchmarks.wheels import doubling
from scc_route import route, trace
from scc_route.events import CloseWheel, Discover, EmptyRim, RimFlow, ShrinkWheel
from scc_route.generate import SHAPES, generate
from tests.instances import neat
from viz_app.document.examples import example


def by_the_derivation(instance):
    """With explicit sets and sums. Returns the flow, and each wheel's parts and rim."""
    tail, head = instance.tail, instance.head
    stack, wheels = [({instance.root}, None)], []

    def visit(v):
        for e in (e for e in range(instance.m) if tail[e] == v):
            i = next((i for i, (part, _) in enumerate(stack) if head[e] in part), None)
            if i is None:
                stack.append(({head[e]}, e))
                visit(head[e])
            elif i < len(stack) - 1:
                parts, entering = zip(*stack[i:], strict=True)
                wheels.append((parts, [*entering[1:], e]))
                stack[i:] = [(set().union(*parts), entering[0])]

    visit(instance.root)
    f, b = [0] * instance.m, list(instance.b)
    for parts, rim in reversed(wheels):
        running = list(accumulate(sum(b[v] for v in part) for part in parts))
        for e, total in zip(rim, running, strict=True):
            f[e] = total - min(running)
            b[tail[e]] -= f[e]
            b[head[e]] += f[e]
        assert all(sum(max(b[v], 0) for v in part) <= instance.supply for part in parts)
    assert not any(b)
    return tuple(f), wheels


def test_solver_trace_and_derivation_agree():
    deep = [doubling(n) for n in (32, 64, 100)]  # random graphs hardly ever need a path compressed
    larger = [generate(60, 1.3, shape) for shape in SHAPES]
    for instance in [*map(neat, range(300)), *larger, *deep]:
        flow, wheels = by_the_derivation(instance)
        run = trace(instance, algorithm="wheels")
        assert route(instance, algorithm="wheels").flow == run.flow_at() == flow
        assert [e.vertex for e in run if isinstance(e, Discover)] == run.tree.order
        closed = [(e.edge, e.parts) for e in run if isinstance(e, CloseWheel)]
        assert closed == [(rim[-1], len(parts)) for parts, rim in wheels]
        sets = [set().union(*parts) for parts, _ in wheels]
        shrunk = [(e.size, e.net) for e in run if isinstance(e, ShrinkWheel)]
        assert shrunk == [(len(s), sum(instance.b[v] for v in s)) for s in sets]
        opened = sorted((e.wheel, e.edge) for e in run if isinstance(e, EmptyRim | RimFlow))
        assert opened == sorted((i, e) for i, (_, rim) in enumerate(wheels, 1) for e in rim)


def test_the_events_as_json():
    records = json.loads(json.dumps([*trace(example("fig2"), algorithm="wheels").records()]))
    assert records[6] == {
        **{"step": 6, "phase": 1, "event": "close_wheel", "wheel": 1},
        **{"edge": ["5", "3"], "edge_index": 4, "parts": 3},
    }
    last = records[-2]
    assert [last[key] for key in ("event", "edge", "net", "flow")] == [
        "rim_flow",
        ["4", "5"],
        -3,
        3,
    ]

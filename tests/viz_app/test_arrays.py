"""The Arrays tab, against a debugger's view of Fig. 3."""

import pytest

from scc_route import trace
from scc_route.algorithms.mistakes import MISTAKES
from scc_route.events import Discover, Finish, NoPush, Push, StartPushes, TreeFlow
from scc_route.wording import num
from tests.instances import by_the_definitions, neat
from viz_app.document.examples import example
from viz_app.scene.catalog import build_scene, flow_of
from viz_app.scene.stories.scc import scc_board
from viz_app.scene.text import plain


def shown(scene, frame):
    return {array.name: [plain(frame["cell"][i]) for i in array.cells] for array in scene.arrays}


def debugger(instance):
    """Fig. 3's arrays before its two main loops, and after each round of either."""
    n, tail, head = instance.n, instance.tail, instance.head
    _, order, lowlink, _ = by_the_definitions(instance)
    preinv, parentedge = dict(enumerate(order, 1)), {}
    for i, v in preinv.items():  # the parent is the last vertex before v with an edge to it
        into = [e for e in range(instance.m) if head[e] == v and tail[e] in order[: i - 1]]
        if into:
            parentedge[v] = max(into, key=lambda e: order.index(tail[e]))
    parent = {v: tail[e] for v, e in parentedge.items()}
    b, f = list(instance.b), [0] * instance.m
    fp = [-x for x in b]

    def view():
        lists = {"b": b, "fp": fp, "f": f, "preinv": order, "tail": tail, "head": head}
        partial = {"parent": parent, "parentedge": parentedge, "lowlink": lowlink}
        return {
            **{name: list(map(num, values)) for name, values in lists.items()},
            **{name: [str(x.get(v, "")) for v in range(n)] for name, x in partial.items()},
        }

    yield view()
    for i in range(n, 1, -1):
        v = preinv[i]
        q = b[v]
        if q <= 0:
            b[parent[v]] += q
        else:
            e = lowlink[v]
            f[e] += q
            b[head[e]] += q
            fp[tail[e]] += q
            fp[head[e]] -= q
        yield view()
    for i in range(n, 1, -1):
        v = preinv[i]
        f[parentedge[v]] = fp[v]
        fp[parent[v]] += fp[v]
        yield view()


def test_the_arrays_are_fig_3s_after_every_round():
    for instance in (example("fig2"), *map(neat, range(30))):
        run = trace(instance)
        scene, expected, last = scc_board(run).scene, debugger(instance), None
        for event, frame in zip(run, scene.frames(), strict=True):
            now = shown(scene, frame)
            now.pop("name", None)
            if isinstance(event, StartPushes | Push | NoPush | TreeFlow):
                last = next(expected)
            assert last is None or now == last
        assert next(expected, None) is None


def test_the_search_fills_a_cell_no_sooner_than_it_knows_it():
    run = trace(example("fig2"))
    scene, found = scc_board(run).scene, []
    for event, frame in zip(run, scene.frames(), strict=True):
        now = shown(scene, frame)
        if isinstance(event, Discover):
            found.append(event.vertex)
            assert now["lowlink"][event.vertex] == ""
        assert now["preinv"] == [*map(str, found), *[""] * (10 - len(found))]
        assert [v for v, cell in enumerate(now["parent"]) if cell] == sorted(found[1:])
        if isinstance(event, Finish) and event.vertex:
            assert now["lowlink"][event.vertex] == str(event.lowlink)
    assert now["name"][:2] == ["1", "2"]


@pytest.mark.parametrize("mistake", MISTAKES)
def test_with_a_mistake_fp_still_ends_as_the_tree_flow(mistake):
    for instance in (MISTAKES[mistake].example, example("fig2")):
        scene = build_scene(instance, mistake)
        end = shown(scene, scene.frame(-1))
        assert end["f"] == list(map(num, flow_of(instance, mistake)))
        assert end["fp"][1:] == [end["f"][int(e)] for e in end["parentedge"][1:]]

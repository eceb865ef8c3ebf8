"""What the sentences of SCC-route say agrees with the picture, the table and the paper."""

import re
from dataclasses import replace

import pytest

from scc_route import Instance, route, trace
from scc_route.events import Push, Surplus, TreeFlow
from scc_route.generate import SHAPES, generate
from scc_route.repairs import connected, with_some_imports
from tests.instances import neat
from viz_app.document.examples import example
from viz_app.scene.stories.scc import scc_board
from viz_app.scene.text import plain


def told(instance):
    run = trace(instance)
    scene = scc_board(run).scene
    return run, scene, zip(run, scene.steps, scene.frames(), strict=True)


def test_phase_3_shows_where_a_balance_comes_from():
    _, scene, _ = told(example("fig2"))
    assert plain(scene.steps[71].say) == (
        "Vertex 6 has the import −6, gets 4 over (9, 6) and sends 5 over (6, 1), so its balance "
        "is −7. The balances in T_6 sum to −7, so the tree edge (2, 6) brings 7."
    )
    assert plain(scene.steps[68].formula).startswith("B(T_9) = b + in − out = 4 + 0 − 4 = 0,")


@pytest.mark.parametrize("seed", range(12))
def test_the_sentence_the_label_and_the_row_have_one_balance(seed):
    _, scene, steps = told(generate(9, seed=seed))
    table = scene.tables[0]
    for event, step, frame in steps:
        if isinstance(event, TreeFlow):
            B = f"{-event.need}".replace("-", "−")
            row = table.rows[table.subjects.index(event.vertex)]
            assert plain(frame["cell"][row[table.columns.index("B")]]) == B
            assert plain(frame["label"][event.vertex]) == f"B = {B}"
            assert re.search(rf"balance is (its import, )?{B}\.", plain(step.say))
        if event.phase == 3:
            assert not re.search("need|give|take|φ", plain(f"{step.say} {step.formula}"))


def test_the_root_is_never_said_to_have_a_turn():
    for seed in range(30):
        run, _, steps = told(neat(seed))
        for event, step, _ in steps:
            if isinstance(event, Push):
                to_root = run.instance.head[event.edge] == run.instance.root
                assert ("still to come" if to_root else "root has no turn") not in step.say
    assert "root has no turn" in told(example("first"))[1].steps[21].say


def test_a_question_hides_the_earlier_flow_on_its_lowlink():
    run, scene, _ = told(example("fig2"))
    step, e = scene.steps[62], run.tree.lowlink[run[62].vertex]
    assert isinstance(run[62], Surplus)
    assert ("edge_label", e, "") in step.changes[: step.settling]
    assert plain(scene.frame(62)["edge_label"][e]) == "2"


@pytest.mark.parametrize("shape", SHAPES)
def test_placed_imports_always_give_a_push(shape):
    for n in range(2, 14):
        bare = replace(generate(n, 1, shape, seed=n), b=(0,) * n)
        for root in (0, n - 1):
            assert route(with_some_imports(replace(bare, root=root))).pushes


def test_imports_placed_before_the_graph_is_connected_give_one_too():
    assert route(connected(with_some_imports(Instance.from_edges(["ab", "cb", "de"])))).pushes

"""Each check of the Proof tab is seen to fail, on a run or a screen that has been spoilt."""

from dataclasses import replace

import pytest

from scc_route import Instance, trace
from scc_route.events import NoPush, Push, StartPushes, StartTreeFlows, Surplus, TreeFlow
from viz_app.document.examples import example
from viz_app.scene.catalog import build_scene
from viz_app.scene.stories.scc import scc_board
from viz_app.scene.stories.scc.proof import Proof
from viz_app.scene.text import plain

RUN = trace(example("fig2"))


def first(kind):
    return next(i for i, event in enumerate(RUN) if isinstance(event, kind))


def first_failure(scene, lemma):
    """Its step and its evidence, which must stay on show."""
    verdicts = [frame["verdict"][lemma - 1] for frame in scene.frames()]
    step = verdicts.index("fails")
    evidence = scene.frame(step)["evidence"][lemma - 1]
    assert scene.steps[step].failed and scene.frame(-1)["evidence"][lemma - 1] == evidence
    return step, plain(evidence)


@pytest.mark.parametrize(
    ("kind", "changes", "lemma", "evidence"),
    [
        (Surplus, {"q": -4}, 1, "q at 10 is shown as −4, but the other numbers make it −3."),
        (NoPush, {"q": -4}, 1, "q at 10 is shown as −4"),
        (Push, {"phi": -1}, 2, "φ(9) is shown as −1, but the other numbers make it 0."),
        (Push, {"phi_head": -3}, 2, "φ(6) is shown as −3, but the other numbers make it −2."),
        (Push, {"amount": 5, "flow": 5, "phi": -1, "phi_head": -1}, 2, "φ(9) = −1 < 0"),
        (Push, {"amount": 3, "flow": 3, "phi": 1, "phi_head": -3}, 1, "φ(T_9) = 1 > 0"),
        (Push, {"flow": 3}, 3, "f(9, 6) is shown as 3, but the other numbers make it 4."),
        (Push, {"amount": 16, "flow": 16}, 3, "f(9, 6) = 16 > Δ = 15"),
        (Push, {"amount": -1, "flow": -1}, 3, "f(9, 6) = −1 < 0"),
        (Push, {"amount": 13, "flow": 13, "phi": -9, "phi_head": 7}, 3, "together 16 > Δ = 15"),
        (Push, {"flow": 3}, 4, "B(T_9) = 1 > 0, so (8, 9) would carry −1."),
        (Push, {"flow": 20}, 4, "< −Δ = −15"),
        (TreeFlow, {"flow": 16}, 4, "f(8, 10) = 16 > Δ = 15"),
        (TreeFlow, {"flow": -1}, 4, "f(8, 10) = −1 < 0"),
        (TreeFlow, {"flow": 4}, 5, "At 10: net inflow 4 and import −3 make 1."),
        (TreeFlow, {"need": 4}, 5, "B({10}) is shown as −4, but the other numbers make it −3."),
    ],
)
def test_a_wrong_number_in_a_step_fails_its_lemma(kind, changes, lemma, evidence):
    events, step = list(RUN), first(kind)
    events[step] = replace(events[step], **changes)
    found = first_failure(scc_board(replace(RUN, _events=events)).scene, lemma)
    assert found[0] == step and evidence in found[1]


@pytest.mark.parametrize(
    ("kind", "shown", "index", "lemma", "evidence"),
    [
        (StartPushes, "phi", 3, 2, "φ(4) is shown as 6, but the other numbers make it 5."),
        (StartPushes, "f", 5, 3, "f(4, 2) is shown as 1, but the other numbers make it 0."),
        (Surplus, "total", 9, 1, "q at 10 is shown as −3, but the other numbers make it −2."),
        (StartTreeFlows, "B", 9, 5, "B({10}) is shown as −2"),
        (StartTreeFlows, "B", 0, 5, "B({1}) is shown as 6"),
    ],
)
def test_a_wrong_number_on_the_board_fails_too(monkeypatch, kind, shown, index, lemma, evidence):
    observe, spoilt = Proof.observe, RUN[first(kind)]

    def spoiling(proof, event):
        if event == spoilt:
            getattr(proof.board, shown)[index] += 1
        return observe(proof, event)

    monkeypatch.setattr(Proof, "observe", spoiling)
    assert evidence in first_failure(scc_board(RUN).scene, lemma)[1]


def test_a_push_into_a_finished_subtree_undoes_lemma_1():
    instance = Instance.from_edges(["AB", "AC", "BA", "CB"], {"A": -1, "C": 1})
    _, evidence = first_failure(build_scene(instance, "postorder"), 1)
    assert evidence == "φ(T_B) = 1 > 0, though B has had its turn."

"""The Max flow page: binary blocking flow in the player, with each routing one click away."""

from dataclasses import replace
from typing import NamedTuple

import streamlit as st

from scc_route import InputError, Instance
from scc_route.algorithms.binary_blocking_flow import Iteration, Run
from scc_route.formats import write
from scc_route.maximum_flow import start
from scc_route.wording import count, num

from ...analysis.networks import Posed, posed
from ...document.document import Document
from ...document.examples import example
from ...document.sidebar import on_own_network
from ...scene.stories.max_flow import component, max_flow_scene
from ...scene.text import braced, clean
from .. import navigation, ui
from ..components import player
from ..export_dialog import export_dialog
from ..state import cached, document, send

_MOST_SIZE = 4000  # vertices plus edges
_MOST_ITERATIONS = 200
_MOST_WORK = 150_000  # the product of the two


class _Finished(NamedTuple):
    run: Run
    passes: int
    iterations: list[Iteration] | None
    """None if there is too much to step through."""


def _network(whole: Document) -> Posed:
    instance = whole.instance if on_own_network(whole) else example("max-flow")
    varied = whole.random_capacities
    return cached("posed", (instance, varied), lambda: posed(instance, varied=varied))


def _finish(network: Instance, algorithm: str) -> _Finished:
    run, size = start(network, None, None, algorithm), network.n + network.m
    kept: list[Iteration] | None = [] if size <= _MOST_SIZE else None
    bar, bits, done = st.empty(), run.F.bit_length(), 0
    for done, iteration in enumerate(run.iterations(), 1):
        if kept is not None and done <= min(_MOST_ITERATIONS, _MOST_WORK / size):
            kept.append(iteration)
        else:
            kept = None
            value, missing = (num(run.amount(x)) for x in (run.value, run.F))
            text = f"Iteration {done:,}: flow {value}, at most {missing} missing"
            bar.progress(1 - run.F.bit_length() / bits, text)
    bar.empty()
    return _Finished(run, done, kept)


def show() -> None:
    whole = document().network
    (network, notice), algorithm = _network(whole), whole.router
    key = (network, algorithm)
    try:
        with st.container(key="progress"):
            run, done, iterations = cached("run", key, lambda: _finish(*key))
    except InputError as error:
        same = network.source == network.sink
        advice = "Choose in the sidebar." if same else "The Draw page can set capacities."
        ui.message(f"{error} {advice}", "warning")
        message = {"op": "switch", "name": "as_network", "value": False, "network": True}
        st.button("Show the example instead", on_click=send, kwargs=message)
        return
    if iterations is None:
        _summary(run, done, notice)
        return
    formulas, own = whole.formulas, on_own_network(whole)
    played = player(
        "maxflow",
        (key, formulas, notice),
        lambda: replace(max_flow_scene(run, iterations, formulas=formulas), notice=clean(notice)),
        place=f"maxflow {whole.key if own else ''} {network.source} {network.sink} {algorithm}",
        ids={"vertex": whole.vertex_ids, "edge": whole.edge_ids} if own else None,
        tools=("Export",),
    )
    if played.tool:
        export_dialog(played.scene, played.position, None)
    if played.action is not None:
        problem = component(run, iterations, played.action)
        send(
            op="derive",
            saved=write(problem, "json"),
            report="Opened a routing of the maximum flow.",
            back=("Back to the maximum flow", "maxflow"),
            network=True,
        )
        navigation.go_to("step")


def _summary(run: Run, iterations: int, notice: str) -> None:
    network = run.network
    ui.message(f"{notice} This run is too long to step through. Here is its result.".strip())
    value, work = num(run.amount(run.value)), count(iterations, "iteration")
    ui.message(f"The maximum flow is {value}, after {work}.", "success")
    side = [network.shown[v] for v in run.source_side()]
    ui.caption(f"The source side of a minimum cut: {braced(side, 50)}")
    ui.flow_button("Download the flow as CSV", network, lambda: run.flow)

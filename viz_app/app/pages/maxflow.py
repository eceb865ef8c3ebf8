"""The Max flow page: binary blocking flow in the player, with each routing one click away."""

from dataclasses import replace
from typing import NamedTuple

import streamlit as st

from scc_route import InputError, Instance
from scc_route.algorithms.binary_blocking_flow import Iteration, Run
from scc_route.formats import flow_csv
from scc_route.maximum_flow import start
from scc_route.wording import count, num

from ...analysis.networks import Posed, lacks_capacities, posed
from ...document.examples import example
from ...scene.stories.max_flow import component, max_flow_scene
from ...scene.text import braced, clean
from .. import navigation, sidebar, ui
from ..components import digest, player
from ..export_dialog import export_dialog
from ..state import Loaded, Visit, WayBack, visit

_MOST_SIZE = 4000  # vertices plus edges
_MOST_ITERATIONS = 200
_MOST_WORK = 150_000  # the product of the two


class _Finished(NamedTuple):
    run: Run
    passes: int
    iterations: list[Iteration] | None
    """None if there is too much to step through."""


def shows_loaded(current: Visit) -> bool:
    """Unless told otherwise, the page takes a graph that is the user's or has a source."""
    loaded = current.loaded
    if loaded.as_network is not None:
        return loaded.as_network
    return loaded.instance.source is not None or (not loaded.pristine and loaded.instance.n > 1)


def _network(current: Visit) -> Posed:
    instance = current.instance if shows_loaded(current) else example("max-flow")
    varied = st.session_state.get("varied", False)
    return current.cached("posed", (instance, varied), lambda: posed(instance, varied=varied))


def controls() -> None:
    current = visit()
    if current.loaded.way_back.page == "maxflow":  # a component is loaded: return to its network
        current.go_back()
        st.rerun()

    def switch() -> None:
        current.loaded.as_network = st.session_state["as-network"]

    st.session_state["as-network"] = shows_loaded(current)
    st.radio(
        "Network",
        (False, True),
        format_func=lambda loaded: "The loaded graph" if loaded else "A ring to contract",
        key="as-network",
        on_change=switch,
    )
    if shows_loaded(current):
        sidebar.vertex_choice("source")
        sidebar.vertex_choice("sink")
        if lacks_capacities(current.instance):
            st.toggle("Random capacities", key="varied", persist_state="session")
    else:
        ui.caption(example("max-flow").description)
    sidebar.router()
    st.toggle("Show the formulas", key="formulas", persist_state="session")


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
    current = visit()
    (network, notice), algorithm = _network(current), current.router
    key = (network, algorithm)
    try:
        with st.container(key="progress"):
            run, done, iterations = current.cached("run", key, lambda: _finish(*key))
    except InputError as error:
        same = network.source == network.sink
        advice = "Choose in the sidebar." if same else "The Draw page can set capacities."
        ui.message(f"{error} {advice}", "warning")
        st.button(
            "Show the example instead", on_click=setattr, args=(current.loaded, "as_network", False)
        )
        return
    if iterations is None:
        _summary(run, done, notice)
        return
    formulas = st.session_state.get("formulas", False)
    played = player(
        "maxflow",
        (key, formulas, notice),
        lambda: replace(max_flow_scene(run, iterations, formulas=formulas), notice=clean(notice)),
        place=current.cached("network", key, lambda: f"maxflow {digest(repr(key).encode())}"),
        tools=("Export",),
    )
    if played.tool:
        export_dialog(played.scene, played.position, None)
    if played.action is not None:
        problem = component(run, iterations, played.action)
        way_back = WayBack("Back to the maximum flow", "maxflow", algorithm)
        current.algorithm = algorithm
        current.load(Loaded(problem, earlier=current.loaded, way_back=way_back))
        navigation.go_to("step")


def _summary(run: Run, iterations: int, notice: str) -> None:
    network = run.network
    ui.message(f"{notice} This run is too long to step through. Here is its result.".strip())
    value, work = num(run.amount(run.value)), count(iterations, "iteration")
    ui.message(f"The maximum flow is {value}, after {work}.", "success")
    side = [network.names[v] for v in run.source_side()]
    ui.caption(f"The source side of a minimum cut: {braced(side, 50)}")
    st.download_button(
        "Download the flow as CSV",
        lambda: flow_csv(network, run.flow),
        f"{ui.file_stem(network.title)}-max-flow.csv",
        on_click="ignore",
    )

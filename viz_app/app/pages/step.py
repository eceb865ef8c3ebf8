"""The main page: the player."""

import streamlit as st

from scc_route import check
from scc_route.neat import throughput_warning
from scc_route.numbers import bound_text, to_text

from ...document.links import Link
from ...scene.catalog import flow_of, too_big
from ...scene.what_if import Choice, switch
from .. import navigation, repair, sidebar, ui
from ..components import player
from ..editing import editing
from ..export_dialog import export_dialog
from ..share import share_dialog
from ..state import Visit, visit
from ..what_if import obey

_ROWS_SHOWN = 100


def controls() -> None:
    sidebar.vertex_choice("root")
    sidebar.router()
    repair.capacity_offer(visit())


def show() -> None:
    current = visit()
    repair.offers(current)
    if repair.in_player(current):
        _play(current)
    elif current.faults:
        if current.instance.source is not None and st.button(
            "This graph has a source: find its maximum flow", type="primary"
        ):
            navigation.go_to("maxflow")
        repair.show(current)
    else:
        _solved(current)


def _play(current: Visit) -> None:
    instance, algorithm = current.instance, current.algorithm
    edits = editing(current)
    played = player(
        "step",
        (instance, algorithm),
        lambda: edits.scene(current.loaded),
        place=edits.place,
        more=edits.host,
        on_edit=edits.receive,
        tools=() if current.faults else ("Share", "Export"),
        variant=switch(algorithm),
    )
    if played.variant is not None:
        obey(current, Choice(*played.variant))
        st.rerun()
    if played.tool == "Share":
        share_dialog(played.scene, Link(instance, algorithm, played.position))
    elif played.tool == "Export":
        export_dialog(played.scene, played.position, algorithm)


def _solved(current: Visit) -> None:
    """The flow of a graph that is too big to step through."""
    instance, algorithm = current.instance, current.algorithm
    ui.message(f"{too_big(instance)} Here is its solved flow.")
    if warning := throughput_warning(instance):
        ui.message(warning, "warning")
    flow = current.cached("flow", (instance, algorithm), lambda: flow_of(instance, algorithm))
    if violations := current.cached("verdict", (instance, flow), lambda: check(instance, flow)):
        fault = "edges outside their bounds" if any(instance.lower) else "overloaded edges"
        ui.message(f"The checker finds {len(violations):,} {fault}.", "error")
        ui.bullets(violation.message for violation in violations[:_ROWS_SHOWN])
    else:
        ui.message("The checker accepts this flow.", "success")
    sidebar.flow_button(current, "Download the whole flow as CSV")
    used = [e for e, f in enumerate(flow) if f]
    ui.caption(f"{len(used):,} edges carry flow. The first {min(len(used), _ROWS_SHOWN)}:")
    ui.table(
        ("From", "To", "Flow", "Capacity"),
        (
            (*instance.ends(e), to_text(flow[e]), bound_text(instance.upper[e]))
            for e in used[:_ROWS_SHOWN]
        ),
    )

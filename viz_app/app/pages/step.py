"""The main page: the player."""

import streamlit as st

from scc_route import check
from scc_route.neat import throughput_warning
from scc_route.numbers import to_text

from ...exports.links import Link
from ...scene.catalog import WHAT_IF_CAPTION, build_scene, flow_of, steppable, too_big
from ...scene.stories.scc.board import WHAT_IF
from .. import navigation, repair, sidebar, ui
from ..components import player
from ..export_dialog import export_dialog
from ..share import share_dialog
from ..state import Visit, visit

_ROWS_SHOWN = 100


def controls() -> None:
    sidebar.vertex_choice("root")
    sidebar.router()
    repair.capacity_offer(visit())


def show() -> None:
    current = visit()
    repair.offers(current)
    if current.faults:
        if current.instance.source is not None and st.button(
            "This graph has a source: find its maximum flow", type="primary"
        ):
            navigation.go_to("maxflow")
        repair.show(current)
    elif steppable(current.instance):
        _play(current)
    else:
        _solved(current)


def _play(current: Visit) -> None:
    instance, algorithm = current.instance, current.algorithm
    played = player(
        "step",
        (instance, algorithm),
        lambda: build_scene(instance, algorithm),
        place=(current.routed, current.router),
        start=current.loaded.start,
        tools=("Share", "Export"),
        variant=(WHAT_IF_CAPTION, algorithm == WHAT_IF) if current.router == "scc-route" else None,
    )
    if played.variant is not None:
        current.algorithm = WHAT_IF if played.variant else "scc-route"
        st.rerun()
    if played.tool == "Share":
        share_dialog(Link(instance, algorithm, played.position))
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
        ui.message(f"The checker finds {len(violations):,} overloaded edges.", "error")
        ui.bullets(violation.message for violation in violations[:_ROWS_SHOWN])
    else:
        ui.message("The checker accepts this flow.", "success")
    sidebar.flow_button(current, "Download the whole flow as CSV")
    used = [e for e, f in enumerate(flow) if f]
    ui.caption(f"{len(used):,} edges carry flow. The first {min(len(used), _ROWS_SHOWN)}:")
    ui.table(
        ("From", "To", "Flow", "Capacity"),
        ((*instance.ends(e), to_text(flow[e]), to_text(instance.c[e])) for e in used[:_ROWS_SHOWN]),
    )

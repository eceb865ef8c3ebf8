"""The checklist and its repairs for the loaded graph, on the main page."""

from dataclasses import replace
from html import escape

import streamlit as st

from ..editor.checklist import REPAIRS, SIGNS, Item, balance, checklist, repaired, throughput
from ..editor.drawing import too_big
from ..editor.picture import fault_scene
from ..exports.links import Position
from ..scene import catalog
from . import navigation, ui
from .components import player
from .state import Visit, WayBack

INVITED = "draw-the-loaded-graph"
"""The key in the session's state that asks the Draw page to take the loaded graph."""
_REPORT = "last-repair"
_TINTS = {"holds": "success", "fails": "error", "warns": "warning", "waits": "info"}


def show(current: Visit) -> None:
    """In place of the steps, for a graph that is not neat."""
    instance = current.instance
    with st.container(horizontal=True, vertical_alignment="center"):
        need = "no item below is marked ✗" if instance.n else "the graph has a vertex"
        ui.caption(f"{_report(current)} The algorithm can run once {need}.")
        _way_back(current)
        reason = too_big(instance)
        if st.button("Open in the editor", disabled=bool(reason), help=reason or None):
            st.session_state[INVITED] = True
            navigation.go_to("draw")
    items = current.cached("checklist", instance, lambda: checklist(instance))
    for column, item in zip(st.columns([1.4, 0.9, 1.0]), items, strict=True):
        with column, st.container(gap="xsmall"):
            st.html(
                f'<p class="scc-message scc-caption scc-item scc-{_TINTS[item.verdict]}">'
                f"<strong>{SIGNS[item.verdict]} {item.title}</strong><br>"
                f"{escape(item.sentence)}</p>"
            )
            with st.container(horizontal=True, gap="xsmall"):
                _buttons(current, item)
    if not catalog.steppable(instance):
        ui.message(catalog.too_big(instance))
    elif instance.n:
        player("repair", instance, lambda: fault_scene(instance))


def offers(current: Visit) -> None:
    """One row above the steps of a neat graph: what a repair did, and what one could do."""
    instance = current.instance
    with st.container(key="offers", horizontal=True, vertical_alignment="center", gap="xsmall"):
        if current.faults:  # `show` has all of this
            return
        item = current.cached("balance", instance, lambda: balance(instance))
        if words := f"{_report(current)} {item.sentence if item.offers else ''}".strip():
            ui.caption(words)
        _buttons(current, item)
        _way_back(current)


def capacity_offer(current: Visit) -> None:
    """For the sidebar, as the player itself warns of a throughput above 1."""
    if not current.faults:
        instance = current.instance
        _buttons(current, current.cached("throughput", instance, lambda: throughput(instance)))


def _buttons(current: Visit, item: Item) -> None:
    for name, caption in item.offers:
        st.button(caption, key=f"repair-{name}", on_click=_repair, args=(current, name))


def _repair(current: Visit, name: str) -> None:
    earlier = current.loaded
    instance, report = repaired(earlier.instance, name)
    if instance is not earlier.instance:
        start, way_back = Position(layout=earlier.start.layout), WayBack(REPAIRS[name].undo, "step")
        changes = replace(earlier, instance=instance, example=None, start=start)
        current.load(replace(changes, earlier=earlier, way_back=way_back))
        st.session_state[_REPORT] = (current.loaded, report)


def _report(current: Visit) -> str:
    """What the repair that made the loaded graph did, if one did."""
    loaded, report = st.session_state.get(_REPORT, (None, ""))
    return str(report) if loaded is current.loaded else ""


def _way_back(current: Visit) -> None:
    caption, page, _ = current.loaded.way_back
    if current.loaded.earlier and st.button(caption):
        current.go_back()
        navigation.go_to(page)

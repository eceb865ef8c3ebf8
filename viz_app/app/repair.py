"""The checklist and its repairs for the loaded graph, on the main page."""

from html import escape

import streamlit as st

from ..document.checklist import SIGNS, Item, balance, checklist, throughput
from ..document.drawing import too_big
from ..document.live import apply
from ..document.picture import fault_scene
from ..scene import catalog
from . import navigation, ui
from .components import player
from .state import Visit

_TINTS = {"holds": "success", "fails": "error", "warns": "warning", "waits": "info"}


def in_player(current: Visit) -> bool:
    """Whether the player shows the graph. After an edit it does so even if that broke the graph."""
    instance = current.instance
    playable = not current.faults or bool(current.loaded.change and instance.n)
    return playable and catalog.steppable(instance)


def show(current: Visit) -> None:
    """In place of the steps, for a graph that is not neat."""
    instance = current.instance
    with st.container(horizontal=True, vertical_alignment="center"):
        need = "no item below is marked ✗" if instance.n else "the graph has a vertex"
        ui.caption(f"{_report(current)} The algorithm can run once {need}.")
        _way_back(current)
        reason = too_big(instance)
        if st.button("Open in the editor", disabled=bool(reason), help=reason or None):
            navigation.go_to("draw")
    items = current.cached("checklist", instance, lambda: checklist(instance))
    for column, item in zip(st.columns([1.4, 1.15, 0.85]), items, strict=True):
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
        if current.faults and not in_player(current):  # `show` has all of this
            return
        if not _player_offers(current):
            item = current.cached("balance", instance, lambda: balance(instance))
            if words := f"{_report(current)} {item.sentence if item.offers else ''}".strip():
                ui.caption(words)
            _buttons(current, item)
        _way_back(current)


def capacity_offer(current: Visit) -> None:
    """For the sidebar, as the player itself warns of a throughput above 1."""
    if not current.faults and not _player_offers(current):
        instance = current.instance
        _buttons(current, current.cached("throughput", instance, lambda: throughput(instance)))


def _player_offers(current: Visit) -> bool:
    """After an edit, the player has the report, the repairs and Undo."""
    return current.loaded.change is not None and in_player(current)


def _buttons(current: Visit, item: Item) -> None:
    def repair(name: str) -> None:
        at = {"at": str(st.session_state["balance-at"])} if item.places else {}
        current.edit(*apply(current.instance, {"op": "repair", "name": name, **at}))

    if places := dict(item.places):
        st.selectbox(
            "Balance at",
            places,
            format_func=lambda v: f"at {places[v]}",
            key="balance-at",
            label_visibility="collapsed",
            width=140,
        )
    for name, caption in item.offers:
        st.button(caption, key=f"repair-{name}", on_click=repair, args=(name,))


def _report(current: Visit) -> str:
    change = current.loaded.change
    return change.report if change else ""


def _way_back(current: Visit) -> None:
    loaded = current.loaded
    if loaded.change and not in_player(current):
        st.button(loaded.change.undo, on_click=current.undo)
    if loaded.earlier and st.button(loaded.way_back.caption):
        current.go_back()
        navigation.go_to(loaded.way_back.page)

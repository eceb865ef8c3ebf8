"""Carries the browser's packets to its Tab, and the replies back."""

import json
import time
from functools import partial
from typing import Literal

import streamlit as st

from scc_route.formats import Progress

from ..document.links import Position
from . import navigation, ui
from .components import component, ignore
from .export_dialog import export_dialog
from .state import tab

_PATIENCE = 0.5  # seconds before a progress bar shows, and between its updates
OWN_PAGES = ("step", "draw", "learn")
"""Those that Python need not draw again when the document changes."""


def sidebar_state() -> int | Literal["collapsed"]:
    """Its width or, once the browser has said that it is short of room, closed."""
    return "collapsed" if "cramped" in st.session_state else 264


def _hold(key: str) -> None:
    """A callback can show no progress, so the packet waits for the run."""
    if packet := st.session_state[key].get("packet"):
        st.session_state["packet"] = packet


def connect(page: str) -> None:
    state = st.session_state
    state["drawn-for"] = None  # the whole page is being drawn now
    asked = component("window")(
        key="window",
        on_packet_change=partial(_hold, "window"),
        on_theme_change=lambda: state.update(theme=state["window"]["theme"]),
        on_cramped_change=lambda: state.update(cramped=True),
        on_go_change=ignore,
        on_export_change=ignore,
    )
    if asked.get("go"):
        navigation.go_to(asked["go"])
    _exchange(page)
    current = tab()
    state["drawn-for"] = current.document if current.known else False
    if asked.get("export") and current.known and not current.document.faults:
        scene = current.step_page.run(current.document).scene
        export_dialog(scene, Position.of(asked["export"]), current.document.algorithm)


@st.fragment
def _exchange(page: str) -> None:
    """An edit runs this alone."""
    state, current, bar = st.session_state, tab(), st.empty()
    if packet := state.get("packet"):
        current.take(packet, _progress(bar))
        bar.empty()
        if state.get("packet") is packet:
            del state["packet"]
    drawn_for = state["drawn-for"]
    if current.opened_on_flow and not state.get("flow-shown"):  # `scc-route FILE --flow FLOW`
        state["flow-shown"] = True
        navigation.go_to("check")
    outdated = drawn_for is not None and drawn_for is not current.document
    if current.known and outdated and page not in OWN_PAGES:
        st.rerun()
    about = {"page": page, "theme": ui.theme(), "cramped": "cramped" in state}
    component("reply")(
        key="reply",
        data=json.dumps(about).encode() + b"\n" + current.reply(),
        on_packet_change=partial(_hold, "reply"),
    )


def _progress(bar: "st.delta_generator.DeltaGenerator") -> Progress:
    due = time.monotonic() + _PATIENCE

    def show(doing: str, share: float) -> None:
        nonlocal due
        if time.monotonic() >= due:
            due = time.monotonic() + _PATIENCE
            bar.progress(share, f"{doing}: {share:.0%}")

    return show

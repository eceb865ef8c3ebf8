"""Keeps the browser's address and the page's theme and sidebar in step with Python.

The address holds the graph and the router; the player adds its step and view. A graph that is too
large for it is kept in the browser's tab, and the address holds its digest as `kept`.
"""

import secrets
from typing import Literal

import streamlit as st

from scc_route import InputError

from ..exports import links
from ..scene.catalog import steppable
from . import ui
from .components import component, digest
from .gallery import example
from .state import Visit, instead, opening

_ROOM = links.MAX_LENGTH - 100  # the rest is for the router, the step and the view
_NOT_KEPT = (
    "This address does not hold its graph, which is too large for a link. Load its file again, or "
    "ask for the HTML file, which Share offers."
)


def _graph(current: Visit) -> tuple[dict[str, str], str]:
    """The graph's part of the address, and what the tab has to keep for it."""
    instance = current.instance
    if instance == (opening[0].instance if opening else example("fig2")):
        return {}, ""
    try:
        packed = links.pack(instance) if steppable(instance) else ""
    except InputError:
        packed = ""
    if 0 < len(packed) <= _ROOM:
        return {"g": packed}, ""
    return {"kept": digest(packed.encode())}, packed


def _restore(current: Visit) -> None:
    """Take the graph that the tab has kept over a reload."""
    query, packed = st.session_state.pop("awaited", None), st.session_state["window"].get("kept")
    if query is None:
        return
    try:
        if not packed["graph"] or digest(packed["graph"].encode()) != query["kept"]:
            raise InputError(_NOT_KEPT)
        current.follow(query, links.unpack(packed["graph"]))
    except InputError as error:
        current.problem = f"{error} {instead(current)}"


def sidebar_state() -> int | Literal["collapsed"]:
    """Its width or, once the browser has said that it is short of room, closed."""
    return "collapsed" if "cramped" in st.session_state else 264


def sync(current: Visit, page: str) -> None:
    state = st.session_state
    if "session" not in state:
        state["session"] = secrets.token_hex(8)
        if "kept" in st.query_params:
            state["awaited"] = st.query_params.to_dict()
    query, kept = current.cached("address", current.instance, lambda: _graph(current))
    if page == "draw" and current.loaded.drawn:  # the browser's own copy may be ahead of this one
        query = {}
    if current.algorithm != "scc-route":
        query = {**query, "algorithm": current.algorithm}
    component("window", bare="shared/window.js")(
        key="window",
        data={
            "query": None if "awaited" in state else query,
            "kept": kept,
            "session": state["session"],
            "theme": ui.theme(),
            "cramped": "cramped" in state,
            "page": page,  # so that it runs again after Streamlit has rewritten the address
        },
        on_theme_change=lambda: state.update(theme=state["window"]["theme"]),
        on_cramped_change=lambda: state.update(cramped=True),
        on_kept_change=lambda: _restore(current),
    )
    if "awaited" in state:
        ui.message("Bringing your graph back…")
        st.stop()

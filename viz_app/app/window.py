"""Keeps the browser's address and the page's theme and sidebar in step with Python.

The address holds the graph and the router; the player adds its step and view. A graph that is too
large for it is kept in the browser's tab, and the address holds its digest as `kept`. Likewise
`tab` stands for what else a reload must not lose: the graph to go back to, and the user's flow.
"""

import json
import secrets
from dataclasses import replace
from typing import Any, Literal

import streamlit as st

from scc_route import InputError, Instance

from ..document import links
from ..document.examples import example
from ..scene.catalog import steppable
from . import ui
from .components import component, digest
from .state import Visit, WayBack, instead, opening, recognised

_ROOM = links.MAX_LENGTH - 130  # the rest is for the router, the step, the view and `tab`
_LONGEST_FLOW = 500_000  # bytes; a tab stores about 5 MB in all
_NOT_KEPT = (
    "This address does not hold its graph, which is too large for a link. Load its file again, or "
    "ask for the HTML file, which Share offers."
)


def _packed(current: Visit, instance: Instance) -> str:
    try:
        return links.pack(current.saved(instance)) if steppable(instance) else ""
    except InputError:
        return ""


def _rest(current: Visit) -> str:
    rest: dict[str, object] = {}
    loaded, (flow, name) = current.loaded, current.own_flow or ("", "")
    if loaded.earlier and (packed := _packed(current, loaded.earlier.instance)):
        rest["earlier"] = packed, loaded.earlier.as_network, loaded.way_back
    if 0 < len(flow) <= _LONGEST_FLOW:
        rest["flow"] = flow if isinstance(flow, str) else list(flow), name
    return json.dumps(rest) if rest else ""


def _take_rest(current: Visit, rest: dict[str, Any]) -> None:
    if "earlier" in rest:
        packed, as_network, way_back = rest["earlier"]
        earlier = replace(recognised(links.unpack(packed)), as_network=as_network)
        current.loaded.earlier, current.loaded.way_back = earlier, WayBack(*way_back)
    if "flow" in rest:
        flow, name = rest["flow"]
        current.own_flow = flow if isinstance(flow, str) else bytes(flow), name


def _graph(current: Visit) -> tuple[dict[str, str], str]:
    """The graph's part of the address, and what the tab has to keep for it."""
    instance = current.instance
    if instance == (opening[0].instance if opening else example("fig2")):
        return {}, ""
    packed = _packed(current, instance)
    if 0 < len(packed) <= _ROOM:
        return {"g": packed}, ""
    return {"kept": digest(packed.encode())}, packed


def _restore(current: Visit) -> None:
    """Take what the tab has kept over a reload."""
    query, kept = st.session_state.pop("awaited", None), st.session_state["window"].get("kept")
    if query is None:
        return
    graph, _, rest = (kept["graph"] or "").partition("\n")
    try:
        if "kept" in query:
            if not graph or digest(graph.encode()) != query["kept"]:
                raise InputError(_NOT_KEPT)
            current.follow(query, links.unpack(graph))
        if digest(rest.encode()) == query.get("tab"):  # else the address came from another tab
            _take_rest(current, json.loads(rest))
    except InputError as error:
        current.problem = f"{error} {instead(current)}"


def sidebar_state() -> int | Literal["collapsed"]:
    """Its width or, once the browser has said that it is short of room, closed."""
    return "collapsed" if "cramped" in st.session_state else 264


def sync(current: Visit, page: str) -> None:
    state = st.session_state
    if "session" not in state:
        state["session"] = secrets.token_hex(8)
        if "kept" in st.query_params or "tab" in st.query_params:
            state["awaited"] = st.query_params.to_dict()
    query, kept = current.cached("address", current.instance, lambda: _graph(current))
    if page == "draw" and current.loaded.drawn:  # the browser's own copy may be ahead of this one
        query = {}
    if rest := current.cached(
        "rest", (current.loaded.earlier, current.own_flow), lambda: _rest(current)
    ):
        query, kept = {**query, "tab": digest(rest.encode())}, f"{kept}\n{rest}"
    if current.algorithm != "scc-route":
        query = {**query, "algorithm": current.algorithm}
    data = {
        "query": None if "awaited" in state else query,
        "kept": kept,
        "session": state["session"],
        "theme": ui.theme(),
        "cramped": "cramped" in state,
        "page": page,  # so that it runs again after Streamlit has rewritten the address
    }
    component("window", bare="shared/window.js")(
        key="window",
        data=json.dumps(data).encode(),  # for anything but bytes, Streamlit loads pandas
        on_theme_change=lambda: state.update(theme=state["window"]["theme"]),
        on_cramped_change=lambda: state.update(cramped=True),
        on_kept_change=lambda: _restore(current),
    )
    if "awaited" in state:
        ui.message("Bringing your graph back…")
        st.stop()

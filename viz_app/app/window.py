"""Keeps the browser's address and the page's theme in step with Python."""

import streamlit as st

from scc_route import InputError

from ..exports import links
from . import ui
from .components import component
from .gallery import example
from .state import Visit, opening

_LINKABLE = 4000  # vertices plus edges; a larger graph cannot fit, so it is not tried


def _query(current: Visit) -> str:
    """The graph as a link, so that a reload brings it back, unless the app opens on it anyway."""
    loaded, instance = current.loaded, current.instance
    given = instance == (opening[0].instance if opening else example("fig2"))
    if (given and loaded.start == links.Position()) or instance.n + instance.m > _LINKABLE:
        return ""
    try:
        return links.encode(links.Link(instance, current.algorithm, loaded.start))
    except InputError:
        return ""


def sync(current: Visit, page: str) -> None:
    key = (current.instance, current.algorithm, current.loaded.start)
    component("window", bare="shared/window.js")(
        key="window",
        # With `page` in it, the component runs again after Streamlit has rewritten the address.
        data={
            "query": current.cached("query", key, lambda: _query(current)),
            "theme": ui.theme(),
            "page": page,
        },
        on_theme_change=lambda: st.session_state.update(theme=st.session_state["window"]["theme"]),
    )

"""The pages, in the order of the top bar."""

from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING

import streamlit as st

from .state import visit

if TYPE_CHECKING:
    from streamlit.navigation.page import StreamlitPage

# By URL path, which is also the name of the module in viz_app.app.pages.
_TITLES = {
    "step": "Step through",
    "draw": "Draw",
    "fig2": "Fig. 2",
    "check": "Check my flow",
    "compare": "Compare",
    "maxflow": "Max flow",
    "learn": "How it works",
}


def module(name: str) -> ModuleType:
    return import_module(f"viz_app.app.pages.{name}")


def page(name: str) -> "StreamlitPage":
    def show() -> None:
        module(name).show()

    return st.Page(show, title=_TITLES[name], url_path=name, default=name == "step")


def pages() -> "list[StreamlitPage]":
    return [page(name) for name in _TITLES]


def shows_loaded(name: str) -> bool:
    """Whether a page shows the loaded graph now. One that may not has a function of this name."""
    return bool(getattr(module(name), "shows_loaded", bool)(visit()))


def go_to(name: str) -> None:
    st.switch_page(page(name))

"""The pages, in the order of the top bar."""

from importlib import import_module
from typing import TYPE_CHECKING

import streamlit as st

from .state import PAGES

if TYPE_CHECKING:
    from streamlit.navigation.page import StreamlitPage

_FIRST = ("step", "draw", "fig2")


def page(name: str) -> "StreamlitPage":
    def show() -> None:
        import_module(f"viz_app.app.pages.{name}").show()

    return st.Page(show, title=PAGES[name], url_path=name, default=name == "step")


def pages() -> "dict[str, list[StreamlitPage]]":
    return {
        "": [page(name) for name in _FIRST],
        "More": [page(name) for name in PAGES if name not in _FIRST],
    }


def go_to(name: str) -> None:
    st.switch_page(page(name))

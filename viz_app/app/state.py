"""What the server holds for one visitor. It is all a cache: the browser has the lasting copy."""

from collections.abc import Callable
from typing import Any, TypeVar

import streamlit as st

from ..document.document import Document
from ..document.shell import Shell
from ..document.tab import Tab
from ..exports.questions import QUESTIONS

T = TypeVar("T")

PAGES = {
    "step": "Step through",
    "draw": "Draw",
    "fig2": "Fig. 2",
    "check": "Check my flow",
    "compare": "Compare",
    "maxflow": "Max flow",
    "learn": "How it works",
}
"""Each title by its URL path, which is also the name of the module in viz_app.app.pages."""

LOOPBACK = ("localhost", "127.0.0.1", "::1")
"""A server that listens on any other address may have other visitors."""

shell = Shell(pages=PAGES, questions=QUESTIONS)
"""`scc-route FILE` gives it that graph before the server starts."""


def tab() -> Tab:
    if "tab" not in st.session_state:
        shell.shared = st.get_option("server.address") not in LOOPBACK
        st.session_state["tab"] = Tab(shell)
    current: Tab = st.session_state["tab"]
    return current


def document() -> Document:
    return tab().document


def send(**message: Any) -> None:
    """Change the document from one of Streamlit's own widgets."""
    if refusal := tab().send(message).get("refusal"):
        st.session_state["refusal"] = refusal


def cached(name: str, key: object, compute: Callable[[], T]) -> T:
    """The result of `compute`, kept under `name` for as long as `key` stays equal."""
    cache = st.session_state.setdefault("cache", {})
    if name not in cache or cache[name][0] != key:
        cache[name] = (key, compute())
    result: T = cache[name][1]
    return result

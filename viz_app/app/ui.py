"""Small pieces of a page. Users' text goes through these, never through Markdown."""

from base64 import b64encode
from collections.abc import Callable, Iterable, Sequence
from html import escape
from typing import Literal

import streamlit as st

from scc_route import Instance
from scc_route.formats import flow_csv
from scc_route.numbers import Number

from ..document.questions import file_stem
from ..scene.styles import Theme
from ..scene.text import clean


def _words(text: str) -> str:
    return escape(clean(text, 2000))


def message(text: str, kind: Literal["error", "warning", "info", "success"] = "info") -> None:
    role = "alert" if kind == "error" else "status"
    st.html(f'<p class="scc-message scc-{kind}" role="{role}">{_words(text)}</p>')


def caption(text: str) -> None:
    st.html(f'<p class="scc-caption">{_words(text)}</p>')


def bullets(items: Iterable[str]) -> None:
    if entries := "".join(f"<li>{_words(item)}</li>" for item in items):
        st.html(f'<ul class="scc-caption" tabindex="0">{entries}</ul>')


def table(columns: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """A short table. Cells that start with ✓ or ✗ are tinted."""
    tints = {"✓": ' class="scc-success"', "✗": ' class="scc-error"'}
    head = "".join(f'<th scope="col">{_words(column)}</th>' for column in columns)
    body = "".join(
        "<tr>" + "".join(f"<td{tints.get(c[:1], '')}>{_words(c)}</td>" for c in row) + "</tr>"
        for row in rows
    )
    st.html(f'<table class="scc-table"><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>')


def picture(svg: str, description: str) -> None:
    source = f"data:image/svg+xml;base64,{b64encode(svg.encode()).decode()}"
    st.html(f'<img class="scc-picture" alt="{_words(description)}" src="{source}">')


def flow_button(caption: str, instance: Instance, flow: Callable[[], Sequence[Number]]) -> None:
    name = f"{file_stem(instance.title)}-flow.csv"
    st.download_button(caption, lambda: flow_csv(instance, flow()), name, on_click="ignore")


def theme() -> Theme:
    """Streamlit's own answer lags behind a switch, so `window` reports each one."""
    return "dark" if st.session_state.get("theme", st.context.theme.type) == "dark" else "light"

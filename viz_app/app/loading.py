"""The sidebar's ways to load a file or typed text, and its report of what was read."""

from dataclasses import replace

import streamlit as st

from ..scene.text import clean
from . import ui
from .source import Source
from .state import Visit


def report(current: Visit) -> None:
    """What was read from the file, and the choice of its capacity column."""
    source, reading = current.loaded.source, current.loaded.reading
    if not (source and reading):
        return
    ui.caption(reading.summary)
    ui.bullets(reading.notes)
    if reading.columns and reading.columns != ("capacity",):
        st.session_state["capacity"] = reading.capacity_column or ""
        st.selectbox(
            "Capacity column",
            ["", *reading.columns],
            format_func=lambda column: clean(column, 60) or "None: every edge holds Δ",
            key="capacity",
            on_change=lambda: current.load_source(
                replace(source, capacity=st.session_state["capacity"])
            ),
        )


def upload(current: Visit) -> None:
    def load() -> None:
        if file := st.session_state.get(key):
            current.load_source(Source(file.getvalue(), file.name))
        else:
            current.problem = ""

    def add_imports() -> None:
        file, source = st.session_state["imports"], current.loaded.source
        if source:
            data, name = (file.getvalue(), file.name) if file else (None, "")
            current.load_source(replace(source, imports=data, imports_name=name))

    key = f"upload-{current.uploads}"
    st.file_uploader(
        "Load a graph file",
        key=key,
        on_change=load,
        help="JSON, GraphML, GML, DOT, Pajek, DIMACS, an edge list or an adjacency matrix.",
    )
    if current.loaded.source:
        with st.expander("Add a table of imports"):
            st.file_uploader("Rows of vertex, import", key="imports", on_change=add_imports)


def paste(current: Visit) -> None:
    with st.expander("Type or paste a graph"), st.form("paste", border=False):
        st.text_area(
            "Any format that a file may have",
            placeholder="a -> b 5\nb -> a 5\na: +3\nb: -3",
            key="pasted",
            height=130,
        )
        st.form_submit_button(
            "Load text",
            on_click=lambda: current.load_source(Source(st.session_state["pasted"], "")),
        )

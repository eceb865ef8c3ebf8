"""The sidebar: where graphs come from, the page's settings, and saving."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any, Literal

import streamlit as st

from scc_route import InputError
from scc_route.formats import SUFFIXES, flow_csv, write
from scc_route.generate import SHAPES, generate
from scc_route.routers import ROUTERS
from scc_route.wording import count

from ..document.examples import EXAMPLES, example
from ..document.live import apply
from ..scene.catalog import STORIES, flow_of
from ..scene.text import clean
from . import loading, ui
from .state import Loaded, Visit, visit

_LISTED_VERTICES = 5000
_SAVED_AS = {"json": "JSON", "graphml": "GraphML", "dot": "DOT", "dimacs": "DIMACS"}


def show(controls: Callable[[], None] | None, *, gallery: bool, loaded: bool) -> None:
    """`controls` adds the page's own widgets. `loaded` says whether it shows the loaded graph."""
    current = visit()
    with st.sidebar:
        with st.container():  # containers keep the widgets below in place, open and focused
            if gallery:
                _gallery(current, loaded)
            loading.refusal(current)
        with st.container():
            if controls:
                controls()
        with st.container():
            loading.report(current)
        with st.container():
            loading.upload(current)
        loading.paste(current)
        _random(current)
        if loaded:
            _save(current)


def _gallery(current: Visit, loaded: bool) -> None:
    def choose() -> None:
        if name := st.session_state["example"]:
            current.load_example(name)

    # A changed example counts as none, so that choosing it again restores it.
    chosen = current.loaded.example if loaded and current.loaded.pristine else None
    st.session_state["example"] = chosen
    title = clean(current.instance.title, 60) or "Your graph"
    st.selectbox(
        "Example",
        EXAMPLES,
        index=0 if chosen else None,
        format_func=lambda name: example(name).title,
        placeholder=title if loaded else "Start from an example",
        key="example",
        on_change=choose,
    )
    if loaded and (notes := _notes(current.loaded)):
        with st.container(key="description"):
            ui.caption(notes)


def _notes(loaded: Loaded) -> str:
    """The graph's description while that holds. After an edit, its size."""
    instance = loaded.instance
    # An example's description tells of the run from its own root.
    rerooted = any(
        other.description == instance.description and other.root != instance.root
        for other in map(example, EXAMPLES)
    )
    if instance.description and not rerooted:
        return clean(instance.description, 300)
    if loaded.reading or not (loaded.change or loaded.drawn or rerooted):
        return ""
    vertices, edges = count(instance.n, "vertex", "vertices"), count(instance.m, "edge")
    return f"{'Edited' if loaded.change or rerooted else 'Drawn'}: {vertices} and {edges}."


def vertex_choice(role: Literal["root", "source", "sink"]) -> None:
    """Lets the user give a vertex of the loaded graph a role."""

    def choose() -> None:
        chosen = st.session_state[key]
        try:
            v = chosen if key == role else instance.vertex(chosen)
        except InputError as error:
            current.problem = str(error)
            return
        if role == "root":
            current.edit(*apply(instance, {"op": "root", "id": str(v)}))
        else:
            change: dict[str, Any] = {role: v}
            current.show(replace(current.loaded, instance=replace(instance, **change)))

    current = visit()
    instance = current.instance
    now = getattr(instance, role)
    key: str = role if instance.n <= _LISTED_VERTICES else f"{role}-name"
    if key != role:
        st.session_state[key] = "" if now is None else instance.names[now]
        st.text_input(role.title(), key=key, on_change=choose)
    elif instance.n:
        st.session_state[key] = now
        st.selectbox(
            role.title(),
            range(instance.n),
            index=0 if role == "root" else None,
            format_func=lambda v: clean(instance.shown[v], 60),
            key=key,
            on_change=choose,
        )


def router() -> None:
    def choose() -> None:
        current.algorithm = st.session_state["algorithm"]

    current = visit()
    st.session_state["algorithm"] = current.router
    st.selectbox(
        "Router",
        ROUTERS,
        format_func=lambda name: STORIES[name].title,
        key="algorithm",
        on_change=choose,
    )


def _random(current: Visit) -> None:
    def load() -> None:
        n, density, shape, seed = (
            st.session_state[key] for key in ("n", "density", "shape", "seed")
        )
        current.load(Loaded(generate(n, density, shape, seed)))

    with st.expander("Random graph"), st.form("random", border=False):
        st.number_input("Vertices", 1, 100_000, 10, key="n")
        st.number_input("Edges for each vertex", 1.0, 10.0, 1.8, 0.2, "%.1f", key="density")
        st.selectbox("Shape", SHAPES, key="shape")
        st.number_input("Seed", 0, 10**9, 1, key="seed")
        st.form_submit_button("Generate", on_click=load)


def _save(current: Visit) -> None:
    instance = current.instance
    with st.expander("Save"), st.container(horizontal=True, gap="xsmall"):
        for format, title in _SAVED_AS.items():
            suffix = next(suffix for suffix, other in SUFFIXES.items() if other == format)
            name = ui.file_stem(instance.title) + suffix
            st.download_button(title, partial(write, instance, format), name, on_click="ignore")
        if not current.faults:
            flow_button(current, "Flow as CSV")


def flow_button(current: Visit, caption: str) -> None:
    instance, algorithm = current.instance, current.algorithm
    st.download_button(
        caption,
        lambda: flow_csv(instance, flow_of(instance, algorithm)),
        f"{ui.file_stem(instance.title)}-flow.csv",
        on_click="ignore",
    )

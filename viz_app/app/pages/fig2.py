"""The paper's Fig. 2, computed for the loaded graph, and what the paper's text says of it."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from scc_route import InputError, Instance
from scc_route.formats import write

from ...analysis.fig2 import Figure, facts, figure_of, in_named_order, misnumbered
from ...document.examples import example
from ...document.questions import file_stem
from ...exports.jobs import MEDIA_TYPES, Format, picture_file
from ...exports.pages.panels import each_panel, side_by_side
from ...exports.picture.shapes import Picture
from ...exports.writers.svg import image_tag
from ...scene.text import clean
from .. import navigation, ui
from ..state import cached, document, send

_DOWNLOADS: dict[Format, str] = {"svg": "SVG", "png": "PNG", "tex": "TikZ"}
_SMALL = 15  # vertices; the panels of a larger graph take the page's width
_RECONSTRUCTED = """\
**What is the paper's, and what is ours.** Our copy of the paper has the text but not the picture.
The text fixes lowlink(3) = (4, 2), the five vertices that push, and the amounts 2 and 6 on (4, 2).
We made up the bundled graph to fit these. The number of vertices, the tree's shape, the other
edges, all imports and the capacities are ours, so the printed figure probably looks different.
"""
_ENTERING = """\
**To check the printed figure,** enter it under *Type or paste a graph* in the sidebar. Name the
vertices by the numbers in their circles.

1. Type a line for each edge of panel (a), solid or dashed, in any order, as `4 -> 2`, and one for
   each import, as `4: +5`. Capacities are not needed.
2. If the search numbers the vertices otherwise, this page offers to order the edges.
3. To have the printed shape too, move the vertices there on the Draw page.
"""


def show() -> None:
    current = document()
    instance, theme = current.routed, ui.theme()
    if current.faults:
        ui.message(
            "The panels need a neat graph: strongly connected, with imports that sum to 0. "
            "The Step through page can repair this one."
        )
        for fault in current.faults:
            ui.message(fault, "error")
        _load_button()
        return
    try:
        figure = cached("figure", instance, lambda: figure_of(instance))
    except InputError as error:
        ui.message(str(error), "warning")
        _load_button()
        return
    _say_which(instance)
    reorder = _reordering(figure)
    with st.container(horizontal=True, vertical_alignment="center"):
        if st.button("Step through this graph", type="primary"):
            if current.algorithm != "scc-route":
                send(op="router", value="scc-route")
            navigation.go_to("step")
        if reorder:
            st.button("Order the edges to match the names", on_click=reorder)
        if instance != example("fig2"):
            _load_button()
        if current.back and current.back.page == "fig2":
            st.button(current.back.caption, on_click=send, kwargs={"op": "back"})
        drawn = bool(instance.positions) and st.toggle(
            "Keep the drawn positions", True, key="drawn-panels", persist_state="session"
        )
    key = instance, theme, drawn
    pictures = cached("panels", key, lambda: each_panel(figure, theme, drawn=drawn))
    height = "max(18rem, 100dvh - 25rem)" if instance.n <= _SMALL else "150dvh"
    for column, picture in zip(st.columns(2), pictures, strict=True):  # stacked on a phone
        column.html(image_tag(picture, height))
    if instance.n > _SMALL:
        ui.caption("To enlarge the panels, download them as SVG below.")
    _facts(figure)
    _names(figure)
    _downloads(side_by_side(*pictures)._replace(theme="light"), file_stem(instance.title))
    left, right = st.columns(2, gap="large")
    left.markdown(_RECONSTRUCTED)
    right.markdown(_ENTERING)


def _say_which(instance: Instance) -> None:
    if instance == example("fig2"):
        ui.message(
            "This graph is reconstructed from the paper's text, not copied from its picture. "
            "Only the facts in the table are the paper's."
        )
    elif instance.with_root(instance.names[0]) == example("fig2"):
        ui.message(
            "This is our reconstruction of Fig. 2, but with another root, which changes the "
            "numbering. The paper's run starts at 1.",
            "warning",
        )
    else:
        ui.message(
            "These panels show the loaded graph, with each vertex named by its preorder number. "
            "Expect crosses unless it is the paper's example."
        )


def _reordering(figure: Figure) -> Callable[[], None] | None:
    """What makes the names the preorder numbers, if they are not and it can be done."""
    if not misnumbered(figure) or figure.instance.with_root("1") == example("fig2"):
        return None
    try:
        ordered = in_named_order(figure.instance)
    except InputError as error:
        ui.caption(str(error))
        return None
    ui.message(
        "The search does not number the vertices as they are named. It does with 1 as the root "
        "and the edges in another order.",
        "warning",
    )
    report = "Ordered the edges so that the preorder matches the names."
    return lambda: send(op="derive", saved=write(ordered, "json"), report=report)


def _load_button() -> None:
    st.button("Load Fig. 2", on_click=lambda: send(op="example", name="fig2", page="fig2"))


def _facts(figure: Figure) -> None:
    found = facts(figure)
    agreeing = sum(fact.holds for fact in found)
    ui.table(
        (
            "The paper's text (vertices by preorder number)",
            f"Computed: {agreeing} of {len(found)} agree",
        ),
        ((fact.stated, f"{'✓' if fact.holds else '✗'} {fact.computed}") for fact in found),
    )


def _names(figure: Figure) -> None:
    names = figure.instance.shown
    numbers = [(str(pre), clean(names[v], 60)) for pre, v in enumerate(figure.tree.order, 1)]
    if all(pre == name for pre, name in numbers):
        return
    if len(numbers) <= _SMALL:
        ui.caption("Preorder numbers: " + ", ".join(f"{pre} is {name}" for pre, name in numbers))
    else:
        with st.expander("Which vertex has which preorder number"):
            ui.table(("Preorder number", "Vertex"), numbers)


def _downloads(picture: Picture, stem: str) -> None:
    """Always light, as they are bound for paper."""
    with st.container(horizontal=True):
        for kind, name in _DOWNLOADS.items():
            st.download_button(
                f"Panels as {name}",
                partial(picture_file, picture, kind),
                f"{stem}-panels.{kind}",
                MEDIA_TYPES[kind],
                on_click="ignore",
            )

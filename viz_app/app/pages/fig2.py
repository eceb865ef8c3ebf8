"""The paper's Fig. 2, computed for the loaded graph, and what the paper's text says of it."""

from functools import partial

import streamlit as st

from scc_route import InputError

from ...analysis.fig2 import Figure, facts, figure_of
from ...document.examples import example
from ...document.questions import file_stem
from ...exports.jobs import MEDIA_TYPES, Format, picture_file
from ...exports.pages.panels import panels
from ...exports.picture.shapes import Picture
from ...exports.writers.svg import image_tag
from ...scene.text import clean
from .. import ui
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
**To check the printed figure,** enter it under *Type or paste a graph* in the sidebar, a line for
each edge and import. Name the vertices by the numbers in their circles, with 1 as the root.

1. The solid edges of panel (a), sorted by their heads, so that the search finds the same tree:
   `1 -> 2`
2. The dashed edges: `4 -> 2`. Of two that tie for a lowlink, the search keeps the first it meets.
   To have one met sooner, list it above its tail's solid edges.
3. The imports: `4: +5`. Capacities are not needed.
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
    picture = cached("panels", (instance, theme), lambda: panels(figure, theme))
    if current.back and current.back.page == "fig2":
        st.button(current.back.caption, on_click=send, kwargs={"op": "back"})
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
        _load_button()
    else:
        ui.message(
            "These panels show the loaded graph, with each vertex named by its preorder number. "
            "Expect crosses unless it is the paper's example."
        )
        _load_button()
    height = "max(18rem, 100dvh - 22rem)" if instance.n <= _SMALL else "150dvh"
    st.html(image_tag(picture, height))
    if instance.n > _SMALL:
        ui.caption("To enlarge the panels, download them as SVG below.")
    _facts(figure)
    _names(figure)
    _downloads(picture._replace(theme="light"), file_stem(instance.title))
    left, right = st.columns(2, gap="large")
    left.markdown(_RECONSTRUCTED)
    right.markdown(_ENTERING)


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

"""The Export dialog."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, TypeVar

import streamlit as st

from scc_route import InputError
from scc_route.wording import count

from ..document.links import Position
from ..document.questions import file_stem
from ..scene.model import Scene
from ..scene.styles import Theme
from . import ui
from .state import cached

if TYPE_CHECKING:
    from streamlit.delta_generator import DeltaGenerator

    from ..exports.jobs import Content, File, Format, Job
    from ..exports.pages.printed import Paper
    from ..exports.pages.worksheet import Part

T = TypeVar("T")

_SHOWS: "dict[Content, str]" = {"key steps": "Key steps", "all steps": "All steps"}
_PARTS: "dict[Part, str]" = {"both": "Both", "questions": "Questions", "key": "Answer key"}
_PAPERS: "dict[Paper, str]" = {"a4": "A4", "letter": "Letter"}
_STILLS: "dict[Format, str]" = {"png": "PNG", "svg": "SVG", "tex": "TikZ", "pdf": "PDF"}
_SLIDES: "dict[Format, str]" = {"pdf": "PDF", "tex": "Beamer"}
_ABOUT = {
    "This step": "One picture, for your own slides or notes.",
    "Slides": "A step on each page: a PDF, or a beamer deck to compile or to add to your own.",
    "Animation": "A GIF that plays the steps in a loop.",
    "Worksheet": "A PDF to print and fill in, and its answer key. With close-ups, it asks a "
    "sample of questions, each beside its own picture.",
    "Offline player": "This player as one HTML file. It opens at this step in any browser, with "
    "no Python and no network.",
}
_QUICK_WORK = 3000  # an export up to this size starts by itself; see Job.work
_PREVIEW_SIZE = 1500  # vertices and edges


@st.dialog("Export", width="medium")
def export_dialog(scene: Scene, position: Position, algorithm: str | None) -> None:
    # The exports load Matplotlib, which the app's first picture should not wait for.
    from ..exports.jobs import Job

    askable = any(step.question for step in scene.steps)
    kinds = [kind for kind in _ABOUT if askable or kind != "Worksheet"]
    kind = st.segmented_control(
        "What to export", kinds, default=kinds[0], required=True, label_visibility="collapsed"
    )
    ui.caption(_ABOUT[kind])
    job = Job(scene, "html", position=position, algorithm=algorithm)
    if kind == "Worksheet":
        job = _with_printing(replace(job, format="pdf", content="worksheet"))
    elif kind != "Offline player":
        job = _with_options(job, kind)
    try:
        job.check_size()
        _offer(job, st.container(height=48, border=False))
    except InputError as error:
        ui.message(str(error), "warning")
        return
    if job.format != "html" and scene.instance.n + scene.instance.m <= _PREVIEW_SIZE:
        _preview(job)


def _row() -> "DeltaGenerator":
    return st.container(horizontal=True, vertical_alignment="center", gap="medium")


def _radio(label: str, options: Mapping[T, str]) -> T:
    return st.radio(
        label,
        list(options),
        format_func=options.__getitem__,
        horizontal=True,
        label_visibility="collapsed",
    )


def _select(label: str, options: Mapping[T, str], default: T) -> T:
    keys = list(options)
    if len(keys) < 2:
        return default
    place = st.selectbox(
        label,
        range(len(keys)),
        keys.index(default),
        lambda i: options[keys[i]],
        label_visibility="collapsed",
    )
    return keys[place]


def _with_scope(job: "Job", layout: str, phases: bool) -> "Job":
    """`layout` is the one to offer first. "" is a worksheet's own, which hides the tree."""
    scene, position = job.scene, job.position
    views = scene.views if layout else {"": "Graph without its tree", **scene.views}
    used = sorted({step.section for step in scene.steps})
    titles: dict[int | None, str] = {None: "All phases"}
    titles |= {i: scene.sections[i].title for i in used if phases and len(used) > 1}
    with _row():
        layout = _select("Picture", views, layout)
        section = _select("Phase", titles, None)
    if layout != position.layout:  # vertices were dragged in the player's layout
        position = Position(position.step, layout)
    return replace(job, position=position, section=section)


def _with_printing(job: "Job") -> "Job":
    from ..exports.pages.worksheet import Printing, default_layout

    layout, own = default_layout(job.scene, job.algorithm), job.position.layout
    job = _with_scope(job, own if {layout, own} <= job.scene.layouts.keys() else layout, True)
    with _row():
        part, paper = _radio("Part", _PARTS), _radio("Paper", _PAPERS)
    return replace(job, printing=Printing(paper, part))


def _with_options(job: "Job", kind: str) -> "Job":
    from ..exports.picture.stage import Stage

    show, layout = kind != "This step", job.position.layout
    if show and not job.position.moved and layout == next(iter(job.scene.layouts)):
        layout = ""  # a tree that fits the user's screen may be too large for a slide
    job = _with_scope(job, Stage(job.scene, layout).name, show)
    with _row():
        if not show:
            job = replace(job, format=_radio("Format", _STILLS))
        else:
            job = replace(job, format=_radio("Format", _SLIDES) if kind == "Slides" else "gif")
            job = replace(job, content=_radio("Steps", _SHOWS))
        bare = st.checkbox("Graph only")
        theme: Theme = "dark" if st.checkbox("Dark") else "light"
        if show:
            st.text(count(len(job.steps), "step"), width="content")
    return replace(job, theme=theme, caption=not bare)


def _file_name(job: "Job") -> str:
    part = f"step {job.position.step}" if job.content == "step" else job.content
    parts = [job.scene.instance.title, "player" if job.format == "html" else part]
    if job.section is not None:
        parts.append(f"phase {job.section + 1}")
    if job.printing.part != "both":
        parts.append(job.printing.part)
    return f"{'-'.join(map(file_stem, parts))}.{job.format}"


def _offer(job: "Job", place: "DeltaGenerator") -> None:
    """A button that downloads the file. For a long job, first one that makes it."""
    from ..exports.jobs import MEDIA_TYPES, export

    # The visitor's last file, so that a change of mind and back does not make it again.
    made: dict[str, File] = cached("export", job, dict)
    slot = place.empty()
    if not made:
        long = job.content == "all steps" or job.format == "gif" or job.work > _QUICK_WORK
        if long and job.content != "step" and not slot.button("Make the file", type="primary"):
            return

        def progress(done: int, total: int) -> None:
            slot.progress(done / total, f"Drawn {done:,} of {total:,}" if total > 1 else "Drawing…")

        slot.progress(0, "Preparing…")
        try:
            made["file"] = export(job, progress)
        except InputError:
            slot.empty()
            raise
    data, notes = made["file"]
    kind = (_STILLS if job.content == "step" else _SLIDES).get(job.format, job.format.upper())
    slot.download_button(
        f"Download {kind} ({max(1, round(len(data) / 1000)):,} kB)",
        data,
        _file_name(job),
        MEDIA_TYPES[job.format],
        type="primary",
        on_click="ignore",
    )
    for note in notes:
        ui.message(note, "warning")


def _preview(job: "Job") -> None:
    from ..exports.jobs import preview
    from ..exports.writers.svg import image_tag

    picture = preview(job)
    subject = picture.title if job.content == "worksheet" else "the export"
    picture = picture._replace(title=f"A preview of {subject}")
    st.html(image_tag(picture, "max(12rem, 100dvh - 28rem)"))

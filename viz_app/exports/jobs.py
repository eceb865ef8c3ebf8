"""What the app and the command line ask for: a kind of content in a file format."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple, TypeVar

from scc_route import InputError

from ..document.links import Position
from ..scene.catalog import STORIES
from ..scene.model import Scene
from ..scene.styles import SIZES, Theme
from ..scene.text import clean
from .pages import animation, slide
from .pages.offline import player_html
from .pages.run_table import RunTable
from .pages.worksheet import Printing, Worksheet, printed, worksheet
from .picture.shapes import Picture
from .picture.stage import Stage
from .picture.stand_ins import drawable
from .steps import all_steps, key_steps, step_number, step_pictures
from .writers.latex import deck, figure
from .writers.pdf import pdf
from .writers.svg import svg

T = TypeVar("T")
Format = Literal["html", "svg", "png", "tex", "pdf", "gif"]
Content = Literal["step", "key steps", "all steps", "worksheet"]
Progress = Callable[[int, int], None]
"""Is told how many pages or steps are done, and how many there are."""

MEDIA_TYPES: dict[Format, str] = {
    "html": "text/html",
    "svg": "image/svg+xml",
    "png": "image/png",
    "tex": "application/x-tex",
    "pdf": "application/pdf",
    "gif": "image/gif",
}
MOST_STEPS = {"pdf": 5000, "gif": 400, "tex": 500}
MOST_WORK = {"pdf": 500_000, "gif": 500_000, "tex": 40_000}
"""See `Job.work`."""
_CLOSE_UP_WORK = 60  # a slide with a close-up takes as long as one of so large a graph
_POINTS = 0.75  # to a unit, which makes a slide as large as PowerPoint's
_GIF_SIZE = (960, 720)
_MOST_MOVES = 60  # steps whose amounts travel; each adds about ten frames
_GIVES_AWAY = re.compile("push|lowlink|lowest head|Δ", re.IGNORECASE)  # as in "No push at all"
_LEGIBLE = 7  # pixels of type
_NAMES_TELL = "The vertices' names are in preorder, which gives that part of the answer away."


class File(NamedTuple):
    data: bytes
    notes: Sequence[str] = ()
    """Where it falls short."""


@dataclass(frozen=True)
class Job:
    scene: Scene
    format: Format
    content: Content = "step"
    """Ignored for HTML, which holds every step and opens at `position`."""
    position: Position = field(default_factory=Position)
    algorithm: str | None = None
    theme: Theme = "light"
    caption: bool = True
    """Whole slides, rather than the graph alone."""
    section: int | None = None
    """The only phase that slides, an animation or a worksheet are to cover, counted from 0."""
    printing: Printing = field(default_factory=Printing)

    @property
    def steps(self) -> Sequence[int]:
        if self.content == "step":
            return [step_number(self.scene, self.position.step)]
        choose = key_steps if self.content == "key steps" else all_steps
        return choose(self.scene, self.section)

    @property
    def work(self) -> int:
        """About how many vertices and edges it draws."""
        scene, stage = self.scene, Stage(self.scene, self.position.layout)
        whole = scene.instance.n + scene.instance.m
        if self.content == "worksheet":
            return 5 * whole
        # The preorder line has a bar for each vertex, but bars are cheap.
        folded = _CLOSE_UP_WORK + scene.instance.n // 25
        return sum(whole if stage.is_whole(scene.steps[i]) else folded for i in self.steps)

    @property
    def _fits(self) -> bool:
        return len(self.steps) <= MOST_STEPS[self.format] and self.work <= MOST_WORK[self.format]

    def check_size(self) -> None:
        """Raises InputError for a show that would take minutes, or too much memory."""
        if self.content not in ("key steps", "all steps") or self._fits:
            return
        total, kind = (
            len(self.steps),
            "beamer deck" if self.format == "tex" else self.format.upper(),
        )
        most = min(MOST_STEPS[self.format], MOST_WORK[self.format] * total // self.work)
        key = replace(self, content="key steps")
        close = replace(key, position=Position(layout="close-up"))
        ways = [
            (f"the {len(key.steps):,} key steps", [key]),
            ("the key steps as close-ups", [close] * ("close-up" in self.scene.views)),
            (
                "one phase at a time",
                [replace(key, section=i) for i in range(len(self.scene.sections))],
            ),
            ("the key steps as PDF slides", [replace(key, format="pdf")]),
        ]
        fitting = (way for way, jobs in ways if jobs and all(job._fits for job in jobs))
        raise InputError(
            f"That is {total:,} steps, and a {kind} of this graph holds at most {most:,}. Export "
            f"{next(fitting, 'single steps')}, or the HTML player, which has them all."
        )


def _counted(items: Iterable[T], total: int, progress: Progress) -> Iterator[T]:
    for done, item in enumerate(items):
        progress(done, total)
        yield item
    progress(total, total)


def picture_file(picture: Picture, kind: Format, title: str = "") -> bytes:
    """One picture as SVG, PNG, TikZ or PDF."""
    if kind == "svg":
        return svg(picture).encode()
    if kind == "tex":
        return figure(picture).encode()
    if kind == "pdf":
        return pdf([picture], _POINTS, title)
    from .writers.raster import png  # it loads Matplotlib's renderer, which takes a moment

    return png(picture)


def _prepared(job: Job) -> tuple[Scene, list[str]]:
    """The scene to draw, with a title that names another router and gives no answers away."""
    scene, title = job.scene, job.scene.instance.title
    if job.content == "worksheet" and job.printing.part != "key" and _GIVES_AWAY.search(title):
        title = ""
    if job.algorithm and job.algorithm != "scc-route":
        title = " · ".join(filter(None, (clean(title, 70), STORIES[job.algorithm].title)))
    if title != scene.instance.title:
        scene = replace(scene, instance=replace(scene.instance, title=title))
    return drawable(scene)


def _gif(job: Job, stage: Stage, pictures: Iterable[Picture]) -> File:
    from .writers.raster import gif

    left, top, right, bottom = stage.box()
    size = (slide.WIDTH, slide.HEIGHT) if job.caption else (right - left, bottom - top)
    scale = min(1.25, _GIF_SIZE[0] / size[0], _GIF_SIZE[1] / size[1])
    zoom = scale * (slide.zoom(stage) if job.caption else 1)
    legible = zoom * SIZES["label_font"] >= _LEGIBLE
    motion = legible and sum(bool(job.scene.steps[i].moving) for i in job.steps) <= _MOST_MOVES
    shown = zip(job.steps, pictures, strict=True)
    data = gif(animation.frames(stage, shown, caption=job.caption, motion=motion), scale)
    small = "This graph's labels are too small to read in a GIF. The close-up shows them large."
    return File(data, [] if legible else [small])


def worksheet_of(job: Job) -> tuple[Worksheet, list[str]]:
    """With notes on where it falls short."""
    scene, notes = _prepared(job)
    sheet = worksheet(scene, job.algorithm, job.position, job.section)
    tells = (
        isinstance(sheet.body, RunTable) and sheet.body.names_tell and job.printing.part != "key"
    )
    return sheet, notes + [_NAMES_TELL] * tells


def worksheets_pdf(sheets: Sequence[Worksheet], printing: Printing, progress: Progress) -> bytes:
    pages = printed(sheets, printing)
    title = clean(sheets[0].title) if len(sheets) == 1 else "Worksheets"
    return pdf(_counted(pages, len(pages), progress), 1, title)


def export(job: Job, progress: Progress = lambda done, total: None) -> File:
    position = job.position
    if job.format == "html":
        return File(player_html(job.scene, position, job.algorithm).encode())
    if job.content == "worksheet":
        sheet, notes = worksheet_of(job)
        return File(worksheets_pdf([sheet], job.printing, progress), notes)
    job.check_size()
    scene, notes = _prepared(job)
    stage, steps = Stage(scene, position.layout, position.moved), job.steps
    pictures = _counted(step_pictures(stage, steps, job.theme, job.caption), len(steps), progress)
    if job.format == "gif":
        data, more = _gif(job, stage, pictures)
        return File(data, [*notes, *more])
    if job.format == "pdf":
        return File(pdf(pictures, _POINTS, clean(scene.instance.title)), notes)
    if job.content == "step":
        return File(picture_file(next(pictures), job.format), notes)
    titles = ["" if job.caption else scene.sections[scene.steps[i].section].title for i in steps]
    return File(deck(zip(steps, titles, pictures, strict=True)).encode(), notes)


def preview(job: Job) -> Picture:
    """The worksheet's first page, or else the exported step that is nearest the current one."""
    if job.content == "worksheet":
        return printed([worksheet_of(job)[0]], job.printing)[0]
    scene, position = _prepared(job)[0], job.position
    stage, now = Stage(scene, position.layout, position.moved), step_number(scene, position.step)
    step = min(job.steps, key=lambda i: abs(i - now))
    return next(step_pictures(stage, [step], job.theme, job.caption))

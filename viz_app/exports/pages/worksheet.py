"""Worksheets for one student or a class, and their answer key.

SCC-route gets a `RunTable`. Any other router, and a picture that shows the tree, gets a
`QuestionList`.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from ...document.links import Position
from ...scene.model import Scene
from ...scene.text import clean, mark
from ..picture.legend import legend
from ..picture.shapes import Picture
from ..picture.stage import Stage
from ..picture.typeset import paragraph, styled
from .printed import LEFT, Pages, Paper
from .question_list import QuestionList, legibility
from .questions import questions, sample
from .run_table import RunTable, neutral_positions

Part = Literal["both", "questions", "key"]

_ALWAYS_WHOLE = 20  # vertices
_NAME = 190  # points for the student's name


@dataclass(frozen=True)
class Printing:
    paper: Paper = "a4"
    part: Part = "both"


class Worksheet(NamedTuple):
    body: RunTable | QuestionList
    title: str
    source: str = ""
    """The graph's file, which only the key names."""


def default_layout(scene: Scene, algorithm: str | None) -> str:
    """The whole graph for as long as it can be read in print. "" is the one that hides the tree."""
    whole = next(iter(scene.layouts))
    usable = scene.layouts if algorithm == "scc-route" else [whole]
    legible = any(legibility(Stage(scene, name)) >= 1 for name in usable)
    small = scene.instance.n > _ALWAYS_WHOLE and not legible
    if small and sample(scene, questions(scene)):
        return "close-up"
    return "" if algorithm == "scc-route" else whole


def worksheet(
    scene: Scene, algorithm: str | None, position: Position, section: int | None = None
) -> Worksheet:
    layout, title = position.layout or default_layout(scene, algorithm), scene.instance.title
    if layout == "close-up" and not sample(scene, questions(scene, section)):
        layout = next(iter(scene.layouts))
    stage = Stage(scene, layout or next(iter(scene.layouts)), position.moved)
    listed = QuestionList(stage, section)  # it refuses a run with no questions, or too many
    if algorithm != "scc-route" or layout not in ("", "drawn", "free"):
        return Worksheet(listed, title)
    positions = stage.geometry.positions if layout else neutral_positions(scene)
    return Worksheet(RunTable(scene, positions, section), title)


def _heading(pages: Pages, words: str, title: str, size: float, room: float) -> None:
    left, top, _, bottom = pages.take(1.6 * size)
    runs = [*styled(words, bold=True), *styled(title and mark("muted", f"\u2003{title}"))]
    pages.add(paragraph(runs, (left, top, left + room, bottom), size, middle=True))


def _question_pages(sheet: Worksheet, name: str, paper: Paper) -> Sequence[Picture]:
    pages = Pages(paper)
    start = pages.right - _NAME
    _heading(pages, name, clean(sheet.title, 70), 15, start - LEFT - 10)
    pages.add(paragraph(styled("Name:"), (start, pages.y - 17, pages.right, pages.y), 11))
    pages.blank(start + 34, pages.right)
    pages.y += 8
    sheet.body.ask(pages)
    return pages.pictures(name)


def _key_pages(sheets: Sequence[Worksheet], paper: Paper) -> Sequence[Picture]:
    pages, alone = Pages(paper), len(sheets) == 1
    width = pages.right - LEFT
    keys = max((sheet.body.key_legend for sheet in sheets), key=len)
    _heading(pages, "Answer key", clean(sheets[0].title, 120) * alone, 15, width)
    if keys:
        beside = (LEFT + 130, pages.y - 17, pages.right, pages.y)
        pages.add(legend(keys, pages.take(18) if alone else beside, 9))
    for number, (body, title, source) in enumerate(sheets, 1):
        if not alone:
            if number > 1:
                pages.keep(18 + body.key_height)
            about = " · ".join(clean(words, 60) for words in (source, title) if words)
            _heading(pages, f"Worksheet {number}", about, 11, width)
        body.answer(pages, compact=not alone)
    return pages.pictures("Answer key")


def printed(sheets: Sequence[Worksheet], printing: Printing) -> list[Picture]:
    """Pages, in points. Several worksheets are numbered, and each starts a page."""
    pictures: list[Picture] = []
    for number, sheet in enumerate(sheets if printing.part != "key" else (), 1):
        name = f"Worksheet {number}" if len(sheets) > 1 else "Worksheet"
        pictures += _question_pages(sheet, name, printing.paper)
    if printing.part != "questions":
        pictures += _key_pages(sheets, printing.paper)
    return pictures

"""A scene's questions on paper, and their answers.

The player asks each question over a picture that shows the earlier answers. On paper all the
questions are in view at once, so they share one picture and lose their lead-in sentences. A run
that is too large for that gets a sample of its questions, each beside its own close-up.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Literal

from scc_route import InputError
from scc_route.wording import num

from ...document.links import Position
from ...scene.layout.sketch import ABOVE, BELOW
from ...scene.model import CloseUp, Frame, Key, Question, Scene, Spot, Step
from ...scene.styles import RADIUS, SIZES
from ...scene.text import Names, clean, mark, plain
from ..picture.excerpt import Excerpt
from ..picture.legend import legend
from ..picture.shapes import Picture, Shape, fitted, line, placed, rectangle, scale_into
from ..picture.stage import Stage
from ..picture.typeset import LEADING, measure, paragraph, stacked, styled
from .printed import LEFT, Paper, Sheet
from .questions import given_frame, given_table, posed, questions, sample, wording

Part = Literal["both", "questions", "key"]

MOST_QUESTIONS = 2000
_TYPE, _ROW, _NUMBER, _BLANK = 11, 23, 26, 170  # points
_CODE_ROW, _LEGEND, _CARD = 14.5, 20, 214
_WIDTH = 499  # of a picture, on either paper
_LINE_ZOOM = 0.44
_SMALLEST_TYPE = 5.5  # points
_HOPELESS = 0.5  # of that size: a picture with smaller type is left out
_LONGEST_LIST = 340  # characters of edges; a table reads better than more
_FOLDS = {
    "triangle": " A triangle stands for a subtree, and a dotted line for a path in the tree. "
    "T⟦sub|v⟧ is v and all that lies below it.",
    "wheel": " A double ring stands for several vertices.",
}
_NOTHING = Step(0, (), "")


@dataclass(frozen=True)
class Handout:
    paper: Paper = "a4"
    part: Part = "both"


def _keys_for(frame: Frame, keys: Sequence[Key]) -> list[Key]:
    """The legend's entries that the picture uses."""
    shown = {("edge", style) for style in frame["edge"]}
    shown |= {("vertex", style) for style in frame["vertex"]}
    shown |= {("badge", "")} if any(frame["badge"]) else set()
    if ("edge", "plain") in shown:
        keys = [key._replace(style="plain") if key.style == "other" else key for key in keys]
    first = {(key.kind, key.style): key for key in reversed(keys)}
    return [key for key in dict.fromkeys(keys) if key == first[key[:2]] and key[:2] in shown]


def _zoom(stage: Stage) -> float:
    """A small graph shares its page with the questions; a larger one takes more of it."""
    zooms = [scale_into(stage.box(), (0, 0, _WIDTH, most), 0.75) for most in (270, 380, 520)]
    return next((zoom for zoom in zooms if zoom >= 0.5), zooms[-1])


def _legibility(stage: Stage) -> float:
    return _zoom(stage) * SIZES["label_font"] / _SMALLEST_TYPE


def paper_layout(scene: Scene) -> str:
    """The whole graph for as long as it can be read in print."""
    whole = next(iter(scene.layouts))
    small = _legibility(Stage(scene, whole)) < 1
    return "close-up" if small and sample(scene, questions(scene)) else whole


class _Worksheet:
    def __init__(self, stage: Stage, section: int | None, paper: Paper) -> None:
        self.stage, self.scene, self.paper = stage, stage.scene, paper
        self.names, self.asked = Names(self.scene.instance), questions(self.scene, section)
        self.cards = stage.name == "close-up"
        if self.cards:
            self.asked = sample(self.scene, self.asked)
        self.zoom, box = _zoom(stage), stage.box()
        self.height = self.zoom * (box[3] - box[1]) + _LEGEND
        self.pictured = stage.is_whole() and _legibility(stage) >= _HOPELESS

    def _sheet(self, kind: str) -> Sheet:
        sheet, title = Sheet(self.paper), clean(self.scene.instance.title, 120)
        sheet.write(styled(f"{kind}: {title}" if title else kind, bold=True), 17, after=8)
        return sheet

    def _sections(self) -> Iterator[tuple[int, list[tuple[int, Question]]]]:
        """Each section's number, and its questions with theirs."""
        steps, numbered = self.scene.steps, enumerate(self.asked, 1)
        for section, group in groupby(numbered, key=lambda entry: steps[entry[1][0]].section):
            yield section, [(number, question) for number, (_, question) in group]

    def _picture(self, sheet: Sheet, frame: Frame, keys: Sequence[Key]) -> None:
        left, top, right, bottom = sheet.take(self.height)
        shapes, room = self.stage.shapes(frame, _NOTHING), (left, top, right, bottom - _LEGEND)
        sheet.add(fitted(shapes, self.stage.box(), room, self.zoom))
        sheet.add(legend(keys, (left, bottom - _LEGEND, right, bottom), 10))

    def _preorder(self, sheet: Sheet, frame: Frame) -> None:
        """The vertices in a line that wraps, with room above it to draw the lowlinks in."""
        scene = self.scene
        widest = SIZES["label_font"] * max(measure(styled(x, bold=True)) for x in frame["label"])
        pitch = 12 + max(widest, *(2 * (node.stretch + RADIUS) + 20 for node in scene.nodes))
        each = max(1, int(_WIDTH / _LINE_ZOOM / pitch))
        for start in range(0, len(scene.order), each):
            row = enumerate(scene.order[start : start + each])
            spots = [Spot(v, (i + 0.5) * pitch, 0, BELOW, ABOVE) for i, v in row]
            shapes = Excerpt(scene, CloseUp(spots, (), (), (), None)).shapes(frame, _NOTHING)
            axis = line((0, 0), (len(spots) * pitch, 0), "faint")
            sheet.add(placed([axis, *shapes], (LEFT, sheet.take(84)[3] - 30), _LINE_ZOOM))

    def _given(self, sheet: Sheet, frame: Frame) -> None:
        """What the picture cannot say, or says too small."""
        edges = ", ".join(self.names.edge)
        if len(edges) <= _LONGEST_LIST and self.pictured and _legibility(self.stage) >= 1:
            sheet.write(styled(f"Each vertex takes its edges in this order: {edges}."), 9.5)
        else:
            sheet.y += 6
            sheet.table(*given_table(self.scene, frame), 9.5)

    def _rules(self, number: int) -> list[str]:
        """A section's pseudocode, and its opening formula if that is a mere definition."""
        index, step = next((i, s) for i, s in enumerate(self.scene.steps) if s.section == number)
        general = index and step.formula and not re.search("[1-9]", plain(step.formula))
        return [
            *self.scene.sections[number].code,
            *([mark("muted", step.formula)] if general else []),
        ]

    def _section(self, sheet: Sheet, number: int, first: float) -> None:
        """Its heading and rules, on one page with the `first` points of what follows."""
        rules = self._rules(number)
        sheet.keep(34 + _CODE_ROW * len(rules) + first)
        left, top, right, bottom = sheet.take(34 + _CODE_ROW * len(rules))
        shapes: list[Shape] = [rectangle((left, top + 24, right, bottom), "panel", 4)]
        shapes += stacked(
            [styled(self.scene.sections[number].title, bold=True)], (left, top + 4), 13
        )
        for i, rule in enumerate(rules):
            x, y = left + 9 + 6 * (len(rule) - len(rule.lstrip())), top + 29 + i * _CODE_ROW
            shapes += paragraph(styled(rule.lstrip()), (x, y, right - 9, y + _CODE_ROW), 10.5)
        sheet.add(shapes)

    def _ask_together(self, sheet: Sheet) -> None:
        instance, opening = self.scene.instance, self.scene.steps[self.asked[0][0]].section
        frame = given_frame(self.scene, opening)
        keys = _keys_for(frame, [key for section in self.scene.sections for key in section.legend])
        later = self.asked[0] != questions(self.scene)[0]
        sheet.write(
            styled(
                f"Run the algorithm by hand from the root, {self.names.vertex[instance.root]}, and "
                f"answer in order. The total supply is Δ = {num(instance.supply)}, and b = 0 where "
                "no import is shown. T⟦sub|v⟧ is v and all that lies below it in the tree."
                + " What the earlier phases left on the edges is given."
                * later
            ),
            _TYPE,
        )
        if self.pictured:
            self._picture(sheet, frame, keys)
        elif self.stage.name == "line":
            self._preorder(sheet, frame)
        shown_on = len(sheet.pages)
        self._given(sheet, frame)
        for section, entries in self._sections():
            head = 34 + _CODE_ROW * len(self._rules(section))
            at_hand = shown_on == len(sheet.pages) and head + _ROW * len(entries) <= sheet.room
            # A fresh copy of the picture, to mark up, saves turning back.
            if entries[0][0] > 1 and not at_hand and self.pictured and self.zoom >= 0.3:
                if shown_on == len(sheet.pages):
                    sheet.turn()
                sheet.keep(self.height + head + _ROW * min(4, len(entries)))
                self._picture(sheet, frame, keys)
                shown_on = len(sheet.pages)
            self._section(sheet, section, _ROW)
            for number, question in entries:
                sheet.y += _ROW - _TYPE * LEADING
                cells = [styled(f"{number}.", "muted"), styled(wording(question, self.names))]
                sheet.row(cells, (LEFT, LEFT + _NUMBER + 8, sheet.right - _BLANK), _TYPE)
                sheet.blank(sheet.right - _BLANK, sheet.right)
            sheet.y += 8

    def _ask_apart(self, sheet: Sheet) -> None:
        scene, pictures = self.scene, list(posed(self.scene, self.asked))
        folds = [fold for _, step in pictures if step.close_up for fold in step.close_up.folds]
        meanings = dict.fromkeys(_FOLDS.get(fold.form, "") for fold in folds)
        sheet.write(
            styled(
                f"These are {len(self.asked)} moments of a run on {scene.instance.n:,} vertices, "
                f"and each can be answered from its own picture.{''.join(meanings)}"
            ),
            _TYPE,
        )
        for section, entries in self._sections():
            self._section(sheet, section, _CARD + 8)
            for number, question in entries:
                frame, step = pictures[number - 1]
                left, top, right, bottom = sheet.take(_CARD + 8)
                middle, box = right - _BLANK, self.stage.box(step)
                room = (left, top + 4, middle - 16, bottom - 4)
                sheet.add(fitted(self.stage.shapes(frame, step), box, room, 1))
                words = styled(f"{mark('muted', f'{number}.')} {question.prompt}")
                sheet.add(paragraph(words, (middle, top + 14, right, bottom - 70), _TYPE))
                sheet.add([line((middle, bottom - 40), (right, bottom - 40), "faint", 0.6)])
                sheet.add([line((left, bottom), (right, bottom), "rule", 0.6)])

    def question_pages(self) -> Sequence[Picture]:
        sheet = self._sheet("Worksheet")
        sheet.write(styled("Name:"), _TYPE, after=0)
        sheet.blank(LEFT + 36, LEFT + 300)
        sheet.y += 8
        (self._ask_apart if self.cards else self._ask_together)(sheet)
        return sheet.pictures("Worksheet")

    def answer_pages(self) -> Sequence[Picture]:
        sheet, scene = self._sheet("Answer key"), self.scene
        widest = max(measure(styled(question.solution, bold=True)) for _, question in self.asked)
        half = min(85, 5 * widest + 8)  # of the answers' column, between questions and reasons
        edges = (LEFT, LEFT + _NUMBER + 4, 282 - half, 282 + half, sheet.right + 8)
        for section, entries in self._sections():
            sheet.y += 8
            sheet.keep(26 + _ROW)
            sheet.write(styled(scene.sections[section].title, bold=True), 13, after=2)
            for number, question in entries:
                cells = [
                    styled(f"{number}.", "muted"),
                    styled(wording(question, self.names)),
                    styled(question.solution, bold=True),
                    styled(question.explanation, "muted"),
                ]
                sheet.y += 4
                sheet.row(cells, edges, 10)
        if self.pictured:
            sheet.y += 14
            sheet.keep(self.height + 60)
            sheet.write(styled(scene.steps[-1].narration), _TYPE)
            keys = scene.sections[scene.steps[-1].section].legend
            self._picture(sheet, scene.frame(-1), [key for key in keys if key.kind != "region"])
        return sheet.pictures("Answer key")


def worksheet(
    scene: Scene, position: Position, handout: Handout, section: int | None = None
) -> list[Picture]:
    """Pages, in points. Both parts number their questions alike, whether or not they are apart."""
    layout = position.layout or paper_layout(scene)
    if layout == "close-up" and not sample(scene, questions(scene, section)):
        layout = next(iter(scene.layouts))
    pages = _Worksheet(Stage(scene, layout, position.moved), section, handout.paper)
    if not pages.asked:
        run = "This run" if section is None else scene.sections[section].title
        raise InputError(f"{run} has no questions, so there is no worksheet for it.")
    if len(pages.asked) > MOST_QUESTIONS:
        raise InputError(
            f"This run has {len(pages.asked):,} questions, and a worksheet holds at most "
            f"{MOST_QUESTIONS:,}. Choose one phase, the close-up layout or a smaller graph."
        )
    return [
        *(pages.question_pages() if handout.part != "key" else ()),
        *(pages.answer_pages() if handout.part != "questions" else ()),
    ]

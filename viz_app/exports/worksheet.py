"""A scene's questions on paper, and then their answers.

The player asks each question over a picture that shows the earlier answers. On paper all the
questions are in view at once, so they share one picture and lose their lead-in sentences.
"""

import re
from collections.abc import Sequence
from itertools import groupby, pairwise

from scc_route import InputError
from scc_route.wording import num

from ..scene.model import Frame, Key, Question, Scene, Step
from ..scene.styles import EDGE_STYLES, SIZES
from ..scene.text import Names, clean, mark, plain
from .geometry import Geometry
from .graph import graph_shapes
from .legend import legend
from .shapes import Picture, Shape, fitted, line, rectangle, scale_into
from .sheet import LEFT, RIGHT, Sheet
from .typeset import LEADING, measure, paragraph, stacked, styled, wrap

MOST_QUESTIONS = 2000
_TYPE, _ROW, _NUMBER, _BLANK = 11, 23, 26, 170  # points
_CODE_ROW = 14.5
_FEW_EDGES = 30  # so many can all be dark, for the photocopier, without hiding the tree
_SMALLEST_TYPE = 5.5  # points; below this, a label in the picture is repeated as text
_NOTHING = Step(0, (), "")


def questions(scene: Scene) -> list[tuple[int, Question]]:
    """Each with the number of its section."""
    return [(step.section, step.question) for step in scene.steps if step.question]


def given_frame(scene: Scene) -> Frame:
    """The bare instance, with the tree, its numbering and the edges marked before any question."""
    first = next(i for i, step in enumerate(scene.steps) if step.question)
    edges = (scene.frame(first - 1) if first else scene.first)["edge"]
    edges = [EDGE_STYLES[style].masked or style for style in edges]
    edges = ["plain" if EDGE_STYLES[style].faint else style for style in edges]
    for e in scene.up:
        if e >= 0 and edges[e] == "plain":
            edges[e] = "tree"
    badges = [""] * scene.instance.n
    for step in scene.steps:
        for channel, v, value in step.changes:
            if channel == "badge":
                badges[v] = badges[v] or value
    if badges == list(scene.instance.names):
        badges = [""] * scene.instance.n
    if scene.instance.m > _FEW_EDGES:
        edges = ["other" if style == "plain" else style for style in edges]
    return {**scene.first, "edge": edges, "badge": badges}


def _keys_for(frame: Frame, keys: Sequence[Key]) -> list[Key]:
    """The legend's entries that the picture uses."""
    shown = {("edge", style) for style in frame["edge"]}
    shown |= {("vertex", style) for style in frame["vertex"]}
    shown |= {("badge", "")} if any(frame["badge"]) else set()
    if ("edge", "plain") in shown:
        keys = [key._replace(style="plain") if key.style == "other" else key for key in keys]
    return [key for key in keys if (key.kind, key.style) in shown]


def wording(question: Question, names: Names) -> str:
    """The prompt's last sentence, with its subject in front unless it names that itself."""
    subjects = [names.edge[e] for e in question.edges]
    subjects += [names.vertex[v] for v in question.vertices]
    masked = question.prompt
    for name in subjects:  # the stop in "St. Louis" ends no sentence
        masked = masked.replace(name, "x" * len(name)) if " " in name else masked
    start = max((stop.end() for stop in re.finditer(r"[.:] ", masked)), default=0)
    sentence = question.prompt[start:]
    if not subjects or any(f"|{name}⟧" in sentence for name in subjects):
        return sentence
    return f"{mark('strong', f'At {subjects[0]}:')} {sentence}"


class _Worksheet:
    def __init__(self, geometry: Geometry) -> None:
        self.geometry, self.scene = geometry, geometry.scene
        self.names, self.asked = Names(self.scene.instance), questions(self.scene)
        self.title = clean(self.scene.instance.title, 120)
        # A small graph shares its page with the questions; a larger one takes more of it.
        self.height, self.zoom = 0.0, 0.0
        for most in (270, 380, 520):
            self.zoom = scale_into(geometry.box, (LEFT, 0, RIGHT, most), 0.75)
            self.height = self.zoom * (geometry.box[3] - geometry.box[1])
            if self.zoom >= 0.5:
                break

    def _heading(self, sheet: Sheet, kind: str) -> None:
        sheet.write(styled(f"{kind}: {self.title}" if self.title else kind, bold=True), 17, after=8)

    def _picture(self, sheet: Sheet, frame: Frame, keys: Sequence[Key]) -> None:
        left, top, right, bottom = sheet.take(self.height + 20)
        shapes = graph_shapes(self.geometry, frame, _NOTHING)
        sheet.add(fitted(shapes, self.geometry.box, (left, top, right, bottom - 20), self.zoom))
        sheet.add(legend(keys, (left, bottom - 20, right, bottom), 10))

    def _given(self, sheet: Sheet) -> None:
        """What the picture cannot say, or says too small."""
        instance, names = self.scene.instance, self.names
        sheet.write(
            styled(f"Each vertex takes its edges in this order: {', '.join(names.edge)}."), 9.5
        )
        if self.zoom * SIZES["label_font"] < _SMALLEST_TYPE:
            imports = (
                f"b({v}) = {num(b)}" for v, b in zip(names.vertex, instance.b, strict=True) if b
            )
            sheet.write(styled(f"Imports other than 0: {', '.join(imports) or 'none'}."), 9.5)

    def _rules(self, number: int) -> list[str]:
        """A section's pseudocode, and its opening formula if that is a mere definition."""
        index, step = next((i, s) for i, s in enumerate(self.scene.steps) if s.section == number)
        general = index and step.formula and not re.search("[1-9]", plain(step.formula))
        return [
            *self.scene.sections[number].code,
            *([mark("muted", step.formula)] if general else []),
        ]

    def _section(self, sheet: Sheet, number: int) -> None:
        rules = self._rules(number)
        left, top, right, bottom = sheet.take(34 + _CODE_ROW * len(rules) + _ROW)
        sheet.y -= _ROW  # was taken only to keep a question with its heading
        shapes: list[Shape] = [rectangle((left, top + 24, right, bottom - _ROW), "panel", 4)]
        shapes += stacked(
            [styled(self.scene.sections[number].title, bold=True)], (left, top + 4), 13
        )
        for i, rule in enumerate(rules):
            x, y = left + 9 + 6 * (len(rule) - len(rule.lstrip())), top + 29 + i * _CODE_ROW
            shapes += paragraph(styled(rule.lstrip()), (x, y, right - 9, y + _CODE_ROW), 10.5)
        sheet.add(shapes)

    def _row(
        self, sheet: Sheet, number: int, cells: Sequence[str], columns: Sequence[float], size: float
    ) -> float:
        """A numbered row of cells between the columns' edges. Returns its last baseline."""
        wrapped = [
            wrap(styled(cell), (right - left - 8) / size)
            for cell, (left, right) in zip(cells, pairwise(columns), strict=True)
        ]
        _, top, _, _ = sheet.take(max(map(len, wrapped)) * size * LEADING)
        texts = stacked([styled(f"{number}.", "muted")], (LEFT, top), size)
        for left, lines in zip(columns, wrapped, strict=False):
            texts += stacked(lines, (left, top), size)
        sheet.add(texts)
        return max(text.at[1] for text in texts)

    def question_pages(self) -> Sequence[Picture]:
        sheet, scene, frame = Sheet(), self.scene, given_frame(self.scene)
        keys = _keys_for(frame, scene.sections[0].legend)
        self._heading(sheet, "Worksheet")
        sheet.write(styled("Name:"), _TYPE, after=8)
        sheet.add([line((LEFT + 36, sheet.y - 10), (LEFT + 300, sheet.y - 10), "faint", 0.6)])
        instance = scene.instance
        sheet.write(
            styled(
                f"Run the algorithm by hand from the root, {self.names.vertex[instance.root]}, and "
                f"answer in order. The total supply is Δ = {num(instance.supply)}, and b = 0 where "
                "the picture shows no import. T⟦sub|v⟧ is v and all that lies below it in the tree."
            ),
            _TYPE,
        )
        self._picture(sheet, frame, keys)
        self._given(sheet)
        numbered = list(enumerate(self.asked, 1))
        for section, group in groupby(numbered, key=lambda entry: entry[1][0]):
            entries = list(group)
            height = 34 + _CODE_ROW * len(self._rules(section)) + _ROW * len(entries)
            # A fresh copy of the picture, to mark up, saves turning back.
            if entries[0][0] > 1 and height > sheet.room and self.zoom >= 0.3:
                sheet.turn()
                self._picture(sheet, frame, keys)
            self._section(sheet, section)
            for number, (_, question) in entries:
                sheet.y += _ROW - _TYPE * LEADING
                columns = (LEFT + _NUMBER, RIGHT - _BLANK)
                y = self._row(sheet, number, [wording(question, self.names)], columns, _TYPE)
                sheet.add([line((RIGHT - _BLANK, y + 2), (RIGHT, y + 2), "faint", 0.6)])
            sheet.y += 8
        return sheet.pictures("Worksheet")

    def answer_pages(self) -> Sequence[Picture]:
        sheet, scene, current = Sheet(), self.scene, -1
        self._heading(sheet, "Answer key")
        widest = max(measure(styled(question.solution, bold=True)) for _, question in self.asked)
        half = min(85, 5 * widest + 8)  # of the answers' column, between questions and reasons
        columns = (LEFT + _NUMBER, 282 - half, 282 + half, RIGHT + 8)
        for number, (section, question) in enumerate(self.asked, 1):
            if section != current:
                current = section
                left, top, _, _ = sheet.take(26 + _ROW)
                sheet.y -= _ROW
                sheet.add(
                    stacked([styled(scene.sections[section].title, bold=True)], (left, top + 8), 13)
                )
            solution, reason = mark("strong", question.solution), question.explanation
            cells = [wording(question, self.names), solution, mark("muted", reason)]
            sheet.y += 4
            self._row(sheet, number, cells, columns, 10)
        sheet.y += 14
        if sheet.room < self.height + 80:
            sheet.turn()
        sheet.write(styled(scene.steps[-1].narration), _TYPE)
        keys = scene.sections[scene.steps[-1].section].legend
        self._picture(sheet, scene.frame(-1), [key for key in keys if key.kind != "region"])
        return sheet.pictures("Answer key")


def worksheet(geometry: Geometry) -> list[Picture]:
    """A4 pages, in points."""
    total = len(questions(geometry.scene))
    if not total:
        raise InputError("This run has no questions, so there is no worksheet for it.")
    if total > MOST_QUESTIONS:
        raise InputError(
            f"This run has {total:,} questions, and a worksheet holds at most {MOST_QUESTIONS:,}. "
            "Choose a smaller graph."
        )
    pages = _Worksheet(geometry)
    return [*pages.question_pages(), *pages.answer_pages()]

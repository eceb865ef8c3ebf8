"""A worksheet that asks the questions of Predict, and gives a reason for each answer.

The player asks each question over a picture that shows the earlier answers. On paper all the
questions are in view at once, so they share one picture and lose their lead-in sentences. A run
that is too large for that gets a sample of its questions, each beside its own close-up.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from scc_route import InputError
from scc_route.wording import num

from ...scene.layout.sketch import ABOVE, BELOW
from ...scene.model import CloseUp, Frame, Key, Question, Spot, Step
from ...scene.styles import RADIUS, SIZES
from ...scene.text import Names, mark, plain
from ..picture.excerpt import Excerpt
from ..picture.legend import legend
from ..picture.shapes import Shape, fitted, line, placed, rectangle, scale_into
from ..picture.stage import Stage
from ..picture.typeset import LEADING, measure, paragraph, stacked, styled
from ..steps import all_steps
from .printed import LEFT, SMALLEST_TYPE, WIDTH, Pages
from .questions import given_frame, given_table, question_pictures, questions, sample, wording

MOST_QUESTIONS = 2000
_TYPE, _ROW, _NUMBER, _BLANK = 11, 23, 26, 170  # points
_CODE_ROW, _LEGEND, _CLOSE_UP = 14.5, 20, 214
_LINE_ZOOM = 0.44
_HOPELESS = 0.5  # of the smallest type: a picture with smaller type is left out
_LONGEST_LIST = 340  # characters of edges; a table reads better than more
_FOLDS = {
    "triangle": " A triangle stands for a subtree, and a dotted line for a path in the tree. "
    "T⟦sub|v⟧ is v and all that lies below it.",
    "wheel": " A double ring stands for several vertices.",
}
_NOTHING = Step(0, (), "")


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
    zooms = [scale_into(stage.box(), (0, 0, WIDTH, most), 0.75) for most in (270, 380, 520)]
    return next((zoom for zoom in zooms if zoom >= 0.5), zooms[-1])


def legibility(stage: Stage) -> float:
    return _zoom(stage) * SIZES["label_font"] / SMALLEST_TYPE


class QuestionList:
    key_height = 80.0
    """How much of its key is to stay on one page with its heading."""
    key_legend: Sequence[Key] = ()
    """What the key shows once, at its top."""

    def __init__(self, stage: Stage, section: int | None) -> None:
        self.stage, self.scene, self.section = stage, stage.scene, section
        self.names, self.asked = Names(self.scene.instance), questions(self.scene, section)
        self.close_ups = stage.name == "close-up"
        if self.close_ups:
            self.asked = sample(self.scene, self.asked)
        if not self.asked:
            run = "This run" if section is None else self.scene.sections[section].title
            raise InputError(f"{run} has no questions, so there is no worksheet for it.")
        if len(self.asked) > MOST_QUESTIONS:
            raise InputError(
                f"This run has {len(self.asked):,} questions, and a worksheet holds at most "
                f"{MOST_QUESTIONS:,}. Choose one phase, the close-up layout or a smaller graph."
            )
        self.zoom, box = _zoom(stage), stage.box()
        self.height = self.zoom * (box[3] - box[1]) + _LEGEND
        self.pictured = stage.is_whole() and legibility(stage) >= _HOPELESS

    def _sections(self) -> Iterator[tuple[int, list[tuple[int, Question]]]]:
        """Each section's number, and its questions with theirs."""
        steps, numbered = self.scene.steps, enumerate(self.asked, 1)
        for section, group in groupby(numbered, key=lambda entry: steps[entry[1][0]].section):
            yield section, [(number, question) for number, (_, question) in group]

    def _picture(self, pages: Pages, frame: Frame, keys: Sequence[Key]) -> None:
        left, top, right, bottom = pages.take(self.height)
        shapes, room = self.stage.shapes(frame, _NOTHING), (left, top, right, bottom - _LEGEND)
        pages.add(fitted(shapes, self.stage.box(), room, self.zoom))
        pages.add(legend(keys, (left, bottom - _LEGEND, right, bottom), 10))

    def _preorder(self, pages: Pages, frame: Frame) -> None:
        """The vertices in a line that wraps, with room above it to draw the lowlinks in."""
        scene = self.scene
        widest = SIZES["label_font"] * max(measure(styled(x, bold=True)) for x in frame["label"])
        pitch = 12 + max(widest, *(2 * (node.stretch + RADIUS) + 20 for node in scene.nodes))
        each = max(1, int(WIDTH / _LINE_ZOOM / pitch))
        for start in range(0, len(scene.order), each):
            row = enumerate(scene.order[start : start + each])
            spots = [Spot(v, (i + 0.5) * pitch, 0, BELOW, ABOVE) for i, v in row]
            shapes = Excerpt(scene, CloseUp(spots, (), (), (), None)).shapes(frame, _NOTHING)
            axis = line((0, 0), (len(spots) * pitch, 0), "faint")
            pages.add(placed([axis, *shapes], (LEFT, pages.take(84)[3] - 30), _LINE_ZOOM))

    def _given(self, pages: Pages, frame: Frame) -> None:
        """What the picture cannot say, or says too small."""
        edges = ", ".join(self.names.edge)
        if len(edges) <= _LONGEST_LIST and self.pictured and legibility(self.stage) >= 1:
            pages.write(styled(f"Each vertex takes its edges in this order: {edges}."), 9.5)
        else:
            pages.y += 6
            pages.table(*given_table(self.scene, frame), 9.5)

    def _rules(self, number: int) -> list[str]:
        """A section's pseudocode, and its opening formula if that is a mere definition."""
        index, step = next((i, s) for i, s in enumerate(self.scene.steps) if s.section == number)
        general = index and step.formula and not re.search("[1-9]", plain(step.formula))
        return [
            *self.scene.sections[number].code,
            *([mark("muted", step.formula)] if general else []),
        ]

    def _section(self, pages: Pages, number: int, first: float) -> None:
        """Its heading and rules, on one page with the `first` points of what follows."""
        rules = self._rules(number)
        pages.keep(34 + _CODE_ROW * len(rules) + first)
        left, top, right, bottom = pages.take(34 + _CODE_ROW * len(rules))
        shapes: list[Shape] = [rectangle((left, top + 24, right, bottom), "panel", 4)]
        shapes += stacked(
            [styled(self.scene.sections[number].title, bold=True)], (left, top + 4), 13
        )
        for i, rule in enumerate(rules):
            x, y = left + 9 + 6 * (len(rule) - len(rule.lstrip())), top + 29 + i * _CODE_ROW
            shapes += paragraph(styled(rule.lstrip()), (x, y, right - 9, y + _CODE_ROW), 10.5)
        pages.add(shapes)

    def _ask_together(self, pages: Pages) -> None:
        instance, opening = self.scene.instance, self.scene.steps[self.asked[0][0]].section
        frame = given_frame(self.scene, opening)
        keys = _keys_for(frame, [key for section in self.scene.sections for key in section.legend])
        later = self.asked[0] != questions(self.scene)[0]
        pages.write(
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
            self._picture(pages, frame, keys)
        elif self.stage.name == "line":
            self._preorder(pages, frame)
        shown_on = pages.number
        self._given(pages, frame)
        for section, entries in self._sections():
            head = 34 + _CODE_ROW * len(self._rules(section))
            at_hand = shown_on == pages.number and head + _ROW * len(entries) <= pages.room
            # A fresh copy of the picture, to mark up, saves turning back.
            if entries[0][0] > 1 and not at_hand and self.pictured and self.zoom >= 0.3:
                if shown_on == pages.number:
                    pages.turn()
                pages.keep(self.height + head + _ROW * min(4, len(entries)))
                self._picture(pages, frame, keys)
                shown_on = pages.number
            self._section(pages, section, _ROW)
            for number, question in entries:
                pages.y += _ROW - _TYPE * LEADING
                cells = [styled(f"{number}.", "muted"), styled(wording(question, self.names))]
                pages.row(cells, (LEFT, LEFT + _NUMBER + 8, pages.right - _BLANK), _TYPE)
                pages.blank(pages.right - _BLANK, pages.right)
            pages.y += 8

    def _ask_apart(self, pages: Pages) -> None:
        scene, pictures = self.scene, list(question_pictures(self.scene, self.asked))
        folds = [fold for _, step in pictures if step.close_up for fold in step.close_up.folds]
        meanings = dict.fromkeys(_FOLDS.get(fold.form, "") for fold in folds)
        pages.write(
            styled(
                f"These are {len(self.asked)} moments of a run on {scene.instance.n:,} vertices, "
                f"and each can be answered from its own picture.{''.join(meanings)}"
            ),
            _TYPE,
        )
        for section, entries in self._sections():
            self._section(pages, section, _CLOSE_UP + 8)
            for number, question in entries:
                frame, step = pictures[number - 1]
                left, top, right, bottom = pages.take(_CLOSE_UP + 8)
                middle, box = right - _BLANK, self.stage.box(step)
                room = (left, top + 4, middle - 16, bottom - 4)
                pages.add(fitted(self.stage.shapes(frame, step), box, room, 1))
                words = styled(f"{mark('muted', f'{number}.')} {question.prompt}")
                pages.add(paragraph(words, (middle, top + 14, right, bottom - 70), _TYPE))
                pages.add([line((middle, bottom - 40), (right, bottom - 40), "faint", 0.6)])
                pages.add([line((left, bottom), (right, bottom), "rule", 0.6)])

    def ask(self, pages: Pages) -> None:
        (self._ask_apart if self.close_ups else self._ask_together)(pages)

    def answer(self, pages: Pages, compact: bool) -> None:
        """A compact key has no picture."""
        scene = self.scene
        widest = max(measure(styled(question.solution, bold=True)) for _, question in self.asked)
        half = min(85, 5 * widest + 8)  # of the answers' column, between questions and reasons
        edges = (LEFT, LEFT + _NUMBER + 4, 282 - half, 282 + half, pages.right + 8)
        for section, entries in self._sections():
            pages.y += 8
            pages.keep(26 + _ROW)
            pages.write(styled(scene.sections[section].title, bold=True), 13, after=2)
            for number, question in entries:
                cells = [
                    styled(f"{number}.", "muted"),
                    styled(wording(question, self.names)),
                    styled(question.solution, bold=True),
                    styled(question.explanation, "muted"),
                ]
                pages.y += 4
                pages.row(cells, edges, 10)
        if self.pictured and not compact:  # as the last phase that was asked leaves it
            last = all_steps(scene, self.section)[-1]
            pages.y += 14
            pages.keep(self.height + 60)
            if last == len(scene.steps) - 1:
                pages.write(styled(scene.steps[last].narration), _TYPE)
            frame, keys = scene.frame(last), scene.sections[scene.steps[last].section].legend
            self._picture(pages, frame, _keys_for(frame, keys))

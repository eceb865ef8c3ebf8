"""Turns scene text into lines that fit."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import groupby

from ...scene.layout.positions import Point
from ...scene.styles import PALETTES
from ...scene.text import spans
from . import fonts
from .shapes import Box, Run, Text

LEADING = 1.28
SUB_SIZE, SUB_DROP = 0.75, 0.2  # of a subscript, in ems of its line
_TOKENS = re.compile("[ \u2003]|[^ \u2003]+")

Line = list[Run]


def styled(text: str, colour: str = "ink", bold: bool = False) -> Line:
    """Scene text as runs, weighted and coloured as in the player."""
    return list(_styled(text, colour, bold))


@lru_cache(4000)
def _styled(text: str, colour: str, bold: bool) -> Line:
    runs = []
    for words, roles in spans(text):
        colours = [role for role in roles if role in PALETTES["light"]]
        shade = "lowlink" if "tentative" in roles else colours[-1] if colours else colour
        heavy = bold or bool({"strong", "name"} & {*roles}) or (bool(colours) and shade != "muted")
        runs.append(Run(words, shade, heavy, "sub" in roles))
    return runs


def measure(runs: Iterable[Run]) -> float:
    """The width in ems."""
    return sum(map(_width, runs))


@lru_cache(20_000)
def _width(run: Run) -> float:
    ems = sum(map(fonts.width, fonts.pieces(run.words, run.bold)))
    return ems * SUB_SIZE if run.sub else ems


def set_pieces(text: Text) -> Iterator[tuple[fonts.Piece, Point, float, Run]]:
    """Each piece of a line with the start of its baseline, its size and its run."""
    x, y = text.at
    if text.centred:
        x -= measure(text.runs) * text.size / 2
    for run in text.runs:
        size, drop = (SUB_SIZE * text.size, SUB_DROP * text.size) if run.sub else (text.size, 0)
        for piece in fonts.pieces(run.words, run.bold):
            yield piece, (x, y + drop), size, run
            x += fonts.width(piece) * size


def _words(runs: Iterable[Run], room: float) -> Iterator[Line]:
    """What a line break may not part: a subscript, an edge such as (4, 2), or 2 → 8."""
    tokens = [run._replace(words=x) for run in runs for x in _TOKENS.findall(run.words)]
    word: Line = []
    brackets = 0
    for i, token in enumerate(tokens):
        word.append(token)
        brackets += token.words.count("(") - token.words.count(")")
        if not token.words.isspace():
            continue
        tied = token.sub or any(other.words == "→" for other in tokens[max(0, i - 1) : i + 2])
        if measure(word) >= (room / 2 if tied else min(6, room / 3) if brackets > 0 else 0):
            yield word
            word, brackets = [], 0
    yield word


def _joined(runs: Line) -> Line:
    while runs and runs[-1].words.isspace():
        runs = runs[:-1]
    return [
        Run("".join(run.words for run in group), *style)
        for style, group in groupby(runs, key=lambda run: run[1:])
    ]


def wrap(runs: Iterable[Run], room: float) -> list[Line]:
    """Lines at most `room` ems wide. A longer word breaks between letters."""
    lines: list[Line] = [[]]
    used = 0.0
    for word in _words(runs, room):
        parts = [word]
        if measure(_joined(word)) > room:
            parts = [[run._replace(words=letter)] for run in word for letter in run.words]
        for part in parts:
            if lines[-1] and _joined(part) and used + measure(_joined(part)) > room:
                lines.append([])
                used = 0
            lines[-1] += part
            used += measure(part)
    return [joined for line in lines if (joined := _joined(line))]


def stacked(lines: Sequence[Line], corner: Point, size: float) -> list[Text]:
    """Lines one below the other, from a top left corner."""
    x, y = corner
    return [Text((x, y + size * (0.96 + LEADING * i)), line, size) for i, line in enumerate(lines)]


def paragraph(runs: Line, box: Box, size: float, *, middle: bool = False) -> list[Text]:
    """Wrapped text that shrinks until all of it fits the box."""
    left, top, right, bottom = box
    while len(lines := wrap(runs, (right - left) / size)) * size * LEADING > bottom - top:
        size *= 0.94
    spare = bottom - top - len(lines) * size * LEADING
    return stacked(lines, (left, top + middle * spare / 2), size)


def centred(runs: Line, centre: Point, size: float, room: float = float("inf")) -> Text:
    """One line around a point, in smaller type if it is wider than `room`."""
    size = min(size, room / (measure(runs) or 1))
    return Text((centre[0], centre[1] + 0.33 * size), runs, size, centred=True)

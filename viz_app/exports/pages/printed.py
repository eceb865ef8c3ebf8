"""Fills printed pages from the top down."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Literal

from ..picture.shapes import Box, Picture, Shape, Text, line
from ..picture.typeset import LEADING, Line, measure, stacked, styled, wrap

Paper = Literal["a4", "letter"]
PAPERS: dict[Paper, tuple[int, int]] = {"a4": (595, 842), "letter": (612, 792)}  # points
LEFT = 48
_TOP, _FOOT = 44, 54


class Sheet:
    def __init__(self, paper: Paper) -> None:
        self.width, self.height = PAPERS[paper]
        self.right, self._bottom = self.width - LEFT, self.height - _FOOT
        self.pages: list[list[Shape]] = [[]]
        self.y: float = _TOP

    @property
    def room(self) -> float:
        """The height that is left on this page."""
        return self._bottom - self.y

    def turn(self) -> None:
        self.pages.append([])
        self.y = _TOP

    def keep(self, height: float) -> None:
        """Turn the page unless so much fits on it."""
        if height > self.room and self.y > _TOP:
            self.turn()

    def take(self, height: float) -> Box:
        """The next strip of the page, or the first of a new one."""
        self.keep(height)
        self.y += height
        return LEFT, self.y - height, self.right, self.y

    def add(self, shapes: Iterable[Shape]) -> None:
        self.pages[-1] += shapes

    def write(self, runs: Line, size: float, *, after: float = 4) -> None:
        """A paragraph, which may run over several pages."""
        self.row([runs], (LEFT, self.right + 8), size)
        self.y += after

    def row(self, cells: Sequence[Line], edges: Sequence[float], size: float) -> None:
        """Cells between the columns' edges. Only a row of many lines may be split."""
        columns = [
            (left, wrap(cell, (right - left - 8) / size))
            for cell, (left, right) in zip(cells, pairwise(edges), strict=True)
        ]
        count = max(len(lines) for _, lines in columns)
        self.keep(min(count, 8) * size * LEADING)
        for i in range(count):
            _, top, _, _ = self.take(size * LEADING)
            for left, lines in columns:
                self.add(stacked(lines[i : i + 1], (left, top), size))

    def table(self, head: Sequence[str], rows: Sequence[Sequence[str]], size: float) -> None:
        """Of scene text. The last column takes what room is left, and each page has the head."""
        cells = [[styled(text, "muted", True) for text in head]]
        cells += ([styled(text) for text in row] for row in rows)
        edges: list[float] = [LEFT]
        for column in [*zip(*cells, strict=True)][:-1]:
            edges.append(edges[-1] + min(130, size * max(map(measure, column)) + 16))
        edges.append(self.right + 8)
        headed = 0
        for row in cells[1:]:
            self.keep(4 * size * LEADING)
            for shown in [row] if headed == len(self.pages) else [cells[0], row]:
                self.row(shown, edges, size)
                self.add([line((LEFT, self.y + 1), (self.right, self.y + 1), "rule", 0.4)])
                self.y += 2
            headed = len(self.pages)
        self.y += 8

    def blank(self, left: float, right: float) -> None:
        """A line to write on, beside the last line of text."""
        self.add([line((left, self.y - 2), (right, self.y - 2), "faint", 0.6)])

    def pictures(self, name: str) -> Sequence[Picture]:
        """The pages, each with a footer."""
        result = []
        for number, shapes in enumerate(self.pages, 1):
            title = f"{name}, page {number} of {len(self.pages)}"
            runs = styled(title, "muted")
            footer = Text((self.right - 9 * measure(runs), self._bottom + 20), runs, 9)
            result.append(Picture(self.width, self.height, [*shapes, footer], title=title))
        return result

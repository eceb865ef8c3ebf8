"""Fills printed pages from the top down."""

from collections.abc import Iterable, Sequence
from itertools import accumulate, groupby, pairwise
from typing import Literal, NamedTuple

from ..picture.shapes import Box, Picture, Shape, Text, line, placed, rectangle
from ..picture.typeset import LEADING, Line, centred, measure, stacked, styled, wrap

Paper = Literal["a4", "letter"]
PAPERS: dict[Paper, tuple[int, int]] = {"a4": (595, 842), "letter": (612, 792)}  # points
LEFT, WIDTH = 48, 499  # the margin, and what fits between the margins of either paper
SMALLEST_TYPE = 5.5
_TOP, _FOOT = 44, 54
_PADDING = 0.45  # ems to either side of a cell
_LONGEST_ROW = 30  # lines; more go on in a row of their own


class Pages:
    def __init__(self, paper: Paper) -> None:
        self.width, self.height = PAPERS[paper]
        self.right, self._bottom = self.width - LEFT, self.height - _FOOT
        self._shapes: list[list[Shape]] = [[]]
        self.y: float = _TOP

    @property
    def number(self) -> int:
        """Of the page being filled, from 1."""
        return len(self._shapes)

    @property
    def room(self) -> float:
        """The height that is left on this page."""
        return self._bottom - self.y

    def turn(self) -> None:
        self._shapes.append([])
        self.y = _TOP

    def keep(self, height: float) -> None:
        """Turn the page unless so much fits on it."""
        if height > self.room and self.y > _TOP:
            self.turn()

    def keep_together(self, height: float) -> None:
        """The same, unless so much fits on no page."""
        if height <= self._bottom - _TOP:
            self.keep(height)

    def take(self, height: float) -> Box:
        """The next strip of the page, or the first of a new one."""
        self.keep(height)
        self.y += height
        return LEFT, self.y - height, self.right, self.y

    def add(self, shapes: Iterable[Shape]) -> None:
        self._shapes[-1] += shapes

    def put(self, shapes: Iterable[Shape], height: float) -> None:
        """Shapes that start at (0, 0), in the next strip."""
        corner = self.take(height)[:2]
        self.add(placed(shapes, corner))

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
            for shown in [row] if headed == self.number else [cells[0], row]:
                self.row(shown, edges, size)
                self.add([line((LEFT, self.y + 1), (self.right, self.y + 1), "rule", 0.4)])
                self.y += 2
            headed = self.number
        self.y += 8

    def blank(self, left: float, right: float) -> None:
        """A line to write on, beside the last line of text."""
        self.add([line((left, self.y - 2), (right, self.y - 2), "faint", 0.6)])

    def pictures(self, name: str) -> Sequence[Picture]:
        """The pages, each with a footer."""
        result = []
        for number, shapes in enumerate(self._shapes, 1):
            title = f"{name}, page {number} of {self.number}"
            runs = styled(title, "muted")
            footer = Text((self.right - 9 * measure(runs), self._bottom + 20), runs, 9)
            result.append(Picture(self.width, self.height, [*shapes, footer], title=title))
        return result


class Column(NamedTuple):
    """Its head and cells are scene text."""

    head: str
    cells: Sequence[str]
    ems: float
    group: str = ""
    """A heading that it shares with its neighbours."""

    @classmethod
    def fitting(cls, head: str, cells: Sequence[str], most: float) -> "Column":
        return cls(head, cells, min(most, max(measure(styled(x)) for x in (head, *cells))) + 0.2)


class Grid:
    """A ruled table of a given width, with rows high enough to write in."""

    def __init__(self, columns: Sequence[Column], width: float, size: float, row: float) -> None:
        ems = [column.ems + 2 * _PADDING for column in columns]
        self.columns, self.size = columns, min(size, max(0.75 * size, width / sum(ems)))
        while sum(ems) * self.size > width + 1:  # the widest wrap, so that no number has to
            widest = 0.97 * max(ems)
            ems = [min(x, widest) for x in ems]
        self.edges = [width * x / sum(ems) for x in (0, *accumulate(ems))]
        rooms = [(b - a) / self.size - 1.9 * _PADDING for a, b in pairwise(self.edges)]
        self.rows: list[tuple[list[list[Line]], float]] = []
        for cells in zip(*(column.cells for column in columns), strict=True):
            wrapped = [wrap(styled(x), room) for x, room in zip(cells, rooms, strict=True)]
            for start in range(0, max(map(len, wrapped)), _LONGEST_ROW):
                part = [lines[start : start + _LONGEST_ROW] for lines in wrapped]
                self.rows.append(
                    (part, max(row, (max(map(len, part)) * LEADING + 0.3) * self.size))
                )
        self.head_height = 3 * size
        self.height = self.head_height + sum(height for _, height in self.rows)

    def _head(self) -> list[Shape]:
        edges, size, height = self.edges, self.size, self.head_height
        shapes: list[Shape] = [rectangle((0, 0, edges[-1], height), "panel", 0, "faint", 0.6)]
        for group, members in groupby(enumerate(self.columns), lambda entry: entry[1].group):
            places = [i for i, _ in members]
            left, right = edges[places[0]], edges[places[-1] + 1]
            shapes.append(line((left, 0), (left, height), "faint", 0.6))
            if group:
                middle = ((left + right) / 2, 0.27 * height)
                shapes.append(centred(styled(group, "muted"), middle, 0.9 * size, right - left - 4))
        for column, (left, right) in zip(self.columns, pairwise(edges), strict=True):
            middle = ((left + right) / 2, 0.72 * height)
            shapes.append(centred(styled(column.head, bold=True), middle, size, right - left - 3))
        return shapes

    def _row(self, cells: Sequence[Sequence[Line]], height: float) -> list[Shape]:
        shapes: list[Shape] = []
        for lines, (left, right) in zip(cells, pairwise(self.edges), strict=True):
            shapes.append(rectangle((left, 0, right, height), "", 0, "faint", 0.6))
            for i, runs in enumerate(lines):
                y = height / 2 + (i - (len(lines) - 1) / 2) * self.size * LEADING
                shapes.append(centred(runs, ((left + right) / 2, y), self.size))
        return shapes

    def write(self, pages: Pages) -> None:
        """On one page if it fits on one. Each page that it runs over has the head."""
        pages.keep_together(self.height)
        for i, (cells, height) in enumerate(self.rows):
            if not i or height > pages.room:
                pages.keep(self.head_height + sum(h for _, h in self.rows[i : i + 3]))
                pages.put(self._head(), self.head_height)
            pages.put(self._row(cells, height), height)

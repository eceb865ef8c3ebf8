"""Fills printed pages from the top down."""

from collections.abc import Iterable, Sequence

from .shapes import Box, Picture, Shape, Text
from .typeset import LEADING, Line, measure, stacked, styled, wrap

WIDTH, HEIGHT = 595, 842  # A4, in points
LEFT, RIGHT = 48, 547
_TOP, _BOTTOM = 44, 788


class Sheet:
    def __init__(self) -> None:
        self.pages: list[list[Shape]] = [[]]
        self.y: float = _TOP

    @property
    def room(self) -> float:
        """The height that is left on this page."""
        return _BOTTOM - self.y

    def turn(self) -> None:
        self.pages.append([])
        self.y = _TOP

    def take(self, height: float) -> Box:
        """The next strip of the page, or the first of a new one."""
        if height > self.room:
            self.turn()
        self.y += height
        return LEFT, self.y - height, RIGHT, self.y

    def add(self, shapes: Iterable[Shape]) -> None:
        self.pages[-1] += shapes

    def write(self, runs: Line, size: float, *, after: float = 4) -> None:
        """A paragraph, which may run over several pages."""
        for line in wrap(runs, (RIGHT - LEFT) / size):
            left, top, _, _ = self.take(size * LEADING)
            self.add(stacked([line], (left, top), size))
        self.y += after

    def pictures(self, name: str) -> Sequence[Picture]:
        """The pages, each with a footer."""
        result = []
        for number, shapes in enumerate(self.pages, 1):
            runs = styled(f"{name}, page {number} of {len(self.pages)}", "muted")
            footer = Text((RIGHT - 9 * measure(runs), _BOTTOM + 20), runs, 9)
            result.append(Picture(WIDTH, HEIGHT, [*shapes, footer]))
        return result

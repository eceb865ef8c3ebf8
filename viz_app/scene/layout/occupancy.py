"""What is drawn where, so that each place for the next thing can be given a price.

Boxes, which must not overlap, are kept exactly. Lines are kept as ink on a coarse grid.
"""

import math
from collections import defaultdict
from collections.abc import Hashable, Sequence

import numpy as np

from ..model import Node
from ..styles import FORM_RADIUS, RADIUS, Form
from .needs import Size
from .positions import Point

VERTEX, TEXT, ARROWHEAD, FAINT_ARROWHEAD = range(4)
"""The kinds of box."""

CLASH = 30
"""The least that it costs to hide something. A cell of ink under a label or an edge costs 1."""
TEXT_ON_TEXT = 5 * CLASH
TEXT_ON_ARROWHEAD = 3 * CLASH
_TEXT_ON_FAINT_ARROWHEAD = 2 * CLASH
_TOUCHING_ARROWHEADS = 3
_PRICES = {  # of lying on a box of each kind
    TEXT: (TEXT_ON_TEXT, TEXT_ON_TEXT, TEXT_ON_ARROWHEAD, _TEXT_ON_FAINT_ARROWHEAD),
    ARROWHEAD: (0, TEXT_ON_ARROWHEAD, _TOUCHING_ARROWHEADS, _TOUCHING_ARROWHEADS),
    FAINT_ARROWHEAD: (0, _TEXT_ON_FAINT_ARROWHEAD, _TOUCHING_ARROWHEADS, _TOUCHING_ARROWHEADS),
}
_DOUBLING_AREA = 150  # an overlap this large costs twice as much as a touch
# Counting stops at this price, or at so many boxes, or a heap of vertices takes quadratic time.
_HOPELESS, _HEAP = 100 * CLASH, 400
_BUCKET = 72

# Boxes that stand for a vertex: half their widths and heights, as shares of its radius.
_BODIES: dict[Form, tuple[tuple[float, float], ...]] = {
    "round": ((1, 0.5), (0.8, 0.8), (0.5, 1)),
    "square": ((1, 1),) * 3,
    "diamond": ((1, 0.25), (0.62, 0.62), (0.25, 1)),
}
_OUTLINE = 2  # half the thickest outline
_BERTH = 11  # edges keep this far from a vertex if they can
_NEAR_VERTEX, _THROUGH_VERTEX = 8, 120  # for each point of a line

_MARGIN = 300
_FINEST_CELL, _MOST_CELLS, _MOST_CELLS_ACROSS = 6.0, 1e6, 50_000

_Box = tuple[float, float, float, float, int, int]
"""Left, top, right, bottom, its kind, and the vertex that it is part of or -1."""


class Boxes:
    """A box is filed wherever the centre of one that overlaps it may be, so one look finds all."""

    def __init__(self, largest: Size) -> None:
        """No box that is to be priced is wider or taller than `largest`."""
        self._reach = largest[0] / 2, largest[1] / 2
        self._buckets: defaultdict[tuple[float, float], list[_Box]] = defaultdict(list)
        self._named: dict[Hashable, tuple[_Box, list[list[_Box]]]] = {}

    def __contains__(self, name: Hashable) -> bool:
        return name in self._named

    def put(self, name: Hashable, kind: int, centre: Point, size: Size, vertex: int = -1) -> None:
        (x, y), w, h, (across, down) = centre, size[0] / 2, size[1] / 2, self._reach
        box = x - w, y - h, x + w, y + h, kind, vertex
        rows = range(int((y - h - down) // _BUCKET), int((y + h + down) // _BUCKET) + 1)
        columns = range(int((x - w - across) // _BUCKET), int((x + w + across) // _BUCKET) + 1)
        buckets = [self._buckets[i, j] for i in columns for j in rows]
        for bucket in buckets:
            bucket.append(box)
        self._named[name] = box, buckets

    def put_vertex(self, v: int, centre: Point, node: Node) -> None:
        radius = FORM_RADIUS[node.form]
        for i, (across, down) in enumerate(_BODIES[node.form]):
            size = 2 * (across * radius + node.stretch + _OUTLINE), 2 * (down * radius + _OUTLINE)
            self.put(("vertex", v, i), VERTEX, centre, size, v)

    def remove(self, name: Hashable) -> None:
        box, buckets = self._named.pop(name)
        for bucket in buckets:
            bucket.remove(box)

    def price(self, kind: int, centre: Point, size: Size, beside: int | None = None) -> float:
        """What a box would hide, or be hidden by. It may touch the vertex that it is `beside`."""
        (x, y), w, h = centre, size[0] / 2, size[1] / 2
        return self._price((x - w, y - h, x + w, y + h, kind, -1), beside)

    def clashes(self, name: Hashable, beside: int | None = None) -> bool:
        """Whether there is such a box, and it hides something or is hidden."""
        return name in self._named and self._price(self._named[name][0], beside) >= CLASH

    def _price(self, box: _Box, beside: int | None) -> float:
        left, top, right, bottom, kind, _ = box
        total, prices = 0.0, _PRICES[kind]
        place = (left + right) // (2 * _BUCKET), (top + bottom) // (2 * _BUCKET)
        near = self._buckets.get(place, ())
        if len(near) > _HEAP:
            return _HOPELESS
        for other in near:
            a, b, c, d, other_kind, vertex = other
            if a < right and left < c and b < bottom and top < d:
                if vertex == beside or other is box:
                    continue
                width = (c if c < right else right) - (a if a > left else left)
                height = (d if d < bottom else bottom) - (b if b > top else top)
                total += prices[other_kind] * (1 + width * height / _DOUBLING_AREA)
                if total > _HOPELESS:
                    break
        return total

    def corners(self) -> np.ndarray:
        """Two opposite corners of every box."""
        return np.array([box[:4] for box, _ in self._named.values()]).reshape(-1, 2)


class Grid:
    """The picture in square cells, each known by one number. Points are arrays of x and of y."""

    def __init__(self, positions: Sequence[Point], nodes: Sequence[Node]) -> None:
        self._left, self._top = (np.min(positions, axis=0) - _MARGIN).tolist()
        width, height = (np.ptp(positions, axis=0) + 2 * _MARGIN).tolist()
        self._cell = max(
            _FINEST_CELL,
            math.sqrt(width * height / _MOST_CELLS),
            max(width, height) / _MOST_CELLS_ACROSS,
        )
        # A rim of two cells takes all that lies outside, and has no ink.
        self._shape = columns, rows = int(width / self._cell) + 5, int(height / self._cell) + 5
        self._pen = np.array([i * rows + j for i in (-1, 0, 1) for j in (-1, 0, 1)])[:, None]
        self._inner = np.zeros(self._shape, bool)
        self._inner[2 : columns - 2, 2 : rows - 2] = True
        self._ink = np.zeros(self._shape, np.float32)
        self._marked = np.zeros(self._shape, bool)
        self._vertex = np.zeros(self._shape, np.int16)  # 2v + 2 near v, and 2v + 3 inside it
        self._tolls = np.array([0, 0, *(_NEAR_VERTEX, _THROUGH_VERTEX) * len(nodes)], np.float32)
        for inside, margin in enumerate((_BERTH, _OUTLINE)):
            for v, (centre, node) in enumerate(zip(positions, nodes, strict=True)):
                size = 2 * (RADIUS + node.stretch + margin), 2 * (RADIUS + margin)
                self._vertex[self._area(centre, size)] = 2 * v + 2 + inside

    def cells(self, xs: np.ndarray, ys: np.ndarray) -> np.ndarray:
        columns, rows = self._shape
        i = np.minimum(np.maximum((xs - self._left) / self._cell + 2, 0), columns - 1)
        j = np.minimum(np.maximum((ys - self._top) / self._cell + 2, 0), rows - 1)
        cells: np.ndarray = i.astype(np.intp) * rows + j.astype(np.intp)
        return cells

    def _area(self, centre: Point, size: Size) -> tuple[slice, slice]:
        cell = self._cell
        i, j = (centre[0] - self._left) / cell + 2, (centre[1] - self._top) / cell + 2
        w, h = size[0] / 2 / cell, size[1] / 2 / cell
        return (
            slice(max(2, int(i - w)), max(0, min(int(i + w) + 1, self._shape[0] - 2))),
            slice(max(2, int(j - h)), max(0, min(int(j + h) + 1, self._shape[1] - 2))),
        )

    def ink(self, cells: np.ndarray) -> np.ndarray:
        return self._ink.take(cells)

    def vertex_price(self, lines: np.ndarray, u: int, v: int) -> np.ndarray:
        """For each row of cells, how much it touches vertices other than its ends, u and v."""
        tolls = self._tolls.copy()
        tolls[2 * u + 2 : 2 * u + 4] = tolls[2 * v + 2 : 2 * v + 4] = 0
        prices: np.ndarray = tolls.take(self._vertex.take(lines)).sum(axis=-1)
        return prices

    def ink_line(self, cells: np.ndarray, weight: float) -> None:
        """Ink a line three cells wide, or erase it with the opposite weight."""
        self._ink.ravel()[cells[self._inner.take(cells)] + self._pen] += weight

    def ink_box(self, centre: Point, size: Size, weight: float) -> None:
        self._ink[self._area(centre, size)] += weight

    def mark(self, line: np.ndarray) -> None:
        self._marked.put(line, True)

    def marked(self, centre: Point, size: Size) -> bool:
        """Whether a marked line runs through a box."""
        return bool(self._marked[self._area(centre, size)].any())

    def unmark(self) -> None:
        self._marked.fill(False)

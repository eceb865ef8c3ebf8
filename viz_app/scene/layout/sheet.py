"""A record of what is drawn where, which prices each place for the next thing."""

import math
from typing import Literal

import numpy as np

from ..model import Node
from ..styles import FORM_RADIUS, RADIUS, Form

Thing = Literal["vertex", "text", "arrowhead", "faint arrowhead"]
_THINGS: tuple[Thing, ...] = ("vertex", "text", "arrowhead", "faint arrowhead")

CLASH = 30
"""The least that it costs to hide something. A cell of ink under a label or an edge costs 1."""
TEXT_ON_TEXT = 5 * CLASH
TEXT_ON_ARROWHEAD = 3 * CLASH
_TEXT_ON_FAINT_ARROWHEAD = 2 * CLASH
_TOUCHING_ARROWHEADS = 3
_ARROWHEAD_ON = (0, TEXT_ON_ARROWHEAD, _TOUCHING_ARROWHEADS, _TOUCHING_ARROWHEADS)
_PRICES: dict[Thing, np.ndarray] = {  # of lying on each of _THINGS, or on an empty slot
    "text": np.array([TEXT_ON_TEXT, TEXT_ON_TEXT, TEXT_ON_ARROWHEAD, _TEXT_ON_FAINT_ARROWHEAD, 0]),
    "arrowhead": np.array([*_ARROWHEAD_ON, 0]),
    "faint arrowhead": np.array([0, _TEXT_ON_FAINT_ARROWHEAD, *_ARROWHEAD_ON[2:], 0]),
}
_EMPTY = len(_THINGS)
_DOUBLING_AREA = 150  # an overlap this large costs twice as much as a touch

# Three boxes stand for a vertex: half their widths and heights, as shares of its radius.
_BODIES: dict[Form, tuple[tuple[float, float], ...]] = {
    "round": ((1, 0.5), (0.8, 0.8), (0.5, 1)),
    "square": ((1, 1),) * 3,
    "diamond": ((1, 0.25), (0.62, 0.62), (0.25, 1)),
}
_BODY_BOXES = 3
_OUTLINE = 2  # half the thickest outline
_BERTH = 11  # edges keep this far from a vertex if they can

_MARGIN = 300
_FINEST_CELL, _MOST_CELLS, _MOST_CELLS_ACROSS = 6.0, 1e6, 50_000
_PEN = np.array([-1, 0, 1])  # an edge inks three cells across

Slot = tuple[str, int]
"""Names a box, so that it can be moved: ("badge", v), say."""
Cells = tuple[np.ndarray, np.ndarray]


class Sheet:
    """Boxes, which must not overlap, are kept exactly. Lines are kept as ink on a coarse grid."""

    def __init__(self, points: np.ndarray, nodes: tuple[Node, ...], slots: int) -> None:
        self._origin = points.min(axis=0) - _MARGIN
        extent = points.max(axis=0) + _MARGIN - self._origin
        self._cell = max(
            _FINEST_CELL, math.sqrt(extent.prod() / _MOST_CELLS), extent.max() / _MOST_CELLS_ACROSS
        )
        self._shape = (extent // self._cell + 1).astype(int)
        self.ink = np.zeros(self._shape, dtype=np.float32)
        self.owner = np.full(self._shape, -1, dtype=np.int32)
        """The vertex here or close by."""
        self.body = np.zeros(self._shape, dtype=bool)
        """Whether a vertex is right here."""

        self._slots: dict[Slot, int] = {}
        self._low, self._high = np.zeros((2, 2, _BODY_BOXES * len(nodes) + slots))
        self._things = np.full(self._low.shape[1], _EMPTY)
        for v, (centre, node) in enumerate(zip(points, nodes, strict=True)):
            for i, shares in enumerate(_BODIES[node.form]):
                half = np.array(shares) * FORM_RADIUS[node.form] + (node.stretch, 0) + _OUTLINE
                self.put((f"body {i}", v), "vertex", centre, 2 * half)
            half = np.array([RADIUS + node.stretch, RADIUS])
            self.body[self._area(centre, half + _OUTLINE)] = True
            self.owner[self._area(centre, half + _BERTH)] = v

    def cells(self, points: np.ndarray) -> Cells:
        """Points off the sheet fall on its rim, which is never inked."""
        cells = ((points - self._origin) / self._cell).astype(int)
        cells = np.minimum(np.maximum(cells, 0), self._shape - 1)
        return cells[..., 0], cells[..., 1]

    def _area(self, centre: np.ndarray, half: np.ndarray) -> tuple[slice, slice]:
        (left, right), (top, bottom) = self.cells(np.array([centre - half, centre + half]))
        return slice(left, right + 1), slice(top, bottom + 1)

    def stroke(self, points: np.ndarray, weight: float) -> None:
        """Ink a line, or erase it with the opposite weight."""
        xs, ys = self.cells(points)
        inside = (np.minimum(xs, ys) > 1) & (xs < self._shape[0] - 2) & (ys < self._shape[1] - 2)
        self.ink[xs[inside, None, None] + _PEN[:, None], ys[inside, None, None] + _PEN] += weight

    def shade(self, centre: np.ndarray, size: np.ndarray, weight: float) -> None:
        """Ink a box, so that edges keep from under it."""
        self.ink[self._area(centre, size / 2)] += weight

    def put(self, slot: Slot, thing: Thing, centre: np.ndarray, size: np.ndarray) -> None:
        i = self._slots.setdefault(slot, len(self._slots))
        self._low[:, i], self._high[:, i] = centre - size / 2, centre + size / 2
        self._things[i] = _THINGS.index(thing)

    def lift(self, slot: Slot) -> None:
        if slot in self._slots:
            self._things[self._slots[slot]] = _EMPTY

    def price(
        self, thing: Thing, centres: np.ndarray, size: np.ndarray, beside: int | None = None
    ) -> np.ndarray:
        """What a box would hide at each of some centres. It may touch the vertex it is `beside`."""
        flat = centres.reshape(-1, 2)
        low, high = flat - size / 2, flat + size / 2
        (left, top), (right, bottom) = low.min(axis=0), high.max(axis=0)
        near = (self._low[0] < right) & (self._high[0] > left)
        near &= (self._low[1] < bottom) & (self._high[1] > top)
        if beside is not None:
            near[_BODY_BOXES * beside : _BODY_BOXES * (beside + 1)] = False
        (boxes,) = near.nonzero()
        sides = np.minimum(high[..., None], self._high[:, boxes])
        sides = np.maximum(sides - np.maximum(low[..., None], self._low[:, boxes]), 0)
        area = sides[:, 0] * sides[:, 1]
        prices: np.ndarray = ((area > 0) + area / _DOUBLING_AREA) @ _PRICES[thing][
            self._things[boxes]
        ]
        return prices.reshape(centres.shape[:-1])

    def clashes(self, slot: Slot, beside: int | None = None) -> bool:
        """Whether the box in a slot hides something or is hidden."""
        i = self._slots.get(slot)
        if i is None or (kind := self._things[i]) == _EMPTY:
            return False
        low, high = self._low[:, i], self._high[:, i]
        self._things[i] = _EMPTY
        price = self.price(_THINGS[kind], (low + high) / 2, high - low, beside)
        self._things[i] = kind
        return bool(price >= CLASH)

    def corners(self) -> np.ndarray:
        """Two opposite corners of every box."""
        used = self._things != _EMPTY
        return np.concatenate([self._low[:, used].T, self._high[:, used].T])

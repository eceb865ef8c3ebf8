"""Builds a close-up: the caller places its items, and this finds a clear way for each link."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations

import numpy as np

from ..model import CloseUp, Fold, Link, Node, Note, Span, Spot
from ..styles import FORM_RADIUS, SIZES, Form, text_width
from .curves import BADGE_GAP, LABEL_GAP, beside, edge_curve, label_size, points_at
from .positions import Point

WIDTH, HEIGHT = SIZES["close_up_width"], SIZES["close_up_height"]
RIGHT, BELOW, LEFT, ABOVE = (round(math.radians(a), 2) for a in (0, 90, 180, -90))
UPPER_LEFT, UPPER_RIGHT, LOWER_RIGHT = (round(math.radians(a), 2) for a in (225, -45, 25))

Box = tuple[float, float, float, float]
"""Left, top, right and bottom."""

_LOOP_ANGLE = 2.7
_SAGS = np.array([sag * sign for sag in (34, 52, 74, 100, 130, 165) for sign in (1, -1)])
_STOPS = np.array([0.5, 0.44, 0.56, 0.38, 0.62, 0.3, 0.7, 0.22, 0.78])
_ALONG = np.linspace(0.04, 0.96, 30)
_COST_OF_SAG, _COST_OF_SIDE, _COST_OF_STOP = 0.012, 2.5, 0.1
_COST_OF_CROSSING, _COST_OF_COVERING, _COST_OF_LEAVING = 1, 40, 20
_TOUCHING = 2  # boxes have some padding
_NOTE_GRAIN = 48  # notes count as multiples of this wide, so that most links are routed once


class Room:
    """The most that any vertex, label or amount of a scene takes up."""

    def __init__(self, nodes: Sequence[Node], label: str, amount: str, badge: str = "") -> None:
        """The texts are the longest beside a vertex, on an edge and on a badge."""
        self.stretch = max((node.stretch for node in nodes), default=0)
        self.label, self.amount = (label_size(text)[0] for text in (label, amount))
        self.badge = label_size(badge, badge=True)[0] if badge else 0
        self.key = self.stretch, self.label, self.amount, self.badge


class Sketch:
    """Add spots, folds, notes and links, in a box WIDTH by HEIGHT, and call `done`."""

    def __init__(self, room: Room) -> None:
        self.room = room
        self.spots: list[Spot] = []
        self.folds: list[Fold] = []
        self.notes: list[Note] = []
        self.shade: Box | None = None
        self.at: dict[int, Point] = {}
        """Where each spot and fold is, by its key."""
        self._links: list[tuple[int, int, int, int, float | None, str, str | None, bool]] = []
        self._taken: list[Box] = []
        self._items: list[tuple[Box, ...]] = []  # a shape with its own label and badge

    def spot(
        self, v: int, x: float, y: float, label: float | None = RIGHT, badge: float = UPPER_LEFT
    ) -> int:
        """Place a vertex, with its label and badge at these angles. Its key is v."""
        room = self.room
        self.spots.append(Spot(v, x, y, label, badge))
        self.at[v] = x, y
        self._take(_boxes(x, y, "diamond", room.stretch, label, room.label, badge, room.badge))
        return v

    def fold(
        self,
        members: tuple[Span, ...],
        x: float,
        y: float,
        form: Form = "wheel",
        caption: str = "",
        *,
        style: str = "fold",
        label: str = "",
        angle: float = RIGHT,
        lit: bool = False,
    ) -> int:
        """Place a fold, and return its key. A triangle has its apex at (x, y)."""
        key = ~len(self.folds)
        self.at[key] = x, y
        if form == "triangle":
            stretch = 0.6 * self.room.stretch
        else:
            stretch = max(0, round(text_width(caption, SIZES["name_font"]) / 2 - 17))
            width = label_size(label)[0]
            self._take(_boxes(x, y, form, stretch, angle if label else None, width, 0, 0))
        self.folds.append(Fold(members, x, y, form, stretch, caption, style, label, angle, lit))
        return key

    def _take(self, boxes: tuple[Box, ...]) -> None:
        self._items.append(boxes)
        self._taken += boxes

    def note(
        self, text: str, x: float, y: float, align: float = 0.5, path: tuple[int, int] | None = None
    ) -> None:
        self.notes.append(Note(text, x, y, align, path))
        self._taken.append(_note_box(text, x, y, align))

    def link(
        self,
        tail: int,
        head: int,
        edge: int = -1,
        *,
        side: int = 0,
        bend: float | None = None,
        style: str = "",
        label: str | None = None,
        secret: bool = False,
    ) -> None:
        """Join two keys: straight, or by a curve that tends to the left (-1) or right (1).

        A `bend`, as in Layout, fixes the curve instead.
        Without a `style` or a `label`, it has the edge's own. A label of "" is none.
        """
        self._links.append((tail, head, edge, side, bend, style, label, secret))

    def done(self) -> CloseUp:
        links = []
        for tail, head, edge, side, bend, style, label, secret in self._links:
            start, end, stop = self.at[tail], self.at[head], 0.5
            width = self.room.amount if label != "" else 0
            if tail == head:
                bend = _LOOP_ANGLE if bend is None else bend
            elif side or width:
                bend, stop, covered = _way(start, end, side, bend, width, tuple(self._taken))
                self._taken += covered
            links.append(Link(tail, head, edge, bend or 0, stop, style, label, secret))
        return CloseUp(self.spots, self.folds, links, self.notes, self.shade)

    @property
    def crowded(self) -> bool:
        """After `done`: whether anything leaves the box, or may cover something else."""
        return any(
            min(box[:2]) < 0 or box[2] > WIDTH or box[3] > HEIGHT for box in self._taken
        ) or any(
            min(min(a[2], b[2]) - max(a[0], b[0]), min(a[3], b[3]) - max(a[1], b[1])) > _TOUCHING
            for a, b in combinations(self._taken, 2)
            if not any(a in boxes and b in boxes for boxes in self._items)
        )


def _around(centre: Point, size: Point) -> Box:
    (x, y), (width, height) = centre, size
    return x - width / 2, y - height / 2, x + width / 2, y + height / 2


@lru_cache(4096)
def _boxes(
    x: float,
    y: float,
    form: Form,
    stretch: float,
    label_angle: float | None,
    label: float,
    badge_angle: float,
    badge: float,
) -> tuple[Box, ...]:
    """What a shape, its label and its badge cover, given their angles and widths."""
    node, radius = Node("", form, stretch), FORM_RADIUS[form] - 2
    boxes = [_around((x, y), (2 * (stretch + radius), 2 * radius))]
    if label_angle is not None:
        size = label, SIZES["label_height"]
        boxes.append(_around(beside((x, y), node, label_angle, size, LABEL_GAP), size))
    if badge:
        size = badge, SIZES["badge_height"]
        boxes.append(_around(beside((x, y), node, badge_angle, size, BADGE_GAP), size))
    return tuple(boxes)


@lru_cache(16384)
def _note_box(text: str, x: float, y: float, align: float) -> Box:
    width, height = label_size(text)
    width = math.ceil(width / _NOTE_GRAIN) * _NOTE_GRAIN
    return _around((x + (0.5 - align) * width, y), (width, height))


def _hits(points: np.ndarray, boxes: np.ndarray, reach: Point) -> np.ndarray:
    """For each point, how many of the boxes lie within `reach` across and down."""
    x, y = points[..., 0, None], points[..., 1, None]
    left, top, right, bottom = (boxes + np.array([-1, -1, 1, 1]) * (*reach, *reach)).T
    hits: np.ndarray = ((left < x) & (x < right) & (top < y) & (y < bottom)).sum(axis=-1)
    return hits


def _outside(points: np.ndarray, reach: Point) -> np.ndarray:
    far = np.subtract((WIDTH, HEIGHT), reach)
    return np.asarray(((points < reach) | (points > far)).any(axis=-1))


@lru_cache(8192)
def _way(
    start: Point, end: Point, side: int, bend: float | None, width: float, taken: tuple[Box, ...]
) -> tuple[float, float, tuple[Box, ...]]:
    """A link's bend, the place along it for a label so wide, and what that label covers."""
    length, boxes = max(1, math.dist(start, end)), np.array(taken or [(0, 0, 0, 0)])
    sags = _SAGS if side and bend is None else np.array([(bend or 0) * length])
    straight, unit = (np.array(edge_curve(start, end, bend)) for bend in (0, 1 / length))
    curves = straight + sags[:, None, None] * (unit - straight)
    points = points_at(curves, _ALONG)
    costs = (
        _COST_OF_CROSSING * _hits(points, boxes, (4, 4)).sum(axis=1)
        + _COST_OF_LEAVING * _outside(points, (6, 6)).sum(axis=1)
        + _COST_OF_SAG * np.abs(sags)
        + _COST_OF_SIDE * (sags * (end[1] - start[1]) * side < 0)
    )[:, None] + _COST_OF_STOP * np.arange(len(_STOPS))
    centres, size = points_at(curves, _STOPS), (width, SIZES["label_height"])
    if width:
        reach = width / 2, size[1] / 2
        costs += _COST_OF_COVERING * (_hits(centres, boxes, reach) + _outside(centres, reach))
    best, stop = divmod(int(costs.argmin()), len(_STOPS))
    x, y = centres[best, stop].round().tolist()
    covered = (_around((x, y), size),) if width else ()
    return round(float(sags[best]) / length, 3), float(_STOPS[stop]), covered

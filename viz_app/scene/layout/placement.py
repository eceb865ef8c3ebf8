"""Places one edge, label or badge at a time, each at the cheapest of a few places."""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import lru_cache

import numpy as np

from ..model import Channel, Node
from ..styles import RADIUS
from .curves import (
    BADGE_GAP,
    LABEL_GAP,
    Curve,
    arrowhead,
    beside,
    edge_curve,
    loop_curve,
    point_at,
    points_at,
)
from .earlier import Kept
from .needs import BOLD, FAINT, TREE, Needs, Size
from .occupancy import (
    ARROWHEAD,
    CLASH,
    FAINT_ARROWHEAD,
    TEXT,
    TEXT_ON_ARROWHEAD,
    TEXT_ON_TEXT,
    Boxes,
    Grid,
)
from .positions import Point
from .rules import HALO, SIDES, first_stop, freest_sides, loop_angle, parted_bend

# The places to choose from, the best first.
_SAGS = (0, *(s * sign for s in (20, 32, 46, 62, 82, 106, 136, 175) for sign in (1, -1)))
_STOPS = (0.5, 0.45, 0.55, 0.4, 0.6, 0.34, 0.66, 0.28, 0.72, 0.2, 0.8)
_LABEL_ANGLES = (0, -90, 180, 90, -25, 205, 25, 155, -50, 230, 50, 130, -70, 250, 70, 110)
_BADGE_ANGLES = (225, -45, 135, 45, 180, 0, -90, 90, 203, -23, 157, 23, 247, -67, 113, 67)
_ANGLES: dict[Channel, list[float]] = {
    "badge": [round(math.radians(angle), 2) for angle in _BADGE_ANGLES],
    "label": [round(math.radians(angle), 2) for angle in _LABEL_ANGLES],
}
_GAPS: dict[Channel, float] = {"badge": BADGE_GAP, "label": LABEL_GAP}
_LONG = 700  # a longer edge sags in proportion, and has its label near one end
_ROUNDEST = 0.55  # the largest sag, as a share of the length,
_SHORT_EDGE_SAG, _SAG_PER_SIBLING = 46, 24  # unless this allows more
_MOST_SIBLINGS = 8  # further edges between the same two vertices are parted by rule

# Prices, in cells of ink. `occupancy` has those for hiding a box and for touching a vertex.
_PER_SAG = 0.05
_UNDER_TEXT = 4  # for each point of a curve, and the most that crossing other edges costs
_ON_SIBLING, _ON_SIBLING_WITHIN = 1e4, 19
_NEAR_SIBLING, _NEAR_SIBLING_WITHIN = 6, 45
_ON_LOOP, _ON_LOOP_WITHIN = 40, 0.7  # radians
_PER_LATER_PLACE = 0.3
_OFF_SIDE = 2 * (1 - np.cos(_ANGLES["label"] - SIDES[:, None])).round(3)  # by a label's usual side
_ALL_INK = 0.8 * CLASH  # no amount of it under a text is as bad as a clash
_HALF_THE_INK = 5  # so many inked probes cost half of that
_INK_SHARE = {"label": 1, "edge_label": 1, "badge": 0.5}
_INK = {TREE: 1, BOLD: 1, FAINT: 0.5}
_MOVING_TEXT, _MOVING_EDGE = 5, 0.8 * CLASH  # from the place that it had before an edit

_PROBES = np.array([(x, y) for x in np.linspace(-0.42, 0.42, 6) for y in (-0.3, 0.3)]).T
_POINT_SPACING, _MOST_POINTS = 6, 160
_LOOP_POINTS = np.linspace(0.15, 0.85, 20)
_ARROWHEAD = (16.0, 16.0)
_AIR = 2  # around a text
_PEN = 4  # half the widest edge


def _cheapest(costs: list[float], further: Callable[[int], float]) -> int:
    """The place with the least cost plus `further` cost, which few places have to be asked for."""
    best, least = 0, math.inf
    for i in sorted(range(len(costs)), key=costs.__getitem__):
        if costs[i] >= least:
            break
        if (cost := costs[i] + further(i)) < least - 1e-6:  # no tie turns on rounding
            best, least = i, cost
    return best


def overlap(at: Point, size: Size, other: Point, other_size: Size) -> bool:
    return (
        2 * abs(at[0] - other[0]) < size[0] + other_size[0]
        and 2 * abs(at[1] - other[1]) < size[1] + other_size[1]
    )


@lru_cache(maxsize=1024)
def _along(length: int) -> tuple[np.ndarray, np.ndarray]:
    """Where to test an edge, and the share of its sag that it has there.

    On a long one the points crowd at the ends, where the vertices are.
    """
    margin, wanted = min(0.3, RADIUS / length), length // _POINT_SPACING + 4
    ts = np.arange(min(wanted, _MOST_POINTS)) / (min(wanted, _MOST_POINTS) - 1)
    if wanted > _MOST_POINTS:
        even = _MOST_POINTS / wanted
        ts = even * ts + (1 - even) * ts * ts * ts * (10 - 15 * ts + 6 * ts * ts)  # smootherstep
    ts = margin + (1 - 2 * margin) * ts
    return ts, 4 * ts * (1 - ts)


@lru_cache(maxsize=1024)
def _around(node: Node, channel: Channel, size: Size) -> tuple[list[Point], np.ndarray]:
    """The places for a text, from its vertex's centre: their centres, and their probes."""
    centres = [beside((0, 0), node, angle, size, _GAPS[channel]) for angle in _ANGLES[channel]]
    return centres, _probes(centres, (size[0] + _AIR, size[1] + _AIR))


def _probes(centres: list[Point], size: Size) -> np.ndarray:
    """Where to look for ink under a text at each centre: the x, and the y."""
    probes: np.ndarray = np.array(centres).T[..., None] + (_PROBES.T * size).T[:, None]
    return probes


class Placement:
    """A picture in the making. `place_…` chooses a place, `put_…` and `keep_…` take a known one."""

    def __init__(self, needs: Needs, positions: Sequence[Point], kept: Kept) -> None:
        self.needs, self.positions, self.kept = needs, positions, kept
        self.n, self.m = len(needs.nodes), len(needs.tail)
        self.sizes = {
            (channel, i): (width + _AIR, height + _AIR)
            for channel, sizes in needs.sizes.items()
            for i, (width, height) in sizes.items()
        }
        widths, heights = zip(_ARROWHEAD, *self.sizes.values(), strict=True)
        self.boxes, self.grid = Boxes((max(widths), max(heights))), Grid(positions, needs.nodes)
        for v, node in enumerate(needs.nodes):
            self.boxes.put_vertex(v, positions[v], node)
        self.shapes = [node._replace(caption="") for node in needs.nodes]
        self.lengths = [
            max(1.0, math.dist(positions[u], positions[v]))
            for u, v in zip(needs.tail, needs.head, strict=True)
        ]
        self.bends, self.stops = [0.0] * self.m, [0.5] * self.m
        self.angles = {channel: [angles[0]] * self.n for channel, angles in _ANGLES.items()}
        self.sides = freest_sides(needs, positions).tolist()
        self.curves: dict[int, Curve] = {}
        self.lines: dict[int, np.ndarray] = {}  # each edge's cells
        self.texts: dict[tuple[Channel, int], Point] = {}  # each placed text's centre
        self.between: dict[frozenset[int], list[int]] = defaultdict(list)

    def vertex_clashes(self, v: int) -> bool:
        return self.boxes.clashes(("label", v), v) or self.boxes.clashes(("badge", v), v)

    def edge_clashes(self, e: int) -> bool:
        return self.boxes.clashes(("arrowhead", e)) or self.boxes.clashes(("edge_label", e))

    def box(self) -> tuple[float, float, float, float]:
        centres = np.array(self.positions)
        halos = np.array([(node.stretch, 0) for node in self.needs.nodes]) + RADIUS + HALO
        curves = np.array(list(self.curves.values())).reshape(-1, 4, 2)
        lines = points_at(curves, np.linspace(0, 1, 41)).reshape(-1, 2)
        points = np.concatenate(
            [centres - halos, centres + halos, lines - _PEN, lines + _PEN, self.boxes.corners()]
        )
        (left, top), (right, bottom) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
        return round(left, 1), round(top, 1), round(right, 1), round(bottom, 1)

    def _curve(self, e: int, bend: float) -> Curve:
        u, v = self.needs.tail[e], self.needs.head[e]
        if u == v:
            return loop_curve(self.positions[v], self.needs.nodes[v], bend)
        return edge_curve(self.positions[u], self.positions[v], bend)

    def _cells(self, e: int, bends: list[float]) -> np.ndarray:
        """For each bend, the cells that the edge would run through."""
        u, v = self.needs.tail[e], self.needs.head[e]
        if u == v:
            points = points_at(np.array([self._curve(e, bend) for bend in bends]), _LOOP_POINTS)
            return self.grid.cells(points[..., 0], points[..., 1])
        (x, y), (ts, shares) = self.positions[u], _along(round(self.lengths[e]))
        dx, dy = self.positions[v][0] - x, self.positions[v][1] - y
        aside = np.multiply.outer(bends, shares)
        return self.grid.cells(x + dx * ts + dy * aside, y + dy * ts - dx * aside)

    def _arrowhead(self, e: int, curve: Curve) -> tuple[int, Point, Size]:
        kind = FAINT_ARROWHEAD if self.needs.rank[e] == FAINT else ARROWHEAD
        return kind, arrowhead(curve, self.needs.nodes[self.needs.head[e]]), _ARROWHEAD

    def put_edge(
        self, e: int, bend: float, line: np.ndarray | None = None, *, labelled: bool = False
    ) -> None:
        """Take up the room for an edge and its arrowhead. `line` is its cells, if known."""
        self.bends[e], self.curves[e] = bend, self._curve(e, bend)
        self.lines[e] = self._cells(e, [bend])[0] if line is None else line
        self._siblings(e).append(e)
        self.boxes.put(("arrowhead", e), *self._arrowhead(e, self.curves[e]))
        if labelled:  # before the edge's own ink can sway it
            self.place_edge_label(e)
        self.grid.ink_line(self.lines[e], _INK[self.needs.rank[e]])

    def remove_edge(self, e: int) -> None:
        if e in self.lines:
            self._siblings(e).remove(e)
            self.grid.ink_line(self.lines.pop(e), -_INK[self.needs.rank[e]])
            self.boxes.remove(("arrowhead", e))
            self.remove_text("edge_label", e)

    def _siblings(self, e: int) -> list[int]:
        """The placed edges between its two ends."""
        return self.between[frozenset((self.needs.tail[e], self.needs.head[e]))]

    def keep_edge(self, e: int) -> None:
        self.put_edge(e, self.kept.bends[e])
        if self.needs.rank[e] != FAINT and e in self.kept.stops and ("edge_label", e) in self.sizes:
            self.put_edge_label(e, self.kept.stops[e])

    def place_edge(self, e: int, *, labelled: bool = False) -> None:
        """Choose an edge's curve, and take up the room for it, its arrowhead and its label."""
        grid, boxes, rank = self.grid, self.boxes, self.needs.rank[e]
        u, v = self.needs.tail[e], self.needs.head[e]
        before = self.bends[e] if e in self.lines else None
        self.remove_edge(e)
        bends, costs = self._loops(e) if u == v else self._arcs(e, labelled)
        if self.kept.bends.get(e) in bends:
            costs[bends.index(self.kept.bends[e])] -= _MOVING_EDGE
        lines = self._cells(e, bends)
        crossing = grid.vertex_price(lines, u, v)
        if rank != TREE or u == v:  # a tree edge bends only to miss something solid
            crossing += np.minimum(grid.ink(lines), _UNDER_TEXT).sum(axis=1)
        size = self.sizes.get(("edge_label", e)) if labelled or rank != FAINT else None

        def hiding(i: int) -> float:
            curve = self._curve(e, bends[i])
            head, least = self._arrowhead(e, curve), math.inf
            for stop in self._stops(e) if size else ():
                assert size
                centre = point_at(curve, stop)
                on_head = overlap(centre, size, *head[1:])
                least = min(least, boxes.price(TEXT, centre, size) + TEXT_ON_ARROWHEAD * on_head)
                if not least:
                    break
            return boxes.price(*head) + (least if size else 0)

        best = _cheapest((crossing + np.array(costs)).tolist(), hiding)
        self.put_edge(e, bends[best], lines[best], labelled=bool(size))
        if bends[best] != before:
            grid.mark(lines[best])

    def _arcs(self, e: int, labelled: bool) -> tuple[list[float], list[float]]:
        """The bends that an edge may take, and what each costs wherever it runs."""
        tail, length = self.needs.tail, self.lengths[e]
        taken = [
            self.bends[d] * length * (1 if tail[d] == tail[e] else -1) for d in self._siblings(e)
        ]
        if len(taken) >= _MOST_SIBLINGS:
            return [parted_bend(length, taken, 1, self.needs.rank[e] == TREE)], [0]
        most = max(_ROUNDEST * length, _SHORT_EDGE_SAG + _SAG_PER_SIBLING * len(taken))
        sags, span = [sag for sag in _SAGS if abs(sag) <= most], min(length, _LONG)
        bends = [round(1000 * sag / span) / 1000 for sag in sags]
        costs = [_PER_SAG * abs(sag) for sag in sags]
        least: float = _ON_SIBLING_WITHIN
        if labelled:  # a faint edge's label would seem to be a sibling's if it lay on that
            (x, y), (hx, hy) = self.positions[tail[e]], self.positions[self.needs.head[e]]
            width, height = self.sizes["edge_label", e]
            least = max(least, (abs(hy - y) * width + abs(hx - x) * height) / length / 2 + _PEN)
        for sag in taken:
            for i, bend in enumerate(bends):
                apart = abs(bend * length - sag)
                costs[i] += _ON_SIBLING * (apart < least)
                costs[i] += _NEAR_SIBLING * (apart < _NEAR_SIBLING_WITHIN)
        return bends, costs

    def _loops(self, e: int) -> tuple[list[float], list[float]]:
        """As `_arcs`, with angles for bends."""
        taken = {self.bends[d] for d in self._siblings(e)}
        angles = [a for a in _ANGLES["badge"] if a not in taken] or [loop_angle(len(taken))]
        near = math.cos(_ON_LOOP_WITHIN)
        return angles, [_ON_LOOP * sum(math.cos(a - b) > near for b in taken) for a in angles]

    def _stops(self, e: int) -> Sequence[float]:
        if self.lengths[e] < _LONG:
            return _STOPS
        near = (2 * stop * first_stop(self.lengths[e]) for stop in _STOPS)
        return [round(1 - stop if self.needs.rank[e] == TREE else stop, 4) for stop in near]

    def place_edge_label(self, e: int) -> None:
        self.remove_text("edge_label", e)
        stops, size = self._stops(e), self.sizes["edge_label", e]
        centres = [point_at(self.curves[e], stop) for stop in stops]
        costs = self._ink_costs("edge_label", *_probes(centres, size))
        if self.kept.stops.get(e) in stops:
            costs[stops.index(self.kept.stops[e])] -= _MOVING_TEXT
        best = _cheapest(costs.tolist(), lambda i: self.boxes.price(TEXT, centres[i], size))
        self.put_edge_label(e, stops[best])

    def put_edge_label(self, e: int, stop: float) -> None:
        self.stops[e] = stop
        self.put_text("edge_label", e, point_at(self.curves[e], stop))

    def _channels(self, v: int) -> list[Channel]:
        return [channel for channel in _ANGLES if (channel, v) in self.sizes]

    def keep_beside(self, v: int) -> bool:
        """Put a vertex's label and badge where they were, if both had a place."""
        channels, angles = self._channels(v), self.kept.angles
        if not all(v in angles[channel] for channel in channels):
            return False
        for channel in channels:
            self.put_beside(channel, v, angles[channel][v])
        return True

    def put_beside(self, channel: Channel, v: int, angle: float) -> None:
        self.angles[channel][v], size = angle, self.needs.sizes[channel][v]
        centre = beside(self.positions[v], self.needs.nodes[v], angle, size, _GAPS[channel])
        self.put_text(channel, v, centre)

    def place_beside(self, v: int) -> None:
        """A vertex's label and badge choose together, or one would take the other's only place."""
        channels = self._channels(v)
        for channel in channels:
            self.remove_text(channel, v)
        options = [self._places_beside(channel, v) for channel in channels]
        chosen = [_cheapest(costs, price) for _, costs, price in options]
        if len(channels) == 2:
            (badges, *_), (labels, *_) = options
            badge, label = self.sizes["badge", v], self.sizes["label", v]
            if overlap(badges[chosen[0]], badge, labels[chosen[1]], label):
                first, second = (
                    [cost + price(i) for i, cost in enumerate(costs)] for _, costs, price in options
                )
                apart = np.abs(np.array(badges)[:, None] - labels)
                meet = (2 * apart < np.add(badge, label)).all(axis=2)
                both = (np.add.outer(first, second) + TEXT_ON_TEXT * meet).round(6)
                chosen = list(divmod(int(both.argmin()), len(labels)))
        for channel, best in zip(channels, chosen, strict=True):
            self.put_beside(channel, v, _ANGLES[channel][best])

    def _places_beside(
        self, channel: Channel, v: int
    ) -> tuple[list[Point], list[float], Callable[[int], float]]:
        """Each place from the vertex's centre, its cost, and the further one of what it hides."""
        (x, y), size = self.positions[v], self.sizes[channel, v]
        places, (xs, ys) = _around(self.shapes[v], channel, self.needs.sizes[channel][v])
        costs = self._ink_costs(channel, xs + x, ys + y)
        if channel == "label":  # on one side throughout, it is clear whose each label is
            costs += _OFF_SIDE[self.sides[v]]
        if v in self.kept.angles[channel]:
            costs[_ANGLES[channel].index(self.kept.angles[channel][v])] -= _MOVING_TEXT

        def price(i: int) -> float:
            return self.boxes.price(TEXT, (x + places[i][0], y + places[i][1]), size, v)

        return places, costs.tolist(), price

    def _ink_costs(self, channel: Channel, xs: np.ndarray, ys: np.ndarray) -> np.ndarray:
        ink = self.grid.ink(self.grid.cells(xs, ys)).sum(axis=1, dtype=float)
        costs: np.ndarray = _INK_SHARE[channel] * _ALL_INK * ink / (ink + _HALF_THE_INK)
        costs += _PER_LATER_PLACE * np.arange(len(costs))
        return costs

    def put_text(self, channel: Channel, i: int, centre: Point) -> None:
        size = self.sizes[channel, i]
        self.boxes.put((channel, i), TEXT, centre, size)
        self.grid.ink_box(centre, size, _UNDER_TEXT)  # so that edges keep from under it
        self.texts[channel, i] = centre

    def remove_text(self, channel: Channel, i: int) -> None:
        if (channel, i) in self.texts:
            self.boxes.remove((channel, i))
            self.grid.ink_box(self.texts.pop((channel, i)), self.sizes[channel, i], -_UNDER_TEXT)

    def crossed_labels(self) -> dict[int, float]:
        """The vertices whose labels lie on edges, with the ink under each."""
        ink = {
            v: float(self.grid.ink(self.grid.cells(*_probes([at], self.sizes[channel, v]))).sum())
            - _UNDER_TEXT * _PROBES.shape[1]  # its own
            for (channel, v), at in self.texts.items()
            if channel == "label"
        }
        return {v: amount for v, amount in ink.items() if amount > _HALF_THE_INK / 2}

"""Curves edges clear of vertices and of each other, and finds room for the labels.

Each edge, badge and label in turn takes the cheapest of a few places. Those that end up hiding
something, or hidden, then choose again.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from ..model import Channel, Layout
from ..styles import FORM_RADIUS, RADIUS, SIZES
from .curves import BADGE_GAP, LABEL_GAP, beside, edge_curve, loop_curve
from .needs import BOLD, FAINT, TREE, Needs
from .positions import Point
from .rules import HALO, SIDES, first_stop, freest_sides, loop_angle, parted_bend
from .sheet import CLASH, TEXT_ON_ARROWHEAD, TEXT_ON_TEXT, Sheet, Thing

# The places to choose from, the best first.
_SAGS = np.array([0, *(s * sign for s in (20, 32, 46, 62, 82, 106, 136, 175) for sign in (1, -1))])
_STOPS = np.array([0.5, 0.45, 0.55, 0.4, 0.6, 0.34, 0.66, 0.28, 0.72, 0.2, 0.8])
_LABEL_ANGLES = (0, -90, 180, 90, -25, 205, 25, 155, -50, 230, 50, 130, -70, 250, 70, 110)
_BADGE_ANGLES = (225, -45, 135, 45, 180, 0, -90, 90, 203, -23, 157, 23, 247, -67, 113, 67)
_ANGLES: dict[Channel, list[float]] = {
    "badge": [round(math.radians(angle), 2) for angle in _BADGE_ANGLES],
    "label": [round(math.radians(angle), 2) for angle in _LABEL_ANGLES],
}
_GAPS: dict[Channel, float] = {"badge": BADGE_GAP, "label": LABEL_GAP}
_SHORT = 180  # a longer edge leaves its label a choice of places
_LONG = 700  # a longer edge sags in proportion, and has its label near one end
_ROUNDEST = 0.55  # the largest sag, as a share of the length,
_SHORT_EDGE_SAG, _SAG_PER_SIBLING = 46, 24  # unless this allows more
_MOST_SIBLINGS = 8  # further edges between the same two vertices are parted by rule

# Prices, in cells of ink. `sheet` has those for hiding a box.
_PER_SAG = 0.05
_NEAR_VERTEX, _THROUGH_VERTEX = 8, 120  # for each point of a curve
_UNDER_TEXT = 2  # likewise, and the most that crossing other edges costs
_ON_SIBLING, _ON_SIBLING_WITHIN = 1e4, 19
_NEAR_SIBLING, _NEAR_SIBLING_WITHIN = 6, 45
_PER_LATER_PLACE = 0.3
_OFF_SIDE = 2  # for each quarter turn of a label from its usual side
_ALL_INK = 0.8 * CLASH  # no amount of it under a text is as bad as a clash
_HALF_THE_INK = 5  # so many inked probes cost half of that
_INK_SHARE = {"label": 1, "edge_label": 1, "badge": 0.5}
_INK = {TREE: 1, BOLD: 1, FAINT: 0.5}

_ROUNDS = 3  # of choosing again
_PROBES = np.array([(x, y) for x in np.linspace(-0.42, 0.42, 6) for y in (-0.3, 0.3)])
_POINT_SPACING, _MOST_POINTS = 6, 160
_LOOP_POINTS = np.linspace(0.15, 0.85, 20)
_APPROACH = np.linspace(0, 1, 64)  # where an arrowhead is looked for
_ARROWHEAD = np.array([16.0, 16.0])
_AIR = 2  # around a text
_PEN = 4  # half the widest edge


def _sample(curves: np.ndarray, ts: np.ndarray) -> np.ndarray:
    """The points of each curve at each t."""
    s = 1 - ts
    points: np.ndarray = np.array([s**3, 3 * s * s * ts, 3 * s * ts * ts, ts**3]).T @ curves
    return points


def _along(length: float) -> np.ndarray:
    """Where to test an edge. On a long one the points crowd at the ends, where the vertices are."""
    margin, wanted = min(0.3, RADIUS / length), int(length / _POINT_SPACING) + 4
    ts = np.linspace(0, 1, min(wanted, _MOST_POINTS))
    if wanted > _MOST_POINTS:
        even = _MOST_POINTS / wanted
        ts = even * ts + (1 - even) * ts**3 * (10 - 15 * ts + 6 * ts**2)  # smootherstep
    return margin + (1 - 2 * margin) * ts


@lru_cache(maxsize=128)
def by_search(needs: Needs, title: str, positions: tuple[Point, ...]) -> Layout:
    """Most of a small scene's time goes here, and a whole class opens the same examples."""
    return _Search(needs, positions).run().layout(title)


class _Search:
    def __init__(self, needs: Needs, positions: Sequence[Point]) -> None:
        self.needs, self.positions = needs, positions
        self.n, self.m = len(needs.nodes), len(needs.tail)
        self.sheet = Sheet(np.array(positions), needs.nodes, 2 * (self.n + self.m))
        self.bends, self.stops = [0.0] * self.m, [0.5] * self.m
        self.angles = {channel: [angles[0]] * self.n for channel, angles in _ANGLES.items()}
        self.sides = freest_sides(needs, positions)
        self.curves: dict[int, np.ndarray] = {}
        self.lines: dict[int, np.ndarray] = {}
        self.shaded: dict[tuple[Channel, int], np.ndarray] = {}
        self.between: dict[frozenset[int], list[int]] = defaultdict(list)

    def run(self) -> "_Search":
        rank, labels = self.needs.rank, self.needs.sizes["edge_label"]
        # Short edges have the fewest ways to go.
        edges = sorted(range(self.m), key=lambda e: (rank[e], self._length(e)))
        for e in edges:
            self._place_edge(e)
        # A label on a longer edge has more places to go than those beside a vertex.
        sliding = [e for e in edges if rank[e] == BOLD and e in labels and self._length(e) > _SHORT]
        for e in sliding:
            self._lift_text("edge_label", e)
        for v in range(self.n):
            self._place_beside(v)
        for e in sliding:
            self._place_edge_label(e)
        bends = list(self.bends)
        for remaining in reversed(range(_ROUNDS)):
            if not self._mend(edges, bend_tree=not remaining):
                break
        if bends != self.bends:  # some labels may now lie on an edge
            for v in range(self.n):
                self._place_beside(v)
        for e in edges:  # these take what room is left
            if rank[e] == FAINT and e in labels:
                self._place_edge_label(e)
        return self

    def _mend(self, edges: list[int], bend_tree: bool) -> bool:
        """Let what clashes choose again, the least visible change first. Say if any did."""
        vertices = list(filter(self._vertex_clashes, range(self.n)))
        crowded = list(filter(self._edge_clashes, reversed(edges)))
        for v in vertices:
            self._place_beside(v)
        for e in crowded:
            if ("edge_label", e) in self.shaded:
                self._place_edge_label(e)
            if (bend_tree or self.needs.rank[e] != TREE) and self._edge_clashes(e):
                self._place_edge(e)
        for v in filter(self._vertex_clashes, vertices):
            self._place_beside(v)
        return bool(vertices or crowded)

    def layout(self, title: str) -> Layout:
        centres = np.array(self.positions)
        halos = np.array([(node.stretch, 0) for node in self.needs.nodes]) + RADIUS + HALO
        lines = np.concatenate([centres, *self.lines.values()])
        points = np.concatenate(
            [centres - halos, centres + halos, lines - _PEN, lines + _PEN, self.sheet.corners()]
        )
        (left, top), (right, bottom) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
        angles, box = self.angles, (left, top, right, bottom)
        return Layout(
            title, self.positions, self.bends, angles["label"], angles["badge"], self.stops, box
        )

    def _vertex_clashes(self, v: int) -> bool:
        return any(self.sheet.clashes((channel, v), v) for channel in _ANGLES)

    def _edge_clashes(self, e: int) -> bool:
        return self.sheet.clashes(("arrowhead", e)) or self.sheet.clashes(("edge_label", e))

    def _place_edge(self, e: int) -> None:
        """Choose an edge's curve, and take up the room for it, its arrowhead and its label."""
        sheet, rank = self.sheet, self.needs.rank[e]
        u, v = self.needs.tail[e], self.needs.head[e]
        siblings = self.between[frozenset((u, v))]
        if e in self.lines:
            siblings.remove(e)
            sheet.stroke(self.lines[e], -_INK[rank])
            sheet.lift(("arrowhead", e))
            self._lift_text("edge_label", e)
        bends, curves, lines, cost = (self._loops if u == v else self._arcs)(e, siblings)
        siblings.append(e)

        arrowhead: Thing = "faint arrowhead" if rank == FAINT else "arrowhead"
        heads = self._arrowheads(e, curves)
        cost += sheet.price(arrowhead, heads, _ARROWHEAD)
        labelled = rank != FAINT and e in self.needs.sizes["edge_label"]
        if labelled:
            size, centres = self._size("edge_label", e), _sample(curves, self._stops(e))
            on_head = (np.abs(centres - heads[:, None]) < (size + _ARROWHEAD) / 2).all(axis=2)
            cost += (sheet.price("text", centres, size) + TEXT_ON_ARROWHEAD * on_head).min(axis=1)
        best = int(cost.argmin())
        self.bends[e], self.curves[e], self.lines[e] = float(bends[best]), curves[best], lines[best]
        sheet.put(("arrowhead", e), arrowhead, heads[best], _ARROWHEAD)
        if labelled:
            self._place_edge_label(e)
        sheet.stroke(lines[best], _INK[rank])

    def _length(self, e: int) -> float:
        ends = (self.positions[ends[e]] for ends in (self.needs.tail, self.needs.head))
        return max(1.0, math.dist(*ends))

    def _arcs(self, e: int, siblings: list[int]) -> tuple[np.ndarray, ...]:
        """The bends that an edge may take, with the curve, the points and the cost of each."""
        tail, sheet, length = self.needs.tail, self.sheet, self._length(e)
        u, v, tree = tail[e], self.needs.head[e], self.needs.rank[e] == TREE
        taken = [self.bends[d] * length * (1 if tail[d] == u else -1) for d in siblings]
        stretch = max(1, length / _LONG)
        if len(taken) < _MOST_SIBLINGS:
            most = max(_ROUNDEST * length, _SHORT_EDGE_SAG + _SAG_PER_SIBLING * len(taken))
            bends = (_SAGS[np.abs(_SAGS) <= most] * stretch / length).round(3)
        else:
            bends = np.array([parted_bend(length, taken, 1, tree)])
        straight, unit = (
            np.array(edge_curve(self.positions[u], self.positions[v], bend)) for bend in (0, 1)
        )
        curves = straight + bends[:, None, None] * (unit - straight)
        lines, sags = _sample(curves, _along(length)), bends * length
        cells = sheet.cells(lines)
        owner = sheet.owner[cells]
        blocked = (owner >= 0) & (owner != u) & (owner != v)
        cost = (blocked * np.where(sheet.body[cells], _THROUGH_VERTEX, _NEAR_VERTEX)).sum(axis=1)
        cost = cost + _PER_SAG * np.abs(sags) / stretch
        if not tree:  # a tree edge bends only to miss something solid
            cost += np.minimum(sheet.ink[cells], _UNDER_TEXT).sum(axis=1)
        for sag in taken:
            apart = np.abs(sags - sag)
            cost += _ON_SIBLING * (apart < _ON_SIBLING_WITHIN)
            cost += _NEAR_SIBLING * (apart < _NEAR_SIBLING_WITHIN)
        return bends, curves, lines, cost

    def _loops(self, e: int, siblings: list[int]) -> tuple[np.ndarray, ...]:
        """As `_arcs`, with angles for bends."""
        v, taken = self.needs.tail[e], {self.bends[d] for d in siblings}
        angles = [a for a in _ANGLES["badge"] if a not in taken] or [loop_angle(len(siblings))]
        curves = np.array([loop_curve(self.positions[v], self.needs.nodes[v], a) for a in angles])
        lines = _sample(curves, _LOOP_POINTS)
        cells = self.sheet.cells(lines)
        through = self.sheet.body[cells] & (self.sheet.owner[cells] != v)
        cost = (self.sheet.ink[cells] + _THROUGH_VERTEX * through).sum(axis=1)
        return np.array(angles), curves, lines, cost

    def _arrowheads(self, e: int, curves: np.ndarray) -> np.ndarray:
        """The middle of the arrowhead on each curve: `curves.leaving`, for many at once."""
        _, form, stretch = self.needs.nodes[self.needs.head[e]]
        reach = FORM_RADIUS[form] + (SIZES["arrow"] + 1) / 2 * (
            math.sqrt(2) if form == "diamond" else 1
        )
        points = _sample(curves, 1 - _APPROACH * min(0.5, 2 * (reach + stretch) / self._length(e)))
        offsets = np.abs(points - curves[:, None, 3])
        x, y = np.maximum(offsets[..., 0] - stretch, 0), offsets[..., 1]
        norm = x + y if form == "diamond" else (np.maximum if form == "square" else np.hypot)(x, y)
        heads: np.ndarray = points[np.arange(len(curves)), np.abs(norm - reach).argmin(axis=1)]
        return heads

    def _stops(self, e: int) -> np.ndarray:
        length = self._length(e)
        if length < _LONG:
            return _STOPS
        near = 2 * _STOPS * first_stop(length)
        stops: np.ndarray = (1 - near if self.needs.rank[e] == TREE else near).round(4)
        return stops

    def _size(self, channel: Channel, i: int) -> np.ndarray:
        return np.array([side + _AIR for side in self.needs.sizes[channel][i]])

    def _place_edge_label(self, e: int) -> None:
        stops, faint = self._stops(e), self.needs.rank[e] == FAINT
        self._lift_text("edge_label", e)
        centres = _sample(self.curves[e], stops)
        best = int(self._text_costs("edge_label", e, centres).argmin())
        self._put_text("edge_label", e, centres[best])
        self.stops[e] = float(stops[best])
        if faint and self.sheet.clashes(("edge_label", e)):
            self._lift_text("edge_label", e)
            self.stops[e] *= -1

    def _place_beside(self, v: int) -> None:
        """A vertex's label and badge choose together, or one would take the other's only place."""
        channels = [channel for channel in _ANGLES if v in self.needs.sizes[channel]]
        for channel in channels:
            self._lift_text(channel, v)
        at, node, places, costs = self.positions[v], self.needs.nodes[v], [], []
        for channel in channels:
            size, gap = self.needs.sizes[channel][v], _GAPS[channel]
            places.append(np.array([beside(at, node, a, size, gap) for a in _ANGLES[channel]]))
            costs.append(self._text_costs(channel, v, places[-1], v))
            if channel == "label":  # on one side throughout, it is clear whose each label is
                costs[-1] += _OFF_SIDE * (1 - np.cos(_ANGLES[channel] - SIDES[self.sides[v]]))
        chosen = [cost.argmin() for cost in costs]
        if len(channels) == 2:
            reach = (self._size("badge", v) + self._size("label", v)) / 2
            meet = (np.abs(places[0][:, None] - places[1]) < reach).all(axis=2)
            both = costs[0][:, None] + costs[1] + TEXT_ON_TEXT * meet
            chosen = list(np.unravel_index(both.argmin(), both.shape))
        for channel, centres, best in zip(channels, places, chosen, strict=True):
            self.angles[channel][v] = _ANGLES[channel][best]
            self._put_text(channel, v, centres[best])

    def _text_costs(
        self, channel: Channel, i: int, centres: np.ndarray, vertex: int | None = None
    ) -> np.ndarray:
        sheet, size = self.sheet, self._size(channel, i)
        ink = sheet.ink[sheet.cells(centres[:, None] + _PROBES * size)].sum(axis=1)
        cost: np.ndarray = _INK_SHARE[channel] * _ALL_INK * ink / (ink + _HALF_THE_INK)
        cost += _PER_LATER_PLACE * np.arange(len(centres))
        cost += sheet.price("text", centres, size, vertex)
        return cost

    def _put_text(self, channel: Channel, i: int, centre: np.ndarray) -> None:
        size = self._size(channel, i)
        self.sheet.put((channel, i), "text", centre, size)
        self.sheet.shade(centre, size, _UNDER_TEXT)
        self.shaded[channel, i] = centre

    def _lift_text(self, channel: Channel, i: int) -> None:
        if (channel, i) in self.shaded:
            self.sheet.lift((channel, i))
            self.sheet.shade(self.shaded.pop((channel, i)), self._size(channel, i), -_UNDER_TEXT)

"""Curves and label places by rule of thumb, for a graph that is too large to search."""

import math
from collections.abc import Sequence

import numpy as np

from ..model import Layout
from ..styles import RADIUS, SIZES
from .curves import LABEL_GAP, beside, edge_curve, point_at
from .needs import FAINT, TREE, Needs
from .occupancy import TEXT, VERTEX, Boxes
from .positions import Point

HALO = 12
"""The room that highlights take around a vertex."""
_BEND = 0.12  # of all but tree edges
_PARTING = 30  # between the middles of edges that join the same two vertices
_LOOP_TURN = 2.4  # the golden angle, so that no two loops coincide
_STOP = 0.45  # a little before the middle, because of the arrowhead
# A label stays near the vertex that its steps are about: a tree edge's head, or else the tail.
_NEAR_END = 190
SIDES = np.radians([0, -90, 180, 90])  # for a label, the best first
_CORNERS = np.radians([225, 135, -45, -45])  # for the badge, away from each of those


def parted_bend(length: float, siblings: list[float], side: int, tree: bool) -> float:
    """`siblings` has the sags of earlier edges between the same ends, times their `side`."""
    if not siblings:
        return 0 if tree else _BEND
    sag = min(siblings) - _PARTING if len(siblings) % 2 else max(siblings) + _PARTING
    return round(side * sag / length, 3)


def loop_angle(earlier_loops: int) -> float:
    return round(_LOOP_TURN * earlier_loops, 2)


def first_stop(length: float) -> float:
    return min(_STOP, float(f"{_NEAR_END / length:.2g}"))


def by_rule(needs: Needs, title: str, positions: Sequence[Point]) -> Layout:
    m = len(needs.tail)
    bends, stops = [0.0] * m, [_STOP] * m
    taken: dict[tuple[int, int], list[float]] = {}
    for e in sorted(range(m), key=lambda e: needs.rank[e] != TREE):
        u, v = needs.tail[e], needs.head[e]
        siblings, side = taken.setdefault((u, v) if u < v else (v, u), []), 1 if u < v else -1
        length = math.dist(positions[u], positions[v]) or 1
        if u == v:
            bends[e] = loop_angle(len(siblings))
        else:
            bends[e] = parted_bend(length, siblings, side, needs.rank[e] == TREE)
        siblings.append(side * bends[e] * length)
        if e in needs.sizes["edge_label"]:
            stop = first_stop(length)
            stops[e] = round(1 - stop, 4) if stop < _STOP and needs.rank[e] == TREE else stop

    sides = _clear_sides(needs, positions, bends, stops)
    labels, badges = (np.round(angles, 2)[sides].tolist() for angles in (SIDES, _CORNERS))
    stretch = max(node.stretch for node in needs.nodes)
    reach = RADIUS + HALO + LABEL_GAP + np.array([stretch + needs.widest("label"), RADIUS])
    left, top = (np.min(positions, axis=0) - reach).tolist()
    right, bottom = (np.max(positions, axis=0) + reach).tolist()
    return Layout(title, positions, bends, labels, badges, stops, (left, top, right, bottom))


def _clear_sides(
    needs: Needs, positions: Sequence[Point], bends: list[float], stops: list[float]
) -> list[int]:
    """The freest of `SIDES` on which each label covers no vertex, label or tree flow."""
    taken = Boxes((needs.widest("label"), SIZES["label_height"]))
    for v, (at, node) in enumerate(zip(positions, needs.nodes, strict=True)):
        taken.put(("vertex", v), VERTEX, at, (2 * (RADIUS + node.stretch), 2 * RADIUS))
    for e, size in needs.sizes["edge_label"].items():
        if needs.rank[e] == TREE:
            curve = edge_curve(positions[needs.tail[e]], positions[needs.head[e]], bends[e])
            taken.put(("edge_label", e), TEXT, point_at(curve, stops[e]), size)
    choices = _crowding(needs, positions).argsort(axis=1, kind="stable").tolist()
    sides, angles = [choice[0] for choice in choices], SIDES.tolist()
    sizes = needs.sizes["label"]
    # A column has room for one label, on its right, so those go first.
    for v in sorted(sizes, key=sides.__getitem__):
        for side in (*choices[v], sides[v]):  # back to the freest, if none is clear
            at = beside(positions[v], needs.nodes[v], angles[side], sizes[v], LABEL_GAP)
            if not taken.price(TEXT, at, sizes[v]):
                break
        sides[v] = side
        taken.put(("label", v), TEXT, at, sizes[v])
    return sides


def freest_sides(needs: Needs, positions: Sequence[Point]) -> np.ndarray:
    """For each vertex, which of `SIDES` its edges point to least."""
    sides: np.ndarray = _crowding(needs, positions).argmin(axis=1)
    return sides


def _crowding(needs: Needs, positions: Sequence[Point]) -> np.ndarray:
    """For each vertex and side, how directly an edge points there, from 0 to 1."""
    rank, points = np.array(needs.rank), np.array(positions)
    # A tree's own edges decide, as the others are long and curve away.
    counted = rank == TREE if (rank == TREE).any() else rank <= FAINT
    tail, head = (np.array(ends, int)[counted] for ends in (needs.tail, needs.head))
    dx, dy = (points[head] - points[tail]).T
    towards = np.cos(np.arctan2(dy, dx)[:, None] - SIDES).round(2)
    crowding = np.zeros((len(points), len(SIDES)))
    np.maximum.at(crowding, tail, towards)
    np.maximum.at(crowding, head, -towards)
    return crowding

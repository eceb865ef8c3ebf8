"""Turns a Layout's numbers into coordinates. web/canvas/geometry.js is its twin."""

import math

import numpy as np

from ..model import Node
from ..styles import FORM_RADIUS, SIZES, text_width
from ..text import plain
from .positions import Point

Curve = tuple[Point, Point, Point, Point]
"""A cubic Bézier curve."""


def edge_curve(start: Point, end: Point, bend: float) -> Curve:
    """From centre to centre, with its middle `bend` times its length off the straight line."""
    (x, y), dx, dy = start, end[0] - start[0], end[1] - start[1]
    ox, oy = dy * bend * 4 / 3, -dx * bend * 4 / 3
    return start, (x + dx / 3 + ox, y + dy / 3 + oy), (x + dx / 1.5 + ox, y + dy / 1.5 + oy), end


def loop_curve(centre: Point, node: Node, angle: float) -> Curve:
    reach = SIZES["loop"] + node.stretch * abs(math.cos(angle)) * SIZES["loop_stretch"]
    a, b = (
        (centre[0] + reach * math.cos(angle + turn), centre[1] + reach * math.sin(angle + turn))
        for turn in (-SIZES["loop_spread"], SIZES["loop_spread"])
    )
    return centre, a, b, centre


def point_at(curve: Curve, t: float) -> Point:
    s = 1 - t
    a, b, c, d = s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t
    p, q, r, u = curve
    return a * p[0] + b * q[0] + c * r[0] + d * u[0], a * p[1] + b * q[1] + c * r[1] + d * u[1]


def points_at(curves: np.ndarray, ts: np.ndarray) -> np.ndarray:
    """The points of each curve at each t."""
    s = 1 - ts
    points: np.ndarray = np.array([s**3, 3 * s * s * ts, 3 * s * ts * ts, ts**3]).T @ curves
    return points


def outside(node: Node, dx: float, dy: float) -> float:
    """About how far a point, given from the vertex's centre, lies outside its outline."""
    x, y = max(0, abs(dx) - node.stretch), abs(dy)
    if node.form == "diamond":
        return (x + y - FORM_RADIUS["diamond"]) / math.sqrt(2)
    return (max(x, y) if node.form == "square" else math.hypot(x, y)) - FORM_RADIUS[node.form]


def leaving(curve: Curve, node: Node, end: int, gap: float = 0) -> float:
    """The t at which the curve is `gap` clear of the vertex at its start (0) or end (1)."""
    centre = curve[3 * end]
    inner, outer = float(end), 0.5
    for _ in range(14):
        t = (inner + outer) / 2
        x, y = point_at(curve, t)
        if outside(node, x - centre[0], y - centre[1]) < gap:
            inner = t
        else:
            outer = t
    return outer


def arrowhead(curve: Curve, node: Node) -> Point:
    """About the middle of an edge's arrowhead. It takes a fifth of the time of `leaving`."""
    (x, y), (_, form, stretch), back = curve[3], node, 0.05
    reach = FORM_RADIUS[form] + (SIZES["arrow"] + 1) / 2 * (2**0.5 if form == "diamond" else 1)
    for _ in range(3):  # near its end a curve is nearly a ray, so scale that to the outline
        px, py = point_at(curve, 1 - back)
        dx, dy = abs(px - x) + 1e-9, abs(py - y) + 1e-9
        if dx * reach <= stretch * dy:
            scale = reach / dy
        elif form == "round":
            square = dx * dx + dy * dy
            scale = (dx * stretch + math.sqrt(square * reach**2 - (dy * stretch) ** 2)) / square
        else:
            scale = min((reach + stretch) / (dx + dy if form == "diamond" else dx), reach / dy)
        back = min(0.5, back * scale)
    return point_at(curve, 1 - back)


def label_size(text: str, badge: bool = False) -> tuple[float, float]:
    height = SIZES["badge_height" if badge else "label_height"]
    width = text_width(plain(text), SIZES["badge_font" if badge else "label_font"])
    # Rounded, as the last bit of a sum differs between Python's versions and would move vertices.
    return max(height, round(width + 2 * SIZES["label_padding"], 2)), height


def beside(centre: Point, node: Node, angle: float, size: tuple[float, float], gap: float) -> Point:
    """The centre of a box that sits `gap` from a vertex. A wider box grows away from it."""
    cos, sin = math.cos(angle), math.sin(angle)
    reach = max(FORM_RADIUS[node.form] - 2, SIZES["radius"]) + gap
    across, down = max(-1, min(1, 2 * cos)), max(-1, min(1, 1.2 * sin))
    return (
        centre[0] + reach * cos + across * (node.stretch + size[0] / 2),
        centre[1] + reach * sin + down * size[1] / 2,
    )


LABEL_GAP, BADGE_GAP = SIZES["label_gap"], SIZES["badge_gap"]

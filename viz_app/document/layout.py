"""Curves and label places for a drawing. Each edit asks for them, so speed counts."""

import math
from collections import Counter
from dataclasses import replace

from ..scene.layout.arrange import arrange
from ..scene.layout.positions import Point
from ..scene.model import Layout, Scene

_STRAIGHT_EDGES = 60
_ARRANGED_EDGES = 300
_SAG = 24
_MARGIN = 60


def quick_layout(scene: Scene, points: list[Point], like: Layout | None = None) -> Layout:
    """What an edit did not touch stays as it was in `like`, the layout before that edit."""
    instance = scene.instance
    if instance.m <= _STRAIGHT_EDGES:  # as the user drew them: like tree edges, they rarely bend
        return arrange(replace(scene, up=range(instance.m)), "", points, like)
    if instance.m <= _ARRANGED_EDGES:
        return arrange(scene, "", points, like)

    # Only edges that share both ends are parted.
    seen: Counter[tuple[int, int]] = Counter()
    bends = []
    for u, v in zip(instance.tail, instance.head, strict=True):
        length = max(1, math.dist(points[u], points[v]))
        bends.append(round(2.4 * seen[u, v] if u == v else _SAG * (seen[u, v] + 0.5) / length, 3))
        seen[u, v] += 1
    xs, ys = zip(*points, strict=True)
    box = (min(xs) - _MARGIN, min(ys) - _MARGIN, max(xs) + _MARGIN, max(ys) + _MARGIN)
    return Layout("", points, bends, [0] * instance.n, [-2.4] * instance.n, [0.5] * instance.m, box)

"""Where everything is in one layout of a scene, with the vertices that the user has dragged."""

from collections.abc import Mapping, Sequence

from ...scene.layout.curves import Curve, edge_curve, leaving, loop_curve, point_at
from ...scene.layout.positions import Point
from ...scene.model import Scene
from ...scene.styles import SIZES
from .shapes import Box

_MARGIN = 20  # room for the shading around a vertex


def _between(curve: Curve, start: float, end: float) -> Curve:
    p, q, r, u = (point_at(curve, start + (end - start) * i / 3) for i in range(4))

    def handle(a: Point, b: Point, c: Point, d: Point) -> Point:
        x, y = ((18 * b[i] - 5 * a[i] - 9 * c[i] + 2 * d[i]) / 6 for i in (0, 1))
        return x, y

    return p, handle(p, q, r, u), handle(u, r, q, p), u


class Geometry:
    def __init__(
        self, scene: Scene, layout: str = "", moved: Mapping[int, Point] | None = None
    ) -> None:
        self.scene, self.moved = scene, moved or {}
        self.layout = scene.layouts[layout or next(iter(scene.layouts))]
        self.positions = [self.moved.get(v, at) for v, at in enumerate(self.layout.positions)]
        self.vertices: Sequence[int] = range(len(self.positions))
        """The vertex that each place stands for. In a close-up, a fold's is negative."""
        self._strokes: dict[int, tuple[Curve, Point]] = {}
        self.box = self._box()

    def curve(self, e: int) -> Curve:
        """The edge from centre to centre."""
        u, v = self.scene.instance.tail[e], self.scene.instance.head[e]
        if u == v:
            return loop_curve(self.positions[u], self.scene.nodes[u], self.layout.bends[e])
        return edge_curve(self.positions[u], self.positions[v], self.layout.bends[e])

    def stroke(self, e: int) -> tuple[Curve, Point]:
        """The visible part of an edge: its shaft, and the tip of its arrowhead."""
        if e not in self._strokes:
            curve, instance = self.curve(e), self.scene.instance
            tail, head = (self.scene.nodes[ends[e]] for ends in (instance.tail, instance.head))
            shaft = _between(
                curve, leaving(curve, tail, 0), leaving(curve, head, 1, SIZES["arrow"])
            )
            self._strokes[e] = shaft, point_at(curve, leaving(curve, head, 1, 1))
        return self._strokes[e]

    def _box(self) -> Box:
        """All that any step draws. A file cannot be panned, so nothing may stick out."""
        left, top, right, bottom = self.layout.box
        points = [(left, top), (right, bottom)]
        for v in self.moved:
            (x, y), reach = self.positions[v], 100 + self.scene.nodes[v].stretch
            points += [(x - reach, y - 50), (x + reach, y + 50)]
        for e, bend in enumerate(self.layout.bends):
            if bend or self.scene.instance.tail[e] == self.scene.instance.head[e]:
                curve = self.curve(e)
                points += (point_at(curve, t) for t in (0.2, 0.35, 0.5, 0.65, 0.8))
        xs, ys = zip(*points, strict=True)
        return min(xs) - _MARGIN, min(ys) - _MARGIN, max(xs) + _MARGIN, max(ys) + _MARGIN

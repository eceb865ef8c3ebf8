"""Curves edges clear of vertices and of each other, and finds room for the labels.

A coarse grid records what is drawn where, so that each choice costs the same in any graph.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from scc_route.algorithms.dfs import DfsTree

from ..model import Channel, Layout, Scene
from ..styles import EDGE_STYLES, RADIUS
from .curves import (
    BADGE_GAP,
    LABEL_GAP,
    Curve,
    beside,
    edge_curve,
    label_size,
    leaving,
    loop_curve,
    point_at,
)
from .positions import COLUMN, Point, drawn_positions, tree_positions

_CAREFUL_EDGES = 1200  # beyond these, only parallel and opposite edges are parted
_CAREFUL_VERTICES = 400
_SAGS = np.array([0, *(s * sign for s in (20, 32, 46, 62, 82, 106, 136, 175) for sign in (1, -1))])
_ANGLES = [math.radians(a) for a in (0, 180, -25, 205, 25, 155, -50, 230, 50, 130, 90, -90)]
_BADGE_ANGLES = [math.radians(a) for a in (225, -45, 135, 45, 180, 0, -90, 90)]
_STOPS = (0.5, 0.45, 0.55, 0.4, 0.6, 0.34, 0.66, 0.28, 0.72, 0.2, 0.8)
_LABEL_PROBES = np.array([(x, y) for x in (-0.55, -0.2, 0.2, 0.55) for y in (-0.5, 0, 0.5)])

Size = tuple[float, float]
Box = tuple[float, float, float, float]


@dataclass
class _Needs:
    """The most room that each label takes in any step, and how much each edge matters."""

    sizes: dict[Channel, dict[int, Size]]
    rank: list[int]  # 0 for a tree edge, 1 for another bold edge, 2 for a faint one

    @classmethod
    def of(cls, scene: Scene) -> "_Needs":
        texts: dict[Channel, dict[int, str]] = {
            channel: {i: text for i, text in enumerate(scene.first[channel]) if text}
            for channel in ("label", "badge", "edge_label")
        }
        rank = [2 if EDGE_STYLES[style].faint else 1 for style in scene.first["edge"]]
        for step in scene.steps:
            for channel, i, value in step.changes:
                if channel == "edge" and not EDGE_STYLES[value].faint:
                    rank[i] = 1
                elif channel in texts and _length(value) > _length(texts[channel].get(i, "")):
                    texts[channel][i] = value
        for e in scene.up:
            if e >= 0:
                rank[e] = 0
        sizes = {
            channel: {i: label_size(text, channel == "badge") for i, text in longest.items()}
            for channel, longest in texts.items()
        }
        return cls(sizes, rank)


def _length(label: str) -> int:
    return len(label) - label.find("|")


def add_layouts(scene: Scene, tree: DfsTree | None = None, *, narrowest: float = COLUMN) -> Scene:
    """Give a finished scene its layouts: the DFS tree if there is one, and as drawn."""
    needs, instance = _Needs.of(scene), scene.instance
    widest = max((width for width, _ in needs.sizes["label"].values()), default=0)
    column = max(
        narrowest, 2 * max((node.stretch for node in scene.nodes), default=0) + widest + 52
    )
    if tree is not None:
        scene.layouts["tree"] = _arrange(scene, needs, "DFS tree", tree_positions(tree, column))
    if tree is None or instance.positions or instance.n <= 150:
        title = "As drawn" if instance.positions else "Spread out"
        scene.layouts["drawn"] = _arrange(scene, needs, title, drawn_positions(instance, column))
    return scene


def arrange(scene: Scene, title: str, positions: Sequence[Point]) -> Layout:
    """A layout with the vertices exactly at `positions`."""
    return _arrange(scene, _Needs.of(scene), title, positions)


class _Grid:
    def __init__(self, points: np.ndarray) -> None:
        self.origin = points.min(axis=0) - 300
        extent = points.max(axis=0) + 300 - self.origin
        self.cell = max(6.0, math.sqrt(extent.prod() / 1e6), float(extent.max()) / 50_000)
        self.shape = (extent // self.cell + 1).astype(int)
        self.owner = np.full(self.shape, -1, dtype=np.int32)  # the vertex here or close by
        self.solid = np.zeros(self.shape, dtype=np.float32)  # vertices and labels
        self.ink = np.zeros(self.shape, dtype=np.float32)  # edges

    def at(self, points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        cells = ((points - self.origin) / self.cell).astype(int)
        cells = np.minimum(np.maximum(cells, 1), self.shape - 2)
        return cells[..., 0], cells[..., 1]

    def area(self, centre: Point, size: Size) -> tuple[slice, slice]:
        x, y = (centre[0] - self.origin[0]) / self.cell, (centre[1] - self.origin[1]) / self.cell
        w, h = size[0] / 2 / self.cell, size[1] / 2 / self.cell
        return (
            slice(max(0, round(x - w)), max(0, round(x + w))),
            slice(max(0, round(y - h)), max(0, round(y + h))),
        )

    def stroke(self, points: np.ndarray, weight: float) -> None:
        xs, ys = self.at(points)
        around = np.array([-1, 0, 1])
        self.ink[xs[:, None, None] + around[:, None], ys[:, None, None] + around] += weight


def _sample(curves: Sequence[Curve] | np.ndarray, ts: np.ndarray) -> np.ndarray:
    """The points of each curve at each t."""
    s = 1 - ts
    basis = np.stack([s**3, 3 * s * s * ts, 3 * s * ts * ts, ts**3], axis=1)
    points: np.ndarray = basis @ np.asarray(curves)
    return points


def _arrange(scene: Scene, needs: _Needs, title: str, positions: Sequence[Point]) -> Layout:
    arranger = _Arranger(scene, needs, [(round(x, 1), round(y, 1)) for x, y in positions])
    bends = arranger.bend_edges()
    labels = arranger.place_beside("label", _ANGLES, LABEL_GAP)
    badges = arranger.place_beside("badge", _BADGE_ANGLES, BADGE_GAP)
    return Layout(title, arranger.positions, bends, labels, badges, arranger.stops, arranger.box)


class _Arranger:
    def __init__(self, scene: Scene, needs: _Needs, positions: list[Point]) -> None:
        self.scene, self.needs, self.positions = scene, needs, positions
        self.grid = _Grid(np.array(positions or [(0.0, 0.0)]))
        self.edges = sorted(range(scene.instance.m), key=needs.rank.__getitem__)
        self.stops = [0.5] * scene.instance.m
        self.careful = len(positions) <= _CAREFUL_VERTICES
        x, y = positions[0] if positions else (0, 0)
        self.box: Box = (x, y, x, y)
        for v, (centre, node) in enumerate(zip(positions, scene.nodes, strict=True)):
            width, height = 2 * (RADIUS + node.stretch) + 4, 2 * RADIUS + 4
            self._occupy(centre, (width, height))
            self._include(centre, (width + 20, height + 20))  # for a halo
            self.grid.owner[self.grid.area(centre, (width + 18, height + 18))] = v

    def _include(self, centre: Point, size: Size) -> None:
        (x, y), (w, h), (left, top, right, bottom) = centre, size, self.box
        self.box = (
            min(left, x - w / 2),
            min(top, y - h / 2),
            max(right, x + w / 2),
            max(bottom, y + h / 2),
        )

    def _occupy(self, centre: Point, size: Size) -> None:
        self.grid.solid[self.grid.area(centre, size)] = 1
        self._include(centre, size)

    def bend_edges(self) -> list[float]:
        instance = self.scene.instance
        bends = [0.0] * instance.m
        taken: dict[tuple[int, int], list[float]] = defaultdict(list)
        budget = _CAREFUL_EDGES if self.careful else 0
        for i, e in enumerate(self.edges):
            u, v = instance.tail[e], instance.head[e]
            siblings = taken[min(u, v), max(u, v)]
            if u == v:
                bends[e] = self._loop(e, siblings) if i < budget else 2.4 * len(siblings)
                siblings.append(bends[e])
                continue
            side = 1 if u < v else -1  # `siblings` holds sags as seen from the lower vertex
            length = max(1.0, math.dist(self.positions[u], self.positions[v]))
            if i < budget and len(siblings) < 8:
                sag = self._best_sag(e, length, [s * side for s in siblings])
            elif siblings:
                sag = side * (min(siblings) - 22 if len(siblings) % 2 else max(siblings) + 22)
            else:
                sag = 0.12 * length if self.needs.rank[e] else 0
            siblings.append(sag * side)
            bends[e] = round(sag / length, 3)
        return bends

    def _best_sag(self, e: int, length: float, taken: list[float]) -> float:
        u, v = self.scene.instance.tail[e], self.scene.instance.head[e]
        start, end, grid = self.positions[u], self.positions[v], self.grid
        sags = _SAGS[np.abs(_SAGS) <= max(0.55 * length, 46 + 24 * len(taken))]
        straight, unit = (np.array(edge_curve(start, end, bend)) for bend in (0, 1 / length))
        curves = straight + sags[:, None, None] * (unit - straight)
        margin = min(0.3, RADIUS / length)
        points = _sample(curves, np.linspace(margin, 1 - margin, min(160, int(length / 6) + 4)))
        cells = grid.at(points)
        owner = grid.owner[cells]
        blocked = (owner >= 0) & (owner != u) & (owner != v)
        cost = (blocked * (8 + 40 * grid.solid[cells])).sum(axis=1) + np.abs(sags) * 0.05
        if self.needs.rank[e]:  # a tree edge bends only to miss a vertex
            cost += np.minimum(grid.ink[cells], 1.5).sum(axis=1)
            cost += ((owner < 0) * grid.solid[cells]).sum(axis=1)  # under labels
        if self.needs.rank[e] == 1 and (size := self.needs.sizes["edge_label"].get(e)):
            centres = _sample(curves, np.array([0.35, 0.5, 0.65]))
            covered = grid.solid[grid.at(centres[:, :, None] + _LABEL_PROBES * size)]
            cost += 3 * covered.sum(axis=2).min(axis=1)
        for sag in taken:
            cost += 1e4 * (np.abs(sags - sag) < 19) + 6 * (np.abs(sags - sag) < 45)
        best = int(cost.argmin())
        self._draw(e, edge_curve(start, end, float(sags[best]) / length), points[best])
        return float(sags[best])

    def _loop(self, e: int, taken: list[float]) -> float:
        v = self.scene.instance.tail[e]
        angles = [round(a, 2) for a in _BADGE_ANGLES]
        angles = [a for a in angles if a not in taken] or [0.3 * len(taken)]
        curves = [loop_curve(self.positions[v], self.scene.nodes[v], a) for a in angles]
        points = _sample(curves, np.linspace(0.15, 0.85, 20))
        cells = self.grid.at(points)
        best = int((self.grid.ink[cells] + self.grid.solid[cells]).sum(axis=1).argmin())
        self._draw(e, curves[best], points[best])
        return angles[best]

    def _draw(self, e: int, curve: Curve, points: np.ndarray) -> None:
        """Take up the room for an edge, its arrowhead and its label."""
        head = self.scene.nodes[self.scene.instance.head[e]]
        self._occupy(point_at(curve, leaving(curve, head, 1, 8)), (12, 12))
        if e in self.needs.sizes["edge_label"]:
            self._label_edge(e, curve)
        self.grid.stroke(points, 0.6 if self.needs.rank[e] == 2 else 1)
        for x, y in (points.min(axis=0).tolist(), points.max(axis=0).tolist()):
            self._include((x, y), (8, 8))

    def _cheapest(self, centres: Sequence[Point], size: Size, hug: bool) -> tuple[int, float]:
        """The best of some places for a box, earlier ones preferred, and how much it covers."""
        areas = [self.grid.area(centre, size) for centre in centres]
        covered = [float(self.grid.solid[area].sum()) for area in areas]
        costs = [
            (1 if hug else 12) * solid + float(self.grid.ink[area].sum()) + 0.4 * i
            for i, (area, solid) in enumerate(zip(areas, covered, strict=True))
        ]
        best = costs.index(min(costs))
        return best, covered[best]

    def _label_edge(self, e: int, curve: Curve) -> None:
        size = self.needs.sizes["edge_label"][e]
        centres = [(x, y) for x, y in _sample([curve], np.array(_STOPS))[0].tolist()]
        best, covered = self._cheapest(centres, size, hug=False)
        if covered > 2 and self.needs.rank[e] == 2:
            self.stops[e] = -_STOPS[best]
        else:
            self.stops[e] = _STOPS[best]
            self._occupy(centres[best], size)

    def place_beside(self, channel: Channel, angles: list[float], gap: float) -> list[float]:
        chosen = [round(angles[0], 2)] * len(self.positions)
        for v, size in self.needs.sizes[channel].items():
            centre, node = self.positions[v], self.scene.nodes[v]
            if self.careful:
                centres = [beside(centre, node, angle, size, gap) for angle in angles]
                best, _ = self._cheapest(centres, size, hug=gap < 0)
                chosen[v] = round(angles[best], 2)
                self._occupy(centres[best], size)
            else:
                self._include(beside(centre, node, angles[0], size, gap), size)
        return chosen

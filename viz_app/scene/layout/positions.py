"""Where the vertices go. Each layout is a pure function."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from scc_route import Instance
from scc_route.algorithms.dfs import DfsTree
from scc_route.instance import Point as Point

from ..styles import READABLE

ROW = 104
COLUMN = 134
_VIEW = (596, 420)  # the picture on a 1280x720 screen
_LANE = 96  # between siblings in a tree on its side: a vertex, with its label above it
# A tree stands upright unless it is this much larger on its side: by whether it lay before an edit.
_SIDEWAYS_GAIN = {None: 1.05, False: 1.25, True: 0.85}
_SHRINKING = 0.85  # for its labels' sake, of a picture that is too large to read whole anyway
_FAN_SLOPE = 0.24  # a flatter edge would graze the siblings of its head
_TALLEST_FAN = 3  # in levels

_NATURAL_SPACINGS = (0.5, 2)  # in columns: a drawing spaced like this keeps its own scale
_RESCALED_SPACING = 0.9
_FARTHEST = 1e12

_SPREAD_LIMIT = 400
_SPREAD_ROUNDS = 60
_JITTER = 0.05  # in edge lengths; parts coinciding points
_ISLAND_GAP = 0.5  # likewise, beyond the graph's diameter
_WIDEST_SPREAD = 1.5  # in sides of a square grid of as many vertices


class Spacing(NamedTuple):
    """The distances that positions were made with."""

    column: float
    stride: float | None = None
    """Between the levels of a tree that lies on its side."""
    widening: tuple[float, float] = (1, 1)
    """Across and down, to make room for crowded labels."""
    scale: float = 1
    """Of the user's own drawing."""

    def widen(self, positions: Sequence[Point]) -> list[Point]:
        across, down = self.widening
        return [(x * across, y * down) for x, y in positions]


def tree_positions(tree: DfsTree, column: float = COLUMN) -> list[Point]:
    """A tidy tree whose edges all point down."""
    return TidyTree(tree).positions(column)


class TidyTree:
    def __init__(self, tree: DfsTree) -> None:
        self.tree = tree
        self.across, self.depth = _tidy(tree)

    def positions(self, column: float, stride: float | None = None) -> list[Point]:
        """The edges all point down or, given a `stride` between levels, to the right."""
        across = [x * (_LANE if stride else column) for x in self.across]
        points = _levelled(self.tree, across, self.depth, stride or ROW)
        return [(y, x) for x, y in points] if stride else points

    def lies_better(self, column: float, stride: float, lay: bool | None = None) -> bool:
        """Whether it fits better on its side. It is slow to turn from how it `lay` before."""
        upright, sideways = (_zoom(self.positions(column, way), column) for way in (None, stride))
        if (sideways if lay else upright) >= READABLE:
            return bool(lay)
        return upright < READABLE and sideways / upright > _SIDEWAYS_GAIN[lay]


def _extent(points: Sequence[Point]) -> Point:
    xs, ys = zip(*points, strict=True)
    return max(xs) - min(xs), max(ys) - min(ys)


def _zoom(points: Sequence[Point], column: float) -> float:
    width, height = _extent(points)
    return min(_VIEW[0] / (width + column), _VIEW[1] / (height + ROW))


def spare_room(points: Sequence[Point], column: float) -> tuple[float, float]:
    """How many times wider, and how many times taller, a picture can be and read about as well."""
    (width, height), zoom = _extent(points), _zoom(points, column)
    least = READABLE if zoom >= READABLE else _SHRINKING * zoom
    room = _VIEW[0] / least - 1.5 * column, _VIEW[1] / least - ROW
    return max(1, room[0] / max(width, 1)), max(1, room[1] / max(height, 1))


def _levelled(tree: DfsTree, across: list[float], depth: list[int], gap: float) -> list[Point]:
    """Levels lie `gap` apart, or further where a vertex fans out widely."""
    gaps = [0.0] + [gap] * max(depth)
    for v in tree.order[1:]:
        needed = _FAN_SLOPE * abs(across[v] - across[tree.parent[v]])
        gaps[depth[v]] = max(gaps[depth[v]], min(needed, _TALLEST_FAN * gap))
    levels = list(accumulate(gaps))
    return [(x, levels[d]) for x, d in zip(across, depth, strict=True)]


class _Outline:
    """A subtree's left and right edge at each level, deepest first, so that merging is linear."""

    def __init__(self) -> None:
        self.left: list[float] = []
        self.right: list[float] = []
        self.shift = 0.0  # added to every entry

    def put_beside(self, other: "_Outline") -> float:
        """Absorb `other`, one column to the right, and return how far it moved."""
        shared = range(-min(len(self.left), len(other.left)), 0)
        gap = max((self.right[i] - other.left[i] for i in shared), default=-1)
        moved = gap + self.shift - other.shift + 1
        other.shift += moved
        if len(other.left) > len(self.left):
            for i in shared:
                other.left[i] = self.left[i] + self.shift - other.shift
            self.left, self.right, self.shift = other.left, other.right, other.shift
        else:
            for i in shared:
                self.right[i] = other.right[i] + other.shift - self.shift
        return moved


def _tidy(tree: DfsTree) -> tuple[list[float], list[int]]:
    """Each vertex's column, counted from the tree's left edge, and its depth."""
    across, depth = [0.0] * len(tree.pre), [0] * len(tree.pre)  # at first from the parent
    outlines: dict[int, _Outline] = {}
    for v in reversed(tree.order):
        children = tree.children[v]
        outline = _Outline()
        for child in children:
            across[child] = outline.put_beside(outlines.pop(child))
        if children:
            middle = (across[children[0]] + across[children[-1]]) / 2
            outline.shift -= middle
            for child in children:
                across[child] -= middle
        outline.left.append(-outline.shift)
        outline.right.append(-outline.shift)
        outlines[v] = outline

    root = tree.order[0]
    across[root] = -min(outlines[root].left) - outlines[root].shift
    for v in tree.order[1:]:
        across[v] += across[tree.parent[v]]
        depth[v] = depth[tree.parent[v]] + 1
    return across, depth


def _drawing(instance: Instance) -> np.ndarray | None:
    """The positions that the instance has, unless they are too few to be a drawing."""
    given = [p for p in instance.positions if p is not None]
    if len(set(given)) < 2:
        return None
    points: np.ndarray = np.clip(np.nan_to_num(np.array(given, float)), -_FARTHEST, _FARTHEST)
    return points


def drawing_scale(instance: Instance, column: float) -> float:
    """What brings the instance's own positions to a readable scale."""
    points = _drawing(instance)
    spacing = column if points is None else _spacing(points)
    natural = _NATURAL_SPACINGS[0] <= spacing / column <= _NATURAL_SPACINGS[1]
    return 1 if natural else _RESCALED_SPACING * column / spacing


def drawn_positions(
    instance: Instance, column: float = COLUMN, scale: float | None = None
) -> list[Point]:
    """The instance's own positions, at this or a readable scale; else a spread-out layout."""
    points = _drawing(instance)
    if points is None:
        return spread_positions(instance, column)
    points *= scale or drawing_scale(instance, column)
    placed = iter(points.tolist())
    left, bottom = float(points[:, 0].min()), float(points[:, 1].max())
    across = max(4, math.isqrt(instance.n))
    result, strays = [], 0
    for position in instance.positions:
        if position is None:  # goes in rows below the drawing
            row, place = divmod(strays, across)
            result.append((left + place * column, bottom + (row + 1) * ROW))
            strays += 1
        else:
            x, y = next(placed)
            result.append((x, y))
    return result


def _spacing(points: np.ndarray) -> float:
    """The usual distance from a point to its nearest neighbour."""
    sample = points[:: max(1, len(points) // 100)]
    distances = np.linalg.norm(sample[:, None] - points[None], axis=2)
    nearest = np.where(distances > 1e-12, distances, np.inf).min(axis=1)
    return float(np.median(nearest)) if np.isfinite(nearest).all() else 1.0


def spread_positions(instance: Instance, column: float = COLUMN) -> list[Point]:
    """Make distances in the picture follow distances in the graph (stress majorization).

    That takes cubic time, so a big graph gets a plain grid. networkx's equivalent needs SciPy.
    """
    n = instance.n
    if n < 3 or n > _SPREAD_LIMIT:
        across = math.isqrt(n) + 1
        return [(v % across * column, float(v // across * ROW)) for v in range(n)]
    return [(x, y) for x, y in (column * _spread(n, instance.tail, instance.head)).tolist()]


@lru_cache(4)  # a scene asks up to three times, and most edits keep the edges
def _spread(n: int, tail: tuple[int, ...], head: tuple[int, ...]) -> np.ndarray:
    """In columns."""
    hops = np.full((n, n), np.inf, dtype=np.float32)
    hops[tail, head] = hops[head, tail] = 1
    np.fill_diagonal(hops, 0)
    for v in range(n):
        np.minimum(hops, hops[:, v, None] + hops[v], out=hops)
    hops[np.isinf(hops)] = hops[np.isfinite(hops)].max() + _ISLAND_GAP
    weight = 1 / np.maximum(hops, 1) ** 2 - np.eye(n)

    centring = np.eye(n) - 1 / n  # classical scaling gives the start
    values, vectors = np.linalg.eigh(-centring @ hops**2 @ centring / 2)
    jitter = np.random.default_rng(0).normal(0, _JITTER, (n, 2))
    # An eigenvector's sign, and the choice among equal eigenvalues, differ from one LAPACK to the
    # next. The part of a fixed vector that lies in their space does not.
    spaces = [vectors[:, np.isclose(values, value)] for value in values[:-3:-1]]
    x, y = (space @ (fixed @ space) for space, fixed in zip(spaces, jitter.T, strict=True))
    axes = np.column_stack([x, y - x * (x @ y) / (x @ x)])
    points = jitter + axes / np.linalg.norm(axes, axis=0) * np.sqrt(np.abs(values[:-3:-1]))
    solve = np.linalg.inv(np.diag(weight.sum(axis=1)) - weight + 1 / n)
    wanted = weight * hops
    for _ in range(_SPREAD_ROUNDS):
        dx, dy = (np.subtract.outer(along, along) for along in points.T.copy())
        pull = wanted / np.sqrt(dx * dx + dy * dy + 1e-12)
        points = solve @ (pull.sum(axis=1)[:, None] * points - pull @ points)
    # A dense core would otherwise blow the picture up until nothing can be read.
    extent = float(np.ptp(points, axis=0).max())
    return np.asarray(points * min(1 / _spacing(points), _WIDEST_SPREAD * math.sqrt(n) / extent))

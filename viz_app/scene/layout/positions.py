"""Where the vertices go. Each layout is a pure function."""

import math

import numpy as np

from scc_route import Instance
from scc_route.algorithms.dfs import DfsTree
from scc_route.instance import Point as Point

ROW = 104
COLUMN = 134
_VIEW = (620, 470)  # the graph's share of a 1280x720 screen
_SPREAD_LIMIT = 400


def tree_positions(tree: DfsTree, column: float = COLUMN) -> list[Point]:
    """A tidy tree. One that is too deep to read snakes down and up in bands of levels."""
    depth = [0] * len(tree.pre)
    for v in tree.order[1:]:
        depth[v] = depth[tree.parent[v]] + 1
    levels = max(depth) + 1
    best = _banded(tree, depth, levels, column)
    if _zoom(best) >= 0.6:
        return best
    side = math.sqrt(len(depth))
    heights = {max(3, round(side * k)) for k in (0.8, 1, 1.2, 1.5, 1.9, 2.4)}
    folded = [_banded(tree, depth, h, column) for h in sorted(heights) if h < levels]
    return max([best, *(p for p in folded if _zoom(p) > 1.25 * _zoom(best))], key=_zoom)


def _zoom(points: list[Point]) -> float:
    xs, ys = zip(*points, strict=True)
    width, height = max(xs) - min(xs) + COLUMN, max(ys) - min(ys) + ROW
    return float(min(_VIEW[0] / width, _VIEW[1] / height))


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


def _banded(tree: DfsTree, depth: list[int], height: int, column: float) -> list[Point]:
    offset = [0.0] * len(depth)  # from the parent, or from the band's origin at its first level
    outlines: dict[int, _Outline] = {}
    for v in reversed(tree.order):
        children = tree.children[v] if (depth[v] + 1) % height else []
        outline = _Outline()
        for child in children:
            offset[child] = outline.put_beside(outlines.pop(child))
        if children:
            middle = (offset[children[0]] + offset[children[-1]]) / 2
            outline.shift -= middle
            for child in children:
                offset[child] -= middle
        outline.left.append(-outline.shift)
        outline.right.append(-outline.shift)
        outlines[v] = outline

    bands = [_Outline() for _ in range(max(depth) // height + 1)]
    for v in reversed(outlines):
        offset[v] = bands[depth[v] // height].put_beside(outlines[v])
    origins, edge = [], 0.0
    for band in bands:
        origins.append(edge - min(band.left) - band.shift)
        edge += max(band.right) - min(band.left) + 1

    points = [(0.0, 0.0)] * len(depth)
    for v in tree.order:
        number, level = divmod(depth[v], height)
        x = points[tree.parent[v]][0] if level else origins[number] * column
        points[v] = (x + offset[v] * column, ROW * (height - 1 - level if number % 2 else level))
    return points


def drawn_positions(instance: Instance, column: float = COLUMN) -> list[Point]:
    """The instance's own positions, brought to a readable scale; else a spread-out layout."""
    given = [p for p in instance.positions if p is not None]
    if len(set(given)) < 2:
        return spread_positions(instance, column)
    points = np.clip(np.nan_to_num(np.array(given, dtype=float)), -1e12, 1e12)
    spacing = _spacing(points)
    if not 0.5 * column <= spacing <= 2 * column:
        points *= 0.9 * column / spacing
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
    hops = np.full((n, n), np.inf, dtype=np.float32)
    hops[instance.tail, instance.head] = hops[instance.head, instance.tail] = 1
    np.fill_diagonal(hops, 0)
    for v in range(n):
        np.minimum(hops, hops[:, v, None] + hops[v], out=hops)
    hops[np.isinf(hops)] = hops[np.isfinite(hops)].max() + 0.5
    weight = 1 / np.maximum(hops, 1) ** 2 - np.eye(n)

    centring = np.eye(n) - 1 / n  # classical scaling gives the start
    values, vectors = np.linalg.eigh(-centring @ hops**2 @ centring / 2)
    points = vectors[:, :-3:-1] * np.sqrt(np.abs(values[:-3:-1]))
    points += np.random.default_rng(0).normal(0, 0.05, (n, 2))  # parts coinciding points
    solve = np.linalg.inv(np.diag(weight.sum(axis=1)) - weight + 1 / n)
    for _ in range(60):
        dx, dy = (points[:, None, axis] - points[None, :, axis] for axis in (0, 1))
        pull = weight * hops / np.maximum(np.hypot(dx, dy), 1e-6)
        points = solve @ (pull.sum(axis=1)[:, None] * points - pull @ points)
    # A dense core would otherwise blow the picture up until nothing can be read.
    extent = float(np.ptp(points, axis=0).max())
    points *= min(column / _spacing(points), 1.5 * column * math.sqrt(n) / extent)
    return [(x, y) for x, y in points.tolist()]

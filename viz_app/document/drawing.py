"""What the Draw page needs of a graph: a bounded size, positions, and names for new vertices."""

import math
from dataclasses import replace
from itertools import count, islice
from string import ascii_uppercase

from scc_route import Instance
from scc_route.algorithms.dfs import dfs

from ..scene.layout.positions import ROW, Point, drawn_positions, tree_positions

MAX_VERTICES = 1_000
MAX_EDGES = 10_000
MAX_COORDINATE = 1_000_000


def too_big(instance: Instance) -> str:
    """Why the editor cannot hold this graph, if it cannot."""
    if instance.n <= MAX_VERTICES and instance.m <= MAX_EDGES:
        return ""
    return (
        f"The editor holds up to {MAX_VERTICES:,} vertices and {MAX_EDGES:,} edges; this graph has "
        f"{instance.n:,} and {instance.m:,}."
    )


def drawable(instance: Instance) -> Instance:
    """With a position in pixels for every vertex."""
    if not instance.n or _drawn_to_scale(instance):
        return instance
    return replace(instance, positions=tuple(map(_inside, _laid_out(instance))))


def spare_names(instance: Instance, number: int) -> list[str]:
    """Names for new vertices: A, B, …, Z, A2, …, or numbers where all names are numbers."""
    taken = {*instance.names, *instance.shown}
    if taken and all(map(str.isdecimal, taken)):
        names = (str(i) for i in count(1))
    else:
        names = (f"{a}{lap if lap > 1 else ''}" for lap in count(1) for a in ascii_uppercase)
    return list(islice((name for name in names if name not in taken), number))


def _laid_out(instance: Instance) -> list[Point]:
    """A small, sparse graph with a shallow tree keeps the look that it has in the player."""
    if not instance.positions and instance.n <= 40 and instance.m <= 2.5 * instance.n:
        tree = dfs(instance)
        points = tree_positions(tree) if len(tree.order) == instance.n else []
        if points and max(y for _, y in points) <= 6 * ROW:
            return points
    return drawn_positions(instance)


def _inside(point: Point) -> Point:
    x, y = (float(round(max(-MAX_COORDINATE, min(MAX_COORDINATE, z)))) for z in point)
    return x, y


def placed(instance: Instance) -> bool:
    """Whether every vertex has a position within the limits."""
    points = [point for point in instance.positions if point]
    return len(points) == instance.n and all(abs(z) <= MAX_COORDINATE for p in points for z in p)


def _drawn_to_scale(instance: Instance) -> bool:
    """Whether the positions are in pixels, as ours are, and not in inches or degrees, say."""
    if not placed(instance):
        return False
    axes = zip(*filter(None, instance.positions), strict=True)
    return any(max(axis) - min(axis) >= 30 * (math.sqrt(instance.n) - 1) for axis in axes)

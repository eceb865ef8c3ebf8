"""A drawing: an instance whose vertices all have a place, and whose parts have lasting ids."""

import math
import secrets
from dataclasses import dataclass, field, replace
from itertools import count, islice
from string import ascii_uppercase

from scc_route import InputError, Instance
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


def fresh_ids(number: int) -> tuple[str, ...]:
    prefix = secrets.token_urlsafe(6)
    return tuple(f"{prefix}{i}" for i in range(number))


@dataclass(frozen=True)
class Drawing:
    """Edits name their subject by id, as an earlier edit may have changed its number or name."""

    instance: Instance = field(default_factory=lambda: Instance((), (), (), (), ()))
    vertex_ids: tuple[str, ...] = ()
    edge_ids: tuple[str, ...] = ()
    sheet: str = field(default_factory=lambda: secrets.token_urlsafe(6))
    """Changes when the whole drawing is replaced. Only then does the camera move by itself."""
    original: Instance | None = field(default=None, compare=False)
    """The loaded graph that the drawing started as."""

    @property
    def worked_on(self) -> bool:
        return self.instance is not self.original

    @classmethod
    def of(cls, instance: Instance) -> "Drawing":
        if reason := too_big(instance):
            raise InputError(reason)
        if instance.n and not _drawn_to_scale(instance):
            instance = replace(instance, positions=tuple(map(_inside, _laid_out(instance))))
        return cls(instance, fresh_ids(instance.n), fresh_ids(instance.m), original=instance)

    @property
    def points(self) -> list[Point]:
        return [point or (0, 0) for point in self.instance.positions]

    def vertex(self, id: str) -> int:
        if id not in self.vertex_ids:
            raise InputError("That vertex is no longer in the drawing.")
        return self.vertex_ids.index(id)

    def edge(self, id: str) -> int:
        if id not in self.edge_ids:
            raise InputError("That edge is no longer in the drawing.")
        return self.edge_ids.index(id)

    def becoming(self, instance: Instance) -> "Drawing":
        """After a change that removes vertices or appends edges, and renames nothing."""
        old, kept = self.instance, set(instance.names)
        vertex_ids = tuple(self.vertex_ids[old.vertex(name)] for name in instance.names)
        edge_ids = tuple(id for e, id in enumerate(self.edge_ids) if kept.issuperset(old.ends(e)))
        edge_ids += fresh_ids(instance.m - len(edge_ids))
        return Drawing(instance, vertex_ids, edge_ids, self.sheet)

    def spare_names(self, number: int) -> list[str]:
        """Names for new vertices: A, B, …, Z, A2, …, or numbers where all names are numbers."""
        taken = set(self.instance.names)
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

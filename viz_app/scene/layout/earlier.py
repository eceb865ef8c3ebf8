"""What a layout takes over from the one before an edit, so that the picture stays still."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count
from typing import NamedTuple

import numpy as np

from scc_route import Instance

from ..model import Channel, Layout
from ..styles import RADIUS, SIZES
from .needs import TREE, Needs
from .positions import Point, Spacing

_MOST_NEW = 20  # vertices; a graph that gains more is laid out afresh
_SAME_PLACE = 0.5
_NEAR = 2 * RADIUS  # a vertex this close to an edge may be, or have been, in its way
_LOOP_REACH = SIZES["loop"]
_LONGER_EDGES = 1.2  # spread-out vertices stay until their edges are this much longer than need be
_BOX_SLACK = 60  # a picture that shrinks by no more on a side keeps its box, and so its camera


class Crowded(NamedTuple):
    """Those with a label or arrowhead that is left out, hides something or is hidden."""

    vertices: frozenset[int] = frozenset()
    edges: frozenset[int] = frozenset()


@dataclass(frozen=True)
class Arranged(Layout):
    """A layout, with what it was made for."""

    instance: Instance
    needs: Needs
    spacing: Spacing | None
    crowded: Crowded | None
    """None if no search has made it."""


class Kept(NamedTuple):
    """The choices that still stand, by vertex or edge."""

    bends: dict[int, float]
    stops: dict[int, float]
    angles: dict[Channel, dict[int, float]]
    crowded: Crowded = Crowded()
    """They found no room before, and the edit is elsewhere, so they need not look again."""


class Match(NamedTuple):
    """For the vertices and edges that an edit has left, the numbers that they had before it."""

    vertices: dict[int, int]
    edges: dict[int, int]


def match(old: Instance, new: Instance) -> Match | None:
    """By their names and their ends. None if the graphs have too little in common."""
    numbers, names = {name: v for v, name in enumerate(old.names)}, set(new.names)
    vertices = {v: numbers[name] for v, name in enumerate(new.names) if name in numbers}
    if old.n == new.n:  # the others were renamed
        gone = (v for v, name in enumerate(old.names) if name not in names)
        vertices |= zip([v for v in range(new.n) if v not in vertices], gone, strict=True)
    if not vertices or 2 * len(vertices) < min(old.n, new.n) or new.n - len(vertices) > _MOST_NEW:
        return None
    edges: dict[int, int] = {}
    for exactly in (True, False):  # only their capacities tell parallel edges apart
        taken, free = set(edges.values()), defaultdict(list)
        for d in (d for d in reversed(range(old.m)) if d not in taken):
            free[old.tail[d], old.head[d], exactly and old.capacity[d]].append(d)
        for e in (e for e in range(new.m) if e not in edges):
            ends = vertices.get(new.tail[e], -1), vertices.get(new.head[e], -1)
            if found := free.get((*ends, exactly and new.capacity[e])):
                edges[e] = found.pop()
    return Match(vertices, edges) if 2 * len(edges) + 1 >= min(old.m, new.m) else None


def edge_length(instance: Instance, positions: Sequence[Point]) -> float:
    """Of all edges together."""
    ends = zip(instance.tail, instance.head, strict=True)
    return sum(math.dist(positions[u], positions[v]) for u, v in ends)


def still_fit(instance: Instance, positions: Sequence[Point], fresh: Sequence[Point]) -> bool:
    """Whether earlier positions suit the edges nearly as well as a fresh spread, or all but one."""
    longest = math.hypot(*np.ptp(positions, axis=0))
    return (
        edge_length(instance, positions) <= _LONGER_EDGES * edge_length(instance, fresh) + longest
    )


class Earlier(NamedTuple):
    """The layout before an edit."""

    layout: Arranged
    match: Match

    def aligned(self, positions: Sequence[Point]) -> list[Point]:
        """The positions, shifted so that as many vertices as possible stay where they were."""
        old = {v: self.layout.positions[w] for v, w in self.match.vertices.items()}
        shifts = {v: (x - positions[v][0], y - positions[v][1]) for v, (x, y) in old.items()}
        rounded = {v: (round(dx), round(dy)) for v, (dx, dy) in shifts.items()}
        ((usual, _),) = Counter(rounded.values()).most_common(1)
        dx, dy = next(shifts[v] for v in old if rounded[v] == usual)
        moved = [(x + dx, y + dy) for x, y in positions]
        return [
            old[v] if v in old and math.dist(old[v], at) < _SAME_PLACE else at
            for v, at in enumerate(moved)
        ]

    def positions(self, instance: Instance, gap: float, scale: float = 1) -> list[Point]:
        """The earlier positions. A new vertex takes the free place nearest to its neighbours."""
        old = self.layout.positions
        at = {v: (old[w][0] * scale, old[w][1] * scale) for v, w in self.match.vertices.items()}
        neighbours = defaultdict(list)
        for u, v in zip(instance.tail, instance.head, strict=True):
            neighbours[u].append(v)
            neighbours[v].append(u)
        for v in (v for v in range(instance.n) if v not in at):
            taken = np.array(list(at.values()))
            x, y = np.mean([at[w] for w in neighbours[v] if w in at] or taken, axis=0).tolist()
            places = (
                (x + ring * gap / 2 * math.cos(angle), y + ring * gap / 2 * math.sin(angle))
                for ring in count()
                for angle in (turn * math.tau / 12 for turn in range(12))
            )
            at[v] = next(p for p in places if np.hypot(*(taken - p).T).min() >= 0.9 * gap)
        return [at[v] for v in range(instance.n)]

    def box(self, box: tuple[float, float, float, float]) -> tuple[float, float, float, float]:
        """The earlier box, on each side where that has only a little room to spare."""
        left, top, right, bottom = (
            old if 0 <= outwards * (old - new) <= _BOX_SLACK else new
            for old, new, outwards in zip(self.layout.box, box, (-1, -1, 1, 1), strict=True)
        )
        return left, top, right, bottom

    def kept(self, needs: Needs, positions: Sequence[Point]) -> Kept:
        """The curves and label places that the edit gives no reason to choose again."""
        layout, old = self.layout, self.layout.needs
        still = {
            v: w for v, w in self.match.vertices.items() if positions[v] == layout.positions[w]
        }
        edges = self._untouched_edges(needs, positions, still)
        stops = {
            e: abs(layout.label_stops[d]) for e, d in edges.items() if d in old.sizes["edge_label"]
        }
        angles: dict[Channel, Sequence[float]] = {
            "label": layout.label_angles,
            "badge": layout.badge_angles,
        }
        return Kept(
            {e: layout.bends[d] for e, d in edges.items()},
            stops,
            {
                channel: {v: found[w] for v, w in still.items() if w in old.sizes[channel]}
                for channel, found in angles.items()
            },
            self._still_crowded(needs, still, edges),
        )

    def _still_crowded(self, needs: Needs, still: dict[int, int], edges: dict[int, int]) -> Crowded:
        """Of the vertices and edges that stay, those at which no other edge has changed either."""
        old, was, stayed = self.layout.needs, self.layout.crowded or Crowded(), set(edges.values())
        now, before = (
            {
                end
                for e, ends in enumerate(zip(of.tail, of.head, strict=True))
                if e not in kept
                for end in ends
            }
            for of, kept in ((needs, edges), (old, stayed))
        )
        calm = {v for v, w in still.items() if v not in now and w not in before}
        return Crowded(
            frozenset(v for v in calm if still[v] in was.vertices),
            frozenset(
                e
                for e, d in edges.items()
                if d in was.edges
                and {needs.tail[e], needs.head[e]} <= calm
                and needs.rank[e] == old.rank[d]
            ),
        )

    def _untouched_edges(
        self, needs: Needs, positions: Sequence[Point], still: dict[int, int]
    ) -> dict[int, int]:
        """Their ends are `still`, no vertex came or went on their way, and no sibling went."""
        layout, old, matched = self.layout, self.layout.needs, self.match.edges
        remaining = set(matched.values())
        changed = {
            frozenset((old.tail[d], old.head[d]))
            for d in range(len(old.tail))
            if d not in remaining
        }
        for e, rank in enumerate(needs.rank):  # a tree edge has the first claim to run straight
            d = matched.get(e)
            if rank == TREE and (d is None or (old.rank[d] != TREE and layout.bends[d])):
                changed.add(frozenset((still.get(needs.tail[e], -1), still.get(needs.head[e], -1))))
        edges = {
            e: d
            for e, d in matched.items()
            if needs.tail[e] in still
            and needs.head[e] in still
            and frozenset((old.tail[d], old.head[d])) not in changed
        }
        same = {v: w for v, w in still.items() if needs.nodes[v].stretch == old.nodes[w].stretch}
        stayed = set(same.values())
        came = [(*at, needs.nodes[v].stretch) for v, at in enumerate(positions) if v not in same]
        went = [
            (*at, old.nodes[w].stretch) for w, at in enumerate(layout.positions) if w not in stayed
        ]
        if not edges or not (came or went):
            return edges
        ends = [(positions[needs.tail[e]], positions[needs.head[e]]) for e in edges]
        near = _near(
            np.array(ends), np.array([layout.bends[d] for d in edges.values()]), came + went
        )
        return {e: d for (e, d), hit in zip(edges.items(), near, strict=True) if not hit}


def _near(
    ends: np.ndarray, bends: np.ndarray, vertices: list[tuple[float, float, float]]
) -> list[bool]:
    """For each edge, whether one of the vertices (x, y, stretch) is near it or its chord."""
    xs, ys, stretch = np.array(vertices).T
    start, way = ends[:, 0, :, None], (ends[:, 1] - ends[:, 0])[..., None]
    length = np.hypot(way[:, 0], way[:, 1])
    dx, dy, span = xs - start[:, 0], ys - start[:, 1], np.maximum(length, 1)
    along, left = (dx * way[:, 0] + dy * way[:, 1]) / span, (dx * way[:, 1] - dy * way[:, 0]) / span
    t = np.clip(along / span, 0, 1)
    sag = 4 * t * (1 - t) * bends[:, None] * length
    aside = left - np.clip(left, np.minimum(sag, 0), np.maximum(sag, 0))
    distance = np.where(length, np.hypot(along - t * length, aside), np.hypot(dx, dy) - _LOOP_REACH)
    near: list[bool] = (distance < _NEAR + stretch).any(axis=1).tolist()
    return near

"""The close-up before a run: the graph in miniature or, if it is too large, its sums alone."""

import math
from collections.abc import Sequence

import numpy as np

from scc_route.wording import count, graph_size

from ..builder import role
from ..model import CloseUp, Fold, Link, Scene
from ..styles import FORM_RADIUS
from ..text import mark, short
from .earlier import Match, still_fit
from .positions import Point, drawn_positions
from .sketch import HEIGHT, WIDTH, Room, Sketch

_MOST_VERTICES, _MOST_EDGES = 200, 800
_TOP, _BOTTOM = 38, HEIGHT - 36  # between the captions
_NAMED_SHARE = 0.6  # of the picture, the most that named vertices may take up with their air
_AIR, _ROUNDS, _BEND, _LOOP_ANGLE = 14, 40, 0.12, 2.7
_FEW_EDGES = 120


class _Miniature(CloseUp):
    """Its spots, or else its folds, are the vertices in order."""

    def places(self) -> list[Point]:
        return [(s.x, s.y) for s in self.spots] or [(f.x, f.y) for f in self.folds]


def keep_miniature(scene: Scene, like: Scene, same: Match) -> None:
    """Leave a spread-out miniature's vertices where they were before an edit, if they fit there."""
    instance = scene.instance
    new, old = (each.steps[0].close_up if each.steps else None for each in (scene, like))
    if not (isinstance(new, _Miniature) and isinstance(old, _Miniature)) or instance.positions:
        return
    widest = [max(node.stretch for node in each.nodes) for each in (scene, like)]
    if (
        len(same.vertices) < instance.n
        or bool(new.spots) != bool(old.spots)
        or widest[0] > widest[1]
    ):
        return
    before = old.places()
    at = [before[same.vertices[v]] for v in range(instance.n)]
    if still_fit(instance, at, new.places()):
        scene.steps[0].close_up = new._replace(
            spots=[spot._replace(x=x, y=y) for spot, (x, y) in zip(new.spots, at, strict=False)],
            folds=[fold._replace(x=x, y=y) for fold, (x, y) in zip(new.folds, at, strict=False)],
        )


def overview(scene: Scene) -> CloseUp:
    instance = scene.instance
    sketch = Sketch(Room(scene.nodes, "", ""))
    size = graph_size(instance.n, instance.m)
    if instance.n > _MOST_VERTICES or instance.m > _MOST_EDGES:
        sketch.note(size, WIDTH / 2, 110)
        return _sums(scene, sketch)
    sketch.note(size, WIDTH / 2, 16)
    for style, kinds, total, align in (
        ("supply", ("supply", "supplies"), instance.supply, 1),
        ("demand", ("demand", "demands"), instance.demand, 0),
    ):
        found = count(sum(role(b) == style for b in instance.b), *kinds)
        x = WIDTH / 2 + (-20 if align else 20)
        sketch.note(mark(style, f"{found}, {short(total)} in all"), x, HEIGHT - 16, align)
    return _miniature(scene, sketch)


def _sums(scene: Scene, sketch: Sketch) -> CloseUp:
    """Three folds: the supplies, the demands and the rest."""
    instance, members = scene.instance, scene.members
    for column, (style, words, total) in enumerate(
        (
            ("supply", "with a supply", f"{short(instance.supply)} in all"),
            ("plain", "with no import", ""),
            ("demand", "with a demand", f"{short(instance.demand)} in all"),
        )
    ):
        start, x = len(members), WIDTH / 2 + 220 * (column - 1)
        members += (v for v in scene.order if role(instance.b[v]) == style)
        if found := len(members) - start:
            sketch.fold(((start, len(members)),), x, 230, caption=f"{found:,}", style=style)
            sketch.note(words, x, 290)
            if total:
                sketch.note(mark(style, total), x, 316)
    return sketch.done()


def _miniature(scene: Scene, sketch: Sketch) -> CloseUp:
    """Every vertex and edge. The vertices have their names if those fit, and else are dots."""
    instance, radius = scene.instance, FORM_RADIUS["diamond"]
    points = drawn_positions(instance)
    cell = 2 * (radius + sketch.room.stretch) + _AIR, 2 * radius + _AIR
    named = instance.n * math.prod(cell) <= _NAMED_SHARE * WIDTH * (_BOTTOM - _TOP)
    if places := named and _parted(points, cell):
        keys = [sketch.spot(v, x, y, None) for v, (x, y) in enumerate(places)]
    else:
        start, side = len(scene.members), 2 * FORM_RADIUS["dot"] + _AIR
        scene.members += range(instance.n)
        places = _parted(points, (side, side), strict=False)
        sketch.folds += (
            Fold(((start + v, start + v + 1),), x, y, "dot", 0, "", role(b), "", 0, False)
            for v, ((x, y), b) in enumerate(zip(places, instance.b, strict=True))
        )
        keys = [~v for v in range(instance.n)]
    ends = {ends: e for e, ends in enumerate(zip(instance.tail, instance.head, strict=True))}
    style = "" if sketch.spots else "other" if instance.m <= _FEW_EDGES else "unseen"
    links = [
        Link(keys[u], keys[v], e, bend, 0.5, style, "", False)
        for (u, v), e in ends.items()
        if u != v or sketch.spots
        for bend in [_LOOP_ANGLE if u == v else _BEND * ((v, u) in ends)]
    ]
    return _Miniature(*sketch.done()._replace(links=links))


def _parted(points: Sequence[Point], cell: Point, *, strict: bool = True) -> list[Point]:
    """The points spread over the picture, each with a `cell` to itself. If `strict`, or none."""
    size = np.array(cell)
    low, high = (0, _TOP) + size / 2, (WIDTH, _BOTTOM) - size / 2
    at = np.array(points) - np.mean([np.min(points, axis=0), np.max(points, axis=0)], axis=0)
    zoom = (high - low) / np.maximum(np.ptp(at, axis=0), 1e-9)
    at = (low + high) / 2 + at * np.minimum(zoom, min(2 * zoom.min(), 2))
    at += np.random.default_rng(0).uniform(-0.01, 0.01, at.shape)  # parts coinciding points
    for _ in range(_ROUNDS):
        apart = (at[:, None] - at) / size
        distance = np.abs(apart).max(axis=2) + np.eye(len(at))
        if distance.min() > 1 - _AIR / 2 / size.max():
            break
        push = np.maximum(1 - distance, 0) / np.maximum(distance, 1e-9)
        at = np.clip(at + 0.6 * size * (apart * push[..., None]).sum(axis=1), low, high)
    else:
        if strict:
            return []
    return [(x, y) for x, y in at.round().tolist()]

"""The preorder line, as shapes. It is the twin of web/canvas/line.js."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Literal

from ...scene.layout.sketch import ABOVE
from ...scene.model import CloseUp, Frame, Note, Scene, Spot, Step
from ...scene.styles import EDGE_STYLES, FORM_RADIUS, LINE, LINE_SIZES, SIZES
from ...scene.text import mark
from .excerpt import Excerpt
from .shapes import Path, Shape, curve, polygon, rectangle

_STRETCH = 16


def _spread(xs: list[float], pitch: float, width: float) -> list[float]:
    """Move places, given in order, as little as keeps them `pitch` apart and within `width`."""
    places = [-pitch / 2, *xs, width + pitch / 2]
    for i in range(1, len(places) - 1):
        places[i] = max(places[i], places[i - 1] + pitch)
    for i in range(len(places) - 2, 0, -1):
        places[i] = min(places[i], places[i + 1] - pitch)
    return places[1:-1]


class PreorderLine:
    def __init__(self, scene: Scene, kind: Literal["strip", "large"], width: float) -> None:
        self.scene, self.large, self.look, self.width = scene, kind == "large", LINE[kind], width
        self.slot = (width - 2 * self.look.margin) / len(scene.order)
        self.x = {v: self.look.margin + (i + 0.5) * self.slot for i, v in enumerate(scene.order)}

    def shapes(self, frame: Frame, step: Step) -> Iterator[Shape]:
        look, slot, instance = self.look, self.slot, self.scene.instance
        if step.region:
            start, end = step.region
            yield self._band("region", look.margin + (start + end) / 2 * slot, (end - start) * slot)
        width = max(1, min(LINE_SIZES["widest_bar"], slot * LINE_SIZES["bar_share"]))
        lit, edges = step.vertices[: int(LINE_SIZES["most_pins"])], step.edges[: len(look.peaks)]
        for v in lit:
            yield self._band("focus", self.x[v], 1.3 * width)
        right = self.width - look.margin
        yield rectangle((look.margin, look.axis - 0.5, right, look.axis + 0.5), "faint")
        yield from self._bars(frame["bar"], width)
        if self.large and instance.n <= LINE_SIZES["most_arcs"]:
            for e, style in enumerate(frame["edge"]):
                if EDGE_STYLES[style].dash and e not in edges:
                    across = abs(self.x[instance.tail[e]] - self.x[instance.head[e]]) / self.width
                    peak = look.top - (look.top - look.peaks[0]) * math.sqrt(across)
                    yield from (path._replace(opacity=0.3) for path in self._arc(e, peak, style))
        for e, peak in zip(edges, look.peaks, strict=False):
            yield from self._arc(e, peak, frame["edge"][e])
        if self.large:
            yield from self._annotations(frame, replace(step, vertices=lit, edges=edges))

    def _band(self, colour: str, middle: float, width: float) -> Path:
        half, look = max(width, LINE_SIZES["marker"]) / 2, self.look
        return rectangle((middle - half, look.top, middle + half, 2 * look.axis - look.top), colour)

    def _bars(self, heights: Sequence[str], width: float) -> Iterator[Path]:
        """Of bars that share a unit's width, the tallest shows."""
        axis = self.look.axis
        for colour, sign in (("supply", 1), ("demand", -1)):
            tallest: dict[float, float] = {}
            for v, x in self.x.items():
                if (height := sign * float(heights[v] or 0)) > 0:
                    left = round(x - width / 2, int(width > 1))
                    tallest[left] = max(height, tallest.get(left, 0))
            # In short stretches, most of which a PDF can share with the slide before.
            for _, bars in groupby(tallest.items(), key=lambda bar: bar[0] // _STRETCH):
                points = [
                    point
                    for left, height in bars
                    for y in [axis - round(sign * height * self.look.reach, 1)]
                    for point in ((left, axis), (left, y), (left + width, y), (left + width, axis))
                ]
                yield polygon(points, colour)

    def _arc(self, e: int, peak: float, name: str) -> Iterator[Path]:
        style, instance, top, pen = (
            EDGE_STYLES[name],
            self.scene.instance,
            self.look.top,
            self.look.pen,
        )
        start, end = self.x[instance.tail[e]], self.x[instance.head[e]]
        colour, length = "muted" if style.faint else style.colour, 0.7 * SIZES["arrow"] * pen
        handle = top + (peak - top) * 4 / 3
        half = (SIZES["arrow_base"] + style.width * SIZES["arrow_growth"]) * pen * 0.8
        base = top - length / 2
        shaft = curve(
            ((start, top), (start, handle), (end, handle), (end, base)), colour, style.width * pen
        )
        yield shaft._replace(dash=tuple(part * pen for part in style.dash))
        yield polygon([(end, base + length), (end - half, base), (end + half, base)], colour)

    def _annotations(self, frame: Frame, step: Step) -> Iterator[Shape]:
        """The step's vertices hang below the line, or all vertices if there is room."""
        scene, look, y = self.scene, self.look, LINE_SIZES["pin_y"]
        ends = [(scene.instance.tail[e], scene.instance.head[e]) for e in step.edges]
        every = all(
            self.slot > 2 * (node.stretch + FORM_RADIUS["diamond"]) + 4 for node in scene.nodes
        )
        chosen = list(dict.fromkeys([*step.vertices, *(v for pair in ends for v in pair)]))
        pins = (
            scene.order
            if every
            else sorted(chosen[: int(LINE_SIZES["most_pins"])], key=self.x.__getitem__)
        )
        xs = _spread([self.x[v] for v in pins], 0 if every else LINE_SIZES["pin_pitch"], self.width)
        caption = mark("muted", f"bars: {scene.sections[step.section].bars}")
        spots, notes = [], [Note(caption, 0, SIZES["label_height"] / 2, 0, None)]
        for i, (v, x) in enumerate(zip(pins, xs, strict=True)):
            leader = [((self.x[v], y - 76),), ((x, y - 40),)]
            yield Path((self.x[v], 2 * look.axis - look.top), leader, stroke="faint", width=1.2)
            spots.append(Spot(v, x, y, None, ABOVE))
            drop = SIZES["label_height"] + 2 if every and i % 2 else 0
            notes.append(Note(frame["label"][v], x, LINE_SIZES["pin_label_y"] + drop, 0.5, None))
        for e, (u, v), peak in zip(step.edges, ends, look.peaks, strict=False):
            x = (self.x[u] + self.x[v]) / 2
            align = max(0, min(1, (x - self.width / 8) / (0.75 * self.width)))
            notes.append(Note(frame["edge_label"][e], x, peak, align, None))
        excerpt = Excerpt(
            scene, CloseUp(spots, (), (), [note for note in notes if note.text], None)
        )
        yield from excerpt.shapes(frame, Step(0, (), "", vertices=step.vertices))

"""The picture of a step in one of a scene's views. It is the twin of web/player/stage.js."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property

from scc_route import InputError
from scc_route.wording import listed

from ...scene.layout.arrange import sprung_layout
from ...scene.layout.positions import Point
from ...scene.model import Frame, Scene, Step
from ...scene.styles import LINE_SIZES, READABLE
from . import bar, excerpt
from .geometry import Geometry
from .graph import graph_shapes, tokens
from .line import PreorderLine
from .shapes import Box, Shape, scale_into

ROOM: Box = (28, 120, 796, 604)
"""The picture's place on a slide of 1280 by 720."""


def check_layout(scene: Scene, layout: str) -> str:
    """The view that a name stands for: Free serves as "drawn" where there is no drawing."""
    if layout == "drawn" and layout not in scene.views and "free" in scene.views:
        return "free"
    if layout and layout not in scene.views:
        known = listed([f"'{name}'" for name in scene.views])
        raise InputError(f"This graph has no '{layout}' layout, only {known}.")
    return layout


class Stage:
    def __init__(
        self, scene: Scene, layout: str = "", moved: Mapping[int, Point] | None = None
    ) -> None:
        """With no `layout`, it is the whole graph for as long as its text can be read."""
        layout = check_layout(scene, layout) or scene.view
        self.scene, self._moved = scene, moved
        self.name = layout or next(iter(scene.layouts))
        # Dragged vertices ask for the whole graph, in which they were dragged.
        if not (layout or moved) and "close-up" in scene.views and not self._readable():
            self.name = "close-up"

    def _readable(self) -> bool:
        """The layout's own box comes first: it is never the larger, and it costs nothing."""
        roughly = scale_into(self.scene.layouts[self.name].box, ROOM, 1) >= READABLE
        return roughly and scale_into(self.box(), ROOM, 1) >= READABLE

    @cached_property
    def geometry(self) -> Geometry:
        """The whole graph."""
        if self.name == "free":
            layouts = {"free": sprung_layout(self.scene, self._moved or {})}
            return Geometry(replace(self.scene, layouts=layouts))
        whole = self.name if self.name in self.scene.layouts else ""
        return Geometry(self.scene, whole, self._moved)

    @cached_property
    def strip(self) -> PreorderLine | None:
        """The line that runs under the picture of a slide."""
        if self.name == "line" or "line" not in self.scene.views:
            return None
        return PreorderLine(self.scene, "strip", ROOM[2] - ROOM[0] - LINE_SIZES["strip_caption"])

    def is_whole(self, step: Step | None = None) -> bool:
        """Whether it shows the whole graph at this step, or else as a rule."""
        lacking = self.name == "close-up" and step is not None and not step.close_up
        return lacking or self.name == "free" or self.name in self.scene.layouts

    def box(self, step: Step | None = None) -> Box:
        if self.is_whole(step):
            return self.geometry.box
        return bar.box(self.scene) if self.scene.steps[0].proof_bar else excerpt.BOX

    def shapes(self, frame: Frame, step: Step) -> list[Shape]:
        """In the coordinates of `box`."""
        if self.name == "line":
            return list(PreorderLine(self.scene, "large", excerpt.BOX[2]).shapes(frame, step))
        if self.name == "close-up" and step.close_up:
            above = bar.bar_shapes(step.proof_bar, self.box(step)) if step.proof_bar else ()
            return [*above, *excerpt.Excerpt(self.scene, step.close_up).shapes(frame, step)]
        return graph_shapes(self.geometry, frame, step)

    def tokens(self, step: Step, progress: float) -> Iterator[Shape]:
        if self.name == "close-up" and step.close_up:
            own = excerpt.Excerpt(self.scene, step.close_up)
            yield from tokens(own.geometry, own.step(step), progress)
        elif self.name != "line":
            yield from tokens(self.geometry, step, progress)

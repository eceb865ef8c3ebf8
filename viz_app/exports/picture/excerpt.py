"""A close-up as a small graph of its own, and as shapes. The twin of web/canvas/excerpt.js."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from scc_route import Instance

from ...scene.layout.sketch import HEIGHT, WIDTH
from ...scene.model import CloseUp, Frame, Layout, Node, Scene, Step
from ...scene.styles import SIZES, VERTEX_STYLES
from .geometry import Geometry
from .graph import graph_shapes, label_size, pill
from .shapes import Shape, polygon, rectangle
from .typeset import centred, styled

BOX = (0.0, 0.0, WIDTH, HEIGHT)


class Excerpt:
    def __init__(self, scene: Scene, close_up: CloseUp) -> None:
        self.close_up = close_up.filled()
        spots, folds, links, *_ = self.close_up
        keys = [*(spot.vertex for spot in spots), *(~i for i in range(len(folds)))]
        self._index = index = {key: i for i, key in enumerate(keys)}
        graph = Instance(
            tuple(map(str, keys)),
            (0,) * len(keys),
            tuple(index[link.tail] for link in links),
            tuple(index[link.head] for link in links),
            (None,) * len(links),
        )
        nodes = [scene.nodes[spot.vertex] for spot in spots]
        nodes += (Node(fold.caption, fold.form, fold.stretch) for fold in folds)
        layout = Layout(
            "",
            [*((spot.x, spot.y) for spot in spots), *((fold.x, fold.y) for fold in folds)],
            [link.bend for link in links],
            [*(spot.label_angle or 0 for spot in spots), *(fold.label_angle for fold in folds)],
            [spot.badge_angle for spot in spots],
            [link.stop for link in links],
            BOX,
        )
        up = [-1] * len(keys)
        for i, link in enumerate(links):
            if link.head >= 0 and scene.up and link.edge in (-1, scene.up[link.head]):
                up[index[link.head]] = i
        self.geometry = Geometry(Scene(graph, nodes, {}, [], (), {"": layout}, up=up))
        self.geometry.vertices = keys

    def step(self, step: Step) -> Step:
        """The step's highlights in the excerpt's own numbers."""
        spots, folds, links, *_ = self.close_up

        def own(vertices: Iterable[int]) -> list[int]:
            return [self._index[v] for v in vertices if v in self._index]

        ends, amounts = own(step.trail or ()), dict(step.moving)
        return replace(
            step,
            vertices=own(step.vertices) + [len(spots) + i for i, f in enumerate(folds) if f.lit],
            edges=[i for i, link in enumerate(links) if link.edge in step.edges],
            shaded=own(step.shaded),
            region=None,
            trail=(ends[0], ends[1]) if len(ends) == 2 else None,
            moving=[
                (i, amounts[link.edge]) for i, link in enumerate(links) if link.edge in amounts
            ],
        )

    def _frame(self, frame: Frame) -> Frame:
        spots, folds, links, *_ = self.close_up
        labels = ["" if s.label_angle is None else frame["label"][s.vertex] for s in spots]
        return {
            "vertex": [*(frame["vertex"][s.vertex] for s in spots), *(f.style for f in folds)],
            "label": [*labels, *(fold.label for fold in folds)],
            "badge": [frame["badge"][spot.vertex] for spot in spots],
            "edge": [link.style or frame["edge"][link.edge] for link in links],
            "edge_label": [
                frame["edge_label"][link.edge]
                if link.label is None and link.edge >= 0
                else link.label or ""
                for link in links
            ],
        }

    def shapes(self, frame: Frame, step: Step) -> Iterator[Shape]:
        _, folds, _, notes, shade, _ = self.close_up
        if shade:
            yield rectangle(shade, "region", SIZES["shade_corner"])
        for fold in folds:
            if fold.form == "triangle":
                x, y, style = fold.x, fold.y, VERTEX_STYLES[fold.style]
                half, base = SIZES["fold_width"] + fold.stretch, y + SIZES["fold_height"]
                body = polygon([(x, y), (x + half, base), (x - half, base)], style.fill)
                yield body._replace(stroke=style.stroke, width=style.width)
        yield from graph_shapes(self.geometry, self._frame(frame), self.step(step))
        for note in notes:
            runs = styled(note.text, bold=True)
            size = label_size(runs, SIZES["label_font"], SIZES["label_height"])
            centre = note.x + (0.5 - note.align) * size[0], note.y
            if not shade or note.y < shade[1]:
                yield pill(centre, size, "paper")
            yield centred(runs, centre, SIZES["label_font"])

"""The graph at one step, as shapes. It is the twin of web/canvas/painter.js."""

import math
from collections.abc import Iterable, Iterator

from ...scene.layout.curves import BADGE_GAP, LABEL_GAP, beside, point_at
from ...scene.layout.positions import Point
from ...scene.model import Frame, Step
from ...scene.styles import EDGE_STYLES, FORM_RADIUS, RADIUS, SIZES, VERTEX_STYLES
from .geometry import Geometry
from .shapes import Path, Shape, around, curve, outline, polygon, rectangle
from .typeset import Line, centred, measure, styled

_STYLE_ORDER = {name: (not style.faint, i) for i, (name, style) in enumerate(EDGE_STYLES.items())}


def graph_shapes(geometry: Geometry, frame: Frame, step: Step) -> list[Shape]:
    """In the layout's coordinates."""
    scene = geometry.scene
    members = scene.order[slice(*step.region)] if step.region else ()
    shapes: list[Shape] = [
        *_glow(geometry, (scene.up[v] for v in members[1:]), "region", SIZES["region_width"]),
        *_halos(geometry, (*members, *step.shaded), "region", SIZES["region_halo"]),
        *_glow(geometry, step.edges, "focus", SIZES["focus_width"]),
        *_halos(geometry, step.vertices, "focus", SIZES["focus_halo"]),
    ]
    for e in sorted(range(scene.instance.m), key=lambda e: _STYLE_ORDER[frame["edge"][e]]):
        if EDGE_STYLES[frame["edge"][e]].width:
            shapes += _edge(geometry, e, frame["edge"][e])
    trail = _glow(geometry, _trail(geometry, step), "lowlink", SIZES["trail_width"])
    shapes += (path._replace(dash=(0.1, SIZES["trail_gap"])) for path in trail)
    for v, style in enumerate(frame["vertex"]):
        shapes += _vertex(geometry, v, style)
    shapes += _labels(geometry, frame, step)
    for v, words in enumerate(frame["badge"]):
        if words:
            shapes += _badge(geometry, v, words)
    return shapes


def tokens(geometry: Geometry, step: Step, progress: float) -> Iterator[Shape]:
    """The amounts in motion, `progress` (below 1) of the way along."""
    trail = _trail(geometry, step)
    share = SIZES["trail_share"] if trail else 0
    if progress < share:
        along = progress / share * len(trail)
    else:
        along = len(trail) + (progress - share) / (1 - share)
    for e, text in step.moving:
        centre = point_at(geometry.curve([*trail, e][int(along)]), along % 1)
        runs = styled(text, bold=True)
        size = label_size(runs, SIZES["token_font"], SIZES["token_height"])
        yield pill(centre, size, runs[0].colour, "paper")
        yield centred([run._replace(colour="paper") for run in runs], centre, SIZES["token_font"])


def _trail(geometry: Geometry, step: Step) -> list[int]:
    """The edges of the step's trail, from the top down."""
    edges: list[int] = []
    top, v = step.trail or (0, 0)
    while v != top:
        edges.append(geometry.scene.up[v])
        v = geometry.scene.instance.tail[edges[-1]]
    return edges[::-1]


def _glow(geometry: Geometry, edges: Iterable[int], colour: str, width: float) -> Iterator[Path]:
    for e in edges:
        yield curve(geometry.stroke(e)[0], colour, width)._replace(round_ends=True)


def _halos(geometry: Geometry, vertices: Iterable[int], fill: str, margin: float) -> Iterator[Path]:
    for v in vertices:
        _, form, stretch = geometry.scene.nodes[v]
        yield outline(
            "round",
            max(RADIUS, FORM_RADIUS[form] - 6) + margin,
            stretch,
            geometry.positions[v],
            fill,
        )


def _edge(geometry: Geometry, e: int, name: str) -> Iterator[Path]:
    style, (shaft, tip) = EDGE_STYLES[name], geometry.stroke(e)
    yield curve(shaft, style.colour, style.width)._replace(dash=style.dash)
    x, y = shaft[3]
    k = (SIZES["arrow_base"] + style.width * SIZES["arrow_growth"]) / (math.dist(tip, (x, y)) or 1)
    dx, dy = (tip[1] - y) * k, (x - tip[0]) * k
    yield polygon([tip, (x + dx, y + dy), (x - dx, y - dy)], style.colour)


def _vertex(geometry: Geometry, v: int, name: str) -> Iterator[Shape]:
    style, centre = VERTEX_STYLES[name], geometry.positions[v]
    caption, form, stretch = geometry.scene.nodes[v]
    if form == "triangle":  # it lies under the edges
        return
    for inset in (0, SIZES["wheel_rim"]) if form == "wheel" else (0,):
        body = outline(form, FORM_RADIUS[form] - inset, stretch, centre, style.fill)
        yield body._replace(
            stroke=style.stroke, width=style.width, dash=style.dash, vertex=geometry.vertices[v]
        )
    yield centred(
        styled(caption, style.text, True),
        centre,
        SIZES["name_font"],
        2 * stretch + SIZES["name_room"],
    )


def pill(centre: Point, size: tuple[float, float], fill: str, border: str = "") -> Path:
    corner = size[1] * SIZES["label_corner"]
    return rectangle(around(centre, size), fill, corner, border, SIZES["label_border"])


def label_size(runs: Line, font: float, height: float) -> tuple[float, float]:
    padding = 2 * SIZES["label_padding"] / SIZES["label_font"]
    return max(height, (measure(runs) + padding) * font), height


def _labels(geometry: Geometry, frame: Frame, step: Step) -> Iterator[Shape]:
    """Those in focus come last, so that nothing covers them."""
    layout, font, height = geometry.layout, SIZES["label_font"], SIZES["label_height"]
    edges, vertices = set(step.edges), set(step.vertices)
    labels: list[tuple[bool, Line, Point, str]] = []
    for e, text in enumerate(frame["edge_label"]):
        drawn = EDGE_STYLES[frame["edge"][e]].width and layout.label_stops[e] >= 0
        if text and (drawn or e in edges):
            runs = styled(text, bold=True)
            centre = point_at(geometry.curve(e), abs(layout.label_stops[e]))
            labels.append((e in edges, runs, centre, runs[0].colour))
    for v, text in enumerate(frame["label"]):
        if text:
            runs, node = styled(text, bold=True), geometry.scene.nodes[v]
            size = label_size(runs, font, height)
            centre = beside(geometry.positions[v], node, layout.label_angles[v], size, LABEL_GAP)
            labels.append((v in vertices, runs, centre, ""))
    for vital, runs, centre, border in sorted(labels, key=lambda label: label[0]):
        fill = "focus-fill" if vital else "paper"
        box = pill(
            centre, label_size(runs, font, height), fill, "" if border == "muted" else border
        )
        yield box._replace(opacity=1 if vital or border else SIZES["label_veil"])
        yield centred(runs, centre, font)


def _badge(geometry: Geometry, v: int, words: str) -> Iterator[Shape]:
    runs, font = styled(words, "paper", True), SIZES["badge_font"]
    size, angle = label_size(runs, font, SIZES["badge_height"]), geometry.layout.badge_angles[v]
    centre = beside(geometry.positions[v], geometry.scene.nodes[v], angle, size, BADGE_GAP)
    yield pill(centre, size, "muted")
    yield centred(runs, centre, font)

"""A scene as a pyvis network, which vis-network draws by itself and lays out with springs.

`add_graph` adds what no step changes, and `looks` what each style and label colour adds to it.
`apply_frame` puts the two together for one frame, as web/canvas/free.js does at every step.
"""

import copy
import json
import math
from collections import Counter
from collections.abc import Sequence
from functools import partial
from typing import Any

from pyvis.edge import Edge
from pyvis.network import Network
from pyvis.node import Node

from .layout.arrange import spring_start
from .layout.needs import Needs
from .layout.positions import Point
from .model import Frame, Scene
from .styles import (
    EDGE_STYLES,
    PALETTES,
    SIZES,
    VERTEX_STYLES,
    EdgeStyle,
    Theme,
    VertexStyle,
    text_width,
)
from .text import plain, spans

Options = dict[str, Any]

_TYPE = SIZES["label_font"] + 2
_FONT = {
    "face": '"SCC Sans", "Source Sans", "Source Sans Pro", system-ui, sans-serif',
    "size": _TYPE,
}
# A vertex is a box around its name and label. vis-network's diamond has its text below it, where
# that would hide arrowheads.
_MARGIN, _CORNER, _SHARP_CORNER = 4, 14, 1
_TEXT_HALO = 7
_ROUNDNESS, _MOST_ROUNDNESS = 0.28, 1  # of two opposite edges, and of the outermost of many
_LOOP, _LOOP_GROWTH = 28, 12  # radii
_CORNER_ANGLES = [round(math.pi * i / 4, 2) for i in (1, 3, 7, 5)]
# Soft springs, as stiff ones pull the middle of a dense graph into a heap.
_SPRINGS = {
    "gravity": -7000,
    "central_gravity": 0.45,
    "spring_strength": 0.012,
    "damping": 0.3,
    "overlap": 0.5,
}
_SPRING = 72  # its length, between the sides of two boxes
_PER_LANE, _LONGEST_SPRING = 0.15, 1.8  # as shares of that
_SETTLING_ROUNDS, _SETTLED_SPEED = 300, 0.2
_THETA = 0.3  # Barnes and Hut's; at the usual 0.5 some boxes end up on top of each other
_ARROWHEAD = (15, 3)  # vis-network's is this long times its scale, plus this times the width


def add_graph(scene: Scene, network: Network) -> Network:
    """Fill an empty network with the vertices and edges, whose ids are their numbers."""
    needs = Needs.of(scene)
    labels, padding = needs.sizes["label"], 2 * SIZES["label_padding"]
    widest = 0.0
    # add_node and add_edge scan all that came before, which is quadratic.
    for v, (x, y) in enumerate(positions := spring_start(scene, needs)):
        caption, form, _ = scene.nodes[v]
        # As large as in any step, so that nothing shifts.
        label = (labels[v][0] - padding) * _TYPE / SIZES["label_font"] if v in labels else 0
        width = round(max(2 * _TYPE, label, text_width(caption, _TYPE)))
        widest = max(widest, width)
        options = {
            "widthConstraint": {"minimum": width},
            "shapeProperties": {"borderRadius": _SHARP_CORNER if form == "square" else _CORNER},
        }
        network.nodes.append(Node(v, "box", caption, x=round(x), y=round(y), **options).options)
    ends = list(zip(scene.instance.tail, scene.instance.head, strict=True))
    total, seen = Counter(ends), Counter[tuple[int, int]]()
    corners, spring = _free_corners(ends, positions), _SPRING + widest
    for e, (u, v) in enumerate(ends):
        if u == v:
            curve = _loop(seen[u, v], corners[v])
        else:
            curve = _curve(seen[u, v], total[u, v] + total[v, u], spring)
        network.edges.append(Edge(u, v, id=e, **curve).options)
        seen[u, v] += 1

    network.barnes_hut(**_SPRINGS, spring_length=spring)
    network.options.physics.barnesHut.theta = _THETA
    network.options.physics.minVelocity = _SETTLED_SPEED
    network.options.physics.stabilization.iterations = _SETTLING_ROUNDS
    network.options.edges.smooth.enabled = False
    network.options.edges.font = {**_FONT, "strokeWidth": _TEXT_HALO}
    network.options.edges.arrows = "to"
    network.options.nodes = {"font": _FONT, "margin": _MARGIN, "heightConstraint": 2 * _TYPE}
    network.options.layout = {"improvedLayout": False, "randomSeed": 1}
    return network


def _free_corners(ends: list[tuple[int, int]], at: Sequence[Point]) -> dict[int, list[float]]:
    """For each vertex with a loop, the angles of its corners, those furthest from edges first."""
    ways: dict[int, list[float]] = {u: [] for u, v in ends if u == v}
    for u, v in (*ends, *((head, tail) for tail, head in ends)):
        if u != v and u in ways:  # vis-network's angles turn anticlockwise
            ways[u].append(math.atan2(at[u][1] - at[v][1], at[v][0] - at[u][0]))

    def crowding(v: int, angle: float) -> float:
        return round(max((math.cos(angle - way) for way in ways[v]), default=0), 3)

    return {v: sorted(_CORNER_ANGLES, key=partial(crowding, v)) for v in ways}


def _loop(earlier: int, corners: list[float]) -> Options:
    size = _LOOP + _LOOP_GROWTH * (earlier // len(corners))
    return {"selfReference": {"size": size, "angle": corners[earlier % len(corners)]}}


def _curve(earlier: int, lanes: int, spring: float) -> Options:
    """vis-network would draw the `lanes` edges between two vertices on top of each other."""
    lane = (lanes - 1) / 2 - earlier  # the opposite edges count from the other side
    options: Options = {}
    if lanes > 2:  # together they pull harder, and have more labels to hold
        options["length"] = round(spring * min(_LONGEST_SPRING, 1 + _PER_LANE * (lanes - 2)))
    if lane:
        roundness = abs(lane) * min(2 * _ROUNDNESS, 2 * _MOST_ROUNDNESS / (lanes - 1))
        kind = "curvedCW" if lane > 0 else "curvedCCW"
        options["smooth"] = {"enabled": True, "type": kind, "roundness": round(roundness, 4)}
    return options


def _vertex_look(style: VertexStyle, colours: dict[str, str]) -> Options:
    colour = {"background": colours[style.fill], "border": colours[style.stroke]}
    return {
        "color": colour,
        "chosen": False,
        "borderWidth": style.width,
        "shapeProperties": {"borderDashes": list(style.dash) or False},
        "font": {"color": colours[style.text]},
    }


def _edge_look(style: EdgeStyle, colours: dict[str, str]) -> Options:
    width, (per_scale, per_width) = style.width, _ARROWHEAD
    # Its dashes have round ends, which take up some of the gaps.
    dashes = [
        max(0.1, round(x + (width if i % 2 else -width / 3), 1)) for i, x in enumerate(style.dash)
    ]
    scale = max(0.1, (SIZES["arrow"] + (2 - per_width) * width) / per_scale)
    return {
        "color": colours[style.colour],
        "chosen": False,
        "width": width,
        "hidden": not width,
        "dashes": dashes or False,
        "arrows": {"to": {"enabled": True, "scaleFactor": round(scale, 2)}},
        "font": {"background": colours["paper"], "strokeColor": colours["paper"]},
    }


def looks(theme: Theme) -> dict[str, dict[str, Options]]:
    colours = PALETTES[theme]
    return {
        "vertex": {name: _vertex_look(style, colours) for name, style in VERTEX_STYLES.items()},
        "edge": {name: _edge_look(style, colours) for name, style in EDGE_STYLES.items()},
    }


def apply_frame(network: Network, frame: Frame, theme: Theme) -> None:
    """Give the network of `add_graph` the styles and labels of a frame."""
    styles = looks(theme)
    for kind, items, *channels in (
        ("vertex", network.nodes, frame["vertex"], frame["label"]),
        ("edge", network.edges, frame["edge"], frame["edge_label"]),
    ):
        for item, style, text in zip(items, *channels, strict=True):
            look = copy.deepcopy(styles[kind][style])  # the user may change any one of them
            if kind == "vertex":
                look["shapeProperties"] |= item["shapeProperties"]
            if text and not style.startswith("group"):  # on those fills only ink can be read
                _, roles = next(spans(text))
                look["font"]["color"] = PALETTES[theme][roles[0] if roles else "ink"]
            item.update(look, label="\n".join(filter(None, (item.get("label"), plain(text)))))


def free_data(scene: Scene) -> dict[str, Any]:
    """What the player needs to draw the network at any step."""
    nodes, edges, *_, options = add_graph(scene, Network(directed=True)).get_network_data()
    return {
        "nodes": nodes,
        "edges": edges,
        "options": json.loads(options),
        "looks": {theme: looks(theme) for theme in PALETTES},
    }

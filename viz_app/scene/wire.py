"""A Scene as the JSON that the browser plays."""

import json
from dataclasses import asdict, fields
from typing import Any

from pyvis.edge import Edge
from pyvis.network import Network
from pyvis.node import Node

from .layout.curves import BADGE_GAP, LABEL_GAP
from .model import Question, Scene, Step
from .styles import EDGE_STYLES, FORM_RADIUS, PALETTES, SIZES, VERTEX_STYLES
from .text import Names, clean

_FIELDS: dict[type, list[str]] = {
    kind: [field.name for field in fields(kind)] for kind in (Step, Question)
}

LOOK = {
    "palettes": PALETTES,
    "vertex": {name: asdict(style) for name, style in VERTEX_STYLES.items()},
    "edge": {name: asdict(style) for name, style in EDGE_STYLES.items()},
    "sizes": {**SIZES, "label_gap": LABEL_GAP, "badge_gap": BADGE_GAP},
    "forms": FORM_RADIUS,
}


def _network(scene: Scene) -> dict[str, Any]:
    """vis-network's nodes, edges and options."""
    instance, names = scene.instance, Names(scene.instance)
    network = Network(directed=True)
    # add_node and add_edge scan all that came before, which is quadratic.
    for v, (caption, form, stretch) in enumerate(scene.nodes):
        name = clean(instance.names[v])
        network.nodes.append(
            Node(v, "custom", caption, form=form, stretch=stretch, name=name).options
        )
    for e, (u, v) in enumerate(zip(instance.tail, instance.head, strict=True)):
        network.edges.append(Edge(u, v, name=names.edge[e]).options)
    network.options = {
        "physics": False,
        "autoResize": False,
        "layout": {"improvedLayout": False},
        "interaction": {"selectConnectedEdges": False, "zoomSpeed": 0.6},
    }
    nodes, edges, *_, options = network.get_network_data()
    return {"nodes": nodes, "edges": edges, "options": json.loads(options)}


def _sparse(value: object) -> object:
    """Leave out a step's empty fields; the player knows the defaults."""
    if isinstance(value, range):
        return list(value)
    return {key: item for key in _FIELDS[type(value)] if (item := getattr(value, key))}


def scene_data(scene: Scene) -> dict[str, Any]:
    return {
        "title": clean(scene.instance.title),
        "look": LOOK,
        "network": _network(scene),
        "layouts": {name: vars(layout) for name, layout in scene.layouts.items()},
        "sections": [
            {**section._asdict(), "legend": [key._asdict() for key in section.legend]}
            for section in scene.sections
        ],
        **{
            name: [item._asdict() for item in getattr(scene, name)]
            for name in ("tables", "checks", "plot")
        },
        **{
            name: getattr(scene, name)
            for name in (
                "first",
                "steps",
                "order",
                "up",
                "edge_order",
                "mark_name",
                "notice",
                "bound",
            )
        },
    }


def scene_json(scene: Scene) -> str:
    return json.dumps(scene_data(scene), default=_sparse, ensure_ascii=False, separators=(",", ":"))

"""A drawing as the browser's editor shows and stores it."""

from dataclasses import asdict
from typing import Any

from scc_route.formats import write
from scc_route.neat import components, narrow_edges
from scc_route.numbers import to_text

from ..scene.styles import EDGE_STYLES, EdgeStyle
from ..scene.wire import LOOK
from .checklist import SIGNS, checklist
from .drawing import Drawing
from .edits import capacity_text
from .layout import quick_layout
from .picture import marked

_SPARE_NAMES = 100  # for vertices that are drawn before the server has answered
_EDGE_STYLES = {
    **EDGE_STYLES,  # the painter knows some of them by name
    "narrow": EdgeStyle("bad", 2.2, faint=True),
    "chosen": EDGE_STYLES["tree"],
}


def drawing_data(drawing: Drawing, replaced: Drawing | None = None) -> dict[str, Any]:
    """`replaced` is stored too, so that Undo can bring it back after a reload."""
    instance = drawing.instance
    groups = components(instance)
    group_of = {v: group for group, members in enumerate(groups) for v in members}
    scene = marked(instance, groups).scene
    frame, narrow = scene.first, set(narrow_edges(instance))
    if instance.n:
        frame["badge"][instance.root] = "root"
    layout = quick_layout(scene, drawing.points)
    vertices = [
        {
            "id": id,
            "name": instance.names[v],
            "import": to_text(instance.b[v]) if instance.b[v] else "",
            "x": x,
            "y": y,
            **scene.nodes[v]._asdict(),
            "style": frame["vertex"][v],
            "component": group_of[v] + 1 if len(groups) > 1 else None,
            "label": frame["label"][v],
            "labelAngle": layout.label_angles[v],
            "badgeAngle": layout.badge_angles[v],
        }
        for v, (id, (x, y)) in enumerate(zip(drawing.vertex_ids, drawing.points, strict=True))
    ]
    edges = [
        {
            "id": id,
            "from": drawing.vertex_ids[instance.tail[e]],
            "to": drawing.vertex_ids[instance.head[e]],
            "capacity": capacity_text(instance, e),
            "style": "narrow" if e in narrow else "plain",
            "label": frame["edge_label"][e],
            "bend": layout.bends[e],
            "stop": layout.label_stops[e],
        }
        for e, id in enumerate(drawing.edge_ids)
    ]
    return {
        "look": {**LOOK, "edge": {name: asdict(style) for name, style in _EDGE_STYLES.items()}},
        "model": {
            "vertices": vertices,
            "edges": edges,
            "root": drawing.vertex_ids[instance.root] if instance.n else None,
            "spareNames": drawing.spare_names(_SPARE_NAMES),
        },
        "box": layout.box,
        "checklist": [
            {**item._asdict(), "sign": SIGNS[item.verdict]} for item in checklist(instance)
        ],
        "stored": {**_stored(drawing), "replaced": replaced and _stored(replaced)},
    }


def _stored(drawing: Drawing) -> dict[str, Any]:
    return {
        "saved": write(drawing.instance, "json"),
        "vertex_ids": drawing.vertex_ids,
        "edge_ids": drawing.edge_ids,
        "sheet": drawing.sheet,
        "worked_on": drawing.worked_on,
    }

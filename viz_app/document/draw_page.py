"""What the Draw page shows (web/editor/)."""

from dataclasses import asdict
from typing import Any

from scc_route import Instance
from scc_route.neat import components, narrow_edges
from scc_route.numbers import to_text

from ..scene.model import Layout
from ..scene.styles import EDGE_STYLES, EdgeStyle
from ..scene.wire import LOOK
from .checklist import checklist, items_data
from .document import Document
from .drawing import drawable, spare_names, too_big
from .edits import capacity_text
from .layout import quick_layout
from .picture import marked

_SPARE_NAMES = 100  # for vertices that are drawn before the server has answered
_EDGE_STYLES = {
    **EDGE_STYLES,  # the painter knows some of them by name
    "narrow": EdgeStyle("bad", 2.2, faint=True),
    "chosen": EDGE_STYLES["tree"],
}


class DrawPage:
    """Keeps the last picture, so that an edit moves only the curves and labels that it must."""

    def __init__(self) -> None:
        self._last: tuple[Document, Layout, dict[str, Any]] | None = None

    def data(self, document: Document) -> dict[str, Any]:
        if self._last and self._last[0] is document:
            return self._last[2]
        refusal = too_big(document.instance)
        shown = Document.of(Instance.from_edges([])) if refusal else document
        like = self._last[1] if self._last and self._last[0].key == document.key else None
        layout, data = _picture(shown, like)
        about = {"refusal": refusal, "checklist": []} if refusal else {}
        self._last = document, layout, data | about
        return self._last[2]


def _picture(document: Document, like: Layout | None) -> tuple[Layout, dict[str, Any]]:
    instance = document.instance if document.drawn else drawable(document.instance)
    points = [point or (0, 0) for point in instance.positions]
    groups = components(instance)
    group_of = {v: group for group, members in enumerate(groups) for v in members}
    scene = marked(instance, groups).scene
    frame, narrow = scene.first, set(narrow_edges(instance))
    if instance.n:
        frame["badge"][instance.root] = "root"
    layout = quick_layout(scene, points, like=like)
    vertices = [
        {
            "id": id,
            "name": instance.shown[v],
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
        for v, (id, (x, y)) in enumerate(zip(document.vertex_ids, points, strict=True))
    ]
    edges = [
        {
            "id": id,
            "from": document.vertex_ids[instance.tail[e]],
            "to": document.vertex_ids[instance.head[e]],
            "capacity": capacity_text(instance, e),
            "style": "narrow" if e in narrow else "plain",
            "label": frame["edge_label"][e],
            "bend": layout.bends[e],
            "stop": layout.label_stops[e],
        }
        for e, id in enumerate(document.edge_ids)
    ]
    return layout, {
        "look": {**LOOK, "edge": {name: asdict(style) for name, style in _EDGE_STYLES.items()}},
        "model": {
            "key": document.key,
            "vertices": vertices,
            "edges": edges,
            "root": document.vertex_ids[instance.root] if instance.n else None,
            "spareNames": spare_names(instance, _SPARE_NAMES),
        },
        "box": layout.box,
        "checklist": items_data(checklist(instance)),
    }

"""A Scene as the JSON that the browser plays."""

from collections.abc import Callable
from dataclasses import asdict, fields
from itertools import compress
from operator import attrgetter
from typing import Any

import orjson

from .builder import uncollected
from .legend import SWATCH_HEIGHT, SWATCH_WIDTH, entry
from .model import CloseUp, Fold, Link, Note, Question, Scene, Spot, Step
from .network import free_data
from .styles import (
    EDGE_STYLES,
    FORM_RADIUS,
    LINE,
    LINE_SIZES,
    PALETTES,
    READABLE,
    SIZES,
    VERTEX_STYLES,
)
from .text import Names, clean

_FIELDS: dict[type, tuple[list[str], Callable[[object], tuple[Any, ...]]]] = {
    kind: (names, attrgetter(*names))
    for kind in (Step, Question)
    for names in [[field.name for field in fields(kind)]]
}

LOOK = {
    "palettes": PALETTES,
    "vertex": {name: asdict(style) for name, style in VERTEX_STYLES.items()},
    "edge": {name: asdict(style) for name, style in EDGE_STYLES.items()},
    "sizes": {**SIZES, "readable": READABLE},
    "forms": FORM_RADIUS,
    "swatch": (SWATCH_WIDTH, SWATCH_HEIGHT),
    "line": {**{kind: look._asdict() for kind, look in LINE.items()}, **LINE_SIZES},
}


def _network(scene: Scene) -> dict[str, Any]:
    """The vertices and edges, as every view knows them."""
    instance = scene.instance
    nodes = [
        {"label": caption, "form": form, "stretch": stretch, "name": clean(name)}
        for (caption, form, stretch), name in zip(scene.nodes, instance.shown, strict=True)
    ]
    edges = [
        {"from": u, "to": v, "name": name}
        for u, v, name in zip(instance.tail, instance.head, Names(instance).edge, strict=True)
    ]
    return {"nodes": nodes, "edges": edges}


class _Encoder:
    def __init__(self) -> None:
        self.items: dict[object, int] = {}
        """The parts of all close-ups, numbered. Most recur from step to step."""
        self.plans: list[list[object]] = []
        self._numbers: dict[object, int] = {}  # of each plan, by the identity of its parts

    def encode(self, data: object) -> bytes:
        return orjson.dumps(data, self._plain, orjson.OPT_PASSTHROUGH_DATACLASS)

    def _plain(self, value: object) -> object:
        """Leave out a step's empty fields; the player knows the defaults."""
        if isinstance(value, range | tuple):
            return list(value)
        if isinstance(value, float):  # numpy's
            return float(value)
        names, getter = _FIELDS[type(value)]
        parts = getter(value)
        data = dict(compress(zip(names, parts, strict=True), parts))
        if "close_up" in data:
            data["close_up"] = self._numbered(data["close_up"])
        if "argument" in data:
            data["argument"] = data["argument"]._asdict()
        return data

    def _numbered(self, close_up: CloseUp) -> list[object]:
        """The number of its plan, then its values."""
        number = self._numbers.setdefault(tuple(map(id, close_up[:-1])), len(self.plans))
        if number == len(self.plans):
            items, parts = (
                self.items,
                (close_up.spots, close_up.folds, close_up.links, close_up.notes),
            )
            numbered = ([items.setdefault(item, len(items)) for item in part] for part in parts)
            self.plans.append([*numbered, close_up.shade])
        return [number, *close_up.values]


def scene_data(scene: Scene) -> dict[str, Any]:
    views = scene.views
    return {
        "title": clean(scene.instance.title),
        "look": LOOK,
        "views": views,
        "item_fields": [kind._fields for kind in (Spot, Fold, Link, Note)],
        "network": _network(scene),
        "free": free_data(scene) if "free" in views else None,
        "layouts": {name: vars(layout) for name, layout in scene.layouts.items()},
        "sections": [
            {**section._asdict(), "legend": [entry(key) for key in section.legend]}
            for section in scene.sections
        ],
        **{
            name: [item._asdict() for item in getattr(scene, name)]
            for name in ("tables", "arrays", "checks", "plot")
        },
        **{
            name: getattr(scene, name)
            for name in (
                "first",
                "steps",
                "order",
                "up",
                "view",
                "members",
                "glossary",
                "edge_order",
                "mark_name",
                "notice",
                "bound",
            )
        },
    }


def scene_json(scene: Scene) -> bytes:
    encoder = _Encoder()
    with uncollected():
        data = encoder.encode(scene_data(scene))  # this fills the plans, which therefore come last
        plans = encoder.encode({"plans": encoder.plans, "items": list(encoder.items)})
    return b",".join((memoryview(data)[:-1], plans[1:]))

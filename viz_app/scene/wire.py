"""A Scene as the lines of JSON that the browser plays. web/player/wire.js reads them."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import asdict, fields
from itertools import compress, count, groupby
from operator import attrgetter
from typing import Any, cast

import orjson

from .builder import uncollected
from .legend import SWATCH_HEIGHT, SWATCH_WIDTH, entry
from .model import CloseUp, Fold, Layout, Link, Note, Question, Scene, Spot, Step
from .network import free_data
from .proof import for_player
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

LOOK = {
    "palettes": PALETTES,
    "vertex": {name: asdict(style) for name, style in VERTEX_STYLES.items()},
    "edge": {name: asdict(style) for name, style in EDGE_STYLES.items()},
    "sizes": {**SIZES, "readable": READABLE},
    "forms": FORM_RADIUS,
    "swatch": (SWATCH_WIDTH, SWATCH_HEIGHT),
    "line": {**{kind: look._asdict() for kind, look in LINE.items()}, **LINE_SIZES},
}

# Only the step on show needs these, so they follow in blocks, which the browser parses on demand.
_LATE = ("say", "secret", "formula", "close_up", "question", "argument")
_EARLY = tuple(field.name for field in fields(Step) if field.name not in _LATE)
_ASKED = tuple(field.name for field in fields(Question))
_BLOCK = 100  # steps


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


def _layout(layout: Layout) -> dict[str, Any]:
    return {field.name: getattr(layout, field.name) for field in fields(Layout)}


def _plain(value: object) -> object:
    """What orjson does not know: named tuples, ranges and numpy's floats."""
    return float(value) if isinstance(value, float) else list(cast(Iterable[object], value))


class _Steps:
    """Writes steps field by field, which takes no Python call for most of their values."""

    def __init__(self) -> None:
        self.items: dict[object, int] = {}
        """The parts of all close-ups, numbered. Most recur from step to step."""
        self.plans: list[list[object]] = []
        self._numbers: dict[object, int] = {}  # of each plan, by the identity of its parts

    def columns(self, records: Sequence[Step | Question], names: Sequence[str]) -> dict[str, Any]:
        """For each field, the numbers of the records where it is not empty, and its values."""
        writers: dict[str, Callable[[list[Any]], object]] = {
            "close_up": lambda found: list(map(self._numbered, found)),
            "argument": lambda found: [argument._asdict() for argument in found],
            "question": lambda found: self.columns(found, _ASKED),
        }
        columns = {}
        for name in names:
            column = list(map(attrgetter(name), records))
            if found := list(filter(None, column)):
                columns[name] = list(compress(count(), column)), writers.get(name, list)(found)
        return {"length": len(records), "columns": columns}

    def _numbered(self, close_up: CloseUp) -> list[object]:
        """The number of its plan, then its values."""
        spots, folds, links, notes, shade, values = close_up
        key = id(spots), id(folds), id(links), id(notes), id(shade)
        number = self._numbers.setdefault(key, len(self.plans))
        if number == len(self.plans):
            items, parts = self.items, (spots, folds, links, notes)
            numbered = ([items.setdefault(item, len(items)) for item in part] for part in parts)
            self.plans.append([*numbered, shade])
        return [number, *values]


def _head(scene: Scene, steps: _Steps) -> dict[str, Any]:
    """All but the late fields, which `steps` has written."""
    views = scene.views
    return {
        "steps": steps.columns(scene.steps, _EARLY),
        "late_fields": _LATE,
        "block": _BLOCK,
        "questions": sum(step.question is not None for step in scene.steps),
        "plans": steps.plans,
        "items": list(steps.items),
        "title": clean(scene.instance.title),
        "look": LOOK,
        "proof": scene.proof and for_player(scene.proof),
        "views": views,
        "item_fields": [kind._fields for kind in (Spot, Fold, Link, Note)],
        "network": _network(scene),
        "free": free_data(scene) if "free" in views else None,
        "layouts": {name: _layout(layout) for name, layout in scene.layouts.items()},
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


@uncollected()
def scene_json(scene: Scene) -> bytes:
    """One line for the head, then one for each block."""

    def line(data: object) -> bytes:
        return orjson.dumps(data, _plain, orjson.OPT_APPEND_NEWLINE)

    steps = _Steps()
    parts = (scene.steps[i : i + _BLOCK] for i in range(0, len(scene.steps), _BLOCK))
    blocks: list[bytes] = []
    for part, same in groupby(parts):  # in an opening scene, most are alike
        blocks += [line(steps.columns(part, _LATE))] * len(list(same))
    return b"".join((line(_head(scene, steps)), *blocks))

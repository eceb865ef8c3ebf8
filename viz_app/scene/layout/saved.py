"""Layouts as plain data. They depend on earlier edits, so a reload cannot make them anew."""

from collections.abc import Mapping
from dataclasses import fields
from typing import Any

from ..model import Layout, Scene
from .earlier import Arranged, Crowded
from .needs import Needs
from .positions import Spacing

_FIELDS = tuple(field.name for field in fields(Layout))


def layouts_data(scene: Scene) -> dict[str, Any]:
    return {
        name: {
            **{field: getattr(layout, field) for field in _FIELDS},
            "spacing": layout.spacing,
            "crowded": layout.crowded and list(map(sorted, layout.crowded)),
        }
        for name, layout in scene.layouts.items()
        if isinstance(layout, Arranged)
    }


def restored_layouts(scene: Scene, data: Mapping[str, Any]) -> dict[str, Layout]:
    """`data` is of a scene of the same run."""
    needs = Needs.of(scene)

    def restored(kept: Mapping[str, Any]) -> Arranged:
        spacing = Spacing(*kept["spacing"])
        values = {field: kept[field] for field in _FIELDS}
        values |= {"positions": tuple(map(tuple, kept["positions"])), "box": tuple(kept["box"])}
        return Arranged(
            **values,
            instance=scene.instance,
            needs=needs,
            spacing=spacing._replace(widening=(spacing.widening[0], spacing.widening[1])),
            crowded=kept["crowded"] and Crowded(*map(frozenset, kept["crowded"])),
        )

    return {name: restored(kept) for name, kept in data.items()}

"""Mounts the browser's modules as Streamlit components."""

import hashlib
import json
import zlib
from collections.abc import Callable, Sequence
from dataclasses import asdict
from typing import Any, NamedTuple

import streamlit as st
from streamlit.components.v2.types import ComponentRenderer

from ..exports.links import Position
from ..scene.model import Scene
from ..scene.wire import scene_json
from ..web import assets
from .state import visit


def component(name: str, bare: str = "") -> ComponentRenderer:
    """The component in the folder web/NAME or, with no markup, in the module `bare`."""
    return st.components.v2.component(
        f"scc_route_{name}",
        html=None if bare else assets.markup(name),
        css=None if bare else assets.styles(name),
        js=assets.script(bare or f"{name}/component.js")
        + "export default async (component) => (await entry).default(component);\n",
    )


class Played(NamedTuple):
    """What the user has just asked of the page from inside the player."""

    scene: Scene
    tool: str | None
    position: Position
    """Where the user was on pressing `tool`."""
    action: int | None
    variant: bool | None


def _digest(data: bytes) -> str:
    return hashlib.blake2b(data, digest_size=12).hexdigest()


def player(
    name: str,
    key: object,
    build: Callable[[], Scene],
    *,
    place: object = None,
    start: Position | None = None,
    tools: Sequence[str] = (),
    variant: tuple[str, bool] | None = None,
) -> Played:
    """Show a scene, building it only when `key` changes.

    Scenes with the same `place` share their step and camera in the browser.
    """

    def prepare() -> tuple[Scene, bytes, str]:
        with st.spinner("Preparing the steps…"):
            scene = build()
            wire = zlib.compress(scene_json(scene).encode(), 1)
        return scene, wire, _digest(wire)

    scene, wire, digest = visit().cached(f"player-{name}", key, prepare)
    host: dict[str, Any] = {
        "scene": digest,
        "place": digest if place is None else f"{name} {hash(place)}",
        "start": asdict(start or Position()),
        "tools": tools,
        "variant": variant and {"caption": variant[0], "on": variant[1]},
    }
    result = component("player")(
        key=f"player-{name}",
        data=json.dumps(host).encode() + b"\n" + wire,
        on_tool_change=_ignore,
        on_action_change=_ignore,
        on_variant_change=_ignore,
    )
    pressed = result.get("tool") or {}
    moved = {int(v): (x, y) for v, (x, y) in pressed.get("moved", {}).items()}
    position = Position(pressed.get("step", 0), pressed.get("layout", ""), moved)
    return Played(scene, pressed.get("tool"), position, result.get("action"), result.get("variant"))


def _ignore() -> None:
    """Streamlit reports only the events that have a callback."""

"""Mounts the browser's modules as Streamlit components. web/shell/streamlit.js has their code."""

import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

import streamlit as st

from ..document.links import Position
from ..document.step_page import Packed, packed
from ..scene.model import Scene
from ..web import assets
from .state import cached

if TYPE_CHECKING:
    from streamlit.components.v2.types import ComponentRenderer

_WAIT = 'globalThis.sccRoute ?? (await new Promise((go) => addEventListener("scc-route", go)));\n'


@cache
def _library() -> str:
    return (
        f"{assets.script('shell/streamlit.js')}"
        f"globalThis.sccRoute ??= entry.default({assets.views()});\n"
        'dispatchEvent(new Event("scc-route"));\n'
    )


def component(name: str) -> "ComponentRenderer":
    """Streamlit sends a script again with each change of data, so only "window" brings the code."""
    script = f"{_library() if name == 'window' else _WAIT}export default sccRoute.{name};\n"
    return st.components.v2.component(f"scc_route_{name}", js=script)


def view(name: str, key: str = "") -> None:
    """One of web/shell/views.js. Its data is bytes, as Streamlit loads pandas for anything else."""
    component("view")(key=key or name, data=name.encode())


class Played(NamedTuple):
    """What the user has just asked of the page from inside the player."""

    scene: Scene
    tool: str | None
    position: Position
    """Where the user was on pressing `tool`."""
    action: int | None


def player(
    name: str,
    key: object,
    build: Callable[[], Scene],
    *,
    place: str | None = None,
    ids: Mapping[str, Sequence[str]] | None = None,
    start: Position | None = None,
    tools: Sequence[str] = (),
) -> Played:
    """Show a page's own scene, building it only when `key` changes.

    Scenes with the same `place` share their step and camera in the browser, and by `ids` their
    breakpoints.
    """

    def prepare() -> tuple[Scene, Packed]:
        with st.spinner("Preparing the steps…"):
            scene = build()
            return scene, packed(scene)

    scene, (version, data) = cached(f"player-{name}", key, prepare)
    host = {
        "scene": version,
        "place": place or version,
        "ids": ids,
        "start": asdict(start or Position()),
        "tools": tools,
    }
    result = component("player")(
        key=f"player-{name}",
        data=json.dumps(host).encode() + b"\n" + data,
        on_tool_change=ignore,
        on_action_change=ignore,
    )
    pressed = result.get("tool") or {}
    return Played(scene, pressed.get("tool"), Position.of(pressed), result.get("action"))


def ignore() -> None:
    """Streamlit reports only the events that have a callback."""

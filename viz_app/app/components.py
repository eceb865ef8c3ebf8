"""Mounts the browser's modules as Streamlit components."""

import hashlib
import json
import zlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict
from typing import TYPE_CHECKING, Any, NamedTuple

import streamlit as st

from ..document.edits import Edit
from ..document.links import Position
from ..scene.model import Scene
from ..scene.wire import scene_json
from ..web import assets
from .state import visit

if TYPE_CHECKING:
    from streamlit.components.v2.types import ComponentRenderer

_AWAIT_VIS = 'globalThis.vis ?? (await new Promise((go) => addEventListener("vis-network", go)));\n'


def component(name: str, bare: str = "") -> "ComponentRenderer":
    """The component in the folder web/NAME or, with no markup, in the module `bare`."""
    script = assets.script(bare or f"{name}/component.js", without=assets.VIS)
    return st.components.v2.component(
        f"scc_route_{name}",
        html=None if bare else assets.markup(name),
        css=None if bare else assets.styles(name),
        js=f"{'' if bare else _AWAIT_VIS}{script}export default entry.default;\n",
    )


def vis_network() -> None:
    """Load it for the other components, whose scripts are sent again with each change of data."""
    announce = 'dispatchEvent(new Event("vis-network"));\nexport default () => {};\n'
    st.components.v2.component("scc_route_vis", js=assets.script(assets.VIS) + announce)(key="vis")


class Played(NamedTuple):
    """What the user has just asked of the page from inside the player."""

    scene: Scene
    tool: str | None
    position: Position
    """Where the user was on pressing `tool`."""
    action: int | None
    variant: list[Any] | None


def digest(data: bytes) -> str:
    return hashlib.blake2b(data, digest_size=12).hexdigest()


def player(
    name: str,
    key: object,
    build: Callable[[], Scene],
    *,
    place: str | None = None,
    start: Position | None = None,
    tools: Sequence[str] = (),
    variant: Mapping[str, object] | None = None,
    more: Callable[[Scene], Mapping[str, object]] | None = None,
    on_edit: Callable[[Edit], None] | None = None,
) -> Played:
    """Show a scene, building it only when `key` changes.

    Scenes with the same `place` share their step and camera in the browser. `more` gives further
    fields of the Host in player.js.
    """

    def prepare() -> tuple[Scene, bytes, str]:
        with st.spinner("Preparing the steps…"):
            scene = build()
            wire = zlib.compress(scene_json(scene), 1)
        return scene, wire, digest(wire)

    def edit() -> None:
        if on_edit and (asked := st.session_state[f"player-{name}"].get("edit")):
            on_edit(asked)

    scene, wire, version = visit().cached(f"player-{name}", key, prepare)
    host: dict[str, Any] = {
        "scene": version,
        "place": place or version,
        "start": asdict(start or Position()),
        "tools": tools,
        "variant": variant,
        **(more(scene) if more else {}),
    }
    result = component("player")(
        key=f"player-{name}",
        data=json.dumps(host).encode() + b"\n" + wire,
        on_tool_change=_ignore,
        on_action_change=_ignore,
        on_variant_change=_ignore,
        on_edit_change=edit,
    )
    pressed = result.get("tool") or {}
    moved = {int(v): (x, y) for v, (x, y) in pressed.get("moved", {}).items()}
    position = Position(pressed.get("step", 0), pressed.get("layout", ""), moved)
    return Played(scene, pressed.get("tool"), position, result.get("action"), result.get("variant"))


def _ignore() -> None:
    """Streamlit reports only the events that have a callback."""

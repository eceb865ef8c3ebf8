"""Numbers for the vertices whose names no font on this machine can draw."""

import re
from collections.abc import Callable
from dataclasses import fields, is_dataclass, replace
from typing import Any

from scc_route.wording import listed

from ...scene.model import Scene
from ...scene.text import Names, clean
from . import fonts


def _rewritten(value: Any, rewrite: Callable[[str], str]) -> Any:
    """A copy of a part of a scene, with every string in it rewritten."""
    if isinstance(value, str):
        return rewrite(value)
    if is_dataclass(value) and not isinstance(value, type):
        parts = {field.name: getattr(value, field.name) for field in fields(value)}
        return replace(value, **_rewritten(parts, rewrite))
    if isinstance(value, dict):
        return {key: _rewritten(item, rewrite) for key, item in value.items()}
    if isinstance(value, list | tuple):
        make = getattr(value, "_make", type(value))
        return make(_rewritten(item, rewrite) for item in value)
    return value


def drawable(scene: Scene) -> tuple[Scene, list[str]]:
    """The scene with a stand-in such as [3] for each such name, and notes that say so."""
    instance, notes = scene.instance, []
    if lost := fonts.missing(clean(instance.title)):
        notes.append(f"No font on this machine has {listed(list(lost))}, so the title shows boxes.")
    spoken, names = Names(instance).vertex, list(instance.shown)
    changed = [v for v, name in enumerate(spoken) if fonts.missing(name)]
    if not changed:
        return scene, notes
    taken, nodes = set(names), list(scene.nodes)
    for v in changed:
        names[v] = f"[{v + 1}]"
        while names[v] in taken:
            names[v] += "'"
        nodes[v] = nodes[v]._replace(caption=names[v])
    stand_in = {spoken[v]: names[v] for v in changed}
    pattern = re.compile("|".join(map(re.escape, sorted(stand_in, key=len, reverse=True))))
    first, steps = _rewritten(
        (scene.first, scene.steps), lambda text: pattern.sub(lambda m: stand_in[m[0]], text)
    )
    notes.append(
        "No font on this machine can draw some names, so each goes by its place in the list of "
        f"vertices: {listed([f'{names[v]} is {spoken[v]}' for v in changed], 12)}. Install a font "
        "that has these letters, or export the HTML player, which uses the browser's fonts."
    )
    renamed = replace(instance, labels=dict(zip(instance.names, names, strict=True)))
    return replace(scene, instance=renamed, nodes=nodes, first=first, steps=steps), notes

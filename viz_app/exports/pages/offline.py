"""The whole player as one HTML file that needs neither Python nor a network."""

import base64
import json
import re
import string
import zlib
from collections.abc import Iterable
from dataclasses import asdict, replace
from html import escape

from ...document.links import Position
from ...scene import what_if
from ...scene.catalog import build_scene
from ...scene.model import Scene
from ...scene.styles import PALETTES
from ...scene.text import clean
from ...scene.wire import scene_json
from ...web import assets
from ..picture import fonts
from ..picture.stage import check_layout
from ..steps import step_number

_POLICY = (
    "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; "
    "font-src data:; img-src data:"
)
_ROUTINGS_SIZE = 6000  # vertices plus edges of all the routings in a file
_LEAST_SIZE = 40  # what a small one counts as, for the parts that every scene has
_PAGE = """<!doctype html>
<!-- Made by scc-route (MIT licence). It holds SCC Sans, a subset of Source Sans Pro (© Adobe,
SIL Open Font License 1.1), and vis-network:
{licence}
-->
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<title>{title}</title>
<link rel="icon" href="data:,">
<style>
{css}
body {{ margin: 0; background: {light}; }}
@media (prefers-color-scheme: dark) {{ body {{ background: {dark}; }} }}
main {{ position: relative; height: calc(100dvh - 1.2rem); margin: 0.6rem 1rem; }}
h1 {{ position: absolute; clip-path: inset(50%); }}
</style>
</head>
<body>
<noscript>This player needs JavaScript. Open the file in a web browser.</noscript>
<main>
<h1>{title}</h1>
{player}</main>
<script type="module">
{script}
entry.default({scenes}, {settings});
</script>
</body>
</html>
"""


def _typeface(texts: Iterable[str]) -> str:
    """The player's boxes are sized for its own typeface."""
    letters = frozenset(string.printable + "×→←−…✓").union(*texts)
    return "\n".join(
        fonts.font_rule(fonts.FAMILY, fonts.typeface(bold), letters, weight)
        for bold, weight in ((False, "400"), (True, "600 700"))
    )


def _packed(text: str) -> str:
    return base64.b64encode(zlib.compress(text.encode())).decode()


def _routings(scene: Scene) -> dict[int, Scene]:
    """The scenes that the steps' buttons open, by their numbers, as many as a file should hold."""
    if scene.opens is None:
        return {}
    found, room = {}, _ROUTINGS_SIZE
    for number in dict.fromkeys(number for step in scene.steps for _, number in step.actions):
        instance = scene.opens(number)
        if (size := max(_LEAST_SIZE, instance.n + instance.m)) <= room:
            found[number] = build_scene(instance, scene.router)
            room -= size
    return found


def player_html(scene: Scene, position: Position, algorithm: str | None) -> str:
    """It opens at `position`, and comes with the scenes behind its switch and its buttons."""
    check_layout(scene, position.layout)
    position = replace(position, step=step_number(scene, position.step))
    scenes, switch = what_if.in_a_file(scene, algorithm or "")
    routings = _routings(scene)
    opens = {number: i for i, number in enumerate(routings, len(scenes))}
    settings = {"start": asdict(position), "opens": opens, **switch}
    data = [scene_json(each).decode() for each in (*scenes, *routings.values())]
    licence = re.match(r"\s*/\*.*?\*/", assets.read(assets.VIS), re.DOTALL)
    return _PAGE.format(
        licence=licence[0] if licence else "",
        policy=_POLICY,
        title=escape(clean(scene.instance.title) or "scc-route"),
        css=_typeface(data) + assets.styles("player"),
        light=PALETTES["light"]["paper"],
        dark=PALETTES["dark"]["paper"],
        player=assets.markup("player"),
        script=assets.script("player/packed.js"),
        scenes=json.dumps(list(map(_packed, data))),
        settings=assets.inline(json.dumps(settings)),
    )

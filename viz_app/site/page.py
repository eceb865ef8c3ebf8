"""The files of a course page. web/site/main.js is its script."""

import base64
import hashlib
import json
import string
import zlib
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import PurePath

from scc_route import Instance
from scc_route.formats import write

from ..document.examples import FOLDER
from ..document.shell import Shell
from ..document.tab import Tab
from ..exports.picture import fonts
from ..scene.styles import PALETTES
from ..web import assets
from . import bundle
from .browser.course import COURSE, shell_of
from .licences import licences
from .runtime import Runtime

_PART = 750_000  # bytes, which are 1 MB in base64
_LETTERS = frozenset(
    string.printable + "".join(map(chr, [*range(0xA0, 0x180), *range(0x391, 0x3CA)]))
) | frozenset("‘’“”–—…←→−×≤≥≠∞∑✓⁻¹")
_START = (
    'onmessage = (e) => new Worker(e.data.url, {type: "module"}).postMessage(e.data.parts, e.ports)'
)
"""The only script of the frame that confines a student's program (web/site/python.js)."""
_PAGE = """<!doctype html>
<!-- Made by scc-route. The licences of all its parts are in licences/README.txt. -->
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
{policy}
<title>scc-route</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="{styles}">
<script defer src="{script}"></script>
</head>
<body class="surface">
{body}</body>
</html>
"""


def _base64(data: bytes) -> str:
    return base64.b64encode(data).decode()


def _policy(*, page: bool) -> str:
    """Nothing may make a request, but the page may load its own scripts and styles.

    The frame that confines a student's program inherits the page's policy, and adds the stricter.
    """
    start = _base64(hashlib.sha256(_START.encode()).digest())
    scripts = f"script-src 'sha256-{start}' blob: 'wasm-unsafe-eval'"
    own = " 'self'; style-src 'self' 'unsafe-inline'; img-src data:; base-uri 'none'" * page
    rules = f"default-src 'none'; worker-src data:; {scripts}{own}"
    return f'<meta http-equiv="Content-Security-Policy" content="{rules}">'


def _add(files: dict[str, bytes], pattern: str, text: str) -> str:
    """Under a name made from its content, so that no cache mixes two versions of the folder."""
    data = text.encode()
    name = pattern.format(hashlib.sha256(data).hexdigest()[:12])
    files[name] = data
    return name


def _saved(graphs: Sequence[tuple[str, Instance]]) -> dict[str, str]:
    saved: dict[str, str] = {}
    for file, instance in graphs:
        # Names must differ from each other and from the examples'.
        name = f"{len(saved) + 1}: {file}"
        saved[name] = write(replace(instance, title=instance.title or PurePath(file).stem), "json")
    return saved


def _first_replies(shell: Shell) -> dict[str, bytes]:
    """What each page shows of the opening graph until Python has started."""
    tab = Tab(shell)
    shown = {"graph": shell.opening.key}  # or a large graph would get only its first steps
    packet = {"client": "", "number": 0, "greeting": {}, "messages": [], "shown": shown}
    return {page: tab.receive({**packet, "page": page}) for page in ("step", "draw")}


def _course(graphs: dict[str, str], step_reply: bytes) -> bytes:
    head, _, data = step_reply.partition(b"\n")
    scene = data and {"name": json.loads(head)["step"]["host"]["scene"], "data": _base64(data)}
    return json.dumps({"graphs": graphs, "scene": scene or None}).encode()


def _styles() -> str:
    light, dark = (
        "".join(f"--{name}: {colour}; " for name, colour in PALETTES[theme].items())
        for theme in ("light", "dark")
    )
    return (
        f":root {{ {light}color-scheme: light dark; }}\n"
        f"@media (prefers-color-scheme: dark) {{ :root {{ {dark}}} }}\n{assets.styles('site')}"
    )


def files(
    graphs: Sequence[tuple[str, Instance]], runtime: Runtime, tell: Callable[[str], None]
) -> dict[str, bytes]:
    """By their paths in the folder. `graphs` are the lecturer's, with the names of their files."""
    saved, found = _saved(graphs), licences(runtime)
    shell = shell_of(saved)
    replies = _first_replies(shell)
    # The course comes last, so that changing it leaves the other parts in students' caches.
    python = {**bundle.python(runtime, tell), COURSE: _course(saved, replies["step"])}
    data = zlib.compress(bundle.packed(python))
    texts = (_base64(data[i : i + _PART]) for i in range(0, len(data), _PART))
    parts = [_add(found, "python/{}.js", f'document.currentScript.held = "{x}";\n') for x in texts]
    settings = {
        "runtime": {
            "parts": parts,
            "worker": assets.script("site/worker.js"),
            "frame": f"{_policy(page=False)}<script>{_START}</script>",
        },
        "replies": {page: _base64(reply) for page, reply in replies.items()},
        "opening": {"key": shell.opening.key, "given": bool(graphs)},
        "starter": (FOLDER / "starters/route.py").read_text("utf-8"),
        "fonts": {
            weight: _base64(fonts.subset(fonts.typeface(bold), _LETTERS))
            for bold, weight in ((False, "400"), (True, "600 700"))
        },
    }
    # Not a module, which neither file:// nor a sandboxed frame would load.
    script = (
        f'(() => {{\n"use strict";\n{assets.script("site/main.js")}'
        f"entry.default({json.dumps(settings)}, {assets.views()});\n}})();\n"
    )
    found["index.html"] = _PAGE.format(
        policy=_policy(page=True),
        styles=_add(found, "page-{}.css", _styles()),
        script=_add(found, "page-{}.js", script),
        body=assets.markup("site"),
    ).encode()
    return found

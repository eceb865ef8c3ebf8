"""The visitor's tab, in the page's worker (web/site/worker-connection.js)."""

import base64
import json
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from ...document.document import Document
from ...document.links import read_saved
from ...document.shell import Shell
from ...document.tab import Tab

COURSE = "/course.json"
"""Has the lecturer's `graphs`, as saved JSON by name, and the opening one's packed `scene`."""


def shell_of(graphs: dict[str, str]) -> Shell:
    """The same as the folder is written and in the browser, so that the first replies agree."""

    def lasting(document: Document) -> Document:
        return replace(document, key=document.graph_digest, own=False)

    files = {name: lasting(Document.of(read_saved(text))) for name, text in graphs.items()}
    shell = Shell(given=next(iter(files.values()), None), files=files)
    shell.opening = lasting(shell.opening)
    return shell


@cache
def _tab() -> Tab:
    course: dict[str, Any] = json.loads(Path(COURSE).read_bytes())
    tab = Tab(shell_of(course["graphs"]))
    if scene := course["scene"]:
        tab.step_page.expect(tab.shell.opening, scene["name"], base64.b64decode(scene["data"]))
    return tab


def receive(packet: str, note: Callable[[str], None]) -> bytes:
    return _tab().receive(json.loads(packet))

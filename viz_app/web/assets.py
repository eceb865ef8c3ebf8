"""Packs ES modules into one script at run time, so that no page needs a build step or a fetch."""

import json
import re
from functools import cache
from importlib.resources import files
from pathlib import Path

_HERE = Path(__file__).parent
_IMPORT = re.compile(r'(?:from|import) "\./([\w-]+\.js)"')
_VIS = "vis-network.js"


@cache
def read(name: str) -> str:
    if name == _VIS:
        source = (files("pyvis") / "lib/vis-9.1.2/vis-network.min.js").read_text("utf-8")
        return re.sub(r"//# sourceMappingURL=.*", "", source)
    return (_HERE / name).read_text("utf-8")


def _collect(name: str, sources: dict[str, str]) -> None:
    """Add a module after all that it imports."""
    if name not in sources:
        source = read(name)
        for imported in _IMPORT.findall(source):
            _collect(imported, sources)
        sources[name] = source


def inline(json_text: str) -> str:
    """JSON that can stand inside a <script> element."""
    return json_text.replace("<", "\\u003c")


@cache
def script(entry: str) -> str:
    """A module that defines `entry`: a promise of the module with that file name."""
    sources: dict[str, str] = {}
    _collect(entry, sources)
    return f"{read('loader.js')}\nconst entry = link({inline(json.dumps(sources))});\n"

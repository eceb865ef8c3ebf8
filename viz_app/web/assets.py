"""Packs ES modules into one script at run time, so that no page needs a build step or a fetch."""

import json
import posixpath
import re
from functools import cache
from importlib.resources import files
from pathlib import Path

_HERE = Path(__file__).parent
_IMPORT = re.compile(r'^((?:import|export|})(?:[^"\n]* from)? )"(\.[\w./-]+\.js)"', re.MULTILINE)
VIS = "canvas/vis-network.js"


@cache
def read(name: str) -> str:
    if name == VIS:
        source = (files("pyvis") / "lib/vis-9.1.2/vis-network.min.js").read_text("utf-8")
        return re.sub(r"//# sourceMappingURL=.*", "", source)
    return (_HERE / name).read_text("utf-8")


def markup(folder: str) -> str:
    return read(f"{folder}/{folder}.html")


@cache
def styles(folder: str) -> str:
    """The shared sheet, then the folder's main one, then its others by name."""
    sheets = sorted((_HERE / folder).glob("*.css"), key=lambda path: (path.stem != folder, path))
    return read("shared/base.css") + "".join(read(f"{folder}/{path.name}") for path in sheets)


def _collect(name: str, sources: dict[str, str]) -> None:
    """Add a module after all that it imports, which it then names by their paths in web/."""

    def resolve(match: re.Match[str]) -> str:
        imported = posixpath.normpath(posixpath.join(posixpath.dirname(name), match[2]))
        _collect(imported, sources)
        return f'{match[1]}"./{imported}"'

    if name not in sources:
        sources[name] = _IMPORT.sub(resolve, read(name))


def inline(json_text: str) -> str:
    """JSON that can stand inside a <script> element."""
    return json_text.replace("<", "\\u003c")


@cache
def script(entry: str) -> str:
    """A module that defines `entry`: a promise of the module with that file name."""
    sources: dict[str, str] = {}
    _collect(entry, sources)
    return f"{read('shared/loader.js')}\nconst entry = link({inline(json.dumps(sources))});\n"

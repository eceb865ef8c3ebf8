"""Packs ES modules into one script at run time, so that no page needs a build step or a fetch."""

import json
import posixpath
import re
from functools import cache
from importlib.resources import files
from pathlib import Path

_HERE = Path(__file__).parent
_IMPORT = re.compile(r'^import (?:(\{[^}]*\}|\w+) from )?"(\.[\w./-]+\.js)";', re.MULTILINE)
_EXPORT = re.compile(r"^export (?=(?:async )?(?:class|const|function) (\w+))", re.MULTILINE)
_DEFAULT = re.compile(r"^export default ", re.MULTILINE)
_ENDS_SCRIPT = re.compile(r"<(?=/script|!--)", re.IGNORECASE)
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
    """The shared styles, then the folder's main one, then its others by name."""
    paths = sorted((_HERE / folder).glob("*.css"), key=lambda path: (path.stem != folder, path))
    return read("shared/base.css") + "".join(read(f"{folder}/{path.name}") for path in paths)


def _collect(name: str, bodies: dict[str, str]) -> None:
    """Add a module, as the body of a function that returns its exports, after all it imports."""

    def resolve(match: re.Match[str]) -> str:
        imported = posixpath.normpath(posixpath.join(posixpath.dirname(name), match[2]))
        _collect(imported, bodies)
        if not match[1]:
            return ""
        names = match[1] if match[1].startswith("{") else f"{{ default: {match[1]} }}"
        return f'const {names.replace(" as ", ": ")} = modules["{imported}"];'

    if name not in bodies:
        source = _IMPORT.sub(resolve, read(name))
        names = _EXPORT.findall(source) + ["default: main"] * bool(_DEFAULT.search(source))
        source = _DEFAULT.sub("const main = ", _EXPORT.sub("", source))
        bodies[name] = f"{source}\n;return {{ {', '.join(names)} }};"


def inline(json_text: str) -> str:
    """JSON that can stand inside a <script> element."""
    return json_text.replace("<", "\\u003c")


def views() -> str:
    """As JSON, the markup and styles of each folder that shell/views.js or a dialog can show."""
    folders = sorted(path.stem for path in _HERE.glob("*/*.html") if path.stem == path.parent.name)
    shown = (folder for folder in folders if folder != "site")
    return inline(json.dumps({name: {"html": markup(name), "css": styles(name)} for name in shown}))


@cache
def script(entry: str) -> str:
    """A module that defines `entry` as that file's exports, fit to stand in a <script>."""
    bodies: dict[str, str] = {}
    _collect(entry, bodies)
    parts = (f'modules["{name}"] = (() => {{\n{body}\n}})();\n' for name, body in bodies.items())
    source = f'const modules = {{}};\n{"".join(parts)}const entry = modules["{entry}"];\n'
    return _ENDS_SCRIPT.sub(r"\\x3c", source)

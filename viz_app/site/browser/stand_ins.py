"""Takes the place of the libraries that the browser has no build of, or no use for."""

import json
import sys
from collections.abc import Callable
from importlib import import_module
from types import ModuleType
from typing import Any

_APPEND_NEWLINE = 1024


def _module(name: str, **members: object) -> ModuleType:
    module = ModuleType(name)
    vars(module).update(members)
    return module


def dumps(data: object, default: Callable[[Any], object] | None = None, option: int = 0) -> bytes:
    """orjson's."""
    text = json.dumps(
        data,
        default=default,
        ensure_ascii=False,
        check_circular=False,
        allow_nan=False,
        separators=(",", ":"),
    )
    return text.encode() + b"\n" * bool(option & _APPEND_NEWLINE)


def install() -> None:
    sys.modules["orjson"] = _module(
        "orjson", dumps=dumps, loads=json.loads, OPT_APPEND_NEWLINE=_APPEND_NEWLINE
    )

    def unused(*args: object, **options: object) -> None:
        pass

    # pyvis imports these for its own page and for `from_nx`, and a scene needs neither.
    absent = {
        name: _module(name, IFrame=unused, Environment=unused, FileSystemLoader=unused)
        for name in ("IPython", "IPython.display", "jinja2", "jsonpickle", "networkx", "webbrowser")
    }
    sys.modules.update(absent)
    import_module("pyvis")
    for name in absent:
        del sys.modules[name]

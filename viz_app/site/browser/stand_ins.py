"""Takes the place of the libraries that the browser has no build of, or no use for."""

import json
import sys
import threading
from collections.abc import Callable
from importlib import import_module
from types import ModuleType
from typing import Any, NoReturn

from scc_route import InputError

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


def _no_workbooks(name: str) -> NoReturn:
    if name.startswith("__"):
        raise AttributeError(name)
    raise InputError("Workbooks need the scc-route app. Save the sheet as CSV, and load that.")


def install() -> None:
    sys.modules["python_calamine"] = _module("python_calamine", __getattr__=_no_workbooks)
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


class _ThreadAtOnce(threading.Thread):
    def start(self) -> None:
        self.run()

    def join(self, timeout: float | None = None) -> None:
        pass


def for_programs() -> None:
    """Programs often get a deep stack from a thread or from `resource`. Neither exists here."""
    vars(threading).update(Thread=_ThreadAtOnce, stack_size=lambda size=0: 0)
    sys.modules["resource"] = _module(
        "resource",
        RLIMIT_STACK=3,
        RLIM_INFINITY=-1,
        getrlimit=lambda which: (-1, -1),
        setrlimit=lambda which, limits: None,
    )

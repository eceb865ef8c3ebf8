"""Tries patches in a process of their own, which may read files and do no more than that."""

import json
import os
import pickle
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, TypeVar

from scc_route import InputError

from ..cases import numbered
from ..program import MOST_MEMORY, from_command

_START = "import json, sys; sys.path[:] = json.loads(sys.argv[1]); "
_STARTING = 3.0  # seconds
_WRITING = os.O_WRONLY | os.O_RDWR
_HARMLESS = {"listdir", "scandir", "walk", "putenv", "unsetenv", "add_dll_directory"}
_Result = TypeVar("_Result")


def apart(task: Callable[[], _Result], seconds: float) -> _Result | None:
    """None if the process fails, or takes much more than so many seconds."""
    with TemporaryDirectory(prefix="scc-route-") as folder:
        file, path = Path(folder, "task"), json.dumps([str(Path(x).absolute()) for x in sys.path])
        file.write_bytes(pickle.dumps(task))
        code = f"{_START}import {__name__} as it; it.main()"
        run = from_command([sys.executable, "-P", "-c", code, path, str(file)], MOST_MEMORY)
        with suppress(InputError, OSError, EOFError, pickle.UnpicklingError):
            run(numbered([0], []), seconds + _STARTING)
            result: _Result = pickle.loads(file.with_name("result").read_bytes())
            return result
    return None


def _guard(event: str, arguments: tuple[Any, ...]) -> None:
    """A patched program might delete or send what its author never meant to."""
    acts = event.startswith(("os.", "shutil.", "subprocess.", "socket.", "_winapi."))
    if (acts and event.removeprefix("os.") not in _HARMLESS) or (
        event == "open" and arguments[2] & _WRITING
    ):
        raise PermissionError(event)


def main() -> None:
    file = Path(sys.argv[2])
    task = pickle.loads(file.read_bytes())
    with file.with_name("result").open("wb") as result:
        sys.addaudithook(_guard)
        pickle.dump(task(), result)
    os._exit(0)  # without what the trials may have left to do at the end

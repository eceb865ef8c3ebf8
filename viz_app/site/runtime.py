"""Pyodide and numpy for WebAssembly: pinned, fetched by the user's own npm and pip, and cached."""

import hashlib
import os
import shlex
import shutil
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from scc_route import InputError

PYODIDE_VERSION, PYTHON_VERSION, NUMPY_VERSION = "314.0.8", "3.14", "2.6.0rc1"
_PLATFORM = "pyemscripten_2026_0_wasm32"
_PATIENCE = 600  # seconds for one download


class Pin(NamedTuple):
    file: str
    sha256: str
    command: str
    """Saves the file in the current folder."""


PYODIDE = Pin(
    f"pyodide-{PYODIDE_VERSION}.tgz",
    "9a52704e0ae5b07aaacb8e4fed9f1658e8024694a078695ea45ac79dee4cefcb",
    f"npm pack pyodide@{PYODIDE_VERSION}",
)
NUMPY = Pin(
    f"numpy-{NUMPY_VERSION}-cp314-cp314-{_PLATFORM}.whl",
    "e716de8a724cf127b8a0accf200d13cc1f985021dfa99894085ea60c16755da8",
    f"pip download numpy=={NUMPY_VERSION} --no-deps --only-binary :all: --platform {_PLATFORM} "
    f"--python-version {PYTHON_VERSION}",
)


class Runtime(NamedTuple):
    """The two archives, as their makers published them."""

    pyodide: bytes
    numpy: bytes


class MissingRuntimeError(InputError):
    """Its notes say how to get the runtime in another way."""

    def __init__(self, cause: str, *said: str) -> None:
        super().__init__(cause)
        for line in (
            *(f"  {line}" for line in said),
            f"The course page needs {PYODIDE.file} and {NUMPY.file}.",
            "To get them, run these in an empty folder, on any computer with a network:",
            f"  {PYODIDE.command}",
            f"  {NUMPY.command}",
            "Then name that folder with --runtime.",
        ):
            self.add_note(line)


def cache_folder() -> Path:
    usual = {"win32": "AppData/Local", "darwin": "Library/Caches"}.get(sys.platform, ".cache")
    chosen = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    return Path(chosen or Path.home() / usual, "scc-route")


def _checked(pin: Pin, folder: Path) -> bytes:
    path = folder / pin.file
    try:
        data = path.read_bytes()
    except OSError as error:
        raise MissingRuntimeError(f"Cannot read '{path}': {error.strerror}.") from None
    if hashlib.sha256(data).hexdigest() != pin.sha256:
        raise MissingRuntimeError(
            f"'{path}' is damaged or is another file: its SHA-256 should be {pin.sha256}."
        )
    return data


def _download(pin: Pin, folder: Path) -> None:
    tool, *arguments = shlex.split(pin.command)
    found = shutil.which(tool)
    start = [sys.executable, "-m", "pip"] if tool == "pip" and find_spec("pip") else [found or ""]
    if not start[0]:
        raise MissingRuntimeError(f"{tool} is not installed, so {pin.file} cannot be fetched.")
    try:
        done = subprocess.run(
            [*start, *arguments],
            cwd=folder,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=_PATIENCE,
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise MissingRuntimeError(f"{tool} could not fetch {pin.file}: {error}") from None
    if done.returncode:
        said = done.stderr.decode(errors="replace").strip().splitlines()[:6]
        raise MissingRuntimeError(f"{tool} could not fetch {pin.file}:", *said)


def _cached(pin: Pin, tell: Callable[[str], None]) -> bytes:
    cache = cache_folder()
    with suppress(MissingRuntimeError):
        return _checked(pin, cache)
    tell(f"Fetching {pin.file}.")
    with TemporaryDirectory() as folder:
        _download(pin, Path(folder))
        data = _checked(pin, Path(folder))
    try:
        cache.mkdir(parents=True, exist_ok=True)
        (cache / pin.file).write_bytes(data)  # a fragment would fail its hash, and be fetched again
    except OSError as error:
        tell(f"Cannot keep it in '{cache}' for next time: {error.strerror}.")
    return data


def obtain(folder: Path | None, tell: Callable[[str], None]) -> Runtime:
    """From `folder` if one is given, else from the cache, which is filled as needed."""
    pins = (PYODIDE, NUMPY)
    return Runtime(*(_checked(pin, folder) if folder else _cached(pin, tell) for pin in pins))

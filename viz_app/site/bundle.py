"""The files of the Python that runs in the browser. web/site/boot.js unpacks them."""

import io
import json
import re
import shutil
import subprocess
import tarfile
import zipfile
from collections.abc import Callable, Iterator
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

from ..document.examples import FOLDER
from ..web import assets
from .runtime import Runtime

Files = dict[str, bytes]
"""By their paths in the browser's file system. Those with no leading slash are Pyodide's own."""

_LIBRARY = "/python"
_PYODIDE = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "pyodide-lock.json")
_INSTALLED = ("scc_route", "viz_app", "networkx", "pyvis")
_UNUSED = re.compile(
    r"(^|/)tests/|_tests\.|^numpy/(f2py|testing|typing|_pyinstaller)/|^viz_app/(app|cli|exports)/"
)
_PATIENCE = 600  # seconds


def _unzipped(archive: bytes, folder: str) -> Iterator[tuple[str, bytes]]:
    with zipfile.ZipFile(io.BytesIO(archive)) as opened:
        for name in opened.namelist():
            if name.endswith((".py", ".so")) and not _UNUSED.search(name):
                yield f"{folder}/{name}", opened.read(name)


def _installed(package: str) -> Iterator[tuple[str, bytes]]:
    spec = find_spec(package)
    assert spec and spec.origin
    folder = Path(spec.origin).parent
    for path in sorted(folder.rglob("*.py")):
        name = path.relative_to(folder.parent).as_posix()
        if not _UNUSED.search(name):
            yield f"{_LIBRARY}/{name}", path.read_bytes()


def _sources(runtime: Runtime) -> Files:
    with tarfile.open(fileobj=io.BytesIO(runtime.pyodide)) as archive:
        members = {Path(m.name).name: f.read() for m in archive if (f := archive.extractfile(m))}
    files = {name: members[name] for name in _PYODIDE}
    files.update(_unzipped(members["python_stdlib.zip"], _LIBRARY))
    files.update(_unzipped(runtime.numpy, _LIBRARY))
    for package in _INSTALLED:
        files.update(_installed(package))
    for path in sorted(FOLDER.glob("*.json")):
        files[f"{_LIBRARY}/viz_app/examples/{path.name}"] = path.read_bytes()
    return files


def packed(files: Files) -> bytes:
    """The files' contents, then a line of JSON with each one's name and size."""
    sizes = json.dumps([(name, len(data)) for name, data in files.items()])
    return b"".join((*files.values(), b"\n", sizes.encode()))


def _bytecode(files: Files, node: str) -> Files:
    """Of each module that the page imports, by the path of its source."""
    with TemporaryDirectory() as folder:
        Path(folder, "compile.mjs").write_text(assets.script("site/compile.js"), "utf-8")
        Path(folder, "bundle").write_bytes(packed(files))
        subprocess.run(
            [node, "compile.mjs"], cwd=folder, capture_output=True, check=True, timeout=_PATIENCE
        )
        with zipfile.ZipFile(Path(folder, "bytecode.zip")) as found:
            return {f"/{name}": found.read(name) for name in found.namelist()}


def python(runtime: Runtime, tell: Callable[[str], None]) -> Files:
    """With bytecode, which only the runtime's own Python can make. Node.js runs that here."""
    files = _sources(runtime)
    slower = "The page will work, but start Python more slowly."
    node = shutil.which("node")
    if not node:
        tell(f"Node.js is not installed, so nothing was compiled. {slower}")
        return files
    tell("Compiling for the browser.")
    try:
        bytecode = _bytecode(files, node)
    except (OSError, subprocess.SubprocessError) as error:
        said = (getattr(error, "stderr", None) or b"").decode(errors="replace").strip()
        cause = said.splitlines()[-1][:200] if said else error
        tell(f"Node.js (18 or later is needed) could not compile: {cause}")
        tell(slower)
        return files
    # A module's bytecode takes the place of its source.
    return {name + "c" * (name in bytecode): bytecode.get(name, x) for name, x in files.items()}

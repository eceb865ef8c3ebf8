"""The licences of all that the course page's folder holds."""

import io
import zipfile
from importlib.metadata import distribution, version
from pathlib import Path

from ..web import assets
from .runtime import NUMPY_VERSION, PYODIDE_VERSION, PYTHON_VERSION, Runtime

_TEXTS = Path(__file__).with_name("licence_texts")
_INSTALLED = ("scc-route", "networkx", "pyvis", "font-source-sans-pro")
_INDEX = """\
This folder was written by scc-route. Each part of it is under the licence named here.

scc-route {scc-route}: MIT, in scc-route.txt.
Pyodide {pyodide}, unchanged: Mozilla Public License 2.0, in Pyodide.txt. Its source is at
  https://github.com/pyodide/pyodide, under the tag {pyodide}. That also names the libraries that
  are built into it, such as Emscripten and musl (both MIT), zlib, bzip2, libffi and SQLite.
Python {python}, partly compiled to bytecode: Python Software Foundation License, in Python.txt.
numpy {numpy}, without its tests and tools: BSD and others, in numpy.txt.
networkx {networkx}: BSD, in networkx.txt.
pyvis {pyvis}: BSD, in pyvis.txt.
SCC Sans, a subset of Adobe's Source Sans Pro: SIL Open Font License 1.1, in
  font-source-sans-pro.txt.
vis-network: taken under the MIT licence, whose terms are those in scc-route.txt. Its notice:

{vis}
"""


def _installed(name: str) -> bytes:
    package = distribution(name)
    paths = [path for path in package.files or () if path.name.startswith("LICENSE")]
    return b"\n\n".join(path.read_binary() for path in paths)


def _numpy(wheel: bytes) -> bytes:
    with zipfile.ZipFile(io.BytesIO(wheel)) as archive:
        return b"\n\n".join(
            b"%s:\n\n%s" % (name.partition("/licenses/")[2].encode(), archive.read(name))
            for name in archive.namelist()
            if ".dist-info/licenses/" in name and not name.endswith("/")
        )


def licences(runtime: Runtime) -> dict[str, bytes]:
    facts = {name: version(name) for name in _INSTALLED}
    facts |= {"pyodide": PYODIDE_VERSION, "python": PYTHON_VERSION, "numpy": NUMPY_VERSION}
    facts["vis"] = assets.read(assets.VIS).partition("*/")[0].strip() + "\n */"
    texts = {
        "README.txt": _INDEX.format_map(facts).encode(),
        "numpy.txt": _numpy(runtime.numpy),
        **{f"{name}.txt": _installed(name) for name in _INSTALLED},
        **{path.name: path.read_bytes() for path in _TEXTS.glob("*.txt")},
    }
    return {f"licences/{name}": text for name, text in texts.items()}

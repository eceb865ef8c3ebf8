"""Runs once under Node.js, as the folder is written, to make the bytecode that the page ships."""

import io
import py_compile
import sys
import zipfile
from importlib import import_module
from pathlib import Path

_ENTRIES = ("viz_app.scene.catalog", "viz_app.scene.wire", "viz_app.document.examples")
_ON_DEMAND = ("networkx", "numpy.random")
_WITHOUT_DOCSTRINGS = ("networkx", "numpy")  # which are most of their size


def bytecode() -> bytes:
    """A zip file with the bytecode of all that the page imports, under its sources' names."""
    for name in (*_ENTRIES, *_ON_DEMAND):
        import_module(name)
    specs = [getattr(module, "__spec__", None) for module in list(sys.modules.values())]
    files = {spec.origin for spec in specs if spec and spec.origin}
    result = io.BytesIO()
    with zipfile.ZipFile(result, "w") as archive:
        for file in sorted(file for file in files if file.endswith(".py")):
            unchecked = py_compile.PycInvalidationMode.UNCHECKED_HASH
            level = 2 if Path(file).parts[2] in _WITHOUT_DOCSTRINGS else 0
            py_compile.compile(file, "module.pyc", None, True, level, unchecked)
            archive.writestr(file.lstrip("/"), Path("module.pyc").read_bytes())
    return result.getvalue()

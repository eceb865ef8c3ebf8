"""Runs once under Node.js, as the folder is written, to make the bytecode that the page ships."""

import io
import py_compile
import sys
import zipfile
from importlib import import_module
from pathlib import Path

_IMPORTED = (
    "viz_app.site.browser.course",
    "viz_app.site.browser.program",
    # On first use:
    "networkx",
    "numpy.ma",
    "numpy.random",
)


def bytecode() -> bytes:
    """A zip file with the bytecode of all that the page imports, under its sources' names."""
    for name in _IMPORTED:
        import_module(name)
    specs = [getattr(module, "__spec__", None) for module in list(sys.modules.values())]
    files = {spec.origin for spec in specs if spec and spec.origin}
    result = io.BytesIO()
    with zipfile.ZipFile(result, "w") as archive:
        for file in sorted(file for file in files if file.endswith(".py")):
            py_compile.compile(
                file,
                "module.pyc",
                doraise=True,
                # Docstrings are a third of networkx. numpy reads its own as it is imported.
                optimize=2 if "/networkx/" in file else 0,
                invalidation_mode=py_compile.PycInvalidationMode.UNCHECKED_HASH,
            )
            archive.writestr(file.lstrip("/"), Path("module.pyc").read_bytes())
    return result.getvalue()

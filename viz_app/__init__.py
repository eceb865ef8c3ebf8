"""The visualizer. `__all__` is its public interface; the rest is internal."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .analysis.testing import assert_routes
    from .exports.pages.notebook import show
    from .exports.pyvis_network import to_pyvis

__all__ = ["assert_routes", "show", "to_pyvis"]

# Loaded at first use, since the command line would otherwise wait for Matplotlib and pyvis.
_HOMES = {
    "assert_routes": ".analysis.testing",
    "show": ".exports.pages.notebook",
    "to_pyvis": ".exports.pyvis_network",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_HOMES[name], __name__), name)


def __dir__() -> list[str]:
    return [*globals(), *__all__]

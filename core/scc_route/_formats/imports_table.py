"""The optional second table, of vertices and their imports."""

from .._instance import Instance
from .faults import Fault


def with_imports(instance: Instance, text: str, notes: list[str]) -> Instance:
    raise Fault(None, "Tables cannot be read yet.")

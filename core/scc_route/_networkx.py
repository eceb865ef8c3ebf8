"""Take a networkx graph wherever an Instance is expected."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ._errors import InputError
from ._instance import Instance
from ._numbers import exact

if TYPE_CHECKING:
    import networkx as nx


def as_instance(graph: Instance | nx.DiGraph[Any]) -> Instance:
    """Edges come in the order of `graph.edges`."""
    if isinstance(graph, Instance):
        return graph
    if not (hasattr(graph, "is_directed") and graph.is_directed()):
        raise InputError(
            f"Expected an Instance or a directed networkx graph, not a {type(graph).__name__}."
        )
    imports = {}
    for v, data in graph.nodes(data=True):
        key = next((key for key in ("import", "b", "supply", "demand") if key in data), None)
        if key:
            value = exact(data[key], f"The {key} of vertex '{v}'")
            imports[v] = -value if key == "demand" else value
    edges = [(u, v, d.get("capacity", d.get("cap"))) for u, v, d in graph.edges(data=True)]
    return Instance.from_edges(edges, imports, vertices=graph, root=graph.graph.get("root"))

"""Take a networkx graph wherever an Instance is expected."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, Any

from .errors import InputError
from .formats import attributes
from .instance import Instance
from .numbers import Number, exact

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
    imports = {v: _import(v, data) for v, data in graph.nodes(data=True) if data}
    edges = [(u, v, _capacity(data)) for u, v, data in graph.edges(data=True)]
    instance = Instance.from_edges(edges, imports, vertices=graph, root=graph.graph.get("root"))
    source, sink = (_terminal(instance, graph.graph.get(role)) for role in ("source", "sink"))
    return instance if source is sink is None else replace(instance, source=source, sink=sink)


def _terminal(instance: Instance, name: object) -> int | None:
    """A graph's 'source' may also say where its data came from."""
    return instance.vertex(str(name)) if name is not None and str(name) in instance.names else None


def _import(v: object, data: dict[str, Any]) -> Number:
    values = {
        role: exact(data[name], f"The {name} of vertex '{v}'")
        for role, name in attributes.import_names(data).items()
        if data[name] is not None
    }
    return attributes.net_import(values)


def _capacity(data: dict[str, Any]) -> object:
    name = "capacity" if "capacity" in data else attributes.find(data, attributes.CAPACITY)
    return None if name is None else data[name]

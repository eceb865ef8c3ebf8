"""Take a networkx graph wherever an Instance is expected."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from .errors import InputError
from .formats import attributes
from .instance import Instance, Point
from .numbers import Number, exact
from .python_edges import is_blank, name_of

if TYPE_CHECKING:
    import networkx as nx


def as_instance(graph: Instance | nx.DiGraph[Any]) -> Instance:
    """Edges come in the order of `graph.edges`."""
    if isinstance(graph, Instance):
        return graph
    if not (hasattr(graph, "is_directed") and hasattr(graph, "nodes") and graph.is_directed()):
        hint = " `G.to_directed()` has each edge both ways." if hasattr(graph, "nodes") else ""
        raise InputError(
            f"Expected an Instance or a directed networkx graph, not a {type(graph).__name__}."
            + hint
        )
    index = {node: v for v, node in enumerate(graph)}
    names = _names(list(index))
    about = dict(zip(names, graph.nodes.values(), strict=True))
    edges = list(graph.edges(data=True))
    instance = Instance(
        names,
        tuple(_import(name, data) if data else 0 for name, data in about.items()),
        tuple(index[u] for u, _, _ in edges),
        tuple(index[v] for _, v, _ in edges),
        tuple(_capacity(data) if data else None for _, _, data in edges),
        positions=tuple(_position(data) if data else None for data in about.values()),
        title=next((x for x in map(graph.graph.get, ("title", "name")) if isinstance(x, str)), ""),
        labels={v: data["label"] for v, data in about.items() if type(data.get("label")) is str},
        _nodes={name: node for name, node in zip(names, index, strict=True) if name is not node},
        _edge_keys=tuple(edge[-1] for edge in graph.edges) if graph.is_multigraph() else (),
    ).with_root(graph.graph.get("root"))
    if any("lower" in data for _, _, data in edges):
        instance = instance.with_edges(
            edge if is_blank(data.get("lower")) else edge._replace(lower=data["lower"])
            for edge, (_, _, data) in zip(instance.edges(), edges, strict=True)
        )
    source, sink = (_terminal(instance, graph.graph.get(role)) for role in ("source", "sink"))
    return instance if source is sink is None else replace(instance, source=source, sink=sink)


def _names(nodes: Sequence[Hashable]) -> tuple[str, ...]:
    """Nodes that print alike, as 1 and "1" do, are numbered."""
    names = list(map(name_of, nodes))
    if len(taken := set(names)) < len(names):
        seen: Counter[str] = Counter()
        for v, name in enumerate(names):
            while seen[name] and names[v] in taken:
                seen[name] += 1
                names[v] = f"{name} #{seen[name]}"
            seen[name] = seen[name] or 1
            taken.add(names[v])
    return tuple(names)


def _terminal(instance: Instance, node: Hashable) -> int | None:
    """A graph's 'source' may also say where its data came from."""
    return instance.vertex(node) if node is not None and name_of(node) in instance.names else None


def _import(name: str, data: dict[str, Any]) -> Number:
    values = {
        role: exact(data[key], f"The {key} of vertex '{name}'")
        for role, key in attributes.import_names(data).items()
        if data[key] is not None
    }
    return attributes.net_import(values)


def _capacity(data: dict[str, Any]) -> Any:
    name = "capacity" if "capacity" in data else attributes.find(data, attributes.CAPACITY)
    return None if name is None or is_blank(data[name]) else data[name]


def _position(data: dict[str, Any]) -> Point | None:
    """networkx's `pos` has y upwards, and the `x` and `y` of a file have it downwards."""
    if "pos" not in data and "x" not in data:
        return None
    try:
        x, y = map(float, data["pos"] if "pos" in data else (data["x"], data["y"]))
    except (KeyError, TypeError, ValueError, OverflowError):
        return None  # these names may mean something else
    return (x, -y if "pos" in data else y) if math.isfinite(x + y) else None

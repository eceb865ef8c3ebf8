"""Flows as networkx holds them: {u: {v: flow}}, and {u: {v: {key: flow}}} in a multigraph."""

import reprlib
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence, Set
from typing import Any

from .errors import InputError
from .instance import Instance
from .number_limits import common_denominator
from .numbers import Number, exact
from .python_edges import name_of

FlowDict = dict[Any, dict[Any, Any]]


def flow_dict(instance: Instance, flow: Sequence[Number]) -> FlowDict:
    """Every node and every edge is in it, under the objects that the instance was made from.

    >>> flow_dict(Instance.from_edges([(1, 2), (2, 3)]), [5, 0])
    {1: {2: 5}, 2: {3: 0}, 3: {}}
    """
    nodes, keys = instance.nodes, instance.edge_keys
    result: FlowDict = {node: {} for node in nodes}
    for e, (u, v, f) in enumerate(zip(instance.tail, instance.head, flow, strict=True)):
        if keys:
            result[nodes[u]].setdefault(nodes[v], {})[keys[e]] = f
        else:
            result[nodes[u]][nodes[v]] = f
    return result


def flow_values(instance: Instance, flow: Any) -> list[Number]:
    """A number for each edge, from a sequence or a dict. What a dict leaves out is 0."""
    values = _values(instance, flow)
    common_denominator(values, "The flow's values")
    return values


def _values(instance: Instance, flow: Any) -> list[Number]:
    if isinstance(flow, Mapping) or getattr(getattr(flow, "index", None), "nlevels", 1) > 1:
        return _from_dict(instance, flow)
    if isinstance(flow, str | Set) or hasattr(flow, "columns") or not isinstance(flow, Iterable):
        raise InputError(
            f"Expected a flow as a list of numbers or as a dict, not a {type(flow).__name__}."
        )
    f = [exact(x, "A flow value") for x in flow]
    if len(f) != instance.m:
        raise InputError(f"The flow has {len(f)} values, but the graph has {instance.m} edges.")
    return f


def _entries(flow: Any) -> Iterator[tuple[tuple[Hashable, ...], object]]:
    """Each value with (u, v) or (u, v, key)."""
    for first, rest in flow.items():
        if isinstance(rest, Mapping):
            for v, x in rest.items():
                if isinstance(x, Mapping):
                    yield from (((first, v, key), f) for key, f in x.items())
                else:
                    yield (first, v), x
        elif isinstance(first, tuple) and len(first) in (2, 3):
            yield first, rest
        else:
            raise InputError(
                f"The flow has the entry {reprlib.repr(first)}: {reprlib.repr(rest)}. "
                "Expected {tail: {head: flow}} or {(tail, head): flow}."
            )


def _from_dict(instance: Instance, flow: Any) -> list[Number]:
    keys = instance.edge_keys
    between: dict[tuple[int, int], dict[Hashable, int]] = {}
    for e, ends in enumerate(zip(instance.tail, instance.head, strict=True)):
        between.setdefault(ends, {})[keys[e] if keys else 0] = e
    given: dict[int, Number] = {}
    for (u, v, *key), value in _entries(flow):
        edge = f"({name_of(u)}, {name_of(v)})" + "".join(f" with key {k!r}" for k in key)
        f = exact(value, f"The flow on edge {edge}")
        parallel = between.get((instance.vertex(u), instance.vertex(v)), {})
        found = [e for k, e in parallel.items() if k == key[0]] if key else [*parallel.values()]
        if len(found) == 1:
            if given.setdefault(found[0], f) != f:
                raise InputError(f"The flow has two values for edge {edge}.")
        elif f and found:
            raise InputError(
                f"The flow has one value for the {len(found)} edges {edge}. "
                "Expected {tail: {head: {key: flow}}}."
            )
        elif f:
            raise InputError(f"The flow uses edge {edge}, which the graph does not have.")
    return [given.get(e, 0) for e in range(instance.m)]

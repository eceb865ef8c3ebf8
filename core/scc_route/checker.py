"""Judge a flow by the definitions alone. This shares no code with any algorithm."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

from .flow_dicts import flow_values
from .instance import Instance
from .numbers import Number, bound_text, to_text
from .python_graphs import as_instance

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True)
class Violation:
    """A broken constraint: a bound on edge number `index`, or conservation at that vertex."""

    constraint: Literal["capacity", "conservation"]
    index: int
    message: str


def check(graph: Instance | nx.DiGraph[Any], flow: Iterable[object]) -> list[Violation]:
    """The constraints that `flow` breaks.

    It has one number for each edge in input order, or is a dict as networkx gives it.

    >>> instance = Instance.from_edges([("a", "b", 2), ("b", "a")], {"a": 3, "b": -3})
    >>> [violation.message for violation in check(instance, [3, 0])]
    ['Edge (a, b) carries 3, above its capacity 2.']
    """
    instance = as_instance(graph)
    f = flow_values(instance, flow)
    violations = []
    inflow: list[Number] = [0] * instance.n
    outflow: list[Number] = [0] * instance.n
    for e, (x, least, c) in enumerate(zip(f, instance.lower, instance.upper, strict=True)):
        outflow[instance.tail[e]] += x
        inflow[instance.head[e]] += x
        if not least <= x <= c:
            u, v = instance.ends(e)
            floor = f"its lower bound {to_text(least)}" if least else "0"
            fault = f"below {floor}" if x < least else f"above its capacity {bound_text(c)}"
            message = f"Edge ({u}, {v}) carries {to_text(x)}, {fault}."
            if x > c and graph is not instance and instance.capacity[e] is None:
                message += " It has none of its own, so that is Δ, the total supply."
            violations.append(Violation("capacity", e, message))
    for w, name in enumerate(instance.names):
        if rest := inflow[w] + instance.b[w] - outflow[w]:
            fault = f"has {to_text(rest)} left over" if rest > 0 else f"is {to_text(-rest)} short"
            message = (
                f"Vertex {name} {fault}: {to_text(inflow[w])} flows "
                f"in, {to_text(outflow[w])} flows out, and its import is {to_text(instance.b[w])}."
            )
            violations.append(Violation("conservation", w, message))
    return violations

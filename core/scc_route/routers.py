"""`route` and `trace`, and the table of algorithms behind them."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

from .algorithms import scc_route, two_trees, wheels
from .errors import InputError
from .instance import Instance
from .python_graphs import as_instance
from .results import Solution, Trace

if TYPE_CHECKING:
    import networkx as nx


class Router(NamedTuple):
    solve: Callable[[Instance], Solution]
    trace: Callable[[Instance], Trace]
    k: int = 1
    """No edge carries more than kΔ."""


ROUTERS = {
    "scc-route": Router(scc_route.solve, scc_route.trace),
    "two-trees": Router(
        partial(two_trees.solve, capped=False), partial(two_trees.trace, capped=False), k=2
    ),
    "capped-trees": Router(
        partial(two_trees.solve, capped=True), partial(two_trees.trace, capped=True)
    ),
    "wheels": Router(wheels.solve, wheels.trace),
}


def router(algorithm: str) -> Router:
    if algorithm not in ROUTERS:
        raise InputError(f"No algorithm is named '{algorithm}'. Choose {', '.join(ROUTERS)}.")
    return ROUTERS[algorithm]


def route(
    graph: Instance | nx.DiGraph[Any],
    root: Hashable | None = None,
    *,
    algorithm: str = "scc-route",
) -> Solution:
    """Route the supplies to the demands in O(n + m) time.

    `algorithm` is "scc-route", "two-trees", "capped-trees" or "wheels", which takes O(m α(m, n)).

    Raises NotNeatError unless the graph is strongly connected and its imports sum to zero. With
    a capacity below the total supply it runs anyway, and the result may not be `feasible`.

    >>> triangle = Instance.from_edges(["ab", "bc", "ca"], {"b": 2, "a": -2})
    >>> route(triangle).flow
    (0, 2, 2)
    """
    return router(algorithm).solve(as_instance(graph).with_root(root))


def trace(
    graph: Instance | nx.DiGraph[Any],
    root: Hashable | None = None,
    *,
    algorithm: str = "scc-route",
) -> Trace:
    """The same run as `route`, as O(n + m) events.

    >>> triangle = Instance.from_edges(["ab", "bc", "ca"], {"b": 2, "a": -2})
    >>> [(r["vertex"], r["edge"]) for r in trace(triangle).records() if r["event"] == "push"]
    [('b', ['c', 'a'])]
    """
    return router(algorithm).trace(as_instance(graph).with_root(root))

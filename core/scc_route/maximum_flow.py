"""`max_flow`, and what it asks of its input."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from .algorithms.binary_blocking_flow import Run
from .errors import InputError
from .flow_dicts import FlowDict, flow_dict
from .instance import Edge, Instance, shown_edge
from .numbers import Number, to_text
from .python_graphs import as_instance
from .routers import router

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True)
class MaxFlow:
    value: Number
    flow: tuple[Number, ...]
    """The flow on each edge, in input order."""
    cut: tuple[str, ...]
    """The names on the source side of a minimum cut."""
    iterations: int
    _network: Instance | None = field(default=None, repr=False, compare=False)

    @cached_property
    def flow_dict(self) -> FlowDict:
        """{u: {v: flow}} with the graph's own nodes, as networkx gives it."""
        return flow_dict(self._network, self.flow) if self._network else {}


def start(network: Instance, source: Hashable | None, sink: Hashable | None, algorithm: str) -> Run:
    """Check the input, and set up a run."""
    chosen = router(algorithm)
    s = network.source if source is None else network.vertex(source)
    t = network.sink if sink is None else network.vertex(sink)
    if s is None or t is None:
        missing = " and a ".join(word for word, v in (("source", s), ("sink", t)) if v is None)
        raise InputError(f"A maximum flow needs a {missing}, which this graph does not name.")
    if s == t:
        raise InputError(
            f"The source and the sink are both '{network.shown[s]}'; they must differ."
        )
    for e, least in enumerate(network.lower):
        if least:
            raise InputError(
                f"Edge {shown_edge(network, e)} has the lower bound {to_text(least)}. "
                "This algorithm starts from no flow at all, so it takes no lower bounds."
            )
    return Run(network, s, t, chosen.solve, chosen.k)


def max_flow(
    graph: Instance | nx.DiGraph[Any],
    source: Hashable | None = None,
    sink: Hashable | None = None,
    *,
    algorithm: str = "scc-route",
    progress: Callable[[Number, Number], None] | None = None,
) -> MaxFlow:
    """A maximum flow by binary blocking flow, with `algorithm` routing inside components.

    The source and sink default to the instance's own. Imports are ignored. As in networkx, an
    edge without a capacity is unbounded; a path of such edges raises InputError. After each
    iteration, `progress` is given the flow's value so far and F, a bound on what is missing.

    >>> network = Instance.from_edges([("s", "a", 5), ("a", "t", 3), ("s", "t", 1)])
    >>> result = max_flow(network, "s", "t")
    >>> result.value, result.cut
    (4, ('s', 'a'))
    """
    network = as_instance(graph)
    run = start(network, source, sink, algorithm)
    count = 0
    for _ in run.iterations():
        count += 1
        if progress:
            progress(run.amount(run.value), run.amount(run.F))
    cut = tuple(network.names[v] for v in run.source_side())
    return MaxFlow(run.amount(run.value), tuple(run.flow), cut, count, network)


def with_terminals(network: Instance, sources: Sequence[str], sinks: Sequence[str]) -> Instance:
    """Several sources are joined by a new vertex with unbounded edges, and so are several sinks.

    What is added comes after the network's own vertices and edges.
    """
    s: list[int | None] = [
        *dict.fromkeys(map(network.vertex, sources) if sources else [network.source])
    ]
    t: list[int | None] = [*dict.fromkeys(map(network.vertex, sinks) if sinks else [network.sink])]
    if len(s) + len(t) == 2:
        return replace(network, source=s[0], sink=t[0])
    for v in s:
        if v is not None and v in t:
            raise InputError(f"'{network.shown[v]}' is both a source and a sink.")
    names, edges = list(network.names), network.edges()
    for name, group in (("all sources", s), ("all sinks", t)):
        if len(group) > 1:
            while name in names:
                name += "'"
            ends = (
                (len(names), v) if group is s else (v, len(names)) for v in group if v is not None
            )
            edges += (Edge(*pair, math.inf) for pair in ends)
            group[:] = [len(names)]
            names.append(name)
    b = network.b + (0,) * (len(names) - network.n)
    larger = replace(network, names=tuple(names), b=b, positions=(), source=s[0], sink=t[0])
    return larger.with_edges(edges)

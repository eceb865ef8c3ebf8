"""A flow can break our constraints only because it answers another question. This says which."""

from collections.abc import Sequence
from dataclasses import replace

from scc_route import Instance, Violation, check
from scc_route.algorithms.dfs import dfs
from scc_route.numbers import Number
from scc_route.wording import count, num


def other_problem(instance: Instance, flow: Sequence[Number], broken: list[Violation]) -> str:
    """A sentence or two if the flow is meant for another problem, so that no step is to blame."""
    unbalanced = [x.index for x in broken if x.constraint == "conservation"]
    if not unbalanced:
        return ""
    if words := _from_source_to_sink(instance, flow, unbalanced):
        return words
    if not check(replace(instance, b=tuple(-x for x in instance.b)), flow):
        return (
            "It would be valid if each import had the other sign. Here a supply is positive and "
            "a demand negative, which is the opposite of networkx's `demand`."
        )
    return ""


def missing_capacities(instance: Instance, flow: Sequence[Number], broken: list[Violation]) -> str:
    """A sentence if edges are overloaded that have no capacity of their own."""
    edges = [x.index for x in broken if x.constraint == "capacity"]
    edges = [e for e in edges if instance.capacity[e] is None and flow[e] > instance.upper[e]]
    if not edges:
        return ""
    first = "({}, {})".format(*instance.ends(edges[0]))
    which = f"{count(len(edges), 'overloaded edge')}, such as {first}"
    otherwise = ", and then the flow is valid" * (len(edges) == len(broken))
    return (
        f"The graph gives no capacity for {which if edges[1:] else f'edge {first}'}, so the total "
        f"supply Δ = {num(instance.supply)} was taken. networkx takes no limit there{otherwise}."
    )


def _from_source_to_sink(instance: Instance, flow: Sequence[Number], unbalanced: list[int]) -> str:
    sent: list[Number] = [0] * instance.n
    for u, v, f in zip(instance.tail, instance.head, flow, strict=True):
        sent[u] += f
        sent[v] -= f
    s, t = instance.source, instance.sink
    if s is None or t is None:
        if any(instance.b) or len(unbalanced) != 2 or sum(map(bool, flow)) < 2:
            return ""
        t, s = sorted(unbalanced, key=sent.__getitem__)
        ignored = "The graph has no imports, and this check knows no source or sink."
    else:
        ignored = (
            f"The source {instance.names[s]} and the sink {instance.names[t]} were ignored: "
            "this check goes by the imports alone."
        )
    b = tuple(sent[v] if v in (s, t) else 0 for v in range(instance.n))
    unlimited = [e._replace(capacity="inf") if e.capacity is None else e for e in instance.edges()]
    faults = check(replace(instance, b=b).with_edges(unlimited), flow)
    way = f"As a flow from {instance.names[s]} to {instance.names[t]}"
    if faults or sent[s] < 0:
        why = faults[0].message if faults else "It runs the other way."
        return "" if any(instance.b) else f"{ignored} {way} it is not valid either. {why}"
    if not _can_grow(instance, flow, s, t):
        size = ", and is a maximum flow"
    else:  # the file may hold the missing capacities under a name that only `maxflow` takes
        size = "" if None in instance.capacity else ", but is not a maximum flow"
    return f"{ignored} {way} it is valid, with the value {num(sent[s])}{size}."


def _can_grow(instance: Instance, flow: Sequence[Number], s: int, t: int) -> bool:
    residual = []
    for e, (u, v, f) in enumerate(zip(instance.tail, instance.head, flow, strict=True)):
        c = instance.capacity[e]
        residual += [(u, v)] * (c is None or f < c) + [(v, u)] * (f > instance.lower[e])
    return bool(dfs(Instance.from_edges(residual, vertices=range(instance.n), root=s)).pre[t])

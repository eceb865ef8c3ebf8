"""The rival routers, which gather supply up an in-tree and deliver it down an out-tree.

two-trees (Goldberg and Rao) gathers everything at the root, so an edge in both trees can carry
2Δ. capped-trees (after Haeupler and Tarjan) lets v pass on at most Δ − D(v), where D(v) is the
demand in v's out-subtree. That leaves room for the delivery, and no edge carries more than Δ.
"""

from dataclasses import replace
from typing import NamedTuple

from ..events import Branch, Deliver, Done, Event, Gather, Start, StartDelivering, StartGathering
from ..instance import Instance
from ..neat import neat_tree
from ..numbers import Number
from ..results import Solution, Trace
from .dfs import DfsTree, dfs


class _Plan(NamedTuple):
    inward: DfsTree
    outward: DfsTree
    D: list[Number]
    held: list[Number]
    limit: list[Number]
    passed: list[Number]
    delivered: list[Number]
    flow: list[Number]


def _plan(instance: Instance, capped: bool) -> _Plan:
    outward = neat_tree(instance)
    inward = dfs(replace(instance, tail=instance.head, head=instance.tail))
    D = [max(-b, 0) for b in instance.b]
    for v in outward.inverse_preorder:
        D[outward.parent[v]] += D[v]
    limit = [instance.supply - demand for demand in D] if capped else [instance.supply] * instance.n

    f: list[Number] = [0] * instance.m
    held = [max(b, 0) for b in instance.b]
    passed: list[Number] = [0] * instance.n
    for v in inward.inverse_preorder:
        f[inward.parentedge[v]] = passed[v] = min(held[v], limit[v])
        held[inward.parent[v]] += passed[v]

    delivered = [max(-b, 0) - (held[v] - passed[v]) for v, b in enumerate(instance.b)]
    for v in outward.inverse_preorder:
        f[outward.parentedge[v]] += delivered[v]
        delivered[outward.parent[v]] += delivered[v]
    return _Plan(inward, outward, D, held, limit, passed, delivered, f)


def solve(instance: Instance, *, capped: bool) -> Solution:
    return Solution(instance, tuple(_plan(instance, capped).flow))


def trace(instance: Instance, *, capped: bool) -> Trace:
    inward, outward, D, held, limit, passed, delivered, f = _plan(instance, capped)
    up, down = inward.parentedge, outward.parentedge
    events: list[Event] = [
        Start(instance.root),
        *(Branch("out", v, down[v]) for v in outward.order[1:]),
        *(Branch("in", v, up[v]) for v in inward.order[1:]),
        StartGathering(),
        *(Gather(v, up[v], held[v], limit[v], passed[v]) for v in inward.inverse_preorder),
        StartDelivering(),
        *(Deliver(v, down[v], D[v], delivered[v], f[down[v]]) for v in outward.inverse_preorder),
        Done(),
    ]
    return Trace(instance, "capped-trees" if capped else "two-trees", events, outward)

"""SCC-route, from Erlebach and Hagerup, "Routing flow through a strongly connected graph"."""

from collections.abc import Iterator

from ..events import (
    Done,
    Event,
    NoPush,
    Push,
    Start,
    StartPushes,
    StartTreeFlows,
    Surplus,
    TreeFlow,
)
from ..instance import Instance
from ..neat import neat_tree
from ..numbers import Number
from ..results import Solution
from .dfs import DfsTree, dfs


def solve(instance: Instance) -> Solution:
    """The linear-time solver, by the method of Fig. 3."""
    tree = neat_tree(instance)
    tail, head, parent, lowlink = instance.tail, instance.head, tree.parent, tree.lowlink
    bottom_up = tree.order[:0:-1]
    f: list[Number] = [0] * instance.m
    surplus = list(instance.b)  # has grown into φ(T_v) by v's turn
    need = [-x for x in instance.b]  # −B({v}), and −B(T_v) by v's turn in Phase 3
    pushes = []
    for v in bottom_up:
        q = surplus[v]
        if q > 0:
            e = lowlink[v]
            f[e] += q
            surplus[head[e]] += q
            need[head[e]] -= q
            need[tail[e]] += q
            pushes.append((v, q))
        else:
            surplus[parent[v]] += q
    parentedge = tree.parentedge
    for v in bottom_up:
        f[parentedge[v]] = need[v]
        need[parent[v]] += need[v]
    return Solution(instance, tuple(f), tree, pushes)


def events(instance: Instance) -> list[Event]:
    """Fig. 1, step by step."""
    neat_tree(instance)
    steps: list[Event] = [Start(instance.root)]
    tree = dfs(instance, steps.append)
    steps += flow_events(instance, tree)
    return steps


def flow_events(instance: Instance, tree: DfsTree) -> Iterator[Event]:
    """Phases 2 and 3 of Fig. 1, on the lowlinks that `tree` holds."""
    tail, head = instance.tail, instance.head
    bottom_up = tree.order[:0:-1]
    f: list[Number] = [0] * instance.m
    phi, B = list(instance.b), list(instance.b)  # B[v] is B({v})
    below: list[Number] = [0] * instance.n  # φ(T_v) − φ(v), summed as the children finish

    yield StartPushes()
    for v in bottom_up:
        q = phi[v] + below[v]
        yield Surplus(v, q)
        if q > 0:
            e = tree.lowlink[v]
            f[e] += q
            phi[v] -= q
            phi[head[e]] += q
            B[tail[e]] -= q
            B[head[e]] += q
            yield Push(v, e, q, f[e], phi[v], phi[head[e]])
        else:
            below[tree.parent[v]] += q
            yield NoPush(v, q)

    yield StartTreeFlows()
    subtree = list(B)  # has grown into B(T_v) by v's turn
    for v in bottom_up:
        subtree[tree.parent[v]] += subtree[v]
        yield TreeFlow(v, tree.parentedge[v], -B[v], -subtree[v])
    yield Done()

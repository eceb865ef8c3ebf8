"""SCC-route, from Erlebach and Hagerup, "Routing flow through a strongly connected graph"."""

from collections.abc import Callable, Iterator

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
from ..results import Solution, Trace
from .dfs import DfsTree


def solve(instance: Instance) -> Solution:
    """The linear-time solver, by the method of Fig. 3."""
    f: list[Number] = [0] * instance.m
    tree = phase_1(instance)
    pushes, need = phase_2(instance, tree, f)
    phase_3(tree, need, f)
    return Solution(instance, tuple(f), tree, pushes)


def phase_1(instance: Instance, emit: Callable[[Event], None] | None = None) -> DfsTree:
    """The DFS, which gives pre⁻¹, parent, parentedge and lowlink."""
    return neat_tree(instance, emit)


def phase_2(
    instance: Instance, tree: DfsTree, f: list[Number]
) -> tuple[list[tuple[int, Number]], list[Number]]:
    """Set f on the lowlinks. Returns the pushes as (v, q), and −B({v}) for each v."""
    tail, head, parent, lowlink = instance.tail, instance.head, tree.parent, tree.lowlink
    surplus = list(instance.b)  # has grown into φ(T_v) by v's turn
    need = [-x for x in instance.b]
    pushes = []
    for v in tree.inverse_preorder:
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
    return pushes, need


def phase_3(tree: DfsTree, need: list[Number], f: list[Number]) -> None:
    """Set f on the tree edges. `need` grows from −B({v}) into −B(T_v) by v's turn."""
    parent, parentedge = tree.parent, tree.parentedge
    for v in tree.inverse_preorder:
        f[parentedge[v]] = need[v]
        need[parent[v]] += need[v]


def trace(instance: Instance) -> Trace:
    """Fig. 1, step by step."""
    steps: list[Event] = [Start(instance.root)]
    tree = phase_1(instance, steps.append)
    steps += flow_events(instance, tree)
    return Trace(instance, "scc-route", steps, tree)


def flow_events(instance: Instance, tree: DfsTree) -> Iterator[Event]:
    """Phases 2 and 3 of Fig. 1."""
    tail, head, parent, lowlink = instance.tail, instance.head, tree.parent, tree.lowlink
    f: list[Number] = [0] * instance.m
    phi, B = list(instance.b), list(instance.b)  # B[v] is B({v})
    below: list[Number] = [0] * instance.n  # φ(T_v) − φ(v), summed as the children finish
    yield StartPushes()
    for v in tree.inverse_preorder:
        q = phi[v] + below[v]
        yield Surplus(v, q)
        if q > 0:
            e = lowlink[v]
            f[e] += q
            phi[v] -= q
            phi[head[e]] += q
            B[tail[e]] -= q
            B[head[e]] += q
            yield Push(v, e, q, f[e], phi[v], phi[head[e]])
        else:
            below[parent[v]] += q
            yield NoPush(v, q)
    yield from tree_flow_events(tree, B)


def tree_flow_events(tree: DfsTree, B: list[Number]) -> Iterator[Event]:
    """Phase 3 of Fig. 1, given B({v}) for each v."""
    yield StartTreeFlows()
    subtree = list(B)  # has grown into B(T_v) by v's turn
    for v in tree.inverse_preorder:
        subtree[tree.parent[v]] += subtree[v]
        yield TreeFlow(v, tree.parentedge[v], -B[v], -subtree[v])
    yield Done()

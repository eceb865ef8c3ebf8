"""A deliberately wrong SCC-route that shows why a lowlink needs the *lowest* head."""

from dataclasses import replace

from ..events import Event, Finish, Return, Scan, Start
from ..instance import Instance
from ..neat import neat_tree
from ..results import Trace
from .dfs import NONE, DfsTree
from .scc_route import flow_events


def highest_links(instance: Instance, tree: DfsTree, scanned: list[int]) -> list[int]:
    """For each vertex, the edge out of its subtree with the highest head; first scanned wins."""
    pre, tail, head = tree.pre, instance.tail, instance.head
    link = [NONE] * instance.n
    up = list(range(instance.n))  # union-find: leads to the nearest ancestor with no link yet
    for e in sorted(scanned, key=lambda e: -pre[head[e]]):
        v = tail[e]
        while True:
            while up[v] != v:
                up[v] = up[up[v]]
                v = up[v]
            if pre[v] <= pre[head[e]]:  # the edge stays inside T_v
                break
            link[v], up[v] = e, tree.parent[v]
    return link


def trace(instance: Instance) -> Trace:
    """Fig. 1 with those edges for lowlinks. Each is chosen when its vertex finishes."""
    search: list[Event] = []
    tree = neat_tree(instance, search.append)
    link = highest_links(instance, tree, [s.edge for s in search if isinstance(s, Scan)])
    steps: list[Event] = [Start(instance.root)]
    for event in search:
        if isinstance(event, Scan | Return):
            event = replace(event, lower=False, lowlink=None)
        elif isinstance(event, Finish) and event.lowlink is not None:
            event = replace(event, lowlink=link[event.vertex])
        steps.append(event)
    tree = replace(tree, lowlink=link)
    return Trace(instance, "highest-head", [*steps, *flow_events(instance, tree)], tree)

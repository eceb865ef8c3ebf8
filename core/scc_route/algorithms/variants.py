"""SCC-route as other people write it: with other free choices, or with one of `MISTAKES`.

Each variant is the one algorithm with a small departure. Those in Phase 1 are here, and those in
Phases 2 and 3 are in `flow_events`. A vertex that a mistake leaves without a lowlink keeps its
surplus, so every variant runs to its end, in as many steps as the right run.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from ..events import Event, Finish, Push, Return, Scan, Start, TreeFlow
from ..instance import Instance
from ..neat import neat_tree
from ..numbers import Number
from ..results import Trace
from .dfs import NONE, DfsTree, Rule, dfs
from .scc_route import flow_events

Ties = Literal["first", "last", "number", "own"]
"""Of lowlinks with one head: the first or last found, the first listed, or the nearest to v."""


@dataclass(frozen=True)
class Variant:
    mistake: str = ""
    scan: Sequence[int] = ()
    """The edges in the order in which each vertex scans its own, if that is not the input's."""
    ties: Ties = "first"
    # Ways of writing that give the same flow until there is a mistake.
    running_sums: bool = False
    """Keeps φ(T_v) and B up to date as Fig. 3 does, in place of summing them as Fig. 1 says."""
    guard: Literal["", "leaves", "number", "none"] = ""
    """v weighs only the offers that leave T_v, those to a lower vertex number, or all."""

    def forms(self) -> list["Variant"]:
        """The ways of writing this variant that can give different flows, itself first."""
        forms = [self]
        if self.mistake in ("vertex-number", "highest-head"):
            forms.append(replace(self, guard="leaves"))
        if self.mistake == "vertex-number":
            forms.append(replace(self, guard="number"))
        if self.mistake in ("back-edges-only", "own-edges"):
            forms.append(replace(self, guard="none"))
        if self.mistake not in ("", "own-phi", "tail-is-v"):
            forms += [replace(form, running_sums=True) for form in forms]
        return forms

    def tree(self, instance: Instance, emit: Callable[[Event], None] | None = None) -> DfsTree:
        """Phase 1, on a neat instance."""
        if self.mistake == "highest-head" and not self.guard:
            return self._highest_tree(instance, emit)
        return dfs(instance, emit, scan=self.scan, takes=self._rule(instance))

    def flow(self, instance: Instance, tree: DfsTree | None = None) -> tuple[Number, ...]:
        f: list[Number] = [0] * instance.m
        tree = tree or self.tree(instance)
        for event in flow_events(instance, tree, self.mistake, self.running_sums):
            if isinstance(event, Push | TreeFlow):
                f[event.edge] = event.flow
        return tuple(f)

    def trace(self, instance: Instance) -> Trace:
        neat_tree(instance)
        steps: list[Event] = [Start(instance.root)]
        tree = self.tree(instance, steps.append)
        steps += flow_events(instance, tree, self.mistake, self.running_sums)
        return Trace(instance, self.mistake or "scc-route", steps, tree)

    def _rule(self, instance: Instance) -> Rule | None:
        mistake, tail, head = self.mistake, instance.tail, instance.head
        ignored = {"back-edges-only": "cross", "own-edges": "child"}.get(mistake)
        if not (ignored or mistake in ("vertex-number", "highest-head") or self.ties != "first"):
            return None
        # Vertex numbers cannot tell whether an edge leaves T_v.
        any_head = self.guard == "none" or (mistake == "vertex-number" and self.guard != "leaves")

        def takes(v: int, e: int, best: int, offer: str, pre: list[int]) -> bool:
            if e == NONE or offer == ignored or v == instance.root:
                return False
            if pre[head[e]] >= pre[v] and not any_head:
                return False
            if best == NONE:
                return self.guard != "number" or head[e] < v
            if head[e] == head[best]:
                nearer = pre[tail[e]] < pre[tail[best]]
                return {"first": False, "last": True, "number": e < best, "own": nearer}[self.ties]
            if mistake == "vertex-number":
                return head[e] < head[best]
            return (pre[head[e]] < pre[head[best]]) != (mistake == "highest-head")

        return takes

    def _highest_tree(self, instance: Instance, emit: Callable[[Event], None] | None) -> DfsTree:
        """No child can offer its parent the highest head, so each is chosen at v's finish."""
        search: list[Event] = []
        tree = dfs(instance, search.append, scan=self.scan)
        pre, tail, head = tree.pre, instance.tail, instance.head
        scanned = [event.edge for event in search if isinstance(event, Scan)]
        link = [NONE] * instance.n
        up = list(range(instance.n))  # union-find: leads to the nearest ancestor with no link yet
        for e in sorted(scanned[:: -1 if self.ties == "last" else 1], key=lambda e: -pre[head[e]]):
            v = tail[e]
            while True:
                while up[v] != v:
                    up[v] = up[up[v]]
                    v = up[v]
                if pre[v] <= pre[head[e]]:  # the edge stays inside T_v
                    break
                link[v], up[v] = e, tree.parent[v]
        if emit:
            for event in search:
                if isinstance(event, Scan | Return):
                    event = replace(event, lower=False, lowlink=None)
                elif isinstance(event, Finish) and event.lowlink is not None:
                    event = replace(event, lowlink=link[event.vertex])
                emit(event)
        return replace(tree, lowlink=link)

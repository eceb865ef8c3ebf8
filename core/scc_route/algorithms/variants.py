"""SCC-route as other people write it: with other free choices, or with one of `MISTAKES`.

A vertex that a mistake leaves without a lowlink keeps its surplus, so every variant runs to its
end, in as many steps as the right run.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from ..events import (
    Event,
    Finish,
    NoPush,
    Push,
    Return,
    Scan,
    Start,
    StartPushes,
    Surplus,
    TreeFlow,
)
from ..instance import Instance
from ..neat import neat_tree
from ..numbers import Number
from ..results import Trace
from .dfs import NONE, DfsTree, Takes, dfs
from .mistakes import MISTAKES, Rule
from .scc_route import tree_flow_events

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

    @property
    def rule(self) -> Rule:
        return MISTAKES[self.mistake].rule if self.mistake else Rule()

    def forms(self) -> list["Variant"]:
        """The ways of writing this variant that can give different flows, itself first."""
        forms, rule = [self], self.rule
        if rule.by_number or rule.highest:
            forms.append(replace(self, guard="leaves"))
        if rule.by_number:
            forms.append(replace(self, guard="number"))
        if rule.ignores:
            forms.append(replace(self, guard="none"))
        if self.mistake and rule.sums_subtree:
            forms += [replace(form, running_sums=True) for form in forms]
        return forms

    def tree(self, instance: Instance, emit: Callable[[Event], None] | None = None) -> DfsTree:
        """Phase 1, on a neat instance."""
        if self.rule.highest and not self.guard:
            return self._highest_tree(instance, emit)
        return dfs(instance, emit, scan=self.scan, takes=self._takes(instance))

    def flow(self, instance: Instance, tree: DfsTree | None = None) -> tuple[Number, ...]:
        f: list[Number] = [0] * instance.m
        tree = tree or self.tree(instance)
        for event in self._flow_events(instance, tree):
            if isinstance(event, Push | TreeFlow):
                f[event.edge] = event.flow
        return tuple(f)

    def trace(self, instance: Instance) -> Trace:
        neat_tree(instance)
        steps: list[Event] = [Start(instance.root)]
        tree = self.tree(instance, steps.append)
        steps += self._flow_events(instance, tree)
        return Trace(instance, self.mistake or "scc-route", steps, tree)

    def _flow_events(self, instance: Instance, tree: DfsTree) -> Iterator[Event]:
        """`scc_route.flow_events`, with the rule in place of the paper's lines."""
        rule, parent = self.rule, tree.parent
        f: list[Number] = [0] * instance.m
        phi, B = list(instance.b), list(instance.b)
        below: list[Number] = [0] * instance.n
        done = [False] * instance.n
        yield StartPushes()
        for v in tree.postorder if rule.postorder else tree.inverse_preorder:
            q = phi[v] + below[v] if rule.sums_subtree else phi[v]
            e, done[v] = tree.lowlink[v], True
            yield Surplus(v, q)
            if q <= 0 or e == NONE:
                below[parent[v]] += min(q, 0) if self.running_sums else q
                yield NoPush(v, q)
                continue
            before, y = f[e], instance.head[e]
            f[e] = rule.flow(before, q)
            phi[v] -= q
            phi[y] += q
            added = q if self.running_sums else f[e] - before
            B[rule.charged(v, instance.tail[e])] -= added
            B[y] += added
            yield Push(v, e, q, f[e], phi[v], phi[y])
            if done[y] and not self.running_sums:  # y has already handed its sum up
                while done[y]:
                    y = parent[y]
                below[y] += q
        yield from tree_flow_events(tree, B)

    def _takes(self, instance: Instance) -> Takes | None:
        rule, tail, head = self.rule, instance.tail, instance.head
        if not (rule.ignores or rule.by_number or rule.highest or self.ties != "first"):
            return None
        # Vertex numbers cannot tell whether an edge leaves T_v.
        any_head = self.guard == "none" or (rule.by_number and self.guard != "leaves")

        def takes(v: int, e: int, best: int, offer: str, pre: list[int]) -> bool:
            if e == NONE or offer == rule.ignores or v == instance.root:
                return False
            if pre[head[e]] >= pre[v] and not any_head:
                return False
            if best == NONE:
                return self.guard != "number" or head[e] < v
            if head[e] == head[best]:
                nearer = pre[tail[e]] < pre[tail[best]]
                return {"first": False, "last": True, "number": e < best, "own": nearer}[self.ties]
            if rule.by_number:
                return head[e] < head[best]
            return (pre[head[e]] < pre[head[best]]) != rule.highest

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

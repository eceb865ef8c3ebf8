"""The first step at which someone's run departs from the right one."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from scc_route import Instance, Trace
from scc_route.algorithms.dfs import NONE, DfsTree
from scc_route.events import Discover, Finish, NoPush, Push, Surplus, TreeFlow
from scc_route.numbers import Number
from scc_route.wording import num


@dataclass(frozen=True)
class Claims:
    """What a program says of its own run, by vertex."""

    pre: Mapping[int, int] = field(default_factory=dict)
    lowlink: Mapping[int, int] = field(default_factory=dict)
    push: Mapping[int, Number] | None = None
    """None if it does not say; else any other vertex has no push."""


class Departure(NamedTuple):
    step: int
    what: str
    yours: str
    ours: str
    edge: int | None = None
    """The edge that `yours` names or is about."""

    @property
    def sentence(self) -> str:
        return f"{self.what}: yours {self.yours}, ours {self.ours}."


def edge_name(instance: Instance, e: int) -> str:
    if e == NONE:
        return "none"
    ends = list(zip(instance.tail, instance.head, strict=True))
    copy = ends[: e + 1].count(ends[e])
    return "({}, {})".format(*instance.ends(e)) + f"#{copy}" * (copy > 1)


def is_lowlink(instance: Instance, tree: DfsTree, v: int, e: int) -> bool:
    """Whether e is as good a lowlink of v as ours. The root has none, and may say anything."""
    if v == tree.order[0]:
        return True
    head, tail = instance.head, instance.tail
    return e != NONE and head[e] == head[tree.lowlink[v]] and tree.below(tail[e], v)


def claims_of(run: Trace) -> Claims:
    """What a run would print, less the lowlinks that had no bearing on its flow."""
    needed = [event.vertex for event in run if isinstance(event, Surplus) and event.q > 0]
    pushes = {event.vertex: event.amount for event in run if isinstance(event, Push)}
    return Claims({}, {v: run.tree.lowlink[v] for v in needed}, pushes)


class Comparison:
    """Compares phase by phase: by the claims where there are any, and else by the flow."""

    def __init__(self, run: Trace, flow: Sequence[Number] | None, claims: Claims) -> None:
        self.instance, self.tree, self.claims = run.instance, run.tree, claims
        self.ours = run.flow_at()
        self.flow = self.ours if flow is None else flow
        self.last = len(run) - 1
        # Each is by vertex, in the order of the steps.
        self.discovery, self.finish, self.turn, self.tree_flow = (
            {event.vertex: i for i, event in enumerate(run) if isinstance(event, kind)}
            for kind in (Discover, Finish, (Push, NoPush), TreeFlow)
        )
        self.pushed = {event.vertex: event.amount for event in run if isinstance(event, Push)}
        self.holders: dict[int, list[int]] = defaultdict(list)  # of each lowlink, in turn
        for v in self.turn:
            self.holders[self.tree.lowlink[v]].append(v)
        in_tree = set(self.tree.parentedge)
        self.wrong = [e for e, f in enumerate(self.flow) if f != self.ours[e] and e not in in_tree]
        self.alone = sum(f != x for f, x in zip(self.flow, self.ours, strict=True)) == 1

    def first(self) -> Departure | None:
        return (
            self._preorder()
            or self._lowlinks()
            or self._stray_edges()
            or self._pushes()
            or self._lowlink_flows()
            or self._tree_flows()
        )

    def _preorder(self) -> Departure | None:
        for v, step in self.discovery.items():
            ours = self.tree.pre[v]
            if (yours := self.claims.pre.get(v, ours)) != ours:
                return Departure(step, f"pre({self.instance.names[v]})", num(yours), str(ours))
        return None

    def _other_lowlink(self, v: int, e: int, hedge: str = "") -> Departure:
        yours, ours = (edge_name(self.instance, x) for x in (e, self.tree.lowlink[v]))
        what = f"lowlink({self.instance.names[v]})"
        return Departure(self.finish[v], what, hedge + yours, ours, None if e == NONE else e)

    def _lowlinks(self) -> Departure | None:
        for v in self.finish:
            e = self.claims.lowlink.get(v)
            if e is not None and not is_lowlink(self.instance, self.tree, v, e):
                return self._other_lowlink(v, e)
        return None

    def _stray_edges(self) -> Departure | None:
        """Flow on an edge that we never use: a vertex above it must take it for its lowlink."""
        if self.alone:  # a wrong lowlink would have left its mark on other edges too
            return None
        tree, short = self.tree, {e for e in self.wrong if self.flow[e] < self.ours[e]}
        misses = [NONE] * self.instance.n  # the nearest ancestor whose push lacks in their flow
        for v in tree.order[1:]:
            lacks = v in self.pushed and tree.lowlink[v] in short
            misses[v] = v if lacks else misses[tree.parent[v]]
        found = []
        for e in self.wrong:
            x = self.instance.tail[e]
            v = x if misses[x] == NONE else misses[x]
            unused = e not in self.holders or (not self.ours[e] and e != tree.lowlink[v])
            if (
                unused
                and v not in self.claims.lowlink
                and not is_lowlink(self.instance, tree, v, e)
            ):
                found.append((self.finish[v], v, e))
        return self._other_lowlink(*min(found)[1:], "apparently ") if found else None

    def _pushes(self) -> Departure | None:
        if self.claims.push is not None:
            for v, step in self.turn.items():
                amounts = self.claims.push.get(v, 0), self.pushed.get(v, 0)
                if amounts[0] != amounts[1]:
                    yours, ours = (num(q) if q else "none" for q in amounts)
                    what = f"The push at vertex {self.instance.names[v]}"
                    return Departure(step, what, yours, ours, self.tree.lowlink[v])
        return None

    def _lowlink_flows(self) -> Departure | None:
        found = [
            (self.turn[self._to_blame(e)], e, "The final flow on the lowlink")
            for e in self.wrong
            if e in self.holders
        ]
        if not (found or self.alone):  # a push too many, on an edge that ties with our lowlink
            tails = ((self.instance.tail[e], e) for e in self.wrong)
            found = [(self.turn[v], e, "The flow on the edge") for v, e in tails if v in self.turn]
        return self._other_flow(*min(found)) if found else None

    def _to_blame(self, e: int) -> int:
        """The first push on this lowlink, unless their flow shows that some went right."""
        pushers = [v for v in self.holders[e] if v in self.pushed]
        if len(pushers) > 1 and self.flow[e] == self.pushed[pushers[-1]]:
            return pushers[1]  # each push replaced the one before
        total: Number = 0
        for v in pushers:
            if total == self.flow[e]:
                return v
            total += self.pushed[v]
        return (pushers or self.holders[e])[0]

    def _tree_flows(self) -> Departure | None:
        for v, step in self.tree_flow.items():
            e = self.tree.parentedge[v]
            if self.flow[e] != self.ours[e]:
                return self._other_flow(step, e, "The flow on the tree edge")
        if self.wrong:
            return self._other_flow(self.last, self.wrong[0], "The flow on the unused edge")
        return None

    def _other_flow(self, step: int, e: int, what: str) -> Departure:
        what += f" {edge_name(self.instance, e)}"
        return Departure(step, what, num(self.flow[e]), num(self.ours[e]), e)

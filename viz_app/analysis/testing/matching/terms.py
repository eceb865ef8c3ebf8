"""Phases 2 and 3 as a list of terms: each amount that is added to some vertex or edge.

A program may keep any of several sums of them, in one variable or several, and may add the terms
of a sum in any order.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import Literal, NamedTuple

from scc_route.algorithms.scc_route import flow_events
from scc_route.events import Surplus, TreeFlow
from scc_route.numbers import Number

from .departure import Words
from .trees import Search

Kind = Literal[
    "import",  # b(v), at v
    "arrival",  # a push, at the head of the lowlink
    "pushed",  # minus a push, at the vertex that pushes
    "leaving",  # minus a push, at the tail of the lowlink
    "passed",  # φ(T_v) < 0, at the parent
    "cleared",  # minus that, at v
    "summed",  # B(T_v), at the parent
    "emptied",  # minus that, at v
    "below",  # b(T_v), at the parent
    "push",  # a push, on the lowlink
    "tree",  # −B(T_v), on the edge into v
]


class Part(NamedTuple):
    name: str
    holds: str
    phase: int
    """The phase that goes wrong if it does, or 0 if we cannot tell."""
    kinds: tuple[Kind, ...]
    optional: tuple[Kind, ...] = ()
    least: float = 0
    """The share of each kind's terms that it must add. Bugs make others look like a rare part."""


FLOW = Part("f", "the flow f", 2, ("push", "tree"))
PARTS = (
    Part("phi", "φ", 2, ("import", "arrival", "pushed")),
    Part("sum", "φ(T_v)", 2, ("import", "arrival", "passed"), ("pushed", "cleared")),
    Part("children", "φ(T_v) − φ(v)", 2, ("passed",)),
    Part("gain", "φ(T_v) − b(v)", 2, ("arrival", "passed"), least=0.6),
    Part("arrived", "what was pushed to v", 2, ("arrival",)),
    Part("pushed", "the push at v", 2, ("pushed",)),
    Part("B", "B({v})", 3, ("import", "arrival", "leaving")),
    Part("B sum", "B(T_v)", 3, ("import", "arrival", "leaving", "summed"), ("emptied",)),
    Part("B children", "B(T_v) − B({v})", 3, ("summed",)),
    Part("net", "B({v}) − b(v)", 3, ("arrival", "leaving")),
    Part("left", "what leaves v on lowlinks", 3, ("leaving",)),
    Part("b sum", "b(T_v)", 0, ("import", "below"), least=0.9),
)


class Term(NamedTuple):
    kind: Kind
    subject: int
    amount: Number
    turn: int
    """Counts on through both phases."""
    vertex: int
    """Whose turn it is."""
    edge: int = -1

    def reason(self, words: Words) -> str:
        v, x, here = words.vertex(self.vertex), abs(self.amount), words.vertex(self.subject)
        push = f"the push of {x} at {v}"
        if self.kind == "import":
            return f"it starts from b({v}) = {self.amount}"
        if self.kind == "arrival":
            return f"{push} arrives at {here}, the head of its lowlink"
        if self.kind == "pushed":
            return f"{push} takes that much from {v}"
        if self.kind == "leaving":
            return f"{push} leaves from {here}, the tail of its lowlink"
        if self.kind in ("passed", "summed") and not x:
            return f"the subtree of {v} has nothing to add to its parent {here}"
        if self.kind == "passed":
            return f"the subtree of {v} lacks {x}, which goes to its parent {here}"
        if self.kind == "push":
            return (
                f"the subtree of {v} has {x} to spare, which is pushed over {words.edge(self.edge)}"
            )
        if self.kind == "tree" and not x:
            return f"the subtree of {v} needs nothing over {words.edge(self.edge)}"
        if self.kind == "tree":
            return f"{words.edge(self.edge)} must bring the subtree of {v} the {x} that it needs"
        return f"the subtree of {v} needs {x}, which counts for its parent {here} too"


class Ours:
    """Our Phases 2 and 3 on a program's tree. Ties go as its `lowlink` or else its flow says."""

    def __init__(self, search: Search, lowlink: Mapping[int, int | None]) -> None:
        self.search, instance, tree = search, search.run.instance, search.tree
        self.q = {x.vertex: x.q for x in flow_events(instance, tree) if isinstance(x, Surplus)}
        chosen, rest = list(tree.lowlink), list(search.run.flow or [0] * instance.m)
        for v, q in self.q.items():
            chosen[v] = e = min(
                search.lowlinks[v],
                key=lambda e: (e != lowlink.get(v), rest[e] != q, rest[e] < q, not rest[e]),
            )
            rest[e] -= max(q, 0)
        self.tree = replace(tree, lowlink=chosen)
        self.terms = self._terms()
        self.last_push = 0
        """The program's last step that puts flow on a lowlink, once that is known."""
        self.flow: list[Number] = [0] * instance.m
        for term in self.terms:
            if term.kind in FLOW.kinds:
                self.flow[term.subject] += term.amount

    def _terms(self) -> list[Term]:
        instance, tree = self.search.run.instance, self.tree
        terms = [Term("import", v, b, -1, v) for v, b in enumerate(instance.b)]
        below = list(instance.b)
        events = (x for x in flow_events(instance, tree) if isinstance(x, Surplus | TreeFlow))
        for turn, event in enumerate(events):
            v, e, u = event.vertex, tree.lowlink[event.vertex], tree.parent[event.vertex]
            added: list[tuple[Kind, int, Number]]
            if isinstance(event, TreeFlow):
                e, f = event.edge, event.flow
                added = [
                    ("tree", e, f),
                    ("summed", u, -f),
                    ("emptied", v, f),
                    ("below", u, below[v]),
                ]
                below[u] += below[v]
            elif (q := event.q) > 0:
                added = [("push", e, q), ("arrival", instance.head[e], q)]
                added += [("pushed", v, -q), ("leaving", instance.tail[e], -q)]
            else:
                added = [("passed", u, q), ("cleared", v, -q)]
            terms += [Term(kind, subject, x, turn, v, e) for kind, subject, x in added]
        return terms

    @property
    def phase(self) -> int | None:
        """The first phase whose flow the program has wrong: 2, 3, or 0 for neither."""
        flow, tree_edges = self.search.run.flow, set(self.tree.parentedge)
        if flow is None:
            return None
        wrong = {3 if e in tree_edges else 2 for e, f in enumerate(flow) if f != self.flow[e]}
        return min(wrong, default=0)

    def came_out_right(self, term: Term, phase: int) -> bool | None:
        """Whether the flow that most directly depends on a term is right, if there is such."""
        tree, flow = self.tree, self.search.run.flow
        v = tree.parent[term.subject] if term.kind == "pushed" else term.subject
        if not flow or v not in self.q or (self.q[v] <= 0 if phase == 2 else self.phase == 2):
            return None
        e = tree.lowlink[v] if phase == 2 else tree.parentedge[v]
        return flow[e] == self.flow[e]

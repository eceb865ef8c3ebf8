"""The right run that someone's flow and printed lines come nearest to.

One slip early in Phase 2 changes many edges, so a run is not judged by the edges that differ
alone. It is also replayed with their values, and only the steps that then go wrong are counted.
"""

import math
import random
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

from scc_route import Instance
from scc_route.algorithms.dfs import NONE, DfsTree
from scc_route.algorithms.scc_route import phase_2, phase_3
from scc_route.numbers import Number

from .choices import ORDERS, TIES, Choices, by_tail, that_number, tries
from .departure import Claims, is_lowlink

_FAR = 5  # slips, past which a run is not worth a closer look
_MOST_WAYS = 300  # edges to look through at each push
_MOST_STEPS = 600_000  # of searches that are broken off; about a second
_PATIENCE = 60  # changes of order that bring nothing, before the search starts elsewhere


class Near(NamedTuple):
    choices: Choices
    slips: int
    """How many values or steps must have gone wrong, if this is their run."""
    cost: float
    """The slips, and a little more for each thing that makes this less likely to be their run."""
    wrong: Sequence[int]
    """The edges whose flows differ."""


class _Search:
    def __init__(self, instance: Instance, flow: Sequence[Number], claims: Claims) -> None:
        self.instance, self.flow, self.claims = instance, flow, claims
        self.rng = random.Random(0)
        self.found: dict[Choices, Near] = {}
        self.left = tries(instance)
        self.inflow: list[Number] = [0] * instance.n
        rest = list(instance.b)
        for u, v, f in zip(instance.tail, instance.head, flow, strict=True):
            self.inflow[v] += f
            rest[u] -= f
            rest[v] += f
        self.unbalanced = (sum(map(bool, rest)) + 1) // 2  # one slip upsets two vertices
        self.least = math.inf
        self.known = that_number(instance, [claims.pre.get(v, 0) for v in range(instance.n)], flow)

    def judge(self, choices: Choices) -> Near:
        self.left -= 1
        if choices in self.found:
            return self.found[choices]
        instance, claims = self.instance, self.claims
        tree = choices.variant(instance).tree(choices.rooted(instance))
        ours: list[Number] = [0] * instance.m
        pushes, need = phase_2(instance, tree, ours)
        phase_3(tree, need, ours)
        wrong = [e for e, (f, x) in enumerate(zip(self.flow, ours, strict=True)) if f != x]
        said = sum(tree.pre[v] != i for v, i in claims.pre.items())
        if said and self.known:  # their preorder is legal, so no other counts
            return Near(choices, said, math.inf, wrong)
        said += sum(not is_lowlink(instance, tree, v, e) for v, e in claims.lowlink.items())
        pushed, false = dict(pushes), 0
        if claims.push is not None:
            false = sum(claims.push.get(v, 0) != pushed.get(v, 0) for v in {*claims.push, *pushed})
        values = len(wrong) + false
        steps = max(1, self._replayed(tree)) if values > 1 else values
        # Many runs can be bent to fit by one step, and few by one value of the flow.
        cost = said + min(values + 0.6 * bool(false), steps + 0.6) + values / (1000 + 100 * values)
        if cost:  # a run that fits exactly needs no excuse
            cost += 0.1 * (choices.ties != "first") + 0.2 * (tree.order[0] != instance.root)
            cost += 0.8 if isinstance(choices.order, tuple) else 0.15 * bool(choices.order)
        self.least = min(self.least, cost)
        self.found[choices] = near = Near(choices, said + min(values, steps), cost, wrong)
        return near

    def _replayed(self, tree: DfsTree) -> int:
        """How many steps go wrong, if each starts from the values that their earlier steps left."""
        instance, flow, said = self.instance, self.flow, self.claims.push
        link = list(tree.lowlink)
        for v, e in self.claims.lowlink.items():
            link[v] = link[v] if e == NONE else e
        last = {link[v]: v for v in tree.inverse_preorder}  # the last vertex to use each lowlink
        surplus, slips, in_tree = list(instance.b), self.unbalanced, set(tree.parentedge)
        rest = {e: f for e, f in enumerate(flow) if f and e not in in_tree}  # yet to be pushed
        for v in tree.inverse_preorder:
            e, q = link[v], max(surplus[v], 0)
            if said is not None and said.get(v, 0) != q:
                slips, q = slips + 1, said.get(v, 0)
            if q and slips < _FAR and len(rest) < _MOST_WAYS and rest.get(e) != q:
                ways = [x for x in rest if rest[x] == q or rest.get(e, 0) < q < rest[x]]
                ways = [x for x in ways if x not in last or rest.get(e, 0) < q]
                ways = [x for x in ways if tree.below(instance.tail[x], v)]
                if ways := [x for x in ways if not tree.below(instance.head[x], v)]:
                    slips, e = slips + 1, min(ways, key=lambda x: rest[x])  # another way out
            rest[e] = rest.get(e, 0) - q
            surplus[instance.head[e]] += q
            if said is None and last[e := link[v]] == v and (more := rest.pop(e, 0)):
                slips, q = slips + 1, q + more
                surplus[instance.head[e]] += more
            surplus[tree.parent[v]] += surplus[v] - q
        # What is left on an edge that is no lowlink is a push too many, and on a wrong edge.
        return slips + sum(1 + (e not in last) for e, f in rest.items() if f)

    def ranked(self) -> list[Near]:
        return sorted(self.found.values(), key=lambda near: near.cost)

    def over(self, penalty: float) -> bool:
        """Whether the time is up, or no run with this much against it could come nearer."""
        return self.left <= 0 or self.least <= (self.unbalanced and self.unbalanced + penalty)

    def try_all(self, candidates: Iterable[Choices]) -> None:
        for choices in candidates:
            if self.found and self.over(0.01):
                return
            self.judge(choices)

    def try_usual(self) -> None:
        """The usual orders from each root, and then other ties in the nearest of those runs."""
        if self.known:
            return self.try_all(self.known)
        instance, b, pre = self.instance, self.instance.b, self.claims.pre
        supply = next((v for v in range(instance.n) if b[v] > 0), 0)
        likely = [0, 1 % instance.n, instance.n - 1, supply, b.index(max(b)), b.index(min(b))]
        # Most lowlinks end at the root or close to it.
        busiest = sorted(range(instance.n), key=self.inflow.__getitem__, reverse=True)
        roots = dict.fromkeys([instance.root, *(v for v in pre if pre[v] == 1), *likely, *busiest])
        others = list(roots)[1:]
        self.try_all(Choices(None, order, ties) for ties in TIES for order in ORDERS)
        self.try_all(Choices(root, order) for root in others[:5] for order in ORDERS)
        rooted = [Choices(root, order) for order in ORDERS for root in others[5:]]
        if len(rooted) > self.left * 3 // 4 and not self.over(0.21):
            rooted = self.promising(others[5:])
        self.try_all(rooted[: max(0, self.left * 3 // 4)])
        for near in self.ranked()[:12]:
            self.try_all(replace(near.choices, ties=ties) for ties in TIES)

    def promising(self, roots: Sequence[int]) -> list[Choices]:
        """With too many roots to judge them all, those whose search the flow contradicts last."""
        instance, flow, head = self.instance, self.flow, self.instance.head
        carrying: list[list[int]] = [[] for _ in range(instance.n)]
        for e, f in enumerate(flow):
            carrying[head[e]] += [e] * bool(f)
        reach: dict[Choices, int] = {}
        steps = _MOST_STEPS
        for order in ORDERS:
            out = by_tail(
                instance, Choices(None, order).variant(instance).scan or range(instance.m)
            )
            for root in roots:
                seen, stack, forward = {root}, out[root][::-1], 0
                while stack and forward < 2:  # edges with flow, of which one may be their slip
                    if (w := head[e := stack.pop()]) not in seen:
                        forward += any(x != e and instance.tail[x] in seen for x in carrying[w])
                        seen.add(w)
                        stack += reversed(out[w])
                reach[Choices(root, order)] = len(seen)
                if (steps := steps - len(seen)) < 0:
                    break
        return sorted(reach, key=lambda choices: -reach[choices])

    def try_orders(self) -> None:
        """Start from orders that follow their lines and flow, and mend each one edge by edge."""
        instance, rng, pre = self.instance, self.rng, self.claims.pre
        roots = [near.choices.root for near in self.ranked()]
        while not self.over(0.81) and not (self.known and self.least < 2):
            order = sorted(
                range(instance.m),
                key=lambda e: (
                    pre.get(instance.head[e], instance.n),
                    not self.flow[e],
                    rng.random(),
                ),
            )
            root = rng.choice([None, roots[0], rng.choice(roots)])
            best, idle = self.judge(Choices(root, tuple(order))), 0
            while idle < _PATIENCE and not self.over(0.81):
                near = self.judge(self._changed(best))
                idle = 0 if near.cost < best.cost else idle + 1
                best = near if near.cost <= best.cost else best

    def _changed(self, near: Near) -> Choices:
        """With one edge scanned first or last, mostly one beside an edge that differs."""
        instance, rng, choices = self.instance, self.rng, near.choices
        if rng.random() < 0.1:
            return replace(choices, ties=rng.choice(list(TIES)))
        e = rng.choice(near.wrong if near.wrong and rng.random() < 0.8 else range(instance.m))
        ends = instance.tail[e], instance.head[e]
        if rng.random() < 0.5:
            e = rng.choice([x for x, v in enumerate(instance.head) if v in ends])
        rest = [x for x in choices.variant(instance).scan if x != e]
        return replace(choices, order=(e, *rest) if rng.random() < 0.5 else (*rest, e))

    def simplified(self, near: Near) -> Near:
        """With only those changes of order that matter."""
        instance, order = self.instance, near.choices.order
        if not isinstance(order, tuple) or instance.n > tries(instance):
            return near
        lists = by_tail(instance, order)
        for v, edges in enumerate(lists):
            if edges != sorted(edges):
                simpler = chain(*lists[:v], sorted(edges), *lists[v + 1 :])
                other = self.judge(replace(near.choices, order=tuple(simpler)))
                if other.cost <= near.cost:
                    near, lists[v] = other, sorted(edges)
        return near


def nearest(instance: Instance, flow: Sequence[Number], claims: Claims) -> list[Near]:
    """The runs that a short search tried on a neat instance, the nearest first."""
    search = _Search(instance, flow, claims)
    search.try_usual()
    search.try_orders()
    best, *others = search.ranked()
    return [search.simplified(best), *others]


def fewest_slips(instance: Instance, flow: Sequence[Number], claims: Claims) -> int:
    """A quicker look than `nearest`, as it tries only the usual edge orders."""
    search = _Search(instance, flow, claims)
    search.left //= 4
    search.try_usual()
    return search.ranked()[0].slips


def nearest_of(
    instance: Instance, flow: Sequence[Number], claims: Claims, candidates: Iterable[Choices]
) -> Choices:
    judge = _Search(instance, flow, claims).judge
    return min(candidates, key=lambda choices: judge(choices).cost)

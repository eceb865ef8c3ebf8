"""The search that a program made. Its root and its order of edges are its own choice."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from scc_route.algorithms.dfs import DfsTree, dfs

from ...choices import ORDERS, Choices
from ..recording import Write
from .views import VERTEX_KEYS, Key, Run, View

_MOSTLY = 0.9


class Discoveries(NamedTuple):
    """A variable that is filled as vertices are found: at them, or with them as `values`."""

    view: View
    values: Key | None

    def of(self, run: Run) -> dict[int, Write | None]:
        """The vertices in order. The root may have gone without a write."""
        found: dict[int, Write | None] = {}
        for cell in run.filled(self.view):
            v = run.subject(self.values, cell.value) if self.values else cell.subject
            if v is not None:
                found.setdefault(v, cell.write)
        absent = set(range(run.instance.n)) - set(found)
        return {**dict.fromkeys(absent), **found} if len(absent) <= 1 else {}


class Search:
    """The right search with a program's choices, as far as those are legal."""

    def __init__(self, run: Run, tree: DfsTree, found: dict[int, Write | None]) -> None:
        self.run, self.tree, self.found = run, tree, found
        self.root, run.pre = tree.order[0], tree.pre
        self.legal = not found or list(found) == tree.order

    @cached_property
    def lowlinks(self) -> dict[int, list[int]]:
        """For each vertex but the root, all the edges that tie for its lowlink."""
        tree, tail, head = self.tree, self.run.instance.tail, self.run.instance.head
        into = defaultdict(list)
        for e, y in enumerate(head):
            into[y].append(e)
        return {
            v: [e for e in into[head[tree.lowlink[v]]] if tree.below(tail[e], v)]
            for v in tree.inverse_preorder
        }


def _following(run: Run, found: dict[int, Write | None]) -> Search:
    instance, number = run.instance, {v: i for i, v in enumerate(found)}
    flow = run.flow or [0] * instance.m
    scan = sorted(range(instance.m), key=lambda e: (number[instance.head[e]], not flow[e]))
    rooted = instance.with_root(instance.names[next(iter(found))])
    return Search(run, dfs(rooted, scan=scan), found)


def search_of(run: Run, way: Discoveries | Choices) -> Search | None:
    """None if the program did not get through its search."""
    if isinstance(way, Choices):
        return Search(run, way.variant(run.instance).tree(way.rooted(run.instance)), {})
    found = way.of(run)
    return _following(run, found) if found else None


def _grows(run: Run, found: dict[int, Write | None]) -> bool:
    """Whether an edge leads to each vertex from an earlier one, as in any search."""
    number = {v: i for i, v in enumerate(found)}
    ends = zip(run.instance.tail, run.instance.head, strict=True)
    return bool(found) and len({v for u, v in ends if number[u] < number[v]}) == len(found) - 1


def way_of_searching(runs: Sequence[Run], views: Sequence[View]) -> Discoveries | Choices:
    """The variable that shows the order, or else the usual choices that best fit the flows."""
    scores: dict[Discoveries, tuple[bool, int, int]] = {}
    for view in (view for view in views if view.key.form == "vertex"):
        for way in (Discoveries(view, values) for values in (None, *VERTEX_KEYS)):
            orders = [(run, found) for run in runs if (found := way.of(run))]
            grown = [(run, found) for run, found in orders if _grows(run, found)]
            if 2 * len(orders) > len(runs) and len(grown) >= _MOSTLY * len(orders):
                cells = [run.filled(view) for run, _ in grown]
                once = all(
                    len({x.subject for x in some}) == len(some) for some in cells
                )  # no stack
                scores[way] = once, sum(_following(*pair).legal for pair in grown), len(grown)
    if scores:
        return max(scores, key=scores.__getitem__)

    def agreement(choices: Choices) -> int:
        flows = (zip(run.flow, choices.flow(run.instance), strict=True) for run in runs if run.flow)
        return sum(bool(f) == bool(x) for both in flows for f, x in both)

    return max((Choices(root, order) for root in (0, -1, 1) for order in ORDERS), key=agreement)

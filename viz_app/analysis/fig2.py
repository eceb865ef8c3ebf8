"""What the paper's Fig. 2 shows, computed for any neat instance, and what its text says of it."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from scc_route import InputError, Instance, trace
from scc_route.algorithms.dfs import DfsTree, dfs
from scc_route.events import Push
from scc_route.numbers import Number
from scc_route.wording import count, listed, num

MOST_VERTICES = 400


@dataclass(frozen=True)
class Figure:
    instance: Instance
    tree: DfsTree
    flow: tuple[Number, ...]
    pushes: dict[int, Push]
    """By the vertex's preorder number, in the order in which they happen."""
    need: list[Number]
    """−B({v}) at the end of Phase 2."""

    def ends(self, e: int) -> tuple[int, int]:
        """The preorder numbers of an edge's tail and head."""
        return self.tree.pre[self.instance.tail[e]], self.tree.pre[self.instance.head[e]]


class Fact(NamedTuple):
    stated: str
    computed: str
    holds: bool


def figure_of(instance: Instance) -> Figure:
    if instance.n > MOST_VERTICES:
        raise InputError(
            f"This graph has {instance.n:,} vertices, and the two panels are limited to "
            f"{MOST_VERTICES:,}."
        )
    run = trace(instance)
    tree = run.tree
    pushes = {tree.pre[event.vertex]: event for event in run if isinstance(event, Push)}
    need = [-b for b in instance.b]
    for push in pushes.values():
        need[instance.tail[push.edge]] += push.amount
        need[instance.head[push.edge]] -= push.amount
    return Figure(instance, tree, run.flow_at(), pushes, need)


def misnumbered(figure: Figure) -> bool:
    """Whether the vertices are named 1 to n, as in print, but the search numbers them otherwise."""
    names, numbers = figure.instance.shown, list(map(str, figure.tree.pre))
    return list(names) != numbers and set(names) == set(numbers)


def in_named_order(instance: Instance) -> Instance:
    """With the root and the order of edges that give the vertices 1 to n those preorder numbers.

    If any order does, then sorting by heads does: the vertex that is due next has the lowest name
    of all that are new. It also lets a vertex's own edge win a tie for its lowlink.
    """
    named = list(map(int, instance.shown))
    edges = sorted(instance.edges(), key=lambda edge: named[edge[1]])
    ordered = replace(instance, root=named.index(1)).with_edges(edges)
    tree = dfs(ordered)
    for pre, v in enumerate(tree.order, 1):
        if named[v] != pre:
            raise InputError(
                f"No order of the edges makes the names the preorder numbers: after {pre - 1}, the "
                f"search must take ({named[tree.parent[v]]}, {named[v]}) before it can find {pre}."
            )
    return ordered


def facts(figure: Figure) -> list[Fact]:
    """The paper names each vertex by its preorder number, and so do these."""
    pushers = listed([str(pre) for pre in figure.pushes], 12)
    return [
        _lowlink(figure),
        Fact(
            "Pushes happen at 9, 7, 4, 3 and 2.",
            f"pushes at {pushers}" if pushers else "no push at all",
            list(figure.pushes) == [9, 7, 4, 3, 2],
        ),
        _push(figure, 4, "The push at 4 raises f(4, 2) from 0 to 2.", 2, before=0),
        _push(figure, 3, "The push at 3 adds another 6 to f(4, 2).", 6),
        _total(figure),
        _sums(figure),
    ]


def _absent(figure: Figure, pre: int) -> str:
    return f"no vertex {pre}: the graph has {count(figure.instance.n, 'vertex', 'vertices')}"


def _lowlink(figure: Figure) -> Fact:
    stated = "The lowlink of 3 is (4, 2)."
    if figure.instance.n < 3:
        return Fact(stated, _absent(figure, 3), False)
    ends = figure.ends(figure.tree.lowlink[figure.tree.order[2]])
    return Fact(stated, f"lowlink(3) = {ends}", ends == (4, 2))


def _push(figure: Figure, pre: int, stated: str, amount: int, before: int | None = None) -> Fact:
    if pre not in figure.pushes:
        reason = _absent(figure, pre) if pre > figure.instance.n else f"no push at {pre}"
        return Fact(stated, reason, False)
    push = figure.pushes[pre]
    ends, start = figure.ends(push.edge), push.flow - push.amount
    computed = f"a push of {num(push.amount)}; f{ends}: {num(start)} → {num(push.flow)}"
    right = ends == (4, 2) and push.amount == amount and before in (None, start)
    return Fact(stated, computed, right)


def _total(figure: Figure) -> Fact:
    stated = "In the end, f(4, 2) = 8."
    flows = [f for e, f in enumerate(figure.flow) if figure.ends(e) == (4, 2)]
    if not flows:
        return Fact(
            stated, _absent(figure, 4) if figure.instance.n < 4 else "no edge (4, 2)", False
        )
    return Fact(stated, f"f(4, 2) = {num(sum(flows))}", sum(flows) == 8)


def _sums(figure: Figure) -> Fact:
    """Checks Phase 3 against the labels of panel (b), which come from the pushes alone."""
    tree, right = figure.tree, 0
    for v in tree.order[1:]:
        subtree = tree.order[tree.pre[v] - 1 :][: tree.size[v]]
        right += figure.flow[tree.parentedge[v]] == sum(figure.need[w] for w in subtree)
    total = figure.instance.n - 1
    return Fact(
        "In (b), a tree edge carries the sum of the labels below it.",
        f"true of {right} of {count(total, 'tree edge')}",
        right == total,
    )

"""What the algorithm asks of a graph, and the repairs for what it lacks."""

from collections.abc import Callable, Iterable
from itertools import islice
from typing import Literal, NamedTuple

from scc_route import Instance
from scc_route.algorithms.dfs import dfs
from scc_route.neat import components, largest_component, narrow_edges, unreachable_pair
from scc_route.repairs import balanced, connected, connecting_edges, widened, with_some_imports
from scc_route.wording import count, listed, num

from ..scene.text import clean

Verdict = Literal["holds", "fails", "warns", "waits"]
"""The algorithm cannot run while an item fails. It can while one warns."""

SIGNS: dict[Verdict, str] = {"holds": "✓", "fails": "✗", "warns": "!", "waits": "○"}
_LISTED_PLACES = 1000


class Offer(NamedTuple):
    repair: str
    """A key of REPAIRS, or "balance"."""
    caption: str


class Place(NamedTuple):
    vertex: int
    caption: str


class Item(NamedTuple):
    """All its text is plain, and only `sentence` and `places` hold the user's."""

    title: str
    verdict: Verdict
    sentence: str
    offers: tuple[Offer, ...] = ()
    places: tuple[Place, ...] = ()
    """Where its repair can be made, the suggested place first."""


def checklist(instance: Instance) -> list[Item]:
    return [connectivity(instance), balance(instance), throughput(instance)]


def items_data(items: Iterable[Item]) -> list[dict[str, object]]:
    return [{**item._asdict(), "sign": SIGNS[item.verdict]} for item in items]


def vertex_name(instance: Instance, v: int) -> str:
    return clean(instance.shown[v], 24)


def edge_name(instance: Instance, e: int) -> str:
    return f"({vertex_name(instance, instance.tail[e])}, {vertex_name(instance, instance.head[e])})"


def connectivity(instance: Instance) -> Item:
    title = "Strongly connected"
    if not instance.n:
        return Item(title, "waits", "The graph has no vertices yet.")
    pair = unreachable_pair(instance, dfs(instance))
    if pair is None:
        return Item(title, "holds", "Every vertex can reach every other.")
    groups = components(instance)
    u, v = (vertex_name(instance, w) for w in pair)
    return Item(
        "Not strongly connected",
        "fails",
        f"No path leads from '{u}' to '{v}'. There are {len(groups):,} components; the largest has "
        f"{len(groups[0]):,} of the {instance.n:,} vertices.",
        (
            Offer("connect", f"Add {count(len(connecting_edges(instance)), 'edge')} to connect it"),
            Offer("largest", "Keep the largest component"),
        ),
    )


def balance(instance: Instance) -> Item:
    supply, demand = instance.supply, instance.demand
    if supply != demand:
        sentence = (
            f"The imports sum to {num(supply - demand)}, not 0: "
            f"supply is {num(supply)} and demand is {num(demand)}."
        )
        offer = Offer("balance", "Balance the imports")
        places = balancing_places(instance, changed_import(instance, balanced(instance)))
        return Item("Not balanced", "fails", sentence, (offer,), places)
    if supply:
        return Item("Balanced", "holds", f"Supply and demand are both Δ = {num(supply)}.")
    offers = (Offer("imports", "Place some imports"),) if instance.n > 1 else ()
    return Item("Balanced", "waits", "No vertex has an import, so nothing will flow.", offers)


def changed_import(old: Instance, new: Instance) -> int:
    return next(v for v in range(old.n) if old.b[v] != new.b[v])


def balancing_places(instance: Instance, first: int, but: int | None = None) -> tuple[Place, ...]:
    """The vertices that could take up the surplus, and what each one's import would become."""
    b, surplus = instance.b, sum(instance.b)
    others = (v for v in range(instance.n) if v not in (first, but))
    return tuple(
        Place(v, f"{vertex_name(instance, v)}: {num(b[v])} → {num(b[v] - surplus)}")
        for v in (first, *islice(others, _LISTED_PLACES))
    )


def throughput(instance: Instance) -> Item:
    narrow, delta = narrow_edges(instance), f"Δ = {num(instance.supply)}"
    if not narrow:
        sentence = f"No edge has a capacity below the total supply, {delta}."
        return Item("Throughput ≤ 1", "holds" if instance.m else "waits", sentence)
    e = min(narrow, key=instance.c.__getitem__)
    edge, c = edge_name(instance, e), num(instance.c[e])
    sentence = f"Edge {edge} has capacity {c}, below {delta}, and may overload."
    if len(narrow) > 1:
        sentence = f"{len(narrow):,} capacities are below {delta}. The least is {c}, on {edge}."
    return Item("Throughput above 1", "warns", sentence, (Offer("widen", "Raise capacities to Δ"),))


def _added(old: Instance, new: Instance) -> str:
    edges = [edge_name(new, e) for e in range(old.m, new.m)]
    return f"Added {count(len(edges), 'edge')}: {listed(edges, 3)}."


def _removed(old: Instance, new: Instance) -> str:
    kept = set(new.names)
    gone = [v for v, name in enumerate(old.names) if name not in kept]
    names = listed([vertex_name(old, v) for v in gone], 6)
    vertices, edges = count(len(gone), "vertex", "vertices"), count(old.m - new.m, "edge")
    report = f"Removed {vertices} ({names}) and {edges}."
    for word, sign in (("supply", 1), ("demand", -1)):
        if holders := [v for v in gone if sign * old.b[v] > 0]:
            total = sum(sign * old.b[v] for v in holders)
            where = [vertex_name(old, v) for v in holders]
            report += f" A {word} of {num(total)} went too, at {listed(where, 4)}."
    return report


def _placed(old: Instance, new: Instance) -> str:
    return f"Placed imports on {sum(map(bool, new.b)):,} vertices, with Δ = {num(new.supply)}."


def _raised(old: Instance, new: Instance) -> str:
    return f"Raised {count(len(narrow_edges(old)), 'capacity', 'capacities')} to Δ."


class Repair(NamedTuple):
    change: Callable[[Instance], Instance]
    report: Callable[[Instance, Instance], str]


REPAIRS = {
    "connect": Repair(connected, _added),
    "largest": Repair(largest_component, _removed),
    "imports": Repair(with_some_imports, _placed),
    "widen": Repair(widened, _raised),
}

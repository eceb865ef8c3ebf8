"""Makes a maximum-flow problem of any graph, and says what it had to add."""

import random
from dataclasses import replace
from typing import NamedTuple

from scc_route import Instance

_USUAL_NAMES = {1: ("s", "source", "src"), -1: ("t", "sink")}
_VARIED = (1, 2, 3, 5, 8, 13, 21, 34)  # so far apart that some arcs are wide


class Posed(NamedTuple):
    network: Instance
    notice: str


def lacks_capacities(instance: Instance) -> bool:
    return bool(instance.m) and not instance.unbounded and set(instance.capacity) == {None}


def posed(instance: Instance, *, varied: bool = False) -> Posed:
    """With `varied`, capacities that have to be made up are random instead of 1."""
    notes, s, t = [], instance.source, instance.sink
    if instance.n > 1 and None in (s, t):
        missing = " or ".join(word for word, v in (("source", s), ("sink", t)) if v is None)
        s = _end(instance, 1, t) if s is None else s
        t = _end(instance, -1, s) if t is None else t
        instance = replace(instance, source=s, sink=t)
        notes.append(f"The graph names no {missing}, so this is a guess.")
    if lacks_capacities(instance):
        rng = random.Random(0)
        capacity = tuple(rng.choice(_VARIED) if varied else 1 for _ in range(instance.m))
        instance = replace(instance, capacity=capacity)
        made_up = "these are random" if varied else "each is 1"
        notes.append(f"No edge has a capacity, so {made_up}.")
    return Posed(instance, " ".join(notes))


def _end(instance: Instance, sign: int, other: int | None) -> int:
    """The likeliest source (sign 1) or sink (-1): by its name, its import, or its edges."""
    has_out, has_in = (set(instance.tail), set(instance.head))[::sign]

    def likelihood(v: int) -> tuple[object, ...]:
        named = instance.shown[v].lower() in _USUAL_NAMES[sign]
        return named, max(sign * instance.b[v], 0), v in has_out, v not in has_in, -sign * v

    return max((v for v in range(instance.n) if v != other), key=likelihood)

"""Measurements on the routers, from real runs on seeded random instances."""

import sys
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache, partial
from types import FrameType
from typing import Any

from scc_route import Instance, route
from scc_route.generate import generate
from scc_route.numbers import Number
from scc_route.routers import ROUTERS

SIZES = (50, 200, 400, 600, 800, 1000)
TRIALS = 500
TRIAL_SIZE = 8


def largest_load(instance: Instance, flow: Sequence[Number]) -> Fraction:
    """The largest flow on an edge, as a multiple of Δ."""
    return Fraction(max(flow, default=0), instance.supply or 1)


def lines_run(work: Callable[[], object], package: str = "") -> int:
    """How many lines in `package` run for `work`. Unlike a time, that is the same anywhere."""
    lines = 0

    def count(frame: FrameType, event: str, argument: Any) -> Any:
        nonlocal lines
        lines += event == "line"
        return count

    def enter(frame: FrameType, event: str, argument: Any) -> Any:
        return count if frame.f_globals.get("__name__", "").startswith(package) else None

    previous = sys.gettrace()
    sys.settrace(enter)
    try:
        work()
    finally:
        sys.settrace(previous)
    return lines


def work(instance: Instance, algorithm: str) -> int:
    """The lines that a router runs in its own code; a built-in call or a sum counts as one."""
    return lines_run(partial(route, instance, algorithm=algorithm), "scc_route.algorithms")


@cache
def operations(shape: str) -> dict[str, list[tuple[int, int]]]:
    """For each router, n + m and the lines run at each size."""
    points: dict[str, list[tuple[int, int]]] = {algorithm: [] for algorithm in ROUTERS}
    for n in SIZES:
        instance = generate(n, 3, shape, seed=n)
        for algorithm in ROUTERS:
            points[algorithm].append((instance.n + instance.m, work(instance, algorithm)))
    return points


@cache
def loads(shape: str) -> dict[str, list[Fraction]]:
    """For each router, the largest load on each of the same small, sparse instances."""
    instances = [generate(TRIAL_SIZE, 1.4, shape, seed) for seed in range(TRIALS)]
    return {
        algorithm: [largest_load(i, route(i, algorithm=algorithm).flow) for i in instances]
        for algorithm in ROUTERS
    }

"""Judges whether a program's processor time grows linearly, and says no only on clear evidence.

On 8 times the vertices, and less start-up, a linear program takes about 8 times as long, and a
quadratic one 64 times. Other work on the machine hardly changes processor time, and what it does
change is met by repeating the runs.
"""

import math
import random
import time
from collections.abc import Callable
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from scc_route import Instance

from .cases import LONG_PATH, Pairs, numbered
from .program import Outcome, Program

_TINY = 6  # vertices, for the time that start-up takes
_FIRST, _LARGEST = 400, 204_800
_CLIMBING, _TOO_STEEP = 12, 24
_NOISE = 0.02  # seconds, which is more than a tick of Windows' clock
_REPEATS = 3
# Seconds of one run. Past these the size is only doubled, stays if all looks linear, and stays.
_LONG, _ENOUGH, _PLENTY = 1, 3, 30
_BUSIEST = 20


class Growth(NamedTuple):
    words: str
    failure: Outcome | None = None


def slowness() -> float:
    """How many seconds pass just now for each second of work."""
    began, worked = time.monotonic(), time.process_time()
    while time.process_time() < worked + 0.05:
        pass
    return min(_BUSIEST, max(1, (time.monotonic() - began) / (time.process_time() - worked)))


@cache
def graph(n: int, arms: int = 1) -> Instance:
    """Half of the vertices lie on long cycles through the root, and half are its neighbours.

    The cycles have large subtrees, and many pushes far above their lowlink's tail. The root has a
    long list of edges. The numbers follow the search, so that the processor's cache plays no part.
    """
    rng, length = random.Random(n), n // 2 // arms
    edges: Pairs = []
    for first in range(1, 1 + arms * length, length):
        cycle = [0, *range(first, first + length), 0]
        edges += pairwise(cycle)
    b = [rng.randint(-1, 2) for _ in range(arms * length)]
    for v in range(1 + arms * length, n):
        edges += [(0, v), (v, 0)]
        b.append(rng.randint(-2, 1))
    return numbered([-sum(b), *b], edges)


class _Unusable(Exception):
    """A run failed, perhaps for want of stack or of room in an array, so its time means nothing."""


class _Pair(NamedTuple):
    """The times on n/8 and on n vertices, less start-up."""

    n: int
    small: float
    large: float
    steep: bool


class _Stopwatch:
    def __init__(self, program: Program, timeout: float, progress: Callable[[str], None]) -> None:
        self.program, self.timeout, self.progress = program, timeout, progress
        self.deep = True
        self.finished: dict[tuple[int, int], list[float]] = {}

    def arms(self, n: int) -> int:
        """No program need go deeper than the long path, so it may get more and shorter cycles."""
        return 1 if self.deep else math.ceil(n / 2 / (LONG_PATH - 1))

    def times(self, n: int, arms: int, repeats: int, limit: float = 0) -> list[float]:
        """Processor times. After `limit` a run is stopped, and gives the time it had by then."""
        known, waits = self.finished.setdefault((n, arms), []), [4, 1.3]
        while len(known) < repeats:
            self.progress(f"Timing: {n:,} vertices")
            outcome = self.program(graph(n, arms), waits[-1] * (limit or self.timeout) * slowness())
            if outcome.seconds is None or (outcome.reason and not outcome.timed_out):
                raise _Unusable
            if not outcome.timed_out:
                known.append(outcome.seconds)
            elif 0 < limit < outcome.seconds:
                return [*known, outcome.seconds]
            elif waits.pop() and not waits:  # it does not get the time, or does not use it
                raise _Unusable
        return known

    def pair(self, n: int, repeats: int, patience: float = 1) -> _Pair:
        starts, arms = self.times(_TINY, 1, 3 * repeats), self.arms(n)
        start = min(starts)
        # Each doubt is settled in the program's favour.
        small = max(0, max(self.times(n // 8, arms, repeats)) - start)
        allowed = max(starts) + _TOO_STEEP * (small + _NOISE + start / 10)
        large = min(self.times(n, arms, repeats, patience * allowed))
        return _Pair(n, small, large - start, large > allowed)

    def evidence(self, cleared: int, n: int) -> _Pair | None:
        """The first size after `cleared`, and up to n, at which every run is too slow."""
        for size in (size for size in (n // 4, n // 2, n) if size > cleared):
            # Past the sizes of the test an array may overflow into an endless loop, so a run counts
            # only if it ends. Twice the size takes a quadratic program four times as long.
            patience = 6 if size > LONG_PATH else 1
            for repeats in range(1, _REPEATS + 1):
                pair = self.pair(size, repeats, patience)
                if size > LONG_PATH and not self.finished[size, self.arms(size)]:
                    raise _Unusable
                if not pair.steep:
                    break
            else:
                return pair
        return None


def judge_growth(program: Program, timeout: float, progress: Callable[[str], None]) -> Growth:
    watch = _Stopwatch(program, timeout, progress)
    n, reached, last = _FIRST, 0, 0.0
    while reached < _LARGEST:
        try:
            pair = watch.pair(n, 1)
            if pair.steep and (sure := watch.evidence(reached, n)):
                words = (
                    f"Less start-up, it takes {sure.small:.2f} s of processor time on "
                    f"{sure.n // 8:,} vertices, and at least {sure.large:.2f} s on 8 times as many."
                )
                slow = graph(sure.n, watch.arms(sure.n))
                return Growth(words, Outcome(slow, f"It is not linear. {words}"))
        except _Unusable:
            if not watch.deep or n / 2 < LONG_PATH:
                return _passed(reached, f" It gave no usable run on {n:,}.")
            watch.deep = False
            continue
        doubled = n == 2 * reached
        climbing = pair.large > (2.5 * last if doubled else _CLIMBING * (pair.small + _NOISE / 4))
        reached, last = n, pair.large
        if last > _PLENTY or (last > _ENOUGH and doubled and not climbing):
            break
        n = min(_LARGEST, n * (2 if climbing or last > _LONG else 8))  # so as not to take minutes
    return _passed(reached, "")


def _passed(reached: int, remark: str) -> Growth:
    if not reached:
        return Growth("Its growth could not be measured.")
    return Growth(f"No clear sign of more than linear time, up to {reached:,} vertices.{remark}")

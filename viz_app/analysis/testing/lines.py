"""Names the line of a failing program: the one at which most of its failing runs first depart."""

import random
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from scc_route import Instance
from scc_route.numbers import Number

from .cases import numbered, pairs, search_tree, shuffled
from .matching import Match, Matcher
from .matching.departure import Departure
from .recording import Recording

LARGEST = 200
"""The most vertices and edges together of a failure whose line is sought."""
_PROBES = 24
_AGREEING = 0.35  # a wrong loop or condition spreads its votes over the lines that it governs

Attempt = Callable[[Instance], Recording | None]


class Line(NamedTuple):
    file: str
    number: int
    text: str
    kind: str
    phase: int | None

    def record(self) -> dict[str, object]:
        return {name: getattr(self, name) for name in ("file", "number", "text", "kind")}


@dataclass(frozen=True)
class Finding:
    matcher: Matcher
    match: Match
    """The run to show. Its departure is the one that was settled on, if any."""
    blamed: Departure | None = None

    @property
    def line(self) -> Line | None:
        departure = self.match.departure
        if not (departure and departure.place):
            return None
        text = self.match.recording.text(departure.place)
        return Line(*departure.place, text, departure.kind, departure.phase)

    def on(self, recording: Recording) -> Match:
        """Another run. It has a departure only where the evidence of all runs agrees."""
        match = self.matcher.match(recording)
        agrees = match.departure and self.blamed and match.departure.place == self.blamed.place
        failed = recording.outcome.answer and recording.outcome.reason and self.blamed
        return match if agrees or failed else match._replace(departure=_crash(recording))


def _imports(n: int, rng: random.Random) -> list[int]:
    b = [rng.choice([1, 1, -1]) * rng.randint(100, 999) for _ in range(n - 1)]
    b = [-abs(x) if rng.random() < 0.2 else x for x in b]
    return [-sum(b), *b]


def _probes(rng: random.Random) -> Iterator[Instance]:
    for _ in range(_PROBES):
        n = rng.randint(5, 8)
        edges = list(dict.fromkeys(search_tree(n, rng.randint(1, n), rng)))
        yield shuffled(numbered(_imports(n, rng), edges), rng)


def _crash(recording: Recording) -> Departure | None:
    if not (crash := recording.crash):
        return None
    steps = [i for i, step in enumerate(recording.steps) if step.place == crash.place]
    return Departure("crash", max(steps, default=0), crash.place, f"raises {crash.words}")


def learn(attempt: Attempt, seed: int) -> tuple[Matcher, list[Recording]]:
    """`attempt` gives None once time is up."""
    recordings = list(filter(None, map(attempt, _probes(random.Random(seed)))))
    return Matcher(recordings), recordings


def _votes(matches: Sequence[Match]) -> Departure | None:
    failing = [match for match in matches if match.differs]
    found = [
        match.departure
        for match in failing
        if match.departure and (match.recording.outcome.answer or match.departure.sure)
    ]
    if not found:
        return None
    place, votes = Counter(departure.place for departure in found).most_common(1)[0]
    voters = sum(bool(x.recording.outcome.answer or x.departure in found) for x in failing)
    return next(x for x in found if x.place == place) if votes >= _AGREEING * voters else None


def find(attempt: Attempt, failure: Instance, seed: int) -> Finding | None:
    """None if nothing of the failing run can be seen."""
    own = attempt(failure)
    if own is None:
        return None
    matcher, recordings = learn(attempt, seed) if own.steps else (Matcher([]), [])
    if failure.n > 1:  # the same failure, with amounts that cannot be taken for each other
        rng = random.Random(seed)
        scaled: list[Sequence[Number]] = [[137 * x for x in failure.b]]
        scaled += [_imports(failure.n, rng) for _ in range(3)]
        recordings += filter(None, (attempt(numbered(b, pairs(failure))) for b in scaled))
    first, *others = map(matcher.match, (own, *recordings))
    blamed = _votes([first, *others])
    mine = first.departure
    if mine and mine.kind == "wrong" and mine.place and blamed and blamed.place:
        beside = (
            mine.place.file == blamed.place.file
            and abs(mine.place.number - blamed.place.number) == 1
        )
        blamed = (
            mine if beside and mine.phase == blamed.phase == 1 else blamed
        )  # as low and lowlink
    agreeing = [
        match
        for match in (first, *others)
        if blamed and match.departure and match.departure.place == blamed.place
    ]
    if agreeing and (agreeing[0] is first or (first.differs and own.outcome.answer)):
        size = min(agreeing, key=lambda x: (x is not first, x.recording.outcome.instance.n))
        return Finding(matcher, size, blamed)
    return Finding(matcher, first._replace(departure=_crash(own)), blamed)

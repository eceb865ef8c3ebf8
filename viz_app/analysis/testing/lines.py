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
        agrees = match.departure and self.blamed and _together(match.departure, self.blamed)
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
        # In the order of the search, the input would look like the tree.
        edges = [edge for u in rng.sample(range(n), n) for edge in edges if edge[0] == u]
        yield shuffled(numbered(_imports(n, rng), edges), rng)


def _crash(recording: Recording) -> Departure | None:
    if not (crash := recording.crash):
        return None
    steps = [i for i, step in enumerate(recording.steps) if step.place == crash.place]
    return Departure("crash", max(steps, default=0), crash.place, f"raises {crash.words}")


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


def find(attempt: Attempt, own: Recording, seed: int, *, failed: bool) -> Finding:
    """What the run `own` shows, in the light of others. `attempt` gives None once time is up."""
    rng, instance = random.Random(seed), own.outcome.instance
    probes = map(attempt, _probes(rng)) if own.steps else ()
    recordings = list(filter(None, probes))
    matcher = Matcher(recordings)
    first = matcher.match(own)
    if not failed:  # only a run that fails has a wrong line
        return Finding(matcher, first._replace(departure=None))
    if instance.n > 1 and instance.n + instance.m <= LARGEST:
        # The same graph, with amounts that cannot be taken for each other.
        imports: list[Sequence[Number]] = [[137 * x for x in instance.b]]
        imports += [_imports(instance.n, rng) for _ in range(3)]
        recordings += filter(None, (attempt(numbered(b, pairs(instance))) for b in imports))
    matches = [first, *map(matcher.match, recordings)]
    blamed = _votes(matches)
    if blamed and first.departure and _together(first.departure, blamed):
        return Finding(matcher, first, first.departure)
    if blamed and first.differs and own.outcome.answer:
        agreeing = [x for x in matches if x.departure and x.departure.place == blamed.place]
        return Finding(matcher, min(agreeing, key=lambda x: x.recording.outcome.instance.n), blamed)
    return Finding(matcher, first._replace(departure=_crash(own)), blamed)


def _together(one: Departure, other: Departure) -> bool:
    """A low value and its lowlink are set in two lines, and either may be the first to show."""
    if one.place and other.place and one.kind == "wrong" and one.phase == other.phase == 1:
        return one.place.file == other.place.file and abs(one.place.number - other.place.number) < 2
    return one.place == other.place

"""Names the line of a failing program: where a change mends it, or its runs first depart."""

import random
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

from scc_route import Instance
from scc_route.numbers import Number

from . import fixing
from .cases import numbered, pairs, probes, wide_imports
from .cause import caused
from .fixing import Fix, Tried
from .matching import Match, Matcher
from .matching.departure import Departure
from .recording import Recording
from .subjects import OnSource

LARGEST = 200
"""The most vertices and edges together of a failure whose line is sought."""
_PROBES, _RIGHT_PROBES = 24, 12  # a right program is learnt from fewer runs
_RERUNS = 2.0  # seconds
_AGREEING = 0.35  # a wrong loop or condition spreads its votes over the lines that it governs

Attempt = Callable[[Instance], Recording | None]
Rerun = Callable[[Sequence[Instance]], Sequence[Recording]]
"""Records the program with its fixes."""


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
    tried: Tried | None = None
    """What changes to its source show, if those could be tried."""
    rerun: Rerun | None = None

    @property
    def line(self) -> Line | None:
        departure = self.match.departure
        if not (departure and departure.place and self.is_borne_out):
            return None
        text = self.match.recording.text(departure.place)
        return Line(*departure.place, text, departure.kind, departure.phase)

    @property
    def is_borne_out(self) -> bool:
        """A wrong write may only hand on what went wrong before. A change there would not help."""
        departure, tried = self.match.departure, self.tried
        if not (departure and tried) or tried.fixes or departure.kind == "crash":
            return True
        return departure.place in tried.helping

    def on(self, recording: Recording) -> Match:
        """Another run. It has a departure only where the evidence of all runs agrees."""
        match = self.matcher.match(recording)
        if self.tried and self.rerun and recording.outcome.reason and not recording.cut:
            fixed = self.rerun([recording.outcome.instance])
            return _blaming(match, self.tried.fixes[0], fixed)
        agrees = match.departure and self.blamed and _together(match.departure, self.blamed)
        failed = recording.outcome.answer and recording.outcome.reason and self.blamed
        return match if agrees or failed else match._replace(departure=_crash(recording))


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
    runs = map(attempt, probes(rng, _PROBES)) if own.steps else ()
    recordings = list(filter(None, runs))
    matcher = Matcher(recordings)
    first = matcher.match(own)
    if not failed:  # only a run that fails has a wrong line
        return Finding(matcher, first._replace(departure=None))
    if instance.n > 1 and instance.n + instance.m <= LARGEST:
        # The same graph, with amounts that cannot be taken for each other.
        imports: list[Sequence[Number]] = [[137 * x for x in instance.b]]
        imports += [wide_imports(instance.n, rng) for _ in range(3)]
        recordings += filter(None, (attempt(numbered(b, pairs(instance))) for b in imports))
    matches = [first, *map(matcher.match, recordings)]
    blamed = _votes(matches)
    if blamed and first.departure and _together(first.departure, blamed):
        return Finding(matcher, first, first.departure)
    if blamed and first.differs and own.outcome.answer:
        agreeing = [x for x in matches if x.departure and x.departure.place == blamed.place]
        return Finding(matcher, min(agreeing, key=lambda x: x.recording.outcome.instance.n), blamed)
    return Finding(matcher, first._replace(departure=_crash(own)), blamed)


def _blaming(match: Match, fix: Fix, fixed: Sequence[Recording]) -> Match:
    effect, crash = match.departure, _crash(match.recording)
    effect = effect if effect and effect.sure else crash or effect
    cause = caused(match.recording, fixed[0] if fixed else None, fix, effect)
    return match._replace(departure=cause or effect)


def by_trial(
    on_source: OnSource, finding: Finding, own: Recording, seed: int, seconds: float
) -> Finding:
    """A fix decides the line, and the variables are learnt anew from the program that it gives."""
    hint = finding.match.departure and finding.match.departure.place
    task = partial(fixing.tried, failure=own.outcome, hint=hint, seed=seed, seconds=seconds)
    tried: Tried | None = on_source(task, seconds)
    if not (tried and tried.fixes):
        return replace(finding, tried=tried)

    def rerun(instances: Sequence[Instance]) -> Sequence[Recording]:
        task = partial(fixing.recordings, fixes=tried.fixes, instances=instances, seconds=_RERUNS)
        return on_source(task, _RERUNS) or ()

    fixed = rerun([own.outcome.instance, *probes(random.Random(seed), _RIGHT_PROBES)])
    same_variables = all(fix.patch.change != "copy" for fix in tried.fixes)
    relearnt = same_variables and len(fixed) > _RIGHT_PROBES // 2
    matcher = Matcher(fixed[1:], right=True) if relearnt else finding.matcher
    match = _blaming(matcher.match(own), tried.fixes[0], fixed)
    return Finding(matcher, match, match.departure, tried, rerun)


def _together(one: Departure, other: Departure) -> bool:
    """A low value and its lowlink are set in two lines, and either may be the first to show."""
    if one.place and other.place and one.kind == "wrong" and one.phase == other.phase == 1:
        return one.place.file == other.place.file and abs(one.place.number - other.place.number) < 2
    return one.place == other.place

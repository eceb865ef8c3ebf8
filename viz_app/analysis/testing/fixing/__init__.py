"""Finds a program's faulty line by experiment: the line whose change makes it pass.

This needs no knowledge of what the variables hold, so it does not depend on a program's style.
"""

import random
import time
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import NamedTuple

from scc_route import Instance

from ...protocol import Answer, input_text
from ..cases import probes
from ..program import Outcome
from ..recording import Place, Recording
from ..recording.naming import named
from ..recording.recorder import Recorder, width
from .graphs import Graphs, Late
from .rows import Patch
from .search import Search
from .trials import Source, Trials

_HELPS = 0.15  # of the failures, which a patch must mend to count as evidence
_FEW = 2  # lines
_CHEAP, *_DEARER = 2.5, 3.5, 4.5, 6  # the most that a patch may cost, in each stage


class Fix(NamedTuple):
    place: Place
    patch: Patch


class Tried(NamedTuple):
    """What a search has found."""

    fixes: Sequence[Fix] = ()
    """With these, the program passes. The first alone mends the failure that was given."""
    others: Sequence[Place] = ()
    """Lines at which a change would do in place of the first."""
    helping: Sequence[Place] = ()
    """Short of a fix, the one or two lines at which a change mends most, and the given failure."""


def _answers(trials: Trials, instances: Sequence[Instance]) -> list[Answer | None]:
    with trials.ready():
        ends = ((x, trials.run(x, input_text(x).encode())) for x in instances)
        return [None if error else trials.outcome(x).answer for x, error in ends]


def tried(
    source: Source, failure: Outcome, hint: Place | None, seed: int, seconds: float
) -> Tried | None:
    """None if the program does not behave in a trial as it did in the test."""
    due = time.monotonic() + seconds
    instances = [failure.instance, *probes(random.Random(seed), 3)]
    answers = _answers(Trials(source), instances)
    smaller = _answers(Trials(source, smaller=True), instances) == answers
    trials, search, second = Trials(source, smaller=smaller), None, None
    if bool(failure.answer) != bool(answers[0]):
        return None

    def fix(patch: Patch) -> Fix:
        return Fix(Place(source.name(patch.slot.path), patch.line), patch)

    with suppress(Late):
        with trials.ready():
            graphs = Graphs(trials, failure.instance, seed, due)
            if not (graphs.failure.fails and trials.files):
                return None
            search = Search(graphs, hint)
            search.go_on(_CHEAP)
        for most in _DEARER:
            if most - 1 < search.bound:
                with trials.ready():
                    search.go_on(most)
            if most == _DEARER[0] and not search.best(1):
                for first in _by_line(map(fix, search.best(0)))[:_FEW]:
                    if second := _second(Trials(source, [first], smaller=smaller), graphs, seed):
                        return Tried([first, fix(second)])
    if not search:
        return Tried()
    trials.load(None)
    if _answers(trials, instances[:1]) != answers[:1]:
        return None  # a patch has left a trace, as in a library, so later trials prove nothing
    if fixes := _by_line(map(fix, search.best(1))):
        return Tried(fixes[:1], [x.place for x in fixes[1:]])
    least = max(_HELPS, 0.9 * max(search.helping.values(), default=0))
    helping = _by_line(map(fix, search.best(least)))
    return Tried(helping=[x.place for x in helping] if len(helping) <= _FEW else ())


def _by_line(fixes: Iterable[Fix]) -> list[Fix]:
    """The first at each line."""
    first: dict[Place, Fix] = {}
    for fix in fixes:
        first.setdefault(fix.place, fix)
    return list(first.values())


def _second(trials: Trials, before: Graphs, seed: int) -> Patch | None:
    """A fix for the failures that a first patch leaves."""
    with trials.ready():
        left = (x for x in before.failing if not trials.passes(x.instance, x.text, 0, x.rounds))
        if failure := min((x.instance for x in left), key=lambda x: x.n + x.m, default=None):
            search = Search(Graphs(trials, failure, seed, before.due), None)
            search.go_on(_CHEAP)
            return next(iter(search.best(1)), None)
    return None


def recordings(
    source: Source, fixes: Sequence[Fix], instances: Sequence[Instance], seconds: float
) -> list[Recording]:
    """Runs with the first fix on the first graph, and with all on the others."""
    due, runs = time.monotonic() + seconds, list[Recording]()
    for some, graphs in ((fixes[:1], instances[:1]), (fixes, instances[1:])):
        with (trials := Trials(source, some, recorded=True)).ready():
            for instance in graphs:
                left = due - time.monotonic()
                recorder = Recorder(source.folder, width(instance.n, instance.m), left)
                if trials.run(instance, input_text(instance).encode(), trace=recorder.trace):
                    return runs
                runs.append(named(recorder.result(), trials.outcome(instance), source.named_from))
    return runs

"""Tests someone's program: finds a failure, makes it small, and says what is behind it."""

import random
import time
from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

from scc_route import Instance
from scc_route.wording import count

from ..choices import Choices
from ..explanation import explain, likeliest
from ..protocol import claims_so_far
from . import lines
from .cases import cases
from .diagnosis import Attempt, diagnose, habits
from .program import Function, Outcome, Program
from .recording import Recording
from .report import Report
from .shrinking import shrink
from .subjects import Record, Subject, of_function

RUNS, TIMEOUT = 120, 10.0
_SHRINKING, _RECORDING, _DIAGNOSING, _FIXING = 6.0, 8.0, 8.0, (4.0, 16.0)  # seconds
_FIXED_BY = 23.0  # seconds from the start, so that a report takes under 30
_AFTER_A_TIMEOUT = 0.25  # of the time for recording and diagnosing

Progress = Callable[[str], None]
_Result = TypeVar("_Result")


def _limited(
    run: Callable[[Instance, float], _Result], seconds: float, doing: str, progress: Progress
) -> Callable[[Instance], _Result | None]:
    """Gives None once so many seconds have passed."""
    due = time.monotonic() + seconds

    def attempt(instance: Instance) -> _Result | None:
        left = due - time.monotonic()
        if left <= 0:
            return None
        progress(f"{doing}: trying {count(instance.n, 'vertex', 'vertices')}")
        return run(instance, left)

    return attempt


def watching(record: Record, timeout: float, progress: Progress, share: float = 1) -> lines.Attempt:
    """For the runs from which the variables are learnt, which share one limit on time."""

    def run(instance: Instance, left: float) -> Recording | None:
        return record(instance, min(timeout, left))

    return _limited(run, share * _RECORDING, "Recording", progress)


def examine(
    program: Program,
    runs: int = RUNS,
    seed: int = 0,
    timeout: float = TIMEOUT,
    progress: Progress = lambda words: None,
) -> Report:
    """The report names a line if the program is a `Subject`."""
    began = time.monotonic()
    for done, instance in enumerate(cases(runs, seed), 1):
        progress(f"Testing: {done:,} of {runs:,}, {count(instance.n, 'vertex', 'vertices')}")
        failure = program(instance, timeout)
        if failure.reason:
            subject = program if isinstance(program, Subject) else None
            return investigate(program, failure, done, seed, timeout, progress, subject, began)
    return Report(runs)


def investigate(
    program: Program,
    failure: Outcome,
    done: int,
    seed: int = 0,
    timeout: float = TIMEOUT,
    progress: Progress = lambda words: None,
    subject: Subject | None = None,
    began: float | None = None,
) -> Report:
    """Shrink a failure that was found after `done` runs, and seek its mistake and its line."""
    began = began or time.monotonic()

    def run(instance: Instance, left: float) -> Outcome | None:
        outcome = program(instance, min(timeout, left))
        return None if outcome.timed_out and left < timeout else outcome

    failure = shrink(failure, _limited(run, _SHRINKING, "Shrinking", progress))
    instance, report = failure.instance, Report(done, failure)
    share = _AFTER_A_TIMEOUT if failure.timed_out else 1
    if not failure.basic:
        attempt = _limited(run, share * _DIAGNOSING, "Diagnosing", progress)
        report = _diagnosed(report, failure, attempt, seed)
    if not subject or instance.n + instance.m > lines.LARGEST or failure.unreadable:
        return report
    watch = watching(subject.record, timeout, progress, share)
    if not (own := watch(instance)):
        return replace(report, unseen=True)
    finding = lines.find(watch, own, seed, failed=True)
    if subject.on_source:
        progress("Trying changes to single lines")
        least, most = _FIXING
        seconds = min(max(least, began + _FIXED_BY - time.monotonic()), most)
        finding = lines.by_trial(subject.on_source, finding, own, seed, seconds)
    return replace(report, finding=finding)


def _diagnosed(report: Report, failure: Outcome, attempt: Attempt, seed: int) -> Report:
    instance, answer, rng = failure.instance, failure.answer, random.Random(seed)
    usual = habits(attempt, rng)
    mistakes = diagnose(attempt, usual or Choices(), rng)
    flow = answer.flow if answer else None
    claims = answer.claims if answer else claims_so_far(failure.output, instance)
    choices = likeliest(instance, flow, claims, usual or Choices())
    explanation = explain(instance, flow, claims, choices, mistakes)
    return replace(report, explanation=explanation, unusual=not (usual or claims.pre))


def assert_routes(function: Function, *, runs: int = RUNS, seed: int = 0) -> None:
    """Test `function(b, edges)`, which returns the flow on each edge, as `scc-route test` would.

    `b` lists the imports and `edges` the pairs (tail, head). A failure raises AssertionError.
    """
    __tracebackhide__ = True  # pytest then shows the caller's line
    report = examine(of_function(function), runs, seed)
    if report.failure:
        raise AssertionError("\n".join(report.lines()))

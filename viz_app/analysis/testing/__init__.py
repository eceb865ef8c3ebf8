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
from .diagnosis import diagnose, habits
from .program import Function, Outcome, Program
from .recording import Recording
from .report import Report
from .shrinking import shrink
from .subjects import Record, Subject, of_function

RUNS, TIMEOUT = 120, 10.0
_SHRINKING, _RECORDING, _DIAGNOSING = 6.0, 8.0, 8.0  # seconds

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


def watching(record: Record, timeout: float, progress: Progress) -> lines.Attempt:
    """For the runs from which the variables are learnt, which share one limit on time."""

    def run(instance: Instance, left: float) -> Recording | None:
        return record(instance, min(timeout, left))

    return _limited(run, _RECORDING, "Recording", progress)


def examine(
    program: Program,
    runs: int = RUNS,
    seed: int = 0,
    timeout: float = TIMEOUT,
    progress: Progress = lambda words: None,
) -> Report:
    """The report names a line if the program is a `Subject`."""
    for done, instance in enumerate(cases(runs, seed), 1):
        progress(f"Testing: {done:,} of {runs:,}, {count(instance.n, 'vertex', 'vertices')}")
        failure = program(instance, timeout)
        if failure.reason:
            record = program.record if isinstance(program, Subject) else None
            return investigate(program, failure, done, seed, timeout, progress, record)
    return Report(runs)


def investigate(
    program: Program,
    failure: Outcome,
    done: int,
    seed: int = 0,
    timeout: float = TIMEOUT,
    progress: Progress = lambda words: None,
    record: Record | None = None,
) -> Report:
    """Shrink a failure that was found after `done` runs, and seek its mistake and its line."""

    def run(instance: Instance, left: float) -> Outcome | None:
        outcome = program(instance, min(timeout, left))
        return None if outcome.timed_out and left < timeout else outcome

    failure = shrink(failure, _limited(run, _SHRINKING, "Shrinking", progress))
    instance, answer = failure.instance, failure.answer
    report = Report(done, failure)
    if record and instance.n + instance.m <= lines.LARGEST and not failure.unreadable:
        watch = watching(record, timeout, progress)
        own = watch(instance)
        finding = lines.find(watch, own, seed, failed=True) if own else None
        report = replace(report, finding=finding, unseen=finding is None)
    if failure.basic:
        return report
    rng, attempt = random.Random(seed), _limited(run, _DIAGNOSING, "Diagnosing", progress)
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

"""Tests someone's program: finds a failure, makes it small, and says what is behind it."""

import random
import time
from collections.abc import Callable

from scc_route import Instance

from ..choices import Choices
from ..explanation import explain, likeliest
from ..protocol import claims_so_far
from .cases import cases
from .diagnosis import Attempt, diagnose, habits
from .program import Function, Outcome, Program, from_function
from .report import Report
from .shrinking import shrink

RUNS, TIMEOUT = 120, 10.0
_SHRINKING, _DIAGNOSING = 8.0, 10.0  # seconds; with one timeout, that makes under 30

Progress = Callable[[str], None]


def examine(
    program: Program,
    runs: int = RUNS,
    seed: int = 0,
    timeout: float = TIMEOUT,
    progress: Progress = lambda words: None,
) -> Report:
    def limited(seconds: float, doing: str) -> Attempt:
        due = time.monotonic() + seconds

        def attempt(instance: Instance) -> Outcome | None:
            left = due - time.monotonic()
            if left <= 0:
                return None
            progress(f"{doing}: trying {instance.n:,} vertices")
            outcome = program(instance, min(timeout, left))
            return None if outcome.timed_out and left < timeout else outcome

        return attempt

    for done, instance in enumerate(cases(runs, seed), 1):
        progress(f"Testing: {done:,} of {runs:,}")
        failure = program(instance, timeout)
        if failure.reason:
            break
    else:
        return Report(runs)

    failure = shrink(failure, limited(_SHRINKING, "Shrinking"))
    instance, answer = failure.instance, failure.answer
    if failure.basic:
        return Report(done, failure)
    rng, attempt = random.Random(seed), limited(_DIAGNOSING, "Diagnosing")
    usual = habits(attempt, rng)
    mistakes = diagnose(attempt, usual or Choices(), rng)
    flow = answer.flow if answer else None
    claims = answer.claims if answer else claims_so_far(failure.output, instance)
    choices = likeliest(instance, flow, claims, usual or Choices())
    explanation = explain(instance, flow, claims, choices, mistakes)
    return Report(done, failure, explanation, unusual=not (usual or claims.pre))


def assert_routes(function: Function, *, runs: int = RUNS, seed: int = 0) -> None:
    """Test `function(b, edges)`, which returns the flow on each edge, as `scc-route test` would.

    `b` lists the imports and `edges` the pairs (tail, head). A failure raises AssertionError.
    """
    __tracebackhide__ = True  # pytest then shows the caller's line
    report = examine(from_function(function), runs, seed)
    if report.failure:
        raise AssertionError("\n".join(report.lines()))

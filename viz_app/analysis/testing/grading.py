"""The strict test: is this program the assignment, and if not, in what way?"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from scc_route import Instance
from scc_route.events import StartPushes, StartTreeFlows
from scc_route.wording import count

from ..choices import TIES, Choices
from ..explanation import explain
from ..nearest import nearest_of
from . import Progress, investigate
from .cases import LONG_PATH, cases, numbered
from .growth import judge_growth, slowness
from .program import MOST_MEMORY, Outcome, Program, from_command
from .report import Report
from .strict import judged_strictly, strictly
from .subjects import of_command

Result = Literal[
    "pass", "wrong", "not SCC-route", "not linear", "too deep", "crash", "timeout", "does not start"
]

_MOST_STOPPED = 5  # runs that had to be stopped, after which the other graphs count as failed
_MISSING = re.compile(
    r"can't open file|No module named|No such file or directory|: not found|command not found"
    r"|Could not find or load main class|Unable to access jarfile|file not found"
    r"|Cannot find module|No rule to make target|is not recognized as|Windows found no such",
)
_CAUSE = re.compile(r"^.*(?:\w(?:Error|Exception)\b|\berror:).*$", re.MULTILINE)
_RULE = "Strict testing asks for root 0, and each vertex's edges in input order. Ties are free."


@dataclass(frozen=True)
class Verdict:
    result: Result
    report: Report
    passed: int
    """On how many of the graphs that were tried the answer was SCC-route's."""
    remarks: Sequence[str] = ()
    habits: str = ""
    """A sentence on its root or edge order, if those are not the ones asked for."""

    @property
    def reason(self) -> str:
        """One line, with the program's own word on a crash."""
        if not (failure := self.report.failure):
            return " ".join(self.remarks)
        said = _CAUSE.findall(failure.errors) or failure.errors.splitlines()
        cause = said[-1].strip() if said and failure.status else ""
        if self.result == "does not start" and cause and "Windows" not in failure.reason:
            return cause[:200]
        return " ".join(filter(None, [failure.reason, cause[:200], self.habits]))

    @property
    def phase(self) -> int | None:
        """The first that goes wrong, where a line or a step is known."""
        report, step = self.report, self.report.explanation.step
        if self.habits:
            return 1
        if report.line and report.line.phase:
            return report.line.phase
        if step is None or not report.failure:
            return None
        run = report.explanation.run(report.failure.instance)
        return 1 + sum(isinstance(run[i], StartPushes | StartTreeFlows) for i in range(step))

    def lines(self) -> list[str]:
        report = self.report
        if not report.failure:
            tried = f"{'all ' * (report.runs > 1)}{count(report.runs, 'instance')}"
            return [f"Passed: SCC-route's flow on {tried}.", *self.remarks]
        told = [self.reason] if self.result in ("not linear", "does not start") else report.lines()
        remarks = list(filter(None, [*self.remarks, self.habits]))
        return [f"Result: {self.result}.", *told, *[""] * bool(remarks), *remarks]


def assess(
    command: Sequence[str],
    runs: int,
    seed: int,
    timeout: float,
    progress: Progress,
    *,
    to_the_end: bool = False,
) -> Verdict:
    """`to_the_end` goes on after a failure, to count the graphs on which it passes."""
    program = from_command(command, MOST_MEMORY)
    trial = _Trial(program, timeout)
    for done, instance in enumerate(cases(runs, seed), 1):
        progress(f"Testing: {done:,} of {runs:,}")
        trial.run(instance, done)
        if trial.missing or trial.stopped >= _MOST_STOPPED or (trial.broken and not to_the_end):
            break

    def verdict(result: Result, report: Report, *remarks: str) -> Verdict:
        return Verdict(result, report, trial.passed, remarks)

    # An invalid flow or a crash on a small graph says more than a valid flow that is not ours.
    if trial.other and not (trial.broken and trial.broken[0].instance.n < LONG_PATH):
        # With valid flows throughout, it is the method that differs, so no line is sought.
        report = investigate(strictly(program), *trial.other, seed, timeout, progress)
        report, habits = _from_root_0(report)
        return Verdict("not SCC-route", report, trial.passed, [_RULE], habits)
    if trial.missing:
        return verdict("does not start", Report(1, trial.missing))
    failure, done = trial.broken or (None, runs)
    if not failure or (failure.timed_out and failure.instance.n >= LONG_PATH):
        growth = judge_growth(program, timeout, progress)
        if growth.failure:
            return verdict("not linear", Report(done, growth.failure))
        if not failure:
            return verdict("pass", Report(runs), growth.words)
    deep = not failure.timed_out and _is_too_deep(program, failure, timeout)
    report = investigate(program, failure, done, seed, timeout, progress, of_command(command))
    if deep:
        advice = "It handles as many vertices in a shallow tree. Search with a stack of your own, "
        return verdict("too deep", report, f"{advice}or allow {LONG_PATH:,} nested calls.")
    return verdict(_kind(report.failure or failure), report)


class _Trial:
    """Runs a program on one graph after another, and keeps its first failure of each kind."""

    def __init__(self, program: Program, timeout: float) -> None:
        self.program, self.timeout = program, timeout
        self.passed = self.stopped = 0
        self.slowest = 0.0
        self.missing: Outcome | None = None
        self.broken: tuple[Outcome, int] | None = None
        """What plain `test` fails too, and after how many runs."""
        self.other: tuple[Outcome, int] | None = None
        """A valid flow that is not SCC-route's, or has a false line."""

    def run(self, instance: Instance, done: int) -> None:
        seconds = self.timeout
        if self.stopped and instance.n < LONG_PATH:  # the result stands, and only the count is open
            seconds = min(seconds, 0.5 + 5 * self.slowest)
        outcome = self.program(instance, seconds)
        if (
            outcome.timed_out
            and (outcome.seconds or 0) < 0.7 * seconds
            and (busy := slowness()) > 1.3
        ):
            outcome = self.program(instance, seconds * busy)
        if done == 1 and outcome.status and _MISSING.search(outcome.reason + outcome.errors):
            self.missing = outcome
        if outcome.reason:
            self.broken = self.broken or (outcome, done)
            self.stopped += outcome.status is None
            return
        self.slowest = max(self.slowest, outcome.seconds or self.timeout)
        if (strict := judged_strictly(outcome)).reason:
            self.other = self.other or (strict, done)
        else:
            self.passed += 1


def not_started(reason: str) -> Verdict:
    return Verdict("does not start", Report(1, Outcome(numbered([0], []), reason)), 0)


def _kind(failure: Outcome) -> Result:
    if failure.timed_out:
        return "timeout"
    return "crash" if failure.status or "of memory" in failure.reason else "wrong"


def _is_too_deep(program: Program, failure: Outcome, timeout: float) -> bool:
    """Whether it crashes on the long path and not on a binary tree, whatever its language says."""
    path = failure.instance
    if path.n < LONG_PATH or not failure.status:
        return False
    edges = [edge for v in range(1, path.n) for edge in (((v - 1) // 2, v), (v, (v - 1) // 2))]
    outcome = program(numbered(path.b, edges), timeout * slowness())
    return outcome.timed_out or not outcome.reason


def _from_root_0(report: Report) -> tuple[Report, str]:
    """The report against the run that is asked for, and a word on the program's own choices."""
    failure, explanation = report.failure, report.explanation
    assert failure
    instance, choices = failure.instance, explanation.choices
    if not failure.answer or (choices.rooted(instance).root == 0 and not choices.order):
        return report, ""
    flow, claims = failure.answer.flow, failure.answer.claims
    asked = nearest_of(instance, flow, claims, [Choices(ties=ties) for ties in TIES])
    explanation = explain(instance, flow, claims, asked, explanation.mistakes)
    theirs = f"It seems to run with {choices.describe(instance)}."
    return replace(report, explanation=explanation), theirs

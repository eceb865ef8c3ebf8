"""A student's own run: their source for the pseudocode, and their values on the graph."""

from dataclasses import replace
from typing import NamedTuple

from scc_route import InputError, Instance
from scc_route.neat import neat_tree

from ....analysis.testing import RUNS, TIMEOUT, Progress, examine, watching
from ....analysis.testing.cases import numbered, pairs
from ....analysis.testing.lines import LARGEST, Finding, by_trial, find
from ....analysis.testing.report import HOW_TO_BE_SEEN, Report
from ....analysis.testing.subjects import Subject
from ...model import Scene
from .story import program_scene

_EXAMPLE = numbered(
    [-2, 3, -4, 2, 4, -3], [(0, 1), (1, 2), (2, 3), (3, 1), (2, 0), (1, 4), (4, 5), (5, 2)]
)
"""For a program that passes. It has a cross edge, and lowlinks that start further down."""
_LARGEST = 3000  # vertices and edges together


class Session(NamedTuple):
    report: Report
    scene: Scene | None = None
    step: int = 0
    """The first departure, if there is one."""
    why: str = ""
    """Why there is no scene."""


def _given(instance: Instance) -> Instance:
    """A graph as a program reads it."""
    neat_tree(instance)
    if instance.n + instance.m > _LARGEST:
        raise InputError(
            f"A run is recorded on at most {_LARGEST:,} vertices and edges together, and this "
            f"graph has {instance.n + instance.m:,}."
        )
    if fraction := [v for v, b in enumerate(instance.b) if b.denominator != 1]:
        name = instance.names[fraction[0]]
        raise InputError(f"A program reads whole numbers, and the import of '{name}' is not one.")
    return numbered([int(b) for b in instance.b], pairs(instance))


def debug(
    subject: Subject,
    instance: Instance | None = None,
    *,
    runs: int = RUNS,
    seed: int = 0,
    timeout: float = TIMEOUT,
    progress: Progress = lambda words: None,
) -> Session:
    """Test a program, and tell its run on `instance`, or else on its smallest failing graph."""
    given = instance and _given(instance)
    report = examine(subject, runs, seed, timeout, progress)
    finding, notice = report.finding, ""
    if given or not finding:
        given = given or _EXAMPLE
        progress(f"Recording: trying {given.n:,} vertices")
        own = subject.record(given, timeout)
        if own and not (finding and finding.blamed):
            attempt = watching(subject.record, timeout, progress)
            failed = bool(own.outcome.reason) and not own.cut
            tried = finding.tried if finding else None
            finding = replace(find(attempt, own, seed, failed=failed), tried=tried)
            if failed and not tried and subject.on_source and given.n + given.m <= LARGEST:
                finding = by_trial(subject.on_source, finding, own, seed, timeout)
            if finding.match.recording is not own:
                finding = replace(finding, match=finding.on(own))
        elif own and finding:
            finding = replace(finding, match=finding.on(own))
        else:
            finding = None
        if report.failure and not instance and not report.unseen:
            notice = "Its failure could not be recorded, so this is a run on an example."
    if not (finding and finding.match.recording.steps):
        return Session(report, why=_why_not(finding, report))
    scene, step = program_scene(finding, instance, notice)
    return Session(report, scene, step)


def _why_not(finding: Finding | None, report: Report) -> str:
    if finding or report.line:
        return "The program did not get to its first line."
    return f"Nothing of its run can be seen. {HOW_TO_BE_SEEN}"

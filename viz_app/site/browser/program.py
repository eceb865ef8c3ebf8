"""Test my program, in a worker that ends with the test (web/site/test-page.js)."""

import json
import zlib
from collections.abc import Callable
from typing import Any

from scc_route import InputError, Instance
from scc_route.formats import read, write

from ...analysis.testing import TIMEOUT
from ...analysis.testing.program import Outcome
from ...analysis.testing.subjects import Subject, of_source
from ...scene.stories.program import debug
from ...scene.wire import scene_json
from . import stand_ins

FILE = "route.py"
_SHALLOW = 60
"""On so few vertices, only a recursion without end fills the browser's stack."""


class _Runs:
    """Tells the page of each run, and leaves out the graphs that are too deep for the browser."""

    def __init__(self, subject: Subject, too_deep: int | None, note: Callable[[str], None]) -> None:
        self.subject, self.too_deep, self.note = subject, too_deep, note

    def run(self, instance: Instance, seconds: float) -> Outcome:
        if self.too_deep and instance.n >= self.too_deep:
            return Outcome(instance)
        self.note(json.dumps({"vertices": instance.n, "deep": instance.n > _SHALLOW}))
        outcome = self.subject.run(instance, seconds)
        # Python says this of the machine's stack, and "maximum recursion depth" of its own limit.
        if instance.n > _SHALLOW and "RecursionError: Stack overflow" in outcome.errors:
            self.too_deep = instance.n
            return Outcome(instance)
        return outcome


def test(request: str, note: Callable[[str], None]) -> bytes:
    """A line of JSON, then the compressed scene of the program's run, if there is one.

    The request has the program's `text`, perhaps a `graph` to run it on, and, after a test that
    filled the browser's stack, the number of vertices that was `too_deep`.
    """
    asked = json.loads(request)
    stand_ins.for_programs()
    subject = of_source({FILE: asked["text"]})
    runs = _Runs(subject, asked.get("too_deep"), note)
    try:
        session = debug(
            Subject(runs.run, subject.record),
            instance=read(asked["graph"], "graph.json").instance if "graph" in asked else None,
            progress=lambda words: note(json.dumps({"words": words})),
            timeout=TIMEOUT,
        )
    except InputError as error:
        return json.dumps({"lines": [str(error)]}).encode() + b"\n"
    report = session.report
    result: dict[str, Any] = {
        "passed": report.failure is None,
        "lines": report.lines(),
        "line": report.line and report.line.number,
        "graph": report.failure and write(report.failure.instance, "json"),
        "step": session.step,
        "why": session.why,
    }
    if runs.too_deep:
        passed = f"Passed: a valid flow on every instance of under {runs.too_deep:,} vertices."
        result["lines"] = [
            *(result["lines"] if report.failure else [passed]),
            "",
            f"This browser's stack is too small for a search {runs.too_deep:,} vertices deep, so "
            "that test was left out. This says nothing against your program. `scc-route test` on "
            "your own computer runs it.",
        ]
    scene = zlib.compress(scene_json(session.scene), 1) if session.scene else b""
    return json.dumps(result).encode() + b"\n" + scene

"""Test my program, in a worker that ends with the test (web/site/test-page.js)."""

import json
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from scc_route import InputError, Instance
from scc_route.formats import read, write

from ...analysis.testing import TIMEOUT
from ...analysis.testing.program import Outcome
from ...analysis.testing.recording import Recording
from ...analysis.testing.subjects import Subject, of_source
from ...scene.stories.program import debug
from ...scene.wire import scene_json
from . import stand_ins

FILE = "route.py"
_SHALLOW = 10
"""On so few vertices, only a recursion without end fills the browser's stack."""


class _Runs:
    """Tells the page when the program runs, and spares it the graphs that would fill the stack."""

    def __init__(self, subject: Subject, too_deep: int | None, note: Callable[[str], None]) -> None:
        self.subject, self.too_deep, self.note = subject, too_deep, note

    def _fits(self, instance: Instance) -> bool:
        return not self.too_deep or instance.n < self.too_deep

    @contextmanager
    def _running(self, instance: Instance) -> Iterator[None]:
        self.note(json.dumps({"vertices": instance.n, "deep": instance.n > _SHALLOW}))
        yield
        self.note("{}")

    def run(self, instance: Instance, seconds: float) -> Outcome:
        if not self._fits(instance):
            return Outcome(instance)
        with self._running(instance):
            outcome = self.subject.run(instance, seconds)
        # Python says this of the machine's stack, and "maximum recursion depth" of its own limit.
        if instance.n > _SHALLOW and "RecursionError: Stack overflow" in outcome.errors:
            self.too_deep = instance.n
            return Outcome(instance)
        return outcome

    def record(self, instance: Instance, seconds: float) -> Recording | None:
        with self._running(instance):
            return self.subject.record(instance, seconds) if self._fits(instance) else None


def test(request: str, note: Callable[[str], None]) -> bytes:
    """A line of JSON, then the compressed scene of the program's run, if there is one.

    The request has the program's `text`, perhaps a `graph` to run it on, and, after a test that
    filled the browser's stack, the number of vertices that was `too_deep`.
    """
    asked = json.loads(request)
    stand_ins.for_programs()
    runs = _Runs(of_source({FILE: asked["text"]}), asked.get("too_deep"), note)
    try:
        session = debug(
            Subject(runs.run, runs.record, runs.subject.on_source),
            instance=read(asked["graph"], "graph.json").instance if "graph" in asked else None,
            progress=lambda words: note(json.dumps({"words": words})),
            timeout=TIMEOUT,
        )
    except InputError as error:
        return json.dumps({"lines": [str(error)]}).encode() + b"\n"
    report = session.report
    which = "your graph" if "graph" in asked else "an example" * (report.failure is None)
    result: dict[str, Any] = {
        "passed": report.failure is None,
        "lines": report.lines(),
        "line": report.line and report.line.number,
        "graph": report.failure and write(report.failure.instance, "json"),
        "step": session.step,
        "remark": session.why or (which and f"The run below is on {which}."),
    }
    if runs.too_deep:
        passed = f"Passed: a valid flow on every instance of under {runs.too_deep:,} vertices."
        result["lines"] = [
            *(result["lines"] if report.failure else [passed]),
            "",
            f"This browser's stack is too small for the recursion on {runs.too_deep:,} vertices, "
            "so graphs that large were left out. That is no fault of your program. To try them, "
            "run scc-route test on your own computer.",
        ]
    scene = zlib.compress(scene_json(session.scene), 1) if session.scene else b""
    return json.dumps(result).encode() + b"\n" + scene

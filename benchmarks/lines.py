"""The line that `scc-route test` names, for one-line bugs in several styles of program.

It takes about 20 minutes. Name styles to measure those in place of the unseen ones. `--quick` takes
every sixth bug, and leaves out the correct programs.
"""

import json
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from tests.programs.bugs import BUGS, UNSEEN, files

from .report import table

SCORES = ("exact", "governed", "wrong", "none")


def tested(program: Mapping[str, str]) -> tuple[dict[str, Any] | None, float]:
    """The line, and the seconds that the report takes, start-up included."""
    with tempfile.TemporaryDirectory() as folder:
        for name, text in program.items():
            Path(folder, name).write_text(text, "utf-8")
        script = str(Path(folder, next(iter(program))))
        words = [sys.executable, "-m", "viz_app", "test", "--json", "--", sys.executable, script]
        start = time.perf_counter()
        result = json.loads(subprocess.run(words, capture_output=True).stdout)
    failure = result["counterexample"]
    return failure and failure["line"], time.perf_counter() - start


def rows(styles: Sequence[str], quick: bool) -> Iterator[list[object]]:
    every: Counter[str] = Counter()
    slowest = 0.0
    for style in styles:
        scores, times = Counter[str](), [0.0]
        for bug in (bug for bug in BUGS[:: 6 if quick else 1] if bug.style == style):
            line, seconds = tested(bug.files())
            scores[bug.score(line)] += 1
            times.append(seconds)
            if bug.score(line) in ("wrong", "none"):
                print(style, *bug.place(), "got", line and line["number"], file=sys.stderr)
        correct = "" if quick else "a line!" if tested(files(style))[0] else "no line"
        every, slowest = every + scores, max(slowest, *times)
        yield [style, scores.total(), *(scores[x] for x in SCORES), correct, f"{max(times):.1f}"]
    yield ["all", every.total(), *(every[x] for x in SCORES), "", f"{slowest:.1f}"]


if __name__ == "__main__":
    chosen = [word for word in sys.argv[1:] if word != "--quick"] or UNSEEN
    columns = ["style", "bugs", "its line", "a line it governs", "another line", "no line"]
    table(
        [*columns, "when correct", "slowest, s"],
        rows(chosen, "--quick" in sys.argv),
    )

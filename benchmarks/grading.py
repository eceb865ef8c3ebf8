"""`scc-route grade` on thirty right Python programs, or as many as is given.

With `varied`, on a class of right and wrong ones.
"""

import csv
import subprocess
import sys
import tempfile
from itertools import cycle, islice
from pathlib import Path

from tests.submissions import PYTHON, submit

from .report import seconds, table


def graded(names: list[str], folder: Path) -> list[object]:
    for i, name in enumerate(names):
        submit(folder / f"student{i}", name)
    marks = folder / "marks.csv"
    words = ["-m", "viz_app", "grade", str(folder), "-o", str(marks)]
    command = [sys.executable, *words, "--", sys.executable, "route.py"]
    time = seconds(lambda: subprocess.run(command, check=True, stdout=sys.stderr))
    rows = csv.DictReader(marks.read_text("utf-8").splitlines())
    expected = sum(row["result"] == PYTHON[x][0] for x, row in zip(names, rows, strict=True))
    return [len(names), expected, f"{time:.0f}"]


if __name__ == "__main__":
    right = [name for name, (result, _) in PYTHON.items() if result == "pass"]
    size = sys.argv[1] if sys.argv[1:] else "30"
    names = list(PYTHON) if size == "varied" else list(islice(cycle(right), int(size)))
    with tempfile.TemporaryDirectory() as scratch:
        table(
            ["submissions", "with the expected result", "seconds"], [graded(names, Path(scratch))]
        )

"""`scc-route test` on a right Python program and on wrong ones, start-up included."""

import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from scc_route.algorithms.mistakes import MISTAKES

from .report import seconds, table

ROOT = Path(__file__).parents[1]
RIGHT = ROOT / "tests/programs/by_stack.py"
WRONG = ROOT / "tests/programs/by_sets.py"


def row(name: str, command: list[object], folder: str) -> list[str]:
    with Path(folder, "out").open("w+") as out:
        words = [sys.executable, "-m", "viz_app", "test", "--json", "--", sys.executable, *command]
        run = partial(subprocess.run, list(map(str, words)), stdout=out, stderr=subprocess.DEVNULL)
        time = seconds(run)
        out.seek(0)
        result = json.load(out)
    failure = result["counterexample"]
    size = f"{failure['vertices']:,} and {failure['edges']:,}" if failure else "passes"
    return [name, size, ", ".join(result["mistakes"]) or "none", f"{time:.1f}"]


def rows(folder: str) -> Iterator[list[str]]:
    yield row("right", [RIGHT], folder)
    for mistake in MISTAKES:
        yield row(f"`{mistake}`", [WRONG, mistake], folder)
    yield row("q is summed from the imports", [WRONG, "imports-only"], folder)
    yield row("right, but recursive", [WRONG], folder)
    yield row("never ends", ["-c", "while True: pass"], folder)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        table(["program", "vertices and edges", "mistake named", "seconds"], rows(scratch))

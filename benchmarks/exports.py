"""The time and size of exports, from the command line, start-up included."""

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from scc_route import load, save
from scc_route.generate import generate

from .report import seconds, table

FIG2 = ("a.html", "a.svg", "a.png", "a.tex", "a.pdf", "a.gif", "a.pdf --worksheet")
RANDOM = ((200, "a.pdf"), (200, "a.pdf --layout tree"), (1000, "a.pdf"))


def rows(folder: Path) -> Iterator[list[str]]:
    fig2 = load(Path(__file__).parents[1] / "examples/fig2.json")
    cases = [(fig2, line) for line in FIG2] + [(generate(n, 2, seed=1), x) for n, x in RANDOM]
    for instance, line in cases:
        save(instance, folder / "graph.json")
        name, *options = line.split()
        command = ["viz_app", "export", str(folder / "graph.json"), "-o", str(folder / name)]
        run = partial(subprocess.run, [sys.executable, "-m", *command, *options], check=True)
        time = seconds(partial(run, capture_output=True))
        data = (folder / name).read_bytes()
        pages = f"{data.count(b'/Type/Page/'):,}" if name.endswith(".pdf") else ""
        graph = "Fig. 2" if instance is fig2 else f"{instance.n:,} vertices, {instance.m:,} edges"
        yield [graph, f"`{line}`", pages, f"{len(data) / 1000:,.0f}", f"{time:.1f}"]


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        table(["graph", "`-o`", "pages", "kB", "seconds"], rows(Path(scratch)))

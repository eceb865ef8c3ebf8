"""`load` on plain CSV and DIMACS against `networkx.parse_edgelist` on the same edges."""

import random
import resource
import sys
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from statistics import median

from .report import table

SIZES = (80_000, 800_000)
RUNS = 3
NETWORKX = "`networkx.parse_edgelist`"
READERS = {NETWORKX: "g.csv", "`load`, CSV": "g.csv", "`load`, DIMACS": "g.max"}


def write(folder: Path, m: int) -> None:
    """Random edges among m/4 vertices, in no order, which is the worst case for a cache."""
    rng, n = random.Random(m), m // 4
    edges = [(rng.randint(1, n), rng.randint(1, n), rng.randint(1, 1000)) for _ in range(m)]
    rows = "".join(f"{u},{v},{c}\n" for u, v, c in edges)
    arcs = "".join(f"a {u} {v} {c}\n" for u, v, c in edges)
    (folder / "g.csv").write_text(f"source,target,capacity\n{rows}")
    (folder / "g.max").write_text(f"p max {n} {m}\nn 1 s\nn {n} t\n{arcs}")


def peak() -> float:
    used = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return used / (1e6 if sys.platform == "darwin" else 1e6 / 1024)


def measure(reader: str, path: Path, m: int) -> tuple[float, float]:
    """CPU seconds, and the megabytes by which this fresh process grew."""
    import networkx as nx

    from scc_route import load

    before, start = peak(), time.process_time()
    if reader == NETWORKX:
        with path.open() as lines:
            next(lines)
            graph = nx.parse_edgelist(
                lines, delimiter=",", create_using=nx.DiGraph, data=[("capacity", int)]
            )
    else:
        graph = load(path)
    result = time.process_time() - start, peak() - before
    assert (len(graph.edges) if reader == NETWORKX else graph.m) > 0.99 * m
    return result


def rows(fresh: ProcessPoolExecutor, folder: Path) -> Iterator[list[str]]:
    for m in SIZES:
        fresh.submit(write, folder, m).result()  # a child's peak starts at its parent's
        runs = [
            {x: fresh.submit(measure, x, folder / name, m).result() for x, name in READERS.items()}
            for _ in range(RUNS)
        ]
        for reader in READERS:
            seconds, megabytes = (median(run[reader][i] for run in runs) for i in (0, 1))
            speed = median(run[NETWORKX][0] / run[reader][0] for run in runs)
            yield [f"{m:,}", reader, f"{seconds:.3f}", f"{speed:.1f}", f"{megabytes:.0f}"]


def main() -> None:
    fresh = ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1)
    with fresh, tempfile.TemporaryDirectory() as folder:
        columns = ["edges", "reader", "CPU seconds", "speed / networkx's", "MB"]
        table(columns, rows(fresh, Path(folder)))


if __name__ == "__main__":
    main()

"""`route` against general maximum-flow solvers, and its growth to a million vertices."""

import resource
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import partial
from multiprocessing import get_context
from statistics import median

from scc_route import Instance, check, route
from scc_route.generate import generate

from .report import seconds, table

SEEDS = range(5)


def solvers(instance: Instance) -> dict[str, Callable[[], object]]:
    """Each library gets its graph ready-built, with a super source and a super sink."""
    import networkx as nx
    import numpy as np
    from ortools.graph.python.max_flow import SimpleMaxFlow
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import maximum_flow

    s, t = instance.n, instance.n + 1
    arcs = [*zip(instance.tail, instance.head, instance.c, strict=True)]
    arcs += [(s, v, b) if b > 0 else (v, t, -b) for v, b in enumerate(instance.b) if b]
    graph = nx.DiGraph((u, v, {"capacity": c}) for u, v, c in arcs)
    tails, heads, capacities = np.array(arcs, dtype=np.int32).T
    matrix = csr_array((capacities, (tails, heads)), shape=(t + 1, t + 1))
    tools = SimpleMaxFlow()
    tools.add_arcs_with_capacity(tails, heads, capacities)
    tools.solve(s, t)
    assert tools.optimal_flow() == maximum_flow(matrix, s, t).flow_value == instance.supply
    assert not check(instance, route(instance).flow)
    return {
        "`route`": partial(route, replace(instance)),  # a copy has nothing cached
        "`networkx.maximum_flow`": partial(nx.maximum_flow, graph, s, t),
        "SciPy `maximum_flow`": partial(maximum_flow, matrix, s, t),
        "OR-Tools `SimpleMaxFlow`": partial(tools.solve, s, t),
    }


def rivals() -> Iterator[list[str]]:
    runs = [
        {name: median(seconds(solve) for _ in range(3)) for name, solve in solvers(i).items()}
        for i in (generate(10_000, 4, seed=seed) for seed in SEEDS)
    ]
    for name in runs[0]:
        ratios = [run[name] / run["`route`"] for run in runs]
        time = 1000 * median(run[name] for run in runs)
        yield [name, f"{time:.1f}", f"{median(ratios):.2f}", f"{min(ratios):.2f}–{max(ratios):.2f}"]


def at_size(n: int) -> list[str]:
    instance = generate(n, 4)
    time = median(seconds(partial(route, instance)) for _ in range(3))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    megabytes = peak / (1e6 if sys.platform == "darwin" else 1e6 / 1024)
    return [f"{n:,}", f"{time:.3f}", f"{1e9 * time / instance.m:.0f}", f"{megabytes:.0f}"]


def main() -> None:
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as fresh:
        rows = fresh.map(at_size, (10**3, 10**4, 10**5, 10**6))
        table(["vertices (m = 4n)", "seconds", "ns per edge", "peak MB"], rows)
    table(["n = 10,000, m = 40,000", "ms", "time / route's", "range over seeds"], rivals())


if __name__ == "__main__":
    main()

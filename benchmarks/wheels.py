"""The wheels router's counted work for each edge, from 1,000 to 100,000 vertices."""

from collections.abc import Iterator

from scc_route.algorithms import wheels
from scc_route.generate import generate
from viz_app.analysis.experiments import work

from .report import table

SIZES = (1000, 10_000, 100_000)


def rows() -> Iterator[list[str]]:
    for shape, density in (("random", 5), ("tree", 1), ("grid", 1), ("path", 1), ("ring", 1)):
        lines, moves, ratios = [], [], []
        for n in SIZES:
            instance = generate(n, density, shape)
            counted = work(instance, "wheels")
            lines.append(f"{counted / instance.m:.1f}")
            moves.append(f"{len(wheels.build(instance)[1].log) / instance.m:.2f}")
            ratios.append(f"{counted / work(instance, 'scc-route'):.1f}")
        yield [shape, *(" / ".join(figures) for figures in (lines, moves, ratios))]


if __name__ == "__main__":
    print(f"At {' / '.join(f'{n:,}' for n in SIZES)} vertices:\n")
    columns = ["lines run for each edge", "union-find moves for each edge", "lines ÷ SCC-route's"]
    table(["shape", *columns], rows())

"""How the trace and the scene grow from 200 to 2,000 vertices."""

from collections.abc import Iterator
from functools import partial
from statistics import median

from scc_route import Instance, trace
from scc_route.generate import generate
from viz_app.scene.catalog import build_scene
from viz_app.scene.wire import scene_json

from .report import seconds, table


def wire(instance: Instance) -> bytes:
    return scene_json(build_scene(instance))


def rows() -> Iterator[list[str]]:
    for shape, density in (("random", 5), ("path", 1), ("ring", 1)):
        figures = []
        for n in (200, 2000):
            instance = generate(n, density, shape)
            time = median(seconds(partial(wire, instance)) for _ in range(3))
            figures.append(
                (instance.n + instance.m, len(trace(instance)), len(wire(instance)), time)
            )
        cells = [f"{a:,} → {b:,} ({b / a:.1f}×)" for a, b in zip(*figures, strict=True)][:3]
        yield [shape, *cells, f"{figures[0][3]:.2f} → {figures[1][3]:.2f}"]


if __name__ == "__main__":
    table(["shape", "n + m", "events", "scene bytes", "seconds to build"], rows())

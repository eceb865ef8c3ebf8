"""CPU time for a scene and its JSON: after each kind of edit, and for a first picture."""

import inspect
import random
import time
from collections.abc import Callable
from functools import partial
from statistics import mean, median

from scc_route.generate import generate
from tests.random_edits import KINDS, edited
from viz_app.scene import catalog
from viz_app.scene.model import Scene
from viz_app.scene.wire import scene_json

from .report import table

REPEATS = 5
# So that this also runs on a release that builds every scene afresh.
KEEPS = "like" in inspect.signature(catalog.build_scene).parameters


def milliseconds(build: Callable[[], Scene | None]) -> float:
    start = time.process_time()
    if scene := build():
        scene_json(scene)
    return 1000 * (time.process_time() - start)


def after_edits(n: int) -> dict[str, float]:
    rng, instance = random.Random(n), generate(n, 2)
    before = catalog.build_scene(instance)
    build = partial(catalog.build_scene, like=before) if KEEPS else catalog.build_scene
    return {
        kind: median(
            milliseconds(partial(build, edited(instance, kind, rng))) for _ in range(REPEATS)
        )
        for kind in KINDS
        if kind != "move"  # these graphs have no positions
    }


def main() -> None:
    small, large = after_edits(30), after_edits(100)
    rows = [[kind, f"{small[kind]:.0f}", f"{large[kind]:.0f}"] for kind in small]
    rows.append(["mean", *(f"{mean(times.values()):.0f}" for times in (small, large))])
    table(["Edit", "30 vertices, ms", "100 vertices, ms"], rows)
    graphs = [generate(2000, 5, seed=seed) for seed in range(3)]
    rows = [
        [name, f"{median(milliseconds(partial(build, graph)) for graph in graphs):.0f}"]
        for name in ("opening_scene", "build_scene")
        if (build := getattr(catalog, name, None))
    ]
    table(["2,000 vertices, 10,000 edges", "ms"], rows)


if __name__ == "__main__":
    main()

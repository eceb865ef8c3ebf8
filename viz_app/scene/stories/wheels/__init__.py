"""The scene of the wheels router: cycles shrink into nested wheels, which then open again."""

from scc_route import Trace

from ...layout.arrange import add_layouts
from ...layout.sketch import HEIGHT, WIDTH
from ...model import Scene
from .board import Board


def wheels_scene(trace: Trace, like: Scene | None = None, steps: int | None = None) -> Scene:
    board = Board(trace)
    for event in trace[:steps]:
        board.add(board.show(event))
    scene = add_layouts(board.scene, board.tree, like=like)
    scene.view = "close-up"
    left, top, right, bottom = next(iter(scene.layouts.values())).box
    if right - left <= WIDTH and bottom - top <= HEIGHT:  # then start and end on the graph itself
        scene.steps[0].close_up = scene.steps[-1].close_up = None
    return scene

"""The frames of an animation: each step long enough to read, after its amounts have travelled."""

from collections.abc import Iterable, Iterator

from ...scene.model import Step
from ...scene.text import plain
from ..picture.shapes import Picture, placed
from ..picture.stage import Stage
from .slide import on_stage

_TICK = 70  # milliseconds
_TICKS, _TICKS_WITH_TRAIL = 8, 14


def _reading_time(step: Step) -> int:
    return min(5000, 800 + 110 * len(plain(step.narration).split()))


def frames(
    stage: Stage, shown: Iterable[tuple[int, Picture]], *, caption: bool, motion: bool
) -> Iterator[tuple[Picture, int]]:
    """From the pictures of some steps, each frame with its duration in milliseconds."""
    steps = stage.scene.steps
    for index, picture in shown:
        step = steps[index]
        left, top, _, _ = stage.box(step)
        ticks = (_TICKS_WITH_TRAIL if step.trail else _TICKS) if motion and step.moving else 0
        for tick in range(ticks):
            amounts = list(stage.tokens(step, (tick + 0.5) / ticks))
            moving = on_stage(stage, step, amounts) if caption else placed(amounts, (-left, -top))
            yield picture._replace(shapes=[*picture.shapes, *moving]), _TICK
        pause = 2000 if index == len(steps) - 1 else 0
        yield picture, (_reading_time(step) if caption else 1000) + pause

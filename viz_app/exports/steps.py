"""Pictures of a scene's steps."""

from collections.abc import Iterator, Sequence

from scc_route import InputError

from ..scene.model import Frame, Scene
from ..scene.styles import Theme
from ..scene.text import plain
from .pages.slide import slide
from .picture.shapes import Picture, placed
from .picture.stage import Stage
from .writers.svg import svg


def step_number(scene: Scene, step: int) -> int:
    """Negative steps count from the end."""
    total = len(scene.steps)
    if not -total <= step < total:
        raise InputError(
            f"There is no step {step}. This run has steps 0 to {total - 1}, and -1 is the last."
        )
    return step % total


def all_steps(scene: Scene, section: int | None = None) -> list[int]:
    return [i for i, step in enumerate(scene.steps) if section in (None, step.section)]


def key_steps(scene: Scene, section: int | None = None) -> list[int]:
    """The steps of a short show, or all steps if the scene singles out none."""
    steps = all_steps(scene, section)
    chosen = {i for i in steps if scene.steps[i].key}
    return sorted({steps[0], *chosen, steps[-1]}) if chosen else steps


def step_picture(stage: Stage, index: int, frame: Frame, theme: Theme, caption: bool) -> Picture:
    names = stage.scene.instance.shown
    if caption:
        return slide(stage, index, frame, theme)._replace(names=names)
    step = stage.scene.steps[index]
    left, top, right, bottom = stage.box(step)
    shapes = list(placed(stage.shapes(frame, step), (-left, -top)))
    return Picture(right - left, bottom - top, shapes, theme, plain(step.narration), names)


def step_pictures(
    stage: Stage, steps: Sequence[int], theme: Theme, caption: bool
) -> Iterator[Picture]:
    wanted = set(steps)
    for index, frame in zip(range(max(steps) + 1), stage.scene.frames(), strict=False):
        if index in wanted:
            yield step_picture(stage, index, frame, theme, caption)


def step_svg(
    scene: Scene, step: int, *, layout: str = "", theme: Theme = "light", caption: bool = True
) -> str:
    """A step as a standalone SVG: a whole slide or, without `caption`, the graph alone."""
    index = step_number(scene, step)
    return svg(step_picture(Stage(scene, layout), index, scene.frame(index), theme, caption))

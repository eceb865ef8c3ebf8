"""Which scene goes with which algorithm."""

from typing import NamedTuple, Protocol

from scc_route import InputError, Instance, Trace, route, trace
from scc_route.algorithms.mistakes import MISTAKES
from scc_route.algorithms.variants import Variant
from scc_route.numbers import Number

from .builder import uncollected
from .layout.needs import LARGE
from .layout.sketch import HEIGHT, WIDTH
from .model import CloseUp, Note, Scene, Step
from .stories.rivals import rival_scene
from .stories.scc import scc_scene
from .stories.wheels import wheels_scene

STEP_LIMIT = 30_000
"""The most vertices plus edges that can be stepped through."""
_OPENING_STEPS = 100
_AWAITED = "This step is still being prepared. It will show in a moment."


class _Tell(Protocol):
    def __call__(self, trace: Trace, like: Scene | None = None, steps: int | None = None) -> Scene:
        """`like` is the scene before an edit. With `steps`, only the first so many are built."""


class Story(NamedTuple):
    title: str
    scene: _Tell
    summary: str = ""


STORIES = {
    "scc-route": Story("SCC-route", scc_scene, "Erlebach and Hagerup: pushes on lowlinks."),
    "two-trees": Story("Two trees", rival_scene, "Goldberg and Rao: everything via the root."),
    "wheels": Story("Wheels", wheels_scene, "After Knuth: shrinks cycles, then opens them."),
    "capped-trees": Story(
        "Capped trees", rival_scene, "After Haeupler and Tarjan: holds some back."
    ),
    **{name: Story(f"What if {mistake.title}?", scc_scene) for name, mistake in MISTAKES.items()},
    "highest-head": Story("SCC-route with the highest head", scc_scene),
}


def steppable(instance: Instance) -> bool:
    return instance.n + instance.m <= STEP_LIMIT


def too_big(instance: Instance) -> str:
    return (
        f"This graph has {instance.n:,} vertices and {instance.m:,} edges. Pictures and steps "
        f"are limited to {STEP_LIMIT:,} of them together."
    )


def trace_of(instance: Instance, algorithm: str) -> Trace:
    """`trace`, which also knows the what-if variants."""
    if algorithm in MISTAKES:
        return Variant(algorithm).trace(instance)
    return trace(instance, algorithm=algorithm)


def flow_of(instance: Instance, algorithm: str) -> tuple[Number, ...]:
    """`route`'s flow, or a what-if variant's."""
    if algorithm in MISTAKES:
        return trace_of(instance, algorithm).flow_at()
    return route(instance, algorithm=algorithm).flow


@uncollected()
def build_scene(
    instance: Instance, algorithm: str = "scc-route", like: Scene | None = None
) -> Scene:
    """What an edit did not touch stays where it was in `like`, the scene before that edit."""
    if not steppable(instance):
        raise InputError(too_big(instance))
    run = trace_of(instance, algorithm)
    return STORIES[algorithm].scene(run, like)


@uncollected()
def opening_scene(
    instance: Instance, algorithm: str = "scc-route", like: Scene | None = None
) -> Scene | None:
    """A large graph's scene, to show while `build_scene` works. None if that is soon done anyway.

    Only the first steps are real. The others keep their numbers and phases, and say so.
    """
    if instance.n + instance.m < LARGE or not steppable(instance):
        return None
    run = trace_of(instance, algorithm)
    scene = STORIES[algorithm].scene(run, like, _OPENING_STEPS)
    note = Note("⟦muted|Preparing this step…⟧", WIDTH / 2, HEIGHT / 2, 0.5, None)
    close_up = CloseUp((), (), (), (note,), None)
    awaited = [Step(i, (), _AWAITED, close_up=close_up) for i in range(len(scene.sections))]
    scene.steps += (awaited[min(event.phase, len(awaited)) - 1] for event in run[_OPENING_STEPS:])
    return scene

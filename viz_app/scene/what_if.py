"""The What if switch: what it offers, and the scenes behind it.

To the player it is a switch, a list and a button. It answers with a `Choice` as a list.
"""

from dataclasses import replace
from typing import NamedTuple

from scc_route.algorithms.mistakes import MISTAKES

from .catalog import build_scene
from .model import Scene

_FIRST = "highest-head"
_ALL_IN_A_FILE = 600
"""Each mistake is a whole scene, so a saved file has them all only up to this n + m."""


class Choice(NamedTuple):
    mistake: str
    """Empty with the switch off."""
    example: bool
    """Whether to play it on its smallest example."""

    @property
    def algorithm(self) -> str:
        return self.mistake or "scc-route"


def switch(algorithm: str) -> dict[str, object] | None:
    """The player's `variant` setting, or None for a router that has no switch."""
    if algorithm != "scc-route" and algorithm not in MISTAKES:
        return None
    return {
        "caption": "What if",
        "on": algorithm in MISTAKES,
        "label": "Mistake",
        "options": {name: mistake.title for name, mistake in MISTAKES.items()},
        "chosen": algorithm if algorithm in MISTAKES else _FIRST,
        "button": ["Example", "Play it on a smallest graph on which it fails"],
    }


def example(mistake: str) -> tuple[Scene, int]:
    """The mistake on its smallest example, and the first step at which a check fails."""
    instance = replace(MISTAKES[mistake].example, description=MISTAKES[mistake].why)
    scene = build_scene(instance, mistake)
    return scene, next(i for i, step in enumerate(scene.steps) if step.failed)


def in_a_file(scene: Scene, algorithm: str) -> tuple[list[Scene], dict[str, object]]:
    """The scenes that a saved player needs, `scene` first, and its settings for the switch."""
    variant, instance = switch(algorithm), scene.instance
    if variant is None:
        return [scene], {}
    own = algorithm if algorithm in MISTAKES else ""
    offered = MISTAKES if instance.n + instance.m <= _ALL_IN_A_FILE else [_FIRST]
    others = [name for name in ("", *offered) if name != own]
    scenes = [scene, *(build_scene(instance, name or "scc-route") for name in others)]
    choices = [(name, False, 0) for name in (own, *others)]
    for name in MISTAKES:
        small, step = example(name)
        small.notice = "This is the mistake's smallest example. Turn What if off to go back."
        scenes.append(small)
        choices.append((name, True, step))
    return scenes, {"variant": variant, "choices": choices}

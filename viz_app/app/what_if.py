"""Does what the player's What if switch asks."""

from ..document.links import Position
from ..scene import what_if
from .state import Loaded, Visit, WayBack

_BACK = WayBack("Back to the graph before", "step")


def obey(current: Visit, choice: what_if.Choice) -> None:
    if choice.example:
        scene, step = what_if.example(choice.mistake)
        now = current.loaded
        earlier = now.earlier if now.way_back == _BACK else now
        current.load(Loaded(scene.instance, start=Position(step), earlier=earlier, way_back=_BACK))
    current.algorithm = choice.algorithm

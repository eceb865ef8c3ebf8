"""The small picture beside each legend entry, for the player and the exports alike."""

from typing import Any, NamedTuple

from .layout.positions import Point
from .model import Key
from .styles import EDGE_STYLES, VERTEX_STYLES, Form

SWATCH_WIDTH, SWATCH_HEIGHT = 24, 18
_DASH_SCALE = 0.62  # so that two dashes fit


class Swatch(NamedTuple):
    """A line through `points`, closed if it has a fill. With a radius, a circle round one point."""

    points: tuple[Point, ...]
    radius: float = 0
    fill: str = ""
    stroke: str = ""
    width: float = 1
    dash: tuple[float, ...] = ()
    round_ends: bool = False


_FORMS: dict[Form, Swatch] = {
    "round": Swatch(((15, 9),), radius=7),
    "square": Swatch(((8, 2), (22, 2), (22, 16), (8, 16))),
    "diamond": Swatch(((15, 1), (23, 9), (15, 17), (7, 9))),
}
_FIXED = {
    "badge": _FORMS["round"]._replace(fill="muted"),
    "region": Swatch(((5, 1), (23, 1), (23, 17), (5, 17)), fill="region", stroke="rule"),
    "trail": Swatch(((5, 9), (22, 9)), stroke="lowlink", width=5, dash=(0.1, 7.5), round_ends=True),
}


def swatch(key: Key) -> Swatch:
    if key.kind == "vertex":
        look = VERTEX_STYLES[key.style]
        return _FORMS[key.form]._replace(fill=look.fill, stroke=look.stroke, width=1.6)
    if key.kind == "edge":
        style = EDGE_STYLES[key.style]
        dash = tuple(round(_DASH_SCALE * length, 2) for length in style.dash)
        return Swatch(((0, 9), (SWATCH_WIDTH, 9)), 0, "", style.colour, style.width, dash)
    return _FIXED[key.kind]


def entry(key: Key) -> dict[str, Any]:
    """A key for the player. The Free layout has no diamonds, so there it has another swatch."""
    free = swatch(key._replace(form="round"))._asdict() if key.form == "diamond" else None
    names = {"kind": key.kind, "style": key.style, "caption": key.caption}
    return {**names, "swatch": swatch(key)._asdict(), "free_swatch": free}

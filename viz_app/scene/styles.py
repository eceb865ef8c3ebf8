"""Colours, line styles and sizes. One colour has one meaning, in pictures and sentences alike.

The hues follow Okabe and Ito's colour-blind-safe set, darkened or lightened to read as text.
Nothing depends on hue alone: shapes, dashes and signs say the same.
"""

from dataclasses import dataclass, replace
from typing import Literal

Theme = Literal["light", "dark"]

_COLOURS = {
    "paper": ("#ffffff", "#0e1117"),
    "panel": ("#f3f5f8", "#1a1f29"),
    "rule": ("#d5dae2", "#39414f"),
    "ink": ("#1b2230", "#eef1f6"),
    "muted": ("#566070", "#a9b2c1"),
    "faint": ("#a6aebb", "#5f6a7c"),
    "fainter": ("#cfd4dc", "#3a4352"),
    "supply": ("#0062a3", "#6cc0f5"),
    "supply-fill": ("#dceefb", "#12354d"),
    "demand": ("#a34a00", "#f5ab45"),
    "demand-fill": ("#fdebd3", "#46300f"),
    "lowlink": ("#9c2f8a", "#f09ad9"),
    "flow": ("#006b4f", "#43d6a5"),
    "bad": ("#bd0f24", "#ff8585"),
    "bad-fill": ("#fde3e5", "#4d1a1e"),
    "focus": ("#ffd83d", "#8f7a12"),
    "focus-fill": ("#fff4c2", "#37320f"),
    "region": ("#e6e9f4", "#262d40"),
    "group0": ("#a9d8f5", "#1d5a80"),
    "group1": ("#f8cd85", "#7a5212"),
    "group2": ("#9be0c6", "#14614a"),
    "group3": ("#ecbfda", "#7a3c63"),
    "group4": ("#eee98f", "#5e5b14"),
    "group5": ("#c8c3f2", "#4a449a"),
}
PALETTES: dict[Theme, dict[str, str]] = {
    "light": {name: pair[0] for name, pair in _COLOURS.items()},
    "dark": {name: pair[1] for name, pair in _COLOURS.items()},
}
GROUPS = 6
"""How many `groupN` styles there are for colouring components."""

# Sizes, in the units of a layout (pixels at 100% zoom).
SIZES = {
    "radius": 21,
    "name_font": 20,
    "label_font": 17,
    "label_height": 23,
    "label_padding": 5,
    "badge_font": 13,
    "badge_height": 19,
    "arrow": 13,
    "loop": 104,
}
RADIUS = SIZES["radius"]

Form = Literal["round", "square", "diamond"]
FORM_RADIUS: dict[Form, float] = {"round": RADIUS, "square": 19.5, "diamond": 27}
"""Each outline is a ball of this radius in the 2-, ∞- or 1-norm around a horizontal segment."""


@dataclass(frozen=True)
class VertexStyle:
    fill: str
    stroke: str
    width: float = 2
    dash: tuple[float, ...] = ()
    text: str = "ink"


@dataclass(frozen=True)
class EdgeStyle:
    colour: str
    width: float
    """0 for an edge that is not drawn at all."""
    dash: tuple[float, ...] = ()
    faint: bool = False
    """Drawn first, and left out where a big graph is too dense to read."""
    masked: str = ""
    """The style to show instead while the user is predicting."""


_ROLES = {
    "plain": VertexStyle("paper", "ink"),
    "supply": VertexStyle("supply-fill", "supply"),
    "demand": VertexStyle("demand-fill", "demand"),
}
VERTEX_STYLES = {
    **_ROLES,
    **{f"{role}-new": VertexStyle("paper", "faint", 1.5, text="muted") for role in _ROLES},
    **{f"{role}-open": replace(style, width=5) for role, style in _ROLES.items()},
    **{f"group{i}": VertexStyle(f"group{i}", "ink") for i in range(GROUPS)},
    "bad": VertexStyle("bad-fill", "bad", 5, (6, 3)),
}

_DASH = (9, 6)
EDGE_STYLES = {
    "hidden": EdgeStyle("paper", 0, faint=True),
    "plain": EdgeStyle("muted", 1.8, faint=True),
    "unseen": EdgeStyle("fainter", 1.4, faint=True),
    "other": EdgeStyle("faint", 1.4, faint=True),
    "tree": EdgeStyle("ink", 2.8),
    "wide": EdgeStyle("ink", 4.5),
    "candidate": EdgeStyle("lowlink", 2.4, (2.5, 4.5), masked="other"),
    "lowlink": EdgeStyle("lowlink", 2.4, _DASH),
    "lowlink-flow": EdgeStyle("lowlink", 4.5, _DASH),
    "shared": EdgeStyle("lowlink", 2.8),
    "flow": EdgeStyle("flow", 4.5),
    "bad": EdgeStyle("bad", 6),
    "bad-lowlink": EdgeStyle("bad", 6, _DASH),
}


def text_width(words: str, font: float) -> float:
    """An estimate that needs no font file. Renderers squeeze text that comes out wider."""
    wide = sum(1 for letter in words if letter > "\u2e7f" or letter in "→MWmw@%")
    return font * (0.58 * (len(words) - 0.5 * words.count(" ")) + 0.42 * wide)

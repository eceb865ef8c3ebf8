"""Colours, line styles and sizes. One colour has one meaning, in pictures and sentences alike.

The hues follow Okabe and Ito's colour-blind-safe set, darkened or lightened to read as text.
Nothing depends on hue alone: shapes, dashes and signs say the same.
"""

from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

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
    "changed": ("#00a0b8", "#35c8dd"),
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
    "label_gap": 4,
    "label_corner": 0.38,  # of its height
    "label_border": 1.4,
    "label_veil": 0.82,  # the opacity of the paper behind an unframed label
    "name_room": 34,  # plus twice the vertex's stretch
    "name_width": 130,  # a longer name is shortened
    "square_corner": 5,
    "badge_font": 16,
    "badge_height": 20,
    "badge_gap": -4,
    "arrow": 13,
    "arrow_base": 3.6,  # half an arrowhead's width, plus `arrow_growth` times the edge's
    "arrow_growth": 0.75,
    "loop": 104,
    "loop_spread": 0.55,  # radians to either side
    "loop_stretch": 1.6,
    "region_width": 68,
    "region_halo": 13,
    "focus_width": 13,
    "focus_halo": 9,
    "changed_width": 22,
    "changed_halo": 15,
    "changed_opacity": 0.45,
    "trail_width": 8,
    "trail_gap": 12,
    "trail_share": 0.45,  # of the time that an amount travels, however long the trail is
    "token_font": 19,
    "token_height": 30,
    "fold_width": 62,  # half a triangle's base, plus its stretch
    "fold_height": 106,
    "wheel_rim": 5,
    "shade_corner": 14,
    "close_up_width": 720,
    "close_up_height": 520,
    "stack_shown": 9,
    "smallest_type": 12,  # pixels on screen
}
RADIUS = SIZES["radius"]

READABLE = SIZES["smallest_type"] / min(SIZES["label_font"], SIZES["badge_font"])
"""The least zoom at which all text can be read from the back of a room."""

Form = Literal["round", "square", "diamond", "wheel", "dot", "triangle"]
FORM_RADIUS: dict[Form, float] = {
    "round": RADIUS,
    "square": 19.5,
    "diamond": 27,
    "wheel": 33,
    "dot": 7,
    "triangle": 2,
}
"""Each outline is a ball of this radius in the 2-, ∞- or 1-norm around a horizontal segment.
The last three are for folds. A triangle hangs below its ball, where edges end.
"""


class LineLook(NamedTuple):
    """The preorder line. Bars `reach` so far from the `axis`; arcs rise from `top` to `peaks`."""

    margin: float
    axis: float
    reach: float
    top: float
    peaks: tuple[float, ...]
    pen: float


LINE = {
    "strip": LineLook(margin=6, axis=35, reach=16, top=18, peaks=(2, 6, 10), pen=0.7),
    "large": LineLook(margin=46, axis=226, reach=66, top=156, peaks=(96, 58, 20), pen=1),
}
LINE_SIZES = {
    "strip_height": 52,
    "strip_caption": 110,
    "bar_share": 0.7,  # of a vertex's place
    "widest_bar": 30,
    "marker": 7,  # the least width of a highlight
    "brace_y": 312,
    "brace_row": 44,
    "pin_y": 438,  # the step's vertices hang below the line
    "pin_pitch": 172,
    "pin_label_y": 480,
    "most_pins": 4,
    "most_arcs": 40,  # up to so many vertices, every lowlink has its arc
}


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
    "fold": VertexStyle("paper", "muted", 1.6, text="muted"),
    "bad": VertexStyle("bad-fill", "bad", 5, (6, 3)),
}

_DASH = (9, 6)
EDGE_STYLES = {
    "hidden": EdgeStyle("paper", 0, faint=True),
    "plain": EdgeStyle("muted", 1.8, faint=True),
    "unseen": EdgeStyle("fainter", 1.4, faint=True),
    "other": EdgeStyle("faint", 1.4, faint=True),
    "tree": EdgeStyle("ink", 2.8),
    "path": EdgeStyle("ink", 2.8, (2.8, 4.2)),
    "wide": EdgeStyle("ink", 4.5),
    "candidate": EdgeStyle("lowlink", 2.4, (2.5, 4.5), masked="other"),
    "lowlink": EdgeStyle("lowlink", 2.4, _DASH),
    "lowlink-flow": EdgeStyle("lowlink", 4.5, _DASH),
    "shared": EdgeStyle("lowlink", 2.8),
    "flow": EdgeStyle("flow", 4.5),
    "bad": EdgeStyle("bad", 6),
    "bad-lowlink": EdgeStyle("bad", 6, _DASH),
}


_EMS = {
    **dict.fromkeys("ijlI.,:;'!|() ", 0.3),
    **dict.fromkeys("frt-/", 0.38),
    **dict.fromkeys("0123456789#+−=", 0.53),
    **dict.fromkeys("ABCDGHKNOQRUφ&", 0.68),
    **dict.fromkeys("→…MWmw@%", 0.95),
}


def text_width(words: str, font: float) -> float:
    """An estimate that needs no font file. Renderers squeeze a name that comes out wider."""
    return font * sum(_EMS.get(letter) or (1 if letter > "\u2e7f" else 0.58) for letter in words)

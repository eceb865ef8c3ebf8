"""The legend, as shapes. It is the twin of web/legend.js."""

from collections.abc import Sequence

from ..scene.model import Key
from ..scene.styles import EDGE_STYLES, VERTEX_STYLES
from .shapes import Box, Path, Shape, Text, line, outline, placed, rectangle
from .typeset import measure, styled

_SIZE, _ROW, _SWATCH, _GAP = 16, 23, 30, 16  # before scaling


def _swatch(key: Key) -> Path:
    """In a box 24 wide and 18 high."""
    if key.kind == "vertex":
        look = VERTEX_STYLES[key.style]
        body = outline(key.form, 8.5 if key.form == "diamond" else 7, 0, (15, 9), look.fill)
        return body._replace(stroke=look.stroke, width=1.6)
    if key.kind == "badge":
        return outline("round", 7, 0, (15, 9), "muted")
    if key.kind == "region":
        return rectangle((5, 1, 24, 17), "region", stroke="rule")
    if key.kind == "trail":
        return line((5, 9), (22, 9), "lowlink", 5)._replace(dash=(0.1, 7.5), round_ends=True)
    style = EDGE_STYLES[key.style]
    dash = tuple(0.62 * length for length in style.dash)
    return line((0, 9), (24, 9), style.colour, style.width)._replace(dash=dash)


def legend(keys: Sequence[Key], box: Box, size: float) -> list[Shape]:
    """Rows of entries, in type that shrinks until they fit the box."""
    left, top, right, bottom = box
    scale = size / _SIZE
    shapes: list[Shape] = []
    x = y = 0.0
    for key in keys:
        runs = styled(key.caption)
        width = _SWATCH + measure(runs) * _SIZE
        if x and (x + width) * scale > right - left:
            x, y = 0, y + _ROW
        shapes += placed([_swatch(key), Text((_SWATCH, 14.5), runs, _SIZE)], (x, y))
        x += width + _GAP
    if (y + _ROW) * scale > bottom - top:
        return legend(keys, box, 0.92 * size)
    return list(placed(shapes, (left, top), scale))

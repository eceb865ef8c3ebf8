"""The legend, as shapes."""

from collections.abc import Sequence

from ...scene.legend import SWATCH_HEIGHT, SWATCH_WIDTH, swatch
from ...scene.model import Key
from .shapes import Box, Path, Shape, Text, outline, placed, polygon
from .typeset import measure, styled

_SIZE, _ROW, _SWATCH, _GAP = 16, SWATCH_HEIGHT + 5, SWATCH_WIDTH + 6, 16  # before scaling


def _swatch(key: Key) -> Path:
    points, radius, fill, stroke, width, dash, round_ends = swatch(key)
    path = outline("round", radius, 0, points[0], fill) if radius else polygon(points, fill)
    return path._replace(
        closed=bool(fill), stroke=stroke, width=width, dash=dash, round_ends=round_ends
    )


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

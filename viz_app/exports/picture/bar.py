"""The bar of Lemmas 3 and 4, as shapes. It is the twin of web/proof/bar.js."""

from collections.abc import Iterator

from ...scene.layout.sketch import WIDTH
from ...scene.model import ProofBar, Scene
from ...scene.proof.picture import HEIGHT
from ...scene.proof.steps import BAR
from .shapes import Box, Shape, Text, line, placed, rectangle
from .typeset import measure, paragraph, styled

_LEFT, _RIGHT, _TOP, _BOTTOM = 2, WIDTH - 2, -104, -64
_FONT = 18


def _x(place: int) -> float:
    return _LEFT + (_RIGHT - _LEFT) * place / BAR["length"]


def _fill(colour: str) -> tuple[str, str]:
    """A part's colour, and that of its amount. Only what is certain is solid."""
    light = {"supply": "supply-fill", "muted": "panel"}.get(colour)
    return (light, colour) if light else (colour, "paper")


def _amount(amount: str, start: int, colour: str) -> Iterator[Text]:
    if amount:
        yield Text((_x(start) + 7, _BOTTOM - 14), styled(amount, colour, True), _FONT)


def box(scene: Scene) -> Box:
    """Of the bar and its close-up, which lies below it."""
    assert scene.proof
    width = scene.proof.places["width"]
    margin = max(0, WIDTH - width) / 2
    return -margin, _TOP - 24, width + margin, HEIGHT + 6


def bar_shapes(bar: ProofBar, within: Box) -> Iterator[Shape]:
    return placed(_shapes(bar), ((within[0] + within[2] - WIDTH) / 2, 0))


def _shapes(bar: ProofBar) -> Iterator[Shape]:
    yield rectangle((_LEFT, _TOP, _x(bar.bound), _BOTTOM), "panel")
    start, column = 0, (_RIGHT - _LEFT) / len(bar.parts)
    for i, (colour, width, amount, caption, value) in enumerate(bar.parts):
        fill, ink = _fill(colour)
        if width and colour != "muted":
            yield rectangle((_x(start), _TOP, _x(start + width), _BOTTOM), fill, 0, colour, 1.5)
        yield from _amount(amount, start, ink)
        start += width
        if caption:
            x, y = _LEFT + i * column, _BOTTOM + 10
            yield rectangle((x, y + 4, x + 14, y + 18), fill, 2, colour, 1.5)
            for row, runs in enumerate((styled(caption), styled(value, colour, True))):
                room = x + 20, y + 24 * row, x + column - 4, y + 24 * (row + 1)
                yield from paragraph(runs, room, _FONT)
    for i, (start, amount) in enumerate(bar.pushes):
        if i:
            yield line((_x(start), _TOP), (_x(start), _BOTTOM), "paper", 1.5)
        yield from _amount(amount, start, "paper")
    yield rectangle((_LEFT, _TOP, _x(bar.bound), _BOTTOM), "", 0, "ink", 2)
    if bar.end > bar.bound:
        yield rectangle((_x(bar.bound), _TOP - 3, _x(bar.end), _BOTTOM + 3), "", 0, "bad", 4)
    label = styled(bar.label, bold=True)
    yield Text((max(_LEFT, _x(bar.bound) - _FONT * measure(label)), _TOP - 8), label, _FONT)

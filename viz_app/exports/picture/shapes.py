"""A picture as a list of shapes, which every file format can draw.

y grows downwards. Colours are names in the palette, and "" is none.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ...scene.layout.curves import Curve
from ...scene.layout.positions import Point
from ...scene.styles import FORM_RADIUS, PALETTES, SIZES, Form, Theme

Box = tuple[float, float, float, float]
"""Left, top, right and bottom."""
Segment = tuple[Point, ...]
"""A line to one point, or a cubic Bézier curve through two handles to the third."""

_SQUARE_CORNER = SIZES["square_corner"] / FORM_RADIUS["square"]
_KAPPA = 0.5523  # the handle that makes a quarter circle


class Path(NamedTuple):
    start: Point
    segments: Sequence[Segment]
    closed: bool = False
    fill: str = ""
    stroke: str = ""
    width: float = 1
    dash: tuple[float, ...] = ()
    round_ends: bool = False
    opacity: float = 1
    vertex: int = -1
    """The vertex whose outline it is, if any."""


class Run(NamedTuple):
    """Words in one style."""

    words: str
    colour: str = "ink"
    bold: bool = False
    sub: bool = False


class Text(NamedTuple):
    """One line. `at` is the left end of its baseline, or the middle if it is `centred`."""

    at: Point
    runs: Sequence[Run]
    size: float
    centred: bool = False


Shape = Path | Text


class Picture(NamedTuple):
    width: float
    height: float
    shapes: Sequence[Shape]
    theme: Theme = "light"
    title: str = ""
    """What it shows, for those who cannot see it."""
    names: Sequence[str] = ()
    """The vertices' names, for a format in which the user can point at one."""

    @property
    def palette(self) -> dict[str, str]:
        return PALETTES[self.theme]

    @property
    def background(self) -> Path:
        """A little larger than the picture, so that rounding leaves no rim."""
        return rectangle((-2, -2, self.width + 2, self.height + 2), "paper")

    @property
    def runs(self) -> Iterator[Run]:
        return (run for shape in self.shapes if isinstance(shape, Text) for run in shape.runs)


def polygon(points: Sequence[Point], fill: str) -> Path:
    return Path(points[0], [(point,) for point in points[1:]], closed=True, fill=fill)


def line(start: Point, end: Point, stroke: str, width: float = 1) -> Path:
    return Path(start, [(end,)], stroke=stroke, width=width)


def curve(points: Curve, stroke: str, width: float) -> Path:
    return Path(points[0], [points[1:]], stroke=stroke, width=width)


def rectangle(box: Box, fill: str, corner: float = 0, stroke: str = "", width: float = 1) -> Path:
    left, top, right, bottom = box
    r = min(corner, (right - left) / 2, (bottom - top) / 2)
    k = r * (1 - _KAPPA)
    segments: list[Segment] = []
    # Clockwise: each corner, the direction that arrives there, and the one that leaves.
    for x, y, (a, b), (c, d) in (
        (right, top, (1, 0), (0, 1)),
        (right, bottom, (0, 1), (-1, 0)),
        (left, bottom, (-1, 0), (0, -1)),
        (left, top, (0, -1), (1, 0)),
    ):
        segments.append(((x - a * r, y - b * r),))
        if r:
            segments.append(
                ((x - a * k, y - b * k), (x + c * k, y + d * k), (x + c * r, y + d * r))
            )
    return Path((left + r, top), segments, True, fill, stroke, width)


def around(centre: Point, size: tuple[float, float]) -> Box:
    (x, y), (width, height) = centre, size
    return x - width / 2, y - height / 2, x + width / 2, y + height / 2


def outline(form: Form, radius: float, stretch: float, centre: Point, fill: str) -> Path:
    """A vertex's shape."""
    x, y = centre
    if form == "diamond":
        corners = ((-1, -1, 0), (-1, 0, -1), (1, 0, -1), (1, 1, 0), (1, 0, 1), (-1, 0, 1))
        points = [(x + side * stretch + dx * radius, y + dy * radius) for side, dx, dy in corners]
        return polygon(points, fill)
    box = around(centre, (2 * (stretch + radius), 2 * radius))
    return rectangle(box, fill, radius * _SQUARE_CORNER if form == "square" else radius)


def placed(shapes: Iterable[Shape], origin: Point, scale: float = 1) -> Iterator[Shape]:
    """The shapes scaled about (0, 0), which then moves to `origin`."""
    dx, dy = origin

    def move(point: Point) -> Point:
        return point[0] * scale + dx, point[1] * scale + dy

    for shape in shapes:
        if isinstance(shape, Text):
            yield shape._replace(at=move(shape.at), size=shape.size * scale)
        else:
            yield shape._replace(
                start=move(shape.start),
                segments=[tuple(map(move, segment)) for segment in shape.segments],
                width=shape.width * scale,
                dash=tuple(length * scale for length in shape.dash),
            )


def scale_into(content: Box, room: Box, most: float) -> float:
    across, down = ((room[i + 2] - room[i]) / (content[i + 2] - content[i]) for i in (0, 1))
    return min(most, across, down)


def fitted(shapes: Iterable[Shape], content: Box, room: Box, most: float) -> Iterator[Shape]:
    """The shapes in `content`, centred in `room` and enlarged at `most` so many times."""
    scale = scale_into(content, room, most)
    x, y = ((room[i] + room[i + 2] - scale * (content[i] + content[i + 2])) / 2 for i in (0, 1))
    return placed(shapes, (x, y), scale)

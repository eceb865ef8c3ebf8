"""Close-ups of a network in which each item is a vertex or a group of vertices.

Many edges from one item to another are one link, whose label sums them.
"""

import math
from cmath import rect
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, pairwise
from typing import NamedTuple

from scc_route.wording import count

from ...builder import Builder
from ...layout.positions import Point
from ...layout.sketch import ABOVE, BELOW, HEIGHT, RIGHT, WIDTH, Box, Room, Sketch
from ...model import CloseUp, Span
from ...styles import EDGE_STYLES
from ...text import mark, plain

_SHAPES = ((5, 3), (5, 2), (4, 3), (4, 2), (5, 1), (3, 3), (4, 1), (3, 1))  # columns and rows
_MIDDLE, _ROW, _ZIGZAG = 245, 150, 85
_CLEARANCE = 40  # a link keeps this far from the centre of an item that it passes
_FAN, _SWERVES = 38, (0, 40, -40, 70, -70, 100, -100, 130, -130)
_LABEL_ANGLES = [round(math.radians(a), 2) for a in (-90, 90, -60, -120, 60, 120, 0, 180)]


class Group(NamedTuple):
    """One vertex is drawn as itself, unless it has a caption."""

    vertices: tuple[int, ...]
    caption: str = ""
    style: str = "fold"
    label: str = ""

    @property
    def single(self) -> bool:
        return len(self.vertices) == 1 and not self.caption


class Placed(NamedTuple):
    group: Group
    at: Point
    angle: float | None = None
    """Of its label. By default that goes where no link does."""


class _Link(NamedTuple):
    tail: int
    head: int
    edges: list[int]
    label: str


Layer = Sequence[Group]
"""Most important first."""


def singles(vertices: Iterable[int]) -> list[Group]:
    return [Group((v,)) for v in vertices]


def size(vertices: Sequence[int]) -> str:
    return mark("muted", count(len(vertices), "vertex", "vertices"))


def merged(groups: Iterable[Group]) -> Group:
    vertices = tuple(chain.from_iterable(group.vertices for group in groups))
    return Group(vertices, "…", label=size(vertices))


class Drawing(NamedTuple):
    close_up: CloseUp
    crowded: bool


def clearest(*drawings: Iterable[Drawing]) -> CloseUp:
    """The first drawing in which nothing overlaps, or else the last."""
    for drawing in chain(*drawings):
        if not drawing.crowded:
            break
    return drawing.close_up


class Groups:
    def __init__(self, board: Builder, summed: Callable[[Sequence[int]], str]) -> None:
        """Styles and labels are the board's present ones. `summed` labels several edges as one."""
        self.board, self.summed = board, summed
        self._spans: dict[tuple[int, ...], Span] = {}

    def _span(self, vertices: tuple[int, ...]) -> Span:
        if vertices not in self._spans:
            members = self.board.scene.members
            self._spans[vertices] = len(members), len(members) + len(vertices)
            members += vertices
        return self._spans[vertices]

    def draw(
        self,
        items: Sequence[Placed],
        edges: Iterable[int],
        *,
        apart: int = 1,
        rightwards: bool = False,
        labelled: Callable[[int], bool] = lambda e: True,
        shade: Box | None = None,
        title: str = "",
    ) -> Drawing:
        """Edges within an item are left out, and up to `apart` parallel ones stay apart.

        A link has a label if its first edge is `labelled`.
        """
        now, instance = self.board.now, self.board.instance
        item_of = {v: i for i, item in enumerate(items) for v in item.group.vertices}
        bundles: dict[tuple[int, int], list[int]] = defaultdict(list)
        for e in edges:
            i, j = item_of.get(instance.tail[e], -1), item_of.get(instance.head[e], -1)
            if i != j and min(i, j) >= 0 and not (rightwards and items[i].at[0] >= items[j].at[0]):
                bundles[i, j].append(e)
        links = [
            _Link(*ends, part, self.summed(part) if labelled(part[0]) else "")
            for ends, bundle in bundles.items()
            for part in ([[e] for e in bundle] if len(bundle) <= apart else [bundle])
        ]
        shown = [item.group.vertices[0] for item in items if item.group.single]
        room = Room(
            [self.board.scene.nodes[v] for v in shown],
            _longest(now["label"][v] for v in shown),
            _longest(link.label for link in links),
        )
        sketch = Sketch(room)
        sketch.shade = shade
        if title:
            sketch.note(mark("muted", title), WIDTH / 2, 14)
        keys = []
        for i, (group, (x, y), angle) in enumerate(items):
            if angle is None:
                near = [items[j + k - i].at for j, k in bundles if i in (j, k)]
                angle = _free_angle((x, y), near)
            if group.single:
                v = group.vertices[0]
                keys.append(sketch.spot(v, x, y, angle if now["label"][v] else None))
            else:
                keys.append(
                    sketch.fold(
                        (self._span(group.vertices),),
                        x,
                        y,
                        "round" if group.style == "fold" else "wheel",
                        group.caption,
                        style=group.style,
                        label=group.label,
                        angle=angle,
                    )
                )
        captions = (
            complex(f.x, f.y) + rect(_CLEARANCE, f.label_angle) for f in sketch.folds if f.label
        )
        bends = _bends(links, [*(complex(*item.at) for item in items), *captions], room)
        for (i, j, bundle, label), bend in zip(links, bends, strict=True):
            if len(bundle) == 1:
                sketch.link(keys[i], keys[j], bundle[0], bend=bend, label=None if label else "")
            else:
                style = max((now["edge"][e] for e in bundle), key=_weight)
                sketch.link(keys[i], keys[j], bend=bend, style=style, label=label)
        return Drawing(sketch.done(), sketch.crowded)

    def columns(
        self,
        layers: Sequence[Layer],
        breaks: Sequence[int] = (),
        join: Callable[[Sequence[Group]], Group] = merged,
    ) -> Iterator[tuple[list[Placed], dict[int, float]]]:
        """Ever coarser arrangements from left to right, each with the x of its breaks.

        Break i lies before layer i. Where there is no room for all, `breaks` are kept first.
        Layers with no break between them are joined, so an acyclic network stays acyclic.
        """
        total, tried = len(layers), set()
        margin = 62 + max(node.stretch for node in self.board.scene.nodes) / 2
        spread = [round(total * share) for share in (0.5, 0.25, 0.75)]
        wanted = [i for i in dict.fromkeys([*breaks, 1, total - 1, *spread]) if 0 < i < total]
        wanted += (i for i in range(1, min(total, 6)) if i not in wanted)
        for most, rows in _SHAPES:
            cuts = [0, *sorted(wanted[: most - 1]), total]
            columns = []
            for start, stop in pairwise(cuts):
                groups = [group for layer in layers[start:stop] for group in layer]
                kept = len(groups) if len(groups) <= rows else rows - 1
                kept = kept if stop == start + 1 else 0
                columns.append([*groups[:kept], *([join(groups[kept:])] if groups[kept:] else [])])
            if (shape := tuple(map(len, columns))) in tried:
                continue
            tried.add(shape)
            step = (WIDTH - 2 * margin) / max(2, len(columns) - 1)
            left = WIDTH / 2 - step * (len(columns) - 1) / 2
            items = []
            for c, column in enumerate(columns):
                level = len(column) == 1 and len(columns) > 2  # would leave no room for labels
                middle = _MIDDLE + level * (-_ZIGZAG if c % 2 else _ZIGZAG)
                for r, group in enumerate(column):
                    y = middle + _ROW * (r - (len(column) - 1) / 2)
                    angle = ABOVE if y < _MIDDLE else BELOW
                    items.append(Placed(group, (round(left + c * step), y), angle))
            yield items, {cut: left + (c - 0.5) * step for c, cut in enumerate(cuts)}


def aside(vertices: Sequence[int], words: str) -> list[Placed]:
    """A group in the corner, for the vertices that a picture is not about."""
    group = Group(tuple(vertices), "…", label=f"{size(vertices)} {mark('muted', words)}")
    return [Placed(group, (34, HEIGHT - 26), RIGHT)] if vertices else []


def _longest(texts: Iterable[str]) -> str:
    return max(texts, key=lambda text: len(plain(text)), default="")


def _weight(style: str) -> tuple[bool, float]:
    return "flow" in style, EDGE_STYLES[style].width


def _bends(links: Sequence[_Link], points: Sequence[complex], room: Room) -> list[float]:
    """The links between two items fan out, and the fan swerves round the other items."""
    fans: dict[tuple[int, int], list[int]] = defaultdict(list)
    for number, link in enumerate(links):
        fans[min(link[:2]), max(link[:2])].append(number)
    bends = [0.0] * len(links)
    for (i, j), fan in fans.items():
        fan.sort(key=lambda number: (0, number) if links[number].tail == i else (1, -number))
        others = [point for k, point in enumerate(points) if k not in (i, j)]
        for number, bend in zip(
            fan, _fan(points[i], points[j], len(fan), others, room), strict=True
        ):
            bends[number] = round(bend if links[number].tail == i else -bend, 3)
    return bends


def _fan(
    start: complex, end: complex, many: int, others: Sequence[complex], room: Room
) -> list[float]:
    along = end - start or 1
    length, steep = abs(along), abs(along.imag / abs(along))
    gap = _FAN + steep * max(0, room.amount + 8 - _FAN)  # side by side, labels need more
    sags = [gap * ((many - 1) / 2 - k) for k in range(many)]
    beside = [p for p in ((other - start) / along for other in others) if 0 < p.real < 1]
    reach = _CLEARANCE + steep * room.stretch

    def faults(swerve: int) -> float:
        top = (start + end) / 2 - 1j * swerve * along / length
        if swerve and not (20 < top.real < WIDTH - 20 and 40 < top.imag < HEIGHT - 20):
            return math.inf
        return sum(
            abs(4 * p.real * (1 - p.real) * (swerve + sag) + p.imag * length) < reach
            for p in beside
            for sag in sags
        )

    swerve = min(_SWERVES, key=faults)
    return [(swerve + sag) / length for sag in sags]


def _free_angle(at: Point, near: Sequence[Point]) -> float:
    """The direction from `at` that is farthest from all those to `near`."""
    taken = [math.atan2(y - at[1], x - at[0]) for x, y in near]
    allowed = _LABEL_ANGLES if 150 < at[0] < WIDTH - 150 else _LABEL_ANGLES[:2]
    return min(allowed, key=lambda a: max([0.4, *(math.cos(a - other) for other in taken)]))

"""Where things go in the close-up of a tree.

Each role has its own place, so what stays from one step to the next does not move:

                 root
    side head    the parent, or where a head is or branches off    side head
                 v
    its children, each on a triangle that may hold a link's end

Thousands of steps share a few shapes. So a shape holds no vertex, edge or count, only the index at
which a step has that among its `CloseUp.values`.
"""

from ..model import CloseUp, Span
from .sketch import BELOW, HEIGHT, LOWER_RIGHT, RIGHT, UPPER_LEFT, UPPER_RIGHT, WIDTH, Room, Sketch

Join = tuple[int, int, bool]
"""How a vertex hangs from the one above: (vertex, its tree edge, True), or by a longer path, as
(vertex, the number of vertices between, False)."""
Side = tuple[int, int, Join]
"""A head in another branch: its side (-1 or 1), the vertex where that branch starts, and it."""
Column = tuple[Join | None, tuple[Span, ...], int, int, Join | None]
"""A child (None for a group of children), its fold's members if it has one, that fold's count
and sum (or -1), and a vertex inside it."""
Arrow = tuple[int, int, int, int, bool]
"""A link's tail, head, edge and side, and whether it is secret."""

V, ROOT = 0, 1
"""The indices of those two vertices."""

_SPINE = WIDTH / 2
_ROOT_Y, _SIDE_Y, _V_Y, _CHILD_Y, _INSIDE_Y, _COUNT_Y, _SUM_Y = 36, 192, 250, 354, 426, 476, 500
_SPINE_YS = ((), (_V_Y,), (140, _V_Y), (107, 179, _V_Y))  # by the number of vertices below the root
_SIDE_REACH, _SIDE_NOTE_REACH, _SIDE_NOTE_RISE = 248, 164, 48
_PITCH = (0, 0, 290, 232, 174)  # by the number of columns
_SHADE_MARGIN, _SHADE_RISE, _SHADE_DROP = 10, 36, 58
_NARROW_NAME, _NARROW_AMOUNT = 15, 84  # up to these, four columns fit


def columns_in(room: Room) -> int:
    return 4 if room.stretch <= _NARROW_NAME and room.amount <= _NARROW_AMOUNT else 3


class Plan:
    """`labelled` shows amounts at vertices and on arrows, and `flows` those on the tree edges."""

    def __init__(self, room: Room, inward: bool, labelled: bool, flows: bool, style: str) -> None:
        self.style = style
        self.sketch, self.inward, self.labelled, self.flows = Sketch(room), inward, labelled, flows

    def draw(
        self,
        spine: tuple[Join, ...],
        sides: tuple[Side, ...],
        columns: tuple[Column, ...],
        arrows: tuple[Arrow, ...],
        size: int | None,
    ) -> CloseUp:
        """With `size`, T_v is shaded; that is the index of its caption, or -1."""
        sketch = self.sketch
        for tail, head, edge, side, secret in arrows:
            label = None if self.labelled else ""
            sketch.link(tail, head, edge, side=side, style=self.style, label=label, secret=secret)
        self._spine(spine)
        for entry in sides:
            self._side(*entry)
        for i, column in enumerate(columns):
            self._column(_SPINE + _PITCH[len(columns)] * (i - (len(columns) - 1) / 2), *column)
        if size is not None:
            deep = any(members for _, members, *_ in columns)
            bottom = HEIGHT - 4 if deep else (_CHILD_Y if columns else _V_Y) + _SHADE_DROP
            sketch.shade = (_SHADE_MARGIN, _V_Y - _SHADE_RISE, WIDTH - _SHADE_MARGIN, bottom)
            if size >= 0:
                sketch.note(f"⟦muted|subtree: {{{size}}}⟧", WIDTH - _SHADE_MARGIN, _V_Y - 50, 1)
        return sketch.done()

    def _link(self, top: int, bottom: int, edge: int = -1, flow: bool = False) -> None:
        ends = (bottom, top) if self.inward else (top, bottom)
        style, label = "path" if edge < 0 else "", None if flow and self.flows else ""
        self.sketch.link(*ends, edge, style=style, label=label)

    def _path(self, top: int, join: Join, x: float, y: float, align: int) -> None:
        w, way, direct = join
        self._link(top, w, way if direct else -1, flow=direct and w == V)
        if not direct:
            path = None if self.inward else (top, w)
            self.sketch.note(f"⟦muted|through {{{way}}} more⟧", x, y, align, path)

    def _spine(self, spine: tuple[Join, ...]) -> None:
        label = RIGHT if self.labelled else None
        top, top_y = (ROOT, _ROOT_Y) if spine else (V, _V_Y)
        self.sketch.spot(top, _SPINE, top_y, label)
        for join, y in zip(spine, _SPINE_YS[len(spine)], strict=True):
            self._path(top, join, _SPINE + 8, (top_y + y) / 2, 0)
            top, top_y = self.sketch.spot(join[0], _SPINE, y, label), y

    def _side(self, side: int, fork: int, join: Join) -> None:
        sketch = self.sketch
        x, badge = _SPINE + side * (_SIDE_REACH - sketch.room.stretch / 2), _outwards(side)
        sketch.spot(join[0], x, _SIDE_Y, LOWER_RIGHT if self.labelled else None, badge)
        y = min((sketch.at[fork][1] + _SIDE_Y) / 2 - 16, _SIDE_Y - _SIDE_NOTE_RISE)
        self._path(fork, join, _SPINE + side * _SIDE_NOTE_REACH, y, int(side < 0))

    def _column(
        self,
        x: float,
        child: Join | None,
        members: tuple[Span, ...],
        count: int,
        total: int,
        inside: Join | None,
    ) -> None:
        sketch, badge = self.sketch, _outwards(x - _SPINE)
        if members:
            fold = sketch.fold(members, x, _CHILD_Y, "triangle")
            sketch.note(
                f"⟦muted|{{{count}}} {'vertices' if child else 'more subtrees'}⟧", x, _COUNT_Y
            )
            if total >= 0:
                sketch.note(f"{{{total}}}", x, _SUM_Y)
        if child is None:
            self._link(V, fold)
            return
        w, edge, direct = child
        sketch.spot(w, x, _CHILD_Y, BELOW if self.labelled and not members else None, badge)
        self._link(V, w, edge if direct else -1, flow=direct)
        if inside:
            inner = UPPER_LEFT if x > _SPINE else UPPER_RIGHT  # its link leaves on the outer side
            sketch.spot(inside[0], x, _INSIDE_Y, None, inner)
            self._link(w, inside[0], inside[1] if inside[2] else -1)


def _outwards(side: float) -> float:
    """A badge's angle, away from the edge that comes in from the spine."""
    return UPPER_RIGHT if side > 0 else UPPER_LEFT

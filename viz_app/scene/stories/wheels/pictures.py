"""The wheels router's two close-ups: the stack of sets, and one wheel with its parts."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from scc_route.numbers import Number
from scc_route.wording import count

from ...builder import role
from ...layout.positions import Point
from ...layout.sketch import ABOVE, HEIGHT, RIGHT, WIDTH, Room, Sketch
from ...model import CloseUp, Span
from ...text import mark
from ..routing import net_label

STACKED, SHOWN = 5, 6
"""The most sets in a picture of the stack, and of a wheel. Any others are folded into one."""
_PAGE = 3  # a long rim turns by this many parts at a time
_ROW, _LOOP_ANGLE = 100, 2.4
_LONG = 12  # the stretch from which names need a wheel's rows evenly apart
_CENTRE_X, _CENTRE_Y, _HALF_HEIGHT = WIDTH / 2, HEIGHT / 2, 192


@dataclass(eq=False)
class Part:
    """A vertex or a wheel. No set ever leaves the stack, so each is a slice of the preorder."""

    name: str
    start: int
    stop: int
    net: Number
    entering: int
    """The tree edge into its first vertex."""
    parts: "list[Part]" = field(default_factory=list)
    rim: list[int] = field(default_factory=list)
    """The edge out of each of its parts."""
    nested: int = 0
    """How many wheels lie inside it, at any depth."""
    within: "Part | None" = None

    @property
    def span(self) -> Span:
        return self.start, self.stop

    @property
    def size(self) -> str:
        return count(self.stop - self.start, "vertex", "vertices")


def spans(parts: Sequence[Part], first: int, length: int) -> tuple[Span, ...]:
    """The slices of the preorder that hold a run of parts, which may wrap round."""
    first %= len(parts)
    last = first + length - 1
    if last < len(parts):
        return ((parts[first].start, parts[last].stop),)
    return (parts[first].start, parts[-1].stop), (parts[0].start, parts[last - len(parts)].stop)


class Pictures:
    def __init__(self, order: Sequence[int], room: Room) -> None:
        self.order, self.room = order, room
        self.half_width = min(200, WIDTH / 2 - room.stretch - room.label - 44)

    def _place(self, sketch: Sketch, part: Part, at: Point, angle: float | None, lit: bool) -> int:
        """With no angle, it has no label."""
        if not part.parts:
            return sketch.spot(self.order[part.start], *at, angle)
        style, label = ("plain", "") if angle is None else (role(part.net), net_label(part.net))
        return sketch.fold(
            (part.span,),
            *at,
            "wheel",
            part.name,
            style=style,
            label=label,
            angle=angle or 0,
            lit=lit,
        )

    def stack(self, stack: Sequence[Part], skipped: int | None = None) -> CloseUp:
        """The top of the stack, growing downwards like the search, and an edge within the top."""
        sketch, x, y, above = Sketch(self.room), _CENTRE_X, 50, None
        hidden = len(stack) - STACKED + 1 if len(stack) > STACKED else 0
        if hidden:
            above = sketch.fold(spans(stack, 0, hidden), x, y, "round", f"{hidden:,} more sets")
        elif stack[-1].stop == len(self.order) and len(stack) == 1:  # it is all there is
            y += 2 * _ROW
        for part in stack[hidden:]:
            y += 0 if above is None else _ROW
            key = self._place(sketch, part, (x, y), RIGHT, part is stack[-1])
            if part.parts:
                inside = f", {count(part.nested, 'wheel')} inside" if part.nested else ""
                sketch.note(mark("muted", part.size + inside), x - 48, y - 14, 1)
            if above is not None:
                sketch.link(above, key, part.entering, label="")
            above = key
        if skipped is not None:
            sketch.link(key, key, skipped, style="plain", label="", bend=_LOOP_ANGLE)
        if unseen := len(self.order) - stack[-1].stop:
            members, label = ((stack[-1].stop, len(self.order)),), mark("muted", "to be found")
            sketch.fold(
                members,
                WIDTH - 70,
                HEIGHT - 30,
                "round",
                f"{unseen:,} more",
                label=label,
                angle=ABOVE,
            )
        return sketch.done()

    def _slot(self, slot: int, slots: int) -> tuple[Point, float]:
        """A place on the circle, clockwise from the top, and the direction outwards."""
        turn = math.tau * slot / slots - math.pi / 2
        across, down = round(math.cos(turn), 3), math.sin(turn)
        if self.room.stretch > _LONG and slots > 4:
            across, down = (across > 0) - (across < 0), 4 * min(slot, slots - slot) / slots - 1
        at = round(_CENTRE_X + self.half_width * across), round(_CENTRE_Y + _HALF_HEIGHT * down)
        return at, round(turn, 2)

    def wheel(
        self,
        wheel: Part,
        focus: int,
        labels: Callable[[int], str | None] = lambda place: None,
        *,
        lit: bool = False,
        imports: bool = True,
    ) -> CloseUp:
        """The parts on a circle. Part `focus` is in view, with both of its neighbours.

        `labels` gives the label of the rim edge at each place, or None for the edge's own.
        """
        sketch, parts, k = Sketch(self.room), wheel.parts, len(wheel.parts)
        slots, first = min(k, SHOWN), 0 if k <= SHOWN else focus - focus % _PAGE - 1
        places, keys = [(first + slot) % k for slot in range(slots - (k > SHOWN))], []
        for slot, i in enumerate(places):
            at, angle = self._slot(slot, slots)
            keys.append(
                self._place(sketch, parts[i], at, angle if imports else None, lit and i == focus)
            )
        if rest := k - len(places):
            at, angle = self._slot(slots - 1, slots)
            label = net_label(wheel.net - sum(parts[i].net for i in places)) if imports else ""
            members = spans(parts, places[-1] + 1, rest)
            keys.append(
                sketch.fold(members, *at, "round", f"{rest:,} more", label=label, angle=angle)
            )
            places.append((first - 1) % k)
        bend = round(min(0.4, math.tan(math.pi / slots / 2) / 2), 3)  # an arc of the circle
        for slot, i in enumerate(places):
            tail, head = keys[slot], keys[(slot + 1) % slots]
            sketch.link(tail, head, wheel.rim[i], label=labels(i), bend=bend)
        sketch.note(mark("ink", wheel.name), _CENTRE_X, _CENTRE_Y - 26)
        sketch.note(mark("muted", wheel.size), _CENTRE_X, _CENTRE_Y)
        if wheel.within:
            sketch.note(mark("muted", f"inside {wheel.within.name}"), _CENTRE_X, _CENTRE_Y + 26)
        return sketch.done()

"""The close-up of a graph that is not strongly connected: its components, around the largest."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import chain

from scc_route.wording import count

from ..scene.layout.sketch import BELOW, HEIGHT, WIDTH, Room, Sketch
from ..scene.model import CloseUp, Scene
from ..scene.text import mark

_COLUMN = 4  # places on each side
_MARGIN, _PITCH = 130, 104


def _upstream(between: Sequence[tuple[int, int]]) -> set[int]:
    """The components from which a path leads to the largest."""
    tails = defaultdict(list)
    for tail, head in between:
        tails[head].append(tail)
    found, waiting = set(), [0]
    while waiting:
        for tail in tails.pop(waiting.pop(), ()):
            found.add(tail)
            waiting.append(tail)
    return found


def condensed(
    scene: Scene, groups: Sequence[Sequence[int]], colour: Callable[[int], str]
) -> CloseUp:
    """Those that lead to the largest are on its left. One edge stands for all between two."""
    instance, members = scene.instance, scene.members
    sketch = Sketch(Room(scene.nodes, max(scene.first["label"], key=len), ""))
    group_of = {v: group for group, vertices in enumerate(groups) for v in vertices}
    ends = [(group_of[u], group_of[v]) for u, v in zip(instance.tail, instance.head, strict=True)]
    keys: dict[int, int] = {}

    def place(together: Sequence[int], x: float, y: float) -> None:
        vertices, start = [*chain.from_iterable(groups[i] for i in together)], len(members)
        if len(vertices) == 1:
            key = sketch.spot(vertices[0], x, y, BELOW)
        else:
            members.extend(vertices)
            several = len(together) > 1
            words = f"in {count(len(together), 'component')}" if several else "vertices"
            key = sketch.fold(
                ((start, len(members)),),
                x,
                y,
                caption=f"{len(vertices):,}",
                style="fold" if several else colour(together[0]),
                label=mark("muted", words),
                angle=BELOW,
            )
        keys.update(dict.fromkeys(together, key))

    place([0], WIDTH / 2, HEIGHT / 2)
    upstream = _upstream(ends)
    for left, x in ((True, _MARGIN), (False, WIDTH - _MARGIN)):
        side = [i for i in range(1, len(groups)) if (i in upstream) == left]
        rows = [*([i] for i in side[: _COLUMN - 1]), side[_COLUMN - 1 :]][: len(side)]
        for row, together in enumerate(rows):
            place(together, x, HEIGHT / 2 + _PITCH * (row - (len(rows) - 1) / 2))
    links = {(keys[tail], keys[head]): e for e, (tail, head) in enumerate(ends)}
    for (tail, head), e in links.items():
        if tail != head:
            x, other = sketch.at[tail][0], sketch.at[head][0]
            # Straight only to or from the middle, and only one way.
            clear = WIDTH / 2 in (x, other) and (head, tail) not in links
            sketch.link(tail, head, e, side=0 if clear else 1 if x > WIDTH / 2 else -1, label="")
    return sketch.done()

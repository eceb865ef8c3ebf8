"""What a layout must find room for, over all the steps of a scene."""

from dataclasses import dataclass, field
from functools import cache

from scc_route import Instance

from ..model import Channel, Node, Scene
from ..styles import EDGE_STYLES
from ..text import load, short
from .curves import label_size

TREE, BOLD, FAINT = range(3)
"""How much an edge matters. A bold one stands out in some step, as a lowlink does."""

LARGE = 2500
"""From so many vertices plus edges, a run's layout does not depend on how many steps it has yet."""

Size = tuple[float, float]


@dataclass(frozen=True)
class Needs:
    nodes: tuple[Node, ...]
    tail: tuple[int, ...]
    head: tuple[int, ...]
    rank: tuple[int, ...]
    sizes: dict[Channel, dict[int, Size]] = field(hash=False)
    """The most room that each label takes in any step."""

    @classmethod
    def of(cls, scene: Scene) -> "Needs":
        sizes: dict[Channel, dict[int, Size]] = {"label": {}, "badge": {}, "edge_label": {}}
        bold = {name for name, style in EDGE_STYLES.items() if not style.faint}
        rank = [BOLD if style in bold else FAINT for style in scene.first["edge"]]
        texts = [
            (channel, *entry) for channel in sizes for entry in enumerate(scene.first[channel])
        ]
        for step in scene.steps:
            for change in step.changes:
                if change[0] in sizes:
                    texts.append(change)
                elif change[0] == "edge" and change[2] in bold:
                    rank[change[1]] = BOLD
        measure = cache(label_size)
        for channel, i, text in texts:
            if text:
                size = measure(text, channel == "badge")
                sizes[channel][i] = max(size, sizes[channel].get(i, size))
        instance = scene.instance
        if instance.n + instance.m >= LARGE and len(scene.steps) > 1:
            for channel, number, text in _longest_texts(instance):
                largest = max((label_size(text), *sizes[channel].values()))
                sizes[channel] = dict.fromkeys(range(number), largest)
        for e in scene.up:
            if e >= 0:
                rank[e] = TREE
        return cls(tuple(scene.nodes), instance.tail, instance.head, tuple(rank), sizes)

    def widest(self, channel: Channel) -> float:
        return max(self.sizes[channel].values(), default=(0, 0))[0]


def _longest_texts(instance: Instance) -> list[tuple[Channel, int, str]]:
    """For the vertices and the edges: how many they are, and the longest label to be expected."""
    whole = all(type(b) is int for b in instance.b)
    delta = short(instance.supply) if whole else "0" * 9
    loads = (load(instance.supply, c) for c in set(instance.upper))
    return [
        ("label", instance.n, f"φ −{delta}→−{delta}"),
        ("edge_label", instance.m, max((f"{delta}→{delta}", *loads), key=label_size)),
    ]

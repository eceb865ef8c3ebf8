"""What a layout must find room for, over all the steps of a scene."""

from dataclasses import dataclass, field
from functools import cache

from ..model import Channel, Node, Scene
from ..styles import EDGE_STYLES
from .curves import label_size

TREE, BOLD, FAINT = range(3)
"""How much an edge matters. A bold one stands out in some step, as a lowlink does."""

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
        for e in scene.up:
            if e >= 0:
                rank[e] = TREE
        instance = scene.instance
        return cls(tuple(scene.nodes), instance.tail, instance.head, tuple(rank), sizes)

    def widest(self, channel: Channel) -> float:
        return max(self.sizes[channel].values(), default=(0, 0))[0]

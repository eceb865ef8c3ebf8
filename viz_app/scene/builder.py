"""Collects an algorithm's steps into a Scene."""

from collections.abc import Iterable, Sequence

from scc_route import Instance
from scc_route.numbers import Number

from .model import Change, Channel, Frame, Key, Node, Scene, Section, Step
from .styles import SIZES, Form, text_width
from .text import Names, clean, mark, short, sign_role

IMPORT_KEYS = (
    Key("vertex", "supply", "supply", "square"),
    Key("vertex", "demand", "demand", "diamond"),
)


def role(b: Number) -> str:
    """The style of a vertex with this import."""
    return sign_role(b) if b else "plain"


def import_label(b: Number) -> str:
    return mark(sign_role(b), f"b = {'+' if b > 0 else ''}{short(b)}") if b else ""


def node(name: str, b: Number) -> Node:
    caption = clean(name, 14)
    form: Form = "square" if b > 0 else "diamond" if b < 0 else "round"
    return Node(caption, form, max(0, round(text_width(caption, SIZES["name_font"]) / 2 - 13)))


class Builder:
    """Call `set` for what changes, then `add` the step that shows it.

    The first frame is the bare instance: plain edges, and vertices with their imports.
    """

    def __init__(self, instance: Instance, sections: Sequence[Section]) -> None:
        n, m = instance.n, instance.m
        self.instance = instance
        self.names = Names(instance)
        first: Frame = {
            "vertex": [role(b) for b in instance.b],
            "edge": ["plain"] * m,
            "label": [import_label(b) for b in instance.b],
            "badge": [""] * n,
            "edge_label": [""] * m,
            **{channel: [] for channel in ("cell", "stack", "stat", "verdict", "evidence")},
        }
        nodes = [node(name, b) for name, b in zip(instance.names, instance.b, strict=True)]
        self.scene = Scene(instance, nodes, first, [], sections)
        self.now: Frame = {channel: list(values) for channel, values in first.items()}
        self._changes: list[Change] = []
        self._afterwards: list[Change] = []
        self._settling = 0

    @property
    def step(self) -> int:
        """The number of the step being built."""
        return len(self.scene.steps)

    def allocate(self, channel: Channel, values: Iterable[str]) -> range:
        """Add entries, such as table cells, to the first frame, and return their indices."""
        first = self.scene.first[channel]
        start = len(first)
        first.extend(values)
        self.now[channel] += first[start:]
        return range(start, len(first))

    def set(self, channel: Channel, index: int, value: str, *, then: str | None = None) -> None:
        """Change a value from this step on or, with `then`, for this step alone."""
        if self.now[channel][index] != value:
            self.now[channel][index] = value
            self._changes.append((channel, index, value))
        if then is not None:
            self._afterwards.append((channel, index, then))

    def add(self, step: Step) -> Step:
        step.changes, self._changes = self._changes, []
        step.settling = self._settling
        self.scene.steps.append(step)
        afterwards, self._afterwards = self._afterwards, []
        for change in afterwards:
            self.set(*change)
        self._settling = len(self._changes)
        return step

"""Collects an algorithm's steps into a Scene."""

import gc
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from os.path import commonprefix

from scc_route import Instance
from scc_route.numbers import Number

from .model import Change, Channel, Frame, Key, Node, Scene, Section, Step
from .styles import SIZES, Form, text_width
from .text import Names, clean, isolated, mark, short, sign_role

_LONGEST_CAPTION = 16
_MANY_OBJECTS = 100_000
_BETWEEN_BRACKETS = re.compile(r"(?<=[({| ])[^ (){},⟦⟧|][^(){},⟦⟧|]*(?=[)},⟧])")
IMPORT_KEYS = (
    Key("vertex", "supply", "supply", "square"),
    Key("vertex", "demand", "demand", "diamond"),
)


@contextmanager
def uncollected() -> Iterator[None]:
    """A scene's objects all stay, and looking for garbage among them doubles the time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if gc.get_count()[0] > _MANY_OBJECTS:  # make them old at once, sparing two passes over them
            gc.freeze()
            gc.unfreeze()
        if was_on:
            gc.enable()


def role(b: Number) -> str:
    """The style of a vertex with this import."""
    return sign_role(b) if b else "plain"


def import_label(b: Number) -> str:
    return mark(sign_role(b), f"b = {'+' if b > 0 else ''}{short(b)}") if b else ""


def _fitted(name: str) -> str:
    letters = _LONGEST_CAPTION
    while text_width(caption := clean(name, letters), SIZES["name_font"]) > SIZES["name_width"]:
        letters -= 1
    return caption


def captions(names: Sequence[str]) -> list[str]:
    """The names, cut to fit a vertex. Those that would then look alike show where they differ.

    >>> captions(["warehouse_north_1", "warehouse_south_1", "warehouse_south_2"])
    ['…north_1', '…south_1', 'wareho…h_2']
    """
    fitted, alike = list(map(_fitted, names)), defaultdict(list)
    for v, caption in enumerate(fitted):
        alike[caption].append(v)
    for group in (group for group in alike.values() if len(group) > 1):
        shared = commonprefix([names[v] for v in group])  # noqa: RUF071 (no paths)
        start = len(re.sub(r"[^\W_]{1,4}$", "", shared))  # back to the start of a word or number
        for v in group:
            fitted[v] = _fitted("…" * bool(start) + names[v][start:])
    return fitted


def node(name: str, b: Number) -> Node:
    caption = _fitted(name)
    form: Form = "square" if b > 0 else "diamond" if b < 0 else "round"
    return Node(caption, form, max(0, round(text_width(caption, SIZES["name_font"]) / 2 - 13)))


class Code:
    """Pseudocode whose lines have names: one dict for each section.

    >>> Code({"start": "f ← 0"}, {"loop": "for v:", "push": "  push"}).at("loop", "push")
    (1, (0, 1))
    """

    def __init__(self, *sections: dict[str, str]) -> None:
        self.lines = [list(section.values()) for section in sections]
        self._places = {
            name: (s, i) for s, section in enumerate(sections) for i, name in enumerate(section)
        }
        self.at = cache(self._at)

    def _at(self, *names: str) -> tuple[int, tuple[int, ...]]:
        """The section and the lit lines, as a Step starts with them."""
        return self._places[names[0]][0], tuple(self._places[name][1] for name in names)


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
            "bar": [""] * n,
            "edge_label": [""] * m,
            **{channel: [] for channel in ("cell", "stack", "stat", "verdict", "evidence")},
        }
        nodes = list(map(node, captions(instance.shown), instance.b))
        self.captions = [isolated(node.caption) for node in nodes]
        pairs = zip(self.names.vertex, self.captions, strict=True)
        self._briefs = {name: caption for name, caption in pairs if name != caption}
        self.scene = Scene(instance, nodes, first, [], sections)
        self.now: Frame = {channel: list(values) for channel, values in first.items()}
        self._changes: list[Change] = []
        self._afterwards: list[Change] = []
        self._settling = 0

    @property
    def step(self) -> int:
        """The number of the step being built."""
        return len(self.scene.steps)

    def brief(self, text: str) -> str:
        """For where room is short: the names in a formula, cut as the picture has them."""
        if not self._briefs:
            return text
        return _BETWEEN_BRACKETS.sub(lambda name: self._briefs.get(name[0], name[0]), text)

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
        step.settling, step.formula = self._settling, self.brief(step.formula)
        self.scene.steps.append(step)
        afterwards, self._afterwards = self._afterwards, []
        for change in afterwards:
            self.set(*change)
        self._settling = len(self._changes)
        return step

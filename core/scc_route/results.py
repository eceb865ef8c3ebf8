"""What `route` and `trace` return."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, fields
from fractions import Fraction
from functools import cached_property
from operator import ge
from typing import overload

from .algorithms.dfs import DfsTree
from .events import Event
from .flow_dicts import FlowDict, flow_dict
from .instance import Instance
from .numbers import Number, to_json


@dataclass(frozen=True)
class Solution:
    """A router's flow. `preorder`, `lowlink` and `pushes` are empty unless it is scc-route's."""

    instance: Instance = field(repr=False)
    flow: tuple[Number, ...]
    """The flow on each edge, in input order."""
    _tree: DfsTree | None = field(default=None, repr=False, compare=False)
    _pushes: Sequence[tuple[int, Number]] = field(default=(), repr=False, compare=False)

    @property
    def root(self) -> str:
        return self.instance.names[self.instance.root]

    @cached_property
    def flow_dict(self) -> FlowDict:
        """{u: {v: flow}} with the graph's own nodes, as networkx gives it."""
        return flow_dict(self.instance, self.flow)

    @cached_property
    def overloaded(self) -> tuple[int, ...]:
        """The edges that carry more than their capacity."""
        return tuple(e for e, c in enumerate(self.instance.upper) if self.flow[e] > c)

    @property
    def feasible(self) -> bool:
        """Whether this flow keeps every edge's bounds. If it does not, another one still may."""
        return not self.overloaded and all(map(ge, self.flow, self.instance.lower))

    @cached_property
    def preorder(self) -> list[str]:
        return [self.instance.names[v] for v in self._tree.order] if self._tree else []

    @cached_property
    def lowlink(self) -> dict[str, tuple[str, str]]:
        """The (tail, head) of each vertex's lowlink. The root has none."""
        tree, instance = self._tree, self.instance
        if tree is None:
            return {}
        return {instance.names[v]: instance.ends(tree.lowlink[v]) for v in tree.order[1:]}

    @cached_property
    def pushes(self) -> list[tuple[str, Number]]:
        """The vertex and amount of each push, in the order in which they happen."""
        return [(self.instance.names[v], q) for v, q in self._pushes]


@dataclass(frozen=True)
class Trace(Sequence[Event]):
    """A run as a sequence of events. Event i is step i in the player and on the command line."""

    instance: Instance = field(repr=False)
    algorithm: str
    _events: Sequence[Event] = field(repr=False)
    tree: DfsTree = field(repr=False, compare=False)
    """The run's DFS tree, with the lowlinks that it used."""

    def __len__(self) -> int:
        return len(self._events)

    def __iter__(self) -> Iterator[Event]:
        return iter(self._events)

    @overload
    def __getitem__(self, step: int) -> Event: ...
    @overload
    def __getitem__(self, step: slice) -> Sequence[Event]: ...
    def __getitem__(self, step: int | slice) -> Event | Sequence[Event]:
        return self._events[step]

    def flow_at(self, step: int = -1) -> tuple[Number, ...]:
        """The flow on each edge after a step, by default the last."""
        f: list[Number] = [0] * self.instance.m
        for event in self._events[: range(len(self))[step] + 1]:
            # In every algorithm, an event that changes f has these two fields.
            if hasattr(event, "edge") and hasattr(event, "flow"):
                f[event.edge] = event.flow
        return tuple(f)

    def records(self) -> Iterator[dict[str, object]]:
        """The events as JSON objects, with names for vertices and [tail, head] for edges."""
        for step, event in enumerate(self._events):
            name = re.sub(r"(?<=.)([A-Z])", r"_\1", type(event).__name__).lower()
            record: dict[str, object] = {"step": step, "phase": event.phase, "event": name}
            for key in (entry.name for entry in fields(event)):
                value = getattr(event, key)
                if value is None or isinstance(value, bool):
                    record[key] = value
                elif key in ("vertex", "child"):
                    record[key] = self.instance.names[value]
                elif key in ("edge", "lowlink"):
                    record[key] = list(self.instance.ends(value))
                    record[f"{key}_index"] = value  # tells parallel edges apart
                else:
                    record[key] = to_json(value) if isinstance(value, int | Fraction) else value
            yield record

"""What the app knows about one visitor. Nothing here is shared between visitors."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, TypeVar

import streamlit as st

from scc_route import InputError, Instance
from scc_route.formats import Reading
from scc_route.neat import faults
from scc_route.routers import ROUTERS

from ..exports import links
from ..exports.links import Position
from .gallery import EXAMPLES, example
from .source import Source

T = TypeVar("T")


class WayBack(NamedTuple):
    """The button that restores an earlier graph."""

    caption: str = ""
    page: str = ""
    router: str | None = None
    """The router to restore too, if that page depends on it."""


@dataclass
class Loaded:
    """The graph that every page shows, and where it came from."""

    instance: Instance
    example: str | None = None
    source: Source | None = None
    reading: Reading | None = None
    start: Position = field(default_factory=Position)
    as_network: bool | None = None
    """Whether the Max flow page runs on it, once the user has said."""
    earlier: "Loaded | None" = None
    """What `Visit.go_back` restores: the graph before a repair, or the one that this is part of."""
    way_back: WayBack = field(default_factory=WayBack)

    @property
    def pristine(self) -> bool:
        """Whether it is an example just as the gallery has it."""
        return self.example is not None and self.instance == example(self.example)


@dataclass
class Visit:
    loaded: Loaded
    algorithm: str = "scc-route"
    problem: str = ""
    """Why the last file or link was not loaded."""
    own_flow: tuple[bytes | str, str] | None = None
    """The content and name of the flow to check."""
    uploads: int = 0
    """Part of the upload field's key, so that it empties once its file is no longer the graph."""
    _cache: dict[str, tuple[object, Any]] = field(default_factory=dict)

    @property
    def instance(self) -> Instance:
        return self.loaded.instance

    @property
    def routed(self) -> Instance:
        """The instance without a source and a sink, which only the Max flow page minds."""
        instance = self.instance
        if instance.source is None and instance.sink is None:
            return instance
        return self.cached("routed", instance, lambda: replace(instance, source=None, sink=None))

    @property
    def router(self) -> str:
        """The algorithm, with the what-if switch off."""
        return self.algorithm if self.algorithm in ROUTERS else "scc-route"

    @property
    def faults(self) -> list[str]:
        """Why the graph is not neat."""
        return self.cached("faults", self.instance, lambda: faults(self.instance))

    def load(self, loaded: Loaded) -> None:
        self.loaded, self.problem = loaded, ""
        self.uploads += loaded.source is None
        self.algorithm = self.router  # the what-if switch is for one graph

    def load_example(self, name: str) -> None:
        self.load(Loaded(example(name), name))
        self.algorithm = "scc-route"  # which the descriptions are about

    def load_source(self, source: Source) -> None:
        """Read a file. If that fails, the current graph stays."""
        try:
            reading = source.read()
        except InputError as error:
            self.problem = f"{error} The graph on screen is unchanged."
        else:
            self.load(Loaded(reading.instance, source=source, reading=reading))

    def go_back(self) -> None:
        if self.loaded.earlier:
            self.algorithm = self.loaded.way_back.router or self.algorithm
            self.load(self.loaded.earlier)

    def cached(self, name: str, key: object, compute: Callable[[], T]) -> T:
        """The result of `compute`, kept under `name` for as long as `key` stays equal."""
        if name not in self._cache or self._cache[name][0] != key:
            self._cache[name] = (key, compute())
        result: T = self._cache[name][1]
        return result


def visit() -> Visit:
    if "visit" not in st.session_state:
        st.session_state["visit"] = _arrive()
    current: Visit = st.session_state["visit"]
    return current


def _arrive() -> Visit:
    """Open on the link's graph, else on the command line's, else on Fig. 2."""
    arrival = Visit(Loaded(example("fig2"), "fig2"))
    try:
        if "g" in st.query_params:
            link = links.decode(st.query_params.to_dict())
            name = next((name for name in EXAMPLES if example(name) == link.instance), None)
            return Visit(Loaded(link.instance, name, start=link.position), link.algorithm)
    except InputError as error:
        arrival.problem = f"{error} Fig. 2 is shown instead."
        return arrival
    if opening:
        arrival.loaded = replace(opening[0])
    return arrival


opening: list[Loaded] = []
"""The graph named on the command line, if any. The server sets it before it starts."""

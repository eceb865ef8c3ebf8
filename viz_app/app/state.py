"""What the app knows about one visitor. Nothing here is shared between visitors."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, TypeVar

import streamlit as st

from scc_route import InputError, Instance
from scc_route.formats import Reading, write
from scc_route.neat import faults
from scc_route.routers import ROUTERS

from ..document import links
from ..document.examples import EXAMPLES, example
from ..document.links import Position
from ..document.live import Change
from .source import Source

T = TypeVar("T")


class WayBack(NamedTuple):
    """The button that restores an earlier graph."""

    caption: str = ""
    page: str = ""
    router: str | None = None
    """The router to restore too, if that page depends on it."""


@dataclass(eq=False)
class Loaded:
    """The graph that every page shows, and where it came from."""

    instance: Instance
    example: str | None = None
    source: Source | None = None
    reading: Reading | None = None
    start: Position | None = None
    """Where the player is to go when it next shows this graph. Else it keeps its own place."""
    as_network: bool | None = None
    """Whether the Max flow page runs on it, once the user has said."""
    earlier: "Loaded | None" = None
    """What `Visit.go_back` restores, such as the graph that this one is part of."""
    way_back: WayBack = field(default_factory=WayBack)
    before: "Loaded | None" = None
    """The graph before the last edit. `change` says what that did."""
    change: Change | None = None
    undone: "Loaded | None" = None
    """What Redo restores."""
    family: object = field(default_factory=object)
    """Shared by a graph and all that edits make of it."""
    drawn: bool = False
    """Whether it comes straight from the Draw page."""
    unasked: bool = False
    """Whether it shows only because the app has to open on something."""

    @property
    def pristine(self) -> bool:
        """Whether it is an example just as the gallery has it."""
        return self.example is not None and self.instance == example(self.example)

    def becoming(self, instance: Instance, change: Change) -> "Loaded":
        """After an edit. Unless that only moves the root, the file's notes no longer hold."""
        after = replace(self, instance=instance, start=None, drawn=False, unasked=False)
        after.before, after.change, after.undone = self, change, None
        if replace(instance, root=0) != replace(self.instance, root=0):
            after.example = after.source = after.reading = None
        return after


def recognised(instance: Instance) -> Loaded:
    return Loaded(instance, next((name for name in EXAMPLES if example(name) == instance), None))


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
    origin: Loaded = field(init=False)
    """The last graph that was loaded, before any edits."""
    _cache: dict[str, tuple[object, Any]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.origin = self.loaded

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

    def saved(self, instance: Instance) -> bytes:
        """A graph as JSON, which both the address and the player's place are made from."""
        return self.cached("saved", instance, lambda: write(instance, "json").encode())

    def load(self, loaded: Loaded) -> None:
        """Show a graph from outside, such as a file."""
        self.origin, loaded.unasked = loaded, False
        self.show(loaded)

    def show(self, loaded: Loaded) -> None:
        if loaded.family is not self.loaded.family:
            self.algorithm = self.router  # the what-if switch is for one graph
        self.uploads += loaded.source is None
        self.loaded, self.problem = loaded, ""

    def edit(self, instance: Instance, change: Change) -> None:
        if instance != self.instance:
            self.show(self.loaded.becoming(instance, change))

    def undo(self) -> None:
        if before := self.loaded.before:
            before.undone = self.loaded
            self.show(before)

    def redo(self) -> None:
        if self.loaded.undone:
            self.show(self.loaded.undone)

    def follow(self, query: Mapping[str, str], given: Instance | None = None) -> None:
        """Go where an address says. `given` is its graph, if it does not hold one."""
        link = links.decode(query, given)
        if link.instance is not self.instance:
            self.load(recognised(link.instance))
        self.algorithm = link.algorithm
        if query.keys() & {"step", "layout", "moved"}:
            self.loaded.start = link.position

    def load_example(self, name: str) -> None:
        self.load(Loaded(example(name), name))
        self.algorithm = "scc-route"  # which the descriptions are about

    def borrow_example(self, name: str, page: str) -> None:
        """Load an example, with a way back to the user's own graph on that page."""
        earlier = self.loaded
        self.load_example(name)
        if not earlier.pristine:
            self.loaded.earlier, self.loaded.way_back = earlier, WayBack("Back to your graph", page)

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
    first = Loaded(example("fig2"), "fig2", unasked=True)
    if opening:  # but a reload of the Draw page is for the drawing
        first = replace(opening[0], unasked=(st.context.url or "").endswith("/draw"))
    arrival, query = Visit(first), st.query_params.to_dict()
    try:
        if "kept" not in query:  # else `window` gets the graph from the browser
            arrival.follow(query, None if "g" in query else first.instance)
    except InputError as error:
        arrival.problem = f"{error} {instead(arrival)}"
    return arrival


def instead(current: Visit) -> str:
    """The end of a message about a link that failed."""
    return f"{'Fig. 2' if current.loaded.example else 'The opening graph'} is shown instead."


opening: list[Loaded] = []
"""The graph named on the command line, if any. The server sets it before it starts."""

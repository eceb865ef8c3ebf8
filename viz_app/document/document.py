"""All that the user has chosen, as one immutable value."""

import hashlib
import secrets
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from scc_route import InputError, Instance
from scc_route.formats import write
from scc_route.neat import faults
from scc_route.routers import ROUTERS

from .checklist import Place
from .examples import EXAMPLES, example
from .links import Position
from .source import Source

STORED_SIZE = 100_000
"""The most vertices plus edges that a browser is asked to keep."""


def digest(text: str | bytes) -> str:
    data = text.encode(errors="surrogatepass") if isinstance(text, str) else text
    return hashlib.blake2b(data, digest_size=8).hexdigest()


def new_key() -> str:
    return secrets.token_hex(5)


def numbered(letter: str, count: int) -> tuple[str, ...]:
    """The ids that a graph's vertices (v) or edges (e) have when it is loaded."""
    return tuple(f"{letter}{i}" for i in range(count))


class Change(NamedTuple):
    """What the message that made a document did."""

    report: str = ""
    marked: bool = False
    """Whether the player reports it, and marks how the run differs."""
    notice: str = ""
    """What a load did that the user may not expect. The sidebar says it."""
    continues: bool = False
    """Whether it completes the edit before, so that the marks are for both."""
    vertex: int | None = None
    """Whose import was set."""
    places: tuple[Place, ...] = ()
    """Where the imports could have been balanced. They were at the first."""
    surplus: str = ""
    """The amount that was balanced there."""
    removed: tuple[int, ...] = ()
    """The ends of the edge that it took away, which a repair should not just put back."""


class WayBack(NamedTuple):
    """The button that returns to the graph from which this one was opened."""

    document: "Document"
    caption: str
    page: str


@dataclass(frozen=True)
class Document:
    instance: Instance
    key: str
    """Lasts through edits, and tells this graph from all that were loaded before or after it."""
    vertex_ids: tuple[str, ...]
    edge_ids: tuple[str, ...]
    """Messages name their subject by id, as an earlier edit may have changed its number or name."""
    own: bool = True
    """Whether it belongs in Your graphs."""
    drawn: bool = False
    """Whether the Draw page gave the vertices their positions."""
    source: Source | None = None
    edited: bool = False
    """Whether more than the root, source and sink have changed since it was loaded."""
    algorithm: str = "scc-route"
    """A router, or a mistake of the What if switch."""
    flow: tuple[bytes | str, str] | None = None
    """The content and name of the flow to check."""
    as_network: bool | None = None
    """Whether the Max flow page runs on this graph, once the user has said."""
    random_capacities: bool = False
    formulas: bool = False
    start: Position | None = None
    """Where the player first shows it."""
    back: WayBack | None = None
    change: Change = field(default=Change(), compare=False)

    @classmethod
    def of(cls, instance: Instance) -> "Document":
        document = cls(instance, new_key(), numbered("v", instance.n), numbered("e", instance.m))
        return replace(document, own=document.example is None)

    @cached_property
    def example(self) -> str | None:
        """Its name in the gallery, while it is just as the gallery has it."""
        return next((name for name in EXAMPLES if example(name) == self.instance), None)

    @property
    def router(self) -> str:
        """The algorithm, with the What if switch off."""
        return self.algorithm if self.algorithm in ROUTERS else "scc-route"

    @cached_property
    def routed(self) -> Instance:
        """The instance without a source and a sink, which only the Max flow page minds."""
        instance = self.instance
        if instance.source is None and instance.sink is None:
            return instance
        return replace(instance, source=None, sink=None)

    @cached_property
    def faults(self) -> list[str]:
        """Why the graph is not neat."""
        return faults(self.instance)

    @property
    def network(self) -> "Document":
        """What the Max flow page is about: the whole, while one of its components is open."""
        return self.back.document if self.back and self.back.page == "maxflow" else self

    @cached_property
    def saved(self) -> str:
        """The graph as JSON, or nothing if it is too large to keep."""
        small = self.instance.n + self.instance.m <= STORED_SIZE
        return write(self.instance, "json") if small else ""

    @cached_property
    def graph_digest(self) -> str:
        return digest(self.saved or repr(self.instance))

    def vertex(self, id: str) -> int:
        if id not in self.vertex_ids:
            raise InputError("That vertex is no longer in the graph.")
        return self.vertex_ids.index(id)

    def edge(self, id: str) -> int:
        if id not in self.edge_ids:
            raise InputError("That edge is no longer in the graph.")
        return self.edge_ids.index(id)

    def becoming(self, instance: Instance) -> "Document":
        """After a change that removes vertices or appends edges, and renames nothing."""
        old, kept, prefix = self.instance, set(instance.names), new_key()
        vertex_ids = tuple(self.vertex_ids[old.vertex(name)] for name in instance.names)
        edge_ids = tuple(id for e, id in enumerate(self.edge_ids) if kept.issuperset(old.ends(e)))
        edge_ids += numbered(prefix, instance.m - len(edge_ids))
        return replace(self, instance=instance, vertex_ids=vertex_ids, edge_ids=edge_ids)

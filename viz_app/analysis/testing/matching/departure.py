"""Where a recorded run leaves SCC-route, and what its variables show on the way."""

from typing import Literal, NamedTuple

from scc_route import Instance

from ..recording import Place, Write


class Departure(NamedTuple):
    kind: Literal["wrong", "missing", "crash"]
    step: int
    place: Place | None
    sentence: str
    """It follows the line. If it starts in lower case, the line is its subject."""
    phase: int | None = None
    shown: "Shown | None" = None
    """The entry that is wrong."""
    sure: bool = False
    """Whether it holds even if the run broke off, and so lacks all later writes."""
    due: tuple[str, str] | None = None
    """For a missing write, what fails to happen and why it should, in words that name no line."""


class Holder(NamedTuple):
    """A variable whose part is known."""

    name: str
    part: str
    holds: str
    phase: int
    on_edges: bool = False

    @property
    def kind(self) -> Literal["vertex", "edge"]:
        return "edge" if self.on_edges else "vertex"


class Shown(NamedTuple):
    """One entry of a recognised variable."""

    holder: Holder
    subject: int
    said: str
    meant: int | None = None
    """The amount, or the vertex or edge that the value stands for."""
    ours: str = ""
    """Empty if it agrees."""
    write: Write | None = None


class Words(NamedTuple):
    """Sentences number the vertices as the program does."""

    instance: Instance
    base: int

    def vertex(self, v: int) -> str:
        return str(v + self.base)

    def edge(self, e: int) -> str:
        return f"({self.vertex(self.instance.tail[e])}, {self.vertex(self.instance.head[e])})"

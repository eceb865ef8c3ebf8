"""The steps of a run of a router: first those of SCC-route (the paper's Fig. 1).

Vertices and edges are numbers, as in `Instance`; `Trace.records` gives them by name.
"""

from dataclasses import dataclass
from typing import ClassVar, Literal

from .numbers import Number

__all__ = [
    "Branch",
    "CloseWheel",
    "Deliver",
    "Discover",
    "Done",
    "EmptyRim",
    "Event",
    "Finish",
    "Gather",
    "NoPush",
    "OpenWheel",
    "Push",
    "Return",
    "RimFlow",
    "Scan",
    "ShrinkWheel",
    "Skip",
    "Start",
    "StartDelivering",
    "StartGathering",
    "StartOpening",
    "StartPushes",
    "StartTreeFlows",
    "Surplus",
    "TreeFlow",
]

EdgeKind = Literal["tree", "back", "forward", "cross"]


@dataclass(frozen=True, slots=True)
class Event:
    """One step. Fields named `vertex` and `child` hold vertices; `edge` and `lowlink`, edges."""

    phase: ClassVar[int] = 1


@dataclass(frozen=True, slots=True)
class Start(Event):
    """Step 0: nothing has happened yet. `vertex` is the root."""

    vertex: int


@dataclass(frozen=True, slots=True)
class Discover(Event):
    """The search reaches a vertex over a tree edge (None at the root) and numbers it."""

    vertex: int
    pre: int
    edge: int | None


@dataclass(frozen=True, slots=True)
class Scan(Event):
    """The search looks at an edge. If `lower`, it replaces `lowlink`, its tail's best so far."""

    edge: int
    kind: EdgeKind
    lower: bool
    lowlink: int | None


@dataclass(frozen=True, slots=True)
class Finish(Event):
    """The whole subtree has been scanned, so the vertex's lowlink is final."""

    vertex: int
    lowlink: int | None


@dataclass(frozen=True, slots=True)
class Return(Event):
    """Back at a parent. If `lower`, the child's lowlink replaces `lowlink`, its best so far."""

    vertex: int
    child: int
    lower: bool
    lowlink: int | None


@dataclass(frozen=True, slots=True)
class StartPushes(Event):
    """f starts at 0 and φ at b."""

    phase = 2


@dataclass(frozen=True, slots=True)
class Surplus(Event):
    """q = φ(T_v) for the next vertex in inverse preorder."""

    phase = 2
    vertex: int
    q: Number


@dataclass(frozen=True, slots=True)
class NoPush(Event):
    """q ≤ 0: the subtree has nothing to spare."""

    phase = 2
    vertex: int
    q: Number


@dataclass(frozen=True, slots=True)
class Push(Event):
    """`amount` leaves the subtree on its lowlink. The other numbers are the values afterwards."""

    phase = 2
    vertex: int
    edge: int
    amount: Number
    flow: Number
    phi: Number
    phi_head: Number


@dataclass(frozen=True, slots=True)
class StartTreeFlows(Event):
    """The lowlink flows, and with them B, are final."""

    phase = 3


@dataclass(frozen=True, slots=True)
class TreeFlow(Event):
    """The edge into a vertex gets the flow −B(T_v), of which `need` is −B({v})."""

    phase = 3
    vertex: int
    edge: int
    need: Number
    flow: Number


@dataclass(frozen=True, slots=True)
class Done(Event):
    """The last step: every edge has its flow."""

    phase = 3


# two-trees and capped-trees have these between Start and Done.


@dataclass(frozen=True, slots=True)
class Branch(Event):
    """A vertex joins the in-tree by an edge out of it, or the out-tree by an edge into it."""

    tree: Literal["in", "out"]
    vertex: int
    edge: int


@dataclass(frozen=True, slots=True)
class StartGathering(Event):
    """Each vertex holds its own supply."""

    phase = 2


@dataclass(frozen=True, slots=True)
class Gather(Event):
    """A vertex passes `flow` of the supply that it has `held` up the in-tree, `limit` at most."""

    phase = 2
    vertex: int
    edge: int
    held: Number
    limit: Number
    flow: Number


@dataclass(frozen=True, slots=True)
class StartDelivering(Event):
    """All supply is at the root, or was kept on the way."""

    phase = 3


@dataclass(frozen=True, slots=True)
class Deliver(Event):
    """The out-tree edge into a vertex gets `amount` more: its subtree's `demand`, less the supply
    kept there. It then carries `flow`.
    """

    phase = 3
    vertex: int
    edge: int
    demand: Number
    amount: Number
    flow: Number


# wheels has Discover and these between Start and Done. Wheels are numbered from 1 as they close.


@dataclass(frozen=True, slots=True)
class Skip(Event):
    """Both ends of the edge lie in the top set of the stack, so it will carry nothing."""

    edge: int


@dataclass(frozen=True, slots=True)
class CloseWheel(Event):
    """The edge leads to a lower set, and closes a cycle through the top `parts` sets."""

    wheel: int
    edge: int
    parts: int


@dataclass(frozen=True, slots=True)
class ShrinkWheel(Event):
    """The wheel's parts become one set of `size` vertices, whose imports sum to `net`."""

    wheel: int
    size: int
    net: Number


@dataclass(frozen=True, slots=True)
class StartOpening(Event):
    """One set is left, and its imports sum to 0."""

    phase = 2


@dataclass(frozen=True, slots=True)
class OpenWheel(Event):
    """The wheel falls into its `parts` again."""

    phase = 2
    wheel: int
    parts: int


@dataclass(frozen=True, slots=True)
class EmptyRim(Event):
    """This rim edge carries nothing. It leaves a part with the net import `net`, where the
    running sum of the net imports is at its `smallest`.
    """

    phase = 2
    wheel: int
    edge: int
    net: Number
    smallest: Number


@dataclass(frozen=True, slots=True)
class RimFlow(Event):
    """A rim edge carries what the one before it does, plus the `net` import of the part between."""

    phase = 2
    wheel: int
    edge: int
    net: Number
    flow: Number

"""A Scene: a first frame, then steps that each change a few of its values.

Nothing here names an algorithm. All text is scene text (see `text`).
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from scc_route import Instance

from .styles import Form

Channel = Literal[
    "vertex",  # each vertex's style, a key of VERTEX_STYLES
    "edge",  # each edge's style, a key of EDGE_STYLES
    "label",  # the text beside each vertex
    "badge",  # the small number on each vertex
    "edge_label",
    "cell",  # table cells
    "stack",  # the entries of a stack, then empty strings
    "stat",  # the figures in the header
    "verdict",  # for each check: "", "holds" or "fails"
    "evidence",  # for each check: the numbers behind the verdict
]
Frame = dict[Channel, list[str]]
Change = tuple[Channel, int, str]
Kind = Literal["vertex", "edge"]


@dataclass(frozen=True, slots=True)
class Question:
    """Asked before its step, over the previous step's picture."""

    prompt: str
    solution: str
    explanation: str
    number: str = ""
    """The answer as an integer or a ratio, if it is a number."""
    zero: str = ""
    """The caption of a button that answers 0."""
    accept: tuple[int, int] | None = None
    """If the answer is an edge: the slice of `Scene.edge_order` that is right."""
    outside: str = ""
    """The feedback on an edge whose tail is not in the region."""
    inside: str = ""
    """The feedback on an edge that has both ends in it."""
    vertices: Sequence[int] = ()
    edges: Sequence[int] = ()
    region: tuple[int, int] | None = None


@dataclass(slots=True)
class Step:
    """`changes` last. Everything else shows during this step alone."""

    section: int
    lines: Sequence[int]
    """The lit lines of the section's pseudocode."""
    say: str
    secret: str = ""
    """More narration, withheld while the user is predicting."""
    formula: str = ""
    changes: Sequence[Change] = ()
    settling: int = 0
    """How many of the first changes only tidy up after the step before."""
    vertices: Sequence[int] = ()
    """The vertices in focus. Likewise `edges`."""
    edges: Sequence[int] = ()
    region: tuple[int, int] | None = None
    """A slice of `Scene.order` to shade, with the `Scene.up` edges inside it."""
    shaded: Sequence[int] = ()
    """Further vertices to shade."""
    trail: tuple[int, int] | None = None
    """(top, bottom): dot the `Scene.up` path between these vertices."""
    moving: Sequence[tuple[int, str]] = ()
    """Amounts that travel along edges, after the trail if there is one."""
    why: Sequence[tuple[Kind, int, str]] = ()
    """What this step adds to the history of a vertex's or an edge's values."""
    skip: int = 0
    """Where "step over" lands, if not on the next step."""
    key: bool = False
    """Belongs in a short slide show."""
    marked: bool = False
    """Marked on the scrubber, as a push is."""
    failed: bool = False
    """A check fails here."""
    question: Question | None = None
    actions: Sequence[tuple[str, int]] = ()
    """Buttons, as (caption, number); the page is told the number."""

    @property
    def narration(self) -> str:
        return f"{self.say} {self.secret}".strip()


class Key(NamedTuple):
    """A legend entry. `style` is a vertex or edge style, or is unused."""

    kind: Literal["vertex", "edge", "region", "trail", "badge"]
    style: str
    caption: str
    form: Form = "round"


class Section(NamedTuple):
    """A phase of the algorithm."""

    title: str
    code: Sequence[str]
    legend: Sequence[Key]
    stack: str = ""
    """The stack's caption, if it shows in this section."""


class Table(NamedTuple):
    """Row i describes vertex or edge `subjects[i]` and lists its cells, which rows may share."""

    title: str
    kind: Kind
    columns: Sequence[str]
    subjects: Sequence[int]
    rows: Sequence[Sequence[int]]


class Check(NamedTuple):
    title: str
    statement: str


class Series(NamedTuple):
    """A plotted quantity as (step, value) at each change, where 1 is the bound."""

    title: str
    colour: str
    points: list[tuple[int, float]]


class Node(NamedTuple):
    caption: str
    form: Form
    stretch: float
    """Half the width that a long caption adds."""


@dataclass(frozen=True)
class Layout:
    """Where everything goes; `curves` turns it into coordinates."""

    title: str
    positions: list[tuple[float, float]]
    bends: list[float]
    """How far each edge's middle lies to its left, as a share of its length; a loop's angle."""
    label_angles: list[float]
    badge_angles: list[float]
    label_stops: list[float]
    """Where along each edge its label sits, from 0 to 1; negative if there is no room."""
    box: tuple[float, float, float, float]
    """Left, top, right and bottom of all that is ever drawn."""


@dataclass
class Scene:
    instance: Instance
    nodes: list[Node]
    first: Frame
    """The values before step 0's changes."""
    steps: list[Step]
    sections: Sequence[Section]
    layouts: dict[str, Layout] = field(default_factory=dict)
    """The first one is the default."""
    tables: Sequence[Table] = ()
    order: Sequence[int] = ()
    up: Sequence[int] = ()
    """For each vertex, the edge that joins it to its parent in a tree, or -1."""
    edge_order: Sequence[int] = ()
    mark_name: str = ""
    """What a marked step is, as in "Next push"."""
    notice: str = ""
    checks: Sequence[Check] = ()
    plot: Sequence[Series] = ()
    bound: str = ""
    """The name of the plot's bound."""

    def frames(self) -> Iterator[Frame]:
        """The frame of each step in turn. It is one object, updated in place."""
        frame = {channel: list(values) for channel, values in self.first.items()}
        for step in self.steps:
            for channel, index, value in step.changes:
                frame[channel][index] = value
            yield frame

    def frame(self, step: int) -> Frame:
        wanted = range(len(self.steps))[step]
        return next(frame for i, frame in enumerate(self.frames()) if i == wanted)

"""A Scene: a first frame, then steps that each change a few of its values.

Only `ProofData` is about one algorithm. All text is scene text (see `text`).
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from scc_route import Instance
from scc_route.numbers import Number

from .styles import Form

Channel = Literal[
    "vertex",  # each vertex's style, a key of VERTEX_STYLES
    "edge",  # each edge's style, a key of EDGE_STYLES
    "label",  # the text beside each vertex
    "badge",  # the small number on each vertex
    "bar",  # each vertex's bar on the preorder line, from -1 to 1
    "edge_label",
    "cell",  # table cells
    "stack",  # the entries of a stack, then empty strings
    "stat",  # the figures in the header
    "verdict",  # for each check: "", "holds" or "fails"
    "evidence",  # for each check: the numbers behind the verdict
]
FREE_LIMIT = 200
"""The most vertices that the Free layout's springs are offered for."""
Frame = dict[Channel, list[str]]
Change = tuple[Channel, int, str]
Kind = Literal["vertex", "edge"]
Span = tuple[int, int]
"""The start and end of a slice."""


class Spot(NamedTuple):
    """A vertex in a close-up. Its style, label and badge are the frame's."""

    vertex: int
    x: float
    y: float
    label_angle: float | None
    """None leaves the label out."""
    badge_angle: float


class Fold(NamedTuple):
    """Several vertices drawn as one shape, which a click opens."""

    members: tuple[Span, ...]
    """Slices of `Scene.members`."""
    x: float
    y: float
    form: Form
    stretch: float
    caption: str
    style: str
    label: str
    label_angle: float
    lit: bool


class Link(NamedTuple):
    """An arrow in a close-up. An end is a spot's vertex, or ~i for the i-th fold."""

    tail: int
    head: int
    edge: int
    """The edge whose style and label it has in the frame, or -1."""
    bend: float
    stop: float
    style: str
    """In place of the edge's. Likewise `label`, unless that is None."""
    label: str | None
    secret: bool
    """Left out while the user is predicting."""


class Note(NamedTuple):
    """A line of text in one colour. `x` is its left end (align 0), middle (0.5) or right end."""

    text: str
    x: float
    y: float
    align: float
    path: tuple[int, int] | None
    """(top, bottom): a click opens the `Scene.up` path between these vertices."""


class CloseUp(NamedTuple):
    """A step's own small picture, in a box of a fixed size. `layout.sketch` builds one."""

    spots: Sequence[Spot]
    folds: Sequence[Fold]
    links: Sequence[Link]
    notes: Sequence[Note]
    shade: tuple[float, float, float, float] | None
    values: Sequence[Any] = ()
    """With these, the rest is a plan that many steps share. Each of its vertices, edges and
    slice ends is then an index into them, as is each {i} in a note."""

    def filled(self) -> "CloseUp":
        """The plan with its values put in."""
        values = self.values
        if not values:
            return self

        def at(i: int) -> int:
            return i if i < 0 else int(values[i])

        words = [x if isinstance(x, str) else f"{x:,}" for x in values]
        return CloseUp(
            [spot._replace(vertex=at(spot.vertex)) for spot in self.spots],
            [f._replace(members=tuple((at(i), at(j)) for i, j in f.members)) for f in self.folds],
            [x._replace(tail=at(x.tail), head=at(x.head), edge=at(x.edge)) for x in self.links],
            [
                note._replace(
                    text=note.text.format(*words),
                    path=note.path and (at(note.path[0]), at(note.path[1])),
                )
                for note in self.notes
            ],
            self.shade,
        )


class Argument(NamedTuple):
    """Why a bound holds at a step, to be shown on the preorder line."""

    say: str
    braces: Sequence[tuple[int, int, str]]
    """Slices of `Scene.order`, each with its caption."""
    edges: Sequence[int]


class BarPart(NamedTuple):
    colour: str
    width: int
    amount: str
    """Written in the part, if there is room."""
    caption: str
    """Under the bar, above `value`. Both are empty until the part has been introduced."""
    value: str


class ProofBar(NamedTuple):
    """The bar of Lemmas 3 and 4, in ten-thousandths of its room."""

    parts: Sequence[BarPart]
    pushes: Sequence[tuple[int, str]]
    """Where each begins, and its amount if there is room."""
    bound: int
    end: int
    """Beyond `bound` if the bar overflows."""
    label: str
    """The bound's."""


class ProofData(NamedTuple):
    """All from which `proof` makes any edge's bar. The lists are by vertex, but for `edges`."""

    b: Sequence[Number]
    pushed: Sequence[Number]
    kept: Sequence[Number]
    """−B_v."""
    lowlink: Sequence[int]
    size: Sequence[int]
    names: Sequence[str]
    edges: Sequence[str]
    offered: dict[int, int]
    """For each lemma, the edge that shows the most of it."""
    what_if: bool
    """Whether the run takes the highest head."""
    places: dict[str, float]
    """Where the close-up has what."""


@dataclass(slots=True)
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
    close_up: CloseUp | None = None
    """In place of its step's, if that one would give the answer away."""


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
    close_up: CloseUp | None = None
    """Without one, the step shows the whole graph in that view too."""
    argument: Argument | None = None
    proof_bar: ProofBar | None = None
    """Drawn above the close-up, in the scenes that `proof` makes."""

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
    bars: str = ""
    """What the bars on the preorder line are. A scene without any has no such line."""


class Table(NamedTuple):
    """Row i describes vertex or edge `subjects[i]` and lists its cells, which rows may share."""

    title: str
    kind: Kind
    columns: Sequence[str]
    subjects: Sequence[int]
    rows: Sequence[Sequence[int]]


class Array(NamedTuple):
    """One of a program's arrays. Those with the same indices share their columns."""

    name: str
    indexed_by: str
    start: int
    cells: Sequence[int]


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
    """Where everything goes; `curves` turns it into coordinates. Scenes may share one."""

    title: str
    positions: Sequence[tuple[float, float]]
    bends: Sequence[float]
    """How far each edge's middle lies to its left, as a share of its length; a loop's angle."""
    label_angles: Sequence[float]
    badge_angles: Sequence[float]
    label_stops: Sequence[float]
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
    view: str = ""
    """The view to open on at any size, if it is not to be chosen by readability."""
    tables: Sequence[Table] = ()
    arrays: Sequence[Array] = ()
    order: Sequence[int] = ()
    up: Sequence[int] = ()
    """For each vertex, the edge that joins it to its parent in a tree, or -1."""
    members: list[int] = field(default_factory=list)
    """The vertices that folds refer to. One may occur several times."""
    edge_order: Sequence[int] = ()
    mark_name: str = ""
    """What a marked step is, as in "Next push"."""
    notice: str = ""
    checks: Sequence[Check] = ()
    plot: Sequence[Series] = ()
    bound: str = ""
    """The name of the plot's bound."""
    proof: ProofData | None = None
    opens: Callable[[int], Instance] | None = None
    """The routing problem behind each number in a step's `actions`."""
    router: str = ""
    """The algorithm that plays those."""
    glossary: Sequence[tuple[str, str]] = ()
    """A regular expression for each term, with what it means."""

    @property
    def views(self) -> dict[str, str]:
        """The name and title of each way to picture the steps."""
        views = {name: layout.title for name, layout in self.layouts.items()}
        if self.instance.n <= FREE_LIMIT:
            views["free"] = "Free"
        if any(step.close_up for step in self.steps):
            views["close-up"] = "Close-up"
        if any(section.bars for section in self.sections):
            views["line"] = "Preorder line"
        return views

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

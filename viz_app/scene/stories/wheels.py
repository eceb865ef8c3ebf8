"""The scene of the wheels router: cycles shrink into nested wheels, which then open again."""

from collections import defaultdict
from dataclasses import dataclass, field
from itertools import accumulate

from scc_route import Trace
from scc_route.events import (
    CloseWheel,
    Discover,
    Done,
    EmptyRim,
    Event,
    OpenWheel,
    RimFlow,
    ShrinkWheel,
    Skip,
    StartOpening,
)
from scc_route.numbers import Number
from scc_route.wording import count, listed, num

from ..builder import IMPORT_KEYS
from ..layout.arrange import add_layouts
from ..model import Key, Kind, Question, Scene, Section, Step, Table
from ..text import mark, ratio, short, sign_role, signed, summed
from .routing import RouterBoard

_SPELLED_OUT = 6  # a wheel with more parts is not summed term by term
_RIM = Key("edge", "shared", "rim")
_SECTIONS = [
    Section(
        "Phase 1: Shrink",
        [
            "search, with a stack of vertex sets:",
            "  a new vertex: stack it as a set",
            "  an edge within the top set: skip it",
            "  an edge to a lower set closes a wheel:",
            "    shrink its parts into one set",
        ],
        [*IMPORT_KEYS, Key("edge", "tree", "enters a set"), _RIM, Key("region", "", "wheel")],
        "Sets",
    ),
    Section(
        "Phase 2: Open",
        [
            "for each wheel, the last one first:",
            "  sum the net imports round the rim",
            "  where that sum is smallest: f ← 0",
            "  from there on: f ← last f + net import",
            "check capacity and conservation",
        ],
        [*IMPORT_KEYS, _RIM, Key("edge", "flow", "flow"), Key("region", "", "wheel")],
    ),
]


@dataclass
class Part:
    """A vertex or a wheel. No set ever leaves the stack, so each is a slice of the preorder."""

    name: str
    start: int
    stop: int
    net: Number
    entering: int | None
    """The tree edge into its first vertex."""
    parts: "list[Part]" = field(default_factory=list)
    rim: list[int] = field(default_factory=list)
    """The edge out of each of its parts."""

    @property
    def span(self) -> tuple[int, int]:
        return self.start, self.stop

    @property
    def called(self) -> str:
        """Its name where amounts stand near, as a vertex's name may be a number too."""
        return self.name if self.parts else f"vertex {self.name}"


def wheels_scene(trace: Trace) -> Scene:
    board = _Board(trace)
    for event in trace:
        board.add(board.show(event))
    return add_layouts(board.scene, board.tree)


def balance(net: Number) -> str:
    """A net import in words."""
    words = f"has {short(net)}" if net > 0 else f"needs {short(-net)}" if net else "0"
    return mark(sign_role(net), words)


class _Board(RouterBoard):
    def __init__(self, trace: Trace) -> None:
        instance = trace.instance
        super().__init__(instance, _SECTIONS, trace.tree, "wheel")
        self.b = list(instance.b)
        """The imports, with the rim flows so far counted in."""
        self.stack: list[Part] = []
        self.wheels: list[Part] = []
        self.searching: list[tuple[int, Step]] = []
        self.opening: Step | None = None
        self.turn = 0
        """The place on the open wheel's rim of the edge that was last given its flow."""
        self.net_before: dict[int, dict[int, Number]] = defaultdict(dict)
        """For each wheel and rim edge, the net import of the part that the edge leaves."""
        for event in trace:
            if isinstance(event, EmptyRim | RimFlow):
                self.net_before[event.wheel][event.edge] = event.net
        self.allocate("stack", [""] * instance.n)
        self.part_cell, self.left_cell = (self.allocate("cell", [""] * instance.n) for _ in "ab")
        columns = (self.name_cell, self.b_cell, self.part_cell, self.left_cell)
        rows = [[column[v] for column in columns] for v in self.tree.order]
        self.scene.tables = [
            Table("Values", "vertex", ["v", "b", "part of", "left"], self.tree.order, rows),
            self.edge_table("rim of"),
        ]

    def show(self, event: Event) -> Step:
        match event:
            case Discover():
                return self._discover(event)
            case Skip():
                return self._skip(event.edge)
            case CloseWheel():
                return self._close(event)
            case ShrinkWheel():
                return self._shrink()
            case StartOpening():
                return self._start_opening()
            case OpenWheel():
                return self._open(event.wheel)
            case EmptyRim():
                return self._empty(event)
            case RimFlow():
                return self._rim_flow(event)
            case Done():
                self._end_opening()
                return self.outcome(Step(1, (4,), ""))
        for e in range(self.instance.m):
            self.set("edge", e, "plain", then="unseen")
        say = (
            f"Round a single cycle, {mark('supply', 'supplies')} easily reach "
            f"{mark('demand', 'demands')}. So this router shrinks cycle after cycle until the "
            "graph is one point, then opens them again and routes round each."
        )
        return Step(0, (), say, formula="Press Next or → to look for the first cycle.", key=True)

    def _back_at(self, v: int | None) -> None:
        """The search has finished every vertex after v on its path."""
        while self.searching and self.searching[-1][0] != v:
            self.searching.pop()[1].skip = self.step

    def _discover(self, event: Discover) -> Step:
        v, e, name = event.vertex, event.edge, self.names.vertex[event.vertex]
        self.set("stack", len(self.stack), name)
        self.stack.append(Part(name, event.pre - 1, event.pre, self.b[v], e))
        step = Step(0, (0, 1), "", vertices=(v,))
        if e is None:
            step.say = (
                f"The search starts at the root, {mark('strong', name)}. It keeps a stack of "
                "vertex sets, each joined to the next by an edge."
            )
        else:
            self._back_at(self.instance.tail[e])
            self.set("edge", e, "tree")
            step.say = (
                f"{self.names.edge[e]} leads to a new vertex, {mark('strong', name)}, which goes "
                "on the stack as a set of its own."
            )
            step.lines, step.edges = (1,), (e,)
            step.why = [("edge", e, f"The search reaches {name} over it.")]
        self.searching.append((v, step))
        return step

    def _skip(self, e: int) -> Step:
        top = self.stack[-1]
        self._back_at(self.instance.tail[e])
        self.set("edge", e, "other")
        reason = f"Both of its ends lie in {top.name}" if top.parts else "It is a loop"
        return Step(
            0,
            (2,),
            f"The search skips {self.names.edge[e]}. {reason}, so no flow will need it.",
            edges=(e,),
            region=top.span,
            why=[("edge", e, f"{reason}, so it is skipped.")],
        )

    def _close(self, event: CloseWheel) -> Step:
        e, parts, name = event.edge, self.stack[-event.parts :], f"W{mark('sub', str(event.wheel))}"
        self._back_at(self.instance.tail[e])
        rim = [*(part.entering for part in parts[1:] if part.entering is not None), e]
        net, first = sum(part.net for part in parts), parts[0]
        wheel = Part(name, first.start, parts[-1].stop, net, first.entering, parts, rim)
        self.wheels.append(wheel)
        edge, members = self.link(e), listed([part.name for part in parts], 4)
        say = f"{edge} leads back to {first.name} and closes a cycle through {members}: "
        say += (
            f"a {mark('strong', 'wheel')}, {name}. These sets are its parts, and the edges of the "
            f"cycle are its {mark('lowlink', 'rim')}."
            if event.wheel == 1
            else f"the wheel {mark('strong', name)}."
        )
        step = Step(0, (3,), say, edges=rim, region=wheel.span, key=True, marked=True)
        why = step.why = []
        for part, out in zip(parts, rim, strict=True):
            self.set("edge", out, "shared")
            self.set("cell", self.kind_cell[out], name)
            why.append(("edge", out, f"It lies on the rim of {name}, and leaves {part.name}."))
            if not part.parts:
                v = self.tree.order[part.start]
                self.set("cell", self.part_cell[v], name)
                why.append(("vertex", v, f"It becomes a part of {name}."))
        head = self.names.vertex[self.instance.head[e]]
        step.question = Question(
            (f"Vertex {head} lies in {first.name}. " if first.parts else "")
            + f"How many parts has the wheel that {mark('strong', self.names.edge[e])} closes?",
            str(len(parts)),
            f"They are {members}: the stack from {first.name} to its top.",
            ratio(len(parts)),
            edges=(e,),
        )
        return step

    def _shrink(self) -> Step:
        wheel = self.wheels[-1]
        for _ in wheel.parts:
            self.stack.pop()
            self.set("stack", len(self.stack), "")
        self.set("stack", len(self.stack), wheel.name)
        self.stack.append(wheel)
        nets = [part.net for part in wheel.parts]
        terms = summed(nets) if len(nets) <= _SPELLED_OUT else f"the sum over {len(nets):,} parts"
        total = f"{terms} = {num(wheel.net)}"
        size = count(wheel.stop - wheel.start, "vertex", "vertices")
        say = f"{mark('strong', wheel.name)} shrinks into one set of {size}. "
        say += (
            f"Its net import, its supplies less its demands, is {signed(wheel.net)}."
            if len(self.wheels) == 1
            else f"Its net import is {signed(wheel.net)}."
        )
        prompt = f"What is the net import of {mark('strong', wheel.name)}, supplies less demands?"
        question = Question(
            prompt, num(wheel.net), f"{total}.", ratio(wheel.net), region=wheel.span
        )
        return Step(
            0,
            (4,),
            say,
            formula=f"b({wheel.name}) = {total}",
            region=wheel.span,
            key=True,
            question=question if len(nets) <= _SPELLED_OUT else None,
        )

    def _leave(self, v: int, amount: Number) -> None:
        self.b[v] = amount
        self.set("label", v, balance(amount) if amount else "")
        self.set("cell", self.left_cell[v], signed(amount))

    def _start_opening(self) -> Step:
        self._back_at(None)
        self.zero_flow()
        for v, b in enumerate(self.b):
            self._leave(v, b)
        whole = self.stack[0]
        say = (
            f"The whole graph is now one wheel, {whole.name}, whose supplies and demands cancel. "
            "The wheels open again from the outside in, and each rim balances its parts."
            if self.wheels
            else "A single vertex has no wheel to open."
        )
        return Step(1, (0,), say, region=whole.span, key=True)

    def _end_opening(self) -> None:
        if self.opening:
            self.opening.skip = self.step

    def _open(self, number: int) -> Step:
        self._end_opening()
        wheel = self.wheels[number - 1]
        for part, e in zip(wheel.parts, wheel.rim, strict=True):
            part.net = self.net_before[number][e]
        say = f"{mark('strong', wheel.name)} opens into {count(len(wheel.parts), 'part')}. "
        if not any(part.net for part in wheel.parts):
            say += "Each is balanced already, so the rim will stay empty."
        else:
            say += "What some of them have to spare, the others need"
            say += "." if wheel is self.wheels[-1] else ", counting the flow on the outer rims."
        self.opening = Step(1, (0,), say, edges=wheel.rim, region=wheel.span, key=True, marked=True)
        if len(wheel.parts) <= _SPELLED_OUT:
            self.opening.formula = f"net imports: {summed(part.net for part in wheel.parts)} = 0"
        return self.opening

    def _empty(self, event: EmptyRim) -> Step:
        wheel, e = self.wheels[event.wheel - 1], event.edge
        self.turn = wheel.rim.index(e)
        self.carry(e, 0, "shared")
        first, part = wheel.parts[0].called, wheel.parts[self.turn]
        say = (
            f"Add up the net imports round the rim, from {first}. The sum is smallest after "
            f"{part.called}, at {signed(event.smallest)}, so {self.link(e)} stays empty: starting "
            "there, the flow never runs short."
        )
        why = f"The running sum round {wheel.name} is smallest here, so f = 0."
        step = Step(1, (1, 2), say, edges=(e,), region=part.span, why=[("edge", e, why)])
        if len(wheel.parts) <= _SPELLED_OUT:
            sums = ", ".join(map(num, accumulate(part.net for part in wheel.parts)))
            step.formula = f"running sums: {sums}"
            step.question = Question(
                f"Going round {mark('strong', wheel.name)} from {first}, what is the smallest "
                "running sum of the net imports?",
                num(event.smallest),
                f"The sums are {sums}.",
                ratio(event.smallest),
                region=wheel.span,
            )
        return step

    def _rim_flow(self, event: RimFlow) -> Step:
        wheel, e, f = self.wheels[event.wheel - 1], event.edge, event.flow
        arriving = self.f[wheel.rim[self.turn]]
        self.turn = (self.turn + 1) % len(wheel.rim)
        part, edge = wheel.parts[self.turn], self.names.edge[e]
        overload = self.carry(e, f, "flow" if f else "shared")
        total = f"{summed([arriving, event.net])} = {num(f)}"
        u, v = self.instance.tail[e], self.instance.head[e]
        reason = f"{num(arriving)} arrives at {part.called}, whose net import is {num(event.net)}"
        step = Step(1, (3,), "", formula=f"f{edge} = {total}", edges=(e,), region=part.span)
        why: list[tuple[Kind, int, str]] = [("edge", e, f"{reason}: f = {total}.")]
        for w, amount, verb in ((u, -f, "takes away"), (v, f, "brings")) if f else ():
            change = f"{num(self.b[w])} → {num(self.b[w] + amount)}"
            why.append(("vertex", w, f"{edge} {verb} {num(f)}. Its import: {change}."))
            self._leave(w, self.b[w] + amount)
        does = (
            f"adds its {mark('supply', num(event.net))}"
            if event.net > 0
            else f"keeps the {mark('demand', num(-event.net))} that it needs"
            if event.net
            else "needs nothing"
        )
        step.say = (
            f"{'' if part.parts else 'Vertex '}{mark('strong', part.name)} gets "
            f"{num(arriving) if arriving else 'nothing'} over the rim and {does}, so {edge} "
            f"carries {mark('flow', num(f)) if f else 'nothing'}.{overload}"
        )
        step.moving = [(e, mark("flow", short(f)))] if f else ()
        step.why, step.key, step.failed = why, bool(f), bool(overload)
        step.question = Question(
            f"How much does {mark('strong', edge)} carry?",
            num(f),
            f"{reason}: {total}.",
            ratio(f),
            edges=(e,),
            region=part.span,
        )
        return step

"""Turns each event of the wheels router into a step."""

import re
from collections import defaultdict
from itertools import accumulate

from scc_route import Trace
from scc_route.algorithms.dfs import NONE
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

from ...builder import IMPORT_KEYS, Code
from ...layout.overview import overview
from ...layout.sketch import Room
from ...model import Argument, Key, Kind, Question, Section, Step, Table
from ...text import mark, ratio, short, signed, summed
from ..routing import RouterBoard, net_label
from .pictures import SHOWN, STACKED, Part, Pictures, spans

_EVERY_STAGE = 20  # with more vertices, a short slide show has each wheel close, but not shrink
_CODE = Code(
    {
        "search": "search, with a stack of vertex sets:",
        "new": "  a new vertex: stack it as a set",
        "skip": "  an edge within the top set: skip it",
        "close": "  an edge to a lower set closes a wheel:",
        "shrink": "    shrink its parts into one set",
    },
    {
        "open": "for each wheel, the last one first:",
        "sum": "  sum the net imports round the rim",
        "empty": "  where that sum is smallest: f ← 0",
        "flow": "  from there on: f ← last f + net import",
        "count": "  move f from the tail's import to the head's",
        "check": "check capacity and conservation",
    },
)
_KEYS = [*IMPORT_KEYS, Key("edge", "shared", "rim")]
_SECTIONS = [
    Section(
        "Phase 1: Shrink",
        _CODE.lines[0],
        [*_KEYS, Key("edge", "tree", "enters a set")],
        "Sets",
        bars="imports",
    ),
    Section("Phase 2: Open", _CODE.lines[1], [*_KEYS, Key("edge", "flow", "flow")], bars="imports"),
]
_TERMS = (
    (r"\bwheels?\b", "A wheel is a cycle of parts, each a single vertex or a smaller wheel."),
    (r"\brims?\b", "A wheel's rim is the edges that lead from each of its parts to the next."),
    (r"\bnet imports?\b", "A set's net import is its supplies less its demands."),
)


class Board(RouterBoard):
    def __init__(self, trace: Trace) -> None:
        instance = trace.instance
        super().__init__(instance, _SECTIONS, trace.tree, "wheel")
        self.scene.glossary = [*self.scene.glossary, *_TERMS]
        whole = all(b.denominator == 1 for b in instance.b)
        longest = short(instance.supply) if whole else "0" * 9
        room = Room(self.scene.nodes, f"net −{longest}", f"{longest}/{longest}")
        self.pictures = Pictures(self.tree.order, room)
        clash = any(re.fullmatch(r"W\d+", name) for name in instance.shown)
        self.prefix = "W·" if clash else "W"
        self.b = list(instance.b)
        """The imports, with the rim flows so far counted in."""
        self.stack: list[Part] = []
        self.wheels: list[Part] = []
        self.searching: list[tuple[int, Step]] = []
        self.opening: tuple[Part, Step] | None = None
        self.empty = self.turn = 0
        """The places on the open wheel's rim of its empty edge, and of the last to get a flow."""
        self.net_before: dict[int, dict[int, Number]] = defaultdict(dict)
        """For each wheel and rim edge, the net import of the part that the edge leaves."""
        for event in trace:
            if isinstance(event, EmptyRim | RimFlow):
                self.net_before[event.wheel][event.edge] = event.net
        self.allocate("stack", [""] * instance.n)
        self.part_cell, self.net_cell = (self.allocate("cell", [""] * instance.n) for _ in "ab")
        columns = (self.name_cell, self.b_cell, self.part_cell, self.net_cell)
        rows = [[column[v] for column in columns] for v in self.tree.order]
        self.scene.tables = [
            Table("Values", "vertex", ["v", "b", "part of", "net"], self.tree.order, rows),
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
                return self._done()
        return self._start()

    def _start(self) -> Step:
        for e in range(self.instance.m):
            self.set("edge", e, "plain", then="unseen")
        for v, b in enumerate(self.b):
            self.bar(v, b)
        say = (
            f"Round a single cycle, {mark('supply', 'supplies')} easily reach "
            f"{mark('demand', 'demands')}. So this router shrinks cycle after cycle until the "
            "graph is one point, then opens them again and routes round each."
        )
        formula = "Press Next or → to look for the first cycle."
        return Step(0, (), say, formula=formula, key=True, close_up=overview(self.scene))

    def _back_at(self, v: int | None) -> None:
        """The search has finished every vertex after v on its path."""
        while self.searching and self.searching[-1][0] != v:
            self.searching.pop()[1].skip = self.step

    def _discover(self, event: Discover) -> Step:
        v, e, name = event.vertex, event.edge, self.names.said[event.vertex]
        self.set("stack", len(self.stack), self.captions[v])
        self.stack.append(Part(name, event.pre - 1, event.pre, self.b[v], NONE if e is None else e))
        step = Step(*_CODE.at("new"), "", vertices=(v,), close_up=self.pictures.stack(self.stack))
        if e is None:
            step.section, step.lines = _CODE.at("search", "new")
            for w, b in enumerate(self.b):
                self.set("label", w, net_label(b))
            step.say = (
                f"The search starts at the root, {mark('strong', name)}. It keeps a stack of "
                "vertex sets, each joined to the next by an edge. Beside each set is its net "
                "import: its supplies less its demands."
            )
        else:
            self._back_at(self.instance.tail[e])
            self.set("edge", e, "tree")
            step.say = (
                f"{self.names.edge[e]} leads to a new vertex, {mark('strong', name)}, which goes "
                "on the stack as a set of its own."
            )
            step.edges = (e,)
            step.why = [("edge", e, f"The search reaches {name} over it.")]
        self.searching.append((v, step))
        return step

    def _skip(self, e: int) -> Step:
        top = self.stack[-1]
        self._back_at(self.instance.tail[e])
        self.set("edge", e, "other")
        reason = f"Both of its ends lie in {top.name}" if top.parts else "It is a loop"
        return Step(
            *_CODE.at("skip"),
            f"The search skips {self.names.edge[e]}. {reason}, so no flow will need it.",
            edges=(e,),
            region=top.span,
            why=[("edge", e, f"{reason}, so it is skipped.")],
            close_up=self.pictures.stack(self.stack, e),
        )

    def _close(self, event: CloseWheel) -> Step:
        e, parts, name = event.edge, self.stack[-event.parts :], f"{self.prefix}{event.wheel}"
        self._back_at(self.instance.tail[e])
        rim = [*(part.entering for part in parts[1:]), e]
        net, first = sum(part.net for part in parts), parts[0]
        wheel = Part(name, first.start, parts[-1].stop, net, first.entering, parts, rim)
        wheel.nested = sum(part.nested + bool(part.parts) for part in parts)
        self.wheels.append(wheel)
        edge, members = self.link(e), listed([part.name for part in parts], 4)
        say = f"{edge} leads back to {first.name} and closes a cycle through {members}: "
        say += (
            f"a {mark('strong', 'wheel')}, {name}. These sets are its parts, and the edges of the "
            f"cycle are its {mark('lowlink', 'rim')}."
            if event.wheel == 1
            else f"the wheel {mark('strong', name)}."
        )
        step = Step(*_CODE.at("close"), say, edges=(e,), region=wheel.span, key=True, marked=True)
        step.close_up = self.pictures.wheel(wheel, len(parts) - 1, lambda place: "")
        why = step.why = []
        for part, out in zip(parts, rim, strict=True):
            part.within = wheel
            self.set("edge", out, "shared")
            self.set("cell", self.kind_cell[out], name)
            why.append(("edge", out, f"It lies on the rim of {name}, and leaves {part.name}."))
            if not part.parts:
                v = self.tree.order[part.start]
                self.set("cell", self.part_cell[v], name)
                why.append(("vertex", v, f"It becomes a part of {name}."))
        if len(parts) < STACKED:  # so that the picture has all of them
            head = self.names.said[self.instance.head[e]]
            step.question = Question(
                (f"Vertex {head} lies in {first.name}. " if first.parts else "")
                + f"How many parts has the wheel that {mark('strong', self.names.edge[e])} closes?",
                str(len(parts)),
                f"They are {members}: the stack from {first.name} to its top.",
                ratio(len(parts)),
                edges=(e,),
                close_up=self.pictures.stack(self.stack),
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
        terms = summed(nets) if len(nets) <= SHOWN else f"the sum over {len(nets):,} parts"
        total = f"{terms} = {num(wheel.net)}"
        name = mark("strong", wheel.name)
        step = Step(
            *_CODE.at("shrink"),
            f"{name} shrinks into one set of {wheel.size}. Its net import is {signed(wheel.net)}.",
            formula=f"b({wheel.name}) = {total}",
            region=wheel.span,
            key=self.instance.n <= _EVERY_STAGE,
            close_up=self.pictures.stack(self.stack),
        )
        if len(nets) <= SHOWN:
            step.question = Question(
                f"A set's net import is its supplies less its demands. What is the net import of "
                f"{name}, the wheel that {self.names.edge[wheel.rim[-1]]} closes?",
                num(wheel.net),
                f"{total}.",
                ratio(wheel.net),
                region=wheel.span,
                close_up=self.scene.steps[-1].close_up,
            )
        return step

    def _start_opening(self) -> Step:
        self._back_at(None)
        self.zero_flow()
        for v, b in enumerate(self.b):
            self.set("cell", self.net_cell[v], signed(b))
        whole = self.stack[0]
        say = (
            f"The whole graph is now one wheel, {whole.name}, whose supplies and demands cancel. "
            "The wheels open again from the outside in, and each rim balances its parts."
            if self.wheels
            else "A single vertex has no wheel to open."
        )
        close_up = self.pictures.stack(self.stack)
        return Step(*_CODE.at("open"), say, region=whole.span, key=True, close_up=close_up)

    def _end_opening(self) -> None:
        """Count the rim's flow into the labels only now: until here they were a sum's terms."""
        if self.opening:
            wheel, step = self.opening
            step.skip = self.step
            for e in wheel.rim:
                for v in (self.instance.tail[e], self.instance.head[e]):
                    self.set("label", v, net_label(self.b[v]))
                    self.bar(v, self.b[v])

    def _open(self, number: int) -> Step:
        self._end_opening()
        wheel = self.wheels[number - 1]
        wheel.net = 0
        for part, e in zip(wheel.parts, wheel.rim, strict=True):
            part.net = self.net_before[number][e]
        say = f"{mark('strong', wheel.name)} opens into {count(len(wheel.parts), 'part')}. "
        if not any(part.net for part in wheel.parts):
            say += "Each is balanced already, so the rim will stay empty."
        else:
            say += "What some of them have to spare, the others lack"
            say += "." if wheel is self.wheels[-1] else ", counting the flow on the outer rims."
        step = Step(*_CODE.at("open"), say, region=wheel.span, marked=True)
        step.key = self.instance.n <= _EVERY_STAGE
        step.close_up = self.pictures.wheel(wheel, 0)
        if len(wheel.parts) <= SHOWN:
            step.formula = f"net imports: {summed(part.net for part in wheel.parts)} = 0"
        self.opening = wheel, step
        return step

    def _empty(self, event: EmptyRim) -> Step:
        wheel, e = self.wheels[event.wheel - 1], event.edge
        self.empty = self.turn = wheel.rim.index(e)
        self.carry(e, 0, "shared")
        first, part = wheel.parts[0].name, wheel.parts[self.turn]
        say = (
            f"Add up the net imports round the rim, from {first}. The sum is smallest after "
            f"{part.name}, at {signed(event.smallest)}, so {self.link(e)} stays empty: starting "
            "there, the flow never runs short."
        )
        why = f"The running sum round {wheel.name} is smallest here, so f = 0."
        step = Step(*_CODE.at("sum", "empty"), say, edges=(e,), why=[("edge", e, why)])
        running = list(accumulate(part.net for part in wheel.parts))
        labels = {i: mark("muted", f"sum {short(x)}") for i, x in enumerate(running)}
        labels[self.turn] = mark("lowlink", f"sum {short(event.smallest)}")
        step.region = part.span
        step.close_up = self.pictures.wheel(wheel, self.turn, labels.get)
        if len(wheel.parts) <= SHOWN:
            sums = ", ".join(map(num, running))
            step.formula = f"running sums: {sums}"
            step.question = Question(
                f"Going round {mark('strong', wheel.name)} from {first}, what is the smallest "
                "running sum of the net imports?",
                num(event.smallest),
                f"The sums are {sums}.",
                ratio(event.smallest),
                region=wheel.span,
                close_up=self.scene.steps[-1].close_up,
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
        reason = f"{num(arriving)} arrives at {part.name}, whose net import is {num(event.net)}"
        step = Step(*_CODE.at("flow", "count"), "", formula=f"f{edge} = {total}", edges=(e,))
        step.close_up = self.pictures.wheel(wheel, self.turn, lit=True)
        step.region, step.vertices = part.span, () if part.parts else (u,)
        step.argument = self._argument(wheel, e) if f else None
        why: list[tuple[Kind, int, str]] = [("edge", e, f"{reason}: f = {total}.")]
        for w, amount, verb in ((u, -f, "takes away"), (v, f, "brings")) if f else ():
            change = f"{num(self.b[w])} → {num(self.b[w] + amount)}"
            why.append(("vertex", w, f"{edge} {verb} {num(f)}. Its net import: {change}."))
            self.b[w] += amount
            self.set("cell", self.net_cell[w], signed(self.b[w]))
        does = (
            f"adds its {mark('supply', num(event.net))}"
            if event.net > 0
            else f"keeps the {mark('demand', num(-event.net))} that it lacks"
            if event.net
            else "keeps nothing"
        )
        if not part.parts and event.net != self.instance.b[u]:
            does += " (with the outer rims' flow)"
        step.say = (
            f"{mark('strong', part.name)} gets "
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

    def _argument(self, wheel: Part, e: int) -> Argument:
        """Why the rim edge that has just been given its flow stays within Δ."""
        length, f = (self.turn - self.empty) % len(wheel.parts), self.f[e]
        say = (
            f"{self.names.edge[e]} carries only what the {count(length, 'part')} since the empty "
            f"{self.names.edge[wheel.rim[self.empty]]} can spare: {mark('flow', num(f))} of the "
            f"supply in {wheel.name}. The flow that "
            "enters a part is likewise supply from the other parts, so no wheel ever has more "
            f"supply than the one around it, and the outermost has Δ = {num(self.instance.supply)}."
        )
        *others, last = spans(wheel.parts, self.empty + 1, length)
        caption = mark(
            "supply", f"{short(f)} to spare{', with the other bracket' if others else ''}"
        )
        braces = [*((*span, "") for span in others), (*last, caption)]
        return Argument(say, braces, [e])

    def _done(self) -> Step:
        self._end_opening()
        step = self.outcome(Step(*_CODE.at("check"), ""))
        rims = [(wheel, i, e) for wheel in self.wheels for i, e in enumerate(wheel.rim)]
        if rims:  # show the wheel with the fullest edge
            upper = self.instance.upper
            wheel, i, _ = max(rims, key=lambda r: (self.f[r[2]] > upper[r[2]], self.f[r[2]]))
            step.close_up = self.pictures.wheel(wheel, i, imports=False)
        return step

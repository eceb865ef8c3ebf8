"""The scene of two-trees and capped-trees."""

from scc_route import Trace
from scc_route.events import Branch, Deliver, Done, Event, Gather, StartDelivering, StartGathering
from scc_route.numbers import Number
from scc_route.wording import num

from ..builder import IMPORT_KEYS
from ..layout.arrange import add_layouts
from ..model import Key, Question, Scene, Section, Step, Table
from ..text import mark, ratio, short, sign_role
from .routing import RouterBoard

_TREES = [
    *IMPORT_KEYS,
    Key("edge", "tree", "out-tree"),
    Key("edge", "lowlink", "in-tree"),
    Key("edge", "shared", "both"),
]


def _sections(capped: bool) -> list[Section]:
    search = [
        "out-tree ← a search from the root",
        "in-tree ← a search against the edges",
    ]
    gather = [
        "each vertex holds its own supply",
        "for v ≠ root, up the in-tree:",
        "  pass on at most Δ − D(v); keep the rest" if capped else "  pass on all that v holds",
    ]
    deliver = [
        "for v ≠ root, up the out-tree:",
        f"  add D(v){' − the supply kept in T⟦sub|v⟧' if capped else ''} to f(parent(v), v)",
        "check capacity and conservation",
    ]
    return [
        Section("Phase 1: Two trees", search, [*_TREES, Key("edge", "other", "other edge")]),
        Section("Phase 2: Gather", gather, _TREES),
        Section("Phase 3: Deliver", deliver, [*_TREES, Key("edge", "flow", "delivery")]),
    ]


def rival_scene(trace: Trace) -> Scene:
    board = _Board(trace)
    for event in trace:
        board.add(board.show(event))
    return add_layouts(board.scene, board.tree)


class _Board(RouterBoard):
    def __init__(self, trace: Trace) -> None:
        instance = trace.instance
        self.capped = trace.algorithm == "capped-trees"
        super().__init__(instance, _sections(self.capped), trace.tree, "move")
        self.held: list[Number] = [max(b, 0) for b in instance.b]
        self.D = {event.vertex: event.demand for event in trace if isinstance(event, Deliver)}
        self.D[instance.root] = instance.demand
        cells = [self.allocate("cell", [""] * instance.n) for _ in range(4)]
        self.in_cell, self.out_cell, self.D_cell, self.held_cell = cells
        rows = [[c[v] for c in (self.name_cell, self.b_cell, *cells)] for v in self.tree.order]
        columns = ["v", "b", "in-tree", "out-tree", "D", "holds"]
        self.scene.tables = [
            Table("Values", "vertex", columns, self.tree.order, rows),
            self.edge_table("tree"),
        ]

    def show(self, event: Event) -> Step:
        match event:
            case Branch():
                return self._branch(event)
            case StartGathering():
                return self._start_gathering()
            case Gather():
                return self._gather(event)
            case StartDelivering():
                return self._start_delivering()
            case Deliver():
                return self._deliver(event)
            case Done():
                return self.outcome(Step(2, (2,), ""))
        for e in range(self.instance.m):
            self.set("edge", e, "plain", then="other")
        root = self.names.vertex[self.instance.root]
        promise = (
            "It holds some back on the way, so that no edge carries more than Δ."
            if self.capped
            else "An edge that lies on both ways can carry up to 2Δ."
        )
        say = (
            f"This router gathers the {mark('supply', 'supplies')} towards the root, {root}, then "
            f"delivers them to the {mark('demand', 'demands')}. {promise}"
        )
        return Step(0, (), say, formula="Press Next or → to build its two trees.", key=True)

    def _branch(self, event: Branch) -> Step:
        v, e, name = event.vertex, event.edge, self.names.vertex[event.vertex]
        if event.tree == "out":
            style, edge, kind = "tree", self.names.edge[e], "out"
            say = f"The out-tree leads from the root to every vertex. It reaches {name} by {edge}."
        else:
            both = self.now["edge"][e] == "tree"
            style, edge, kind = (
                "shared" if both else "lowlink",
                self.link(e),
                "both" if both else "in",
            )
            say = f"The in-tree leads from every vertex to the root. From {name} it takes {edge}"
            say += ", which is in the out-tree too." if both else "."
        self.set("edge", e, style)
        self.set("cell", (self.out_cell if event.tree == "out" else self.in_cell)[v], edge)
        self.set("cell", self.kind_cell[e], kind)
        why = f"{edge} joins {name} to the {event.tree}-tree."
        line = 0 if event.tree == "out" else 1
        return Step(
            0, (line,), say, vertices=(v,), edges=(e,), why=[("edge", e, why), ("vertex", v, why)]
        )

    def _hold(self, v: int, amount: Number) -> None:
        self.held[v] = amount
        self.set("cell", self.held_cell[v], mark(sign_role(amount), num(amount)))
        self.set("label", v, mark(sign_role(amount), f"has {short(amount)}"))

    def _start_gathering(self) -> Step:
        self.zero_flow()
        for v, amount in enumerate(self.held):
            self._hold(v, amount)
            self.set("cell", self.D_cell[v], num(self.D[v]))
        say = "Each vertex starts with its own supply and sends it up the in-tree, leaves first. "
        say += (
            "It leaves room on its edge for D(v), which may have to come down there later."
            if self.capped
            else "Even supply that passes a demand goes on to the root."
        )
        return Step(
            1, (0,), say, formula="D(v) = the demand in v's subtree of the out-tree", key=True
        )

    def _gather(self, event: Gather) -> Step:
        v, e, amount = event.vertex, event.edge, event.flow
        w, name = self.instance.head[e], self.names.vertex[v]
        kept = event.held - amount
        self._hold(v, kept)
        self._hold(w, self.held[w] + amount)
        style = "lowlink-flow" if amount else self.now["edge"][e]
        overload = self.carry(e, amount, style)
        say = f"Vertex {mark('strong', name)} has {mark('supply', num(event.held))}"
        if not event.held:
            say = f"Vertex {mark('strong', name)} has no supply to send over {self.link(e)}."
        elif kept:
            say += f" but may pass on only {num(amount)} over {self.link(e)}. It keeps {num(kept)}."
        else:
            say += f" and passes all of it on over {self.link(e)}."
        formula = f"what {name} has = {num(amount)}"
        if self.capped:
            formula = (
                f"min(what {name} has, Δ − D({name})) = min({num(event.held)}, "
                f"{num(self.instance.supply)} − {num(self.D[v])}) = {num(amount)}"
            )
        prompt = f"How much does {mark('strong', name)} pass on over {self.link(e)}?"
        return Step(
            1,
            (1, 2),
            say + overload,
            formula=f"f{self.link(e)} = {formula}",
            vertices=(v, w),
            edges=(e,),
            moving=[(e, mark("lowlink", short(amount)))] if amount else (),
            why=[
                ("edge", e, f"{num(amount)} gathered from {name}."),
                ("vertex", v, f"It passes on {num(amount)} and keeps {num(kept)}."),
                ("vertex", w, f"It gets {num(amount)} from {name}."),
            ],
            key=bool(amount),
            marked=bool(amount),
            failed=bool(overload),
            question=Question(
                prompt, num(amount), f"It is {formula}.", ratio(amount), vertices=(v,), edges=(e,)
            ),
        )

    def _start_delivering(self) -> Step:
        root = self.instance.root
        for v, b in enumerate(self.instance.b):
            need = max(-b, 0) - self.held[v]
            words = f"needs {short(need)}" if need >= 0 else f"has {short(-need)}"
            self.set("label", v, mark(sign_role(-need), words))
        rest = self.instance.supply - self.held[root]
        say = f"The root has {mark('supply', num(self.held[root]))}"
        say += f", and {num(rest)} was kept on the way. " if rest else ", the whole supply. "
        say += "Now each edge of the out-tree brings down what the subtree below it still needs."
        return Step(2, (0,), say, vertices=(root,), key=True)

    def _deliver(self, event: Deliver) -> Step:
        v, e, amount = event.vertex, event.edge, event.amount
        edge, subtree, before = self.names.edge[e], self.names.subtree(v), self.f[e]
        kept = event.demand - amount
        overload = self.carry(e, event.flow, "flow" if amount else self.now["edge"][e])
        say = f"{subtree} has a demand of {mark('demand', num(event.demand))}"
        say += f" and has kept {num(kept)}" if kept else ""
        say += f", so {edge} delivers {mark('flow', num(amount)) if amount else 'nothing'}."
        if before and amount:
            say += f" With the {num(before)} gathered over it, it carries {num(event.flow)}."
        less = f" − kept = {num(event.demand)} − {num(kept)}" if self.capped else ""
        total = f"D({self.names.vertex[v]}){less} = {num(amount)}"
        prompt = f"How much does the out-tree deliver over {mark('strong', edge)}?"
        return Step(
            2,
            (0, 1),
            say + overload,
            formula=f"{total},\u2003f{edge}: {num(before)} → {num(event.flow)}",
            vertices=(v,),
            edges=(e,),
            region=self.region(v),
            moving=[(e, mark("flow", short(amount)))] if amount else (),
            why=[("edge", e, f"{num(amount)} delivered, making f = {num(event.flow)}.")],
            key=bool(amount),
            marked=bool(amount),
            failed=bool(overload),
            question=Question(
                prompt, num(amount), f"{total}.", ratio(amount), edges=(e,), region=self.region(v)
            ),
        )

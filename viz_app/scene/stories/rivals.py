"""The scene of two-trees and capped-trees."""

from scc_route import Trace
from scc_route.algorithms.dfs import NONE, DfsTree
from scc_route.events import Branch, Deliver, Done, Event, Gather, StartDelivering, StartGathering
from scc_route.numbers import Number
from scc_route.wording import num

from ..builder import IMPORT_KEYS, Code
from ..layout.arrange import add_layouts
from ..layout.folding import Folding, Sums
from ..layout.overview import overview
from ..model import Key, Question, Scene, Section, Step, Table
from ..text import mark, ratio, short, sign_role
from .routing import RouterBoard

_D = "D(v) = the demand in v's subtree of the out-tree"
_TREES = [
    *IMPORT_KEYS,
    Key("edge", "tree", "out-tree"),
    Key("edge", "lowlink", "in-tree"),
    Key("edge", "shared", "both"),
]


def _code(capped: bool) -> Code:
    kept = " − the supply kept in T⟦sub|v⟧" if capped else ""
    return Code(
        {"out": "out-tree ← a search from the root", "in": "in-tree ← a search against the edges"},
        {
            "hold": "each vertex has its own supply",
            "gather": "for v ≠ root, up the in-tree:",
            "pass": "  pass on at most Δ − D(v); keep the rest"
            if capped
            else "  pass on all that v has",
        },
        {
            "deliver": "for v ≠ root, up the out-tree:",
            "add": f"  add D(v){kept} to f(parent(v), v)",
            "check": "check capacity and conservation",
        },
    )


def _sections(code: Code) -> list[Section]:
    search, gather, deliver = code.lines
    return [
        Section(
            "Phase 1: Two trees",
            search,
            [*_TREES, Key("edge", "other", "other edge")],
            bars="imports",
        ),
        Section("Phase 2: Gather", gather, _TREES, bars="supply"),
        Section(
            "Phase 3: Deliver",
            deliver,
            [*_TREES, Key("edge", "flow", "delivery")],
            bars="has, lacks",
        ),
    ]


def _in_tree(trace: Trace) -> DfsTree:
    instance = trace.instance
    order, pre = [instance.root], [1] * instance.n
    parent, edges = [NONE] * instance.n, [NONE] * instance.n
    for event in trace:
        if isinstance(event, Branch) and event.tree == "in":
            v = event.vertex
            order.append(v)
            pre[v], parent[v], edges[v] = len(order), instance.head[event.edge], event.edge
    return DfsTree(order, pre, parent, edges, [NONE] * instance.n)


def _passed(amount: Number) -> str:
    return mark("lowlink" if amount else "muted", f"passed on {short(amount)}")


def rival_scene(trace: Trace, like: Scene | None = None, steps: int | None = None) -> Scene:
    board = _Board(trace)
    for event in trace[:steps]:
        board.add(board.show(event))
    return add_layouts(board.scene, board.tree, like=like)


class _Board(RouterBoard):
    def __init__(self, trace: Trace) -> None:
        instance = trace.instance
        self.capped = trace.algorithm == "capped-trees"
        code = _code(self.capped)
        self.at = code.at
        super().__init__(instance, _sections(code), trace.tree, "move")
        inward = _in_tree(trace)
        self.scene.members = [*self.tree.order, *inward.order]
        self.gathering = Folding(instance, inward, self.room, offset=instance.n, inward=True)
        f = self.f  # a reference to self would keep the scene alive until a full collection
        self.passed = Sums(lambda w: f[inward.parentedge[w]], _passed, on_edges=True)
        self.held: list[Number] = [max(b, 0) for b in instance.b]
        self.D = {event.vertex: event.demand for event in trace if isinstance(event, Deliver)}
        self.D[instance.root] = instance.demand
        cells = [self.allocate("cell", [""] * instance.n) for _ in range(4)]
        self.in_cell, self.out_cell, self.D_cell, self.held_cell = cells
        rows = [[c[v] for c in (self.name_cell, self.b_cell, *cells)] for v in self.tree.order]
        columns = ["v", "b", "in-tree", "out-tree", "D", "has"]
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
                return self.outcome(Step(*self.at("check"), ""))
        for e in range(self.instance.m):
            self.set("edge", e, "plain", then="other")
        for v, b in enumerate(self.instance.b):
            self.bar(v, b)
        root = self.names.said[self.instance.root]
        promise = (
            "It holds some back on the way, so that no edge carries more than Δ."
            if self.capped
            else "An edge that lies on both ways can carry up to 2Δ."
        )
        say = (
            f"This router gathers the {mark('supply', 'supplies')} towards the root, {root}, then "
            f"delivers them to the {mark('demand', 'demands')}. {promise}"
        )
        formula = "Press Next or → to build its two trees."
        return Step(0, (), say, formula=formula, key=True, close_up=overview(self.scene))

    def _branch(self, event: Branch) -> Step:
        v, e, name = event.vertex, event.edge, self.names.said[event.vertex]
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
        self.set(
            "cell", (self.out_cell if event.tree == "out" else self.in_cell)[v], self.brief(edge)
        )
        self.set("cell", self.kind_cell[e], kind)
        why = f"{edge} joins {name} to the {event.tree}-tree."
        folding = self.folding if event.tree == "out" else self.gathering
        known = folding.tree.pre[v]
        return Step(
            *self.at(event.tree),
            say,
            vertices=(v,),
            edges=(e,),
            why=[("edge", e, why), ("vertex", v, why)],
            key=known in (2, self.instance.n),
            close_up=folding.around(v, known=known),
        )

    def _hold(self, v: int, amount: Number) -> None:
        self.held[v] = amount
        self.set("cell", self.held_cell[v], mark(sign_role(amount), num(amount)))
        self.set("label", v, mark(sign_role(amount), f"has {short(amount)}"))
        self.bar(v, amount)

    def _start_gathering(self) -> Step:
        self.zero_flow()
        for v, amount in enumerate(self.held):
            self._hold(v, amount)
            self.set("cell", self.D_cell[v], num(self.D[v]))
        say = "From the leaves up, each vertex sends the supply that it has along the in-tree. "
        say += (
            "It leaves room on its edge for D(v), the demand below it in the out-tree, which may "
            "have to come down that edge later."
            if self.capped
            else "Even supply that passes a demand goes on to the root."
        )
        formula = _D if self.capped else ""
        close_up = self.gathering.around(self.instance.root)
        return Step(*self.at("hold"), say, formula=formula, key=True, close_up=close_up)

    def _gather(self, event: Gather) -> Step:
        v, e, amount = event.vertex, event.edge, event.flow
        w, name = self.instance.head[e], self.names.said[v]
        kept = event.held - amount
        self._hold(v, kept)
        self._hold(w, self.held[w] + amount)
        for x, before in ((v, event.held), (w, self.held[w] - amount)) if amount else ():
            label = mark("supply", f"has {short(before)}→{short(self.held[x])}")
            self.set("label", x, label, then=self.now["label"][x])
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
                f"min(what {name} has, Δ − D({self.names.vertex[v]})) = min({num(event.held)}, "
                f"{num(self.instance.supply)} − {num(self.D[v])}) = {num(amount)}"
            )
        prompt = f"How much does {mark('strong', name)} pass on over {self.link(e)}?"
        return Step(
            *self.at("gather", "pass"),
            say + overload,
            formula=f"f{self.link(e)} = {formula}",
            vertices=(v, w),
            close_up=self.gathering.around(v, sums=self.passed),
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
                prompt,
                num(amount),
                f"It passes on {formula}.",
                ratio(amount),
                vertices=(v,),
                edges=(e,),
            ),
        )

    def _start_delivering(self) -> Step:
        root = self.instance.root
        for v, b in enumerate(self.instance.b):
            left = self.held[v] + min(b, 0)
            words = f"has {short(left)}" if left >= 0 else f"lacks {short(-left)}"
            self.set("label", v, mark(sign_role(left), words))
            self.bar(v, left)
        rest = self.instance.supply - self.held[root]
        say = f"The root has {mark('supply', num(self.held[root]))}"
        say += f", and {num(rest)} was kept on the way. " if rest else ", the whole supply. "
        say += "Now each edge of the out-tree brings down what the subtree below it still lacks."
        close_up = self.folding.around(root)
        return Step(
            *self.at("deliver"), say, formula=_D, vertices=(root,), key=True, close_up=close_up
        )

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
            *self.at("deliver", "add"),
            say + overload,
            formula=f"{total},\u2003f{edge}: {num(before)} → {num(event.flow)}",
            vertices=(v,),
            edges=(e,),
            region=self.region(v),
            close_up=self.folding.around(v, sums=self.tree_flows(), shaded=True),
            moving=[(e, mark("flow", short(amount)))] if amount else (),
            why=[("edge", e, f"{num(amount)} delivered, making f = {num(event.flow)}.")],
            key=bool(amount),
            marked=bool(amount),
            failed=bool(overload),
            question=Question(
                prompt, num(amount), f"{total}.", ratio(amount), edges=(e,), region=self.region(v)
            ),
        )

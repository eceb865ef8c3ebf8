"""The scene of a maximum flow by binary blocking flow. It draws the residual network."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from scc_route.algorithms.binary_blocking_flow import Iteration, Routing, Run
from scc_route.numbers import Number
from scc_route.wording import count, listed, num

from ..builder import Builder, import_label
from ..layout.arrange import add_layouts
from ..model import Key, Kind, Scene, Section, Step, Table
from ..styles import EDGE_STYLES, GROUPS
from ..text import braced, load, mark, short

_ENDS = [Key("vertex", "supply", "source", "square"), Key("vertex", "demand", "sink", "diamond")]


def _sections(k: int) -> list[Section]:
    code = [
        "repeat:  Δ ← ⌈F / Λ⌉",
        f"  an arc has length 0 if u ≥ {k + 1}Δ, else 1",
        "  d ← distance to the sink; stop if s has none",
        "  if a cut has u ≤ F/2:  F ← that; start over",
        "  find the core, and contract its components",
        "  find a flow of Δ, or a blocking flow",
        "  route it through each component; add it",
    ]
    flow = Key("edge", "flow", "flow")
    arcs = [Key("edge", "plain", "length 1"), Key("edge", "wide", "length 0"), flow]
    component = [Key("vertex", "group2", "component"), Key("edge", "lowlink-flow", "routed")]
    return [
        Section("Iterations", code, [*_ENDS, *arcs, *component]),
        Section("Minimum cut", code, [*_ENDS, flow, Key("region", "", "source side")]),
    ]


def routings(iterations: Sequence[Iteration]) -> list[tuple[int, Routing]]:
    """Each routing with its iteration's number. A step's action is an index into this."""
    return [(i, routing) for i, it in enumerate(iterations, 1) for routing in it.routings]


def max_flow_scene(run: Run, iterations: Sequence[Iteration]) -> Scene:
    """The scene of a finished run."""
    board = _Board(run, iterations)
    board.start()
    after = [iteration.u for iteration in iterations[1:]] + [run.u]
    for number, (iteration, u) in enumerate(zip(iterations, after, strict=False), 1):
        board.iterate(number, iteration, u)
    board.finish()
    return add_layouts(board.scene)


class _Board(Builder):
    """Its edges are the network's, then the backward arcs that ever have capacity."""

    def __init__(self, run: Run, iterations: Sequence[Iteration]) -> None:
        network = run.network
        backward = [a for a in range(1, 2 * network.m, 2) if any(it.u[a] for it in iterations)]
        self.arcs = [*range(0, 2 * network.m, 2), *backward]
        self.edge_of = {a: e for e, a in enumerate(self.arcs)}
        residual = replace(
            network,
            b=tuple((v == run.s) - (v == run.t) for v in range(network.n)),  # gives the shapes
            tail=tuple(run.tail[a] for a in self.arcs),
            head=tuple(run.head[a] for a in self.arcs),
            capacity=tuple(network.capacity[a // 2] for a in self.arcs),
        )
        super().__init__(residual, _sections(run.k))
        self.run, self.network = run, network
        self.first_F = iterations[0].F if iterations else run.F
        self.value = self.routed = 0
        self.scene.mark_name = "routing"
        self.allocate("stat", ["", "", ""])
        self.f_cell, self.d_cell = (self.allocate("cell", [""] * n) for n in (network.m, network.n))
        edges = self.allocate("cell", self.names.edge[: network.m])
        c = self.allocate("cell", map(num, network.c))
        by_edge = list(zip(edges, self.f_cell, c, strict=True))
        by_vertex = list(zip(self.allocate("cell", self.names.vertex), self.d_cell, strict=True))
        self.scene.tables = [
            Table("Edges", "edge", ["edge", "f", "capacity"], range(network.m), by_edge),
            Table("Vertices", "vertex", ["v", "d"], range(network.n), by_vertex),
        ]

    def _arc(self, a: int, style: str, text: str = "") -> None:
        colour = EDGE_STYLES[style].colour
        self.set("edge", self.edge_of[a], style)
        self.set("edge_label", self.edge_of[a], text and mark(colour, text))

    def _show_flow(self, u: Sequence[int]) -> None:
        """The network itself, with flow over capacity."""
        for a in self.arcs[self.network.m :]:
            self._arc(a, "hidden")
        for e, c in enumerate(self.network.c):
            f = u[2 * e + 1]
            self._arc(2 * e, "flow" if f else "plain", load(f, c))
            self.set("cell", self.f_cell[e], num(f))
        for v, style in enumerate(self.scene.first["vertex"]):
            self.set("vertex", v, style)
            self.set("label", v, "")
        self.set("stat", 0, f"flow = {num(self.value)}")

    def _set(self, vertices: Iterable[int]) -> str:
        return braced([self.names.vertex[v] for v in vertices])

    def start(self) -> None:
        run, names = self.run, self.names.vertex
        self._show_flow([x for c in self.network.c for x in (int(c), 0)])
        self.set("stat", 1, f"F = {num(self.first_F)}")
        say = (
            f"Send as much as possible from the {mark('supply', 'source')} {names[run.s]} to the "
            f"{mark('demand', 'sink')} {names[run.t]}. F bounds the flow that is still missing; it "
            f"starts as the capacity out of the source, {num(self.first_F)}."
        )
        formula = (
            f"Each iteration aims at a share 1/Λ of F, where Λ = min(∛n², √m) ≈ {run.Lambda:.2f}."
        )
        self.add(Step(0, (), say, formula=formula, key=True))

    def iterate(self, number: int, iteration: Iteration, after: Sequence[int]) -> None:
        opening = self._lengths(number, iteration)
        self._distances(iteration)
        if not iteration.lowers_F:
            self._core(iteration)
            self._contracted_flow(iteration)
            for routing in iteration.routings:
                self._routing(routing)
            self._augment(iteration, after)
        opening.skip = self.step

    def _lengths(self, number: int, iteration: Iteration) -> Step:
        F, delta, u, k = iteration.F, iteration.delta, iteration.u, self.run.k
        self.set("stat", 2, f"Δ = {num(delta)}")
        for v in range(self.network.n):
            self.set("label", v, "")
        for a in self.arcs:
            self._arc(a, *(("plain", short(u[a])) if u[a] else ("hidden",)))
        say = (
            f"{mark('strong', f'Iteration {number}.')} At most F = {num(F)} is missing, so try to "
            f"add Δ = {num(delta)}. Each arc shows u, what more it can take; a backward arc can "
            "take back flow."
        )
        formula = f"Δ = ⌈F / Λ⌉ = ⌈{num(F)} / {self.run.Lambda:.2f}⌉ = {num(delta)}"
        opening = self.add(Step(0, (0,), say, formula=formula))
        wide = [a for a in self.arcs if u[a] >= (k + 1) * delta]
        for a in wide:
            self._arc(a, "wide", short(u[a]))
        say = (
            f"An arc that can take {k + 1}Δ = {num((k + 1) * delta)} or more is too wide to be a "
            f"bottleneck, so it gets {mark('strong', 'length 0')}. That goes for "
            f"{count(len(wide), 'arc') if wide else 'no arc'} here; the others have length 1."
        )
        formula = (
            f"The router may load an arc with {k if k > 1 else ''}Δ, and one more Δ is the margin."
        )
        self.add(Step(0, (1,), say, formula=formula))
        return opening

    def _set_distances(self, texts: Iterable[str]) -> list[tuple[Kind, int, str]]:
        """Put d in the table, and return what has changed."""
        why: list[tuple[Kind, int, str]] = []
        for v, (cell, text) in enumerate(zip(self.d_cell, texts, strict=True)):
            old = self.now["cell"][cell]
            if text and text != old:
                why.append(("vertex", v, f"d: {old} → {text}" if old else f"d = {text}"))
            self.set("cell", cell, text)
        return why

    def _distances(self, iteration: Iteration) -> None:
        d, run = iteration.d, self.run
        step = Step(0, (2, 3), f"The source is at distance {d[run.s]} from the sink. ")
        texts = ["∞" if distance is None else str(distance) for distance in d]
        for v, text in enumerate(texts):
            self.set("label", v, f"d = {text}")
        step.why = self._set_distances(texts)
        if iteration.cut is None:
            step.say += "So wide arcs lead all the way, and no cut lies between the two."
        else:
            j, capacity = iteration.cut
            step.shaded = [v for v, x in enumerate(d) if x is None or x >= j]
            step.edges = [
                e
                for e, a in enumerate(self.arcs)
                if iteration.u[a] and (d[run.tail[a]], d[run.head[a]]) == (j, j - 1)
            ]
            step.say += f"The tightest cut between two distances can take {num(capacity)}. "
            relation = "≤" if iteration.lowers_F else ">"
            step.formula = f"u(out of {{v : d(v) ≥ {j}}}) = {num(capacity)} {relation} F/2"
            step.formula += f" = {num(iteration.F)}/2"
            if iteration.lowers_F:
                step.say += (
                    f"That is at most half of F, so {mark('strong', f'F ← {num(capacity)}')}."
                )
                self.set("stat", 1, f"F = {num(capacity)}")
            else:
                step.say += "That is more than half of F, so F stays."
        self.add(step)

    def _core(self, iteration: Iteration) -> None:
        core, special = set(iteration.core), set(iteration.special)
        for a in self.arcs:
            if a in special:
                self._arc(a, "wide", short(iteration.u[a]))
            elif iteration.u[a] and a not in core:
                self._arc(a, "unseen")
        for i, routing in enumerate(iteration.routings):
            for v in routing.vertices:
                self.set("vertex", v, f"group{(i + 2) % GROUPS}")
        say = f"The {mark('strong', 'core')} is the arcs that lie on shortest paths. "
        if found := iteration.routings:
            say += f"Its cycles form {count(len(found), 'component')}, to be treated as one vertex"
            say += " each." if len(found) > 1 else f": {self._set(found[0].vertices)}."
        else:
            say += "It has no cycle, so there is nothing to contract."
        formula = "core: d(v) = d(w) + length(v, w)"
        if special:
            arcs = listed([self.names.edge[self.edge_of[a]] for a in iteration.special], 2)
            formula = (
                f"Length 0 now also for {arcs}: an arc between equal distances gets it if it has "
                f"u ≥ {self.run.k if self.run.k > 1 else ''}Δ and its reverse has length 0."
            )
        actions = [
            (f"Open {self._set(routing.vertices)}", self.routed + i)
            for i, routing in enumerate(found)
        ]
        self.add(Step(0, (4,), say, formula=formula, actions=actions, key=bool(found)))

    def _contracted_flow(self, iteration: Iteration) -> None:
        for a, amount in iteration.between.items():
            self._arc(a, "flow", f"+{short(amount)}")
        value = mark("flow", num(iteration.value))
        if not iteration.between:
            say = f"The source and the sink lie in one component, so it must carry Δ = {value}."
        elif iteration.value == iteration.delta:
            say = f"The contracted network has no cycle, and it takes the whole Δ = {value}."
        else:
            say = (
                f"The contracted network takes only {value} before a full arc blocks every path. "
                "Such a blocking flow moves the source further from the sink."
            )
        moving = [(self.edge_of[a], mark("flow", short(x))) for a, x in iteration.between.items()]
        why = self._takes(iteration.between.items(), "in the contracted network")
        self.add(Step(0, (5,), say, moving=moving, why=why, key=True))

    def _takes(
        self, amounts: Iterable[tuple[int, Number]], where: str
    ) -> list[tuple[Kind, int, str]]:
        return [("edge", self.edge_of[a], f"It takes {num(x)} {where}.") for a, x in amounts]

    def _routing(self, routing: Routing) -> None:
        solution, number = routing.solution, self.routed
        self.routed += 1
        if not solution.instance.supply:
            return
        for v, b in zip(routing.vertices, solution.instance.b, strict=True):
            self.set("label", v, import_label(b))
        used = [(a, f) for a, f in zip(routing.arcs, solution.flow, strict=True) if f]
        for a, f in used:
            self._arc(a, "lowlink-flow", f"+{short(f)}")
        pushes = f", with {count(len(solution.pushes), 'push', 'pushes')}" * bool(solution.preorder)
        component = self._set(routing.vertices)
        supply = "starts at the source" if self.run.s in routing.vertices else "enters"
        demand = "ends at the sink" if self.run.t in routing.vertices else "leaves"
        say = (
            f"The flow has to get through {component}. What {supply} is supply and "
            f"what {demand} is demand: a neat instance. The router solves it{pushes}."
        )
        why = self._takes(used, "inside its component")
        for v, b in zip(routing.vertices, solution.instance.b, strict=True):
            why.append(("vertex", v, f"Its import in {component} is {num(b)}."))
        self.add(
            Step(
                0,
                (6,),
                say,
                formula=f"supply = {num(solution.instance.supply)},\u2003"
                f"smallest u inside = {num(min(solution.instance.c))}",
                shaded=routing.vertices,
                why=why,
                moving=[(self.edge_of[a], mark("lowlink", short(f))) for a, f in used],
                actions=[("Step through this routing", number)],
                key=True,
                marked=True,
            )
        )

    def _augment(self, iteration: Iteration, after: Sequence[int]) -> None:
        self.value += iteration.value
        self._show_flow(after)
        say = (
            f"Add it to the flow, whose value grows by {num(iteration.value)} to "
            f"{mark('flow', num(self.value))}. Edges show flow/capacity."
        )
        changed = [(e, a) for e, a in enumerate(self.arcs) if iteration.u[a] != after[a]]
        step = Step(0, (6,), say, edges=[e for e, a in changed if a % 2 == 0], key=True)
        step.why = [
            ("edge", e, f"{'u' if a % 2 else 'f'}: {num(iteration.u[a | 1])} → {num(after[a | 1])}")
            for e, a in changed  # a backward arc's u is its edge's f
        ]
        self.add(step)

    def finish(self) -> None:
        network, side = self.network, self.run.source_side()
        inside = set(side)
        cut = [
            e
            for e, (v, w) in enumerate(zip(network.tail, network.head, strict=True))
            if v in inside and w not in inside
        ]
        self._show_flow(self.run.u)
        for stat in (1, 2):
            self.set("stat", stat, "")
        capacity = num(sum(network.c[e] for e in cut))
        say = (
            f"No path to the sink has room left, so {mark('flow', num(self.value))} is the maximum "
            "flow. The shaded vertices are those that the source still reaches. The edges out of "
            f"them are full: a {mark('strong', 'minimum cut')}."
        )
        formula = f"capacity out of {self._set(side)} = {capacity}"
        # There is no Δ any more, hence no lengths and no finite distances.
        why = self._set_distances("∞" * (v in inside) for v in range(network.n))
        self.add(Step(1, (2,), say, formula=formula, shaded=side, edges=cut, why=why, key=True))

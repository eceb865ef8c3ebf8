"""Turns each iteration of binary blocking flow into steps."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache

from scc_route.algorithms.binary_blocking_flow import Iteration, Routing, Run
from scc_route.numbers import Number
from scc_route.wording import count, listed, num

from ...builder import Builder, Code
from ...model import Key, Kind, Section, Step, Table
from ...styles import EDGE_STYLES, GROUPS
from ...text import braced, load, mark, plain, short
from ..routing import net_label
from .groups import Group, size
from .pictures import Pictures

_Why = list[tuple[Kind, int, str]]
_LISTED = 15  # the most characters for a component's vertices to be its label
_ENDS = [Key("vertex", "supply", "source", "square"), Key("vertex", "demand", "sink", "diamond")]
_TERMS = (
    ("Δ", "Δ is the amount that this iteration tries to add to the flow."),
    ("Λ", "Λ grows with the network. Each iteration aims at a share 1/Λ of what may be missing."),
    (r"\bF(?=[ /:,.]|$)", "F is a bound on the flow that is still missing."),
    (r"\bu(?=[ (:])", "u is an arc's room: how much more it can take."),
    (r"\bd(?=[ (:])", "d is the distance to the sink, in which wide arcs count for nothing."),
    (r"\barcs?\b", "An arc has room for more flow: along an edge, or against it to undo some."),
    (r"\bcore\b", "The core is the arcs that lie on shortest paths to the sink."),
    (r"\bcomponents?\b", "In a component, every vertex can reach every other over wide arcs."),
    (r"\bcuts?\b", "A cut parts the source from the sink. All flow has to cross it."),
    (
        r"\bimports?\b",
        "A vertex's import is what it has to pass on (+) or lacks (−), in its component.",
    ),
)


def _code(k: int, formulas: bool) -> Code:
    lines = {
        "aim": ("repeat: pick an amount Δ to add", "repeat:  Δ ← ⌈F / Λ⌉"),
        "wide": ("  mark the wide arcs", f"  an arc has length 0 if u ≥ {k + 1}Δ, else 1"),
        "distances": (
            "  measure the way to the sink; stop if none",
            "  d ← distance to the sink; stop if s has none",
        ),
        "cut": ("  if a cut is tight, aim lower", "  if a cut has u ≤ F/2:  F ← that; start over"),
        "core": ("  keep the shortest paths", "  keep the arcs with d(v) = d(w) + length"),
        "shrink": ("  shrink each component to a vertex",) * 2,
        "cross": (
            "  send flow across, with no cycle left",
            "  find a flow of Δ, or a blocking flow",
        ),
        "route": ("  open each component; route through it",) * 2,
        "add": ("  add all that to the flow",) * 2,
    }
    return Code({name: pair[formulas] for name, pair in lines.items()})


def _sections(code: Code) -> list[Section]:
    flow = Key("edge", "flow", "flow")
    arcs = [Key("edge", "wide", "wide"), flow, Key("edge", "lowlink-flow", "routed")]
    return [
        Section("Iterations", code.lines[0], [*_ENDS, *arcs]),
        Section("Minimum cut", code.lines[0], [*_ENDS, flow, Key("region", "", "source side")]),
    ]


class Board(Builder):
    """Its edges are the network's, then the backward arcs that ever have room."""

    def __init__(self, run: Run, iterations: Sequence[Iteration], formulas: bool) -> None:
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
        code = _code(run.k, formulas)
        super().__init__(residual, _sections(code))
        self.run, self.network, self.formulas, self.at = run, network, formulas, code.at
        self.value = self.routed = 0
        self.loads: list[tuple[int | None, int | None]] = [(None, None)] * len(self.arcs)
        """The flow and the room that each edge shows, in the run's units."""
        self._label = cache(self._write)
        self.pictures = Pictures(self, self._summed, network, run.s, run.t)
        clash = any(re.fullmatch(r"C\d+", name) for name in network.shown)
        self.prefix = "Comp. " if clash else "C"
        self.scene.mark_name, self.scene.glossary = "routing", _TERMS
        self.allocate("stat", ["", "", ""])
        self.f_cell, self.d_cell = (self.allocate("cell", [""] * n) for n in (network.m, network.n))
        edges = self.allocate("cell", map(self.brief, self.names.edge[: network.m]))
        c = self.allocate("cell", ("∞" if c is None else num(c) for c in network.capacity))
        by_edge = list(zip(edges, self.f_cell, c, strict=True))
        by_vertex = list(zip(self.allocate("cell", self.names.vertex), self.d_cell, strict=True))
        self.scene.tables = [
            Table("Edges", "edge", ["edge", "flow", "capacity"], range(network.m), by_edge),
            Table("Vertices", "vertex", ["vertex", "distance"], range(network.n), by_vertex),
        ]

    def add(self, step: Step) -> Step:
        step.formula = step.formula if self.formulas or not self.step else ""  # step 0 has a hint
        return super().add(step)

    def num(self, units: Number) -> str:
        return num(self.run.amount(units))

    def _write(self, style: str, flow: int | None, room: int | None, unbounded: bool) -> str:
        """An arc's room, after its flow if it shows one."""
        if room is None:
            return ""
        amount = math.inf if unbounded else self.run.amount(room)
        text = short(amount) if flow is None else load(self.run.amount(flow), amount)
        return mark(EDGE_STYLES[style].colour, text)

    def _summed(self, edges: Sequence[int]) -> str:
        """One label for all these edges."""
        flows, rooms = zip(*(self.loads[e] for e in edges), strict=True)
        flow, room = (
            None if all(x is None for x in amounts) else sum(filter(None, amounts))
            for amounts in (flows, rooms)
        )
        style = self.now["edge"][max(edges, key=lambda e: self.loads[e][0] or 0)]
        shown = (self.arcs[e] for e in edges if self.loads[e][1] is not None)
        return self._label(style, flow, room, not self.run.unbounded.isdisjoint(shown))

    def _arc(self, a: int, style: str, room: int | None = None, flow: int | None = None) -> None:
        e = self.edge_of[a]
        self.loads[e] = flow, room
        self.set("edge", e, style)
        self.set("edge_label", e, self._label(style, flow, room, a in self.run.unbounded))

    def _clear_labels(self) -> None:
        for v in range(self.network.n):
            self.set("label", v, "")

    def _show_flow(self, flow: Sequence[int]) -> None:
        """The network itself, with flow over capacity."""
        for a in self.arcs[self.network.m :]:
            self._arc(a, "hidden")
        u = self.run.u
        for e, f in enumerate(flow):
            self._arc(2 * e, "flow" if f else "plain", u[2 * e] + u[2 * e + 1], f)
            self.set("cell", self.f_cell[e], self.num(f))
        for v, style in enumerate(self.scene.first["vertex"]):
            self.set("vertex", v, style)
        self._clear_labels()
        self.set("stat", 0, f"flow = {self.num(self.value)}")

    def _bound(self, F: int) -> None:
        self.set("stat", 1, f"F = {self.num(F)}" if self.formulas else "")

    def _set(self, vertices: Iterable[int]) -> str:
        return braced([self.names.vertex[v] for v in vertices], 4)

    def _moving(self, amounts: Iterable[tuple[int, Number]], colour: str) -> list[tuple[int, str]]:
        return [(self.edge_of[a], mark(colour, short(self.run.amount(x)))) for a, x in amounts]

    def _takes(self, amounts: Iterable[tuple[int, Number]], where: str) -> _Why:
        return [("edge", self.edge_of[a], f"It takes {self.num(x)} {where}.") for a, x in amounts]

    def start(self) -> None:
        run, names = self.run, self.names.said
        self._show_flow([0] * self.network.m)
        for e, (_, capacity) in enumerate(self.loads[: self.network.m]):
            self._arc(2 * e, "plain", capacity)
        source, sink = mark("supply", "source"), mark("demand", "sink")
        say = mark("strong", f"How much can flow from {names[run.s]} to {names[run.t]}? ") + (
            f"Send as much as possible from the {source} to the {sink}, with every other vertex "
            "passing on what it gets. No edge may carry more than its number, the capacity."
        )
        hint = mark("strong", "Maximum flow") + ", where the paper's problem arises. Press Next."
        self.add(Step(0, (), say, formula=hint, key=True, close_up=self.pictures.network()))

    def iterate(self, number: int, iteration: Iteration, after: Sequence[int]) -> None:
        opening = self._aim(number, iteration)
        self._wide(iteration)
        self._distances(iteration)
        if not iteration.lowers_F:
            components = [self._component(i, r) for i, r in enumerate(iteration.routings)]
            self._core(iteration, components)
            self._cross(iteration, components)
            for i, routing in enumerate(iteration.routings):
                if routing.solution.instance.supply:
                    others = components[:i] + components[i + 1 :]
                    self._routing(routing, components[i], others, self.routed + i)
            self.routed += len(components)
            self._augment(iteration, after)
        opening.skip = self.step

    def _aim(self, number: int, iteration: Iteration) -> Step:
        run, u, F, delta = self.run, iteration.u, self.num(iteration.F), self.num(iteration.delta)
        self._bound(iteration.F)
        self.set("stat", 2, f"Δ = {delta}")
        self._clear_labels()
        for a in self.arcs:
            self._arc(a, *(("plain", u[a]) if u[a] else ("hidden",)))
        say = mark("strong", f"Iteration {number}. ")
        if number == 1:
            side = "the source" if len(run.first_side) == 1 else self._set(sorted(run.first_side))
            say += f"At most {F} can leave {side}. Aim for a share of that, Δ = {delta}. "
        else:
            say += f"At most {F} is still missing, so aim to add Δ = {delta}. "
        say += (
            "Each arc shows its room for more; a backward arc can undo flow."
            if self.value
            else "Each arrow is now an arc: a way for more flow, with its room."
        )
        unit = "" if run.scale == 1 else f", in steps of {self.num(1)}"
        formula = f"Δ = ⌈F / Λ⌉ = ⌈{F} / {run.Lambda:.2f}⌉ = {delta}{unit},\u2003Λ = min(∛n², √m)"
        step = Step(*self.at("aim"), say, formula=formula, close_up=self.pictures.network())
        return self.add(step)

    def _wide(self, iteration: Iteration) -> None:
        k, u = self.run.k, iteration.u
        enough = (k + 1) * iteration.delta
        wide = [a for a in self.arcs if u[a] >= enough]
        for a in wide:
            self._arc(a, "wide", u[a])
        say = (
            f"An arc with room for {self.num(enough)} or more is {mark('strong', 'wide')}: it "
            f"cannot hold up a flow of {self.num(iteration.delta)}, so crossing it counts for "
            f"nothing. That goes for {count(len(wide), 'arc') if wide else 'no arc'} here."
        )
        formula = (
            f"Length 0 if u ≥ {k + 1}Δ, else 1. The router may load an arc with "
            f"{k if k > 1 else ''}Δ, and one more Δ is the margin."
        )
        self.add(Step(*self.at("wide"), say, formula=formula, close_up=self.pictures.network()))

    def _set_distances(self, texts: Iterable[str]) -> _Why:
        """Put d in the table, and return what has changed."""
        why: _Why = []
        for v, (cell, text) in enumerate(zip(self.d_cell, texts, strict=True)):
            old = self.now["cell"][cell]
            if text and text != old:
                why.append(("vertex", v, f"d: {old} → {text}" if old else f"d = {text}"))
            self.set("cell", cell, text)
        return why

    def _distances(self, iteration: Iteration) -> None:
        d, run = iteration.d, self.run
        say = f"The distance d counts narrow arcs to the sink: {d[run.s]} from the source. "
        step = Step(*self.at("distances", "cut"), say)
        texts = ["∞" if distance is None else str(distance) for distance in d]
        for v, text in enumerate(texts):
            self.set("label", v, f"d = {text}")
        step.why = self._set_distances(texts)
        if iteration.cut is None:
            step.say += "So wide arcs lead all the way, and no cut lies between the two."
            step.close_up = self.pictures.network()
        else:
            j, room = iteration.cut[0], self.num(iteration.cut[1])
            step.shaded = [v for v, x in enumerate(d) if x is None or x >= j]
            step.edges = [
                e
                for e, a in enumerate(self.arcs)
                if iteration.u[a] and (d[run.tail[a]], d[run.head[a]]) == (j, j - 1)
            ]
            step.close_up = self.pictures.distances(d, j, step.edges)
            step.say += f"The tightest cut between two distances has room for {room}"
            relation, F = "≤" if iteration.lowers_F else ">", self.num(iteration.F)
            step.formula = f"u(out of {{v : d(v) ≥ {j}}}) = {room} {relation} F/2 = {F}/2"
            if iteration.lowers_F:
                step.say += (
                    f". So at most {room} is missing, not {F}: {mark('strong', 'aim lower')}."
                )
                self._bound(iteration.cut[1])
            else:
                step.say += f", over half of the {F} that may be missing, so the aim stands."
        self.add(step)

    def _component(self, i: int, routing: Routing) -> Group:
        vertices = routing.vertices
        label = members = self._set(vertices)
        if len(plain(members)) > _LISTED:
            ends = {"source": self.run.s, "sink": self.run.t}
            label = size(vertices)
            if held := [word for word, v in ends.items() if v in vertices]:
                label = mark("muted", f"holds the {' and '.join(held)}")
        return Group(tuple(vertices), f"{self.prefix}{i + 1}", f"group{(i + 2) % GROUPS}", label)

    def _core(self, iteration: Iteration, components: Sequence[Group]) -> None:
        core, special = set(iteration.core), set(iteration.special)
        for a in self.arcs:
            if a in special:
                self._arc(a, "wide", iteration.u[a])
            elif iteration.u[a] and a not in core:
                self._arc(a, "unseen")
        for group in components:
            for v in group.vertices:
                self.set("vertex", v, group.style)
        say = f"Keep only the {mark('strong', 'core')}, the arcs on shortest paths. "
        if len(components) == 1:
            say += f"Its wide arcs run in cycles through {self._set(components[0].vertices)}: a "
            say += f"{mark('strong', 'component')}, in which each vertex reaches every other."
        elif components:
            say += f"Its wide arcs run in cycles, which form {len(components):,} "
            say += f"{mark('strong', 'components')}. In each, any vertex reaches every other."
        else:
            say += "It has no cycle, so there is nothing to shrink."
        formula = "core: d(v) = d(w) + length(v, w)"
        if special:
            arcs = listed([self.names.edge[self.edge_of[a]] for a in iteration.special], 2)
            say += f" Also wide now: {arcs}, with less room but opposite a wide arc."
            formula = (
                f"Length 0 now also for {arcs}: an arc between equal distances gets it if it has "
                f"u ≥ {self.run.k if self.run.k > 1 else ''}Δ and its reverse has length 0."
            )
        pairs = zip(components, (r.solution.instance for r in iteration.routings), strict=True)
        star = max(pairs, key=lambda pair: bool(pair[1].supply), default=None)
        step = Step(*self.at("core"), say, formula=formula, key=bool(components))
        step.close_up = self.pictures.core(star)
        self.add(step)

    def _cross(self, iteration: Iteration, components: Sequence[Group]) -> None:
        """Shrink the components, and send flow across what is left."""
        between, value = iteration.between, mark("flow", self.num(iteration.value))
        used = [self.edge_of[a] for a in between]
        self._clear_labels()
        if components:
            what = "Each component" if components[1:] else self._set(components[0].vertices)
            say = (
                f"{what} {mark('strong', 'shrinks')} to a single vertex"
                f"{'' if components[1:] else ', ' + components[0].caption}. The network that is "
                "left has no cycle, and there flow is easy to find."
            )
            close_up = self.pictures.contracted(components, used)
            self.add(Step(*self.at("shrink"), say, key=True, close_up=close_up))
        for a, amount in between.items():
            self._arc(a, "flow", iteration.u[a], amount)
        if not between:
            say = f"The source and the sink lie in one component, so it must carry Δ = {value}."
        elif iteration.value == iteration.delta:
            say = f"The whole Δ = {value} crosses from the source to the sink."
        else:
            say = (
                f"Only {value} crosses before a full arc blocks every path. Such a blocking flow "
                "leaves the source further from the sink."
            )
        if between and any(routing.solution.instance.supply for routing in iteration.routings):
            say += " But how does it get through a component?"
        step = Step(*self.at("cross"), say, key=True)
        step.moving = self._moving(between.items(), "flow")
        step.why = self._takes(between.items(), "in the shrunk network")
        step.close_up = self.pictures.contracted(components, used)
        self.add(step)

    def _routing(self, routing: Routing, group: Group, others: list[Group], action: int) -> None:
        """Open a component to show its problem, and then the router's answer."""
        solution, instance = routing.solution, routing.solution.instance
        b, members = list(map(self.run.amount, instance.b)), self._set(routing.vertices)
        imports = list(zip(routing.vertices, b, strict=True))
        for v, x in imports:
            self.set("label", v, net_label(x) if x else "")
        supply = "starts at the source" if self.run.s in routing.vertices else "enters"
        demand = "ends at the sink" if self.run.t in routing.vertices else "leaves"
        opening = Step(
            *self.at("route"),
            f"The flow has to get through {group.caption}, so it {mark('strong', 'opens')}. What "
            f"{supply} is supply and what {demand} is demand. These imports make a routing "
            "problem, the one that the paper solves.",
            formula=f"supply = {self.num(instance.supply)},\u2003every u inside ≥ "
            f"{self.run.k if self.run.k > 1 else ''}Δ",
            shaded=routing.vertices,
            why=[("vertex", v, f"Its import in {members} is {num(x)}.") for v, x in imports],
            actions=[("Step through this routing", action)],
            key=True,
            marked=True,
            close_up=self.pictures.opened((group, instance), others, b),
        )
        self.add(opening)
        flows = zip(routing.arcs, instance.c, solution.flow, strict=True)
        used = {a: (int(u), int(f)) for a, u, f in flows if f}
        for a, (u, f) in used.items():
            self._arc(a, "lowlink-flow", u, f)
        amounts = [(a, f) for a, (_, f) in used.items()]
        pushes = f", with {count(len(solution.pushes), 'push', 'pushes')}" * bool(solution.pushes)
        say = (
            f"The router takes a flow of {mark('supply', self.num(instance.supply))} through "
            f"{group.caption}{pushes}. Its arcs are wide enough for that: the busiest carries "
            f"{mark('lowlink', self.num(max(solution.flow)))}."
        )
        step = replace(opening, say=say, marked=False, why=self._takes(amounts, "in its component"))
        step.moving = self._moving(amounts, "lowlink")
        step.close_up = self.pictures.opened((group, instance), others, b)
        self.add(step)

    def _augment(self, iteration: Iteration, after: Sequence[int]) -> None:
        self.value += iteration.value
        self._show_flow(after[1::2])
        say = (
            f"Add it to the flow, whose value grows by {self.num(iteration.value)} to "
            f"{mark('flow', self.num(self.value))}. Edges show flow/capacity."
        )
        before = iteration.u
        changed = [(e, a) for e, a in enumerate(self.arcs) if before[a] != after[a]]
        step = Step(*self.at("add"), say, edges=[e for e, a in changed if a % 2 == 0], key=True)
        step.why = [
            (
                "edge",
                e,
                f"{'u' if a % 2 else 'f'}: {self.num(before[a | 1])} → {self.num(after[a | 1])}",
            )
            for e, a in changed  # a backward arc's u is its edge's f
        ]
        step.close_up = self.pictures.network()
        self.add(step)

    def finish(self) -> None:
        network, side = self.network, self.run.source_side()
        inside = set(side)
        cut = [
            e
            for e, (v, w) in enumerate(zip(network.tail, network.head, strict=True))
            if v in inside and w not in inside
        ]
        self._show_flow(self.run.u[1::2])
        for stat in (1, 2):
            self.set("stat", stat, "")
        say = (
            f"No path to the sink has room left, so {mark('flow', self.num(self.value))} is the "
            "maximum flow. The shaded vertices are those that the source still reaches. The edges "
            f"out of them are full: a {mark('strong', 'minimum cut')}."
        )
        formula = f"capacity out of {self._set(side)} = {num(sum(network.c[e] for e in cut))}"
        step = Step(1, self.at("distances")[1], say, formula=formula, shaded=side, edges=cut)
        # There is no Δ any more, hence no lengths and no finite distances.
        step.why = self._set_distances("∞" * (v in inside) for v in range(network.n))
        step.key, step.close_up = True, self.pictures.cut(inside, cut)
        self.add(step)

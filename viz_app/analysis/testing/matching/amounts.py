"""The variables of Phases 2 and 3. A write is right if it adds terms that its entry still lacks."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from typing import NamedTuple

from scc_route.numbers import Number

from ..recording import Place
from .departure import Holder
from .terms import FLOW, PARTS, Kind, Ours, Part, Term
from .views import Cell, Run, View

_FEWEST_TERMS = 6  # with imports of three digits, none is matched by chance
_PER_KIND = 0.15  # of two parts that fit alike, the simpler wins
_NEVER = 0.05
_NEAR = 12  # steps


class Change(NamedTuple):
    """A write that changes an amount. Amounts here have our sign."""

    cell: Cell
    before: Number
    by: Number
    terms: Sequence[Term]
    """None are given if it is wrong."""
    handed_up: Term | None = None
    """It adds a child's entry as it should, but that entry is wrong."""


class Replay(NamedTuple):
    changes: list[Change]
    left: list[Term]
    """The terms that were due and never added."""


@dataclass
class Variable:
    view: View
    part: Part
    sign: int
    lines: dict[Place | None, Counter[Kind]] = field(default_factory=dict)
    """The kinds of term that each line adds. A line that is never right has none."""
    guards: dict[Place | None, Place] = field(default_factory=dict)
    """The `if` that leads to a line."""
    absent: Collection[Kind] = ()
    """The kinds of term that no line adds, although the flow suffers from it."""
    spared: Collection[Kind] = ()
    """Those that it does not suffer from, so the program must have them elsewhere."""

    @property
    def holds(self) -> str:
        holds = self.part.holds
        if self.sign > 0 or self.part.name in ("pushed", "left"):
            return holds
        return f"minus {holds}" if " " in holds else f"−{holds}"

    def holder(self, run: Run) -> Holder:
        part = self.part
        return Holder(run.name(self.view), part.name, self.holds, part.phase, part is FLOW)

    def line_of(self, kind: Kind) -> Place | None:
        place = max(self.lines, key=lambda place: self.lines[place][kind], default=None)
        return place if place and self.lines[place][kind] else None

    def replay(self, ours: Ours) -> Replay:
        run, part = ours.search.run, self.part
        due: dict[int, list[Term]] = defaultdict(list)
        for term in ours.terms:
            if term.kind in part.kinds or term.kind in part.optional:
                due[term.subject].append(term)
        now: dict[int, Number] = {}
        changes = []
        for cell in run.cells(self.view):
            v, value = cell.subject, self.sign * cell.value if isinstance(cell.value, int) else 0
            kinds = self.lines.get(run.place(cell.write)) or (*part.kinds, *part.optional)
            open_terms = [term for term in due[v] if term.kind in kinds and term.amount]
            if value:  # the optional terms only ever clear an entry
                open_terms = [term for term in open_terms if term.kind in part.kinds]
            before = now.get(v, 0)
            terms = _making(open_terms, value - before)
            if v not in now and not terms and value and "import" in part.kinds:
                b = run.instance.b[v]  # `set` lines may leave out the start
                if terms := _making([x for x in open_terms if x.kind != "import"], value - b):
                    before, due[v] = b, [x for x in due[v] if x.kind != "import"]
            now[v] = value
            if value != before:
                handed = (x for x in due[v] if x.kind in ("passed", "summed") and not terms)
                child = next((x for x in handed if now.get(x.vertex) == value - before), None)
                changes.append(Change(cell, before, value - before, terms, child))
                due[v] = [term for term in due[v] if term not in terms]
        left = []
        for v, terms in due.items():
            needed = [x for x in terms if x.amount and x.kind in part.kinds]
            needed = [x for x in needed if x.kind != "import" or v in now]
            spare = sum(x.amount for x in terms if x.kind in part.optional)
            if sum(x.amount for x in needed) not in (0, -spare):
                left += needed
        return Replay(changes, sorted(left, key=lambda term: term.turn))


def _making(terms: Sequence[Term], amount: Number) -> Sequence[Term]:
    """Terms with this sum: one, those of one edge, or all of some kinds."""
    return next((x for x in _groups(terms) if amount and sum(t.amount for t in x) == amount), ())


def _groups(terms: Sequence[Term]) -> Iterator[Sequence[Term]]:
    yield from ([term] for term in terms)
    by_edge = defaultdict(list)
    for term in terms:
        by_edge[term.kind, term.edge].append(term)
    yield from by_edge.values()
    kinds = list(dict.fromkeys(term.kind for term in terms))
    for size in range(1, len(kinds) + 1):
        for some in combinations(kinds, size):
            yield [term for term in terms if term.kind in some]


def _guard(run: Run, change: Change) -> Place | None:
    """The latest `if` before a write, within the same round of its loop."""
    recording, step = run.recording, change.cell.write.step
    for before in reversed(recording.steps[max(0, step - _NEAR) : step]):
        word = recording.text(before.place).partition(" ")[0]
        if word in ("if", "elif", "for", "while"):
            return before.place if word.endswith("if") and before.depth else None
    return None


def _suffers(kind: Kind, part: Part, runs: Sequence[Ours]) -> float:
    """How often the flow is wrong where such a term counts."""
    terms = ((ours, x) for ours in runs for x in ours.terms if x.kind == kind and x.amount)
    right = Counter(ours.came_out_right(term, part.phase) for ours, term in terms)
    return (right[False] + 0.5) / (right[False] + right[True] + 1)


def _fit(variable: Variable, runs: Sequence[Ours], printed: bool = False) -> float:
    """How well a variable plays a part, or 0. Notes what its lines do. `printed` is proof enough."""
    part = variable.part
    added: Counter[Kind] = Counter()
    lines: dict[Place | None, Counter[Kind]] = defaultdict(Counter)
    writes: Counter[Place | None] = Counter()
    for ours in runs:
        for change in variable.replay(ours).changes:
            if part is not FLOW and change.cell.subject == ours.search.root:
                continue  # where all sums are 0, and so alike
            kinds = [term.kind for term in (*change.terms, change.handed_up) if term]
            place = ours.search.run.place(change.cell.write)
            added.update(kinds)
            lines[place].update(set(kinds))
            writes[place] += 1
            if (
                change.terms
                and place not in variable.guards
                and (guard := _guard(ours.search.run, change))
            ):
                variable.guards[place] = guard
    due = Counter(
        term.kind
        for ours in runs
        for term in ours.terms
        if term.amount and (part is FLOW or term.subject != ours.search.root)
    )
    share = {
        kind: min(1, added[kind] / max(1, due[kind])) for kind in (*part.kinds, *part.optional)
    }
    right = sum(min(writes[place], kinds.total()) for place, kinds in lines.items())
    telling = [kind for kind in part.kinds if kind != "import"]
    if not printed and (
        sum(added[kind] for kind in telling) < _FEWEST_TERMS
        or max(share[kind] for kind in telling) < 0.25
        or (not part.phase and min(share.values()) < 0.9)
        or (any(added[kind] for kind in part.optional) and share[part.kinds[-1]] < _NEVER)
        or 4 * right < writes.total()
    ):
        return 0
    variable.lines = {
        place: Counter({kind: k for kind, k in kinds.items() if k > _NEVER * writes[place]})
        for place, kinds in lines.items()
    }
    never = [kind for kind in part.kinds if share[kind] < _NEVER]
    suffers = {kind: 1 if part is FLOW else _suffers(kind, part, runs) for kind in never}
    variable.absent = [kind for kind in never if suffers[kind] > 0.7]
    variable.spared = [kind for kind in never if kind not in variable.absent]
    counted = [*part.kinds, *(kind for kind in part.optional if share[kind] > 0.5)]
    fit = sum(share[kind] - _PER_KIND for kind in counted) + 2 * right / max(1, writes.total())
    return 1 + fit + 0.1 * sum(suffers.values())


def _hits(view: View, runs: Sequence[Ours]) -> int:
    """A quick count of the writes that change an entry by one of our amounts for it."""
    hits = 0
    for ours in runs:
        on_edges = view.key.form != "vertex"
        cells = ours.search.run.cells(view)
        if not any(isinstance(cell.value, int) and abs(cell.value) > 50 for cell in cells):
            continue
        amounts = {
            (term.subject, abs(term.amount))
            for term in ours.terms
            if term.amount and (term.kind in FLOW.kinds) == on_edges
        }
        now: dict[int, int] = {}
        for _, v, value in cells:
            if isinstance(value, int):
                hits += (v, abs(value - now.get(v, 0))) in amounts
                now[v] = value
    return hits


def _is_printed(view: View, runs: Sequence[Ours]) -> bool:
    """Whether it ends as the flow that the program prints."""
    flows = [(run, run.flow) for ours in runs if (run := ours.search.run).flow and any(run.flow)]
    for run, flow in flows:
        last = {cell.subject: cell.value for cell in run.cells(view)}
        if any(f != (last.get(e) or 0) for e, f in enumerate(flow)):
            return False
    return len(flows) > 2


def _is_late(view: View, flows: Sequence[Variable], runs: Sequence[Ours]) -> bool | None:
    """Whether one of its lines runs only after the last push. None if the pushes cannot be seen."""
    late: Counter[Place | None] = Counter()
    early: Counter[Place | None] = Counter()
    for ours in runs:
        run, tree_edges = ours.search.run, set(ours.tree.parentedge)
        written = (cell for flow in flows[:1] for cell in run.cells(flow.view))
        pushes = [x.write.step for x in written if x.value and x.subject not in tree_edges]
        for cell in run.cells(view) if pushes else ():
            (late if cell.write.step > pushes[-1] else early)[run.place(cell.write)] += 1
    if not late and not early or None in late:
        return None
    return any(k >= _FEWEST_TERMS and early[place] <= _NEVER * k for place, k in late.items())


def _is_input(view: View, runs: Sequence[Ours]) -> bool:
    return all(
        not isinstance(value, int) or abs(value) in (0, abs(ours.search.run.instance.b[v]))
        for ours in runs
        for _, v, value in ours.search.run.cells(view)
    )


def _best(
    candidates: Sequence[Variable], runs: Sequence[Ours], printed: bool = False
) -> list[Variable]:
    fits = [_fit(variable, runs, printed) for variable in candidates]
    return [candidates[fits.index(max(fits))]] if max(fits) else []


def recognise(runs: Sequence[Ours], views: Sequence[View]) -> list[Variable]:
    by_content = defaultdict(list)
    for view in views:
        by_content[view.content].append(view)
    flows: list[Variable] = []
    on_vertices = []
    for readings in by_content.values():
        printed = [x for x in readings if x.key.form != "vertex" and _is_printed(x, runs)]
        hits = {view: _hits(view, runs) for view in printed or readings}
        view = max(hits, key=hits.__getitem__)
        if any(view.overlaps(flow.view) for flow in flows):
            continue
        if view.key.form != "vertex" and (printed or hits[view] >= _FEWEST_TERMS):
            flows += _best([Variable(view, FLOW, 1)], runs, bool(printed))
        elif hits[view] >= _FEWEST_TERMS and not _is_input(view, runs):
            on_vertices.append(view)
    for flow in flows:  # the two kinds of flow may be kept apart
        flow.spared = [x for x in flow.absent if any(x not in other.absent for other in flows)]
    for flow in flows:
        flow.absent = [kind for kind in flow.absent if kind not in flow.spared]

    found: list[Variable] = []
    for view in on_vertices:
        late = _is_late(view, flows, runs)
        parts = [
            x
            for x in PARTS
            if not (x.phase == 2 if late else late is False and "summed" in x.kinds)
        ]
        if not any(view.overlaps(x.view) for x in (*flows, *found)):
            found += _best([Variable(view, part, sign) for part in parts for sign in (1, -1)], runs)
    _one_is_B(found, flows, runs)
    return found + flows


def _one_is_B(found: list[Variable], flows: Sequence[Variable], runs: Sequence[Ours]) -> None:
    """B is just like φ if each push is charged to its vertex. Then the tree flow tells them apart."""
    twins = [x for x in found if x.part.name == "phi"]
    if len(twins) < 2 or any(x.part.phase == 3 for x in found):
        return
    for ours in runs[:1]:
        run, tree_edges = ours.search.run, set(ours.tree.parentedge)
        cells = [cell for flow in flows[:1] for cell in run.cells(flow.view) if cell.value]
        pushed = max((x.write.step for x in cells if x.subject not in tree_edges), default=0)
        first = min((x.write.step for x in cells if x.subject in tree_edges), default=0)
        pushed = max([pushed, *(cell.write.step for x in twins for cell in run.cells(x.view))])
        read = {
            name for step in range(pushed + 1, first + 1) for name in run.recording.mentions(step)
        }
        later = [x for x in twins if run.name(x.view) in read]
        if len(later) == 1:
            B = next(part for part in PARTS if part.name == "B")
            found.remove(later[0])
            found += _best([Variable(later[0].view, B, later[0].sign)], runs)

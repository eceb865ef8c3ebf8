"""A variable of Phase 2 or 3. A write to it is right if it adds terms that the entry lacks."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from typing import NamedTuple

from scc_route.numbers import Number

from ..recording import Place
from .departure import Holder
from .terms import FLOW, Kind, Ours, Part, Term
from .views import Cell, Run, View


class Change(NamedTuple):
    """A write that changes an amount. Amounts here have our sign."""

    cell: Cell
    before: Number
    by: Number
    terms: Sequence[Term]
    """There are none if it is wrong."""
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
    """Those that it does well without."""

    @property
    def holds(self) -> str:
        holds = self.part.holds
        if self.sign < 0 and self.part.name not in ("pushed", "left"):
            holds = f"minus {holds}" if " " in holds else f"−{holds}"
        return self.view.holding(holds)

    @property
    def lacks_a_kind(self) -> bool:
        return any(kind in (*self.absent, *self.spared) for kind in self.part.kinds)

    def holder(self, run: Run) -> Holder:
        part = self.part
        return Holder(run.name(self.view), part.name, self.holds, part.phase, part is FLOW)

    def line_of(self, kind: Kind) -> Place | None:
        place = max(self.lines, key=lambda place: self.lines[place][kind], default=None)
        return place if place and self.lines[place][kind] else None

    def replay(self, ours: Ours) -> Replay:
        run, part = ours.search.run, self.part
        kept = [*part.kinds, *(kind for kind in part.optional if kind not in self.spared)]
        due: dict[int, list[Term]] = defaultdict(list)
        for term in ours.terms:
            if term.kind in kept:
                due[term.subject].append(term)
        now: dict[int, Number] = {}
        changes = []
        for cell in run.cells(self.view):
            v, value = cell.subject, self.sign * cell.value if isinstance(cell.value, int) else 0
            kinds = self.lines.get(run.place(cell.write)) or kept
            # The optional terms only ever clear an entry.
            offered = [x for x in due[v] if x.kind in kinds and (x.kind in part.kinds or not value)]
            before = now.get(v, 0)
            terms = _making(offered, value - before)
            if v not in now and not terms and "import" in kept and not run.recording.whole:
                b = run.instance.b[v]  # `set` lines may leave out the start
                if terms := _making([x for x in offered if x.kind != "import"], value - b):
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
            clearing = sum(x.amount for x in terms if x.kind in part.optional)
            if sum(x.amount for x in needed) not in (0, -clearing):
                left += needed
        return Replay(changes, sorted(left, key=lambda term: term.turn))


def _making(terms: Sequence[Term], amount: Number) -> Sequence[Term]:
    """Terms with this sum."""
    groups = _groups([term for term in terms if term.amount]) if amount else ()
    return next((group for group in groups if sum(x.amount for x in group) == amount), ())


def _groups(terms: Sequence[Term]) -> Iterator[Sequence[Term]]:
    """What one write may add: a term, those of one edge, or all of some kinds."""
    yield from ([term] for term in terms)
    by_edge = defaultdict(list)
    for term in terms:
        by_edge[term.kind, term.edge].append(term)
    yield from by_edge.values()
    kinds = list(dict.fromkeys(term.kind for term in terms))
    for size in range(1, len(kinds) + 1):
        for some in combinations(kinds, size):
            if not {"arrival", "pushed"} <= set(some):  # which happen in different turns
                yield [term for term in terms if term.kind in some]

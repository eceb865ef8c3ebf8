"""The first wrong or missing write of Phases 2 and 3 in one run, and the words for it."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from scc_route.numbers import Number

from ..recording import Place
from .amounts import Change, Variable
from .departure import Departure, Shown, Words
from .terms import FLOW, Kind, Ours, Term

_BESIDE: dict[Kind, tuple[Kind, ...]] = {
    "arrival": ("pushed", "leaving", "push"),
    "pushed": ("arrival", "push"),
    "leaving": ("arrival", "push"),
    "passed": ("arrival", "push"),
    "summed": ("tree",),
    "push": ("pushed", "arrival"),
    "tree": ("summed", "push"),
}
"""A line that is left out belongs beside the line that adds one of these."""


class _Wrong(NamedTuple):
    variable: Variable
    change: Change

    @property
    def step(self) -> int:
        return self.change.cell.write.step


class Ledger:
    """One run's changes to the recognised amounts."""

    def __init__(self, variables: Sequence[Variable], ours: Ours, words: Words) -> None:
        self.variables, self.ours, self.words = variables, ours, words
        self.run, self.root = ours.search.run, ours.search.root
        self.replays = {variable.view: variable.replay(ours) for variable in variables}

    def _changes(self, variable: Variable) -> list[Change]:
        return self.replays[variable.view].changes

    def wrong(self, variables: Sequence[Variable]) -> list[_Wrong]:
        found = (_Wrong(x, change) for x in variables for change in self._changes(x))
        return sorted((x for x in found if not x.change.terms), key=lambda x: x.step)

    def first_departure(self, suspects: Sequence[Variable]) -> Departure | None:
        """Only variables of the phase that goes wrong are asked. The root's sums are never used."""
        phase = self.ours.phase
        asked = [
            x for x in suspects if x.part is FLOW or x.part.phase in ((phase,) if phase else (2, 3))
        ]
        wrong = self.wrong(asked)
        left = [
            (variable, term)
            for variable in asked
            for term in self.replays[variable.view].left
            if term.kind not in variable.spared
            and (variable.part is FLOW or term.subject != self.root)
        ]
        left.sort(key=lambda pair: pair[1].turn)
        if left and left[0][1].kind == "import":
            return self._wrong_start(*left[0])
        for variable, term in left:
            if term.kind in variable.absent and all(variable.lines.values()):
                return self._missing(variable, term)
        if left and not any(self._explains(x, *left[0]) for x in wrong):
            return self._missing(*left[0])
        return self._wrong(wrong[0]) if wrong else None

    def _explains(self, wrong: _Wrong, variable: Variable, term: Term) -> bool:
        """Whether a wrong write stands in place of a term, or went into it."""
        change, v = wrong.change, wrong.change.cell.subject
        if wrong.variable.part is not FLOW and self.ours.tree.below(v, term.vertex):
            return True
        if self._phase(wrong.variable, v) > self._phase(variable, term.subject):
            return False
        same_turn = [x for x in self.replays[wrong.variable.view].left if x.turn == term.turn]
        line = self.run.place(change.cell.write)
        return any(
            x.subject == v
            or abs(x.amount) == abs(change.by)
            or wrong.variable.line_of(x.kind) == line
            for x in same_turn
        ) and (wrong.variable is variable or not self._skipped(variable, term, wrong))

    def _skipped(self, variable: Variable, term: Term, wrong: _Wrong) -> bool:
        """Whether the wrong write only follows from a push that was not made."""
        usual = wrong.variable.lines.get(self.run.place(wrong.change.cell.write), {})
        return term.kind == "push" and "passed" in usual

    def _holds(self, variable: Variable) -> str:
        return f"Your `{self.run.name(variable.view)}` holds {variable.holds}"

    def _phase(self, variable: Variable, subject: int) -> int:
        on_tree = variable.part is FLOW and subject in self.ours.tree.parentedge
        return 3 if on_tree else variable.part.phase

    def _value(self, variable: Variable, subject: int, step: int) -> Number:
        """An entry after a step, with our sign."""
        changes = self._changes(variable)
        return sum(
            x.by for x in changes if x.cell.subject == subject and x.cell.write.step <= step
        ) + next(
            (x.before for x in changes if x.cell.subject == subject), self._start(variable, subject)
        )

    def _start(self, variable: Variable, v: int) -> Number:
        written = any(cell.subject == v for cell in self.run.cells(variable.view))
        return self.run.instance.b[v] if "import" in variable.part.kinds and not written else 0

    def _missing(self, variable: Variable, term: Term) -> Departure:
        earlier = (
            change.cell.write.step
            for other in self.variables
            if other is variable or other.part is FLOW or other.part.phase == variable.part.phase
            for change in self._changes(other)
            if change.terms
            and all(x.turn <= term.turn for x in change.terms)
            and (
                other is variable
                or other.part is not FLOW
                or variable.part.phase == 2
                or term.kind == "summed"
            )
        )
        searched = (write.step for write in self.ours.search.found.values() if write)
        step = max((*earlier, *searched), default=0)
        now, sign = self._value(variable, term.subject, step), variable.sign
        ours = sign * (now + term.amount)
        should = f"{self.run.entry(variable.view, term.subject)} to {ours}"
        place, sentence = variable.line_of(term.kind), f"should set {should}, but does not."
        later = (x.cell.write.step for other in self.variables for x in self._changes(other))
        until = min((x for x in later if x > step), default=len(self.run.recording.steps))
        ran = {self.run.recording.steps[i].place: i for i in range(step + 1, until)}
        if place and place not in ran and (guard := variable.guards.get(place)) in ran:
            sentence = f"does not lead to line {place.number}, which should set {should}."
            place = guard
        step = ran.get(place, step)
        if term.kind in variable.absent:
            place, sentence = (
                self._beside(variable, term),
                f"lacks a line near it that sets {should}.",
            )
        sentence += f" {self._holds(variable)}, and {term.reason(self.words)}."
        shown = Shown(variable.holder(self.run), term.subject, str(sign * now), None, str(ours))
        return Departure(
            "missing", step, place, sentence, self._phase(variable, term.subject), shown
        )

    def _beside(self, variable: Variable, term: Term) -> Place | None:
        kinds = _BESIDE.get(term.kind, ())
        places = (x.line_of(kind) for x in (variable, *self.variables) for kind in kinds)
        if term.kind == "summed":
            places = (
                place for x in self.variables if x.part is FLOW for place in [x.line_of("tree")]
            )
        return next(filter(None, places), None)

    def _wrong_start(self, variable: Variable, term: Term) -> Departure:
        cells = [cell for cell in self.run.cells(variable.view) if cell.subject == term.subject]
        line = variable.line_of("import")
        starts = [cell for cell in cells if not variable.lines.get(self.run.place(cell.write))]
        cell = next((x for x in cells if line and self.run.place(x.write) == line), None)
        cell = cell or next((x for x in starts if x.value), cells[0])
        ours = str(variable.sign * term.amount)
        sentence = (
            f"sets {self.run.entry(variable.view, term.subject)} to {cell.value}. "
            f"{self._holds(variable)}, and {term.reason(self.words)}, so it should be {ours}."
        )
        shown = Shown(
            variable.holder(self.run), term.subject, str(cell.value), None, ours, cell.write
        )
        found = Departure(
            "wrong",
            cell.write.step,
            self.run.place(cell.write),
            sentence,
            variable.part.phase,
            shown,
        )
        return self._aliased(found, [x for x in self.variables if x is not variable]) or found

    def _instead(self, variable: Variable, change: Change, taken: set[Term]) -> Term | None:
        """The term that a wrong write should have added. None if it should have done nothing."""
        v, tree = change.cell.subject, self.ours.tree
        usual = variable.lines.get(self.run.place(change.cell.write))
        kinds = usual or variable.absent or variable.part.kinds
        if variable.part is FLOW and v in tree.parentedge and "tree" in kinds:
            return next(x for x in self.ours.terms if x.kind == "tree" and x.subject == v)
        if "passed" in kinds and self._pusher(change) is not None:
            return None
        due = [x for x in self.ours.terms if x.kind in kinds and x.amount and x not in taken]
        if not due:
            return None
        if change.handed_up in due:
            return change.handed_up
        alike = [x for x in due if abs(x.amount) == abs(change.by)]
        here = [x for x in due if x.subject == v]
        ordered = due[0].kind != "summed" and variable.part.phase == 2
        return (
            due[0] if ordered else next(iter([x for x in alike if x in here] + alike + here), None)
        )

    def _pusher(self, change: Change) -> int | None:
        """A child whose push is just what the write hands to its parent."""
        children = self.ours.tree.children[change.cell.subject]
        return next((w for w in children if self.ours.q[w] == abs(change.by)), None)

    def _expected(self, variable: Variable) -> Iterator[tuple[Change, Term | None, Number]]:
        """Each change, the term that a wrong one stands for, and our value of its entry."""
        taken: set[Term] = set()
        ours: dict[int, Number] = {}
        for change in self._changes(variable):
            v = change.cell.subject
            instead = None if change.terms else self._instead(variable, change, taken)
            added = [x for x in (*change.terms, instead) if x and x.subject == v and x not in taken]
            if (
                len(variable.lines.get(self.run.place(change.cell.write), ())) > 1
                and added
                and instead
            ):
                added = self._whole(variable, change, taken) or added
            taken.update(added)
            ours[v] = ours.get(v, change.before) + sum(term.amount for term in added)
            yield change, instead, ours[v]

    def _whole(self, variable: Variable, change: Change, taken: set[Term]) -> list[Term]:
        """All the terms of an entry, if the line adds several at once."""
        place = self.run.place(change.cell.write)
        at_once = any(
            len({term.kind for term in x.terms}) > 1 and self.run.place(x.cell.write) == place
            for x in self._changes(variable)
        )
        terms = (x for x in self.ours.terms if x.subject == change.cell.subject and x not in taken)
        return [x for x in terms if x.kind in variable.lines[place]] if at_once else []

    def _wrong(self, wrong: _Wrong) -> Departure:
        variable, change = wrong
        cell, view, words = change.cell, variable.view, self.words
        _, term, expected = next(x for x in self._expected(variable) if x[0] is change)
        ours = variable.sign * expected
        if term and term.subject == cell.subject:
            why = f", and {term.reason(words)}, so it should be {ours}"
        elif term:
            other = variable.sign * (self._value(variable, term.subject, wrong.step) + term.amount)
            why = (
                f", and {term.reason(words)}. So {self.run.entry(view, term.subject)} should "
                f"become {other}, and this should stay {ours}"
            )
        elif (
            variable.part.phase == 2
            and variable.part is not FLOW
            and (w := self._pusher(change)) is not None
        ):
            why = (
                f", and after a push at {words.vertex(w)} nothing is left for the parent, "
                f"so it should stay {ours}"
            )
        else:
            why = f", and nothing is to be added here, so it should stay {ours}"
        sentence = f"sets {self.run.entry(view, cell.subject)} to {cell.value}. {self._holds(variable)}{why}."
        shown = Shown(
            variable.holder(self.run), cell.subject, str(cell.value), None, str(ours), cell.write
        )
        phase = self._phase(variable, cell.subject)
        found = Departure("wrong", wrong.step, self.run.place(cell.write), sentence, phase, shown)
        foreign = any(
            x.subject == cell.subject and abs(x.amount) == abs(change.by) for x in self.ours.terms
        )
        return (foreign and self._aliased(found, [variable])) or found

    def _aliased(self, found: Departure, variables: Sequence[Variable]) -> Departure | None:
        """The line that gave a variable a second name, if the wrong line takes that for another."""
        recording = self.run.recording
        for variable in variables:
            since = recording.aliases.get(variable.view.variable, {})
            changed = [
                x for x in self._changes(variable) if any(t.kind != "import" for t in x.terms)
            ]
            used = {name for x in changed for name in recording.mentions(x.cell.write.step)}
            here = recording.mentions(found.step)
            for one in sorted(used & since.keys() - here):
                for other in sorted(here & since.keys() - used):
                    step = max(since[one], since[other])
                    if {one, other} <= recording.mentions(step):
                        sentence = (
                            f"makes `{one}` and `{other}` two names for one thing, so a change to "
                            f"either changes both. Make a copy. As it is, line "
                            f"{found.place.number if found.place else 0} {found.sentence}"
                        )
                        place = recording.steps[step].place
                        return Departure("wrong", step, place, sentence, found.phase)
        return None

    def shown(self, variable: Variable) -> Iterator[Shown]:
        """Each write, with our value of the entry at that point if it is another."""
        holder, sign = variable.holder(self.run), variable.sign
        expected = {change.cell: ours for change, _, ours in self._expected(variable)}
        for cell in self.run.cells(variable.view):
            value = cell.value if isinstance(cell.value, int) else None
            ours = sign * expected[cell] if cell in expected else value
            differs = str(ours) if ours != value else ""
            yield Shown(holder, cell.subject, str(cell.value), value, differs, cell.write)

"""The first wrong or missing write of Phases 2 and 3 in one run, and the words for it."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from scc_route.numbers import Number

from ..recording import Place
from .amounts import Change, Variable
from .departure import Departure, Shown, Words
from .terms import FLOW, Kind, Ours, Term
from .views import Cell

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

    def _phase(self, variable: Variable, subject: int) -> int:
        on_tree = variable.part is FLOW and subject in self.ours.tree.parentedge
        return 3 if on_tree else variable.part.phase

    def first_departure(self) -> Departure | None:
        """Only variables of the phase that goes wrong are asked."""
        phases = (self.ours.phase,) if self.ours.phase else (2, 3)
        every = (_Wrong(x, change) for x in self.variables for change in self._changes(x))
        wrong = sorted((x for x in every if not x.change.terms), key=lambda x: x.step)
        if wrong and (aliased := self._two_parts(wrong[0])):
            return aliased
        asked = [x for x in self.variables if x.part is FLOW or x.part.phase in phases]
        wrong = [x for x in wrong if x.variable in asked]
        left = [
            (variable, term)
            for variable in asked
            for term in self.replays[variable.view].left
            if term.kind not in variable.spared
            and (variable.part is FLOW or term.subject != self.root)  # whose sums are never used
        ]
        left.sort(key=lambda pair: pair[1].turn)
        # A line that adds the import with other terms comes late, and is judged like any other.
        left = [
            (x, term) for x, term in left if term.kind != "import" or not self._starts_late(x)
        ] or left
        if left and left[0][1].kind == "import" and not self._starts_late(left[0][0]):
            return self._wrong_start(*left[0])
        for variable, term in left:
            if term.kind in variable.absent and all(variable.lines.values()):
                return self._missing(variable, term)
        if left and not any(self._explains(x, *left[0]) for x in wrong):
            missing = self._missing(*left[0])
            return self._copied(left[0][0], missing) if left[0][1].kind == "import" else missing
        return self._wrong(wrong[0]) if wrong else None

    def _starts_late(self, variable: Variable) -> bool:
        line = variable.line_of("import")
        if not line or "import" in variable.absent or len(variable.lines[line]) == 1:
            return False
        writes = (cell.write for cell in self.run.cells(variable.view))
        return len({write.step for write in writes if self.run.place(write) == line}) != 1

    def _explains(self, wrong: _Wrong, variable: Variable, term: Term) -> bool:
        """Whether a wrong write went into a term that is never added, or stands in its place."""
        theirs, change, v = wrong.variable, wrong.change, wrong.change.cell.subject
        if theirs.part is not FLOW and self.ours.tree.below(v, term.vertex):
            return True
        line = self.run.place(change.cell.write)
        instead_of_push = term.kind == "push" and "passed" in theirs.lines.get(line, ())
        if instead_of_push or self._phase(theirs, v) > self._phase(variable, term.subject):
            return False
        return any(
            x.subject == v or abs(x.amount) == abs(change.by) or theirs.line_of(x.kind) == line
            for x in self.replays[theirs.view].left
            if x.turn == term.turn
        )

    def _value(self, variable: Variable, subject: int, step: int) -> Number:
        """An entry after a step, with our sign."""
        changes = [x for x in self._changes(variable) if x.cell.subject == subject]
        unseen = "import" in variable.part.kinds and not self.run.recording.whole
        start = changes[0].before if changes else self.run.instance.b[subject] if unseen else 0
        return start + sum(x.by for x in changes if x.cell.write.step <= step)

    def _holds(self, variable: Variable) -> str:
        return f"Your `{self.run.name(variable.view)}` holds {variable.holds}"

    def _due(self, variable: Variable, term: Term) -> tuple[int, dict[Place | None, int]]:
        """The last step that is right before a term, and the lines run from there to any change."""
        recording, phase = self.run.recording, self._phase(variable, term.subject)
        with_flow = phase == 2 or term.kind == "summed"
        earlier = [
            change.cell.write.step
            for other in self.variables
            if other is variable or (with_flow if other.part is FLOW else other.part.phase == phase)
            for change in self._changes(other)
            if change.terms and all(x.turn <= term.turn for x in change.terms)
        ]
        searched = (write.step for write in self.ours.search.found.values() if write)
        step = max((*earlier, *searched), default=0)
        later = (x.cell.write.step for other in self.variables for x in self._changes(other))
        until = min((x for x in later if x > step), default=len(recording.steps))
        return step, {recording.steps[i].place: i for i in range(step + 1, until)}

    def _missing(self, variable: Variable, term: Term) -> Departure:
        step, ran = self._due(variable, term)
        now = variable.sign * self._value(variable, term.subject, step)
        entry, ours = self.run.entry(variable.view, term.subject), now + variable.sign * term.amount
        place = variable.line_of(term.kind)
        if not place:
            kinds = _BESIDE.get(term.kind, ())
            places = (x.line_of(kind) for x in (variable, *self.variables) for kind in kinds)
            place = next(filter(None, places), None)
            alike = (x for x in self.variables if x.part.phase == variable.part.phase == 3)
            if any(x.line_of(term.kind) for x in alike):  # it starts from b in place of that B
                place = variable.line_of("import") or place
            sentence = f"A write is missing {'near this line' if place else 'here'}: "
            sentence += f"{entry} should become {ours}."
        elif place not in ran and (guard := variable.guards.get(place)) in ran:
            sentence = f"does not lead to line {place.number}, which should set {entry} to {ours}."
            place = guard
        else:
            sentence = f"should set {entry} to {ours}, but it stays {now}."
        why = f"{self._holds(variable)}, and {term.reason(self.words)}."
        shown = Shown(variable.holder(self.run), term.subject, str(now), None, str(ours))
        phase, step = self._phase(variable, term.subject), ran.get(place, step)
        due = f"{entry} does not become {ours}.", why
        return Departure("missing", step, place, f"{sentence} {why}", phase, shown, due=due)

    def _sets(self, variable: Variable, cell: Cell, ours: Number, why: str) -> Departure:
        write, v = cell.write, cell.subject
        sets = f"sets {self.run.entry(variable.view, v)} to {cell.value}."
        shown = Shown(variable.holder(self.run), v, str(cell.value), None, str(ours), write)
        sentence, phase = f"{sets} {self._holds(variable)}, and {why}.", self._phase(variable, v)
        return Departure("wrong", write.step, self.run.place(write), sentence, phase, shown, True)

    def _wrong_start(self, variable: Variable, term: Term) -> Departure:
        cells = [cell for cell in self.run.cells(variable.view) if cell.subject == term.subject]
        line = variable.line_of("import")
        usual = [x for x in cells if line and self.run.place(x.write) == line]
        astray = [x for x in cells if x.value and not variable.lines.get(self.run.place(x.write))]
        ours = variable.sign * term.amount
        why = f"{term.reason(self.words)}, so it should be {ours}"
        return self._copied(
            variable, self._sets(variable, (usual or astray or cells)[0], ours, why)
        )

    def _copied(self, variable: Variable, found: Departure) -> Departure:
        """A wrong start may be a copy of imports that were changed under another name."""
        others = (self._aliased(found, x) for x in self.variables if x is not variable)
        return next(filter(None, others), found)

    def _pusher(self, change: Change) -> int | None:
        """A child whose push is just what the write hands to its parent."""
        children = self.ours.tree.children[change.cell.subject]
        return next((w for w in children if self.ours.q[w] == abs(change.by)), None)

    def _instead(self, variable: Variable, change: Change, taken: set[Term]) -> Term | None:
        """The term that a wrong write should have added. None if it should have done nothing."""
        v, usual = change.cell.subject, variable.lines.get(self.run.place(change.cell.write))
        kinds = usual or variable.absent or variable.part.kinds
        terms = [term for term in self.ours.terms if term.kind in kinds]
        if "tree" in kinds and v in self.ours.tree.parentedge:
            return next(x for x in terms if x.kind == "tree" and x.subject == v)
        if "passed" in kinds and self._pusher(change) is not None:
            return None
        due = [term for term in terms if term.amount and term not in taken]
        if change.handed_up in terms:
            return change.handed_up
        if due and variable.part.phase == 2 and due[0].kind != "import":  # whose order is fixed
            done = max((term.turn for term in taken), default=-1)
            coming = next((term for term in due if term.turn >= done), due[0])
            return next(
                (x for x in terms if x.subject == v and done < x.turn < coming.turn), coming
            )
        alike = [x for x in due if abs(x.amount) == abs(change.by)]
        here = [x for x in due if x.subject == v]
        return next(iter([x for x in alike if x in here] + alike + here), None)

    def _expected(self, variable: Variable) -> Iterator[tuple[Change, Term | None, Number]]:
        """Each change, the term that a wrong one stands for, and our value of its entry."""
        changes = self._changes(variable)
        at_once = {
            self.run.place(x.cell.write) for x in changes if len({t.kind for t in x.terms}) > 1
        }
        taken: set[Term] = set()
        ours: dict[int, Number] = {}
        for change in changes:
            v, place = change.cell.subject, self.run.place(change.cell.write)
            instead = None if change.terms else self._instead(variable, change, taken)
            terms = [*change.terms, instead]
            if not change.terms and place in at_once:
                terms = [x for x in self.ours.terms if x.kind in variable.lines.get(place, ())]
            added = [x for x in terms if x and x.subject == v and x not in taken]
            taken.update(added)
            ours[v] = ours.get(v, change.before) + sum(term.amount for term in added)
            yield change, instead, ours[v]

    def _idle(self, variable: Variable, change: Change) -> str:
        """Why there is nothing to add."""
        words, ours, subject = self.words, self.ours, change.cell.subject
        if variable.part is FLOW and subject not in ours.tree.parentedge:
            users = [v for v in ours.q if ours.tree.lowlink[v] == subject]
            if not users:
                return f"{words.edge(subject)} is neither a tree edge nor a lowlink"
            idle = [v for v in users if ours.q[v] <= 0]
            if len(idle) == 1:
                return f"the subtree of {words.vertex(idle[0])} has nothing to spare"
            return f"no subtree has more to push over {words.edge(subject)}"
        if variable.part.phase == 2 and variable.part is not FLOW:
            pusher = self._pusher(change)
            if pusher is not None:
                return f"after a push at {words.vertex(pusher)} nothing is left for the parent"
        return "nothing is to be added here"

    def _wrong(self, wrong: _Wrong) -> Departure:
        variable, change = wrong
        _, term, expected = next(x for x in self._expected(variable) if x[0] is change)
        ours = variable.sign * expected
        cells = (x for x in self.run.cells(variable.view) if x.subject == change.cell.subject)
        stay = "be" if next(cells, None) == change.cell else "stay"  # it may have had no value
        if term and term.subject == change.cell.subject:
            why = f"{term.reason(self.words)}, so it should be {ours}"
        elif term:
            other = variable.sign * (self._value(variable, term.subject, wrong.step) + term.amount)
            entry = self.run.entry(variable.view, term.subject)
            why = f"{term.reason(self.words)}. So {entry} should become {other}, "
            why += f"and this should {stay} {ours}"
        else:
            why = f"{self._idle(variable, change)}, so it should {stay} {ours}"
        found = self._sets(variable, change.cell, ours, why)
        return self._copied(variable, found) if found.place == variable.line_of("import") else found

    def _two_parts(self, wrong: _Wrong) -> Departure | None:
        """A write that would be right in another variable, made under a second name for this."""
        v, by = wrong.change.cell.subject, abs(wrong.change.by)
        if (
            wrong.variable.part is FLOW
            or wrong.variable.view.variable not in self.run.recording.aliases
        ):
            return None
        of_vertices = (x for x in self.ours.terms if x.kind not in FLOW.kinds)
        foreign = any(x.subject == v and abs(x.amount) == by for x in of_vertices)
        return self._aliased(self._wrong(wrong), wrong.variable) if foreign else None

    def _aliased(self, found: Departure, variable: Variable) -> Departure | None:
        """The line that gave a variable a second name, if the wrong line takes it for another."""
        recording = self.run.recording
        since = recording.aliases.get(variable.view.variable, {})
        changed = (x for x in self._changes(variable) if all(t.kind != "import" for t in x.terms))
        used = {name for x in changed for name in recording.mentions(x.cell.write.step)}
        here = recording.mentions(found.step)
        for one in sorted(used & since.keys() - here):
            for other in sorted(here & since.keys()):
                step = max(since[one], since[other])
                if found.place and {one, other} <= recording.mentions(step):
                    sentence = (
                        f"makes `{one}` and `{other}` two names for one thing, so a change to "
                        f"either changes both. Make a copy. As it is, line {found.place.number} "
                        f"{found.sentence}"
                    )
                    place = recording.steps[step].place
                    return Departure("wrong", step, place, sentence, found.phase, None, True)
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

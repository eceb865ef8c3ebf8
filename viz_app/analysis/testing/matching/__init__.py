"""Works out which of a program's variables plays which part, from their values alone.

It learns that from runs on a few dozen graphs, whose large imports make each amount unlike the
others. It can then follow any run, and find the first write that is not SCC-route's.
"""

from collections.abc import Sequence
from typing import NamedTuple

from scc_route.algorithms.dfs import dfs

from ..recording import Recording
from . import amounts, fitting, structure
from .blame import Ledger
from .departure import Departure, Holder, Shown, Words
from .terms import FLOW, Ours
from .trees import Search, search_of, way_of_searching
from .views import Run, views

_FEWEST_RUNS = 4


class Match(NamedTuple):
    """What was made of one run."""

    recording: Recording
    differs: bool
    """Whether it ends otherwise than SCC-route with the same choices."""
    departure: Departure | None = None
    ours: Ours | None = None


def _sums(run: Run) -> set[str]:
    """The variables that have held a large number, other than an import or a flow."""
    given = {abs(x) for x in (*run.instance.b, *(run.flow or ()))}
    numbers = ((x.variable, abs(x.value)) for x in run.recording.writes if isinstance(x.value, int))
    return {variable for variable, x in numbers if 50 < x < 5000 and x not in given}


class Matcher:
    def __init__(self, recordings: Sequence[Recording], *, right: bool = False) -> None:
        """If the program is `right`, a variable that ever departs is misread."""
        runs = list(map(Run, recordings))
        readings = list(views(runs))
        self.way = way_of_searching(runs, readings)
        searches = [x for run in runs if (x := search_of(run, self.way)) and x.legal]
        enough = len(searches) >= _FEWEST_RUNS
        self.structure = structure.recognise(searches, readings) if enough else []
        taught = list(map(self._ours, searches))
        rest = [view for view in readings if not any(view.overlaps(x.view) for x in self.structure)]
        self.amounts = fitting.recognise(taught, rest) if enough else []
        used = [x.view for x in self.structure] + [x.view for x in self.amounts]
        keys = [view.key for view in used if view.key.form not in ("edge", "rank")]
        self.base = keys[0].base if keys else 0
        """The number that the program gives to the first vertex."""
        self._clear([ours for ours in taught if ours.phase == 0], right)
        self.is_scc_route = (
            any(x.part.low for x in self.structure)
            or any(x.part.phase == 2 and x.part is not FLOW for x in self.amounts)
            or 2 * sum(ours.phase in (0, 3) for ours in taught) > len(runs)
        )
        """Whether there is a sign of lowlinks or pushes. Another algorithm is not judged."""
        known = {x.view.variable for x in self.amounts}
        self.unknown = any(_sums(run) - known for run in runs)
        """Whether some variable has amounts of its own, and no part that we know."""

    def _ours(self, search: Search) -> Ours:
        lowlink = {
            v: variable.meant(search.run, cell.value)
            for variable in self.structure
            if variable.part.name == "lowlink"
            for v, cell in variable.last(search.run).items()
        }
        return Ours(search, lowlink)

    def _clear(self, right: Sequence[Ours], strictly: bool) -> None:
        """A variable that departs even where the flow is right does not hold what we think."""

        def harmless(departs: list[bool], may_pass: bool = True) -> bool:
            if strictly:
                return any(departs)
            share = 0.9 if may_pass else 0.3  # a wrong tree hardly ever gives the right flow
            return len(departs) >= _FEWEST_RUNS and sum(departs) >= share * len(departs)

        def strays(variable: amounts.Variable, ours: Ours) -> bool:
            wrong = (x for x in variable.replay(ours).changes if not x.terms)
            lacking = strictly and variable.part is not FLOW and variable.lacks_a_kind
            return lacking or any(x.cell.subject != ours.search.root for x in wrong)

        self.structure = [
            x
            for x in self.structure
            if (x.part.name == "lowlink" and not strictly)
            or not harmless(
                [bool(structure.wrong_entries(x, ours.search)) for ours in right], x.part.low
            )
        ]
        self.amounts = [
            x for x in self.amounts if not harmless([strays(x, ours) for ours in right])
        ]

    def match(self, recording: Recording) -> Match:
        run = Run(recording)
        search = search_of(run, self.way)
        if not search:
            return Match(recording, run.flow is None)
        words, ours = Words(run.instance, self.base), self._ours(search)
        if ours.phase == 0 and search.legal:
            return Match(recording, False, None, ours)
        if not self.is_scc_route:
            return Match(recording, True, None, ours)
        departure = (
            structure.no_search(search, words)
            or structure.first_departure(self._suspects(ours), self.structure, search, words)
            or Ledger(self.amounts, ours, words).first_departure()
        )
        return Match(recording, True, departure if self._founded(departure, ours) else None, ours)

    def _founded(self, departure: Departure | None, ours: Ours) -> bool:
        """A write may only hand on what went wrong in a variable that we cannot read."""
        if not departure or departure.phase == 1:
            return True
        if self._pushes_astray(ours) and not any(x.part.low for x in self.structure):
            return False
        if not (departure.shown and departure.shown.holder.on_edges):
            return True
        sums = (x for x in self.amounts if x.part is not FLOW)
        return not self.unknown or any(x.part.phase == departure.phase for x in sums)

    def _pushes_astray(self, ours: Ours) -> bool:
        run = ours.search.run
        return run.recording.whole and any(
            run.place(cell.write) == x.line_of("push") != x.line_of("tree")
            and cell.subject not in ours.tree.lowlink
            for x in self.amounts
            for cell in run.cells(x.view)
        )

    def _suspects(self, ours: Ours) -> list[structure.Variable]:
        """Lowlinks count only if the pushes go wrong, and one that is pushed over is wrong."""
        low = [x for x in self.structure if x.part.low]
        wrong = structure.wrong_entries(low[0], ours.search) if low else []
        matters = ours.phase != 3 and any(ours.q[v] > 0 or ours.phase is None for v in wrong)
        return [x for x in self.structure if matters or not x.part.low]

    def holders(self, recording: Recording) -> list[Holder]:
        run = Run(recording)
        every = [*(x.holder(run) for x in self.structure), *(x.holder(run) for x in self.amounts)]
        return list(dict.fromkeys(every))

    def shown(self, match: Match) -> list[Shown]:
        """Each write to a recognised variable, in the order of the run."""
        run = Run(match.recording)
        ours = match.ours or self._ours(Search(run, dfs(run.instance), {}))
        ledger = Ledger(self.amounts, ours, Words(run.instance, self.base))
        found = [x for variable in self.structure for x in structure.shown(variable, ours.search)]
        found += [x for variable in self.amounts for x in ledger.shown(variable)]
        return sorted(found, key=lambda x: x.write.step if x.write else 0)

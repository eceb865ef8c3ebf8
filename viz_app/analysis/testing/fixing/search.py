"""Tries patches, the likeliest first, until one makes the program pass on every graph."""

import time
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from math import inf
from types import FrameType
from typing import Any, NamedTuple

from ..recording import Place
from .expressions import Pool
from .graphs import Graph, Graphs
from .placing import Inserter, moved
from .rewriting import Rewriter
from .rows import Patch, Slot
from .unused import unused
from .vocabulary import Vocabulary

_LOOKED_AT = (1, 2, 4, 6)  # of the times that a row is run
_TOGETHER, _ENOUGH = 150, 3  # patches that are compiled at once, and fixes among them
_LONGEST = 0.05  # seconds, for a run with a patch
_RIVALS = 6.0  # seconds, after a first fix, to find a likelier one
_NEAR = 4  # lines
_OUTER = ("input(", "stdin", "print(", "stdout", "argv", "environ", "__name__", "recursionlimit")


def _is_outer(row: str) -> bool:
    """Whether it reads, prints or sets up, and so is no part of the algorithm."""
    return any(word in row for word in _OUTER)


class _Spot(NamedTuple):
    path: str
    row: int
    after: bool = False


class Search:
    def __init__(self, graphs: Graphs, hint: Place | None) -> None:
        """`hint` is the line that is suspected, which is tried a little sooner and wins a tie."""
        self.graphs, self.trials, self.hint = graphs, graphs.trials, hint
        self.helping: dict[Patch, float] = {}
        """The patches that mend a share of the failures, and spoil nothing."""
        self._pools: dict[_Spot, Pool] = {}
        self._tried: dict[Slot, set[str]] = defaultdict(set)
        self._calls = Counter[tuple[str, str]]()
        self._stages = 0
        self.bound = inf
        """The cost above which no patch is worth a trial."""
        self._reached = list(self._trace(graphs.failure))
        files = self.trials.files
        self._doubts: dict[Patch, float] = {}
        vocabulary = Vocabulary(files.values(), unused(x.tree for x in files.values()))
        for spot in self._reached:
            file = files[spot.path]
            if (statement := file.statements.get(spot.row)) and file.is_code(spot.row):
                last = file.block(statement)[-1] is statement and not file.heads(spot.row)
                if last or not spot.after:
                    self._pools[spot] = Pool(file, statement, vocabulary)

    def _trace(self, graph: Graph) -> Counter[_Spot]:
        """The rows that a run takes. Their pools are looked at on the way."""
        trials, times = self.trials, Counter[_Spot]()
        last: dict[FrameType, int] = {}

        def trace(frame: FrameType, event: str, arg: Any) -> Any:
            path, name = frame.f_code.co_filename, frame.f_code.co_name
            if path not in trials.files or (name[0] == "<" and name != "<module>"):
                return None
            if event == "call":
                self._calls[path, name] += graph is self.graphs.telling[0]
            row, counting = divmod(frame.f_lineno - 1, 2)
            spots = [_Spot(path, last.pop(frame, -1), True)]
            if event == "line" and not counting:
                last[frame] = row
                spots.append(_Spot(path, row))
            times.update(spots)
            for spot in spots:
                if spot in self._pools and times[spot] in _LOOKED_AT:
                    self.graphs.on_time()
                    self._pools[spot].look(frame, trials)
            return trace

        trials.load(None)
        trials.seconds = 10
        trials.run(graph.instance, graph.text, 0, graph.rounds, trace)
        trials.seconds = _LONGEST
        self.graphs.on_time()
        return times

    def _apart(self, path: str, line: int) -> int:
        same_file = self.hint and self.hint.file == self.trials.source.name(path)
        return min(_NEAR, abs(self.hint.number - line)) if self.hint and same_file else _NEAR

    def _inserters(self, spot: _Spot, most: float) -> Iterator[Inserter]:
        file, pool = self.trials.files[spot.path], self._pools[spot]
        if not (spot.after or file.rows[spot.row].lstrip().startswith("elif ")):
            yield Inserter(file, spot.row, pool, most, after=False)
        if file.block(pool.statement)[-1] is pool.statement and spot.after != file.heads(spot.row):
            yield Inserter(file, spot.row, pool, most, after=True)

    def _levels(self, most: float) -> Iterator[tuple[float, list[list[Patch]]]]:
        """The patches that are yet to be tried, by cost and then by slot."""
        levels: dict[float, dict[Slot, list[Patch]]] = defaultdict(lambda: defaultdict(list))
        for spot, pool in self._pools.items():
            self.graphs.on_time()
            file, i = self.trials.files[spot.path], spot.row
            sooner = 0.5 * (self._apart(spot.path, file.lines[i]) < _NEAR)
            sooner -= _is_outer(file.rows[i])
            patches = [x for each in self._inserters(spot, most + sooner) for x in each.patches()]
            if not spot.after:
                patches += [*Rewriter(file, i, pool, most + sooner).patches(), *moved(file, i)]
            for patch in sorted(patches, key=lambda x: x.cost):
                tried = self._tried[patch.slot]
                if patch.cost <= most + sooner and patch.text not in tried:
                    tried.add(patch.text)
                    levels[max(patch.cost - sooner, 1.5)][patch.slot].append(patch)
        return ((cost, list(levels[cost].values())) for cost in sorted(levels))

    def _try(self, patches: Sequence[Patch]) -> None:
        """Of one slot."""
        slot = patches[0].slot
        if len(patches) <= (1 if slot.holds == "rows" else _TOGETHER) and self._load(patches):
            fixes = 0
            for k, patch in enumerate(patches):
                if share := self.graphs.helped(k):
                    self.helping[patch] = share
                if (fixes := fixes + (share == 1)) == _ENOUGH:
                    return
        elif half := len(patches) // 2:
            self._try(patches[:half])
            self._try(patches[half:])

    def _load(self, patches: Sequence[Patch]) -> bool:
        self.graphs.on_time()
        try:
            self.trials.load(patches[0].slot, [x.text for x in patches])
        except (SyntaxError, RecursionError):
            return False
        return True

    def go_on(self, most: float) -> None:
        """Try what costs at most so much, and could be likelier than a fix that is known."""
        if self._stages < 2:
            for pool in self._pools.values() if self._stages else ():
                self.graphs.on_time()
                pool.widen()
            for graph in self.graphs.telling:
                self._trace(graph)
            for spot, pool in self._pools.items():
                file = self.trials.files[spot.path]
                function = getattr(file.scope(pool.statement), "name", "<module>")
                pool.once = not file.loop(pool.statement) and self._calls[spot.path, function] < 2
                pool.sort()
            self._calls.clear()
        self._stages += 1
        for cost, slots in self._levels(most):
            if cost > self.bound:
                return
            for patches in slots:
                self._try(patches)
            for fix in self.best(1)[:1]:
                if fix.adds:
                    self._try_elsewhere(fix)
                if self.bound == inf:
                    self.graphs.due = min(self.graphs.due, time.monotonic() + _RIVALS)
                self.bound = min(self.bound, self._doubt(fix) + 0.5)

    def _try_elsewhere(self, fix: Patch) -> None:
        """A missing statement often works in several places. It belongs among its like."""
        for inserter in self._every_inserter():
            if inserter.fitting(fix.text):
                self._try([inserter.blank._replace(cost=fix.cost, text=fix.text)])

    def _doubt(self, patch: Patch) -> float:
        """Several lines can make up for one slip. The slip's own fix leaves nothing unused."""
        if patch not in self._doubts:
            files = self.trials.files.items()
            trees = (x.patched(patch) if path == patch.slot.path else x.tree for path, x in files)
            beside = (
                x
                for x in self._every_inserter()
                if (x.blank.slot, x.blank.line) == (patch.slot, patch.line)
            )
            fitting = max((x.fitting(patch.text) for x in beside), default=0) if patch.adds else 0
            suspected = self._apart(patch.slot.path, patch.line) == 0
            # A line is more often wrong than missing, and a new one can undo almost any slip.
            cost = patch.cost + 1.25 * patch.adds + 1.5 * len(unused(trees))
            rows = self.trials.files[patch.slot.path].rows[patch.slot.start : patch.slot.end]
            cost += 2 * any(map(_is_outer, rows))
            self._doubts[patch] = cost - (suspected + fitting) / 2
        return self._doubts[patch]

    def _every_inserter(self) -> Iterator[Inserter]:
        return (x for spot in self._pools for x in self._inserters(spot, 0))

    def best(self, least: float) -> list[Patch]:
        """Those that mend so large a share. Of two alike, the later leaves more of a run alone."""
        files = self.trials.files
        lines = [(x.path, files[x.path].lines[x.row]) for x in self._reached if not x.after]

        def rank(patch: Patch) -> tuple[float, ...]:
            place = patch.slot.path, patch.line
            reached = lines.index(place) if place in lines else 0
            return -self.helping[patch], self._doubt(patch) if least == 1 else patch.cost, -reached

        return sorted((x for x, share in self.helping.items() if share >= least), key=rank)

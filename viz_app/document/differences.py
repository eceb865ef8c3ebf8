"""Lines up the runs before and after an edit: which steps correspond, and which values differ.

Vertices and edges are matched by their ids.
"""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from scc_route.wording import count, listed

from ..scene.model import Kind, Scene, Step
from ..scene.text import Names, plain
from .document import Document

_NONE = "none"
_History = list[tuple[int, str]]
"""Each step that sets a cell, and the text that it sets."""


class Difference(NamedTuple):
    """A table cell that at some step differs from what it was at that moment of the other run."""

    kind: Kind
    subject: int
    column: str
    cell: int
    was: list[tuple[int, str | None]]
    """From each of these steps on: the old value, or None if it is the same. "" is for new."""


class Run(NamedTuple):
    document: Document
    scene: Scene

    @property
    def edge_keys(self) -> list[Hashable]:
        """An edge that was given other ends is another edge."""
        instance, ids = self.document.instance, self.document.vertex_ids
        ends = ([ids[v] for v in column] for column in (instance.tail, instance.head))
        return list(zip(self.document.edge_ids, *ends, strict=True))


def _moments(run: Run) -> Iterator[tuple[Hashable, Hashable, int, Step]]:
    """Each step's turn (its phase and vertex), what it does in that turn, and for which time."""
    names, edges = run.document.vertex_ids, run.edge_keys
    seen: Counter[Hashable] = Counter()
    for step in run.scene.steps:
        vertex = names[step.vertices[0]] if step.vertices else None
        edge = edges[step.edges[0]] if step.edges else None
        turn, deed = (step.section, vertex), (tuple(step.lines), edge)
        yield turn, deed, seen[turn, deed], step
        seen[turn, deed] += 1


def counterparts(run: Run, other: Run) -> list[int]:
    """For each step, the one of `other` in the same phase, at the same vertex and nearest line.

    If that vertex has no turn in that phase, it is the phase's start.
    """
    same: dict[Hashable, list[int]] = defaultdict(list)
    turns: dict[Hashable, dict[int, int]] = defaultdict(dict)
    starts: dict[int, int] = {}
    for i, (turn, deed, _, step) in enumerate(_moments(other)):
        same[turn, deed].append(i)
        turns[turn].setdefault(sum(step.lines[:1]), i)
        starts.setdefault(step.section, i)
    found, section = [], -1
    for turn, deed, time, step in _moments(run):
        opening, section = step.section != section, step.section
        if opening or turn not in turns:
            found.append(starts.get(section, 0))
        elif alike := same.get((turn, deed)):
            found.append(alike[min(time, len(alike) - 1)])
        else:
            line = min(turns[turn], key=lambda line: abs(line - sum(step.lines[:1])))
            found.append(turns[turn][line])
    return [*found[:-1], len(other.scene.steps) - 1]


def _cells(run: Run) -> dict[Hashable, tuple[Kind, int, str, int]]:
    """Each value in the tables, once: an edge's flow is the edge's, even in a vertex's row."""
    keys: dict[Kind, Sequence[Hashable]] = {
        "vertex": run.document.vertex_ids,
        "edge": run.edge_keys,
    }
    cells: dict[Hashable, tuple[Kind, int, str, int]] = {}
    seen: set[int] = set()
    for table in sorted(run.scene.tables, key=lambda table: table.kind):
        for subject, row in zip(table.subjects, table.rows, strict=True):
            for column, cell in zip(table.columns[1:], row[1:], strict=True):
                # A capacity of Δ follows the supply, which would mark every edge.
                if cell not in seen and column != "capacity":
                    key = keys[table.kind][subject], column
                    cells[key] = table.kind, subject, column, cell
                seen.add(cell)
    return cells


def _histories(scene: Scene) -> list[_History]:
    histories = [[(0, plain(text))] if text else [] for text in scene.first["cell"]]
    for i, step in enumerate(scene.steps):
        for channel, cell, text in step.changes:
            if channel == "cell":
                histories[cell].append((i, plain(text)))
    return histories


def _value(history: _History, step: int) -> str:
    """What the cell holds at a step or, if it is still empty, what it gets first."""
    return history[max(0, bisect_right(history, step, key=lambda entry: entry[0]) - 1)][1]


def differences(earlier: Run, later: Run) -> list[Difference]:
    old, new = earlier.scene, later.scene
    forth, back = counterparts(earlier, later), counterparts(later, earlier)
    old_cells, old_histories, histories = _cells(earlier), _histories(old), _histories(new)
    ends = {step.section: i for i, step in enumerate(old.steps)}
    # A turn that is gone has no moment of its own, so it counts at the end of its phase.
    starts = {step.section: i for i, step in reversed(list(enumerate(new.steps)))}
    closes = {step.section: i for i, step in enumerate(new.steps)}
    for i, (previous, step) in enumerate(pairwise(old.steps), 1):
        if previous.section == step.section and forth[i] == starts.get(step.section):
            forth[i] = closes[step.section]
    found = []
    for key, (kind, subject, column, cell) in _cells(later).items():
        history = histories[cell]
        if key not in old_cells:
            if kind == "edge" and history:
                found.append(Difference(kind, subject, column, cell, [(0, "")]))
            continue
        before = old_histories[old_cells[key][3]]
        if not (before or history):
            continue
        # One run may never fill the cell, as where a push is gone.
        history = history or [(forth[before[0][0]], _NONE)]
        before = before or [(back[history[0][0]], _NONE)]
        # Compare wherever either run sets it, as one may do so where the other does nothing.
        moments = {forth[i]: i for i, _ in before} | {i: back[i] for i, _ in history}
        steps = sorted(i for i in moments if i >= history[0][0])
        # The order within a phase may have changed, so its last comparison is of the outcomes.
        lasts = {new.steps[i].section: i for i in steps}
        moments |= {i: ends.get(section, 0) for section, i in lasts.items() if i}
        was: list[tuple[int, str | None]] = []
        for i in steps:
            then = _value(before, moments[i])
            state = None if then == _value(history, i) else then
            if state != (was[-1][1] if was else None):
                was.append((i, state))
        if was:
            found.append(Difference(kind, subject, column, cell, was))
    return found


def outcome(new: Scene, found: Sequence[Difference]) -> str:
    """A sentence on the edges whose final flow differs."""
    names, cells = Names(new.instance).edge, new.frame(-1)["cell"]
    flows = [
        f"{names[d.subject]} {d.was[-1][1] or 0} → {plain(cells[d.cell])}"
        for d in found
        if d.column == "f" and d.was[-1][1] is not None
        if (d.was[-1][1] or "0") != plain(cells[d.cell])
    ]
    if not flows:
        return "In the end each remaining edge has the flow that it had."
    return f"In the end {count(len(flows), 'flow differs', 'flows differ')}: {listed(flows, 2)}."

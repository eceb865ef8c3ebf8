"""Finds the part of each variable of Phases 2 and 3: the one whose terms its writes add best."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from ..recording import Place
from .amounts import Variable
from .terms import FLOW, PARTS, Kind, Ours, Part
from .views import Cell, Run, View

_FEWEST_TERMS = 6  # with imports of three digits, none is matched by chance
_PER_KIND = 0.15  # of two parts that fit alike, the simpler wins
_NEVER = 0.05
_NEAR = 12  # steps


def _guard(run: Run, step: int) -> Place | None:
    """The latest `if` before a step, within the same round of its loop."""
    recording = run.recording
    for before in reversed(recording.steps[max(0, step - _NEAR) : step] if recording.whole else ()):
        word = recording.text(before.place).partition(" ")[0]
        if word in ("if", "elif", "for", "while"):
            return before.place if word.endswith("if") else None
    return None


def _suffers(kind: Kind, part: Part, runs: Sequence[Ours]) -> float:
    """How often the flow is wrong where such a term counts."""
    terms = ((ours, x) for ours in runs for x in ours.terms if x.kind == kind and x.amount)
    right = Counter(ours.came_out_right(term, part.phase) for ours, term in terms)
    return (right[False] + 0.5) / (right[False] + right[True] + 1)


def _fit(variable: Variable, runs: Sequence[Ours], printed: bool) -> float:
    """How well a variable plays a part, or 0. Notes what its lines do."""
    part = variable.part
    added: Counter[Kind] = Counter()
    due: Counter[Kind] = Counter()
    lines: dict[Place | None, Counter[Kind]] = defaultdict(Counter)
    writes: Counter[Place | None] = Counter()
    early = {place for place, late in _timing(variable.view, runs).items() if place and not late}
    for ours in runs:
        # At the root all sums are 0, and so alike.
        run, root = ours.search.run, None if part is FLOW else ours.search.root
        due.update(term.kind for term in ours.terms if term.amount and term.subject != root)
        for change in (x for x in variable.replay(ours).changes if x.cell.subject != root):
            kinds = [term.kind for term in (*change.terms, change.handed_up) if term]
            place = run.place(change.cell.write)
            if "summed" in kinds and place in early:
                kinds = []  # B(T_v) is not yet known, so this is chance
            added.update([kind for kind in kinds if kind in part.optional] or kinds)
            lines[place].update(set(kinds))
            writes[place] += 1
            first = change.terms and writes[place] < _FEWEST_TERMS
            if first and (guard := _guard(run, change.cell.write.step)):
                variable.guards[place] = guard
    share = {kind: min(1, added[kind] / max(1, due[kind])) for kind in part.kinds + part.optional}
    right = sum(min(writes[place], kinds.total()) for place, kinds in lines.items())
    telling = [kind for kind in part.kinds if kind != "import"]
    clears = [kind for kind in part.optional if share[kind] > 0.5]
    if not printed and (
        sum(added[kind] for kind in telling) < _FEWEST_TERMS
        or max(share[kind] for kind in telling) < 0.25
        or min(share.values()) < part.least
        or (clears and share[part.kinds[-1]] < _NEVER)
        or 4 * right < writes.total()
    ):
        return 0

    never = [kind for kind in part.kinds if share[kind] < _NEVER]
    suffers = {kind: 1 if part is FLOW else _suffers(kind, part, runs) for kind in never}
    variable.absent = [kind for kind in never if suffers[kind] > 0.7]
    variable.spared = [x for x in (*never, *part.optional) if x not in (*variable.absent, *clears)]
    variable.lines = {
        place: Counter(
            {
                x: k
                for x, k in kinds.items()
                if k > _NEVER * writes[place] and x not in variable.spared
            }
        )
        for place, kinds in lines.items()
    }
    fit = sum(share[kind] - _PER_KIND for kind in (*part.kinds, *clears))
    # A line that is never right most likely stands for a kind of term that is never added.
    astray = bool(never) and not all(variable.lines.values())
    return 1 + fit + 2 * right / max(1, writes.total()) + 0.1 * sum(suffers.values()) + 0.2 * astray


def _best(
    view: View, parts: Sequence[Part], runs: Sequence[Ours], printed: bool = False
) -> list[Variable]:
    """A variable that is `printed` is the flow, however badly it fits."""
    candidates = [
        Variable(view, x, sign) for x in parts for sign in ((1,) if x is FLOW else (1, -1))
    ]
    fits = [_fit(variable, runs, printed) for variable in candidates]
    return [candidates[fits.index(max(fits))]] if max(fits) else []


def _hits(view: View, runs: Sequence[Ours]) -> int:
    """A quick count of the writes that change an entry by one of our amounts for it."""
    hits, on_edges = 0, view.key.on_edges
    for ours in runs:
        cells = ours.search.run.cells(view)
        if not any(isinstance(cell.value, int) and abs(cell.value) > 50 for cell in cells):
            continue
        terms = (x for x in ours.terms if x.amount and (x.kind in FLOW.kinds) == on_edges)
        amounts = {(term.subject, abs(term.amount)) for term in terms}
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


def _is_input(view: View, runs: Sequence[Ours]) -> bool:
    return all(
        not isinstance(value, int) or abs(value) in (0, abs(ours.search.run.instance.b[v]))
        for ours in runs
        for _, v, value in ours.search.run.cells(view)
    )


def _flow_steps(flows: Sequence[Variable], ours: Ours, *, on_tree: bool) -> list[int]:
    tree_edges = set(ours.tree.parentedge)
    cells: list[Cell] = [cell for flow in flows[:1] for cell in ours.search.run.cells(flow.view)]
    return [x.write.step for x in cells if x.value and (x.subject in tree_edges) == on_tree]


def _timing(view: View, runs: Sequence[Ours]) -> dict[Place | None, bool]:
    """For each line that often writes to a variable, whether it runs only after the last push."""
    late: dict[Place | None, list[bool]] = defaultdict(list)
    for ours in runs:
        run = ours.search.run
        for cell in run.cells(view) if ours.last_push else ():
            late[run.place(cell.write)].append(cell.write.step > ours.last_push)
    often = {place: x for place, x in late.items() if len(x) >= _FEWEST_TERMS}
    return {place: x.count(False) <= _NEVER * len(x) for place, x in often.items()}


def _possible(view: View, runs: Sequence[Ours]) -> list[Part]:
    """A variable with a late line is Phase 3's, and one without cannot sum B."""
    timing = _timing(view, runs)
    if not timing or None in timing:
        return list(PARTS)
    if any(timing.values()):
        return [part for part in PARTS if part.phase != 2]
    return [part for part in PARTS if "summed" not in part.kinds]


def _read_for_tree(
    twins: Sequence[Variable], flows: Sequence[Variable], ours: Ours
) -> Variable | None:
    """Of several variables, the one that the source mentions last before the first tree flow."""
    run = ours.search.run
    for step in range(min(_flow_steps(flows, ours, on_tree=True), default=0), 0, -1):
        if read := [x for x in twins if run.name(x.view) in run.recording.mentions(step)]:
            return read[0]
    return None


def _flows(views: Sequence[View], runs: Sequence[Ours]) -> list[Variable]:
    flows: list[Variable] = []
    for view in views:
        if not any(view.overlaps(flow.view) for flow in flows):
            flows += _best(view, [FLOW], runs, _is_printed(view, runs))
    for flow in flows:  # the two kinds of flow may be kept apart
        flow.spared = [x for x in flow.absent if any(x not in other.absent for other in flows)]
    for flow in flows:
        flow.absent = [kind for kind in flow.absent if kind not in flow.spared]
    return flows


def recognise(runs: Sequence[Ours], views: Sequence[View]) -> list[Variable]:
    by_content = defaultdict(list)
    for view in views:
        by_content[view.content].append(view)
    likely = []
    for readings in by_content.values():
        printed = [x for x in readings if x.key.on_edges and _is_printed(x, runs)]
        hits = {view: _hits(view, runs) for view in printed or readings}
        if printed or max(hits.values()) >= _FEWEST_TERMS:
            likely.append(max(hits, key=hits.__getitem__))
    flows = _flows([view for view in likely if view.key.on_edges], runs)
    for ours in runs:
        ours.last_push = max(_flow_steps(flows, ours, on_tree=False), default=0)

    found: list[Variable] = []
    for view in (x for x in likely if not x.key.on_edges and not _is_input(x, runs)):
        if not any(view.overlaps(x.view) for x in (*flows, *found)):
            found += _best(view, _possible(view, runs), runs)

    # A bug can make one part into another. Then a phase is left without its variable.
    def retake(variable: Variable | None, phase: int) -> None:
        if variable and (
            better := _best(variable.view, [x for x in PARTS if x.phase == phase], runs)
        ):
            found[found.index(variable)] = better[0]

    if not any(x.part.phase == 2 and "arrival" in x.part.kinds for x in found):
        retake(next((x for x in found if not x.part.phase), None), 2)
    if not any("summed" in x.part.kinds for x in found):
        late = (x for x in found if not x.part.phase and PARTS[0] not in _possible(x.view, runs))
        retake(next(late, None), 3)
    twins = [x for x in found if x.part.name == "phi"]
    if len(twins) > 1:
        retake(next(filter(None, (_read_for_tree(twins, flows, x) for x in runs)), None), 3)
    return found + flows

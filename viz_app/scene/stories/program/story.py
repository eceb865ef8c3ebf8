"""One step for each line that a program ran, or each write that it printed."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from scc_route import Instance
from scc_route.algorithms.dfs import dfs
from scc_route.wording import listed

from ....analysis.testing.lines import Finding
from ....analysis.testing.matching import Match
from ....analysis.testing.matching.departure import Departure, Holder, Shown
from ....analysis.testing.recording import Recording, Write
from ...builder import IMPORT_KEYS, uncollected
from ...layout.arrange import add_layouts
from ...model import Key, Scene, Section, Step
from ...text import clean, mark
from .board import Board
from .listing import Listing, code, said

_FEW = 3  # writes of one step that are told one by one
_KEYS = (
    (("pre", "order"), Key("badge", "", "preorder")),
    (("parent", "parentedge"), Key("edge", "tree", "tree edge")),
    (("lowlink",), Key("edge", "lowlink", "lowlink")),
    (("f",), Key("edge", "flow", "flow")),
)


def _drawn(finding: Finding, file: Instance | None) -> tuple[Instance, Sequence[str]]:
    """The graph with the program's numbers for names, and the file's names if those are others."""
    instance, base = finding.match.recording.outcome.instance, finding.matcher.base
    names = tuple(str(v + base) for v in range(instance.n))
    positions = file.positions if file else ()
    drawn = replace(instance, names=names, positions=positions, title="Your program's run")
    return drawn, file.shown if file and tuple(file.shown) != names else ()


def _opening(holders: Sequence[Holder]) -> Step:
    known = listed([f"{code(holder.name)} as {said(holder.holds)}" for holder in holders], 8)
    found = f"Recognised: {known}." if known else "No variable was recognised as SCC-route's."
    return Step(0, (), f"This is your program's own run. {found}")


def _ending(board: Board, match: Match) -> Step:
    recording, outcome = match.recording, match.recording.outcome
    if outcome.answer:
        ours = match.ours.flow if match.ours and outcome.reason else outcome.answer.flow
        board.print(outcome.answer.flow, ours)
    if recording.cut and not outcome.answer:
        return Step(0, (), "The recording ends here, as it has reached its limit of time or size.")
    if outcome.reason:
        return Step(0, (), f"{mark('bad', '✗')} {clean(outcome.reason)}", failed=True)
    return Step(0, (), f"{mark('flow', '✓ Your program prints a valid flow.')}")


def _skips(recording: Recording) -> dict[int, int]:
    """For each step that makes a call, the step at which its line goes on."""
    skips, calling = {}, list[int]()
    for i, step in enumerate(recording.steps):
        while calling and recording.steps[calling[-1]].depth >= step.depth:
            skips[calling.pop()] = i
        calling.append(i)
    return {i: back for i, back in skips.items() if back > i + 1}


def _tell(step: Step, board: Board, entries: Sequence[Shown], line: str) -> None:
    """Put a step's writes on the board, and say what they mean."""
    many = len(entries) > _FEW or len({entry.holder for entry in entries}) < len(entries)
    why = []
    for entry in entries:
        board.put(entry, among_many=many)
        if entry.holder.part != "order" and (entry.meant is not None or not many):
            words = f"{line} sets {code(entry.holder.name)} to {clean(entry.said, 30)}."
            why.append((entry.holder.kind, entry.subject, words))
    step.why = why
    if not many:
        _focus(step, board, entries)
    if len(holders := {entry.holder for entry in entries}) == 1:
        (holder,) = holders
        step.say += f" Your {code(holder.name)} holds {said(holder.holds)}."
    if len(entries) == 1 and entries[0].ours:
        step.say += " " + mark("bad", f"Ours is {clean(entries[0].ours, 30)}.")


def _focus(step: Step, board: Board, entries: Sequence[Shown]) -> None:
    on_vertices = (x for x in entries if not x.holder.on_edges)
    vertices = (x.meant if x.holder.part == "order" else x.subject for x in on_vertices)
    step.vertices = list({v: None for v in vertices if v is not None})
    step.edges = list({e: None for e in map(board.edge_of, entries) if e is not None})


def _depart(step: Step, board: Board, departure: Departure, listing: Listing) -> None:
    line, sentence = listing.name(departure.place), departure.sentence
    heading = mark("bad", f"✗ {line}{'' if sentence[0].islower() else ':'}")
    step.say, step.lines = f"{heading} {said(sentence)}", listing.lit(departure.place)
    step.failed = step.key = step.marked = True
    if shown := departure.shown:
        before = board.entries.get((shown.holder, shown.subject))
        board.put(before._replace(ours=shown.ours) if before else shown)
        board.open_on(shown.holder)
        _focus(step, board, [board.entries.get((shown.holder, shown.subject), shown)])


@uncollected()
def program_scene(finding: Finding, file: Instance | None, notice: str = "") -> tuple[Scene, int]:
    """The scene, and the step of its first departure or 0. `file` is the graph as it was loaded."""
    match, matcher = finding.match, finding.matcher
    recording, departure = match.recording, match.departure
    listing, holders = Listing(recording), matcher.holders(recording)
    parts = {holder.part for holder in holders}
    legend = [*IMPORT_KEYS, *(key for needs, key in _KEYS if parts.intersection(needs))]
    legend += [Key("edge", "bad", "not ours")] * bool(recording.outcome.reason or departure)
    instance, names = _drawn(finding, file)
    board = Board(instance, Section("Your program", listing.lines, legend), holders, names)

    writes: dict[int, list[Write]] = defaultdict(list)
    for write in recording.writes:
        writes[write.step].append(write)
    entries: dict[int, list[Shown]] = defaultdict(list)
    for entry in matcher.shown(match):
        at = entry.write.step if entry.write else 0
        # Before the departure, a difference is one of the program's own ways.
        differs = departure and departure.kind != "crash" and at >= departure.step
        entries[at].append(entry if differs else entry._replace(ours=""))
    tree = match.ours.tree if match.ours else dfs(instance)
    tree_edges, skips, start = set(tree.parentedge), _skips(recording), 0

    board.add(_opening(holders))
    for i, ran in enumerate(recording.steps):
        line = listing.name(ran.place)
        step = Step(0, listing.lit(ran.place), f"{line} {listing.deed(i, writes[i])}.")
        step.formula = "\u2003".join(f"{code(name)} = {clean(x, 24)}" for name, x in ran.values[:6])
        step.skip = board.step + skips[i] - i if i in skips else 0
        _tell(step, board, entries[i], line)
        pushes = (x.holder.on_edges and x.meant and x.subject not in tree_edges for x in entries[i])
        step.marked = any(x.ours for x in entries[i]) if departure else any(pushes)
        if departure and departure.step == i:
            if departure.place != ran.place:  # the line that is meant did not run
                board.add(step)
                step = Step(0, (), "")
            start = board.step
            _depart(step, board, departure, listing)
            step.say += " The cause may have run before this line." * (not finding.is_borne_out)
        board.add(step)
    if start:  # it may have added a step
        _mend_skips(board.scene.steps, start, len(recording.steps))
    board.add(_ending(board, match))

    scene = board.scene
    scene.order, scene.up = tree.order, tree.parentedge
    scene.mark_name, scene.notice = "difference" if departure else "push", notice
    return add_layouts(scene, tree), start


def _mend_skips(steps: Sequence[Step], start: int, lines: int) -> None:
    for step in steps[:start] if len(steps) > lines + 1 else ():
        step.skip += step.skip >= start

"""Signs that a file means something other than what was read.

A doubt says what else the file may mean, and how to say so. It never changes the reading.
"""

import re
from collections.abc import Callable, Iterator
from itertools import groupby, islice
from operator import ne

from ..wording import count
from .attributes import is_coordinate
from .draft import Draft
from .faults import listed, shown
from .marked.likely import counts_the_rest, is_numbering
from .numerals import is_missing, is_numeric, is_serial
from .reading import Reading

_SAMPLE = 20_000
_UNNAMED = re.compile(r"column \d+|fourth value")
_AMOUNT = re.compile(r"[-+−]\d+(?:\.\d+)?|\d+\.\d*[1-9]\d*")


def doubts_of(draft: Draft, reading: Reading, chosen: bool, advice: Callable[[], str]) -> list[str]:
    """`chosen` says that the user named the capacities' column. `advice` may word a marking."""
    if draft.saved:
        return []
    signs = [] if chosen else list(_unnamed_columns(draft))
    otherwise = f"{'give --capacity or ' * bool(signs)}mark the rows with --edge-rows LINES:ROLES."
    if draft.choice == "edge-list" and not draft.asked and draft.m:
        pairs = list(islice(draft.pairs(), _SAMPLE))
        found = _counting_row(draft, pairs) or _odd_ends(draft, pairs) or _odd_rows(draft, pairs)
        signs = [found] if found else signs
    if draft.choice.startswith("contest") and not draft.asked:
        signs += islice(_idle_terminals(draft), 1)
    if any(not name.strip() for name in reading.instance.names) and draft.choice != "typed":
        signs.append("One vertex has an empty name, so an end or a name may be missing.")
    doubts = [*draft.doubts, *signs]
    if signs:
        doubts[-1] += f" To settle it, {advice() or otherwise}"
    return doubts if chosen else [*doubts, *_lost_labels(draft, reading)]


def _unnamed_columns(draft: Draft) -> Iterator[str]:
    taken = draft.unnamed_capacity
    if not taken or draft.header or taken not in draft.edges.columns:
        return
    others = [
        name
        for name, cells in draft.edges.columns.items()
        if name != taken and _UNNAMED.fullmatch(name)
        if all(is_numeric(x) or is_missing(x) for x in cells[:100]) and any(cells[:100])
    ]
    if others:
        yield (
            f"The capacities were taken from {shown(taken)}, but no header says so. They may "
            f"as well stand in {' or '.join(map(shown, others[:3]))}."
        )


def _odd_ends(draft: Draft, pairs: list[tuple[str, str]]) -> str:
    """Columns that were taken for the ends, though they hold something else."""
    tails, heads = {u for u, _ in pairs}, {v for _, v in pairs}
    if draft.guessed_ends and all(map(is_coordinate, draft.guessed_ends)):
        return (
            f"The ends were taken from {listed(draft.guessed_ends)}, which look like coordinates."
        )
    if draft.header and not draft.guessed_ends:
        return ""
    inner = tails & heads
    for e, pair in enumerate(pairs[:2000]):
        if (name := next(filter(_AMOUNT.fullmatch, pair), None)) and name not in inner:
            return (
                f"{shown(name)} in line {draft.edges.places[e]} was read as a vertex, but it looks "
                "like an import, a capacity or a coordinate."
            )
        if name := next(filter(_is_syntax, pair), None):
            line = draft.edges.places[e]
            return f"{shown(name)} in line {line} was read as a vertex, but it looks like no name."
    third = next(iter(draft.edges.columns.values()), [])[:_SAMPLE]
    shifted = len(heads.intersection(third)) > 0.3 * len(heads)
    if len(pairs) > 2 and tails.isdisjoint(heads):
        numbered = all(map(is_numeric, heads)) and not any(map(is_numeric, tails))
        if len(tails) < 5 and len(pairs) >= 2 * len(tails) and (numbered or shifted):
            return (
                f"Every row begins with one of {listed(sorted(tails))}. They were read as "
                "vertices, but may only say what kind of row it is."
            )
        if shifted:
            return "No edge begins where another ends, so the ends may stand in other columns."
    if len(third) == len(pairs) > 3 and not is_numbering(tails | heads):
        for column, ends in zip(("first", "second"), zip(*pairs, strict=True), strict=True):
            if is_numbering({*ends, *third}) and all(map(ne, ends, third)):
                return (
                    f"The vertices' numbers have gaps, so the ends may stand in the {column} "
                    "and the third column."
                )
    few = len(pairs) > max(4, 1.2 * len(heads.union(third)))
    if shifted and few and is_serial([u for u, _ in pairs]):
        return "The first column was read as the tails, but it may only number the edges."
    return ""


def _is_syntax(name: str) -> bool:
    unpaired = any(name.count(a) != name.count(b) for a, b in ("()", "[]", "{}"))
    return unpaired or "=" in name or "->" in name


def _counting_row(draft: Draft, pairs: list[tuple[str, str]]) -> str:
    if draft.header:
        return ""
    places, columns = draft.edges.places, draft.edges.columns
    first = [*pairs[0], *(str(x[0]) for x in columns.values() if x and x[0])]
    rest = pairs[1:] if draft.m <= _SAMPLE else []
    if counts_the_rest(first, rest) or (not rest and draft.m > 1 and str(draft.m - 1) in first):
        return (
            f"Line {places[0]} ({shown(' '.join(first))}) was read as an edge, but it may count "
            "the edges or the vertices below it."
        )
    return ""


def _odd_rows(draft: Draft, pairs: list[tuple[str, str]]) -> str:
    """Rows that were read as edges, or skipped, though they seem to say something else."""
    if draft.header:
        return ""
    places, columns = draft.edges.places, draft.edges.columns
    if sum(map(is_numeric, draft.skipped)) > 2:
        return (
            f"The numbers above line {places[0]} were skipped, but they may be imports, a source "
            "or a sink."
        )
    widths = [2 + sum(bool(draft.edges.get(e, x)) for x in columns) for e in range(len(pairs))]
    runs = [(width, len(list(run))) for width, run in groupby(widths)]
    if 1 < len(runs) < 4 and len(pairs) > 3 and all(is_numeric(v) for _, v in pairs):
        usual = max(runs, key=lambda run: run[1])[0]
        e = next(e for e, width in enumerate(widths) if width != usual)
        if len(runs) == 2 or e == 0:
            return (
                f"Line {places[e]} has {count(widths[e], 'cell')} where most have {usual}. It was "
                "read as an edge, but may hold counts, terminals or an import."
            )
    return ""


def _idle_terminals(draft: Draft) -> Iterator[str]:
    for role in ("source", "sink"):
        if role in draft.graph and draft.graph[role] not in draft.mentions:
            yield (
                f"{shown(draft.graph[role])} was read as the {role}, but no edge meets it, so the "
                "numbers around the edges may mean something else."
            )


def _lost_labels(draft: Draft, reading: Reading) -> Iterator[str]:
    if reading.capacity_column or reading.weight_column or "label" not in draft.edges.names():
        return
    labels = [str(x) for x in draft.edges.column("label")[:100]]
    if labels and all(re.search(r"(?<![\w.])\d", x) for x in labels):
        yield (
            f"Labels like {shown(labels[0])} gave no capacities, but may hold them. If so, write "
            "each as '7' or 'capacity: 7'."
        )

"""Read the files of programming contests: counts and terminals, and then one edge in each line.

A layout spells the order of the numbers, whatever lines they stand in: n vertices, m edges, the
source s, the sink t, the n imports b, and 1 for the number of cases. A hyphen stands for the edges,
where they do not come last. So a program under test is given 'nmb'.
"""

from collections.abc import Iterator
from typing import NamedTuple

from ...numbers import exact
from ...wording import count, listed
from .. import limits
from ..attributes import find_ends
from ..content import Content
from ..draft import Draft
from ..faults import Declined, Evidence, Fault, shown
from ..numerals import is_numeric, whole
from .cells import Row
from .edge_list import add_rows
from .header import unnamed
from .table import Table, note_title

LAYOUTS = (
    *("nmb", "nm-b", "nm", "nmst", "nm-st", "nstm", "nms", "nm-s", "stnm"),
    *("mn", "mnst", "mn-st", "1nm", "1nmst", "1nm-st"),
)
_MEANINGS = {
    "1": "the number of cases",
    "n": "the number of vertices",
    "m": "the number of edges",
    "s": "the source",
    "t": "the sink",
    "b": "the imports",
}


class _Split(NamedTuple):
    layout: str
    n: int
    m: int
    terminals: dict[str, str]
    imports: list[tuple[int, str]]
    outer: list[Row]
    """The rows that are no edges."""
    body: list[Row]

    @property
    def could_be_edges(self) -> bool:
        """Whether an edge list, perhaps below a line with one count, would take the outer rows."""
        rows = [row for row in self.outer if len(row.cells) > 1]
        return bool(rows and self.body) and {len(x.cells) for x in rows} == {
            len(self.body[0].cells)
        }


def read_contest(content: Content) -> list[Draft]:
    table, asked = content.table, content.asks_for("contest")
    wanted = (content.format or "").partition(":")[2] if asked else ""
    if wanted and wanted not in LAYOUTS:
        raise Fault(None, f"Expected a layout among {', '.join(LAYOUTS)}, not {shown(wanted)}.")
    start = next((i for i, row in enumerate(table.rows[:4]) if row.cells[0].isdigit()), 0)
    if any(find_ends(row.cells) for row in table.rows[:start]) or any(
        len(row.cells) > 1 and is_numeric(row.cells[-1]) for row in table.rows[1:start]
    ):
        start = 0
    drafts, faults = [], []
    for split in _splits(table.rows[start:], [wanted] if wanted else LAYOUTS):
        try:
            drafts.append(_draft(table, split, asked))
        except Declined:
            continue
        except Fault as fault:
            faults.append(fault)
            continue
        note_title(table.rows[:start], drafts[-1].notes)
    if faults and all(draft.evidence == Evidence.POSSIBLE for draft in drafts):
        raise faults[0]
    if not drafts:
        expected = "the numbers of vertices and edges, and then one edge in each line"
        raise Declined(table.rows[0].line, f"Expected {expected}.")
    usual = [x for x in drafts if ":nm" in x.choice and x.evidence != Evidence.POSSIBLE]
    drafts = usual or drafts
    if len(drafts) == 1:
        drafts[0].choice = "contest"
    return drafts


def _splits(rows: list[Row], layouts: list[str] | tuple[str, ...]) -> Iterator[_Split]:
    ended = len(rows) > 3 and rows[-1].cells in (["0"], ["0", "0"])  # marks the last case
    for layout in layouts:
        for own in (rows, rows[:-1]) if ended and len(rows[-2].cells) > 2 else (rows,):
            if split := _split(own, layout):
                yield split


def _split(rows: list[Row], layout: str) -> _Split | None:
    before, _, after = layout.partition("-")
    letters = before.removesuffix("b")
    top = _leading(rows, len(letters))
    values = dict(zip(letters, (x for row in top for x in row.cells), strict=False))
    if not top or values.get("1", "1") != "1" or (letters[0] == "1" and len(top[0].cells) > 1):
        return None
    widths = [len(row.cells) for row in top]
    if (
        widths not in ([1, 3], [1, 2, 1], [4])
        if layout == "nstm"
        else widths[:2] in ([1, 2], [1, 3]) and "1" not in layout
    ):
        return None
    if not all(values[x].isascii() and values[x].isdigit() for x in "nm"):
        return None
    n, m = (whole(values[x], top[0].line, "a count") for x in "nm")
    rest, more = rows[len(top) :], []
    if letters != before or after:
        size = n if "b" in layout else len(after)
        more = _leading(rest[::-1], size)[::-1] if after else _leading(rest, size)
        if not more or (len(more) > 1 and any(len(row.cells) > 1 for row in more)):
            return None
        rest = rest[: -len(more)] if after else rest[len(more) :]
    cells = [(row.line, x) for row in more for x in row.cells]
    imports = cells if "b" in layout else []
    values |= {} if imports else dict(zip(after, (x for _, x in cells), strict=True))
    shapes = {len(row.cells) for row in rest}
    if len(shapes) > 1 or shapes == {1} or not (n and (rest or imports)):
        return None
    if not all(is_numeric(x) for _, x in imports) or not all(
        map(is_numeric, rest[0].cells[2:] if rest else ())
    ):
        return None
    terminals = {role: values[x] for x, role in (("s", "source"), ("t", "sink")) if x in values}
    if len(set(terminals.values())) < len(terminals):
        return None
    return _Split(layout, n, m, terminals, imports, top + more, rest)


def _leading(rows: list[Row], size: int) -> list[Row]:
    """The first rows, if some number of them has exactly `size` cells."""
    for i, row in enumerate(rows, 1):
        size -= len(row.cells)
        if size <= 0:
            return [] if size else rows[:i]
    return []


def _first_number(n: int, keys: set[str]) -> int | None:
    """Whether the vertices count from 1 or from 0; None if they do neither."""
    if not all(x.isascii() and x.isdigit() and len(x) < 19 and x == str(int(x)) for x in keys):
        return None
    first = 0 if "0" in keys else 1
    return first if all(int(x) < first + n for x in keys) else None


def _draft(table: Table, split: _Split, asked: bool) -> Draft:
    layout, n, m, terminals, imports, outer, body = split
    top, found = outer[0], len(body) + table.left_out
    seen = {x for row in body for x in row.cells[:2]}
    balanced = bool(imports) and _is_balanced(imports)
    if imports and not (balanced or asked) and (n == 2 or (body and len(body[0].cells) == n)):
        raise Declined(top.line, "This is an edge, or a source and a sink.")
    if m != found:
        raise _miscounted(split, seen, found, asked)
    limits.check_size(top.line, vertices=n)
    draft = Draft("contest file", notes=list(table.notes), choice=f"contest:{layout}")
    add_rows(draft, table, unnamed(body))
    used = {*draft.mentions, *terminals.values()}
    first = _first_number(n, used)
    if first is None and (imports or len(used) != n):
        header = not split.could_be_edges and m > 2 and len(used) <= n + 2
        stray = max(used, key=lambda key: (len(key), key), default="")
        message = f"This announces {count(n, 'vertex', 'vertices')}, but there is a {shown(stray)}."
        raise (Fault if asked or header else Declined)(top.line, message)
    draft.evidence = Evidence.SURE if balanced else _evidence(draft, split)
    if (
        draft.evidence == Evidence.POSSIBLE
        and not asked
        and (layout not in ("nm", "nstm") or n > 2 * m + 2)
    ):
        raise Declined(top.line, "This is an edge.")

    if imports:  # a program under test counts from 0, even if no edge shows it
        draft.number_vertices(int(str(n) in used), n, top.line)
        for v, (line, b) in enumerate(imports):
            draft.vertices.places[v] = line
            draft.vertices.update(v, {"import": b})
    draft.add_ends()
    for key in terminals.values() if first is None else map(str, range(first, first + n)):
        if len(draft.ids) < n:
            draft.vertex(key, top.line)
    draft.graph |= terminals
    lines = listed([str(row.line) for row in outer], 3)
    meanings = listed([_MEANINGS[x] for x in layout if x != "-"])
    draft.note(f"Line{'s' * (len(outer) > 1)} {lines}: read as {meanings}.")
    row = next((row for row in outer if len(row.cells) > 1), top)
    counts = "it counts the vertices and edges" if layout == "nm" else "it is 's t m'"
    draft.doubt = f"{shown(row.text)} was read as an edge. If {counts}" * (
        draft.evidence == Evidence.POSSIBLE
    )
    return draft


def _is_balanced(imports: list[tuple[int, str]]) -> bool:
    try:
        return sum(exact(x) for _, x in imports) == 0
    except ValueError:
        return False


def _evidence(draft: Draft, split: _Split) -> Evidence:
    """The counts are true. But a line that has the shape of an edge may still be one."""
    n, m, used = split.n, split.m, draft.mentions
    counts_are_vertices = str(n) in used and str(m) in used and n != m
    if not split.could_be_edges:
        return (
            Evidence.POSSIBLE
            if counts_are_vertices and len(used) < n and m < 3
            else Evidence.COUNTS
        )
    tails, heads = set(draft.ends[::2]), set(draft.ends[1::2])
    if split.layout == "nstm":
        source, sink = map(used.get, split.terminals.values())
        outermost = list(split.terminals.values()) in (["1", str(n)], ["0", str(n - 1)], ["s", "t"])
        pure = source not in heads and sink not in tails
        likely = len(used) == n and source in tails and sink in heads and (outermost or pure)
    elif split.layout == "nm" and len(used) == n:
        ring = counts_are_vertices and tails | {used[str(n)]} == heads | {used[str(m)]}
        likely = not ring
    else:
        likely = m >= n and (len(used) == n or (split.layout == "nm" and m > n))
    return Evidence.COUNTS if likely else Evidence.POSSIBLE


def _miscounted(split: _Split, seen: set[str], found: int, asked: bool) -> Fault:
    """A wrong count is a fault only where the line is surely a header."""
    n, m = split.n, split.m
    fits = len(seen) == n or (_first_number(n, seen) is not None and 2 * len(seen) > n)
    fits = fits and set(split.terminals.values()) <= seen
    if split.could_be_edges:
        sure = split.layout == "nm" and len(seen) == n and m > n + 1 and 2 * found > m
    else:
        sure = found > 1 and (m >= n or str(m) not in seen) and split.layout[0] == "n"
    kind = Fault if (asked and not split.imports) or (fits and sure) else Declined
    message = (
        f"This announces {count(m, 'edge')}, but {found:,} {'is' if found == 1 else 'are'} found."
    )
    return kind(split.outer[0].line, message)

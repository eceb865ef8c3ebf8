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
        width = max((len(row.cells) for row in self.body), default=0)
        return {len(row.cells) for row in rows} == {width}


def read_contest(content: Content) -> list[Draft]:
    table, asked = content.table, content.asks_for("contest")
    wanted = (content.format or "").partition(":")[2] if asked else ""
    if wanted and wanted not in LAYOUTS:
        raise Fault(None, f"Expected a layout among {', '.join(LAYOUTS)}, not {shown(wanted)}.")
    title = _title(table.rows)
    rows = table.rows[len(title) :]
    drafts, faults = [], []
    for split in _splits(rows, [wanted] if wanted else LAYOUTS):
        try:
            drafts.append(_draft(table, split, asked))
            note_title(title, drafts[-1].notes)
        except Declined:
            pass
        except Fault as fault:
            faults.append(fault)
    if all(draft.evidence == Evidence.POSSIBLE for draft in drafts):
        faults += _leftovers(rows)
        if faults:
            raise faults[0]
    if not drafts:
        expected = "the numbers of vertices and edges, and then one edge in each line"
        raise Declined(rows[0].line, f"Expected {expected}.")
    usual = [x for x in drafts if ":nm" in x.choice and x.evidence != Evidence.POSSIBLE]
    # With two vertices, an edge can pass for the imports. What `test` saves must open.
    drafts = [x for x in usual if x.choice == "contest:nmb"] or usual or drafts
    if len(drafts) == 1:
        drafts[0].choice = "contest"
    return drafts


def _title(rows: list[Row]) -> list[Row]:
    """The lines of words above the first number, unless they are a header or edges."""
    title = rows[: next((i for i, row in enumerate(rows[:4]) if row.cells[0].isdigit()), 0)]
    edges = any(len(row.cells) > 1 and is_numeric(row.cells[-1]) for row in title[1:])
    return [] if edges or any(find_ends(row.cells) for row in title) else title


def _leftovers(rows: list[Row]) -> Iterator[Fault]:
    """'n m' and its edges, with more cases or with queries after them."""
    top, *rest = rows[len(rows) > 1 and len(rows[0].cells) == 1 :]
    if len(top.cells) == 2 and all(x.isascii() and x.isdigit() for x in top.cells):
        m = whole(top.cells[1], top.line, "a count")
        if 2 < m < len(rest) and len(rest[m].cells) < min(len(row.cells) for row in rest[:m]):
            message = f"Expected the end, after the {m:,} edges that line {top.line} announces"
            yield Fault(rest[m].line, f"{message}, but found {shown(rest[m].text)}.")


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
    if not top or values.get("1", "1") != "1" or not _breaks_fit(letters, top):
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
    widths = {len(row.cells) for row in rest}
    even = len(widths) < 2 or (layout == "nm" and widths == {2, 3})  # some may lack a capacity
    numbers = [x for _, x in imports] + [x for row in rest[:1] for x in row.cells[2:3]]
    if not (even and n and (rest or imports)) or 1 in widths or not all(map(is_numeric, numbers)):
        return None
    terminals = {role: values[x] for x, role in (("s", "source"), ("t", "sink")) if x in values}
    if len(set(terminals.values())) < len(terminals):
        return None
    return _Split(layout, n, m, terminals, imports, top + more, rest)


def _breaks_fit(letters: str, top: list[Row]) -> bool:
    """A number has the first line to itself only where that is usual."""
    widths = [len(row.cells) for row in top]
    if letters == "nstm":
        return widths in ([1, 3], [1, 2, 1], [4])
    return widths[0] == 1 if letters[0] == "1" else widths[0] > 1 or widths[1] == 1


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
    balanced = bool(imports) and _is_balanced(imports)
    signed = balanced or any(x[0] in "-−" for _, x in imports)
    if imports and not (signed or asked) and (n == 2 or (body and len(body[0].cells) == n)):
        raise Declined(top.line, "This is an edge, or a source and a sink.")
    if m != found:
        raise _miscounted(split, found, asked)
    limits.check_size(top.line, vertices=n)
    draft = Draft("contest file", notes=list(table.notes), choice=f"contest:{layout}", asked=asked)
    add_rows(draft, table, unnamed(body))
    used = {*draft.mentions, *terminals.values()}
    first = _first_number(n, used)
    if first is None and (imports or len(used) != n):
        usual = layout[0] == "n" and layout != "nm-s"
        even = usual and len({len(row.cells) for row in body}) == 1
        header = even and not split.could_be_edges and m > 2 and len(used) <= n + 1
        stray = max(used, key=lambda key: (len(key), key), default="")
        message = f"This announces {count(n, 'vertex', 'vertices')}, but there is a {shown(stray)}."
        raise (Fault if asked or header else Declined)(top.line, message)
    draft.evidence = Evidence.SURE if balanced else _evidence(draft, split)
    doubtful = draft.evidence == Evidence.POSSIBLE and not asked
    if doubtful and (layout not in ("nm", "nstm") or n > 2 * m + 2):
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
    if doubtful:
        row = next((row for row in outer if len(row.cells) > 1), top)
        meaning = "counts the vertices and edges" if layout == "nm" else "is 's t m'"
        draft.otherwise = f"{shown(row.text)} was read as an edge. If it {meaning}"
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
        chance = counts_are_vertices and len(used) < n and m < 3
        return Evidence.POSSIBLE if chance else Evidence.COUNTS
    tails, heads = set(draft.ends[::2]), set(draft.ends[1::2])
    if split.layout == "nstm":
        source, sink = map(used.get, split.terminals.values())
        outermost = list(split.terminals.values()) in (["1", str(n)], ["0", str(n - 1)], ["s", "t"])
        pure = source not in heads and sink not in tails
        if len(used) != n or source not in tails or sink not in heads:
            return Evidence.POSSIBLE
        return Evidence.COUNTS if outermost or pure else Evidence.SHAPE
    if split.layout == "nm" and len(used) == n:
        ring = counts_are_vertices and tails | {used[str(n)]} == heads | {used[str(m)]}
        likely = not ring
    else:
        likely = m >= n and (len(used) == n or (split.layout == "nm" and m > n))
    return Evidence.COUNTS if likely else Evidence.POSSIBLE


def _miscounted(split: _Split, found: int, asked: bool) -> Fault:
    """A wrong count is a fault only where the line is surely a header."""
    n, m = split.n, split.m
    seen = {x for row in split.body for x in row.cells[:2]}
    if found > len(split.body):  # these are only a sample
        fits = _first_number(n, seen | {*split.terminals.values()}) is not None
    else:
        fits = len(seen) == n or (_first_number(n, seen) is not None and 2 * len(seen) > n)
        fits = fits and seen.issuperset(split.terminals.values())
    if split.could_be_edges:
        sure = split.layout == "nm" and len(seen) == n and m > n + 1 and 2 * found > m
    else:
        sure = found > 1 and (m >= n or str(m) not in seen) and split.layout[0] == "n"
        sure = sure and len({len(row.cells) for row in split.body}) == 1
    kind = Fault if (asked and not split.imports) or (fits and sure) else Declined
    message = f"This announces {count(m, 'edge')}, but the file has {found:,}."
    return kind(split.outer[0].line, message)

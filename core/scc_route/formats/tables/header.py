"""Find the header of a table of edges, the title above it, and the columns that hold the ends."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from ..attributes import CAPACITY, find, find_ends, import_names, plain
from ..blocks import SPACES
from ..faults import Fault, shown
from ..numerals import is_missing, is_numeric, is_serial
from .cells import Row
from .table import CELLS, HEADER_REACH, Table, check_width, column_names, note_title

TOTALS = ("total", "totals", "sum")
_USUAL_ENDS = (["source", "target"], ["from", "to"], ["tail", "head"], ["origin", "destination"])
_EDGE_IDS = ("", "id", "edge", "edgeid", "arc", "link", "index", "no", "nr")
_TITLE_WORD = re.compile(
    r"(?:di)?graph|network|edges|arcs|list|example|exercise|instance|fig(?:ure)?", re.IGNORECASE
)
_HEADING = re.compile(r"\S+(?:\s+(?:(?:node|vertex|id|name)(?!\S)|\(\S*\)))*", re.IGNORECASE)


class Layout(NamedTuple):
    columns: list[str]
    ends: tuple[int, int]
    """The columns of the tail and the head."""
    rows: list[Row]
    """The data rows."""
    header: Row | None = None


class _Uses(Counter[str]):
    """How often a cell stands in the first two columns. Only 'more than once' is ever asked."""

    def __init__(self, rows: list[Row], middle: str) -> None:
        super().__init__(cell for row in rows for cell in row.cells[:2])
        self.middle = middle

    def __getitem__(self, cell: str) -> int:
        uses = super().__getitem__(cell)
        return uses + (uses < 2 and self.middle != "" and cell in self.middle)


def ends_of(row: Row, ends: tuple[int, int], width: int) -> tuple[str, str]:
    check_width(row, width)
    cells, (i, j) = row.cells, ends
    if len(cells) <= max(ends) or not (cells[i] and cells[j]):
        raise Fault(row.line, f"Expected the two ends of an edge, but found {shown(row.text)}.")
    return cells[i], cells[j]


def without_asides(rows: list[Row], layout: Layout, notes: list[str]) -> Iterator[Row]:
    """Skip what spreadsheets have beside the data: the header once more, units and totals."""
    header, (i, j) = layout.header, layout.ends
    for row in rows:
        cells, note = row.cells, ""
        ends = cells[i : i + 1] + cells[j : j + 1]
        if header is None:
            pass
        elif len(cells) > 2 and cells == header.cells:
            note = "Skipped rows that repeat the header."
        elif row is layout.rows[0] and is_units(cells, ends):
            note = f"Skipped the units in line {row.line}."
        elif not (len(ends) == 2 and all(ends)) and plain(next(filter(None, cells), "")) in TOTALS:
            note = f"Skipped the total in line {row.line}."
        if not note:
            yield row
        elif note not in notes:
            notes.append(note)


def is_units(cells: list[str], names: list[str]) -> bool:
    return not any(name.strip("-–—") for name in names) and not any(map(is_numeric, cells))


def edge_layout(table: Table, notes: list[str], header: bool | None = None) -> Layout:
    """`header` says whether there is one, if the user knows better."""
    if header is False:
        return unnamed(table.rows)
    rows = _without_frame(table.rows, notes)
    uses, apart = _Uses(rows, table.middle), table.delimiter == CELLS
    for at, row in enumerate(rows[:HEADER_REACH]):
        if table.delimiter == SPACES:
            row = _rejoined(row, rows[at + 1 : at + 100])
        if _is_header(row, uses) and _fits(row, rows[at + 1 : at + 100]):
            note_title(rows[:at], notes)
            return _with_header(row, rows[at + 1 :], apart)
        if len(row.cells) > 1 and uses[row.cells[0]] > 1 and uses[row.cells[1]] > 1:
            break  # the data has begun
    for row in table.commented_header():
        if _is_header(row, uses):
            return _with_header(row, rows, apart)

    at = _title_length(rows, uses)
    note_title(rows[:at], notes)
    rows = rows[at:]
    if (header and len(rows[0].cells) > 1) or _is_strange_header(rows, uses):
        first = _first_end(rows)
        tail, head = rows[0].cells[first : first + 2]
        amounts = find([tail, head], CAPACITY) or (import_names([head]) and head not in ("b", "B"))
        if (amounts or not tail) and not header:
            found = f"{shown(tail)} and {shown(head)}"
            raise Fault(rows[0].line, f"Expected the columns 'source' and 'target', not {found}.")
        notes.append(
            f"Line {rows[0].line} was read as a header: "
            f"edges run from {shown(tail)} to {shown(head)}."
        )
        return _with_header(rows[0], rows[1:], apart, first)
    notes.append("There is no header, so edges run from the first column to the second.")
    top = rows[0].cells
    if len(rows) > 2 and len(top) == 2 and all(uses[x] == 1 and not is_numeric(x) for x in top):
        notes.append(
            f"{shown(rows[0].text)} was read as an edge. If it is a title, put '#' before it."
        )
    return unnamed(rows)


def unnamed(rows: list[Row]) -> Layout:
    usual = Counter(len(row.cells) for row in rows)
    width = max(3, min(usual, key=lambda size: (-usual[size], size), default=0))
    return Layout([f"column {i + 1}" for i in range(width)], (0, 1), rows)


def _without_frame(rows: list[Row], notes: list[str]) -> list[Row]:
    """Drop the labels 0, 1, … that pandas gives to unnamed columns, and to the rows beside them."""
    top, body = rows[0].cells, rows[1:]
    indexed = not top[0]
    if len(top) < 2 + indexed or top[indexed] != "0" or not is_serial(top[indexed:]):
        return rows
    if len(body) < 2 or any(len(row.cells) != len(top) for row in body):
        return rows
    if not indexed and any(is_numeric(x) for row in body for x in row.cells[:2]):
        return rows
    notes.append(f"Line {rows[0].line} was read as the numbers of the columns.")
    return [row._replace(cells=row.cells[indexed:]) for row in body]


def _rejoined(row: Row, below: list[Row]) -> Row:
    """Undo the split of headings like 'From Node' and 'Capacity (t)' at their spaces."""
    cells = _HEADING.findall(row.text)
    fits = len(row.cells) > len(cells) == max((len(x.cells) for x in below), default=0)
    return row._replace(cells=cells) if fits and find_ends(cells) else row


def _first_end(rows: list[Row]) -> int:
    """The first column, or the second if the first only names or numbers the edges."""
    header, ids = rows[0].cells, [row.cells[0] for row in rows[1:]]
    if len(header) < 3 or plain(header[0]) not in _EDGE_IDS or len(set(ids)) < len(ids):
        return 0
    return int(bool(header[0]) or all(map(is_numeric, ids)))


def _is_header(row: Row, uses: Counter[str]) -> bool:
    ends = find_ends(row.cells)
    if ends is None or any(map(is_numeric, row.cells)):
        return False
    if len(row.cells) > 2 or list(map(plain, ends)) in _USUAL_ENDS:
        return True
    return all(uses[name] <= 1 for name in ends)  # 'u v' may well be an edge


def _fits(header: Row, rows: list[Row]) -> bool:
    """False for a title like 'Roads from A to B', whose 'to' stands above no column."""
    last = max(map(header.cells.index, find_ends(header.cells) or ()))
    return not rows or any(len(row.cells) > last for row in rows)


def _with_header(header: Row, rows: list[Row], apart: bool, first: int = 0) -> Layout:
    """`apart` says that the cells came one by one, as from a workbook."""
    names = column_names(header)
    ends = find_ends(names) or (names[first], names[first + 1])
    for word in (*map(plain, find_ends(names) or ()), *CAPACITY, "flow"):
        if sum(plain(cell) == word for cell in header.cells) > 1 and word:
            raise Fault(header.line, f"Two columns are named {shown(word)}; expected one.")
    numbered = all(row.text.startswith(f'"{i}"') for i, row in enumerate(rows, 1))
    if numbered and {len(row.cells) for row in rows} == {len(names) + 1}:
        names.insert(0, "row number")  # R leaves this column out of the header
    width = max(3, len(names) + len(header.text) - len(header.text.rstrip(",;")))
    if apart:  # else a stray separator may have made a row too long
        width = max([width, *(len(row.cells) for row in rows)])
    names += [f"column {i + 1}" for i in range(len(names), width)]
    return Layout(names, (names.index(ends[0]), names.index(ends[1])), rows, header)


def _title_length(rows: list[Row], uses: Counter[str]) -> int:
    """How many leading rows have neither the shape of the data nor any of its names."""
    widths = {len(row.cells) for row in rows[-(len(rows) + 1) // 2 :]}

    def is_title(cells: list[str]) -> bool:
        if len(cells) == 1:  # a lone number is the count of vertices or edges
            return cells[0].isdigit() or uses[cells[0]] == 1
        strange = uses[cells[0]] == uses[cells[1]] == 1 and not is_numeric(cells[-1])
        return strange and len(cells) not in widths

    top = rows[: min(len(rows) - 1, HEADER_REACH)] if max(widths) > 1 else []
    start = int(_is_short_title(rows, uses))
    return next((at for at in range(start, len(top)) if not is_title(top[at].cells)), len(top))


def _is_short_title(rows: list[Row], uses: Counter[str]) -> bool:
    """Whether a first line of two words, which could be an edge, is evidently a title."""
    top = rows[0]
    if len(rows) < 3 or len(top.cells) != 2 or top.text.split() != top.cells:
        return False
    first, second = top.cells
    if uses[first] > 1 or is_numeric(first):
        return False
    if is_numeric(second):  # as in 'Example 1'
        return bool(_TITLE_WORD.fullmatch(first.rstrip(".")))
    apart = rows[1].line > top.line + 1 and rows[2].line == rows[1].line + 1
    worded = any(map(_TITLE_WORD.fullmatch, top.cells))
    return uses[second] == 1 and (apart or worded or second.endswith(":"))


def _is_strange_header(rows: list[Row], uses: Counter[str]) -> bool:
    """Whether the first row has words of its own above columns of numbers."""
    first, rest = rows[0].cells, rows[1:100]
    if len(first) < 2 or any(map(is_numeric, first)) or any(uses[x] > 1 for x in first[:2]):
        return False
    if find(first[2:], (*CAPACITY, "weight", "flow")):
        return True
    for i, word in enumerate(first):
        column = [row.cells[i] for row in rest if i < len(row.cells)]
        if column and all(map(is_numeric, column)) and not is_missing(word):
            return True
    return False

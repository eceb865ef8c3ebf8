"""Read an adjacency matrix: the entry in row u and column v stands for the edge (u, v)."""

import re

from .attributes import find_ends
from .cells import SPACES, Row
from .draft import Draft
from .faults import Fault, shown
from .numerals import is_missing, is_numeric
from .table import Table, note_title

_ZERO = re.compile(r"[-+]?0*[.,]?0*(?:[eE][-+]?\d+)?|false|inf|infinity|∞", re.IGNORECASE)
_ONE = re.compile(r"1(?:[.,]0*)?(?:[eE]\+?0+)?|true", re.IGNORECASE)


def is_zero(cell: str) -> bool:
    """Whether an entry stands for no edge. Distance matrices use infinity for that."""
    return cell == "0" or bool(_ZERO.fullmatch(cell)) or is_missing(cell)


def _is_entry(cell: str) -> bool:
    return cell == "0" or is_numeric(cell) or is_zero(cell) or cell.lower() == "true"


def parse_matrix(table: Table, notes: list[str], hinted: bool) -> Draft | None:
    """The matrix in this table, or None if it is none. `hinted` settles a doubtful case."""
    rows = table.rows
    for at in range(min(len(rows), 4)):
        if found := _labelled(rows[at:], table.delimiter) or _bare(rows[at:], hinted):
            note_title(rows[:at], notes)
            draft = Draft("an adjacency matrix", notes=notes, semicolons=table.delimiter == ";")
            _fill(draft, *found)
            return draft
        cells = rows[at].cells
        if len(cells) > 1 and (
            table.delimiter != SPACES or is_numeric(cells[-1]) or find_ends(cells)
        ):
            break  # no title, so the table itself
    return None


_Found = tuple[Row, list[str], list[Row]]
"""The names of the columns, the names of the rows, and the rows of entries."""


def _labelled(rows: list[Row], delimiter: str) -> _Found | None:
    header, body = rows[0], rows[1:]
    cells, n = header.cells, len(body)
    labels = [row.cells[0] for row in body]
    entries = [row._replace(cells=row.cells[1:]) for row in body] if n <= len(cells) + 1 else []
    if not n or not entries:
        return None
    numeric = all(_is_entry(x) for row in entries for x in row.cells)
    for names in (cells[1:], cells):  # with a corner cell, or without
        if len(names) != n or set(names) != set(labels):
            continue
        if names is cells:
            certain = all(len(row.cells) == n for row in entries) and (
                n > 2
                or not is_numeric(cells[0])
                or all(is_zero(row.cells[i]) for i, row in enumerate(entries))
            )
        else:
            certain = not cells[0] or (
                numeric
                and n > 1
                and not is_numeric(cells[0])
                and (n > 2 or not is_numeric(cells[2]))
            )
        if certain and (numeric or not cells[0] or n > 3):
            return header._replace(cells=names), labels, entries
    if not cells[0] and len(cells) > 2 and numeric and not find_ends(cells):
        if set(labels) & set(cells) or n == len(cells) - 1 > 3:
            stray = sorted(set(labels) ^ set(cells[1:])) or labels
            raise Fault(
                header.line,
                f"Expected the matrix to have one row and one column for {shown(stray[0])}.",
            )
    square = len(cells) == n > 1 and all(len(row.cells) == n for row in body)
    if square and numeric and not any(map(is_numeric, cells)) and not find_ends(cells):
        if all(map(_is_entry, labels)) and (n > 3 or _looks_square(body)):
            return header, cells, body
    return None


def _looks_square(rows: list[Row]) -> bool:
    """Read as an edge list, a zero diagonal would need loops or zero capacities."""
    diagonal = all(is_zero(x) for i, row in enumerate(rows) for x in row.cells[i : i + 1])
    return diagonal or all(is_zero(x) or _ONE.fullmatch(x) for row in rows for x in row.cells)


def _bare(rows: list[Row], hinted: bool) -> _Found | None:
    n, width = len(rows), max(len(row.cells) for row in rows)
    if n > 2 * width or n < 2:
        return None
    names = [str(v + 1) for v in range(n)]
    if width == n + 1 and not any(is_numeric(row.cells[0]) for row in rows):
        names = [row.cells[0] for row in rows]
        rows = [row._replace(cells=row.cells[1:]) for row in rows]
        width, hinted = n, False
    strays = sum(not _is_entry(x) for row in rows for x in row.cells)
    if strays > (width > 3) or width < 2:
        return None
    likely = _looks_square(rows)
    if width != n:
        if likely and width > 3:
            message = f"The matrix has {n} rows and {width} columns; expected as many of each."
            raise Fault(rows[0].line, message)
        return None
    if n == 2 and not hinted and {x for row in rows for x in row.cells} == {"0", "1"}:
        return None  # '0 1' and '1 0' are the usual way to write a cycle of two
    if n == 4 and not (likely or hinted):
        raise Fault(
            rows[0].line,
            "Four rows of four numbers may be an adjacency matrix or an edge list. Add a header: "
            "the names of the vertices, or 'source target capacity cost'.",
        )
    return (rows[0]._replace(cells=names), names, rows) if likely or hinted or n > 4 else None


def _fill(draft: Draft, header: Row, tails: list[str], rows: list[Row]) -> None:
    heads = header.cells
    for name in heads:
        draft.declare(name, header.line, {})
    for tail, row in zip(tails, rows, strict=True):
        # Empty cells at the end of a row are not kept, so count the separators.
        written = max(len(row.cells), *(row.text.count(d) + 1 for d in ",;|"))
        if len(row.cells) > len(heads) or (
            written < len(heads) and " " in row.text and "\t" not in row.text
        ):
            raise Fault(row.line, f"Expected {len(heads)} entries, but found {len(row.cells)}.")
        for head, cell in zip(heads, row.cells, strict=False):
            if not _is_entry(cell):
                raise Fault(row.line, f"Expected a number in the matrix, but found {shown(cell)}.")
            if not is_zero(cell):
                draft.edge(tail, head, row.line, {"entry": "1" if cell.lower() == "true" else cell})
    draft.note("Each nonzero entry is an edge from its row to its column.")
    use_entries(draft)


def use_entries(draft: Draft) -> None:
    """Entries are capacities, unless all they say is that an edge exists."""
    if not all(_ONE.fullmatch(str(x)) for x in draft.edges.column("entry").values()):
        draft.unnamed_capacity = "entry"

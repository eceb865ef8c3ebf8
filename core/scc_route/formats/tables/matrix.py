"""Read an adjacency matrix: the entry in row u and column v stands for the edge (u, v)."""

import unicodedata
from collections import Counter
from typing import NamedTuple

from ..attributes import find_ends, plain
from ..blocks import SPACES
from ..content import Content
from ..draft import Draft
from ..faults import Declined, Evidence, Fault, shown
from ..numerals import ONE, ZERO, is_missing, is_numeric, is_serial
from .cells import Row
from .header import TOTALS
from .table import CELLS, note_title


class _Matrix(NamedTuple):
    heads: list[str]
    tails: list[str]
    rows: list[Row]
    """Entries only."""
    evidence: Evidence = Evidence.MARKS


def read_matrix(content: Content) -> Draft:
    table, asked = content.table, content.asks_for("matrix")
    hinted = asked or "matrix" in content.path.name or content.path.suffix in (".mat", ".adj")
    rows, terminals = _without_terminals(table.rows)
    sized, start = False, (content.format or "").partition(":")[2] if asked else ""
    first = int(start) if start in ("0", "1") else table.first_vertex
    for at, row in enumerate([] if table.middle else rows[:4]):
        if find_ends(row.cells) and len(row.cells) < len(rows) - at - 1:
            break
        rest, matrix, notes = rows[at:], None, []
        if content.header is not False:
            inner = _without_totals(rest)
            matrix = _labelled(inner, bool(content.header)) or _headed(inner, asked)
            notes = ["Skipped the totals."] if matrix and inner != rest else []
        if matrix is None and not content.header:
            matrix = _bare(rest, hinted or sized, first)
        if matrix:
            draft = Draft("adjacency matrix", notes=[*table.notes, *notes])
            draft.semicolons, draft.header = table.delimiter == ";", len(matrix.rows) < len(rest)
            draft.evidence = Evidence.SURE if sized else matrix.evidence
            draft.otherwise = "If the numbers are an adjacency matrix"
            note_title(rows[:at], draft.notes)
            _fill(draft, matrix, row.line, table.delimiter)
            if terminals:
                _read_terminals(draft, terminals)
            return draft
        if sized := _is_size(row, rest[1:]):
            continue
        words = table.delimiter == SPACES and not any(map(is_numeric, row.cells[:2]))
        if len(row.cells) > 1 and (find_ends(row.cells) or not words or _is_entry(row.cells[-1])):
            break  # not a title, so the table itself
    raise Declined(rows[0].line, "Expected a matrix of numbers, with as many rows as columns.")


def _without_terminals(rows: list[Row]) -> tuple[list[Row], Row | None]:
    """Exercises give n, then the matrix, and then the source and the sink."""
    n = len(rows) - 2
    square = n > 2 and rows[0].cells == [str(n)] and all(len(x.cells) == n for x in rows[1:-1])
    if square and len(rows[-1].cells) == 2 and _unlike_edges(rows[1:-1]):
        return rows[:-1], rows[-1]
    return rows, None


def _without_totals(rows: list[Row]) -> list[Row]:
    """A last row and a last column of sums, which spreadsheets often have."""
    if len(rows) > 3 and plain(rows[-1].cells[0]) in TOTALS:
        rows = rows[:-1]
    *names, last = rows[0].cells
    if len(names) > 2 and plain(last) in TOTALS:
        rows = [row._replace(cells=row.cells[: len(names)]) for row in rows]
    return rows


def _read_terminals(draft: Draft, row: Row) -> None:
    names = list(draft.ids)
    numbers = [str(v + ("0" not in row.cells)) for v in range(len(names))]
    if not set(row.cells) <= set(numbers):
        raise Fault(row.line, f"Expected a source and a sink, but found {shown(row.text)}.")
    if numbers != names:
        draft.ids = dict(zip(numbers, range(len(names)), strict=True))
        draft.rename_ends(dict(zip(names, numbers, strict=True)))
    draft.graph["source"], draft.graph["sink"] = row.cells
    draft.note(f"Line {row.line} was read as the source and the sink.")


def _is_size(row: Row, below: list[Row]) -> bool:
    """Whether this is a line like '4 4' above a matrix."""
    n = len(below)
    if n < 3 or len(row.cells) != 2 or row.cells[0] != str(n):
        return False
    return all(len(x.cells) == n for x in below) and _unlike_edges(below)


def _is_zero(cell: str) -> bool:
    """Whether an entry stands for no edge. Distance matrices use infinity for that."""
    return bool(ZERO.fullmatch(cell)) or is_missing(cell)


def _is_entry(cell: str) -> bool:
    return is_numeric(cell) or _is_zero(cell) or cell.lower() == "true"


def _distinct(rows: list[Row]) -> set[str]:
    """A large matrix has millions of cells but few values, so each is judged once."""
    return set().union(*(row.cells for row in rows))


def _strays(rows: list[Row]) -> int:
    """How many cells are no entries."""
    strays = {cell for cell in _distinct(rows) if not _is_entry(cell)}
    return sum(cell in strays for row in rows for cell in row.cells) if strays else 0


def _unlike_edges(rows: list[Row]) -> bool:
    """Read as an edge list, a zero diagonal would need loops or zero capacities."""
    diagonal = all(_is_zero(x) for i, row in enumerate(rows) for x in row.cells[i : i + 1])
    return diagonal or all(_is_zero(x) or ONE.fullmatch(x) for x in _distinct(rows))


def _without(row: Row, column: int) -> Row:
    return row._replace(cells=row.cells[:column] + row.cells[column + 1 :])


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold().replace("\xa0", " ")


def _labelled(rows: list[Row], asked: bool) -> _Matrix | None:
    """Names above the columns, and the same names beside the rows."""
    header, body = rows[0].cells, rows[1:]
    n = len(body)
    if not n or n > 2 * len(header):
        return None
    width = max(len(row.cells) for row in body)
    words = (i for i, cell in enumerate(body[0].cells) if not _is_entry(cell))
    column = next(words, 0)
    tails = ["".join(row.cells[column : column + 1]) for row in body]
    entries = [_without(row, column) for row in body]
    cornered = width <= len(header)
    heads = _without(rows[0], column).cells if cornered else header
    marked = cornered and not header[column]  # no edge list has an empty cell there
    if not heads:
        return None
    if not (marked or asked):
        if len(heads) < 2 or (cornered and is_numeric(header[column])):
            return None  # a symmetric matrix also repeats its first row in its first column
        if n < 4 and any(map(is_numeric, header)) and not _unlike_edges(entries):
            return None
    if not marked and _strays(entries) > (n > 3):
        return None
    if sorted(heads) == sorted(tails):
        return _Matrix(heads, tails, entries)
    spelled = {_folded(name): name for name in tails}
    if len(spelled) == n and sorted(map(_folded, heads)) == sorted(spelled):
        return _Matrix([spelled[_folded(name)] for name in heads], tails, entries)
    if (marked or not cornered) and is_serial(tails):  # mere row numbers
        unlabelled = _headed([rows[0]._replace(cells=heads), *entries], False)
        if unlabelled and (n > 4 or _unlike_edges(entries)):
            return unlabelled
    if marked and heads in (["0", "1"], ["0", "1", "2"]) and not _unlike_edges(entries):
        return None  # pandas numbers the columns of an edge list too
    shared = len(set(heads) & set(tails))
    named = marked or not any(map(is_numeric, header))
    if named and not find_ends(header) and shared > 0 and 2 * shared >= max(n, len(heads)):
        counts = Counter(tails + heads)
        stray = next((name for name in counts if counts[name] != 2), tails[0])
        message = f"Expected the matrix to have one row and one column for {shown(stray)}."
        raise Fault(rows[0].line, message)
    return None


def _headed(rows: list[Row], asked: bool) -> _Matrix | None:
    """Names above the columns only."""
    names, body = rows[0].cells, rows[1:]
    if len(names) != len(body) or any(len(row.cells) != len(names) for row in body):
        return None
    if len(names) > 2 and is_serial([name.removeprefix("V") for name in names]):  # pandas and R
        likely = not _strays(body) and (asked or len(names) > 4 or _unlike_edges(body))
        return _Matrix(names, names, body) if likely else None
    if len(names) < 2 or any(map(_is_entry, names)) or find_ends(names) or _strays(body):
        return None
    return _Matrix(names, names, body) if asked or len(names) > 3 or _unlike_edges(body) else None


def _bare(rows: list[Row], hinted: bool, first: int) -> _Matrix | None:
    """No names above the columns."""
    n, width = len(rows), max(len(row.cells) for row in rows)
    if not 2 <= n <= 2 * width:
        return None
    names = [str(v + first) for v in range(n)]
    if width == n + 1 and not any(is_numeric(row.cells[0]) for row in rows):
        names = [row.cells[0] for row in rows]
        rows, width = [_without(row, 0) for row in rows], n
    if _strays(rows) > (width > 3) or width < 2 or len(rows[0].cells) == 1:
        return None
    if all(is_missing(cell) for row in rows for cell in row.cells):
        return None  # names like 'NA'
    likely = _unlike_edges(rows)
    if width != n:
        if likely and width > 3:
            message = f"The matrix has {n} rows and {width} columns; expected as many of each."
            raise Fault(rows[0].line, message)
        return None
    if n == 2 and not hinted and {x for row in rows for x in row.cells} == {"0", "1"}:
        return None  # '0 1' and '1 0' are the usual way to write a cycle of two
    if likely or hinted or n > 4:
        return _Matrix(names, names, rows)
    # Four columns are as usual for an edge list as for a matrix, and three are far more so.
    if n == 2 or any(len(row.cells) != n for row in rows):
        return None
    return _Matrix(names, names, rows, Evidence.SHAPE if n == 4 else Evidence.POSSIBLE)


def _fill(draft: Draft, matrix: _Matrix, line: int, delimiter: str) -> None:
    n = len(matrix.heads)
    for name in matrix.heads:
        draft.declare(name, line, {})
    zeros = set(filter(_is_zero, _distinct(matrix.rows)))
    for tail, row in zip(matrix.tails, matrix.rows, strict=True):
        # Empty cells at the end of a row are not kept, but their separators show in its text.
        padded = delimiter in ("\t", CELLS) or (
            delimiter != SPACES and row.text.endswith(delimiter)
        )
        if len(row.cells) > n or (len(row.cells) < n and not padded):
            raise Fault(row.line, f"Expected {n} entries, but found {len(row.cells)}.")
        for column in [i for i, cell in enumerate(row.cells) if cell not in zeros]:
            cell = row.cells[column]
            if not _is_entry(cell):
                raise Fault(row.line, f"Expected a number in the matrix, but found {shown(cell)}.")
            entry = "1" if cell.lower() == "true" else cell
            draft.edge(tail, matrix.heads[column], row.line, {"entry": entry})
    draft.note("Each nonzero entry is an edge from its row to its column.")
    use_entries(draft)


def use_entries(draft: Draft) -> None:
    """Entries are capacities, unless all they say is that an edge exists."""
    if not all(map(ONE.fullmatch, draft.edges.values("entry"))):
        draft.unnamed_capacity = "entry"

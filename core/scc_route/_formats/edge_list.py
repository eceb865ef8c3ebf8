"""Read a table with one edge in each row."""

import ast
import re
import warnings
from collections import Counter

from .attributes import CAPACITY, find, find_ends, import_names, plain
from .cells import SPACES, Row
from .draft import Draft
from .faults import Fault, shown
from .numerals import is_missing, is_numeric
from .table import HEADER_REACH, Table, check_width, column_names, note_title

_UNDIRECTED = re.compile(r"[#%]\s*(undirected graph|sym\b)", re.IGNORECASE)  # SNAP and KONECT
_KINDS = {"\t": "edge list (TSV)", SPACES: "edge list"}
_USUAL_ENDS = (["source", "target"], ["from", "to"], ["tail", "head"], ["origin", "destination"])


def parse_edge_list(table: Table, notes: list[str]) -> Draft:
    draft = Draft(_KINDS.get(table.delimiter, "edge list (CSV)"), notes=notes)
    draft.semicolons = table.delimiter == ";"
    columns, ends, rows = edge_columns(table, notes)
    if columns[2:3] == ["column 3"] and ends == (0, 1):
        draft.unnamed_capacity = "column 3"
    others = [(i, name) for i, name in enumerate(columns) if i not in ends]
    kind = find(columns, ("type", "direction"))
    directed = not any(_UNDIRECTED.match(row.text) for row in table.comments)
    for row in rows:
        tail, head = ends_of(row, ends, len(columns))
        _refuse_lookalike(row, tail, head, table.delimiter)
        cells = row.cells
        data: dict[str, object] = {name: cells[i] for i, name in others if i < len(cells)}
        if table.delimiter == SPACES and cells[-1].startswith("{") and len(cells) == 3:
            data = _dictionary(row)
        one_way = directed
        if kind and (word := str(data.get(kind)).lower()) in ("directed", "undirected"):
            one_way = word == "directed"  # Gephi's column
            del data[kind]
        draft.edge(tail, head, row.line, data, one_way)
    if not rows:
        raise Fault(None, "There is a header but no edge; expected a row for each edge.")
    return draft


def _refuse_lookalike(row: Row, tail: str, head: str, delimiter: str) -> None:
    """Rows that would pass for an edge, but were surely meant as something else."""
    spaced = delimiter == SPACES
    if spaced and head in ("-", "–", "—", ">"):
        raise Fault(row.line, f"Expected 'a b' or 'a -> b' as an edge, not {shown(row.text)}.")
    if len(row.cells) == 2 and (
        (spaced and tail.endswith(":") and is_numeric(head))
        or (plain(tail) in ("vertex", "node") and plain(head) in ("import", "supply", "demand"))
    ):
        raise Fault(
            row.line,
            f"Expected an edge, but found {shown(row.text)}. Give imports in a second table, or "
            "write the edges as 'a -> b' and the imports as 'a: +3'.",
        )


def ends_of(row: Row, ends: tuple[int, int], width: int) -> tuple[str, str]:
    check_width(row, width)
    cells, (i, j) = row.cells, ends
    if len(cells) <= max(ends) or not (cells[i] and cells[j]):
        raise Fault(row.line, f"Expected the two ends of an edge, but found {shown(row.text)}.")
    return cells[i], cells[j]


def edge_columns(table: Table, notes: list[str]) -> tuple[list[str], tuple[int, int], list[Row]]:
    """The names of the columns, which two of them hold the ends, and the data rows."""
    rows = table.rows
    uses = Counter(cell for row in rows for cell in row.cells[:2])
    for at, row in enumerate(rows[:HEADER_REACH]):
        if _is_header(row, uses) and _fits(row, rows[at + 1 : at + 100]):
            note_title(rows[:at], notes)
            return _with_header(row, rows[at + 1 :], notes)
        if len(row.cells) > 1 and uses[row.cells[0]] > 1 and uses[row.cells[1]] > 1:
            break  # the data has begun
    for row in table.commented_header():
        if _is_header(row, uses):
            return _with_header(row, rows, notes)

    at = _title_length(rows, uses)
    note_title(rows[:at], notes)
    rows = rows[at:]
    if _is_strange_header(rows, uses):
        tail, head = rows[0].cells[:2]
        if find([tail, head], CAPACITY) or (import_names([head]) and head not in ("b", "B")):
            found = f"{shown(tail)} and {shown(head)}"
            raise Fault(rows[0].line, f"Expected the columns 'source' and 'target', not {found}.")
        notes.append(
            f"Line {rows[0].line} was read as a header: "
            f"edges run from {shown(tail)} to {shown(head)}."
        )
        return _with_header(rows[0], rows[1:], notes)
    if _is_size_line(rows, uses):
        notes.append(f"Line {rows[0].line} was read as the numbers of vertices and edges.")
        rows = rows[1:]
    notes.append("There is no header, so edges run from the first column to the second.")
    top = rows[0].cells
    if len(rows) > 2 and len(top) == 2 and all(uses[x] == 1 and not is_numeric(x) for x in top):
        notes.append(
            f"{shown(rows[0].text)} was read as an edge. If it is a title, put '#' before it."
        )
    usual = Counter(len(row.cells) for row in rows)
    width = max(3, min(usual, key=lambda size: (-usual[size], size)))
    return [f"column {i + 1}" for i in range(width)], (0, 1), rows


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


def _with_header(
    header: Row, rows: list[Row], notes: list[str]
) -> tuple[list[str], tuple[int, int], list[Row]]:
    names = column_names(header)
    ends = find_ends(names) or (names[0], names[1])
    for word in (*map(plain, ends), *CAPACITY, "flow"):
        if sum(plain(cell) == word for cell in header.cells) > 1 and word:
            raise Fault(header.line, f"Two columns are named {shown(word)}; expected one.")
    numbered = all(row.text.startswith(f'"{i}"') for i, row in enumerate(rows, 1))
    if numbered and {len(row.cells) for row in rows} == {len(names) + 1}:
        names.insert(0, "row number")  # R leaves this column out of the header
    if len(names) == 2:
        names.append("column 3")
    data = [row for row in rows if row.cells != header.cells or len(header.cells) == 2]
    if len(data) < len(rows):
        notes.append("Skipped rows that repeat the header.")
    return names, (names.index(ends[0]), names.index(ends[1])), data


def _title_length(rows: list[Row], uses: Counter[str]) -> int:
    """How many leading rows have neither the shape of the data nor any of its names."""
    widths = {len(row.cells) for row in rows[-(len(rows) + 1) // 2 :]}

    def is_title(cells: list[str]) -> bool:
        if len(cells) == 1:  # a lone number is the count of vertices or edges
            return cells[0].isdigit() or uses[cells[0]] == 1
        strange = uses[cells[0]] == uses[cells[1]] == 1 and not is_numeric(cells[-1])
        return strange and len(cells) not in widths

    top = rows[: min(len(rows) - 1, HEADER_REACH)] if max(widths) > 1 else []
    return next((at for at, row in enumerate(top) if not is_title(row.cells)), len(top))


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


def _is_size_line(rows: list[Row], uses: Counter[str]) -> bool:
    """Programming contests begin an edge list with 'n m'."""
    cells = rows[0].cells
    if len(rows) == 1:
        return False
    if (
        len(cells) != 2
        or cells[1] != str(len(rows) - 1)
        or not re.fullmatch("[0-9]{1,9}", cells[0])
    ):
        return False
    vertices = len({x for row in rows[1:] for x in row.cells[:2]})
    unlike_an_edge = uses[cells[1]] == 1 or all(len(row.cells) > 2 for row in rows[1:])
    return unlike_an_edge and int(cells[0]) == vertices


def _dictionary(row: Row) -> dict[str, object]:
    """The attributes that networkx's write_edgelist appends, as in {'capacity': 5}."""
    text = row.cells[-1]
    if text == "{}":
        return {}
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(text, mode="eval").body
        if isinstance(tree, ast.Dict):
            source = text.encode()  # the values keep their own digits, which floats would round
            return {
                str(key.value): source[x.col_offset : x.end_col_offset].decode().strip("'\"")
                for key, x in zip(tree.keys, tree.values, strict=True)
                if isinstance(key, ast.Constant)
            }
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        pass
    raise Fault(row.line, f"Expected edge data like {{'capacity': 5}}, but found {shown(text)}.")

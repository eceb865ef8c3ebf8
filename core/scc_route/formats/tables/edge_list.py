"""Read a table with one edge in each row."""

import ast
import re
import warnings
from collections import Counter

from ..attributes import CAPACITY, find, find_ends, import_names, plain
from ..draft import Draft
from ..faults import Fault, shown
from ..numerals import is_missing, is_numeric, is_serial
from .cells import SPACES, Row
from .table import HEADER_REACH, Table, check_width, column_names, note_title

_UNDIRECTED = re.compile(r"[#%]\s*(undirected graph|sym\b)", re.IGNORECASE)  # SNAP and KONECT
_KINDS = {"\t": "edge list (TSV)", SPACES: "edge list"}
_USUAL_ENDS = (["source", "target"], ["from", "to"], ["tail", "head"], ["origin", "destination"])
_EDGE_IDS = ("", "id", "edge", "edgeid", "arc", "link", "index", "no", "nr")
_TITLE_WORD = re.compile(
    r"(?:di)?graph|network|edges|arcs|list|example|exercise|instance|fig(?:ure)?", re.IGNORECASE
)
_HEADING = re.compile(r"\S+(?:\s+(?:(?:node|vertex|id|name)(?!\S)|\(\S*\)))*", re.IGNORECASE)


def parse_edge_list(table: Table, notes: list[str]) -> Draft:
    draft = Draft(_KINDS.get(table.delimiter, "edge list (CSV)"), notes=notes)
    draft.semicolons = table.delimiter == ";"
    _refuse_other_notation(table)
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


def _refuse_other_notation(table: Table) -> None:
    """Adjacency lists like 'a: b c', and edges like 'a-b 5', which would make up vertices."""
    rows = table.rows[:100]
    firsts = [row.cells[0] for row in rows]
    expected = "expected one edge in each row, like 'a b 5' or 'a -> b 5'"
    if table.delimiter == SPACES and len(rows) > 1 and all(x.endswith(":") for x in firsts):
        raise Fault(rows[0].line, f"{shown(rows[0].text)} begins an adjacency list; {expected}.")
    if all(len(row.cells) == 2 and is_numeric(row.cells[1]) for row in rows):
        halves = [x.split("-") for x in firsts]
        if {*map(len, halves)} == {2} and {u for u, _ in halves} & {v for _, v in halves}:
            raise Fault(rows[0].line, f"{shown(firsts[0])} has no direction; {expected}.")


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
    rows = _without_frame(table.rows, notes)
    uses = Counter(cell for row in rows for cell in row.cells[:2])
    for at, row in enumerate(rows[:HEADER_REACH]):
        if table.delimiter == SPACES:
            row = _rejoined(row, rows[at + 1 : at + 100])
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
        first = _first_end(rows)
        tail, head = rows[0].cells[first : first + 2]
        amounts = find([tail, head], CAPACITY) or (import_names([head]) and head not in ("b", "B"))
        if amounts or not tail:
            found = f"{shown(tail)} and {shown(head)}"
            raise Fault(rows[0].line, f"Expected the columns 'source' and 'target', not {found}.")
        notes.append(
            f"Line {rows[0].line} was read as a header: "
            f"edges run from {shown(tail)} to {shown(head)}."
        )
        return _with_header(rows[0], rows[1:], notes, first)
    rows = _without_size_line(rows, uses, notes)
    notes.append("There is no header, so edges run from the first column to the second.")
    top = rows[0].cells
    if len(rows) > 2 and len(top) == 2 and all(uses[x] == 1 and not is_numeric(x) for x in top):
        notes.append(
            f"{shown(rows[0].text)} was read as an edge. If it is a title, put '#' before it."
        )
    usual = Counter(len(row.cells) for row in rows)
    width = max(3, min(usual, key=lambda size: (-usual[size], size)))
    return [f"column {i + 1}" for i in range(width)], (0, 1), rows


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


def _with_header(
    header: Row, rows: list[Row], notes: list[str], first: int = 0
) -> tuple[list[str], tuple[int, int], list[Row]]:
    names = column_names(header)
    ends = find_ends(names) or (names[first], names[first + 1])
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


def _without_size_line(rows: list[Row], uses: Counter[str], notes: list[str]) -> list[Row]:
    """Programming contests begin an edge list with 'n m'."""
    top, body = rows[0], rows[1:]
    if (
        not body
        or top.cells[1:] != [str(len(body))]
        or not re.fullmatch("[0-9]{1,9}", top.cells[0])
    ):
        return rows
    n, m = top.cells
    spare = int(n) - len({x for row in body for x in row.cells[:2]})
    unlike_an_edge = n == m or uses[m] == 1 or all(len(row.cells) > 2 for row in body)
    if spare == 0 and unlike_an_edge:
        notes.append(f"Line {top.line} was read as the numbers of vertices and edges.")
        return body
    if spare >= 0:
        notes.append(
            f"{shown(top.text)} was read as an edge. "
            "If it counts the vertices and edges, put '#' before it."
        )
    return rows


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

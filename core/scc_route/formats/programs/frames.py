"""Recognise the dictionaries that hold a table, as pandas writes them in each `orient`."""

from ..attributes import find_ends
from ..json_text import Numeral
from ..numerals import ZERO

Rows = list[list[object]]


def frame_rows(value: dict[str, object]) -> Rows | None:
    """The header and the rows, as the frame's CSV would have them."""
    columns, data, index = map(value.get, ("columns", "data", "index"))
    if "schema" in value and isinstance(data, list):
        return _records(data)
    if isinstance(columns, list) and isinstance(data, list):
        rows = [row for row in data if isinstance(row, list)]
        if not rows or len(rows) < len(data):
            return None
        if isinstance(index, list) and len(index) == len(rows):
            return [["", *columns], *([x, *row] for x, row in zip(index, rows, strict=True))]
        return [columns, *rows]
    found = _records(list(value.values()))
    if found is None or len(value) < 2 or not value.keys().isdisjoint(map(str, found[0])):
        return None
    # {'s': {'u': 1, 'v': 2}} is a graph. Only row numbers tell a table from it.
    inner = list(map(str, found[0]))
    if find_ends(inner) and all(map(str.isdigit, value)):
        return found
    if find_ends(value) and all(map(str.isdigit, inner)):
        return [list(value), *map(list, zip(*found[1:], strict=True))]
    return None


def _records(items: list[object]) -> Rows | None:
    """Dictionaries that have the same keys, and nothing nested."""
    keys = items[0].keys() if items and isinstance(items[0], dict) else None
    rows: Rows = [list(keys or ())]
    for item in items:
        if not (keys and isinstance(item, dict) and item.keys() == keys):
            return None
        rows.append([item[key] for key in keys])
        if any(isinstance(cell, list | dict) for cell in rows[-1]):
            return None
    return rows if keys else None


def matrix_rows(value: dict[str, object]) -> Rows | None:
    """The same for a dictionary with an entry for every pair of vertices, and 0 for no loop."""
    rows: Rows = [["", *value]]
    for v, (key, row) in enumerate(value.items()):
        if isinstance(row, dict) and row.keys() == value.keys():
            row = [row[head] for head in value]
        if not isinstance(row, list) or len(row) != len(value):
            return None
        if not all(isinstance(x, Numeral | None) for x in row) or not ZERO.fullmatch(row[v] or ""):
            return None
        rows.append([key, *row])
    return rows if len(value) > 1 else None

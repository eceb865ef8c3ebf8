"""The optional second table, of vertices and their imports."""

import re
from dataclasses import replace

from ...instance import Instance
from ...numbers import Number
from ...wording import count
from ..attributes import find, find_ends, import_names, plain
from ..decoding import vertex_spellings
from ..draft import Draft
from ..faults import Fault, listed, shown
from ..graphs.node_link import read_nodes
from ..json_text import as_name, as_object, looks_like_json, parse_json
from ..numerals import is_numeric
from ..reading import imports_of
from .cells import Row
from .header import TOTALS, is_units
from .table import (
    HEADER_REACH,
    Table,
    check_width,
    column_names,
    note_title,
    read_table,
    sample_lines,
)
from .typed import parse_typed

_VERTEX = (
    "vertex",
    "node",
    "vertices",
    "nodes",
    "vertexid",
    "nodeid",
    "id",
    "vertexname",
    "nodename",
    "name",
    "label",
    "v",
)


def with_imports(instance: Instance, draft: Draft) -> Instance:
    """The table's imports replace all that the graph had."""
    notes = draft.notes
    imports = imports_of(draft, tuple(draft.ids))
    used = import_names(draft.vertices.names()).values()
    if not used:
        raise Fault(None, "Expected vertices with an 'import', 'b', 'supply' or 'demand'.")
    if ignored := [name for name in draft.vertices.names() if name not in used]:
        notes.append(f"Ignored vertex data: {listed(ignored, 20)}.")

    known = vertex_spellings(instance)
    b: list[Number] = [0] * instance.n
    added = []
    for name, x in zip(draft.ids, imports, strict=True):
        if name in known:
            b[instance.vertex(known[name])] = x
        else:
            added.append(name)
            b.append(x)
    if instance.n and len(added) == len(draft.ids):
        message = f"No vertex is named {shown(added[0])}; expected {listed(instance.names, 4)}."
        raise Fault(draft.vertices.places[0], message)
    if added:
        notes.append(f"Added vertices that the graph lacks, without edges: {listed(added)}.")
    if left_out := max(0, len(b) - len(draft.ids)):
        notes.append(
            f"Import 0 was assumed for {count(left_out, 'vertex', 'vertices')} not listed."
        )
    if any(instance.b):
        notes.append("Its imports replace those in the graph's own file.")
    positions = instance.positions and instance.positions + (None,) * len(added)
    return replace(instance, names=(*instance.names, *added), b=tuple(b), positions=positions)


def split_off_vertices(table: Table) -> tuple[Table, Table] | None:
    """A sheet's edges, and its table of vertices beside or below them."""
    rows, seen = table.rows, False
    for i, row in enumerate(rows):
        seen = seen or (i < HEADER_REACH and find_ends(row.cells) is not None)
        for j, cell in enumerate(row.cells if seen else ()):
            if plain(cell) not in _VERTEX[:4] or (j and row.cells[j - 1]):
                continue
            left = j if any(row.cells[:j]) else 0
            if import_names(row.cells[j + 1 : j + 6]) and not find_ends(row.cells[j:]):
                edges = [(x.line, x.cells[: None if x.line < row.line else left]) for x in rows]
                return Table.of(edges), Table.of((x.line, x.cells[j:]) for x in rows[i:])
    return None


def add_vertex_table(draft: Draft, table: Table, place: str) -> bool:
    """Give the draft the imports of another table in its file, if that has any of its vertices."""
    known, found = {*draft.ids, *draft.mentions}, Draft("imports")
    headers = [row for row in table.rows[:HEADER_REACH] if _is_header(row, known)]
    if (
        not headers
        or find_ends(headers[0].cells)
        or not any(known.intersection(row.cells) for row in table.rows)
    ):
        return False
    try:
        _read_rows(found, table, known)
    except Fault as fault:
        raise Fault(fault.place, f"In {place}: {fault}") from None
    draft.add_ends()
    for key, v in found.ids.items():
        data = {name: found.vertices.get(v, name) for name in found.vertices.columns}
        at = draft.vertex(key, None)
        draft.vertices.places[at] = f"{place}, line {found.vertices.places[v]}"
        draft.vertices.update(at, data)
    draft.note(f"Imports were taken from {place}.")
    return True


def parse_imports(text: str | Table, instance: Instance, notes: list[str]) -> Draft:
    draft = Draft("imports", notes=notes)
    if isinstance(text, Table):
        _read_rows(draft, text, set(vertex_spellings(instance)))
        return draft
    lines = sample_lines(text)
    if looks_like_json(text):
        _read_json(draft, parse_json(text))
    elif 2 * sum(_is_typed(line, instance) for line in lines) > len(lines):
        draft = parse_typed(text)
        notes += draft.notes
        draft.notes = notes
    else:
        _read_rows(draft, read_table(text, notes, instance.names), set(vertex_spellings(instance)))
    return draft


def _is_typed(line: str, instance: Instance) -> bool:
    name, _, value = line.partition(";")[0].rpartition(":")
    return (
        bool(name) and is_numeric(value.strip()) and (value[0] in " +-−" or name in instance.names)
    )


def _read_json(draft: Draft, value: object) -> None:
    if isinstance(value, dict) and isinstance(value.get("nodes"), list):
        value = value["nodes"]
    if isinstance(value, list):
        read_nodes(draft, value, "nodes")
        return
    for name, x in as_object(value, None).items():
        place = f"key {shown(name)}"
        draft.declare(as_name(name, place), place, x if isinstance(x, dict) else {"import": x})


def _read_rows(draft: Draft, table: Table, known: set[str]) -> None:
    draft.semicolons = table.delimiter == ";"
    columns, rows = _columns(table, known, draft)
    amounts = import_names(columns).values()
    candidates = [i for i, name in enumerate(columns) if name not in amounts]
    if not candidates:
        raise Fault(None, "Expected a column with the names of the vertices.")
    named = find(columns, _VERTEX)

    def merit(i: int) -> tuple[bool, int, bool]:
        matches = sum(row.cells[i] in known for row in rows if i < len(row.cells))
        return bool(matches) and plain(columns[i]) in _VERTEX, matches, columns[i] == named

    at = max(candidates, key=merit)
    for row in rows:
        check_width(row, len(columns))
        data: dict[str, object] = dict(zip(columns, row.cells, strict=False))
        name = data.pop(columns[at], "")
        if row is rows[0] and name not in known and is_units(row.cells, [str(name)]):
            draft.note(f"Skipped the units in line {row.line}.")
            continue
        if not name or (len(row.cells) == 1 and name not in known):
            raise Fault(row.line, f"Expected a vertex and its import, but found {shown(row.text)}.")
        if name not in known and plain(str(name)) in TOTALS:
            draft.note(f"Skipped the total in line {row.line}.")
        else:
            draft.declare(str(name), row.line, data)


def _is_header(row: Row, known: set[str]) -> bool:
    cells = row.cells
    if len(cells) < 2 or not import_names(cells) or any(map(is_numeric, cells)):
        return False
    return cells[0] not in known or find(cells, _VERTEX) is not None  # 'b' may be a vertex


def _columns(table: Table, known: set[str], draft: Draft) -> tuple[list[str], list[Row]]:
    """The names of the columns, and the data rows."""
    rows, notes = table.rows, draft.notes

    def is_data(row: Row) -> bool:
        return row.cells[0] in known or (len(row.cells) == 2 and is_numeric(row.cells[1]))

    for at, row in enumerate(rows[:HEADER_REACH]):
        following = rows[at + 1 : at + 2]
        if _is_header(row, known) and not any(_is_header(x, known) for x in following):
            note_title(rows[:at], notes)
            return column_names(row), rows[at + 1 :]
        if row.cells[0] in known:
            break
    for row in table.commented_header():
        if _is_header(row, known):
            return column_names(row), rows
    start = next((at for at, row in enumerate(rows[:HEADER_REACH]) if is_data(row)), 0)
    if start and len(rows[start - 1].cells) == len(rows[start].cells) > 2:
        found = listed(rows[start - 1].cells)
        message = f"Expected a column 'import', 'b', 'supply' or 'demand', but found {found}."
        raise Fault(rows[start - 1].line, message)
    heading = plain("".join(rows[start - 1].cells[1:])) if start else ""
    if "demand" in heading and "supply" not in heading:  # such as 'net demand' or 'demand_MW'
        note_title(rows[: start - 1], notes)
        return ["vertex", "demand"], rows[start:]
    note_title(rows[:start], notes)
    if heading and len(rows[start - 1].cells) == 2 and not re.search("supply|import", heading):
        draft.doubts.append(
            f"{shown(rows[start - 1].cells[1])} was read as the imports, with a supply positive, "
            "but it may hold demands. To settle it, mark the rows, perhaps as "
            f"--vertex-rows {rows[start].line}-:name,demand"
        )
    notes.append("No column is named 'import', so the second was read as that: supply is positive.")
    return ["vertex", "import"], rows[start:]

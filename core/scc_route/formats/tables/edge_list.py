"""Read a table with one edge in each row."""

import re

from ..attributes import CAPACITY, find, find_ends, plain
from ..blocks import SPACES, Numbering, alternating, blocks, columns_of
from ..content import Content
from ..draft import Draft
from ..faults import Choice, Fault, shown
from ..literals import parse_literal
from ..numerals import is_numeric
from .cells import Row
from .header import Layout, edge_layout, ends_of, without_asides
from .reshaping import reshaped
from .table import CELLS, Table, data_rows

_UNDIRECTED = re.compile(r"[#%]\s*(undirected graph|sym\b)", re.IGNORECASE)  # SNAP and KONECT
_KINDS = {"\t": "edge list (TSV)", SPACES: "edge list", CELLS: "edge list"}
_DASHES = frozenset(("-", "–", "—", ">"))
_VERTEX = ("id", "node", "vertex", "nodeid", "vertexid", "name", "label")
_OF_VERTICES = (*_VERTEX, "x", "y", "lat", "latitude", "lon", "longitude", "type", "interval")
_ONE_A_ROW = "expected one edge in each row, like 'a b 5' or 'a -> b 5'"
_ANYWAY = Choice("Read as an edge list anyway", "edge-list")
_WHOLE = re.compile(r"\d{1,15}(?:\.0*)?|\d\.\d{1,20}e\+0\d")


def read_edge_list(content: Content) -> Draft:
    table = reshaped(content.table)
    draft = Draft(_KINDS.get(table.delimiter, "edge list (CSV)"), notes=list(table.notes))
    layout = edge_layout(table, draft.notes, content.header)
    draft.header = layout.header is not None
    if not layout.rows:
        raise Fault(None, "There is a header but no edge; expected a row for each edge.")
    draft.asked = content.asks_for("edge-list")
    if layout.header is None:
        above = (row for row in table.rows if row.line < layout.rows[0].line)
        draft.skipped = [cell for row in above for cell in row.cells]
    elif not find_ends(layout.header.cells):
        draft.guessed_ends = tuple(layout.columns[i] for i in layout.ends)
    doubtful = not (draft.asked or table.middle)
    if doubtful:
        _refuse_vertex_table(layout.header or table.rows[0], layout)
        if table.delimiter == SPACES and not layout.header:
            layout = layout._replace(rows=_without_terminals(draft, layout.rows))
    add_rows(draft, table, layout)
    if doubtful:
        _refuse_other_tables(draft, table, layout)
    _round_names(draft)
    _read_directions(draft, table)
    _read_labels(draft, layout)
    return draft


def add_rows(draft: Draft, table: Table, layout: Layout) -> None:
    """Add an edge for each of the layout's rows, and for each line of the table's middle."""
    columns, ends, rows, header = layout
    draft.semicolons = table.delimiter == ";"
    if columns[2:3] == ["column 3"] and ends == (0, 1):
        draft.unnamed_capacity = "column 3"
    others = [(i, name) for i, name in enumerate(columns) if i not in ends]
    spaced = table.delimiter == SPACES

    def add(rows: list[Row]) -> None:
        for row in without_asides(rows, layout, draft.notes):
            cells = row.cells
            appended = len(cells) > 2 and cells[2][:1] == "{" and (spaced or not header)
            if appended:  # its commas are no separators
                row = row._replace(cells=[*cells[:2], ",".join(cells[2:])])
            tail, head = ends_of(row, ends, len(columns))
            _refuse_lookalike(row, tail, head, spaced)
            data: dict[str, object] = {name: cells[i] for i, name in others if i < len(cells)}
            if appended:
                data = _dictionary(row)
            draft.edge(tail, head, row.line, data)

    add([row for row in rows if row.line < table.middle_line])
    numbering = Numbering(draft.mentions)
    odd = ("{", ": ", "---", "===", "___", *([header.text] if header else []))
    for line, block in blocks(table.middle, table.middle_line):
        cells = [] if any(x in block for x in odd) else columns_of(block, table.delimiter)
        fits = max(ends) < len(cells) <= len(columns) and all(all(cells[i]) for i in ends)
        if fits and not (spaced and not _DASHES.isdisjoint(cells[ends[1]])):
            data = {name: cells[i] for i, name in others if i < len(cells)}
            keys = alternating(cells[ends[0]], cells[ends[1]])
            draft.extend(line, numbering(keys), data)
        else:
            add(data_rows(block, table.delimiter, line))
    add([row for row in rows if row.line >= table.middle_line])


def _refuse_lookalike(row: Row, tail: str, head: str, spaced: bool) -> None:
    """Rows that would pass for an edge, but were surely meant as something else."""
    if spaced and head in _DASHES:
        raise Fault(row.line, f"Expected 'a b' or 'a -> b' as an edge, not {shown(row.text)}.")
    if len(row.cells) == 2 and (
        (spaced and tail.endswith(":") and is_numeric(head))
        or (plain(tail) in ("vertex", "node") and plain(head) in ("import", "supply", "demand"))
    ):
        raise Fault(
            row.line,
            f"Expected an edge, but found {shown(row.text)}. Give imports as a file of their own, "
            "or write the edges as 'a -> b' and the imports as 'a: +3'.",
        )


def _refuse_vertex_table(top: Row, layout: Layout) -> None:
    """One vertex in each row, below a header like 'Id, Label' or 'name, population'."""
    keys = {row.cells[0] for row in layout.rows}
    if len(keys) < len(layout.rows) or find_ends(top.cells):
        return
    described = find(top.cells[:1], _VERTEX) and find(top.cells[1:2], _OF_VERTICES)
    beside = {cell for row in layout.rows for cell in row.cells[1:2]}
    amounts = all(map(is_numeric, beside)) and not any(map(is_numeric, keys)) and len(keys) > 2
    apart = len(keys) > 2 and keys.isdisjoint(beside) and layout.ends == (0, 1)
    named = layout.header and find(top.cells[:1], _VERTEX)
    measured = all(map(str.isdigit, keys)) and all(is_numeric(x) and "." in x for x in beside)
    measured = measured and not all(map(_WHOLE.fullmatch, beside))
    if described or (apart and (named or measured or (amounts and layout.header))):
        message = "This is a table of vertices, without edges; expected 'source' and 'target'."
        raise Fault(top.line, message, choices=(_ANYWAY,))


def _refuse_other_tables(draft: Draft, table: Table, layout: Layout) -> None:
    """Nearly any text has two columns. A header or shared vertices make it a table of edges."""
    header, rows = layout.header, layout.rows
    if all(len(row.cells) == 2 and is_numeric(row.cells[1]) for row in rows):
        halves = [row.cells[0].split("-") for row in rows]
        if {*map(len, halves)} == {2} and {u for u, _ in halves} & {v for _, v in halves}:
            raise Fault(rows[0].line, f"{shown(rows[0].cells[0])} has no direction; {_ONE_A_ROW}.")
    if header and (find_ends(header.cells) or find(header.cells, CAPACITY)):
        # A sentence with 'from' and 'to' in it is no header.
        named = table.delimiter != SPACES or len(header.cells) < 5
        if named or any(is_numeric(cell) for cell in rows[0].cells):
            return
    # What was skipped as a title counts too, where the rest is as bare as prose.
    bare = not header and not any(is_numeric(cell) for row in rows for cell in row.cells)
    if len(draft.mentions) == 2 * draft.m and len(table.rows if bare else rows) > 2:
        message = f"No two rows share a vertex, so this is no edge list; {_ONE_A_ROW}."
        raise Fault((header or rows[0]).line, message, choices=(_ANYWAY,))


def _without_terminals(draft: Draft, rows: list[Row]) -> list[Row]:
    """As an edge, a line 's t' without a capacity would make the maximum flow unbounded."""
    short = [row for row in rows if len(row.cells) < 3]
    if len(rows) < 5 or short not in (rows[:1], rows[-1:]) or len(short[0].cells) != 2:
        return rows
    rest = [row for row in rows if row is not short[0]]
    tails, heads = ({row.cells[i] for row in rest} for i in (0, 1))
    source, sink = short[0].cells
    if source not in tails - heads or sink not in heads - tails:
        return rows
    draft.graph |= {"source": source, "sink": sink}
    draft.note(
        f"Line {short[0].line} was read as the source and the sink. If it is an edge, set the "
        "format to 'edge-list'."
    )
    return rest


def _round_names(draft: Draft) -> None:
    """numpy and pandas write the vertex 1 as '1.' or '1.0' once a column holds a fraction."""
    keys = draft.mentions
    if "." not in "".join(keys) or not all(map(_WHOLE.fullmatch, keys)):
        return
    names = {key: str(int(float(key))) for key in keys if "." in key and float(key).is_integer()}
    if any(name in keys or not key.endswith(".0") for key, name in names.items()):
        draft.rename_ends(names)
        key = next(iter(names))
        draft.note(f"Vertices like {shown(key)} were read as whole numbers, such as {names[key]}.")


def _read_directions(draft: Draft, table: Table) -> None:
    if any(_UNDIRECTED.match(row.text) for row in table.comments):
        draft.undirected = set(range(draft.m))
    if kind := find(draft.edges.columns, ("type", "direction")):  # Gephi's column
        words = [str(word).lower() for word in draft.edges.column(kind)]
        draft.undirected |= {e for e, word in enumerate(words) if word == "undirected"}
        draft.undirected -= {e for e, word in enumerate(words) if word == "directed"}
        if set(words) <= {"directed", "undirected", "none"}:
            del draft.edges.columns[kind]


def _read_labels(draft: Draft, layout: Layout) -> None:
    """Columns like 'Source Label' and 'Target Label', beside those of the ends."""
    captions = [name for name in draft.edges.columns if plain(name).endswith(("label", "name"))]
    if layout.header is None or not (columns := find_ends(captions)):
        return
    labels: dict[int, object] = {}
    for side, column in enumerate(columns):
        for end, label in zip(draft.ends[side::2], draft.edges.column(column), strict=True):
            if label and labels.setdefault(end, label) != label:
                return  # these describe the edges, then
    draft.add_ends()
    for key, end in draft.mentions.items():
        draft.vertices.update(draft.vertex(key, None), {"label": labels.get(end)})
    for column in columns:
        del draft.edges.columns[column]


def _dictionary(row: Row) -> dict[str, object]:
    """The attributes that networkx's write_edgelist appends, as in {'capacity': 5}."""
    text = row.cells[-1]
    try:
        data = parse_literal(text)
    except Fault:
        data = None
    if isinstance(data, dict) or data == []:
        return dict(data)
    raise Fault(row.line, f"Expected edge data like {{'capacity': 5}}, but found {shown(text)}.")

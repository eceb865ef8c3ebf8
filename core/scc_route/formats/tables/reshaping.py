"""Tables of edges that lack a column for each end, brought into the shape that has them."""

import re
from itertools import zip_longest

from ..attributes import find, find_ends
from ..faults import Fault
from ..numerals import is_numeric
from .table import CELLS, Table

_INTERACTION = re.compile(r"(.+?) \([^()]+\) (.+)")
_EDGE = re.compile(r"\(([^(),]+),([^(),]+)\)|([^→>]+?)(?:-{1,2}>|→|\\to |\\rightarrow )([^→>]+)")


def reshaped(table: Table) -> Table:
    if find_ends(table.rows[0].cells):
        return table
    return _cytoscape(table) or _edge_column(table) or _transposed(table) or table


def _cytoscape(table: Table) -> Table | None:
    """Cytoscape's edge table has the ends only in each edge's name: 'a (interacts with) b'."""
    header = table.rows[0]
    name = find(header.cells, ("sharedname", "name"))
    if not (name and find(header.cells, ["interaction"])):
        return None
    at = header.cells.index(name)
    rows = [header._replace(cells=["source", "target", *header.cells])]
    for row in table.all_rows()[1:]:
        if not (match := _INTERACTION.fullmatch("".join(row.cells[at : at + 1]))):
            raise Fault(row.line, "Expected a name like 'a (interacts with) b' for the edge.")
        rows.append(row._replace(cells=[*match.groups(), *row.cells]))
    return Table(rows, [], table.delimiter, table.notes)


def _edge_column(table: Table) -> Table | None:
    """A first column of '(a, b)' or 'a → b'. Beside another such column, these are names."""
    header, rows = table.rows[0], []
    if table.middle or not find(header.cells[:1], ("edge", "edges", "arc", "arcs", "link", "e")):
        return None
    for row in table.rows[1:]:
        first, *rest = row.cells
        match = _EDGE.fullmatch(first[:500])
        if not match or len(first) > 500 or any(_EDGE.fullmatch(x[:500]) for x in rest[:1]):
            return None
        rows.append(row._replace(cells=[*(x.strip() for x in match.groups() if x), *rest]))
    header = header._replace(cells=["source", "target", *header.cells[1:]])
    return Table([header, *rows], [], table.delimiter, table.notes)


def _transposed(table: Table) -> Table | None:
    """An edge in each column, as books print them to save space."""
    rows = table.rows
    headings = [row.cells[0] for row in rows]
    if not 1 < len(rows) < 8 or len(rows[0].cells) < 4 or any(map(is_numeric, headings)):
        return None
    if not find_ends(headings[:2]) or {*headings} & {x for row in rows for x in row.cells[1:]}:
        return None
    columns = zip_longest(*(row.cells for row in rows), fillvalue="")
    turned = Table.of((rows[0].line, list(column)) for column in columns)
    return Table(turned.rows, [], CELLS, [*table.notes, "Each column was read as an edge."])

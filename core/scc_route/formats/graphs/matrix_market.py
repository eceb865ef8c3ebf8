"""Read a sparse adjacency matrix in Matrix Market's coordinate format."""

from .. import limits
from ..draft import Draft
from ..faults import Fault, shown
from ..numerals import whole
from ..tables.cells import SPACES, split_rows
from ..tables.matrix import use_entries


def parse_matrix_market(text: str) -> Draft:
    if not text.lstrip().startswith("%"):
        raise Fault(1, "Expected a first line that begins with '%%MatrixMarket'.")
    banner, *rest = split_rows(text, SPACES)
    words = banner.text.lower().split()
    rows = [row for row in rest if not row.text.startswith("%")]
    if "coordinate" not in words or {"complex", "skew-symmetric"} & set(words):
        raise Fault(banner.line, "Expected a real, integer or pattern matrix in coordinate form.")
    if not rows or len(rows[0].cells) != 3:
        raise Fault(banner.line, "Expected the numbers of rows, columns and entries below this.")
    line = rows[0].line
    n, width, m = (whole(cell, line, "a size") for cell in rows[0].cells)
    limits.check_size(line, vertices=n, edges=m)
    if n != width or m != len(rows) - 1:
        found = f"{n:,} × {width:,} with {len(rows) - 1:,}"
        raise Fault(line, f"Expected a square matrix with {m:,} entries, but found {found}.")
    draft = Draft("Matrix Market")
    for v in range(n):
        draft.vertex(str(v + 1), line)
    for row in rows[1:]:
        if len(row.cells) not in (2, 3):
            raise Fault(row.line, f"Expected a row, a column and an entry, not {shown(row.text)}.")
        tail, head, *entry = row.cells
        directed = "symmetric" not in words or tail == head
        draft.edge(tail, head, row.line, {"entry": entry[0]} if entry else {}, directed)
    draft.require_declared_ends()
    use_entries(draft)
    return draft

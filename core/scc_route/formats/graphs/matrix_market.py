"""Read an adjacency matrix in the Matrix Market exchange format."""

from collections.abc import Iterator

from ...wording import count
from .. import limits
from ..blocks import SPACES
from ..draft import Draft
from ..faults import Fault, shown
from ..numerals import ZERO, is_numeric, whole
from ..tables.cells import Row, split_rows
from ..tables.matrix import use_entries

_Entry = tuple[int, int, int, str | None]
"""The line, the row, the column and the value."""


def parse_matrix_market(text: str) -> Draft:
    if not text.lstrip().startswith("%"):
        raise Fault(1, "Expected a first line that begins with '%%MatrixMarket'.")
    banner, *rest = split_rows(text, SPACES)
    words = set(banner.text.lower().split())
    rows = [row for row in rest if not row.text.startswith("%")]
    if not {"coordinate", "array"} & words or {"complex", "skew-symmetric"} & words:
        raise Fault(
            banner.line, "Expected a real, integer or pattern matrix without negative entries."
        )
    sparse, symmetric = "coordinate" in words, bool({"symmetric", "hermitian"} & words)
    if not rows or len(rows[0].cells) != 2 + sparse:
        sizes = "rows, columns and entries" if sparse else "rows and columns"
        raise Fault(banner.line, f"Expected the numbers of {sizes} below this.")
    line = rows[0].line
    n, width, *stored = (whole(cell, line, "a size") for cell in rows[0].cells)
    limits.check_size(line, vertices=n, edges=sum(stored))
    m = stored[0] if sparse else n * (n + 1) // 2 if symmetric else n * n
    if n != width or m != len(rows) - 1:
        found = f"{n:,} × {width:,} with {len(rows) - 1:,}"
        raise Fault(line, f"Expected a square matrix with {m:,} entries, but found {found}.")
    draft, zeros = Draft("Matrix Market"), 0
    draft.number_vertices(1, n, line)
    for line, u, v, x in _coordinates(rows[1:]) if sparse else _array(rows[1:], n, symmetric):
        if x is not None and not is_numeric(x):
            raise Fault(line, f"Expected a number in the matrix, but found {shown(x)}.")
        if x is not None and ZERO.fullmatch(x):
            zeros += sparse
        else:
            draft.edge(str(u), str(v), line, {"entry": x} if x else {}, not symmetric or u == v)
    if zeros:
        draft.note(
            f"A stored 0 is no edge, as in any matrix; left out {count(zeros, 'entry', 'entries')}."
        )
    draft.require_declared_ends()
    use_entries(draft)
    return draft


def _coordinates(rows: list[Row]) -> Iterator[_Entry]:
    for line, cells, text in rows:
        if len(cells) not in (2, 3):
            raise Fault(line, f"Expected a row, a column and an entry, not {shown(text)}.")
        u, v = (whole(cell, line, "a row or a column") for cell in cells[:2])
        yield line, u, v, cells[2] if len(cells) == 3 else None


def _array(rows: list[Row], n: int, symmetric: bool) -> list[_Entry]:
    """The file goes column by column. Edges go row by row, as from any other matrix."""
    places = ((u, v) for v in range(1, n + 1) for u in range(v if symmetric else 1, n + 1))
    entries = [(row.line, u, v, row.text) for row, (u, v) in zip(rows, places, strict=True)]
    return sorted(entries, key=lambda entry: entry[1:3])

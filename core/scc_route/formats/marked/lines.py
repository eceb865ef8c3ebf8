"""The numbered lines of any text or sheet, each with its cells.

Cells are the table's own, or else the line's names, numbers and quoted strings. They do not
depend on what is marked, so they can be shown before anything is.
"""

import re
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from ..attributes import find_ends
from ..blocks import SPACES
from ..decoding import decode
from ..faults import Fault
from ..parts import part_named
from ..tables.cells import split_rows
from ..tables.table import DECIMAL_COMMAS, delimiter_of, sample_lines
from ..tables.workbook import MAGIC, sheets_of

_ARROW = r"-++>|--++|(?<=<)-|-(?=[\d.]{1,30}-+>)"
_TOKEN = re.compile(
    rf""""([^"]*)"|'([^']*)'|“([^“”]*)”|{_ARROW}
    |((?:(?!{_ARROW})[^\s()\[\]{{}}<>=:,;|"“”$\\→←↔⟶⇒])+)""",
    re.VERBOSE,
)
_FILLED = re.compile(r"[^\W_]|∞")
_NO_CELL = re.compile(r"->|→|=|^-?\d+:? -?\d+(?: |$)| \d+ -?\d+$")
_DASHED = re.compile(r"\s*(\w+)[-–](\w+)(?![-\w])")
_POINTS = re.compile(r"\s*\(\S+\)\s+\(\S+\)(?:\s[^()]*)?")


class Lines(NamedTuple):
    texts: list[str]
    cells: Callable[[int], list[str]]
    """Those of a line, which counts from 1."""
    semicolons: bool = False
    sheet: str | None = None
    sheets: tuple[str, ...] = ()


def lines_of(
    data: bytes | str, encoding: str | None, sheet: str | None, notes: list[str] | None = None
) -> Lines:
    if isinstance(data, bytes) and data.startswith(MAGIC):
        sheets = sheets_of(data)
        sheet = next(iter(sheets)) if sheet is None else part_named(sheets, sheet, "sheet")
        rows = {row.line: row.cells for row in sheets[sheet].rows}
        texts = ["\t".join(rows.get(line, ())) for line in range(1, max(rows) + 1)]
        return Lines(texts, lambda line: rows.get(line, []), False, sheet, tuple(sheets))
    return text_lines(decode(data, encoding, [] if notes is None else notes, fenced=True))


def text_lines(text: str) -> Lines:
    texts, sample, delimiter = text.rstrip().split("\n"), sample_lines(text), delimiter_of(text)
    loose = _loose_splitter(sample)
    if delimiter == SPACES or not _is_table(sample, delimiter):
        return Lines(texts, lambda line: loose(texts[line - 1]))
    spanning: dict[int, list[str]] = {}  # a quoted cell may hold line breaks
    if any(x.count('"') % 2 for x in texts):
        with suppress(Fault):
            for row in [x for x in split_rows(text, delimiter) if "\n" in x.text]:
                spanning |= {row.line + i: [] for i in range(row.text.count("\n") + 1)}
                spanning[row.line] = row.cells

    def cells(line: int) -> list[str]:
        raw = texts[line - 1]
        if line in spanning or not _FILLED.search(raw):
            return spanning.get(line, [])
        if delimiter in raw:
            with suppress(Fault):
                return next(
                    split_rows(
                        raw.strip().removeprefix("|") if delimiter == "|" else raw, delimiter
                    )
                ).cells
        return loose(raw)

    return Lines(texts, cells, delimiter == ";")


def _is_table(sample: list[str], delimiter: str) -> bool:
    """A program has commas too, but they cut through its brackets."""

    def is_cell(cell: str) -> bool:
        paired = all(cell.count(a) == cell.count(b) for a, b in ("()", "[]", "{}"))
        return paired and not _NO_CELL.search(cell)

    rows = [[cell.strip() for cell in x.split(delimiter)] for x in sample if delimiter in x]
    headed = any(find_ends(row) and all(map(is_cell, row)) for row in rows[:5])
    return headed or 2 * sum(all(map(is_cell, row)) for row in rows) > len(rows)


def _loose_splitter(sample: list[str]) -> Callable[[str], list[str]]:
    commas = [x for x in sample if "," in x]
    if commas and all(DECIMAL_COMMAS.fullmatch(x.strip()) for x in commas):
        return str.split
    if 4 * sum(bool(_POINTS.fullmatch(x)) for x in sample) > len(sample):  # '(1,1) (1,2) 5'
        return str.split
    pairs = [match for x in sample if (match := _DASHED.match(x))]
    if 2 * len(pairs) > len(sample) and {x[1] for x in pairs} & {x[2] for x in pairs}:  # 'a-b 5'
        return lambda text: tokens(re.sub(r"(?<=\w)[-–](?=\w)", " ", text, count=1))
    return tokens


def tokens(text: str) -> list[str]:
    """
    >>> tokens(">>> G.add_edge('s', 'New York', capacity=-7.5)"), tokens("a-->b - 3/7")
    (['G.add_edge', 's', 'New York', 'capacity', '-7.5'], ['a', 'b', '-', '3/7'])
    """
    found = ((x.lastindex, x[x.lastindex]) for x in _TOKEN.finditer(text) if x.lastindex)
    cells = [cell for kind, cell in found if kind < 4 or cell == "-" or _FILLED.search(cell)]
    # A dash stands for an empty cell, but before the third it is a bullet or an edge.
    while "-" in cells[:2]:
        del cells[cells.index("-")]
        if cells[:3] == ["-"] * 3:
            return []
    return cells

"""Recognise a data frame as pandas and R print it: right-aligned, with numbered rows."""

import re
from itertools import pairwise

from ..attributes import find_ends
from ..faults import Fault
from .cells import Row

_NUMBER = re.compile(r"(?:[0-9]+|\.{2,3})(?= )")
_SIZE = re.compile(r"\[\d+ rows x \d+ columns\]")


def printed_frame(rows: list[Row], text: str) -> list[Row] | None:
    """Its rows as the frame's CSV would have them, with an empty cell above the row numbers."""
    top = next((row.line for row in rows if not _SIZE.fullmatch(row.text)), 1)
    if not text.split("\n", top)[top - 1][:1].isspace():
        return None  # no room for row numbers, which spares a long list the checks below
    rows = [row for row in rows if not _SIZE.fullmatch(row.text)]
    if len(rows) > 3 and _has_index_levels(rows, text):
        message = "pandas printed each repeated tail as a blank; expected all, as from to_csv()."
        raise Fault(rows[1].line, message)
    if len(rows) < 2 or not all(_NUMBER.match(row.text) for row in rows[1:]):
        return None
    lines = text.split("\n")
    lines = [lines[row.line - 1].rstrip() for row in rows]
    indent = len(lines[0]) - len(rows[0].text)
    numbers = [row.cells[0] for row in rows[1:]]
    if len(set(map(len, lines))) > 1 or len(set(numbers)) < len(numbers):
        return None
    corner = max(line.index(x) + len(x) for line, x in zip(lines[1:], numbers, strict=True))
    if corner >= indent:
        return None
    ends = set.intersection(*({word.end() for word in re.finditer(r"\S+", x)} for x in lines))
    if len(ends) < 2:
        return None
    cuts = [0, corner, *sorted(ends)]
    cells = [[line[i:j].strip() for i, j in pairwise(cuts)] for line in lines]
    for row, own in zip(rows, cells, strict=True):
        if "..." in own:
            message = "pandas printed '...' for part of the table; expected all, as from to_csv()."
            raise Fault(row.line, message)
    return [row._replace(cells=own) for row, own in zip(rows, cells, strict=True)]


def _has_index_levels(rows: list[Row], text: str) -> bool:
    """The ends as a frame's index: their headings have a line of their own, below the others."""
    lines = text.split("\n")
    return (
        find_ends(rows[1].cells) is not None
        and {lines[row.line - 1][:1].isspace() for row in rows[2:]} == {True, False}
        and len({len(lines[row.line - 1]) for row in rows}) == 1
    )

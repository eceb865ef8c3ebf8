"""Split delimited text into rows of cells.

The csv module does not say which cells were quoted, and that decides whether `#a` is a comment
and whether the spaces around a name belong to it.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from .. import progress
from ..blocks import SPACES
from ..faults import Fault, shown

MARKERS = ("#", "%", "//")

_DICTIONARY = re.compile(r"\s*(\S+)\s+(\S+)\s+(\{(?:['\"].*)?\})\s*")


class Row(NamedTuple):
    line: int
    cells: list[str]
    """Without the empty ones at the end."""
    text: str


def split_rows(text: str, delimiter: str, line: int = 1) -> Iterator[Row]:
    """Every row with something in it, comments too."""
    cell = _cell_pattern(delimiter)
    at, first = 0, line
    while at < len(text):
        end = text.find("\n", at)
        end = len(text) if end < 0 else end
        raw = text[at:end]
        if delimiter == SPACES and "{" in raw and (match := _DICTIONARY.fullmatch(raw)):
            cells = list(match.groups())  # networkx's edge data
        elif '"' in raw and not raw.lstrip().startswith(MARKERS):
            cells, end = _split_quoted(text, at, line, cell)
            raw = text[at:end]
        elif '"' in raw:  # an open quote in a comment must not swallow the next lines
            cells = _split_leniently(raw, delimiter, cell)
        else:
            cells = _split_plain(raw, delimiter)
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield Row(line, cells, raw.strip())
        if not (line - first + 1) % progress.EVERY:
            progress.report("Splitting rows", line)
        line += 1 + raw.count("\n")
        at = end + 1


def _split_plain(raw: str, delimiter: str) -> list[str]:
    return raw.split() if delimiter == SPACES else list(map(str.strip, raw.split(delimiter)))


def _split_leniently(raw: str, delimiter: str, cell: re.Pattern[str]) -> list[str]:
    try:
        return _split_quoted(raw, 0, 0, cell)[0]
    except Fault:
        return _split_plain(raw, delimiter)


def _cell_pattern(delimiter: str) -> re.Pattern[str]:
    quoted = r'"([^"]*(?:""[^"]*)*)"'
    d = "" if delimiter == SPACES else re.escape(delimiter)
    pad = rf"[^\S\n{d}]*(?![^\S\n{d}])"
    if delimiter == SPACES:
        return re.compile(rf'{pad}(?:{quoted}|(?!")(\S*))(?:([^\S\n]+)|(?=\n)|\Z)')
    return re.compile(rf'{pad}(?:{quoted}{pad}|(?!")([^\n{d}]*))(?:({d})|(?=\n)|\Z)')


def _split_quoted(text: str, at: int, line: int, cell: re.Pattern[str]) -> tuple[list[str], int]:
    cells = []
    while match := cell.match(text, at):
        quoted, bare, more = match.groups()
        cells.append(bare.strip() if quoted is None else quoted.replace('""', '"'))
        at = match.end()
        if not more:
            return cells, at
    found = shown(text[at : at + 60].partition("\n")[0].strip())
    raise Fault(line, f"Expected a closing '\"' at the end of the cell that begins {found}.")

"""Split many lines of one shape at once, with no step in Python for each line."""

import re
from array import array
from collections.abc import Iterable, Iterator, Mapping

SPACES = " "
"""As a delimiter, any run of white space."""

_BLOCK = 2**16  # characters; small enough for the cells to stay in the processor's cache


def blocks(text: str, line: int = 1, start: int = 0) -> Iterator[tuple[int, str]]:
    """Runs of whole lines from the offset `start`, which is in `line`, each with its first line."""
    while start < len(text):
        end = text.find("\n", start + _BLOCK)
        end = len(text) - text.endswith("\n") if end < 0 else end
        block = text[start:end]
        yield line, block
        line, start = line + block.count("\n") + 1, end + 1


def columns_of(block: str, delimiter: str) -> list[list[str]]:
    """The columns, or none unless all lines have as many cells. Quotes are not understood.

    >>> columns_of("a, b\\nc,d", ","), columns_of("a b\\nc", SPACES)
    ([['a', 'c'], ['b', 'd']], [])
    """
    breaks = block.count("\n")
    marked = block.replace("\n", f"{delimiter}\0{delimiter}")  # no text holds that character
    cells = marked.split() if delimiter == SPACES else marked.split(delimiter)
    step, rest = divmod(len(cells) + 1, breaks + 1)
    if rest or cells[step - 1 :: step].count("\0") != breaks:
        return []
    blanks = " \t\f".replace(delimiter, "")
    if delimiter != SPACES and (not block.isascii() or any(c in block for c in blanks)):
        cells = list(map(str.strip, cells))
    return [cells[i::step] for i in range(step - 1)]


def alternating(tails: list[str], heads: list[str]) -> list[str]:
    ends = tails + heads
    ends[::2], ends[1::2] = tails, heads
    return ends


class Numbering:
    """Looks ids up in `numbers`, and keeps the answers for whole numbers in an array.

    A large dictionary of text misses the processor's cache several times for each id.
    """

    def __init__(self, numbers: Mapping[str, int]) -> None:
        self._numbers = numbers
        self._known = array("i")

    def __call__(self, ids: list[str]) -> Iterable[int]:
        text = ",".join(["", *ids])
        digits = text.isascii() and len(text.encode().translate(None, b"0123456789")) == len(ids)
        if not digits or re.search(",0[0-9]", text) or max(map(len, ids)) > 7:
            return map(self._numbers.__getitem__, ids)
        known, values = self._known, list(map(int, ids))
        known += array("i", [-1]) * (max(values) + 1 - len(known))
        return [v if (v := known[x]) >= 0 else self._learn(x) for x in values]

    def _learn(self, x: int) -> int:
        v = self._known[x] = self._numbers[str(x)]
        return v

"""Split many lines of one shape at once, with no step in Python for each line."""

from collections.abc import Iterator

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

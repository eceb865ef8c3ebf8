"""Wording of errors and notes: which file, where in it, and what stood there."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from ..errors import InputError

Place = int | str | None
"""A line number, the path of a JSON element, or None for the file as a whole."""


class Fault(InputError):
    """What a parser raises. `labelled` adds the name of the file."""

    def __init__(self, place: Place, message: str) -> None:
        super().__init__(message)
        self.place = place


@contextmanager
def labelled(name: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        place = error.place if isinstance(error, Fault) else None
        prefix = ", ".join(filter(None, (name, where(place))))
        if not name and isinstance(place, int):
            prefix = prefix.capitalize()
        message = f"{prefix}: {error}" if prefix else str(error)
        # JSON can spell half a character, which could not be printed.
        raise InputError(message.encode(errors="backslashreplace").decode()) from None


def where(place: Place) -> str:
    return f"line {place}" if isinstance(place, int) else place or ""


def line_at(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1


def shown(value: object) -> str:
    """A piece of the input, short and printable enough for a message."""
    text = str(value)
    text = text if len(text) <= 50 else text[:49] + "…"
    return "'" + "".join(c if c.isprintable() else repr(c)[1:-1] for c in text) + "'"


def listed(values: Iterable[object], most: int = 8) -> str:
    items = list(values)
    rest = f" and {len(items) - most:,} more" if len(items) > most else ""
    return ", ".join(map(shown, items[:most])) + rest

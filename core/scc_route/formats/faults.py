"""Wording of errors and notes: which file, where in it, and what stood there."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from enum import IntEnum
from typing import NamedTuple

from ..errors import InputError

Place = int | str | None
"""A line number, the path of a JSON element, or None for the file as a whole."""


class Evidence(IntEnum):
    """What speaks for a text being in some format."""

    NONE = 0
    POSSIBLE = 1
    """It fits, but is rarely meant so. Such a reading is only offered."""
    SHAPE = 2
    """The lines have the right number of cells."""
    MARKS = 3
    """It has the format's own punctuation or layout."""
    COUNTS = 4
    """It declares counts that fit."""
    SURE = 5


class Choice(NamedTuple):
    """A way to read a file that was refused."""

    caption: str
    format: str | None = None
    sheet: str | None = None


class Fault(InputError):
    """What a reader raises. `labelled` adds the name of the file and the place to the message."""

    def __init__(
        self,
        place: Place,
        message: str,
        evidence: Evidence | None = None,
        choices: tuple[Choice, ...] = (),
    ) -> None:
        super().__init__(message)
        self.place, self.evidence, self.choices = place, evidence, choices
        self.line = place if isinstance(place, int) else 0


class Declined(Fault):
    """The text is not of this reader's kind, as opposed to a faulty one of its kind."""


class Unmarkable(Fault):
    """A limit is passed, or there is no text. Marking the rows would not mend that."""


class Unreadable(InputError):
    """What `read` raises."""

    choices: tuple[Choice, ...] = ()
    line = 0
    in_imports = False
    """Whether the fault lies in the imports table."""
    markable = False
    """Whether marking the rows could help."""


@contextmanager
def labelled(name: str, in_imports: bool = False) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        fault = error if isinstance(error, Fault) else Fault(None, str(error))
        prefix = ", ".join(filter(None, (name, where(fault.place))))
        if not name and isinstance(fault.place, int):
            prefix = prefix.capitalize()
        message = f"{prefix}: {error}" if prefix else str(error)
        # JSON can spell half a character, which could not be printed.
        unreadable = Unreadable(message.encode(errors="backslashreplace").decode())
        unreadable.choices, unreadable.line = fault.choices, fault.line
        unreadable.in_imports, unreadable.markable = in_imports, not isinstance(fault, Unmarkable)
        raise unreadable from None


def article(format: str) -> str:
    """
    >>> article("edge list"), article("contest file"), article("DOT")
    ('an edge list', 'a contest file', 'DOT')
    """
    if format.startswith(("edge list", "adjacency")):
        return f"an {format}"
    return f"a {format}" if format.startswith("contest") else format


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

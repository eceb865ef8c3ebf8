"""Numbers as people and spreadsheets write them: decimal commas, digit groups, (3) for −3."""

import re
from collections.abc import Iterable

from ..errors import InputError
from ..number_limits import MAX_WORK, too_long, work
from ..numbers import MAX_DIGITS, Number, exact
from .faults import Fault, Place, shown

_NUMERIC = re.compile(r"\(?[-+−–‒‑‐－]?\s?[.,]?\d[\d.,．'’\s]*(?:[eE][-+−]?\d+)?(?:/\d+)?[-)]?")
_NOT_FINITE = re.compile(r"[-+−]?(?:nan|inf|infinity|∞)", re.IGNORECASE)
_SPACED = re.compile(r"\D?\d{1,3}(?:[\s'’]\d{3})+(?:[.,]\d+)?")
_STYLES = {
    mark: re.compile(
        rf"[^\d.,]?(?:[1-9]\d{{0,2}}(?:[{group}]\d{{3}})+|\d*)(?:[{mark}]\d*)?(?:[eE].+)?"
    )
    for mark, group in (".,", ",.")
}
_FULL_WIDTH = {code + 0xFEE0: code for code in b"0123456789+-.,/"}
ZERO = re.compile(r"[-+]?[0０]*(?:[.,．][0０]*)?(?:e[-+]?\d+)?|false|inf|infinity|∞", re.IGNORECASE)
ONE = re.compile(r"1(?:[.,]0*)?(?:e\+?0+)?|true", re.IGNORECASE)
"""Matrix entries that say no more than that there is no edge, or that there is one."""
_MISSING = frozenset(("", "-", "–", "—", "na", "n/a", "null", "none"))


def is_numeric(value: object) -> bool:
    """Whether this was meant as a number, even one that will be refused."""
    if not isinstance(value, str):
        return type(value) is int
    return bool(_NUMERIC.fullmatch(value) or _NOT_FINITE.fullmatch(value))


def is_missing(value: object) -> bool:
    """For cells that hold numbers only; as a name, 'NA' is just a name."""
    return value is None or (isinstance(value, str) and value.strip().lower() in _MISSING)


def is_serial(cells: list[str]) -> bool:
    """Whether these count up from 0 or 1, as the row and column labels of R and pandas do."""
    return any(all(x == str(i) for i, x in enumerate(cells, first)) for first in (0, 1))


def whole(text: str, place: Place, what: str) -> int:
    """A count or a vertex number."""
    if not (text.isascii() and text.isdigit()):
        raise Fault(place, f"Expected {what}, a whole number, but found {shown(text)}.")
    digits = text.lstrip("0")
    return int(digits or 0) if len(digits) < 19 else 10**18  # past every limit either way


def _tidy(text: str) -> str:
    text = text.strip().translate(_FULL_WIDTH)
    if text[-1:] == "-" and text[:1].isdigit():
        text = "-" + text[:-1]
    if text[:1] == "(" and text[-1:] == ")" and text[1:2].isdigit():
        text = "-" + text[1:-1]
    text = re.sub(r"^([-+−–])\s", r"\1", text)
    return re.sub(r"[\s'’]", "", text) if _SPACED.fullmatch(text) else text


def _marks(text: str) -> list[str]:
    """The decimal marks under which this text is a number."""
    return [mark for mark, style in _STYLES.items() if style.fullmatch(text)]


class Numerals:
    """Reads the numbers of one column. Its clear values settle what '1,234' means."""

    def __init__(self, values: Iterable[object], notes: list[str], semicolons: bool) -> None:
        self._notes = notes
        self._semicolons = semicolons
        self._known: dict[str, Number] = {}
        self._work = 0
        texts = {x for x in values if isinstance(x, str) and ("," in x or "." in x)}
        self._seen = {marks[0] for x in texts if len(marks := _marks(_tidy(x))) == 1}

    def read(self, value: object, place: Place, what: str) -> Number:
        try:
            if not isinstance(value, str):
                return exact(value, what)
            if len(value) < 19 and value.isascii() and value.isdigit():
                return int(value)
            if len(value) > 2 * MAX_DIGITS + 10:  # room for a ratio of two
                raise InputError(f"{what} has more than {MAX_DIGITS:,} digits, the limit.")
            if value not in self._known:
                self._known[value] = exact(self._standard(_tidy(value), what), what)
                self._work += work(self._known[value])
                if self._work > MAX_WORK:  # as '1e9999' is short, there may be very many
                    raise too_long("The numbers up to here")
            return self._known[value]
        except InputError as error:
            raise Fault(place, str(error)) from None

    def _standard(self, text: str, what: str) -> str:
        marks = _marks(text) if "," in text or "." in text else []
        if not marks:
            return text
        mark = marks[0] if len(marks) == 1 else self._settle(text, what)
        group = "," if mark == "." else "."
        if mark == "," and mark in text:
            self._note("Commas in numbers were read as decimal commas.")
        if group in text:
            self._note(f"'{group}' in numbers was read as a thousands separator.")
        return text.replace(group, "").replace(mark, ".")

    def _settle(self, text: str, what: str) -> str:
        """The decimal mark of a number like '1,234' or '1.234'."""
        usual = "," if self._semicolons else "."
        if self._seen in (set(), {usual}) and usual in text:
            return usual
        if len(self._seen) == 1 and (self._semicolons or "," in text):
            return next(iter(self._seen))
        mark = "," if "," in text else "."
        raise InputError(
            f"{what} is {shown(text)}, which is ambiguous: '{mark}' may separate thousands or "
            f"decimals. Write {text.replace(mark, '')} or {text.replace(mark, usual)}."
        )

    def _note(self, note: str) -> None:
        if note not in self._notes:
            self._notes.append(note)

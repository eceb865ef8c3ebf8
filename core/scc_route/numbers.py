"""Exact numbers. Floats would give phantom pushes, so every quantity is an int or a Fraction."""

import math
import re
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Rational, Real

from .errors import InputError

Number = int | Fraction

MAX_DIGITS = 10_000
"""The most digits that a number given as text may have, written out in full."""

_DECIMAL = re.compile(r"[+-]?(\d+(?:\.\d*)?|\.\d+)(?:[eE]([+-]?\d+))?", re.ASCII)
_MINUSES = str.maketrans(dict.fromkeys("−–‒‑‐－", "-"))
# Python's own int-to-text conversion, and so its json module, stops at 4,300 digits.
_JSON_INTEGERS = 10**4000


def exact(value: object, what: str = "The number") -> Number:
    """Convert a number or its text. A float stands for the decimal that it prints as.

    >>> exact(0.1), exact("−4/2"), exact("1e3")
    (Fraction(1, 10), -2, 1000)
    """
    if type(value) is int:
        return value
    if isinstance(value, bool) or not isinstance(value, str | Real | Decimal):
        raise InputError(f"{what} is {_excerpt(repr(value))}; expected a number.")
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Rational):
        return _simplest(Fraction(value))
    text = str(value).strip().translate(_MINUSES)
    top, slash, bottom = text.partition("/")
    number = _decimal(top.strip(), text, what)
    if slash:
        divisor = _decimal(bottom.strip(), text, what)
        if divisor == 0:
            raise InputError(f"{what} is '{_excerpt(text)}', which divides by zero.")
        number /= divisor
    return _simplest(number)


def is_infinite(value: object) -> bool:
    """Whether this is +∞, as a float of any kind or as text."""
    return not isinstance(value, Rational) and (
        str(value).strip().lstrip("+").lower() in ("inf", "infinity", "infinite", "∞")
    )


def _decimal(part: str, text: str, what: str) -> Fraction:
    match = _DECIMAL.fullmatch(part)
    if match is None:
        word = part.lstrip("+-").lower()
        if word == "nan":
            raise InputError(f"{what} is NaN; expected a finite number.")
        if word in ("inf", "infinity", "∞"):
            raise InputError(f"{what} is infinite; expected a finite number.")
        raise InputError(f"{what} is '{_excerpt(text)}'; expected a number such as 3, 0.5 or 1/3.")
    exponent = (match[2] or "").lstrip("+-0")
    if len(exponent) > 9 or len(match[1]) + int(exponent or 0) > MAX_DIGITS:
        raise InputError(f"{what} has more than {MAX_DIGITS:,} digits, the limit.")
    return Fraction(Decimal(part))


def _simplest(number: Fraction) -> Number:
    return number.numerator if number.denominator == 1 else number


def _excerpt(text: str) -> str:
    return text if len(text) <= 40 else text[:39] + "…"


def to_text(number: Number) -> str:
    """Write a number exactly: as a decimal where it has a short one, else as a ratio.

    >>> to_text(Fraction(-3, 10)), to_text(Fraction(1, 3)), to_text(7)
    ('-0.3', '1/3', '7')
    """
    top, bottom = number.numerator, number.denominator
    if bottom == 1:
        return str(Decimal(top))
    if 10**30 % bottom:
        return f"{Decimal(top)}/{Decimal(bottom)}"
    digits = str(Decimal(abs(top) * 10**30 // bottom)).rjust(31, "0")
    return f"{'-' if top < 0 else ''}{digits[:-30]}.{digits[-30:].rstrip('0')}"


def bound_text(bound: Number | float) -> str:
    """`to_text` for an entry of `Instance.upper`."""
    return "inf" if bound == math.inf else to_text(exact(bound))


def magnitude(number: Number) -> Number:
    """`abs`, whose result type checkers cannot follow on a Number."""
    return -number if number < 0 else number


def to_json(number: Number) -> int | str:
    """An integer, or else an exact string."""
    if number.denominator == 1 and abs(number.numerator) < _JSON_INTEGERS:
        return number.numerator
    return to_text(number)

"""Numbers and lists as they stand in sentences."""

from decimal import MAX_EMAX, MIN_EMIN, ROUND_DOWN, Context, Decimal
from functools import lru_cache

from .number_limits import digits
from .numbers import Number, to_text

_ROUNDED = Context(prec=3, rounding=ROUND_DOWN, Emax=MAX_EMAX, Emin=MIN_EMIN)


def count(number: int, one: str, many: str = "") -> str:
    return f"{number:,} {one if number == 1 else many or one + 's'}"


@lru_cache(4096, typed=True)  # a large scene says the same few numbers very often
def num(x: Number | float, limit: int = 24) -> str:
    """A number, exact if it fits in `limit` characters.

    >>> num(-3), num(10**40 + 1)
    ('−3', '1.00…e40')
    """
    if isinstance(x, float):  # the only float is an unbounded edge's capacity
        return "∞"
    if type(x) is int and -(10**18) < x < 10**18:
        text = str(x)
    else:  # writing out thousands of digits is slow
        text = "" if digits(x.numerator) + digits(x.denominator) > limit + 100 else to_text(x)
    if not 0 < len(text) <= limit:
        leading, e, exponent = f"{_rounded(x):g}".partition("e")
        text = f"{leading}…{e}{exponent.lstrip('+')}"
    return text.replace("-", "−")


def _rounded(x: Number) -> Decimal:
    top, bottom = abs(x.numerator), x.denominator
    shift = digits(top) - digits(bottom) - 6
    leading = top // (bottom * 10**shift) if shift > 0 else top * 10**-shift // bottom
    return _ROUNDED.scaleb(Decimal(-leading if x < 0 else leading), shift)


def listed(items: list[str], most: int = 6, last: str = "and") -> str:
    """
    >>> listed(["a", "b", "c"]), listed(["a", "b", "c"], 2)
    ('a, b and c', 'a, b and 1 more')
    """
    if len(items) > most:
        items = [*items[:most], f"{len(items) - most:,} more"]
    return f" {last} ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def graph_size(n: int, m: int) -> str:
    """
    >>> graph_size(1, 2000)
    '1 vertex and 2,000 edges'
    """
    return f"{count(n, 'vertex', 'vertices')} and {count(m, 'edge')}"
